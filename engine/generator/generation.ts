/** Works through the goals of a strategy in batches, each of which gives the same programs wherever it is run. */
import { Random } from '../isa/index.ts';
import { mixSeeds, scattering } from './chance.ts';
import type { Chunk, GoalResult, Processor, Request, TestCase } from './model.ts';
import { fail, Rejection } from './problems.ts';
import { strategyFor } from './strategies/table.ts';
import { Workshop, type Goal, type Strategy } from './workshop.ts';

export interface Plan {
  /** About how many goals there are. */
  readonly estimate: bigint;
  /** The most cases that will be written. */
  readonly count: number;
  readonly batches: bigint;
}

export const MAX_CASES_PER_PROGRAM = 9999;
const CASES_PER_PROGRAM = 200;
/** A program takes no further case once it is so long, which keeps its labels within reach of a jump. */
const PROGRAM_BYTES = 400_000;
const GOALS_PER_CHUNK = 5000;
const ATTEMPTS = 12;
/** Under a cap, a unit gives so many times its share of the cases, since many units give none. */
const SHARES = 6;
const PREFACE = -1n;

interface Numbered {
  readonly id: string;
  readonly seed: number;
  readonly unit: bigint;
  readonly goal: Goal;
}

export class Generation {
  readonly plan: Plan;
  readonly #workshop: Workshop;
  readonly #strategy: Strategy;
  readonly #seed: number;
  readonly #unitAt: (position: bigint) => bigint;
  /** The most cases from one unit. */
  readonly #share: number;

  /** Throws a `Problem` for a bad request, template or description. */
  static async open(processor: Processor, request: Request): Promise<Generation> {
    const workshop = new Workshop(processor, request);
    return new Generation(workshop, await strategyFor(workshop));
  }

  private constructor(workshop: Workshop, strategy: Strategy) {
    const { seed = 1, count = strategy.count ?? Infinity, only, casesPerProgram = 1 } = workshop.request;
    if (casesPerProgram < 1 || casesPerProgram > MAX_CASES_PER_PROGRAM)
      fail('out-of-range', `a program holds from 1 to ${MAX_CASES_PER_PROGRAM} cases`);
    const { units, estimate, unitsPerBatch, scatters } = strategy;
    const samples = scatters && count < estimate && !only;
    this.#workshop = workshop;
    this.#strategy = strategy;
    this.#seed = seed;
    this.#unitAt = samples ? scattering(units, seed) : (position): bigint => position;
    this.#share = samples ? Math.ceil((SHARES * count) / Math.min(count, Number(units))) : Infinity;
    if (samples && count < units) this.#share = 2;
    this.plan = { estimate, count, batches: only ? 1n : (units + BigInt(unitsPerBatch) - 1n) / BigInt(unitsPerBatch) };
  }

  #unitsOf(batch: bigint): bigint[] {
    const { only } = this.#workshop.request;
    const { units, unitsPerBatch } = this.#strategy;
    if (only)
      return [...new Set(only.flatMap((id) => /^\d+(?=\.)/.exec(id) ?? []))].map(BigInt).filter((unit) => unit < units);
    const positions = Array.from({ length: unitsPerBatch }, (_, each) => batch * BigInt(unitsPerBatch) + BigInt(each));
    return [...(batch === 0n ? [PREFACE] : []), ...positions.filter((position) => position < units).map(this.#unitAt)];
  }

  async *#goalsOf(unit: bigint): AsyncGenerator<Numbered> {
    const { only } = this.#workshop.request;
    const seed = mixSeeds(this.#seed, unit + 1n);
    let number = 0;
    for await (const goal of unit === PREFACE
      ? (this.#strategy.preface ?? [])
      : this.#strategy.goals(unit, new Random(seed))) {
      const id = `${unit === PREFACE ? 'all' : unit}.${++number}`;
      if (!only || only.includes(id)) yield { id, seed: mixSeeds(seed, number), unit, goal };
      if (only?.every((each) => !each.startsWith(`${unit}.`) || Number(each.split('.')[1]) <= number)) return;
    }
  }

  /** Writes the case for a goal, or returns what stood in the way. */
  async #write({ id, goal, seed }: Numbered, number: number): Promise<(TestCase & { stimuli: number }) | Rejection> {
    const { builder } = this.#workshop;
    const { situation, dependency, attempts = ATTEMPTS, proofs = Infinity } = goal;
    const title = dependency === 'none' ? situation : `${situation} | ${dependency}`;
    const mark = builder.mark();
    let refutations = 0;
    for (let round = 0; ; round++) {
      builder.heading(`Case ${number}: ${title}`);
      builder.label(`case${number}_prepare`);
      const starts = { preparation: builder.line, stimulus: 0, check: 0 };
      const begin = (part: 'stimulus' | 'check'): void => {
        builder.label(`case${number}_${part}`);
        starts[part] = builder.line;
      };
      const isLast = round + 1 >= attempts || refutations + 1 >= proofs;
      try {
        const random = new Random(mixSeeds(seed, round));
        const { steps, conflicts, hazards, table, stimuli } = await goal.write!({
          random,
          round,
          number,
          explains: isLast,
          begin,
        });
        builder.verdict(number);
        const preparation = [starts.preparation + 1, starts.stimulus - 1] as const;
        const [stimulus, check] = [
          [starts.stimulus + 1, starts.check - 1] as const,
          [starts.check + 1, builder.line] as const,
        ];
        return { number, goal: id, title, preparation, stimulus, check, steps, conflicts, hazards, table, stimuli };
      } catch (thrown) {
        if (!(thrown instanceof Rejection)) throw thrown;
        builder.rollBack(mark);
        refutations = thrown.proven ? refutations + 1 : 0;
        if (refutations >= proofs) return thrown;
        if (round + 1 >= attempts) return new Rejection(thrown.reason, false, thrown.causes);
      }
    }
  }

  #restart(): void {
    const { builder, memory, request, target } = this.#workshop;
    const source = request.template
      ? `the template ${request.template.path.replace(/^.*[\\/]/, '')}`
      : `the strategy ${request.strategy}`;
    builder.restart(`Self-checking tests of ${target.specification.name} from ${source}, with the seed ${this.#seed}.`);
    memory.restart();
    this.#strategy.restart?.();
  }

