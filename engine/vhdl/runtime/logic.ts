/**
 * The nine logic values, 32 to a limb.
 *
 * A limb is a pair of words: `v` has a bit set for each '1' or 'H', and `m` is 0 when all its elements are '0' or '1'.
 * Otherwise `m` is the address of four planes that tell the other seven values apart. Equal planes are stored once, so
 * two limbs are equal exactly when both their words are, and moving metavalues costs no more than moving bits.
 */
import { LANE_PLANES, type Memory } from './memory.ts';

export const LOGIC_LETTERS = 'UX01ZWLH-';
export const LOGIC_X = 1;
export const LOGIC_0 = 2;
export const LOGIC_1 = 3;
export const LOGIC_DASH = 8;
/** '1' and 'H' differ only in this bit of their position, as do '0' and 'L'. */
export const WEAK_BIT = 4;

const positionsOf = (letters: string): number =>
  [...letters].reduce((set, letter) => set | (1 << LOGIC_LETTERS.indexOf(letter)), 0);

/** Sets of positions in `std_ulogic`, one bit each. */
export const HIGH_VALUES = positionsOf('1H');
export const UNKNOWN_VALUES = positionsOf('UXZW-');
const WEAK_VALUES = positionsOf('WLH');
const U_VALUES = positionsOf('U-');
const Z_VALUES = positionsOf('Z-');

/** The plane of unknown elements comes first, so `M[m]` is the test that arithmetic needs. */
export const WEAK_PLANE = 1;
export const U_PLANE = 2;
export const Z_PLANE = 3;

/** The lowest `width` lanes, for a width from 0 to 32. */
export const lowLanes = (width: number): number => (width >= 32 ? -1 : ~(-1 << width));

/** By planes, as unknown + 2 weak + 4 u + 8 z; the `v` bit is then added. */
const POSITION_BY_PLANES = new Uint8Array(16);
for (const letter of 'UX0ZWL-') {
  const position = LOGIC_LETTERS.indexOf(letter);
  const planes = [UNKNOWN_VALUES, WEAK_VALUES, U_VALUES, Z_VALUES];
  POSITION_BY_PLANES[planes.reduce((key, set, plane) => key | (((set >> position) & 1) << plane), 0)] = position;
}

const RECENT_BITS = 10;
/** Stands where a merge has its second planes, which are never at this address. */
const MOVE = -1;

export interface LogicOperations {
  internPlanes(unknown: number, weak: number, u: number, z: number): number;
  /** The position in `std_ulogic` of one element. */
  logicAt(v: number, m: number, lane: number): number;
  /** The planes of the given lanes all holding one value. */
  spreadPlanes(position: number, lanes: number): number;
  movePlanes(m: number, from: number, width: number, to: number): number;
  /** Joins planes that have no lane in common. */
  joinPlanes(a: number, b: number): number;
  /** Takes the given lanes from `b` and the rest from `a`. */
  mergePlanes(a: number, b: number, lanes: number): number;
  differingPlanes(a: number, b: number): number;
  andPlanes(av: number, am: number, bv: number, bm: number): number;
  orPlanes(av: number, am: number, bv: number, bm: number): number;
  /** Also the planes of `not`, with `bm` 0. */
  xorPlanes(am: number, bm: number): number;
}

