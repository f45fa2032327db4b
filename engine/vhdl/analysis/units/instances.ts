/** Component instantiation statements (clause 11.7). */
import type { Instance } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, attempt, type Context } from '../context.ts';
import { analyseComponent } from '../declarations/components.ts';
import type { Mutable } from '../symbols.ts';
import { associateMaps, entityOfAspect, resolveAspect, resolveComponent } from './aspects.ts';
import { specifiedBinding } from './bindings.ts';
import { inTemplate } from './templates.ts';

export function analyseInstance(context: Context, syntax: Syntax.Instance): Instance {
  const { name } = syntax.label;
  const { span, unit, portMap } = syntax;
  if (unit.kind === 'open') abandon();
  if (unit.kind !== 'component') {
    const { aspect, constantMap } = resolveAspect(context, unit, () => syntax.genericMap);
    const entity = entityOfAspect(aspect);
    const maps = associateMaps({ context, owner: entity.name, span: unit.span }, entity, {
      genericMap: constantMap,
      portMap,
    });
    return { kind: 'instance', name, span, unit: aspect, ...maps };
  }

  const declared = resolveComponent(context, unit.name);
  const site = { context, owner: declared.name, span: unit.span };
  const { component, bound } =
    declared.kind === 'component'
      ? { component: declared, bound: { constantMap: syntax.genericMap } }
      : analyseComponent(inTemplate(context, declared.context, unit), declared.syntax, {
          ...site,
          map: syntax.genericMap,
        });
  const maps = associateMaps(site, component, { genericMap: bound.constantMap, portMap });
  const instance: Mutable<Instance> = { kind: 'instance', name, span, unit: component, ...maps };
  const facts = { context, component, declared };
  context.session.instances.set(instance, facts);
  instance.binding = attempt(() => specifiedBinding(syntax.label, facts));
  return instance;
}
