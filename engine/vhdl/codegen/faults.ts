/** Emits the checks that the language demands. */
import type { Span } from '../../core/source.ts';
import type { Type } from '../model/index.ts';
import { PLAIN_FAULTS, type PlainFault } from '../runtime/checks.ts';
import type { Context } from './context.ts';
import { choose, compare, either, isKnown, isNonZero, not, type Operand, type Test, type Word } from './operand.ts';
import { highOf, lowOf, scalarShape, type ScalarRange, type ScalarShape } from './shape.ts';
import { pinScalar, scalar, scalarIn, type Scalar } from './value.ts';

export const typeIndex = (context: Context, type: Type): number => context.program.runtime.types.indexOf(type);
export const textIndex = (context: Context, text: string): number => context.program.runtime.texts.indexOf(text);
export const rangeOperands = ({ left, right, ascending }: ScalarRange): Operand[] => [left, right, ascending];

export function checkPlain(context: Context, failing: Test, fault: PlainFault, span: Span): void {
  context.code.check(failing, 'plainFault', () => [context.site(span), PLAIN_FAULTS.indexOf(fault)]);
}

export function checkLength(context: Context, actual: Word, expected: Word, span: Span): void {
  const differs = actual === expected ? false : compare(actual, '!==', expected);
  context.code.check(differs, 'lengthFault', () => [context.site(span), actual, expected]);
}

/** Whether a value lies outside a range. The value must be pinned unless the answer is `false`. */
export function isOutside(value: Scalar, range: ScalarRange): Test {
  const low = lowOf(range);
  const high = highOf(range);
  if (isKnown(value.code) && isKnown(low) && isKnown(high)) return value.code < low || value.code > high;
  const below = isKnown(low) && value.low >= Number(low) ? false : compare(value.code, '<', low);
  const above = isKnown(high) && value.high <= Number(high) ? false : compare(value.code, '>', high);
  return either(below, above);
}

/** Checks that a value belongs to a scalar subtype. `subject` names what it is meant for. */
export function checkRange(context: Context, value: Scalar, shape: ScalarShape, span: Span, subject?: string): Scalar {
  const { type } = shape;
  if (type.kind === 'access' || type.kind === 'file' || isOutside(value, shape.range) === false) return value;
  const pinned = pinScalar(context.code, value);
  context.code.check(isOutside(pinned, shape.range), 'rangeFault', () => [
    context.site(span),
    textIndex(context, subject ?? `subtype ${shape.name ?? type.name}`),
    typeIndex(context, type),
    pinned.code,
    ...rangeOperands(shape.range),
  ]);
  const allowed = scalarIn(pinned.code, shape);
  return scalar(pinned.code, Math.max(value.low, allowed.low), Math.min(value.high, allowed.high));
}

export function isNullRange({ left, right, ascending }: ScalarRange): Test {
  return choose(isNonZero(ascending), compare(left, '>', right), compare(left, '<', right));
}

/** Checks that a constraint is compatible with the subtype that it narrows. */
export function checkWithin(context: Context, inner: ScalarRange, outer: ScalarShape, span: Span): void {
  const ends = [inner.left, inner.right].map((end) => scalarIn(end, scalarShape(outer.type)));
  if (ends.every((end) => isOutside(end, outer.range) === false)) return;
  context.code.when(not(isNullRange(inner)), () => {
    for (const end of ends) checkRange(context, end, outer, span);
  });
}
