/** The history of runs and their logs. */
import type { Database } from 'better-sqlite3';
import type { LogLine, RunInfo, Verdict } from '../api/model.ts';
import { isOtherLiveHost, type HostMark } from './hosts.ts';

export type StoredRun = Omit<RunInfo, 'seed' | 'stale' | 'debugging' | 'pause'>;

type RunRow = Omit<StoredRun, 'hasTrace' | 'sources'> & { readonly hasTrace: number; readonly sources: string };

export interface RunEnd {
  readonly verdict: Verdict;
  readonly summary: string;
  readonly milliseconds: number;
  readonly time: string;
  readonly line: string;
  /** What the command found, for the view that shows it. */
  readonly result?: object;
  /** A better name, where the run began without one. */
  readonly name?: string;
}

const RUN_COLUMNS = `id, name, line, verdict, summary, started_at AS startedAt, milliseconds, time,
  has_trace AS hasTrace, sources_json AS sources`;
const MOST_LISTED = 200;

export const INTERRUPTED = {
  verdict: 'interrupted',
  summary: 'Verstak was closed, or could not write, before this run ended.',
} as const;

function fromRow(row: RunRow): StoredRun {
  return { ...row, hasTrace: row.hasTrace === 1, sources: JSON.parse(row.sources) as StoredRun['sources'] };
}

export class RunStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** The runs that are stored as running, though they are neither among `going` nor those of another Verstak. */
  abandoned(going: readonly (number | undefined)[]): number[] {
    const select = "SELECT id, host_process AS host, started_at AS startedAt FROM runs WHERE verdict = 'running'";
    const rows = this.database.prepare<[], HostMark & { id: number }>(select).all();
    return rows.filter((row) => !going.includes(row.id) && !isOtherLiveHost(row)).map(({ id }) => id);
  }

  markInterrupted(runs: readonly number[]): void {
    const mark = this.database.prepare("UPDATE runs SET verdict = ?, summary = ? WHERE id = ? AND verdict = 'running'");
    for (const run of runs) mark.run(INTERRUPTED.verdict, INTERRUPTED.summary, run);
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

  end(run: number, { verdict, summary, milliseconds, time, line, name, result }: RunEnd): void {
    this.database
      .prepare(
        `UPDATE runs SET verdict = ?, summary = ?, milliseconds = ?, time = ?, line = ?, name = ifnull(?, name),
           result_json = ?
         WHERE id = ?`,
      )
      .run(verdict, summary, milliseconds, time, line, name ?? null, result ? JSON.stringify(result) : null, run);
  }

  result(run: number): unknown {
    const select = this.database.prepare<[number], string | null>('SELECT result_json FROM runs WHERE id = ?');
    return JSON.parse(select.pluck().get(run) ?? 'null');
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
