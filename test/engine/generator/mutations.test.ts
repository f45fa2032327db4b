/** Mutation fuzzing of the generator's readers. VERSTAK_ROUNDS multiplies the mutants, and VERSTAK_SEED picks others. */
import { globSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Checker } from '../../../engine/generator/index.ts';
import { Problem } from '../../../engine/isa/index.ts';
import { Seeded } from '../../support/seeded.ts';
import { generated, outputOf, processorOf, ROUNDS } from './generating.ts';

const FIRST_SEED = Number(process.env.VERSTAK_SEED ?? 1) * 1_000_000;
const STRAYS = [
  ...'(){}[]<>;:,.?@=!&|"\\\0\u00a0“–≠Ж\n',
  '..',
  '...',
  '>>',
  '||',
  '&&',
  '/*',
  '0',
  '0x',
  '999',
  '9'.repeat(99),
  'end',
  'constructor',
  '__proto__',
];
const processors = { mips64: processorOf('mips64'), rv32i: processorOf('rv32i') };
const checkers = { mips64: new Checker(processors.mips64), rv32i: new Checker(processors.rv32i) };

function mutated(text: string, random: Seeded) {
  const words = text.replace(/\/\/.*/g, '').match(/[\w$]+|\s+|[^]/g)!;
  const lines = words.join('').split('\n');
  const at = random.below(words.length);
  const kind = random.below(6);
  if (kind === 0) return lines.toSpliced(random.below(lines.length), 1).join('\n');
  if (kind === 1) return lines.toSpliced(random.below(lines.length), 0, random.pick(lines)).join('\n');
  if (kind === 2) return words.slice(0, at).join('');
  const like = words.filter((word) => /\w/.test(word) === /\w/.test(words[at]));
  return words.toSpliced(at, random.below(4) ? 1 : 0, random.pick(kind === 3 ? STRAYS : like)).join('');
}

it.each([
  ['template', 'mips64', 'examples/mips-tests/*.template', 120],
  ['pipeline', 'rv32i', 'engine/isa/specs/*/core.pipeline', 200],
  ['target', 'rv32i', 'engine/isa/specs/rv32i/tests.target', 150],
] as const)(
  'a damaged %s gets a located error or gives a program that runs',
  async (kind, isa, pattern, mutants) => {
    const texts = globSync(pattern)
      .sort()
      .map((path) => readFileSync(path, 'utf8'));
    const outcomes = new Set<string>();
    for (let seed = FIRST_SEED; seed < FIRST_SEED + mutants * ROUNDS; seed++) {
      const random = new Seeded(seed);
      const source = { path: `a.${kind}`, text: mutated(random.pick(texts), random) };
      try {
        const errors = (await checkers[isa][kind](source)).filter(({ severity }) => severity === 'error');
        outcomes.add(errors.length > 0 ? 'refused' : 'accepted');
        if (errors.length > 0) expect(errors[0].location).toBeDefined();
        if (errors.length > 0 || seed % 4) continue;
        const processor =
          kind === 'target'
            ? { ...processors[isa], readBeside: (name) => (name.endsWith(kind) ? source : undefined) }
            : processors[isa];
        const request = {
          template: { template: source },
          pipeline: { strategy: 'pipeline', pipeline: source },
          target: { strategy: 'random', length: 30 },
        }[kind];
        const { programs } = await generated(processor, { ...request, count: 2 });
        // A changed target may print anything.
        for (const { image } of kind === 'target' ? [] : programs) expect(outputOf(processor, image)).toBe('PASS\n');
      } catch (error) {
        if (!(error instanceof Problem)) throw new Error(`seed ${seed}:\n${source.text}`, { cause: error });
      }
    }
    expect(outcomes.size).toBe(2);
  },
  200_000 * ROUNDS,
);
