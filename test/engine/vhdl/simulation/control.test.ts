import { describe, expect, it } from 'vitest';
import type { TraceScope, TraceVariable, TraceWriter } from '../../../../engine/trace/writer.ts';
import { runVhdl } from '../run.ts';
import { bench, IEEE } from './rules.ts';

const clock = bench({ declare: 'signal clk : bit;', body: 'clk <= not clk after 5 ns;' });
const entity = (name: string, header = '', body = '') =>
  `${IEEE} entity ${name} is ${header} end; architecture a of ${name} is begin ${body} end;`;
const says = (text: string) => `process begin report ${text}; wait; end process;`;

describe('choosing the top', () => {
  it('takes the one entity that nothing instantiates, in any order of files', () => {
    const { top, messages } = runVhdl([
      entity('outer', '', 'u : entity work.inner;'),
      entity('inner', '', says('"in"')),
    ]);
    expect([top, messages]).toEqual(['outer', ['in']]);
  });

  it('prefers a bench to an unused entity with ports', () => {
    expect(runVhdl([entity('spare', 'port (a : in bit);'), entity('tb')]).top).toBe('tb');
  });

  it('lists the candidates when there are more', () => {
    const { end, diagnostics } = runVhdl([entity('second'), entity('first')]);
    expect([end, diagnostics[0].code]).toEqual(['rejected', 'ambiguous-top']);
    expect(diagnostics[0].message).toContain('first, second');
  });

  it('takes an architecture by name, in any letter case', () => {
    const text = `${entity('e', '', says('"a"'))} architecture b of e is begin ${says('"b"')} end;`;
    expect(['e', 'E(A)', 'work.e(b)'].map((top) => runVhdl(text, { top }).messages[0])).toEqual(['b', 'a', 'b']);
  });
});

describe('generics of the top', () => {
  const header = `generic (n : positive := 1; t : time := 1 ns; s : string := ""; v : std_logic_vector(7 downto 0) := x"00";
    b : std_logic := '0'; f : boolean := false);`;
  const text = entity(
    'e',
    header,
    says('to_string(n) & to_string(t, us) & s & to_string(v) & to_string(b) & to_string(f)'),
  );

  it('are read as people type them', () => {
    const generics = { N: '16#10#', t: '2.5us', s: 'a "b"', v: 'x"A5"', b: 'Z', f: 'TRUE' };
    expect(runVhdl(text, { generics }).messages).toEqual(['162.5 usa "b"10100101Ztrue']);
  });

  it.each([
    ['m', '1', 'unknown-generic'],
    ['n', 'one', 'bad-generic-value'],
    ['n', '0', 'value-out-of-range'],
    ['v', '101', 'length-mismatch'],
  ])('refuse %s=%s', (name, value, code) => {
    const { end, diagnostics } = runVhdl(text, { generics: { [name]: value } });
    expect([end, diagnostics[0].code]).toEqual(['rejected', code]);
  });
});

describe('the end of a run', () => {
  const severities = bench({
    run: 'report "a" severity warning; report "b" severity error; report "c" severity failure; report "d";',
  });

  it.each([
    ['warning', 'a'],
    ['error', 'ab'],
    [undefined, 'abc'],
    ['none', 'abcd'],
  ] as const)('comes at assert level %s, and an error fails the run either way', (assertLevel, seen) => {
    const { messages, passed } = runVhdl(severities, { assertLevel });
    expect([messages.join(''), passed]).toEqual([seen, false]);
  });

  it('comes at the stop time, after what is due then', () => {
    const text = bench({ run: 'wait for 10 ns; log("due"); wait for 1 fs; log("late");' });
    expect(runVhdl(text, { stopTime: 10_000_000n })).toMatchObject({
      end: 'stop-time',
      time: 10_000_000n,
      messages: ['10 due'],
    });
  });

  it('is not put off by a timeout that is no longer needed', () => {
    const text = bench({ declare: 'signal s : bit;', body: `s <= '1' after 1 ns;`, run: 'wait on s for 1 sec;' });
    expect(runVhdl(text)).toMatchObject({ end: 'idle', time: 1_000_000n });
  });

  it('passes or fails by the status given to std.env.finish', () => {
    const ends = [0, 3].map((status) => runVhdl(bench({ run: `std.env.finish(${status}); report "after";` })));
    expect(ends.map(({ end, passed, messages }) => [end, passed, messages])).toEqual([
      ['finished', true, []],
      ['finished', false, []],
    ]);
  });

  it('comes when the host cancels', () => {
    expect(runVhdl(clock, { progress: (time) => time < 1_000_000_000n })).toMatchObject({
      end: 'cancelled',
      passed: false,
    });
  });
});

