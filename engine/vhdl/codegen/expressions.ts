/** Lowers an expression by its kind. */
import type { AccessType, Allocator, Expression } from '../model/index.ts';
import { toLong } from '../runtime/arithmetic.ts';
import { lowerArrayAggregate, lowerRecordAggregate, lowerString } from './aggregates.ts';
import { lowerBoundsAttribute, lowerPathAttribute, lowerScalarAttribute } from './attributes.ts';
import { lowerCall } from './calls.ts';
import { convert, reshape } from './conform.ts';
import type { Context } from './context.ts';
import { denotation } from './names.ts';
import { add } from './operand.ts';
import { adoptBounds, openBounds, wordsOf, type Shape } from './shape.ts';
import { lowerSignalAttribute } from './signal-attributes.ts';
import { initialise, load, store } from './storage.ts';
import { pinValue, scalar, type Scalar, type Stored, type Value } from './value.ts';

function lowerAllocator(context: Context, { type, subtype, initial, span }: Allocator): Scalar {
  const { code } = context;
  const designated = context.shape((type as AccessType).designated);
  const value = initial && pinValue(code, context.valueAs(initial, designated));
  const given = value && value.kind !== 'scalar' ? value.shape : context.shape(subtype);
  const shape = given.kind === 'scalar' ? given : adoptBounds(designated, given);
  if (given.kind !== 'scalar') reshape(context, { kind: 'stored', shape: given, address: 0 }, designated, span);
  const header = openBounds(designated, shape);
  const pointer = code.compute('allocate', add(wordsOf(shape), header.length));
  header.forEach((word, i) => code.store(add(pointer, i), word));
  const place: Stored = { kind: 'stored', shape, address: add(pointer, header.length), fresh: true };
  if (value) store(code, place, value);
  else initialise(code, place);
  return scalar(pointer, 0);
}

export function lowerExpression(context: Context, expression: Expression, target?: Shape): Value {
  switch (expression.kind) {
    case 'literal':
      return scalar(typeof expression.value === 'bigint' ? toLong(expression.value) : expression.value);
    case 'null':
      return scalar(0);
    case 'string':
      return lowerString(context, expression, target);
    case 'array-aggregate':
      return lowerArrayAggregate(context, expression, target);
    case 'record-aggregate':
      return lowerRecordAggregate(context, expression, target);
    case 'call':
      return lowerCall(context, expression);
    case 'qualified':
      return context.valueAs(expression.operand, context.shape(expression.subtype));
    case 'conversion': {
      const { operand, subtype, span } = expression;
      return convert(context, context.value(operand), operand.type, context.shape(subtype), span);
    }
    case 'allocator':
      return lowerAllocator(context, expression);
    case 'bounds-attribute':
      return lowerBoundsAttribute(context, expression);
    case 'scalar-attribute':
      return lowerScalarAttribute(context, expression);
    case 'signal-attribute':
      return lowerSignalAttribute(context, expression);
    case 'path-attribute':
      return lowerPathAttribute(context, expression);
    case 'object':
    case 'index':
    case 'slice':
    case 'field':
    case 'dereference':
    case 'external':
    case 'implicit-signal': {
      const denoted = denotation(context, expression);
      return denoted.kind === 'stored' || denoted.kind === 'local' ? load(context.code, denoted) : denoted;
    }
  }
}
