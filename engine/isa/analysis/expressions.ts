/** Checks an expression and lowers it to a term. What has an effect is emitted as statements first. */
import type { Span } from '../../core/source.ts';
import type { Code } from '../ir/code.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Expression, ExpressionOf } from '../syntax/tree.ts';
import { BUILTINS } from './builtins.ts';
import { instanceOf, modeValue } from './instances.ts';
import { bufferEntry, bufferEvent, callFunction, deviceTest, segmentRead } from './mmu-access.ts';
import { binaryOperation, unaryOperation, unify } from './operators.ts';
import { bitField, indexed, join, member } from './places.ts';
import {
  BOOLEAN,
  capture,
  card,
  emit,
  find,
  lookUp,
  lower,
  newScope,
  typed,
  untyped,
  valueOf,
  type Binding,
  type Place,
  type Scope,
  type Value,
} from './scope.ts';
import { checkedWidth } from './types.ts';
import { conditionOf, constantOf } from './values.ts';

function boundValue(scope: Scope, binding: Binding, name: string, span: Span): Value {
  switch (binding.kind) {
    case 'value':
      return binding.value;
    case 'cells':
      if (binding.count > 1n) fail('needs-index', `${name} has ${binding.count} cells and needs an index`, span);
      return binding.at(scope, T.FALSE, span);
    case 'instance':
      return modeValue(scope, binding, span);
    case 'extern': {
      const place = typed(lower(newScope(scope.unit, 'nml'), binding.expression));
      return { type: { ...place.type, kind: 'card', format: undefined }, read: place.read };
    }
    default:
      return fail('not-a-value', `${name} is not a value`, span);
  }
}

function lowerName(scope: Scope, name: ExpressionOf<'name'>): Value {
  const { text, span } = name;
  if ((text === 'float_rounding_mode' || text === 'float_exception_flags') && !find(scope, text)) {
    const target = T.cell(scope.unit.builtIn[text]);
    return { natural: target.width, at: (width) => T.resize(target, width) };
  }
  return boundValue(scope, lookUp(scope, name), text, span);
}

function lowerMember(scope: Scope, expression: ExpressionOf<'member'>): Value {
  const { base, member: name, span } = expression;
  const test = deviceTest(scope, expression);
  if (test) return test;
  const binding = base.kind === 'name' ? find(scope, base.text) : undefined;
  if (binding?.kind === 'type' && name.text === 'width')
    return untyped(BigInt((binding.address ?? binding.type).width));
  const argument = instanceOf(scope, base)?.args.get(name.text);
  return argument ? boundValue(scope, argument, name.text, span) : member(typed(lower(scope, base)), name);
}

function lowerCall(scope: Scope, call: ExpressionOf<'call'>): Value {
  const { callee, span } = call;
  const builtin = scope.language === 'nml' ? BUILTINS.get(callee.text) : undefined;
  if (builtin && find(scope, callee.text)?.kind !== 'function') return builtin(scope, call);
  const binding = lookUp(scope, callee);
  if (binding.kind === 'buffer') return bufferEntry(scope, binding.buffer, call);
  if (binding.kind === 'segment') return segmentRead(scope, binding.declaration, call);
  if (binding.kind === 'function') {
    return callFunction(scope, binding.declaration, call) ?? fail('not-a-value', `${callee.text} has no result`, span);
  }
  return modeValue(
    scope,
    instanceOf(scope, call) ?? fail('not-callable', `${callee.text} cannot be called`, span),
    span,
  );
}

/** Selects between two values, running the effects of only the chosen one. */
function select(scope: Scope, condition: T.Term, arms: readonly (readonly [Code, T.Term])[], span: Span): T.Term {
  if (arms.every(([code]) => code.length === 0)) return T.ite(condition, arms[0][1], arms[1][1]);
  const target = T.variable('chosen', arms[0][1].width);
  const [then, otherwise] = arms.map(([code, value]): Code => [...code, { kind: 'assign', target, value }]);
  emit(scope, { kind: 'if', condition, then, otherwise, span });
  return target;
}