describe('what a design says', () => {
  it('stays text, whatever it looks like', () => {
    const text = `"); throw 1; /* \${x} \\ '`;
    const { messages } = runVhdl(
      bench({ declare: 'signal \\a");$0\\ : bit;', run: `\\a");$0\\ <= '1'; report "${text.replaceAll('"', '""')}";` }),
    );
    expect(messages).toEqual([text]);
  });

  it('keeps Cyrillic, one character to a letter', () => {
    const run = `report text & integer'image(text'length); write(l, text); writeline(output, l);`;
    const { messages, output } = runVhdl(
      bench({ local: 'constant text : string := "Сбой é"; variable l : line;', run }),
    );
    expect([messages, output]).toEqual([['Сбой é6'], 'Сбой é\n']);
  });

  it("shows a metavalue warning once, at the user's line, and counts the rest", () => {
    const text = bench({
      local: 'variable u : unsigned(3 downto 0); variable n : natural;',
      run: 'for i in 1 to 5 loop n := to_integer(u); end loop;',
    });
    for (const intrinsics of [true, false]) {
      const { log, reports, diagnostics } = runVhdl(text, { intrinsics });
      expect(log.map(({ location }) => location.lineText.slice(location.column - 1, location.column + 9))).toEqual([
        'to_integer',
      ]);
      expect([reports.warning, diagnostics.map(({ code }) => code)]).toEqual([5, ['repeated-warning']]);
    }
  });
});

describe('a profile', () => {
  it('counts the runs of each process over its instances, and names only the vectors of unknown width', () => {
    const { profile = [] } = runVhdl(
      bench({
        declare: `signal v, w : unsigned(15 downto 0) := x"0000"; signal n : natural range 0 to 7 := 1;
          function twice(x : unsigned) return unsigned is begin return x + x; end;`,
        body: `row : for i in 1 to 3 generate signal b : unsigned(7 downto 0); begin
            fixed : b <= twice(v(n + 7 downto n)); end generate;
          moving : w <= resize(v(n downto 0), 16);`,
        run: `for i in 1 to 4 loop v <= v + 1; wait for 1 ns; end loop;`,
      }),
      { profile: true },
    );
    const rows = profile.map(({ path, instances, runs, general }) => [path, instances, runs, general.length > 0]);
    expect(rows.sort()).toEqual([
      [':bench:main', 1, 5, false],
      [':bench:moving', 1, 5, true],
      [':bench:row(1):fixed', 3, 15, false],
    ]);
  });
});

describe('a trace', () => {
  function record(text: string) {
    const names = new Map<number, string[]>();
    const changes: string[] = [];
    let now: number | bigint = 0;
    const visit = (node: TraceScope | TraceVariable, path: string): void => {
      if (node.kind !== 'variable') node.children.forEach((child) => visit(child, `${path}${node.name}.`));
      else names.set(node.channel, [...(names.get(node.channel) ?? []), path + node.name]);
    };
    const trace: TraceWriter = {
      declare: (roots) => roots.forEach((root) => visit(root, '')),
      advance: (time) => void (now = time),
      change: (channel, value) => void changes.push(`${Number(now) / 1e6} ${names.get(channel)?.join('=')} ${value}`),
      finish: (time) => void changes.push(`end ${Number(time) / 1e6}`),
    };
    runVhdl(text, { trace });
    return changes;
  }

  it('holds settled values only, takes composites apart and shares a port with its signal', () => {
    const changes = record(
      bench({
        units: entity('sink', 'port (p : in std_logic_vector(1 downto 0));'),
        declare: `type pair is record n : integer; v : std_logic_vector(1 downto 0); end record;
          signal r : pair := (0, "0Z"); signal flags : boolean_vector(1 to 2);`,
        body: 'u : entity work.sink port map (r.v);',
        run: `wait for 1 ns; r.n <= 1; wait for 0 ns; r <= (0, "11"); wait for 1 ns; flags(2) <= true;`,
      }),
    );
    expect(changes).toEqual([
      '0 bench.r.n 0',
      '0 bench.r.v=bench.u.p 0Z',
      '0 bench.flags.(1) 0',
      '0 bench.flags.(2) 0',
      '1 bench.r.v=bench.u.p 3',
      '2 bench.flags.(2) 1',
      'end 2',
    ]);
  });
});
