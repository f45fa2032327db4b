/** The caches that share one kind of address, and how a program brings them into a wanted state. */
import { evaluate, initialAddress, type MmuBuffer, type Term } from '../../isa/index.ts';
import { refute, reject } from '../problems.ts';
import { hex, type ProgramBuilder } from '../program/builder.ts';
import type { Pattern } from '../target/patterns.ts';
import type { Attempt } from '../workshop.ts';
import type { Placement } from './addresses.ts';
import type { Link } from './conflicts.ts';
import {
  generalPlan,
  plan,
  type GeneralMove,
  type Move,
  type Filler,
  type Line,
  type State,
  type Want,
} from './planner.ts';
import { setTerm, type MemoryPaths } from './paths.ts';

const MAX_ROUNDS = 300;
const STIRS = 10;
/** Other addresses are often an easier puzzle, so the first attempts give up early. */
const PATIENCE = 4;
const FIRST_STATES = 120;
const MAX_STATES = 30_000;

/** Cuts addresses as one buffer does. */
export class Geometry {
  readonly buffer: MmuBuffer;
  /** The bits of an address that decide its set. */
  readonly indexBits: bigint;
  readonly #index: Term;
  readonly #tag: Term;
  readonly #extra: bigint;
  readonly #low: bigint;

  constructor(buffer: MmuBuffer, paths: MemoryPaths) {
    this.buffer = buffer;
    this.#index = paths.inBaseline(setTerm(buffer, buffer.index));
    this.#tag = paths.inBaseline(buffer.tag);
    this.#extra = initialAddress(buffer.addressType, 0n);
    this.#low = BigInt(buffer.addressType.low);
    const bits = Array.from({ length: buffer.addressType.width }, (_, bit) => 1n << BigInt(bit));
    this.indexBits = bits.reduce((mask, bit) => (this.setOf(bit) === this.setOf(0n) ? mask : mask | bit), 0n);
  }

  #value(term: Term, address: bigint): bigint {
    const whole = this.#extra | (address << this.#low);
    if (term.op === 'extract' && term.args[0].op === 'var')
      return BigInt.asUintN(term.width, whole >> BigInt(term.low));
    return evaluate(term, { variable: () => whole });
  }

  setOf(address: bigint): number {
    return Number(this.#value(this.#index, address));
  }

  tagOf(address: bigint): bigint {
    return this.#value(this.#tag, address);
  }

  sharesLine(a: bigint, b: bigint): boolean {
    return this.setOf(a) === this.setOf(b) && this.tagOf(a) === this.tagOf(b);
  }
}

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

/** The sets that a stimulus uses, and the lines that have to do with them. */
class Survey {
  readonly wants: Want[] = [];
  readonly sets: { readonly level: number; readonly set: number; readonly first: number }[] = [];
  readonly #levels: readonly Geometry[];
  readonly #lines = new Map<string, Line>();
  readonly #byAddress = new Map<bigint, Line>();
  readonly #tags = new Map<bigint, number>();

  constructor(levels: readonly Geometry[], placements: readonly Placement[], links: readonly Link[]) {
    this.#levels = levels;
    const levelOf = (wanted: MmuBuffer): number => levels.findIndex(({ buffer }) => buffer === wanted);
    const looks = placements.flatMap(({ lookups }, access) =>
      lookups.flatMap((look) => (levelOf(look.buffer) < 0 ? [] : { ...look, access, level: levelOf(look.buffer) })),
    );
    let size = 0;
    for (const { level, address, buffer } of looks) {
      const set = levels[level].setOf(address);
      if (this.sets.some((each) => each.level === level && each.set === set)) continue;
      this.sets.push({ level, set, first: size });
      size += buffer.ways;
    }
    for (const { level, address, buffer, hit, allocates, access } of looks) {
      const others = (conflict: string): Line[] =>
        links
          .filter((link) => link.from === access && link.buffer === buffer && link.conflict === conflict)
          .map(({ to }) => this.lineAt(looks.find((look) => look.access === to && look.level === level)!.address));
      const line = this.lineAt(address);
      this.wants.push({
        level,
        line,
        hit,
        allocates,
        victim: others('TagReplaced')[0],
        spared: others('TagNotReplaced'),
      });
    }
  }

