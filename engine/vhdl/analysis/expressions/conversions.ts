/** Type conversions, qualified expressions and allocators (clauses 9.3.5 to 9.3.7). */
import type { Expression, Qualified, Subtype, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, report, since, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { conversionHint } from '../suggestions.ts';
import { areCloselyRelated, isScalar, typeName } from '../types/classes.ts';
import { resolveSubtype, resolveTypeMark } from '../types/indications.ts';
import { isFullyConstrained } from '../types/subtypes.ts';
import { scalarBounds } from './evaluation.ts';
import { checkWithin } from './fitting.ts';
import { checkRead } from './objects.ts';
import type { Reading } from './readings.ts';
import { buildAlone, resolveInto } from './resolution.ts';
import { subtypeStaticness, weaker } from './staticness.ts';

export function typeConversion(context: Context, subtype: Subtype, syntax: Syntax.Application): Expression {
  const { type } = subtype;
  const [first] = syntax.arguments;
  if (syntax.arguments.length > 1 || first.formal) fail(context, syntax, say.conversionTakesOneOperand());
  const source = context.operandOf(first.actual);
  if (!source.readings[0].type) {
    fail(context, first, say.conversionOfUntyped(source.readings[0].description, subtype.name ?? typeName(type)));
  }
  const operand = checkRead(context, buildAlone(context, source));
  if (!areCloselyRelated(operand.type, type, since(context, '08'))) {
    fail(context, syntax, say.notCloselyRelated(typeName(operand.type), typeName(type), conversionHint(source, type)));
  }
  const staticness = weaker(operand.staticness, subtypeStaticness(subtype));
  const conversion: Expression = { kind: 'conversion', span: syntax.span, type, staticness, subtype, operand };
  if (isScalar(type)) checkWithin(context, conversion, scalarBounds(subtype));
  return conversion;
}

export function qualifiedExpression(context: Context, syntax: Syntax.Qualified): Qualified {
  const subtype = resolveTypeMark(context, syntax.mark);
  const operand = resolveInto(context, syntax.operand, subtype);
  const staticness = weaker(operand.staticness, subtypeStaticness(subtype));
  return { kind: 'qualified', span: syntax.span, type: subtype.type, staticness, subtype, operand };
}

export function allocatorReading(context: Context, { operand, span }: Syntax.Allocator): Reading {
  const initial = operand.kind === 'qualified' ? qualifiedExpression(context, operand) : undefined;
  const subtype = initial?.subtype ?? resolveSubtype(context, operand);
  if (operand.kind === 'subtype-indication') {
    if (!isFullyConstrained(subtype)) report(context, operand, say.allocatorUnconstrained());
    if (operand.resolution || operand.range) report(context, operand, say.allocatorConstraint());
  }
  return {
    cost: 0,
    description: `an allocator of ${typeName(subtype.type)}`,
    accepts: (type) => type.kind === 'access' && type.designated.type === subtype.type,
    build: (type: Type) => ({ kind: 'allocator', span, type, staticness: 'none', subtype, initial }),
  };
}
