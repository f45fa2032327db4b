/** Every situation of every instruction. */
import type { Situation } from '../../isa/index.ts';
import { realise } from '../cases/realise.ts';
import type { Profile } from '../instructions/catalogue.ts';
import type { Goal, Strategy, Workshop } from '../workshop.ts';

/** One for each way of choosing registers. */
export const PROOFS = 3;
/** A usual average. The true count would take the solver, and the plan is stated before it starts. */
const SITUATIONS_EACH = 3n;

export function single(workshop: Workshop): Strategy {
  const { catalogue } = workshop;
  const { instructions } = catalogue;

  async function* goals(unit: bigint): AsyncGenerator<Goal> {
    const instruction = instructions[Number(unit)];
    const found: { profile: Profile; situation: Situation }[] = [];
    for (const profile of await catalogue.profilesOf(instruction))
      for (const situation of await catalogue.situations(profile)) found.push({ profile, situation });
    for (const [name, ways] of Map.groupBy(found, ({ situation }) => situation.name)) {
      if (!catalogue.isWanted(ways[0].situation)) continue;
      const common = { situation: `${instruction.name} @ ${name}`, dependency: 'none' };
      const reason = catalogue.obstacle(ways[0].profile, ways[0].situation);
      if (reason) yield { ...common, reason };
      else {
        yield {
          ...common,
          attempts: 4 * PROOFS * ways.length,
          proofs: PROOFS * ways.length,
          write(attempt) {
            const { profile, situation } = ways[(attempt.number + Math.floor(attempt.round / PROOFS)) % ways.length];
            return realise(workshop, attempt, { steps: [{ profile, situations: [situation] }] });
          },
        };
      }
    }
  }

  const units = BigInt(instructions.length);
  return { units, estimate: units * SITUATIONS_EACH, unitsPerBatch: 48, goals };
}
