/** Analyses one design unit of a library (clauses 3 and 13.1). */
import type { Architecture, Entity } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { enterRegion, fail, scopeNaming, type Context, type Recursion } from '../context.ts';
import { bindGenerics, needsInstantiation, type BoundGenerics, type GenericActuals } from '../declarations/generics.ts';
import { analyseInterfaceList } from '../declarations/interfaces.ts';
import { analyseDeclarations } from '../declarations/parts.ts';
import { asOperand, meaningOf, operandOf } from '../expressions/dispatch.ts';
import { describeMeaning, symbolIn } from '../expressions/meanings.ts';
import type { UnitRecord } from '../library-units.ts';
import { unitMessages as say } from '../messages/units.ts';
import { scopeOf, type Scope } from '../scope.ts';
import type { Session } from '../session.ts';
import { analyseBody } from '../statements/concurrent.ts';
import type { Declared, GenericEntity, Mutable } from '../symbols.ts';
import { analyseConfiguration } from './configurations.ts';
import { analysePackage, analysePackageBody, analysePackageInstance, instantiatePackage } from './packages.ts';
import { analyseContextItems, checkContextDeclaration, checkOrder, findUnit, requireUnit } from './references.ts';
import { inTemplate, noteUse, planTrial } from './templates.ts';

const RECURSION: Recursion = {
  meaningOf(syntax) {
    return meaningOf(this, syntax);
  },
  asOperand(meaning, syntax) {
    return asOperand(this, meaning, syntax);
  },
  operandOf(syntax) {
    return operandOf(this, syntax);
  },
  analyseDeclarations(list) {
    return analyseDeclarations(this, list);
  },
  instantiatePackage,
  specialiseEntity,
};

/** The context of a unit before its context clause. A secondary unit stands inside the scope of its primary one. */
function emptyContext(session: Session, record: UnitRecord, around: Scope = session.rootScope()): Context {
  const { standardPackage } = session;
  const context: Context = {
    session,
    unit: { record, uses: standardPackage ? [standardPackage] : [], unknownNames: new Set() },
    scope: around.nested(),
    place: 'package',
    region: undefined,
    path: '',
    package: undefined,
    process: undefined,
    subprogram: undefined,
    loops: [],
    underway: [],
    reach: 'certain',
    isTarget: false,
    instanceDepth: 0,
    ...RECURSION,
  };
  const { span } = record.syntax.unit.name;
  for (const [name, library] of [
    ['std', 'std'],
    ['work', record.library],
  ]) {
    if (around.lookup(name).length === 0) context.scope.add({ kind: 'library', name, span, library });
  }
  return context;
}

function openUnit(session: Session, record: UnitRecord, around?: Scope): Context {
  const context = emptyContext(session, record, around);
  analyseContextItems(context, record.syntax.context);
  return context;
}

/** Gives what the unit's name denotes; nothing for a secondary unit. */
export function analyseUnit(session: Session, record: UnitRecord): Declared | undefined {
  const syntax = record.syntax.unit;
  const { name, span } = syntax.name;
  const announce = (unit: Declared): void => void (record.result = unit);
  if (syntax.kind === 'architecture') return void analyseArchitectureUnit(session, record, syntax);
  if (syntax.kind === 'package-body') {
    const bare = emptyContext(session, record);
    checkOrder(bare, session.units.find(record.library, name, record), syntax.name);
    const unit = findUnit(bare, record.library, name);
    const around =
      unit?.kind === 'package'
        ? scopeOf(unit).parent
        : unit?.kind === 'generic-package'
          ? unit.context.scope
          : undefined;
    return void analysePackageBody(openUnit(session, record, around), syntax, unit);
  }
  const context = openUnit(session, record);
  switch (syntax.kind) {
    case 'entity': {
      if (needsInstantiation(syntax.generics)) {
        const template: GenericEntity = { kind: 'generic-entity', name, span, syntax, context };
        planTrial(template, (actuals) => specialiseEntity(template, actuals));
        return template;
      }
      const { entity, inside } = openEntity(context, syntax);
      announce(entity);
      return fillEntity(inside, entity, syntax);
    }
    case 'package':
      return analysePackage(context, syntax, announce);
    case 'package-instance':
      return analysePackageInstance(context, syntax);
    case 'configuration':
      return analyseConfiguration(context, syntax, entityOf(context, syntax.entity));
    case 'context':
      checkContextDeclaration(context, syntax);
      return { kind: 'context', name, span, items: syntax.items };
  }
}

