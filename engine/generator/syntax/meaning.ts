/** What an expression means: a function on whole numbers, or a term for a solver. */
import { terms as T, type Term, type Type } from '../../isa/index.ts';
import { fail } from '../problems.ts';
import type { Expression } from './expression.ts';

export type Calculation = (args: readonly bigint[]) => bigint;

const MAX_SHIFT = 1024n;
const truth = (holds: boolean): bigint => (holds ? 1n : 0n);
const amount = (shift: bigint): bigint => (shift < 0n || shift > MAX_SHIFT ? MAX_SHIFT : shift);

const ON_NUMBERS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '||': (a, b) => truth(a !== 0n || b !== 0n),
  '&&': (a, b) => truth(a !== 0n && b !== 0n),
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  '<': (a, b) => truth(a < b),
  '<=': (a, b) => truth(a <= b),
  '>': (a, b) => truth(a > b),
  '>=': (a, b) => truth(a >= b),
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '<<': (a, b) => a << amount(b),
  '>>': (a, b) => a >> amount(b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
};

const onNumber = (operator: string, a: bigint): bigint => (operator === '-' ? -a : operator === '~' ? ~a : truth(!a));

/** Where a field such as `even.PFN` lies within a type. */
export function fieldOf(type: Type, path: readonly string[]): { low: number; width: number } | undefined {
  if (path.length === 0) return { low: 0, width: type.width };
  const field = type.fields?.find(({ name }) => name === path[0]);
  const inner = field && fieldOf(field.type, path.slice(1));
  return inner && { low: field.low + inner.low, width: inner.width };
}

function sliced(whole: Calculation, low: number, width: number): Calculation {
  const [shift, mask] = [BigInt(low), T.ones(width)];
  return low ? (args) => (whole(args) >> shift) & mask : (args) => whole(args) & mask;
}

/** `type` gives the fields of the parameter `value`. */
export function calculationOf(expression: Expression, parameters: readonly string[], type?: Type): Calculation {
  const inner = (part: Expression): Calculation => calculationOf(part, parameters, type);
  switch (expression.kind) {
    case 'number':
      return () => expression.value;
    case 'name': {
      const [head, ...path] = expression.name.split('.');
      const position = parameters.indexOf(head);
      const whole: Calculation = (args) => args[position];
      if (position >= 0 && path.length === 0) return whole;
      const field = position >= 0 && head === 'value' && type && fieldOf(type, path);
      if (field) return sliced(whole, field.low, field.width);
      const hint = parameters.length > 0 ? `Known here: ${parameters.join(', ')}.` : undefined;
      return fail('undeclared', `${expression.name} is not known here`, expression.span, hint);
    }
    case 'unary': {
      const operand = inner(expression.operand);
      return (args) => onNumber(expression.operator, operand(args));
    }
    case 'binary': {
      const [left, right, operate] = [inner(expression.left), inner(expression.right), ON_NUMBERS[expression.operator]];
      return (args) => operate(left(args), right(args));
    }
    case 'slice':
      return sliced(inner(expression.operand), expression.low, expression.width);
    default:
      return fail('misplaced', 'this is not a number', expression.span);
  }
}

/** A plain number takes the width of what it meets. */
export type Value = Term | bigint;

export function conditionOf(value: Value): Term {
  if (typeof value === 'bigint') return value ? T.TRUE : T.FALSE;
  return value.width === 1 ? value : T.not(T.equal(value, T.constant(1, 0)));
}

const ON_TERMS: Record<string, (a: Term, b: Term) => Term> = {
  '==': T.equal,
  '!=': (a, b) => T.not(T.equal(a, b)),
  '<': (a, b) => T.less(a, b),
  '<=': (a, b) => T.not(T.less(b, a)),
  '>': (a, b) => T.less(b, a),
  '>=': (a, b) => T.not(T.less(a, b)),
  '|': (a, b) => T.binary('or', a, b),
  '^': (a, b) => T.binary('xor', a, b),
  '&': (a, b) => T.binary('and', a, b),
  '<<': (a, b) => T.binary('shl', a, b),
  '>>': (a, b) => T.binary('lshr', a, b),
  '+': (a, b) => T.binary('add', a, b),
  '-': (a, b) => T.binary('sub', a, b),
  '*': (a, b) => T.binary('mul', a, b),
};

function combined(operator: string, a: Value, b: Value): Value {
  if (typeof a === 'bigint' && typeof b === 'bigint') return ON_NUMBERS[operator](a, b);
  if (operator === '&&') return T.all([conditionOf(a), conditionOf(b)]);
  if (operator === '||') return T.any([conditionOf(a), conditionOf(b)]);
  const widthOf = (value: Value): number =>
    typeof value === 'bigint' ? (value < 0n ? 1 : value.toString(2).length) : value.width;
  const width = Math.max(widthOf(a), widthOf(b));
  const [left, right] = [a, b].map((each) =>
    typeof each === 'bigint' ? T.constant(width, each) : T.resize(each, width),
  );
  return ON_TERMS[operator](left, right);
}

/** Values are unsigned, and the narrower side of an operator is filled with zeros. */
export function valueOf(expression: Expression, leaf: (leaf: Expression) => Value): Value {
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'unary': {
      const operand = valueOf(expression.operand, leaf);
      if (typeof operand === 'bigint') return onNumber(expression.operator, operand);
      if (expression.operator === '-') return combined('-', 0n, operand);
      return T.not(expression.operator === '!' ? conditionOf(operand) : operand);
    }
    case 'binary':
      return combined(expression.operator, valueOf(expression.left, leaf), valueOf(expression.right, leaf));
    case 'slice': {
      const { low, width, span } = expression;
      const operand = valueOf(expression.operand, leaf);
      if (typeof operand === 'bigint') return BigInt.asUintN(width, operand >> BigInt(low));
      if (low + width > operand.width) fail('out-of-range', `this value has only ${operand.width} bits`, span);
      return T.extract(operand, low, width);
    }
    default:
      return leaf(expression);
  }
}
