/** Updates signals from their drivers and wakes what is sensitive to them. */
import { SPILL } from '../runtime/memory.ts';
import type { Forces } from './forces.ts';
import type { History } from './history.ts';
import { DRIVER_CELL, DRIVER_LANES } from './netlist.ts';
import type { NodeQueue } from './node-queue.ts';
import { createResolution } from './resolution.ts';
import { CYCLE, READY_COUNT, UNRESOLVED_COUNT, type KernelState } from './state.ts';
import {
  NET_ACTIVITY,
  NET_AWAITS_RESOLUTION,
  NET_DRIVEN_IN_PART,
  NET_EVENT_CYCLE,
  NET_EVENT_LANES,
  NET_EVENTS,
  NET_FIRST_READER,
  NET_FLAGS,
  NET_FORCEABLE,
  NET_LAST_EVENT,
  NET_LAST_M,
  NET_LAST_V,
  NET_LAST_VALUE,
  NET_PACKED,
  NET_READ_BY_EDGE,
  NET_READ_BY_LANE,
  NET_READ_IN_PART,
  NET_READERS_END,
  NET_RESOLVED,
  NET_RESOLVED_BY_NODE,
  NET_SCALE,
  NET_TRACED,
} from './net-layout.ts';
import { READER_FALLING, READER_PROCESS, READER_RISING, READER_WAIT, READER_WORDS } from './readers.ts';
import type { NodeTrigger } from './tables.ts';

export interface Nets {
  /** A driver has become active in the given lanes, with this value. */
  driverChanged(driver: number, v: number, m: number, lanes: number): void;
  /** Resolves the `std_logic` cells whose drivers were active. */
  resolveWaiting(): void;
  applyForces(): void;
  /** For nodes: gives some lanes of a cell their resolved value. */
  setLanes(cell: number, lanes: number, v: number, m: number): void;
  /** For nodes: applies the resolution of `std_logic` to a cell. */
  resolveLogic(cell: number): void;
}

export interface NetListeners {
  readonly history: History;
  readonly nodes: NodeQueue;
  readonly forces: Forces;
  traced(cell: number): void;
}

const NEEDS_MORE_THAN_A_COPY = NET_RESOLVED | NET_RESOLVED_BY_NODE | NET_ACTIVITY | NET_FORCEABLE;
/** A vector whose elements are driven and read one by one, as in a netlist. */
const BUNDLE_OF_WIRES = NET_PACKED | NET_DRIVEN_IN_PART | NET_READ_BY_LANE;
const KEEPS_EVENTS = NET_EVENTS | NET_LAST_VALUE | NET_LAST_EVENT | NET_TRACED;

