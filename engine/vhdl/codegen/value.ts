/**
 * The typed forms that an expression is lowered to. Each form carries what is known of it at compile time, which is
 * what folds constants and removes checks that cannot fail.
 */
import type { Extent } from '../kernel/netlist.ts';
import type { Code } from './code.ts';
import { choose, isKnown, isNonZero, type Operand, type Test, type Word } from './operand.ts';
import { highOf, isStaticShape, lengthOf, lowOf, scalarShape } from './shape.ts';
import type { ArrayShape, ScalarShape, Shape } from './shape.ts';
import type { Signal } from './signal.ts';

export interface Scalar {
  readonly kind: 'scalar';
  readonly code: Operand;
  /** The value is known to lie between these. */
  readonly low: number;
  readonly high: number;
  /** For a boolean or bit: the same value as a condition. */
  readonly test?: Test;
}

/** Up to 32 elements of a packed vector; see `runtime/logic.ts`. Both words are constants or names. */
export interface Limb {
  readonly v: Word;
  readonly m: Word;
}

/** Limbs from the rightmost element up, with the lanes past `width` zero. */
export interface Bits {
  readonly width: number;
  readonly limbs: readonly Limb[];
}

/** A packed vector of static width, held in JavaScript variables. */
export interface Packed extends Bits {
  readonly kind: 'packed';
  readonly shape: ArrayShape;
}

/** Something in memory. */
export interface Stored {
  readonly kind: 'stored';
  readonly shape: Shape;
  readonly address: Word;
  /** Set on a slice or an element of a packed vector: its first lane, counted from `address`. */
  readonly lane?: Word;
  /** It lies in the cell at `address`, whatever `lane` turns out to be. */
  readonly inOneCell?: boolean;
  /** The memory will never change, so it may be read at compile time. */
  readonly constant?: boolean;
  /** The memory holds nothing yet, so a store must fill whole cells. */
  readonly fresh?: boolean;
  /** Set on a part of a signal, with the extent of its longest prefix that is known at compile time. */
  readonly of?: { readonly signal: Signal; readonly extent: Extent };
}

/** A scalar variable of a subprogram. */
export interface Local {
  readonly kind: 'local';
  readonly shape: ScalarShape;
  readonly name: string;
}

export type Composite = Packed | Stored;
export type Value = Scalar | Composite;
export type Place = Stored | Local;

/** Wider vectors stay in memory. */
export const MAX_PACKED_WIDTH = 1024;

/** The width of a shape whose values can be `Packed`. */
export function packedWidth(shape: Shape): number | undefined {
  if (shape.kind !== 'array' || !shape.packed) return undefined;
  const length = lengthOf(shape);
  return isKnown(length) && length <= MAX_PACKED_WIDTH ? length : undefined;
}

export function scalar(code: Operand, low = -Infinity, high = Infinity): Scalar {
  return isKnown(code)
    ? { kind: 'scalar', code, low: Number(code), high: Number(code) }
    : { kind: 'scalar', code, low, high };
}

/** A value that is known to belong to a shape. */
export function scalarIn(code: Operand, shape: ScalarShape): Scalar {
  const whole = scalarShape(shape.type).range;
  const low = lowOf(shape.range);
  const high = highOf(shape.range);
  return scalar(code, Number(isKnown(low) ? low : whole.left), Number(isKnown(high) ? high : whole.right));
}

export const truth = (test: Test): Scalar => ({ ...scalar(choose(test, 1, 0), 0, 1), test });
export const testOf = (value: Scalar): Test => value.test ?? isNonZero(value.code);

/** The code of a scalar whose type fits a word. */
export const wordOf = ({ code }: Scalar): Word => (typeof code === 'bigint' ? Number(code) : code);

export const arrayShapeOf = (value: Value): ArrayShape => (value as Composite).shape as ArrayShape;

export function isConstant(value: Value): boolean {
  if (value.kind === 'scalar') return isKnown(value.code);
  if (!isStaticShape(value.shape)) return false;
  if (value.kind === 'packed') return value.limbs.every(({ v, m }) => isKnown(v) && isKnown(m));
  return value.constant === true && isKnown(value.address) && isKnown(value.lane ?? 0);
}

/** Fixes a value, so that later stores cannot change it. */
export function pinScalar(code: Code, value: Scalar): Scalar {
  const pinned = code.pin(value.code);
  return pinned === value.code ? value : scalar(pinned, value.low, value.high);
}

export const pinValue = (code: Code, value: Value): Value => (value.kind === 'scalar' ? pinScalar(code, value) : value);
