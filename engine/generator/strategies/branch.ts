/** Control-flow graphs by their execution traces. Each trace is finite, so each program ends. */
import type { Random } from '../../isa/index.ts';
import type { Attempt } from '../attempt.ts';
import { feedablePlaces, patternSteps } from '../cases/layout.ts';
import { realise } from '../cases/realise.ts';
import type { Step } from '../cases/scenario.ts';
import { digitsOf } from '../chance.ts';
import type { Profile } from '../instructions/catalogue.ts';
import { Core } from '../pipeline/core.ts';
import { fail, reject } from '../problems.ts';
import type { Claims, Goal, Strategy, Workshop } from '../workshop.ts';

/** A block ends in a branch. The block after the last one is the exit. */
interface Block {
  readonly target: number;
  readonly isConditional: boolean;
}

type Trace = readonly { readonly block: number; readonly taken: boolean }[];

export const MAX_BRANCHES = 32;
export const MAX_BOUND = 8;
const BOUND = 2;
const COUNT = 2000;
const MAX_DEAD_ENDS = 20_000;
/** With more branches than this there are too few registers to give each its own. */
const FEW = 3;

/** Depth first. It ends with `undefined` if it gives up. */
function* tracesOf(blocks: readonly Block[], bound: number, random: Random): Generator<Trace | undefined> {
  const leadsOut = new Set([blocks.length]);
  for (let round = 0; round < blocks.length; round++) {
    blocks.forEach(({ target, isConditional }, block) => {
      if (leadsOut.has(target) || (isConditional && leadsOut.has(block + 1))) leadsOut.add(block);
    });
  }
  const runs = blocks.map(() => 0);
  let deadEnds = 0;
  function* from(block: number, trace: Trace): Generator<Trace> {
    if (block === blocks.length) {
      deadEnds = 0;
      return yield trace;
    }
    if (!leadsOut.has(block) || runs[block] === bound || deadEnds > MAX_DEAD_ENDS) return void deadEnds++;
    const { target, isConditional } = blocks[block];
    runs[block]++;
    for (const taken of !isConditional ? [true] : random.below(2) ? [true, false] : [false, true])
      yield* from(taken ? target : block + 1, [...trace, { block, taken }]);
    runs[block]--;
  }
  yield* from(0, []);
  if (deadEnds > MAX_DEAD_ENDS) yield undefined;
}

export async function branch(workshop: Workshop): Promise<Strategy> {
  const { catalogue, request, target } = workshop;
  const { length = 3, bound = BOUND } = request;
  if (length < 1 || length > MAX_BRANCHES) fail('out-of-range', `a graph has from 1 to ${MAX_BRANCHES} branches`);
  if (bound < 1 || bound > MAX_BOUND) fail('out-of-range', `a branch may run from 1 to ${MAX_BOUND} times`);
  const core = new Core(workshop);
  const jumps = (await catalogue.all()).filter((profile) => profile.jumps && catalogue.isTame(profile));
  const isAlwaysTaken = ({ plain }: Profile): boolean => plain.every((path) => catalogue.isTaken(path));
  const conditional = jumps.filter(
    (profile) => !isAlwaysTaken(profile) && feedablePlaces(workshop, profile).length > 0,
  );
  if (conditional.length === 0)
    fail('no-instructions', 'no conditional branch is left whose registers the target can load with "code next"');
  const unconditional = jumps.some(isAlwaysTaken) ? jumps.filter(isAlwaysTaken) : conditional;
  const fillers = await catalogue.fillers();
  const [nop, count] = [await patternSteps(workshop, 'nop'), await patternSteps(workshop, 'count')];

  async function write(attempt: Attempt, blocks: readonly Block[], trace: Trace): Promise<Claims> {
    const { random } = attempt;
    const filler = (): Step => {
      const profile = random.pick(fillers);
      return profile ? { profile, situations: profile.plain, optional: true } : nop[0];
    };
    const steps = blocks.flatMap(({ target: to, isConditional }, block): Step[] => {
      const profile = random.pick(isConditional ? conditional : unconditional);
      const own = trace.flatMap((each) => (each.block === block ? each.taken : []));
      const isFed = own.length > 1 || length > FEW;
      const slots = Array.from({ length: profile.delayed ? target.specification.board.delaySlots : 0 }, () =>
        random.below(2) ? filler() : count[0],
      );
      // Blocks count different amounts, so that the signature shows which of them ran.
      const counts = Array.from({ length: 1 + (block % 3) }, () => count).flat();
      const [first, ...body] = [...counts, ...(random.below(2) ? [filler()] : [])];
      const jump = {
        profile,
        situations: profile.plain,
        target: `block ${to}`,
        trace: own,
        isFed,
        optional: own.length === 0,
      };
      return [{ ...first, labels: [`block ${block}`] }, ...body, jump, ...slots];
    });
    const scenario = { steps, endLabels: [`block ${blocks.length}`], isHasty: attempt.round < 4 };
    const { executed, ...claims } = await realise(workshop, attempt, scenario);
    const predictions = core.predictions(executed);
    return { ...claims, steps: claims.steps.map((step, number) => ({ ...step, predicted: predictions[number] })) };
  }

  /** T and N for taken and not, in small letters where the predictor is wrong. */
  function traceText(blocks: readonly Block[], trace: Trace): string {
    const predictor = core.newPredictor();
    const letters = trace.flatMap(({ block, taken }) => {
      if (!blocks[block].isConditional) return [];
      const isRight = predictor.predict(block, blocks[block].target <= block) === taken;
      predictor.learn(block, taken);
      return isRight ? (taken ? 'T' : 'N') : taken ? 't' : 'n';
    });
    return `trace ${letters.join('') || 'with no choice'}`;
  }

  function* goals(unit: bigint, random: Random): Generator<Goal> {
    const blocks = digitsOf(unit, 2 * (length + 1), length).map((digit) => ({
      target: digit >> 1,
      isConditional: digit % 2 === 0,
    }));
    const situation = blocks
      .map(
        ({ target: to, isConditional }, block) =>
          `${block + 1}: ${isConditional ? 'if' : 'goto'} ${to === length ? 'end' : to + 1}`,
      )
      .join(', ');
    let isEndless = true;
    for (const trace of tracesOf(blocks, bound, random)) {
      isEndless = false;
      if (trace)
        yield { situation, dependency: traceText(blocks, trace), write: (attempt) => write(attempt, blocks, trace) };
      else
        yield {
          situation,
          dependency: 'other traces',
          attempts: 1,
          write: () => reject('the search for a trace was given up'),
        };
    }
    if (isEndless)
      yield { situation, dependency: 'any trace', reason: `no trace ends with each branch run at most ${bound} times` };
  }

  const units = BigInt(2 * (length + 1)) ** BigInt(length);
  return {
    units,
    estimate: (units * BigInt(bound + 1) ** BigInt(length)) / 2n,
    unitsPerBatch: 64,
    count: COUNT,
    scatters: true,
    goals,
  };
}
