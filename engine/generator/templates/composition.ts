/** The four ways of making one sequence of two. */
import type { Random } from '../../isa/index.ts';

export const OPERATORS = ['||', '>>', '[]', '.'] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Sequence<Piece> {
  readonly pieces: readonly Piece[];
  /** Where another is nested; by default, in the middle. */
  readonly inside?: number;
}

/** Any order that keeps the order of each, and in which both have begun before either ends, if they are long enough. */
function overlapped<Piece>(a: readonly Piece[], b: readonly Piece[], random: Random): Piece[] {
  const [left, right] = [[...a], [...b]];
  const pieces: Piece[] = [];
  while (left.length + right.length > 0) {
    let from = random.below(left.length + right.length) < left.length ? left : right;
    const [other, whole, otherWhole] = from === left ? [right, a, b] : [left, b, a];
    if (from.length === 1 && whole.length > 1 && other.length > 0 && other.length === otherWhole.length) from = other;
    pieces.push(from.shift()!);
  }
  return pieces;
}

export function compose<Piece>(
  operator: Operator,
  first: Sequence<Piece>,
  second: Sequence<Piece>,
  random: Random,
): Sequence<Piece> {
  const [a, b] = [first.pieces, second.pieces];
  if (operator === '.') return { pieces: [...a, ...b] };
  if (operator === '||') return { pieces: overlapped(a, b, random) };
  if (operator === '[]') {
    const at = first.inside ?? Math.ceil(a.length / 2);
    return {
      pieces: [...a.slice(0, at), ...b, ...a.slice(at)],
      inside: at + (second.inside ?? Math.ceil(b.length / 2)),
    };
  }
  // Shifted by one: each piece of the second follows its like in the first.
  const length = Math.max(a.length, b.length);
  return {
    pieces: Array.from({ length }, (_, place) => [...a.slice(place, place + 1), ...b.slice(place, place + 1)]).flat(),
  };
}

export function compositionText(operator: Operator, first: string, second: string): string {
  return operator === '[]' ? `${first}[${second}]` : `(${first} ${operator} ${second})`;
}
