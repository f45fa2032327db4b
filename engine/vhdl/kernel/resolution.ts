/** The resolution of `std_logic`, for a scalar by table and for 32 elements at once on planes. */
import { LOGIC_LETTERS, U_PLANE, WEAK_PLANE, Z_PLANE } from '../runtime/logic.ts';
import { SPILL } from '../runtime/memory.ts';
import { DRIVER_LANES, DRIVER_M, DRIVER_V } from './netlist.ts';
import type { KernelState } from './state.ts';
import { NET_FLAGS, NET_PACKED, NET_SCALE, NET_SOURCES } from './net-layout.ts';

/** From the weakest up. Two different values of one strength give the first letter of that strength. */
const STRENGTHS = ['Z', 'WLH', 'X01-', 'U'];

function resolvePair(a: string, b: string): string {
  const [strengthA, strengthB] = [a, b].map((letter) => STRENGTHS.findIndex((group) => group.includes(letter)));
  const winner = strengthA > strengthB ? a : strengthB > strengthA || a === b ? b : STRENGTHS[strengthA][0];
  return winner === '-' ? 'X' : winner;
}

const RESOLVED_PAIRS = new Uint8Array(LOGIC_LETTERS.length * 16);
[...LOGIC_LETTERS].forEach((a, row) => {
  [...LOGIC_LETTERS].forEach((b, column) => {
    RESOLVED_PAIRS[row * 16 + column] = LOGIC_LETTERS.indexOf(resolvePair(a, b));
  });
});

/** Returns a function that gives the `v` of a cell from its drivers and leaves the `m` in the spill register. */
export function createResolution({ runtime, nets, drivers, sources }: KernelState): (cell: number) => number {
  const M = runtime.memory.words;
  const { internPlanes, mergePlanes } = runtime.operations;

  function resolveScalar(first: number): number {
    let value = drivers[sources[first] + DRIVER_V];
    for (let i = first + 1; sources[i] >= 0; i++) value = RESOLVED_PAIRS[value * 16 + drivers[sources[i] + DRIVER_V]];
    M[SPILL] = 0;
    return value;
  }

  function resolvePacked(cell: number, first: number): number {
    let driven = 0;
    let shared = 0;
    let anyU = 0;
    let anyX = 0;
    let anyDash = 0;
    let strong0 = 0;
    let strong1 = 0;
    let weak0 = 0;
    let weak1 = 0;
    let anyZ = 0;
    for (let i = first; sources[i] >= 0; i++) {
      const lanes = drivers[sources[i] + DRIVER_LANES];
      const v = drivers[sources[i] + DRIVER_V];
      const m = drivers[sources[i] + DRIVER_M];
      const unknown = M[m] & lanes;
      const weak = M[m + WEAK_PLANE] & lanes;
      const u = M[m + U_PLANE] & lanes;
      const z = M[m + Z_PLANE] & lanes;
      const strong = lanes & ~unknown & ~weak;
      shared |= driven & lanes;
      driven |= lanes;
      anyU |= u & ~z;
      anyDash |= u & z;
      anyZ |= z & ~u;
      anyX |= unknown & ~weak & ~(u ^ z);
      strong0 |= strong & ~v;
      strong1 |= strong & v;
      weak0 |= weak & ~v;
      weak1 |= weak & (v | unknown);
    }
    const x = ~anyU & (anyX | (strong0 & strong1));
    const forced = anyU | x | strong0 | strong1;
    const weak = ~forced & (weak0 | weak1);
    const z = anyZ & ~forced & ~weak;
    const unknown = anyU | x | z | (weak & weak0 & weak1);
    // A lone driver is passed through as it is, even when it is '-'.
    const dash = anyDash & ~shared;
    const m = internPlanes(unknown, weak, anyU | dash, z | dash);
    M[SPILL] = driven === -1 ? m : mergePlanes(M[cell + 1], m, driven);
    return ((strong1 | (weak & weak1)) & ~unknown) | (M[cell] & ~driven);
  }

  return (cell) => {
    const first = nets[cell * NET_SCALE + NET_SOURCES];
    return nets[cell * NET_SCALE + NET_FLAGS] & NET_PACKED ? resolvePacked(cell, first) : resolveScalar(first);
  };
}
