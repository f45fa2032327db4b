/** The shapes of subtypes, and ranges. */
import type { ArrayType, BoundsPrefix, Constraint, Range, ScalarType, Subtype, Type } from '../model/index.ts';
import type { Context } from './context.ts';
import { Unsupported } from './failures.ts';
import { atPosition, boundsOfRange } from './shapes.ts';
import { indexAt, known, type ArrayShape, type Bounds, type Scalar, type ScalarShape, type Shape } from './values.ts';

export function baseRange({ b }: Context, type: ScalarType): ScalarShape {
  const between = (left: Scalar, right: Scalar): ScalarShape => ({
    kind: 'scalar',
    type,
    left,
    right,
    ascending: true,
  });
  if (type.kind === 'real')
    return between({ kind: 'real', value: -Number.MAX_VALUE }, { kind: 'real', value: Number.MAX_VALUE });
  if (type.kind === 'enumeration')
    return between(atPosition(b, known(0), type), atPosition(b, known(type.literals.length - 1), type));
  const size = 1n << (type.kind === 'integer' && type.bits === 32 ? 31n : 63n);
  return between(known(-size), known(size - 1n));
}

function arrayShape(context: Context, type: ArrayType, dimension: number): ArrayShape {
  const isLast = dimension === type.indexes.length - 1;
  return {
    kind: 'array',
    type,
    dimension,
    element: isLast ? shapeOf(context, type.element) : arrayShape(context, type, dimension + 1),
  };
}

export function typeShape(context: Context, type: Type): Shape {
  switch (type.kind) {
    case 'array':
      return arrayShape(context, type, 0);
    case 'record':
      return { kind: 'record', type, fields: type.fields.map(({ subtype }) => shapeOf(context, subtype)) };
    case 'access':
    case 'file':
    case 'protected':
      throw new Unsupported(`${type.kind === 'access' ? 'an' : 'a'} ${type.kind} type is not hardware`);
    default:
      return baseRange(context, type);
  }
}

function constrained(context: Context, shape: Shape, constraint: Constraint | undefined): Shape {
  if (!constraint) return shape;
  if (constraint.kind === 'range') return { ...rangeOf(context, constraint.range), type: shape.type as ScalarType };
  if (constraint.kind === 'record') {
    return shape.kind === 'record'
      ? { ...shape, fields: shape.fields.map((field, index) => constrained(context, field, constraint.fields[index])) }
      : shape;
  }
  const array = shape as ArrayShape;
  const range = constraint.ranges?.[array.dimension];
  const isLast = array.dimension === array.type.indexes.length - 1;
  return {
    ...array,
    bounds: range ? boundsOfRange(context.b, rangeOf(context, range)) : array.bounds,
    element: constrained(context, array.element, isLast ? constraint.element : constraint),
  };
}

export function elementOf(shape: ArrayShape): Shape {
  return shape.dimension < shape.type.indexes.length - 1 ? elementOf(shape.element as ArrayShape) : shape.element;
}

export function shapeOf(context: Context, subtype: Subtype): Shape {
  const { scope } = context;
  const found = scope.shapeOf(subtype);
  if (found) return found;
  const { type, parent, constraint, ofObject } = subtype;
  let shape = ofObject
    ? context.placeOf(ofObject.object).shape
    : parent
      ? shapeOf(context, parent)
      : typeShape(context, type);
  if (ofObject?.element) shape = elementOf(shape as ArrayShape);
  shape = constrained(context, shape, constraint);
  const isFixed =
    shape.kind === 'scalar' &&
    (constraint?.kind === 'range' ? constraint.range.staticness === 'local' : !parent && !ofObject);
  if (isFixed) context.shared.globals.shapes.set(subtype, shape);
  return shape;
}

export function indexRange(context: Context, { type, dimension }: ArrayShape): ScalarShape {
  return shapeOf(context, type.indexes[dimension]) as ScalarShape;
}

/** The bounds of a value that nothing constrains. */
export function defaultBounds(context: Context, shape: ArrayShape, length: number): Bounds {
  return { ...boundsOfRange(context.b, indexRange(context, shape)), length };
}

/** The range of a scalar subtype, or of one dimension of an array. */
export function rangeOfPrefix(context: Context, prefix: BoundsPrefix, dimension: number): ScalarShape {
  let shape = prefix.kind === 'subtype' ? shapeOf(context, prefix.subtype) : context.placeOf(prefix.value).shape;
  if (shape.kind === 'scalar') return shape;
  for (let skipped = 0; skipped < dimension; skipped++) shape = (shape as ArrayShape).element;
  const {
    bounds,
    type: { indexes },
  } = shape as ArrayShape;
  if (!bounds) throw new Unsupported('the bounds of an array are not known');
  const type = indexes[dimension].type as ScalarType;
  const [left, right] = [0, bounds.length - 1].map((offset) =>
    atPosition(context.b, known(indexAt(bounds, offset)), type),
  );
  return { kind: 'scalar', type, left, right, ascending: bounds.ascending };
}

/** Its ends may depend on signals. */
export function rangeOf(context: Context, range: Range): ScalarShape {
  if (range.kind === 'subtype') return shapeOf(context, range.subtype) as ScalarShape;
  if (range.kind === 'attribute') {
    const shape = rangeOfPrefix(context, range.prefix, range.dimension);
    return range.reverse ? { ...shape, left: shape.right, right: shape.left, ascending: !shape.ascending } : shape;
  }
  const [left, right] = [range.left, range.right].map((end) => context.evaluate(end) as Scalar);
  return { kind: 'scalar', type: range.type as ScalarType, left, right, ascending: range.ascending };
}
