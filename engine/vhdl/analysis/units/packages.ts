/** Packages, their bodies and their instances, in a library or in a declarative part (clauses 4.7 to 4.9). */
import type { Declaration, Package } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, attempt, declare, enterRegion, fail, withScope, type Context } from '../context.ts';
import { checkCompleted } from '../declarations/completion.ts';
import { bindGenericsAsConstants, type GenericActuals } from '../declarations/generics.ts';
import { unitMessages as say } from '../messages/units.ts';
import { scopeOf, setScopeOf } from '../scope.ts';
import type { Declared, GenericPackage, Mutable } from '../symbols.ts';
import { UNIVERSAL_INTEGER, UNIVERSAL_REAL } from '../types/classes.ts';
import { declareOperations, declareUniversalSigns } from '../types/operations.ts';
import { inTemplate, planTrial, resolveGenericPackage, supplyBody, whenBodyIsKnown } from './templates.ts';

/** Called as soon as the unit exists, so that its own text can name it. */
type Announce = (unit: Declared) => void;

function newPackage(context: Context, { name, span }: Syntax.Name, instanceOf?: string): Mutable<Package> {
  const { record, uses } = context.unit;
  const standardName = context.session.isStandardLibrary && !context.region ? `${record.library}.${name}` : undefined;
  return { kind: 'package', name, span, library: record.library, uses, standardName, instanceOf, declarations: [] };
}

/** Inside a package, `name` denotes it. In an instance that is the name of the generic package. */
function namingPackage(context: Context, name: string, unit: Package): Context {
  const scope = context.scope.nested();
  scope.add(name === unit.name ? unit : { kind: 'alias', name, span: unit.span, target: unit });
  return withScope(context, scope);
}

function fillPackage(
  context: Context,
  unit: Mutable<Package>,
  syntax: Syntax.PackageDeclaration,
  actuals?: GenericActuals,
): void {
  const inside = enterRegion(
    context,
    'package',
    unit,
    namingPackage(context, syntax.name.name, unit).scope.nested(unit),
  );
  setScopeOf(unit, inside.scope);
  const isStandard = unit.standardName === 'std.standard';
  if (isStandard) {
    context.session.standardScope = inside.scope;
    declareUniversalSigns(inside, unit.span);
  }
  const constants = actuals ? bindGenericsAsConstants(inside, syntax.generics ?? [], actuals) : [];
  unit.declarations = [...constants, ...inside.analyseDeclarations(syntax.declarations)];
  if (!isStandard) return;
  const types = new Set(unit.declarations.flatMap((each) => (each.kind === 'subtype' ? [each.subtype.type] : [])));
  for (const type of [UNIVERSAL_INTEGER, UNIVERSAL_REAL, ...types]) declareOperations(inside, type, unit.span);
}

export function analysePackage(
  context: Context,
  syntax: Syntax.PackageDeclaration,
  announce: Announce,
): Package | GenericPackage {
  const { name, span } = syntax.name;
  if (syntax.generics && !syntax.genericMap) {
    const template: GenericPackage = { kind: 'generic-package', name, span, syntax, context, body: { waiting: [] } };
    announce(template);
    planTrial(template, (actuals) => instantiatePackage(template, syntax.name, actuals));
    return template;
  }
  const unit = newPackage(context, syntax.name);
  announce(unit);
  fillPackage(context, unit, syntax, syntax.generics && { context, map: syntax.genericMap, owner: name, span });
  return unit;
}

export function analysePackageInstance(context: Context, syntax: Syntax.PackageInstance): Package {
  const template = resolveGenericPackage(context, syntax.template);
  return instantiatePackage(template, syntax.name, {
    context,
    map: syntax.genericMap,
    owner: template.name,
    span: syntax.name.span,
  });
}

export function instantiatePackage(template: GenericPackage, name: Syntax.Name, actuals: GenericActuals): Package {
  const { context } = actuals;
  const unit = newPackage(context, name, template.name);
  context.session.untried.delete(template);
  fillPackage(inTemplate(context, template.context, name), unit, template.syntax, actuals);
  whenBodyIsKnown(template.body, (body, bodyContext) => {
    // What only the body uses may itself depend on this instance, so a library unit keeps the two lists apart.
    const state = context.region ? context.unit : { ...context.unit, uses: [] };
    fillBody(inTemplate({ ...context, unit: state }, bodyContext, name), unit, body);
  });
  return unit;
}

function fillBody(context: Context, unit: Package, syntax: Syntax.PackageBody): void {
  const declared = scopeOf(unit).reopenedIn(namingPackage(context, syntax.name.name, unit).scope);
  const inside = enterRegion(context, 'package body', unit, declared.nested(unit, declared));
  const declarations = inside.analyseDeclarations(syntax.declarations);
  unit.body = { uses: context.unit.uses.filter((used) => used !== unit), declarations };
  checkCompleted(inside, [...unit.declarations, ...declarations]);
}

export function analysePackageBody(context: Context, syntax: Syntax.PackageBody, unit: Declared | undefined): void {
  if (unit?.kind === 'broken') abandon();
  const { session } = context;
  const isOwn =
    unit === session.units.find(context.unit.record.library, syntax.name.name, context.unit.record)?.result ||
    context.region !== undefined;
  if (isOwn && unit?.kind === 'generic-package') supplyBody(unit.body, syntax, context);
  else if (isOwn && unit?.kind === 'package' && !unit.instanceOf) fillBody(context, unit, syntax);
  else fail(context, syntax.name, say.bodyWithoutPackage(syntax.name.name));
}

export function analyseLocalPackage(
  context: Context,
  syntax: Syntax.PackageDeclaration | Syntax.PackageBody | Syntax.PackageInstance,
): Declaration[] {
  if (syntax.kind === 'package-body') {
    attempt(() => analysePackageBody(context, syntax, context.scope.inRegion(syntax.name.name)[0]));
    return [];
  }
  const unit =
    syntax.kind === 'package'
      ? analysePackage(context, syntax, () => undefined)
      : analysePackageInstance(context, syntax);
  declare(context, unit);
  return unit.kind === 'package' ? [unit] : [];
}