function openEntity(
  context: Context,
  syntax: Syntax.Entity,
  actuals?: GenericActuals,
): { entity: Mutable<Entity>; inside: Context; bound: BoundGenerics } {
  const { name, span } = syntax.name;
  const { record, uses } = context.unit;
  const parts = { generics: [], ports: [], declarations: [], statements: [] };
  const entity: Mutable<Entity> = { kind: 'entity', name, span, library: record.library, uses, ...parts };
  const inside = enterRegion(context, 'entity', entity, scopeNaming(context, entity));
  const bound = bindGenerics(inside, syntax.generics, actuals);
  entity.generics = bound.generics;
  return { entity, inside, bound };
}

function fillEntity(inside: Context, entity: Mutable<Entity>, syntax: Syntax.Entity): Entity {
  entity.ports = analyseInterfaceList(inside, syntax.ports, 'port');
  Object.assign(entity, analyseBody(inside, syntax));
  inside.session.entities.set(entity, {
    record: inside.unit.record,
    instanceDepth: inside.instanceDepth,
    architectures: new Map(),
  });
  return entity;
}

const specialisations = new WeakMap<GenericEntity, { entity: Entity; identity: readonly object[] }[]>();

/** The ordinary entity that a generic one becomes with these types, subprograms and packages. */
function specialiseEntity(template: GenericEntity, actuals: GenericActuals): { entity: Entity; bound: BoundGenerics } {
  const { context } = actuals;
  context.session.untried.delete(template);
  const unit = { ...template.context.unit, uses: [] };
  const outside = { ...template.context, unit, instanceDepth: context.instanceDepth };
  const { entity, inside, bound } = openEntity(
    inTemplate(outside, template.context, actuals),
    template.syntax,
    actuals,
  );
  const known = specialisations.get(template) ?? [];
  const alike = known.find(({ identity }) => identity.every((actual, index) => actual === bound.identity[index]));
  if (alike) return { entity: alike.entity, bound };
  for (const used of context.unit.uses) noteUse(inside, used);
  fillEntity(inside, entity, template.syntax);
  specialisations.set(template, [...known, { entity, identity: bound.identity }]);
  return { entity, bound };
}

/** The entity after `of`, which lies in the same library. */
function entityOf(context: Context, syntax: Syntax.Expression): Entity | GenericEntity {
  const { library } = context.unit.record;
  const meaning =
    syntax.kind === 'name'
      ? { kind: 'symbols' as const, symbols: [requireUnit(context, library, syntax)] }
      : context.meaningOf(syntax);
  const entity = symbolIn(meaning);
  if (entity?.kind !== 'entity' && entity?.kind !== 'generic-entity') {
    fail(context, syntax, say.wrongKindOfUnit('an entity', describeMeaning(meaning, syntax)));
  }
  if (entity.kind === 'entity' && entity.library !== library)
    fail(context, syntax, say.entityInOtherLibrary(entity.name));
  return entity;
}

function analyseArchitectureUnit(session: Session, record: UnitRecord, syntax: Syntax.Architecture): void {
  const context = syntax.entity.kind === 'name' ? emptyContext(session, record) : openUnit(session, record);
  const entity = entityOf(context, syntax.entity);
  if (entity.kind === 'entity') session.architectureOf(entity, record);
}

export function analyseArchitecture(
  session: Session,
  record: UnitRecord,
  entity: Entity,
  instanceDepth: number,
): Architecture {
  const syntax = record.syntax.unit as Syntax.Architecture;
  const { name, span } = syntax.name;
  const context = { ...openUnit(session, record, scopeOf(entity)), instanceDepth };
  const { uses } = context.unit;
  const architecture: Architecture = {
    kind: 'architecture',
    name,
    span,
    library: record.library,
    uses,
    entity,
    declarations: [],
    statements: [],
  };
  const inside = enterRegion(
    context,
    'architecture',
    architecture,
    scopeNaming(context, architecture, scopeOf(entity)),
  );
  return Object.assign(architecture, analyseBody(inside, syntax));
}
