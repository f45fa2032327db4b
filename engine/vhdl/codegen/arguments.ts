/** Evaluates the actuals of a call or a generic map. */
import type { Span } from '../../core/source.ts';
import type {
  Association,
  AssociationList,
  Converter,
  Expression,
  ObjectDeclaration,
  Subprogram,
} from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { conform, convert, reshape } from './conform.ts';
import type { Context } from './context.ts';
import { compileMessages } from './messages.ts';
import { protectedScope } from './names.ts';
import { isKnown, type Word } from './operand.ts';
import { Scope, type ProtectedObject } from './scope.ts';
import {
  adoptBounds,
  highOf,
  isOpen,
  lowOf,
  type ArrayShape,
  type Bounds,
  type ScalarShape,
  type Shape,
} from './shape.ts';
import { allocate, copyOf, filled, initialise, load, pinPlace, store } from './storage.ts';
import { pinValue, scalar, wordOf, type Place, type Stored, type Value } from './value.ts';

export interface Argument {
  /** For a signal parameter, its place, even when it is a scalar. */
  readonly value: Value | ProtectedObject;
  /** Copies an `out` or `inout` variable back after the call. A composite one is given its own `value` again. */
  readonly finish?: (result: Value) => void;
}

export const returnsValue = ({ class: kind, mode }: ObjectDeclaration): boolean =>
  kind === 'variable' && (mode === 'out' || mode === 'inout');

export function applyConverter(
  context: Context,
  converter: Converter | undefined,
  value: Value,
  from: Shape,
  span: Span,
): Value {
  if (!converter) return value;
  if (converter.kind === 'type') return convert(context, value, from.type, context.shape(converter.subtype), span);
  return context.callWith(converter.function, [value], span);
}

/** The part of a formal that an association names, within some place that stands for the formal. */
export function partOf(context: Context, formal: ObjectDeclaration, whole: Stored, part: Expression): Stored {
  const scope = new Scope(context.scope);
  scope.set(formal, whole);
  return context.with({ scope }).place(part) as Stored;
}

/** The selections that lead from a formal to its part, outermost first. */
function selections(part: Expression): Expression[] {
  return part.kind === 'index' || part.kind === 'slice' || part.kind === 'field'
    ? [...selections(part.prefix), part]
    : [];
}

export interface PartPath {
  readonly path: readonly Expression[];
  /** The shape of the actual, asked for only where the formal leaves it open. */
  actualShape(): Shape;
}

function spannedBounds(context: Context, shape: ArrayShape, dimension: number, steps: readonly Expression[]): Bounds {
  const ends = steps.flatMap((step): Word[] => {
    if (step.kind === 'index') return [wordOf(context.scalar(step.indexes[dimension]))];
    const bounds = step.kind === 'slice' ? context.bounds(step.range) : undefined;
    return bounds ? [lowOf(bounds), highOf(bounds)] : [];
  });
  if (!ends.every(isKnown)) throw new Fault(compileMessages.openShape(), steps[0].span);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const { ascending } = (context.shape(shape.type.indexes[dimension]) as ScalarShape).range;
  return { left: ascending ? low : high, right: ascending ? high : low, ascending, length: high - low + 1 };
}

function closeByPaths(context: Context, shape: Shape, parts: readonly PartPath[]): Shape {
  if (shape.kind === 'scalar' || !isOpen(shape)) return shape;
  const whole = parts.find(({ path }) => path.length === 0);
  if (whole) return adoptBounds(shape, whole.actualShape());
  const deeper = (part: PartPath): PartPath => ({ ...part, path: part.path.slice(1) });
  if (shape.kind === 'record') {
    const inField = (field: number): PartPath[] =>
      parts.filter(({ path: [step] }) => step.kind === 'field' && step.field === field).map(deeper);
    return { ...shape, fields: shape.fields.map((field, i) => closeByPaths(context, field, inField(i))) };
  }
  const steps = parts.map(({ path }) => path[0]);
  const bounds =
    shape.bounds ?? shape.type.indexes.map((_, dimension) => spannedBounds(context, shape, dimension, steps));
  const sliced = parts.find(({ path }) => path[0].kind === 'slice');
  const element =
    sliced && isOpen(shape.element)
      ? adoptBounds(shape.element, (sliced.actualShape() as ArrayShape).element)
      : closeByPaths(context, shape.element, parts.map(deeper));
  return { ...shape, bounds, element };
}

