import { cpSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { installedPath } from '../../main/installation.ts';
import { scratchFolder } from './scratch.ts';

/** A copy of a project and a home as an earlier Verstak stored them. The fixtures are never regenerated. */
export function storedByVersion(version: number): { home: string; folder: string } {
  const root = scratchFolder();
  cpSync(installedPath('test', 'main', 'fixtures', `version-${version}`), root, { recursive: true });
  const [home, folder] = [join(root, 'home'), join(root, 'project')];
  const database = new Sqlite(join(home, 'verstak.db'));
  database.prepare('UPDATE projects SET folder = ?').run(folder);
  database.close();
  return { home, folder };
}
