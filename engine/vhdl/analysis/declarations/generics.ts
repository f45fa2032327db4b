/**
 * Generic types, subprograms and packages (clauses 6.5.3 to 6.5.5). A unit that has them is analysed anew for each
 * instance, with their names bound to the actuals.
 */
import type { Span } from '../../../core/source.ts';
import type { ObjectDeclaration, Package, Subtype } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { declare, declareImplicit, depthOf, fail, type Context } from '../context.ts';
import { firstName } from '../expressions/actuals.ts';
import { constantValue } from '../expressions/evaluation.ts';
import { describeMeaning, overloadsOf, symbolIn } from '../expressions/meanings.ts';
import { resolveInto } from '../expressions/resolution.ts';
import { associationMessages as say } from '../messages/associations.ts';
import { closest } from '../suggestions.ts';
import { profileOf } from '../symbols.ts';
import { resolveSubtype } from '../types/indications.ts';
import { equalityOperations } from '../types/operations.ts';
import { resolveGenericPackage } from '../units/templates.ts';
import { analyseInterfaceList, analyseInterfaceObjects } from './interfaces.ts';
import { constantStaticness } from './objects.ts';
import { analyseSpecification } from './specifications.ts';

export interface GenericActuals {
  /** Where the map stands. */
  readonly context: Context;
  readonly map: readonly Syntax.Association[] | undefined;
  readonly owner: string;
  readonly span: Span;
  /** Set when a unit with no instances is checked, with stand-ins for its generics. */
  readonly isTrial?: boolean;
}

export interface BoundGenerics {
  readonly generics: readonly ObjectDeclaration[];
  /** The part of the map that is left for the constants. */
  readonly constantMap: readonly Syntax.Association[] | undefined;
  /** The actual types, subprograms and packages: two instances with the same ones are alike. */
  readonly identity: readonly object[];
}

export function needsInstantiation(items: readonly Syntax.InterfaceItem[]): boolean {
  return items.some(({ kind }) => kind !== 'interface-object');
}

export function genericNames(items: readonly Syntax.InterfaceItem[]): Syntax.Name[] {
  return items.flatMap((item) => (item.kind === 'interface-object' ? item.names : [item.name]));
}

/** An operator symbol on its own is parsed as a string. */
function asName(syntax: Syntax.Expression): Syntax.Expression {
  return syntax.kind === 'string'
    ? { kind: 'name', span: syntax.span, name: `"${syntax.value.toLowerCase()}"` }
    : syntax;
}

/** Gives each element of the map to its generic, as a named association. */
function distribute(
  items: readonly Syntax.InterfaceItem[],
  actuals: GenericActuals,
): Map<Syntax.Name, Syntax.Association[]> {
  const { context, owner, map = [] } = actuals;
  const names = genericNames(items);
  const given = new Map<Syntax.Name, Syntax.Association[]>();
  map.forEach((association, index) => {
    const { formal } = association;
    if (!formal && map[index - 1]?.formal) fail(context, association, say.positionalAfterNamed());
    if (!formal && index >= names.length)
      fail(context, association, say.tooManyActuals('generic', owner, names.length));
    const wanted = formal && (firstName(asName(formal))?.name ?? fail(context, formal, say.badFormal()));
    const candidates = formal ? names.filter(({ name }) => name === wanted) : [names[index]];
    const name = candidates.find((candidate) => !given.has(candidate)) ?? candidates[0];
    if (!name) {
      const known = names.map((each) => each.name);
      fail(context, association, say.noSuchFormal('generic', owner, wanted ?? '', closest(wanted ?? '', known), known));
    }
    const named = { ...association, formal: formal ?? { ...name, span: association.span } };
    given.set(name, [
      ...(given.get(name) ?? []),
      association.actual.kind === 'box' ? { ...named, actual: { kind: 'open', span: named.span } } : named,
    ]);
  });
  return given;
}

function soleActual(
  actuals: GenericActuals,
  name: Syntax.Name,
  given: readonly Syntax.Association[] = [],
): Syntax.Expression | undefined {
  if (given.length > 1) fail(actuals.context, given[1], say.associatedTwice('generic', name.name));
  if (given[0]?.formal && asName(given[0].formal).kind !== 'name')
    fail(actuals.context, given[0], say.genericInParts());
  return given[0]?.actual.kind === 'open' ? undefined : given[0]?.actual;
}

function missing({ context, owner, span }: GenericActuals, name: Syntax.Name): never {
  fail(context, { span }, say.missingActual('generic', owner, name.name, true));
}

