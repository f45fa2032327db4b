/** A sparse memory of 2^64 bytes. A cell lies in it with its least significant byte first, whatever the board says. */
import { Stopped } from './events.ts';

const PAGE_BITS = 12;
const PAGE_WORDS = 1 << (PAGE_BITS - 2);
const RECENT = 256;
const MAX_PAGES = 2 ** 18;
const EMPTY: Int32Array = new Int32Array(PAGE_WORDS);

export function wordInPage(low: number): number {
  return (low >> 2) & (PAGE_WORDS - 1);
}

export class SparseMemory {
  pages = new Map<number, Int32Array>();
  readonly #recentKeys = new Float64Array(RECENT).fill(-1);
  readonly #recentPages: Int32Array[] = Array(RECENT).fill(EMPTY);

  /** A page that was never written reads as zeros, and must not be written unless it is created. */
  page(high: number, low: number, create: boolean): Int32Array {
    const key = (high >>> 0) * 2 ** (32 - PAGE_BITS) + (low >>> PAGE_BITS);
    const slot = (low >>> PAGE_BITS) & (RECENT - 1);
    if (this.#recentKeys[slot] === key) return this.#recentPages[slot];
    let page = this.pages.get(key);
    if (!page) {
      if (!create) return EMPTY;
      if (this.pages.size === MAX_PAGES)
        throw new Stopped('unsupported', 'the program has written to more than 1 GiB of memory');
      this.pages.set(key, (page = new Int32Array(PAGE_WORDS)));
    }
    this.#recentKeys[slot] = key;
    return (this.#recentPages[slot] = page);
  }

  /** Whether anything near an address has been written. */
  has(high: number, low: number): boolean {
    return this.page(high, low, false) !== EMPTY;
  }

  /** The size is a power of two, up to a page, and the address is rounded down to it. */
  read(high: number, low: number, bytes: number, into: Int32Array, at: number): void {
    const page = this.page(high, low, false);
    const start = wordInPage(low & -bytes);
    if (bytes < 4) into[at] = (page[start] >>> (8 * (low & -bytes & 3))) & ((1 << (8 * bytes)) - 1);
    for (let index = 0; index < bytes >> 2; index++) into[at + index] = page[start + index];
  }

  write(high: number, low: number, bytes: number, from: Int32Array, at: number, mask: Int32Array | null): void {
    const page = this.page(high, low, true);
    const start = wordInPage(low & -bytes);
    if (bytes < 4) {
      const shift = 8 * (low & -bytes & 3);
      const changed = (((1 << (8 * bytes)) - 1) & (mask ? mask[0] : -1)) << shift;
      page[start] ^= (page[start] ^ (from[at] << shift)) & changed;
    }
    for (let index = 0; index < bytes >> 2; index++) {
      const changed = mask ? mask[index] : -1;
      if (changed !== 0) page[start + index] ^= (page[start + index] ^ from[at + index]) & changed;
    }
  }

  replacePages(pages: ReadonlyMap<number, Int32Array>): void {
    this.pages = new Map([...pages].map(([key, page]) => [key, page.slice()]));
    this.#recentKeys.fill(-1);
  }
}
