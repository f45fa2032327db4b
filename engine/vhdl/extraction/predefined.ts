/** The operations that come with every type. */
import type { Node } from '../../rtl/index.ts';
import type { Subprogram, Type } from '../model/index.ts';
import { roundReal } from '../runtime/arithmetic.ts';
import { joined, repeated } from './aggregates.ts';
import type { Context } from './context.ts';
import { Unsupported } from './failures.ts';
import { gate, isGate, shifted, SHIFTS } from './gates.ts';
import { absolute, add, clip, divide, multiply, power, staticValue, subtract } from './numbers.ts';
import { equal, isBefore, relate, RELATIONS } from './relations.ts';
import { choose } from './selection.ts';
import { intervalOf } from './shapes.ts';
import { baseRange, defaultBounds, typeShape } from './subtypes.ts';
import {
  bit,
  known,
  vector,
  type ArrayShape,
  type Bit,
  type List,
  type Real,
  type Value,
  type Vector,
  type Whole,
} from './values.ts';

const REAL_OPERATORS: Readonly<Record<string, (x: number, y: number) => number>> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '/': (x, y) => x / y,
  '**': (x, y) => x ** y,
  abs: (_, y) => Math.abs(y),
};

const WHOLE_OPERATORS: Readonly<Record<string, typeof add | undefined>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '**': power,
};

export function realOf(value: Value): number {
  return value.kind === 'real' ? value.value : Number(staticValue(value as Whole, 'a real number'));
}

function realArithmetic(operator: string, operands: readonly Value[], type: Type): Real | Whole {
  const [x, y] = operands.length === 1 ? [0, realOf(operands[0])] : operands.map(realOf);
  const value = REAL_OPERATORS[operator](x, y);
  if (!Number.isFinite(value)) throw new Unsupported('a real number overflows');
  return type.kind === 'real' ? { kind: 'real', value } : known(roundReal(value));
}

function arithmetic({ b }: Context, operator: string, operands: readonly Whole[]): Whole | undefined {
  const [x, y] = operands.length === 1 ? [known(0), operands[0]] : operands;
  if (operator === '/' || operator === 'mod' || operator === 'rem') return divide(b, operator, x, y);
  if (operator === 'abs') return absolute(b, y);
  return WHOLE_OPERATORS[operator]?.(b, x, y);
}

function concatenation(context: Context, { parameters, result }: Subprogram, operands: readonly Value[]): Value {
  const shape = typeShape(context, result!.type) as ArrayShape;
  const parts = operands.map((operand, index) =>
    parameters[index].subtype.type === shape.type ? (operand as Vector | List) : repeated(context, shape, operand, 1),
  );
  const length = parts[0].bounds.length + parts[1].bounds.length;
  return length === 0 ? parts[1] : joined(context, shape, parts, defaultBounds(context, shape, length));
}

export function applyPredefined(context: Context, callee: Subprogram, operands: readonly Value[]): Value {
  const { b } = context;
  const name = callee.predefined!;
  const [x, y] = operands;
  const { type } = callee.parameters[0].subtype;
  const { type: resultType } = callee.result!;
  const shift = SHIFTS[name];
  if (RELATIONS.has(name)) return bit(relate(b, name, x, y, type));
  if (isGate(name)) return gate(b, name, operands, ({ bounds }) => bounds);
  if (shift) return vector(shifted(b, (x as Vector).node, shift, y as Whole), (x as Vector).bounds);
  if (name === '&') return concatenation(context, callee, operands);
  if (name === '??') return bit(b.plain((x as Bit).node));
  if (name === '?=') return bit(equal(b, x, y, true));
  if (name === '?/=') return bit(b.not(equal(b, x, y, true)));
  if (name.startsWith('?'))
    return bit(relate(b, name.slice(1), bit(b.plain((x as Bit).node)), bit(b.plain((y as Bit).node)), type));
  if ((name === 'minimum' || name === 'maximum') && (y || (x.kind === 'list' && x.items.length > 0))) {
    const keepsFirst = (p: Value, q: Value): Node =>
      name === 'minimum' ? isBefore(b, p, q, resultType) : isBefore(b, q, p, resultType);
    return (y ? operands : (x as List).items).reduce((best, each) => choose(b, keepsFirst(best, each), best, each));
  }
  if (operands.some(({ kind }) => kind === 'real') && Object.hasOwn(REAL_OPERATORS, name))
    return realArithmetic(name, operands, resultType);
  if (resultType.kind === 'integer' || resultType.kind === 'physical') {
    const result = arithmetic(context, name, operands as Whole[]);
    if (result) return clip(b, result, intervalOf(b, baseRange(context, resultType)));
  }
  throw new Unsupported(`"${name}" has no meaning in hardware`);
}
