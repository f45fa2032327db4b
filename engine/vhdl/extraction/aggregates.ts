/** Aggregates and string literals. */
import { isStdUlogic } from '../analysis/types/classes.ts';
import type { ArrayAggregate, ArrayAssociation, Choice, Expression, StringLiteral } from '../model/index.ts';
import { spend, type Context } from './context.ts';
import { Impossible } from './failures.ts';
import { staticValue } from './numbers.ts';
import { changed } from './selection.ts';
import { boundsOfRange, closedBounds, conform, filled, positionOf } from './shapes.ts';
import { defaultBounds, indexRange, rangeOf, typeShape } from './subtypes.ts';
import {
  highOf,
  isVectorShape,
  known,
  lowOf,
  offsetOf,
  vector,
  type ArrayShape,
  type Bounds,
  type List,
  type Shape,
  type Value,
  type Vector,
  type Whole,
} from './values.ts';

type ArrayValue = Vector | List;

/** The elements that one association gives, and the indexes that it names for them. */
interface Run {
  readonly elements: ArrayValue;
  readonly named?: Bounds;
}

function shapeFor(context: Context, { type }: Expression, hint: Shape | undefined): ArrayShape {
  return (hint?.type === type ? hint : typeShape(context, type)) as ArrayShape;
}

function positionalBounds(context: Context, shape: ArrayShape, length: number): Bounds {
  return shape.bounds ? { ...shape.bounds, length } : defaultBounds(context, shape, length);
}

export function stringValue(context: Context, literal: StringLiteral, hint?: Shape): Value {
  const { b } = context;
  const { elements } = literal;
  const shape = shapeFor(context, literal, hint);
  const bounds = positionalBounds(context, shape, elements.length);
  if (!isVectorShape(shape)) return { kind: 'list', bounds, items: elements.map(known) };
  closedBounds({ ...shape, bounds });
  const isLogic = isStdUlogic(shape.element.type);
  return vector(
    isLogic ? b.logicString(elements) : b.constant(elements.length, BigInt(`0b0${elements.join('')}`)),
    bounds,
  );
}

export function joined({ b }: Context, shape: ArrayShape, parts: readonly ArrayValue[], bounds: Bounds): ArrayValue {
  closedBounds({ ...shape, bounds });
  if (isVectorShape(shape)) return vector(b.concat(parts.map((part) => (part as Vector).node)), bounds);
  return {
    kind: 'list',
    bounds,
    items: parts.length === 1 ? (parts[0] as List).items : parts.flatMap((part) => (part as List).items),
  };
}

export function repeated(context: Context, shape: ArrayShape, element: Value, length: number): ArrayValue {
  return filled(context.b, { ...shape, bounds: { left: 0, length, ascending: true } }, element);
}

function elementValue(context: Context, shape: ArrayShape, { value }: ArrayAssociation): Value {
  return conform(context.b, context.evaluate(value, shape.element), shape.element);
}

function namedRun(
  context: Context,
  shape: ArrayShape,
  association: ArrayAssociation,
  choice: Choice & { kind: 'value' | 'range' },
): Run {
  const { b } = context;
  const position = (index: Expression): number =>
    Number(staticValue(positionOf(b, context.evaluate(index), index.type), 'a choice'));
  const named =
    choice.kind === 'range'
      ? boundsOfRange(b, rangeOf(context, choice.range))
      : { left: position(choice.value), length: 1, ascending: true };
  if (!association.isSlice)
    return { named, elements: repeated(context, shape, elementValue(context, shape, association), named.length) };
  const part = { ...shape, bounds: named };
  return { named, elements: conform(b, context.evaluate(association.value, part), part) as ArrayValue };
}

function namedBounds(context: Context, shape: ArrayShape, aggregate: ArrayAggregate, runs: readonly Run[]): Bounds {
  const hasSlices = aggregate.associations.some(({ isSlice }) => isSlice);
  const ranged = hasSlices ? runs.find(({ named }) => named!.length !== 1)?.named : undefined;
  const ascending = shape.bounds?.ascending ?? ranged?.ascending ?? indexRange(context, shape).ascending;
  const low = runs.reduce((lowest, { named }) => Math.min(lowest, lowOf(named!)), Infinity);
  const high = runs.reduce((highest, { named }) => Math.max(highest, highOf(named!)), -Infinity);
  return { left: ascending ? low : high, length: Math.max(0, high - low + 1), ascending };
}

/** The index of an association such as `(i => '1', others => '0')`, where a signal gives it. */
function computedIndex(context: Context, { choices: [choice] }: ArrayAssociation): Whole | undefined {
  if (choice?.kind !== 'value' || choice.value.staticness !== 'none') return undefined;
  const index = positionOf(context.b, context.evaluate(choice.value), choice.value.type);
  return index.node && index;
}

export function arrayAggregate(context: Context, aggregate: ArrayAggregate, hint?: Shape): Value {
  const shape = shapeFor(context, aggregate, hint);
  const runs: Run[] = [];
  const computed: [Whole, Value][] = [];
  let others: Value | undefined;
  spend(context, aggregate.associations.length >> 2);
  for (const association of aggregate.associations) {
    const { choices, isSlice, value } = association;
    const index = computedIndex(context, association);
    if (index) computed.push([index, elementValue(context, shape, association)]);
    else if (choices.length === 0 && isSlice)
      runs.push({ elements: context.evaluate(value, { ...shape, bounds: undefined }) as ArrayValue });
    else if (choices.length === 0)
      runs.push({ elements: repeated(context, shape, elementValue(context, shape, association), 1) });
    for (const choice of index ? [] : choices) {
      if (choice.kind === 'others') others = elementValue(context, shape, association);
      else runs.push(namedRun(context, shape, association, choice));
    }
  }
  const length = runs.reduce((sum, { elements }) => sum + elements.bounds.length, 0);
  const bounds = others
    ? closedBounds(shape)
    : runs[0]?.named
      ? namedBounds(context, shape, aggregate, runs)
      : positionalBounds(context, shape, length);

  const startOf = ({ named }: Run): number | undefined =>
    named && offsetOf(bounds, bounds.ascending ? lowOf(named) : highOf(named));
  const parts: ArrayValue[] = [];
  let next = 0;
  function fillTo(end: number): void {
    if (end < next || (end > next && !others)) throw new Impossible('an aggregate does not fit its bounds');
    if (end > next) parts.push(repeated(context, shape, others!, end - next));
    next = end;
  }
  for (const run of runs
    .filter(({ elements }) => elements.bounds.length > 0)
    .sort((x, y) => (startOf(x) ?? 0) - (startOf(y) ?? 0))) {
    fillTo(startOf(run) ?? next);
    parts.push(run.elements);
    next += run.elements.bounds.length;
  }
  fillTo(bounds.length);
  const fixed = joined(context, shape, parts, bounds);
  return computed.reduce<Value>(
    (whole, [index, value]) => changed(context.b, whole, [{ kind: 'index', index }], { value }),
    fixed,
  );
}
