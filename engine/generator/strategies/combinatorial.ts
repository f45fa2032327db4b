/** Short sequences of instructions, by their situations, by the dependencies between their registers. */
import type { Random } from '../../isa/index.ts';
import { bind, dependenciesBetween, isImplicit } from '../cases/dependencies.ts';
import { realise } from '../cases/realise.ts';
import type { Binding } from '../cases/scenario.ts';
import { digitsOf, scattering } from '../chance.ts';
import type { Profile } from '../instructions/catalogue.ts';
import { fail } from '../problems.ts';
import type { Goal, Strategy, Workshop } from '../workshop.ts';
import { PROOFS } from './single.ts';

export const MAX_SEQUENCE = 8;
const COUNT = 1000;
const DEPTH = 2;

export async function combinatorial(workshop: Workshop): Promise<Strategy> {
  const { catalogue, target, request } = workshop;
  const { length = 2, depth = DEPTH } = request;
  if (length < 1 || length > MAX_SEQUENCE)
    fail('out-of-range', `a sequence has from 1 to ${MAX_SEQUENCE} instructions`);
  // Instructions that change the processor's mode take part only where they are asked for.
  const all = (await catalogue.all()).filter((profile) =>
    request.include?.length
      ? !catalogue.rulesFor(profile).some(({ kind }) => kind === 'alone')
      : catalogue.isTame(profile) || catalogue.isTrap(profile),
  );
  if (all.length === 0) fail('no-instructions', 'no instruction is left that can be combined with others');
  const instructions = all.map(({ instruction }) => instruction);
  const pairs = Array.from({ length }, (_, to) =>
    Array.from({ length: Math.min(to, depth) }, (_, back) => [to - 1 - back, to]),
  ).flat();

  async function* goals(unit: bigint, random: Random): AsyncGenerator<Goal> {
    const profiles: Profile[] = [];
    for (const digit of digitsOf(unit, instructions.length, length))
      profiles.push(random.pick(await catalogue.profilesOf(instructions[digit])));
    const situations = await Promise.all(profiles.map((profile) => catalogue.ordinarySituations(profile)));
    const dependencies = pairs.map(([from, to]) => {
      const found = dependenciesBetween(target, profiles[from], profiles[to]);
      return found.some(isImplicit) ? found : [undefined, ...found];
    });
    const radices = [...situations, ...dependencies].map((choices) => BigInt(choices.length));
    const size = radices.reduce((product, radix) => product * radix, 1n);
    const scatter = scattering(size, random.word());
    for (let position = 0n; position < size; position++) {
      let rest = scatter(position);
      const digits = radices.map((radix) => {
        const digit = Number(rest % radix);
        rest /= radix;
        return digit;
      });
      const bindings = profiles.map(() => new Map<number, Binding>());
      const names = pairs.flatMap(([from, to], pair) => {
        const dependency = dependencies[pair][digits[length + pair]];
        if (dependency) bind(bindings, from, to, dependency, String(pair));
        return dependency ? (length > 2 ? `${from + 1}-${to + 1}: ` : '') + dependency.name : [];
      });
      const steps = profiles.map((profile, n) => ({
        profile,
        bindings: bindings[n],
        situations: [situations[n][digits[n]]],
      }));
      yield {
        situation: steps
          .map(({ profile, situations: [{ name }] }) => `${profile.instruction.name} @ ${name}`)
          .join('; '),
        dependency: names.join('; ') || 'none',
        attempts: 2 * PROOFS,
        proofs: PROOFS,
        write: (attempt) => realise(workshop, attempt, { steps }),
      };
    }
  }

  const paths = all.reduce((sum, { plain, raises }) => sum + plain.length + raises.length, 0);
  // Most pairs have a result and two sources each, which gives five dependencies besides none.
  const estimate = BigInt(paths) ** BigInt(length) * 6n ** BigInt(pairs.length);
  const units = BigInt(instructions.length) ** BigInt(length);
  return { units, estimate, unitsPerBatch: 50, count: COUNT, scatters: true, goals };
}
