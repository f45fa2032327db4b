/** Runs the processes that are ready, and keeps their timeouts and their stacks while they wait. */
import type { Long } from '../runtime/arithmetic.ts';
import { STACK_POINTER } from '../runtime/memory.ts';
import { CURRENT_PROCESS, NO_PROCESS, outsideHeap, READY_COUNT, type KernelState } from './state.ts';
import { ENTRY_OWNER, type TimeQueue } from './time-queue.ts';

/** Runs a process until it suspends, and returns the number of the wait that it is then in. */
export type Resume = (process: number) => number;

/** All of these act on the process that is running. */
export interface ProcessOperations {
  startTimeout(delay: Long): void;
  hasTimedOut(): boolean;
  cancelTimeout(): void;
  /** It will be resumed again when the last delta cycle of this instant is over. */
  postpone(): void;
  /** All processes share one stack, so one that waits inside a procedure takes its part away meanwhile. */
  saveStack(): void;
  restoreStack(): void;
}

export interface Processes {
  readonly operations: ProcessOperations;
  /** Makes them all ready, as they are at the start. */
  wakeAll(): void;
  runReady(resume: Resume): void;
  /** Makes the postponed processes ready, and returns the first of them. */
  releasePostponed(): number | undefined;
  timeOut(entry: number): void;
}

export function createProcesses({ runtime, counters, waiting, ready }: KernelState, times: TimeQueue): Processes {
  const { words: M, stackTop } = runtime.memory;
  const { allocate, release, copyWords } = runtime.operations;
  const timeouts = outsideHeap(waiting.length);
  const savedStacks = outsideHeap(waiting.length);
  const savedSizes = outsideHeap(waiting.length);
  const postponed: number[] = [];

  function makeReady(process: number): void {
    waiting[process] = 0;
    ready[counters[READY_COUNT]++] = process;
  }

  function runReady(resume: Resume): void {
    const count = counters[READY_COUNT];
    counters[READY_COUNT] = 0;
    for (let i = 0; i < count; i++) {
      const process = ready[i];
      counters[CURRENT_PROCESS] = process;
      waiting[process] = resume(process);
    }
    counters[CURRENT_PROCESS] = NO_PROCESS;
  }

  function releasePostponed(): number | undefined {
    if (postponed.length === 0) return undefined;
    const released = postponed.splice(0);
    released.forEach(makeReady);
    return released[0];
  }

  function timeOut(entry: number): void {
    const process = ~M[entry + ENTRY_OWNER];
    // An entry for no process only makes a cycle happen.
    if (process === waiting.length) return;
    timeouts[process] = 0;
    if (waiting[process] !== 0) makeReady(process);
  }

  function startTimeout(delay: Long): void {
    const process = counters[CURRENT_PROCESS];
    timeouts[process] = times.addEntry(times.bucketAfter(delay), ~process);
  }

  function cancelTimeout(): void {
    const process = counters[CURRENT_PROCESS];
    if (timeouts[process] !== 0) times.cancelEntry(timeouts[process]);
    timeouts[process] = 0;
  }

  function saveStack(): void {
    const process = counters[CURRENT_PROCESS];
    const size = (savedSizes[process] = stackTop - M[STACK_POINTER]);
    if (size === 0) return;
    savedStacks[process] = allocate(size);
    copyWords(savedStacks[process], stackTop - size, size);
    M[STACK_POINTER] = stackTop;
  }

  function restoreStack(): void {
    const process = counters[CURRENT_PROCESS];
    const size = savedSizes[process];
    M[STACK_POINTER] = stackTop - size;
    if (size === 0) return;
    copyWords(stackTop - size, savedStacks[process], size);
    release(savedStacks[process]);
  }

  return {
    wakeAll: () => waiting.forEach((_, process) => makeReady(process)),
    runReady,
    releasePostponed,
    timeOut,
    operations: {
      startTimeout,
      hasTimedOut: () => timeouts[counters[CURRENT_PROCESS]] === 0,
      cancelTimeout,
      postpone: () => void postponed.push(counters[CURRENT_PROCESS]),
      saveStack,
      restoreStack,
    },
  };
}
