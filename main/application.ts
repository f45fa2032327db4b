/** Everything behind the API, put together. Electron and `verstak serve` differ only in how they carry it. */
import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { REQUESTS, type Method, type Reply } from './api/contract.ts';
import { createHandlers } from './api/handlers.ts';
import type { ApiEvent } from './api/model.ts';
import type { Desktop } from './api/services.ts';
import { SMALL_YOUNG_MEGABYTES } from './heap.ts';
import { attempt, diagnosticOf, Refusal } from './refusal.ts';
import { Projects } from './services/projects.ts';
import { Runs } from './services/runs.ts';
import { openDatabase, storageRefusal } from './store/database.ts';
import { DraftStore } from './store/draft-store.ts';
import { ProjectStore } from './store/project-store.ts';
import { RunStore } from './store/run-store.ts';
import { WorkerPool } from './workers/pool.ts';

export interface ApplicationOptions {
  /** Where the database, the traces and the copies of examples are kept. */
  readonly home?: string;
  /** A project to begin with. */
  readonly folder?: string;
  readonly desktop?: Desktop;
  readonly workerMegabytes?: number;
  /** How many runs of each project keep their waveforms. */
  readonly tracesKept?: number;
}

export interface Application {
  /** Takes whatever the window sends, and never throws. */
  call(method: unknown, request: unknown): Promise<Reply>;
  onEvent(listener: (event: ApiEvent) => void): void;
  close(): Promise<void>;
}

function defaultHome(): string {
  const { VERSTAK_HOME, XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (VERSTAK_HOME) return resolve(VERSTAK_HOME);
  if (process.platform === 'win32') return join(LOCALAPPDATA || homedir(), 'Verstak');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Verstak');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'verstak');
}

function validated(method: unknown, request: unknown): [Method, never] {
  if (typeof method !== 'string' || !Object.hasOwn(REQUESTS, method))
    throw new Refusal('bad-request', 'no such method');
  const parsed = REQUESTS[method as Method].safeParse(request);
  if (parsed.success) return [method as Method, parsed.data as never];
  const [{ path, message }] = parsed.error.issues;
  throw new Refusal('bad-request', `${path.join('.') || method}: ${message}`);
}

export function createApplication({ home = defaultHome(), ...options }: ApplicationOptions = {}): Application {
  attempt(`create ${home}`, () => mkdirSync(home, { recursive: true, mode: 0o700 }));
  const { database, notice } = openDatabase(join(home, 'verstak.db'));
  const listeners: ((event: ApiEvent) => void)[] = [];
  const emit = (event: ApiEvent): void => listeners.forEach((listener) => listener(event));
  const projectStore = new ProjectStore(database);
  const runStore = new RunStore(database);
  const pool = new WorkerPool(options.workerMegabytes, SMALL_YOUNG_MEGABYTES);
  const projects = new Projects(projectStore, emit);
  const runs = new Runs({
    store: runStore,
    projects,
    pool,
    traceFolder: join(home, 'traces'),
    tracesKept: options.tracesKept,
    emit,
  });
  const handlers = createHandlers({
    home,
    notice,
    desktop: options.desktop,
    projectStore,
    drafts: new DraftStore(database),
    runStore,
    projects,
    runs,
    pool,
  });
  try {
    if (options.folder) projects.open(options.folder);
  } catch (error) {
    throw storageRefusal(error) ?? error;
  }
  pool.warm();

  return {
    async call(method, request) {
      try {
        const [name, input] = validated(method, request);
        return { ok: true, value: await handlers[name](input) };
      } catch (error) {
        return { ok: false, error: diagnosticOf(storageRefusal(error) ?? error) };
      }
    },
    onEvent: (listener) => void listeners.push(listener),
    async close() {
      projects.closeAll();
      runs.close();
      await pool.close();
      database.close();
    },
  };
}
