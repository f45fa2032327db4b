/**
 * Looks for each fault of the example core with directed and with random programs, at one budget of instructions.
 * `npm run bench:faults [-- SEEDS]`; with `shrink` in place of SEEDS, finds every fault as `verify` does and shrinks it.
 */
import { firstFailure, shrunk, withLines, type Rig, type Subject } from '../../engine/cosim/index.ts';
import { stopZ3 } from '../../engine/isa/index.ts';
import { directedSuite, FAULTS, subjectsOf } from '../engine/cosim/faults.ts';
import { mipsRig } from '../engine/cosim/rigs.ts';
import { times } from '../support/seeded.ts';

/** Every instruction that the core retires counts: prologue, preparation, stimulus and check. */
const BUDGETS = [3_000, 10_000, 30_000, 100_000];
const BUDGET = Math.max(...BUDGETS);
/** Both sides get programs of about the same length, so that they pay alike for prologues. */
const RANDOM_CASES_PER_PROGRAM = 10;

const { specification } = mipsRig().reference;

/** The strategies take turns, so that a small budget sees them all. */
async function directed(seed: number): Promise<Subject[]> {
  const byStrategy = [...Map.groupBy(await directedSuite(specification, seed, 2), ({ name }) => name).values()];
  const turns = Math.max(...byStrategy.map(({ length }) => length));
  return times(turns, (turn) => byStrategy.flatMap((programs) => programs[turn] ?? [])).flat();
}

async function random(seed: number): Promise<Subject[]> {
  const request = { strategy: 'random', seed, count: Infinity, casesPerProgram: RANDOM_CASES_PER_PROGRAM } as const;
  const subjects = [];
  let instructions = 0;
  for await (const subject of subjectsOf(specification, request)) {
    subjects.push(subject);
    if ((instructions += subject.executed) > BUDGET) break;
  }
  return subjects;
}

/** How many instructions retire before the fault shows, in one simulation; Infinity past the budget. */
function cost(rig: Rig, subjects: readonly Subject[]): number {
  function* search() {
    let spent = 0;
    for (const { program } of subjects) {
      if (spent >= BUDGET) break;
      const trial = rig.reference.prepare(program, BUDGET - spent);
      const { divergence } = yield trial;
      if (divergence) return spent + divergence.index + 1;
      spent += trial.length;
    }
    return Infinity;
  }
  return rig.conduct(search());
}

async function compare(seeds: number): Promise<void> {
  const suites: Subject[][][] = [[], []];
  for (let seed = 1; seed <= seeds; seed++) {
    suites[0].push(await directed(seed));
    suites[1].push(await random(seed));
  }
  if (suites.flat().some((subjects) => cost(mipsRig(), subjects) < Infinity)) throw new Error('the sound core fails');
  const costs = FAULTS.map((fault) => {
    const rig = mipsRig(fault);
    const bySide = suites.map((side) => side.map((subjects) => cost(rig, subjects)));
    console.log(`${fault}: directed ${bySide[0].join(' ')}; random ${bySide[1].join(' ')}`);
    return bySide;
  });
  for (const budget of BUDGETS) {
    const found = (side: number) => times(seeds, (seed) => costs.filter((each) => each[side][seed] <= budget).length);
    console.log(
      `${budget} instructions, of ${FAULTS.length} faults: directed ${found(0).join(' ')}; random ${found(1).join(' ')}`,
    );
  }
}

async function shrinkAll(): Promise<void> {
  const subjects = [...(await directedSuite(specification, 1, 2)), ...(await random(1))];
  for (const fault of FAULTS) {
    const rig = mipsRig(fault);
    const found = await firstFailure(rig, subjects, () => undefined);
    const failure = found && withLines(rig, found);
    const [before, after] = failure
      ? [failure, shrunk(rig, failure, 'shrunk.s')].map(({ trial }) => trial.program.lines?.length)
      : [];
    console.log(
      `${fault}: ${failure ? `found by ${failure.subject.name}, shrunk from ${before} to ${after}` : 'NOT FOUND'}`,
    );
    if (before === after) process.exitCode = 1;
  }
}

await (process.argv[2] === 'shrink' ? shrinkAll() : compare(Number(process.argv[2] ?? 3)));
await stopZ3();
