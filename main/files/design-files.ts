/** The files that a running design opens. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { FileHost, HostFile, OpenMode } from '../../engine/core/host.ts';
import { attempt, systemReason } from '../refusal.ts';
import { writeFully } from './disk.ts';
import type { Workspace } from './workspace.ts';

const OPEN_FLAGS: Record<OpenMode, string> = { read: 'r', write: 'w', append: 'a' };
const STANDARD_INPUT = 'STD_INPUT';

export interface DesignFiles extends FileHost {
  /** Closes what the design left open. */
  closeAll(): void;
}

export function createDesignFiles(workspace: Workspace, readInput?: (into: Uint8Array) => number): DesignFiles {
  const open = new Set<number>();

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
      write: (bytes) => attempt(`write ${path}`, () => writeFully(descriptor, bytes)),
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
