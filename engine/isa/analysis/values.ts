/** An expression as what its use needs: an integer, a condition, a constant, or so many bits. */
import type { Span } from '../../core/source.ts';
import type { Type } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Expression } from '../syntax/tree.ts';
import { capture, describeType, lower, warnOfImpliedWidth, type Scope, type Value } from './scope.ts';

export function integerOf(scope: Scope, expression: Expression): T.Term {
  const value = lower(scope, expression);
  if (!value.type) return value.at((value.constant ?? 0n) < 0n ? Math.max(value.natural, 64) : value.natural);
  if (value.type.kind === 'float') fail('type-mismatch', 'expected an integer, not a float', expression.span);
  return value.read();
}

export function conditionOf(scope: Scope, expression: Expression): T.Term {
  const term = integerOf(scope, expression);
  return T.not(T.equal(term, T.constant(term.width, 0)));
}

export function constantOf(scope: Scope, expression: Expression): bigint {
  const [, constant] = capture(scope, () => {
    const value = lower(scope, expression);
    if (!value.type) return value.constant;
    const term = value.read();
    return term.op === 'const' ? term.value : undefined;
  });
  return constant ?? fail('not-constant', 'expected a constant', expression.span);
}

/** The bits that an assignment or an argument gives to something of a type. */
export function fitted(scope: Scope, value: Value, type: Type, span: Span): T.Term {
  if (!value.type) return value.at(type.width);
  const term = value.read();
  if (scope.impliesWidths && term.width < type.width && term.op !== 'const') {
    warnOfImpliedWidth(scope, value.type, type.width, span);
  } else if (term.width !== type.width && term.op !== 'const') {
    const text = `${describeType(value.type)} is given where ${type.width} bits are needed`;
    const hint = 'Use coerce, sign_extend or zero_extend.';
    if (scope.language === 'nml') fail('width-mismatch', text, span, hint);
    scope.unit.findings.warn('width-mismatch', text, span, 'The value is cut, or filled with zeros.');
  }
  return T.resize(term, type.width, value.type.kind === 'int');
}
