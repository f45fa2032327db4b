/** Declarations: constants, variables, aliases, and the wires of signals. */
import type { Node, Origin } from '../../rtl/index.ts';
import type { Declaration, ObjectDeclaration, Subtype, Type } from '../model/index.ts';
import { image, plainImage } from '../runtime/images.ts';
import type { Binding, Context, Leaf, Place } from './context.ts';
import { evaluateAs } from './conversions.ts';
import { Impossible, tried, Unsupported } from './failures.ts';
import { couldBeMemory, createStore } from './memories.ts';
import type { Usage } from './mentions.ts';
import { constantPlace, placeOf, viewedAs } from './places.ts';
import { bitCount, closedBounds, closedBy, defaultValue, intervalOf, toBits } from './shapes.ts';
import { shapeOf } from './subtypes.ts';
import { bit, indexAt, isBitLike, isVectorShape, vector, type List, type Shape, type Value } from './values.ts';

/** How many scalars and vectors a signal that is no memory may consist of. */
export const MAX_SIGNAL_PARTS = 16_384;

export function variablePlace({ state }: Context, name: string, shape: Shape, value: Value, wires?: Value): Place {
  const cell = { name, wires };
  state.variables.set(cell, value);
  return { root: { kind: 'variable', cell }, steps: [], shape };
}

export function initialValue(context: Context, { value }: ObjectDeclaration, shape: Shape): Value {
  return value ? evaluateAs(context, value, shape) : defaultValue(context.b, shape);
}

export function originOf({ b }: Context, { span }: ObjectDeclaration): Origin {
  return { scope: b.origin.scope, span };
}

function memoryPlace(
  context: Context,
  object: ObjectDeclaration,
  shape: Shape & { kind: 'array' },
  contents?: Value,
): Place {
  const origin = originOf(context, object);
  const store = createStore(context, [...origin.scope, object.name].join('.'), origin, shape, contents as List, object);
  return { root: { kind: 'memory', store }, steps: [], shape };
}

/** A table that is read from a file is still a ROM. */
function constantBinding(context: Context, object: ObjectDeclaration): Place {
  const shape = shapeOf(context, object.subtype);
  const value = tried(() => initialValue(context, object, shape));
  if (!(value instanceof Unsupported)) return constantPlace(value, shape);
  if (object.depth || value instanceof Impossible || !couldBeMemory(shape) || context.shared.notMemories.has(object))
    throw value;
  return memoryPlace(context, object, shape);
}

/** Anything but a signal, or a variable of a process. */
export function localBinding(context: Context, object: ObjectDeclaration): Binding {
  const binding = tried(() => {
    if (object.role === 'alias')
      return viewedAs(context, placeOf(context, object.value!), shapeOf(context, object.subtype));
    if (object.class === 'constant') return constantBinding(context, object);
    const shape = shapeOf(context, object.subtype);
    const value = initialValue(context, object, shape);
    return variablePlace(context, object.name, closedBy(shape, value), value);
  });
  if (binding instanceof Unsupported && !context.inLibrary) binding.span ??= object.span;
  return binding;
}

export function declareLocal(context: Context, declaration: Declaration, bind = localBinding): void {
  const { scope } = context;
  if (declaration.kind === 'subprogram') scope.subprograms.add(declaration);
  if (declaration.kind === 'subtype') {
    const shape = tried(() => shapeOf(context, declaration.subtype));
    if (!(shape instanceof Unsupported)) scope.shapes.set(declaration.subtype, shape);
  }
  if (declaration.kind === 'package') {
    for (const inner of [...declaration.declarations, ...(declaration.body?.declarations ?? [])])
      declareLocal(context, inner, bind);
  }
  const isDeferred = declaration.kind === 'object' && declaration.class === 'constant' && !declaration.value;
  if (declaration.kind !== 'object' || isDeferred) return;
  const binding = bind(context, declaration);
  scope.objects.set(declaration, binding);
  if (declaration.completes) scope.objects.set(declaration.completes, binding);
}

function partCount(shape: Shape): number {
  if (shape.kind === 'record') return shape.fields.reduce((sum, field) => sum + partCount(field), 0);
  return shape.kind === 'scalar' || isVectorShape(shape) ? 1 : closedBounds(shape).length * partCount(shape.element);
}

function literalsOf(type: Type): Map<bigint, string> {
  const literals = type.kind === 'enumeration' && !isBitLike(type) ? type.literals : [];
  return new Map(literals.map(({ position }) => [BigInt(position), plainImage(type, position)]));
}

