/**
 * Operations on arrays in memory, for when lengths or offsets are known only as the design runs.
 *
 * Lane 0 of the first limb of a packed vector is its rightmost element, and the lanes past its end are zero. A vector
 * of `bit` is packed as if it held the '0' and '1' of `std_ulogic`.
 */
import { HIGH_VALUES, LOGIC_0, lowLanes, type LogicOperations } from './logic.ts';
import { CELL, LANE_PLANES, SPILL, type Memory } from './memory.ts';

export const GATES = ['and', 'or', 'xor', 'nand', 'nor', 'xnor', 'not'] as const;
export type Gate = (typeof GATES)[number];
const FIRST_INVERTING_GATE = GATES.indexOf('nand');

/** What takes the place of the elements that are shifted out. */
export const SHIFT_FILLS = ['zero', 'edge', 'rotate'] as const;
export type ShiftFill = (typeof SHIFT_FILLS)[number];

export interface VectorOperations {
  /** Reads up to 32 lanes: returns `v` and leaves `m` in the spill register. */
  readLanes(address: number, lane: number, width: number): number;
  writeLanes(address: number, lane: number, width: number, v: number, m: number): void;
  readLogic(address: number, lane: number): number;
  writeLogic(address: number, lane: number, position: number): void;
  copyLanes(to: number, toLane: number, from: number, fromLane: number, width: number): void;
  fillLanes(address: number, lane: number, width: number, position: number): void;
  /** Zeroes a new vector, so that it can be written in pieces. */
  clearLanes(address: number, width: number): void;
  /** Negative, zero or positive, in dictionary order. */
  comparePacked(a: number, aLength: number, b: number, bLength: number): number;
  compareCells(a: number, aLength: number, b: number, bLength: number): number;
  /** `gate` is a position in `GATES`. */
  gatePacked(gate: number, to: number, a: number, b: number, width: number): void;
  gateCells(gate: number, to: number, a: number, b: number, length: number): void;
  /** Shifts to the left, or to the right for a negative count; `fill` is a position in `SHIFT_FILLS`. */
  shiftPacked(fill: number, to: number, from: number, width: number, count: number): void;
  shiftCells(fill: number, to: number, from: number, length: number, count: number): void;
}

