/** The entry of every worker thread. */
import { parentPort } from 'node:worker_threads';
import { diagnosticOf } from '../refusal.ts';
import { runCommandJob, warm } from './command-job.ts';
import { earlyLetters } from './debug-link.ts';
import { GENERATED_JOBS } from './generated-jobs.ts';
import { HARDWARE_JOBS } from './hardware-jobs.ts';
import type { ProcessorMethod } from './processor-jobs.ts';
import { analyseProject, searchProject } from './project-jobs.ts';
import type { JobMessage, Letter, WorkerMessage } from './protocol.ts';
import { REGRESSION_JOBS } from './regression-jobs.ts';
import { replay } from './replay-job.ts';
import { SOURCE_JOBS } from './source-jobs.ts';
import { TRACE_JOBS } from './trace-jobs.ts';

/** A job whose code is loaded at its first use, since most threads never need it. */
function lazily<Input, Output>(load: () => Promise<(input: Input) => Output>): (input: Input) => Promise<Output> {
  return async (input) => (await load())(input);
}

const JOBS = {
  warm,
  command: runCommandJob,
  replay,
  analyse: analyseProject,
  search: searchProject,
  'instructions.sets': lazily(async () => (await import('./instruction-jobs.ts')).instructionSets),
  'instructions.disassemble': lazily(async () => (await import('./instruction-jobs.ts')).disassembleWords),
  'instructions.find': lazily(async () => (await import('./instruction-jobs.ts')).findInstruction),
  'verify.cores': lazily(async () => (await import('./verify-jobs.ts')).listCores),
  'generator.next': lazily(async () => (await import('./generator-job.ts')).nextChunk),
  ...REGRESSION_JOBS,
  ...SOURCE_JOBS,
  ...TRACE_JOBS,
  ...HARDWARE_JOBS,
  ...GENERATED_JOBS,
  processor: async ({ method, request }: { method: ProcessorMethod; request: object }): Promise<unknown> =>
    (await import('./processor-jobs.ts')).answerProcessor(method, request),
};
export type Jobs = typeof JOBS;

type AnyJob = (input: unknown, emit: (event: unknown) => void) => unknown;

function post(message: WorkerMessage): void {
  parentPort!.postMessage(message);
}

parentPort!.on('message', async (message: JobMessage | Letter) => {
  if ('letter' in message) return void earlyLetters.push(message);
  const { id, job, input } = message;
  try {
    const value = await (JOBS[job as keyof Jobs] as AnyJob)(input, (event) => post({ id, event }));
    post({ id, reply: { ok: true, value } });
  } catch (error) {
    post({ id, reply: { ok: false, error: diagnosticOf(error) } });
  }
});
