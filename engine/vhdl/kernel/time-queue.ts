/**
 * Everything that is due later. Entries for one instant share a bucket, and the buckets are kept in order of time.
 *
 * A time is two doubles, `era * 2^52 + tick`, so it is exact over 64 bits and adding a delay allocates nothing. The
 * buckets of the present era, which lasts 4.5 seconds, form a binary heap by their ticks; later ones wait in a set.
 */
import { toLong, type Long } from '../runtime/arithmetic.ts';
import type { Memory } from '../runtime/memory.ts';
import { outsideHeap } from './state.ts';

const ERA = 2 ** 52;
const BIG_ERA = BigInt(ERA);

/** The words of an entry: a transaction of a driver, or the timeout of a process. */
export const ENTRY_V = 0;
export const ENTRY_M = 1;
/** 0 once it has been cancelled. */
export const ENTRY_LANES = 2;
export const ENTRY_NEXT_OF_DRIVER = 3;
/** A driver, or the complement of a process number. */
export const ENTRY_OWNER = 4;
export const ENTRY_BUCKET = 5;
/** 1 for a null transaction. */
export const ENTRY_OFF = 6;
/** The next entry of its bucket, or the next free record. */
const ENTRY_NEXT = 7;
const RECORD_WORDS = 8;

/** A bucket begins with its tick, as a double. */
const BUCKET_ERA = 2;
const BUCKET_LIVE = 3;
const BUCKET_HEAP_INDEX = 4;
/** The bucket itself while it is empty: its first entry is linked as if it were the entry before. */
const BUCKET_LAST = 5;
const BUCKET_FIRST = ENTRY_NEXT;
const NOT_IN_HEAP = -1;
const RECENT_BITS = 8;

/** The words of the queue's own state. */
const FREE_RECORDS = 0;
const HEAP_SIZE = 1;

export interface TimeQueue {
  now(): Long;
  /** The bucket for `delay` from now. An entry must be added to it before the queue is used again. */
  bucketAfter(delay: Long): number;
  /** Whether a bucket is due in less than `delay`. */
  isWithin(bucket: number, delay: Long): boolean;
  addEntry(bucket: number, owner: number): number;
  cancelEntry(entry: number): void;
  hasDelta(): boolean;
  isEmpty(): boolean;
  /** Moves to the next instant at which anything is due, unless that is after the limit. */
  advance(): boolean;
  /** Hands over, in order, each entry that is due now. */
  fire(): void;
}

