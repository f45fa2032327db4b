import { describe, expect, it } from 'vitest';
import { coordinate, Generation, STRATEGIES, type Request } from '../../../engine/generator/index.ts';
import { Machine, StepCollector, writeElf } from '../../../engine/isa/index.ts';
import { BINUTILS, gnuCode, gnuElf, QEMU, qemuOutput } from '../../support/mips.ts';
import { describeWith } from '../../support/outside-checkers.ts';
import { programOf } from '../isa/specifications.ts';
import { corrupted, generated, outputOf, processorOf, refusalOf, ROUNDS } from './generating.ts';

const mips = processorOf('mips64');
const riscV = processorOf('rv32i');
const COUNTS = { single: Infinity, combinatorial: 100, random: 40, mmu: 150, pipeline: 150, branch: 120 };

describeWith([BINUTILS, QEMU], 'programs on QEMU', () => {
  it.each(STRATEGIES)(
    'pass for %s, and fail with the case when an expected value is wrong',
    async (strategy) => {
      const { programs, goals, withStatus } = await generated(mips, {
        strategy,
        count: COUNTS[strategy] * ROUNDS,
        seed: 2,
      });
      for (const { text } of programs) expect(qemuOutput(gnuElf(text))).toBe('PASS\n');
      const [first] = programs;
      const victim = first.cases.findLast(({ check }) =>
        first.text
          .split('\n')
          .slice(check[0] - 1, check[1])
          .join()
          .includes('# expect'),
      )!;
      expect(qemuOutput(gnuElf(corrupted(first, victim)))).toBe(`FAIL ${victim.number}\n`);

      // Our own image is the code that GNU as makes, one page on.
      const ours = first.image.segments[0].bytes.subarray(0x1000);
      expect(Buffer.from(gnuCode(first.text).subarray(0, ours.length)).equals(ours)).toBe(true);
      expect(qemuOutput(writeElf(mips.specification, first.image))).toBe('PASS\n');

      if (strategy !== 'single') return;
      expect(goals.length).toBeGreaterThan(800);
      expect([...withStatus('missed'), ...withStatus('infeasible')].map(({ situation }) => situation)).toEqual([
        'wait @ Default',
      ]);
    },
    300_000 * ROUNDS,
  );
});

describe('RV32I', () => {
  it.each(['single', 'combinatorial', 'random', 'pipeline', 'branch'] as const)(
    'gets self-checking programs from %s',
    async (strategy) => {
      const { programs, withStatus } = await generated(riscV, { strategy, count: strategy === 'random' ? 10 : 100 });
      expect(withStatus('missed')).toEqual([]);
      for (const { image } of programs) expect(outputOf(riscV, image)).toBe('PASS\n');
      const [first] = programs;
      expect(programOf(riscV.specification, first.text).segments).toEqual(first.image.segments);
      expect(outputOf(riscV, programOf(riscV.specification, corrupted(first, first.cases[6])))).toBe('FAIL 7\n');
    },
  );

  it('has no MMU to test', async () => {
    expect((await refusalOf(generated(riscV, { strategy: 'mmu' }))).code).toBe('no-mmu');
  });
});

describe('generation', () => {
  async function onLanes(request: Request, lanes: number) {
    const generations = await Promise.all(Array.from({ length: lanes }, () => Generation.open(mips, request)));
    const chunks = await Array.fromAsync(
      coordinate(
        generations[0].plan,
        generations.map((each) => (batch, limit) => each.batch(batch, limit)),
      ),
    );
    return chunks.flatMap(({ program, goals }) =>
      [program?.text ?? [], goals.map((goal) => JSON.stringify(goal))].flat(),
    );
  }

  it.each<Request>([
    { strategy: 'mmu', count: 130, casesPerProgram: 25 },
    { strategy: 'random', count: 9, length: 4000 },
    { strategy: 'branch', count: 150, casesPerProgram: 40 },
    { strategy: 'combinatorial', count: 150, include: ['ARITHMETIC', 'add.s', 'LOAD'] },
  ])(
    'gives the same for $strategy on any number of lanes, and something else for another seed',
    async (request) => {
      const alone = await onLanes(request, 1);
      expect(await onLanes(request, 3)).toEqual(alone);
      expect((await onLanes({ ...request, count: 2, seed: 2 }, 1)).find((text) => text.includes('case1'))).not.toEqual(
        (await onLanes({ ...request, count: 2 }, 1))
          .find((text) => text.includes('case1'))!
          .replace('seed 1', 'seed 2'),
      );
    },
    300_000,
  );

  it('knows the size of a vast request before it begins, and is lazy', async () => {
    const generation = await Generation.open(mips, { strategy: 'mmu', length: 8 });
    expect(generation.plan.estimate).toBeGreaterThan(10n ** 15n);
    expect((await generation.batch(generation.plan.batches / 3n, 2).next()).value.goals.length).toBeGreaterThan(0);
  });

  it('writes chosen goals again by themselves', async () => {
    const request = { strategy: 'mmu', count: 30 } as const;
    const chosen = (await generated(mips, request)).cases.filter((_, position) => position % 10 === 3);
    const { cases, programs } = await generated(mips, { ...request, only: chosen.map(({ goal }) => goal) });
    expect(cases.map(({ title }) => title)).toEqual(chosen.map(({ title }) => title));
    expect(programs.map(({ image }) => outputOf(mips, image))).toEqual(['PASS\n']);
  });

  it('leaves an excluded group out of the whole program', async () => {
    for (const strategy of ['random', 'mmu', 'branch'] as const) {
      const { programs } = await generated(mips, { strategy, count: 10, exclude: ['COP1'] });
      expect(programs[0].text).not.toMatch(/\$f\d|^\s+(\w+c1|bc1\w+) /m);
    }
  });

  it('counts a goal as missed, not covered, when the model does not do what was meant', async () => {
    const forgetful = processorOf('mips64', (files) => {
      files['tests.target'] = files['tests.target'].replace(
        'code set GPR\n  @load index, value',
        'code set GPR\n  @load index, 0',
      );
    });
    const { goals } = await generated(forgetful, { strategy: 'single', include: ['add'] });
    expect(goals.map(({ situation, status }) => `${situation} ${status}`).sort()).toEqual([
      'add @ Default covered',
      'add @ IntegerOverflow missed',
    ]);
  });
});

