/** The values that analysis can know. */

/** A real is a number; an integer, a position or a physical value is a bigint. */
export type Scalar = bigint | number;

export interface Bounds {
  readonly left: Scalar;
  readonly right: Scalar;
  readonly ascending: boolean;
}

/** A record, or an array of one dimension. */
export interface Composite {
  readonly elements: readonly Value[];
  readonly bounds?: Bounds;
}

export type Value = Scalar | Composite;

/** Halves go away from zero. */
export function roundToInteger(value: Scalar): bigint | undefined {
  if (typeof value === 'bigint') return value;
  return Number.isFinite(value) ? BigInt(Math.sign(value) * Math.round(Math.abs(value))) : undefined;
}
