/** Lowers aggregates and string literals. */
import type { Span } from '../../core/source.ts';
import type { ArrayAggregate, ArrayAssociation, Expression, RecordAggregate, StringLiteral } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { LOGIC_0 } from '../runtime/logic.ts';
import { assemble, replicate, whole, type Run as BitRun } from './bits.ts';
import { conform } from './conform.ts';
import type { Context } from './context.ts';
import { hasEffects } from './effects.ts';
import { checkLength, checkWithin } from './faults.ts';
import { compileMessages } from './messages.ts';
import { checkIndex, offsetIn } from './names.ts';
import { add, both, choose, compare, isKnown, isNonZero, type Word } from './operand.ts';
import { boundsFrom, boundsOf, highOf, isBit, isOpen, isStaticShape, lengthOf, lowOf } from './shape.ts';
import type { ArrayShape, Bounds, RecordShape, ScalarShape, Shape } from './shape.ts';
import { bitsOf, construct, elementOf, fieldOf, fillElements, packed, sliceOf, store, toLogic } from './storage.ts';
import { requireWordBounds, typeShape } from './subtypes.ts';
import { arrayShapeOf, isConstant, packedWidth, pinValue, scalar, wordOf } from './value.ts';
import type { Bits, Composite, Stored, Value } from './value.ts';

/** The bounds that the index subtype gives to so many elements. */
export function defaultBounds(
  context: Context,
  shape: ArrayShape,
  dimension: number,
  length: Word,
  span: Span,
): Bounds {
  const { left, ascending } = (context.shape(shape.type.indexes[dimension]) as ScalarShape).range;
  requireWordBounds({ left, right: left, ascending }, span);
  const bounds = boundsFrom(left as Word, length, ascending);
  return { ...bounds, right: context.code.pin(bounds.right) };
}

function arrayTarget(context: Context, { type }: Expression, target: Shape | undefined): ArrayShape {
  return (target?.type === type ? target : typeShape(context, type)) as ArrayShape;
}

function positionalBounds(
  context: Context,
  target: ArrayShape,
  dimension: number,
  length: Word,
  at: Expression,
): Bounds {
  const given = target.bounds?.[0];
  if (given) return given.length === length ? given : boundsFrom(given.left, length, given.ascending);
  const bounds = defaultBounds(context, target, dimension, length, at.span);
  checkWithin(context, bounds, context.shape(target.type.indexes[dimension]) as ScalarShape, at.span);
  return bounds;
}

export function lowerString(context: Context, literal: StringLiteral, hint?: Shape): Stored {
  const target = arrayTarget(context, literal, hint);
  const { elements } = literal;
  const bounds = positionalBounds(context, target, target.type.indexes.length - 1, elements.length, literal);
  const shape = { ...target, bounds: [bounds] };
  for (const position of new Set(elements)) conform(context, scalar(position), target.element, literal.span);
  return { kind: 'stored', shape, address: constantElements(context, shape, elements), constant: true };
}

/** Puts scalars that fit a word in static memory, in the layout of an array shape. */
export function constantElements({ program }: Context, shape: ArrayShape, elements: readonly number[]): number {
  if (!shape.packed) return program.constantWords(elements.flatMap((position) => [position, 0]));
  const { words: M } = program.runtime.memory;
  const size = Math.ceil(elements.length / 32) * 2;
  const scratch = program.runtime.operations.allocate(size);
  const offset = isBit(shape.element.type) ? LOGIC_0 : 0;
  M.fill(0, scratch, scratch + size);
  elements.forEach((position, i) =>
    program.runtime.operations.writeLogic(scratch, elements.length - 1 - i, position + offset),
  );
  const address = program.constantWords([...M.subarray(scratch, scratch + size)]);
  program.runtime.operations.release(scratch);
  return address;
}

/** The elements that one choice, or one position, stands for. */
export interface Run {
  readonly association: ArrayAssociation;
  /** From the left. */
  readonly offset: Word;
  readonly count: Word;
}

export interface Layout {
  readonly bounds: Bounds;
  readonly runs: readonly Run[];
  readonly others?: ArrayAssociation;
}

interface Chosen {
  readonly association: ArrayAssociation;
  readonly bounds: Bounds;
}

