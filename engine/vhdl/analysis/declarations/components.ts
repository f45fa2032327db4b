/** Component declarations (clause 6.8). */
import type { Component } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import type { Context } from '../context.ts';
import { setScopeOf } from '../scope.ts';
import type { Mutable } from '../symbols.ts';
import { bindGenerics, type BoundGenerics, type GenericActuals } from './generics.ts';
import { analyseInterfaceList } from './interfaces.ts';

/** `actuals` are needed when the component has generics other than constants. */
export function analyseComponent(
  context: Context,
  syntax: Syntax.ComponentDeclaration,
  actuals?: GenericActuals,
): { component: Component; bound: BoundGenerics } {
  const { name, span } = syntax.name;
  const component: Mutable<Component> = { kind: 'component', name, span, generics: [], ports: [] };
  const inside: Context = { ...context, scope: context.scope.nested(component), package: undefined };
  setScopeOf(component, inside.scope);
  context.session.homes.set(component, context);
  const bound = bindGenerics(inside, syntax.generics, actuals);
  component.generics = bound.generics;
  component.ports = analyseInterfaceList(inside, syntax.ports, 'port');
  return { component, bound };
}
