/** Expressions as written. Names, ranges and subtype indications are among them, as only analysis can tell them apart. */
import type { Span } from '../../../core/source.ts';

export interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** An identifier, a character literal or an operator symbol, in the normal form of the model's names. */
export interface Name extends Node<'name'> {
  readonly name: string;
}

export interface NumberLiteral extends Node<'number'> {
  readonly value: bigint | number;
}

export interface PhysicalLiteral extends Node<'physical'> {
  readonly value: bigint | number;
  readonly unit: Expression;
}

/** A bit string is already expanded. */
export interface StringLiteral extends Node<'string'> {
  readonly value: string;
  readonly isBitString: boolean;
}

/** The suffix may be `all`. */
export interface Selected extends Node<'selected'> {
  readonly prefix: Expression;
  readonly suffix: Name;
}

export interface Association {
  readonly span: Span;
  readonly formal?: Expression;
  readonly actual: Expression;
  readonly inertial?: boolean;
}

/** A name with a list in parentheses: a call, an index, a slice, a conversion or a constraint. */
export interface Application extends Node<'application'> {
  readonly prefix: Expression;
  readonly arguments: readonly Association[];
}

export interface Signature {
  readonly span: Span;
  readonly parameters: readonly Expression[];
  readonly result?: Expression;
}

export interface Attribute extends Node<'attribute'> {
  readonly prefix: Expression;
  readonly signature?: Signature;
  readonly designator: Name;
}

export interface Qualified extends Node<'qualified'> {
  readonly mark: Expression;
  readonly operand: Expression;
}

export interface AggregateElement {
  readonly choices: readonly Expression[];
  readonly value: Expression;
}

export interface Aggregate extends Node<'aggregate'> {
  readonly elements: readonly AggregateElement[];
}

export interface Parenthesised extends Node<'parenthesised'> {
  readonly inner: Expression;
}

export interface Operation extends Node<'operation'> {
  readonly operator: Name;
  readonly operands: readonly Expression[];
}

export interface Allocator extends Node<'allocator'> {
  readonly operand: Qualified | SubtypeIndication;
}

export interface ExternalName extends Node<'external'> {
  readonly class: 'constant' | 'signal' | 'variable';
  readonly anchor: 'package' | 'root' | 'here';
  /** How many `^.` come first. */
  readonly levelsUp: number;
  readonly steps: readonly { readonly name: Name; readonly index?: Expression }[];
  readonly subtype: SubtypeIndication;
}

export interface Bounds extends Node<'bounds'> {
  readonly left: Expression;
  readonly right: Expression;
  readonly ascending: boolean;
}

export type Resolution =
  | { readonly kind: 'function'; readonly name: Expression }
  | (Node<'elements'> & { readonly element: Resolution })
  | (Node<'fields'> & { readonly fields: readonly { readonly name: Name; readonly resolution: Resolution }[] });

export interface SubtypeIndication extends Node<'subtype-indication'> {
  readonly resolution?: Resolution;
  /** Index and record constraints are applications around the type mark. */
  readonly mark: Expression;
  readonly range?: Expression;
}

export type Expression =
  | Name
  | NumberLiteral
  | PhysicalLiteral
  | StringLiteral
  | Selected
  | Application
  | Attribute
  | Qualified
  | Aggregate
  | Parenthesised
  | Operation
  | Allocator
  | ExternalName
  | Bounds
  | SubtypeIndication
  | Node<'null'>
  | Node<'open'>
  | Node<'others'>
  | Node<'box'>;
