/** The attributes of types, arrays and named entities. */
import type { BoundsAttribute, PathAttribute, ScalarAttribute } from '../model/index.ts';
import type { Context } from './context.ts';
import { checkRange, typeIndex } from './faults.ts';
import { choose, isNonZero } from './operand.ts';
import { arithmetic } from './scalar-operators.ts';
import { highOf, INT_MAX, lowOf, scalarShape, type ScalarShape } from './shape.ts';
import { constantString, imageString, stringOperands } from './strings.ts';
import { countRange, dimensionOf, prefixShape } from './subtypes.ts';
import { scalar, scalarIn, truth, type Scalar, type Stored, type Value } from './value.ts';

export function lowerBoundsAttribute(context: Context, expression: BoundsAttribute): Scalar {
  const { attribute, prefix, dimension, type } = expression;
  const range = dimensionOf(prefixShape(context, prefix), dimension, expression);
  if (attribute === 'ascending') return truth(isNonZero(range.ascending));
  if (attribute === 'length') return scalar('length' in range ? range.length : countRange(range), 0, INT_MAX);
  const end = attribute === 'low' ? lowOf(range) : attribute === 'high' ? highOf(range) : range[attribute];
  return scalarIn(end, scalarShape(type));
}

const POSITIONS = { kind: 'integer', name: 'universal_integer', bits: 64, universal: true } as const;

export function lowerScalarAttribute(
  context: Context,
  { attribute, prefix, argument, span, type }: ScalarAttribute,
): Value {
  const shape = context.shape(prefix) as ScalarShape;
  if (attribute === 'value') {
    const text = stringOperands(context, context.value(argument));
    const parsed = context.code.compute('parseImage', typeIndex(context, shape.type), ...text, context.site(span));
    return checkRange(context, scalar(parsed), shape, span);
  }
  const value = context.scalar(argument);
  if (attribute === 'image') return imageString(context, type, 'imageOf', shape.type, value);
  if (attribute === 'pos') return value;
  if (attribute === 'val') return checkRange(context, value, shape, span);
  const rightwards = choose(isNonZero(shape.range.ascending), 1, -1);
  const step = attribute === 'succ' || attribute === 'pred' ? scalar(1) : scalar(rightwards, -1, 1);
  const operator = attribute === 'succ' || attribute === 'rightof' ? '+' : '-';
  const start = checkRange(context, value, shape, span);
  return checkRange(context, arithmetic({ context, type: POSITIONS, span }, operator, start, step, false), shape, span);
}

export function lowerPathAttribute(context: Context, { attribute, region, suffix, type }: PathAttribute): Stored {
  const inLibrary = 'library' in region ? `:${region.library}:${region.name}` : `:${region.name}`;
  const names = context.scope.get(region);
  const prefix = (attribute === 'path_name' ? names?.path : names?.instancePath) ?? inLibrary;
  return constantString(context, type, `${prefix}:${suffix}`);
}
