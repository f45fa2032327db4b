import { describe, expect, it } from 'vitest';
import { analyse, analysed, architecture, process, rules } from './support.ts';

const declared = architecture;
const TWO_RESULTS = "function f return bit is begin return '0'; end; function f return integer is begin return 0; end;";
const PAIR = 'type pair is record a, b : bit; end record;';

describe('overload resolution', () => {
  rules(
    '93',
    [
      ['the result type picks an overload', declared(`${TWO_RESULTS} constant c : integer := f;`)],
      [
        'the names of formals pick an overload',
        declared(
          "function f (a : integer) return bit is begin return '0'; end; type n is range 0 to 9; function f (b : n) return bit is begin return '1'; end; constant c : bit := f(b => 1);",
        ),
      ],
      [
        'a call with no parameters may be indexed',
        declared('function f return bit_vector is begin return "01"; end; constant c : bit := f(1);'),
      ],
      ['universal operands need no conversion', declared('constant c : boolean := 1 + 2 = 3;')],
      ['a ratio of physical values converts', declared('type n is range 0 to 9; constant c : n := 2 ns / 1 ns;')],
    ],
    [
      [
        'an ambiguous expression is refused',
        declared(`${TWO_RESULTS} constant c : boolean := f = f;`),
        'ambiguous',
        'f = f',
      ],
      [
        'integers and reals do not mix',
        declared('constant n : integer := 1; constant c : real := 1.0 + n;'),
        'no-operator',
        '+',
      ],
      ['a value has the type of its place', declared('constant c : integer := 1.0;'), 'type-mismatch', '1.0'],
      [
        'a string holds values of its element',
        declared('constant c : bit_vector := "012";'),
        'not-an-element',
        '"012"',
      ],
      [
        'a conversion is between related types',
        declared("constant c : integer := integer(bit'('1'));"),
        'not-closely-related',
        'integer(',
      ],
      [
        'a string cannot be converted',
        declared('constant c : bit_vector := bit_vector("01");'),
        'conversion-of-untyped',
        '"01"',
      ],
      [
        'a slice runs with its array',
        declared('constant v : bit_vector(3 downto 0) := x"0"; constant c : bit_vector := v(0 to 1);'),
        'slice-direction',
        '0 to 1',
      ],
      ['an output is not read', architecture('signal s : bit;', 's <= o;', 'port (o : out bit);'), 'cannot-read', 'o;'],
      ['a signal attribute needs a signal', process('variable v : bit;', "assert v'event;"), 'wrong-prefix', "v'event"],
      [
        'an unconstrained type has no length',
        declared("constant c : integer := string'length;"),
        'prefix-unconstrained',
        'string',
      ],
    ],
  );

  it('prefers an operator of the user to the universal one', () => {
    const { declarations } = analysed(
      declared('function "+" (l, r : integer) return integer is begin return 0; end; constant c : integer := 1 + 2;'),
    );
    expect(declarations[1]).toMatchObject({ value: { kind: 'call', callee: declarations[0] } });
  });
});

describe('aggregates', () => {
  rules(
    '93',
    [
      [
        'strings are rows of a matrix',
        declared('type m is array (0 to 1, 0 to 1) of bit; constant c : m := ("01", others => "10");'),
      ],
      ["'others' fills the rest of a record", declared(`${PAIR} constant c : pair := (b => '1', others => '0');`)],
    ],
    [
      [
        "'others' needs bounds",
        declared("constant c : bit_vector := (others => '0');"),
        'others-without-bounds',
        '(others',
      ],
      [
        'an index is chosen once',
        declared("constant c : bit_vector := (0 to 1 => '0', 1 => '1');"),
        'choice-repeated',
        "1 => '1'",
      ],
      [
        'named elements leave no gap',
        declared("constant c : bit_vector := (0 => '0', 2 => '1');"),
        'choices-missing',
        '(0 =>',
      ],
      [
        'positional and named elements do not mix',
        declared("constant c : bit_vector := ('0', 1 => '1');"),
        'positional-and-named',
        '1 =>',
      ],
      ['a record gets every field', declared(`${PAIR} constant c : pair := (a => '1');`), 'fields-missing', '(a =>'],
      ['the length fits the subtype', declared('constant c : bit_vector(0 to 2) := "01";'), 'length-mismatch', '"01"'],
    ],
  );
});

