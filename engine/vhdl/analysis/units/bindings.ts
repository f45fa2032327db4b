/** Binding indications, configuration specifications and default bindings (clause 7.3). */
import type { Span } from '../../../core/source.ts';
import type {
  AssociationList,
  Binding,
  Component,
  Entity,
  EntityAspect,
  Instance,
  ObjectDeclaration,
} from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, declaredHere, fail, report, withScope, type Context } from '../context.ts';
import { genericNames } from '../declarations/generics.ts';
import { checkMayBeOpen, checkPortModes } from '../expressions/associations.ts';
import { nameOfObject } from '../expressions/objects.ts';
import { unitMessages as say } from '../messages/units.ts';
import { scopeOf, type Scope } from '../scope.ts';
import { denoted, type GenericComponent, type GenericEntity, type Label } from '../symbols.ts';
import { typeName } from '../types/classes.ts';
import {
  associateMap,
  entityOfAspect,
  instantiateEntity,
  resolveAspect,
  resolveComponent,
  type GenericMap,
  type InstanceFacts,
} from './aspects.ts';
import { findUnit } from './references.ts';

interface Specification {
  readonly syntax: Syntax.ConfigurationSpecification;
  readonly context: Context;
  readonly declared: Component | GenericComponent;
  /** Absent for a component with generic types, which has a binding for each instance. */
  readonly binding?: Binding;
}

const specificationsIn = new WeakMap<Scope, Specification[]>();

/** The generics and ports of a component are visible in its bindings. */
function withLocals(context: Context, component: Component): Context {
  return withScope(context, scopeOf(component).reopenedIn(context.scope));
}

/** Each generic type, subprogram and package of an entity takes the component's of the same name. */
function defaultGenericMap(component: Component, unit: Entity | GenericEntity, span: Span): GenericMap {
  if (unit.kind === 'entity') return undefined;
  return genericNames(unit.syntax.generics.filter(({ kind }) => kind !== 'interface-object'))
    .filter(({ name }) => scopeOf(component).local(name).length > 0)
    .map((name) => ({ span, formal: { ...name, span }, actual: { ...name, span } }));
}

function defaultMap(
  context: Context,
  kind: 'generic' | 'port',
  component: Component,
  entity: Entity,
  span: Span,
): AssociationList {
  const [locals, formals] =
    kind === 'generic' ? [component.generics, entity.generics] : [component.ports, entity.ports];
  const named = (list: readonly ObjectDeclaration[], name: string): ObjectDeclaration | undefined =>
    list.find((object) => object.name === name);
  for (const local of locals) {
    if (!named(formals, local.name))
      report(context, { span }, say.localWithoutFormal(kind, local.name, entity.name), declaredHere(local));
  }
  return formals.map((formal) => {
    const local = named(locals, formal.name);
    if (!local) {
      checkMayBeOpen(context, { kind, owner: entity.name, span }, formal);
      return [];
    }
    const actual = nameOfObject(local, span);
    if (actual.type !== formal.subtype.type) {
      const message = say.localTypeDiffers(kind, local.name, typeName(actual.type), typeName(formal.subtype.type));
      report(context, actual, message, [...declaredHere(local), ...declaredHere(formal)]);
    } else if (kind === 'port') checkPortModes(context, formal, actual);
    return [{ span, actual }];
  });
}

function bind(context: Context, component: Component, aspect: EntityAspect, maps: Syntax.Maps, span: Span): Binding {
  const entity = entityOfAspect(aspect);
  const site = { context, owner: entity.name, span };
  const mapOf = (kind: 'generic' | 'port', written: GenericMap): AssociationList =>
    written ? associateMap(site, kind, entity, written) : defaultMap(context, kind, component, entity, span);
  return { span, aspect, genericMap: mapOf('generic', maps.genericMap), portMap: mapOf('port', maps.portMap) };
}

export function analyseBinding(outside: Context, component: Component, syntax: Syntax.BindingIndication): Binding {
  const context = withLocals(outside, component);
  const { span, aspect: written } = syntax;
  if (!written) fail(context, syntax, say.aspectRequired());
  if (written.kind === 'open') {
    if (syntax.genericMap || syntax.portMap) report(context, syntax, say.mapsAfterOpen());
    return { span, genericMap: [], portMap: [] };
  }
  const { aspect, constantMap } = resolveAspect(
    context,
    written,
    (unit) => syntax.genericMap ?? defaultGenericMap(component, unit, span),
  );
  return bind(
    context,
    component,
    aspect,
    { genericMap: syntax.genericMap && constantMap, portMap: syntax.portMap },
    span,
  );
}

