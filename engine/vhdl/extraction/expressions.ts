/** Expressions, as values and the logic that computes them. */
import type { BoundsAttribute, Expression, ScalarAttribute, ScalarType } from '../model/index.ts';
import { arrayAggregate, stringValue } from './aggregates.ts';
import { callFunction } from './calls.ts';
import { at, located, type Context } from './context.ts';
import { converted, evaluateAs } from './conversions.ts';
import { signalAttribute } from './edges.ts';
import { Unsupported } from './failures.ts';
import { add, clip } from './numbers.ts';
import { placeOf, read } from './places.ts';
import { atPosition, boundsOfRange, intervalOf, positionOf } from './shapes.ts';
import { baseRange, rangeOfPrefix, shapeOf, typeShape } from './subtypes.ts';
import { bit, known, type RecordShape, type ScalarShape, type Shape, type Value } from './values.ts';

function boundsAttribute(context: Context, { attribute, prefix, dimension }: BoundsAttribute): Value {
  const { b } = context;
  const range = rangeOfPrefix(context, prefix, dimension);
  if (attribute === 'length') return known(boundsOfRange(b, range).length);
  if (attribute === 'ascending') return bit(range.ascending ? b.high : b.low);
  return attribute === 'left' || attribute === (range.ascending ? 'low' : 'high') ? range.left : range.right;
}

function scalarAttribute(context: Context, { attribute, prefix, argument }: ScalarAttribute): Value {
  const { b } = context;
  if (attribute === 'image' || attribute === 'value')
    throw new Unsupported(`the attribute '${attribute} has no meaning in hardware`);
  const position = positionOf(b, evaluate(context, argument), argument.type);
  if (attribute === 'pos') return position;
  const forwards = (shapeOf(context, prefix) as ScalarShape).ascending ? 1 : -1;
  const distance = { val: 0, succ: 1, pred: -1, rightof: forwards, leftof: -forwards }[attribute];
  const all = intervalOf(b, baseRange(context, prefix.type as ScalarType));
  return atPosition(b, clip(b, add(b, position, known(distance)), all), prefix.type);
}

function valueOf(context: Context, expression: Expression, hint?: Shape): Value {
  const { b } = context;
  switch (expression.kind) {
    case 'literal':
      if (expression.type.kind === 'real') return { kind: 'real', value: Number(expression.value) };
      return atPosition(b, known(expression.value), expression.type);
    case 'string':
      return stringValue(context, expression, hint);
    case 'object':
    case 'index':
    case 'slice':
    case 'field': {
      const place = placeOf(context, expression);
      at(context, expression.span);
      return read(context, place, expression.span);
    }
    case 'call':
      return callFunction(context, expression);
    case 'array-aggregate':
      return arrayAggregate(context, expression, hint);
    case 'record-aggregate': {
      const { fields } = (hint?.type === expression.type ? hint : typeShape(context, expression.type)) as RecordShape;
      return {
        kind: 'record',
        items: expression.fields.map((field, index) => evaluateAs(context, field, fields[index])),
      };
    }
    case 'qualified':
      return evaluateAs(context, expression.operand, shapeOf(context, expression.subtype));
    case 'conversion':
      return converted(context, evaluate(context, expression.operand), shapeOf(context, expression.subtype));
    case 'bounds-attribute':
      return boundsAttribute(context, expression);
    case 'scalar-attribute':
      return scalarAttribute(context, expression);
    case 'signal-attribute':
    case 'implicit-signal':
      return signalAttribute(context, expression);
    case 'path-attribute':
      throw new Unsupported(`the attribute '${expression.attribute} has no meaning in hardware`);
    case 'external':
      throw new Unsupported('an external name is not a connection');
    default:
      throw new Unsupported('an access type is not hardware');
  }
}

export function evaluate(context: Context, expression: Expression, hint?: Shape): Value {
  try {
    return valueOf(context, expression, hint);
  } catch (error) {
    throw located(context, error, expression.span);
  }
}
