/** The caches that share one kind of address, and how a program brings them into a wanted state. */
import type { Random } from '../../isa/index.ts';
import type { Attempt } from '../attempt.ts';
import { refute, reject } from '../problems.ts';
import { hex, type ProgramBuilder } from '../program/builder.ts';
import type { Pattern } from '../target/patterns.ts';
import type { Placement } from './addresses.ts';
import type { Link } from './conflicts.ts';
import { Survey, type Geometry } from './geometry.ts';
import { generalPlan, plan, type Filler, type GeneralMove, type Line, type Move, type State } from './planner.ts';

const MAX_ROUNDS = 8;
const MAX_CHANCES = 200;
const STIRS = 6;
/** Other addresses are often an easier puzzle, so the first attempts give up early. */
const PATIENCE = 4;
const FIRST_STATES = 120;
const MAX_STATES = 30_000;

export interface Means {
  readonly fill: Pattern;
  readonly refresh?: Pattern;
  /** Another address in the sets of `address` at some levels, or undefined where there are no more. */
  filler(address: bigint, levels: readonly Geometry[], number: number): bigint | undefined;
  isUsable(address: bigint): boolean;
}

interface Kind {
  readonly address: bigint;
  readonly levels: readonly Geometry[];
  readonly sets: readonly number[];
}

export class Hierarchy {
  readonly levels: readonly Geometry[];
  readonly #builder: ProgramBuilder;
  readonly #plans = new Map<string, ReturnType<typeof generalPlan>>();
  readonly #names: string;

  constructor(levels: readonly Geometry[], builder: ProgramBuilder) {
    this.levels = levels;
    this.#builder = builder;
    this.#names = levels.map(({ buffer }) => buffer.name).join(' and ');
  }

  holds(address: bigint): boolean {
    return this.levels.some(({ buffer }) => this.#builder.machine.locate(buffer.name, address));
  }

  #state(survey: Survey): State {
    const ways = survey.sets.flatMap(({ level, set }) =>
      this.#builder.machine.lines(this.levels[level].buffer.name, set),
    );
    return {
      lines: ways.map(({ valid, address }) => (valid ? survey.lineAt(address) : undefined)),
      ages: ways.map(({ age }) => age),
    };
  }

