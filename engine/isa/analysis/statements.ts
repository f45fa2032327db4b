/** Checks statements and lowers them. */
import { spanText } from '../../core/source.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Action, Expression, ExpressionOf } from '../syntax/tree.ts';
import { argumentsOf, exceptionNumber, stringOf } from './builtins.ts';
import { instanceOf, runAttribute } from './instances.ts';
import { bufferEntry, callFunction } from './mmu-access.ts';
import {
  capture,
  emit,
  find,
  lookUp,
  lower,
  lowerActions,
  newVariable,
  typed,
  type Place,
  type Scope,
} from './scope.ts';
import { formatted } from './text.ts';
import { conditionOf, fitted } from './values.ts';

const STOPS = new Map<string, 'unpredicted' | 'undefined'>([
  ['unpredicted', 'unpredicted'],
  ['UNPREDICTABLE', 'unpredicted'],
  ['undefined', 'undefined'],
  ['UNDEFINED', 'undefined'],
]);

function lowerCall(scope: Scope, call: ExpressionOf<'call'>): void {
  const { callee, args, span } = call;
  switch (callee.text) {
    case 'exception':
    case 'SignalException': {
      const [argument] = argumentsOf(call, 1);
      const name = argument.kind === 'name' && callee.text !== 'exception' ? argument.text : stringOf(argument);
      exceptionNumber(scope, name);
      return emit(scope, { kind: 'raise', name, span });
    }
    case 'mark':
      return emit(scope, { kind: 'mark', name: stringOf(argumentsOf(call, 1)[0]), span });
    case 'trace':
      return emit(scope, { kind: 'trace', text: formatted(scope, call, 'trace') });
    case 'assert': {
      const [condition, message] = argumentsOf(call, args.length === 2 ? 2 : 1);
      const text = message ? stringOf(message) : spanText(condition.span);
      return emit(scope, { kind: 'assert', condition: conditionOf(scope, condition), text, span });
    }
  }
  const binding = lookUp(scope, callee);
  if (binding.kind === 'function') callFunction(scope, binding.declaration, call);
  else if (binding.kind === 'buffer' || binding.kind === 'segment') typed(lower(scope, call)).read();
  else fail('no-effect', `this use of ${callee.text} does nothing`, span, 'An op is run by adding .action.');
}

function lowerEffect(scope: Scope, expression: Expression): void {
  const { span } = expression;
  const word = expression.kind === 'name' ? expression.text : expression.kind === 'call' ? expression.callee.text : '';
  const reason = STOPS.get(word);
  if (reason) return emit(scope, { kind: 'stop', reason, text: `the result is ${reason}`, span });
  if (expression.kind === 'call') return lowerCall(scope, expression);
  if (expression.kind === 'name' && scope.instance) return runAttribute(scope, scope.instance, expression);
  const instance = expression.kind === 'member' && instanceOf(scope, expression.base);
  if (instance) return runAttribute(scope, instance, expression.member);
  lower(scope, expression.kind === 'member' ? expression.base : expression);
  if (expression.kind !== 'event') fail('no-effect', 'this expression is not a statement', span);
}

function lowerAssignment(scope: Scope, { target, value: written, mask, span }: Action & { kind: 'assign' }): void {
  const value = lower(scope, written);
  if (mask) {
    const binding = target.kind === 'call' ? lookUp(scope, target.callee) : undefined;
    if (target.kind !== 'call' || binding?.kind !== 'buffer')
      fail('bad-mask', 'only a write to a buffer takes a mask', mask.span);
    const entry = bufferEntry(scope, binding.buffer, target);
    const dataOf = (bits: Place): T.Term => T.resize(bits.read(), entry.type.width);
    return entry.write(dataOf(typed(value)), dataOf(typed(lower(scope, mask))));
  }
  if (target.kind === 'name' && !find(scope, target.text)) {
    if (target.text === 'float_rounding_mode' || target.text === 'float_exception_flags') {
      const cell = T.cell(scope.unit.builtIn[target.text]);
      return emit(scope, { kind: 'assign', target: cell, value: T.resize(typed(value).read(), cell.width) });
    }
    if (scope.declaresByUse) {
      const type = value.type ?? { kind: 'card', width: Math.max(value.natural, 64) };
      scope.locals.set(target.text, { kind: 'value', value: newVariable(scope, target.text, type) });
    }
  }
  const place = lower(scope, target);
  const source = written.kind === 'index' ? find(scope, written.base.text) : undefined;
  const impliesWidths = source?.kind === 'cells' && source.storage?.sparse;
  if (place.type && place.write) return place.write(fitted({ ...scope, impliesWidths }, value, place.type, span));
  const text = `${spanText(target.span)} cannot be assigned to`;
  // A mode that an or-rule offers as a destination may be a constant: that is an error only if it is run.
  if (scope.unit.checking && !mayBeAssignable(scope, target)) fail('not-assignable', text, target.span);
  emit(scope, { kind: 'stop', reason: 'undefined', text, span });
}

function mayBeAssignable(scope: Scope, target: Expression): boolean {
  if (target.kind === 'bits') return mayBeAssignable(scope, target.base);
  return target.kind === 'name' && instanceOf(scope, target)?.declared?.kind === 'or-rule';
}

function lowerAction(scope: Scope, action: Action): void {
  switch (action.kind) {
    case 'assign':
      return lowerAssignment(scope, action);
    case 'do':
      return lowerEffect(scope, action.expression);
    case 'return': {
      const { result } = scope.returns ?? fail('bad-return', 'return is outside a function', action.span);
      if (!result !== !action.value)
        fail('bad-return', `this function returns ${result ? 'a' : 'no'} value`, action.span);
      if (action.value) result!.write!(fitted(scope, lower(scope, action.value), result!.type, action.span));
      return emit(scope, { kind: 'leave' });
    }
    case 'if': {
      const condition = conditionOf(scope, action.condition);
      if (condition.op === 'const' && !scope.unit.checking)
        return lowerActions(scope, condition.value ? action.then : action.otherwise);
      // An arm that a constant rules out may be meant for another configuration, so its errors are only warnings.
      const [then, otherwise] = [action.then, action.otherwise].map((arm, side) => {
        const work = (): void => lowerActions(scope, arm);
        return capture(
          scope,
          T.isConstant(condition, BigInt(side)) ? (): void => scope.unit.findings.leniently(work) : work,
        )[0];
      });
      return emit(scope, { kind: 'if', condition, then, otherwise, span: action.condition.span });
    }
  }
}

/** While checking, an error ends only its own statement. */
export function lowerBlock(scope: Scope, actions: readonly Action[]): void {
  for (const action of actions) {
    if (scope.unit.checking) scope.unit.findings.attempt(() => lowerAction(scope, action));
    else lowerAction(scope, action);
  }
}
