import { describe, expect, it } from 'vitest';
import type { TraceVariable, TraceWriter } from '../../../../engine/trace/writer.ts';
import type { DebugAccess } from '../../../../engine/vhdl/index.ts';
import { runVhdl } from '../run.ts';
import { bench, IEEE, watch } from './rules.ts';

const NS = 1_000_000n;

interface Probe {
  access: DebugAccess;
  channel(name: string): number;
}

/** Runs with a debugger whose hooks can name the signals of the top. */
function debugged(
  text: string,
  hooks: {
    begin?(probe: Probe): void;
    statement?(probe: Probe, source: string): boolean | void;
    cycle?(probe: Probe, settled: boolean): void;
  },
) {
  let signals: TraceVariable[] = [];
  let probe: Probe;
  const trace: TraceWriter = {
    declare: ([top]) => void (signals = top.children.filter((child) => child.kind === 'variable')),
    advance: () => undefined,
    change: () => undefined,
    finish: () => undefined,
  };
  const channel = (name: string) => signals.find((signal) => signal.name === name)?.channel ?? -1;
  return runVhdl(text, {
    trace,
    debug: {
      begin: (access) => hooks.begin?.((probe = { access, channel })) ?? void (probe = { access, channel }),
      statement(site) {
        const { lineText, column } = probe.access.site(site);
        return hooks.statement?.(probe, lineText.slice(column - 1));
      },
      cycle: (settled) => hooks.cycle?.(probe, settled),
    },
  });
}

describe('a debugger', () => {
  it('sees each delta cycle of an instant', () => {
    const seen: string[] = [];
    debugged(bench({ declare: 'signal a, b : integer := 0;', body: 'a <= 1 after 1 ns; b <= a;' }), {
      cycle({ access, channel }, settled) {
        if (access.now() === NS) seen.push(`${access.value(channel('a'))} ${access.value(channel('b'))} ${settled}`);
      },
    });
    expect(seen).toEqual(['1 0 false', '1 1 true']);
  });

  it('shows the call stack with the variables of each frame', () => {
    const stacks: string[][] = [];
    const text = bench({
      declare: `procedure inner(v : bit_vector; n : inout integer) is variable t : time := 2 ns; begin
        wait for t;
        n := n + 1; end;`,
      local: `type pair is record a : integer; s : string(1 to 2); end record; variable p : pair := (4, "hi");`,
      run: `for i in 7 to 7 loop inner("101", p.a); end loop;`,
    });
    debugged(text, {
      statement({ access }, source) {
        if (!source.startsWith('n := n + 1')) return;
        stacks.push(
          access
            .stack()
            .map(({ name, variables }) => [name, ...variables.map((each) => `${each.name}=${each.value}`)].join(' ')),
        );
      },
    });
    expect(stacks).toEqual([['inner v="101" n=4 t=2 ns', ':bench:main i=7 p=(a => 4, s => "hi")']]);
  });

  it('tells where each process waits, and its variables', () => {
    let seen: string[] = [];
    const text = bench({ local: 'variable n : integer := 1;', run: 'n := 5;\nwait for 9 ns;' });
    debugged(text, {
      cycle({ access }) {
        if (access.now() > 0n) return;
        seen = access
          .processes()
          .map(
            (each) => `${each.path} ${each.state} ${each.location.lineText.slice(0, 13)} ${each.variables()[0].value}`,
          );
      },
    });
    expect(seen).toEqual([':bench:main waiting wait for 9 ns 5']);
  });

  it('lists the drivers of a signal, each with its value, its assignment and what that read', () => {
    let seen: unknown[] = [];
    const text = bench({
      declare: `signal v : std_logic_vector(1 to 2); signal en, d, other : std_logic := '1';`,
      body: `one : process (en, d, other) begin
        if en = '1' then v <= d & d after 2 ns; else v <= "ZZ"; end if; end process;
        two : v(2) <= '0';`,
    });
    debugged(text, {
      cycle({ access, channel }) {
        seen = access.drivers(channel('v')).map(({ process, value, location, assignedAt, inputs }) => {
          const source = location?.lineText.slice(location.column - 1, location.column + 5);
          return [
            process,
            value,
            source,
            assignedAt,
            inputs.map((input) => ['en', 'd', 'other'].find((name) => channel(name) === input)),
          ];
        });
      },
    });
    expect(seen[0]).toEqual([':bench:one', 3, 'v <= d', 0n, ['en', 'd']]);
    expect(seen[1]).toEqual([':bench:two', 'Z0', expect.any(String), 0n, []]);
  });

  it('can drive the ports of a top that has no bench, and release a signal', () => {
    const text = `${IEEE} entity e is port (a : in std_logic_vector(1 to 2); y : out std_logic_vector(1 to 2)); end;
      architecture rtl of e is procedure log(text : string) is begin report to_string(now, ns) & " " & text; end;
      begin y <= not a; ${watch('y')} end;`;
    const steps = new Map<bigint, (probe: Probe) => void>([
      [1n * NS, ({ access, channel }) => access.force(channel('a'), 1)],
      [2n * NS, ({ access, channel }) => access.force(channel('y'), 'Z1')],
      [3n * NS, ({ access, channel }) => access.release(channel('y'))],
    ]);
    const { messages } = debugged(text, {
      begin: ({ access }) => steps.forEach((_, time) => access.wakeAt(time)),
      cycle(probe, settled) {
        if (settled) steps.get(probe.access.now())?.(probe);
        if (settled) steps.delete(probe.access.now());
      },
    });
    expect(messages).toEqual(['1 ns 10', '2 ns Z1', '3 ns 10']);
  });

  it('can cancel a loop that never waits', () => {
    let count = 0;
    const text = bench({ local: 'variable n : integer := 0;', run: 'loop n := 1 - n; end loop;' });
    expect(debugged(text, { statement: () => ++count < 100 }).end).toBe('cancelled');
  });
});
