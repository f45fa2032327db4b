/** The elaborated design as the kernel takes it: storage, drivers, who waits for what, and what must be computed. */
import { lowLanes } from '../runtime/logic.ts';
import { CELL } from '../runtime/memory.ts';

export const LANES_PER_WORD = 32 / CELL;

/**
 * A run of lanes in signal memory, where each cell counts for 32. An element of a packed vector is one lane, and any
 * other scalar is the first lane of its cell.
 */
export interface Extent {
  readonly start: number;
  readonly length: number;
}

export const extentEnd = ({ start, length }: Extent): number => start + length;
export const cellOfLane = (lane: number): number => Math.floor(lane / 32) * CELL;

export function forEachCell(extent: Extent, visit: (cell: number, lanes: number) => void): void {
  const end = extentEnd(extent);
  for (let lane = extent.start; lane < end;) {
    const offset = lane % 32;
    const count = Math.min(32 - offset, end - lane);
    visit(cellOfLane(lane), lowLanes(count) << offset);
    lane += count;
  }
}

/** The words of a driver's record. A driver covers the lanes that one process drives in one cell. */
export const DRIVER_V = 0;
export const DRIVER_M = 1;
export const DRIVER_NEXT_V = 2;
export const DRIVER_NEXT_M = 3;
export const DRIVER_STATE = 4;
export const DRIVER_CELL = 5;
/** -1 once the kernel has found that it drives all that the cell holds. */
export const DRIVER_LANES = 6;
export const DRIVER_HEAD = 7;
export const DRIVER_WORDS = 8;

/** Its next value is due in the next delta cycle. */
export const DRIVER_QUEUED = 1;
/** It has a list of transactions. */
export const DRIVER_PENDING = 2;
/** Transactions that change nothing are kept, because something can observe them. */
export const DRIVER_EXACT = 4;
/** It belongs to a node: a transaction with no delay takes effect within the current cycle. */
export const DRIVER_IMMEDIATE = 8;
/** It is still in the delta queue, but its next value has moved to its list. */
export const DRIVER_STALE = 16;

/** What the design asks about a signal beyond its value. */
export type Observation = 'event' | 'activity' | 'last-value' | 'last-event';

export type Edge = 'any' | 'rising' | 'falling';

export interface Sensitivity {
  readonly extent: Extent;
  readonly process: number;
  /** Which of the process's waits, counted from 1. */
  readonly wait: number;
  readonly edge: Edge;
  /** The other edge would only repeat transactions on these drivers, so it counts when one of them is exact. */
  readonly repeats?: readonly number[];
}

/** Work done while signals are being updated: a port conversion, a resolution function, an implicit signal. */
export interface NetNode {
  /** Nodes run in rising order of rank. */
  readonly rank: number;
  /** It runs in each cycle in which one of these is active. */
  readonly triggers: readonly Extent[];
  /** It resolves these, and runs in each cycle in which a driver of one of them is active. */
  readonly resolves?: Extent;
  run(): void;
}

export class Netlist {
  /** Driver records, end to end. */
  readonly drivers: number[] = [];
  readonly sensitivities: Sensitivity[] = [];
  readonly observations: { readonly extent: Extent; readonly what: Observation }[] = [];
  readonly nodes: NetNode[] = [];
  /** Packed vectors in signal memory: `count` of them in a row, each `width` long. */
  readonly vectors: { readonly address: number; readonly width: number; readonly count: number }[] = [];

  /** Some statement forces a signal. */
  hasForces = false;

  addDriver(cell: number, lanes: number, v: number, m: number, immediate: boolean): number {
    const state = immediate ? DRIVER_IMMEDIATE | DRIVER_EXACT : 0;
    return this.drivers.push(v, m, 0, 0, state, cell, lanes, 0) - DRIVER_WORDS;
  }
}
