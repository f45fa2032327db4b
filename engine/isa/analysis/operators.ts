/** The typing and meaning of operators. */
import type { Span } from '../../core/source.ts';
import type { Type } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import { floatComparison, floatOperation } from './floats.ts';
import {
  BOOLEAN,
  card,
  describeType,
  MAX_WIDTH,
  typed,
  untyped,
  valueOf,
  warnOfImpliedWidth,
  type Place,
  type Scope,
  type Value,
} from './scope.ts';

const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const SHIFTS = new Set(['<<', '>>', '<<<', '>>>']);
const FLOAT_OPERATIONS: Record<string, 'add' | 'sub' | 'mul' | 'div'> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
};
/** For a `card`, and for an `int` where that differs. */
const ARITHMETIC: Record<string, readonly T.BinaryOperator[]> = {
  '+': ['add'],
  '-': ['sub'],
  '*': ['mul'],
  '/': ['udiv', 'sdiv'],
  '%': ['urem', 'srem'],
  '&': ['and'],
  '|': ['or'],
  '^': ['xor'],
  '<<': ['shl'],
  '>>': ['lshr', 'ashr'],
};

const truth = (holds: boolean): Place => valueOf(BOOLEAN, holds ? T.TRUE : T.FALSE);

function foldUntyped(operator: string, a: bigint, b: bigint, span: Span): Value {
  if ((operator === '/' || operator === '%') && b === 0n) fail('division-by-zero', 'division by zero', span);
  const growth =
    operator === '**' ? b * BigInt(a.toString(2).length - 1) : operator === '<<' || operator === '>>' ? b : 0n;
  if (growth < 0n || growth > MAX_WIDTH || (operator === '**' && b < 0n) || untyped(a).natural > 2 * MAX_WIDTH) {
    fail('bad-constant', 'this constant is out of range', span);
  }
  switch (operator) {
    case '+':
      return untyped(a + b);
    case '-':
      return untyped(a - b);
    case '*':
      return untyped(a * b);
    case '/':
      return untyped(a / b);
    case '%':
      return untyped(a % b);
    case '**':
      return untyped(a ** b);
    case '<<':
      return untyped(a << b);
    case '>>':
      return untyped(a >> b);
    case '&':
      return untyped(a & b);
    case '|':
      return untyped(a | b);
    case '^':
      return untyped(a ^ b);
    case '==':
      return truth(a === b);
    case '!=':
      return truth(a !== b);
    case '<':
      return truth(a < b);
    case '<=':
      return truth(a <= b);
    case '>':
      return truth(a > b);
    case '>=':
      return truth(a >= b);
    default:
      return fail('needs-type', `${operator} needs a typed operand`, span, 'Give the constant a type with coerce.');
  }
}

/** Brings two operands to one type. Only constants adapt; the MMU language also widens, with a warning. */
export function unify(scope: Scope, left: Value, right: Value, span: Span): [Type, T.Term, T.Term] {
  if (!left.type && !right.type) {
    const width = Math.max(left.natural, right.natural);
    return [card(width), left.at(width), right.at(width)];
  }
  if (!left.type) return [right.type!, left.at(right.type!.width), (right as Place).read()];
  if (!right.type) return [left.type, left.read(), right.at(left.type.width)];
  const [a, b] = [left.read(), right.read()];
  const kinds = [left.type.kind, right.type.kind];
  if (a.width === b.width && (kinds[0] === kinds[1] || (kinds.includes('bool') && !kinds.includes('float')))) {
    return [kinds[0] === 'bool' ? right.type : left.type, a, b];
  }
  const isFixed = a.op === 'const' || b.op === 'const';
  const isImplied = scope.impliesWidths === true && a.width !== b.width;
  const adapts = (isFixed || isImplied) && !kinds.includes('float');
  if (adapts && !isFixed)
    warnOfImpliedWidth(scope, a.width < b.width ? left.type : right.type, Math.max(a.width, b.width), span);
  if (!adapts && scope.language === 'nml') {
    const text = `the operands are ${describeType(left.type)} and ${describeType(right.type)}`;
    fail('type-mismatch', text, span, 'Nothing is promoted: use coerce, cast, sign_extend or zero_extend.');
  }
  if (!adapts) {
    const text = `a value of ${a.width} bits meets one of ${b.width}`;
    scope.unit.findings.warn('width-mismatch', text, span, 'The shorter is filled with zeros.');
  }
  const width = Math.max(a.width, b.width);
  const kind = kinds.includes('int') && !kinds.includes('card') ? 'int' : 'card';
  return [{ kind, width }, T.resize(a, width, kinds[0] === 'int'), T.resize(b, width, kinds[1] === 'int')];
}

