/** A stored trace on disk. */
import { closeSync, openSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { TraceStorage } from '../../engine/trace/store-format.ts';
import { attempt, Refusal } from '../refusal.ts';
import { readAt, writeFully } from './disk.ts';

/** A run that never stops must not fill the user's disk. */
export const MAX_TRACE_BYTES = 2 ** 33;

export interface TraceFile extends TraceStorage {
  close(): void;
}

export function openTraceFile(path: string, mode: 'read' | 'write', limit = MAX_TRACE_BYTES): TraceFile {
  const what = `${mode} the waveforms`;
  const descriptor = attempt(what, () => openSync(path, mode === 'read' ? 'r' : 'w+'));
  return {
    read: (offset, length) => attempt(what, () => readAt(descriptor, offset, length)),
    write(offset, bytes) {
      if (offset + bytes.length > limit) {
        const text = `the waveforms have reached the limit of ${limit / 2 ** 30} GiB`;
        throw new Refusal('trace-too-large', text, 'Give the run a stop time, or run it from the command line.');
      }
      attempt(what, () => writeFully(descriptor, bytes, offset));
    },
    compress: (bytes) => deflateRawSync(bytes, { level: 1 }),
    decompress: (bytes) => attempt(what, () => inflateRawSync(bytes, { chunkSize: 1 << 16 })),
    close: () => closeSync(descriptor),
  };
}
