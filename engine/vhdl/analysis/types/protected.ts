/** Protected types and their bodies (clause 5.6). */
import type { Declaration, ProtectedType } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, report, type Context } from '../context.ts';
import { checkCompleted } from '../declarations/completion.ts';
import { typeMessages as say } from '../messages/types.ts';
import { scopeOf, setScopeOf } from '../scope.ts';
import { contains } from './classes.ts';

/** What the declaration of each protected type holds: its methods. */
const declaredParts = new WeakMap<ProtectedType, readonly Declaration[]>();

export function analyseProtectedType(
  context: Context,
  type: ProtectedType,
  syntax: readonly Syntax.Declaration[],
): void {
  const scope = context.scope.nested(context.scope.local(type.name)[0]);
  setScopeOf(type, scope);
  const path = `${context.path}${type.name}:`;
  const inside: Context = { ...context, scope, place: 'protected type', package: undefined, path };
  const declarations = inside.analyseDeclarations(syntax);
  declaredParts.set(type, declarations);
  for (const method of declarations) {
    if (method.kind !== 'subprogram' || context.session.standard === undefined) continue;
    const passed = [...method.parameters.map(({ subtype }) => subtype), ...(method.result ? [method.result] : [])];
    if (passed.some((subtype) => contains(subtype.type, 'access') || subtype.type.kind === 'file')) {
      report(context, method, say.methodPassesAccess());
    }
  }
}

export function analyseProtectedBody(context: Context, name: Syntax.Name, syntax: readonly Syntax.Declaration[]): [] {
  const [mark] = context.scope.inRegion(name.name);
  if (mark?.kind === 'broken') return [];
  const type = mark?.kind === 'subtype' && mark.isType ? mark.subtype.type : undefined;
  if (type?.kind !== 'protected') fail(context, name, say.bodyWithoutProtectedType(name.name));
  if (type.body) fail(context, name, say.secondProtectedBody(name.name));

  const declared = scopeOf(type).reopenedIn(context.scope);
  const scope = declared.nested(mark, declared);
  const path = `${context.path}${type.name}:`;
  const inside: Context = { ...context, scope, place: 'protected body', package: undefined, path };
  type.body = [];
  const methods = declaredParts.get(type) ?? [];
  type.body = [...methods, ...inside.analyseDeclarations(syntax)];
  checkCompleted(inside, methods);
  return [];
}
