/** Work on all the sources of a project, with unsaved text in the place of what is on disk. */
import { statSync } from 'node:fs';
import { decodeSource } from '../../engine/core/decode.ts';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { Request, Result } from '../api/contract.ts';
import type { Analysis, SearchMatch } from '../api/model.ts';
import { readBytes, walkFolder } from '../files/disk.ts';
import { confinedWorkspace, portablePath } from '../files/workspace.ts';
import { analyseSources } from '../project/analysers.ts';
import type { SourceInput } from '../project/input.ts';
import { findSources, loadSource } from '../project/sources.ts';
import { Refusal } from '../refusal.ts';

export type InFolder<Input> = Omit<Input, 'project'> & { readonly folder: string };

const MAX_MATCHES = 1000;
const MAX_SEARCHED_BYTES = 4 * 2 ** 20;
const MATCH_CONTEXT = 60;

export async function currentSources({
  folder,
  overlays,
}: InFolder<Request<'project.analyse'>>): Promise<SourceInput & { doubts: Diagnostic[] }> {
  const workspace = confinedWorkspace(folder);
  const unsaved = new Map(overlays.map((overlay) => [overlay.path, overlay]));
  const { files, settings } = await findSources(workspace, { paths: ['.'] });
  const sources = files.map((file) =>
    unsaved.has(file.path)
      ? { ...file, source: unsaved.get(file.path)!, doubt: undefined }
      : loadSource(workspace, file),
  );
  return { sources, standard: settings?.standard, workspace, doubts: sources.flatMap(({ doubt }) => doubt ?? []) };
}

export async function analyseProject(request: InFolder<Request<'project.analyse'>>): Promise<Analysis> {
  try {
    const input = await currentSources(request);
    const { diagnostics, tops } = await analyseSources(input);
    const mayHaveCore = input.sources.some(({ source }) => /\bretire_valid\b|\bout\s+retire\b/i.test(source.text));
    return { diagnostics: [...input.doubts, ...diagnostics], tops, mayHaveCore };
  } catch (error) {
    if (error instanceof Refusal) return { diagnostics: [error.diagnostic], tops: [] };
    throw error;
  }
}

/** Files that are large, unreadable, outside the project or not text are passed over. */
function searchableText(folder: string, file: string): string {
  try {
    const path = confinedWorkspace(folder).resolve(file);
    const text = statSync(path).size > MAX_SEARCHED_BYTES ? '' : decodeSource(readBytes(path, file)).text;
    return text.includes('\0') ? '' : text;
  } catch {
    return '';
  }
}

export function searchProject(input: InFolder<Request<'project.search'>>): Result<'project.search'> {
  const { folder, text, matchCase, wholeWord } = input;
  const unsaved = new Map(input.overlays.map((overlay) => [overlay.path, overlay.text]));
  const literal = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const source = wholeWord ? `(?<![\\p{L}\\d_])${literal}(?![\\p{L}\\d_])` : literal;
  const pattern = new RegExp(source, matchCase ? 'gu' : 'giu');
  const matches: SearchMatch[] = [];
  for (const entry of walkFolder(folder).filter(({ isFolder }) => !isFolder)) {
    const file = portablePath(folder, entry.path);
    const lines = (unsaved.get(file) ?? searchableText(folder, file)).split(/\r\n?|\n/);
    for (const [index, line] of lines.entries()) {
      for (const { 0: match, index: start } of line.matchAll(pattern)) {
        if (matches.length === MAX_MATCHES) return { matches, more: true };
        const before = line.slice(Math.max(0, start - MATCH_CONTEXT), start).trimStart();
        const after = line.slice(start + match.length, start + match.length + 2 * MATCH_CONTEXT);
        matches.push({ file, line: index + 1, column: start + 1, before, match, after });
      }
    }
  }
  return { matches, more: false };
}
