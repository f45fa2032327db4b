import { globSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Checker } from '../../../engine/generator/index.ts';
import { BINUTILS, gnuElf, QEMU, qemuOutput } from '../../support/mips.ts';
import { describeWith } from '../../support/outside-checkers.ts';
import { fromTemplate, outputOf, processorOf, refusalOf } from './generating.ts';

const mips = processorOf('mips64');
const checker = new Checker(mips);
const namesIn = ({ steps }) => steps.map(({ text }) => text.split(' ')[0]).join(' ');
const registersIn = ({ text }) => text.match(/\$\w+/g);
const casesOf = async (text: string, count = 4) => (await fromTemplate(mips, text, { count })).cases;

describeWith([BINUTILS, QEMU], 'the example templates', () => {
  it.each(globSync('examples/mips-tests/*.template'))('%s passes on QEMU', async (path) => {
    const { programs, cases } = await fromTemplate(mips, readFileSync(path, 'utf8'), { count: 8 });
    expect([cases.length, qemuOutput(gnuElf(programs[0].text))]).toEqual([8, 'PASS\n']);
  });
});

describe('a template', () => {
  it('makes one register of a name, and reaches the situations that it asks for', async () => {
    for (const { steps } of await casesOf('ADD R, ?, ? @ Default\nSUB ?, R, ? @ IntegerOverflow')) {
      expect(steps.map(({ situation }) => situation)).toEqual(['Default', 'IntegerOverflow']);
      expect(registersIn(steps[1])[1]).toBe(registersIn(steps[0])[0]);
    }
  });

  it('takes registers and numbers as they are written', async () => {
    const [{ steps }] = await casesOf('daddiu $t0, $zero, -5\next $4, $5, 3, 7\nori ?, ?, K\nxori ?, ?, K', 1);
    expect(steps.slice(0, 2).map(({ text }) => text)).toEqual(['daddiu $12, $0, -5', 'ext $4, $5, 3, 7']);
    expect(steps[2].text.split(' ')[3]).toBe(steps[3].text.split(' ')[3]);
  });

  it('gives two accesses one frame', async () => {
    const text =
      'LD ?, ?(?) @ hit<TLB>{loaded:A} && miss<L1> && hit<L2>\nSD ?, ?(?) @ hit<TLB>{loaded:B} && A = B && hit<L1>';
    for (const { steps } of await casesOf(text)) {
      const [load, store] = steps.map(({ memory }) => memory!);
      expect(load.situation).toMatch(/TLB\.hit.*L1\.miss L2\.hit/);
      expect(store.situation).toMatch(/TLB\.hit.*L1\.hit/);
      expect(BigInt(load.physical!) >> 12n).toBe(BigInt(store.physical!) >> 12n);
    }
  });

  it('constrains the data that is loaded', async () => {
    const { programs } = await fromTemplate(mips, 'LD $9, ?(?) @ hit<L1>{loaded:X} && X = 0x1234', { count: 1 });
    expect(programs[0].text).toContain('# expect GPR[9] = 0x1234');
  });

  it('follows a trace, with control instructions only where they are needed', async () => {
    const own = await fromTemplate(mips, 'back: DADDIU A, A, 1\nBNE A, B, back @ trace = {true, true, false}\nNOP');
    const inserted = await fromTemplate(mips, 'back: NOP\nBNE A, B, back @ trace = {true, true, false}\nNOP');
    for (const { cases, programs } of [own, inserted]) {
      expect(namesIn(cases[0]).match(/bne/g)).toHaveLength(3);
      expect(outputOf(mips, programs[0].image)).toBe('PASS\n');
    }
    expect([own, inserted].map(({ programs }) => programs[0].text.includes('# control instruction'))).toEqual([
      false,
      true,
    ]);
  });

  it('can ask for a misprediction', async () => {
    const { cases } = await fromTemplate(mips, 'BEQ ?, ?, ? @ trace = {mispredicted}', {
      predictor: 'always',
      count: 1,
    });
    expect(cases[0].steps[0]).toMatchObject({ situation: 'NotTaken', predicted: true });
  });

  it('repeats, and chooses by weight', async () => {
    const [testCase] = await casesOf('repeat 200 {\n choose {\n 9: XOR\n 1: { NOR }\n 0: AND\n }\n}', 1);
    const names = namesIn(testCase).split(' ');
    expect([names.length, new Set(names)]).toEqual([200, new Set(['xor', 'nor'])]);
    expect(names.filter((name) => name === 'nor').length).toBeLessThan(45);
  });

  it("keeps a user's situation to the instructions that it is for", async () => {
    const { programs, cases } = await fromTemplate(mips, 'situation Five for and, or = rs == 5\nLOGIC ?, $9, ? @ Five');
    expect(cases.map(namesIn).every((name) => name === 'and' || name === 'or')).toBe(true);
    expect(programs[0].text).toContain('# GPR[9] = 0x5\n');
  });

  it('works for another processor', async () => {
    const riscV = processorOf('rv32i');
    const { programs } = await fromTemplate(riscV, 'lw A, ?(?)\nadd ?, A, t0\nBRANCH ?, ?, ? @ Taken');
    expect(outputOf(riscV, programs[0].image)).toBe('PASS\n');
  });
});

