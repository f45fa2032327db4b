import { describe, expect, it } from 'vitest';
import { accepts, analyse, analysed, architecture, IEEE, process, rejects, rules } from './support.ts';

const COUNTER =
  'type counter is protected procedure step; end protected; type counter is protected body variable n : natural; procedure step is begin n := n + 1; end; end protected body;';
const LOGIC = 'signal a, b : std_logic; signal v : std_logic_vector(1 downto 0);';

describe('VHDL-87', () => {
  accepts('87', [
    [
      'files have modes and pass as variables',
      architecture('use std.textio.all; file f : text is out "f"; procedure p (variable t : in text) is begin end;'),
    ],
    ['the words of VHDL-93 are names', architecture('signal xnor, shared : bit;')],
  ]);
});

describe('VHDL-2002', () => {
  rules(
    '02',
    [['a shared variable has methods', process('', 'c.step;', `${COUNTER} shared variable c : counter;`)]],
    [
      ['a shared variable is protected', architecture('shared variable v : bit;'), 'shared-unprotected', 'bit'],
      ['a protected type has a body', architecture('type t is protected end protected;'), 'missing-body', 't is'],
      [
        'the variables of a protected body are private',
        process('', 'c.n := 1;', `${COUNTER} shared variable c : counter;`),
        'not-declared-in',
        'n := 1',
      ],
    ],
  );
});

describe('VHDL-2008', () => {
  rules(
    '08',
    [
      ['an output may be read', architecture('signal s : bit;', 's <= o;', 'port (o : out bit);')],
      ['a condition may be std_logic', IEEE + architecture(LOGIC, "a <= '1' when b and v ?= \"1-\" else '0';")],
      [
        'elements are constrained late',
        architecture(
          'type rows is array (natural range <>) of bit_vector; type r is record f : rows; end record; signal s : r(f(0 to 1)(3 downto 0));',
        ),
      ],
      [
        'an aggregate holds slices',
        process(
          'variable c : bit; variable v : bit_vector(0 to 1); variable w : bit_vector(0 to 2);',
          '(c, v) := w; w := (v, c);',
        ),
      ],
      [
        'a context gathers clauses',
        `context c is library ieee; use ieee.std_logic_1164.all; end; context work.c; ${architecture(LOGIC)}`,
      ],
      [
        'a generate statement has branches',
        architecture(
          '',
          'g : case 1 generate when one : 1 => when others => end generate; h : if false generate elsif true generate else generate end generate;',
        ),
      ],
    ],
    [
      [
        'a signal is fully constrained',
        architecture('type rows is array (0 to 1) of bit_vector; signal s : rows;'),
        'object-unconstrained',
        'rows',
      ],
    ],
  );

  rejects('08', [
    [
      'a matching case selects on bits',
      process('', 'case? true is when others => null; end case?;'),
      'bad-matching-selector',
      'true',
    ],
  ]);

  it('marks a port expression as a delta cycle late', () => {
    const [instance] = analysed(
      `entity leaf is port (i, j : bit); end; ${architecture('signal s : bit;', "u : entity work.leaf port map (not s, '1');")}`,
    ).statements;
    expect(instance.portMap.map(([{ inertial }]) => inertial)).toEqual([true, undefined]);
  });

  it.each(['08', undefined] as const)('reads force, release and external names (--std %s)', (standard) => {
    const text = process(
      '',
      "s <= force (not s); << signal ^.u(1).s : bit >> <= force out '1'; s <= release;",
      'signal s : bit;',
    );
    expect(analysed(text, standard).statements[0].statements).toMatchObject([
      { kind: 'force', mode: 'in', value: { kind: 'call' } },
      { kind: 'force', mode: 'out', target: { kind: 'external', levelsUp: 1, steps: [{ name: 'u' }, { name: 's' }] } },
      { kind: 'force', value: undefined },
      { kind: 'wait' },
    ]);
  });
});

