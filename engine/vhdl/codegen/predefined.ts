/** Chooses the code for each implicitly declared function. */
import type { Call, Expression } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { LOGIC_1 } from '../runtime/logic.ts';
import { GATES, type Gate } from '../runtime/vectors.ts';
import {
  concatenate,
  equalComposites,
  lengthOfValue,
  logicalOnArrays,
  orderArrays,
  shiftArray,
  type Shift,
} from './array-operators.ts';
import type { Context } from './context.ts';
import { checkLength } from './faults.ts';
import { applyLogic, isHigh, isLogicFunction } from './logic-tables.ts';
import { compileMessages } from './messages.ts';
import { bitAnd, bitOr, bitXor, both, choose, compare, js, not, type Operand, type Test } from './operand.ts';
import { absolute, arithmetic, exclusiveOr, extreme, negate, RELATIONS, shortCircuit } from './scalar-operators.ts';
import { boundsWords, highOf, isLogic, lowOf, withBoundsWords, type ScalarShape } from './shape.ts';
import { hasEvent } from './signal-attributes.ts';
import { elementOf, inMemory, loadScalar } from './storage.ts';
import { predefinedString } from './strings.ts';
import { arrayShapeOf, scalar, scalarIn, testOf, truth, wordOf } from './value.ts';
import type { Composite, Scalar, Stored, Value } from './value.ts';

export const SHIFTS: Readonly<Record<string, Shift | undefined>> = {
  sll: { fill: 'zero', leftwards: true },
  srl: { fill: 'zero', leftwards: false },
  sla: { fill: 'edge', leftwards: true },
  sra: { fill: 'edge', leftwards: false },
  rol: { fill: 'rotate', leftwards: true },
  ror: { fill: 'rotate', leftwards: false },
};

export const isGate = (name: string): name is Gate => (GATES as readonly string[]).includes(name);
const SHORT_CIRCUITS = new Set(['and', 'or', 'nand', 'nor']);

/** Combines the elements of one array, or of two of the same length, from the left. */
function fold(
  context: Context,
  arrays: readonly Composite[],
  start: Operand,
  step: (sofar: Scalar, elements: Scalar[]) => Scalar,
): string {
  const { code } = context;
  const stored = arrays.map((array) => inMemory(context, array));
  const result = code.variable(start);
  code.repeat(lengthOfValue(arrays[0]), (i) => {
    const elements = stored.map((array) => loadScalar(code, elementOf(array, i)));
    code.emit(js`${result} = ${step(scalar(result), elements).code};`);
  });
  return result;
}

function reduce(context: Context, gate: Gate, array: Composite): Scalar {
  const combine = gate.endsWith('and') ? bitAnd : gate.startsWith('x') ? bitXor : bitOr;
  const result = fold(context, [array], combine === bitAnd ? 1 : 0, (sofar, [next]) =>
    scalar(combine(wordOf(sofar), wordOf(next))),
  );
  return scalar(bitXor(result, gate.startsWith('n') || gate === 'xnor' ? 1 : 0), 0, 1);
}

/** `?=` on two scalars or two arrays of `bit` or `std_ulogic`. */
export function match(context: Context, a: Value, b: Value, logic: boolean): Scalar {
  if (a.kind === 'scalar' || b.kind === 'scalar') {
    return logic
      ? applyLogic(context, '?=', a as Scalar, b as Scalar)
      : truth(compare((a as Scalar).code, '===', (b as Scalar).code));
  }
  if (!logic) return truth(equalComposites(context, a, b));
  const step = (sofar: Scalar, [x, y]: Scalar[]): Scalar =>
    applyLogic(context, 'and', sofar, applyLogic(context, '?=', x, y));
  return scalar(fold(context, [a, b], LOGIC_1, step), 0, LOGIC_1);
}

function matchingOperator(context: Context, call: Call, name: string, [a, b]: readonly Value[]): Scalar {
  const logic = isLogic(call.type);
  if (a.kind === 'scalar' && b.kind === 'scalar') {
    if (logic && isLogicFunction(name)) return applyLogic(context, name, a, b);
    return truth(compare(a.code, RELATIONS[name.slice(1)] ?? '===', b.code));
  }
  checkLength(context, lengthOfValue(b), lengthOfValue(a), call.span);
  const matched = match(context, a, b, logic);
  if (name === '?=') return matched;
  return logic ? applyLogic(context, 'not', matched) : truth(not(testOf(matched)));
}

