/** User-defined attributes and groups (clauses 6.7, 6.9, 6.10 and 7.2). */
import type { ObjectDeclaration } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  abandon,
  declare,
  declaring,
  depthOf,
  fail,
  isStrict,
  report,
  since,
  type Context,
  type Located,
} from '../context.ts';
import { attributeHolder } from '../expressions/entity-attributes.ts';
import { describeMeaning, symbolIn } from '../expressions/meanings.ts';
import { classOf } from '../expressions/objects.ts';
import { buildAlone, resolveInto } from '../expressions/resolution.ts';
import { attributeMessages as say } from '../messages/attributes.ts';
import { denoted, isImplicit, kindOf, type Attribute, type Declared } from '../symbols.ts';
import { contains } from '../types/classes.ts';
import { resolveTypeMark } from '../types/indications.ts';
import { matchSignature } from './aliases.ts';
import { constantStaticness } from './objects.ts';

const UNIT_CLASSES = ['entity', 'architecture', 'configuration', 'package'];

/** The word that an attribute specification or a group template uses for it. */
function entityClassOf(symbol: Declared): string {
  const target = denoted(symbol);
  if (target.kind === 'object') return target.class;
  if (target.kind === 'enumeration-literal') return 'literal';
  return target.kind === 'physical-unit' ? 'units' : kindOf(target).replace(/^(generic|incomplete) /, '');
}

export function analyseAttributeDeclaration(context: Context, syntax: Syntax.AttributeDeclaration): void {
  const subtype = resolveTypeMark(declaring(context, [syntax.name]), syntax.mark);
  const forbidden = (['access', 'file', 'protected'] as const).find((kind) => contains(subtype.type, kind));
  if (forbidden) report(context, syntax.mark, say.badAttributeType(forbidden));
  declare(context, { kind: 'attribute', name: syntax.name.name, span: syntax.name.span, subtype });
}

/** The design unit whose own declarative part this is. */
function ownUnit({ region, place }: Context): Declared | undefined {
  return region?.kind === place &&
    (region.kind === 'entity' || region.kind === 'architecture' || region.kind === 'package')
    ? region
    : undefined;
}

function declaredOfClass(context: Context, entityClass: string): Declared[] {
  const { scope } = context;
  const unit = context.place === 'configuration' ? scope.owner : ownUnit(context);
  const symbols = [...(unit ? [unit] : []), ...[...scope.symbols.keys()].flatMap((name) => scope.local(name))];
  const isOwn = (symbol: Declared): boolean =>
    symbol.kind !== 'alias' && !isImplicit(symbol) && (symbol.kind !== 'object' || symbol.role !== 'alias');
  return symbols.filter((symbol) => isOwn(symbol) && entityClassOf(symbol) === entityClass);
}

function findEntities(context: Context, { name, signature }: Syntax.EntityDesignator, entityClass: string): Declared[] {
  const { scope } = context;
  const units = UNIT_CLASSES.includes(entityClass)
    ? declaredOfClass(context, entityClass).filter((unit) => unit.name === name.name)
    : [];
  // Vendors' tools let an architecture put attributes on the ports of its entity.
  const local = isStrict(context) ? scope.local(name.name) : scope.inRegion(name.name);
  const symbols = units.length > 0 ? units : local;
  if (symbols[0]?.kind === 'broken') abandon();
  if (symbols.length === 0) {
    const elsewhere = context.meaningOf(name);
    fail(context, name, say.notDeclaredInThisPart(describeMeaning(elsewhere, name)));
  }
  const named = signature ? [matchSignature(context, symbols, signature)] : symbols;
  const fitting = named.filter((symbol) => entityClassOf(symbol) === entityClass);
  return fitting.length > 0
    ? fitting
    : fail(context, name, say.wrongEntityClass(name.name, entityClassOf(named[0]), entityClass));
}

