/** Names: what they denote, reading them and assigning to them. */
import type { Span } from '../../core/source.ts';
import { ones, type Node } from '../../rtl/index.ts';
import type { Expression, ObjectDeclaration } from '../model/index.ts';
import type { Binding, Cell, Context, Place } from './context.ts';
import { windowOf, type Window } from './draft.ts';
import { Unsupported } from './failures.ts';
import { readMemory, tableFor, writeMemory } from './memories.ts';
import { bitsOf, fixedDifference } from './numbers.ts';
import { changed, isStatic, select, type Step } from './selection.ts';
import { closedBy, closedLike, conform, positionOf } from './shapes.ts';
import { rangeOf, typeShape } from './subtypes.ts';
import {
  bit,
  boundsFrom,
  leavesOf,
  mapLeaves,
  sameBounds,
  share,
  type ArrayShape,
  type Bit,
  type RecordShape,
  type Shape,
  type Value,
  type Vector,
} from './values.ts';

export function constantPlace(value: Value, shape: Shape): Place {
  return { root: { kind: 'constant', value }, steps: [], shape: closedBy(shape, value) };
}

export function bindingOf({ scope, shared }: Context, object: ObjectDeclaration): Binding {
  return scope.find(object) ?? shared.declareGlobal(object);
}

export function stepped(context: Context, place: Place, step: Step, shape: Shape): Place {
  const { root, steps } = place;
  if (steps.length === 0 && 'value' in root && isStatic(step)) {
    return { root: { ...root, value: select(context.b, root.value, step) }, steps, shape };
  }
  return { root, steps: [...steps, step], shape };
}

function sliceOf(context: Context, whole: Place, name: Expression & { kind: 'slice' }): Place {
  const { b } = context;
  const { type, left, right, ascending } = rangeOf(context, name.range);
  const [from, to] = [positionOf(b, left, type), positionOf(b, right, type)];
  const difference = fixedDifference(to, from);
  if (difference === undefined) throw new Unsupported('the length of a slice depends on a signal');
  const bounds = boundsFrom(Number(from.low), Number(from.low + difference), ascending);
  return stepped(context, whole, { kind: 'slice', left: from, bounds }, { ...(whole.shape as ArrayShape), bounds });
}

/** An expression that is no name stands for a constant. */
export function placeOf(context: Context, name: Expression): Place {
  switch (name.kind) {
    case 'object': {
      const binding = bindingOf(context, name.object);
      if (binding instanceof Unsupported) throw new Unsupported(binding.message, binding.span);
      if ('root' in binding) return binding;
      const atGuard = { ...context, scope: binding.scope };
      return constantPlace(atGuard.evaluate(binding.condition), typeShape(context, name.type));
    }
    case 'field': {
      const whole = placeOf(context, name.prefix);
      return stepped(
        context,
        whole,
        { kind: 'field', field: name.field },
        (whole.shape as RecordShape).fields[name.field],
      );
    }
    case 'index':
      return name.indexes.reduce(
        (whole, index) => {
          const step: Step = { kind: 'index', index: positionOf(context.b, context.evaluate(index), index.type) };
          const table = isStatic(step) ? undefined : tableFor(context, whole, name.prefix);
          return stepped(context, table ?? whole, step, (whole.shape as ArrayShape).element);
        },
        placeOf(context, name.prefix),
      );
    case 'slice':
      return sliceOf(context, placeOf(context, name.prefix), name);
    default: {
      const value = context.evaluate(name);
      return constantPlace(value, typeShape(context, name.type));
    }
  }
}

/** The bits of wires that a signal, or a part of one, consists of. */
export function windowsOf({ b }: Context, value: Value): Window[] {
  return leavesOf(value).flatMap((leaf) =>
    'node' in leaf && leaf.node?.width ? b.partsOf(leaf.node).map(windowOf) : [],
  );
}

export function noteRead(context: Context, value: Value, span: Span): void {
  for (const { whole, lowest, width } of windowsOf(context, value)) {
    const leaf = context.shared.leaves.get(whole);
    if (leaf) leaf.read |= ones(width) << BigInt(lowest);
    if (context.pass && !context.pass.reads.has(whole)) context.pass.reads.set(whole, span);
  }
}

/** Notes the name of a constant that a signal is compared with, for its state diagram. */
export function noteValueName({ b, shared }: Context, subject: Value, constant: Value, name: Expression): void {
  const leaf = 'node' in subject && subject.node && shared.leaves.get(subject.node);
  if (
    !leaf ||
    leaf.isEnumeration ||
    name.kind !== 'object' ||
    name.object.class !== 'constant' ||
    name.object.role !== 'declared'
  )
    return;
  const node =
    constant.kind === 'whole' && !constant.node ? b.constant(leaf.wire.width, constant.low) : (constant as Vector).node;
  if (node?.op === 'const') leaf.valueNames.set(node.value, name.object.name);
}

