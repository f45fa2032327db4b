/** From the paths that a user names to decoded sources, each in its library. */
import { existsSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { decodeSource, parseEncoding, type Encoding } from '../../engine/core/decode.ts';
import { diagnose, type Diagnostic } from '../../engine/core/diagnostic.ts';
import type { SourceText } from '../../engine/core/source.ts';
import { readBytes, walkFolder } from '../files/disk.ts';
import { portablePath, type Workspace } from '../files/workspace.ts';
import { attempt, Refusal } from '../refusal.ts';
import { languageOf, PROJECT_FILE, SOURCE_ENDINGS, type Language } from './languages.ts';
import type { ProjectSettings } from './settings.ts';

export interface SourceRequest {
  readonly paths: readonly string[];
  /** The library of `paths`. */
  readonly work?: string;
  readonly libraries?: readonly (readonly [name: string, path: string])[];
}

export interface SourceFile {
  /** As shown to the user: relative to the workspace, unless it was given as absolute. */
  readonly path: string;
  readonly language: Language;
  readonly library: string;
  readonly encoding?: Encoding;
}

export interface SourceSet {
  readonly files: readonly SourceFile[];
  /** The settings of the first folder that has a project file. */
  readonly settings?: ProjectSettings;
}

export interface LoadedSource extends SourceFile {
  readonly bytes: Uint8Array;
  readonly source: SourceText;
  /** Says that the encoding is a weak guess. */
  readonly doubt?: Diagnostic;
}

function isFolder(workspace: Workspace, path: string): boolean {
  return attempt(`read ${path}`, () => statSync(workspace.resolve(path)).isDirectory());
}

function filesAt(workspace: Workspace, path: string, library: string, encoding?: Encoding): SourceFile[] {
  const absolute = workspace.resolve(path);
  const describe = (file: string): SourceFile[] => {
    const language = languageOf(file);
    const shown = isAbsolute(path) ? file : portablePath(workspace.folder, file);
    return language ? [{ path: shown, language, library: library.toLowerCase(), encoding }] : [];
  };
  if (isFolder(workspace, path)) {
    return walkFolder(absolute).flatMap((entry) => (entry.isFolder ? [] : describe(entry.path)));
  }
  if (!languageOf(path)) {
    const hint = `Sources end in ${SOURCE_ENDINGS.join(', ')}.`;
    throw new Refusal('unknown-ending', `${path} is not a kind of source that Verstak reads`, hint);
  }
  return describe(absolute);
}

/** A folder means what its project file names, or else all the sources in it. */
export async function findSources(workspace: Workspace, request: SourceRequest): Promise<SourceSet> {
  const work = request.work ?? 'work';
  const inLibraries = (request.libraries ?? []).flatMap(([name, path]) => filesAt(workspace, path, name));
  const named: SourceFile[] = [];
  const swept: SourceFile[] = [];
  let settings: ProjectSettings | undefined;

  function add(path: string, encoding?: Encoding): void {
    const list = isFolder(workspace, path) ? swept : named;
    for (const file of filesAt(workspace, path, work, encoding)) list.push(file);
  }

  for (const path of request.paths) {
    if (!isFolder(workspace, path) || !existsSync(workspace.resolve(join(path, PROJECT_FILE)))) {
      add(path);
      continue;
    }
    const project = (await import('./project-file.ts')).readProjectFile(workspace, path);
    settings ??= project;
    const encoding = parseEncoding(project.encoding ?? '');
    const within = (member: string): string => (isAbsolute(member) ? member : join(path, member));
    for (const member of project.sources) add(within(member), encoding);
    for (const [name, members] of Object.entries(project.libraries ?? {})) {
      inLibraries.push(...members.flatMap((member) => filesAt(workspace, within(member), name, encoding)));
    }
  }

  // A folder's sweep leaves out the files that belong to a library of their own.
  const identity = (file: SourceFile): string => workspace.resolve(file.path);
  const claimed = new Set(inLibraries.map(identity));
  const all = [...inLibraries, ...named, ...swept.filter((file) => !claimed.has(identity(file)))];
  return { files: [...new Map(all.map((file) => [`${file.library} ${identity(file)}`, file])).values()], settings };
}

export function loadSource(workspace: Workspace, file: SourceFile, encoding = file.encoding): LoadedSource {
  const bytes = readBytes(workspace.resolve(file.path), file.path);
  const decoded = decodeSource(bytes, encoding);
  const source = { path: file.path, text: decoded.text };
  if (!decoded.unsure) return { ...file, bytes, source };
  const start = Math.max(0, source.text.search(source.text.includes('\ufffd') ? /\ufffd/ : /\P{ASCII}/u));
  const message = {
    code: 'encoding-unsure',
    text: `this file was read as ${decoded.encoding}, which may be wrong`,
    hint: `Name the encoding with --encoding, or with "encoding" in ${PROJECT_FILE}.`,
  };
  return { ...file, bytes, source, doubt: diagnose('note', message, { source, start, end: start + 1 }) };
}
