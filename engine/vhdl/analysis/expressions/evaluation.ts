/**
 * Works out static values for the checks of analysis. Every function gives undefined for what it cannot know.
 * Integers may leave their type on the way, so that `2**31 - 1` has a value.
 */
import type {
  ArrayAggregate,
  BoundsAttribute,
  BoundsPrefix,
  Call,
  Choice,
  Expression,
  ObjectDeclaration,
  Range,
  ScalarAttribute,
  Subtype,
  Type,
} from '../../model/index.ts';
import { isScalar } from '../types/classes.ts';
import { elementSubtype, indexRanges, scalarRange, subtypeOfValue } from '../types/subtypes.ts';
import { applyOperator } from './static-operators.ts';
import { roundToInteger, type Bounds, type Composite, type Scalar, type Value } from './static-values.ts';

const MAX_ELEMENTS = 4096;

export const lowOf = ({ left, right, ascending }: Bounds): Scalar => (ascending ? left : right);
export const highOf = ({ left, right, ascending }: Bounds): Scalar => (ascending ? right : left);
export const isNull = (bounds: Bounds): boolean => lowOf(bounds) > highOf(bounds);
export const holds = (bounds: Bounds, value: Scalar): boolean => value >= lowOf(bounds) && value <= highOf(bounds);

export function lengthOf(bounds: Bounds): bigint {
  return isNull(bounds) ? 0n : BigInt(highOf(bounds)) - BigInt(lowOf(bounds)) + 1n;
}

export function typeBounds(type: Type): Bounds | undefined {
  if (type.kind === 'enumeration') return { left: 0n, right: BigInt(type.literals.length - 1), ascending: true };
  if (type.kind === 'real') return { left: -Number.MAX_VALUE, right: Number.MAX_VALUE, ascending: true };
  if (type.kind !== 'integer' && type.kind !== 'physical') return undefined;
  const limit = type.kind === 'integer' && type.bits === 32 ? 1n << 31n : 1n << 63n;
  return { left: -limit, right: limit - 1n, ascending: true };
}

export function scalarBounds(subtype: Subtype): Bounds | undefined {
  const range = scalarRange(subtype);
  return range ? staticBounds(range) : typeBounds(subtype.type);
}

export function indexBounds(subtype: Subtype, dimension: number): Bounds | undefined {
  const range = indexRanges(subtype)?.[dimension];
  return range && staticBounds(range);
}

function prefixBounds(prefix: BoundsPrefix, dimension: number): Bounds | undefined {
  const subtype = prefix.kind === 'subtype' ? prefix.subtype : subtypeOfValue(prefix.value);
  if (isScalar(subtype.type)) return scalarBounds(subtype);
  if (prefix.kind === 'subtype' || indexRanges(subtype)) return indexBounds(subtype, dimension);
  return evaluateComposite(prefix.value)?.bounds;
}

const knownBounds = new WeakMap<Range, Bounds | undefined>();

export function staticBounds(range: Range): Bounds | undefined {
  if (range.kind === 'bounds' && range.left.kind === 'literal' && range.right.kind === 'literal')
    return workOutBounds(range);
  if (!knownBounds.has(range)) knownBounds.set(range, workOutBounds(range));
  return knownBounds.get(range);
}

function workOutBounds(range: Range): Bounds | undefined {
  if (range.kind === 'subtype') return scalarBounds(range.subtype);
  if (range.kind === 'attribute') {
    const bounds = prefixBounds(range.prefix, range.dimension);
    return bounds && range.reverse ? { left: bounds.right, right: bounds.left, ascending: !bounds.ascending } : bounds;
  }
  const left = evaluateScalar(range.left);
  const right = evaluateScalar(range.right);
  return left === undefined || right === undefined ? undefined : { left, right, ascending: range.ascending };
}

/** The values that a choice other than `others` stands for. */
export function choiceBounds(choice: Choice): Bounds | undefined {
  if (choice.kind !== 'value') return choice.kind === 'range' ? staticBounds(choice.range) : undefined;
  const value = evaluateScalar(choice.value);
  return value === undefined ? undefined : { left: value, right: value, ascending: true };
}

export function evaluateScalar(expression: Expression): Scalar | undefined {
  const value = evaluate(expression);
  return typeof value === 'object' ? undefined : value;
}