  /** The programs of one batch, with at most `limit` cases in all. A lower limit only cuts them short. */
  async *batch(batch: bigint, limit: number): AsyncGenerator<Chunk> {
    const { builder, request } = this.#workshop;
    const { casesPerProgram = request.only ? MAX_CASES_PER_PROGRAM : CASES_PER_PROGRAM } = request;
    let [cases, goals, stimuli, sampled, left] = [[] as TestCase[], [] as GoalResult[], 0, false, limit];
    const flush = (): Chunk => {
      const program =
        cases.length > 0 ? { ...builder.finish(), cases, executed: builder.machine.executed, stimuli } : undefined;
      const chunk = { program, goals, sampled };
      [cases, goals, stimuli, sampled] = [[], [], 0, false];
      return chunk;
    };
    this.#restart();
    for (const unit of this.#unitsOf(batch)) {
      let share = this.#share;
      for await (const numbered of this.#goalsOf(unit)) {
        if (left === 0 || share === 0) {
          sampled = true;
          break;
        }
        const { id, goal } = numbered;
        const common = { id, situation: goal.situation, dependency: goal.dependency };
        const written = goal.write && (await this.#write(numbered, cases.length + 1));
        if (!written) goals.push({ ...common, status: 'infeasible', reason: goal.reason });
        else if (written instanceof Rejection) {
          this.#strategy.refused?.(written);
          goals.push({ ...common, status: written.proven ? 'infeasible' : 'missed', reason: written.reason });
        } else {
          const { stimuli: own, ...testCase } = written;
          cases.push(testCase);
          goals.push({ ...common, status: 'covered', case: testCase.number });
          stimuli += own;
          left--;
          share--;
        }
        if (cases.length < casesPerProgram && builder.size < PROGRAM_BYTES && goals.length < GOALS_PER_CHUNK) continue;
        yield flush();
        this.#restart();
      }
      if (left === 0 && sampled) break;
    }
    if (goals.length > 0 || sampled) yield flush();
  }
}

/** Something that runs batches, one at a time: a `Generation` in this thread or in another. */
export type Lane = (batch: bigint, limit: number) => AsyncIterator<Chunk>;

const casesIn = ({ program }: Chunk): number => program?.cases.length ?? 0;

/** The chunks of all batches in order, whatever the number of lanes. The last is `sampled` if the cap left goals out. */
export async function* coordinate({ batches, count }: Plan, lanes: readonly Lane[]): AsyncGenerator<Chunk> {
  interface Running {
    readonly batch: bigint;
    readonly lane: Lane;
    readonly limit: number;
    readonly chunks: AsyncIterator<Chunk>;
    next: Promise<IteratorResult<Chunk>>;
  }
  let left = count;
  const pull = (chunks: AsyncIterator<Chunk>): Running['next'] => {
    const next = chunks.next();
    // A failure shows when its turn comes, or never if the cap is reached first.
    next.catch(() => undefined);
    return next;
  };
  const start = (batch: bigint, lane: Lane, limit: number): Running => {
    const chunks = lane(batch, limit);
    return { batch, lane, limit, chunks, next: pull(chunks) };
  };
  const queue = lanes.flatMap((lane, batch) => (batch < batches ? start(BigInt(batch), lane, left) : []));
  for (let running = queue.shift(); running; running = queue.shift()) {
    if (left === 0) return yield { goals: [], sampled: true };
    const limit = left;
    for (let given = 0, result = await running.next; !result.done; result = await running.next) {
      if (running.limit !== limit && casesIn(result.value) >= left) {
        // It began before the batches ahead of it had used up so much of the count.
        running = start(running.batch, running.lane, limit);
        for (let skipped = 0; skipped < given; skipped++)
          running.next = running.next.then(() => running!.chunks.next());
        continue;
      }
      given++;
      left -= casesIn(result.value);
      yield result.value;
      running.next = pull(running.chunks);
    }
    const following = running.batch + BigInt(lanes.length);
    if (following < batches && left > 0) queue.push(start(following, running.lane, left));
    else if (following < batches && queue.length === 0) yield { goals: [], sampled: true };
  }
}

/** Generates in this thread, as lazily as the chunks are asked for. Call `stopZ3` before the thread is to end. */
export async function* generate(processor: Processor, request: Request): AsyncGenerator<Chunk> {
  const generation = await Generation.open(processor, request);
  yield* coordinate(generation.plan, [(batch, limit) => generation.batch(batch, limit)]);
}
