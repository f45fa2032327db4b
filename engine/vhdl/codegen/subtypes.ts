/** Evaluates subtypes and ranges into shapes and bounds. */
import { spanText, type Span } from '../../core/source.ts';
import type { BoundsPrefix, Constraint, Expression, Range, Resolution, Subtype, Type } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import type { Context } from './context.ts';
import { hasEffects } from './effects.ts';
import { checkWithin } from './faults.ts';
import { compileMessages } from './messages.ts';
import { add, choose, isKnown, isNonZero, larger, subtract, type Word } from './operand.ts';
import { INT_MAX, INT_MIN, isPackedType, scalarShape, withBounds } from './shape.ts';
import type { ArrayShape, Bounds, ScalarRange, ScalarShape, Shape } from './shape.ts';

/** The shape of a type with no constraint of its own. */
export function typeShape(context: Context, type: Type): Shape {
  if (type.kind !== 'array' && type.kind !== 'record') return scalarShape(type);
  const known = context.scope.get(type);
  if (known) return known;
  const shape: Shape =
    type.kind === 'array'
      ? { kind: 'array', type, element: context.shape(type.element), packed: isPackedType(type) }
      : { kind: 'record', type, fields: type.fields.map((field) => context.shape(field.subtype)) };
  if (type.standardName) context.program.root.set(type, shape);
  return shape;
}

/** Bounds are kept in words, whatever the index type. */
export function requireWordBounds<Ends extends ScalarRange>(bounds: Ends, span: Span): Ends {
  if ([bounds.left, bounds.right].every((end) => !isKnown(end) || (end >= INT_MIN && end <= INT_MAX))) return bounds;
  throw new Fault(compileMessages.unsupported('an array index that does not fit 32 bits'), span);
}

function constrain(context: Context, shape: Shape, constraint: Constraint): Shape {
  if (constraint.kind === 'range' && shape.kind === 'scalar') {
    const range = context.range(constraint.range);
    checkWithin(context, range, shape, constraint.range.span);
    return { ...shape, range, name: undefined };
  }
  if (constraint.kind === 'index' && shape.kind === 'array') {
    const bounds = constraint.ranges?.map((range, i) => {
      const evaluated = requireWordBounds(context.bounds(range), range.span);
      checkWithin(context, evaluated, context.shape(shape.type.indexes[i]) as ScalarShape, range.span);
      return evaluated;
    });
    const element = constraint.element ? constrain(context, shape.element, constraint.element) : shape.element;
    return withBounds(shape, bounds ?? shape.bounds, element);
  }
  if (constraint.kind === 'record' && shape.kind === 'record') {
    const { fields } = constraint;
    return {
      ...shape,
      fields: shape.fields.map((field, i) => (fields[i] ? constrain(context, field, fields[i]) : field)),
    };
  }
  // A constraint on an access subtype does not change how the designated object is stored.
  return shape;
}

function resolve(shape: Shape, resolution: Resolution | undefined): Shape {
  if (resolution?.kind === 'function') return { ...shape, resolver: resolution.function };
  if (resolution?.kind === 'elements' && shape.kind === 'array') {
    return { ...shape, element: resolve(shape.element, resolution.element) };
  }
  if (resolution?.kind === 'fields' && shape.kind === 'record') {
    return { ...shape, fields: shape.fields.map((field, i) => resolve(field, resolution.fields[i])) };
  }
  return shape;
}

function parentShape(context: Context, { type, parent, ofObject }: Subtype): Shape {
  if (!ofObject) return parent ? context.shape(parent) : typeShape(context, type);
  const { shape } = context.place(ofObject.object);
  return ofObject.element ? (shape as ArrayShape).element : shape;
}

/** Scalar subtypes that are the same in every scope. */
const staticScalars = new WeakMap<Subtype, Shape>();

export function subtypeShape(context: Context, subtype: Subtype): Shape {
  const known = staticScalars.get(subtype) ?? context.scope.get(subtype);
  if (known) return known;
  const { constraint, resolution, name, parent } = subtype;
  const base = parentShape(context, subtype);
  const shape = resolve(constraint ? constrain(context, base, constraint) : base, resolution);
  if (shape.kind !== 'scalar') {
    // So that a subtype of the standard libraries, which no scope has elaborated, is evaluated once.
    if (!constraint && !subtype.ofObject && subtype.type.standardName && (!parent || context.program.root.get(parent)))
      context.program.root.set(subtype, shape);
    return shape;
  }
  const named = name ? { ...shape, name } : shape;
  const isFixed = constraint
    ? constraint.kind === 'range' &&
      constraint.range.staticness === 'local' &&
      isKnown(named.range.left) &&
      isKnown(named.range.right)
    : !subtype.ofObject;
  if (isFixed && (!parent || staticScalars.has(parent))) staticScalars.set(subtype, named);
  return named;
}