describe('composition', () => {
  const PARTS = 'template A { AND; OR }\ntemplate B { XOR; NOR }\ntemplate C { DADDU R, ?, ?; DSUBU ?, R, ? }\n';

  it.each([
    ['A . B', 'and or xor nor'],
    ['A >> B', 'and xor or nor'],
    ['A[B]', 'and xor nor or'],
    ['A[B >> C] . A', 'and xor daddu nor dsubu or and or'],
  ])('orders %s', async (composed, order) => {
    expect(namesIn((await casesOf(PARTS + composed, 1))[0])).toBe(order);
  });

  it('overlaps in several ways, none of which is a concatenation', async () => {
    const orders = new Set((await casesOf(`${PARTS}A || B`, 20)).map(namesIn));
    expect(orders.size).toBeGreaterThan(1);
    for (const order of orders) expect(order).toMatch(/^(and xor|xor and) (or nor|nor or)$/);
  });

  it('gives each use of a template registers of its own', async () => {
    const [{ steps }] = await casesOf(`${PARTS}C >> C`, 1);
    expect(registersIn(steps[0])[0]).not.toBe(registersIn(steps[1])[0]);
    expect(registersIn(steps[3])[1]).toBe(registersIn(steps[1])[0]);
  });
});

describe('a wrong template', () => {
  it.each([
    ['FROB ?, ?', 'undeclared', 'FROB'],
    ['ADD ?, ?', 'bad-operands', 'ADD'],
    ['ADD ?, ?, ? @ Overflown', 'undeclared', 'Overflown'],
    ['ADD $29, ?, ?', 'bad-operands', '$29'],
    ['ADDI ?, ?, 70000', 'bad-operands', '70000'],
    ['BEQ ?, ?, away', 'undeclared', 'away'],
    ['LD ?, ?(?) @ hit<L9>', 'undeclared', 'L9'],
    ['LD ?, ?(?) @ XUSEG && hit<L1> && miss<L1>', 'unsatisfiable', 'hit<L1>'],
    ['ADD @ Default && IntegerOverflow', 'unsatisfiable', 'Default'],
    ['ADD @ trace = {true}', 'misplaced', 'trace'],
    ['ADD @ IntegerOverflow || rs == 1', 'unsupported', 'IntegerOverflow'],
    ['situation S = S\nADD @ S', 'recursion', 'S\n'],
    ['ADD\u00a0?, ?, ?', 'bad-character', '\u00a0'],
    ['АDD ?, ?, ?', 'bad-character', 'А'],
    ['repeat 5000 { ADD }', 'out-of-range', '5000'],
    ['// nothing', 'empty-template', '//'],
  ])('is refused at the place: %s', async (text, code, place) => {
    const [{ code: found, location }] = await checker.template({ path: 'a.template', text });
    expect([found, location!.line, location!.column]).toEqual([code, 1, text.indexOf(place) + 1]);
  });

  it('names the constraints that clash between instructions', async () => {
    const { code, message } = await refusalOf(fromTemplate(mips, 'ORI A, R0, 1\nXOR\nADD ?, A, A @ IntegerOverflow'));
    expect([code, message]).toEqual(['unsatisfiable', expect.stringContaining('add @ IntegerOverflow needs')]);
    const values = await refusalOf(fromTemplate(mips, 'AND ?, A, ? @ A < 5\nXOR ?, B, ? @ B == 3\nOR ?, A, ? @ A > 9'));
    expect(values.message).toMatch(/these clash: A < 5; A > 9$/);
    expect(values.location!.line).toBe(3);
  });

  it('names the constraints that clash between accesses', async () => {
    const text = 'LD @ hit<TLB>{loaded:A} && Uncached\nLD @ hit<TLB>{loaded:B} && A = B && hit<L1>';
    expect((await refusalOf(fromTemplate(mips, text))).message).toContain('A = B');
    const twice = 'a: LD @ hit<L1>\nLD @ TagEqual<L1>(a) && miss<L1>';
    expect((await refusalOf(fromTemplate(mips, twice))).message).toContain('access 2 cannot miss in L1');
  });

  it('is refused if it never ends or grows too long', async () => {
    expect((await refusalOf(fromTemplate(mips, 'again: J again\nNOP'))).message).toContain('runs more than');
    expect((await refusalOf(fromTemplate(mips, 'repeat 999 { repeat 999 { repeat 999 { NOP } } }'))).code).toBe(
      'too-large',
    );
  });
});
