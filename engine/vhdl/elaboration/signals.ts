/** Gives signals their storage. */
import type { Span } from '../../core/source.ts';
import type { Context } from '../codegen/context.ts';
import { initialiseObject } from '../codegen/declarations.ts';
import { staticPart } from '../codegen/names.ts';
import type { Program } from '../codegen/program.ts';
import { elementCount, fieldOffset, isOpen, lengthOf, scalarShape, wordsOf, type Shape } from '../codegen/shape.ts';
import { laneCount, type Signal, type SignalPart } from '../codegen/signal.ts';
import type { Stored } from '../codegen/value.ts';
import type { Disconnection, ImplicitSignal, ObjectDeclaration } from '../model/index.ts';
import type { Long } from '../runtime/arithmetic.ts';
import { Fault } from '../runtime/fault.ts';
import type { ElaboratedDesign, Level } from './design.ts';
import { elaborationMessages } from './messages.ts';

/** Whether a shape, or any part of it, passes a test. */
export function someShape(shape: Shape, test: (part: Shape) => boolean): boolean {
  if (test(shape)) return true;
  if (shape.kind === 'record') return shape.fields.some((field) => someShape(field, test));
  return shape.kind === 'array' && someShape(shape.element, test);
}

const isVector = (shape: Shape): boolean => shape.kind === 'array' && shape.packed;

function noteVectors(program: Program, shape: Shape, address: number, count: number): void {
  if (shape.kind === 'scalar' || !someShape(shape, isVector)) return;
  if (shape.kind === 'record') {
    for (let i = 0; i < count; i++) {
      const start = address + i * Number(wordsOf(shape));
      shape.fields.forEach((field, index) => noteVectors(program, field, start + Number(fieldOffset(shape, index)), 1));
    }
  } else if (shape.packed) {
    program.netlist.vectors.push({ address, width: Number(lengthOf(shape)), count });
  } else {
    noteVectors(program, shape.element, address, count * Number(elementCount(shape)));
  }
}

export function allocateStorage(program: Program, shape: Shape): number {
  const address = program.runtime.memory.allocateSignal(Number(wordsOf(shape)));
  noteVectors(program, shape, address, 1);
  return address;
}

type Description = Pick<Signal, 'name' | 'path' | 'span' | 'shape' | 'mode' | 'guarded' | 'scope'>;

export function newSignal(program: Program, design: ElaboratedDesign, description: Description): Signal {
  const { name, path, span, shape, mode, guarded, scope } = description;
  const home = allocateStorage(program, shape);
  const id = design.signals.length;
  const signal = {
    id,
    name,
    path,
    span,
    shape,
    mode,
    guarded,
    scope,
    home,
    address: home,
    lane: undefined,
    driveOffset: 0,
    disconnections: [],
  };
  design.signals.push(signal);
  return signal;
}

export const homeOf = ({ shape, home }: Signal): Stored => ({ kind: 'stored', shape, address: home });

export function declareSignal(
  context: Context,
  design: ElaboratedDesign,
  level: Level,
  object: ObjectDeclaration,
  given?: Shape,
): Signal {
  const { name, span, mode, signalKind, value } = object;
  let shape = given ?? context.shape(object.subtype);
  if (isOpen(shape)) {
    if (!value) throw new Fault(elaborationMessages.portWithoutBounds(name), span);
    shape = (context.valueAs(value, shape) as Stored).shape;
  }
  const signal = newSignal(context.program, design, {
    name,
    path: `${level.path}:${name}`,
    span,
    shape,
    mode,
    guarded: signalKind,
    scope: context.scope,
  });
  if (object.role !== 'guard') initialiseObject(context, object, homeOf(signal));
  context.scope.set(object, { kind: 'signal', signal });
  return signal;
}

export function specifyDisconnection(context: Context, { signals, delay }: Disconnection): void {
  for (const name of signals) {
    const { signal, offset, shape } = staticPart(context, name);
    const extent = { start: offset, length: Number(laneCount(shape)) };
    signal.disconnections.push({ extent, delay: context.scalar(delay).code as Long });
  }
}

export function implicitSignal(
  program: Program,
  design: ElaboratedDesign,
  name: ImplicitSignal,
  prefix: SignalPart,
  delay: Long,
): Signal {
  const { attribute, span, type } = name;
  const key = [attribute, prefix.signal.id, prefix.offset, laneCount(prefix.shape), prefix.shape.kind, delay].join();
  const known = design.implicit.get(key);
  if (known) return known.signal;
  const shape = attribute === 'delayed' ? prefix.shape : scalarShape(type);
  const signal = anonymousSignal(program, design, `${prefix.signal.path}'${attribute}`, span, shape);
  // The standard leaves the first value of 'transaction open; other simulators start it at '1'.
  if (attribute !== 'delayed') program.runtime.memory.words[signal.home] = 1;
  design.implicit.set(key, { signal, attribute, prefix, delay });
  return signal;
}

export function anonymousSignal(
  program: Program,
  design: ElaboratedDesign,
  path: string,
  span: Span,
  shape: Shape,
): Signal {
  return newSignal(program, design, { name: path.slice(path.lastIndexOf(':') + 1), path, span, shape });
}
