/** Runs a simulation again up to one instant, to look inside that instant. */
import { InstantRecorder, type Instant } from '../../engine/vhdl/index.ts';
import type { Request } from '../api/contract.ts';
import type { RunObserver, Terminal } from '../commands/command.ts';
import { runCommandLine } from '../commands/run.ts';
import { confinedWorkspace } from '../files/workspace.ts';
import { Refusal } from '../refusal.ts';
import { openTrace } from './trace-jobs.ts';

export interface ReplayJob extends Request<'run.instant'> {
  readonly folder: string;
  readonly words: readonly string[];
  readonly tracePath: string;
}

const MOST_VERIFIED = 1000;
const SILENT: Terminal = { colour: false, out() {}, err() {}, flush() {} };

export async function replay({ folder, words, tracePath, time: timeText, signal }: ReplayJob): Promise<Instant> {
  const trace = openTrace(tracePath);
  const time = BigInt(timeText);
  const recorder = new InstantRecorder(time, signal && trace.hierarchy.variable(signal)?.channel);
  const observer: RunObserver = {
    trace: recorder,
    debug: recorder,
    replayUntil: time,
    sources() {},
    report() {},
    output() {},
    progress: () => true,
  };
  const { details, diagnostics } = await runCommandLine(words, {
    workspace: confinedWorkspace(folder),
    terminal: SILENT,
    observer,
  });
  if (!details || details.end === 'rejected')
    throw Refusal.of(diagnostics.find(({ severity }) => severity === 'error')!);

  const verified = [...recorder.instant.changes.map(({ channel }) => channel), ...recorder.finalValues.keys()].slice(
    0,
    MOST_VERIFIED,
  );
  const { finalValues } = recorder;
  if (
    !verified.every((channel) => Object.is(finalValues[channel].value, trace.channel(channel).changeAt(time)?.value))
  ) {
    const hint = 'It was driven from the debugger, or a file that it reads has changed.';
    throw new Refusal('replay-differs', 'this run does not repeat itself exactly, so it cannot be looked into', hint);
  }
  return recorder.instant;
}
