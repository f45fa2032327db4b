/** Code for packed vectors of static width: moving lanes about, and the logical operators. All nine values are exact. */
import { HIGH_VALUES, LOGIC_0, LOGIC_1, lowLanes } from '../runtime/logic.ts';
import { LANE_PLANES } from '../runtime/memory.ts';
import type { Gate } from '../runtime/vectors.ts';
import type { Code } from './code.ts';
import {
  add,
  anyBits,
  bitAnd,
  bitNot,
  bitOr,
  bitXor,
  both,
  choose,
  compare,
  isKnown,
  isZero,
  multiply,
  shiftLeft,
  shiftRight,
  subtract,
  tabulate,
  type Test,
  type Word,
} from './operand.ts';
import { limbCount } from './shape.ts';
import { scalar, wordOf, type Bits, type Limb, type Scalar } from './value.ts';

/** Some lanes of a vector. */
export interface Run {
  readonly bits: Bits;
  readonly from: number;
  readonly width: number;
}

export const whole = (bits: Bits): Run => ({ bits, from: 0, width: bits.width });
export const limbWidth = (width: number, limb: number): number => Math.min(32, width - limb * 32);
export const limbLanes = (width: number, limb: number): number => lowLanes(limbWidth(width, limb));

export function buildBits(width: number, limbAt: (limb: number) => Limb): Bits {
  return { width, limbs: tabulate(limbCount(width), limbAt) };
}

export const zeroBits = (width: number): Bits => buildBits(width, () => ({ v: 0, m: 0 }));

interface Piece {
  readonly limb: Limb;
  /** How many lanes the source limb has in use. */
  readonly used: number;
  readonly from: number;
  readonly width: number;
  readonly to: number;
}

function pieceValue({ limb, used, from, width, to }: Piece): Word {
  const lowered = shiftRight(limb.v, from);
  const needsMask = from + width < used && to + width < 32;
  return shiftLeft(needsMask ? bitAnd(lowered, lowLanes(width)) : lowered, to);
}

function piecePlanes(code: Code, { limb, used, from, width, to }: Piece): Word {
  const unmoved = from === 0 && to === 0 && width === used;
  return unmoved ? limb.m : (code.pure('movePlanes', limb.m, from, width, to) as Word);
}

function joinPieces(code: Code, pieces: readonly Piece[]): Limb {
  const v = code.pin(pieces.map(pieceValue).reduce(bitOr, 0));
  const join = (start: Word, some: readonly Piece[]): Word =>
    some.reduce((m, piece) => {
      const next = piecePlanes(code, piece);
      return m === 0 || next === 0 ? bitOr(m, next) : (code.pure('joinPlanes', m, next) as Word);
    }, start);
  const varying = pieces.filter(({ limb }) => !isKnown(limb.m));
  const fixed = join(
    0,
    pieces.filter(({ limb }) => isKnown(limb.m) && limb.m !== 0),
  );
  const any = anyBits(varying.map(({ limb }) => limb.m));
  const exact = join(fixed, varying);
  return { v, m: code.pin(exact === any ? any : choose(isZero(any), fixed, exact)) };
}

/** Joins runs into one vector, the rightmost run first. */
export function assemble(code: Code, runs: readonly Run[]): Bits {
  const pieces: Piece[][] = [];
  let filled = 0;
  for (const { bits, from, width } of runs) {
    for (let done = 0; done < width;) {
      const source = from + done;
      const count = Math.min(width - done, 32 - (source & 31), 32 - (filled & 31));
      const used = limbWidth(bits.width, source >> 5);
      const piece = { limb: bits.limbs[source >> 5], used, from: source & 31, width: count, to: filled & 31 };
      (pieces[filled >> 5] ??= []).push(piece);
      done += count;
      filled += count;
    }
  }
  return { width: filled, limbs: pieces.map((limb) => joinPieces(code, limb)) };
}

export const sliceBits = (code: Code, bits: Bits, from: number, width: number): Bits =>
  assemble(code, [{ bits, from, width }]);

/** The `std_ulogic` in one lane. */
export function logicAt(code: Code, bits: Bits, lane: number): Scalar {
  const { v, m } = bits.limbs[lane >> 5];
  const plain = add(bitAnd(shiftRight(v, lane & 31), 1), LOGIC_0);
  if (m === 0) return scalar(plain, LOGIC_0, LOGIC_1);
  return scalar(choose(isZero(m), plain, code.pure('logicAt', v, m, lane & 31)), 0, 8);
}

