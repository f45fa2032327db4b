/** Stands for caches that are switched off: their lines are read from the main memory and written to it. */
import type { MmuBuffer } from '../ir/specification.ts';
import { compileStamp } from './code-writer.ts';
import type { MainMemory } from './main-memory.ts';
import type { Runtime } from './runtime.ts';
import { wordCount } from './words.ts';

export class Bypass {
  readonly #main: MainMemory;
  readonly #dataWords: number;
  readonly #entryWords: number;
  readonly #stamp: (address: Int32Array, entries: Int32Array, at: number) => void;

  constructor(runtime: Runtime, buffer: MmuBuffer) {
    this.#main = runtime.main;
    this.#dataWords = wordCount(buffer.dataWidth);
    this.#entryWords = wordCount(buffer.entry.width);
    this.#stamp = compileStamp(runtime, buffer);
  }

  probe(): boolean {
    return false;
  }

  get(address: Int32Array, into: Int32Array): void {
    for (let word = this.#dataWords; word < this.#entryWords; word++) into[word] = 0;
    this.#main.readData(address, into, 0, this.#dataWords);
    this.#stamp(address, into, 0);
  }

  put(address: Int32Array, entry: Int32Array, mask: Int32Array | null): void {
    this.#main.writeData(address, entry, 0, this.#dataWords, mask);
  }
}
