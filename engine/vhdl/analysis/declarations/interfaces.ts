/** Generics, ports and parameters (clause 6.5). */
import type { Mode, ObjectDeclaration, Subtype } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  abandon,
  attempt,
  declare,
  declareBroken,
  declaring,
  depthOf,
  report,
  since,
  type Context,
} from '../context.ts';
import { resolveInto } from '../expressions/resolution.ts';
import { declarationMessages as say } from '../messages/declarations.ts';
import { resolveSubtype } from '../types/indications.ts';
import { isResolved } from '../types/subtypes.ts';
import { checkTypeSuitsClass } from './objects.ts';

export type InterfaceKind = 'generic' | 'port' | 'function parameter' | 'procedure parameter';

const ALLOWED: Readonly<Record<InterfaceKind, { classes: readonly Syntax.ObjectClass[]; modes: readonly Mode[] }>> = {
  generic: { classes: ['constant'], modes: ['in'] },
  port: { classes: ['signal'], modes: ['in', 'out', 'inout', 'buffer', 'linkage'] },
  'function parameter': { classes: ['constant', 'signal', 'file'], modes: ['in'] },
  'procedure parameter': { classes: ['constant', 'signal', 'variable', 'file'], modes: ['in', 'out', 'inout'] },
};

/** When any item has an error, the rest are still checked, and then the whole list is abandoned. */
export function analyseInterfaceList(
  context: Context,
  items: readonly Syntax.InterfaceItem[],
  kind: InterfaceKind,
): ObjectDeclaration[] {
  const objects: ObjectDeclaration[] = [];
  let isDamaged = false;
  for (const item of items) {
    if (item.kind !== 'interface-object') {
      report(context, item, say.onlyInGenerics());
      continue;
    }
    const analysed = attempt(() => analyseInterfaceObjects(context, item, kind, objects));
    if (!analysed) declareBroken(context, item.names);
    for (const object of analysed ?? []) {
      declare(context, object);
      objects.push(object);
    }
    isDamaged ||= !analysed;
  }
  return isDamaged ? abandon() : objects;
}

function classOfItem(
  context: Context,
  syntax: Syntax.InterfaceObject,
  kind: InterfaceKind,
  subtype: Subtype,
): Syntax.ObjectClass {
  // VHDL-87 passes files as variables.
  const isOldFile = subtype.type.kind === 'file' && (context.session.standard ?? '87') === '87';
  if (isOldFile && kind.endsWith('parameter') && (syntax.class ?? 'variable') === 'variable') return 'file';
  if (syntax.class) return syntax.class;
  if (kind === 'port') return 'signal';
  return kind === 'procedure parameter' && (syntax.mode ?? 'in') !== 'in' ? 'variable' : 'constant';
}

/** Analyses one item without declaring it. `earlier` are the objects before it in the list. */
export function analyseInterfaceObjects(
  context: Context,
  syntax: Syntax.InterfaceObject,
  kind: InterfaceKind,
  earlier: readonly ObjectDeclaration[],
): ObjectDeclaration[] {
  const inside = declaring(context, since(context, '08') ? syntax.names : [...earlier, ...syntax.names]);
  const subtype = resolveSubtype(inside, syntax.subtype);
  const objectClass = classOfItem(context, syntax, kind, subtype);
  const mode = objectClass === 'file' ? 'in' : (syntax.mode ?? 'in');
  checkItem(context, syntax, kind, objectClass, subtype);
  const { value: written } = syntax;
  const value = written && resolveInto(inside, written, subtype);
  const isParameter = kind.endsWith('parameter');
  if (value?.staticness === 'none' && !isParameter && value.kind !== 'call' && !context.subprogram) {
    report(context, value, say.defaultNotStatic());
  }
  const role = kind === 'generic' || kind === 'port' ? kind : 'parameter';
  const signalKind = syntax.bus ? 'bus' : undefined;
  const depth = isParameter ? depthOf(context) + 1 : undefined;
  const staticness = kind === 'generic' ? 'global' : undefined;
  return syntax.names.map(({ name, span }) => ({
    kind: 'object',
    name,
    span,
    class: objectClass,
    role,
    subtype,
    mode,
    value,
    signalKind,
    depth,
    staticness,
  }));
}

function checkItem(
  context: Context,
  syntax: Syntax.InterfaceObject,
  kind: InterfaceKind,
  objectClass: Syntax.ObjectClass,
  subtype: Subtype,
): void {
  const { classes, modes } = ALLOWED[kind];
  const { mode = 'in' } = syntax;
  const isProtected = subtype.type.kind === 'protected' && kind.endsWith('parameter');
  if (isProtected && objectClass === 'variable') return;
  if (!classes.includes(objectClass)) return report(context, syntax, say.classNotAllowed(kind, objectClass));
  checkTypeSuitsClass(context, syntax.subtype, objectClass, subtype);
  if (syntax.class === 'file' && syntax.mode) report(context, syntax, say.modeNotAllowed('file parameter', mode));
  else if (objectClass === 'file') {
    if (syntax.value) report(context, syntax.value, say.defaultNotAllowed('a file parameter'));
  } else if (!modes.includes(mode)) report(context, syntax, say.modeNotAllowed(kind, mode));
  else if (objectClass === 'constant' && mode !== 'in') report(context, syntax, say.modeNotAllowed('constant', mode));

  if (syntax.bus && kind !== 'port') report(context, syntax, say.busNotAllowed());
  else if (syntax.bus && !isResolved(subtype)) report(context, syntax.subtype, say.guardedUnresolved());

  if (!syntax.value) return;
  if (mode === 'linkage') report(context, syntax.value, say.defaultNotAllowed('a linkage port'));
  else if (kind !== 'port' && objectClass === 'signal')
    report(context, syntax.value, say.defaultNotAllowed('a signal parameter'));
  else if (kind !== 'port' && mode !== 'in')
    report(context, syntax.value, say.defaultNotAllowed(`a parameter of mode ${mode}`));
}