function shift(scope: Scope, operator: string, left: Value, right: Value, span: Span): Place {
  const amount = typed(right);
  const { type } = left.type ? left : amount;
  if (type.kind === 'float' || amount.type.kind === 'float') fail('type-mismatch', 'a float cannot be shifted', span);
  const [bits, count] = [left.type ? left.read() : left.at(type.width), amount.read()];
  if (operator in ARITHMETIC) {
    if (scope.unit.checking && count.op === 'const' && count.value >= type.width) {
      scope.unit.findings.warn('long-shift', `a shift by ${count.value} leaves none of ${type.width} bits`, span);
    }
    return valueOf(type, T.binary(ARITHMETIC[operator].at(type.kind === 'int' ? -1 : 0)!, bits, count));
  }
  const size = T.constant(Math.max(count.width, 32), type.width);
  const forth = T.binary('urem', T.resize(count, size.width), size);
  const back = T.binary('sub', size, forth);
  const [up, down] = operator === '<<<' ? [forth, back] : [back, forth];
  return valueOf(type, T.binary('or', T.binary('shl', bits, up), T.binary('lshr', bits, down)));
}

function power(left: Value, right: Value, span: Span): Place {
  if (!left.type && left.constant === 2n && right.type) {
    return valueOf(right.type, T.binary('shl', T.constant(right.type.width, 1), right.read()));
  }
  const [base, exponent] = [typed(left), typed(right).read()];
  if (exponent.op !== 'const' || exponent.value > 256n || base.type.kind === 'float') {
    fail('unsupported', '** needs the base 2, or an integer base and a constant exponent up to 256', span);
  }
  const factors = Array<T.Term>(Number(exponent.value)).fill(base.read());
  return valueOf(
    base.type,
    factors.reduce((a, b) => T.binary('mul', a, b), T.constant(base.type.width, 1)),
  );
}

function comparison(operator: string, a: T.Term, b: T.Term, signed: boolean): T.Term {
  if (operator === '==' || operator === '!=') return operator === '==' ? T.equal(a, b) : T.not(T.equal(a, b));
  const strict = operator === '<' || operator === '>=' ? T.less(a, b, signed) : T.less(b, a, signed);
  return operator.endsWith('=') ? T.not(strict) : strict;
}

export function binaryOperation(scope: Scope, operator: string, left: Value, right: Value, span: Span): Value {
  if (!left.type && !right.type) {
    if (left.constant !== undefined && right.constant !== undefined)
      return foldUntyped(operator, left.constant, right.constant, span);
    if (!COMPARISONS.has(operator)) {
      const at = (width: number): T.Term =>
        typed(binaryOperation(scope, operator, valueOf(card(width), left.at(width)), right, span)).read();
      return { natural: Math.max(left.natural, right.natural, 32), at };
    }
  }
  if (SHIFTS.has(operator)) return shift(scope, operator, left, right, span);
  if (operator === '**') return power(left, right, span);
  const [type, a, b] = unify(scope, left, right, span);
  if (type.kind === 'float') {
    if (COMPARISONS.has(operator)) return valueOf(BOOLEAN, floatComparison(scope, operator, type, a, b));
    const name = FLOAT_OPERATIONS[operator] ?? fail('type-mismatch', `${operator} does not apply to floats`, span);
    return floatOperation(scope, name, type, type, [a, b], span);
  }
  if (COMPARISONS.has(operator)) return valueOf(BOOLEAN, comparison(operator, a, b, type.kind === 'int'));
  if ((operator === '/' || operator === '%') && scope.unit.checking && T.isConstant(b, 0n)) {
    scope.unit.findings.warn('division-by-zero', 'division by zero', span, 'The result follows SMT-LIB.');
  }
  return valueOf(type, T.binary(ARITHMETIC[operator].at(type.kind === 'int' ? -1 : 0)!, a, b));
}

export function unaryOperation(operator: string, operand: Value, span: Span): Value {
  if (operator === '+') return operand;
  const apply = (term: T.Term): T.Term =>
    operator === '~' ? T.not(term) : T.binary('sub', T.constant(term.width, 0), term);
  if (!operand.type) {
    if (operand.constant !== undefined) return untyped(operator === '~' ? ~operand.constant : -operand.constant);
    return { natural: operand.natural + 1, at: (width) => apply(operand.at(width)) };
  }
  const { type } = operand;
  if (type.kind !== 'float') return valueOf(type, apply(operand.read()));
  if (operator === '~') fail('type-mismatch', '~ does not apply to floats', span);
  return valueOf(type, T.binary('xor', operand.read(), T.constant(type.width, 1n << BigInt(type.width - 1))));
}
