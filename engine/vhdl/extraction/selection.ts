/** Choosing between values, and reading and changing the parts of one. */
import type { Node } from '../../rtl/index.ts';
import type { Draft } from './draft.ts';
import { Impossible, Unsupported } from './failures.ts';
import { bitsOf, chooseWhole, clip, equalWholes, subtract, widthOf } from './numbers.ts';
import { conform } from './shapes.ts';
import { bit, known, lowOf, rightOf, vector } from './values.ts';
import type { Bit, Bounds, Fields, List, Shape, Value, Vector, Whole } from './values.ts';

export type Step =
  | { readonly kind: 'field'; readonly field: number }
  | { readonly kind: 'index'; readonly index: Whole }
  /** `left` is the index that it begins at, and `bounds` are those of the result. */
  | { readonly kind: 'slice'; readonly left: Whole; readonly bounds: Bounds }
  /** An alias gives other bounds to the same elements. */
  | { readonly kind: 'view'; readonly shape: Shape; readonly original: Shape };

export function isStatic(step: Step): boolean {
  return !(step.kind === 'index' ? step.index.node : step.kind === 'slice' && step.left.node);
}

export function choose(b: Draft, select: Node, x: Value, y: Value): Value {
  if (x === y || select.op === 'const') return select.value ? x : y;
  if (x.kind === 'whole') return chooseWhole(b, select, x, y as Whole);
  if (x.kind === 'bit') return bit(b.choose(select, x.node, (y as Bit).node));
  if (x.kind === 'real') {
    if (y.kind === 'real' && x.value === y.value) return x;
    throw new Unsupported('a real number is not hardware');
  }
  if (x.kind !== 'record' && x.bounds.length !== (y as Vector).bounds.length) {
    throw new Unsupported('the length of an array depends on a signal');
  }
  if (x.kind === 'vector') return vector(b.choose(select, x.node, (y as Vector).node), x.bounds);
  const items = x.items.map((item, index) => choose(b, select, item, (y as List).items[index]));
  return x.kind === 'list' ? { kind: 'list', bounds: x.bounds, items } : { kind: 'record', items };
}

/** How far an index is above the lowest of an array, where a run of `length` elements begins there. */
export function addressIn(b: Draft, bounds: Bounds, index: Whole, length = 1): Whole {
  const low = BigInt(lowOf(bounds));
  const high = low + BigInt(bounds.length - length);
  if (index.high < low || index.low > high || low > high) throw new Impossible('an index is always outside its array');
  return subtract(b, clip(b, index, { low, high }), known(low));
}

/** The position in `node` of the lowest bit of a run that begins at the index `left`. */
function lowestBit(b: Draft, { bounds }: Vector, left: Whole, length: number): Whole {
  if (!bounds.ascending) return addressIn(b, bounds, subtract(b, left, known(length - 1)), length);
  addressIn(b, bounds, left, length);
  const position = subtract(b, known(rightOf(bounds) - length + 1), left);
  return clip(b, position, { low: 0n, high: BigInt(bounds.length - length) });
}

function runOf(b: Draft, whole: Vector, left: Whole, length: number): Node {
  if (length === 0) return b.constant(0, 0n);
  const lowest = lowestBit(b, whole, left, length);
  if (!lowest.node) return b.slice(whole.node, Number(lowest.low), length);
  return b.slice(b.binary('lshr', whole.node, lowest.node), 0, length);
}

const offsetAt = ({ length, ascending }: Bounds, address: number): number =>
  ascending ? address : length - 1 - address;

/** A tree of multiplexers on the bits of the address. */
function pick(b: Draft, list: List, index: Whole): Value {
  const address = addressIn(b, list.bounds, index);
  const [low, high] = [Number(address.low), Number(address.high)];
  function among(first: number, level: number): Value {
    if (level < 0) return list.items[offsetAt(list.bounds, first)];
    const middle = first + 2 ** level;
    if (middle > high) return among(first, level - 1);
    if (middle <= low) return among(middle, level - 1);
    return choose(b, b.slice(address.node!, level, 1), among(middle, level - 1), among(first, level - 1));
  }
  return address.node ? among(0, widthOf(address) - 1) : among(low, -1);
}

