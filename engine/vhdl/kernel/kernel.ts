/** The simulation cycle. */
import { MAX_TIME } from '../../core/time.ts';
import { toLong, type Long } from '../runtime/arithmetic.ts';
import { Fault } from '../runtime/fault.ts';
import { CELL, SIGNAL_BASE } from '../runtime/memory.ts';
import { runMessages } from '../runtime/messages.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { createDrivers, type DriverOperations, type Drivers } from './drivers.ts';
import { createForces, type ForceOperations } from './forces.ts';
import { createHistory, type HistoryOperations } from './history.ts';
import { DRIVER_M, DRIVER_V, DRIVER_WORDS, type Netlist } from './netlist.ts';
import { createNets, type Nets } from './nets.ts';
import { createNodeQueue } from './node-queue.ts';
import { createProcesses, type ProcessOperations, type Resume } from './processes.ts';
import type { Recorder } from './recorder.ts';
import {
  createState,
  CURRENT_PROCESS,
  CYCLE,
  QUEUED_COUNT,
  READY_COUNT,
  UNRESOLVED_COUNT,
  type KernelState,
} from './state.ts';
import { NET_EVENT_CYCLE, NET_FLAGS, NET_LAST_M, NET_LAST_V, NET_SCALE, NET_TRACED } from './net-layout.ts';
import { buildTables } from './tables.ts';
import { createTimeQueue, ENTRY_OWNER } from './time-queue.ts';

/** A chain with no loop in it can take a delta cycle for each of its processes. */
export const mostDeltaCycles = (processCount: number): number => Math.max(10_000, 2 * processCount);
const CYCLES_TO_SEE_A_LOOP = 8;
const CYCLES_PER_PROGRESS = 4096;
/** Cycles are numbered afresh before the count leaves the range of small integers. */
const LAST_CYCLE = 2 ** 30;

export type KernelOperations = DriverOperations &
  ForceOperations &
  HistoryOperations &
  ProcessOperations & { now(): Long };

export interface KernelSettings {
  readonly processCount: number;
  /** A debugger may force any signal. */
  readonly isDebugged?: boolean;
  readonly stopTime?: bigint;
  readonly recorder?: Recorder;
  progress?(time: bigint): boolean;
}

export interface CycleObserver {
  begin(): void;
  cycle(settled: boolean): void;
}

export type KernelEnd =
  | { readonly reason: 'idle' | 'stop-time' | 'cancelled' }
  /** What was still at work in the last delta cycle. */
  | { readonly reason: 'delta-overflow'; readonly cells: readonly number[]; readonly processes: readonly number[] };

export interface Kernel {
  readonly operations: KernelOperations;
  /** For nodes that are not generated code. */
  readonly state: KernelState;
  readonly nets: Nets;
  readonly drivers: Drivers;
  /** Undefined while signals are being updated. */
  currentProcess(): number | undefined;
  isInitialising(): boolean;
  /** For a debugger. */
  wakeAfter(delay: bigint): void;
  isIdle(): boolean;
  run(resume: Resume, observer?: CycleObserver): KernelEnd;
}

