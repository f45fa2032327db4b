/** Fitting values to shapes, and laying them out as bits. */
import type { Node } from '../../rtl/index.ts';
import { isStdUlogic } from '../analysis/types/classes.ts';
import type { Type } from '../model/index.ts';
import { LOGIC_0, LOGIC_LETTERS } from '../runtime/logic.ts';
import { MAX_VECTOR_WIDTH, type Draft } from './draft.ts';
import { Impossible, Unsupported } from './failures.ts';
import { add, bitsOf, clip, equalWholes, staticValue, wholeIn, wholeOfBits, widthOf } from './numbers.ts';
import { bit, isBitLike, isVectorShape, known, sameBounds, vector } from './values.ts';
import type { ArrayShape, Bounds, List, Scalar, ScalarShape, Shape, Value, Vector, Whole } from './values.ts';

export const MAX_ARRAY_LENGTH = 2 ** 24;

export function positionOf(b: Draft, value: Value, type: Type): Whole {
  if (value.kind === 'whole') return value;
  if (value.kind !== 'bit') throw new Unsupported('a real number is not hardware');
  const letter = b.letterOf(value.node);
  if (letter) return known(LOGIC_LETTERS.indexOf(letter));
  return add(b, wholeOfBits(b, value.node, false), known(isStdUlogic(type) ? LOGIC_0 : 0));
}

export function atPosition(b: Draft, position: Whole, type: Type): Scalar {
  if (!isBitLike(type)) return position;
  if (!isStdUlogic(type)) return bit(bitsOf(b, position, 1));
  if (!position.node) return bit(b.letter(LOGIC_LETTERS[Number(position.low)] ?? 'X', 1));
  return bit(b.any([...'1H'].map((letter) => equalWholes(b, position, known(LOGIC_LETTERS.indexOf(letter))))));
}

export function intervalOf(b: Draft, { type, left, right, ascending }: ScalarShape): { low: bigint; high: bigint } {
  const [from, to] = [positionOf(b, left, type), positionOf(b, right, type)];
  return ascending ? { low: from.low, high: to.high } : { low: to.low, high: from.high };
}

export function boundsOfRange(b: Draft, { type, left, right, ascending }: ScalarShape): Bounds {
  const [from, to] = [left, right].map((end) => Number(staticValue(positionOf(b, end, type), 'a bound of a range')));
  return { left: from, length: Math.max(0, (ascending ? to - from : from - to) + 1), ascending };
}

export function closedBounds(shape: ArrayShape): Bounds {
  const { bounds } = shape;
  if (!bounds) throw new Unsupported('the bounds of an array are not known');
  const limit = isVectorShape(shape) ? MAX_VECTOR_WIDTH : MAX_ARRAY_LENGTH;
  if (bounds.length > limit) throw new Unsupported(`an array has more than ${limit} elements`);
  return bounds;
}

/** An array whose elements are all the same. */
export function filled(b: Draft, shape: ArrayShape, element: Value, bounds = closedBounds(shape)): Vector | List {
  if (element.kind !== 'bit') return { kind: 'list', bounds, items: new Array<Value>(bounds.length).fill(element) };
  const letter = b.letterOf(element.node);
  return vector(letter ? b.letter(letter, bounds.length) : b.resize(element.node, bounds.length, true), bounds);
}

export function defaultValue(b: Draft, shape: Shape): Value {
  if (shape.kind === 'scalar') return shape.left;
  if (shape.kind === 'array') return filled(b, shape, defaultValue(b, shape.element));
  return { kind: 'record', items: shape.fields.map((field) => defaultValue(b, field)) };
}

/** The value as an object of the shape has it. Where nothing changes, it is the same value. */
export function conform(b: Draft, value: Value, shape: Shape): Value {
  if (shape.kind === 'scalar') return value.kind === 'whole' ? clip(b, value, intervalOf(b, shape)) : value;
  const { items: given } = value as List;
  let previous: Value | undefined;
  let image: Value;
  const items = given?.map((item, index) => {
    if (shape.kind === 'record' || item !== previous)
      image = conform(b, item, shape.kind === 'record' ? shape.fields[index] : shape.element);
    previous = item;
    return image;
  });
  const isSame = !items || items.every((item, index) => item === given[index]);
  if (shape.kind === 'record') return isSame ? value : { kind: 'record', items };
  const array = value as Vector | List;
  const bounds = shape.bounds ?? array.bounds;
  if (bounds.length !== array.bounds.length)
    throw new Impossible(`an array of ${array.bounds.length} elements meets one of ${bounds.length}`);
  if (isSame && sameBounds(bounds, array.bounds)) return value;
  return array.kind === 'vector' ? vector(array.node, bounds) : { kind: 'list', bounds, items: isSame ? given : items };
}

/** The shape with the bounds that it leaves open taken from a value. */
export function closedBy(shape: Shape, value: Value): Shape {
  if (shape.kind === 'scalar') return shape;
  const { items, bounds } = value as List;
  if (shape.kind === 'record')
    return { ...shape, fields: shape.fields.map((field, index) => closedBy(field, items[index])) };
  return {
    ...shape,
    bounds: shape.bounds ?? bounds,
    element: items?.[0] ? closedBy(shape.element, items[0]) : shape.element,
  };
}

/** The shape with the bounds that it leaves open taken from another. */
export function closedLike(shape: Shape, other: Shape): Shape {
  if (shape.kind === 'record' && other.kind === 'record') {
    return { ...shape, fields: shape.fields.map((field, index) => closedLike(field, other.fields[index])) };
  }
  if (shape.kind !== 'array' || other.kind !== 'array') return shape;
  return { ...shape, bounds: shape.bounds ?? other.bounds, element: closedLike(shape.element, other.element) };
}

export function isOpen(shape: Shape): boolean {
  if (shape.kind === 'scalar') return false;
  return shape.kind === 'record' ? shape.fields.some(isOpen) : !shape.bounds || isOpen(shape.element);
}

export function bitCount(b: Draft, shape: Shape): number {
  if (shape.kind === 'record') return shape.fields.reduce((sum, field) => sum + bitCount(b, field), 0);
  if (shape.kind === 'array') return closedBounds(shape).length * bitCount(b, shape.element);
  return isBitLike(shape.type) ? 1 : widthOf(intervalOf(b, shape));
}

/** The first field, and the leftmost element, is the most significant. */
export function toBits(b: Draft, value: Value, shape: Shape): Node {
  if (value.kind === 'bit' || value.kind === 'vector') return value.node;
  if (shape.kind === 'scalar') return bitsOf(b, positionOf(b, value, shape.type), bitCount(b, shape));
  return b.concat(
    (value as List).items.map((item, index) =>
      toBits(b, item, shape.kind === 'array' ? shape.element : shape.fields[index]),
    ),
  );
}

export function fromBits(b: Draft, node: Node, shape: Shape): Value {
  if (shape.kind === 'scalar') return isBitLike(shape.type) ? bit(node) : wholeIn(b, node, intervalOf(b, shape));
  let top = node.width;
  function next(part: Shape): Value {
    const width = bitCount(b, part);
    return fromBits(b, b.slice(node, (top -= width), width), part);
  }
  if (shape.kind === 'record') return { kind: 'record', items: shape.fields.map(next) };
  const bounds = closedBounds(shape);
  if (isVectorShape(shape)) return vector(node, bounds);
  return { kind: 'list', bounds, items: Array.from({ length: bounds.length }, () => next(shape.element)) };
}
