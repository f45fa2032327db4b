/**
 * GTKWave's Fast Signal Trace. A file is a row of blocks, each a type byte and a big-endian 64-bit length that counts
 * itself: a header, any number of blocks of changes, the geometry (the width of each channel) and the hierarchy.
 *
 * A block of changes holds the times it spans; a frame with every value at its start; a compressed chain of changes
 * for each channel; an index of the chains; and a table of times, which the chains refer to by position.
 */
import { damaged } from './vcd-import.ts';

/** The part of `node:zlib` that FST needs. */
export interface Zlib {
  deflateSync(bytes: Uint8Array, options: { level: number }): Uint8Array;
  gzipSync(bytes: Uint8Array): Uint8Array;
  unzipSync(bytes: Uint8Array, options: { maxOutputLength: number }): Uint8Array;
}

export const BLOCK = {
  header: 0,
  changes: 1,
  geometry: 3,
  hierarchy: 4,
  changesWithAliases: 5,
  hierarchyLz4: 6,
  hierarchyLz4Twice: 7,
  changesWithSignedAliases: 8,
  wrapper: 254,
  unfinished: 255,
} as const;

/** Entries of the hierarchy. Any lower tag is a variable, and a position in `VARIABLE_KEYWORDS`. */
export const TAG = { attribute: 252, attributeEnd: 253, scope: 254, scopeEnd: 255 } as const;

// prettier-ignore
export const VARIABLE_KEYWORDS = [
  'event', 'integer', 'parameter', 'real', 'real_parameter', 'reg', 'supply0', 'supply1', 'time', 'tri', 'triand',
  'trior', 'trireg', 'tri0', 'tri1', 'wand', 'wire', 'wor', 'port', 'sparray', 'realtime', 'string', 'bit', 'logic',
  'int', 'shortint', 'longint', 'byte', 'enum', 'shortreal',
];
export const SCOPE = { module: 0, struct: 6, union: 7, vhdl_record: 15, sv_array: 22 } as const;
export const DIRECTIONS = [undefined, 'in', 'out', 'inout'] as const;

/** The attribute that gives the VHDL type of the next variable, in the low ten bits of its number. */
export const VHDL_TYPE = { kind: 0, subkind: 2, mask: 0x3ff, signal: 1 << 10, signed: 9 } as const;

/** Widths in the geometry that mark a real and a text. */
export const REAL_WIDTH = 0;
export const TEXT_WIDTH = 0xffffffff;

/** The values of a single bit, other than 0 and 1, by their code. */
export const OTHER_BITS = 'xzhuwl-';

export const HEADER_LENGTH = 329;
export const TOOL_LENGTH = 128;
export const DATE_LENGTH = 119;

/** A buffer that grows as it is written. */
export class FstOutput {
  private buffer = new Uint8Array(16);
  length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }

  byte(value: number): this {
    this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  append(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  ascii(text: string): this {
    this.reserve(text.length);
    for (let index = 0; index < text.length; index++) this.buffer[this.length++] = text.charCodeAt(index);
    return this;
  }

  /** The highest `count` of its four bytes, highest first. */
  highBytes(word: number, count: number): this {
    this.reserve(4);
    const { buffer, length } = this;
    buffer[length] = word >>> 24;
    buffer[length + 1] = word >>> 16;
    buffer[length + 2] = word >>> 8;
    buffer[length + 3] = word;
    this.length = length + count;
    return this;
  }

  /** Seven bits to a byte, lowest first. */
  varying(value: number | bigint): this {
    return typeof value === 'number' && value < 0x80 ? this.byte(value) : this.longVarying(value);
  }

  private longVarying(value: number | bigint): this {
    let rest = value;
    for (; typeof rest === 'bigint' && rest > Number.MAX_SAFE_INTEGER; rest >>= 7n) {
      this.byte(Number(rest & 0x7fn) | 0x80);
    }
    for (rest = Number(rest); rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte(rest | 0x80);
    return this.byte(rest);
  }

  long(value: number | bigint): this {
    this.reserve(8);
    new DataView(this.buffer.buffer).setBigUint64(this.length, BigInt(value));
    this.length += 8;
    return this;
  }

  real(value: number): this {
    this.reserve(8);
    new DataView(this.buffer.buffer).setFloat64(this.length, value, true);
    this.length += 8;
    return this;
  }
}

/** Reads bytes in order, and never past their end. */
export class FstInput {
  readonly bytes: Uint8Array;
  position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  private require(count: number): void {
    if (!(count >= 0 && count <= this.remaining)) throw damaged('a block is shorter than its contents');
  }

  byte(): number {
    this.require(1);
    return this.bytes[this.position++];
  }

  take(count = this.remaining): Uint8Array {
    this.require(count);
    this.position += count;
    return this.bytes.subarray(this.position - count, this.position);
  }

  /** Splits off the last `count` bytes. */
  splitEnd(count: number): [rest: FstInput, end: FstInput] {
    this.require(count);
    return [new FstInput(this.take(this.remaining - count)), new FstInput(this.take())];
  }

  /** The bytes up to a zero. */
  terminated(): Uint8Array {
    return this.take(this.bytes.indexOf(0, this.position) + 1 - this.position || -1).subarray(0, -1);
  }

  varying(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 70; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw damaged('a number is longer than 64 bits');
  }

  /** Exact over 64 bits. */
  bigVarying(): bigint {
    const start = this.position;
    const rounded = this.varying();
    if (Number.isSafeInteger(rounded)) return BigInt(rounded);
    return this.bytes.subarray(start, this.position).reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 0x7f), 0n);
  }

  signedVarying(): number {
    const start = this.position;
    const value = this.bigVarying();
    return Number(BigInt.asIntN(7 * (this.position - start), value));
  }

  private view(): DataView {
    const bytes = this.take(8);
    return new DataView(bytes.buffer, bytes.byteOffset, 8);
  }

  bigLong(): bigint {
    return this.view().getBigUint64(0);
  }

  long(): number {
    return Number(this.bigLong());
  }

  real(littleEndian: boolean): number {
    return this.view().getFloat64(0, littleEndian);
  }
}
