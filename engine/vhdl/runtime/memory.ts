/**
 * The one flat memory that holds every value of a design.
 *
 * Addresses count 32-bit words. Every scalar takes a cell of two words, and so does each 32-element limb of a packed
 * vector, so that any composite value is copied or compared as a run of words. From the bottom: registers, signals,
 * then constants, variables and the heap growing up, and the stack growing down from the top.
 */
import { Fault } from './fault.ts';
import { runMessages } from './messages.ts';

export const CELL = 2;

/** Words 0 to 3 stay zero: they are the planes of a limb with no metavalues, and address 0 is `null`. */
export const STACK_POINTER = 4;
export const HEAP_TOP = 5;
/** The site of the user's call that a standard library body is serving. */
export const CALLER_SITE = 6;
/** The second half of a result that is a whole cell. */
export const SPILL = 7;
/** The bounds of a function's result, or the scalar `out` parameters of a procedure. */
export const RESULTS = 16;
export const RESULT_WORDS = 1000;
/** The planes of each of the nine logic values alone in each of the 32 lanes. */
export const LANE_PLANES = 1024;
export const SIGNAL_BASE = 2048;

/** The system commits these pages only as they are touched. */
const PREFERRED_WORDS = 2 ** 29;
const MINIMUM_WORDS = 2 ** 24;
const SIGNAL_SHARE = 8;
const EXACT_CLASSES = 64;
const LIVE_BLOCK = -1;
const SHORT_COPY = 32;

export interface MemoryOperations {
  /** Takes from the heap; the contents are undefined. */
  allocate(words: number): number;
  release(address: number): void;
  /** Takes from the stack; the contents are undefined. */
  pushStack(words: number): number;
  outOfMemory(): never;
  copyWords(to: number, from: number, words: number): void;
  /** Repeats the first `words` at `address` until there are `count` copies in all. */
  repeatWords(address: number, words: number, count: number): void;
  equalWords(a: number, b: number, words: number): boolean;
}

export interface Memory {
  readonly words: Int32Array;
  readonly reals: Float64Array;
  readonly stackTop: number;
  readonly operations: MemoryOperations;
  /** Zeroed, and kept for the whole run. */
  allocateStatic(words: number): number;
  allocateSignal(words: number): number;
  signalEnd(): number;
}

/**
 * V8 answers a plain buffer of this size with a full garbage collection, and a shared one with none. The first run of a
 * thread has nothing to collect; each later one must free the memory of the run before.
 */
let bufferKind: typeof SharedArrayBuffer | typeof ArrayBuffer = SharedArrayBuffer;

function reserve(): Int32Array {
  const Kind = bufferKind;
  bufferKind = ArrayBuffer;
  for (let size = PREFERRED_WORDS; size > MINIMUM_WORDS; size /= 2) {
    try {
      return new Int32Array(new Kind(size * Int32Array.BYTES_PER_ELEMENT));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return new Int32Array(MINIMUM_WORDS);
}

const megabytes = (words: number): number => words / 2 ** 18;

export function createMemory(): Memory {
  const M = reserve();
  const signalLimit = M.length / SIGNAL_SHARE;
  const freeLists = new Int32Array(EXACT_CLASSES + 32);
  let signalTop = SIGNAL_BASE;
  M[STACK_POINTER] = M.length;
  M[HEAP_TOP] = signalLimit;

  function outOfMemory(): never {
    throw new Fault(runMessages.outOfMemory(megabytes(M.length)));
  }

  function growHeap(words: number): number {
    const address = M[HEAP_TOP];
    if (!(words <= M[STACK_POINTER] - address)) outOfMemory();
    M[HEAP_TOP] = address + words;
    return address;
  }

  function allocateStatic(words: number): number {
    const address = growHeap(words);
    // The stack may once have reached this far.
    if (address + words > M.length / 2) M.fill(0, address, address + words);
    return address;
  }

  function allocateSignal(words: number): number {
    if (!(words <= signalLimit - signalTop)) throw new Fault(runMessages.tooManySignals(megabytes(signalLimit)));
    signalTop += words;
    return signalTop - words;
  }

  // A block is preceded by its size class and, while it is free, the next free block of that class.
  function allocate(words: number): number {
    if (words > M.length) outOfMemory();
    const exact = words < EXACT_CLASSES;
    const power = 32 - Math.clz32(words - 1);
    const sizeClass = exact ? words : EXACT_CLASSES + power;
    let address = freeLists[sizeClass];
    if (address === 0) address = growHeap((exact ? words : 2 ** power) + CELL) + CELL;
    else freeLists[sizeClass] = M[address - 1];
    M[address - 2] = sizeClass;
    M[address - 1] = LIVE_BLOCK;
    return address;
  }

  function release(address: number): void {
    if (address === 0 || M[address - 1] !== LIVE_BLOCK) return;
    const sizeClass = M[address - 2];
    M[address - 1] = freeLists[sizeClass];
    freeLists[sizeClass] = address;
  }

  function pushStack(words: number): number {
    const address = M[STACK_POINTER] - words;
    if (!(address >= M[HEAP_TOP])) outOfMemory();
    M[STACK_POINTER] = address;
    return address;
  }

  function copyWords(to: number, from: number, words: number): void {
    if (words > SHORT_COPY) M.copyWithin(to, from, from + words);
    else if (to <= from) for (let i = 0; i < words; i++) M[to + i] = M[from + i];
    else for (let i = words - 1; i >= 0; i--) M[to + i] = M[from + i];
  }

  function repeatWords(address: number, words: number, count: number): void {
    const total = words * count;
    for (let filled = words; filled < total; filled *= 2) {
      copyWords(address + filled, address, Math.min(filled, total - filled));
    }
  }

  function equalWords(a: number, b: number, words: number): boolean {
    for (let i = 0; i < words; i++) if (M[a + i] !== M[b + i]) return false;
    return true;
  }

  return {
    words: M,
    reals: new Float64Array(M.buffer),
    stackTop: M.length,
    operations: { allocate, release, pushStack, outOfMemory, copyWords, repeatWords, equalWords },
    allocateStatic,
    allocateSignal,
    signalEnd: () => signalTop,
  };
}