export function createVectors(memory: Memory, logic: LogicOperations): VectorOperations {
  const M = memory.words;
  const { movePlanes, joinPlanes, mergePlanes, spreadPlanes, logicAt } = logic;

  function readLanes(address: number, lane: number, width: number): number {
    const cell = address + (lane >> 5) * CELL;
    const offset = lane & 31;
    const first = Math.min(width, 32 - offset);
    let v = M[cell] >>> offset;
    let m = M[cell + 1] === 0 ? 0 : movePlanes(M[cell + 1], offset, first, 0);
    if (first < width) {
      v |= M[cell + 2] << first;
      if (M[cell + 3] !== 0) m = joinPlanes(m, movePlanes(M[cell + 3], 0, width - first, first));
    }
    M[SPILL] = m;
    return v & lowLanes(width);
  }

  function writeInLimb(cell: number, offset: number, v: number, m: number, from: number, width: number): void {
    const lanes = lowLanes(width) << offset;
    M[cell] = (M[cell] & ~lanes) | (((v >>> from) << offset) & lanes);
    if (lanes === -1) M[cell + 1] = m;
    else if ((M[cell + 1] | m) !== 0) M[cell + 1] = mergePlanes(M[cell + 1], movePlanes(m, from, width, offset), lanes);
  }

  function writeLanes(address: number, lane: number, width: number, v: number, m: number): void {
    const cell = address + (lane >> 5) * CELL;
    const offset = lane & 31;
    const first = Math.min(width, 32 - offset);
    writeInLimb(cell, offset, v, m, 0, first);
    if (first < width) writeInLimb(cell + CELL, 0, v, m, first, width - first);
  }

  function readLogic(address: number, lane: number): number {
    const cell = address + (lane >> 5) * CELL;
    return M[cell + 1] === 0 ? LOGIC_0 + ((M[cell] >>> lane) & 1) : logicAt(M[cell], M[cell + 1], lane & 31);
  }

  function writeLogic(address: number, lane: number, position: number): void {
    const cell = address + (lane >> 5) * CELL;
    const m = M[LANE_PLANES + position * 32 + (lane & 31)];
    M[cell] = (M[cell] & ~(1 << lane)) | (((HIGH_VALUES >> position) & 1) << lane);
    if ((M[cell + 1] | m) !== 0) M[cell + 1] = mergePlanes(M[cell + 1], m, 1 << lane);
  }

  function copyLanes(to: number, toLane: number, from: number, fromLane: number, width: number): void {
    const upwards = (to - from) * 16 + toLane - fromLane <= 0;
    const steps = (width + 31) >> 5;
    for (let step = 0; step < steps; step++) {
      const done = (upwards ? step : steps - 1 - step) * 32;
      const count = Math.min(32, width - done);
      const v = readLanes(from, fromLane + done, count);
      writeLanes(to, toLane + done, count, v, M[SPILL]);
    }
  }

  function fillLanes(address: number, lane: number, width: number, position: number): void {
    const v = -((HIGH_VALUES >> position) & 1) | 0;
    const m = spreadPlanes(position, -1);
    for (let done = 0; done < width; done += 32) writeLanes(address, lane + done, Math.min(32, width - done), v, m);
  }

  function clearLanes(address: number, width: number): void {
    const end = address + ((width + 31) >> 5) * CELL;
    for (let word = address; word < end; word++) M[word] = 0;
  }

  function comparePacked(a: number, aLength: number, b: number, bLength: number): number {
    for (let i = 1; i <= Math.min(aLength, bLength); i++) {
      const difference = readLogic(a, aLength - i) - readLogic(b, bLength - i);
      if (difference !== 0) return difference;
    }
    return aLength - bLength;
  }

  function compareCells(a: number, aLength: number, b: number, bLength: number): number {
    for (let i = 0; i < Math.min(aLength, bLength) * CELL; i += CELL) {
      if (M[a + i] !== M[b + i]) return M[a + i] - M[b + i];
    }
    return aLength - bLength;
  }

  function gateLimb(gate: number, to: number, a: number, b: number, lanes: number): void {
    const kind = GATES[gate];
    let v = M[a];
    let m: number;
    if (kind === 'and' || kind === 'nand') {
      m = logic.andPlanes(v, M[a + 1], M[b], M[b + 1]);
      v &= M[b];
    } else if (kind === 'or' || kind === 'nor') {
      m = logic.orPlanes(v, M[a + 1], M[b], M[b + 1]);
      v |= M[b];
    } else {
      m = logic.xorPlanes(M[a + 1], M[b + 1]);
      if (kind !== 'not') v ^= M[b];
    }
    M[to] = (gate >= FIRST_INVERTING_GATE ? ~v : v) & ~M[m] & lanes;
    M[to + 1] = m;
  }

  function gatePacked(gate: number, to: number, a: number, b: number, width: number): void {
    for (let done = 0, i = 0; done < width; done += 32, i += CELL) {
      gateLimb(gate, to + i, a + i, b + i, lowLanes(width - done));
    }
  }

  function gateCells(gate: number, to: number, a: number, b: number, length: number): void {
    for (let i = 0; i < length * CELL; i += CELL) gateLimb(gate, to + i, a + i, b + i, 1);
  }

  function shiftPacked(fill: number, to: number, from: number, width: number, count: number): void {
    if (width === 0) return;
    clearLanes(to, width);
    if (SHIFT_FILLS[fill] === 'rotate') {
      const turn = ((count % width) + width) % width;
      copyLanes(to, turn, from, 0, width - turn);
      copyLanes(to, 0, from, width - turn, turn);
      return;
    }
    const distance = Math.min(Math.abs(count), width);
    const kept = width - distance;
    copyLanes(to, count > 0 ? distance : 0, from, count > 0 ? 0 : distance, kept);
    if (SHIFT_FILLS[fill] === 'edge') {
      fillLanes(to, count > 0 ? 0 : kept, distance, readLogic(from, count > 0 ? 0 : width - 1));
    }
  }

  function shiftCells(fill: number, to: number, from: number, length: number, count: number): void {
    for (let i = 0; i < length; i++) {
      let source = i + count;
      if (SHIFT_FILLS[fill] === 'rotate') source = ((source % length) + length) % length;
      if (SHIFT_FILLS[fill] === 'edge') source = Math.max(0, Math.min(length - 1, source));
      M[to + i * CELL] = source >= 0 && source < length ? M[from + source * CELL] : 0;
      M[to + i * CELL + 1] = 0;
    }
  }

  return {
    readLanes,
    writeLanes,
    readLogic,
    writeLogic,
    copyLanes,
    fillLanes,
    clearLanes,
    comparePacked,
    compareCells,
    gatePacked,
    gateCells,
    shiftPacked,
    shiftCells,
  };
}
