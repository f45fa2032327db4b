import { describe, expect, it } from 'vitest';
import { analyseDesign } from '../../../../engine/vhdl/analysis/index.ts';
import { loadStandardLibraries } from '../../../../main/standard-libraries.ts';
import { analyse, architecture, codesOf, rejects, rules } from './support.ts';

const HEADER = 'generic (g : integer := 1); port (i : bit; o : out bit);';
const LEAF = `entity leaf is ${HEADER} end; architecture one of leaf is begin end;\n`;
const parent = (specifications: string, statements = 'u : leaf port map (s, t);') =>
  LEAF +
  architecture(
    `component leaf ${HEADER} end component; signal s, t : bit; ${specifications}`,
    statements,
    'port (p : bit);',
  );
const configured = (items: string, specifications = '') =>
  `${parent(specifications)} configuration c of top is for main ${items} end for; end;`;

describe('instances and bindings', () => {
  rules(
    '93',
    [
      ['an input may take a static value', parent('', "u : leaf port map ('1', open);")],
      [
        'ports may be converted both ways',
        parent(
          "signal b : boolean; function f (x : boolean) return bit is begin return '0'; end; function f (x : bit) return boolean is begin return true; end;",
          'u : leaf port map (i => f(b), f(o) => b);',
        ),
      ],
      [
        'a configuration reaches into an instance',
        configured('for u : leaf use entity work.leaf; for one end for; end for;'),
      ],
    ],
    [
      ['an input is connected', parent('', 'u : leaf port map (o => t);'), 'missing-actual', 'leaf port map'],
      ['a formal exists', parent('', 'u : leaf port map (i => s, x => t);'), 'no-such-formal', 'x =>'],
      ['an output does not drive an input', parent('', 'u : leaf port map (s, p);'), 'port-modes-clash', 'p);'],
      ['an actual is a signal or static', parent('', 'u : leaf port map (s and t, t);'), 'port-expression', 's and'],
      ['a specification names an instance', parent('for w : leaf use entity work.leaf;'), 'not-an-instance', 'w :'],
      [
        'an instance is bound once',
        parent('for u : leaf use entity work.leaf; for all : leaf use open;'),
        'bound-twice',
        'for all',
      ],
      [
        'a configuration names an architecture',
        `${LEAF} configuration c of leaf is for two end for; end;`,
        'no-such-architecture',
        'two',
      ],
      ['a block configuration names a block', configured('for u end for;'), 'not-a-block', 'u end'],
      [
        'a unit comes before its users in a file',
        'architecture a of e is begin end; entity e is end;',
        'unit-comes-later',
        'e is begin',
      ],
      ['a library exists', 'library nowhere; entity e is end;', 'no-such-library', 'nowhere'],
      ['a body has a package', 'package body p is end;', 'body-without-package', 'p is'],
    ],
  );

  const defaultBindingOf = (text: string) => {
    const { design } = analyse(text);
    return design.defaultBinding(design.units.find(({ name }) => name === 'main')!.statements[0]);
  };

  it('binds a component to the entity of its name, port by port', () => {
    expect(defaultBindingOf(parent('')).binding).toMatchObject({
      aspect: { entity: { name: 'leaf' } },
      portMap: [[{ actual: { object: { name: 'i' } } }], [{ actual: { object: { name: 'o' } } }]],
    });
  });

  it('leaves a component with no entity unbound', () => {
    expect(defaultBindingOf(parent('').slice(LEAF.length))).toEqual({ binding: undefined, diagnostics: [] });
  });

  it('explains a component that differs from its entity', () => {
    expect(defaultBindingOf(parent('').replace('o : out bit', 'o : out real')).diagnostics).toMatchObject([
      { code: 'vhdl-local-type-differs' },
    ]);
  });

  it('merges an incremental binding with the primary one', () => {
    const { design } = analyse(
      configured('for u : leaf generic map (g => 5); end for;', 'for u : leaf use entity work.leaf(one);'),
    );
    expect(design.units.at(-1)!.block.components[0].binding).toMatchObject({
      aspect: { architecture: 'one' },
      genericMap: [[{ actual: { value: 5n } }]],
      portMap: [[{ actual: { object: { name: 'i' } } }], [{}]],
    });
  });
});

describe('libraries', () => {
  const analyseFiles = (...files: [library: string, text: string][]) =>
    analyseDesign({
      sources: files.map(([library, text], index) => ({ library, source: { path: `${index}.vhd`, text } })),
      standard: '93',
      libraries: loadStandardLibraries(),
    });

  it('takes files in any order, across libraries', () => {
    const { diagnostics } = analyseFiles(
      ['work', 'architecture a of e is constant c : word := k; begin end;'],
      ['work', 'library Util; use util.p.all; entity e is end;'],
      ['UTIL', 'use work.q.all; package p is subtype word is byte; constant k : word := 1; end;'],
      ['util', 'package q is subtype byte is natural; end;'],
    );
    expect(diagnostics).toEqual([]);
  });

  it('lets a later unit replace an earlier one, while each file keeps its own', () => {
    const version = (type: string, value: string) =>
      `package p is subtype t is ${type}; end; use work.p.all; package uses_${type} is constant c : t := ${value}; end;`;
    const { design, diagnostics } = analyseFiles(['work', version('bit', "'1'")], ['work', version('real', '1.0')]);
    expect(diagnostics).toEqual([]);
    expect(design.units.filter(({ name }) => name === 'p').map(({ span }) => span.source.path)).toEqual(['1.vhd']);
  });

  it('refuses units that need each other', () => {
    expect(codesOf('use work.q.all; package p is end; use work.p.all; package q is end;')).toEqual([
      'circular-dependency',
    ]);
  });

  rejects('93', [
    [
      'VITAL is refused by name',
      'library ieee; use ieee.vital_timing.all; entity e is end;',
      'vital-unsupported',
      'vital_timing',
    ],
    [
      'a package of VHDL-2008 says so',
      'library ieee; use ieee.fixed_pkg.all; entity e is end;',
      'unit-needs2008',
      'fixed_pkg',
    ],
  ]);
});
