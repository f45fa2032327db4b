import { describe, expect, it } from 'vitest';
import { BitSolver } from '../../../engine/generator/memory/bits.ts';
import { evaluate, Random, terms as T } from '../../../engine/isa/index.ts';
import { BINUTILS, QEMU } from '../../support/mips.ts';
import { describeWith } from '../../support/outside-checkers.ts';
import { Seeded, times } from '../../support/seeded.ts';
import { generated, outputOf, processorOf, ROUNDS } from './generating.ts';
import { conflictBetween, follow, type Shape } from './plain-mmu.ts';

const shape = (ways: number, indexBits: number, policy: string): Shape => ({ ways, indexBits, policy });
const BUNDLED = [shape(4, 7, 'LRU'), shape(4, 10, 'LRU')];
const SHAPES = {
  'the bundled caches': BUNDLED,
  'a direct-mapped L1': [shape(1, 8, 'LRU'), shape(2, 10, 'PLRU')],
  'FIFO over LRU': [shape(2, 4, 'FIFO'), shape(4, 6, 'LRU')],
  'PLRU over FIFO': [shape(8, 5, 'PLRU'), shape(4, 9, 'FIFO')],
};

/** Only the MMU specification changes. */
const withCaches = ([l1, l2]: readonly Shape[]) =>
  processorOf('mips64', (files) => {
    const values = { L1_WAYS: l1.ways, L1_INDEX_BITS: l1.indexBits, L2_WAYS: l2.ways, L2_INDEX_BITS: l2.indexBits };
    const policies = [l2.policy, l1.policy];
    files['mips64.mmu'] = files['mips64.mmu']
      .replace(/let (\w+) = \d+/g, (_, name) => `let ${name} = ${values[name]}`)
      .replace(/policy = LRU/g, () => `policy = ${policies.shift()}`);
  });

const mips = withCaches(BUNDLED);

describeWith([BINUTILS, QEMU], 'a plain cache simulator', () => {
  it.each(Object.entries(SHAPES))(
    'confirms the hits, misses and evictions with %s',
    async (_, shapes) => {
      const { programs } = await generated(withCaches(shapes), { strategy: 'mmu', count: 90 * ROUNDS, seed: 3 });
      const confirmed = new Set<string>();
      for (const program of programs) {
        const seen = follow(program, shapes);
        for (const { steps, conflicts, title } of program.cases) {
          const accesses = steps.map(({ line }) => seen.get(line)!);
          const claimed = steps.map(({ memory }) => memory!.situation.match(/\w+\.(hit|miss)/g) ?? []);
          expect(
            accesses.map(({ lookups }) => lookups),
            title,
          ).toEqual(claimed);
          for (const { from, to, buffer, conflict } of conflicts!) {
            expect(conflictBetween(accesses[from], accesses[to], buffer), title).toBe(conflict);
            confirmed.add(conflict);
          }
        }
      }
      expect([...confirmed]).toEqual(expect.arrayContaining(['TagReplaced', 'TagNotReplaced', 'IndexNotEqual']));
    },
    120_000 * ROUNDS,
  );
});

