/** A formal that is associated in parts must have each of its scalars associated exactly once (clause 6.5.7.1). */
import type { Association, Expression, ObjectDeclaration, Subtype } from '../../model/index.ts';
import { report, warn, type Context } from '../context.ts';
import { associationMessages as say } from '../messages/associations.ts';
import { elementSubtype, fieldSubtype, hasBounds } from '../types/subtypes.ts';
import { evaluateScalar, highOf, hullOf, indexBounds, isNull, lengthOf, lowOf, staticBounds } from './evaluation.ts';
import type { Bounds } from './static-values.ts';

/** The fields, or the indexes in one dimension, that a suffix picks. */
type Path = readonly Bounds[];
type Fault = 'overlap' | 'gap';

function pathOf(part: Expression): Bounds[] | undefined {
  if (part.kind !== 'index' && part.kind !== 'slice' && part.kind !== 'field') return [];
  const outer = part.prefix.kind === 'slice' ? undefined : pathOf(part.prefix);
  const single = (value: bigint | number | undefined): Bounds | undefined =>
    value === undefined ? undefined : { left: BigInt(value), right: BigInt(value), ascending: true };
  let steps: (Bounds | undefined)[];
  if (part.kind === 'field') steps = [single(part.field)];
  else
    steps =
      part.kind === 'slice' ? [staticBounds(part.range)] : part.indexes.map((index) => single(evaluateScalar(index)));
  return outer && steps.every((step) => step !== undefined) ? [...outer, ...steps] : undefined;
}

function findFault(subtype: Subtype, dimension: number, paths: readonly Path[]): Fault | undefined {
  if (paths.some((path) => path.length === 0)) return paths.length > 1 ? 'overlap' : undefined;
  const { type } = subtype;
  const groups = Map.groupBy(paths, ([step]) => `${lowOf(step)} ${highOf(step)}`);
  const steps = [...groups.values()].map(([[step]]) => step).filter((step) => !isNull(step));
  steps.sort((first, second) => Number(BigInt(lowOf(first)) - BigInt(lowOf(second))));
  if (steps.some((step, index) => index > 0 && lowOf(step) <= highOf(steps[index - 1]))) return 'overlap';

  for (const group of groups.values()) {
    const rest = group.map((path) => path.slice(1));
    let fault: Fault | undefined;
    if (type.kind === 'record') fault = findFault(fieldSubtype(subtype, Number(group[0][0].left)), 0, rest);
    else if (type.kind === 'array' && dimension + 1 < type.indexes.length)
      fault = findFault(subtype, dimension + 1, rest);
    else fault = findFault(elementSubtype(subtype), 0, rest);
    if (fault) return fault;
  }
  const covered = steps.reduce((sum, step) => sum + lengthOf(step), 0n);
  if (type.kind === 'record') return covered < type.fields.length ? 'gap' : undefined;
  const whole = hasBounds(subtype) || steps.length === 0 ? indexBounds(subtype, dimension) : hullOf(steps, true);
  return whole && covered < lengthOf(whole) ? 'gap' : undefined;
}

export function checkPartsCover(
  context: Context,
  formal: ObjectDeclaration,
  associations: readonly Association[],
): void {
  const paths = associations.map(({ part }) => part && pathOf(part));
  if (!paths.every((path) => path !== undefined)) return;
  const fault = findFault(formal.subtype, 0, paths);
  // Vendors' tools let the rest of an output go unconnected.
  const mayHaveGaps = formal.role === 'port' && formal.mode === 'out' && hasBounds(formal.subtype);
  if (fault === 'overlap') report(context, associations[0], say.partsOverlap(formal.name));
  else if (fault) (mayHaveGaps ? warn : report)(context, associations[0], say.partsMissing(formal.name));
}

/** Whether two static names of one object share a scalar. */
export function partsOverlap(first: Expression, second: Expression): boolean {
  const [one, other] = [pathOf(first), pathOf(second)];
  if (!one || !other) return false;
  return one.every(
    (step, level) => !other[level] || (lowOf(step) <= highOf(other[level]) && lowOf(other[level]) <= highOf(step)),
  );
}
