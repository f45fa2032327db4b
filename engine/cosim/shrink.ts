/** Cuts a failing program down to a short one that still fails in the same way, by leaving out lines of its text. */
import { hasErrors } from '../core/diagnostic.ts';
import { locate, type SourceText } from '../core/source.ts';
import { assemble, Problem, type Program } from '../isa/index.ts';
import type { Divergence } from './divergence.ts';
import type { Reference, Trial } from './reference.ts';
import type { Campaign } from './rig.ts';
import { flowsOf, sliceOf } from './slice.ts';

/** Leaving out a jump may lengthen the run a little before what it jumped over is left out too. */
const SLACK = 24;
const MOST_TRIALS = 1500;
/** The most instructions before the failing one that a slice keeps whole. */
const LONGEST_WINDOW = 256;
/** A program that stops the simulation costs a new one, which takes about as long as so many trials. */
const RESTART_TRIALS = 30;

export interface Failure {
  readonly source: SourceText;
  readonly trial: Trial;
  readonly divergence: Divergence;
}

/** A case of a generated program, in lines counted from 1. Its preparation ends at `stimulus`. */
export interface CaseLines {
  readonly first: number;
  readonly stimulus: number;
  readonly last: number;
}

/** Lines by their positions in the first text, from 0. */
type Unit = readonly number[];

const mnemonic = ({ instruction }: Divergence): string => instruction.split(' ')[0];
const LABEL = /^\s*([\w.$]+):\s*$/;

class Shrinker {
  private readonly reference: Reference;
  private readonly lines: readonly string[];
  private kept: readonly number[];
  private trials = 0;
  best: Failure;

  constructor(reference: Reference, failure: Failure) {
    this.reference = reference;
    this.best = failure;
    this.lines = failure.source.text.split(/\r\n?|\n/);
    this.kept = this.lines.map((_, line) => line);
  }

  *shrink(cases: readonly CaseLines[]): Campaign<void> {
    const wholes = cases.map(({ first, last }) => this.between(first, last));
    yield* this.leaveOut(wholes);
    const tested = new Set(cases.flatMap(({ stimulus, last }) => this.between(stimulus, last)));
    if (tested.size > LONGEST_WINDOW) {
      yield* this.slice(tested);
      yield* this.leaveOut(wholes);
    }
    yield* this.tryWithout(this.unexecuted());
    for (let before = Infinity; this.kept.length < before;) {
      before = this.kept.length;
      yield* this.leaveOut([...this.instructionLines(this.best.trial.program).keys()].map((line) => [line]));
      yield* this.tryWithout(this.kept.filter((line) => this.isIdle(line)));
      yield* this.leaveOut(this.directives());
    }
  }

  /** In long random code nearly every line leads to a check or an address, so that few can go one by one. */
  private *slice(candidates: ReadonlySet<number>): Campaign<void> {
    const { trial, divergence } = this.best;
    const flows = flowsOf(this.reference, trial.program, divergence.index + 1);
    const lines = [...this.instructionLines(trial.program)].filter(([line]) => candidates.has(line));
    for (let window = 1; window <= LONGEST_WINDOW; window *= 2) {
      const slice = sliceOf(flows, window);
      const others = lines.filter(([, addresses]) => !addresses.some((address) => slice.has(address)));
      if (yield* this.tryWithout(others.map(([line]) => line))) return;
    }
  }

  private between(first: number, last: number): Unit {
    return this.kept.filter((line) => line + 1 >= first && line + 1 <= last);
  }

  /** Many at a time and then fewer, from the end: what comes later tends to depend on what came before. */
  private *leaveOut(units: readonly Unit[]): Campaign<void> {
    const kept = new Set(this.kept);
    let left = units.filter((unit) => unit.some((line) => kept.has(line)));
    for (let size = 2 ** Math.floor(Math.log2(left.length)); size >= 1; size /= 2) {
      for (let end = left.length; end > 0; end -= size) {
        const start = Math.max(0, end - size);
        if (yield* this.tryWithout(left.slice(start, end).flat())) left = left.toSpliced(start, end - start);
      }
    }
  }

  private *tryWithout(dropped: readonly number[]): Campaign<boolean> {
    if (dropped.length === 0 || this.trials >= MOST_TRIALS) return false;
    const gone = new Set(dropped);
    const kept = this.kept.filter((line) => !gone.has(line));
    const source = { path: this.best.source.path, text: `${kept.map((line) => this.lines[line]).join('\n')}\n` };
    const trial = this.prepare(source);
    if (!trial) return false;
    const { divergence } = yield trial;
    this.trials += divergence?.subject === 'simulation' ? RESTART_TRIALS : 1;
    const earlier = this.best.divergence;
    if (divergence?.subject !== earlier.subject || mnemonic(divergence) !== mnemonic(earlier)) return false;
    this.best = { source, trial, divergence };
    this.kept = kept;
    return true;
  }

  /** Undefined when the text is no program, or when the model runs none of it. */
  private prepare(source: SourceText): Trial | undefined {
    const { program, diagnostics } = assemble(this.reference.specification, source);
    if (!program || hasErrors(diagnostics)) return undefined;
    try {
      const trial = this.reference.prepare(program, this.best.divergence.index + SLACK);
      return trial.length > 0 ? trial : undefined;
    } catch (thrown) {
      if (thrown instanceof Problem) return undefined;
      throw thrown;
    }
  }

  /** The addresses of the instructions on each kept line. */
  private instructionLines({ lines = [] }: Program): Map<number, bigint[]> {
    const groups = Map.groupBy(lines, ({ span }) => this.kept[locate(span).line - 1]);
    return new Map([...groups].map(([line, items]) => [line, items.map(({ address }) => address)]));
  }

  /** Each on its own, or with the block that it opens. `.set` stays, since it tells GNU as how to read the rest. */
  private directives(): Unit[] {
    const units: number[][] = [];
    let depth = 0;
    for (const line of this.kept) {
      const name = /^\s*\.(\w+)(\s|$)/.exec(this.lines[line])?.[1] ?? '';
      if (depth > 0) units.at(-1)?.push(line);
      else if (name !== '' && name !== 'set') units.push([line]);
      if (/^(macro|rept|irpc?|if\w*)$/.test(name)) depth++;
      if (/^end(m|r|if)$/.test(name)) depth--;
    }
    return units;
  }

  private unexecuted(): number[] {
    const { trial, divergence } = this.best;
    const executed = new Set<bigint | undefined>();
    this.reference.begin(trial.program);
    for (let step = 0; step < Math.min(trial.length, divergence.index + SLACK); step++) {
      executed.add(this.reference.step()?.pc);
    }
    return [...this.instructionLines(trial.program)]
      .filter(([line, addresses]) => !this.lines[line].includes(':') && !addresses.some((at) => executed.has(at)))
      .map(([line]) => line);
  }

  /** A blank line, a comment, or a label that nothing names. */
  private isIdle(line: number): boolean {
    const text = this.lines[line].trim();
    const label = LABEL.exec(text)?.[1];
    if (label === undefined) return text === '' || text.startsWith(this.reference.specification.board.comment);
    return (
      !/^\d+$/.test(label) && this.best.source.text.split(/[^\w.$]+/).filter((word) => word === label).length === 1
    );
  }
}

export function* shrink(reference: Reference, failure: Failure, cases: readonly CaseLines[]): Campaign<Failure> {
  const shrinker = new Shrinker(reference, failure);
  yield* shrinker.shrink(cases);
  return shrinker.best;
}
