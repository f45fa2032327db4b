/** Logical operators and shifts, which the language and the standard packages share. */
import { bitLength, type Node } from '../../rtl/index.ts';
import type { Draft } from './draft.ts';
import { Impossible } from './failures.ts';
import { absolute, bitsOf, divide, less, subtract, widthOf } from './numbers.ts';
import { bit, known, vector, type Bit, type Bounds, type Value, type Vector, type Whole } from './values.ts';

const GATES: Readonly<Record<string, readonly ['and' | 'or' | 'xor', boolean] | undefined>> = {
  and: ['and', false],
  or: ['or', false],
  xor: ['xor', false],
  nand: ['and', true],
  nor: ['or', true],
  xnor: ['xor', true],
};

export const isGate = (name: string): boolean => name === 'not' || Object.hasOwn(GATES, name);

function reduced(b: Draft, op: 'and' | 'or' | 'xor', node: Node): Node {
  if (op === 'xor' || node.width === 0) return b.reduce(op, b.bitsOf(node));
  const isUniform = b.compare('eq', node, b.constant(node.width, op === 'and' ? -1n : 0n));
  return op === 'and' ? isUniform : b.not(isUniform);
}

/** One vector alone is reduced to a bit, and a bit beside a vector stands for each of its elements. */
export function gate(b: Draft, name: string, operands: readonly Value[], boundsFor: (vector: Vector) => Bounds): Value {
  const wide = operands.find((operand) => operand.kind === 'vector');
  const [x, y] = (operands as (Bit | Vector)[]).map(({ kind, node }) =>
    kind === 'bit' && wide ? b.resize(b.plain(node), wide.node.width, true) : b.plain(node),
  );
  const [op, isInverted] = GATES[name] ?? ['and', true];
  if (y && x.width !== y.width) throw new Impossible(`the operands of "${name}" differ in length`);
  const isReduction = !y && name !== 'not';
  const node = isReduction ? reduced(b, op, x) : y ? b.binary(op, x, y) : x;
  const result = isInverted ? b.not(node) : node;
  return wide && !isReduction ? vector(result, boundsFor(wide)) : bit(result);
}

export interface Shift {
  readonly leftwards: boolean;
  /** `sign` repeats the leftmost bit in a shift to the right, and `edge` does that at either end. */
  readonly fill: 'zero' | 'sign' | 'edge' | 'rotate';
}

export const SHIFTS: Readonly<Record<string, Shift | undefined>> = {
  sll: { leftwards: true, fill: 'zero' },
  srl: { leftwards: false, fill: 'zero' },
  sla: { leftwards: true, fill: 'edge' },
  sra: { leftwards: false, fill: 'edge' },
  rol: { leftwards: true, fill: 'rotate' },
  ror: { leftwards: false, fill: 'rotate' },
};

/** The graph takes at most 31 bits of a shift's amount. */
function amountOf(b: Draft, count: Whole, width: number): Node {
  const node = bitsOf(b, count, widthOf(count));
  if (node.width <= 31) return node;
  const size = bitLength(width);
  return b.mux(less(b, count, known(width)), b.slice(node, 0, size), b.constant(size, BigInt(width)));
}

function shiftedOneWay(b: Draft, node: Node, { leftwards, fill }: Shift, count: Whole): Node {
  const amount = amountOf(b, count, node.width);
  if (!leftwards) return b.binary(fill === 'zero' ? 'lshr' : 'ashr', node, amount);
  const edge = fill === 'edge' ? b.resize(b.slice(node, 0, 1), node.width, true) : b.constant(node.width, 0n);
  return b.binary('xor', b.binary('shl', b.binary('xor', node, edge), amount), edge);
}

function rotated(b: Draft, node: Node, leftwards: boolean, count: Whole): Node {
  const { width } = node;
  const places = divide(b, 'mod', count, known(width));
  if (!places.node) {
    const moved = leftwards ? width - Number(places.low) : Number(places.low);
    return b.concat([b.slice(node, 0, moved), b.slice(node, moved, width - moved)]);
  }
  return b.slice(
    b.binary(leftwards ? 'shl' : 'lshr', b.concat([node, node]), places.node),
    leftwards ? width : 0,
    width,
  );
}

/** A negative count shifts the other way. */
export function shifted(b: Draft, node: Node, shift: Shift, count: Whole): Node {
  if (node.width === 0) return node;
  if (shift.fill === 'rotate') return rotated(b, node, shift.leftwards, count);
  const back = { ...shift, leftwards: !shift.leftwards };
  if (count.low >= 0n) return shiftedOneWay(b, node, shift, count);
  if (count.high <= 0n) return shiftedOneWay(b, node, back, subtract(b, known(0), count));
  const places = absolute(b, count);
  return b.mux(less(b, count, known(0)), shiftedOneWay(b, node, back, places), shiftedOneWay(b, node, shift, places));
}
