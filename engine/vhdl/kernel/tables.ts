/** The flat tables that the kernel runs on, built from a netlist. */
import { lowLanes } from '../runtime/logic.ts';
import { CELL, SIGNAL_BASE, type Memory } from '../runtime/memory.ts';
import {
  DRIVER_CELL,
  DRIVER_EXACT,
  DRIVER_LANES,
  DRIVER_STATE,
  DRIVER_WORDS,
  forEachCell,
  type Netlist,
  type NetNode,
  type Observation,
} from './netlist.ts';

/** The words of the record that each cell of signal memory has, at `cell * NET_SCALE`. */
export const NET_FLAGS = 0;
/** The last cycle in which it had an event, and the lanes that changed then. */
export const NET_EVENT_CYCLE = 1;
export const NET_EVENT_LANES = 2;
export const NET_FIRST_READER = 3;
export const NET_READERS_END = 4;
export const NET_LAST_V = 5;
export const NET_LAST_M = 6;
/** Where its list starts in `sources`, when it is resolved. */
export const NET_SOURCES = 7;
export const NET_SCALE = 8 / CELL;

export const NET_PACKED = 1;
/** Drivers overlap in it, and the resolution is that of `std_logic`. */
export const NET_RESOLVED = 2;
/** A node resolves it. */
export const NET_RESOLVED_BY_NODE = 4;
export const NET_AWAITS_RESOLUTION = 8;
export const NET_ACTIVITY = 16;
export const NET_LAST_VALUE = 32;
export const NET_LAST_EVENT = 64;
export const NET_TRACED = 128;
/** Its readers are listed lane by lane: `NET_FIRST_READER` points into `laneReaders`. */
export const NET_READ_BY_LANE = 256;
export const NET_FORCEABLE = 512;

/** The words of an entry in the table of readers. */
export const READER_RISING = 0;
export const READER_FALLING = 1;
export const READER_PROCESS = 2;
export const READER_WAIT = 3;
export const READER_WORDS = 4;

/** With this many readers of single elements, a change looks up its lanes instead of trying every reader. */
const MANY_LANE_READERS = 6;

const OBSERVATION_FLAGS: Record<Observation, number> = {
  activity: NET_ACTIVITY,
  'last-value': NET_LAST_VALUE,
  'last-event': NET_LAST_EVENT,
  force: NET_FORCEABLE,
};

export interface NodeTrigger {
  readonly node: number;
  readonly lanes: number;
}

export interface Tables {
  readonly nets: Int32Array;
  readonly drivers: Int32Array;
  /** For each driver, the lanes that are disconnected. */
  readonly disconnected: Int32Array;
  readonly readers: Int32Array;
  /** Runs of 34 places in `readers`: where the readers of several lanes start, where those of each lane do, the end. */
  readonly laneReaders: Int32Array;
  /** For each resolved cell, its drivers and then -1. */
  readonly sources: Int32Array;
  /** In order of rank. */
  readonly nodes: readonly NetNode[];
  /** By cell: the nodes that its activity wakes, and the nodes that resolve it. */
  readonly watchers: ReadonlyMap<number, readonly NodeTrigger[]>;
  readonly resolvers: ReadonlyMap<number, readonly NodeTrigger[]>;
}

