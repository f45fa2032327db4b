/** The nodes that call resolution functions: those of the design's own, and any of a guarded signal. */
import { defaultBounds } from '../codegen/aggregates.ts';
import { conform } from '../codegen/conform.ts';
import type { Context } from '../codegen/context.ts';
import { compileEntry } from '../codegen/process.ts';
import { isBit, isOpen, wordsOf, type ArrayShape, type Shape } from '../codegen/shape.ts';
import { laneCount, type Signal } from '../codegen/signal.ts';
import { store } from '../codegen/storage.ts';
import { Unit } from '../codegen/unit.ts';
import type { Stored } from '../codegen/value.ts';
import type { Kernel } from '../kernel/kernel.ts';
import {
  cellOfLane,
  DRIVER_CELL,
  DRIVER_LANES,
  DRIVER_M,
  DRIVER_V,
  DRIVER_WORDS,
  forEachCell,
  LANES_PER_WORD,
  type Extent,
} from '../kernel/netlist.ts';
import { NET_SCALE, NET_SOURCES } from '../kernel/net-layout.ts';
import type { Subprogram } from '../model/index.ts';
import { HIGH_VALUES, LOGIC_0 } from '../runtime/logic.ts';
import { CELL, LANE_PLANES } from '../runtime/memory.ts';
import type { Assembly } from './assembly.ts';
import { isLogicResolver } from './collapse.ts';
import { resolutionRank } from './links.ts';
import { forEachResolutionUnit } from './sources.ts';

/** A resolution function, compiled to take its argument from two words and to leave its result after them. */
interface Resolver {
  /** The address of the values, then their count. */
  readonly request: number;
  readonly result: number;
  readonly isPacked: boolean;
  call(): void;
}

function compileResolver(assembly: Assembly, context: Context, signal: Signal, shape: Shape): Resolver {
  const callee = shape.resolver as Subprogram;
  const request = context.program.runtime.memory.allocateStatic(CELL + Number(wordsOf(shape)));
  const open = context.shape(callee.parameters[0].subtype) as ArrayShape;
  const entry = compileEntry(context, new Unit(), (inner) => {
    const { code } = inner;
    code.withTemporaries(() => {
      const bounds = [defaultBounds(inner, open, 0, code.pin(code.load(request + 1)), signal.span)];
      const element = isOpen(open.element) ? shape : open.element;
      const values: Stored = {
        kind: 'stored',
        shape: { ...open, bounds, element },
        address: code.pin(code.load(request)),
      };
      const resolved = conform(
        inner,
        inner.callWith(callee, [values], signal.span),
        shape,
        signal.span,
        `signal ${signal.name}`,
      );
      store(code, { kind: 'stored', shape, address: request + CELL, fresh: true }, resolved);
    });
  });
  return { request, result: request + CELL, isPacked: open.packed, call: assembly.addEntry(entry) };
}

/** The drivers of one lane of a cell, in the order in which they were made. */
function driversOf({ state }: Kernel, cell: number, lane: number): number[] {
  const found: number[] = [];
  for (let i = state.nets[cell * NET_SCALE + NET_SOURCES]; state.sources[i] >= 0; i++) {
    if ((state.drivers[state.sources[i] + DRIVER_LANES] >>> lane) & 1) found.push(state.sources[i]);
  }
  return found;
}

interface ResolvedUnit {
  readonly signal: Signal;
  readonly shape: Shape;
  readonly extent: Extent;
  readonly inVector: boolean;
  readonly resolver: Resolver;
}

