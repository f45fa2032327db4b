/** Equality, order and matching. As in synthesis, a signal never equals a letter such as `X` or `Z`. */
import type { Node } from '../../rtl/index.ts';
import type { Type } from '../model/index.ts';
import type { Draft } from './draft.ts';
import { equalWholes, less } from './numbers.ts';
import { positionOf } from './shapes.ts';
import type { Bit, List, Real, Value, Vector, Whole } from './values.ts';

export const RELATIONS = new Set(['=', '/=', '<', '<=', '>', '>=']);

const truth = (b: Draft, holds: boolean): Node => (holds ? b.high : b.low);
const isUnknown = (letter: string | undefined): boolean => letter !== undefined && !'LH'.includes(letter);

/** With `matching`, a `-` stands for anything. */
export function equalBits(b: Draft, x: Node, y: Node, matching = false): Node {
  if (x.width !== y.width) return b.low;
  if (!b.hasLetters(x) && !b.hasLetters(y)) return x.width === 0 ? b.high : b.compare('eq', x, y);
  const boundaries = b.boundariesOf(x, y);
  const compared: [Node, Node][] = [];
  for (let index = boundaries.length - 1; index > 0; index--) {
    const pair = [x, y].map((side) => b.slice(side, boundaries[index - 1], boundaries[index] - boundaries[index - 1]));
    const [p, q] = pair.map((part) => b.letterOf(part));
    if (matching ? p === '-' || q === '-' : p !== undefined && p === q) continue;
    const areKnown = pair.every((part) => part.op === 'const' || b.letterOf(part));
    if (isUnknown(p) || isUnknown(q) || (!matching && areKnown && p !== q)) return b.low;
    compared.push([b.plain(pair[0]), b.plain(pair[1])]);
  }
  return equalBits(b, b.concat(compared.map(([p]) => p)), b.concat(compared.map(([, q]) => q)));
}

export function equal(b: Draft, x: Value, y: Value, matching = false): Node {
  if (x.kind === 'whole') return equalWholes(b, x, y as Whole);
  if (x.kind === 'real') return truth(b, x.value === (y as Real).value);
  if (x.kind === 'bit' || x.kind === 'vector') return equalBits(b, x.node, (y as Bit).node, matching);
  const { items } = y as List;
  return x.items.length === items.length
    ? b.reduce(
        'and',
        x.items.map((item, index) => equal(b, item, items[index])),
      )
    : b.low;
}

/** Arrays are ordered as words in a dictionary. */
export function isBefore(b: Draft, x: Value, y: Value, type: Type): Node {
  if (x.kind === 'real') return truth(b, x.value < (y as Real).value);
  if (x.kind === 'bit' && !b.letterOf(x.node) && !b.letterOf((y as Bit).node))
    return b.and(b.not(x.node), (y as Bit).node);
  if (x.kind === 'whole' || x.kind === 'bit') return less(b, positionOf(b, x, type), positionOf(b, y, type));
  const [first, second] = [x, y] as (Vector | List)[];
  const common = Math.min(first.bounds.length, second.bounds.length);
  const isShorter = first.bounds.length < second.bounds.length;
  if (first.kind === 'vector' && common > 0) {
    const [p, q] = [first, second as Vector].map(({ node }) => b.slice(b.plain(node), node.width - common, common));
    return isShorter ? b.not(b.compare('ult', q, p)) : b.compare('ult', p, q);
  }
  let result = truth(b, isShorter);
  for (let index = common - 1; index >= 0; index--) {
    const [p, q] = [first, second].map((list) => (list as List).items[index] as Whole);
    result = b.mux(equalWholes(b, p, q), result, less(b, p, q));
  }
  return result;
}

export function relate(b: Draft, relation: string, x: Value, y: Value, type: Type): Node {
  if (relation === '=') return equal(b, x, y);
  if (relation === '/=') return b.not(equal(b, x, y));
  const strict = relation === '<' || relation === '>=' ? isBefore(b, x, y, type) : isBefore(b, y, x, type);
  return relation.length === 1 ? strict : b.not(strict);
}