  /** The ways in which another line can share sets with a line of the stimulus, the deepest first. */
  #kinds({ wants }: Survey): Kind[] {
    const kinds = new Map<string, Kind>();
    for (let depth = this.levels.length; depth > 0; depth--) {
      for (const levels of [this.levels.slice(0, depth), [this.levels[depth - 1]]]) {
        const shared = levels.reduce((mask, { indexBits }) => mask | indexBits, 0n);
        for (const { line } of wants) {
          const sets = line.sets.map((set, level) => (this.levels[level].indexBits & ~shared ? -1 : set));
          if (sets[depth - 1] >= 0) kinds.set(String(sets), { address: line.address, levels, sets });
        }
      }
    }
    return [...kinds.values()];
  }

  /**
   * A line comes into an upper level only through the lower, and what evicts it from there passes through its upper
   * set. So the last line to enter that set is still in the lower level.
   */
  #isOverfull({ wants }: Survey): boolean {
    return wants.some(({ level, line }) => {
      const [upper, lower] = [this.levels[level], this.levels[level + 1]];
      if (!lower || upper.buffer.next !== lower.buffer || upper.indexBits & ~lower.indexBits) return false;
      const isAbsentBelow = (each: Line): boolean =>
        wants.find((want) => want.level === level + 1 && (want.line === each || want.victim === each))?.line === each &&
        wants.find((want) => want.level === level + 1 && want.line === each)?.hit === false;
      const isPresent = (each: Line): boolean => {
        const first = wants.find((want) => want.level === level && (want.line === each || want.victim === each));
        return !!first && (first.victim === each || first.hit);
      };
      const neighbours = new Set(
        wants.flatMap((want) => (want.line.sets[level] === line.sets[level] ? want.line : [])),
      );
      const needed = [...neighbours].filter((each) => isPresent(each) && isAbsentBelow(each));
      return needed.length >= (lower.buffer.inclusion === 'INCLUSIVE' ? 1 : upper.buffer.ways);
    });
  }

  /** For a puzzle that a short search does not solve. One long search serves all cases whose lines relate alike. */
  #generalPlan(survey: Survey, means: Means): Move[] | undefined {
    const { wants } = survey;
    const key = JSON.stringify(wants, (name, value: unknown) => (name === 'address' ? undefined : value));
    if (!this.#plans.has(key)) {
      const puzzle = {
        levels: this.levels.map(({ buffer }) => buffer),
        wants,
        canRefresh: !!means.refresh,
        effort: MAX_STATES,
      };
      this.#plans.set(
        key,
        generalPlan(
          puzzle,
          this.#kinds(survey).map(({ sets }) => sets),
        ),
      );
    }
    const moves = this.#plans.get(key)!;
    if (moves === 'impossible')
      refute(`no series of the target's accesses brings ${this.#names} into the state that it needs`);
    if (moves === 'unknown') return undefined;
    const fillers = this.#fillers(survey, means);
    const lineOf = (move: GeneralMove): Line | undefined =>
      'want' in move ? wants[move.want].line : fillers[move.filler](move.number);
    return moves.every(lineOf) ? moves.map((move) => ({ kind: move.kind, line: lineOf(move)! })) : undefined;
  }

  #fillers(survey: Survey, means: Means): Filler[] {
    const count = this.levels.reduce((sum, { buffer }) => sum + buffer.ways, 1);
    const isOwn = (line: Line): boolean =>
      survey.wants.some(
        ({ level, line: own }) => line.sets[level] === own.sets[level] && line.tags[level] === own.tags[level],
      );
    return this.#kinds(survey).map(({ address, levels }): Filler => {
      const lines: Line[] = [];
      let asked = 0;
      return (number) => {
        while (lines.length <= number && asked < count) {
          const other = means.filler(address, levels, asked++);
          if (other !== undefined && !isOwn(survey.lineAt(other))) lines.push(survey.lineAt(other));
        }
        return lines[number];
      };
    });
  }

  /** Whether the buffers are as wanted already, where that takes no simulation to see. */
  #isPlainlyReady({ wants }: Survey): boolean {
    const { machine } = this.#builder;
    return wants.every(
      ({ level, line, hit }, position) =>
        !wants.some(
          (other, each) => each < position && other.level === level && other.line.sets[level] === line.sets[level],
        ) && !!machine.locate(this.levels[level].buffer.name, line.address) === hit,
    );
  }

  #make({ kind, line }: Move, { wants }: Survey, { fill, refresh }: Means): void {
    const purpose = kind === 'refresh' ? 'use' : wants.some((want) => want.line === line) ? 'load' : 'evict with';
    this.#builder.use(
      kind === 'fill' ? fill : refresh!,
      [line.address],
      `${this.#names}: ${purpose} ${hex(line.address)}`,
    );
  }

  /**
   * Where victims are random there is nothing to plan: it loads what is missing and crowds out what is in the way,
   * until chance leaves all as wanted. Whether the stimulus then meets the right victim shows when it is replayed.
   */
  #prepareByChance(survey: Survey, means: Means, random: Random): boolean {
    const { machine } = this.#builder;
    const [fillers, kinds] = [this.#fillers(survey, means), this.#kinds(survey)];
    const needs = survey.wants
      .flatMap(({ level, line, hit, victim }) => [
        { level, line, need: hit ? 'in' : 'out' },
        ...(victim ? [{ level, line: victim, need: 'next' }] : []),
      ])
      .filter(
        (need, position, all) =>
          all.findIndex(({ level, line }) => level === need.level && line === need.line) === position,
      );
    const find = (level: number, { address }: Line): ReturnType<typeof machine.locate> =>
      machine.locate(this.levels[level].buffer.name, address);
    const crowd = (level: number, line: Line): Line | undefined => {
      const filler = fillers[kinds.findLastIndex(({ sets }) => sets[level] === line.sets[level])];
      let number = 0;
      while (filler(number) && this.holds(filler(number)!.address)) number++;
      return filler(number) ?? filler(random.below(number));
    };
    const isInTheWay = ({ level, line, need }: (typeof needs)[number]): boolean => {
      const found = need !== 'in' && find(level, line);
      if (!found || need === 'out') return !!found;
      const ways = machine.lines(this.levels[level].buffer.name, found.set);
      return ways.some(({ valid }) => !valid) || !!ways[found.way].rank;
    };
    // Each attempt thus meets other victims.
    for (let stirs = random.below(STIRS * needs.length); stirs > 0; stirs--) {
      const { level, line } = random.pick(needs);
      this.#make({ kind: 'fill', line: crowd(level, line) ?? line }, survey, means);
    }
    for (let chance = 0; chance < MAX_CHANCES; chance++) {
      const missing = needs.find(({ level, line, need }) => need !== 'out' && !find(level, line));
      const unmet = missing ?? needs.findLast(isInTheWay);
      if (!unmet) return true;
      const above = missing && this.levels.findIndex((_, level) => level < missing.level && find(level, missing.line));
      const line = above === -1 ? unmet.line : crowd(above ?? unmet.level, unmet.line);
      if (!line) break;
      this.#make({ kind: 'fill', line }, survey, means);
    }
    return false;
  }

  /** The simplified model knows nothing of write-backs, so the plan is made again until nothing is left to do. */
  #prepareByPlan(survey: Survey, means: Means, tried: number): boolean {
    const puzzle = {
      levels: this.levels.map(({ buffer }) => buffer),
      wants: survey.wants,
      fillers: this.#fillers(survey, means),
      canRefresh: !!means.refresh,
      effort: FIRST_STATES * (tried < PATIENCE ? 1 : 2 ** (tried % 8)),
      isUsable: ({ address }: Line): boolean => means.isUsable(address),
    };
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const found = plan({ ...puzzle, start: this.#state(survey) });
      const moves = typeof found !== 'string' ? found : round === 0 && this.#generalPlan(survey, means);
      if (!moves || moves.length === 0) return !!moves;
      for (const move of moves) this.#make(move, survey, means);
    }
    return false;
  }

  prepare(
    placements: readonly Placement[],
    links: readonly Link[],
    meansOf: () => Means,
    { random, round }: Attempt,
  ): void {
    const survey = new Survey(this.levels, placements, links);
    if (this.#isPlainlyReady(survey)) return;
    if (this.#isOverfull(survey))
      refute(`${this.#names}: the line that entered an upper set last is in the lower level too`);
    const means = meansOf();
    const isRandom = this.levels.some(({ buffer }) => buffer.eviction === 'RANDOM');
    if (isRandom ? this.#prepareByChance(survey, means, random) : this.#prepareByPlan(survey, means, round)) return;
    // This refutes the goal if nothing can succeed.
    this.#generalPlan(survey, means);
    reject(`no preparation of ${this.#names} was found`);
  }
}