function lowerConditional(scope: Scope, expression: ExpressionOf<'if'>): Value {
  const condition = conditionOf(scope, expression.condition);
  const arms = [expression.then, expression.otherwise].map((arm) =>
    capture(scope, (): Value => {
      const value = lower(scope, arm);
      return value.type ? { ...value, ...valueOf(value.type, value.read()) } : value;
    }),
  );
  const [[firstCode, first], [secondCode, second]] = arms;
  const isPure = firstCode.length + secondCode.length === 0;
  if (!first.type && !second.type && isPure) {
    if (condition.op === 'const') return condition.value ? first : second;
    const natural = Math.max(first.natural, second.natural);
    return { natural, at: (width) => T.ite(condition, first.at(width), second.at(width)) };
  }
  const [type, a, b] = unify(scope, first, second, expression.span);
  const term = select(
    scope,
    condition,
    [
      [firstCode, a],
      [secondCode, b],
    ],
    expression.condition.span,
  );
  // A choice between a location and a constant can be written: that is a hard-wired register.
  const [location, old, other] = first.type && first.write ? [first, a, b] : [second, b, a];
  if (!isPure || !location.type || !location.write || other.op !== 'const') return valueOf(type, term);
  const chosen = location === first ? condition : T.not(condition);
  return { type, read: () => term, write: (value) => location.write!(T.ite(chosen, value, old)) };
}

function lowerBinary(scope: Scope, { operator, left, right, span }: ExpressionOf<'binary'>): Value {
  if (operator === '&&' || operator === '||') {
    const first = conditionOf(scope, left);
    const second = capture(scope, () => conditionOf(scope, right));
    if (second[0].length === 0) return valueOf(BOOLEAN, T.binary(operator === '&&' ? 'and' : 'or', first, second[1]));
    return valueOf(
      BOOLEAN,
      select(scope, first, operator === '&&' ? [second, [[], T.FALSE]] : [[[], T.TRUE], second], left.span),
    );
  }
  if (operator !== '::') return binaryOperation(scope, operator, lower(scope, left), lower(scope, right), span);
  const joined = join(
    scope,
    [left, right].map((part) => sizedPart(scope, part)),
  );
  checkedWidth(joined.type.width, span);
  return joined;
}

/** In a concatenation, a binary or hexadecimal literal is as wide as it is written. */
function sizedPart(scope: Scope, part: Expression): Place {
  const value = lower(scope, part);
  if (value.type) return value;
  const written = /^0([bx])(\w+)$/i.exec(part.span.source.text.slice(part.span.start, part.span.end));
  if (!written)
    fail('needs-type', 'this part has no width', part.span, 'Write it in binary, such as 0b00, or use coerce.');
  const width = written[2].length * (written[1].toLowerCase() === 'b' ? 1 : 4);
  return valueOf(card(width), value.at(width));
}

export function lowerExpression(scope: Scope, expression: Expression): Value {
  switch (expression.kind) {
    case 'number':
      return untyped(expression.value);
    case 'name':
      return lowerName(scope, expression);
    case 'index':
      return indexed(scope, expression);
    case 'member':
      return lowerMember(scope, expression);
    case 'bits':
      return bitField(scope, expression);
    case 'call':
      return lowerCall(scope, expression);
    case 'if':
      return lowerConditional(scope, expression);
    case 'binary':
      return lowerBinary(scope, expression);
    case 'event':
      return bufferEvent(scope, expression);
    case 'unary':
      if (expression.operator === '!') return valueOf(BOOLEAN, T.not(conditionOf(scope, expression.operand)));
      return unaryOperation(expression.operator, lower(scope, expression.operand), expression.span);
    case 'repeat': {
      const part = sizedPart(scope, expression.operand).read();
      const width = checkedWidth(constantOf(scope, expression.count) * BigInt(part.width), expression.span);
      if (part.width === 1) return valueOf(card(width), T.resize(part, width, true));
      return valueOf(card(width), T.concat(...Array<T.Term>(width / part.width).fill(part)));
    }
    default:
      return fail('not-a-value', `a ${expression.kind} is not a value`, expression.span);
  }
}
