/** Subtype indications: type marks, constraints and resolutions (clause 6.3). */
import type { ArrayType, Constraint, RecordType, Resolution, Subprogram, Subtype, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, report, since, type Context } from '../context.ts';
import { describeMeaning, overloadsOf, subtypeIn } from '../expressions/meanings.ts';
import { checkRangeFits, resolveDiscreteRange, resolveRange } from '../expressions/ranges.ts';
import { typeMessages as say } from '../messages/types.ts';
import { closest } from '../suggestions.ts';
import { actualSubprogram } from '../symbols.ts';
import { isScalar, isVector, typeName } from './classes.ts';
import { elementSubtype, fieldSubtype, hasBounds, indexRanges } from './subtypes.ts';

type ConstraintList = readonly Syntax.Association[];

export function resolveTypeMark(context: Context, syntax: Syntax.Expression): Subtype {
  if (syntax.kind === 'application') fail(context, syntax, say.typeMarkOnly());
  const meaning = context.meaningOf(syntax);
  return subtypeIn(context, meaning, syntax) ?? fail(context, syntax, say.notAType(describeMeaning(meaning, syntax)));
}

/** Takes `name(a)(b)` apart. */
export function splitConstraints(syntax: Syntax.Expression): { head: Syntax.Expression; lists: ConstraintList[] } {
  const lists: ConstraintList[] = [];
  let head = syntax;
  for (; head.kind === 'application'; head = head.prefix) lists.unshift(head.arguments);
  return { head, lists };
}

/** Also takes a type mark with index constraints that was parsed as an expression. */
export function resolveSubtype(context: Context, syntax: Syntax.Expression): Subtype {
  const indication = syntax.kind === 'subtype-indication' ? syntax : undefined;
  const { head, lists } = splitConstraints(indication?.mark ?? syntax);
  const parent = resolveTypeMark(context, head);
  const { type } = parent;
  const resolution = indication?.resolution && resolveResolution(context, indication.resolution, type);
  let constraint = lists.length > 0 ? resolveConstraint(context, parent, lists) : undefined;
  if (indication?.range) {
    if (!isScalar(type) || constraint) fail(context, indication.range, say.rangeOnNonScalar(typeName(type)));
    const range = resolveRange(context, indication.range, type);
    checkRangeFits(context, range, parent);
    constraint = { kind: 'range', range };
  }
  return constraint || resolution ? { type, parent, constraint, resolution } : parent;
}

function resolveConstraint(context: Context, parent: Subtype, lists: readonly ConstraintList[]): Constraint {
  const [first] = lists[0];
  const named = lists[0].find(({ formal }) => formal);
  if (named) fail(context, named, say.namedConstraint());
  const { type } = parent;
  if (type.kind === 'access' && type.designated.type.kind !== 'access') {
    if (indexRanges(parent)) fail(context, first, say.alreadyConstrained(parent.name ?? type.name));
    return resolveConstraint(context, type.designated, lists);
  }
  if (type.kind === 'array') return resolveIndexConstraint(context, parent, type, lists);
  if (type.kind === 'record' && lists.length === 1 && since(context, '08')) {
    return resolveRecordConstraint(context, parent, type, lists[0]);
  }
  return fail(context, first, say.indexOnNonArray(parent.name ?? typeName(type), isScalar(type)));
}

function resolveIndexConstraint(
  context: Context,
  parent: Subtype,
  type: ArrayType,
  [list, ...deeper]: readonly ConstraintList[],
): Constraint {
  const isOpen = list.length === 1 && list[0].actual.kind === 'open';
  if ((isOpen || deeper.length > 0) && !since(context, '08')) fail(context, list[0], say.elementConstraintBefore2008());
  const element = deeper.length > 0 ? resolveConstraint(context, elementSubtype(parent), deeper) : undefined;
  if (isOpen) return { kind: 'index', element };
  if (hasBounds(parent)) fail(context, list[0], say.alreadyConstrained(parent.name ?? type.name));
  if (list.length !== type.indexes.length) {
    fail(context, list[0], say.wrongDimensions(typeName(type), type.indexes.length, list.length));
  }
  const ranges = list.map(({ actual }, dimension) => {
    const range = resolveDiscreteRange(context, actual, type.indexes[dimension].type);
    checkRangeFits(context, range, type.indexes[dimension]);
    return range;
  });
  return { kind: 'index', ranges, element };
}

export function findField(context: Context, type: RecordType, name: Syntax.Name): number {
  const names = type.fields.map((field) => field.name);
  const field = names.indexOf(name.name);
  if (field < 0) fail(context, name, say.noSuchField(type.name, name.name, closest(name.name, names)));
  return field;
}

function resolveRecordConstraint(
  context: Context,
  parent: Subtype,
  type: RecordType,
  list: ConstraintList,
): Constraint {
  const fields: (Constraint | undefined)[] = type.fields.map(() => undefined);
  for (const { actual } of list) {
    const { head, lists } = splitConstraints(actual);
    if (head.kind !== 'name' || lists.length === 0) fail(context, actual, say.badRecordConstraint());
    const field = findField(context, type, head);
    if (fields[field]) report(context, head, say.fieldRepeated(head.name));
    fields[field] = resolveConstraint(context, fieldSubtype(parent, field), lists);
  }
  return { kind: 'record', fields };
}

function resolveResolution(context: Context, syntax: Syntax.Resolution, type: Type): Resolution {
  if (syntax.kind === 'function') return { kind: 'function', function: findResolver(context, syntax.name, type) };
  if (syntax.kind === 'elements' && type.kind === 'array') {
    return { kind: 'elements', element: resolveResolution(context, syntax.element, type.element.type) };
  }
  if (syntax.kind !== 'fields' || type.kind !== 'record') fail(context, syntax, say.resolutionShape(typeName(type)));
  const fields: (Resolution | undefined)[] = type.fields.map(() => undefined);
  for (const { name, resolution } of syntax.fields) {
    const field = findField(context, type, name);
    fields[field] = resolveResolution(context, resolution, type.fields[field].subtype.type);
  }
  return { kind: 'fields', fields };
}

function findResolver(context: Context, name: Syntax.Expression, type: Type): Subprogram {
  if (type.kind === 'access' || type.kind === 'file' || type.kind === 'protected') {
    fail(context, name, say.cannotBeResolved(type.kind));
  }
  const fitting = overloadsOf(context.meaningOf(name)).filter((overload): overload is Subprogram => {
    if (overload.kind !== 'subprogram' || overload.result?.type !== type || overload.parameters.length !== 1)
      return false;
    const [{ subtype, class: objectClass }] = overload.parameters;
    return (
      objectClass === 'constant' && isVector(subtype.type) && subtype.type.element.type === type && !hasBounds(subtype)
    );
  });
  if (fitting.length !== 1) fail(context, name, say.notAResolutionFunction(typeName(type), fitting.length > 1));
  if (!fitting[0].pure) report(context, name, say.impureResolution());
  return actualSubprogram(fitting[0]);
}
