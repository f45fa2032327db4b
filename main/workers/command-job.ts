/** Runs one command inside a project and tells the host how it goes. */
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { Location } from '../../engine/core/source.ts';
import { TraceStoreWriter } from '../../engine/trace/store-writer.ts';
import type { TraceWriter } from '../../engine/trace/writer.ts';
import { DebugController, type Breakpoints, type Coverage, type Pause } from '../../engine/vhdl/index.ts';
import type { LogLine, Place, TestNews } from '../api/model.ts';
import type { Verification } from '../api/verification.ts';
import type { ExitStatus, RunObserver, Terminal } from '../commands/command.ts';
import { runCommandLine } from '../commands/run.ts';
import { findCommand } from '../commands/table.ts';
import { contentHash } from '../files/hash.ts';
import { openTraceFile, type TraceFile } from '../files/trace-file.ts';
import { confinedWorkspace, openWorkspace } from '../files/workspace.ts';
import { analyseVhdl } from '../project/vhdl-input.ts';
import type { PastResult } from '../regression/history.ts';
import { createDebugLink } from './debug-link.ts';
import { STOP, STOP_STATE } from './protocol.ts';

export interface CommandJob {
  readonly folder: string;
  /** False lets it reach beyond the folder, as a test that was started from the command line may. */
  readonly isConfined?: boolean;
  readonly words: readonly string[];
  readonly flags: Int32Array;
  /** Given to run under the debugger. */
  readonly breakpoints?: Breakpoints;
  /** Where the trace goes, for a command that is a run. */
  readonly tracePath?: string;
}

export type CommandEvent =
  | { readonly type: 'sources'; readonly hashes: Record<string, string> }
  | { readonly type: 'trace' }
  | { readonly type: 'test'; readonly news: TestNews }
  | { readonly type: 'pause'; readonly pause: Pause }
  | { readonly type: 'refusal'; readonly reason: string }
  | {
      readonly type: 'news';
      readonly text: string;
      readonly log: LogLine[];
      readonly time: string;
      readonly status?: string;
    };

export interface CommandResult {
  readonly status: ExitStatus;
  readonly summary: string;
  readonly time: string;
  readonly top?: string;
  readonly seed?: string;
  readonly coverage?: Coverage;
  readonly verification?: Verification;
}

const MAX_TERMINAL_TEXT = 2 * 2 ** 20;
const MAX_LOG_LINES = 20_000;
/** Past the limit, this many more errors are still kept. */
const MAX_LATE_ERRORS = 1000;
const MAX_LINE_LENGTH = 10_000;
/** A design that prints a little and then hangs must still be seen to have printed. */
const EAGER_MESSAGES = 200;
const NEWS_MILLISECONDS = 100;
const LEAST_CHECKPOINT_MILLISECONDS = 250;

function placeOf({ file, line, column }: Location): Place {
  return { file, line, column };
}

function diagnosticLine({ severity, message, hint, location }: Diagnostic): LogLine {
  return { kind: severity, text: hint ? `${message}\n${hint}` : message, place: location && placeOf(location) };
}

function testLine({ name, verdict, summary, fault }: PastResult): LogLine {
  if (verdict === 'passed') return { kind: 'note', text: `${name} passed` };
  return { kind: 'error', text: `${name}: ${fault?.text ?? summary}`, place: fault?.place };
}

/** Gathers terminal text and log lines into batches, and bounds them, so that no design floods the window. */
class News {
  time = 0n;
  status: string | undefined;
  private readonly emit: (event: CommandEvent) => void;
  private text = '';
  private textLength = 0;
  private log: LogLine[] = [];
  private logLength = 0;
  private dropped = 0;
  private sent = 0;
  private sentAt = 0;

  constructor(emit: (event: CommandEvent) => void) {
    this.emit = emit;
  }

  print(text: string, always: boolean): void {
    if (!always && this.textLength > MAX_TERMINAL_TEXT) return;
    this.textLength += text.length;
    this.text += text.slice(0, MAX_TERMINAL_TEXT);
    if (!always && this.textLength > MAX_TERMINAL_TEXT) this.text += '\n(Further output is not shown.)\n';
    this.sendIfDue();
  }

  record(line: LogLine): void {
    const severe = line.kind === 'error' || line.kind === 'failure';
    if (this.logLength >= MAX_LOG_LINES + (severe ? MAX_LATE_ERRORS : 0)) {
      this.dropped++;
      return;
    }
    this.logLength++;
    this.log.push({ ...line, text: line.text.slice(0, MAX_LINE_LENGTH) });
    this.sendIfDue();
  }

