/** The values of expressions, known or computed by nodes, and the shapes that subtypes give them. */
import type { Node } from '../../rtl/index.ts';
import { isBit, isBoolean, isStdUlogic } from '../analysis/types/classes.ts';
import type { ArrayType, RecordType, ScalarType, Type } from '../model/index.ts';

export interface Bounds {
  readonly left: number;
  readonly length: number;
  readonly ascending: boolean;
}

/** A boolean, a `bit` or a `std_ulogic`. */
export interface Bit {
  readonly kind: 'bit';
  readonly node: Node;
}

/** An integer, a physical value or a position in an enumeration, which lies from `low` to `high`. */
export interface Whole {
  readonly kind: 'whole';
  readonly low: bigint;
  readonly high: bigint;
  /** Absent where the value is known. It is just wide enough, and signed if `low` is negative. */
  readonly node?: Node;
  /** It equals `term * scale + offset`, which tells the length of a slice whose bounds move together. */
  readonly linear?: {
    readonly term: Node;
    readonly isSigned: boolean;
    readonly scale: bigint;
    readonly offset: bigint;
  };
}

export interface Real {
  readonly kind: 'real';
  readonly value: number;
}

/** An array of bits. The leftmost is the most significant. */
export interface Vector {
  readonly kind: 'vector';
  readonly bounds: Bounds;
  readonly node: Node;
}

/** Any other array. One of several dimensions is a list of its rows. */
export interface List {
  readonly kind: 'list';
  readonly bounds: Bounds;
  readonly items: Value[];
  /** The state that alone refers to it, and so may change it in place. Filling a table would otherwise be quadratic. */
  owner?: object;
}

export interface Fields {
  readonly kind: 'record';
  readonly items: readonly Value[];
}

export type Scalar = Bit | Whole | Real;
export type Value = Scalar | Vector | List | Fields;

export interface ScalarShape {
  readonly kind: 'scalar';
  readonly type: ScalarType;
  readonly left: Scalar;
  readonly right: Scalar;
  readonly ascending: boolean;
}

export interface ArrayShape {
  readonly kind: 'array';
  readonly type: ArrayType;
  readonly dimension: number;
  /** Absent where the subtype leaves them open. */
  readonly bounds?: Bounds;
  /** Before the last dimension, a row. */
  readonly element: Shape;
}

export interface RecordShape {
  readonly kind: 'record';
  readonly type: RecordType;
  readonly fields: readonly Shape[];
}

export type Shape = ScalarShape | ArrayShape | RecordShape;

export const bit = (node: Node): Bit => ({ kind: 'bit', node });
export const known = (value: bigint | number): Whole => ({ kind: 'whole', low: BigInt(value), high: BigInt(value) });
export const vector = (node: Node, bounds = downFrom(node.width)): Vector => ({ kind: 'vector', bounds, node });

export const isBitLike = (type: Type): boolean => isStdUlogic(type) || isBit(type) || isBoolean(type);
export const isVectorShape = ({ element }: ArrayShape): boolean => isBitLike(element.type);

export function downFrom(length: number): Bounds {
  return { left: length - 1, length, ascending: false };
}

export function boundsFrom(left: number, right: number, ascending: boolean): Bounds {
  return { left, length: Math.max(0, (ascending ? right - left : left - right) + 1), ascending };
}

/** The index that is `offset` places from the left. */
export function indexAt({ left, ascending }: Bounds, offset: number): number {
  return ascending ? left + offset : left - offset;
}

export function offsetOf({ left, ascending }: Bounds, index: number): number {
  return ascending ? index - left : left - index;
}

export const rightOf = (bounds: Bounds): number => indexAt(bounds, bounds.length - 1);
export const lowOf = (bounds: Bounds): number => (bounds.ascending ? bounds.left : rightOf(bounds));
export const highOf = (bounds: Bounds): number => (bounds.ascending ? rightOf(bounds) : bounds.left);

export function sameBounds(a: Bounds, b: Bounds): boolean {
  return a.left === b.left && a.length === b.length && a.ascending === b.ascending;
}

/** The scalars and vectors in a value, in order. */
export function leavesOf(value: Value): (Scalar | Vector)[] {
  return 'items' in value ? value.items.flatMap(leavesOf) : [value];
}

export function mapLeaves(value: Value, change: (leaf: Scalar | Vector) => Value): Value {
  if (!('items' in value)) return change(value);
  const items = value.items.map((item) => mapLeaves(item, change));
  return value.kind === 'list' ? { kind: 'list', bounds: value.bounds, items } : { kind: 'record', items };
}

/** Called when a second reference to a value is made. */
export function share<Kind extends Value>(value: Kind): Kind {
  if (value.kind === 'list' && !value.owner) return value;
  if (value.kind === 'list') value.owner = undefined;
  if ('items' in value) value.items.forEach(share);
  return value;
}
