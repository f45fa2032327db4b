/** The examples that come with Verstak. Each opens as the user's own copy. */
import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Example } from '../api/model.ts';
import { openWorkspace } from '../files/workspace.ts';
import { installedPath } from '../installation.ts';
import { PROJECT_FILE } from '../project/languages.ts';
import { readProjectFile } from '../project/project-file.ts';
import { attempt, Refusal } from '../refusal.ts';

const EXAMPLES = installedPath('examples');
const SIMPLEST = 'counter';

export function listExamples(): Example[] {
  return readdirSync(EXAMPLES)
    .filter((id) => existsSync(join(EXAMPLES, id, PROJECT_FILE)))
    .sort((a, b) => Number(b === SIMPLEST) - Number(a === SIMPLEST) || a.localeCompare(b))
    .map((id) => {
      const { name = id, description = '' } = readProjectFile(openWorkspace(EXAMPLES), id);
      return { id, name, description };
    });
}

/** The folder of the user's copy, which is made once and never overwritten. */
export function copyOfExample(id: string, home: string): string {
  if (!listExamples().some((example) => example.id === id)) {
    throw new Refusal('unknown-example', `there is no example "${id}"`);
  }
  const folder = join(home, 'examples', id);
  if (existsSync(folder)) return folder;
  attempt(`copy the example to ${folder}`, () => {
    const partial = `${folder}.${process.pid}.copying`;
    mkdirSync(dirname(folder), { recursive: true });
    rmSync(partial, { recursive: true, force: true });
    cpSync(join(EXAMPLES, id), partial, { recursive: true });
    renameSync(partial, folder);
  });
  return folder;
}
