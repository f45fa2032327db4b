/** The predefined operators on arrays and records. */
import type { Span } from '../../core/source.ts';
import type { ArrayType, Expression } from '../model/index.ts';
import { GATES, SHIFT_FILLS, type Gate, type ShiftFill } from '../runtime/vectors.ts';
import { defaultBounds } from './aggregates.ts';
import { assemble, equalBits, gateBits, replicate, replicateLane, whole, zeroBits, type Run } from './bits.ts';
import type { Code } from './code.ts';
import { conform } from './conform.ts';
import type { Context } from './context.ts';
import { checkLength } from './faults.ts';
import { add, bitAnd, both, choose, compare, isKnown, isZero, js, subtract, type Test, type Word } from './operand.ts';
import { boundsOf, isOpen, isStaticShape, lengthOf, wordsOf } from './shape.ts';
import type { ArrayShape, Shape } from './shape.ts';
import {
  allocate,
  bitsOf,
  construct,
  elementOf,
  fillElements,
  filled,
  inMemory,
  packed,
  sliceOf,
  store,
  toLogic,
} from './storage.ts';
import { typeShape } from './subtypes.ts';
import { arrayShapeOf, isConstant, packedWidth, pinValue, wordOf } from './value.ts';
import type { Bits, Composite, Scalar, Value } from './value.ts';

export const lengthOfValue = (value: Value): Word => lengthOf(arrayShapeOf(value));

function sameLengths(a: Shape, b: Shape): Test {
  if (a === b) return true;
  if (a.kind === 'record' && b.kind === 'record') {
    return a.fields.map((field, i) => sameLengths(field, b.fields[i])).reduce(both, true);
  }
  if (a.kind !== 'array' || b.kind !== 'array') return true;
  const dimensions = boundsOf(a).map(({ length }, i) => compare(length, '===', boundsOf(b)[i].length));
  return both(dimensions.reduce(both), sameLengths(a.element, b.element));
}

export function equalComposites(context: Context, a: Composite, b: Composite): Test {
  const { code } = context;
  const alike = sameLengths(a.shape, b.shape);
  const sizes = [a, b].map(({ shape }) => wordsOf(shape));
  // Two null arrays are equal whatever their other dimensions.
  if (alike === false) return both(isZero(sizes[0]), isZero(sizes[1]));
  if (packedWidth(a.shape) !== undefined && packedWidth(b.shape) !== undefined) {
    return equalBits(bitsOf(code, a) as Bits, bitsOf(code, b) as Bits);
  }
  const [left, right] = [a, b].map((value) => inMemory(context, value).address);
  if (isConstant(a) && isConstant(b))
    return code.runtime.operations.equalWords(Number(left), Number(right), Number(sizes[0]));
  return code.pin(both(alike, js`equalWords(${left}, ${right}, ${sizes[0]})`));
}

/** Negative, zero or positive, in dictionary order. */
export function orderArrays(context: Context, a: Composite, b: Composite): Word {
  const { code } = context;
  const operands = (): Word[] => [a, b].flatMap((value) => [inMemory(context, value).address, lengthOfValue(value)]);
  const operation = arrayShapeOf(a).packed ? 'comparePacked' : 'compareCells';
  if (isConstant(a) && isConstant(b)) return code.pure(operation, ...operands()) as Word;
  const width = packedWidth(a.shape);
  if (width === undefined || width === 0 || width > 32 || width !== packedWidth(b.shape))
    return code.compute(operation, ...operands());
  const [[left], [right]] = [a, b].map((value) => (bitsOf(code, value) as Bits).limbs);
  const order = code.variable(js`((${left.v} >>> 0) - (${right.v} >>> 0))`);
  code.when(js`(${left.m} | ${right.m}) !== 0`, () =>
    code.emit(js`${order} = ${code.compute(operation, ...operands())};`),
  );
  return order;
}

