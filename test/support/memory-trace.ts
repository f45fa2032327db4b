import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { TraceStorage } from '../../engine/trace/store-format.ts';

export function memoryStorage(initial = new Uint8Array(0)): TraceStorage & { bytes(): Uint8Array; reads: number } {
  let buffer = initial;
  let length = initial.length;
  return {
    reads: 0,
    bytes: () => buffer.subarray(0, length),
    read(offset, size) {
      this.reads++;
      return buffer.slice(offset, Math.min(length, offset + size));
    },
    write(offset, bytes) {
      length = Math.max(length, offset + bytes.length);
      if (length > buffer.length) {
        const larger = new Uint8Array(2 * length);
        larger.set(buffer);
        buffer = larger;
      }
      buffer.set(bytes, offset);
    },
    compress: (bytes) => deflateRawSync(bytes, { level: 1 }),
    decompress: (bytes) => inflateRawSync(bytes),
  };
}
