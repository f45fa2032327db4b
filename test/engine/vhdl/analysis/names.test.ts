import { describe, expect, it } from 'vitest';
import { analyse, architecture, codesOf, IEEE, process, rules } from './support.ts';

const TWO_PACKAGES = 'package p is constant k : integer := 1; end; package q is constant k : integer := 2; end;\n';

describe('visibility', () => {
  rules(
    '93',
    [
      ['an inner declaration hides an outer one', process('variable x : real;', 'x := 1.0;', 'signal x : bit;')],
      [
        'an expanded name reaches a hidden declaration',
        process('variable x : real;', "main.x <= '1';", 'signal x : bit;'),
      ],
      [
        'a direct declaration beats a use clause',
        `${TWO_PACKAGES} use work.p.all; ${architecture("constant k : bit := '1'; constant j : bit := k;")}`,
      ],
      [
        'literals of different types overload',
        architecture('type a is (x, y); type b is (y, z); constant c : b := y;'),
      ],
      [
        'an explicit operator replaces the implicit one',
        architecture(
          'type t is (a, b); function "=" (l, r : t) return boolean is begin return true; end; constant c : boolean := a = b;',
        ),
      ],
      [
        'the alias of a type brings its literals and operators',
        `package p is type t is (a, b); end; ${architecture('alias u is work.p.t; constant c : boolean := a < b;')}`,
      ],
      ['the names that VHDL-2008 predefines are free', architecture('constant maximum, to_string : integer := 1;')],
    ],
    [
      ['a name must be declared', process('', 'missing := 1;'), 'not-declared', 'missing'],
      [
        'a region holds a name once',
        architecture('signal s : bit; constant S : integer := 1;'),
        'already-declared',
        'S :',
      ],
      [
        'an entity and its architecture are one region',
        architecture('signal p : bit;', '', 'port (p : bit);'),
        'already-declared',
        'p : bit;',
      ],
      ['homographs cannot overload', architecture('type t is (a, a);'), 'already-declared', 'a);'],
      [
        'a declaration cannot use its own name',
        process('constant c : integer := c;', '', 'constant c : integer := 1;'),
        'used-in-own-declaration',
        'c;',
      ],
      [
        'clashing use clauses hide each other',
        `${TWO_PACKAGES} use work.p.all, work.q.all; ${architecture('constant c : integer := k;')}`,
        'use-clauses-clash',
        'k;',
      ],
      [
        'an expanded name works only inside its construct',
        architecture('signal s : bit;', 'b : block signal x : bit; begin end block; s <= b.x;'),
        'not-enclosing',
        'b.x',
      ],
      [
        'a package must declare what is selected',
        `${TWO_PACKAGES} ${architecture('constant c : integer := work.p.j;')}`,
        'not-declared-in',
        'j;',
      ],
      [
        'the operations of VHDL-2008 are not visible',
        architecture('constant c : integer := maximum(1, 2);'),
        'not-declared',
        'maximum',
      ],
    ],
  );
});

describe('errors that teach', () => {
  const hintOf = (text: string) => analyse(text).diagnostics[0].hint;

  it('suggests a near spelling', () =>
    expect(hintOf(process('variable count : integer;', 'cuont := 1;'))).toContain("'count'"));
  it('suggests the use clause of a standard package', () =>
    expect(hintOf(architecture('signal s : unsigned(1 downto 0);'))).toContain('use ieee.numeric_std.all'));
  it("suggests the use clause of the user's package", () =>
    expect(hintOf(TWO_PACKAGES + architecture('constant c : integer := k;'))).toContain('use work.p.all'));
  it('suggests a library clause', () =>
    expect(hintOf('use ieee.numeric_std.all; entity e is end;')).toContain('library ieee'));
  it('suggests a conversion', () =>
    expect(
      hintOf(IEEE + architecture('signal v : std_logic_vector(1 downto 0); signal n : integer;', 'n <= v;')),
    ).toContain('to_integer(unsigned(x))'));

  it('gives the operand types and the near misses of a call', () => {
    const [error] = analyse(
      IEEE + architecture('signal v : std_logic_vector(1 downto 0); signal n : integer;', 'n <= to_integer(v);'),
    ).diagnostics;
    expect(error.message).toContain('std_logic_vector');
    expect(error.related?.map(({ message }) => message).join()).toContain('to_integer (unsigned)');
  });

  it('reports independent errors in one run', () => {
    expect(codesOf(process('variable v : integer;', "v := '1';\nv := missing;\nv <= 1;"))).toEqual([
      'type-mismatch',
      'not-declared',
      'bad-target',
    ]);
  });

  it('says nothing of the uses of a declaration that failed', () => {
    expect(codesOf(architecture('signal s : missing; signal t : missing;', "s <= '1'; t <= s + 1;"))).toEqual([
      'not-declared',
    ]);
  });

  it('says nothing of the names that a failed use clause might have given', () => {
    expect(codesOf(`use work.missing.all; ${architecture('signal s : word;')}`)).toEqual(['no-such-unit']);
  });

  it('says nothing of the users of a unit with a syntax error', () => {
    expect(
      codesOf(
        `package p is constant k : integer := ; end;\nuse work.p.all; ${architecture('constant c : integer := k;')}`,
      ),
    ).toEqual(['expected']);
  });
});
