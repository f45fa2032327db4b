/** Forced signals. A force or a release takes effect in the next delta cycle. */
import { forEachCell, LANES_PER_WORD } from './netlist.ts';
import type { KernelState } from './state.ts';
import { NET_FLAGS, NET_FORCEABLE, NET_PACKED, NET_SCALE } from './net-layout.ts';

export interface ForceOperations {
  /** `from` holds the value in the same lanes as the signal has it. */
  force(address: number, lane: number, count: number, from: number): void;
  releaseForce(address: number, lane: number, count: number): void;
}

interface Cell {
  v: number;
  m: number;
}

/** The lanes of a cell that are forced, their value, and the value that the cell would otherwise have. */
interface Held {
  lanes: number;
  readonly forced: Cell;
  readonly natural: Cell;
}

export interface Forces {
  readonly operations: ForceOperations;
  isPending(): boolean;
  /** Carries out the forces and releases of the last cycle. */
  apply(show: (cell: number, lanes: number, value: Cell) => void): void;
  /** Takes a new value for some lanes of a cell, and returns what the cell is then to hold. */
  filter(cell: number, lanes: number, v: number, m: number): Cell;
}

export function createForces({ runtime, nets }: KernelState): Forces {
  const M = runtime.memory.words;
  const held = new Map<number, Held>();
  const pending: { cell: number; lanes: number; value?: Cell }[] = [];

  function merge(into: Cell, lanes: number, { v, m }: Cell): Cell {
    into.v = (into.v & ~lanes) | (v & lanes);
    if (lanes !== 0) into.m = lanes === -1 ? m : runtime.operations.mergePlanes(into.m, m, lanes);
    return into;
  }

  function heldAt(cell: number): Held {
    const known = held.get(cell) ?? { lanes: 0, forced: { v: 0, m: 0 }, natural: { v: M[cell], m: M[cell + 1] } };
    held.set(cell, known);
    nets[cell * NET_SCALE + NET_FLAGS] |= NET_FORCEABLE;
    return known;
  }

  const shown = ({ lanes, forced, natural }: Held): Cell => merge({ ...natural }, lanes, forced);

  function request(address: number, lane: number, count: number, from?: number): void {
    forEachCell({ start: address * LANES_PER_WORD + lane, length: count }, (cell, lanes) => {
      const source = from === undefined ? undefined : from + cell - address;
      const value = source === undefined ? undefined : { v: M[source], m: M[source + 1] };
      pending.push({ cell, lanes: nets[cell * NET_SCALE + NET_FLAGS] & NET_PACKED ? lanes : -1, value });
    });
  }

  function apply(show: (cell: number, lanes: number, value: Cell) => void): void {
    const requests = pending.splice(0);
    for (const { cell, lanes, value } of requests) {
      const state = heldAt(cell);
      state.lanes = value ? state.lanes | lanes : state.lanes & ~lanes;
      if (value) merge(state.forced, lanes, value);
    }
    for (const { cell, lanes } of requests) show(cell, lanes, shown(heldAt(cell)));
  }

  function filter(cell: number, lanes: number, v: number, m: number): Cell {
    const state = heldAt(cell);
    merge(state.natural, lanes, { v, m });
    return shown(state);
  }

  return { operations: { force: request, releaseForce: request }, isPending: () => pending.length > 0, apply, filter };
}