function relate(context: Context, name: string, a: Value, b: Value): Test {
  const relation = RELATIONS[name] ?? '===';
  if (a.kind === 'scalar' || b.kind === 'scalar') return compare((a as Scalar).code, relation, (b as Scalar).code);
  if (name !== '=' && name !== '/=') return compare(orderArrays(context, a, b), relation, 0);
  const equal = equalComposites(context, a, b);
  return name === '=' ? equal : not(equal);
}

function extremeOf(context: Context, name: 'minimum' | 'maximum', [a, b]: readonly Value[]): Value {
  if (a.kind === 'scalar') return extreme(context, name, a, b as Scalar);
  if (!b) {
    const element = arrayShapeOf(a).element as ScalarShape;
    const start = name === 'minimum' ? highOf(element.range) : lowOf(element.range);
    return scalarIn(
      fold(context, [a], start, (sofar, [next]) => extreme(context, name, sofar, next)),
      element,
    );
  }
  const { code } = context;
  const [left, right] = [a, b].map((value) => inMemory(context, value as Composite));
  const takesLeft = code.pin(compare(orderArrays(context, left, right), name === 'minimum' ? '<' : '>', 0));
  const rightWords = boundsWords(right.shape);
  const words = boundsWords(left.shape).map((word, i) => code.pin(choose(takesLeft, word, rightWords[i])));
  const shape = withBoundsWords(left.shape, words);
  return { kind: 'stored', shape, address: code.pin(choose(takesLeft, left.address, right.address)) };
}

function logical(context: Context, call: Call, gate: Gate, operands: readonly Value[]): Value {
  const [a, b] = operands;
  if (call.type.kind === 'array') return logicalOnArrays(context, gate, operands, call.span);
  if (a.kind !== 'scalar') return reduce(context, gate, a);
  return gate === 'not' ? truth(not(testOf(a))) : exclusiveOr(gate, a, b as Scalar);
}

function edge(context: Context, name: string, signal: Expression): Scalar {
  const place = context.place(signal) as Stored;
  const level = testOf(loadScalar(context.code, place));
  return truth(both(name === 'rising_edge' ? level : not(level), hasEvent(context, place)));
}

export function lowerPredefined(context: Context, call: Call): Value {
  const { callee, span, type } = call;
  const name = callee.predefined ?? '';
  const actuals = call.arguments.map((parts, i) => (parts[0]?.actual ?? callee.parameters[i].value) as Expression);
  if (name === '&') return concatenate(context, call);
  if (name === 'rising_edge' || name === 'falling_edge') return edge(context, name, actuals[0]);
  if (SHORT_CIRCUITS.has(name) && actuals.length === 2 && type.kind !== 'array') {
    return shortCircuit(context, name, actuals[0], actuals[1]);
  }
  const operands = actuals.map((actual) => context.value(actual));
  const [a, b] = operands as Scalar[];
  const operation = { context, type, span };
  const shift = SHIFTS[name];
  if (RELATIONS[name]) return truth(relate(context, name, a, b));
  if (isGate(name)) return logical(context, call, name, operands);
  if (shift) return shiftArray(context, operands[0] as Composite, shift, b, arrayShapeOf(a));
  if (name.startsWith('to_')) {
    return predefinedString(context, {
      name,
      result: type,
      types: actuals.map((actual) => actual.type),
      operands,
      span,
    });
  }
  switch (name) {
    case '+':
    case '-':
      if (b) return arithmetic(operation, name, a, b, false);
      return name === '+' ? a : negate(operation, a);
    case '*':
    case '/':
    case 'mod':
    case 'rem':
    case '**':
      return arithmetic(
        operation,
        name,
        a,
        b,
        actuals.some((actual) => actual.type.kind === 'real'),
      );
    case 'abs':
      return absolute(operation, a);
    case 'minimum':
    case 'maximum':
      return extremeOf(context, name, operands);
    case '??':
      return isLogic(actuals[0].type) ? truth(isHigh(a)) : a;
    case 'endfile':
      return scalar(context.code.compute('endOfFile', a.code, context.site(span)), 0, 1);
    default:
      if (name.startsWith('?')) return matchingOperator(context, call, name, operands);
      throw new Fault(compileMessages.unsupported(`the predefined function ${name}`), span);
  }
}
