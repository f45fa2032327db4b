/** Reading and writing whole files, and walking folders, with stated limits. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { attempt, Refusal } from '../refusal.ts';
import { passingName } from './leftovers.ts';

export const MAX_SOURCE_BYTES = 32 * 2 ** 20;
export const MAX_FOLDER_ENTRIES = 50_000;

export function readBytes(path: string, shownAs: string, limit = MAX_SOURCE_BYTES): Uint8Array {
  return attempt(`read ${shownAs}`, () => {
    const status = fs.statSync(path);
    if (!status.isFile()) throw new Refusal('not-a-file', `cannot read ${shownAs}: it is not an ordinary file`);
    if (status.size > limit) {
      throw new Refusal('file-too-large', `${shownAs} is larger than the limit of ${limit / 2 ** 20} MiB`);
    }
    return fs.readFileSync(path);
  });
}

/** Whatever interrupts it, the file holds its old content or the new, never a part. */
export function writeAtomically(path: string, content: Uint8Array | string, shownAs: string): void {
  attempt(`write ${shownAs}`, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device such as /dev/stdout is written to, not replaced.
    if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
    const target = existing ? fs.realpathSync(path) : path;
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    const temporary = passingName(target);
    try {
      fs.writeFileSync(temporary, content, { flag: 'wx', flush: true });
      if (existing) fs.chmodSync(temporary, existing.mode);
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

/** Shorter than `length` where the file ends. */
export function readAt(descriptor: number, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, offset));
}

export function writeFully(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
  }
}

export interface FolderEntry {
  readonly path: string;
  readonly isFolder: boolean;
}

export function isFolder(path: string): boolean {
  return succeeds(() => fs.statSync(path).isDirectory());
}

function isHiddenName(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

/** Everything below a folder, in order of name. Hidden entries and links to folders are passed over. */
export function walkFolder(folder: string): FolderEntry[] {
  const found: FolderEntry[] = [];
  function visit(parent: string): void {
    const entries = attempt(`read ${parent}`, () => fs.readdirSync(parent, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (isHiddenName(entry.name)) continue;
      const path = join(parent, entry.name);
      if (found.length >= MAX_FOLDER_ENTRIES) {
        const text = `${folder} holds more than ${MAX_FOLDER_ENTRIES} files`;
        throw new Refusal('too-many-files', text, 'Choose the folder of one project.');
      }
      if (entry.isDirectory()) {
        found.push({ path, isFolder: true });
        if (succeeds(() => fs.accessSync(path, fs.constants.R_OK))) visit(path);
      } else if (entry.isFile() || succeeds(() => fs.statSync(path).isFile())) {
        found.push({ path, isFolder: false });
      }
    }
  }
  visit(folder);
  return found;
}

function succeeds(test: () => boolean | void): boolean {
  try {
    return test() !== false;
  } catch {
    return false;
  }
}
