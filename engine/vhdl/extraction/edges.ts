/** Questions about clock edges, which each pass through a process answers in its own way. */
import type { Span } from '../../core/source.ts';
import type { Node } from '../../rtl/index.ts';
import type { Expression } from '../model/index.ts';
import type { Context } from './context.ts';
import { Unsupported } from './failures.ts';
import { noteRead, placeOf, read } from './places.ts';
import { bit, isBitLike, type Bit, type Value } from './values.ts';

/** Whether this pass is at one of the edges of a signal. `directions` holds true for the falling one. */
export function isAtEdge(context: Context, name: Expression, directions: readonly boolean[], span: Span): Node {
  const { b, pass } = context;
  const { root, steps } = placeOf(context, name);
  if (!pass || root.kind !== 'signal' || steps.length > 0 || root.value.kind !== 'bit') {
    throw new Unsupported('it asks for an event on something that is not a one-bit signal');
  }
  const { node } = root.value;
  noteRead(context, root.value, span);
  for (const falling of directions) {
    if (!pass.asked.some((edge) => edge.node === node && edge.falling === falling))
      pass.asked.push({ node, falling, span });
  }
  return pass.edge?.node === node && !pass.isAfterEdge && directions.includes(pass.edge.falling) ? b.high : b.low;
}

export function hasEvent(context: Context, name: Expression, span: Span): Node {
  return isAtEdge(context, name, [false, true], span);
}

export function signalAttribute(
  context: Context,
  expression: Expression & { kind: 'signal-attribute' | 'implicit-signal' },
): Value {
  const { b } = context;
  const { attribute, prefix, span } = expression;
  if (attribute === 'event') return bit(hasEvent(context, prefix, span));
  if (expression.kind === 'implicit-signal' && attribute === 'stable' && !expression.delay)
    return bit(b.not(hasEvent(context, prefix, span)));
  if (attribute === 'last_value' && isBitLike(prefix.type))
    return bit(b.not((read(context, placeOf(context, prefix), span) as Bit).node));
  throw new Unsupported(`the attribute '${attribute} has no meaning in hardware`);
}
