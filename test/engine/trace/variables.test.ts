import { describe, expect, it } from 'vitest';
import { pathText, walkItems } from '../../../engine/trace/hierarchy.ts';
import { formatValue } from '../../../engine/trace/values.ts';
import type { TraceType, TraceValue, TraceWriter } from '../../../engine/trace/writer.ts';
import { bench } from '../../support/designs.ts';
import { runVhdl } from '../vhdl/run.ts';

/** For each name, its changes as `nanoseconds:value`. */
function historyOf(design: string, options = {}) {
  const channels: { name: string; type: TraceType }[] = [];
  const history: Record<string, string> = {};
  let now = 0;
  const trace: TraceWriter = {
    declare(roots) {
      for (const [path, item] of walkItems(roots)) {
        if (item.kind === 'variable') channels[item.channel] = { name: pathText(path.slice(1)), type: item.type };
      }
    },
    advance: (time) => void (now = Number(time) / 1e6),
    change(channel, value: TraceValue) {
      const { name, type } = channels[channel];
      history[name] = `${history[name] ?? ''} ${now}:${formatValue(type, value as number)}`.trim();
    },
    finish() {},
  };
  const result = runVhdl(design, { trace, traceVariables: true, ...options });
  expect(result.diagnostics).toEqual([]);
  return { history, coverage: result.coverage };
}

const DESIGN = bench(
  'top',
  `signal clock : bit; shared variable total : integer := 0;
  type pair is record ready : boolean; wide : unsigned(39 downto 0); end record;
  type pointer is access integer;
  type large is array (1 to 5000) of integer;`,
  `clock <= '1' after 1 ns, '0' after 2 ns, '1' after 3 ns;
  counting : process (clock)
    variable count : natural := 7;
    variable scratch : integer := 0;
    variable link : pointer;
    variable memory : large;
  begin
    if clock = '1' then count := count + 1; scratch := count; scratch := 0; total := total + 10; end if;
  end process;
  many : for i in 1 to 2 generate
    process variable both : pair; begin
      wait for i * 5 ns; both := (true, x"FF000000FF"); wait;
    end process;
  end generate;`,
);

describe('variables in a trace', () => {
  it('have the value that each instant ends on, for each instance, even where no signal changes', () => {
    expect(historyOf(DESIGN).history).toEqual({
      clock: '0:0 1:1 2:0 3:1',
      total: '0:0 1:10 3:20',
      'counting.count': '0:7 1:8 3:9',
      'counting.scratch': '0:0',
      'many(1).process(1).both.ready': '0:false 5:true',
      'many(1).process(1).both.wide': '0:UUUUUUUUUU 5:FF000000FF',
      'many(2).process(1).both.ready': '0:false 10:true',
      'many(2).process(1).both.wide': '0:UUUUUUUUUU 10:FF000000FF',
    });
  });

  it('are no part of toggle coverage', () => {
    expect(historyOf(DESIGN, { coverage: true }).coverage?.toggles.map(({ name }) => name)).toEqual(['clock']);
  });
});
