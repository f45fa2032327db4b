/** Type and subtype declarations (clauses 5 and 6.2). */
import type {
  AccessType,
  Declaration,
  EnumerationLiteral,
  EnumerationType,
  PhysicalType,
  Range,
  Subtype,
  Type,
} from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { attempt, declare, declaring, fail, quietly, report, since, type Context } from '../context.ts';
import { evaluateScalar, staticBounds } from '../expressions/evaluation.ts';
import { literalOf } from '../expressions/literals.ts';
import { symbolIn } from '../expressions/meanings.ts';
import { resolveDiscreteRange, resolveRange } from '../expressions/ranges.ts';
import { resolveAlone } from '../expressions/resolution.ts';
import type { Scalar } from '../expressions/static-values.ts';
import { typeMessages as say } from '../messages/types.ts';
import type { IncompleteType, TypeMark } from '../symbols.ts';
import { contains, isAbstractNumeric, isDiscrete, typeName, UNIVERSAL_INTEGER } from './classes.ts';
import { resolveSubtype, resolveTypeMark, splitConstraints } from './indications.ts';
import { declareOperations } from './operations.ts';
import { analyseProtectedBody, analyseProtectedType } from './protected.ts';
import { baseSubtype, isFullyConstrained } from './subtypes.ts';

/** Later phases walk types by recursion. */
export const MAX_TYPE_DEPTH = 200;
/** Records of records can double at each step, and much is done field by field. */
export const MAX_NESTED_FIELDS = 100_000;

type Definition<Kind> = Extract<Syntax.TypeDefinition, { kind: Kind }>;

export interface TypeHead {
  readonly name: string;
  readonly standardName?: string;
}

/** The first subtype of a new type, and how to declare its literals or units. */
interface Defined {
  readonly subtype: Subtype;
  readonly declareNames?: () => void;
}

const depths = new WeakMap<Subtype, number>();
const fieldCounts = new WeakMap<Type, number>();

function checkDepth(context: Context, name: Syntax.Name, subtype: Subtype): void {
  const { type } = subtype;
  const inner =
    type.kind === 'array' ? [type.element] : type.kind === 'record' ? type.fields.map((field) => field.subtype) : [];
  const depthOf = (part: Subtype | undefined): number => (part ? (depths.get(part) ?? depthOf(part.parent)) : 0);
  const depth = 1 + [subtype.parent, ...inner].reduce((deepest, part) => Math.max(deepest, depthOf(part)), 0);
  if (depth > MAX_TYPE_DEPTH) fail(context, name, say.typeTooDeep(MAX_TYPE_DEPTH));
  depths.set(subtype, depth);
  const fields = inner.reduce((sum, part) => sum + (fieldCounts.get(part.type) ?? 1), 0);
  if (fields > MAX_NESTED_FIELDS) fail(context, name, say.tooManyFields(MAX_NESTED_FIELDS));
  if (inner.length > 0) fieldCounts.set(type, fields);
}

export function analyseSubtypeDeclaration(context: Context, syntax: Syntax.SubtypeDeclaration): Declaration[] {
  const { name, span } = syntax.name;
  const indicated = resolveSubtype(declaring(context, [syntax.name]), syntax.subtype);
  const isAnonymous = indicated.name === undefined && indicated.parent !== undefined;
  const subtype = isAnonymous ? { ...indicated, name } : { type: indicated.type, name, parent: indicated };
  checkDepth(context, syntax.name, subtype);
  const mark: TypeMark = { kind: 'subtype', name, span, subtype };
  declare(context, mark);
  return [mark];
}

export function analyseTypeDeclaration(context: Context, syntax: Syntax.TypeDeclaration): Declaration[] {
  const { name, span } = syntax.name;
  const { definition } = syntax;
  if (!definition) {
    declare(context, { kind: 'incomplete-type', name, span, onCompletion: [] });
    return [];
  }
  if (definition.kind === 'protected-body') return analyseProtectedBody(context, syntax.name, definition.declarations);

  const [earlier] = context.scope.local(name);
  const incomplete = earlier?.kind === 'incomplete-type' ? earlier : undefined;
  const packageName = context.package?.standardName;
  const head = { name, standardName: packageName && `${packageName}.${name}` };
  const { subtype, declareNames } = define(context, syntax.name, head, definition);
  checkDepth(context, syntax.name, subtype);
  const mark: TypeMark = { kind: 'subtype', name, span, subtype, isType: true };
  if (incomplete) context.scope.replaceAll(mark);
  else declare(context, mark);
  context.session.homes.set(mark, context).set(subtype.type, context);
  declareNames?.();
  for (const complete of incomplete?.onCompletion ?? []) attempt(complete);
  // The operations of `standard` use one another's types, so they are all declared at its end.
  if (packageName !== 'std.standard') declareOperations(context, subtype.type, span);
  return [mark];
}

