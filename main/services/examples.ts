/** The examples that come with Verstak. Each opens as the user's own copy. */
import { cpSync, existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Example } from '../api/model.ts';
import { passingName } from '../files/leftovers.ts';
import { openWorkspace } from '../files/workspace.ts';
import { installedPath } from '../installation.ts';
import { languageOf, PROJECT_FILE } from '../project/languages.ts';
import { readProjectFile } from '../project/project-file.ts';
import type { NamedRun } from '../project/settings.ts';
import { attempt, Refusal } from '../refusal.ts';

const EXAMPLES = installedPath('examples');
const SIMPLEST = 'counter';

function topicOf(id: string, runs: readonly NamedRun[]): Example['topic'] {
  const languages = readdirSync(join(EXAMPLES, id), { recursive: true, encoding: 'utf8' }).map(languageOf);
  if (languages.includes('nml') || runs.some(({ command }) => command !== 'sim')) return 'Processors';
  return languages.includes('hascol') ? 'HaSCoL' : languages.includes('vhdl') ? 'VHDL' : 'Processors';
}

export function listExamples(): Example[] {
  return readdirSync(EXAMPLES)
    .filter((id) => existsSync(join(EXAMPLES, id, PROJECT_FILE)))
    .sort((a, b) => Number(b === SIMPLEST) - Number(a === SIMPLEST) || a.localeCompare(b))
    .map((id) => {
      const { name = id, description = '', runs } = readProjectFile(openWorkspace(EXAMPLES), id);
      return { id, name, description, topic: topicOf(id, runs) };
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
    mkdirSync(dirname(folder), { recursive: true });
    const partial = passingName(folder);
    cpSync(join(EXAMPLES, id), partial, { recursive: true, filter: (path) => !basename(path).startsWith('.') });
    renameSync(partial, folder);
  });
  return folder;
}