describe('calls', () => {
  const takes = (formal: string, call: string) =>
    process(
      `variable v : bit; variable w : bit_vector(0 to 1); procedure p (${formal}) is begin end;`,
      call,
      'signal s : bit;',
    );
  rules(
    '93',
    [
      ['a formal may come in parts', takes('x : bit_vector(0 to 1)', "p(x(0) => '0', x(1) => '1');")],
      ['a formal with a default may be left out', takes("x : bit := '0'; y : bit", "p(y => '1');")],
    ],
    [
      ['a variable formal takes a variable', takes('x : out bit', 'p(s);'), 'wrong-class', 's);'],
      ['a signal formal takes a signal', takes('signal x : bit', 'p(v);'), 'wrong-class', 'v);'],
      ['a formal with no default is given', takes('x, y : bit', 'p(v);'), 'missing-actual', 'p(v)'],
      ['a formal is given once', takes('x : bit', 'p(v, x => v);'), 'associated-twice', 'x => v'],
      ['the parts cover the formal', takes('x : bit_vector(0 to 1)', "p(x(0) => '0');"), 'parts-missing', 'x(0)'],
    ],
  );
});

describe('static values', () => {
  it.each([
    ['integer', '2**31 - 1', 2147483647n],
    ['integer', '-2147483648', -2147483648n],
    ['integer', '(-7) mod 3', 2n],
    ['integer', '(-7) rem 3', -1n],
    ['integer', '(-7) / 2', -3n],
    ['integer', "character'pos('A') + integer(2.5)", 68n],
    ['time', '1.5 ns * 2', 3_000_000n],
    ['real', '2.0 ** 3', 8],
    ['boolean', `bit_vector'("01") < "1"`, 1],
    ['character', "character'succ('a')", 98],
  ])('folds the %s %s', (type, text, value) => {
    expect(analysed(declared(`constant c : ${type} := ${text};`)).declarations[0]).toMatchObject({
      value: { kind: 'literal', value },
    });
  });

  const severities = (text: string, standard?: '93') =>
    analyse(text, standard).diagnostics.map(({ severity }) => severity);
  const VECTOR = 'variable v : bit_vector(0 to 3);';

  it('refuses a declaration whose value is out of range', () =>
    expect(severities(declared('constant c : natural := -1;'))).toEqual(['error']));
  it('only warns of a statement that may never run', () =>
    expect(severities(process(VECTOR, "v(4) := '1';"))).toEqual(['warning']));
  it('says nothing of code that a constant switches off', () => {
    expect(
      severities(process(`${VECTOR} constant wide : boolean := false;`, "if wide then v(4) := '1'; end if;"), '93'),
    ).toEqual([]);
  });
});

describe('letters outside Latin-1', () => {
  const positionsOf = (text: string) => {
    const { design, diagnostics } = analyse(declared(`constant c : string := "${text}";`));
    expect(diagnostics).toEqual([]);
    const { elements } = design.units.find((unit) => unit.kind === 'architecture')!.declarations[0].value;
    return { elements, printed: elements.map((position) => design.characters[position]).join('') };
  };

  it('take their CP1251 positions', () => expect(positionsOf('Яё')).toEqual({ elements: [223, 184], printed: 'Яё' }));
  it('give way to Latin-1 letters in use', () => expect(positionsOf('éйλ').printed).toBe('éйλ'));
  it('are literals of character', () => {
    expect(analysed(declared("constant c : character := 'Я';")).declarations[0]).toMatchObject({
      value: { value: 223 },
    });
  });
});
