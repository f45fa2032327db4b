/** Configuration declarations (clause 3.4). */
import type {
  Architecture,
  Binding,
  BlockConfiguration,
  Body,
  Choice,
  ComponentConfiguration,
  Configuration,
  Entity,
  Instance,
} from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, attempt, fail, report, scopeNaming, withScope, type Context } from '../context.ts';
import { choiceStaticness } from '../expressions/choices.ts';
import { resolveChoice } from '../expressions/ranges.ts';
import { unitMessages as say } from '../messages/units.ts';
import { scopeOf, type Scope } from '../scope.ts';
import { closest } from '../suggestions.ts';
import type { GenericEntity, Mutable } from '../symbols.ts';
import { entityOfAspect, resolveComponent } from './aspects.ts';
import { analyseBinding, defaultBinding, findInstanceLabel, incrementBinding } from './bindings.ts';
import { analyseUseClause, checkOrder } from './references.ts';

type InnerBlock = BlockConfiguration['blocks'][number];

export function analyseConfiguration(
  outside: Context,
  syntax: Syntax.Configuration,
  entity: Entity | GenericEntity,
): Configuration {
  if (entity.kind === 'generic-entity') fail(outside, syntax.entity, say.configurationOfGenericEntity());
  const { name, span } = syntax.name;
  const { record, uses } = outside.unit;
  const architecture = findArchitecture(outside, entity, syntax.block);
  const parts = { entity, architecture, declarations: [], block: { components: [], blocks: [] } };
  const configuration: Mutable<Configuration> = {
    kind: 'configuration',
    name,
    span,
    library: record.library,
    uses,
    ...parts,
  };
  const context: Context = { ...outside, scope: scopeNaming(outside, configuration), place: 'configuration' };
  configuration.declarations = context.analyseDeclarations(syntax.declarations);
  configuration.block = configureArchitecture(context, architecture, syntax.block);
  return configuration;
}

function findArchitecture(context: Context, entity: Entity, syntax: Syntax.BlockConfiguration): Architecture {
  const { session } = context;
  const { name } = syntax.name;
  if (syntax.index) fail(context, syntax.index, say.indexWithoutGenerate());
  const records = session.architectureRecords(entity);
  const record = records.findLast((each) => each.name === name);
  if (!record && session.units.isDamagedSecondary(name)) abandon();
  if (!record)
    fail(
      context,
      syntax.name,
      say.noSuchArchitecture(
        entity.name,
        name,
        closest(
          name,
          records.map((each) => each.name),
        ),
      ),
    );
  checkOrder(context, record, syntax.name);
  return session.architectureOf(entity, record) ?? fail(context, syntax.name, say.circularDependency(name));
}

/** All that is visible at the end of the architecture is visible in its configuration. */
function configureArchitecture(
  context: Context,
  architecture: Architecture,
  syntax: Syntax.BlockConfiguration,
): BlockConfiguration {
  const scopes = scopeOf(architecture).chain().slice(0, -1);
  const scope = scopes.reduceRight((parent, each) => each.reopenedIn(parent), context.scope);
  return configureBlock(withScope(context, scope), architecture, scopeOf(architecture), syntax);
}

function configureBlock(
  outside: Context,
  body: Body,
  bodyScope: Scope,
  syntax: Syntax.BlockConfiguration,
): BlockConfiguration {
  const context = withScope(outside, outside.scope.nested());
  for (const clause of syntax.uses) analyseUseClause(context, clause);
  const components: ComponentConfiguration[] = [];
  const blocks: InnerBlock[] = [];
  const configured = new Set<Instance>();
  for (const item of syntax.items) {
    attempt(() => {
      if (item.kind === 'component-configuration') {
        return components.push(
          ...configureInstances(context, selectInstances(context, body, bodyScope, item, configured), item),
        );
      }
      const inner = configureInnerBlock(context, bodyScope, item);
      const isRepeat = ({ statement, index, branch }: InnerBlock): boolean =>
        statement === inner.statement && branch === inner.branch && (!index || !inner.index);
      if (blocks.some(isRepeat)) report(context, item.name, say.configuredTwice(item.name.name));
      return blocks.push(inner);
    });
  }
  return { components, blocks };
}

