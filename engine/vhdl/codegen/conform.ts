/** Subtype conversion and type conversion. */
import type { Span } from '../../core/source.ts';
import type { Type } from '../model/index.ts';
import type { Context } from './context.ts';
import { checkLength, checkRange, checkWithin } from './faults.ts';
import { isKnown, js } from './operand.ts';
import { adoptBounds, boundsOf, lengthOf, scalarShape } from './shape.ts';
import type { ArrayShape, ScalarShape, Shape } from './shape.ts';
import { construct, elementOf, inMemory, load, packed, store, withShape } from './storage.ts';
import { arrayShapeOf, scalar, scalarIn, type Composite, type Scalar, type Stored, type Value } from './value.ts';

function checkLengths(context: Context, actual: Shape, target: Shape, span: Span): void {
  if (actual === target) return;
  if (actual.kind === 'record' && target.kind === 'record') {
    target.fields.forEach((field, i) => checkLengths(context, actual.fields[i], field, span));
  } else if (actual.kind === 'array' && target.kind === 'array') {
    target.bounds?.forEach(({ length }, i) => checkLength(context, boundsOf(actual)[i].length, length, span));
    checkLengths(context, actual.element, target.element, span);
  }
}

/** The same memory or limbs, seen with the bounds of `target` where it has any. */
export function reshape<Kind extends Composite>(context: Context, value: Kind, target: Shape, span: Span): Kind {
  if (value.shape === target) return value;
  checkLengths(context, value.shape, target, span);
  const shape = adoptBounds(target, value.shape);
  return (value.kind === 'packed' ? packed(shape as ArrayShape, value) : withShape(value, shape)) as Kind;
}

/** The implicit conversion of a value to a subtype of its own type. */
export function conform(context: Context, value: Value, target: Shape, span: Span, subject?: string): Value {
  if (value.kind === 'scalar') return checkRange(context, value, target as ScalarShape, span, subject);
  return reshape(context, value, target, span);
}

export function toReal(value: Scalar): Scalar {
  if (isKnown(value.code)) return scalar(Number(value.code));
  const isSafe = Math.max(-value.low, value.high) <= Number.MAX_SAFE_INTEGER;
  return scalar(isSafe ? value.code : js`Number(${value.code})`, value.low, value.high);
}

export function roundToLong(context: Context, value: Scalar, span: Span): Scalar {
  const rounded = context.code.pin(context.code.pure('realToLong', value.code, context.site(span)));
  return scalar(rounded, Math.max(Math.floor(value.low), -(2 ** 63)), Math.min(Math.ceil(value.high), 2 ** 63));
}

function convertScalar(context: Context, value: Scalar, from: Type, target: ScalarShape, span: Span): Scalar {
  const wasReal = from.kind === 'real';
  const isReal = target.type.kind === 'real';
  const converted = wasReal === isReal ? value : isReal ? toReal(value) : roundToLong(context, value, span);
  const checked = checkRange(context, converted, target, span);
  // Tells the JavaScript engine that what came from a double is a small integer from here on.
  const narrows = target.storage === 'word' && scalarShape(from).storage !== 'word' && !isKnown(checked.code);
  return narrows ? { ...checked, code: js`(${checked.code} | 0)` } : checked;
}

function convertElements(context: Context, source: Stored, target: Stored, span: Span): void {
  const { code } = context;
  code.repeat(lengthOf(arrayShapeOf(source)), (offset) => {
    const from = elementOf(source, offset);
    const to = elementOf(target, offset);
    if (boundsOf(arrayShapeOf(source)).length > 1) convertElements(context, from, to, span);
    else store(code, to, convert(context, load(code, from), from.shape.type, to.shape, span));
  });
}

function hasNarrowerElements({ element: actual }: ArrayShape, { element: target }: ArrayShape): boolean {
  if (actual.kind !== 'scalar' || target.kind !== 'scalar') return false;
  const [from, to] = [actual, target].map((shape) => scalarIn('value', shape));
  return from.low < to.low || from.high > to.high;
}

function convertArray(context: Context, value: Composite, target: ArrayShape, span: Span): Composite {
  const source = arrayShapeOf(value);
  if (!target.bounds && source.type !== target.type) {
    boundsOf(source).forEach((bounds, i) => {
      checkWithin(context, bounds, context.shape(target.type.indexes[i]) as ScalarShape, span);
    });
  }
  const converted = reshape(context, value, target, span);
  if (source.element.type === target.element.type && !hasNarrowerElements(source, target)) return converted;
  const stored = inMemory(context, value);
  return construct(context, converted.shape, false, (_, place) => convertElements(context, stored, place, span));
}

/** An explicit conversion between closely related types. */
export function convert(context: Context, value: Value, from: Type, target: Shape, span: Span): Value {
  if (value.kind === 'scalar') return convertScalar(context, value, from, target as ScalarShape, span);
  return target.kind === 'array' ? convertArray(context, value, target, span) : reshape(context, value, target, span);
}
