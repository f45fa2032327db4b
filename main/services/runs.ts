/** Commands running in workers, and the history of those that are runs. */
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { formatDiagnostic } from '../../engine/core/format.ts';
import type { Breakpoints, DebugCommand, Pause } from '../../engine/vhdl/index.ts';
import type { ApiEvent, RunInfo, Verdict } from '../api/model.ts';
import { EXIT, type ExitStatus } from '../commands/command.ts';
import { isRun, seedIn, takesSeed, wordsOf } from '../commands/run-words.ts';
import { joinWords, splitWords } from '../commands/words.ts';
import { readBytes } from '../files/disk.ts';
import { contentHash } from '../files/hash.ts';
import type { NamedRun } from '../project/settings.ts';
import { attempt, diagnosticOf, Refusal } from '../refusal.ts';
import { storageRefusal } from '../store/database.ts';
import { INTERRUPTED, type RunStore, type StoredRun } from '../store/run-store.ts';
import type { CommandEvent, CommandResult } from '../workers/command-job.ts';
import type { WorkerPool, WorkerThread } from '../workers/pool.ts';
import { createFlags, ring, STOP, STOP_STATE } from '../workers/protocol.ts';
import type { Projects } from './projects.ts';

/** Older runs keep their verdict and log, and can be repeated. */
const TRACES_KEPT = 30;
const MOST_AT_ONCE = 8;
/** How long a worker has to notice that it should stop, before it is ended where it stands. */
const STOP_GRACE_MILLISECONDS = 700;

const VERDICTS: Record<ExitStatus, Verdict> = { 0: 'passed', 1: 'failed', 2: 'rejected', 70: 'failed' };

interface Launch {
  readonly project: number;
  readonly words: readonly string[];
  /** The terminal's name for it, where it was typed there. */
  readonly job?: string;
  readonly name?: string;
  readonly breakpoints?: Breakpoints;
}

interface ActiveCommand extends Launch {
  readonly run?: number;
  readonly flags: Int32Array;
  time: string;
  thread?: WorkerThread;
  pause?: Pause;
}

export interface RunsParts {
  readonly store: RunStore;
  readonly projects: Projects;
  readonly pool: WorkerPool;
  readonly traceFolder: string;
  readonly tracesKept?: number;
  emit(event: ApiEvent): void;
}

export class Runs {
  private readonly parts: RunsParts;
  private readonly active = new Set<ActiveCommand>();
  private readonly hashes = new Map<string, { readonly stamp: string; readonly hash: string }>();
  private closed = false;

  constructor(parts: RunsParts) {
    this.parts = parts;
    attempt(`create ${parts.traceFolder}`, () => mkdirSync(parts.traceFolder, { recursive: true }));
    this.sweep();
  }

  /** A line typed in the terminal. */
  runLine(project: number, job: string, line: string): Promise<number> {
    const words = splitWords(line);
    const command = words[0] === 'verstak' ? words.slice(1) : words;
    return this.launch({ project, job, words: command.length > 0 ? command : ['help'] }).status;
  }

  start(project: number, settings: NamedRun, breakpoints?: Breakpoints): number {
    const words = wordsOf(settings);
    if (!isRun(words)) throw new Refusal('not-a-run', `"${joinWords(words)}" is not a command that makes a run`);
    return this.launch({ project, words, name: settings.name, breakpoints }).run!;
  }

  showWaves(project: number, path: string): number {
    return this.launch({ project, words: ['wave', path.replace(/^-/, './-')], name: path }).run!;
  }

  repeat(project: number, run: number): number {
    const { line, name } = this.find(project, run);
    return this.launch({ project, words: splitWords(line), name }).run!;
  }

  cancel(matches: (command: Launch & { readonly run?: number }) => boolean): void {
    for (const command of [...this.active].filter(matches)) {
      Atomics.compareExchange(command.flags, STOP_STATE, STOP.notAsked, STOP.asked);
      ring(command.flags);
      const insist = (): void => {
        if (Atomics.load(command.flags, STOP_STATE) !== STOP.seen) void command.thread?.terminate();
      };
      setTimeout(insist, STOP_GRACE_MILLISECONDS).unref();
    }
  }

