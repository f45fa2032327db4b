/** A buffer with lines: a cache, a TLB, or a view of one. */
import { WRITE, type MmuBuffer } from '../ir/mmu.ts';
import * as T from '../ir/term.ts';
import { compileSearch, compileSelector, compileStamp } from './code-writer.ts';
import { Stopped, type BufferEventKind } from './events.ts';
import type { Level, Runtime } from './runtime.ts';
import { copyWords, joinWords, wordCount } from './words.ts';

export interface LineState {
  readonly valid: boolean;
  readonly dirty: boolean;
  readonly entry: bigint;
  /** The address by which it was filled. */
  readonly address: bigint;
  /** How many lines of the set would go before this one. Absent where the policy has no order. */
  readonly rank?: number;
  /** When it was filled (FIFO) or used (LRU), or its used bit (PLRU). */
  readonly age: number;
}

export interface BufferCounts {
  hits: number;
  misses: number;
  evictions: number;
  writeBacks: number;
}

export class Cache implements Level {
  readonly buffer: MmuBuffer;
  readonly entries: Int32Array;
  readonly valid: Uint8Array;
  readonly dirty: Uint8Array;
  /** When a line was filled (FIFO) or used (LRU), or its used bit (PLRU). */
  readonly ages: Float64Array;
  readonly addresses: Int32Array;
  /** The buffers whose misses come here. */
  readonly above: Cache[] = [];
  openAt = 0;
  readonly counts: BufferCounts = { hits: 0, misses: 0, evictions: 0, writeBacks: 0 };

  readonly #runtime: Runtime;
  readonly #next?: Level;
  readonly #ways: number;
  readonly #entryWords: number;
  readonly #dataWords: number;
  readonly #addressWords: number;
  readonly #bypassed: boolean;
  readonly #physical: boolean;
  readonly #setOf: (address: Int32Array) => number;
  readonly #writingOf: (address: Int32Array) => number;
  /** Which word of a line an address falls in. */
  readonly #wordOf: (address: Int32Array) => number;
  readonly #search: (address: Int32Array, first: number, end: number) => number;
  readonly #stamp: (address: Int32Array, entries: Int32Array, at: number) => void;
  readonly #victimAddress: Int32Array;
  /** The data bits of each word of an entry. */
  readonly #dataMask: Int32Array;
  #set = 0;
  /** A line that is known to be the only match for the addresses that it matches. */
  #lastHit = -1;
  /** The access and the address of the last look-up that was counted. */
  #countedAccess = -1;
  readonly #countedAddress: Int32Array;
  /** What it found, while that still holds. */
  #countedLine = -1;
  #countedEpoch = 0;

