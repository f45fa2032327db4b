/** Types and subtypes after analysis. Two types are the same when they are the same object. */
import type { Declaration, EnumerationLiteral, Subprogram } from './declarations.ts';
import type { Expression, Range } from './expressions.ts';

interface TypeBase {
  /** In lower case, for messages. */
  readonly name: string;
  /** Set on the types of the standard libraries: `std.standard.bit`, `ieee.std_logic_1164.std_ulogic`. */
  readonly standardName?: string;
}

export interface EnumerationType extends TypeBase {
  readonly kind: 'enumeration';
  readonly literals: readonly EnumerationLiteral[];
}

export interface IntegerType extends TypeBase {
  readonly kind: 'integer';
  /** The base range: 32 bits when the declared range fits them, else 64, as for universal_integer. */
  readonly bits: 32 | 64;
  readonly universal: boolean;
}

export interface RealType extends TypeBase {
  readonly kind: 'real';
  readonly universal: boolean;
}

export interface PhysicalType extends TypeBase {
  readonly kind: 'physical';
  /** The primary unit comes first. The base range of every physical type is 64 bits. */
  readonly units: readonly { readonly name: string; readonly size: bigint }[];
}

/** Always unconstrained: `array (0 to 7) of bit` declares a type and a constrained subtype of it. */
export interface ArrayType extends TypeBase {
  readonly kind: 'array';
  /** The index subtypes. For `array (0 to 7)` that is `integer range 0 to 7`. */
  readonly indexes: readonly Subtype[];
  readonly element: Subtype;
}

export interface RecordType extends TypeBase {
  readonly kind: 'record';
  readonly fields: readonly { readonly name: string; readonly subtype: Subtype }[];
}

export interface AccessType extends TypeBase {
  readonly kind: 'access';
  /** The full subtype once an incomplete type has been completed. */
  designated: Subtype;
}

export interface FileType extends TypeBase {
  readonly kind: 'file';
  readonly element: Subtype;
}

export interface ProtectedType extends TypeBase {
  readonly kind: 'protected';
  /** The declarations of the protected body, once it has been analysed. */
  body?: readonly Declaration[];
}

export type ScalarType = EnumerationType | IntegerType | RealType | PhysicalType;
export type Type = ScalarType | ArrayType | RecordType | AccessType | FileType | ProtectedType;

export type Constraint =
  | { readonly kind: 'range'; readonly range: Range }
  /** Also on an access subtype, where it constrains the designated array. `ranges` is absent for `(open)`. */
  | { readonly kind: 'index'; readonly ranges?: readonly Range[]; readonly element?: Constraint }
  /** By field position. */
  | { readonly kind: 'record'; readonly fields: readonly (Constraint | undefined)[] };

export type Resolution =
  | { readonly kind: 'function'; readonly function: Subprogram }
  | { readonly kind: 'elements'; readonly element: Resolution }
  | { readonly kind: 'fields'; readonly fields: readonly (Resolution | undefined)[] };

/**
 * A subtype adds a constraint, a resolution or both to its parent. One with no parent refines the whole type. An
 * indication that is only a type mark is the very object that the mark denotes.
 */
export interface Subtype {
  readonly type: Type;
  readonly name?: string;
  readonly parent?: Subtype;
  readonly constraint?: Constraint;
  readonly resolution?: Resolution;
  /** For `x'subtype` and `x'element`: takes the place of `parent`, and the bounds are those that the object has. */
  readonly ofObject?: { readonly object: Expression; readonly element: boolean };
}
