/** Opens the SQLite database and brings its schema up to date. */
import { existsSync, renameSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { errorCode, errorMessage, Refusal } from '../refusal.ts';
import { salvage } from './salvage.ts';

/** Step N takes the schema from version N to N + 1. Released steps never change. */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
   CREATE TABLE projects (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     folder TEXT NOT NULL UNIQUE,
     name TEXT NOT NULL,
     opened_at INTEGER NOT NULL
   ) STRICT;
   CREATE TABLE views (
     project INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
     key TEXT NOT NULL,
     json TEXT NOT NULL,
     PRIMARY KEY (project, key)
   ) STRICT;
   CREATE TABLE drafts (
     project INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
     path TEXT NOT NULL,
     text TEXT NOT NULL,
     base_hash TEXT,
     writer TEXT NOT NULL DEFAULT '',
     PRIMARY KEY (project, path)
   ) STRICT;
   CREATE TABLE visits (
     project INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
     host_process INTEGER NOT NULL,
     started_at INTEGER NOT NULL,
     PRIMARY KEY (project, host_process)
   ) STRICT;
   CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     project INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
     name TEXT NOT NULL,
     line TEXT NOT NULL,
     host_process INTEGER NOT NULL,
     started_at INTEGER NOT NULL,
     verdict TEXT NOT NULL DEFAULT 'running',
     summary TEXT NOT NULL DEFAULT '',
     milliseconds INTEGER NOT NULL DEFAULT 0,
     time TEXT NOT NULL DEFAULT '0',
     has_trace INTEGER NOT NULL DEFAULT 0,
     sources_json TEXT NOT NULL DEFAULT '{}',
     result_json TEXT
   ) STRICT;
   CREATE INDEX runs_of_project ON runs (project, id);
   CREATE TABLE log_lines (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     position INTEGER NOT NULL,
     json TEXT NOT NULL,
     PRIMARY KEY (run, position)
   ) STRICT;`,
];

export const SCHEMA_VERSION = MIGRATIONS.length;

function migrate(database: Database, path: string): void {
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version > SCHEMA_VERSION) {
    const text = `${path} has version ${version}, and this Verstak reads up to ${SCHEMA_VERSION}`;
    throw new Refusal('database-newer', text, 'Use the newer Verstak, or set VERSTAK_HOME to another folder.');
  }
  for (const step of MIGRATIONS.slice(version)) database.exec(step);
  if (version < SCHEMA_VERSION) database.pragma(`user_version = ${SCHEMA_VERSION}`);
}

function connect(path: string): Database {
  const database = new Sqlite(path, { timeout: 10_000 });
  try {
    database.transaction(() => migrate(database, path)).immediate();
    if (database.pragma('quick_check(1)', { simple: true }) !== 'ok') {
      throw new Sqlite.SqliteError('database disk image is malformed', 'SQLITE_CORRUPT');
    }
    database.pragma('journal_mode = WAL');
    database.pragma('foreign_keys = ON');
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** A failure of the disk or of the file under the database, which is no bug of ours. */
export function storageRefusal(error: unknown): Refusal | undefined {
  if (!/^SQLITE_(FULL|IOERR|READONLY|CANTOPEN|BUSY|CORRUPT|NOTADB|PERM)/.test(errorCode(error) ?? '')) return undefined;
  const hint = /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error)!)
    ? 'Start Verstak again to have it mended.'
    : 'The disk that holds it may be full or read-only. VERSTAK_HOME can name another folder for it.';
  return new Refusal('database', `cannot use Verstak's database: ${errorMessage(error)}`, hint);
}

/** A damaged database is set aside, never deleted, and a new one takes what can still be read of it. */
export function openDatabase(path: string): { database: Database; notice?: string } {
  try {
    return { database: connect(path) };
  } catch (error) {
    if (!/^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error) ?? '')) throw storageRefusal(error) ?? error;
    const aside = `${path}.damaged-${Date.now()}`;
    for (const ending of ['', '-wal', '-shm']) if (existsSync(path + ending)) renameSync(path + ending, aside + ending);
    const database = connect(path);
    salvage(aside, database);
    const notice = `The list of projects and runs was damaged. What could be read of it is back, and the damaged file is kept as ${aside}. No source is affected.`;
    return { database, notice };
  }
}
