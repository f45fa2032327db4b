/** Floating-point operations, and their effect on the two predefined variables. */
import type { Span } from '../../core/source.ts';
import { FLAG_COUNT, type FloatOperation } from '../ir/float.ts';
import type { Type } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { describeType, emit, snapshot, valueOf, type Place, type Scope } from './scope.ts';

function raiseFlags(scope: Scope, flags: T.Term): void {
  const target = T.cell(scope.unit.builtIn.float_exception_flags);
  emit(scope, { kind: 'assign', target, value: T.binary('or', target, T.resize(flags, target.width)) });
}

export function floatOperation(
  scope: Scope,
  name: FloatOperation['name'],
  from: Type,
  to: Type,
  inputs: readonly T.Term[],
  span: Span,
): Place {
  const refused = [from, to].find(({ format, width }) => format && width !== 32 && width !== 64);
  if (refused) {
    const text = `arithmetic in ${describeType(refused)} cannot be run; binary32 and binary64 can`;
    emit(scope, { kind: 'stop', reason: 'unsupported', text, span });
  }
  const mode = T.extract(T.cell(scope.unit.builtIn.float_rounding_mode), 0, 3);
  const result = snapshot(scope, T.float({ name, from: from.format, to: to.format }, to.width, mode, inputs));
  raiseFlags(scope, T.extract(result, to.width, FLAG_COUNT));
  return valueOf(to, T.extract(result, 0, to.width));
}

const magnitude = (bits: T.Term): T.Term => T.extract(bits, 0, bits.width - 1);

export function isNan({ format }: Type, bits: T.Term): T.Term {
  return T.less(T.constant(bits.width - 1, T.ones(format!.exponent) << BigInt(format!.fraction)), magnitude(bits));
}

export function isSignallingNan(type: Type, bits: T.Term): T.Term {
  return T.all([isNan(type, bits), T.not(T.extract(bits, type.format!.fraction - 1, 1))]);
}

/** An order comparison is invalid on any NaN, and an equality on a signalling one. */
export function floatComparison(scope: Scope, operator: string, type: Type, a: T.Term, b: T.Term): T.Term {
  // Sign and magnitude as one integer, in which the two zeros coincide.
  const [x, y] = [a, b].map((bits) => {
    const size = T.resize(magnitude(bits), type.width);
    return T.ite(T.extract(bits, type.width - 1, 1), T.binary('sub', T.constant(type.width, 0), size), size);
  });
  const ordered = T.not(T.any([isNan(type, a), isNan(type, b)]));
  const isEquality = operator === '==' || operator === '!=';
  const invalid = isEquality ? T.any([isSignallingNan(type, a), isSignallingNan(type, b)]) : T.not(ordered);
  raiseFlags(scope, T.concat(invalid, T.constant(FLAG_COUNT - 1, 0)));
  const relations = [
    ...(operator.includes('=') ? [T.equal(x, y)] : []),
    ...(isEquality ? [] : [operator.startsWith('<') ? T.less(x, y, true) : T.less(y, x, true)]),
  ];
  const holds = T.all([ordered, T.any(relations)]);
  return operator === '!=' ? T.not(holds) : holds;
}
