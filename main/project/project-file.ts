/** The project file: a small versioned JSON file that names a folder's sources and runs, and travels with it. */
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { decodeSource } from '../../engine/core/decode.ts';
import type { SourceText, Span } from '../../engine/core/source.ts';
import { readBytes, writeAtomically } from '../files/disk.ts';
import type { Workspace } from '../files/workspace.ts';
import { errorMessage, Refusal } from '../refusal.ts';
import { PROJECT_FILE } from './languages.ts';
import { PROJECT_FILE_VERSION, projectSchema, type ProjectSettings } from './settings.ts';

/** What a folder without a project file means. */
export function defaultSettings(folder: string): ProjectSettings {
  return { version: PROJECT_FILE_VERSION, name: basename(folder) || folder, sources: ['.'], runs: [] };
}

/** JSON.parse keeps no positions, so a field is found by searching for the names on its path in turn. */
export function spanOfField(source: SourceText, path: readonly PropertyKey[]): Span {
  let span = { source, start: 0, end: 0 };
  let repeats = 0;
  for (const step of path) {
    if (typeof step === 'number') {
      repeats = step;
      continue;
    }
    const key = JSON.stringify(String(step));
    for (let turn = 0; turn <= repeats; turn++) {
      const start = source.text.indexOf(key, span.end);
      if (start >= 0) span = { source, start, end: start + key.length };
    }
    repeats = 0;
  }
  return span;
}

/** JSON.parse gives either a position or the text around the fault, with ten characters before it if there are more. */
function offsetOfFault(text: string, message: string): number {
  const [, token, cut, around] = /token '(.)', (\.\.\.)?"(.*)"/s.exec(message) ?? [];
  if (token) return Math.max(0, text.indexOf(around) + (cut ? 10 : around.indexOf(token)));
  return Number(/at position (\d+)/.exec(message)?.[1] ?? text.length);
}

export function parseJson(source: SourceText, what = 'the project file'): unknown {
  try {
    return JSON.parse(source.text);
  } catch (error) {
    const message = errorMessage(error);
    const start = offsetOfFault(source.text, message);
    const text = `${what} is not valid JSON: ${message.replace(/( in JSON at position|, (\.\.\.)?").*/s, '')}`;
    throw new Refusal('project-syntax', text, undefined, { source, start, end: start });
  }
}

export function parseProjectFile(source: SourceText): ProjectSettings {
  const json = parseJson(source);
  const version = z.object({ version: z.number() }).safeParse(json).data?.version;
  if (version !== undefined && version > PROJECT_FILE_VERSION) {
    const text = `the project file has version ${version}, and this Verstak reads up to ${PROJECT_FILE_VERSION}`;
    throw new Refusal('project-newer', text, 'Open it with a newer Verstak.', spanOfField(source, ['version']));
  }
  const parsed = projectSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  const text = `${path.join('.') || 'the project file'}: ${issue.message}`;
  throw new Refusal('project-field', text, undefined, spanOfField(source, path));
}

/** The settings of a folder, given as the user named it. */
export function readProjectFile(workspace: Workspace, folder = '.'): ProjectSettings {
  const shownAs = join(folder, PROJECT_FILE);
  const path = workspace.resolve(shownAs);
  if (!existsSync(path)) return defaultSettings(workspace.resolve(folder));
  return parseProjectFile({ path: shownAs, text: decodeSource(readBytes(path, shownAs)).text });
}

export function writeProjectFile(workspace: Workspace, settings: ProjectSettings): void {
  writeAtomically(workspace.resolve(PROJECT_FILE), `${JSON.stringify(settings, null, 2)}\n`, PROJECT_FILE);
}
