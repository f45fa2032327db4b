/** The history of runs and their logs. */
import type { Database } from 'better-sqlite3';
import type { LogLine, RunInfo, Verdict } from '../api/model.ts';
import { errorCode } from '../refusal.ts';

export type StoredRun = Omit<RunInfo, 'seed' | 'stale' | 'debugging' | 'pause'>;

type RunRow = Omit<StoredRun, 'hasTrace' | 'sources'> & { readonly hasTrace: number; readonly sources: string };

export interface RunEnd {
  readonly verdict: Verdict;
  readonly summary: string;
  readonly milliseconds: number;
  readonly time: string;
  readonly line: string;
  /** A better name, where the run began without one. */
  readonly name?: string;
}

const RUN_COLUMNS = `id, name, line, verdict, summary, started_at AS startedAt, milliseconds, time,
  has_trace AS hasTrace, sources_json AS sources`;
const MOST_LISTED = 200;

function fromRow(row: RunRow): StoredRun {
  return { ...row, hasTrace: row.hasTrace === 1, sources: JSON.parse(row.sources) as StoredRun['sources'] };
}

function isAlive(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

export class RunStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Marks the runs whose host is gone. Those of another Verstak that is still open are left alone. */
  markInterrupted(): void {
    const hosts = this.database.prepare<[], number>("SELECT DISTINCT host_process FROM runs WHERE verdict = 'running'");
    const mark = this.database.prepare(
      `UPDATE runs SET verdict = 'interrupted', summary = 'Verstak was closed before this run ended.'
       WHERE verdict = 'running' AND host_process = ?`,
    );
    for (const host of hosts.pluck().all()) if (host === process.pid || !isAlive(host)) mark.run(host);
  }

  begin(project: number, name: string, line: string): number {
    const insert = 'INSERT INTO runs (project, name, line, host_process, started_at) VALUES (?, ?, ?, ?, ?)';
    return Number(this.database.prepare(insert).run(project, name, line, process.pid, Date.now()).lastInsertRowid);
  }

  setSources(run: number, sources: StoredRun['sources']): void {
    this.database.prepare('UPDATE runs SET sources_json = ? WHERE id = ?').run(JSON.stringify(sources), run);
  }

  setHasTrace(run: number, hasTrace: boolean): void {
    this.database.prepare('UPDATE runs SET has_trace = ? WHERE id = ?').run(Number(hasTrace), run);
  }

  end(run: number, { verdict, summary, milliseconds, time, line, name }: RunEnd): void {
    this.database
      .prepare(
        `UPDATE runs SET verdict = ?, summary = ?, milliseconds = ?, time = ?, line = ?, name = ifnull(?, name)
         WHERE id = ?`,
      )
      .run(verdict, summary, milliseconds, time, line, name ?? null, run);
  }

  find(project: number, run: number): StoredRun | undefined {
    const row = this.database
      .prepare<[number, number], RunRow>(`SELECT ${RUN_COLUMNS} FROM runs WHERE project = ? AND id = ?`)
      .get(project, run);
    return row && fromRow(row);
  }

  /** The latest first. */
  list(project: number): StoredRun[] {
    return this.database
      .prepare<[number, number], RunRow>(`SELECT ${RUN_COLUMNS} FROM runs WHERE project = ? ORDER BY id DESC LIMIT ?`)
      .all(project, MOST_LISTED)
      .map(fromRow);
  }

  /** The runs that have a trace, but for the latest `spared` of them. */
  olderTraces(project: number, spared: number): number[] {
    const select = 'SELECT id FROM runs WHERE project = ? AND has_trace ORDER BY id DESC LIMIT -1 OFFSET ?';
    return this.database.prepare<[number, number], number>(select).pluck().all(project, spared);
  }

  delete(run: number): void {
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(run);
  }

  appendLog(run: number, lines: readonly LogLine[]): void {
    const next = this.database.prepare<[number], number>(
      'SELECT ifnull(max(position) + 1, 0) FROM log_lines WHERE run = ?',
    );
    const insert = this.database.prepare('INSERT INTO log_lines VALUES (?, ?, ?)');
    const append = this.database.transaction(() => {
      const start = next.pluck().get(run)!;
      lines.forEach((line, index) => insert.run(run, start + index, JSON.stringify(line)));
    });
    append.immediate();
  }

  log(run: number, start: number): LogLine[] {
    return this.database
      .prepare<[number, number], string>('SELECT json FROM log_lines WHERE run = ? AND position >= ? ORDER BY position')
      .pluck()
      .all(run, start)
      .map((json) => JSON.parse(json) as LogLine);
  }
}