describe('the mmu strategy', () => {
  it('covers every feasible template of length 2', async () => {
    const { withStatus, cases } = await generated(mips, { strategy: 'mmu' });
    expect(withStatus('missed')).toEqual([]);
    expect(cases.length).toBeGreaterThan(11_000);
    expect(withStatus('infeasible').filter(({ reason }) => !reason)).toEqual([]);
    const used = new Set(cases.flatMap(({ steps }) => steps.map(({ text }) => text.split(' ')[0])));
    expect([...used]).toEqual(expect.arrayContaining(['lb', 'lh', 'lw', 'ld', 'sb', 'sh', 'sw', 'sd']));
  }, 600_000);

  const changed = { ...SHAPES, 'random victims': [shape(2, 7, 'RANDOM'), shape(2, 9, 'RANDOM')] };
  it.each(Object.entries(changed).slice(1))(
    'misses no template with %s',
    async (_, shapes) => {
      const processor = withCaches(shapes);
      const { withStatus, programs } = await generated(processor, {
        strategy: 'mmu',
        count: ROUNDS > 1 ? Infinity : 100,
      });
      expect(withStatus('missed')).toEqual([]);
      expect(outputOf(processor, programs[0].image)).toBe('PASS\n');
    },
    300_000 * ROUNDS,
  );

  it('discards two accesses that need one valid bit both set and clear, and says so', async () => {
    const exclude = [
      'STORE',
      'UNALIGNED',
      'COP1',
      'Odd',
      'UpperMapped',
      'XKPHYS',
      'KSEG0',
      'L1.hit',
      'L1.miss',
      'DTLB.miss',
    ];
    const { goals } = await generated(mips, { strategy: 'mmu', factor: 'none', exclude });
    const situation = 'read XUSEG DTLB.hit Even Uncached; read XUSEG DTLB.hit Even TLBInvalid';
    const statusOf = (dependency: string) =>
      goals.find((goal) => goal.situation === situation && goal.dependency === dependency)!;
    expect(statusOf('DTLB.TagEqual').status).toBe('infeasible');
    expect(statusOf('DTLB.TagEqual').reason).toMatch(
      /access 1 needs not \(page.V == 0\).*access 2 needs page.V == 0.*TagEqual/,
    );
    expect(statusOf('DTLB.TagNotReplaced').status).toBe('covered');
  });

  it('knows that a buffer with one set or no eviction lacks some conflicts', async () => {
    const { goals } = await generated(mips, { strategy: 'mmu', count: 1 });
    const reasonFor = (dependency: string) => goals.find((goal) => goal.dependency === dependency)?.reason;
    expect(reasonFor('JTLB.TagReplaced')).toBe('JTLB never evicts');
    expect(reasonFor('DTLB.IndexNotEqual')).toBe('DTLB has one set');
    expect(reasonFor('L1.IndexNotEqual L2.TagEqual')).toBeDefined();
  });

  it('links no accesses that lie further apart than the depth', async () => {
    const { cases } = await generated(mips, { strategy: 'mmu', length: 4, depth: 1, count: 20 });
    const distances = cases.flatMap(({ conflicts }) => conflicts!.map(({ from, to }) => to - from));
    expect([cases.length, new Set(distances)]).toEqual([20, new Set([1])]);
  });

  it('prepares nothing for an access whose buffers are ready', async () => {
    const template = {
      path: 'a.template',
      text: 'LD ?, ?(?) @ hit<L1> && hit<DTLB> && va = 0x4000 && pa = 0x2000000 && Even',
    };
    const { programs } = await generated(mips, { template, count: 6 });
    expect(programs[0].text.match(/# L1 and L2: load/g)?.length ?? 0).toBeLessThanOrEqual(1);
    expect(programs[0].cases).toHaveLength(6);
  });
});

describe('the light solver', () => {
  it('agrees with trying every value', () => {
    const random = new Seeded(11);
    const verdicts = new Set<boolean>();
    for (let round = 0; round < 300 * ROUNDS; round++) {
      const variables = times(3, (number) => T.variable(`v${number}`, 3));
      const word = (depth: number) =>
        depth === 0 || random.oneIn(3)
          ? random.pick([...variables, T.constant(3, random.below(8))])
          : T.binary(random.pick(['and', 'or', 'xor', 'add', 'sub'] as const), word(depth - 1), word(depth - 1));
      const test = () => random.pick([T.equal, T.less])(word(2), word(1));
      const conditions = times(random.between(1, 4), () =>
        random.pick([test, () => T.not(test()), () => T.any([test(), test()])])(),
      );
      const holds = (valuation) => conditions.every((condition) => evaluate(condition, valuation) === 1n);
      const exists = times(512, (bits) =>
        holds({ variable: (each) => BigInt((bits >> (3 * variables.indexOf(each))) & 7) }),
      ).includes(true);
      const values = new BitSolver().solve(conditions, variables, new Random(round));
      if (values === undefined) continue;
      expect(values && holds(values)).toBe(exists);
      verdicts.add(exists);
    }
    expect(verdicts.size).toBe(2);
  });
});