function partNamer(name: string, shape: Shape): Leaf['partName'] {
  return (lowest, width) => {
    if (shape.kind !== 'array' || width === shape.bounds!.length) return name;
    const bounds = shape.bounds!;
    const [left, right] = [lowest + width, lowest + 1].map((count) => indexAt(bounds, bounds.length - count));
    return width === 1 ? `${name}(${left})` : `${name}(${left} ${bounds.ascending ? 'to' : 'downto'} ${right})`;
  };
}

/** A wire for each scalar and vector in an object. */
export function wiresFor(context: Context, object: ObjectDeclaration, whole: Shape): Value {
  const { b, shared } = context;
  const origin = originOf(context, object);
  if (partCount(whole) > MAX_SIGNAL_PARTS)
    throw new Unsupported(`"${object.name}" has more than ${MAX_SIGNAL_PARTS} parts and is no memory`);

  function wire(shape: Shape, value: Value, name: string, trace: string[]): Node {
    const width = bitCount(b, shape);
    if (width === 0) return b.constant(0, 0n);
    b.origin = origin;
    const node = b.wire(name, width);
    const valueNames = literalsOf(shape.type);
    const isSigned =
      shape.kind === 'scalar'
        ? shape.type.kind !== 'enumeration' && intervalOf(b, shape).low < 0n
        : /(^|_)signed$/.test(shape.type.name);
    shared.leaves.set(node, {
      wire: node,
      name,
      origin,
      object,
      trace: object.class === 'signal' && !object.package ? trace : undefined,
      isSigned,
      valueNames,
      isEnumeration: valueNames.size > 0,
      assignments: [],
      drivers: [],
      partName: partNamer(name, shape),
      initial: toBits(b, value, shape),
      read: 0n,
    });
    return node;
  }

  function wires(shape: Shape, value: Value, name: string, trace: string[]): Value {
    if (shape.kind === 'scalar') {
      const node = wire(shape, value, name, trace);
      return isBitLike(shape.type) ? bit(node) : { kind: 'whole', ...intervalOf(b, shape), node };
    }
    const { items } = value as List;
    if (shape.kind === 'record') {
      return {
        kind: 'record',
        items: shape.type.fields.map((field, index) =>
          wires(shape.fields[index], items[index], `${name}.${field.name}`, [...trace, field.name]),
        ),
      };
    }
    const bounds = closedBounds(shape);
    if (isVectorShape(shape)) return vector(wire(shape, value, name, trace), bounds);
    const indexes = items.map(
      (_, offset) => `(${image(shape.type.indexes[shape.dimension].type, indexAt(bounds, offset))})`,
    );
    return {
      kind: 'list',
      bounds,
      items: items.map((item, offset) =>
        wires(shape.element, item, name + indexes[offset], [...trace, indexes[offset]]),
      ),
    };
  }
  return wires(whole, initialValue(context, object, whole), [...origin.scope, object.name].join('.'), [
    ...origin.scope,
    object.name,
  ]);
}

/** Whether a function of the design, and not that of `std_logic`, resolves it or its elements. */
export function hasOwnResolution(subtype: Subtype | undefined): boolean {
  if (!subtype) return false;
  const { type, resolution, parent } = subtype;
  let inner = resolution;
  while (inner?.kind === 'elements') inner = inner.element;
  if (inner) return inner.kind !== 'function' || inner.function.package?.standardName !== 'ieee.std_logic_1164';
  if (parent) return hasOwnResolution(parent);
  return type.kind === 'array'
    ? hasOwnResolution(type.element)
    : type.kind === 'record' && type.fields.some((field) => hasOwnResolution(field.subtype));
}

/** A signal, a shared variable or a variable of a process: a memory, a constant where nothing writes it, or else wires. */
export function storageFor(context: Context, object: ObjectDeclaration, usage: Usage): Place {
  const shape = shapeOf(context, object.subtype);
  const canBeMemory = couldBeMemory(shape) && !context.shared.notMemories.has(object);
  const isSignal = object.class === 'signal';
  if (!usage.written.has(object) && (!isSignal || (canBeMemory && object.value)))
    return constantBinding(context, object);
  if (canBeMemory && usage.addressed.has(object)) {
    const contents = tried(() => initialValue(context, object, shape));
    return memoryPlace(context, object, shape, contents instanceof Unsupported ? undefined : contents);
  }
  if (object.shared) throw new Unsupported(`the shared variable "${object.name}" is no memory`);
  const value = wiresFor(context, object, shape);
  return isSignal
    ? { root: { kind: 'signal', value }, steps: [], shape }
    : variablePlace(context, object.name, shape, value, value);
}
