/** Operators, which are calls with their own notation (clause 9.2). */
import type { Span } from '../../../core/source.ts';
import type { Association, Expression, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, fail, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { operatorHint, placesOf } from '../suggestions.ts';
import { denoted, type Callable, type Declared } from '../symbols.ts';
import { isUniversal, UNIVERSAL_INTEGER } from '../types/classes.ts';
import { associateValue } from './associations.ts';
import { finishCall } from './calls.ts';
import { abandonIfIncomplete, costAs, describeOperand, NO_FIT, type Operand, type TypedReading } from './readings.ts';

interface Operator {
  readonly callee: Callable;
  readonly left: Type;
  readonly right: Type | undefined;
  readonly result: Type;
}

const operatorTables = new WeakMap<readonly Declared[], readonly Operator[]>();

function operatorOf(symbol: Declared): Operator | undefined {
  const callee = denoted(symbol);
  if (callee.kind === 'broken') abandon();
  if (callee.kind !== 'subprogram' || !callee.result) return undefined;
  const { parameters } = callee;
  if (parameters.length === 0 || parameters.length > 2) return undefined;
  return { callee, left: parameters[0].subtype.type, right: parameters[1]?.subtype.type, result: callee.result.type };
}

/** An operator has up to hundreds of overloads, and all are tried at each use, so their types are kept at hand. */
function operatorsAmong(symbols: readonly Declared[]): readonly Operator[] {
  let operators = operatorTables.get(symbols);
  if (!operators) {
    operators = symbols.map(operatorOf).filter((operator) => operator !== undefined);
    operatorTables.set(symbols, operators);
  }
  return operators;
}

export function operatorReadings(
  context: Context,
  name: string,
  operands: readonly Operand[],
  span: Span,
): TypedReading[] {
  const readings: TypedReading[] = [];
  const operators = operatorsAmong(context.scope.lookup(name));
  const isUnary = operands.length === 1;
  let lastLeft: Type | undefined;
  let leftCost = NO_FIT;
  for (let index = 0; index < operators.length; index++) {
    const operator = operators[index];
    if (isUnary !== (operator.right === undefined)) continue;
    if (operator.left !== lastLeft) leftCost = costAs(operands[0], (lastLeft = operator.left));
    const cost = operator.right && leftCost !== NO_FIT ? leftCost + costAs(operands[1], operator.right) : leftCost;
    if (cost !== NO_FIT) readings.push(readingOf(context, operator, cost, operands, span));
  }
  return readings;
}

function readingOf(
  context: Context,
  { callee, left, result }: Operator,
  cost: number,
  operands: readonly Operand[],
  span: Span,
): TypedReading {
  const isConvertible = result === UNIVERSAL_INTEGER && left.kind === 'physical';
  return {
    type: result,
    cost,
    isConvertible,
    overload: callee,
    build: () => buildOperation(context, callee, operands, span),
  };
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
  for (const operand of syntax.operands) operands.push(context.operandOf(operand));
  const readings = operatorReadings(context, name, operands, syntax.span);
  if (readings.length > 0) return readings;

  abandonIfIncomplete(context);
  const takesOne = (callee: Callable): boolean =>
    callee.parameters.length === operands.length &&
    operands.some(({ readings }, position) =>
      readings.some(({ type }) => type === callee.parameters[position].subtype.type && !isUniversal(type)),
    );
  const nearMisses = context.scope
    .lookup(name)
    .map(denoted)
    .filter((symbol): symbol is Callable => symbol.kind === 'subprogram' && takesOne(symbol));
  const message = say.noOperator(name, operands.map(describeOperand), operatorHint(name, operands));
  return fail(context, syntax.operator, message, placesOf(nearMisses));
}