function namedBounds(
  context: Context,
  aggregate: ArrayAggregate,
  target: ArrayShape,
  chosen: readonly Chosen[],
): Bounds {
  const index = context.shape(target.type.indexes[aggregate.dimension]) as ScalarShape;
  const sliceDirection = chosen.find(({ association }) => association.isSlice)?.bounds.ascending;
  const ascending = target.bounds?.[0].ascending ?? sliceDirection ?? index.range.ascending;
  const [only] = chosen;
  const lows = chosen.map(({ bounds }) => lowOf(bounds));
  const highs = chosen.map(({ bounds }) => highOf(bounds));
  const extreme = (ends: Word[], name: 'min' | 'max'): Word =>
    ends.every(isKnown) ? ends.reduce((a, b) => Math[name](a, b)) : context.code.pin(`Math.${name}(${ends.join()})`);
  const [low, high] = chosen.length === 1 ? [lows[0], highs[0]] : [extreme(lows, 'min'), extreme(highs, 'max')];
  const length = chosen.length === 1 ? only.bounds.length : chosen.map(({ bounds }) => bounds.length).reduce(add);
  const isUp = isNonZero(ascending);
  const bounds = { left: choose(isUp, low, high), right: choose(isUp, high, low), ascending, length };
  if (chosen.length > 1)
    checkLength(context, length, add(offsetIn({ ...bounds, left: low, ascending: 1 }, high), 1), aggregate.span);
  if (!target.bounds) checkWithin(context, bounds, index, aggregate.span);
  return bounds;
}

function namedRun(context: Context, aggregate: ArrayAggregate, outer: Bounds, { association, bounds }: Chosen): Run {
  const isFilled = compare(bounds.length, '>', 0);
  const first = choose(isNonZero(outer.ascending), lowOf(bounds), highOf(bounds));
  const at = { ...aggregate, type: (aggregate.type as ArrayShape['type']).indexes[aggregate.dimension].type };
  context.code.when(both(isFilled, first !== outer.left || bounds.length !== outer.length), () => {
    for (const end of new Set([bounds.left, bounds.right])) checkIndex(context, scalar(end), outer, at, aggregate);
  });
  return { association, offset: choose(isFilled, offsetIn(outer, first), 0), count: bounds.length };
}

/** Works out the bounds of an aggregate and where each association goes. `sliceLength` measures one that is a slice. */
export function layOut(
  context: Context,
  aggregate: ArrayAggregate,
  target: ArrayShape,
  sliceLength: (association: ArrayAssociation) => Word,
): Layout {
  const runs: Run[] = [];
  const chosen: Chosen[] = [];
  let others: ArrayAssociation | undefined;
  let positions: Word = 0;
  for (const association of aggregate.associations) {
    if (association.choices.length === 0) {
      const count = association.isSlice ? sliceLength(association) : 1;
      runs.push({ association, offset: positions, count });
      positions = add(positions, count);
    }
    for (const choice of association.choices) {
      if (choice.kind === 'others') others = association;
      else if (choice.kind === 'range') chosen.push({ association, bounds: context.bounds(choice.range) });
      else
        chosen.push({ association, bounds: boundsFrom(context.code.pin(wordOf(context.scalar(choice.value))), 1, 1) });
    }
  }
  let bounds: Bounds;
  if (others) {
    if (!target.bounds) throw new Fault(compileMessages.openShape(), aggregate.span);
    const { length } = (bounds = target.bounds[0]);
    const tooMany = positions === 0 ? false : compare(positions, '>', length);
    context.code.check(tooMany, 'lengthFault', () => [context.site(aggregate.span), positions, length]);
  } else if (chosen.length > 0) {
    bounds = namedBounds(context, aggregate, target, chosen);
  } else {
    bounds = positionalBounds(context, target, aggregate.dimension, positions, aggregate);
  }
  return { bounds, others, runs: [...runs, ...chosen.map((item) => namedRun(context, aggregate, bounds, item))] };
}

/** What each association of an aggregate gives: an element, or in all but the last dimension a row. */
function itemShape({ dimension }: ArrayAggregate, target: ArrayShape): Shape {
  return dimension === target.type.indexes.length - 1 ? target.element : { ...target, bounds: target.bounds?.slice(1) };
}

function packRuns(context: Context, shape: ArrayShape, layout: Layout, values: Map<ArrayAssociation, Value>): Bits {
  const { code } = context;
  const pieces: BitRun[] = [];
  const addPiece = (association: ArrayAssociation | undefined, count: number): void => {
    if (count === 0 || !association) return;
    const value = values.get(association) as Value;
    const bits = value.kind === 'scalar' ? replicate(code, toLogic(value, shape.element), count) : bitsOf(code, value);
    pieces.push(whole(bits as Bits));
  };
  let next = 0;
  for (const run of layout.runs
    .filter(({ count }) => count !== 0)
    .sort((a, b) => Number(a.offset) - Number(b.offset))) {
    addPiece(layout.others, Number(run.offset) - next);
    addPiece(run.association, Number(run.count));
    next = Number(run.offset) + Number(run.count);
  }
  addPiece(layout.others, Number(layout.bounds.length) - next);
  return assemble(code, pieces.reverse());
}

