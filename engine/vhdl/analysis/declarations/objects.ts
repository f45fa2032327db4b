/** Declarations of constants, signals, variables and files (clause 6.4.2). */
import type { Expression, ObjectDeclaration, Staticness, Subtype } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  abandon,
  attempt,
  declare,
  declaredHere,
  declaring,
  depthOf,
  isStrict,
  report,
  since,
  standardType,
  type Context,
  type Located,
} from '../context.ts';
import { constantValue } from '../expressions/evaluation.ts';
import { literalOf } from '../expressions/literals.ts';
import { resolveInto, resolveStandard } from '../expressions/resolution.ts';
import { subtypeStaticness, weaker } from '../expressions/staticness.ts';
import { declarationMessages as say } from '../messages/declarations.ts';
import { breachPurity } from '../statements/effects.ts';
import { contains, typeName } from '../types/classes.ts';
import { resolveSubtype } from '../types/indications.ts';
import { isFullyConstrained, isResolved } from '../types/subtypes.ts';
import { subtypesConform } from './conformance.ts';

export function isDeferred(object: ObjectDeclaration): boolean {
  return object.class === 'constant' && object.role === 'declared' && !object.value;
}

/** A constant outside any subprogram is fixed at elaboration, whatever it is computed from. */
export function constantStaticness(context: Context, subtype: Subtype, value: Expression | undefined): Staticness {
  const staticness = value ? weaker(value.staticness, subtypeStaticness(subtype)) : 'global';
  return staticness === 'none' && !context.subprogram ? 'global' : staticness;
}

export function checkTypeSuitsClass(
  context: Context,
  at: Located,
  objectClass: Syntax.ObjectClass,
  { type }: Subtype,
): void {
  if (objectClass === 'file') {
    if (type.kind !== 'file') report(context, at, say.notAFileType(typeName(type)));
    return;
  }
  const forbidden = objectClass === 'variable' ? (['file'] as const) : (['file', 'access', 'protected'] as const);
  const found = forbidden.find((kind) => contains(type, kind));
  if (found) report(context, at, say.typeUnsuitable(objectClass, found));
}

function checkSubtype(context: Context, syntax: Syntax.ObjectDeclaration, subtype: Subtype): void {
  const at = syntax.subtype;
  const isProtected = subtype.type.kind === 'protected';
  checkTypeSuitsClass(context, at, syntax.class, subtype);
  if ((syntax.class === 'signal' || syntax.class === 'variable') && !isFullyConstrained(subtype)) {
    report(context, at, say.objectUnconstrained(syntax.class, subtype.name ?? typeName(subtype.type)));
  }
  if (syntax.signalKind && !isResolved(subtype)) report(context, at, say.guardedUnresolved());
  if (syntax.shared && !isProtected && isStrict(context) && since(context, '02'))
    report(context, at, say.sharedUnprotected());
  if (isProtected && syntax.value) report(context, syntax.value, say.protectedInitialised());
}

function resolveOpening(context: Context, syntax: Syntax.ObjectDeclaration): ObjectDeclaration['opening'] {
  const pure = context.subprogram?.pureFunction;
  if (pure) breachPurity(context, syntax, say.fileInPureFunction(pure.subprogram.name));
  if (!syntax.opening) return undefined;
  const { name, kind, mode } = syntax.opening;
  const writeMode = mode === 'out' ? literalOf(standardType(context, 'file_open_kind'), 1, syntax.span) : undefined;
  return {
    name: resolveStandard(context, name, 'string'),
    kind: kind ? resolveStandard(context, kind, 'file_open_kind') : writeMode,
  };
}

export function analyseObjects(context: Context, syntax: Syntax.ObjectDeclaration): ObjectDeclaration[] {
  const inside = declaring(context, syntax.names);
  const subtype = resolveSubtype(inside, syntax.subtype);
  checkSubtype(context, syntax, subtype);
  const { value: written } = syntax;
  const value = written && attempt(() => resolveInto(inside, written, subtype));
  const isConstant = syntax.class === 'constant';
  if (isConstant && !value && (written || context.place !== 'package')) {
    if (!written) report(context, syntax, say.constantWithoutValue());
    abandon();
  }
  const opening = syntax.class === 'file' ? attempt(() => resolveOpening(inside, syntax)) : undefined;

  return syntax.names.map(({ name, span }) => {
    const completes = isConstant ? deferredConstant(context, name, syntax.subtype, subtype) : undefined;
    const staticness = isConstant ? constantStaticness(context, subtype, value) : undefined;
    const object: ObjectDeclaration = {
      kind: 'object',
      name,
      span,
      class: syntax.class,
      role: 'declared',
      subtype,
      value,
      signalKind: syntax.signalKind,
      shared: syntax.shared || undefined,
      opening,
      completes,
      package: context.package,
      depth: depthOf(context) || undefined,
      staticness: completes && staticness === 'local' ? 'global' : staticness,
    };
    if (completes) context.scope.add(object);
    else declare(context, object);
    constantValue(object);
    return object;
  });
}

/** The deferred constant that a constant of a package body completes. */
function deferredConstant(
  context: Context,
  name: string,
  syntax: Syntax.SubtypeIndication,
  subtype: Subtype,
): ObjectDeclaration | undefined {
  const [earlier] = context.place === 'package body' ? context.scope.inRegion(name) : [];
  if (earlier?.kind !== 'object' || !isDeferred(earlier)) return undefined;
  if (!subtypesConform(context, earlier.subtype, subtype))
    report(context, syntax, say.deferredDiffers(name), declaredHere(earlier));
  return earlier;
}
