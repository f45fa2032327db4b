/** Questions about subtypes, and the subtypes of names. */
import type { Constraint, Expression, Range, Resolution, Subtype, Type } from '../../model/index.ts';
import { isScalar } from './classes.ts';

const baseSubtypes = new WeakMap<Type, Subtype>();

/** The subtype that holds every value of the type. */
export function baseSubtype(type: Type): Subtype {
  let subtype = baseSubtypes.get(type);
  if (!subtype) baseSubtypes.set(type, (subtype = { type }));
  return subtype;
}

function parentOf({ parent, ofObject }: Subtype): Subtype | undefined {
  if (!ofObject) return parent;
  const whole = subtypeOfValue(ofObject.object);
  return ofObject.element ? elementSubtype(whole) : whole;
}

/** The first answer that `ask` gives, from the subtype itself up through its parents. */
function nearest<Answer>(subtype: Subtype, ask: (subtype: Subtype) => Answer | undefined): Answer | undefined {
  for (let current: Subtype | undefined = subtype; current; current = parentOf(current)) {
    const answer = ask(current);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

export function scalarRange(subtype: Subtype): Range | undefined {
  return nearest(subtype, ({ constraint }) => (constraint?.kind === 'range' ? constraint.range : undefined));
}

export function indexRanges(subtype: Subtype): readonly Range[] | undefined {
  return nearest(subtype, ({ constraint }) => (constraint?.kind === 'index' ? constraint.ranges : undefined));
}

/** The object whose bounds the subtype has taken through `'subtype` or `'element`. */
export function boundsSource(subtype: Subtype): Expression | undefined {
  return nearest(subtype, ({ ofObject }) => ofObject?.object);
}

/** The subtype of an element or a field, with the constraints and resolutions that the whole adds to it. */
function partSubtype(
  whole: Subtype,
  declared: Subtype,
  constraintOf: (constraint: Constraint) => Constraint | undefined,
  resolutionOf: (resolution: Resolution) => Resolution | undefined,
): Subtype {
  const outer = parentOf(whole);
  const parent = outer ? partSubtype(outer, declared, constraintOf, resolutionOf) : declared;
  const constraint = whole.constraint && constraintOf(whole.constraint);
  const resolution = whole.resolution && resolutionOf(whole.resolution);
  return constraint || resolution ? { type: declared.type, parent, constraint, resolution } : parent;
}

export function elementSubtype(array: Subtype): Subtype {
  if (array.type.kind !== 'array') return array;
  return partSubtype(
    array,
    array.type.element,
    (constraint) => (constraint.kind === 'index' ? constraint.element : undefined),
    (resolution) => (resolution.kind === 'elements' ? resolution.element : undefined),
  );
}

export function fieldSubtype(record: Subtype, field: number): Subtype {
  if (record.type.kind !== 'record') return record;
  return partSubtype(
    record,
    record.type.fields[field].subtype,
    (constraint) => (constraint.kind === 'record' ? constraint.fields[field] : undefined),
    (resolution) => (resolution.kind === 'fields' ? resolution.fields[field] : undefined),
  );
}

function parts(subtype: Subtype): Subtype[] {
  if (subtype.type.kind === 'array') return [elementSubtype(subtype)];
  return subtype.type.kind === 'record' ? subtype.type.fields.map((_, field) => fieldSubtype(subtype, field)) : [];
}

/** False only for an array subtype that leaves its own bounds open. */
export function hasBounds(subtype: Subtype): boolean {
  return subtype.type.kind !== 'array' || indexRanges(subtype) !== undefined || boundsSource(subtype) !== undefined;
}

const fullyConstrained = new WeakMap<Subtype, boolean>();

export function isFullyConstrained(subtype: Subtype): boolean {
  if (subtype.type.kind !== 'array' && subtype.type.kind !== 'record') return true;
  if (subtype.type.kind === 'array' && isScalar(subtype.type.element.type)) return hasBounds(subtype);
  let answer = fullyConstrained.get(subtype);
  if (answer === undefined) {
    answer = boundsSource(subtype) !== undefined || (hasBounds(subtype) && parts(subtype).every(isFullyConstrained));
    fullyConstrained.set(subtype, answer);
  }
  return answer;
}

/** Whether every scalar of a signal of this subtype falls under a resolution function. */
export function isResolved(subtype: Subtype): boolean {
  if (nearest(subtype, ({ resolution }) => (resolution?.kind === 'function' ? true : undefined))) return true;
  const inner = parts(subtype);
  return inner.length > 0 && inner.every(isResolved);
}

/** As much as is known of an expression's subtype before it is evaluated. */
export function subtypeOfValue(value: Expression): Subtype {
  switch (value.kind) {
    case 'object': {
      const { object } = value;
      const takesTargetSubtype = object.role === 'alias' && (!hasBounds(object.subtype) || isBare(object.subtype));
      return takesTargetSubtype && object.value ? subtypeOfValue(object.value) : object.subtype;
    }
    case 'index':
      return elementSubtype(subtypeOfValue(value.prefix));
    case 'field':
      return fieldSubtype(subtypeOfValue(value.prefix), value.field);
    case 'slice':
      return {
        type: value.type,
        parent: subtypeOfValue(value.prefix),
        constraint: { kind: 'index', ranges: [value.range] },
      };
    case 'dereference':
      return value.prefix.type.kind === 'access' ? value.prefix.type.designated : baseSubtype(value.type);
    case 'call':
      return value.callee.result ?? baseSubtype(value.type);
    case 'qualified':
    case 'conversion':
    case 'external':
      return value.subtype;
    case 'implicit-signal':
      return value.attribute === 'delayed' ? subtypeOfValue(value.prefix) : baseSubtype(value.type);
    default:
      return baseSubtype(value.type);
  }
}

function isBare(subtype: Subtype): boolean {
  return !subtype.name && !subtype.parent && !subtype.constraint && !subtype.ofObject;
}
