/**
 * The layout of a stored trace. A header is followed by blocks that are only ever appended:
 * - the hierarchy, as JSON;
 * - leaves, each a run of one channel's changes, and summaries of one leaf or of several nodes;
 * - checkpoints, each listing the nodes added since the checkpoint before it.
 * The header points at the last checkpoint and is written last, so a trace can be read while it grows, and after a
 * crash it is whole up to that checkpoint.
 */
import { textToBytes } from '../core/utf8.ts';
import { ByteCursor } from './bytes.ts';

export interface TraceStorage {
  read(offset: number, length: number): Uint8Array;
  write(offset: number, bytes: Uint8Array): void;
  compress(bytes: Uint8Array): Uint8Array;
  decompress(bytes: Uint8Array): Uint8Array;
}

export interface BlockPlace {
  readonly offset: number;
  /** 0 where there is no block. */
  readonly size: number;
}

export const NO_BLOCK: BlockPlace = { offset: 0, size: 0 };

/** A node of a channel's tree. Its children, if any, are the last `childCount` nodes before it without a parent. */
export interface NodeRecord {
  readonly channel: number;
  readonly childCount: number;
  /** The time of its first change. */
  readonly high: number;
  readonly low: number;
  /** From its first change to its last. */
  readonly span: number;
  readonly changes: BlockPlace;
  readonly summary: BlockPlace;
}

/** A summary cuts the span of its node into this many equal parts, with an entry for each that has a change. */
export const SUMMARY_PARTS = 1024;

/** A checkpoint is numbers: where the one before it is, the time reached, whether that is the end, then the nodes. */
export const CHECKPOINT_FIELDS = 5;
export const NODE_FIELDS = 9;

export function nodeFields({ channel, childCount, high, low, span, changes, summary }: NodeRecord): number[] {
  return [channel, childCount, high, low, span, changes.offset, changes.size, summary.offset, summary.size];
}

export function nodeAt(fields: Float64Array, start: number): NodeRecord {
  return {
    channel: fields[start],
    childCount: fields[start + 1],
    high: fields[start + 2],
    low: fields[start + 3],
    span: fields[start + 4],
    changes: { offset: fields[start + 5], size: fields[start + 6] },
    summary: { offset: fields[start + 7], size: fields[start + 8] },
  };
}

export class TraceFormatError extends Error {}

export const TRACE_FORMAT_VERSION = 1;
const MAGIC = textToBytes('VTRACE\n');
export const HEADER_SIZE = MAGIC.length + 1 + 4 * 8;

export interface Header {
  readonly hierarchy: BlockPlace;
  readonly checkpoint: BlockPlace;
}

export function writeHeader(storage: TraceStorage, { hierarchy, checkpoint }: Header): void {
  const out = new ByteCursor(new Uint8Array(HEADER_SIZE));
  for (const byte of [...MAGIC, TRACE_FORMAT_VERSION]) out.writeByte(byte);
  for (const field of [hierarchy.offset, hierarchy.size, checkpoint.offset, checkpoint.size]) out.writeDouble(field);
  storage.write(0, out.bytes);
}

export function readHeader(storage: TraceStorage): Header {
  const input = new ByteCursor(storage.read(0, HEADER_SIZE));
  if (input.bytes.length < HEADER_SIZE || MAGIC.some((byte) => input.readByte() !== byte)) {
    throw new TraceFormatError('it is damaged, or is not a trace');
  }
  if (input.readByte() > TRACE_FORMAT_VERSION) throw new TraceFormatError('a newer Verstak wrote it');
  const place = (): BlockPlace => ({ offset: input.readDouble(), size: input.readDouble() });
  return { hierarchy: place(), checkpoint: place() };
}

/** Below this size, setting the compressor up costs more than it saves. */
const LEAST_COMPRESSED_SIZE = 512;
const PLAIN = 0;
const COMPRESSED = 1;
const WRITE_BUFFER_SIZE = 1 << 20;

function unpack(storage: TraceStorage, stored: Uint8Array, size: number): Uint8Array {
  if (stored.length !== size) throw new TraceFormatError('it is cut short');
  return stored[0] === COMPRESSED ? storage.decompress(stored.subarray(1)) : stored.subarray(1);
}

export function readBlock(storage: TraceStorage, { offset, size }: BlockPlace): Uint8Array {
  return unpack(storage, storage.read(offset, size), size);
}

export class BlockAppender {
  private readonly storage: TraceStorage;
  private buffer = new Uint8Array(WRITE_BUFFER_SIZE);
  private held = 0;
  private written = HEADER_SIZE;

  constructor(storage: TraceStorage) {
    this.storage = storage;
  }

  append(bytes: Uint8Array): BlockPlace {
    const compressed = bytes.length >= LEAST_COMPRESSED_SIZE;
    const body = compressed ? this.storage.compress(bytes) : bytes;
    const size = 1 + body.length;
    if (this.held + size > this.buffer.length) this.flush();
    if (size > this.buffer.length) this.buffer = new Uint8Array(size);
    this.buffer[this.held] = compressed ? COMPRESSED : PLAIN;
    this.buffer.set(body, this.held + 1);
    this.held += size;
    return { offset: this.written + this.held - size, size };
  }

  read(place: BlockPlace): Uint8Array {
    const start = place.offset - this.written;
    if (start < 0) return readBlock(this.storage, place);
    return unpack(this.storage, this.buffer.slice(start, start + place.size), place.size);
  }

  flush(): void {
    this.storage.write(this.written, this.buffer.subarray(0, this.held));
    this.written += this.held;
    this.held = 0;
  }
}
