/** Unsaved text. A draft belongs to the window that wrote it, and no other window overwrites or drops it. */
import type { Database } from 'better-sqlite3';
import type { Draft } from '../api/model.ts';

/** Where a window's text goes while another has a draft of the same file. It comes back as a file of this name. */
function secondPath(path: string, writer: string): string {
  return `${path}.unsaved-${writer.slice(0, 4)}`;
}

export class DraftStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** A window that opens a project takes over its drafts. */
  takeOver(project: number, writer: string): Draft[] {
    const update = 'UPDATE drafts SET writer = ? WHERE project = ? RETURNING path, text, base_hash AS baseHash';
    return this.database.prepare<[string, number], Draft>(update).all(writer, project);
  }

  keep(project: number, writer: string, { path, text, baseHash }: Draft): void {
    const insert = this.database.prepare('INSERT OR IGNORE INTO drafts VALUES (?, ?, ?, ?, ?)');
    const keep = this.database.transaction(() => {
      this.drop(project, writer, path);
      const isKept = insert.run(project, path, text, baseHash, writer).changes > 0;
      if (isKept || this.textOf(project, path) === text) return;
      // A window that has opened since may have taken over the second path as well.
      let free = secondPath(path, writer);
      while (insert.run(project, free, text, null, writer).changes === 0) free += '+';
    });
    keep.immediate();
  }

  drop(project: number, writer: string, path: string): void {
    this.database
      .prepare("DELETE FROM drafts WHERE project = ? AND writer = ? AND (path = ? OR rtrim(path, '+') = ?)")
      .run(project, writer, path, secondPath(path, writer));
  }

  private textOf(project: number, path: string): string | undefined {
    const select = 'SELECT text FROM drafts WHERE project = ? AND path = ?';
    return this.database.prepare<[number, string], string>(select).pluck().get(project, path);
  }
}
