/** What the instances of generic entities, components, packages and subprograms share. */
import type { Package } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { attempt, fail, type Context, type Located } from '../context.ts';
import type { GenericActuals } from '../declarations/generics.ts';
import { describeMeaning, symbolIn } from '../expressions/meanings.ts';
import { unitMessages as say } from '../messages/units.ts';
import type { Declared, GenericPackage, LateBody } from '../symbols.ts';

/** Generic units that instantiate one another without end are stopped here. */
export const MAX_INSTANCE_DEPTH = 32;
export const MAX_INSTANCES = 10_000;

export function noteUse({ unit }: Context, used: Package): void {
  if (!unit.uses.includes(used) && unit.record.result !== used) unit.uses.push(used);
}

/** The names are those around the generic unit; all else is as at the instance. */
export function inTemplate(instance: Context, template: Context, at: Located): Context {
  const instanceDepth = instance.instanceDepth + 1;
  if (instanceDepth > MAX_INSTANCE_DEPTH || ++instance.session.instanceCount > MAX_INSTANCES) {
    fail(instance, at, say.tooManyInstances(MAX_INSTANCES, MAX_INSTANCE_DEPTH));
  }
  for (const used of template.unit.uses) noteUse(instance, used);
  return { ...instance, scope: template.scope.nested(), underway: [], instanceDepth };
}

export function whenBodyIsKnown<Tree>(body: LateBody<Tree>, analyse: (syntax: Tree, context: Context) => void): void {
  if (body.found) analyse(body.found.syntax, body.found.context);
  else body.waiting.push(analyse);
}

export function supplyBody<Tree>(body: LateBody<Tree>, syntax: Tree, context: Context): void {
  body.found = { syntax, context };
  for (const analyse of body.waiting.splice(0)) attempt(() => analyse(syntax, context));
}

/** A generic unit that gets no instance is analysed once with stand-ins, so that its errors still come to light. */
export function planTrial(
  template: Extract<Declared, { context: Context }>,
  instantiate: (actuals: GenericActuals) => unknown,
): void {
  const { context, name, span } = template;
  const apart = { ...context, unit: { ...context.unit, uses: [] }, scope: context.scope.nested() };
  context.session.untried.set(template, () =>
    instantiate({ context: apart, map: undefined, owner: name, span, isTrial: true }),
  );
}

export function resolveGenericPackage(context: Context, name: Syntax.Expression): GenericPackage {
  const meaning = context.meaningOf(name);
  const template = symbolIn(meaning);
  if (template?.kind === 'generic-package') return template;
  return fail(context, name, say.wrongKindOfUnit('a generic package', describeMeaning(meaning, name)));
}
