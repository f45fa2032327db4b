/** The files of a project as the editor sees them. */
import { existsSync, lstatSync, mkdirSync, renameSync, rmdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { decodeSource, encodeSource, parseEncoding, type Encoding } from '../../engine/core/decode.ts';
import type { Request } from '../api/contract.ts';
import type { FileContent, SaveResult } from '../api/model.ts';
import { readBytes, writeAtomically } from '../files/disk.ts';
import { contentHash } from '../files/hash.ts';
import type { Workspace } from '../files/workspace.ts';
import { languageOf } from '../project/languages.ts';
import { readProjectFile } from '../project/project-file.ts';
import { attempt, Refusal } from '../refusal.ts';

function declaredEncoding(workspace: Workspace, path: string): Encoding | undefined {
  try {
    return languageOf(path) && parseEncoding(readProjectFile(workspace).encoding ?? '');
  } catch {
    return undefined;
  }
}

function bytesIfAny(workspace: Workspace, path: string): Uint8Array | undefined {
  const absolute = workspace.resolve(path);
  return existsSync(absolute) ? readBytes(absolute, path) : undefined;
}

export function readFile(workspace: Workspace, path: string): FileContent {
  const bytes = bytesIfAny(workspace, path);
  const { text, encoding, mark, lineEnd } = decodeSource(bytes ?? new Uint8Array(), declaredEncoding(workspace, path));
  if (text.includes('\0')) throw new Refusal('not-text', `${path} is not a text file`);
  const format = { encoding, mark, lineEnd };
  const again = encodeSource(text, format);
  return {
    text: text.replace(/\r\n?/g, '\n'),
    hash: bytes ? contentHash(bytes) : null,
    format,
    language: languageOf(path),
    lossy: bytes !== undefined && !(again instanceof Uint8Array && Buffer.compare(again, bytes) === 0),
  };
}

/** Declines where the file on disk is no longer the one that the text was based on. */
export function saveFile(workspace: Workspace, { path, text, format, baseHash }: Request<'file.save'>): SaveResult {
  const bytes = encodeSource(text, format);
  if (!(bytes instanceof Uint8Array)) {
    const line = text.slice(0, bytes.offset).split('\n').length;
    const reason = `line ${line} has "${bytes.unencodable}", which ${format.encoding} cannot hold`;
    throw new Refusal('unencodable', `cannot save ${path}: ${reason}`);
  }
  const hash = contentHash(bytes);
  const present = bytesIfAny(workspace, path);
  if (present && ![baseHash, hash].includes(contentHash(present))) return { saved: false };
  const absolute = workspace.resolve(path);
  attempt(`write ${path}`, () => mkdirSync(dirname(absolute), { recursive: true }));
  writeAtomically(absolute, bytes, path);
  return { saved: true, hash };
}

export function createFile(workspace: Workspace, path: string, content: string | Uint8Array): void {
  const absolute = workspace.resolve(path);
  attempt(`create ${path}`, () => {
    mkdirSync(dirname(absolute), { recursive: true });
    writeFileSync(absolute, content, { flag: 'wx' });
  });
}

function member(workspace: Workspace, path: string): string {
  const absolute = workspace.resolve(path);
  if (absolute === workspace.folder) throw new Refusal('project-folder', 'that is the folder of the project itself');
  return absolute;
}

export function renameFile(workspace: Workspace, path: string, to: string): void {
  const [source, target] = [member(workspace, path), member(workspace, to)];
  if (existsSync(target)) throw new Refusal('file-exists', `cannot rename ${path}: ${to} exists already`);
  attempt(`rename ${path}`, () => {
    mkdirSync(dirname(target), { recursive: true });
    renameSync(source, target);
  });
}

/** A folder goes only when it is empty. */
export function deleteFile(workspace: Workspace, path: string): void {
  const absolute = member(workspace, path);
  attempt(`delete ${path}`, () => (lstatSync(absolute).isDirectory() ? rmdirSync(absolute) : unlinkSync(absolute)));
}