  constructor(runtime: Runtime, buffer: MmuBuffer) {
    const { ways, addressType, entry, storage, dataWidth } = buffer;
    const lines = ways * Number(buffer.sets);
    this.buffer = buffer;
    this.#runtime = runtime;
    this.#next = buffer.next && runtime.levelOf(buffer.next);
    if (this.#next instanceof Cache) this.#next.above.push(this);
    this.#ways = ways;
    this.#entryWords = wordCount(entry.width);
    this.#dataWords = wordCount(dataWidth);
    this.#addressWords = wordCount(addressType.type.width);
    this.#bypassed = runtime.isBypassed(buffer);
    this.#physical = runtime.isPhysical(buffer);
    const start = storage ? runtime.offsetOf(storage) : 0;
    this.entries = storage
      ? runtime.state.subarray(start, start + lines * this.#entryWords)
      : new Int32Array(lines * this.#entryWords);
    this.valid = new Uint8Array(lines);
    this.dirty = new Uint8Array(lines);
    this.ages = new Float64Array(lines);
    this.addresses = new Int32Array(lines * this.#addressWords);
    this.#countedAddress = new Int32Array(this.#addressWords);
    this.#victimAddress = new Int32Array(this.#addressWords);
    this.#dataMask = Int32Array.from(
      { length: this.#dataWords },
      (_, word) => 2 ** Math.min(32, dataWidth - 32 * word) - 1,
    );

    const width = Math.max(buffer.index.width, 32);
    this.#setOf = compileSelector(
      runtime,
      buffer,
      T.binary('urem', T.resize(buffer.index, width), T.constant(width, buffer.sets)),
    );
    this.#writingOf = compileSelector(runtime, buffer, buffer.writing);
    const bytes = T.resize(T.extract(buffer.address, addressType.low, addressType.width), 32);
    this.#wordOf = compileSelector(
      runtime,
      buffer,
      T.binary('urem', T.extract(bytes, 2, 30), T.constant(30, this.#dataWords)),
    );
    this.#search = compileSearch(runtime, buffer, this);
    this.#stamp = compileStamp(runtime, buffer);
  }

  #refuse(text: string): never {
    throw new Stopped('bad-buffer', `${this.buffer.name} ${text}`, this.buffer.span);
  }

  #report(kind: BufferEventKind, line: number, address: Int32Array): void {
    const runtime = this.#runtime;
    const bits = runtime.addressBits(this.buffer.addressType, address);
    const set = line < 0 ? this.#set : Math.floor(line / this.#ways);
    runtime.record({ kind, buffer: this.buffer.name, set, way: line < 0 ? -1 : line % this.#ways, address: bits });
  }

  /** The line that holds an address, or -1. It changes nothing and is not recorded. */
  find(address: Int32Array): number {
    const first = (this.#set = this.#setOf(address)) * this.#ways;
    const end = first + this.#ways;
    const last = this.#lastHit;
    if (last >= first && last < end && this.#search(address, last, last + 1) >= 0) return last;
    const line = this.#search(address, first, end);
    if (line >= 0 && this.#search(address, line + 1, end) >= 0) this.#refuse('has two entries that match one address');
    if (line >= 0) this.#lastHit = line;
    return line;
  }

  #lookUp(address: Int32Array): number {
    if (this.#bypassed) return -1;
    const runtime = this.#runtime;
    if (runtime.silent) return this.find(address);
    const isRepeated = this.#isRepeated(address);
    if (isRepeated && this.#countedLine >= 0 && this.#countedEpoch === runtime.epoch) return this.#countedLine;
    const line = (this.#countedLine = this.find(address));
    this.#countedEpoch = runtime.epoch;
    if (isRepeated) return line;
    if (line < 0) this.counts.misses++;
    else this.counts.hits++;
    if (this.#runtime.recording) this.#report(line < 0 ? 'miss' : 'hit', line, address);
    return line;
  }

  /** A test and the read or write that follows it in the same access are one look-up. */
  #isRepeated(address: Int32Array): boolean {
    let isSame = this.#countedAccess === this.#runtime.accesses;
    this.#countedAccess = this.#runtime.accesses;
    for (let word = 0; word < this.#addressWords; word++) {
      isSame &&= this.#countedAddress[word] === address[word];
      this.#countedAddress[word] = address[word];
    }
    return isSame;
  }

  #touch(line: number, isNew: boolean): void {
    const { eviction } = this.buffer;
    if (eviction === 'LRU' || (isNew && eviction === 'FIFO')) this.ages[line] = ++this.#runtime.clock;
    if (eviction !== 'PLRU' || this.ages[line] === 1) return;
    const first = line - (line % this.#ways);
    this.ages[line] = 1;
    for (let other = first; other < first + this.#ways; other++) if (this.ages[other] === 0) return;
    this.ages.fill(0, first, first + this.#ways);
    this.ages[line] = 1;
  }

  #victim(first: number): number {
    let oldest = first;
    for (let line = first; line < first + this.#ways; line++) {
      if (!this.valid[line]) return line;
      if (this.ages[line] < this.ages[oldest]) oldest = line;
    }
    if (this.buffer.eviction === 'NONE') this.#refuse('is full, and its policy is NONE');
    return this.buffer.eviction === 'RANDOM' ? first + this.#runtime.random.below(this.#ways) : oldest;
  }

  /** Empties a line, writing it back if it is dirty. */
  evict(line: number): void {
    if (!this.valid[line]) return;
    const address = this.#victimAddress;
    copyWords(this.addresses, line * this.#addressWords, address, 0, this.#addressWords);
    if (this.buffer.inclusion === 'INCLUSIVE') for (const upper of this.above) upper.#dropCopiesOf(this, line);
    if (this.#runtime.recording) this.#report('evict', line, address);
    this.valid[line] = 0;
    this.#countedLine = -1;
    this.counts.evictions++;
    if (!this.dirty[line]) return;
    this.counts.writeBacks++;
    this.dirty[line] = 0;
    if (this.#runtime.recording) this.#report('write-back', line, address);
    this.#next?.writeData(address, this.entries, line * this.#entryWords, this.#dataWords, null, true);
  }

  #dropCopiesOf(lower: Cache, lowerLine: number): void {
    const words = this.#addressWords;
    for (let line = 0; line < this.valid.length; line++) {
      if (this.valid[line] && lower.#search(this.addresses.subarray(line * words), lowerLine, lowerLine + 1) >= 0)
        this.evict(line);
    }
  }

  /** Makes room for an address and, unless all of it is about to be written, fills the line from the next level. */
  #allocate(address: Int32Array, fetches: boolean): number {
    if (this.buffer.inclusion === 'EXCLUSIVE') {
      throw new Stopped('unsupported', `the policy EXCLUSIVE of ${this.buffer.name} cannot be run`, this.buffer.span);
    }
    const line = this.#victim(this.#setOf(address) * this.#ways);
    const at = line * this.#entryWords;
    this.evict(line);
    for (let word = 0; word < this.#entryWords; word++) this.entries[at + word] = 0;
    if (fetches) this.#fetch(address, this.entries, at);
    this.#stamp(address, this.entries, at);
    copyWords(address, 0, this.addresses, line * this.#addressWords, this.#addressWords);
    this.valid[line] = 1;
    this.#lastHit = -1;
    this.#touch(line, true);
    if (this.#runtime.recording) this.#report('fill', line, address);
    return line;
  }

  #fetch(address: Int32Array, into: Int32Array, at: number): void {
    if (this.buffer.isView) this.#next!.get(address, into, at);
    else this.#next?.readData(address, into, at, this.#dataWords);
  }

  /** The line to read from, or -1 where the read passes this buffer by. */
  #lineToRead(address: Int32Array): number {
    const { silent } = this.#runtime;
    if (silent && this.#physical) this.#runtime.fetchedFrom(address);
    const line = this.#lookUp(address);
    if (line < 0 && !this.#next && !this.#bypassed) this.#refuse('is read at an address that it does not hold');
    if (silent || this.#bypassed) return line;
    if (line < 0) return this.#allocate(address, true);
    this.#touch(line, false);
    return line;
  }

  probe(address: Int32Array): boolean {
    return !this.#bypassed && this.#lookUp(address) >= 0;
  }

  get(address: Int32Array, into: Int32Array, at = 0): void {
    const line = this.#lineToRead(address);
    if (line >= 0) copyWords(this.entries, line * this.#entryWords, into, at, this.#entryWords);
    else this.#getFromBelow(address, into, at);
  }

  /** As `get`, but without a copy: the entry lies in the array returned, from `openAt` on. */
  open(address: Int32Array): Int32Array {
    const line = this.#lineToRead(address);
    this.openAt = line < 0 ? 0 : line * this.#entryWords;
    if (line >= 0) return this.entries;
    this.#getFromBelow(address, this.#runtime.data, 0);
    return this.#runtime.data;
  }

  #getFromBelow(address: Int32Array, into: Int32Array, at: number): void {
    for (let word = this.#next ? this.#dataWords : 0; word < this.#entryWords; word++) into[at + word] = 0;
    this.#fetch(address, into, at);
    this.#stamp(address, into, at);
  }

  readData(address: Int32Array, into: Int32Array, at: number, words: number): void {
    const line = this.#lineToRead(address);
    if (line < 0) return this.#next?.readData(address, into, at, words);
    const first = words === this.#dataWords ? 0 : this.#wordOf(address) & -words;
    for (let word = 0; word < words; word++) {
      into[at + word] = this.entries[line * this.#entryWords + first + word] & this.#dataMask[first + word];
    }
  }

  /** Without a mask it writes the whole entry; with one, only those bits of the data. */
  put(address: Int32Array, entry: Int32Array, mask: Int32Array | null): void {
    if (this.#runtime.silent) return;
    const line = this.writeData(address, entry, 0, this.#dataWords, mask, false);
    if (line < 0) return;
    if (!mask) {
      copyWords(entry, 0, this.entries, line * this.#entryWords, this.#entryWords);
      this.#lastHit = this.#countedLine = -1;
    }
    if (this.buffer.storage) this.#runtime.wrote(this.buffer.storage, line);
  }

  /** Returns the line written, or -1. A write-back is no look-up, and is not recorded as a hit or a miss. */
  writeData(
    address: Int32Array,
    from: Int32Array,
    at: number,
    words: number,
    mask: Int32Array | null,
    isWriteBack: boolean,
  ): number {
    const writing = this.#writingOf(address);
    let line = -1;
    if (!this.#bypassed) {
      if (this.#physical) this.#runtime.storedTo(address);
      line = isWriteBack ? this.find(address) : this.#lookUp(address);
      if (line >= 0) this.#touch(line, false);
      else if (writing !== WRITE.through) line = this.#allocate(address, mask !== null || words < this.#dataWords);
    }
    if (line >= 0) {
      const first = words === this.#dataWords ? 0 : this.#wordOf(address) & -words;
      const start = line * this.#entryWords + first;
      const { entries } = this;
      for (let word = 0; word < words; word++) {
        const changed = mask === null ? -1 : mask[word];
        if (changed === 0) continue;
        entries[start + word] ^= (entries[start + word] ^ from[at + word]) & this.#dataMask[first + word] & changed;
      }
      if (writing === WRITE.back) this.dirty[line] = 1;
      if (this.#runtime.recording) this.#report('write', line, address);
    }
    const passesOn =
      writing === WRITE.through || writing === WRITE.throughAllocate || (writing === WRITE.back && line < 0);
    if (passesOn && this.buffer.isView) this.#next!.put(address, from, mask);
    else if (passesOn) this.#next?.writeData(address, from, at, words, mask, isWriteBack);
    return line;
  }

  /** The nML register behind a line was written, so views of this buffer may be stale. */
  written(line: number): void {
    this.valid[line] = 1;
    this.#lastHit = -1;
    for (const view of this.above) if (view.buffer.isView) view.valid.fill(0);
  }

  get arrays(): (Int32Array | Uint8Array | Float64Array)[] {
    this.#lastHit = -1;
    return [this.entries, this.valid, this.dirty, this.ages, this.addresses];
  }

  linesOf(set: number): LineState[] {
    const lines = Array.from({ length: this.#ways }, (_, way) => set * this.#ways + way);
    const order = lines.toSorted(
      (a, b) => this.valid[a] - this.valid[b] || (this.valid[a] ? this.ages[a] - this.ages[b] : 0),
    );
    const isOrdered = this.buffer.eviction !== 'NONE' && this.buffer.eviction !== 'RANDOM';
    return lines.map((line) => ({
      valid: this.valid[line] === 1,
      dirty: this.dirty[line] === 1,
      entry: joinWords(this.entries, line * this.#entryWords, this.#entryWords),
      address: this.#runtime.addressBits(this.buffer.addressType, this.addresses.subarray(line * this.#addressWords)),
      rank: isOrdered ? order.indexOf(line) : undefined,
      age: this.ages[line],
    }));
  }
}
