/** The files that a running design opens. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { FileHost, HostFile, OpenMode } from '../../engine/core/host.ts';
import { attempt, Refusal, systemReason } from '../refusal.ts';
import { writeFully } from './disk.ts';
import type { Workspace } from './workspace.ts';

const OPEN_FLAGS: Record<OpenMode, string> = { read: 'r', write: 'w', append: 'a' };
const STANDARD_INPUT = 'STD_INPUT';
/** What one run may write to all its files together. */
export const MAX_WRITTEN_BYTES = 2 ** 32;

export interface DesignFiles extends FileHost {
  /** Closes what the design left open. */
  closeAll(): void;
}

export function createDesignFiles(
  workspace: Workspace,
  readInput?: (into: Uint8Array) => number,
  limit = MAX_WRITTEN_BYTES,
): DesignFiles {
  const open = new Set<number>();
  let written = 0;

  function write(descriptor: number, path: string, bytes: Uint8Array): void {
    written += bytes.length;
    if (written > limit) {
      const text = `cannot write ${path}: the design has written more than the limit of ${limit / 2 ** 30} GiB`;
      throw new Refusal('output-too-large', text, 'Does the bench ever stop?');
    }
    attempt(`write ${path}`, () => writeFully(descriptor, bytes));
  }

  function close(descriptor: number): void {
    if (open.delete(descriptor)) closeSync(descriptor);
  }

  function openOnDisk(path: string, mode: OpenMode): HostFile {
    const descriptor = openSync(workspace.resolve(path), OPEN_FLAGS[mode]);
    open.add(descriptor);
    if (fstatSync(descriptor).isDirectory()) {
      close(descriptor);
      throw new Error('it is a folder');
    }
    return {
      read: (into) => attempt(`read ${path}`, () => readSync(descriptor, into)),
      write: (bytes) => write(descriptor, path, bytes),
      close: () => close(descriptor),
    };
  }

  return {
    open(path, mode) {
      if (path === STANDARD_INPUT && mode === 'read') {
        return { read: (into) => readInput?.(into) ?? 0, write() {}, close() {} };
      }
      try {
        return openOnDisk(path, mode);
      } catch (error) {
        return { refused: systemReason(error) };
      }
    },
    closeAll: () => [...open].forEach(close),
  };
}

/** What the design writes goes nowhere. */
export function withoutWriting(files: FileHost): FileHost {
  return {
    open: (path, mode) => (mode === 'read' ? files.open(path, mode) : { read: () => 0, write() {}, close() {} }),
  };
}