  lineAt(address: bigint): Line {
    if (!this.#byAddress.has(address)) this.#byAddress.set(address, this.#lineAt(address));
    return this.#byAddress.get(address)!;
  }

  #lineAt(address: bigint): Line {
    const numbers = this.#levels.map((geometry) => geometry.setOf(address));
    const tags = this.#levels.map((geometry) => {
      const tag = geometry.tagOf(address);
      if (!this.#tags.has(tag)) this.#tags.set(tag, this.#tags.size);
      return this.#tags.get(tag)!;
    });
    const key = `${numbers} ${tags}`;
    if (!this.#lines.has(key)) {
      const sets = numbers.map(
        (set, level) => this.sets.find((each) => each.level === level && each.set === set)?.first ?? -1,
      );
      this.#lines.set(key, { address, sets, tags });
    }
    return this.#lines.get(key)!;
  }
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
    const state: State = { lines: [], ages: [] };
    for (const { level, set } of survey.sets) {
      const { name, eviction } = this.levels[level].buffer;
      for (const { valid, address, age } of this.#builder.machine.lines(name, set)) {
        const line = valid ? survey.lineAt(address) : undefined;
        state.lines.push(line);
        if (eviction !== 'RANDOM') state.ages.push(age);
        else {
          // Any line may be the victim. The plan hopes for the best, and is made again after each step.
          const own = survey.wants.filter((want) => want.level === level);
          const goes = own.some((want) => want.victim === line || (want.line === line && !want.hit));
          state.ages.push(goes ? 1 : own.some((want) => want.line === line) ? 3 : 2);
        }
      }
    }
    return state;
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

  prepare(
    placements: readonly Placement[],
    links: readonly Link[],
    means: () => Means,
    { random, round: tried }: Attempt,
  ): void {
    const survey = new Survey(this.levels, placements, links);
    if (this.#isPlainlyReady(survey)) return;
    const { fill, refresh, isUsable } = means();
    const fillers = this.#fillers(survey, means());
    const levels = this.levels.map(({ buffer }) => buffer);
    const names = this.#names;
    if (this.#isOverfull(survey)) refute(`${names}: the line that entered an upper set last is in the lower level too`);
    const isRandom = levels.some(({ eviction }) => eviction === 'RANDOM');
    // Each attempt then meets other victims.
    const stirring = (filler: Filler): Line[] =>
      Array.from({ length: random.below(STIRS) }, (_, n) => filler(n) ?? []).flat();
    for (const line of isRandom ? fillers.flatMap(stirring) : [])
      this.#builder.use(fill, [line.address], `${names}: stir with ${hex(line.address)}`);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const { wants } = survey;
      const start = this.#state(survey);
      let moves: ReturnType<typeof plan> | undefined = plan({
        levels,
        start,
        wants,
        fillers,
        canRefresh: !!refresh,
        effort: FIRST_STATES * (tried < PATIENCE || isRandom ? 1 : 2 ** (tried % 8)),
        isUsable: ({ address }) => isUsable(address),
      });
      if (typeof moves === 'string') moves = round === 0 ? this.#generalPlan(survey, means()) : undefined;
      if (!moves) break;
      if (moves.length === 0) return;
      for (const { kind, line } of isRandom ? moves.slice(0, 1) : moves) {
        const purpose = kind === 'refresh' ? 'use' : wants.some((want) => want.line === line) ? 'load' : 'evict with';
        this.#builder.use(
          kind === 'fill' ? fill : refresh!,
          [line.address],
          `${names}: ${purpose} ${hex(line.address)}`,
        );
      }
    }
    reject(`no preparation of ${names} was found`);
  }
}
