/** Generic maps and port maps. Each port has wires of its own, except that an `inout` port is its actual. */
import type { Span } from '../../core/source.ts';
import type { Association, Interface, Maps, ObjectDeclaration } from '../model/index.ts';
import { actualValue, applyConverter } from './calls.ts';
import { Scope, type Context, type Place } from './context.ts';
import { initialValue, localBinding, wiresFor } from './declarations.ts';
import { tried, Unsupported } from './failures.ts';
import { refuseMemory } from './memories.ts';
import { constantPlace, pairBits, placeOf, viewedAs } from './places.ts';
import { changed, select } from './selection.ts';
import { bitCount, closedBy, closedLike, conform } from './shapes.ts';
import { shapeOf } from './subtypes.ts';
import type { Shape, Value } from './values.ts';

/** The two sides of an association: `outer` has the actuals, and `inner` receives the formals. */
export interface Boundary {
  readonly outer: Context;
  readonly inner: Context;
}

/** A signal, the value that drives it, and the association that says so. */
type Link = readonly [signal: Value, value: Value, span: Span];

export function bindGenerics({ outer, inner }: Boundary, { generics }: Interface, { genericMap }: Maps): void {
  generics.forEach((generic, index) => {
    const given = tried(() => {
      const shape = shapeOf(inner, generic.subtype);
      const value = actualValue(outer, generic, genericMap[index] ?? [], shape);
      if (!value && !generic.value) throw new Unsupported(`the generic "${generic.name}" has no value`, generic.span);
      return value && constantPlace(value, shape);
    });
    inner.scope.objects.set(generic, given ?? localBinding(inner, generic));
  });
}

export function portPlace(context: Context, port: ObjectDeclaration, shape: Shape): Place & { root: { value: Value } } {
  return { root: { kind: 'signal', value: wiresFor(context, port, shape) }, steps: [], shape };
}

function actualSignal(outer: Context, { actual }: Association): Place & { root: { value: Value } } {
  const place = placeOf(outer, actual!);
  if (place.root.kind === 'memory') throw refuseMemory(outer, place.root.store, 'is connected to a port');
  if (place.root.kind !== 'signal') throw new Unsupported('a port drives something that is no signal');
  return { ...place, root: place.root };
}

/** The part of a formal that an association names. It is looked up as in a variable, so that its steps are kept. */
function formalPart(outer: Context, port: ObjectDeclaration, shape: Shape, { part }: Association): Place {
  const scope = new Scope(outer.scope);
  const whole: Place = { root: { kind: 'variable', cell: port }, steps: [], shape };
  scope.objects.set(port, whole);
  return part ? placeOf({ ...outer, scope }, part) : whole;
}

function inputPort(
  { outer, inner }: Boundary,
  port: ObjectDeclaration,
  parts: readonly Association[],
  links: Link[],
): Place {
  const declared = shapeOf(inner, port.subtype);
  const value = actualValue(outer, port, parts, declared);
  const place = portPlace(inner, port, closedBy(declared, value ?? initialValue(inner, port, declared)));
  if (value) links.push([place.root.value, value, parts[0].span]);
  return place;
}

function outputPort(
  { outer, inner }: Boundary,
  port: ObjectDeclaration,
  parts: readonly Association[],
  links: Link[],
): Place {
  const { b } = outer;
  const declared = shapeOf(inner, port.subtype);
  const isWhole = parts.length === 1 && !parts[0].part && !parts[0].toActual;
  const place = portPlace(inner, port, isWhole ? closedLike(declared, actualSignal(outer, parts[0]).shape) : declared);
  for (const association of parts) {
    const { toActual, span } = association;
    const { root, shape } = actualSignal(outer, association);
    const value = formalPart(outer, port, place.shape, association).steps.reduce(
      (whole, step) => select(b, whole, step),
      place.root.value,
    );
    links.push([root.value, conform(b, applyConverter(outer, toActual, value, span), shape), span]);
  }
  return place;
}

function bidirectionalPort({ outer, inner }: Boundary, port: ObjectDeclaration, parts: readonly Association[]): Place {
  const { b, shared } = outer;
  const declared = shapeOf(inner, port.subtype);
  const actuals = parts.map((association) => actualSignal(outer, association));
  const isWhole = parts.length === 1 && !parts[0].part;
  const shape = isWhole ? closedLike(declared, actuals[0].shape) : declared;
  let value = isWhole ? actuals[0].root.value : wiresFor(inner, port, shape);
  parts.forEach((association, index) => {
    const part = formalPart(outer, port, shape, association);
    const isRetyped = [association.toFormal, association.toActual].some((converter) => converter?.kind === 'function');
    if (isRetyped || bitCount(b, part.shape) !== bitCount(b, actuals[index].shape))
      throw new Unsupported(`the inout port "${port.name}" is converted`, association.span);
    const view = viewedAs(outer, actuals[index], part.shape) as (typeof actuals)[number];
    value = changed(b, value, part.steps, { value: view.root.value });
  });
  // A register behind the port starts from the port's default, and not from that of the signal outside.
  for (const [{ whole, lowest }, bits] of port.value ? pairBits(inner, value, initialValue(inner, port, shape)) : []) {
    const leaf = shared.leaves.get(whole)!;
    leaf.initial = b.replace(leaf.initial, lowest, bits);
  }
  return { root: { kind: 'signal', value }, steps: [], shape };
}

export function drive(context: Context, signal: Value, value: Value, span: Span): void {
  for (const [{ whole, lowest }, tree] of pairBits(context, signal, value))
    context.shared.leaves.get(whole)!.drivers.push({ lowest, tree, span });
}

/** Connects all the ports, or throws and connects none. One that is no hardware fails only those that use it. */
export function bindPorts(boundary: Boundary, { ports }: Interface, { portMap }: Maps): void {
  const { outer, inner } = boundary;
  const links: Link[] = [];
  ports.forEach((port, index) => {
    const parts = (portMap[index] ?? []).filter(({ actual }) => actual);
    const { mode = 'in' } = port;
    const connect = mode === 'in' ? inputPort : mode === 'out' || mode === 'buffer' ? outputPort : bidirectionalPort;
    const binding = tried(() => connect(boundary, port, parts, links));
    const leavesUndriven = (): boolean =>
      mode !== 'in' && parts.some((part) => !(tried(() => actualSignal(outer, part)) instanceof Unsupported));
    if (binding instanceof Unsupported && leavesUndriven()) throw binding;
    inner.scope.objects.set(port, binding);
  });
  for (const link of links) drive(outer, ...link);
}