function overlaps(runs: readonly Run[]): boolean {
  const sorted = runs.filter(({ count }) => count !== 0).sort((a, b) => Number(a.offset) - Number(b.offset));
  return sorted.some(
    (run, i) => i > 0 && Number(run.offset) < Number(sorted[i - 1].offset) + Number(sorted[i - 1].count),
  );
}

export function lowerArrayAggregate(context: Context, aggregate: ArrayAggregate, hint?: Shape): Composite {
  const target = arrayTarget(context, aggregate, hint);
  let item = itemShape(aggregate, target);
  const values = new Map<ArrayAssociation, Value>();
  const lowerItem = ({ value }: ArrayAssociation): Value => {
    const lowered = pinValue(context.code, context.valueAs(value, item));
    if (lowered.kind !== 'scalar') item = lowered.shape;
    return lowered;
  };
  const lowerSlice = (association: ArrayAssociation): Word => {
    const slice = context.value(association.value);
    values.set(association, slice);
    if (isOpen(item)) item = arrayShapeOf(slice).element;
    return lengthOf(arrayShapeOf(slice));
  };
  const layout = layOut(context, aggregate, target, lowerSlice);
  // An expression with effects is evaluated once for each element that it stands for.
  const isRepeated = (association: ArrayAssociation): boolean =>
    !association.isSlice && !isOpen(item) && association.choices.length > 0 && hasEffects(association.value);
  for (const { association, count } of layout.runs) {
    if (!association.isSlice || values.has(association)) continue;
    const bounds = [boundsFrom(layout.bounds.left, count, layout.bounds.ascending)];
    values.set(association, context.valueAs(association.value, { ...target, bounds }));
  }
  for (const association of aggregate.associations) {
    if (!values.has(association) && !isRepeated(association)) values.set(association, lowerItem(association));
  }
  const isRow = item.type === target.type && aggregate.dimension < target.type.indexes.length - 1;
  const row = item as ArrayShape;
  const shape: ArrayShape = isRow
    ? { ...target, bounds: [layout.bounds, ...boundsOf(row)], element: row.element }
    : { ...target, bounds: [layout.bounds], element: item };
  const isFixed = layout.runs.every(({ offset, count }) => isKnown(offset) && isKnown(count));
  const isEager = values.size === aggregate.associations.length;
  if (isFixed && isEager && packedWidth(shape) !== undefined && !overlaps(layout.runs)) {
    return packed(shape, packRuns(context, shape, layout, values));
  }
  const constant = isFixed && isEager && isStaticShape(shape) && [...values.values()].every(isConstant);
  return construct(context, shape, constant, (code, place) => {
    const rest = layout.others ? [{ association: layout.others, offset: 0, count: layout.bounds.length }] : [];
    for (const { association, offset, count } of [...rest, ...layout.runs]) {
      const value = values.get(association);
      if (!value) code.repeat(count, (i) => store(code, elementOf(place, add(offset, i)), lowerItem(association)));
      else if (association.isSlice) store(code, sliceOf(place, offset, arrayShapeOf(value)), value);
      else fillElements(code, place, offset, count, value);
    }
  });
}

/** Stores `(others => x)` straight into a large array. Returns false for anything else. */
export function storeUniform(context: Context, place: Stored, expression: Expression): boolean {
  const { shape } = place;
  if (expression.kind !== 'array-aggregate' || shape.kind !== 'array' || packedWidth(shape) !== undefined) return false;
  const [{ choices, value }] = expression.associations;
  if (choices[0]?.kind !== 'others' || hasEffects(value) || (shape.packed && place.fresh)) return false;
  fillElements(context.code, place, 0, lengthOf(shape), context.valueAs(value, itemShape(expression, shape)));
  return true;
}

export function lowerRecordAggregate(context: Context, aggregate: RecordAggregate, hint?: Shape): Stored {
  const target = (hint?.type === aggregate.type ? hint : typeShape(context, aggregate.type)) as RecordShape;
  const values = aggregate.fields.map((field, i) =>
    pinValue(context.code, context.valueAs(field, target.fields[i], `field ${target.type.fields[i].name}`)),
  );
  const fieldShape = (value: Value, i: number): Shape => (value.kind === 'scalar' ? target.fields[i] : value.shape);
  const shape = isOpen(target) ? { ...target, fields: values.map(fieldShape) } : target;
  return construct(context, shape, values.every(isConstant), (code, place) => {
    values.forEach((value, field) => store(code, fieldOf(place, field), value));
  });
}