/** The shape of a formal that is associated in parts, which give it any bounds that it lacks. */
export function shapeFromParts(context: Context, shape: Shape, parts: readonly Association[]): Shape {
  const pathOf = ({ part, actual }: Association): PartPath => ({
    path: selections(part as Expression),
    actualShape: () => context.place(actual as Expression).shape,
  });
  return closeByPaths(context, shape, parts.map(pathOf));
}

/** Puts the parts of a formal together in new memory. */
function gatherParts(
  context: Context,
  formal: ObjectDeclaration,
  open: Shape,
  parts: readonly Association[],
): Argument {
  const { code } = context;
  const whole = allocate(code, shapeFromParts(context, open, parts));
  initialise(code, whole);
  const value = filled(whole);
  const copiesBack = parts.flatMap((association) => {
    const target = partOf(context, formal, value, association.part as Expression);
    const { value: given, finish } = evaluateWhole(context, formal, target.shape, association);
    store(code, target, given as Value);
    return returnsValue(formal)
      ? [(): void => (finish ? finish(load(code, target)) : store(code, given as Stored, target))]
      : [];
  });
  return { value, finish: () => copiesBack.forEach((copyBack) => copyBack()) };
}

function defaultValue(context: Context, shape: Shape): Value {
  if (shape.kind === 'scalar') return scalar(shape.range.left);
  const place = allocate(context.code, shape);
  initialise(context.code, place);
  return filled(place);
}

function variableArgument(
  context: Context,
  formal: ObjectDeclaration,
  shape: Shape,
  association: Association,
): Argument {
  const { code } = context;
  const { toFormal, toActual, span } = association;
  const place: Place = pinPlace(code, context.place(association.actual as Expression));
  const isDirect = !toFormal && !toActual;
  if (place.kind === 'stored' && shape.kind !== 'scalar' && isDirect && place.lane === undefined) {
    return { value: reshape(context, place, shape, span) };
  }
  const isRead = formal.mode === 'inout' || (shape.kind !== 'scalar' && isDirect);
  const given = isRead
    ? conform(context, applyConverter(context, toFormal, load(code, place), place.shape, span), shape, span)
    : defaultValue(context, isOpen(shape) ? adoptBounds(shape, place.shape) : shape);
  return {
    value: given.kind === 'scalar' ? pinValue(code, given) : copyOf(code, given, given.shape),
    finish(result) {
      store(code, place, conform(context, applyConverter(context, toActual, result, shape, span), place.shape, span));
    },
  };
}

function evaluateWhole(context: Context, formal: ObjectDeclaration, shape: Shape, association: Association): Argument {
  const { toFormal, span } = association;
  const actual = association.actual as Expression;
  if (returnsValue(formal)) return variableArgument(context, formal, shape, association);
  const subject = `${formal.role} ${formal.name}`;
  if (!toFormal) return { value: pinValue(context.code, context.valueAs(actual, shape, subject)) };
  const converted = applyConverter(context, toFormal, context.value(actual), context.place(actual).shape, span);
  return { value: pinValue(context.code, conform(context, converted, shape, span, subject)) };
}

function signalArgument(context: Context, shape: Shape, parts: readonly Association[]): Argument {
  const [{ actual, part, span }] = parts;
  if (part) throw new Fault(compileMessages.unsupported('a signal parameter that is associated in parts'), span);
  const place = pinPlace(context.code, context.place(actual as Expression) as Stored);
  return { value: shape.kind === 'scalar' ? place : reshape(context, place, shape, span) };
}

/** `declared` is the context in which the formal was declared, for its subtype and its default. */
export function evaluateArgument(
  context: Context,
  declared: Context,
  formal: ObjectDeclaration,
  parts: readonly Association[],
): Argument {
  const [first] = parts;
  if (formal.subtype.type.kind === 'protected') {
    return { value: { kind: 'protected', scope: protectedScope(context, first.actual as Expression) } };
  }
  const shape = declared.shape(formal.subtype);
  if (!first?.actual) return { value: pinValue(context.code, declared.valueAs(formal.value as Expression, shape)) };
  if (formal.class === 'signal') return signalArgument(context, shape, parts);
  return first.part ? gatherParts(context, formal, shape, parts) : evaluateWhole(context, formal, shape, first);
}

export function evaluateArguments(
  context: Context,
  declaring: Scope,
  callee: Subprogram,
  associations: AssociationList,
): Argument[] {
  const declared = context.with({ scope: declaring });
  return callee.parameters.map((formal, i) => evaluateArgument(context, declared, formal, associations[i] ?? []));
}
