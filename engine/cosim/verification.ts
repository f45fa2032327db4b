/** Runs programs on a core until one fails, then shrinks that one and runs it again under close watch. */
import type { PipelineTable } from '../core/pipeline-table.ts';
import { locate, spanText, type Location, type SourceText } from '../core/source.ts';
import type { TestCase } from '../generator/index.ts';
import { assemble, sourceAt, type Program } from '../isa/index.ts';
import type { TraceWriter } from '../trace/writer.ts';
import { CLOCK_PERIOD } from './bench.ts';
import type { Divergence } from './divergence.ts';
import { PipelineRecorder } from './pipeline.ts';
import type { Trial } from './reference.ts';
import type { Campaign, Rig } from './rig.ts';
import { shrink } from './shrink.ts';

/** Each batch is one simulation. The first is small, so that a badly broken core is told so at once. */
const FIRST_BATCH_INSTRUCTIONS = 10_000;
const MOST_BATCH_INSTRUCTIONS = 640_000;
/** How many instructions after the failing one are still run for the waveforms. */
const AFTERMATH = 8;

export interface Subject {
  readonly name: string;
  readonly program: Program;
  /** Absent for an executable, which cannot be shrunk. */
  readonly source?: SourceText;
  readonly cases?: readonly TestCase[];
}

export interface Passed {
  readonly subject: Subject;
  readonly trial: Trial;
  readonly cycles: number;
}

export interface Failed {
  readonly subject: Subject;
  readonly trial: Trial;
  readonly divergence: Divergence;
}

/** What the generator meant to happen where the core failed. */
export interface Intention {
  readonly case: number;
  readonly title: string;
  readonly part: 'preparation' | 'stimulus' | 'check';
  /** Of the failing instruction, where it is one of the stimulus. */
  readonly situation?: string;
}

export interface Examination extends Failed {
  readonly location?: Location;
  /** In the middle of the failing cycle, in femtoseconds. */
  readonly time: bigint;
  readonly pipeline?: PipelineTable;
}

/** `passed` is told of each program that the core runs as the model does. */
export async function firstFailure(
  rig: Rig,
  subjects: AsyncIterable<Subject> | Iterable<Subject>,
  passed: (result: Passed) => void,
): Promise<Failed | undefined> {
  function* inTurn(batch: readonly Pick<Failed, 'subject' | 'trial'>[]): Campaign<Failed | undefined> {
    for (const { subject, trial } of batch) {
      const { divergence, cycles } = yield trial;
      if (divergence) return { subject, trial, divergence };
      passed({ subject, trial, cycles });
    }
    return undefined;
  }

  const waiting: Pick<Failed, 'subject' | 'trial'>[] = [];
  let [instructions, batchSize] = [0, FIRST_BATCH_INSTRUCTIONS];
  for await (const subject of subjects) {
    const trial = rig.reference.prepare(subject.program);
    waiting.push({ subject, trial });
    instructions += trial.length;
    if (instructions < batchSize) continue;
    const failure = rig.conduct(inTurn(waiting.splice(0)));
    if (failure) return failure;
    [instructions, batchSize] = [0, Math.min(4 * batchSize, MOST_BATCH_INSTRUCTIONS)];
  }
  return rig.conduct(inTurn(waiting));
}

/** A generated image does not know the lines of its text; the same text, assembled, does. */
export function withLines(rig: Rig, failure: Failed): Failed {
  const { source, program } = failure.subject;
  const assembled = source && !program.lines ? assemble(rig.reference.specification, source).program : undefined;
  return assembled ? { ...failure, trial: { ...failure.trial, program: assembled } } : failure;
}

export function locationOf({ trial, divergence }: Failed): Location | undefined {
  const span = sourceAt(trial.program, divergence.pc);
  return span && locate(span);
}

/** An instruction of a handler belongs to the case that was last under way. */
export function intentionOf(rig: Rig, { subject: { cases = [] }, trial, divergence }: Failed): Intention | undefined {
  let found: Intention | undefined;
  rig.reference.begin(trial.program);
  for (let index = 0; index <= divergence.index && cases.length > 0; index++) {
    const span = sourceAt(trial.program, rig.reference.step()?.pc ?? -1n);
    const line = span ? locate(span).line : 0;
    const within = cases.find(({ preparation, check }) => preparation[0] <= line && line <= check[1]);
    if (!within) continue;
    const step = within.steps.find((each) => each.line === line);
    found = {
      case: within.number,
      title: within.title,
      part: line < within.stimulus[0] ? 'preparation' : line < within.check[0] ? 'stimulus' : 'check',
      situation: step && [step.situation, step.memory?.situation].filter(Boolean).join(', '),
    };
  }
  return found;
}

/** Gives the failure itself where there is no text to shrink, or where the short program passes in a fresh simulation. */
export function shrunk(rig: Rig, failure: Failed, path: string): Failed {
  const { subject, trial, divergence } = failure;
  if (!subject.source) return failure;
  const cases = (subject.cases ?? []).map(({ preparation, stimulus, check }) => ({
    first: preparation[0] - 1,
    stimulus: stimulus[0],
    last: check[1],
  }));
  const short = rig.conduct(shrink(rig.reference, { source: { ...subject.source, path }, trial, divergence }, cases));
  const again = short.trial === trial ? undefined : rig.run(short.trial).divergence;
  if (!again) return failure;
  const { program } = short.trial;
  return { subject: { name: path, program, source: short.source }, trial: short.trial, divergence: again };
}

/** Undefined where the program passes in a simulation of its own, so that it failed by what others had left behind. */
export function examine(rig: Rig, failure: Failed, trace?: TraceWriter): Examination | undefined {
  const { program, length } = failure.trial;
  const stages = new PipelineRecorder(rig.attachment);
  const texts = new Map<bigint, string | undefined>();
  const { divergence } = rig.run(
    { program, length: Math.min(length, failure.divergence.index + 1 + AFTERMATH) },
    { trace, observe: (observation) => stages.observe(observation), step: ({ pc, text }) => texts.set(pc, text) },
  );
  if (!divergence) return undefined;
  const describe = (pc: bigint): string | undefined => {
    const span = sourceAt(program, pc);
    return texts.get(pc) ?? (span && spanText(span).trim());
  };
  const { cycle, pc, subject, expected, actual } = divergence;
  const marked = { cycle, pc, text: `${subject}: expected ${expected}, but got ${actual}` };
  return {
    ...failure,
    divergence,
    location: locationOf({ ...failure, divergence }),
    time: BigInt(cycle) * CLOCK_PERIOD + CLOCK_PERIOD / 2n,
    pipeline: stages.table(rig.core, describe, marked),
  };
}
