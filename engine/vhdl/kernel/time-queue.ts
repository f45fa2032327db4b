/**
 * Everything that is due later. Entries for one instant share a bucket, and the buckets form a binary heap.
 *
 * A time is two doubles, `era * 2^52 + tick`, so it is exact over 64 bits and adding a delay allocates nothing.
 */
import { toLong, type Long } from '../runtime/arithmetic.ts';
import type { Memory } from '../runtime/memory.ts';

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
const ENTRY_NEXT = 7;
const ENTRY_WORDS = 8;

/** A bucket begins with its era and tick, as doubles. */
const BUCKET_FIRST = 4;
const BUCKET_LAST = 5;
const BUCKET_LIVE = 6;
const BUCKET_HEAP_INDEX = 7;
const BUCKET_WORDS = 8;
const NOT_IN_HEAP = -1;
const RECENT_BITS = 8;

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
  const heap: number[] = [];
  /** Finds the bucket of a time that was asked for lately. A miss only makes a second bucket for that time. */
  const recent = new Int32Array(1 << RECENT_BITS);
  const limitEra = Number(limit / BIG_ERA);
  const limitTick = Number(limit % BIG_ERA);
  /** The bucket of the next delta cycle. Its time is the current time. */
  const present = memory.allocateStatic(BUCKET_WORDS);
  const NOW = present >> 1;
  /** Holds a time for comparison. */
  const probe = memory.allocateStatic(BUCKET_WORDS);
  let freeRecords = 0;
  M[present + BUCKET_HEAP_INDEX] = NOT_IN_HEAP;

  function takeRecord(): number {
    const record = freeRecords;
    if (record === 0) return memory.allocateStatic(ENTRY_WORDS);
    freeRecords = M[record + ENTRY_NEXT];
    return record;
  }

  function isBefore(bucket: number, other: number): boolean {
    const a = bucket >> 1;
    const b = other >> 1;
    return F[a] === F[b] ? F[a + 1] < F[b + 1] : F[a] < F[b];
  }

  function place(bucket: number, index: number): void {
    heap[index] = bucket;
    M[bucket + BUCKET_HEAP_INDEX] = index;
  }

  function settle(bucket: number, from: number): void {
    let index = from;
    while (index > 0 && isBefore(bucket, heap[(index - 1) >> 1])) {
      place(heap[(index - 1) >> 1], index);
      index = (index - 1) >> 1;
    }
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (!isBefore(heap[child], bucket)) break;
      place(heap[child], index);
      index = child;
    }
    place(bucket, index);
  }

  const slotOf = (tick: number): number => Math.imul(tick | 0, 0x9e3779b1) >>> (32 - RECENT_BITS);

  function removeBucket(bucket: number): void {
    const last = heap.pop() as number;
    if (last !== bucket) settle(last, M[bucket + BUCKET_HEAP_INDEX]);
    const slot = slotOf(F[(bucket >> 1) + 1]);
    if (recent[slot] === bucket) recent[slot] = 0;
    M[bucket + ENTRY_NEXT] = freeRecords;
    freeRecords = bucket;
  }

  function setProbe(delay: Long): void {
    let era = F[NOW];
    let tick = F[NOW + 1];
    if (typeof delay === 'number' && delay < ERA) {
      tick += delay;
    } else {
      era += Number(BigInt(delay) / BIG_ERA);
      tick += Number(BigInt(delay) % BIG_ERA);
    }
    F[probe >> 1] = tick < ERA ? era : era + 1;
    F[(probe >> 1) + 1] = tick < ERA ? tick : tick - ERA;
  }

  function newBucket(slot: number): number {
    const bucket = takeRecord();
    F[bucket >> 1] = F[probe >> 1];
    F[(bucket >> 1) + 1] = F[(probe >> 1) + 1];
    M[bucket + BUCKET_FIRST] = 0;
    M[bucket + BUCKET_LIVE] = 0;
    recent[slot] = bucket;
    settle(bucket, heap.push(bucket) - 1);
    return bucket;
  }

  function bucketAfter(delay: Long): number {
    if (delay === 0) return present;
    setProbe(delay);
    const tick = F[(probe >> 1) + 1];
    const slot = slotOf(tick);
    const known = recent[slot];
    return known !== 0 && F[(known >> 1) + 1] === tick && F[known >> 1] === F[probe >> 1] ? known : newBucket(slot);
  }

  function isWithin(bucket: number, delay: Long): boolean {
    setProbe(delay);
    return isBefore(bucket, probe);
  }

  function append(bucket: number, first: number, last: number, live: number): void {
    if (M[bucket + BUCKET_FIRST] === 0) M[bucket + BUCKET_FIRST] = first;
    else M[M[bucket + BUCKET_LAST] + ENTRY_NEXT] = first;
    M[bucket + BUCKET_LAST] = last;
    M[bucket + BUCKET_LIVE] += live;
  }

  function addEntry(bucket: number, owner: number): number {
    const entry = takeRecord();
    M[entry + ENTRY_LANES] = -1;
    M[entry + ENTRY_OWNER] = owner;
    M[entry + ENTRY_BUCKET] = bucket;
    M[entry + ENTRY_NEXT] = 0;
    append(bucket, entry, entry, 1);
    return entry;
  }

  function cancelEntry(entry: number): void {
    const bucket = M[entry + ENTRY_BUCKET];
    M[entry + ENTRY_LANES] = 0;
    if (--M[bucket + BUCKET_LIVE] > 0) return;
    M[M[bucket + BUCKET_LAST] + ENTRY_NEXT] = freeRecords;
    freeRecords = M[bucket + BUCKET_FIRST];
    M[bucket + BUCKET_FIRST] = 0;
    if (bucket !== present) removeBucket(bucket);
  }

  function advance(): boolean {
    const next = heap[0] >> 1;
    if (F[next] > limitEra || (F[next] === limitEra && F[next + 1] > limitTick)) return false;
    F[NOW] = F[next];
    F[NOW + 1] = F[next + 1];
    do {
      const bucket = heap[0];
      append(present, M[bucket + BUCKET_FIRST], M[bucket + BUCKET_LAST], M[bucket + BUCKET_LIVE]);
      removeBucket(bucket);
    } while (heap.length > 0 && !isBefore(present, heap[0]));
    return true;
  }

  function fire(): void {
    let entry = M[present + BUCKET_FIRST];
    M[present + BUCKET_FIRST] = 0;
    M[present + BUCKET_LIVE] = 0;
    while (entry !== 0) {
      const next = M[entry + ENTRY_NEXT];
      if (M[entry + ENTRY_LANES] !== 0) handle(entry);
      M[entry + ENTRY_NEXT] = freeRecords;
      freeRecords = entry;
      entry = next;
    }
  }

  return {
    now: () => (F[NOW] === 0 ? F[NOW + 1] : toLong(BigInt(F[NOW]) * BIG_ERA + BigInt(F[NOW + 1]))),
    bucketAfter,
    isWithin,
    addEntry,
    cancelEntry,
    hasDelta: () => M[present + BUCKET_FIRST] !== 0,
    isEmpty: () => heap.length === 0,
    advance,
    fire,
  };
}
