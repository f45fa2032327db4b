/** Finds the leaves of a tree of multiplexers that are special: the old value of a signal, or a `Z`. */
import { armsOf, coneOf, evaluate, mapTree, type Node } from '../../rtl/index.ts';
import type { Shared } from './context.ts';
import { windowOf, type Draft, type Window } from './draft.ts';

/** A condition is tried on every value of the signals in it, if they have no more bits than this. */
const MOST_TRIED_BITS = 10;
const MOST_TRIED_NODES = 500;

export class Marks {
  /** The bit positions at which a marked leaf begins or ends, in the trees that have been looked at. */
  readonly cuts = new Set<number>();
  private readonly b: Draft;
  private readonly isMarked: (leaf: Node, lowest: number) => boolean;
  private readonly known = new Map<string, boolean>();

  constructor(b: Draft, isMarked: (leaf: Node, lowest: number) => boolean) {
    this.b = b;
    this.isMarked = isMarked;
  }

  /** The bits of a wire in their own place: a driver keeps its value there. */
  static holding(b: Draft, wire: Node): Marks {
    return new Marks(b, (leaf, lowest) => windowOf(leaf).whole === wire && windowOf(leaf).lowest === lowest);
  }

  static letters(b: Draft, letters: string): Marks {
    return new Marks(b, (leaf) => letters.includes(b.letterOf(leaf) ?? ' '));
  }

  /** `lowest` is the position of the tree's lowest bit. */
  has(tree: Node, lowest: number): boolean {
    const key = `${tree.id} ${lowest}`;
    if (!this.known.has(key)) this.known.set(key, this.search(tree, lowest));
    return this.known.get(key)!;
  }

  /** The tree over other leaves. It must lie between two neighbouring cuts. */
  map(
    tree: Node,
    lowest: number,
    marked: (leaf: Node) => Node | undefined,
    other: (subtree: Node) => Node | undefined,
    keepsMuxes = false,
  ): Node | undefined {
    const { b } = this;
    return mapTree(
      b,
      tree,
      (node) => (this.isMarked(node, lowest) ? marked(node) : this.has(node, lowest) ? 'descend' : other(node)),
      keepsMuxes ? (select, x, y) => b.wholeChoice(select, x, y) : undefined,
    );
  }

  /** 1 where the tree comes to a leaf that is not marked, and what it then gives. */
  split(tree: Node, lowest: number): { enable: Node; data?: Node } {
    const { b } = this;
    return {
      enable: this.map(
        tree,
        lowest,
        () => b.low,
        () => b.high,
      )!,
      data: this.map(
        tree,
        lowest,
        () => undefined,
        (node) => node,
        true,
      ),
    };
  }

  private search(tree: Node, lowest: number): boolean {
    if (this.isMarked(tree, lowest)) {
      this.cuts.add(lowest).add(lowest + tree.width);
      return true;
    }
    const parts = this.b.partsOf(tree);
    let top = lowest + tree.width;
    if (parts.length > 1) {
      const found = parts.filter((part) => {
        const isFound = this.has(part, (top -= part.width));
        if (isFound) this.cuts.add(top).add(top + part.width);
        return isFound;
      });
      return found.length > 0;
    }
    const arms = armsOf(this.b, tree);
    return arms !== undefined && arms.slice(1).filter((arm) => this.has(arm, lowest)).length > 0;
  }
}

/** The runs between the cuts, from the lowest up. */
export function piecesBetween(cuts: Iterable<number>, width: number): { lowest: number; width: number }[] {
  const sorted = [...new Set([0, width, ...cuts])].sort((a, b) => a - b);
  return sorted.slice(1).map((end, index) => ({ lowest: sorted[index], width: end - sorted[index] }));
}

const isWireBits = (node: Node): boolean => windowOf(node).whole.op === 'wire';

/** The logic between some nodes and the signals that they read. */
export function logicOf(roots: readonly Node[]): Node[] {
  return coneOf(roots, (node) => (isWireBits(node) ? [] : node.args));
}

export function windowsIn(logic: readonly Node[]): Window[] {
  return logic.filter(isWireBits).map(windowOf);
}

/** Whether a condition is sure to hold, as when an `if` has a branch for every value of a few bits. */
export function alwaysHolds({ b, leaves }: Shared, condition: Node): boolean {
  if (condition.op === 'const') return condition === b.high;
  const logic = logicOf([condition]);
  const positions = new Map<string, bigint>();
  const windows = windowsIn(logic);
  if (logic.length > MOST_TRIED_NODES || windows.some(({ width }) => width > MOST_TRIED_BITS)) return false;
  const keysOf = ({ whole, lowest, width }: Window): string[] =>
    Array.from({ length: width }, (_, bit) => `${whole.id} ${lowest + bit}`);
  for (const key of windows.flatMap(keysOf)) if (!positions.has(key)) positions.set(key, BigInt(positions.size));
  if (positions.size > MOST_TRIED_BITS) return false;

  function holdsAt(trial: bigint): boolean {
    const values = new Map<Node, bigint>();
    for (const node of logic) {
      const value = isWireBits(node)
        ? keysOf(windowOf(node)).reduceRight((bits, key) => (bits << 1n) | ((trial >> positions.get(key)!) & 1n), 0n)
        : evaluate(
            node,
            node.args.map((arg) => values.get(arg)!),
          );
      if (value === undefined) return false;
      if (leaves.get(node)?.isEnumeration && !leaves.get(node)!.valueNames.has(value)) return true;
      values.set(node, value);
    }
    return values.get(condition) === 1n;
  }
  for (let trial = 0n; trial < 1n << BigInt(positions.size); trial++) if (!holdsAt(trial)) return false;
  return true;
}