function valueIn(context: Context | undefined, cell: Cell): Value {
  if (!context) throw new Unsupported(`the variable "${cell.name}" is read outside its process`);
  return context.state.variables.get(cell) ?? valueIn(context.caller, cell);
}

export function read(context: Context, { root, steps }: Place, span: Span): Value {
  const { b, pass } = context;
  if (root.kind === 'memory') return readMemory(context, root.store, steps);
  if (root.kind === 'signal') noteRead(context, root.value, span);
  const whole = root.kind === 'variable' ? valueIn(context, root.cell) : root.value;
  const value = steps.reduce((part, step) => select(b, part, step), whole);
  if (root.kind === 'variable' && 'items' in value) {
    // A part that was put together here may hold lists of the variable that are not marked as its own.
    const isOwnPart = steps.every((step) => step.kind === 'field' || (step.kind === 'index' && isStatic(step)));
    share(isOwnPart ? value : whole);
  }
  if (value.kind === 'bit' && value.node === pass?.edge?.node) return bit(pass.edge.falling ? b.low : b.high);
  return value;
}

/** What the process has assigned to a signal so far. */
function pending({ b, state }: Context, signal: Value): Value {
  function current(part: Node): Node {
    const { whole, lowest, width } = windowOf(part);
    return b.slice(state.drivers.get(whole) ?? whole, lowest, width);
  }
  return mapLeaves(signal, (leaf) =>
    'node' in leaf && leaf.node?.width ? { ...leaf, node: b.concat(b.partsOf(leaf.node).map(current)) } : leaf,
  );
}

/** Pairs the bits of wires in a signal with the bits of a value for it. */
export function pairBits(context: Context, signal: Value, value: Value): [Window, Node][] {
  const { b } = context;
  const given = leavesOf(value);
  return leavesOf(signal).flatMap((leaf, index) => {
    if (!('node' in leaf) || !leaf.node) return [];
    const source = given[index];
    const bits = source.kind === 'whole' ? bitsOf(b, source, leaf.node.width) : (source as Bit).node;
    let top = bits.width;
    return windowsOf(context, leaf).map((window): [Window, Node] => [
      window,
      b.slice(bits, (top -= window.width), window.width),
    ]);
  });
}

export function assign(context: Context, { root, steps, shape }: Place, given: Value, span: Span): void {
  const { b, state, pass } = context;
  const value = conform(b, given, shape);
  if (root.kind === 'memory') return writeMemory(context, root.store, steps, value);
  if (root.kind === 'variable') {
    const old = state.variables.get(root.cell);
    if (!old) throw new Unsupported(`a function changes the variable "${root.cell.name}" outside it`);
    state.variables.set(root.cell, changed(b, old, steps, { value, owner: state }));
    if (root.cell.wires && !pass?.assigned.has(root.cell)) pass?.assigned.set(root.cell, span);
    return;
  }
  if (root.kind === 'constant' || !pass || context.caller) throw new Unsupported('a function assigns a signal');
  const next =
    steps.length === 0 ? value : changed(b, pending(context, root.value), steps, { value, bitByBit: !pass.edge });
  for (const [{ whole, lowest }, bits] of pairBits(context, root.value, next)) {
    state.drivers.set(whole, b.replace(state.drivers.get(whole) ?? whole, lowest, bits));
    if (!pass.assigned.has(whole)) pass.assigned.set(whole, span);
    const { assignments } = context.shared.leaves.get(whole)!;
    if (!assignments.includes(span)) assignments.push(span);
  }
}

/** Whether a place is a whole memory that has the bounds of a shape already. */
export function isMemoryLike({ root, steps }: Place, shape: Shape): boolean {
  if (root.kind !== 'memory' || steps.length > 0 || shape.kind !== 'array') return false;
  return !shape.bounds || sameBounds(shape.bounds, root.store.shape.bounds!);
}

/** A view of a place through the subtype of a formal or an alias. */
export function viewedAs(context: Context, place: Place, declared: Shape): Place {
  if (declared.kind === 'scalar') return place;
  const shape = closedLike(declared, place.shape);
  return isMemoryLike(place, declared)
    ? place
    : stepped(context, place, { kind: 'view', shape, original: place.shape }, shape);
}
