/** Values, brought to the shape that their place asks for. */
import type { Node } from '../../rtl/index.ts';
import type { Expression, Type } from '../model/index.ts';
import { roundReal } from '../runtime/arithmetic.ts';
import type { Context } from './context.ts';
import { Unsupported } from './failures.ts';
import { staticValue } from './numbers.ts';
import { conform } from './shapes.ts';
import { known, mapLeaves, type Bit, type Shape, type Value } from './values.ts';

export function converted(context: Context, value: Value, shape: Shape): Value {
  let element: Type = shape.type;
  while (element.kind === 'array') element = element.element.type;
  if (element.kind !== 'real' && element.kind !== 'integer') return conform(context.b, value, shape);
  const isReal = element.kind === 'real';
  const numbers = mapLeaves(value, (leaf) => {
    if (leaf.kind === 'real' && !Number.isFinite(leaf.value)) throw new Unsupported('a real number overflows');
    if (leaf.kind === 'real') return isReal ? leaf : known(roundReal(leaf.value));
    return isReal && leaf.kind === 'whole' ? { kind: 'real', value: Number(staticValue(leaf, 'a real number')) } : leaf;
  });
  return conform(context.b, numbers, shape);
}

export function evaluateAs(context: Context, expression: Expression, shape: Shape): Value {
  return conform(context.b, context.evaluate(expression, shape), shape);
}

export function evaluateCondition(context: Context, condition: Expression): Node {
  return (context.evaluate(condition) as Bit).node;
}
