/** What the handlers of the API work with. */
import type { Projects } from '../services/projects.ts';
import type { Runs } from '../services/runs.ts';
import type { DraftStore } from '../store/draft-store.ts';
import type { ProjectStore } from '../store/project-store.ts';
import type { RunStore } from '../store/run-store.ts';
import type { WorkerPool } from '../workers/pool.ts';
import type { Request } from './contract.ts';

/** What only a desktop can do. */
export interface Desktop {
  chooseFolder(title: string): Promise<string | null>;
  setMenus(menus: Request<'app.setMenus'>['menus']): void;
}

export interface Services {
  readonly home: string;
  readonly notice?: string;
  readonly desktop?: Desktop;
  readonly projectStore: ProjectStore;
  readonly drafts: DraftStore;
  readonly runStore: RunStore;
  readonly projects: Projects;
  readonly runs: Runs;
  readonly pool: WorkerPool;
}