export function createLogic(memory: Memory): LogicOperations {
  const M = memory.words;
  let slots = new Int32Array(1024);
  let stored = 0;
  const recent = new Int32Array(4 << RECENT_BITS);

  function hash(unknown: number, weak: number, u: number, z: number): number {
    let mixed = Math.imul(unknown, 0x9e3779b1);
    mixed = Math.imul(mixed ^ (mixed >>> 15) ^ weak, 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 15) ^ u, 0xc2b2ae35);
    mixed = Math.imul(mixed ^ (mixed >>> 15) ^ z, 0x27d4eb2f);
    return mixed ^ (mixed >>> 15);
  }

  function findSlot(unknown: number, weak: number, u: number, z: number): number {
    const last = slots.length - 1;
    for (let slot = hash(unknown, weak, u, z) & last; ; slot = (slot + 1) & last) {
      const m = slots[slot];
      if (m === 0 || (M[m] === unknown && M[m + 1] === weak && M[m + 2] === u && M[m + 3] === z)) return slot;
    }
  }

  function growSlots(): void {
    const old = slots;
    slots = new Int32Array(old.length * 4);
    for (const m of old) if (m !== 0) slots[findSlot(M[m], M[m + 1], M[m + 2], M[m + 3])] = m;
  }

  function internPlanes(unknown: number, weak: number, u: number, z: number): number {
    if ((unknown | weak) === 0) return 0;
    const slot = findSlot(unknown, weak, u, z);
    if (slots[slot] !== 0) return slots[slot];
    const m = memory.allocateStatic(4);
    M[m] = unknown;
    M[m + WEAK_PLANE] = weak;
    M[m + U_PLANE] = u;
    M[m + Z_PLANE] = z;
    slots[slot] = m;
    if (++stored * 2 > slots.length) growSlots();
    return m;
  }

  function logicAt(v: number, m: number, lane: number): number {
    const planes =
      ((M[m] >>> lane) & 1) |
      (((M[m + WEAK_PLANE] >>> lane) & 1) << 1) |
      (((M[m + U_PLANE] >>> lane) & 1) << 2) |
      (((M[m + Z_PLANE] >>> lane) & 1) << 3);
    return POSITION_BY_PLANES[planes] + ((v >>> lane) & 1);
  }

  function spreadPlanes(position: number, lanes: number): number {
    return internPlanes(
      -((UNKNOWN_VALUES >> position) & 1) & lanes,
      -((WEAK_VALUES >> position) & 1) & lanes,
      -((U_VALUES >> position) & 1) & lanes,
      -((Z_VALUES >> position) & 1) & lanes,
    );
  }

  /** The slot in `recent` for an operation on three words. Designs repeat the same few over and over. */
  function recentSlot(a: number, b: number, c: number): number {
    return (Math.imul(Math.imul(c, 0x9e3779b1) ^ a ^ (b << 7), 0x85ebca6b) >>> (32 - RECENT_BITS)) << 2;
  }

  function remember(slot: number, a: number, b: number, c: number, result: number): number {
    recent[slot] = a;
    recent[slot + 1] = b;
    recent[slot + 2] = c;
    return (recent[slot + 3] = result);
  }

  function movePlanes(m: number, from: number, width: number, to: number): number {
    const move = from | (width << 8) | (to << 16);
    const slot = recentSlot(m, MOVE, move);
    if (recent[slot] === m && recent[slot + 1] === MOVE && recent[slot + 2] === move) return recent[slot + 3];
    return remember(slot, m, MOVE, move, computeMove(m, from, width, to));
  }

  function mergePlanes(a: number, b: number, lanes: number): number {
    const slot = recentSlot(a, b, lanes);
    if (recent[slot] === a && recent[slot + 1] === b && recent[slot + 2] === lanes) return recent[slot + 3];
    return remember(slot, a, b, lanes, computeMerge(a, b, lanes));
  }

  function computeMove(m: number, from: number, width: number, to: number): number {
    const lanes = lowLanes(width);
    return internPlanes(
      ((M[m] >>> from) & lanes) << to,
      ((M[m + WEAK_PLANE] >>> from) & lanes) << to,
      ((M[m + U_PLANE] >>> from) & lanes) << to,
      ((M[m + Z_PLANE] >>> from) & lanes) << to,
    );
  }

  function joinPlanes(a: number, b: number): number {
    if (a === 0 || b === 0) return a | b;
    return internPlanes(M[a] | M[b], M[a + 1] | M[b + 1], M[a + 2] | M[b + 2], M[a + 3] | M[b + 3]);
  }

  function differingPlanes(a: number, b: number): number {
    return (M[a] ^ M[b]) | (M[a + 1] ^ M[b + 1]) | (M[a + 2] ^ M[b + 2]) | (M[a + 3] ^ M[b + 3]);
  }

  function computeMerge(a: number, b: number, lanes: number): number {
    if ((differingPlanes(a, b) & lanes) === 0) return a;
    return internPlanes(
      (M[a] & ~lanes) | (M[b] & lanes),
      (M[a + 1] & ~lanes) | (M[b + 1] & lanes),
      (M[a + 2] & ~lanes) | (M[b + 2] & lanes),
      (M[a + 3] & ~lanes) | (M[b + 3] & lanes),
    );
  }

  /** A gate gives 'U' where its result is unknown and an input is 'U', and 'X' where it is otherwise unknown. */
  function gatePlanes(unknown: number, am: number, bm: number): number {
    const u = (M[am + U_PLANE] & ~M[am + Z_PLANE]) | (M[bm + U_PLANE] & ~M[bm + Z_PLANE]);
    return internPlanes(unknown, 0, unknown & u, 0);
  }

  for (let position = 0; position < LOGIC_LETTERS.length; position++) {
    for (let lane = 0; lane < 32; lane++) M[LANE_PLANES + position * 32 + lane] = spreadPlanes(position, 1 << lane);
  }

  return {
    internPlanes,
    logicAt,
    spreadPlanes,
    movePlanes,
    joinPlanes,
    mergePlanes,
    differingPlanes,
    andPlanes: (av, am, bv, bm) => gatePlanes((M[am] | M[bm]) & (av | M[am]) & (bv | M[bm]), am, bm),
    orPlanes: (av, am, bv, bm) => gatePlanes((M[am] | M[bm]) & ~av & ~bv, am, bm),
    xorPlanes: (am, bm) => gatePlanes(M[am] | M[bm], am, bm),
  };
}
