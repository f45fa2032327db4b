/** What analysis can already tell about a value and the subtype that it goes into. */
import type { ArrayAggregate, Expression, Subtype, Type } from '../../model/index.ts';
import { report, reportCertainFailure, reportOutOfRange, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { isScalar, isUniversal, typeName } from '../types/classes.ts';
import { hasBounds, subtypeOfValue } from '../types/subtypes.ts';
import {
  choiceBounds,
  evaluateScalar,
  holds,
  hullOf,
  indexBounds,
  isNull,
  lengthOf,
  scalarBounds,
  typeBounds,
} from './evaluation.ts';
import type { Bounds, Scalar } from './static-values.ts';

export function showScalar(type: Type, value: Scalar): string {
  if (type.kind === 'enumeration') return type.literals[Number(value)]?.name ?? `${value}`;
  if (type.kind === 'real')
    return Number.isInteger(value) && Math.abs(Number(value)) < 1e21 ? `${value}.0` : `${value}`;
  if (type.kind !== 'physical') return `${value}`;
  const unit =
    type.units.findLast(({ size }) => value !== 0n && size > 0n && BigInt(value) % size === 0n) ?? type.units[0];
  return `${BigInt(value) / unit.size} ${unit.name}`;
}

export function showBounds(type: Type, { left, right, ascending }: Bounds): string {
  return `${showScalar(type, left)} ${ascending ? 'to' : 'downto'} ${showScalar(type, right)}`;
}

export function checkWithin(context: Context, value: Expression, bounds: Bounds | undefined): void {
  const scalar = bounds && value.staticness === 'local' ? evaluateScalar(value) : undefined;
  if (!bounds || scalar === undefined || holds(bounds, scalar)) return;
  reportOutOfRange(context, value, say.outOfRange(showScalar(value.type, scalar), showBounds(value.type, bounds)));
}

/** Static arithmetic is folded to a literal, unless its result does not fit its type. */
export function checkOverflow(context: Context, value: Expression): void {
  if (value.kind !== 'call' && value.kind !== 'conversion') return;
  if (value.staticness !== 'local' || value.type.kind !== 'integer' || isUniversal(value.type)) return;
  const scalar = evaluateScalar(value);
  const bounds = typeBounds(value.type);
  if (scalar !== undefined && bounds && !holds(bounds, scalar)) {
    reportOutOfRange(context, value, say.overflow(`${scalar}`, typeName(value.type)));
  }
}

export function hasOthers({ associations }: ArrayAggregate): boolean {
  return associations[associations.length - 1].choices[0]?.kind === 'others';
}

/** The aggregates and strings of the next dimension. */
function rowsOf(aggregate: Expression): Expression[] {
  if (aggregate.kind !== 'array-aggregate' || aggregate.type.kind !== 'array') return [];
  return aggregate.dimension + 1 < aggregate.type.indexes.length
    ? aggregate.associations.map(({ value }) => value)
    : [];
}

function hasOthersInAnyRow(value: Expression): boolean {
  return value.kind === 'array-aggregate' && (hasOthers(value) || rowsOf(value).some(hasOthersInAnyRow));
}

/** All rows of an aggregate of several dimensions must be of one length. */
export function checkRowsAgree(context: Context, aggregate: ArrayAggregate): void {
  let wanted: bigint | undefined;
  for (const row of rowsOf(aggregate)) {
    const length = staticLength(row);
    wanted ??= length;
    if (wanted !== undefined && length !== undefined && length !== wanted)
      report(context, row, say.lengthMismatch(wanted, length));
  }
}

function staticLength(value: Expression): bigint | undefined {
  if (value.kind === 'string') return BigInt(value.elements.length);
  if (value.kind !== 'array-aggregate') {
    const bounds = indexBounds(subtypeOfValue(value), 0);
    return bounds && lengthOf(bounds);
  }
  if (hasOthers(value) || value.associations.some(({ isSlice }) => isSlice)) return undefined;
  const choices = value.associations.flatMap((association) => association.choices.map(choiceBounds));
  if (choices.length === 0) return BigInt(value.associations.length);
  return choices.every((bounds) => bounds !== undefined) ? lengthOf(hullOf(choices, true)) : undefined;
}

/** An aggregate with `others` takes its bounds from its place, so the place must have some. */
export function checkOthersHasBounds(context: Context, value: Expression, subtype: Subtype): void {
  if (value.kind === 'array-aggregate' && !hasBounds(subtype) && hasOthersInAnyRow(value)) {
    report(context, value, say.othersWithoutBounds());
  }
}

export function checkFits(context: Context, value: Expression, subtype: Subtype): void {
  checkOthersHasBounds(context, value, subtype);
  checkValueFits(context, value, subtype);
}

/** For a place that always has bounds when it is run, such as the target of an assignment. */
export function checkValueFits(context: Context, value: Expression, subtype: Subtype): void {
  if (isScalar(subtype.type)) {
    if (value.kind === 'literal' || value.kind === 'object') checkWithin(context, value, scalarBounds(subtype));
    return;
  }
  if (subtype.type.kind === 'array') checkLength(context, value, subtype, 0);
}

function checkLength(context: Context, value: Expression, subtype: Subtype, dimension: number): void {
  const bounds = indexBounds(subtype, dimension);
  if (!bounds) return;
  for (const row of rowsOf(value)) checkLength(context, row, subtype, dimension + 1);
  if (value.kind === 'array-aggregate' && hasOthers(value)) return checkChoicesWithin(context, value, bounds);
  const length = staticLength(value);
  if (length !== undefined && length !== lengthOf(bounds)) {
    reportCertainFailure(context, value, say.lengthMismatch(lengthOf(bounds), length));
  }
}

function checkChoicesWithin(context: Context, aggregate: ArrayAggregate, bounds: Bounds): void {
  const positional = aggregate.associations.filter(({ choices, isSlice }) => choices.length === 0 && !isSlice).length;
  if (positional > lengthOf(bounds)) {
    reportCertainFailure(context, aggregate, say.lengthMismatch(lengthOf(bounds), BigInt(positional)));
  }
  for (const choice of aggregate.associations.flatMap(({ choices }) => choices)) {
    if (choice.kind === 'value') checkWithin(context, choice.value, bounds);
    if (choice.kind !== 'range' || choice.range.kind !== 'bounds') continue;
    const chosen = choiceBounds(choice);
    if (chosen && !isNull(chosen))
      for (const end of [choice.range.left, choice.range.right]) checkWithin(context, end, bounds);
  }
}