const isTwoValued = (logic: Scalar): boolean => logic.low >= LOGIC_0 && logic.high <= LOGIC_1;

/** A limb that holds one `std_ulogic` in the given lane. */
export function laneLimb(code: Code, logic: Scalar, lane: number): Limb {
  const position = code.pin(wordOf(logic));
  const high = bitAnd(isTwoValued(logic) ? position : shiftRight(HIGH_VALUES, position), 1);
  const m = isTwoValued(logic) ? 0 : code.load(add(multiply(position, 32), LANE_PLANES + lane), true);
  return { v: code.pin(shiftLeft(high, lane)), m: code.pin(m) };
}

/** A vector whose elements all have one `std_ulogic` value. */
export function replicate(code: Code, logic: Scalar, width: number): Bits {
  const position = code.pin(wordOf(logic));
  const single = laneLimb(code, { ...logic, code: position }, 0);
  if (width === 1) return { width, limbs: [single] };
  const ones = code.pin(isKnown(single.v) ? 0 - single.v : `(-${single.v} | 0)`);
  return buildBits(width, (limb) => {
    const lanes = limbLanes(width, limb);
    const m = single.m === 0 ? 0 : choose(isZero(single.m), 0, code.pure('spreadPlanes', position, lanes) as Word);
    return { v: code.pin(bitAnd(ones, lanes)), m: code.pin(m) };
  });
}

/** Copies of the element in one lane. */
export function replicateLane(code: Code, bits: Bits, lane: number, width: number): Bits {
  const { v, m } = bits.limbs[lane >> 5];
  const ones = code.pin(subtract(0, bitAnd(shiftRight(v, lane & 31), 1)));
  return buildBits(width, (limb) => {
    const lanes = limbLanes(width, limb);
    const planes = m === 0 ? 0 : code.pure('spreadPlanes', code.pure('logicAt', v, m, lane & 31), lanes);
    return { v: code.pin(bitAnd(ones, lanes)), m: code.pin(choose(isZero(m), 0, planes as Word)) };
  });
}

/** The lanes that hold none of '0', '1', 'L' and 'H'. */
export const unknownLanes = (code: Code, { m }: Limb): Word => code.load(m, true);

/** Not zero when any element of these vectors is unknown. */
export const anyUnknown = (code: Code, vectors: readonly Bits[]): Word =>
  anyBits(vectors.flatMap(({ limbs }) => limbs.map((limb) => unknownLanes(code, limb))));

function gateLimb(code: Code, gate: Gate, a: Limb, b: Limb, lanes: number): Limb {
  const isAnd = gate === 'and' || gate === 'nand';
  const isOr = gate === 'or' || gate === 'nor';
  const planes =
    isAnd || isOr ? code.pure(isAnd ? 'andPlanes' : 'orPlanes', a.v, a.m, b.v, b.m) : code.pure('xorPlanes', a.m, b.m);
  const m = code.pin(choose(isZero(bitOr(a.m, b.m)), 0, planes as Word));
  const plain = isAnd ? bitAnd(a.v, b.v) : isOr ? bitOr(a.v, b.v) : bitXor(a.v, b.v);
  if (gate === 'and' || gate === 'or') return { v: code.pin(plain), m };
  const known = bitNot(unknownLanes(code, { v: 0, m }));
  return { v: code.pin(bitAnd(gate === 'xor' ? plain : bitXor(plain, lanes), known)), m };
}

/** For `not`, `b` is left out. */
export function gateBits(code: Code, gate: Gate, a: Bits, b = zeroBits(a.width)): Bits {
  return buildBits(a.width, (limb) => gateLimb(code, gate, a.limbs[limb], b.limbs[limb], limbLanes(a.width, limb)));
}

export function equalBits(a: Bits, b: Bits): Test {
  if (a.width !== b.width) return false;
  return a.limbs
    .flatMap(({ v, m }, limb) => [compare(v, '===', b.limbs[limb].v), compare(m, '===', b.limbs[limb].m)])
    .reduce(both, true);
}