export function prefixShape(context: Context, prefix: BoundsPrefix): Shape {
  return prefix.kind === 'subtype' ? context.shape(prefix.subtype) : context.place(prefix.value).shape;
}

/** The range of a scalar shape, or of one dimension of an array. */
export function dimensionOf(shape: Shape, dimension: number, at: Range | Expression): ScalarRange | Bounds {
  if (shape.kind === 'scalar') return shape.range;
  const bounds = shape.kind === 'array' ? shape.bounds : undefined;
  if (!bounds) throw new Fault(compileMessages.openShape(), at.span);
  return bounds[dimension];
}

export function evaluateRange(context: Context, range: Range): ScalarRange | Bounds {
  if (range.kind === 'subtype') return (context.shape(range.subtype) as ScalarShape).range;
  if (range.kind === 'bounds') {
    const [left, right] = [range.left, range.right].map((end) => context.code.pin(context.scalar(end).code));
    return { left, right, ascending: range.ascending ? 1 : 0 };
  }
  const forward = dimensionOf(prefixShape(context, range.prefix), range.dimension, range);
  if (!range.reverse) return forward;
  return { ...forward, left: forward.right, right: forward.left, ascending: subtract(1, forward.ascending) };
}

/** A sum of terms, each a multiple of an expression that is named by its text. The empty name is the constant. */
type Sum = Map<string, number>;

function constantOf(context: Context, expression: Expression): number | undefined {
  let found: number | undefined;
  context.code.capture(() => {
    const { code } = context.scalar(expression);
    if (typeof code === 'number') found = code;
  });
  return found;
}

function addTerms(context: Context, sum: Sum, expression: Expression, factor: number): void {
  const operator = expression.kind === 'call' ? expression.callee.predefined : undefined;
  const [a, b] = expression.kind === 'call' && operator ? expression.arguments.map(([only]) => only.actual) : [];
  if (a && (operator === '+' || operator === '-')) {
    const sign = operator === '-' ? -factor : factor;
    if (b) addTerms(context, sum, a, factor);
    return addTerms(context, sum, b ?? a, sign);
  }
  if (a && b && operator === '*') {
    for (const [scale, other] of [
      [a, b],
      [b, a],
    ]) {
      const known = constantOf(context, scale);
      if (known !== undefined) return addTerms(context, sum, other, factor * known);
    }
  }
  const known = constantOf(context, expression);
  const name = known === undefined ? spanText(expression.span).replace(/\s+/g, '') : '';
  sum.set(name, (sum.get(name) ?? 0) + factor * (known ?? 1));
}

/** Finds that a slice such as `(8 * i + 7 downto 8 * i)` has the same length wherever it lies. */
function fixedLength(context: Context, range: Range): number | undefined {
  if (range.kind !== 'bounds' || hasEffects(range.left) || hasEffects(range.right)) return undefined;
  const sum: Sum = new Map();
  addTerms(context, sum, range.right, range.ascending ? 1 : -1);
  addTerms(context, sum, range.left, range.ascending ? -1 : 1);
  const varies = [...sum].some(([name, factor]) => name !== '' && factor !== 0);
  return varies ? undefined : Math.max(0, (sum.get('') ?? 0) + 1);
}

export function countRange({ left, right, ascending }: ScalarRange): Word {
  const [first, last] = [left, right].map((end) => (typeof end === 'bigint' ? Number(end) : end));
  return larger(0, add(choose(isNonZero(ascending), subtract(last, first), subtract(first, last)), 1));
}

export function evaluateBounds(context: Context, range: Range): Bounds {
  const evaluated = evaluateRange(context, range);
  if ('length' in evaluated) return evaluated;
  const counted = countRange(evaluated);
  const length = isKnown(counted) ? counted : (fixedLength(context, range) ?? context.code.pin(counted));
  return { left: evaluated.left as Word, right: evaluated.right as Word, ascending: evaluated.ascending, length };
}
