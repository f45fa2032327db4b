/** What the project's runs of `verify` found. */
import { SvelteMap } from 'svelte/reactivity';
import type { RunInfo } from '../../main/api/model.ts';
import type { Verification } from '../../main/api/verification.ts';
import { call } from '../host/api.svelte.ts';
import type { RunHistory } from '../session/run-history.svelte.ts';

const MOST_REMEMBERED = 10;

export function isVerification(run: RunInfo | undefined): boolean {
  return run !== undefined && /^verify\b/.test(run.line);
}

export class Verifications {
  private readonly results = new SvelteMap<number, Verification | null>();
  private readonly project: number;
  private readonly history: RunHistory;

  constructor(project: number, history: RunHistory) {
    this.project = project;
    this.history = history;
  }

  /** The run that the history shows if it is one of them, and otherwise the latest. */
  get run(): RunInfo | undefined {
    const { shown, runs } = this.history;
    return isVerification(shown) ? shown : runs.find(isVerification);
  }

  /** Undefined until `load` has fetched it. */
  resultOf(run: number | undefined): Verification | undefined {
    return this.results.get(run ?? 0) ?? undefined;
  }

  async load(run: RunInfo | undefined): Promise<void> {
    if (!run || !isVerification(run) || run.verdict === 'running' || this.results.has(run.id)) return;
    const result = await call('verify.result', { project: this.project, run: run.id });
    if (this.results.size >= MOST_REMEMBERED) this.results.delete(this.results.keys().next().value!);
    this.results.set(run.id, result);
  }
}
