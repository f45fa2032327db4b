import { afterAll, describe, expect, it } from 'vitest';
import {
  instructionSituations,
  Machine,
  mmuSituations,
  Solver,
  StepCollector,
  stopZ3,
  terms,
} from '../../../engine/isa/index.ts';
import { bundled, specificationOf, tiny } from './specifications.ts';
import { WREN, WREN_MMU } from './wren.ts';

afterAll(stopZ3);

const mips = bundled('mips64');
const formOf = (specification, name: string) => specification.instructions.find((each) => each.name === name).forms[0];
const namesOf = async (form) => (await instructionSituations(form)).map(({ name }) => name);
const pathsOf = (action: string) =>
  namesOf(
    formOf(specificationOf({ 'p.nml': tiny('reg a [card(32)] reg b [card(32)] reg X [4, card(8)]', action) }), 'go'),
  );

describe('the paths of an action', () => {
  it('leave out what cannot happen', async () => {
    expect(await pathsOf('if a + b != b + a || a * 2 == 7 then mark("Never"); endif;')).toEqual(['Default']);
    expect(await pathsOf('X[a<1..0>] = 1; if a<1..0> == 2 && X[2] == 0 then mark("Never"); endif;')).toEqual([
      'Default',
    ]);
  });

  it('include what only a solver would find', async () => {
    expect(await pathsOf('if a * a == 0x6b7a9cf9 * 0x6b7a9cf9 then mark("Rare"); endif;')).toEqual(['Rare', 'Default']);
  });

  it('leave out what is unpredictable or breaks an assertion', async () => {
    expect(
      await pathsOf(
        'assert(a < 9); if a == 1 then unpredicted; elif a == 2 then mark("Two"); elif a == 20 then mark("Never"); endif;',
      ),
    ).toEqual(['Two', 'Default']);
  });

  it('have distinct names', async () => {
    expect(await pathsOf('if a == 1 then b = 1; endif;')).toEqual(['Default', 'Default #2']);
  });
});

describe('MIPS64', () => {
  it.each([
    ['add', ['IntegerOverflow', 'Default']],
    ['beq', ['Taken', 'NotTaken']],
    ['ld', ['ReservedInstruction', 'AddressError', 'Default']],
  ])('has for %s the situations %j', async (name, names) => {
    expect(await namesOf(formOf(mips, name))).toEqual(names);
  });

  it('reaches each situation of each instruction on the model, from its witness', async () => {
    const machine = new Machine(mips, { buffers: false });
    const collector = new StepCollector();
    let count = 0;
    for (const {
      forms: [form],
      pseudo,
    } of mips.instructions) {
      for (const { name, witness, constraints, exception, labels, accesses } of pseudo
        ? []
        : await instructionSituations(form)) {
        expect(witness, `${form.name}: ${name} is undecided`).toBeDefined();
        // What an access meets is a situation of the MMU.
        if (accesses.length > 0) continue;
        machine.observe(undefined);
        for (const { storage, index, value } of witness!.cellsOf(constraints))
          machine.write(storage.name, Number(index), value);
        machine.observe(collector.observe);
        const { end } = machine.execute({
          form,
          values: form.operands.map(({ variable }) => witness!.variable(variable)),
        });
        const { marks, exception: raised } = collector.step!;
        expect([form.name, end, raised, [...marks, ...(raised ? [raised] : [])]]).toEqual([
          form.name,
          undefined,
          exception,
          labels,
        ]);
        count++;
      }
    }
    expect(count).toBeGreaterThan(700);
  }, 600_000);

  it('has a path through the MMU for each way in which a mapped load can end', async () => {
    const names = (await mmuSituations(mips, 'read')).map(({ name }) => name);
    expect(names).toEqual(
      expect.arrayContaining([
        'XUSEG DTLB.miss JTLB.miss TLBRefill',
        'XUSEG DTLB.hit Odd TLBInvalid',
        'XUSEG DTLB.miss JTLB.hit Even L1.miss L2.hit',
        'KSEG1 Uncached',
      ]),
    );
    expect(names.filter((name) => /TLBModified|KSEG1 L1/.test(name))).toEqual([]);
  });
});

it('leaves no path of the MIPS64 MMU or of RV32I undecided', async () => {
  const situations = [...(await mmuSituations(mips, 'read')), ...(await mmuSituations(mips, 'write'))];
  for (const { forms } of bundled('rv32i').instructions) situations.push(...(await instructionSituations(forms[0])));
  expect(situations.length).toBeGreaterThan(250);
  expect(situations.filter(({ witness }) => !witness).map(({ name }) => name)).toEqual([]);
});

it('finds the paths through the MMU of Wren', async () => {
  const situations = await mmuSituations(specificationOf({ 'wren.nml': WREN, 'wren.mmu': WREN_MMU }), 'read');
  expect(situations.map(({ name }) => name).sort()).toEqual([
    'HIGH MAP.hit NEAR.hit',
    'HIGH MAP.hit NEAR.miss',
    'HIGH MAP.hit ReadOnly',
    'HIGH MAP.miss NoPage',
    'NEAR.hit',
    'NEAR.miss',
  ]);
});

it('names the constraints that clash, and no others', async () => {
  const [x, y] = [terms.variable('x', 16), terms.variable('y', 16)];
  const constraints = [terms.less(x, y), terms.equal(terms.extract(x, 0, 1), terms.TRUE), terms.less(y, x)];
  expect(await new Solver().clash(constraints)).toEqual([0, 2]);
});
