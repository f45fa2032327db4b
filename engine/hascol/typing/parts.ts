/** Reads and replaces the parts of a value. A part outside its whole reads as zero, and writing it does nothing. */
import { bitLength, type Builder, type Node } from '../../rtl/index.ts';
import { isSigned, type Type, type Value } from './types.ts';

export interface Address {
  readonly inRange: Node;
  /** Means nothing unless `inRange`. */
  readonly position: Node;
}

export type Part =
  | { readonly type: Type; readonly offset: number }
  /** One of `count` equal parts, chosen at run time. */
  | { readonly type: Type; readonly count: number; readonly address: Address };

export function addressOf(b: Builder, { type, node }: Value, count: number): Address {
  const width = Math.max(node.width, bitLength(count) + Number(isSigned(type)));
  const index = b.resize(node, width, isSigned(type));
  return {
    inRange: b.compare('ult', index, b.constant(width, BigInt(count))),
    position: b.slice(index, 0, bitLength(count - 1)),
  };
}

export function readPart(b: Builder, whole: Node, part: Part): Node {
  const { width } = part.type;
  if ('offset' in part) return b.slice(whole, part.offset, width);
  const { inRange, position } = part.address;
  function pick(first: number, bit: number): Node {
    if (bit < 0) return b.slice(whole, first * width, width);
    const upper = first + 2 ** bit;
    const lower = pick(first, bit - 1);
    return upper * width < whole.width ? b.mux(b.slice(position, bit, 1), pick(upper, bit - 1), lower) : lower;
  }
  const chosen = width === 1 ? b.slice(b.binary('lshr', whole, position), 0, 1) : pick(0, position.width - 1);
  return b.mux(inRange, chosen, b.constant(width, 0n));
}

/** `whole` with `value` at the end of `path`. */
export function writePart(b: Builder, whole: Node, path: readonly Part[], value: Node): Node {
  if (path.length === 0) return value;
  const [part, ...rest] = path;
  const { width } = part.type;
  if ('offset' in part) {
    const top = part.offset + width;
    const inner = writePart(b, b.slice(whole, part.offset, width), rest, value);
    return b.concat([b.slice(whole, top, whole.width - top), inner, b.slice(whole, 0, part.offset)]);
  }
  const { inRange, position } = part.address;
  const elements = Array.from({ length: part.count }, (_, index) => {
    const old = b.slice(whole, index * width, width);
    const chosen = b.and(inRange, b.compare('eq', position, b.constant(position.width, BigInt(index))));
    return b.mux(chosen, writePart(b, old, rest, value), old);
  });
  return b.concat(elements.reverse());
}
