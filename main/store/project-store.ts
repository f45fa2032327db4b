/** What is remembered about projects on this machine. */
import type { Database } from 'better-sqlite3';
import { isOtherLiveHost, type HostMark } from './hosts.ts';

export interface ProjectRow {
  readonly id: number;
  readonly folder: string;
  readonly name: string;
}

type Preference = 'theme' | 'open-folder';

export class ProjectStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  preference(key: Preference): string | undefined {
    return this.database.prepare<[string], string>('SELECT value FROM preferences WHERE key = ?').pluck().get(key);
  }

  setPreference(key: Preference, value: string): void {
    this.database.prepare('INSERT OR REPLACE INTO preferences VALUES (?, ?)').run(key, value);
  }

  /** The latest opened first. */
  list(): ProjectRow[] {
    return this.database.prepare<[], ProjectRow>('SELECT id, folder, name FROM projects ORDER BY opened_at DESC').all();
  }

  /** Notes that a folder has been opened, and gives the id of its project. */
  remember(folder: string, name: string): number {
    const upsert = this.database.prepare<[string, string, number], number>(
      `INSERT INTO projects (folder, name, opened_at) VALUES (?, ?, ?)
       ON CONFLICT (folder) DO UPDATE SET name = excluded.name, opened_at = excluded.opened_at RETURNING id`,
    );
    return this.database.transaction(() => {
      this.setPreference('open-folder', folder);
      return upsert.pluck().get(folder, name, Date.now())!;
    })();
  }

  forget(project: number): void {
    this.database.prepare('DELETE FROM projects WHERE id = ?').run(project);
  }

  /** How the window was arranged, by a key of the window's choosing. */
  views(project: number): Record<string, unknown> {
    const select = this.database.prepare<[number], [string, string]>('SELECT key, json FROM views WHERE project = ?');
    const rows = select.raw().all(project);
    return Object.fromEntries(rows.map(([key, json]) => [key, JSON.parse(json)]));
  }

  saveViews(project: number, views: Readonly<Record<string, unknown>>): void {
    const insert = this.database.prepare('INSERT OR REPLACE INTO views VALUES (?, ?, ?)');
    this.database.transaction(() => {
      for (const [key, value] of Object.entries(views)) insert.run(project, key, JSON.stringify(value));
    })();
  }

  /** Notes that this Verstak has a project open, and says whether another has too. */
  visit(project: number): boolean {
    const select = 'SELECT host_process AS host, started_at AS startedAt FROM visits WHERE project = ?';
    const marks = this.database.prepare<[number], HostMark>(select).all(project);
    for (const mark of marks) if (!isOtherLiveHost(mark)) this.leave(project, mark.host);
    this.database.prepare('INSERT INTO visits VALUES (?, ?, ?)').run(project, process.pid, Date.now());
    return marks.some(isOtherLiveHost);
  }

  leave(project: number, host = process.pid): void {
    this.database.prepare('DELETE FROM visits WHERE project = ? AND host_process = ?').run(project, host);
  }
}
