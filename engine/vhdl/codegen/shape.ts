/** Shapes: subtypes with their constraints evaluated, which fix the layout of a value in memory. */
import type { ArrayType, RecordType, Subprogram, Type } from '../model/index.ts';
import { CELL } from '../runtime/memory.ts';
import {
  add,
  choose,
  isKnown,
  isNonZero,
  multiply,
  shiftRightSigned,
  subtract,
  type Operand,
  type Word,
} from './operand.ts';

export interface ScalarRange {
  readonly left: Operand;
  readonly right: Operand;
  /** 1 or 0. */
  readonly ascending: Word;
}

/** An index range. Its length may be known even when its ends are not. */
export interface Bounds extends ScalarRange {
  readonly left: Word;
  readonly right: Word;
  readonly length: Word;
}

interface ShapeBase {
  readonly resolver?: Subprogram;
}

/** Access values and files are scalars too: an address and a handle. */
export interface ScalarShape extends ShapeBase {
  readonly kind: 'scalar';
  readonly type: Type;
  readonly storage: 'word' | 'long' | 'real';
  readonly range: ScalarRange;
  readonly name?: string;
}

export interface ArrayShape extends ShapeBase {
  readonly kind: 'array';
  readonly type: ArrayType;
  /** Absent while the shape is open. A row of a multi-dimensional array has the bounds of its last dimensions. */
  readonly bounds?: readonly Bounds[];
  readonly element: Shape;
  /** One dimension of `bit` or `std_ulogic`, kept 32 elements to a cell. */
  readonly packed: boolean;
}

export interface RecordShape extends ShapeBase {
  readonly kind: 'record';
  readonly type: RecordType;
  readonly fields: readonly Shape[];
}

export type Shape = ScalarShape | ArrayShape | RecordShape;

export const isBit = (type: Type): boolean => type.standardName === 'std.standard.bit';
export const isLogic = (type: Type): boolean => type.standardName === 'ieee.std_logic_1164.std_ulogic';
export const isCharacter = (type: Type): boolean => type.standardName === 'std.standard.character';
export const isPackedType = (type: ArrayType): boolean =>
  type.indexes.length === 1 && (isBit(type.element.type) || isLogic(type.element.type));

export const INT_MIN = -(2 ** 31);
export const INT_MAX = 2 ** 31 - 1;
const typeShapes = new WeakMap<Type, ScalarShape>();

function wholeRange(type: Type): [ScalarShape['storage'], Operand, Operand] {
  if (type.kind === 'enumeration') return ['word', 0, type.literals.length - 1];
  if (type.kind === 'real') return ['real', -Number.MAX_VALUE, Number.MAX_VALUE];
  if (type.kind === 'integer' && type.bits === 32) return ['word', INT_MIN, INT_MAX];
  if (type.kind === 'integer' || type.kind === 'physical') return ['long', -(2n ** 63n), 2n ** 63n - 1n];
  return ['word', 0, INT_MAX];
}

/** The shape of a whole scalar type. */
export function scalarShape(type: Type): ScalarShape {
  let shape = typeShapes.get(type);
  if (!shape) {
    const [storage, left, right] = wholeRange(type);
    shape = { kind: 'scalar', type, storage, range: { left, right, ascending: 1 }, name: type.name };
    typeShapes.set(type, shape);
  }
  return shape;
}

export const lowOf = <Range extends ScalarRange>(range: Range): Range['left'] | string =>
  choose(isNonZero(range.ascending), range.left, range.right);
export const highOf = <Range extends ScalarRange>(range: Range): Range['left'] | string =>
  choose(isNonZero(range.ascending), range.right, range.left);

/** The bounds that begin at `left` and have a given length. */
export function boundsFrom(left: Word, length: Word, ascending: Word): Bounds {
  const last = subtract(length, 1);
  return { left, right: choose(isNonZero(ascending), add(left, last), subtract(left, last)), ascending, length };
}

export const downFrom = (length: Word): Bounds => ({ left: subtract(length, 1), right: 0, ascending: 0, length });
export const upFromOne = (length: Word): Bounds => ({ left: 1, right: length, ascending: 1, length });

export function boundsOf(shape: ArrayShape): readonly Bounds[] {
  if (!shape.bounds) throw new Error(`the bounds of a value of type ${shape.type.name} are unknown`);
  return shape.bounds;
}

export const lengthOf = (shape: ArrayShape): Word => boundsOf(shape)[0].length;
export const elementCount = (shape: ArrayShape): Word =>
  boundsOf(shape).reduce<Word>((count, { length }) => multiply(count, length), 1);

