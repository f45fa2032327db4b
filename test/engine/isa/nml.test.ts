import { describe, expect, it } from 'vitest';
import { disassemble, findRoots } from '../../../engine/isa/index.ts';
import { times } from '../../support/seeded.ts';
import { findingsOf, load, programOf, specificationOf, stepsOf, tiny } from './specifications.ts';
import { WREN } from './wren.ts';

const REGISTERS = `type B = card(8) type S = int(8) type F = float(23, 8) type D = float(52, 11)
  reg r [B] reg a [B] reg b [B] reg s [S] reg wide [card(64)] reg f [F] reg d [D] reg X [4, B]`;

function run(action: string, declarations = '') {
  return stepsOf(
    specificationOf({ 'p.nml': tiny(`${REGISTERS}\n${declarations}`, `a = 0xb4; b = 3; s = -7; ${action}`) }),
    'go',
  );
}
const errorsOf = (action: string, declarations = '') =>
  findingsOf({ 'p.nml': tiny(`${REGISTERS}\n${declarations}`, action) });

describe('an expression', () => {
  it.each([
    ['2 ** 3 ** 2', 64],
    ['-2 ** 2', 4],
    ['a + b * 2', 0xba],
    ['a * a', 0x90],
    ['s / 2', 0xfd],
    ['s % 2', 0xff],
    ['s >> 1', 0xfc],
    ['a >> 1', 0x5a],
    ['a >>> b', 0x96],
    ['a <<< 4', 0x4b],
    ['1 << b', 8],
    ['a / (b - 3)', 0xff],
    ['a << a', 0],
    ['a<0..3>::a<7..4>', 0x4b],
    ['{2}a<b + 2..b - 1>', 0xdd],
    ['zero_extend(B, a<b>::a<b + 1>)', 1],
    ['coerce(B, s<3..0>)', 0xf9],
    ['coerce(S, a<7..4>)', 0x0b],
    ['sign_extend(B, a<7..4>)', 0xfb],
    ['(a + b)<3..0>::0b0001', 0x71],
    ['if s < 0 && a > b then 1 elif b then 2 else 3 endif', 1],
    ['if a < b || b > a then 1 else 2 endif', 2],
    ['if coerce(B, 255) == -1 then 1 else 2 endif', 1],
    ['a & 1 == 0', 0],
    ['a + coerce(card(4), 15)', 0xc3],
    ['size_of(a::b) + size_of(f)', 48],
    ['coerce(type_of(a), is_type(S, s))', 1],
  ])('%s is %i', (expression, value) => {
    expect(run(`r = ${expression};`).machine.read('r')).toBe(BigInt(value));
  });
});

describe('storage', () => {
  it('has the first field of a struct at the low end', () => {
    expect(run('p.high = 1; r = p;', 'struct P (low: card(3), high: card(5)) reg p [P]').machine.read('r')).toBe(8n);
  });

  it('is shared by chains of aliases, with cell 0 the least significant', () => {
    const aliases =
      'reg pair [card(16)] alias = X[2..3] reg top [card(1)] alias = pair<15> reg nibbles [2, card(4)] alias = a';
    const { machine } = run('pair = 0x0102; top = 1; nibbles[0] = 9;', aliases);
    expect([machine.read('X', 2), machine.read('X', 3), machine.read('a')]).toEqual([2n, 0x81n, 0xb9n]);
  });

  it('is sparse for a mem of 2 ** 53 cells', () => {
    const { machine } = run('far[2 ** 52] = a; r = far[2 ** 52] + far[5];', 'mem far [2 ** 53, B]');
    expect(machine.read('r')).toBe(0xb4n);
  });

  it('is assigned from one value when it is joined', () => {
    const { machine } = run('a::b = b::a;');
    expect([machine.read('a'), machine.read('b')]).toEqual([3n, 0xb4n]);
  });

  it('stops the run at an index past its end', () => {
    expect(run('r = X[a];').result.reason).toBe('bad-index');
  });
});

