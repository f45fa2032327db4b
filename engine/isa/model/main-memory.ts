/** The main memory as the last level, with the board's devices in it. */
import type { MmuBuffer } from '../ir/mmu.ts';
import { cellBytes } from '../ir/specification.ts';
import type { Type } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { compileSelector } from './code-writer.ts';
import { SparseMemory, wordInPage } from './memory.ts';
import type { Level, Runtime } from './runtime.ts';

interface Device {
  readonly high: number;
  readonly low: number;
  stored(byte: number): void;
}

export class MainMemory implements Level {
  readonly bytes = new SparseMemory();
  openAt = 0;
  readonly #runtime: Runtime;
  readonly #entryBytes: number;
  /** What turns the address of a byte into its place in `bytes`. */
  readonly #swap: bigint;
  readonly #devices: Device[] = [];
  readonly #lowOf: (address: Int32Array) => number;
  readonly #highOf: (address: Int32Array) => number;
  readonly #byte = new Int32Array(1);

  /** Without a buffer, addresses are plain 64-bit numbers. */
  constructor(runtime: Runtime, cell: Type, buffer?: MmuBuffer) {
    this.#runtime = runtime;
    this.#entryBytes = cellBytes(buffer?.entryType ?? cell);
    this.#swap = runtime.specification.board.byteOrder === 'big' ? BigInt(cellBytes(cell) - 1) : 0n;
    const bits = buffer && T.resize(T.extract(buffer.address, buffer.addressType.low, buffer.addressType.width), 64);
    this.#lowOf = bits ? compileSelector(runtime, buffer, T.extract(bits, 0, 32)) : (address): number => address[0];
    this.#highOf = bits ? compileSelector(runtime, buffer, T.extract(bits, 32, 32)) : (address): number => address[1];
  }

  #split(address: bigint): [high: number, low: number] {
    return [Number(BigInt.asIntN(32, address >> 32n)), Number(BigInt.asIntN(32, address ^ this.#swap))];
  }

  attach(address: bigint, stored: (byte: number) => void): void {
    const [high, low] = this.#split(address);
    this.#devices.push({ high, low, stored });
  }

  lowOf(address: Int32Array): number {
    return this.#lowOf(address);
  }

  has(address: Int32Array): boolean {
    return this.bytes.has(this.#highOf(address), this.#lowOf(address));
  }

  bitsOf(address: Int32Array): bigint {
    return (BigInt(this.#highOf(address) >>> 0) << 32n) | BigInt(this.#lowOf(address) >>> 0);
  }

  /** Writes bytes in the order of their addresses, past every cache and device. */
  load(address: bigint, bytes: Uint8Array): void {
    let [high, low] = this.#split(address ^ this.#swap);
    const swap = Number(this.#swap);
    for (const byte of bytes) {
      this.#byte[0] = byte;
      this.bytes.write(high, low ^ swap, 1, this.#byte, 0, null);
      low = (low + 1) | 0;
      if (low === 0) high++;
    }
  }

  dump(address: bigint, length: number): Uint8Array {
    return Uint8Array.from({ length }, (_, index) => {
      this.bytes.read(...this.#split(address + BigInt(index)), 1, this.#byte, 0);
      return this.#byte[0];
    });
  }

  #noteRead(address: Int32Array): void {
    const runtime = this.#runtime;
    if (runtime.silent) runtime.fetchedFrom(address);
    if (runtime.recording) runtime.record({ kind: 'memory', isWrite: false, address: this.bitsOf(address) });
  }

  #read(address: Int32Array, into: Int32Array, at: number, size: number): void {
    this.#noteRead(address);
    this.bytes.read(this.#highOf(address), this.#lowOf(address), size, into, at);
  }

  /** Reads a line without a copy: it lies in the array returned, from `openAt` on. */
  open(address: Int32Array, size: number): Int32Array {
    this.#noteRead(address);
    const low = this.#lowOf(address);
    this.openAt = wordInPage(low & -size);
    return this.bytes.page(this.#highOf(address), low, false);
  }

  #write(address: Int32Array, from: Int32Array, at: number, size: number, mask: Int32Array | null): void {
    const runtime = this.#runtime;
    if (runtime.silent) return;
    runtime.storedTo(address);
    if (runtime.recording) runtime.record({ kind: 'memory', isWrite: true, address: this.bitsOf(address) });
    const high = this.#highOf(address);
    const low = this.#lowOf(address) & -size;
    for (let index = 0; index < this.#devices.length; index++) {
      const device = this.#devices[index];
      if (device.high !== high || (device.low & -size) !== low) continue;
      const [word, shift] = [(device.low - low) >> 2, 8 * ((device.low - low) & 3)];
      if (!mask || (mask[word] >>> shift) & 0xff) return device.stored((from[at + word] >>> shift) & 0xff);
    }
    this.bytes.write(high, low, size, from, at, mask);
  }

  /** Lines narrower than a word have the width of an entry. */
  #sizeOf(words: number): number {
    return words === 1 ? Math.min(4, this.#entryBytes) : 4 * words;
  }

  probe(): boolean {
    return true;
  }

  get(address: Int32Array, into: Int32Array, at = 0): void {
    this.#read(address, into, at, this.#entryBytes);
  }

  put(address: Int32Array, entry: Int32Array, mask: Int32Array | null): void {
    this.#write(address, entry, 0, this.#entryBytes, mask);
  }

  readData(address: Int32Array, into: Int32Array, at: number, words: number): void {
    this.#read(address, into, at, this.#sizeOf(words));
  }

  writeData(address: Int32Array, from: Int32Array, at: number, words: number, mask: Int32Array | null): void {
    this.#write(address, from, at, this.#sizeOf(words), mask);
  }
}