/** For an entity, a component or a block, whose constants stay generics. */
export function bindGenerics(
  inside: Context,
  items: readonly Syntax.InterfaceItem[],
  actuals: GenericActuals | undefined,
): BoundGenerics {
  if (!actuals || !needsInstantiation(items)) {
    return { generics: analyseInterfaceList(inside, items, 'generic'), constantMap: actuals?.map, identity: [] };
  }
  const given = distribute(items, actuals);
  const generics: ObjectDeclaration[] = [];
  const identity: object[] = [];
  for (const item of items) {
    if (item.kind === 'interface-object') generics.push(...analyseInterfaceList(inside, [item], 'generic'));
    else identity.push(bindOther(inside, item, actuals, soleActual(actuals, item.name, given.get(item.name))));
  }
  const constants = genericNames(items.filter(({ kind }) => kind === 'interface-object'));
  return { generics, constantMap: constants.flatMap((name) => given.get(name) ?? []), identity };
}

/** For a package or a subprogram, whose generic constants become ordinary ones that hold the actuals. */
export function bindGenericsAsConstants(
  inside: Context,
  items: readonly Syntax.InterfaceItem[],
  actuals: GenericActuals,
): ObjectDeclaration[] {
  const given = distribute(items, actuals);
  return items.flatMap((item) => {
    if (item.kind !== 'interface-object') {
      bindOther(inside, item, actuals, soleActual(actuals, item.name, given.get(item.name)));
      return [];
    }
    if (actuals.isTrial) return analyseInterfaceList(inside, [item], 'generic');
    return analyseInterfaceObjects(inside, item, 'generic', []).map((generic, index) => {
      const name = item.names[index];
      const actual = soleActual(actuals, name, given.get(name));
      const { subtype } = generic;
      const value = actual ? resolveInto(actuals.context, actual, subtype) : (generic.value ?? missing(actuals, name));
      const staticness = constantStaticness(inside, subtype, value);
      const depth = depthOf(inside) || undefined;
      const constant: ObjectDeclaration = {
        ...generic,
        role: 'declared',
        mode: undefined,
        value,
        staticness,
        depth,
        package: inside.package,
      };
      declare(inside, constant);
      constantValue(constant);
      return constant;
    });
  });
}

function bindOther(
  inside: Context,
  item: Exclude<Syntax.InterfaceItem, Syntax.InterfaceObject>,
  actuals: GenericActuals,
  actual: Syntax.Expression | undefined,
): object {
  if (item.kind === 'interface-subprogram') return bindSubprogram(inside, item, actuals, actual);
  const written = actuals.isTrial ? undefined : (actual ?? missing(actuals, item.name));
  return item.kind === 'interface-type'
    ? bindType(inside, item, actuals, written)
    : bindPackage(inside, item, actuals, written);
}

function bindType(
  inside: Context,
  item: Syntax.InterfaceType,
  actuals: GenericActuals,
  actual: Syntax.Expression | undefined,
): Subtype {
  const { name, span } = item.name;
  const subtype: Subtype = actual
    ? resolveSubtype(actuals.context, actual)
    : { type: { kind: 'record', name, fields: [] }, name };
  declare(inside, { kind: 'subtype', name, span, subtype, isType: true });
  for (const operation of equalityOperations(inside, subtype.type, span)) declareImplicit(inside, operation);
  return subtype;
}

function bindPackage(
  inside: Context,
  item: Syntax.InterfacePackage,
  actuals: GenericActuals,
  actual: Syntax.Expression | undefined,
): Package {
  const { name, span } = item.name;
  const template = resolveGenericPackage(inside, item.template);
  const findActual = (written: Syntax.Expression): Package => {
    const meaning = actuals.context.meaningOf(written);
    const found = symbolIn(meaning);
    if (found?.kind === 'package' && found.instanceOf === template.name) return found;
    return fail(
      actuals.context,
      written,
      say.wrongGenericPackage(name, template.name, describeMeaning(meaning, written)),
    );
  };
  const target = actual
    ? findActual(actual)
    : inside.instantiatePackage(template, item.name, { ...actuals, context: inside });
  declare(inside, { kind: 'alias', name, span, target });
  return target;
}

function bindSubprogram(
  inside: Context,
  item: Syntax.InterfaceSubprogram,
  actuals: GenericActuals,
  actual: Syntax.Expression | undefined,
): object {
  const { subprogram } = analyseSpecification(inside, item.specification);
  if (actuals.isTrial) {
    declare(inside, subprogram);
    return subprogram;
  }
  const sameName = { ...item.name, span: actuals.span };
  const isBox = item.default?.kind === 'box';
  const written = asName(actual ?? (isBox ? sameName : item.default) ?? missing(actuals, item.name));
  const context = actual || isBox ? actuals.context : inside;
  const fitting = overloadsOf(context.meaningOf(written)).filter(
    (overload) => profileOf(overload) === profileOf(subprogram),
  );
  if (fitting.length === 0) fail(context, written, say.wrongGenericSubprogram(item.name.name));
  declare(inside, { ...subprogram, standsFor: fitting[0] });
  return fitting[0];
}
