/** A project's tests: what they gave before, what is running now, and the coverage that they reached. */
import { SvelteMap } from 'svelte/reactivity';
import type { ApiEvent } from '../../main/api/model.ts';
import type { CoverageSummary, ListedTest, TestList } from '../../main/api/regression-api.ts';
import type { PastResult } from '../../main/regression/history.ts';
import { call } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';
import type { RunHistory } from '../session/run-history.svelte.ts';
import type { SavedViews } from '../session/saved-views.ts';

const SAVED_AS = 'coverage';

export class Regression {
  list = $state.raw<TestList>();
  coverage = $state.raw<CoverageSummary | null>(null);
  /** Tests measure coverage, and the editor shows it. */
  wantsCoverage: boolean;
  /** News of the session that is going, until the list has taken it in. */
  private readonly live = new SvelteMap<string, 'waiting' | 'running' | PastResult>();
  private liveRun = $state<number>();
  private readonly project: number;
  private readonly views: SavedViews;
  private readonly history: RunHistory;

  constructor(project: number, views: SavedViews, history: RunHistory) {
    this.project = project;
    this.views = views;
    this.history = history;
    this.wantsCoverage = $state(views.get(SAVED_AS) === true);
  }

  get isRunning(): boolean {
    return this.history.running.some(({ id }) => id === this.liveRun);
  }

  /** How many tests of the session that is going have ended, and how many it has. */
  get progress(): [ended: number, planned: number] {
    return [[...this.live.values()].filter((state) => typeof state !== 'string').length, this.live.size];
  }

  /** The latest last. */
  resultsOf({ name, history }: ListedTest): readonly PastResult[] {
    const state = this.live.get(name);
    return typeof state === 'object' && state.endedAt > (history.at(-1)?.endedAt ?? 0) ? [...history, state] : history;
  }

  stateOf(test: ListedTest): PastResult['verdict'] | 'waiting' | 'running' | 'untried' {
    const state = this.live.get(test.name);
    return typeof state === 'string' && this.isRunning ? state : (this.resultsOf(test).at(-1)?.verdict ?? 'untried');
  }

  setWantsCoverage(wanted: boolean): void {
    this.wantsCoverage = wanted;
    this.views.set(SAVED_AS, wanted);
  }

  async start(name: string, options: readonly string[]): Promise<void> {
    const settings = { name, command: 'test', arguments: [...options, ...(this.wantsCoverage ? ['--coverage'] : [])] };
    await call('run.start', { project: this.project, settings });
  }

  readonly refresh = coalesced(async () => {
    const { project } = this;
    [this.list, this.coverage] = await Promise.all([
      call('tests.list', { project }),
      call('tests.coverage', { project }),
    ]);
  });

  follow({ run, news }: ApiEvent & { type: 'test' }): void {
    if ('planned' in news) {
      this.live.clear();
      this.liveRun = run;
      for (const name of news.planned) this.live.set(name, 'waiting');
    } else if (run === this.liveRun) {
      if ('started' in news) this.live.set(news.started, 'running');
      else this.live.set(news.ended.name, news.ended);
    }
  }
}
