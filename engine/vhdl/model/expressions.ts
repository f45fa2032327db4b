/** Expressions and names after overload resolution. */
import type { Span } from '../../core/source.ts';
import type { ObjectDeclaration, Region, Subprogram } from './declarations.ts';
import type { Subtype, Type } from './types.ts';

export type Staticness = 'local' | 'global' | 'none';

interface ExpressionBase {
  readonly span: Span;
  /** The base type. Where a universal value meets a type, a literal takes it; anything else gets a conversion. */
  readonly type: Type;
  readonly staticness: Staticness;
}

/** An enumeration position or a real as a number; an integer, or a physical value in primary units, as a bigint. */
export interface Literal extends ExpressionBase {
  readonly kind: 'literal';
  readonly value: number | bigint;
}

/** A string or bit string literal. As a row of a multi-dimensional aggregate it has the aggregate's type. */
export interface StringLiteral extends ExpressionBase {
  readonly kind: 'string';
  /** Positions in the element type, leftmost first. */
  readonly elements: readonly number[];
}

export interface NullLiteral extends ExpressionBase {
  readonly kind: 'null';
}

/** A simple or expanded name of an object or an object alias. */
export interface ObjectName extends ExpressionBase {
  readonly kind: 'object';
  readonly object: ObjectDeclaration;
}

export interface IndexedName extends ExpressionBase {
  readonly kind: 'index';
  readonly prefix: Expression;
  readonly indexes: readonly Expression[];
}

export interface SliceName extends ExpressionBase {
  readonly kind: 'slice';
  readonly prefix: Expression;
  readonly range: Range;
}

export interface FieldName extends ExpressionBase {
  readonly kind: 'field';
  readonly prefix: Expression;
  readonly field: number;
}

/** `p.all`. Implicit dereferences are made explicit, also before an attribute. */
export interface Dereference extends ExpressionBase {
  readonly kind: 'dereference';
  readonly prefix: Expression;
}

/** One element of a generic map, port map or parameter list. */
export interface Association {
  readonly span: Span;
  /** A name rooted at the formal, when only a part of it is associated. */
  readonly part?: Expression;
  /** Absent for `open`. With a conversion, this is the name inside it. */
  readonly actual?: Expression;
  /** `formal => f(actual)`, only where the actual is a signal or variable that stays a name. */
  readonly toFormal?: Converter;
  /** `f(formal) => actual`. */
  readonly toActual?: Converter;
  /** VHDL-2008: the actual of this `in` port is the value of an anonymous signal, and so a delta cycle late. */
  readonly inertial?: boolean;
}

export type Converter =
  { readonly kind: 'function'; readonly function: Subprogram } | { readonly kind: 'type'; readonly subtype: Subtype };

/** For each formal, in declaration order, its associations: none when it is left out, several when it comes in parts. */
export type AssociationList = readonly (readonly Association[])[];

/** A function call or any operator, predefined ones included. */
export interface Call extends ExpressionBase {
  readonly kind: 'call';
  readonly callee: Subprogram;
  readonly arguments: AssociationList;
  /** The protected object of a method call; absent for a call from within the same protected body. */
  readonly receiver?: Expression;
}

export type Choice =
  | { readonly kind: 'value'; readonly value: Expression }
  | { readonly kind: 'range'; readonly range: Range }
  | { readonly kind: 'others' };

export interface ArrayAssociation {
  /** Empty when positional. */
  readonly choices: readonly Choice[];
  /** Before the last dimension, an array aggregate of the next dimension or a string literal. */
  readonly value: Expression;
  /** VHDL-2008: the value has the aggregate's own type and stands for a run of elements. */
  readonly isSlice?: boolean;
}

export interface ArrayAggregate extends ExpressionBase {
  readonly kind: 'array-aggregate';
  /** Counted from 0; above 0 only in the rows of a multi-dimensional aggregate. */
  readonly dimension: number;
  readonly associations: readonly ArrayAssociation[];
}

export interface RecordAggregate extends ExpressionBase {
  readonly kind: 'record-aggregate';
  /** One for each field, in declaration order. */
  readonly fields: readonly Expression[];
}

