/** The flat tables that the kernel runs on, built from a netlist. */
import { lowLanes } from '../runtime/logic.ts';
import { CELL, type Memory } from '../runtime/memory.ts';
import {
  NET_ACTIVITY,
  NET_DRIVEN_IN_PART,
  NET_EVENTS,
  NET_FLAGS,
  NET_LAST_EVENT,
  NET_LAST_VALUE,
  NET_PACKED,
  NET_RESOLVED,
  NET_RESOLVED_BY_NODE,
  NET_SCALE,
  NET_SOURCES,
} from './net-layout.ts';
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
import { listReaders, type Readers } from './readers.ts';

const OBSERVATION_FLAGS: Record<Observation, number> = {
  event: NET_EVENTS,
  activity: NET_ACTIVITY,
  'last-value': NET_LAST_VALUE,
  'last-event': NET_LAST_EVENT,
};

export interface NodeTrigger {
  readonly node: number;
  readonly lanes: number;
}

export interface Tables extends Readers {
  readonly nets: Int32Array;
  readonly drivers: Int32Array;
  /** For each driver, the lanes that are disconnected. */
  readonly disconnected: Int32Array;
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
    if (lanes !== used[index]) nets[index * CELL * NET_SCALE + NET_FLAGS] |= NET_DRIVEN_IN_PART;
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

export function buildTables(netlist: Netlist, memory: Memory): Tables {
  const nets = new Int32Array(memory.signalEnd() * NET_SCALE);
  const drivers = Int32Array.from(netlist.drivers);
  const nodes = netlist.nodes.toSorted((a, b) => a.rank - b.rank);
  const watchers = new Map<number, NodeTrigger[]>();
  const resolvers = new Map<number, NodeTrigger[]>();
  const used = layOutCells(netlist, nets, memory.signalEnd() / CELL);
  findOverlaps(drivers, nets, used);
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
  return {
    nets,
    drivers,
    disconnected,
    sources,
    nodes,
    watchers,
    resolvers,
    ...listReaders(netlist.sensitivities, nets, drivers, used),
  };
}
