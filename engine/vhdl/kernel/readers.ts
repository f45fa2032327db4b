/** The table of which waits each cell of signal memory can end. */
import { CELL, SIGNAL_BASE } from '../runtime/memory.ts';
import {
  NET_FIRST_READER,
  NET_FLAGS,
  NET_PACKED,
  NET_READ_BY_EDGE,
  NET_READ_BY_LANE,
  NET_READ_IN_PART,
  NET_READERS_END,
  NET_SCALE,
} from './net-layout.ts';
import { DRIVER_EXACT, DRIVER_STATE, forEachCell, type Edge, type Sensitivity } from './netlist.ts';

/** The words of a reader. It is woken by a rise in the first lanes or a fall in the second. */
export const READER_PROCESS = 0;
export const READER_WAIT = 1;
export const READER_RISING = 2;
export const READER_FALLING = 3;
export const READER_WORDS = 4;

/** With this many readers of single elements, a change looks up its lanes instead of trying every reader. */
const MANY_LANE_READERS = 6;

export interface Readers {
  readonly readers: Int32Array;
  /**
   * Where the groups of a cell's readers start in `readers`, and where the last ends. By edge, the groups are: rising,
   * both, falling. By lane: the readers of several lanes or of an edge, then those of each lane.
   */
  readonly readerGroups: Int32Array;
}

const isOneLane = (lanes: number): boolean => (lanes & (lanes - 1)) === 0;

const edgeGroup = (rising: number, falling: number): number => (falling === 0 ? 0 : rising === 0 ? 2 : 1);
const laneGroup = (rising: number, falling: number): number =>
  rising === falling && isOneLane(rising) ? 32 - Math.clz32(rising) : 0;

class ReaderTable {
  readonly readers: Int32Array;
  readonly groups: number[] = [];
  private readonly nets: Int32Array;

  constructor(nets: Int32Array, sensitivities: readonly Sensitivity[]) {
    this.nets = nets;
    for (const { extent } of sensitivities) {
      forEachCell(extent, (cell) => (nets[cell * NET_SCALE + NET_READERS_END] += READER_WORDS));
    }
    let total = 0;
    for (let net = SIGNAL_BASE * NET_SCALE; net < nets.length; net += CELL * NET_SCALE) {
      const words = nets[net + NET_READERS_END];
      nets[net + NET_FIRST_READER] = nets[net + NET_READERS_END] = total;
      total += words;
    }
    this.readers = new Int32Array(total);
  }

  add(cell: number, lanes: number, { process, wait }: Sensitivity, edge: Edge): void {
    const reader = this.nets[cell * NET_SCALE + NET_READERS_END];
    this.nets[cell * NET_SCALE + NET_READERS_END] += READER_WORDS;
    this.readers[reader + READER_PROCESS] = process;
    this.readers[reader + READER_WAIT] = wait;
    this.readers[reader + READER_RISING] = edge === 'falling' ? 0 : lanes;
    this.readers[reader + READER_FALLING] = edge === 'rising' ? 0 : lanes;
  }

  /** Chooses how a cell, some of whose readers do not care for every change, finds those that do. */
  arrange(cell: number): void {
    const { nets, readers } = this;
    const net = cell * NET_SCALE;
    if ((nets[net + NET_FLAGS] & NET_PACKED) === 0) return this.sort(net, 3, edgeGroup, NET_READ_BY_EDGE);
    let laneReaders = 0;
    for (let reader = nets[net + NET_FIRST_READER]; reader < nets[net + NET_READERS_END]; reader += READER_WORDS) {
      if (laneGroup(readers[reader + READER_RISING], readers[reader + READER_FALLING]) > 0) laneReaders++;
    }
    if (laneReaders >= MANY_LANE_READERS) this.sort(net, 33, laneGroup, NET_READ_BY_LANE);
    else nets[net + NET_FLAGS] |= NET_READ_IN_PART;
  }

  private sort(net: number, count: number, groupOf: typeof edgeGroup, flag: number): void {
    const { nets, readers, groups } = this;
    const sorted = Array.from({ length: count }, (): Int32Array[] => []);
    let next = nets[net + NET_FIRST_READER];
    for (let reader = next; reader < nets[net + NET_READERS_END]; reader += READER_WORDS) {
      const group = groupOf(readers[reader + READER_RISING], readers[reader + READER_FALLING]);
      sorted[group].push(readers.slice(reader, reader + READER_WORDS));
    }
    nets[net + NET_FIRST_READER] = groups.length;
    nets[net + NET_FLAGS] |= flag;
    for (const group of sorted) {
      groups.push(next);
      for (const reader of group) {
        readers.set(reader, next);
        next += READER_WORDS;
      }
    }
    groups.push(next);
  }
}

/** `used` gives the lanes in use in each cell. */
export function listReaders(
  sensitivities: readonly Sensitivity[],
  nets: Int32Array,
  drivers: Int32Array,
  used: Int32Array,
): Readers {
  const table = new ReaderTable(nets, sensitivities);
  const selective = new Set<number>();
  for (const sensitivity of sensitivities) {
    const isObserved = sensitivity.repeats?.some((driver) => drivers[driver + DRIVER_STATE] & DRIVER_EXACT);
    const edge = isObserved ? 'any' : sensitivity.edge;
    forEachCell(sensitivity.extent, (cell, lanes) => {
      table.add(cell, lanes & used[cell / CELL], sensitivity, edge);
      if (edge !== 'any' || (used[cell / CELL] & ~lanes) !== 0) selective.add(cell);
    });
  }
  for (const cell of selective) table.arrange(cell);
  return { readers: table.readers, readerGroups: Int32Array.from(table.groups) };
}
