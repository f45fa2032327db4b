/** What an instance or a binding names, and its generic and port maps (clauses 6.5.7 and 7.3.2.2). */
import type { Span } from '../../../core/source.ts';
import type { Component, Entity, EntityAspect, Interface, Maps } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, attempt, fail, type Context } from '../context.ts';
import { actualsOf } from '../expressions/actuals.ts';
import { associate } from '../expressions/associations.ts';
import { describeMeaning, symbolIn } from '../expressions/meanings.ts';
import { unitMessages as say } from '../messages/units.ts';
import type { GenericComponent, GenericEntity } from '../symbols.ts';

export interface MapSite {
  readonly context: Context;
  readonly owner: string;
  readonly span: Span;
  readonly isPartial?: boolean;
}

export type GenericMap = readonly Syntax.Association[] | undefined;

/** What analysis remembers of a component instance, for the configurations and default bindings to come. */
export interface InstanceFacts {
  readonly context: Context;
  readonly component: Component;
  /** The declaration that its name denotes. */
  readonly declared: Component | GenericComponent;
}

export function associateMap(
  site: MapSite,
  kind: 'generic' | 'port',
  header: Interface,
  map: GenericMap,
): Maps['portMap'] {
  const { context } = site;
  return associate(
    context,
    { ...site, kind },
    kind === 'generic' ? header.generics : header.ports,
    actualsOf(context, map),
  );
}

export function associateMaps(site: MapSite, header: Interface, maps: Syntax.Maps): Maps {
  const genericMap = attempt(() => associateMap(site, 'generic', header, maps.genericMap));
  const portMap = associateMap(site, 'port', header, maps.portMap);
  return { genericMap: genericMap ?? abandon(), portMap };
}

export function entityOfAspect(aspect: EntityAspect): Entity {
  return aspect.kind === 'entity-aspect' ? aspect.entity : aspect.configuration.entity;
}

/** An ordinary entity, and what is left of the generic map for its constants. */
export function instantiateEntity(
  site: MapSite,
  unit: Entity | GenericEntity,
  map: GenericMap,
): { entity: Entity; constantMap: GenericMap } {
  if (unit.kind === 'entity') return { entity: unit, constantMap: map };
  const { entity, bound } = site.context.specialiseEntity(unit, { ...site, map });
  return { entity, constantMap: bound.constantMap };
}

/** `mapFor` gives the generic map once the entity is known, as a default map depends on it. */
export function resolveAspect(
  context: Context,
  syntax: Exclude<Syntax.EntityAspect, { kind: 'open' }>,
  mapFor: (unit: Entity | GenericEntity) => GenericMap,
): { aspect: EntityAspect; constantMap: GenericMap } {
  const meaning = context.meaningOf(syntax.name);
  const unit = symbolIn(meaning);
  if (syntax.kind === 'configuration' && unit?.kind === 'configuration') {
    return { aspect: { kind: 'configuration-aspect', configuration: unit }, constantMap: mapFor(unit.entity) };
  }
  if (syntax.kind !== 'entity' || (unit?.kind !== 'entity' && unit?.kind !== 'generic-entity')) {
    const wanted = syntax.kind === 'entity' ? 'an entity' : 'a configuration';
    fail(context, syntax.name, say.wrongKindOfUnit(wanted, describeMeaning(meaning, syntax.name)));
  }
  const { entity, constantMap } = instantiateEntity(
    { context, owner: unit.name, span: syntax.span },
    unit,
    mapFor(unit),
  );
  return { aspect: { kind: 'entity-aspect', entity, architecture: syntax.architecture?.name }, constantMap };
}

export function resolveComponent(context: Context, name: Syntax.Expression): Component | GenericComponent {
  const meaning = context.meaningOf(name);
  const symbol = symbolIn(meaning);
  if (symbol?.kind === 'component' || symbol?.kind === 'generic-component') return symbol;
  return fail(
    context,
    name,
    say.notAComponent(describeMeaning(meaning, name), symbol?.kind === 'entity' ? symbol.name : undefined),
  );
}