describe('rules', () => {
  it('evaluate a mode afresh at each use', () => {
    const rules = 'mode AT () = X[b] op twice (m: AT) action = { m = 1; b = 0; m = 2; }';
    const { machine } = run('twice(AT()).action;', rules);
    expect([machine.read('X', 3), machine.read('X', 0)]).toEqual([1n, 2n]);
  });

  it('run init before the action, and private blocks by name', () => {
    const rules = 'op inner (n: B) init = { r = n; } double = { r = r * 2; } action = { double; double; }';
    expect(run('inner(5).action;', rules).machine.read('r')).toBe(20n);
  });

  it('share the attributes that follow several headers', () => {
    const rules = 'op narrow (n: card(4)) op broad (n: card(6)) action = { r = r + size_of(n); }';
    expect(run('narrow(0).action; broad(0).action;', rules).machine.read('r')).toBe(10n);
  });

  it('keep earlier writes after an exception, and go on in the op exception', () => {
    const { machine, steps } = run(
      'r = 1; exception("Any text"); r = 2;',
      'internal op exception () action = { b = r; }',
    );
    expect([steps[0].exception, machine.read('b')]).toEqual(['Any text', 1n]);
  });

  it.each(['unpredicted', 'undefined'])('stop the run at %s', (word) => {
    expect(run(`${word};`).result).toMatchObject({ reason: word, passed: false });
  });

  it('record marks and traces', () => {
    const [step] = run('mark("here"); trace("%d %d %x %X %s 100%%", s, a, a, a, b);').steps;
    expect([step.marks, step.messages]).toEqual([['here'], ['-7 180 b4 B4 00000011 100%']]);
  });

  it('take a chain of 600 elifs', () => {
    const chain = times(600, (index) => `if wide == ${index} then r = ${index % 256};`).join(' el');
    expect(run(`wide = 599; ${chain} endif;`).machine.read('r')).toBe(87n);
  });

  it('run Wren, with its labels, delay slot and pseudo op', () => {
    const program = 'set w1, 3\nset w2, -1\nset w3, 1\nset w4, 5\nhop w4, over\nquad w3\nover: quad w1';
    const { machine, result } = stepsOf(specificationOf({ 'wren.nml': WREN }), program);
    expect([result.reason, machine.read('W', 1), machine.read('W', 3)]).toEqual(['arrived', 12n, 2n]);
  });
});

describe('floats', () => {
  it.each([
    [0, 0x3eaaaaabn],
    [1, 0x3eaaaaabn],
    [2, 0x3eaaaaaan],
    [3, 0x3eaaaaaan],
  ])('round a third in mode %i, and raise inexact', (mode, bits) => {
    const third = 'f = int_to_float(F, coerce(int(32), 1)) / int_to_float(F, coerce(int(32), 3));';
    const { machine } = run(`float_rounding_mode = ${mode}; ${third} r = float_exception_flags;`);
    expect([machine.read('f'), machine.read('r')]).toEqual([bits, 1n]);
  });

  it('convert by value, while cast and the extensions keep the bits', () => {
    const { machine } = run(
      'f = cast(F, 0x40490fdb); d = float_to_float(D, float_to_float(F, f)); r = float_to_int(int(32), d)<7..0>; wide = zero_extend(card(64), f);',
    );
    expect([machine.read('r'), machine.read('wide')]).toEqual([3n, 0x40490fdbn]);
  });

  it('of other formats load, and are refused when run', () => {
    expect(run('q = q + q;', 'reg q [float(112, 15)]').result).toMatchObject({
      reason: 'unsupported',
      text: expect.stringContaining('float(112, 15)'),
    });
  });
});

describe('images', () => {
  const MODES = `reg PC [card(16)] mem M [2 ** 16, card(8)] reg R [4, card(8)]
    mode G (n: card(2)) = R[n] syntax = format("%%r%d", n) image = format("%2s", n)`;

  it('may have lengths that depend on the operands, and be made by init', () => {
    const specification = specificationOf({
      'board.json': '{"instructionUnit": 1}',
      'p.nml': `${MODES} var swapped [card(16)]
        op mov (r: G, value: card(16))
          init = { swapped = value<7..0>::value<15..8>; }
          decode = { value = swapped<7..0>::swapped<15..8>; }
          syntax = format("mov $0x%x, %s", value, r.syntax)
          image = format("10000%s%s", r.image, if value<15..8> == 0 then format("0%s", value<7..0>) else format("1%s", swapped) endif)
          action = { r = value<7..0>; PC = PC + (if value<15..8> == 0 then 2 else 3 endif); }`,
    });
    const text = ['mov $0x12, %r1', 'mov $0x3456, %r2'];
    const { bytes } = programOf(specification, text.join('\n')).segments[0];
    expect([...bytes]).toEqual([0x82, 0x12, 0x85, 0x56, 0x34]);
    expect(disassemble(specification, bytes).map((line) => line.text)).toEqual(text);
    expect(stepsOf(specification, text.join('\n')).machine.read('R', 2)).toBe(0x56n);
  });

  it('of a bundle join those of its slots', () => {
    const op = (name: string, bits: string, action: string) =>
      `op ${name} (r: G) syntax = format("${name} %s", r.syntax) image = format("${bits}%s", r.image) action = { ${action} }`;
    const specification = specificationOf({
      'p.nml': `${MODES} ${op('inc', '01', 'r = r + 1;')} ${op('dec', '10', 'r = r - 1;')} ${op('neg', '11', 'r = -r;')}
        op helper () syntax = "" image = "" action = { }
        op First = inc | dec  op Second = inc | neg
        op bundle (x: First, y: Second)
          syntax = format("%s | %s", x.syntax, y.syntax) image = format("%s%s", x.image, y.image)
          action = { x.action; y.action; PC = PC + 1; }
        op instruction = bundle`,
    });
    expect(specification.instructions.map(({ name }) => name)).toEqual(['inc', 'dec', 'neg']);
    expect(stepsOf(specification, 'inc %r1 | inc %r1\ndec %r0 | neg %r1').machine.read('R', 1)).toBe(0xfen);
  });
});