function resolve(kernel: Kernel, { signal, shape, extent, inVector, resolver }: ResolvedUnit): void {
  const { drivers, disconnected, runtime } = kernel.state;
  const { words: M } = runtime.memory;
  const { allocate, release, clearLanes, writeLogic, logicAt } = runtime.operations;
  const first = cellOfLane(extent.start);
  const lane = extent.start % 32;
  const words = Number(wordsOf(shape));
  const bitOffset = isBit(shape.type) ? LOGIC_0 : 0;
  // Every source drives the whole unit, so the nth driver of each of its cells belongs to the nth source.
  const byCell = Array.from({ length: words / CELL }, (_, i) => driversOf(kernel, first + i * CELL, lane));
  const connected = [...byCell[0].keys()].filter(
    (source) => ((disconnected[byCell[0][source] / DRIVER_WORDS] >>> lane) & 1) === 0,
  );
  if (byCell[0].length === 0) return;
  if (connected.length === 0 && signal.guarded === 'register') {
    // It keeps its value, but is still active.
    return forEachCell(extent, (cell, lanes) => kernel.nets.setLanes(cell, lanes, M[cell], M[cell + 1]));
  }
  const values = allocate(connected.length * words + CELL);
  if (resolver.isPacked) clearLanes(values, connected.length);
  connected.forEach((source, position) => {
    byCell.forEach((sources, i) => {
      const v = drivers[sources[source] + DRIVER_V];
      const m = drivers[sources[source] + DRIVER_M];
      if (resolver.isPacked)
        return writeLogic(values, connected.length - 1 - position, inVector ? logicAt(v, m, lane) : v + bitOffset);
      M[values + position * words + i * CELL] = v;
      M[values + position * words + i * CELL + 1] = m;
    });
  });
  M[resolver.request] = values;
  M[resolver.request + 1] = connected.length;
  resolver.call();
  release(values);
  if (inVector) {
    const position = M[resolver.result] + bitOffset;
    return kernel.nets.setLanes(
      first,
      1 << lane,
      ((HIGH_VALUES >> position) & 1) << lane,
      M[LANE_PLANES + position * 32 + lane],
    );
  }
  for (let word = 0; word < words; word += CELL)
    kernel.nets.setLanes(first + word, -1, M[resolver.result + word], M[resolver.result + word + 1]);
}

/** Returns the cells that the new nodes resolve. */
export function addResolvers(
  assembly: Assembly,
  context: Context,
  signal: Signal,
  driven: readonly Extent[],
): number[] {
  const resolvers = new Map<Shape, Resolver>();
  const done = new Set<number>();
  const cells: number[] = [];
  const base = (signal.home + signal.driveOffset) * LANES_PER_WORD;
  const addUnit = (shape: Shape, start: number, inVector: boolean): void => {
    if (!shape.resolver || (isLogicResolver(shape.resolver) && !signal.guarded) || done.has(start)) return;
    done.add(start);
    const resolver = resolvers.get(shape) ?? compileResolver(assembly, context, signal, shape);
    resolvers.set(shape, resolver);
    const extent = { start: base + start, length: Number(laneCount(shape)) };
    const unit = { signal, shape, extent, inVector, resolver };
    assembly.addNode(signal, { rank: resolutionRank(signal), triggers: [], resolves: extent }, (kernel) =>
      resolve(kernel, unit),
    );
    forEachCell(extent, (cell) => cells.push(cell));
  };
  for (const extent of driven) forEachResolutionUnit(signal.shape, extent, addUnit);
  return cells;
}

/**
 * A `std_logic` cell that a link drives cannot be resolved until the link has run, so a node does it. `linked` gives
 * the signal that owns each cell driven by a link.
 */
export function addLateLogicResolvers(assembly: Assembly, linked: ReadonlyMap<number, Signal>): void {
  const { drivers } = assembly.program.netlist;
  const driven = new Map<number, number>();
  const added = new Set<number>();
  for (let driver = 0; linked.size > 0 && driver < drivers.length; driver += DRIVER_WORDS) {
    const cell = drivers[driver + DRIVER_CELL];
    const signal = linked.get(cell);
    if (!signal) continue;
    const before = driven.get(cell) ?? 0;
    driven.set(cell, before | drivers[driver + DRIVER_LANES]);
    if ((before & drivers[driver + DRIVER_LANES]) === 0 || added.has(cell)) continue;
    added.add(cell);
    const resolves = { start: cell * LANES_PER_WORD, length: 32 };
    assembly.addNode(signal, { rank: resolutionRank(signal), triggers: [], resolves }, (kernel) =>
      kernel.nets.resolveLogic(cell),
    );
  }
}
