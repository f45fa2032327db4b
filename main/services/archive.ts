/** A project as one zip file: its files, and how its waveforms are arranged. */
import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { unzipSync, zipSync, type Unzipped } from 'fflate';
import * as z from 'zod';
import { readBytes, walkFolder, MAX_FOLDER_ENTRIES } from '../files/disk.ts';
import { passingName } from '../files/leftovers.ts';
import { confinedWorkspace, portablePath, type Workspace } from '../files/workspace.ts';
import { attempt, errorMessage, Refusal } from '../refusal.ts';
import { createFile } from './project-files.ts';

export const MAX_ARCHIVE_BYTES = 64 * 2 ** 20;
const VIEWS_ENTRY = '.verstak-views.json';
/** Only these views mean anything on another screen. */
const PORTABLE_VIEW = /^waves:/;

const viewsSchema = z.object({ version: z.literal(1), views: z.record(z.string(), z.json()) });

function tooLarge(): Refusal {
  const limit = `${MAX_ARCHIVE_BYTES / 2 ** 20} MiB or ${MAX_FOLDER_ENTRIES} files`;
  return new Refusal('archive-too-large', `the project is larger than the limit of ${limit}`);
}

function portable(views: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(views).filter(([key]) => PORTABLE_VIEW.test(key)));
}

export function exportProject(workspace: Workspace, views: Record<string, unknown>): Uint8Array {
  const files = walkFolder(workspace.folder).filter(({ isFolder }) => !isFolder);
  if (files.reduce((sum, { path }) => sum + statSync(path).size, 0) > MAX_ARCHIVE_BYTES) throw tooLarge();
  const names = files.map(({ path }) => portablePath(workspace.folder, path));
  return zipSync({
    ...Object.fromEntries(names.map((name) => [name, readBytes(workspace.resolve(name), name)])),
    [VIEWS_ENTRY]: Buffer.from(JSON.stringify({ version: 1, views: portable(views) })),
  });
}

function unpack(archive: Uint8Array): Unzipped {
  let bytes = 0;
  let count = 0;
  try {
    return unzipSync(archive, {
      filter({ name, size, originalSize }) {
        bytes += Math.max(size, originalSize);
        if (bytes > MAX_ARCHIVE_BYTES || ++count > MAX_FOLDER_ENTRIES) throw tooLarge();
        return !name.endsWith('/');
      },
    });
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal('bad-archive', `cannot read the archive: ${errorMessage(error)}`);
  }
}

function readViews(bytes: Uint8Array | undefined): Record<string, unknown> {
  try {
    return bytes ? portable(viewsSchema.parse(JSON.parse(Buffer.from(bytes).toString())).views) : {};
  } catch {
    throw new Refusal(
      'bad-archive',
      `cannot read ${VIEWS_ENTRY} in the archive: it is damaged, or from a newer Verstak`,
    );
  }
}

/** Unpacks into a new or empty folder, wholly or not at all, and gives the views. */
export function importProject(archive: Uint8Array, folder: string): Record<string, unknown> {
  const { [VIEWS_ENTRY]: viewBytes, ...files } = unpack(archive);
  const views = readViews(viewBytes);
  return attempt(`import into ${folder}`, () => {
    if (existsSync(folder) && readdirSync(folder).length > 0) {
      throw new Refusal('folder-not-empty', `${folder} is not empty`, 'Import into a new folder.');
    }
    mkdirSync(dirname(folder), { recursive: true });
    const partial = passingName(folder);
    try {
      mkdirSync(partial);
      const workspace = confinedWorkspace(partial);
      for (const [name, bytes] of Object.entries(files)) createFile(workspace, name.replaceAll('\\', '/'), bytes);
      if (existsSync(folder)) rmdirSync(folder);
      renameSync(partial, folder);
    } finally {
      rmSync(partial, { recursive: true, force: true });
    }
    return views;
  });
}
