/** The mutable state that the parts of the kernel share. */
import type { Runtime } from '../runtime/runtime.ts';
import type { Tables } from './tables.ts';

/** Counters live in a typed array, which optimised code reads and writes with no checks of type. */
export const CYCLE = 0;
export const READY_COUNT = 1;
export const QUEUED_COUNT = 2;
export const UNRESOLVED_COUNT = 3;
export const CURRENT_PROCESS = 4;
const COUNTERS = 5;

export const NO_PROCESS = -1;

export interface KernelState extends Tables {
  readonly runtime: Runtime;
  readonly counters: Int32Array;
  /** For each process, the wait that it is suspended in; 0 while it is ready or running. */
  readonly waiting: Int32Array;
  /** The processes that will run in this cycle, with room for one more to be written and not counted. */
  readonly ready: Int32Array;
}

/** Given a buffer of its own, even a small array lies where optimised code can use its address directly. */
export const outsideHeap = (length: number): Int32Array =>
  new Int32Array(new ArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));

export function createState(runtime: Runtime, tables: Tables, processCount: number): KernelState {
  const counters = outsideHeap(COUNTERS);
  counters[CYCLE] = 1;
  counters[CURRENT_PROCESS] = NO_PROCESS;
  return { ...tables, runtime, counters, waiting: outsideHeap(processCount), ready: outsideHeap(processCount + 1) };
}