describe('generic types, subprograms and packages', () => {
  const BOX =
    'package box is generic (type t; first : t; function "<" (l, r : t) return boolean is <>); function least (x : t) return t; end;\n';
  const BODY =
    'package body box is function least (x : t) return t is begin if x < first then return x; end if; return first; end; end;\n';
  const CELL =
    'entity cell is generic (type t; n : natural := 1); port (d : t); end; architecture a of cell is signal q : t; begin q <= d; end;\n';

  it('makes an ordinary package of an instance, even before the generic body', () => {
    const { design, diagnostics } = analyse(
      `${BOX} package ints is new work.box generic map (integer, 3); ${BODY}`,
      '08',
    );
    expect(diagnostics).toEqual([]);
    const [first, least] = design.units[0].declarations;
    expect(first).toMatchObject({ role: 'declared', value: { value: 3n } });
    expect(least.body.statements[0].branches[0].condition.callee.predefined).toBe('<');
  });

  it('makes one entity for each set of actual types', () => {
    const instances = ['bit', 'real', 'bit'].map(
      (type, index) => `u${index} : entity work.cell generic map (${type}) port map (${type}'left);`,
    );
    const [bit, real, again] = analysed(CELL + architecture('', instances.join('\n')), '08').statements.map(
      ({ unit }) => unit.entity,
    );
    expect(again).toBe(bit);
    expect([bit, real].map(({ generics, ports }) => [generics.length, ports[0].subtype.name])).toEqual([
      [1, 'bit'],
      [1, 'real'],
    ]);
  });

  accepts('08', [
    [
      'a subprogram is instantiated',
      process(
        'procedure swap generic (type t) (a, b : inout t) is variable c : t := a; begin a := b; b := c; end; procedure swap is new swap generic map (bit); variable x, y : bit;',
        'swap(x, y);',
      ),
    ],
    [
      'a package is a generic',
      `${BOX + BODY} package user is generic (package b is new work.box generic map (<>)); constant c : b.t := b.least(b.first); end; package ints is new work.box generic map (integer, 3); package u is new work.user generic map (work.ints);`,
    ],
    ['a generic unit with no instance is accepted', BOX + BODY + CELL],
  ]);

  rejects('08', [
    [
      'a generic type needs an actual',
      `${BOX} package p is new work.box generic map (first => 1);`,
      'missing-actual',
      'p is',
    ],
    [
      'an actual subprogram has the profile',
      `${BOX} package p is new work.box generic map (integer, 1, "+");`,
      'wrong-generic-subprogram',
      '"+"',
    ],
    [
      'a generic package is not used as it is',
      `${BOX} package p is constant c : integer := work.box.first; end;`,
      'uninstantiated-package',
      'work.box',
    ],
    [
      'a generic package with no instance is checked',
      BOX + BODY.replace('x < first', 'x > first'),
      'no-operator',
      '> first',
    ],
    ['a generic entity with no instance is checked', CELL.replace('q <= d', 'q <= 0'), 'type-mismatch', '0;'],
  ]);
});

describe('with no standard chosen', () => {
  const SYNOPSYS =
    'library ieee; use ieee.std_logic_1164.all, ieee.std_logic_arith.all, ieee.std_logic_unsigned.all;\n';
  accepts(undefined, [
    [
      'the words of VHDL-2008 are names beside its features',
      architecture(
        'signal force, release, context, default : bit;',
        'process (all) begin default <= force; context <= release when force else force; end process;',
      ),
    ],
    [
      'shared variables need no protection, beside protected ones',
      architecture(`${COUNTER} shared variable c : counter; shared variable v : bit;`),
    ],
    [
      'loop bounds may be universal expressions',
      process('constant n : natural := 2;', 'for i in -1 to 2**n - 1 loop end loop;'),
    ],
    [
      'the Synopsys operators beat the implicit ones',
      SYNOPSYS + architecture(LOGIC, 'v <= v + 1 when v = "01" else v - a;'),
    ],
    [
      "the user's declarations beat those that VHDL-2008 added",
      `package p is type integer_vector is array (0 to 1) of integer; function maximum (a, b : integer) return integer; end; use work.p.all; ${architecture('constant c : integer_vector := (maximum(1, 2), 0);')}`,
    ],
    [
      'std_logic_vector may be a type of its own',
      IEEE +
        architecture(
          'procedure p (v : std_logic_vector) is begin end; procedure p (v : std_ulogic_vector) is begin end;',
        ),
    ],
    [
      'a bit string is a bit_vector when nothing else decides',
      IEEE + architecture('constant c : std_logic_vector := to_stdlogicvector(x"f");'),
    ],
    [
      'a case may select on a concatenation',
      IEEE + process('', 'case a & b is when "00" => null; when others => null; end case;', LOGIC),
    ],
    [
      'choices may depend on generics',
      architecture("signal v : bit_vector(0 to n) := (n => '1', others => '0');", '', 'generic (n : natural);'),
    ],
    [
      'files are declared in either way',
      architecture('use std.textio.all; file f : text is in "f"; file g : text open read_mode is "g";'),
    ],
    ['units come in any order', 'architecture a of e is begin end; library unisim; entity e is end;'],
  ]);

  it('makes a function impure when it reads a signal, and warns', () => {
    const { design, diagnostics } = analyse(
      architecture('signal s : bit; function f return bit is begin return s; end;'),
    );
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'vhdl-pure-function-reaches' }]);
    expect(design.units[1].declarations[1].pure).toBe(false);
  });
});