/** Adds the maps of a binding with no entity aspect to the binding from a configuration specification. */
export function incrementBinding(
  outside: Context,
  component: Component,
  primary: Binding,
  syntax: Syntax.BindingIndication,
): Binding {
  const context = withLocals(outside, component);
  const { span } = syntax;
  const entity = entityOfAspect(primary.aspect ?? fail(context, syntax, say.mapsAfterOpen()));
  const site = { context, owner: entity.name, span, isPartial: true };
  const generics = associateMap(site, 'generic', entity, syntax.genericMap);
  const ports = associateMap(site, 'port', entity, syntax.portMap);
  ports.forEach(([added], position) => {
    if (added && primary.portMap[position][0]?.actual)
      report(context, added, say.portRebound(entity.ports[position].name));
  });
  const merge = (added: AssociationList, earlier: AssociationList): AssociationList =>
    added.map((associations, position) => (associations.length > 0 ? associations : earlier[position]));
  return {
    span,
    aspect: primary.aspect,
    genericMap: merge(generics, primary.genericMap),
    portMap: merge(ports, primary.portMap),
  };
}

/** The label of a component instance in the region of `scope`. */
export function findInstanceLabel(context: Context, scope: Scope, name: Syntax.Name): Label {
  const [label] = scope.local(name.name);
  const syntax = label?.kind === 'label' && 'kind' in label.syntax ? label.syntax : undefined;
  const mayBeInstance =
    syntax?.kind === 'instance'
      ? syntax.unit.kind === 'component'
      : syntax?.kind === 'implied-process' && syntax.statement.kind === 'call';
  return label?.kind === 'label' && mayBeInstance ? label : fail(context, name, say.notAnInstance(name.name));
}

export function analyseConfigurationSpecification(context: Context, syntax: Syntax.ConfigurationSpecification): void {
  const declared = resolveComponent(context, syntax.component);
  if (typeof syntax.labels !== 'string')
    for (const name of syntax.labels) findInstanceLabel(context, context.scope, name);
  const earlier = specificationsIn.get(context.scope) ?? [];
  if (earlier.some((other) => other.declared === declared && typeof other.syntax.labels === 'string')) {
    fail(context, syntax, say.specificationAfterAll(declared.name));
  }
  const binding = declared.kind === 'component' ? analyseBinding(context, declared, syntax.binding) : undefined;
  specificationsIn.set(context.scope, [...earlier, { syntax, context, declared, binding }]);
}

/** The binding that a configuration specification gives to an instance. */
export function specifiedBinding(
  label: Syntax.Name,
  { context, component, declared }: InstanceFacts,
): Binding | undefined {
  let found: Specification | undefined;
  for (const specification of specificationsIn.get(context.scope) ?? []) {
    const { labels } = specification.syntax;
    const mentions = typeof labels === 'string' ? [] : labels.filter(({ name }) => name === label.name);
    if (specification.declared !== declared) {
      if (mentions.length > 0) fail(context, mentions[0], say.instanceOfOtherComponent(label.name, declared.name));
    } else if (mentions.length > 0 || labels === 'all' || (labels === 'others' && !found)) {
      if (found || mentions.length > 1) fail(context, specification.syntax, say.boundTwice(label.name));
      found = specification;
    }
  }
  return found && (found.binding ?? analyseBinding(found.context, component, found.syntax.binding));
}

/** A visible entity of the component's name; else one in the component's library, in this one, or in any other. */
function defaultEntity(context: Context, component: Component): Entity | GenericEntity | undefined {
  const { session, scope, unit } = context;
  const { name } = component;
  const visible = scope
    .chain()
    .flatMap((each) => each.usedByName(name))
    .map(denoted);
  const home = session.homes.get(component)?.unit.record.library ?? unit.record.library;
  const libraries = [
    ...scope.usedLibraries(),
    home,
    unit.record.library,
    ...(session.standard ? [] : session.units.librariesHolding(name)),
  ];
  for (const candidate of [...visible, ...libraries.map((library) => findUnit(context, library, name))]) {
    if (candidate?.kind === 'broken') abandon();
    if (candidate?.kind === 'entity' || candidate?.kind === 'generic-entity') return candidate;
  }
  return undefined;
}

/** `maps` are those of a component configuration that names no entity. */
export function defaultBinding(
  outside: Context,
  instance: Instance,
  component: Component,
  maps: Syntax.Maps = {},
  span = instance.span,
): Binding | undefined {
  const unit = defaultEntity(outside, component);
  if (!unit) return undefined;
  const context = withLocals(outside, component);
  const map = maps.genericMap ?? defaultGenericMap(component, unit, span);
  const { entity, constantMap } = instantiateEntity({ context, owner: unit.name, span }, unit, map);
  return bind(
    context,
    component,
    { kind: 'entity-aspect', entity },
    { ...maps, genericMap: maps.genericMap && constantMap },
    span,
  );
}
