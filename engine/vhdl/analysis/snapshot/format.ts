/**
 * A snapshot holds one analysed standard package, so that a run need not analyse it from text.
 *
 * It is lines of JSON. The first is a `Header` and the second the package. Every other line is an object that several
 * others refer to, or the value of a lazy property. A line is parsed only when something reaches it.
 */
import { UNIVERSAL_INTEGER, UNIVERSAL_REAL } from '../types/classes.ts';

export interface Header {
  /** `source` is for contexts and generic packages, which keep their syntax; `absent` for another edition's. */
  readonly content: 'package' | 'source' | 'absent';
  /** The lines of the declarations that bear each name. */
  readonly symbols: readonly (readonly [name: string, references: readonly Reference[]])[];
}

export const PACKAGE_LINE = 1;

/** A line of this snapshot, or of that of the package `in`. */
export interface Reference {
  readonly $line: number;
  readonly in?: string;
}

export interface LazyValue {
  readonly $lazy: number;
}

export interface BigInteger {
  readonly $integer: string;
}

/** A position in `BUILT_INS`. */
export interface BuiltIn {
  readonly $builtIn: number;
}

/** The package is named when the source is not that of this snapshot. */
export type StoredSpan = readonly [start: number, end: number, source?: string];

export const BUILT_INS: readonly object[] = [UNIVERSAL_INTEGER, UNIVERSAL_REAL];

export function isLazyProperty(owner: object, key: string): boolean {
  return key === 'body' || (key === 'declarations' && 'kind' in owner);
}
