/** Takes what can still be read out of a damaged database. */
import Sqlite, { type Database } from 'better-sqlite3';

/** In an order that keeps references whole. */
const TABLES = ['preferences', 'projects', 'drafts', 'views', 'runs', 'log_lines'];

/** What cannot be read, or refers to what could not, stays behind. */
function asFarAsPossible(work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError)) throw error;
  }
}

function copyTable(table: string, from: Database, to: Database): void {
  const select = from.prepare<[], unknown[]>(`SELECT * FROM ${table}`).raw();
  const names = select.columns().map(({ name }) => `"${name.replaceAll('"', '""')}"`);
  const insert = to.prepare(`INSERT INTO ${table} (${names.join()}) VALUES (${names.map(() => '?').join()})`);
  for (const row of select.iterate()) asFarAsPossible(() => insert.run(row));
}

export function salvage(damagedPath: string, database: Database): void {
  asFarAsPossible(() => {
    const damaged = new Sqlite(damagedPath, { readonly: true });
    database.transaction(() => TABLES.forEach((table) => asFarAsPossible(() => copyTable(table, damaged, database))))();
    damaged.close();
  });
}
