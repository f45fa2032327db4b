/** A stored trace on disk. */
import { closeSync, openSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { TraceStorage } from '../../engine/trace/store-format.ts';
import { attempt } from '../refusal.ts';
import { readAt, writeFully } from './disk.ts';

export interface TraceFile extends TraceStorage {
  close(): void;
}

export function openTraceFile(path: string, mode: 'read' | 'write'): TraceFile {
  const what = `${mode} the waveforms`;
  const descriptor = attempt(what, () => openSync(path, mode === 'read' ? 'r' : 'w+'));
  return {
    read: (offset, length) => attempt(what, () => readAt(descriptor, offset, length)),
    write: (offset, bytes) => attempt(what, () => writeFully(descriptor, bytes, offset)),
    compress: (bytes) => deflateRawSync(bytes, { level: 1 }),
    decompress: (bytes) => attempt(what, () => inflateRawSync(bytes, { chunkSize: 1 << 16 })),
    close: () => closeSync(descriptor),
  };
}