export function analyseAttributeSpecification(
  context: Context,
  syntax: Syntax.AttributeSpecification,
): ObjectDeclaration[] {
  const { entities, entityClass } = syntax;
  const meaning = context.meaningOf(syntax.attribute);
  const attribute = symbolIn(meaning);
  if (attribute?.kind !== 'attribute')
    fail(context, syntax.attribute, say.notAnAttribute(describeMeaning(meaning, syntax.attribute)));
  const { subtype } = attribute;
  const value = resolveInto(context, syntax.value, subtype);
  if (
    UNIT_CLASSES.slice(0, 3).includes(entityClass) &&
    value.staticness !== 'local' &&
    !since(context, '08') &&
    value.kind !== 'literal' &&
    !value.kind.endsWith('aggregate')
  ) {
    report(context, value, say.unitAttributeNotStatic(entityClass));
  }
  const constant: ObjectDeclaration = {
    kind: 'object',
    name: attribute.name,
    span: syntax.span,
    class: 'constant',
    role: 'attribute',
    subtype,
    value,
    package: context.package,
    depth: depthOf(context) || undefined,
    staticness: constantStaticness(context, subtype, value),
  };
  if (typeof entities !== 'string') {
    for (const designator of entities) {
      for (const symbol of findEntities(context, designator, entityClass))
        decorate(context, designator.name, symbol, attribute, constant);
    }
    return [constant];
  }
  for (const symbol of declaredOfClass(context, entityClass)) {
    const isDecorated = context.session.attributeValues.get(symbol)?.has(attribute);
    if (entities === 'all' || !isDecorated) decorate(context, syntax, symbol, attribute, constant);
  }
  return [constant];
}

function decorate(
  context: Context,
  at: Located,
  symbol: Declared,
  attribute: Attribute,
  constant: ObjectDeclaration,
): void {
  const { attributeValues, bodiesElsewhere } = context.session;
  const holder = attributeHolder(symbol) ?? fail(context, at, say.attributeOfPart());
  const values = attributeValues.get(holder) ?? new Map<Declared, ObjectDeclaration>();
  if (values.has(attribute)) report(context, at, say.attributeGivenTwice(attribute.name, symbol.name));
  attributeValues.set(holder, values.set(attribute, constant));
  if (attribute.name === 'foreign' && holder.kind === 'subprogram') bodiesElsewhere.add(holder);
}

/** After `others` or `all`, nothing more of that class may be declared in the same part. */
export function checkNothingFollows(context: Context, syntax: Syntax.AttributeSpecification): void {
  if (typeof syntax.entities !== 'string' || !isStrict(context)) return;
  const isLater = ({ span, kind }: Declared): boolean =>
    kind !== 'label' && span.source === syntax.span.source && span.start > syntax.span.end;
  const later = declaredOfClass(context, syntax.entityClass).find(isLater);
  if (later) report(context, later, say.declaredAfterAll(later.name, syntax.attribute.name, syntax.entities));
}

export function analyseGroup(context: Context, syntax: Syntax.GroupDeclaration): void {
  const meaning = context.meaningOf(syntax.template);
  const template = symbolIn(meaning);
  if (template?.kind !== 'group-template')
    fail(context, syntax.template, say.notAGroupTemplate(describeMeaning(meaning, syntax.template)));
  const { entries } = template;
  const last = entries[entries.length - 1];
  const count = syntax.constituents.length;
  if (last.repeats ? count < entries.length - 1 : count !== entries.length)
    fail(context, syntax, say.groupSize(template.name, entries.length));
  syntax.constituents.forEach((constituent, index) => {
    const { entityClass } = entries[index] ?? last;
    const named = context.meaningOf(constituent);
    const classes: (string | undefined)[] =
      named.kind === 'symbols'
        ? named.symbols.map(entityClassOf)
        : [classOf(buildAlone(context, context.asOperand(named, constituent)))];
    if (!classes.includes(entityClass)) report(context, constituent, say.groupConstituent(entityClass));
  });
  declare(context, { kind: 'group', name: syntax.name.name, span: syntax.name.span });
}