function define(context: Context, name: Syntax.Name, head: TypeHead, definition: Syntax.TypeDefinition): Defined {
  const inside = declaring(context, [name]);
  const whole = (type: Type): Defined => ({ subtype: { type, name: head.name } });
  switch (definition.kind) {
    case 'enumeration':
      return defineEnumeration(context, head, definition);
    case 'range':
      return defineNumeric(inside, head, definition);
    case 'array':
      return { subtype: defineArray(inside, head, definition) };
    case 'record':
      return whole({ kind: 'record', ...head, fields: defineFields(inside, definition) });
    case 'access':
      return whole(defineAccess(inside, head, definition.designated));
    case 'file':
      return whole({ kind: 'file', ...head, element: resolveFileElement(inside, definition.element) });
    default: {
      const type: Type = { kind: 'protected', ...head };
      return { ...whole(type), declareNames: () => analyseProtectedType(context, type, definition.declarations) };
    }
  }
}

function defineEnumeration(context: Context, head: TypeHead, definition: Definition<'enumeration'>): Defined {
  const literals: EnumerationLiteral[] = [];
  const type: EnumerationType = { kind: 'enumeration', ...head, literals };
  for (const { name, span } of definition.literals) {
    literals.push({ kind: 'enumeration-literal', name, span, type, position: literals.length });
  }
  return {
    subtype: { type, name: head.name },
    declareNames: () => literals.forEach((literal) => declare(context, literal)),
  };
}

/** The bounds in a type definition may be of any two integer types, or any two real types. */
function resolveTypeBounds(
  context: Context,
  syntax: Syntax.Expression,
): { left: Scalar; right: Scalar; ascending: boolean } {
  if (syntax.kind !== 'bounds') {
    const range = resolveRange(context, syntax);
    if (!isAbstractNumeric(range.type)) fail(context, syntax, say.boundNotNumeric(typeName(range.type)));
    return (range.staticness === 'local' && staticBounds(range)) || fail(context, syntax, say.boundNotStatic());
  }
  const [left, right] = [syntax.left, syntax.right].map((boundSyntax) => {
    const bound = resolveAlone(context, boundSyntax, isAbstractNumeric);
    if (!isAbstractNumeric(bound.type)) fail(context, bound, say.boundNotNumeric(typeName(bound.type)));
    const value = bound.staticness === 'local' || since(context, '08') ? evaluateScalar(bound) : undefined;
    return value ?? fail(context, bound, say.boundNotStatic());
  });
  if (typeof left !== typeof right) fail(context, syntax, say.mixedBounds());
  return { left, right, ascending: syntax.ascending };
}

function defineNumeric(context: Context, head: TypeHead, definition: Definition<'range'>): Defined {
  const { left, right, ascending } = resolveTypeBounds(context, definition.range);
  const fits = (bits: number): boolean => [left, right].every((bound) => BigInt.asIntN(bits, BigInt(bound)) === bound);
  const units: PhysicalType['units'][number][] = [];
  let type: Type;
  if (typeof left === 'number') {
    if (definition.units) fail(context, definition.range, say.physicalBounds());
    type = { kind: 'real', ...head, universal: false };
  } else if (!fits(64)) fail(context, definition.range, say.boundTooLarge());
  else if (definition.units) type = { kind: 'physical', ...head, units };
  else type = { kind: 'integer', ...head, bits: fits(32) ? 32 : 64, universal: false };

  const { span } = definition.range;
  const bounds = { left: literalOf(type, left, span), right: literalOf(type, right, span), ascending };
  const range: Range = { kind: 'bounds', span, type, staticness: 'local', ...bounds };
  const declareNames = (): void => {
    if (type.kind !== 'physical') return;
    for (const { name, value } of definition.units ?? []) {
      const size = value ? (attempt(() => unitSize(context, type, value)) ?? 1n) : 1n;
      units.push({ name: name.name, size });
      declare(context, { kind: 'physical-unit', name: name.name, span: name.span, type, size });
    }
  };
  return { subtype: { type, name: head.name, constraint: { kind: 'range', range } }, declareNames };
}