  sendIfDue(): void {
    const eager = this.sent < EAGER_MESSAGES && (this.text !== '' || this.log.length > 0);
    if (eager || performance.now() - this.sentAt >= NEWS_MILLISECONDS) this.send();
  }

  finish(diagnostics: readonly Diagnostic[]): void {
    if (this.dropped > 0) this.log.push({ kind: 'note', text: `${this.dropped} more lines were not kept.` });
    this.log = this.log.concat(diagnostics.map(diagnosticLine));
    this.send();
  }

  send(): void {
    this.emit({ type: 'news', text: this.text, log: this.log, time: String(this.time), status: this.status });
    this.text = '';
    this.log = [];
    this.sent++;
    this.sentAt = performance.now();
  }
}

/** A trace that readers can follow. Checkpoints thin out as a run goes on, since each cuts every block short. */
class LiveTrace extends TraceStoreWriter {
  private readonly onDeclared: TraceWriter['declare'];
  private readonly startedAt = performance.now();
  private checkpointAt = this.startedAt;

  constructor(file: TraceFile, onDeclared: TraceWriter['declare']) {
    super(file);
    this.onDeclared = onDeclared;
  }

  override declare(...args: Parameters<TraceWriter['declare']>): void {
    super.declare(...args);
    this.onDeclared(...args);
  }

  checkpointIfDue(): void {
    const now = performance.now();
    if (now - this.checkpointAt < Math.max(LEAST_CHECKPOINT_MILLISECONDS, (now - this.startedAt) / 10)) return;
    this.checkpoint();
    this.checkpointAt = performance.now();
  }
}

/** Loads, while the thread is still idle, the code and the standard packages that most runs begin with. */
export async function warm(): Promise<void> {
  const text = 'library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all; entity e is port (p : unsigned); end;';
  await findCommand('sim')?.load();
  analyseVhdl({
    sources: [{ source: { path: '', text }, language: 'vhdl', library: 'work' }],
    workspace: confinedWorkspace(''),
  });
}

export async function runCommandJob(job: CommandJob, emit: (event: CommandEvent) => void): Promise<CommandResult> {
  const news = new News(emit);
  const file = job.tracePath === undefined ? undefined : openTraceFile(job.tracePath, 'write');
  const link = createDebugLink(job.flags, showPause, (reason) => emit({ type: 'refusal', reason }));
  const debug = job.breakpoints && new DebugController(link, job.breakpoints);
  const trace =
    file &&
    new LiveTrace(file, (roots) => {
      debug?.declare(roots);
      emit({ type: 'trace' });
    });
  let openLine = '';

  function showPause(pause: Pause): void {
    news.time = BigInt(pause.time);
    trace?.advance(news.time);
    trace?.checkpoint();
    news.send();
    emit({ type: 'pause', pause });
  }

  const terminal: Terminal = {
    colour: true,
    out: (text) => news.print(text, false),
    err: (text) => news.print(text, true),
    flush() {},
  };
  const observer: RunObserver = {
    trace,
    debug,
    sources(sources) {
      emit({
        type: 'sources',
        hashes: Object.fromEntries(sources.map((each) => [each.path, contentHash(each.bytes)])),
      });
    },
    report({ severity, message, time, location }) {
      news.time = time;
      news.record({ kind: severity, text: message, time: String(time), place: placeOf(location) });
    },
    output(text) {
      const lines = (openLine + text).split('\n');
      openLine = lines.pop()!.slice(0, MAX_LINE_LENGTH);
      for (const line of lines) news.record({ kind: 'output', text: line });
    },
    status(text) {
      news.status = text;
      news.send();
    },
    test(step) {
      emit({ type: 'test', news: step });
      if ('ended' in step) news.record(testLine(step.ended));
    },
    progress(time) {
      news.time = time;
      trace?.checkpointIfDue();
      news.sendIfDue();
      return Atomics.compareExchange(job.flags, STOP_STATE, STOP.asked, STOP.seen) === STOP.notAsked;
    },
  };

  const workspace = job.isConfined === false ? openWorkspace(job.folder) : confinedWorkspace(job.folder);
  const outcome = await runCommandLine(job.words, { workspace, terminal, observer });
  file?.close();
  if (openLine) observer.output('\n');
  news.finish(outcome.diagnostics);
  const { time, top, seed, coverage, verification } = outcome.details ?? {};
  return {
    status: outcome.status,
    summary: outcome.summary ?? outcome.diagnostics[0]?.message ?? '',
    time: typeof time === 'string' ? time : '0',
    top: typeof top === 'string' ? top : undefined,
    seed: seed === undefined ? undefined : String(seed),
    verification: verification as Verification | undefined,
    coverage: job.words[0] === 'sim' ? (coverage as Coverage | undefined) : undefined,
  };
}