/** A logical operator on two arrays of one length; for `not`, both are the operand. The result gets `shape`. */
export function gateArrays(context: Context, gate: Gate, a: Composite, b: Composite, shape: ArrayShape): Composite {
  const { code } = context;
  if (packedWidth(a.shape) !== undefined && packedWidth(b.shape) !== undefined) {
    const left = bitsOf(code, a) as Bits;
    return packed(shape, gateBits(code, gate, left, gate === 'not' ? undefined : bitsOf(code, b)));
  }
  const left = inMemory(context, a).address;
  const right = a === b ? left : inMemory(context, b).address;
  const result = allocate(code, shape);
  code.call(
    shape.packed ? 'gatePacked' : 'gateCells',
    GATES.indexOf(gate),
    result.address,
    left,
    right,
    lengthOf(shape),
  );
  return filled(result);
}

/** An array like `like` whose elements all have one value. */
export function spread(context: Context, element: Scalar, like: ArrayShape): Composite {
  const width = packedWidth(like);
  if (width !== undefined) return packed(like, replicate(context.code, toLogic(element, like.element), width));
  return construct(context, like, false, (code, place) => fillElements(code, place, 0, lengthOf(like), element));
}

export function logicalOnArrays(context: Context, gate: Gate, operands: readonly Value[], span: Span): Composite {
  const shape = arrayShapeOf(operands.find((operand) => operand.kind !== 'scalar') as Value);
  const [a, b = a] = operands.map((operand) => (operand.kind === 'scalar' ? spread(context, operand, shape) : operand));
  checkLength(context, lengthOfValue(b), lengthOfValue(a), span);
  return gateArrays(context, gate, a, b, shape);
}

function shiftByConstant(code: Code, bits: Bits, fill: ShiftFill, count: number): Bits {
  const { width } = bits;
  if (fill === 'rotate') {
    const turn = ((count % width) + width) % width;
    return assemble(code, [
      { bits, from: width - turn, width: turn },
      { bits, from: 0, width: width - turn },
    ]);
  }
  const distance = Math.min(Math.abs(count), width);
  const padding = whole(
    fill === 'zero' ? zeroBits(distance) : replicateLane(code, bits, count > 0 ? 0 : width - 1, distance),
  );
  const kept: Run = { bits, from: count > 0 ? 0 : distance, width: width - distance };
  return assemble(code, count > 0 ? [padding, kept] : [kept, padding]);
}

/** The `v` of a single limb shifted one way by a count that is not negative. */
function shiftWord(v: Word, width: number, fill: ShiftFill, leftwards: boolean, count: Word): Word | undefined {
  const lanes = width === 32 ? -1 : (1 << width) - 1;
  if (fill === 'zero') return js`(${count} < 32 ? (${v} ${leftwards ? '<<' : '>>>'} ${count}) & ${lanes | 0} : 0)`;
  if (fill === 'rotate' || leftwards) return undefined;
  return bitAnd(js`(${v} << ${32 - width} >> ${32 - width} >> (${count} < 32 ? ${count} : 31))`, lanes | 0);
}

export interface Shift {
  readonly fill: ShiftFill;
  readonly leftwards: boolean;
}

