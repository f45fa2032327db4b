/** The predefined operators on scalars. Intervals decide which need a check for overflow. */
import type { Span } from '../../core/source.ts';
import type { Expression, Type } from '../model/index.ts';
import { roundToLong, toReal } from './conform.ts';
import type { Context } from './context.ts';
import { checkPlain } from './faults.ts';
import { bitAnd, bitXor, both, choose, compare, either, isKnown, isZero, js, not } from './operand.ts';
import type { Operand, Relation, Test } from './operand.ts';
import { INT_MAX, INT_MIN, scalarShape } from './shape.ts';
import { pinScalar, scalar, scalarIn, testOf, truth, wordOf, type Scalar } from './value.ts';

export const RELATIONS: Readonly<Record<string, Relation | undefined>> = {
  '=': '===',
  '/=': '!==',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

export interface Operation {
  readonly context: Context;
  readonly type: Type;
  readonly span: Span;
}

const fitsWord = ({ low, high }: Pick<Scalar, 'low' | 'high'>): boolean => low >= INT_MIN && high <= INT_MAX;
const isSafe = (low: number, high: number): boolean => Math.max(-low, high) <= Number.MAX_SAFE_INTEGER;

/** Takes an exact result, which may be too large for a type of 32 bits. */
function narrow({ context, type, span }: Operation, exact: Scalar): Scalar {
  const shape = scalarShape(type);
  if (shape.storage === 'long')
    return exact.low >= -(2 ** 63) && exact.high <= 2 ** 63 ? exact : scalarIn(exact.code, shape);
  if (fitsWord(exact)) return exact;
  const value = context.code.pin(exact.code);
  checkPlain(context, isKnown(value) ? true : `(${value} | 0) !== ${value}`, 'overflow', span);
  return scalar(js`(${value} | 0)`, Math.max(exact.low, INT_MIN), Math.min(exact.high, INT_MAX));
}

type LongName = 'addLong' | 'subtractLong' | 'multiplyLong' | 'divideLong' | 'remLong' | 'modLong' | 'powerLong';

function viaLong(operation: Operation, name: LongName, a: Scalar, b: Scalar, low = -Infinity, high = Infinity): Scalar {
  const { context, span, type } = operation;
  const site = isKnown(a.code) && isKnown(b.code) && context.inLibrary ? 0 : context.site(span);
  let exact = context.code.pure(name, a.code, b.code, site);
  if (!isKnown(exact)) exact = context.code.compute(name, a.code, b.code, context.site(span));
  const isWord = scalarShape(type).storage === 'word' && !isKnown(exact) && !isSafe(low, high);
  return narrow(operation, scalar(isWord ? js`Number(${exact})` : exact, low, high));
}

const LONG_NAMES = { '+': 'addLong', '-': 'subtractLong', '*': 'multiplyLong' } as const;

function interval(operator: keyof typeof LONG_NAMES, a: Scalar, b: Scalar): [number, number] {
  if (operator === '+') return [a.low + b.low, a.high + b.high];
  if (operator === '-') return [a.low - b.high, a.high - b.low];
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return corners.some(Number.isNaN) ? [-Infinity, Infinity] : [Math.min(...corners), Math.max(...corners)];
}

function ringOperator(operation: Operation, operator: keyof typeof LONG_NAMES, a: Scalar, b: Scalar): Scalar {
  const [low, high] = interval(operator, a, b);
  const areWords = fitsWord(a) && fitsWord(b);
  const isPlain = (areWords && scalarShape(operation.type).storage === 'word') || (areWords && isSafe(low, high));
  if (!isPlain || (isKnown(a.code) && isKnown(b.code)))
    return viaLong(operation, LONG_NAMES[operator], a, b, low, high);
  if (!fitsWord({ low, high })) return narrow(operation, scalar(js`(${a.code} ${operator} ${b.code})`, low, high));
  return scalar(
    operator === '*' ? js`Math.imul(${a.code}, ${b.code})` : js`(${a.code} ${operator} ${b.code} | 0)`,
    low,
    high,
  );
}

function nonZeroDivisor({ context, span }: Operation, divisor: Scalar): Operand {
  if (divisor.low > 0 || divisor.high < 0) return divisor.code;
  const pinned = context.code.pin(divisor.code);
  checkPlain(context, isZero(pinned), 'divisionByZero', span);
  return pinned;
}

function divide(operation: Operation, a: Scalar, b: Scalar): Scalar {
  const magnitude = Math.max(-a.low, a.high);
  const [low, high] =
    b.low > 0
      ? [Math.min(0, Math.trunc(a.low / b.low)), Math.max(0, Math.trunc(a.high / b.low))]
      : [-magnitude, magnitude];
  if (!fitsWord(a) || !fitsWord(b) || (isKnown(a.code) && isKnown(b.code)))
    return viaLong(operation, 'divideLong', a, b, low, high);
  const divisor = nonZeroDivisor(operation, b);
  if (fitsWord({ low, high })) return scalar(js`(${a.code} / ${divisor} | 0)`, low, high);
  return narrow(operation, scalar(js`Math.trunc(${a.code} / ${divisor})`, low, high));
}

function remainder(operation: Operation, operator: 'mod' | 'rem', a: Scalar, b: Scalar): Scalar {
  const largest = Math.max(Math.max(-b.low, b.high) - 1, 0);
  const sign = operator === 'mod' ? b : a;
  const [low, high] = [sign.low >= 0 ? 0 : -largest, sign.high <= 0 ? 0 : largest];
  const isPlain = fitsWord(a) && fitsWord(b) && (operator === 'rem' || b.low >= 0);
  if (!isPlain || (isKnown(a.code) && isKnown(b.code))) return viaLong(operation, `${operator}Long`, a, b, low, high);
  const { code } = operation.context;
  const divisor = code.pin(nonZeroDivisor(operation, b));
  if (operator === 'mod' && typeof divisor === 'number' && (divisor & (divisor - 1)) === 0) {
    return scalar(bitAnd(wordOf(a), divisor - 1), low, high);
  }
  const rest = js`(${a.code} % ${divisor} | 0)`;
  if (operator === 'rem' || a.low >= 0) return scalar(rest, low, high);
  const pinned = code.pin(rest);
  return scalar(js`(${pinned} < 0 ? ${pinned} + ${divisor} | 0 : ${pinned})`, low, high);
}

function power(operation: Operation, base: Scalar, exponent: Scalar): Scalar {
  if (base.code === 2 && !isKnown(exponent.code) && exponent.low >= 0 && exponent.high <= 30) {
    return scalar(js`(1 << ${exponent.code})`, 2 ** exponent.low, 2 ** exponent.high);
  }
  return viaLong(operation, 'powerLong', base, exponent, base.low >= 0 ? 0 : -Infinity);
}

const REAL_FOLDS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '**': (a, b) => a ** b,
};

