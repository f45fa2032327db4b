/** Runs tests side by side, each in a thread of its own, so that one that hangs or crashes takes no other with it. */
import { formatTime } from '../../engine/core/time.ts';
import type { Coverage } from '../../engine/vhdl/index.ts';
import type { LogLine } from '../api/model.ts';
import { EXIT, type ExitStatus } from '../commands/command.ts';
import { wordsOf } from '../commands/run-words.ts';
import { joinWords } from '../commands/words.ts';
import type { Workspace } from '../files/workspace.ts';
import { diagnosticOf, Refusal } from '../refusal.ts';
import type { CommandEvent } from '../workers/command-job.ts';
import { WorkerPool, type WorkerThread } from '../workers/pool.ts';
import { createFlags } from '../workers/protocol.ts';
import type { TestCase } from './plan.ts';
import type { TestResult } from './report.ts';

/** Of a longer output, the beginning and the end are kept. */
const MOST_OUTPUT = 64 * 1024;
const MOST_FAULT_TEXT = 1000;
const POLL_MILLISECONDS = 100;
const VERDICTS: Record<ExitStatus, TestResult['verdict']> = { 0: 'passed', 1: 'failed', 2: 'rejected', 70: 'crashed' };

export interface RunnerOptions {
  readonly workspace: Workspace;
  readonly jobs: number;
  readonly megabytes?: number;
  readonly coverage: boolean;
  onStart(test: TestCase): void;
  onResult(result: TestResult, coverage?: Coverage): void;
  /** Asked often. Once it is true, the tests that are running give no result and no more begin. */
  isCancelled(): boolean;
}

function lineText({ kind, text, time, place }: LogLine): string {
  if (kind === 'output') return `${text}\n`;
  const where = place ? `${place.file}:${place.line}:${place.column}: ` : '';
  return `${where}${kind}: ${time === undefined ? '' : `[${formatTime(BigInt(time))}] `}${text}\n`;
}

/** What a test has said so far. It is gathered as it comes, since a hung test never hands anything over. */
class Transcript {
  fault: TestResult['fault'];
  time = 0n;
  private head = '';
  private tail = '';

  get output(): string {
    const isCut = this.tail.length > MOST_OUTPUT / 2;
    return this.head + (isCut ? `[…]\n${this.tail.slice(-MOST_OUTPUT / 2)}` : this.tail);
  }

  follow(event: CommandEvent): void {
    if (event.type !== 'news') return;
    this.time = BigInt(event.time);
    for (const line of event.log) {
      const { kind, text, place } = line;
      if (kind === 'error' || kind === 'failure')
        this.fault ??= { text: text.slice(0, MOST_FAULT_TEXT), ...(place && { place }) };
      if (this.head.length < MOST_OUTPUT / 2) this.head += lineText(line);
      else this.tail += lineText(line);
    }
    this.tail = this.tail.slice(-MOST_OUTPUT);
  }
}

async function runTest(test: TestCase, thread: WorkerThread, options: RunnerOptions): Promise<void> {
  const { name, bench, run, timeLimit } = test;
  const { folder, isConfined = false } = options.workspace;
  const words = wordsOf(run);
  const transcript = new Transcript();
  const startedAt = performance.now();
  const timer = setTimeout(() => void thread.terminate(new Refusal('timed-out', 'the time is up')), timeLimit * 1000);

  function conclude(verdict: TestResult['verdict'], summary: string, coverage?: Coverage): void {
    const { fault, output } = transcript;
    const milliseconds = Math.round(performance.now() - startedAt);
    const line = joinWords(words);
    options.onResult({ name, bench, line, verdict, summary, milliseconds, ...(fault && { fault }), output }, coverage);
  }

  const measured = options.coverage && run.command === 'sim' ? [...words, '--coverage'] : words;
  const job = { folder, isConfined, words: measured, flags: createFlags() };
  await thread
    .call('command', job, (event) => transcript.follow(event))
    .finally(() => clearTimeout(timer))
    .then(
      ({ status, summary, coverage }) =>
        conclude(VERDICTS[status], summary, status === EXIT.badInput ? undefined : coverage),
      (error: unknown) => {
        const { code, message } = diagnosticOf(error);
        if (code === 'timed-out') {
          const reached = transcript.time > 0n ? `, at ${formatTime(transcript.time)}` : '';
          conclude('timed-out', `Timed out after ${timeLimit} s${reached}.`);
        } else if (code !== 'stopped') {
          conclude('crashed', `Crashed: ${message}.`);
        }
      },
    );
}

export async function runTests(tests: readonly TestCase[], options: RunnerOptions): Promise<void> {
  const pool = new WorkerPool(options.megabytes);
  const waiting = tests.toReversed();

  function cancel(): Promise<void> {
    waiting.length = 0;
    return pool.close();
  }

  async function work(): Promise<void> {
    for (let test = waiting.pop(); test; test = waiting.pop()) {
      const current = test;
      options.onStart(current);
      await pool.withFresh((thread) => runTest(current, thread, options), { spare: false });
    }
  }

  const poll = setInterval(() => options.isCancelled() && void cancel(), POLL_MILLISECONDS);
  try {
    await Promise.all(Array.from({ length: Math.min(options.jobs, tests.length) }, work));
  } finally {
    clearInterval(poll);
    await cancel();
  }
}