function stepsOf({ image }) {
  const machine = new Machine(mips.specification);
  const steps = [];
  machine.load(image);
  machine.observe(new StepCollector((step) => steps.push(step)).observe);
  machine.run(1_000_000);
  return steps;
}

describe('random programs', () => {
  it('reach every segment and buffer, take branches and raise exceptions', async () => {
    const steps = stepsOf((await generated(mips, { strategy: 'random', count: 30 })).programs[0]);
    const events = steps.flatMap(({ exception, marks, accesses }) => [
      exception,
      ...marks,
      ...accesses.flatMap(({ segment, buffers }) => [
        segment,
        ...buffers.map(({ buffer, kind }) => `${buffer} ${kind}`),
      ]),
    ]);
    const wanted = [
      'XUSEG',
      'XKPHYS',
      'DTLB evict',
      'L1 write-back',
      'L2 evict',
      'Taken',
      'NotTaken',
      'Trap',
      'AddressError',
      'TLBRefill',
    ];
    expect([...new Set(events)]).toEqual(expect.arrayContaining(wanted));
  });

  it('follow the weights', async () => {
    const request = {
      strategy: 'random',
      count: 1,
      length: 2000,
      include: ['xor', 'nor'],
      weights: { xor: 9, nor: 1 },
    } as const;
    const { programs, cases } = await generated(mips, request);
    const stimulus = programs[0].text.split('\n').slice(cases[0].stimulus[0] - 1, cases[0].stimulus[1]);
    expect(stimulus.filter((line) => / nor /.test(line)).length / 2000).toBeCloseTo(0.1, 1);
  });
});

describe('combinatorial cases', () => {
  it('take every situation with every dependency', async () => {
    const { goals, cases } = await generated(mips, { strategy: 'combinatorial', include: ['add'] });
    expect(new Set(goals.map(({ situation }) => situation)).size).toBe(4);
    const dependencies = ['none', 'RAW rd-rs', 'RAW rd-rt', 'WAR rs-rd', 'WAR rt-rd', 'WAW rd-rd'];
    expect(new Set(goals.map(({ dependency }) => dependency))).toEqual(new Set(dependencies));
    expect(cases).toHaveLength(24);
    for (const { steps } of cases.filter(({ title }) => title.endsWith('RAW rd-rt')))
      expect(steps[1].text.split(', ')[2]).toBe(/\$\d+/.exec(steps[0].text)![0]);
  });
});

describe('branch cases', () => {
  it('take every bounded trace of every graph, and give the reason where none ends', async () => {
    const { goals, cases } = await generated(mips, { strategy: 'branch', length: 1, bound: 3, predictor: 'counter:1' });
    expect(goals.map(({ situation, dependency, status }) => `${situation} | ${dependency} ${status}`).sort()).toEqual([
      '1: goto 1 | any trace infeasible',
      '1: goto end | trace with no choice covered',
      '1: if 1 | trace N covered',
      '1: if 1 | trace tTn covered',
      '1: if 1 | trace tn covered',
      '1: if end | trace N covered',
      '1: if end | trace t covered',
    ]);
    const branches = cases
      .find(({ title }) => title.endsWith('tTn'))!
      .steps.filter(({ predicted }) => predicted !== undefined);
    expect(branches.map(({ situation, predicted }) => `${situation} ${predicted}`)).toEqual([
      'Taken false',
      'Taken true',
      'NotTaken true',
    ]);
  });

  it('end for large random graphs too', async () => {
    const { programs, cases } = await generated(mips, { strategy: 'branch', length: 12, count: 20 });
    expect([cases.length, ...programs.map(({ image }) => outputOf(mips, image))]).toEqual([
      20,
      ...programs.map(() => 'PASS\n'),
    ]);
  });
});