export interface Qualified extends ExpressionBase {
  readonly kind: 'qualified';
  readonly subtype: Subtype;
  readonly operand: Expression;
}

export interface Conversion extends ExpressionBase {
  readonly kind: 'conversion';
  readonly subtype: Subtype;
  readonly operand: Expression;
}

export interface Allocator extends ExpressionBase {
  readonly kind: 'allocator';
  readonly subtype: Subtype;
  /** The qualified expression of `new t'(...)`. */
  readonly initial?: Expression;
}

/** What an attribute such as `'left` or `'range` is taken of. */
export type BoundsPrefix =
  { readonly kind: 'subtype'; readonly subtype: Subtype } | { readonly kind: 'value'; readonly value: Expression };

/** Of a scalar subtype, or of one dimension of an array or array subtype. */
export interface BoundsAttribute extends ExpressionBase {
  readonly kind: 'bounds-attribute';
  readonly attribute: 'left' | 'right' | 'low' | 'high' | 'length' | 'ascending';
  readonly prefix: BoundsPrefix;
  /** Counted from 0. */
  readonly dimension: number;
}

export interface ScalarAttribute extends ExpressionBase {
  readonly kind: 'scalar-attribute';
  readonly attribute: 'image' | 'value' | 'pos' | 'val' | 'succ' | 'pred' | 'leftof' | 'rightof';
  readonly prefix: Subtype;
  readonly argument: Expression;
}

export interface SignalAttribute extends ExpressionBase {
  readonly kind: 'signal-attribute';
  readonly attribute: 'event' | 'active' | 'last_event' | 'last_active' | 'last_value' | 'driving' | 'driving_value';
  readonly prefix: Expression;
}

/** An attribute that is itself a signal. */
export interface ImplicitSignal extends ExpressionBase {
  readonly kind: 'implicit-signal';
  readonly attribute: 'delayed' | 'stable' | 'quiet' | 'transaction';
  readonly prefix: Expression;
  readonly delay?: Expression;
}

/** `'simple_name` becomes a string literal, and a user-defined attribute the name of its constant. */
export interface PathAttribute extends ExpressionBase {
  readonly kind: 'path-attribute';
  readonly attribute: 'path_name' | 'instance_name';
  /** The nearest region around the prefix that has a place in the hierarchy, or the prefix when it is such a region. */
  readonly region: Region;
  /** What follows the path of the region and its colon: `s`, `proc:v`, or nothing for the region itself. */
  readonly suffix: string;
}

/** `<< signal .tb.dut.s : t >>`. One that leads into a package is already an ordinary name. */
export interface ExternalName extends ExpressionBase {
  readonly kind: 'external';
  readonly class: 'constant' | 'signal' | 'variable';
  readonly subtype: Subtype;
  /** An absolute path begins with the name of the top entity. */
  readonly absolute: boolean;
  /** How many `^.` begin a relative path, which starts at the nearest concurrent region around the name. */
  readonly levelsUp: number;
  /** Labels, with an index on a for generate, and last the object's name. */
  readonly steps: readonly { readonly name: string; readonly index?: Expression }[];
}

export type Expression =
  | Literal
  | StringLiteral
  | NullLiteral
  | ObjectName
  | IndexedName
  | SliceName
  | FieldName
  | Dereference
  | Call
  | ArrayAggregate
  | RecordAggregate
  | Qualified
  | Conversion
  | Allocator
  | BoundsAttribute
  | ScalarAttribute
  | SignalAttribute
  | ImplicitSignal
  | PathAttribute
  | ExternalName;

interface RangeBase {
  readonly span: Span;
  readonly type: Type;
  readonly staticness: Staticness;
}

export type Range =
  | (RangeBase & {
      readonly kind: 'bounds';
      readonly left: Expression;
      readonly right: Expression;
      readonly ascending: boolean;
    })
  /** `'range`, or `'reverse_range`. */
  | (RangeBase & {
      readonly kind: 'attribute';
      readonly prefix: BoundsPrefix;
      readonly dimension: number;
      readonly reverse: boolean;
    })
  /** A discrete range given as a subtype indication. */
  | (RangeBase & { readonly kind: 'subtype'; readonly subtype: Subtype });