export function createTimeQueue(memory: Memory, limit: bigint, handle: (entry: number) => void): TimeQueue {
  const M = memory.words;
  const F = memory.reals;
  const state = outsideHeap(2);
  const heap: number[] = [0];
  const later = new Set<number>();
  /** Finds the bucket of a tick that was asked for lately. A miss only makes a second bucket for that time. */
  const recent = new Int32Array(1 << RECENT_BITS);
  const limitEra = Number(limit / BIG_ERA);
  const limitTick = Number(limit % BIG_ERA);
  /** The bucket of the next delta cycle. Its time is the current time. */
  const present = memory.allocateStatic(RECORD_WORDS);
  const NOW = present >> 1;
  M[present + BUCKET_LAST] = present;

  function takeRecord(): number {
    const record = state[FREE_RECORDS];
    if (record === 0) return memory.allocateStatic(RECORD_WORDS);
    state[FREE_RECORDS] = M[record + ENTRY_NEXT];
    return record;
  }

  /** Frees a chain of records. */
  function free(first: number, last: number): void {
    M[last + ENTRY_NEXT] = state[FREE_RECORDS];
    state[FREE_RECORDS] = first;
  }

  function settle(bucket: number, from: number): void {
    const tick = F[bucket >> 1];
    const size = state[HEAP_SIZE];
    let index = from;
    while (index > 0) {
      const parent = heap[(index - 1) >> 1];
      if (F[parent >> 1] <= tick) break;
      heap[index] = parent;
      M[parent + BUCKET_HEAP_INDEX] = index;
      index = (index - 1) >> 1;
    }
    for (let at = 2 * index + 1; at < size; at = 2 * index + 1) {
      if (at + 1 < size && F[heap[at + 1] >> 1] < F[heap[at] >> 1]) at++;
      const child = heap[at];
      if (F[child >> 1] >= tick) break;
      heap[index] = child;
      M[child + BUCKET_HEAP_INDEX] = index;
      index = at;
    }
    heap[index] = bucket;
    M[bucket + BUCKET_HEAP_INDEX] = index;
  }

  function addToHeap(bucket: number): void {
    const index = state[HEAP_SIZE]++;
    if (index === heap.length) heap.push(bucket);
    settle(bucket, index);
  }

  const slotOf = (tick: number): number => Math.imul(tick | 0, 0x9e3779b1) >>> (32 - RECENT_BITS);

  function removeBucket(bucket: number): void {
    if (M[bucket + BUCKET_HEAP_INDEX] === NOT_IN_HEAP) {
      later.delete(bucket);
    } else {
      const last = heap[--state[HEAP_SIZE]];
      if (last !== bucket) settle(last, M[bucket + BUCKET_HEAP_INDEX]);
      recent[slotOf(F[bucket >> 1])] = 0;
    }
    free(bucket, bucket);
  }

  function newBucket(era: number, tick: number): number {
    const bucket = takeRecord();
    F[bucket >> 1] = tick;
    M[bucket + BUCKET_ERA] = era;
    M[bucket + BUCKET_LIVE] = 0;
    M[bucket + BUCKET_LAST] = bucket;
    M[bucket + BUCKET_HEAP_INDEX] = NOT_IN_HEAP;
    if (era === M[present + BUCKET_ERA]) addToHeap(bucket);
    else later.add(bucket);
    return bucket;
  }

  const exactTime = (bucket: number): bigint => BigInt(M[bucket + BUCKET_ERA]) * BIG_ERA + BigInt(F[bucket >> 1]);

  function distantBucket(delay: Long): number {
    const time = exactTime(present) + BigInt(delay);
    return newBucket(Number(time / BIG_ERA), Number(time % BIG_ERA));
  }

  function bucketAfter(delay: Long): number {
    if (delay === 0) return present;
    if (typeof delay !== 'number' || F[NOW] + delay >= ERA) return distantBucket(delay);
    const tick = F[NOW] + delay;
    const slot = slotOf(tick);
    const known = recent[slot];
    if (F[known >> 1] === tick) return known;
    return (recent[slot] = newBucket(M[present + BUCKET_ERA], tick));
  }

  function isWithin(bucket: number, delay: Long): boolean {
    if (typeof delay === 'number' && M[bucket + BUCKET_ERA] === M[present + BUCKET_ERA]) {
      return F[bucket >> 1] - F[NOW] < delay;
    }
    return exactTime(bucket) - exactTime(present) < delay;
  }

  function addEntry(bucket: number, owner: number): number {
    const entry = takeRecord();
    M[entry + ENTRY_LANES] = -1;
    M[entry + ENTRY_OWNER] = owner;
    M[entry + ENTRY_BUCKET] = bucket;
    M[M[bucket + BUCKET_LAST] + ENTRY_NEXT] = entry;
    M[bucket + BUCKET_LAST] = entry;
    M[bucket + BUCKET_LIVE]++;
    return entry;
  }

  function cancelEntry(entry: number): void {
    const bucket = M[entry + ENTRY_BUCKET];
    M[entry + ENTRY_LANES] = 0;
    if (--M[bucket + BUCKET_LIVE] > 0) return;
    free(M[bucket + BUCKET_FIRST], M[bucket + BUCKET_LAST]);
    M[bucket + BUCKET_LAST] = bucket;
    if (bucket !== present) removeBucket(bucket);
  }

  /** Returns false when the first of the later buckets is past the limit. */
  function enterNextEra(): boolean {
    const first = [...later].reduce((a, b) => (exactTime(b) < exactTime(a) ? b : a));
    if (exactTime(first) > limit) return false;
    M[present + BUCKET_ERA] = M[first + BUCKET_ERA];
    for (const bucket of later) {
      if (M[bucket + BUCKET_ERA] === M[present + BUCKET_ERA] && later.delete(bucket)) addToHeap(bucket);
    }
    return true;
  }

  function advance(): boolean {
    if (state[HEAP_SIZE] === 0 && !enterNextEra()) return false;
    const tick = F[heap[0] >> 1];
    if (tick > limitTick && M[present + BUCKET_ERA] === limitEra) return false;
    F[NOW] = tick;
    do {
      const bucket = heap[0];
      M[M[present + BUCKET_LAST] + ENTRY_NEXT] = M[bucket + BUCKET_FIRST];
      M[present + BUCKET_LAST] = M[bucket + BUCKET_LAST];
      M[present + BUCKET_LIVE] += M[bucket + BUCKET_LIVE];
      removeBucket(bucket);
    } while (state[HEAP_SIZE] > 0 && F[heap[0] >> 1] === tick);
    return true;
  }

  function fire(): void {
    const first = M[present + BUCKET_FIRST];
    const last = M[present + BUCKET_LAST];
    M[present + BUCKET_LAST] = present;
    M[present + BUCKET_LIVE] = 0;
    for (let entry = first; ; entry = M[entry + ENTRY_NEXT]) {
      if (M[entry + ENTRY_LANES] !== 0) handle(entry);
      if (entry === last) break;
    }
    free(first, last);
  }

  return {
    now: () => (M[present + BUCKET_ERA] === 0 ? F[NOW] : toLong(exactTime(present))),
    bucketAfter,
    isWithin,
    addEntry,
    cancelEntry,
    hasDelta: () => M[present + BUCKET_LIVE] !== 0,
    isEmpty: () => state[HEAP_SIZE] === 0 && later.size === 0,
    advance,
    fire,
  };
}