function listOffset(b: Draft, { bounds }: List, left: Whole, length: number): number {
  if (left.node) throw new Unsupported('the bounds of a slice of words depend on a signal');
  if (length === 0) return 0;
  const address = Number(
    addressIn(b, bounds, bounds.ascending ? left : known(left.low - BigInt(length - 1)), length).low,
  );
  return bounds.ascending ? address : bounds.length - length - address;
}

export function select(b: Draft, value: Value, step: Step): Value {
  if (step.kind === 'field') return (value as Fields).items[step.field];
  if (step.kind === 'view') return conform(b, value, step.shape);
  const array = value as Vector | List;
  if (step.kind === 'index')
    return array.kind === 'vector' ? bit(runOf(b, array, step.index, 1)) : pick(b, array, step.index);
  const { left, bounds } = step;
  if (array.kind === 'vector') return vector(runOf(b, array, left, bounds.length), bounds);
  const offset = listOffset(b, array, left, bounds.length);
  return { kind: 'list', bounds, items: array.items.slice(offset, offset + bounds.length) };
}

export interface Change {
  readonly value: Value;
  /** The state that is changing, which may change its own lists in place. */
  readonly owner?: object;
  /** Bits at a computed place get a multiplexer each, which shows a latch, in place of a shifted mask. */
  readonly bitByBit?: boolean;
}

function withRun(b: Draft, whole: Vector, left: Whole, run: Node, { bitByBit }: Change): Node {
  const { node } = whole;
  if (run.width === 0) return node;
  const lowest = lowestBit(b, whole, left, run.width);
  if (!lowest.node) return b.replace(node, Number(lowest.low), run);
  if (!bitByBit && !b.hasLetters(node) && !b.hasLetters(run)) {
    const moved = (bits: Node): Node => b.binary('shl', b.resize(bits, node.width), bitsOf(b, lowest, widthOf(lowest)));
    const mask = moved(b.constant(run.width, -1n));
    return b.or(b.and(node, b.not(mask)), moved(run));
  }
  let result = node;
  for (let at = lowest.low; at <= lowest.high; at++) {
    const old = b.slice(result, Number(at), run.width);
    result = b.replace(result, Number(at), b.choose(equalWholes(b, lowest, known(at)), run, old));
  }
  return result;
}

/** `whole` with the part that the steps lead to changed. */
export function changed(b: Draft, whole: Value, steps: readonly Step[], change: Change): Value {
  if (steps.length === 0) return change.value;
  const [step, ...rest] = steps;
  if (step.kind === 'field') {
    const { items } = whole as Fields;
    return { kind: 'record', items: items.with(step.field, changed(b, items[step.field], rest, change)) };
  }
  const inCopy = (part: Value): Value => changed(b, part, rest, { ...change, owner: undefined });
  if (step.kind === 'view') return conform(b, inCopy(select(b, whole, step)), step.original);
  const array = whole as Vector | List;
  if (array.kind === 'vector') {
    const { node } = (rest.length === 0 ? change.value : inCopy(select(b, array, step))) as Bit | Vector;
    return vector(withRun(b, array, step.kind === 'index' ? step.index : step.left, node, change), array.bounds);
  }
  const { owner } = change;
  const list: List = owner && array.owner === owner ? array : { ...array, items: array.items.slice(), owner };
  if (step.kind === 'slice') {
    const offset = listOffset(b, list, step.left, step.bounds.length);
    (inCopy(select(b, list, step)) as List).items.forEach((item, index) => (list.items[offset + index] = item));
    return list;
  }
  const address = addressIn(b, list.bounds, step.index);
  for (let at = address.low; at <= address.high; at++) {
    const offset = offsetAt(list.bounds, Number(at));
    const old = list.items[offset];
    list.items[offset] = address.node
      ? choose(b, equalWholes(b, address, known(at)), inCopy(old), old)
      : changed(b, old, rest, change);
  }
  return list;
}
