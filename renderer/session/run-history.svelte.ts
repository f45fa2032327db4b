/** A project's runs, and the one of them that the log and the waveforms show. */
import type { ApiEvent, LogLine, RunInfo } from '../../main/api/model.ts';
import { call } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';

export class RunHistory {
  runs = $state.raw<readonly RunInfo[]>([]);
  log = $state.raw<readonly LogLine[]>([]);
  /** The simulation time that the shown run has reached. A new object at each piece of news. */
  progress = $state.raw<{ time: string; status?: string }>({ time: '0' });
  private shownId = $state<number>();
  private loggedId: number | undefined;
  private readonly project: number;

  readonly shown = $derived(this.runs.find(({ id }) => id === this.shownId) ?? this.runs.at(0));
  readonly running = $derived(this.runs.filter(({ verdict }) => verdict === 'running'));
  /** A run that has no waveforms yet, was rejected or is a session of tests leaves the ones before it on the screen. */
  readonly traced = $derived.by(() => {
    const { shown } = this;
    if (!shown || shown.hasTrace) return shown;
    if (!['running', 'rejected'].includes(shown.verdict) && !/^test\b/.test(shown.line)) return undefined;
    return this.runs.find(({ id, hasTrace }) => id < shown.id && hasTrace);
  });

  constructor(project: number) {
    this.project = project;
  }

  readonly refresh = coalesced(async () => {
    this.runs = await call('run.list', { project: this.project });
    await this.readLog();
  });

  private readonly readLog = coalesced(async () => {
    const run = this.shown?.id;
    const kept = run === this.loggedId ? this.log : [];
    const added = run === undefined ? [] : await call('run.log', { project: this.project, run, start: kept.length });
    if (run !== this.loggedId || added.length > 0) this.log = kept.concat(added);
    this.loggedId = run;
  });

  show(run: number): void {
    this.shownId = run;
    void this.readLog();
  }

  follow(event: ApiEvent): void {
    if (event.type === 'history') {
      if (event.started) {
        this.shownId = event.started;
        this.progress = { time: '0' };
      }
      void this.refresh();
    } else if (event.type === 'progress' && event.run === this.shown?.id) {
      this.progress = { time: event.time, status: event.status };
      void this.readLog();
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.running.map(({ id }) => call('run.cancel', { project: this.project, run: id })));
  }

  delete(run: number): Promise<void> {
    // The views let go of the run before it is gone.
    this.runs = this.runs.filter(({ id }) => id !== run);
    return call('run.delete', { project: this.project, run }).finally(this.refresh);
  }
}