export function createKernel(runtime: Runtime, netlist: Netlist, settings: KernelSettings): Kernel {
  const { recorder, progress } = settings;
  const M = runtime.memory.words;
  const state = createState(runtime, buildTables(netlist, runtime.memory), settings.processCount);
  const { counters } = state;
  const times = createTimeQueue(runtime.memory, settings.stopTime ?? MAX_TIME, (entry) => {
    if (M[entry + ENTRY_OWNER] < 0) processes.timeOut(entry);
    else drivers.applyTransaction(entry);
  });
  const history = createHistory(state, times.now);
  const nodes = createNodeQueue(state.nodes);
  const forces = createForces(state);
  const nets = createNets(state, { history, nodes, forces, traced: recorder?.touch ?? (() => undefined) });
  const drivers = createDrivers(state, times, nets);
  const processes = createProcesses(state, times);
  const hasNodes = state.nodes.length > 0;
  const hasForces = settings.isDebugged || netlist.hasForces;
  let initialising = true;

  function forEachSignalCell(visit: (cell: number, net: number) => void): void {
    for (let cell = SIGNAL_BASE; cell * NET_SCALE < state.nets.length; cell += CELL) visit(cell, cell * NET_SCALE);
  }

  function restartCycleCount(): void {
    forEachSignalCell((_, net) => (state.nets[net + NET_EVENT_CYCLE] = 0));
    counters[CYCLE] = 1;
  }

  /** Gives every signal its first value, which is no event. */
  function initialiseSignals(): void {
    for (let driver = 0; driver < state.drivers.length; driver += DRIVER_WORDS) {
      nets.driverChanged(driver, state.drivers[driver + DRIVER_V], state.drivers[driver + DRIVER_M], -1);
    }
    nets.resolveWaiting();
    state.nodes.forEach((_, node) => nodes.wake(node));
    nodes.run();
    forEachSignalCell((cell, net) => {
      state.nets[net + NET_LAST_V] = M[cell];
      state.nets[net + NET_LAST_M] = M[cell + 1];
    });
    restartCycleCount();
    history.forget();
    recorder?.start((cell) => (state.nets[cell * NET_SCALE + NET_FLAGS] |= NET_TRACED));
    initialising = false;
  }

  function updateSignals(): void {
    if (hasForces && forces.isPending()) nets.applyForces();
    drivers.applyQueued();
    if (times.hasDelta()) times.fire();
    if (counters[UNRESOLVED_COUNT] > 0) nets.resolveWaiting();
    if (hasNodes) nodes.run();
  }

  const needsDelta = (): boolean => counters[QUEUED_COUNT] > 0 || times.hasDelta() || (hasForces && forces.isPending());

  function runPostponed(resume: Resume): void {
    const first = processes.releasePostponed();
    if (first === undefined) return;
    processes.runReady(resume);
    // At the start of a run, postponed processes may assign with no delay like any others.
    if (counters[CYCLE] > 1 && needsDelta()) {
      counters[CURRENT_PROCESS] = first;
      throw new Fault(runMessages.postponedDelta());
    }
  }

  /** Runs a few more cycles to see what takes part in the loop. */
  function deltaOverflow(resume: Resume): KernelEnd {
    const cells = new Set<number>();
    const active = new Set<number>();
    for (let cycle = 0; cycle < CYCLES_TO_SEE_A_LOOP; cycle++) {
      const before = M.slice(0, runtime.memory.signalEnd());
      counters[CYCLE]++;
      updateSignals();
      forEachSignalCell((cell) => {
        if (M[cell] !== before[cell] || M[cell + 1] !== before[cell + 1]) cells.add(cell);
      });
      for (const process of state.ready.subarray(0, counters[READY_COUNT])) active.add(process);
      processes.runReady(resume);
    }
    return { reason: 'delta-overflow', cells: [...cells].sort((a, b) => a - b), processes: [...active] };
  }

  function runCycles(resume: Resume, observer?: CycleObserver): KernelEnd | undefined {
    const mostDeltas = mostDeltaCycles(settings.processCount);
    let deltas = 0;
    for (let cycles = 0; cycles < CYCLES_PER_PROGRESS || deltas > 0; cycles++) {
      const isSettled = !needsDelta();
      if (isSettled) {
        runPostponed(resume);
        recorder?.settle(times.now());
        deltas = 0;
      }
      observer?.cycle(isSettled);
      if (!isSettled || (observer && needsDelta())) {
        if (++deltas > mostDeltas) return deltaOverflow(resume);
      } else if (times.isEmpty()) {
        return { reason: 'idle' };
      } else if (!times.advance()) {
        return { reason: settings.stopTime === undefined ? 'idle' : 'stop-time' };
      }
      counters[CYCLE]++;
      updateSignals();
      processes.runReady(resume);
    }
    return undefined;
  }

  function run(resume: Resume, observer?: CycleObserver): KernelEnd {
    initialiseSignals();
    processes.wakeAll();
    observer?.begin();
    processes.runReady(resume);
    runPostponed(resume);
    for (;;) {
      const end = runCycles(resume, observer);
      if (end) return end;
      if (progress?.(BigInt(times.now())) === false) return { reason: 'cancelled' };
      if (counters[CYCLE] > LAST_CYCLE) restartCycleCount();
    }
  }

  return {
    operations: {
      ...drivers.operations,
      ...forces.operations,
      ...history.operations,
      ...processes.operations,
      now: times.now,
    },
    state,
    nets,
    drivers,
    currentProcess: () => (counters[CURRENT_PROCESS] < 0 ? undefined : counters[CURRENT_PROCESS]),
    isInitialising: () => initialising,
    wakeAfter: (delay) => void times.addEntry(times.bucketAfter(toLong(delay)), ~settings.processCount),
    isIdle: () => !needsDelta() && times.isEmpty(),
    run,
  };
}
