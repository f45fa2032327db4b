import { describe, expect, it } from 'vitest';
import { runVhdl } from '../run.ts';
import { bench, type Design } from './rules.ts';

/** The error that ends a run, and the source text at which it points. */
function faultOf(design: Design) {
  const result = runVhdl(bench(design));
  const [error, ...others] = result.diagnostics.filter(({ severity }) => severity === 'error');
  expect(others).toEqual([]);
  expect(result.passed).toBe(false);
  return { ...error, end: result.end, at: error.location?.lineText.slice(error.location.column - 1) ?? '' };
}

const local = `variable n : integer := 8; variable zero : integer := 0; variable v : bit_vector(7 downto 0);
  variable small : natural range 0 to 7; variable l : line; variable t : time := -1 ns; file f : text;`;

describe('run-time errors', () => {
  it.each([
    ['index-out-of-range', `v(n) := '1';`, 'n) :='],
    ['slice-out-of-range', `v(n downto 1) := x"00";`, 'n downto 1'],
    ['slice-direction', `v(zero to 1) := "00";`, 'zero to 1'],
    ['value-out-of-range', 'small := n;', 'n;'],
    ['length-mismatch', 'v := v(n - 2 downto 0);', 'v(n - 2'],
    ['overflow', 'n := n * 1000000000;', 'n * 1'],
    ['overflow', 'n := 2 ** (n * 4);', '2 **'],
    ['overflow', `t := t - time'high - 2 ns;`, 't - time'],
    ['overflow', `n := integer(real(n) * real'high * 0.0);`, 'real(n) *'],
    ['division-by-zero', 'n := n mod zero;', 'n mod'],
    ['negative-exponent', 'n := n ** (-n);', 'n **'],
    ['null-access', `n := l'length;`, "l'length"],
    ['negative-delay', 'wait for t;', 't;'],
    ['waveform-order', `s <= '1' after 2 ns, '0' after n * 1 ps;`, 'n * 1 ps'],
    ['reject-limit', `s <= reject n * 1 ns inertial '1' after 2 ns;`, 'n * 1 ns'],
    ['bad-value-text', `n := integer'value("x" & integer'image(n));`, "integer'value"],
    ['cannot-open', 'file_open(f, "missing.txt");', 'file_open'],
    ['file-not-open', 'readline(f, l);', 'readline'],
    ['out-of-memory', 'l := new string(1 to n * 200000000);', 'main'],
  ])('%s is located: %s', (code, run, at) => {
    const fault = faultOf({ declare: 'signal s : bit;', local, run });
    expect([fault.code, fault.end, fault.at.slice(0, at.length)]).toEqual([code, 'error', at]);
  });

  it('gives the object, the value, the range, the time, the instance and the calls that led there', () => {
    const { message, related = [] } = faultOf({
      declare: `function pick(table : bit_vector; i : integer) return bit is begin return table(i); end;
        function outer(table : bit_vector; i : integer) return bit is begin return pick(table, i + 1); end;`,
      local,
      run: 'wait for 3 ns; v(0) := outer(v, n);',
    });
    expect(message).toMatch(/9.*7 downto 0.*table/);
    expect(related.map(({ location }) => location?.lineText.slice(location.column - 1, location.column + 4))).toEqual([
      'pick(',
      'outer',
      undefined,
    ]);
    expect(related[2].message).toMatch(/3 ns.*:bench:main/);
  });

  it('a function that runs off its end is an error', () => {
    const declare = "function g(n : integer) return bit is begin if n = 0 then return '0'; end if; end;";
    expect(faultOf({ declare, local, run: 'v(0) := g(n);' }).code).toBe('no-return');
  });

  it('an endless recursion is an error at its call', () => {
    const fault = faultOf({
      declare: 'function g(n : integer) return integer is begin return 1 + g(n); end;',
      local,
      run: 'n := g(n);',
    });
    expect([fault.code, fault.at.slice(0, 4)]).toEqual(['recursion-too-deep', 'g(n)']);
  });

  it('a loop of delta cycles names its signals', () => {
    const fault = faultOf({ declare: 'signal a, b, calm : bit;', body: 'a <= not b; b <= a;' });
    expect(fault.code).toBe('delta-overflow');
    expect(fault.message).toMatch(/:bench:a, :bench:b$/);
  });

  it('an error in a branch that is never taken is no error', () => {
    const run = `if n = 0 then v(integer'(9) + zero * 0) := '1'; small := 4 + 4; end if; report "fine";`;
    expect(runVhdl(bench({ local, run })).messages).toEqual(['fine']);
  });
});

describe('elaboration errors', () => {
  it('lists the sources of an unresolved signal', () => {
    const fault = faultOf({
      declare: 'signal v : bit_vector(1 to 3);',
      body: `v(1 to 2) <= "00"; v(3) <= '0'; v(2) <= '1';`,
    });
    expect([fault.code, fault.end, fault.related?.length]).toEqual(['multiple-sources', 'rejected', 2]);
  });

  it('refuses a port and an actual of different lengths', () => {
    const units =
      'entity e is generic (n : natural); port (p : in bit_vector(1 to n)); end; architecture a of e is begin end;';
    const fault = faultOf({
      units,
      declare: 'signal v : bit_vector(1 to 3);',
      body: 'u : entity work.e generic map (4) port map (v);',
    });
    expect(fault.code).toBe('length-mismatch');
  });

  it('refuses an entity that instantiates itself for ever', () => {
    const units = 'entity e is end; architecture a of e is begin u : entity work.e; end;';
    expect(faultOf({ units, body: 'u : entity work.e;' }).code).toBe('hierarchy-too-deep');
  });

  it('refuses signals past the limit at once', () => {
    expect(faultOf({ declare: 'signal huge : integer_vector(0 to 2000000000);' }).code).toBe('too-many-signals');
  });

  it('warns of an unbound component and runs on', () => {
    const { diagnostics, passed } = runVhdl(bench({ declare: 'component c end component;', body: 'u : c;' }));
    expect([diagnostics.map(({ code }) => code), passed]).toEqual([['unbound-component'], true]);
  });
});
