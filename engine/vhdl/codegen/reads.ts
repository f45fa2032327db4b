/** Finds the signals that an expression reads. */
import type { Expression } from '../model/index.ts';
import type { Context } from './context.ts';
import { operandsOf } from './effects.ts';
import { isName } from './names.ts';
import type { Stored } from './value.ts';

export type SignalRead = NonNullable<Stored['of']>;

/** The indexes and bounds within a name. */
function selectors(name: Expression): Expression[] {
  const [prefix, ...rest] = name.kind === 'implicit-signal' ? [] : operandsOf(name);
  return prefix ? [...selectors(prefix), ...rest] : [];
}

/** The longest static prefix of each signal name in it. Nothing is emitted. */
export function signalsIn(context: Context, expression: Expression): SignalRead[] {
  const found: SignalRead[] = [];
  if (isName(expression) && expression.type.kind !== 'protected') {
    context.code.capture(() => {
      const place = context.place(expression);
      if (place.kind === 'stored' && place.of) found.push(place.of);
    });
  }
  const operands = found.length > 0 ? selectors(expression) : operandsOf(expression);
  return [...found, ...operands.flatMap((operand) => signalsIn(context, operand))];
}