function unitSize(context: Context, type: PhysicalType, syntax: Syntax.Expression): bigint {
  const [count, unitName] = syntax.kind === 'physical' ? [syntax.value, syntax.unit] : [1n, syntax];
  const unit =
    unitName.kind === 'name' || unitName.kind === 'selected' ? symbolIn(context.meaningOf(unitName)) : undefined;
  if (unit?.kind !== 'physical-unit' || unit.type !== type || typeof count !== 'bigint') {
    fail(context, syntax, say.badSecondaryUnit(type.name));
  }
  if (BigInt.asIntN(64, count * unit.size) !== count * unit.size) fail(context, syntax, say.boundTooLarge());
  return count * unit.size;
}

function resolveElement(context: Context, syntax: Syntax.SubtypeIndication): Subtype {
  const subtype = resolveSubtype(context, syntax);
  const { kind } = subtype.type;
  if (kind === 'file' || kind === 'protected') fail(context, syntax, say.badElement(kind));
  if (!since(context, '08') && !isFullyConstrained(subtype)) report(context, syntax, say.unconstrainedElement());
  return subtype;
}

function defineArray(context: Context, head: TypeHead, definition: Definition<'array'>): Subtype {
  const marks = definition.indexes.flatMap((index) =>
    index.kind === 'subtype-indication' && index.range?.kind === 'box' ? [index.mark] : [],
  );
  if (marks.length === definition.indexes.length) {
    const indexes = marks.map((mark) => {
      const index = resolveTypeMark(context, mark);
      return isDiscrete(index.type) ? index : fail(context, mark, say.indexNotDiscrete(typeName(index.type)));
    });
    return {
      type: { kind: 'array', ...head, indexes, element: resolveElement(context, definition.element) },
      name: head.name,
    };
  }
  if (marks.length > 0) fail(context, marks[0], say.partlyConstrainedArray());
  const ranges = definition.indexes.map((index) => resolveDiscreteRange(context, index));
  const indexes = ranges.map((range): Subtype =>
    range.kind === 'subtype' ? range.subtype : { type: range.type, constraint: { kind: 'range', range } },
  );
  const type: Type = { kind: 'array', ...head, indexes, element: resolveElement(context, definition.element) };
  return { type, name: head.name, constraint: { kind: 'index', ranges } };
}

function defineFields(context: Context, definition: Definition<'record'>): { name: string; subtype: Subtype }[] {
  const seen = new Set<string>();
  return definition.fields.flatMap((field) => {
    const subtype = resolveElement(context, field.subtype);
    return field.names.map((name) => {
      if (seen.has(name.name)) report(context, name, say.fieldRepeated(name.name));
      seen.add(name.name);
      return { name: name.name, subtype };
    });
  });
}

function incompleteTypeIn(context: Context, syntax: Syntax.SubtypeIndication): IncompleteType | undefined {
  const symbol = quietly(context, () => symbolIn(context.meaningOf(splitConstraints(syntax.mark).head)));
  return symbol?.kind === 'incomplete-type' ? symbol : undefined;
}

function defineAccess(context: Context, head: TypeHead, syntax: Syntax.SubtypeIndication): AccessType {
  const type: AccessType = { kind: 'access', ...head, designated: baseSubtype(UNIVERSAL_INTEGER) };
  const designate = (): void => {
    type.designated = resolveSubtype(context, syntax);
    const { kind } = type.designated.type;
    if (kind === 'file' || kind === 'protected') report(context, syntax, say.badDesignated(kind));
  };
  const incomplete = incompleteTypeIn(context, syntax);
  if (incomplete) incomplete.onCompletion.push(designate);
  else designate();
  return type;
}

function resolveFileElement(context: Context, syntax: Syntax.Expression): Subtype {
  const element = resolveTypeMark(context, syntax);
  const { type } = element;
  const forbidden = (['file', 'access', 'protected'] as const).find((kind) => contains(type, kind));
  if (forbidden) report(context, syntax, say.badFileElement(`${forbidden} values`));
  else if (type.kind === 'array' && type.indexes.length > 1) {
    report(context, syntax, say.badFileElement('arrays of more than one dimension'));
  }
  return element;
}