export function createNets(state: KernelState, { history, nodes, forces, traced }: NetListeners): Nets {
  const { nets, drivers, readers, readerGroups, counters, waiting, ready, watchers, resolvers } = state;
  const M = state.runtime.memory.words;
  const { mergePlanes, differingPlanes } = state.runtime.operations;
  const resolve = createResolution(state);
  const unresolved = new Int32Array(state.sources.length);

  // Whether a reader is already awake is hard to predict, so these loops do not branch on it.
  function wakeAll(first: number, end: number): void {
    let count = counters[READY_COUNT];
    for (let reader = first; reader < end; reader = (reader + READER_WORDS) | 0) {
      const process = readers[reader + READER_PROCESS];
      const wait = waiting[process];
      const wakes = +(wait === readers[reader + READER_WAIT]);
      waiting[process] = wait & (wakes - 1);
      ready[count] = process;
      count = (count + wakes) | 0;
    }
    counters[READY_COUNT] = count;
  }

  function wakeSome(first: number, end: number, rose: number, fell: number): void {
    let count = counters[READY_COUNT];
    for (let reader = first; reader < end; reader = (reader + READER_WORDS) | 0) {
      const process = readers[reader + READER_PROCESS];
      const wait = waiting[process];
      const lanes = (readers[reader + READER_RISING] & rose) | (readers[reader + READER_FALLING] & fell);
      const wakes = +(wait === readers[reader + READER_WAIT]) & +(lanes !== 0);
      waiting[process] = wait & (wakes - 1);
      ready[count] = process;
      count = (count + wakes) | 0;
    }
    counters[READY_COUNT] = count;
  }

  function wakeByLane(groups: number, changed: number, v: number): void {
    const first = readerGroups[groups];
    const end = readerGroups[groups + 1];
    if (first < end) wakeSome(first, end, changed & v, changed & ~v);
    for (let rest = changed; rest !== 0;) {
      const lane = 31 - Math.clz32(rest);
      wakeAll(readerGroups[groups + lane + 1], readerGroups[groups + lane + 2]);
      rest ^= 1 << lane;
    }
  }

  function keepEvent(cell: number, flags: number, changed: number): void {
    const net = cell * NET_SCALE;
    const again = nets[net + NET_EVENT_CYCLE] === counters[CYCLE];
    nets[net + NET_EVENT_LANES] = again ? nets[net + NET_EVENT_LANES] | changed : changed;
    nets[net + NET_EVENT_CYCLE] = counters[CYCLE];
    if ((flags & NET_PACKED) === 0) {
      nets[net + NET_LAST_V] = M[cell];
      nets[net + NET_LAST_M] = M[cell + 1];
    } else if (flags & NET_LAST_VALUE) {
      nets[net + NET_LAST_V] = (nets[net + NET_LAST_V] & ~changed) | (M[cell] & changed);
      nets[net + NET_LAST_M] = mergePlanes(nets[net + NET_LAST_M], M[cell + 1], changed);
    }
    if (flags & NET_LAST_EVENT) history.noteEvent(cell, changed);
    if (flags & NET_TRACED) traced(cell);
  }

  function commit(cell: number, v: number, m: number): void {
    const oldV = M[cell];
    const oldM = M[cell + 1];
    if (v === oldV && m === oldM) return;
    const net = cell * NET_SCALE;
    const flags = nets[net + NET_FLAGS];
    const first = nets[net + NET_FIRST_READER];
    let changed = 1;
    if (flags & NET_PACKED) changed = m === oldM ? v ^ oldV : (v ^ oldV) | differingPlanes(m, oldM);
    if (flags & KEEPS_EVENTS) keepEvent(cell, flags, changed);
    M[cell] = v;
    M[cell + 1] = m;
    if (flags & NET_READ_BY_LANE) {
      wakeByLane(first, changed, v);
    } else if (flags & NET_READ_IN_PART) {
      wakeSome(first, nets[net + NET_READERS_END], changed & v, changed & ~v);
    } else if (flags & NET_READ_BY_EDGE) {
      // '1', 'H' and true have odd positions, so the low bit of a scalar tells a rise from a fall.
      const group = first + 1 - (v & 1);
      wakeAll(readerGroups[group], readerGroups[group + 2]);
    } else {
      wakeAll(first, nets[net + NET_READERS_END]);
    }
  }

  function wakeNodes(triggers: readonly NodeTrigger[] = [], lanes: number): void {
    for (const trigger of triggers) if ((trigger.lanes & lanes) !== 0) nodes.wake(trigger.node);
  }

  function noteActivity(cell: number, lanes: number): void {
    if ((nets[cell * NET_SCALE + NET_FLAGS] & NET_ACTIVITY) === 0) return;
    history.noteActivity(cell, lanes);
    wakeNodes(watchers.get(cell), lanes);
  }

  function mergeLanes(cell: number, lanes: number, v: number, m: number): void {
    const oldM = M[cell + 1];
    commit(cell, (M[cell] & ~lanes) | (v & lanes), lanes === -1 || (oldM | m) === 0 ? m : mergePlanes(oldM, m, lanes));
  }

  function mergeUnlessForced(cell: number, lanes: number, v: number, m: number): void {
    if ((nets[cell * NET_SCALE + NET_FLAGS] & NET_FORCEABLE) === 0) return mergeLanes(cell, lanes, v, m);
    const shown = forces.filter(cell, lanes, v, m);
    commit(cell, shown.v, shown.m);
  }

  function applyForces(): void {
    forces.apply((cell, lanes, { v, m }) => {
      noteActivity(cell, lanes);
      commit(cell, v, m);
    });
  }

  function changeSpecialCell(driver: number, v: number, m: number, active: number): void {
    const cell = drivers[driver + DRIVER_CELL];
    const flags = nets[cell * NET_SCALE + NET_FLAGS];
    const lanes = drivers[driver + DRIVER_LANES];
    if (flags & NET_RESOLVED_BY_NODE) return wakeNodes(resolvers.get(cell), active & lanes);
    noteActivity(cell, active & lanes);
    if ((flags & NET_RESOLVED) === 0) return mergeUnlessForced(cell, lanes, v, m);
    if (flags & NET_AWAITS_RESOLUTION) return;
    nets[cell * NET_SCALE + NET_FLAGS] = flags | NET_AWAITS_RESOLUTION;
    unresolved[counters[UNRESOLVED_COUNT]++] = cell;
  }

  function changeFlaggedCell(driver: number, cell: number, flags: number, v: number, m: number, active: number): void {
    const lanes = drivers[driver + DRIVER_LANES];
    if ((flags | NET_DRIVEN_IN_PART) === BUNDLE_OF_WIRES && (m | M[cell + 1]) === 0) {
      const changed = (M[cell] ^ v) & lanes;
      M[cell] ^= changed;
      wakeByLane(nets[cell * NET_SCALE + NET_FIRST_READER], changed, v);
    } else if (flags & NEEDS_MORE_THAN_A_COPY) {
      changeSpecialCell(driver, v, m, active);
    } else {
      mergeLanes(cell, lanes, v, m);
    }
  }

  function driverChanged(driver: number, v: number, m: number, active: number): void {
    const cell = drivers[driver + DRIVER_CELL];
    const net = cell * NET_SCALE;
    const flags = nets[net + NET_FLAGS];
    if (flags > NET_PACKED) return changeFlaggedCell(driver, cell, flags, v, m, active);
    if (v === M[cell] && m === M[cell + 1]) return;
    M[cell] = v;
    M[cell + 1] = m;
    wakeAll(nets[net + NET_FIRST_READER], nets[net + NET_READERS_END]);
  }

  function resolveWaiting(): void {
    for (let i = 0; i < counters[UNRESOLVED_COUNT]; i++) {
      const cell = unresolved[i];
      nets[cell * NET_SCALE + NET_FLAGS] &= ~NET_AWAITS_RESOLUTION;
      mergeUnlessForced(cell, -1, resolve(cell), M[SPILL]);
    }
    counters[UNRESOLVED_COUNT] = 0;
  }

  function setLanes(cell: number, lanes: number, v: number, m: number): void {
    noteActivity(cell, lanes);
    mergeUnlessForced(cell, nets[cell * NET_SCALE + NET_FLAGS] & NET_PACKED ? lanes : -1, v, m);
  }

  return {
    driverChanged,
    resolveWaiting,
    applyForces,
    setLanes,
    resolveLogic: (cell) => setLanes(cell, -1, resolve(cell), M[SPILL]),
  };
}
