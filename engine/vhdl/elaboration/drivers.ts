/** Makes the drivers that processes, ports and implicit signals have. */
import type { Program } from '../codegen/program.ts';
import { isBit } from '../codegen/shape.ts';
import { laneCount, startOf, type Signal } from '../codegen/signal.ts';
import type { DriverBlock } from '../codegen/unit.ts';
import { extentEnd, forEachCell, LANES_PER_WORD, type Extent } from '../kernel/netlist.ts';
import { HIGH_VALUES, LOGIC_0 } from '../runtime/logic.ts';
import { CELL, LANE_PLANES, SPILL } from '../runtime/memory.ts';
import type { Sources } from './sources.ts';

export interface DriverKind {
  readonly immediate?: boolean;
  /** It sets what an `inout` port reads, rather than what the port drives. */
  readonly setsEffective?: boolean;
}

const countLanes = (lanes: number): number => 32 - Math.clz32(lanes) - (31 - Math.clz32(lanes & -lanes));

/** A driver starts with the default value of the signal that it was made for, wherever that signal now lives. */
function initialLimb({ runtime }: Program, signal: Signal, cell: number, lanes: number): [v: number, m: number] {
  const M = runtime.memory.words;
  if (signal.lane === undefined) {
    const home = signal.home + cell - signal.address;
    return [M[home], M[home + 1]];
  }
  const first = 31 - Math.clz32(lanes & -lanes);
  if (signal.shape.kind === 'scalar') {
    const position = M[signal.home] + (isBit(signal.shape.type) ? LOGIC_0 : 0);
    return [((HIGH_VALUES >> position) & 1) << first, M[LANE_PLANES + position * 32 + first]];
  }
  const width = countLanes(lanes);
  const v = runtime.operations.readLanes(signal.home, cell * LANES_PER_WORD + first - startOf(signal), width);
  return [v << first, runtime.operations.movePlanes(M[SPILL], 0, width, first)];
}

/** `extents` count from the start of the signal, and are sorted and apart. */
export function addDrivers(
  program: Program,
  signal: Signal,
  extents: readonly Extent[],
  kind: DriverKind = {},
): DriverBlock[] {
  const runs: { firstCell: number; lanes: number[] }[] = [];
  for (const { start, length } of extents) {
    forEachCell({ start: start + startOf(signal), length }, (cell, lanes) => {
      let run = runs.at(-1);
      if (!run || cell > run.firstCell + run.lanes.length * CELL) runs.push((run = { firstCell: cell, lanes: [] }));
      run.lanes[(cell - run.firstCell) / CELL] |= lanes;
    });
  }
  const offset = kind.setsEffective ? 0 : signal.driveOffset;
  return runs.map(({ firstCell, lanes }) => {
    const firstDriver = program.netlist.drivers.length;
    lanes.forEach((driven, i) => {
      const cell = firstCell + i * CELL;
      program.netlist.addDriver(
        cell + offset,
        driven,
        ...initialLimb(program, signal, cell, driven),
        kind.immediate === true,
      );
    });
    return { firstCell, endCell: firstCell + lanes.length * CELL, firstDriver, lanes };
  });
}

/** Where nothing drives a collapsed port, it still gives its default value to its actual. */
export function addDefaultDrivers(program: Program, sources: Sources, port: Signal): void {
  const gaps: Extent[] = [];
  let reached = 0;
  for (const extent of [...sources.extentsOf(port), { start: Number(laneCount(port.shape)), length: 0 }]) {
    if (extent.start > reached) gaps.push({ start: reached, length: extent.start - reached });
    reached = extentEnd(extent);
  }
  addDrivers(program, port, gaps);
}
