/**
 * Finds the accesses that bring a hierarchy of caches into the state that a stimulus needs. It searches on a
 * simplified model of the few sets that matter, guided so that the largest buffer is put right first.
 */
import type { EvictionPolicy } from '../../isa/index.ts';

export interface Level {
  readonly ways: number;
  readonly eviction: EvictionPolicy;
}

export interface Line {
  readonly address: bigint;
  /** For each level: where its set begins in a state, or -1 for a set that does not matter; and its tag. */
  readonly sets: readonly number[];
  readonly tags: readonly number[];
}

/** The ways of all the sets that matter. An age is a time, or the used bit of PLRU. */
export interface State {
  readonly lines: (Line | undefined)[];
  readonly ages: number[];
}

/** A look-up that the stimulus makes. */
export interface Want {
  readonly level: number;
  readonly line: Line;
  readonly hit: boolean;
  readonly allocates: boolean;
  /** The line that it must evict, and those that it must not. */
  readonly victim?: Line;
  readonly spared: readonly Line[];
}

/** A fill is a load. A refresh uses a line wherever it is, and brings it in nowhere. */
export interface Move {
  readonly kind: 'fill' | 'refresh';
  readonly line: Line;
}

/** A supply of lines that stand in for each other. */
export type Filler = (number: number) => Line | undefined;

export interface Puzzle {
  readonly levels: readonly Level[];
  readonly start: State;
  readonly wants: readonly Want[];
  readonly fillers: readonly Filler[];
  /** Whether a line that happens to be in a buffer may be used. */
  isUsable(line: Line): boolean;
  readonly canRefresh: boolean;
  /** The most states to look at. */
  readonly effort: number;
}

interface Node {
  readonly state: State;
  readonly distance: number;
  readonly parent?: Node;
  readonly move?: Move;
  /** Those not tried yet. */
  moves?: Iterator<Move, undefined>;
}

/** How a line stands when the stimulus comes to need it in a set, out of it, or next to go. */
interface Finding {
  readonly level: number;
  readonly line: Line;
  readonly need: 'in' | 'out' | 'next';
  /** -1 where it is out. */
  readonly rank: number;
  steps: number;
  isSettled: boolean;
}

const copy = ({ lines, ages }: State): State => ({ lines: lines.slice(), ages: ages.slice() });

class Planner {
  readonly #puzzle: Puzzle;
  readonly #levels: readonly Level[];
  readonly #own: Line[];
  readonly #sets: { readonly level: number; readonly first: number }[];
  /** What a step at each level counts for. */
  readonly #weights: number[] = [];
  #clock: number;

  constructor(puzzle: Puzzle) {
    this.#puzzle = puzzle;
    this.#levels = puzzle.levels;
    this.#own = [...new Set(puzzle.wants.flatMap(({ line, victim }) => (victim ? [line, victim] : [line])))];
    const sets = new Map(puzzle.wants.map(({ level, line }) => [line.sets[level], level]));
    this.#sets = [...sets].map(([first, level]) => ({ level, first }));
    this.#clock = Math.max(1, ...puzzle.start.ages);
    let weight = 1;
    for (const { ways } of puzzle.levels) {
      this.#weights.push(weight);
      weight *= 2 * (ways + 1) * this.#own.length;
    }
  }

  #find({ lines }: State, level: number, { sets, tags }: Line): number {
    const first = sets[level];
    if (first < 0) return -1;
    for (let way = first; way < first + this.#levels[level].ways; way++)
      if (lines[way]?.tags[level] === tags[level]) return way;
    return -1;
  }

  /** How many lines the set can take in before this way is the victim. */
  #rank({ lines, ages }: State, level: number, first: number, way: number): number {
    let rank = 0;
    for (let other = first; other < first + this.#levels[level].ways; other++)
      if (!lines[other] || ages[other] < ages[way] || (ages[other] === ages[way] && other < way)) rank++;
    return rank;
  }

