/** Operators, which are calls with their own notation (clause 9.2). */
import type { Span } from '../../../core/source.ts';
import type { Association, Expression } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, fail, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { operatorHint, placesOf } from '../suggestions.ts';
import { denoted, type Callable } from '../symbols.ts';
import { UNIVERSAL_INTEGER } from '../types/classes.ts';
import { associateValue } from './associations.ts';
import { finishCall } from './calls.ts';
import { operandOf } from './meanings.ts';
import { abandonIfIncomplete, costAs, describeOperand, NO_FIT, type Operand, type TypedReading } from './readings.ts';

export function operatorReadings(
  context: Context,
  name: string,
  operands: readonly Operand[],
  span: Span,
): TypedReading[] {
  const readings: TypedReading[] = [];
  for (const symbol of context.scope.lookup(name)) {
    const callee = denoted(symbol);
    if (callee.kind === 'broken') abandon();
    if (callee.kind !== 'subprogram' || !callee.result || callee.parameters.length !== operands.length) continue;
    let cost = costAs(operands[0], callee.parameters[0].subtype.type);
    if (cost !== NO_FIT && operands.length > 1) cost += costAs(operands[1], callee.parameters[1].subtype.type);
    if (cost === NO_FIT) continue;
    const { type } = callee.result;
    const isConvertible = type === UNIVERSAL_INTEGER && callee.parameters[0].subtype.type.kind === 'physical';
    readings.push({
      type,
      cost,
      isConvertible,
      overload: callee,
      build: () => buildOperation(context, callee, operands, span),
    });
  }
  return readings;
}

function buildOperation(context: Context, callee: Callable, operands: readonly Operand[], span: Span): Expression {
  const list: Association[][] = [];
  for (let position = 0; position < operands.length; position++) {
    list.push([associateValue(context, callee.parameters[position], operands[position])]);
  }
  return finishCall(context, callee, list, span);
}

export function operationReadings(context: Context, syntax: Syntax.Operation): TypedReading[] {
  const { name } = syntax.operator;
  const operands: Operand[] = [];
  for (const operand of syntax.operands) operands.push(operandOf(context, operand));
  const readings = operatorReadings(context, name, operands, syntax.span);
  if (readings.length > 0) return readings;

  abandonIfIncomplete(context);
  const takesOne = (callee: Callable): boolean =>
    callee.parameters.length === operands.length &&
    operands.some(({ readings }, position) =>
      readings.some(({ type }) => type === callee.parameters[position].subtype.type),
    );
  const nearMisses = context.scope
    .lookup(name)
    .map(denoted)
    .filter((symbol): symbol is Callable => symbol.kind === 'subprogram' && takesOne(symbol));
  const message = say.noOperator(name, operands.map(describeOperand), operatorHint(name, operands));
  return fail(context, syntax.operator, message, placesOf(nearMisses));
}