function configureInnerBlock(context: Context, outerScope: Scope, syntax: Syntax.BlockConfiguration): InnerBlock {
  const [label] = outerScope.local(syntax.name.name);
  const statement = label?.kind === 'label' ? label.statement : undefined;
  const configure = (body: Body): BlockConfiguration =>
    configureBlock(withScope(context, scopeOf(body).reopenedIn(context.scope)), body, scopeOf(body), syntax);
  const { index: written } = syntax;
  if (statement?.kind === 'block') {
    return written ? fail(context, written, say.indexWithoutGenerate()) : { statement, block: configure(statement) };
  }
  if (statement?.kind === 'for-generate') {
    const index: Choice | undefined = written && resolveChoice(context, written, (statement.range ?? abandon()).type);
    if (written && index && choiceStaticness(index) === 'none') report(context, written, say.generateIndexNotStatic());
    return { statement, index, block: configure(statement.body) };
  }
  if (statement?.kind !== 'if-generate' || label.kind !== 'label') {
    fail(context, syntax.name, say.notABlock(syntax.name.name));
  }
  const branches: readonly Syntax.GenerateBranch[] = (label.syntax as Syntax.IfGenerate).branches;
  const branch = written
    ? branches.findIndex((each) => written.kind === 'name' && each.label?.name === written.name)
    : 0;
  if (branch < 0) fail(context, written ?? syntax, say.indexWithoutGenerate());
  return { statement, branch, block: configure(statement.branches[branch].body) };
}

function selectInstances(
  context: Context,
  body: Body,
  scope: Scope,
  syntax: Syntax.ComponentConfiguration,
  configured: Set<Instance>,
): Instance[] {
  const { labels } = syntax;
  const declared = resolveComponent(context, syntax.component);
  const all = body.statements.filter(
    (statement): statement is Instance =>
      statement.kind === 'instance' && context.session.instances.get(statement)?.declared === declared,
  );
  const named = (name: Syntax.Name): Instance => {
    const { statement } = findInstanceLabel(context, scope, name);
    if (statement?.kind !== 'instance')
      return statement ? fail(context, name, say.notAnInstance(name.name)) : abandon();
    const other = context.session.instances.get(statement)?.declared.name ?? '';
    return all.includes(statement) ? statement : fail(context, name, say.instanceOfOtherComponent(name.name, other));
  };
  const instances =
    typeof labels !== 'string'
      ? labels.map(named)
      : all.filter((instance) => labels === 'all' || !configured.has(instance));
  for (const instance of instances) {
    if (configured.has(instance)) fail(context, syntax, say.configuredTwice(instance.name));
    configured.add(instance);
  }
  return instances;
}

function bindingOf(context: Context, instance: Instance, syntax: Syntax.ComponentConfiguration): Binding | undefined {
  const { component } = context.session.instances.get(instance) ?? abandon();
  const { binding: written, span } = syntax;
  const primary = instance.binding;
  if (!written) return primary ?? defaultBinding(context, instance, component, {}, span);
  if (!written.aspect) {
    if (primary) return incrementBinding(context, component, primary, written);
    return (
      defaultBinding(context, instance, component, written, written.span) ??
      fail(context, written, say.aspectRequired())
    );
  }
  const binding = analyseBinding(context, component, written);
  const entityOf = ({ aspect }: Binding): Entity | undefined => aspect && entityOfAspect(aspect);
  if (primary?.aspect && entityOf(primary) !== entityOf(binding))
    report(context, written, say.boundTwice(instance.name));
  return binding;
}

/** Instances may differ in their earlier bindings and generic types, so each gets a configuration of its own. */
function configureInstances(
  context: Context,
  instances: readonly Instance[],
  syntax: Syntax.ComponentConfiguration,
): ComponentConfiguration[] {
  return instances.map((instance) => {
    const binding = bindingOf(context, instance, syntax);
    if (!syntax.block) return { instances: [instance], binding };
    const { aspect } = binding ?? {};
    if (aspect?.kind !== 'entity-aspect') fail(context, syntax.block.name, say.innerBlockUnbound());
    if (aspect.architecture !== undefined && aspect.architecture !== syntax.block.name.name) {
      fail(context, syntax.block.name, say.otherArchitectureBound(aspect.architecture));
    }
    const architecture = findArchitecture(context, aspect.entity, syntax.block);
    return {
      instances: [instance],
      binding,
      inner: { architecture, block: configureArchitecture(context, architecture, syntax.block) },
    };
  });
}