export function evaluateComposite(expression: Expression, subtype?: Subtype): Composite | undefined {
  const value = evaluate(expression, subtype);
  return typeof value === 'object' ? value : undefined;
}

const constantValues = new WeakMap<ObjectDeclaration, Value | undefined>();

/** Call this as each constant is declared, so that a long chain of constants needs no deep recursion. */
export function constantValue(object: ObjectDeclaration): Value | undefined {
  const hasFixedValue = object.class === 'constant' && ['declared', 'alias', 'attribute'].includes(object.role);
  if (!hasFixedValue || !object.value) return undefined;
  if (!constantValues.has(object)) constantValues.set(object, evaluateAs(object.value, object.subtype));
  return constantValues.get(object);
}

function evaluateAs(expression: Expression, subtype: Subtype): Value | undefined {
  const value = evaluate(expression, subtype);
  if (typeof value !== 'object' || !indexRanges(subtype)) return value;
  const bounds = indexBounds(subtype, 0);
  return bounds && lengthOf(bounds) === BigInt(value.elements.length)
    ? { elements: value.elements, bounds }
    : undefined;
}

function evaluateAll(expressions: readonly (Expression | undefined)[]): Value[] | undefined {
  const values: Value[] = [];
  for (const expression of expressions) {
    const value = expression && evaluate(expression);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

/** `subtype` is that of the place where the value goes, which gives an aggregate its bounds. */
function evaluate(expression: Expression, subtype?: Subtype): Value | undefined {
  if (expression.staticness === 'none') return undefined;
  switch (expression.kind) {
    case 'literal':
      return expression.type.kind === 'real' ? expression.value : BigInt(expression.value);
    case 'string':
      return fromLeftOfIndex(expression.type, expression.elements.map(BigInt));
    case 'object':
      return constantValue(expression.object);
    case 'qualified':
      return evaluateAs(expression.operand, expression.subtype);
    case 'conversion':
      return convert(expression.operand, expression.subtype);
    case 'call':
      return evaluateCall(expression);
    case 'bounds-attribute':
      return evaluateBoundsAttribute(expression);
    case 'scalar-attribute':
      return evaluateScalarAttribute(expression);
    case 'field':
      return evaluateComposite(expression.prefix)?.elements[expression.field];
    case 'index': {
      const array = evaluateComposite(expression.prefix);
      const index = evaluateScalar(expression.indexes[0]);
      return array?.bounds && index !== undefined ? array.elements[offsetIn(array.bounds, index)] : undefined;
    }
    case 'slice':
      return slice(evaluateComposite(expression.prefix), staticBounds(expression.range));
    case 'record-aggregate': {
      const elements = evaluateAll(expression.fields);
      return elements && { elements };
    }
    case 'array-aggregate':
      return evaluateAggregate(expression, subtype);
    default:
      return undefined;
  }
}

function offsetIn({ left, ascending }: Bounds, index: Scalar): number {
  return Number(ascending ? BigInt(index) - BigInt(left) : BigInt(left) - BigInt(index));
}

function slice(array: Composite | undefined, bounds: Bounds | undefined): Composite | undefined {
  if (!array?.bounds || !bounds) return undefined;
  if (isNull(bounds)) return { elements: [], bounds };
  if (!holds(array.bounds, bounds.left) || !holds(array.bounds, bounds.right)) return undefined;
  const first = offsetIn(array.bounds, bounds.left);
  return { elements: array.elements.slice(first, first + Number(lengthOf(bounds))), bounds };
}

function fromLeftOfIndex(type: Type, elements: readonly Value[]): Composite | undefined {
  const index = type.kind === 'array' && type.indexes.length === 1 ? scalarBounds(type.indexes[0]) : undefined;
  if (!index) return undefined;
  const reach = BigInt(elements.length - 1);
  return { elements, bounds: { ...index, right: BigInt(index.left) + (index.ascending ? reach : -reach) } };
}

function convert(operand: Expression, subtype: Subtype): Value | undefined {
  const { type } = subtype;
  if (type.kind === 'array' && operand.type.kind === 'array' && type.element.type !== operand.type.element.type) {
    return undefined;
  }
  const value = evaluateAs(operand, subtype);
  if (value === undefined || typeof value === 'object') return value;
  return type.kind === 'real' ? Number(value) : roundToInteger(value);
}

function evaluateCall({ callee, arguments: list, type }: Call): Value | undefined {
  const operands = callee.predefined ? evaluateAll(list.map(([association]) => association?.actual)) : undefined;
  if (!operands || !callee.predefined) return undefined;
  if (callee.predefined !== '&') return applyOperator(callee.predefined, operands, type);
  const elements = operands.flatMap((operand, position) =>
    typeof operand === 'object' && callee.parameters[position].subtype.type === type ? operand.elements : [operand],
  );
  return elements.length <= MAX_ELEMENTS ? fromLeftOfIndex(type, elements) : undefined;
}

function evaluateBoundsAttribute({ attribute, prefix, dimension }: BoundsAttribute): Scalar | undefined {
  const bounds = prefixBounds(prefix, dimension);
  if (!bounds) return undefined;
  if (attribute === 'left' || attribute === 'right') return bounds[attribute];
  if (attribute === 'ascending') return BigInt(bounds.ascending);
  return attribute === 'length' ? lengthOf(bounds) : attribute === 'low' ? lowOf(bounds) : highOf(bounds);
}

function evaluateScalarAttribute({ attribute, prefix, argument }: ScalarAttribute): Scalar | undefined {
  const value = evaluateScalar(argument);
  const bounds = scalarBounds(prefix);
  if (typeof value !== 'bigint' || !bounds || attribute === 'image' || attribute === 'value') return undefined;
  if (attribute === 'pos') return value;
  const rightwards = bounds.ascending ? 1n : -1n;
  const result = value + { val: 0n, succ: 1n, pred: -1n, rightof: rightwards, leftof: -rightwards }[attribute];
  return holds(bounds, value) && holds(bounds, result) ? result : undefined;
}

function evaluateAggregate(
  { type, associations }: ArrayAggregate,
  subtype: Subtype | undefined,
): Composite | undefined {
  if (type.kind !== 'array' || type.indexes.length > 1 || associations.some(({ isSlice }) => isSlice)) return undefined;
  const element = subtype ? elementSubtype(subtype) : type.element;
  const positional: Value[] = [];
  const named: { bounds: Bounds; value: Value }[] = [];
  let others: Value | undefined;
  for (const association of associations) {
    const value = evaluateAs(association.value, element);
    if (value === undefined) return undefined;
    if (association.choices.length === 0) positional.push(value);
    for (const choice of association.choices) {
      const bounds = choiceBounds(choice);
      if (choice.kind === 'others') others = value;
      else if (!bounds) return undefined;
      else named.push({ bounds, value });
    }
  }
  if (others === undefined && named.length === 0) return fromLeftOfIndex(type, positional);

  const given = subtype && indexBounds(subtype, 0);
  const direction = subtype && indexRanges(subtype) ? given : scalarBounds(type.indexes[0]);
  const bounds =
    others === undefined
      ? direction &&
        hullOf(
          named.map((entry) => entry.bounds),
          direction.ascending,
        )
      : given;
  if (!bounds || lengthOf(bounds) > MAX_ELEMENTS) return undefined;
  const elements = Array.from(
    { length: Number(lengthOf(bounds)) },
    (_, offset): Value | undefined => positional[offset] ?? others,
  );
  for (const entry of named) {
    if (isNull(entry.bounds)) continue;
    const ends = [offsetIn(bounds, entry.bounds.left), offsetIn(bounds, entry.bounds.right)];
    if (ends.some((end) => end < 0 || end >= elements.length)) return undefined;
    elements.fill(entry.value, Math.min(...ends), Math.max(...ends) + 1);
  }
  return elements.every((value) => value !== undefined) ? { elements, bounds } : undefined;
}

/** From the lowest to the highest value of several ranges. */
export function hullOf(ranges: readonly Bounds[], ascending: boolean): Bounds {
  const low = ranges.map(lowOf).reduce((least, value) => (value < least ? value : least));
  const high = ranges.map(highOf).reduce((most, value) => (value > most ? value : most));
  return ascending ? { left: low, right: high, ascending } : { left: high, right: low, ascending };
}
