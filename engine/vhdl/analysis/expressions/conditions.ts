/** Conditions (clause 9.2.9). */
import type { Expression } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, since, standardType, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { isBit, isStdUlogic } from '../types/classes.ts';
import { operatorReadings } from './operators.ts';
import { costAs, describeOperand, NO_FIT } from './readings.ts';
import { readAs } from './resolution.ts';

/** VHDL-2008 applies `??` to a condition that is not boolean. */
export function resolveCondition(context: Context, syntax: Syntax.Expression): Expression {
  const boolean = standardType(context, 'boolean');
  const operand = context.operandOf(syntax);
  if (costAs(operand, boolean) !== NO_FIT) return readAs(context, operand, boolean);
  const readings = since(context, '08') ? operatorReadings(context, '"??"', [operand], syntax.span) : [];
  if (readings.length > 0) return readAs(context, { syntax, readings }, boolean);
  const isLogic = operand.readings.some(({ type }) => type && (isBit(type) || isStdUlogic(type)));
  return fail(context, syntax, say.notACondition(describeOperand(operand), isLogic));
}
