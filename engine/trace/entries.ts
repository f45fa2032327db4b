/** A run of one channel's history in columns, and its form on disk. */
import { bytesToText, textToBytes } from '../core/utf8.ts';
import { ByteCursor } from './bytes.ts';

/** A value as stored. An integer too large for a number is its decimal text. */
export type StoredValue = number | string;

/** The entry stands for several changes; its value is the last of them. */
export const MANY = 1;
/** The value, or one of the several, holds a U, an X or a W. */
export const UNKNOWN = 2;
/** The entry's number is an index into `texts`. */
export const TEXT = 4;
/** The entry has the least and greatest of its several values. */
export const RANGED = 8;
const FLAG_BITS = 0xf;

const SIGNED_32 = 0x10;
const UNSIGNED_32 = 0x20;

/** Per entry of a summary: the least and greatest value, then the same for vectors read as signed. */
export const RANGE_SIZE = 4;

const LIMB = 2 ** 32;
const MOST_BYTES_PER_ENTRY = 5 + 5 + 1 + 8 + 8 + 8 * RANGE_SIZE;

/** A time in femtoseconds as two unsigned 32-bit halves, which is exact over 64 bits without a bigint. */
export interface SplitTime {
  readonly high: number;
  readonly low: number;
}

export function splitTime(time: number | bigint): SplitTime {
  if (typeof time === 'number') return { high: Math.floor(time / LIMB), low: time >>> 0 };
  return { high: Number(time >> 32n), low: Number(time & 0xffffffffn) };
}

export function joinTime(high: number, low: number): bigint {
  return (BigInt(high) << 32n) + BigInt(low);
}

/** How long after `origin` a time is. The sign is always exact, and the size is while it is under nine seconds. */
export function timeAfter(high: number, low: number, origin: SplitTime): number {
  return (high - origin.high) * LIMB + (low - origin.low);
}

export class Entries {
  count = 0;
  readonly highs: Uint32Array;
  readonly lows: Uint32Array;
  readonly numbers: Float64Array;
  readonly flags: Uint8Array;
  texts: string[] = [];
  /** Only in summaries: the time from an entry's first change to its last, and its range of values. */
  readonly spans: Float64Array;
  readonly ranges: Float64Array;

  constructor(capacity: number, isSummary = false) {
    this.highs = new Uint32Array(capacity);
    this.lows = new Uint32Array(capacity);
    this.numbers = new Float64Array(capacity);
    this.flags = new Uint8Array(capacity);
    this.spans = new Float64Array(isSummary ? capacity : 0);
    this.ranges = new Float64Array(isSummary ? capacity * RANGE_SIZE : 0);
  }

  value(index: number): StoredValue {
    return this.flags[index] & TEXT ? this.texts[this.numbers[index]] : this.numbers[index];
  }

  time(index: number): bigint {
    return joinTime(this.highs[index], this.lows[index]);
  }

  after(index: number, origin: SplitTime): number {
    return timeAfter(this.highs[index], this.lows[index], origin);
  }

  span(index: number): number {
    return this.flags[index] & MANY ? this.spans[index] : 0;
  }

  /** The last entry at or before a time, or -1. */
  indexAt(time: SplitTime): number {
    return lastAtOrBefore(this.count, (index) => this.after(index, time));
  }

  clear(): void {
    this.count = 0;
    this.texts = [];
  }
}

/** The last index whose offset, rising with the index, is not positive; -1 where there is none. */
export function lastAtOrBefore(count: number, offsetOf: (index: number) => number): number {
  let low = -1;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (offsetOf(middle) <= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}

function numberKind(value: number): number {
  if (Object.is(value, -0)) return 0;
  return (value | 0) === value ? SIGNED_32 : value >>> 0 === value ? UNSIGNED_32 : 0;
}

let scratch = new Uint8Array(0);

/** Times and 32-bit values are written as differences, so that clocks and counters become repeats. */
export function encodeEntries(entries: Entries): Uint8Array {
  const { count, highs, lows, numbers, flags } = entries;
  if (scratch.length < 6 + count * MOST_BYTES_PER_ENTRY) scratch = new Uint8Array(6 + count * MOST_BYTES_PER_ENTRY);
  const out = new ByteCursor(scratch);
  out.writeVarying(count);
  out.writeByte(entries.spans.length > 0 ? 1 : 0);
  for (let index = 0, high = 0, low = 0; index < count; index++) {
    out.writeVarying(lows[index] - low);
    out.writeVarying(highs[index] - high - (lows[index] < low ? 1 : 0));
    high = highs[index];
    low = lows[index];
  }

  const texts: string[] = [];
  for (let index = 0, previous = 0; index < count; index++) {
    const value = numbers[index];
    const kind = flags[index] & TEXT ? 0 : numberKind(value);
    out.writeByte(flags[index] | kind);
    if (kind) {
      const step = (value - previous) | 0;
      out.writeVarying((step << 1) ^ (step >> 31));
      previous = value | 0;
    } else if (flags[index] & TEXT) {
      texts.push(entries.texts[value]);
      out.writeVarying(entries.texts[value].length);
    } else {
      out.writeDouble(value);
    }
    if (flags[index] & MANY) out.writeDouble(entries.spans[index]);
    if (flags[index] & RANGED) {
      for (let part = 0; part < RANGE_SIZE; part++) out.writeDouble(entries.ranges[index * RANGE_SIZE + part]);
    }
  }

  if (texts.length === 0) return scratch.slice(0, out.position);
  const text = textToBytes(texts.join(''));
  const bytes = new Uint8Array(out.position + text.length);
  bytes.set(scratch.subarray(0, out.position));
  bytes.set(text, out.position);
  return bytes;
}

export function decodeEntries(bytes: Uint8Array): Entries {
  const input = new ByteCursor(bytes);
  const count = input.readVarying();
  const entries = new Entries(count, input.readByte() === 1);
  const { highs, lows, numbers, flags } = entries;
  entries.count = count;
  for (let index = 0, high = 0, low = 0; index < count; index++) {
    lows[index] = low + input.readVarying();
    highs[index] = high + input.readVarying() + (lows[index] < low ? 1 : 0);
    high = highs[index];
    low = lows[index];
  }

  const textLengths: number[] = [];
  for (let index = 0, previous = 0; index < count; index++) {
    const tag = input.readByte();
    flags[index] = tag & FLAG_BITS;
    if (tag & (SIGNED_32 | UNSIGNED_32)) {
      const folded = input.readVarying();
      previous = (previous + ((folded >>> 1) ^ -(folded & 1))) | 0;
      numbers[index] = tag & UNSIGNED_32 ? previous >>> 0 : previous;
    } else if (tag & TEXT) {
      numbers[index] = textLengths.push(input.readVarying()) - 1;
    } else {
      numbers[index] = input.readDouble();
    }
    if (tag & MANY) entries.spans[index] = input.readDouble();
    if (tag & RANGED) {
      for (let part = 0; part < RANGE_SIZE; part++) entries.ranges[index * RANGE_SIZE + part] = input.readDouble();
    }
  }

  if (textLengths.length > 0) {
    const text = bytesToText(bytes.subarray(input.position));
    let start = 0;
    entries.texts = textLengths.map((length) => text.slice(start, (start += length)));
  }
  return entries;
}
