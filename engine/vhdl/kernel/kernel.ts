/** The simulation cycle. */
import { MAX_TIME } from '../../core/time.ts';
import type { Long } from '../runtime/arithmetic.ts';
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
import { createProcesses, type ProcessOperations, type Runnable } from './processes.ts';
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

export const MAX_DELTA_CYCLES = 10_000;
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
  readonly stopTime?: bigint;
  readonly recorder?: Recorder;
  progress?(time: bigint): boolean;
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
  run(runnables: readonly Runnable[]): KernelEnd;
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
  const nets = createNets(state, { history, nodes, forces, traced: (cell) => recorder?.touch(cell) });
  const drivers = createDrivers(state, times, nets);
  const processes = createProcesses(state, times);
  const hasNodes = state.nodes.length > 0;
  const hasForces = netlist.observations.some(({ what }) => what === 'force');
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

  function runPostponed(): void {
    const first = processes.releasePostponed();
    if (first === undefined) return;
    processes.runReady();
    // At the start of a run, postponed processes may assign with no delay like any others.
    if (counters[CYCLE] > 1 && needsDelta()) {
      counters[CURRENT_PROCESS] = first;
      throw new Fault(runMessages.postponedDelta());
    }
  }

  /** Runs a few more cycles to see what takes part in the loop. */
  function deltaOverflow(): KernelEnd {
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
      processes.runReady();
    }
    return { reason: 'delta-overflow', cells: [...cells].sort((a, b) => a - b), processes: [...active] };
  }

  function runCycles(): KernelEnd | undefined {
    let deltas = 0;
    for (let cycles = 0; cycles < CYCLES_PER_PROGRESS || deltas > 0; cycles++) {
      if (needsDelta()) {
        if (++deltas > MAX_DELTA_CYCLES) return deltaOverflow();
      } else {
        runPostponed();
        recorder?.settle(times.now());
        if (times.isEmpty()) return { reason: 'idle' };
        if (!times.advance()) return { reason: settings.stopTime === undefined ? 'idle' : 'stop-time' };
        deltas = 0;
      }
      counters[CYCLE]++;
      updateSignals();
      processes.runReady();
    }
    return undefined;
  }

  function run(runnables: readonly Runnable[]): KernelEnd {
    initialiseSignals();
    processes.install(runnables);
    processes.runReady();
    runPostponed();
    for (;;) {
      const end = runCycles();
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
    run,
  };
}
