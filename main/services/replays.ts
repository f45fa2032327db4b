/** Looking inside an instant of a recorded run. Only the latest question is worth an answer. */
import type { Request, Result } from '../api/contract.ts';
import { splitWords } from '../commands/words.ts';
import { Refusal } from '../refusal.ts';
import type { WorkerPool, WorkerThread } from '../workers/pool.ts';
import type { Projects } from './projects.ts';
import type { Runs } from './runs.ts';

export class Replays {
  private readonly parts: { readonly projects: Projects; readonly runs: Runs; readonly pool: WorkerPool };
  private thread: WorkerThread | undefined;

  constructor(parts: Replays['parts']) {
    this.parts = parts;
  }

  instant(request: Request<'run.instant'>): Promise<Result<'run.instant'>> {
    const { projects, runs, pool } = this.parts;
    const { project, run } = request;
    const tracePath = runs.tracePath(project, run);
    const found = runs.find(project, run);
    const words = splitWords(found.line);
    if (words[0] !== 'sim') throw new Refusal('no-replay', 'only a simulation has delta cycles and causes to show');
    const [changed] = runs.staleSources(project, found);
    if (changed)
      throw new Refusal('no-replay', `this run cannot be looked into, because ${changed} has changed`, 'Run it again.');

    void this.thread?.terminate();
    return pool.withFresh((thread) => {
      this.thread = thread;
      return thread.call('replay', { ...request, words, tracePath, folder: projects.workspace(project).folder });
    });
  }
}