/** What the first index of an array selects: an element, or a row of the remaining dimensions. */
export function rowOf(shape: ArrayShape): Shape {
  const bounds = boundsOf(shape);
  return bounds.length === 1 ? shape.element : { ...shape, bounds: bounds.slice(1) };
}

export const limbCount = (width: number): number => Math.ceil(width / 32);

/** For each record shape, where its fields start and where the last ends. */
const layouts = new WeakMap<readonly Shape[], Word[]>();

export function fieldOffset({ fields }: RecordShape, field: number): Word {
  let offsets = layouts.get(fields);
  if (!offsets) {
    offsets = [0];
    for (const each of fields) offsets.push(add(offsets[offsets.length - 1], wordsOf(each)));
    layouts.set(fields, offsets);
  }
  return offsets[field];
}

export function wordsOf(shape: Shape): Word {
  if (shape.kind === 'scalar') return CELL;
  if (shape.kind === 'record') return fieldOffset(shape, shape.fields.length);
  if (!shape.packed) return multiply(elementCount(shape), wordsOf(shape.element));
  const length = lengthOf(shape);
  return multiply(isKnown(length) ? limbCount(length) : shiftRightSigned(add(length, 31), 5), CELL);
}

export function isOpen(shape: Shape): boolean {
  if (shape.kind === 'scalar') return false;
  return shape.kind === 'record' ? shape.fields.some(isOpen) : !shape.bounds || isOpen(shape.element);
}

export const BOUNDS_WORDS = 4;

/** The bounds that `actual` has where `open` has none, as a flat run of words. */
export function openBounds(open: Shape, actual: Shape): Word[] {
  if (open.kind === 'record' && actual.kind === 'record') {
    return open.fields.flatMap((field, i) => openBounds(field, actual.fields[i]));
  }
  if (open.kind !== 'array' || actual.kind !== 'array') return [];
  const own = open.bounds ? [] : boundsOf(actual).flatMap((b) => [b.left, b.right, b.ascending, b.length]);
  return [...own, ...openBounds(open.element, actual.element)];
}

/** The reverse of `openBounds`: fills the gaps of a shape with the words that `next` gives. */
export function closeShape(open: Shape, next: () => Word): Shape {
  if (open.kind === 'scalar' || !isOpen(open)) return open;
  if (open.kind === 'record') return { ...open, fields: open.fields.map((field) => closeShape(field, next)) };
  const bounds =
    open.bounds ?? open.type.indexes.map(() => ({ left: next(), right: next(), ascending: next(), length: next() }));
  return { ...open, bounds, element: closeShape(open.element, next) };
}

/** Fills the gaps of `open` from `actual`. */
export function adoptBounds(open: Shape, actual: Shape): Shape {
  if (open.kind === 'scalar' || !isOpen(open)) return open;
  if (open.kind === 'record') {
    const { fields } = actual as RecordShape;
    return { ...open, fields: open.fields.map((field, i) => adoptBounds(field, fields[i])) };
  }
  const { bounds, element } = actual as ArrayShape;
  return withBounds(open, open.bounds ?? bounds, adoptBounds(open.element, element));
}

export function withBounds(shape: ArrayShape, bounds: ArrayShape['bounds'], element = shape.element): ArrayShape {
  return { kind: 'array', type: shape.type, bounds, element, packed: shape.packed, resolver: shape.resolver };
}

/** Rewrites every word of the bounds in a shape. */
export function mapBounds(shape: Shape, map: (word: Word) => Word): Shape {
  if (shape.kind === 'scalar') return shape;
  if (shape.kind === 'record') return { ...shape, fields: shape.fields.map((field) => mapBounds(field, map)) };
  const bounds = shape.bounds?.map(({ left, right, ascending, length }) => ({
    left: map(left),
    right: map(right),
    ascending: map(ascending),
    length: map(length),
  }));
  return { ...shape, bounds, element: mapBounds(shape.element, map) };
}

/** Every word of the bounds in a shape, in the order in which `mapBounds` visits them. */
export function boundsWords(shape: Shape): Word[] {
  const words: Word[] = [];
  mapBounds(shape, (word) => words.push(word));
  return words;
}

/** The reverse of `boundsWords`. */
export function withBoundsWords(shape: Shape, words: readonly Word[]): Shape {
  let next = 0;
  return mapBounds(shape, () => words[next++]);
}

export function isStaticShape(shape: Shape): boolean {
  if (shape.kind === 'scalar') return true;
  if (shape.kind === 'record') return shape.fields.every(isStaticShape);
  const isFixed = (b: Bounds): boolean => isKnown(b.left) && isKnown(b.right) && isKnown(b.ascending);
  return shape.bounds !== undefined && shape.bounds.every(isFixed) && isStaticShape(shape.element);
}
