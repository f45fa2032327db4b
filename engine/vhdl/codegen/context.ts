/** What each part of the compiler is given: where code goes, what names mean, and a way back into the whole. */
import type { Span } from '../../core/source.ts';
import type { Declaration, Expression, Loop, Range, Statement, Subprogram, Subtype } from '../model/index.ts';
import type { Code } from './code.ts';
import type { Word } from './operand.ts';
import type { Program } from './program.ts';
import type { Scope } from './scope.ts';
import type { Bounds, ScalarRange, Shape } from './shape.ts';
import type { Place, Scalar, Value } from './value.ts';

export interface Surroundings {
  readonly code: Code;
  readonly scope: Scope;
  /** For each enclosing loop, the JavaScript that leaves it and that goes on to its next turn. */
  readonly loops?: ReadonlyMap<Loop, { readonly exit: string; readonly next: string }>;
  /** How the enclosing subprogram returns. */
  readonly leave?: (context: Context, value?: Expression) => never;
  readonly mayWait?: boolean;
  /** In a body of the standard libraries, whose faults are laid at the user's call. */
  readonly inLibrary?: boolean;
  /** The code will be run once, straight away, so there is no point in folding calls in it. */
  readonly runsOnce?: boolean;
}

export interface Context extends Surroundings {
  readonly program: Program;
  with(changes: Partial<Surroundings>): Context;
  /** `target` gives aggregates and string literals their bounds; the value is not converted to it. */
  value(expression: Expression, target?: Shape): Value;
  /** The value converted to a shape, with the checks that this takes. */
  valueAs(expression: Expression, target: Shape, subject?: string): Value;
  scalar(expression: Expression): Scalar;
  /** The object that a name denotes; for any other expression, its value in memory. */
  place(expression: Expression): Place;
  shape(subtype: Subtype): Shape;
  range(range: Range): ScalarRange;
  bounds(range: Range): Bounds;
  /** Calls a function on values, which are first converted to the subtypes of its parameters. */
  callWith(callee: Subprogram, values: readonly Value[], span: Span): Value;
  statements(statements: readonly Statement[]): void;
  declare(declarations: readonly Declaration[]): void;
  /** The index by which generated code names a span. */
  site(span: Span): Word;
}
