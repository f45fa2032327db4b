/** Generic maps and port maps. */
import { evaluateArgument, shapeFromParts } from '../codegen/arguments.ts';
import { reshape } from '../codegen/conform.ts';
import type { Context } from '../codegen/context.ts';
import { keep } from '../codegen/declarations.ts';
import { operandsOf } from '../codegen/effects.ts';
import { isName, staticPart } from '../codegen/names.ts';
import { Scope } from '../codegen/scope.ts';
import { adoptBounds, isOpen, type Shape } from '../codegen/shape.ts';
import { placeOfPart, wholeOf, type Signal, type SignalPart } from '../codegen/signal.ts';
import { load, store } from '../codegen/storage.ts';
import type { Composite, Stored, Value } from '../codegen/value.ts';
import type { Association, AssociationList, Expression, Interface, Maps, ObjectDeclaration } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import type { ElaboratedDesign, Level } from './design.ts';
import { elaborationMessages } from './messages.ts';
import { declareSignal } from './signals.ts';

/** The two sides of an association: `outer` has the actuals, and `inner` receives the formals. */
export interface Boundary {
  readonly design: ElaboratedDesign;
  readonly level: Level;
  readonly outer: Context;
  readonly inner: Context;
}

/** Gives the value of a generic that no map sets, as the command line does for the top. */
export type GenericOverride = (generic: ObjectDeclaration, shape: Shape) => Value | undefined;

function bindGenerics(
  { outer, inner }: Boundary,
  generics: readonly ObjectDeclaration[],
  map: AssociationList,
  override?: GenericOverride,
): void {
  generics.forEach((generic, i) => {
    const parts = map[i] ?? [];
    const given = override?.(generic, inner.shape(generic.subtype));
    if (!given && !parts[0]?.actual && !generic.value) {
      throw new Fault(elaborationMessages.genericWithoutValue(generic.name), generic.span);
    }
    inner.scope.set(generic, keep(inner, given ?? (evaluateArgument(outer, inner, generic, parts).value as Value)));
  });
}

function namesSignal(name: Expression): boolean {
  if (name.kind === 'object') return name.object.class === 'signal';
  if (name.kind === 'external') return name.class === 'signal';
  return name.kind === 'implicit-signal' || (isName(name) && namesSignal(operandsOf(name)[0]));
}

const isConnected = ({ actual, inertial }: Association): boolean =>
  actual !== undefined && !inertial && namesSignal(actual);

/** The shape that a whole association brings to a port whose own is open. */
function offeredShape({ outer }: Boundary, open: Shape, association: Association): Shape {
  const { toFormal, toActual, span } = association;
  const actual = association.actual as Expression;
  if (toFormal?.kind === 'function') {
    return (outer.callWith(toFormal.function, [load(outer.code, outer.place(actual))], span) as Composite).shape;
  }
  const converted =
    toFormal?.subtype ?? (toActual?.kind === 'function' ? toActual.function.parameters[0].subtype : undefined);
  if (converted && !isOpen(outer.shape(converted))) return outer.shape(converted);
  return isName(actual) ? outer.place(actual).shape : (outer.value(actual, open) as Composite).shape;
}

function portShape(boundary: Boundary, port: ObjectDeclaration, parts: readonly Association[]): Shape {
  const shape = boundary.inner.shape(port.subtype);
  if (!isOpen(shape) || !parts[0]?.actual) return shape;
  return parts[0].part
    ? shapeFromParts(boundary.outer, shape, parts)
    : adoptBounds(shape, offeredShape(boundary, shape, parts[0]));
}

function formalPart({ outer }: Boundary, port: ObjectDeclaration, signal: Signal, { part }: Association): SignalPart {
  if (!part) return wholeOf(signal);
  const scope = new Scope(outer.scope);
  scope.set(port, { kind: 'signal', signal });
  return staticPart(outer.with({ scope }), part);
}

function connect(boundary: Boundary, port: ObjectDeclaration, formal: SignalPart, association: Association): void {
  const { design, outer } = boundary;
  const expression = association.actual as Expression;
  if (isConnected(association)) {
    const actual = staticPart(outer, expression);
    const isDirect = !association.toFormal && !association.toActual;
    if (isDirect) reshape(outer, placeOfPart(actual) as Stored, formal.shape, association.span);
    const isRead = port.mode === 'buffer' || port.isRead === true;
    if (port.mode !== 'linkage') design.connections.push({ formal, actual, association, isRead, context: outer });
  } else if (association.inertial || expression.staticness === 'none') {
    design.followers.push({ target: formal, expression, isGuard: false, context: outer });
  } else {
    store(outer.code, placeOfPart(formal), outer.valueAs(expression, formal.shape, `port ${port.name}`));
  }
}

export function bindInterface(boundary: Boundary, unit: Interface, maps: Maps, override?: GenericOverride): void {
  const { design, level, outer, inner } = boundary;
  bindGenerics(boundary, unit.generics, maps.genericMap, override);
  unit.ports.forEach((port, i) => {
    const parts = maps.portMap[i] ?? [];
    // An implicit signal among the actuals must be older than the port.
    for (const part of parts) if (isConnected(part)) outer.place(part.actual as Expression);
    const signal = declareSignal(inner, design, level, port, portShape(boundary, port, parts));
    for (const part of parts) if (part.actual) connect(boundary, port, formalPart(boundary, port, signal, part), part);
  });
}