  /** A command that comes as the run ends is dropped, and so is a step before the last one has paused. */
  tellDebugger(project: number, run: number, letter: DebugCommand): void {
    const command = [...this.active].find((each) => each.project === project && each.run === run && each.breakpoints);
    if (!command || (letter.type === 'resume' && !command.pause)) return;
    command.thread?.post({ letter });
    ring(command.flags);
    if (letter.type !== 'resume') return;
    command.pause = undefined;
    this.parts.emit({ type: 'history', project });
  }

  find(project: number, run: number): StoredRun {
    this.parts.projects.workspace(project);
    const found = this.parts.store.find(project, run);
    if (!found) throw new Refusal('unknown-run', 'this run is no longer in the history');
    return found;
  }

  list(project: number): RunInfo[] {
    const present = new Map<string, string | undefined>();
    this.parts.projects.workspace(project);
    const cutOff = this.sweep();
    return this.parts.store.list(project).map((stored) => {
      const run = cutOff.includes(stored.id) ? { ...stored, ...INTERRUPTED } : stored;
      const { breakpoints, pause } = [...this.active].find((command) => command.run === run.id) ?? {};
      const stale = this.staleSources(project, run, present);
      return { ...run, seed: seedIn(splitWords(run.line)), stale, debugging: breakpoints && true, pause };
    });
  }

  /** `present` remembers the hashes on disk, between calls for several runs. */
  staleSources(project: number, { sources }: StoredRun, present = new Map<string, string | undefined>()): string[] {
    return Object.keys(sources).filter((path) => {
      if (!present.has(path)) present.set(path, this.presentHash(project, path));
      return present.get(path) !== sources[path];
    });
  }

  tracePath(project: number, run: number): string {
    if (!this.find(project, run).hasTrace) throw new Refusal('no-trace', 'this run has no waveforms');
    return this.pathOfTrace(run);
  }

  delete(project: number, run: number): void {
    if (this.find(project, run).verdict === 'running') throw new Refusal('running', 'stop the run before deleting it');
    this.parts.store.delete(run);
    this.removeTraceFile(run);
    this.parts.emit({ type: 'history', project });
  }

  /** Deletes a project's traces, but for the latest few. */
  dropTraces(project: number, spared: number): void {
    for (const run of this.parts.store.olderTraces(project, spared)) {
      this.parts.store.setHasTrace(run, false);
      this.removeTraceFile(run);
    }
  }

  close(): void {
    this.closed = true;
    this.active.clear();
    this.sweep();
  }

  /** Marks the runs that were cut off, and gives them. On a full disk they are marked at a later call. */
  private sweep(): number[] {
    const runs = this.parts.store.abandoned([...this.active].map(({ run }) => run));
    try {
      this.parts.store.markInterrupted(runs);
    } catch (error) {
      if (!storageRefusal(error)) throw error;
    }
    return runs;
  }

  private pathOfTrace(run: number): string {
    return join(this.parts.traceFolder, `${run}.trace`);
  }

  /** Readers let go first: Windows deletes no file that is open. A file that stays behind only takes up room. */
  private removeTraceFile(run: number): void {
    const path = this.pathOfTrace(run);
    void Promise.allSettled(this.parts.pool.running().map((thread) => thread.call('trace.close', path)))
      .then(() => rmSync(path, { force: true }))
      .catch(() => {});
  }

  private presentHash(project: number, file: string): string | undefined {
    try {
      const path = this.parts.projects.workspace(project).resolve(file);
      const { ctimeNs, size, ino } = statSync(path, { bigint: true });
      const stamp = `${ctimeNs} ${size} ${ino}`;
      if (this.hashes.get(path)?.stamp !== stamp)
        this.hashes.set(path, { stamp, hash: contentHash(readBytes(path, file)) });
      return this.hashes.get(path)?.hash;
    } catch {
      return undefined;
    }
  }