function realOperator(operation: Operation, operator: string, a: Scalar, b: Scalar): Scalar {
  const left = toReal(a).code;
  const right = operator === '/' ? nonZeroDivisor(operation, toReal(b)) : toReal(b).code;
  const { context, span } = operation;
  const folded = isKnown(left) && isKnown(right) ? REAL_FOLDS[operator](Number(left), Number(right)) : undefined;
  const result = folded ?? context.code.pin(js`(${left} ${operator} ${right})`);
  checkPlain(context, isKnown(result) ? !Number.isFinite(result) : `!Number.isFinite(${result})`, 'overflow', span);
  return scalar(result, -Number.MAX_VALUE, Number.MAX_VALUE);
}

/** `hasRealOperand` is set for a physical value times or over a real. */
export function arithmetic(
  operation: Operation,
  operator: string,
  a: Scalar,
  b: Scalar,
  hasRealOperand: boolean,
): Scalar {
  if (operation.type.kind === 'real') return realOperator(operation, operator, a, b);
  if (hasRealOperand) return roundToLong(operation.context, realOperator(operation, operator, a, b), operation.span);
  if (operator === '+' || operator === '-' || operator === '*') return ringOperator(operation, operator, a, b);
  if (operator === 'mod' || operator === 'rem') return remainder(operation, operator, a, b);
  return operator === '/' ? divide(operation, a, b) : power(operation, a, b);
}

export function negate(operation: Operation, value: Scalar): Scalar {
  return arithmetic(operation, '-', scalar(0), value, false);
}

export function absolute(operation: Operation, value: Scalar): Scalar {
  if (value.low >= 0) return value;
  const pinned = pinScalar(operation.context.code, value);
  const negated = negate(operation, pinned);
  return scalar(choose(compare(pinned.code, '<', 0), negated.code, pinned.code), 0, Math.max(negated.high, value.high));
}

export function extreme(context: Context, operator: 'minimum' | 'maximum', a: Scalar, b: Scalar): Scalar {
  const [left, right] = [a, b].map(({ code }) => context.code.pin(code));
  const pick = operator === 'minimum' ? Math.min : Math.max;
  return scalar(
    choose(compare(left, operator === 'minimum' ? '<' : '>', right), left, right),
    pick(a.low, b.low),
    pick(a.high, b.high),
  );
}

/** `and`, `or`, `nand` and `nor` on `bit` and `boolean`, which evaluate the right operand only when it matters. */
export function shortCircuit(context: Context, operator: string, left: Expression, right: Expression): Scalar {
  const { code } = context;
  const isAnd = operator.endsWith('and');
  const finish = (test: Test): Scalar => truth(operator.startsWith('n') ? not(test) : test);
  const first = testOf(context.scalar(left));
  if (isKnown(first)) return finish(first === isAnd ? testOf(context.scalar(right)) : first);
  let second: Test = false;
  const captured = code.capture(() => (second = testOf(context.scalar(right))));
  if (captured.lines.length === 0) return finish(isAnd ? both(first, second) : either(first, second));
  const result = code.variable(first);
  code.when(isAnd ? result : not(result), () => {
    code.append(captured);
    if (captured.completes) code.emit(js`${result} = ${second};`);
  });
  return finish(result);
}

export function exclusiveOr(operator: string, a: Scalar, b: Scalar): Scalar {
  return scalar(bitXor(bitXor(wordOf(a), wordOf(b)), operator === 'xnor' ? 1 : 0), 0, 1);
}