describe('the preprocessor', () => {
  it('includes guarded files, nests conditions anywhere and expands #N', () => {
    const specification = specificationOf({
      'p.nml': `#include "sizes.nml"\n  #include "sizes.nml"\n${tiny('reg r [card(#WIDTH)]', 'r = 1 +\n#ifdef WIDTH\n#ifndef WIDTH\n#nothing\n#else\n2\n#endif\n#else\n3\n#endif\n;')}`,
      'sizes.nml': '#ifndef SIZES\n#define SIZES\n#define WIDTH 2 * 6 // bits\ntype T = card(1)\n#endif',
    });
    expect(specification.storages.find(({ name }) => name === 'r')!.type.width).toBe(12);
    expect(stepsOf(specification, 'go').machine.read('r')).toBe(3n);
  });

  const revised = {
    'revisions.xml': `<revisions><revision name="W1"><includes name="OLD"/></revision>
      <revision name="W2"><includes name="W1"/><includes name="NEW"/><excludes name="OLD"/></revision></revisions>`,
    'p.nml': tiny(
      'reg r [card(8)] @rev(OLD) let N = 1 @rev(W2) let N = 2 @rev(NONE) let M2 = missing',
      'r = N;\n#ifdef W1\nr = r + 10;\n#endif\n',
    ),
  };

  it.each([
    ['W1', 11n],
    ['W2', 12n],
    ['OLD', 1n],
    [undefined, 12n],
  ])('keeps what the revision %s switches on', (revision, value) => {
    expect(stepsOf(specificationOf(revised, revision), 'go').machine.read('r')).toBe(value);
  });

  it('says which revision it chose', () => {
    expect(load(revised).diagnostics).toMatchObject([{ severity: 'note', code: 'default-revision' }]);
  });
});

describe('a slip', () => {
  it.each([
    ['r = nothing;', 'error undeclared nothing'],
    ['r = wide;', 'error width-mismatch r = wide'],
    ['r = a + s;', 'error type-mismatch a + s'],
    ['r = a<8..1>;', 'error bad-bit-field a<8..1>'],
    ['r = a<b..0>;', 'error bad-bit-field a<b..0>'],
    ['r = X;', 'error needs-index X'],
    ['r = cast(B, wide);', 'error bad-conversion cast(B, wide)'],
    ['a + b = r;', 'error not-assignable a + b'],
    ['trace("%d");', 'error argument-count trace("%d")'],
    ['trace("%4s", a);', 'error bad-format a'],
    ['go().action;', 'error recursion action'],
    ['r = 1 r = 2;', 'error syntax r'],
    ['r = a << 9;', 'warning long-shift a << 9'],
    ['r = X[4];', 'warning bad-index 4'],
    ['if 1 == 2 then r = wide; endif;', 'warning width-mismatch r = wide'],
    ['r =\u00a01;', 'error pasted-character'],
    ['mark(“a”);', 'error pasted-character “'],
    ['r = a – b;', 'error pasted-character –'],
    ['r = а;', 'error lookalike-letter а'],
    ['\n#include "none.nml"\n', 'error no-include #include "none.nml"'],
    ['\n#ifdef A\n', 'error bad-directive #ifdef'],
  ])('%s is located', (action, finding) => {
    expect(errorsOf(action)).toEqual([finding]);
  });

  it('in each of several ops is reported, but not at the uses of a bad declaration', () => {
    const ops = 'type T = card(0) reg t [T] op one () action = { r = x; t = 1; } op two () action = { r = y; }';
    expect(errorsOf('t = 2;', ops)).toEqual(['error bad-width card(0)', 'error undeclared x', 'error undeclared y']);
  });

  it('is not found in Cyrillic comments and strings, or in line ends of any kind', () => {
    expect(errorsOf('// ёж\r mark("ёж"); /* “ёж” */\r\n')).toEqual([]);
  });

  it('that nests without end is refused', () => {
    expect(findingsOf({ 'p.nml': '#include "p.nml"' })).toEqual(['error too-deep #include "p.nml"']);
    expect(errorsOf(`r = ${'('.repeat(9999)};`)).toEqual(['error too-deep (']);
  });
});

it('sorts files into specifications by their includes, folders and names', () => {
  const files = {
    'a/cpu.nml': '#include "alu.nml"',
    'a/alu.nml': '',
    'a/mmu/unit.mmu': '',
    'b/one.nml': 'reg PC [T]',
    'b/two.nml': 'reg PC [T]',
    'b/two.mmu': '',
  };
  const roots = findRoots(Object.entries(files).map(([path, text]) => ({ path, text })));
  expect(roots.map(({ nml, mmu }) => [...nml, ...mmu].map(({ path }) => path))).toEqual([
    ['a/cpu.nml', 'a/mmu/unit.mmu'],
    ['b/one.nml'],
    ['b/two.nml', 'b/two.mmu'],
  ]);
});