/** A negative count shifts the other way. The result gets `shape`. */
export function shiftArray(
  context: Context,
  value: Composite,
  shift: Shift,
  count: Scalar,
  shape: ArrayShape,
): Composite {
  const { code } = context;
  const distance = code.pin(wordOf(count));
  const leftCount = shift.leftwards ? distance : subtract(0, distance);
  const bits = bitsOf(code, value);
  if (bits && bits.width === 0) return packed(shape, bits);
  if (bits && isKnown(leftCount)) return packed(shape, shiftByConstant(code, bits, shift.fill, leftCount));
  const viaMemory = (): Composite => {
    const source = inMemory(context, bits ? packed(shape, bits) : value).address;
    const result = allocate(code, shape);
    const operation = shape.packed ? 'shiftPacked' : 'shiftCells';
    code.call(operation, SHIFT_FILLS.indexOf(shift.fill), result.address, source, lengthOf(shape), leftCount);
    return filled(result);
  };
  const shifted =
    bits && bits.width <= 32 && shiftWord(bits.limbs[0].v, bits.width, shift.fill, shift.leftwards, distance);
  if (!bits || shifted === undefined || shifted === false) return viaMemory();
  const limb = { v: code.variable(shifted), m: code.variable(0) };
  code.when(js`${bits.limbs[0].m} !== 0 || ${count.low < 0 ? js`${distance} < 0` : false}`, () => {
    const [exact] = (bitsOf(code, viaMemory()) as Bits).limbs;
    code.emit(js`${limb.v} = ${exact.v}; ${limb.m} = ${exact.m};`);
  });
  return packed(shape, { width: bits.width, limbs: [{ v: code.pin(limb.v), m: code.pin(limb.m) }] });
}

interface Piece {
  readonly value: Value;
  readonly isElement: boolean;
}

function collectPieces(
  context: Context,
  operand: Expression,
  isElement: boolean,
  base: ArrayShape,
  pieces: Piece[],
): void {
  if (!isElement && operand.kind === 'call' && operand.callee.predefined === '&') {
    operand.arguments.forEach(([{ actual }], i) => {
      const takesElement = operand.callee.parameters[i].subtype.type !== base.type;
      collectPieces(context, actual as Expression, takesElement, base, pieces);
    });
    return;
  }
  const value = isElement
    ? conform(context, context.value(operand, base.element), base.element, operand.span)
    : context.value(operand);
  pieces.push({ isElement, value: pinValue(context.code, value) });
}

/** A whole chain of `&` at once. */
export function concatenate(context: Context, chain: Expression): Composite {
  const { code } = context;
  const base = typeShape(context, chain.type as ArrayType) as ArrayShape;
  const pieces: Piece[] = [];
  collectPieces(context, chain, false, base, pieces);
  const lengths = pieces.map(({ value, isElement }) => (isElement ? 1 : lengthOfValue(value)));
  const length = code.pin(lengths.reduce(add));
  const last = pieces[pieces.length - 1];
  if (length === 0) return last.value as Composite;
  const elementOfPiece = ({ value, isElement }: Piece): Shape =>
    isElement ? (value as Composite).shape : arrayShapeOf(value).element;
  const element = isOpen(base.element) ? elementOfPiece(last) : base.element;
  let bounds = defaultBounds(context, base, 0, length, chain.span);
  if (!isKnown(length) && !lengths.some((count) => isKnown(count) && count > 0)) {
    const [whenNull] = boundsOf(arrayShapeOf(last.value));
    const pick = (end: 'left' | 'right' | 'ascending'): Word =>
      code.pin(choose(isZero(length), whenNull[end], bounds[end]));
    bounds = { left: pick('left'), right: pick('right'), ascending: pick('ascending'), length };
  }
  const shape = { ...base, bounds: [bounds], element };
  if (packedWidth(shape) !== undefined) {
    const toRun = ({ value }: Piece): Run =>
      whole(value.kind === 'scalar' ? replicate(code, toLogic(value, element), 1) : (bitsOf(code, value) as Bits));
    return packed(shape, assemble(code, pieces.map(toRun).reverse()));
  }
  if (isOpen(base.element)) {
    for (const piece of pieces)
      conform(context, { kind: 'stored', shape: elementOfPiece(piece), address: 0 }, element, chain.span);
  }
  const constant = isStaticShape(shape) && pieces.every(({ value }) => isConstant(value));
  return construct(context, shape, constant, (target, place) => {
    let offset: Word = 0;
    pieces.forEach(({ value, isElement }, i) => {
      store(target, isElement ? elementOf(place, offset) : sliceOf(place, offset, arrayShapeOf(value)), value);
      offset = target.pin(add(offset, lengths[i]));
    });
  });
}
