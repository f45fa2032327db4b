/**
 * Overload resolution, going down the tree (clause 12.5): the place where an expression stands picks one of its
 * readings, which builds the model's expression.
 */
import type { Message } from '../../../core/diagnostic.ts';
import type { Expression, Subtype, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, standardType, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { conversionHint, placesOf } from '../suggestions.ts';
import { typeName } from '../types/classes.ts';
import { baseSubtype } from '../types/subtypes.ts';
import { checkFits, checkOverflow } from './fitting.ts';
import { foldedLiteral } from './literals.ts';
import { checkRead } from './objects.ts';
import {
  abandonIfIncomplete,
  cheapest,
  describeOperand,
  NO_FIT,
  readingCost,
  type Operand,
  type Reading,
} from './readings.ts';

export function theOnly<Kind extends Reading>(context: Context, { syntax }: Operand, best: readonly Kind[]): Kind {
  if (best.length === 1 || (context.instanceDepth > 0 && best.every(({ type }) => type === best[0].type)))
    return best[0];
  const overloads = best.flatMap(({ overload }) => overload ?? []);
  return fail(context, syntax, say.ambiguous(overloads[0]?.name), placesOf(overloads));
}

/** Builds the operand as a value of the type. It may be a name to assign to, so it is not yet checked for reading. */
export function buildAs(context: Context, operand: Operand, type: Type): Expression {
  const { readings, syntax } = operand;
  const isPlain = readings.length === 1 && readingCost(readings[0], type) !== NO_FIT;
  const best = isPlain ? readings : cheapest(readings, (reading) => readingCost(reading, type));
  if (best.length === 0) {
    if (readings.some(({ overload }) => overload)) abandonIfIncomplete(context);
    fail(context, syntax, mismatch(operand, type));
  }
  const reading = theOnly(context, operand, best);
  if (!reading.type) return reading.build(type);
  const built = reading.build();
  if (built.type === type) return built;
  const { span, staticness } = built;
  const conversion: Expression = {
    kind: 'conversion',
    span,
    type,
    staticness,
    subtype: baseSubtype(type),
    operand: built,
  };
  return foldedLiteral(conversion);
}

function mismatch(operand: Operand, type: Type): Message {
  const found = describeOperand(operand);
  const other = operand.readings[0].type;
  const hint = conversionHint(operand, type);
  if (found !== typeName(type) || !other) return say.typeMismatch(typeName(type), found, hint);
  return say.typeMismatch(
    type.standardName ?? type.name,
    other.standardName ?? `another type named ${other.name}`,
    hint,
  );
}

/** Builds an operand whose type must be plain from itself, given only that `isWanted` holds of it. */
export function buildAlone(context: Context, operand: Operand, isWanted?: (type: Type) => boolean): Expression {
  const typed = operand.readings.filter((reading) => reading.type !== undefined);
  if (typed.length === 0) fail(context, operand.syntax, say.typeNotEvident(describeOperand(operand)));
  const wanted = isWanted ? typed.filter(({ type }) => isWanted(type)) : typed;
  const best = wanted.length > 0 ? cheapest(wanted, ({ cost }) => cost) : typed.slice(0, 1);
  return theOnly(context, operand, best).build();
}

/** The caller must still check `isWanted`: when no reading satisfies it, one is built all the same. */
export function resolveAlone(
  context: Context,
  syntax: Syntax.Expression,
  isWanted?: (type: Type) => boolean,
): Expression {
  return checkRead(context, buildAlone(context, context.operandOf(syntax), isWanted));
}

export function readAs(context: Context, operand: Operand, type: Type): Expression {
  const value = checkRead(context, buildAs(context, operand, type));
  checkOverflow(context, value);
  return value;
}

export function resolve(context: Context, syntax: Syntax.Expression, type: Type): Expression {
  return readAs(context, context.operandOf(syntax), type);
}

/** Also checks what can already be known of the value against the subtype. */
export function resolveInto(context: Context, syntax: Syntax.Expression, subtype: Subtype): Expression {
  const value = resolve(context, syntax, subtype.type);
  checkFits(context, value, subtype);
  return value;
}

export function resolveStandard(context: Context, syntax: Syntax.Expression, typeName: string): Expression {
  return resolve(context, syntax, standardType(context, typeName));
}