  #use({ ages }: State, level: number, first: number, way: number, isNew: boolean): void {
    const { eviction, ways } = this.#levels[level];
    if (eviction !== 'PLRU') return void (isNew || eviction === 'LRU' ? (ages[way] = ++this.#clock) : 0);
    ages[way] = 1;
    for (let other = first; other < first + ways; other++) if (ages[other] === 0) return;
    ages.fill(0, first, first + ways);
    ages[way] = 1;
  }

  /** Returns whether it hits. */
  #look(state: State, level: number, line: Line, allocates: boolean): boolean {
    const first = line.sets[level];
    const found = this.#find(state, level, line);
    if (found >= 0) this.#use(state, level, first, found, false);
    if (found >= 0 || first < 0 || !allocates) return found >= 0;
    let victim = first;
    for (let way = first; way < first + this.#levels[level].ways && state.lines[victim]; way++)
      if (!state.lines[way] || state.ages[way] < state.ages[victim]) victim = way;
    state.lines[victim] = line;
    this.#use(state, level, first, victim, true);
    return false;
  }

  #after(before: State, { kind, line }: Move): State {
    const state = copy(before);
    for (let level = 0; level < this.#levels.length; level++)
      if (this.#look(state, level, line, kind === 'fill') && kind === 'fill') break;
    return state;
  }

  /** Plays the stimulus, and estimates how far the state is from one in which it goes as wanted. */
  #distance(start: State): number {
    const state = copy(start);
    const findings: Finding[] = [];
    const note = (level: number, line: Line, need: Finding['need']): void => {
      const way = this.#find(state, level, line);
      const rank = way < 0 ? -1 : this.#rank(state, level, line.sets[level], way);
      findings.push({ level, line, need, rank, steps: 0, isSettled: false });
    };
    let distance = 0;
    for (const { level, line, hit, allocates, victim, spared } of this.#puzzle.wants) {
      note(level, line, hit ? 'in' : 'out');
      if (victim) note(level, victim, 'next');
      for (const other of allocates ? spared : []) {
        const way = this.#find(state, level, other);
        if (way >= 0 && this.#rank(state, level, other.sets[level], way) === 0) distance += this.#weights[level];
      }
      this.#look(state, level, line, allocates);
      // What the stimulus is to evict must not count as being in the way later.
      const way = victim ? this.#find(state, level, victim) : -1;
      if (way >= 0) state.lines[way] = line;
    }
    for (const finding of findings) {
      // A line that has yet to be loaded will then be the newest, except where a use does not count.
      const gap = findings.find((other) => other.line === finding.line && other.need !== 'out' && other.rank < 0);
      const { level, need, rank } = finding;
      const { ways, eviction } = this.#levels[level];
      const keepsItsPlace = rank >= 0 && gap && gap.level < level && eviction === 'FIFO';
      if (gap && !keepsItsPlace) finding.steps = need === 'in' ? 1 : ways + 1;
      else finding.steps = need === 'in' ? 0 : need === 'out' ? rank + 1 : rank;
      // To be loaded into a lower level, it must first leave this one.
      if (gap && gap.level > level && rank >= 0) finding.steps += rank + 1;
      finding.isSettled = !gap;
    }
    for (const { level, line, need, rank, steps, isSettled } of findings) {
      // Evictions that are still to be made at lower levels will pass through this set, and a line must outlast them.
      let coming = 0;
      for (const other of isSettled && need !== 'out' ? findings : [])
        if (other.level > level && other.line.sets[level] === line.sets[level]) coming += other.steps;
      const own = coming === 0 ? steps : Math.max(0, Math.min(coming, this.#levels[level].ways) - rank);
      distance += own * this.#weights[level];
    }
    return distance;
  }

  /** The most promising first. */
  *#moves(state: State): Generator<Move, undefined> {
    const { fillers, canRefresh, isUsable } = this.#puzzle;
    const isHeld = (line: Line): boolean => this.#levels.some((_, level) => this.#find(state, level, line) >= 0);
    for (const line of this.#own) yield { kind: 'fill', line };
    for (const filler of fillers) {
      let number = 0;
      while (filler(number) && isHeld(filler(number)!)) number++;
      if (filler(number)) yield { kind: 'fill', line: filler(number)! };
    }
    const held = [...new Set(state.lines)].filter((line): line is Line => !!line && isUsable(line));
    for (const line of held) if (!this.#own.includes(line)) yield { kind: 'fill', line };
    for (const line of canRefresh ? held : []) yield { kind: 'refresh', line };
  }

  /** The same for states that differ only in the names of lines that the stimulus does not use. */
  #key(state: State): string {
    const named = [...this.#own];
    const codes: number[] = [];
    for (const { level, first } of this.#sets) {
      const { ways, eviction } = this.#levels[level];
      const order: number[] = [];
      for (let way = first; way < first + ways; way++) {
        if (state.lines[way]) order[eviction === 'PLRU' ? way - first : this.#rank(state, level, first, way)] = way;
      }
      for (let place = 0; place < ways; place++) {
        const line = state.lines[order[place]];
        if (line && !named.includes(line)) named.push(line);
        if (!line) codes.push(0);
        else codes.push(1 + named.indexOf(line), eviction === 'PLRU' ? state.ages[order[place]] : 0, ...line.sets);
      }
    }
    return String.fromCharCode(...codes);
  }

  /** Takes the first move that helps, for as long as there is one. It is enough for most puzzles, and cheap. */
  #descend(start: Node): Node {
    for (const move of start.distance > 0 ? this.#moves(start.state) : []) {
      const state = this.#after(start.state, move);
      const distance = this.#distance(state);
      if (distance < start.distance) return this.#descend({ state, distance, parent: start, move });
    }
    return start;
  }

  /** Best first, and among equals the oldest, so that plans stay short. */
  #search(start: Node): Node | 'impossible' | 'unknown' {
    const seen = new Set([this.#key(start.state)]);
    const queues = new Map([[start.distance, [start]]]);
    while (queues.size > 0) {
      const least = Math.min(...queues.keys());
      const [node] = queues.get(least)!;
      if (least === 0) return node;
      const move = (node.moves ??= this.#moves(node.state)).next().value;
      if (!move) {
        queues.get(least)!.shift();
        if (queues.get(least)!.length === 0) queues.delete(least);
        continue;
      }
      const state = this.#after(node.state, move);
      if (seen.size === seen.add(this.#key(state)).size) continue;
      if (seen.size > this.#puzzle.effort) return 'unknown';
      const distance = this.#distance(state);
      if (!queues.has(distance)) queues.set(distance, []);
      queues.get(distance)!.push({ state, distance, parent: node, move });
    }
    return 'impossible';
  }

  plan(opening: readonly Move[] = []): Move[] | 'impossible' | 'unknown' {
    const start = opening.reduce((state, move) => this.#after(state, move), this.#puzzle.start);
    const near = this.#descend({ state: start, distance: this.#distance(start) });
    const end = near.distance === 0 ? near : this.#search(near);
    if (typeof end === 'string') return end;
    const moves: Move[] = [];
    for (let node: Node | undefined = end; node?.move; node = node.parent) moves.unshift(node.move);
    return [...opening, ...moves];
  }
}

/** `impossible` means that every state that the moves can reach has been seen. */
export function plan(puzzle: Puzzle): Move[] | 'impossible' | 'unknown' {
  return new Planner(puzzle).plan();
}

/** A move in terms that fit any addresses: on the line of a want, or on a filler by its kind and number. */
export type GeneralMove = Pick<Move, 'kind'> &
  ({ readonly want: number } | { readonly filler: number; readonly number: number });

/**
 * A plan that depends only on how the wanted lines relate. It begins by filling every set with other lines.
 * `kinds` are the sets of the fillers.
 */
export function generalPlan(
  puzzle: Pick<Puzzle, 'levels' | 'wants' | 'canRefresh' | 'effort'>,
  kinds: readonly (readonly number[])[],
): GeneralMove[] | 'impossible' | 'unknown' {
  const { wants } = puzzle;
  // Whatever a random victim can bring about, a well-chosen order of use can too.
  const levels = puzzle.levels.map(({ ways, eviction }): Level => ({
    ways,
    eviction: eviction === 'RANDOM' ? 'LRU' : eviction,
  }));
  let tag = -1;
  const supplies = kinds.map((): Line[] => []);
  const fillers = kinds.map(
    (sets, kind): Filler =>
      (number) =>
        (supplies[kind][number] ??= { address: 0n, sets, tags: Array<number>(levels.length).fill(tag--) }),
  );
  const sets = [...new Map(wants.map(({ level, line }) => [line.sets[level], level]))].sort(([, a], [, b]) => b - a);
  const size = Math.max(...sets.map(([first, level]) => first + levels[level].ways));
  const start = { lines: Array<Line | undefined>(size).fill(undefined), ages: Array<number>(size).fill(0) };
  const flush = new Map<number, number>();
  for (const [first, level] of sets) {
    const kind = kinds.findIndex((each) => each[level] === first);
    flush.set(kind, Math.max(flush.get(kind) ?? 0, levels[level].ways));
  }
  const opening = [...flush].flatMap(([kind, count]) =>
    Array.from({ length: count }, (_, n): Move => ({ kind: 'fill', line: fillers[kind](n)! })),
  );
  const moves = new Planner({ ...puzzle, levels, start, fillers, isUsable: () => true }).plan(opening);
  if (typeof moves === 'string') return moves;
  return moves.map(({ kind, line }) => {
    const filler = supplies.findIndex((lines) => lines.includes(line));
    return filler < 0
      ? { kind, want: wants.findIndex((want) => want.line === line) }
      : { kind, filler, number: supplies[filler].indexOf(line) };
  });
}