  private launch(launch: Launch): { run?: number; status: Promise<number> } {
    const { store, projects, emit } = this.parts;
    const { project, words, name } = launch;
    const { folder } = projects.workspace(project);
    if (this.active.size >= MOST_AT_ONCE) throw new Refusal('busy', `${MOST_AT_ONCE} commands are running already`);
    const run = isRun(words) ? store.begin(project, name ?? joinWords(words), joinWords(words)) : undefined;
    const command: ActiveCommand = { ...launch, run, flags: createFlags(), time: '0' };
    const startedAt = performance.now();
    this.active.add(command);
    if (run) emit({ type: 'history', project, started: run });

    const status = this.execute(command, folder).then((result) => {
      this.active.delete(command);
      if (!this.closed) this.record(command, result, Math.round(performance.now() - startedAt));
      return result.status;
    });
    status.catch((error: unknown) => {
      emit({ type: 'refusal', project, reason: diagnosticOf(storageRefusal(error) ?? error).message });
      emit({ type: 'history', project });
    });
    return { run, status };
  }

  private async execute(command: ActiveCommand, folder: string): Promise<CommandResult> {
    const { words, flags, breakpoints, run, job } = command;
    const tracePath = run === undefined ? undefined : this.pathOfTrace(run);
    try {
      return await this.parts.pool.withFresh((thread) => {
        command.thread = thread;
        return thread.call('command', { folder, words, flags, breakpoints, tracePath }, (event) =>
          this.follow(command, event),
        );
      });
    } catch (error) {
      const diagnostic = diagnosticOf(storageRefusal(error) ?? error);
      const stopped = diagnostic.code === 'stopped';
      const summary = stopped ? 'Stopped.' : `Failed: ${diagnostic.message}.`;
      const text = `${stopped ? summary : formatDiagnostic(diagnostic, { colour: true })}\n`;
      if (job) this.parts.emit({ type: 'output', job, text });
      return { status: EXIT.failed, summary, time: command.time };
    }
  }

  private follow(command: ActiveCommand, event: CommandEvent): void {
    const { store, emit } = this.parts;
    const { project, run, job } = command;
    if (event.type === 'news' && job && event.text) emit({ type: 'output', job, text: event.text });
    if (run === undefined) return;
    if (event.type === 'sources') {
      store.setSources(run, event.hashes);
    } else if (event.type === 'trace') {
      store.setHasTrace(run, true);
      emit({ type: 'history', project });
    } else if (event.type === 'pause') {
      command.pause = event.pause;
      emit({ type: 'history', project });
    } else if (event.type === 'test') {
      emit({ ...event, project, run });
    } else if (event.type === 'refusal') {
      emit({ ...event, project });
    } else {
      command.time = event.time;
      if (event.log.length > 0) store.appendLog(run, event.log);
      emit({ type: 'progress', project, run, job, time: event.time, status: event.status });
    }
  }

  private record(
    { project, run, name, flags, words }: ActiveCommand,
    result: CommandResult,
    milliseconds: number,
  ): void {
    if (run === undefined) return;
    const { store, emit } = this.parts;
    const stopped = result.status === EXIT.failed && Atomics.load(flags, STOP_STATE) !== STOP.notAsked;
    const verdict = stopped ? 'stopped' : VERDICTS[result.status];
    const { summary, time, seed, top, verification } = result;
    // A repeat must use the seed that the command chose for itself.
    const line = joinWords(seed && takesSeed(words[0]) && !seedIn(words) ? [...words, '--seed', seed] : words);
    store.end(run, { verdict, summary, time, milliseconds, line, name: name ?? top, result: verification });
    if (!store.find(project, run)?.hasTrace) this.removeTraceFile(run);
    this.dropTraces(project, this.parts.tracesKept ?? TRACES_KEPT);
    emit({ type: 'history', project });
  }
}