function addTo<Item>(map: Map<number, Item[]>, key: number, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

/** Marks the packed cells, and returns the lanes in use in each cell. */
function layOutCells(netlist: Netlist, nets: Int32Array, cellCount: number): Int32Array {
  const used = new Int32Array(cellCount).fill(1);
  for (const { address, width, count } of netlist.vectors) {
    let cell = address;
    for (let vector = 0; vector < count; vector++) {
      for (let rest = width; rest > 0; rest -= 32, cell += CELL) {
        nets[cell * NET_SCALE + NET_FLAGS] = NET_PACKED;
        used[cell / CELL] = lowLanes(rest);
      }
    }
  }
  return used;
}

/** Trims each driver to the lanes in use and marks the cells in which drivers overlap. */
function findOverlaps(drivers: Int32Array, nets: Int32Array, used: Int32Array): void {
  const driven = new Int32Array(used.length);
  for (let driver = 0; driver < drivers.length; driver += DRIVER_WORDS) {
    const index = drivers[driver + DRIVER_CELL] / CELL;
    const lanes = drivers[driver + DRIVER_LANES] & used[index];
    if ((driven[index] & lanes) !== 0) nets[index * CELL * NET_SCALE + NET_FLAGS] |= NET_RESOLVED;
    driven[index] |= lanes;
    drivers[driver + DRIVER_LANES] = lanes === used[index] ? -1 : lanes;
  }
}

function listSources(drivers: Int32Array, nets: Int32Array): Int32Array {
  const byCell = new Map<number, number[]>();
  for (let driver = 0; driver < drivers.length; driver += DRIVER_WORDS) {
    const cell = drivers[driver + DRIVER_CELL];
    const flags = nets[cell * NET_SCALE + NET_FLAGS];
    if (flags & (NET_ACTIVITY | NET_RESOLVED_BY_NODE)) drivers[driver + DRIVER_STATE] |= DRIVER_EXACT;
    if (flags & (NET_RESOLVED | NET_RESOLVED_BY_NODE) && drivers[driver + DRIVER_LANES] !== 0) {
      addTo(byCell, cell, driver);
    }
  }
  const sources = [-1];
  for (const [cell, list] of byCell) {
    nets[cell * NET_SCALE + NET_SOURCES] = sources.length;
    for (const driver of list) sources.push(driver);
    sources.push(-1);
  }
  return Int32Array.from(sources);
}

const isOneLane = (lanes: number): boolean => (lanes & (lanes - 1)) === 0;

/** Sorts the readers of a cell by lane, and appends its run to `laneReaders`. */
function sortByLane(readers: Int32Array, first: number, end: number, laneReaders: number[]): void {
  const groups = Array.from({ length: 33 }, (): Int32Array[] => []);
  for (let reader = first; reader < end; reader += READER_WORDS) {
    const lanes = readers[reader + READER_RISING] | readers[reader + READER_FALLING];
    groups[isOneLane(lanes) ? 32 - Math.clz32(lanes) : 0].push(readers.slice(reader, reader + READER_WORDS));
  }
  let next = first;
  for (const group of groups) {
    laneReaders.push(next);
    for (const reader of group) {
      readers.set(reader, next);
      next += READER_WORDS;
    }
  }
  laneReaders.push(next);
}

function listReaders(netlist: Netlist, nets: Int32Array, drivers: Int32Array): Pick<Tables, 'readers' | 'laneReaders'> {
  const laneReaderCounts = new Map<number, number>();
  for (const { extent } of netlist.sensitivities) {
    forEachCell(extent, (cell, lanes) => {
      nets[cell * NET_SCALE + NET_READERS_END] += READER_WORDS;
      if (nets[cell * NET_SCALE + NET_FLAGS] & NET_PACKED && isOneLane(lanes)) {
        laneReaderCounts.set(cell, (laneReaderCounts.get(cell) ?? 0) + 1);
      }
    });
  }
  let total = 0;
  for (let net = SIGNAL_BASE * NET_SCALE; net < nets.length; net += CELL * NET_SCALE) {
    const words = nets[net + NET_READERS_END];
    nets[net + NET_FIRST_READER] = nets[net + NET_READERS_END] = total;
    total += words;
  }
  const readers = new Int32Array(total);
  for (const { extent, process, wait, edge: wanted, repeats } of netlist.sensitivities) {
    const edge = repeats?.some((driver) => drivers[driver + DRIVER_STATE] & DRIVER_EXACT) ? 'any' : wanted;
    forEachCell(extent, (cell, lanes) => {
      const reader = nets[cell * NET_SCALE + NET_READERS_END];
      nets[cell * NET_SCALE + NET_READERS_END] += READER_WORDS;
      readers[reader + READER_RISING] = edge === 'falling' ? 0 : lanes;
      readers[reader + READER_FALLING] = edge === 'rising' ? 0 : lanes;
      readers[reader + READER_PROCESS] = process;
      readers[reader + READER_WAIT] = wait;
    });
  }
  const laneReaders: number[] = [];
  for (const [cell, count] of laneReaderCounts) {
    if (count < MANY_LANE_READERS) continue;
    const net = cell * NET_SCALE;
    const run = laneReaders.length;
    sortByLane(readers, nets[net + NET_FIRST_READER], nets[net + NET_READERS_END], laneReaders);
    nets[net + NET_FIRST_READER] = run;
    nets[net + NET_FLAGS] |= NET_READ_BY_LANE;
  }
  return { readers, laneReaders: Int32Array.from(laneReaders) };
}

export function buildTables(netlist: Netlist, memory: Memory): Tables {
  const nets = new Int32Array(memory.signalEnd() * NET_SCALE);
  const drivers = Int32Array.from(netlist.drivers);
  const nodes = netlist.nodes.toSorted((a, b) => a.rank - b.rank);
  const watchers = new Map<number, NodeTrigger[]>();
  const resolvers = new Map<number, NodeTrigger[]>();
  findOverlaps(drivers, nets, layOutCells(netlist, nets, memory.signalEnd() / CELL));
  for (const { extent, what } of netlist.observations) {
    forEachCell(extent, (cell) => (nets[cell * NET_SCALE + NET_FLAGS] |= OBSERVATION_FLAGS[what]));
  }
  nodes.forEach(({ triggers, resolves }, node) => {
    const attach = (list: Map<number, NodeTrigger[]>, flag: number) => (cell: number, lanes: number) => {
      nets[cell * NET_SCALE + NET_FLAGS] |= flag;
      addTo(list, cell, { node, lanes });
    };
    for (const extent of triggers) forEachCell(extent, attach(watchers, NET_ACTIVITY));
    if (resolves) forEachCell(resolves, attach(resolvers, NET_RESOLVED_BY_NODE));
  });
  const sources = listSources(drivers, nets);
  const disconnected = new Int32Array(drivers.length / DRIVER_WORDS);
  return { nets, drivers, disconnected, sources, nodes, watchers, resolvers, ...listReaders(netlist, nets, drivers) };
}
