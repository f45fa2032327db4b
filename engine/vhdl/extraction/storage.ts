/** From what the passes through a process leave in a signal, to the logic, latch or register that drives it. */
import type { Span } from '../../core/source.ts';
import { armsOf, looksLikeReset, type Clock, type Node, type Reset, type Update } from '../../rtl/index.ts';
import type { Driver, Leaf, Shared } from './context.ts';
import { Unsupported } from './failures.ts';
import { alwaysHolds, logicOf, Marks, piecesBetween, windowsIn } from './trees.ts';

/** What one pass leaves in a wire. */
export interface EdgeTree {
  readonly clock: Clock;
  readonly tree: Node;
  /** What the process gives when it is run once more after that edge. */
  after(): Node;
}

export interface Built {
  readonly drivers: Driver[];
  readonly updates: Update[];
  /** What decides the value between clock edges, and so belongs in the sensitivity list. */
  readonly unclocked: Node[];
}

/** Some neighbouring bits, and how they are loaded. `next` is absent where they never are. */
interface Piece extends Omit<Update, 'register' | 'next'> {
  readonly lowest: number;
  readonly width: number;
  readonly next?: Node;
  readonly isLogic?: boolean;
}

export class BothEdges extends Unsupported {}

function canJoin(low: Piece, high: Piece): boolean {
  const keys = ['enable', 'clock', 'unclocked', 'isLogic'] as const;
  return (
    low.lowest + low.width === high.lowest &&
    keys.every((key) => low[key] === high[key]) &&
    low.reset?.active === high.reset?.active
  );
}

class Storage {
  readonly built: Built = { drivers: [], updates: [], unclocked: [] };
  private readonly shared: Shared;
  private readonly leaf: Leaf;
  private readonly span: Span;
  private readonly holds: Marks;
  private readonly floats: Marks;
  private readonly compared = new Map<string, { tree?: Node } | undefined>();

  constructor(shared: Shared, leaf: Leaf, span: Span) {
    this.shared = shared;
    this.leaf = leaf;
    this.span = span;
    this.holds = Marks.holding(shared.b, leaf.wire);
    this.floats = Marks.letters(shared.b, 'Z');
  }

  build(idle: Node, edges: readonly EdgeTree[]): void {
    const { b } = this.shared;
    for (const tree of [idle, ...edges.map((edge) => edge.tree)]) this.holds.has(tree, 0);
    const pieces: Piece[] = [];
    for (const { lowest, width } of piecesBetween(this.holds.cuts, idle.width)) {
      const cut = (tree: Node): Node => b.slice(tree, lowest, width);
      const piece = this.piece(
        lowest,
        cut(idle),
        edges.map(({ clock, tree, after }) => ({ clock, tree: cut(tree), after: () => cut(after()) })),
      );
      const last = pieces.at(-1);
      if (!piece.next && !piece.reset) continue;
      if (!last || !canJoin(last, piece)) pieces.push(piece);
      else pieces[pieces.length - 1] = this.joined(last, piece);
    }
    for (const piece of pieces)
      this.built.drivers.push({
        lowest: piece.lowest,
        tree: piece.isLogic ? piece.next! : this.stored(piece),
        span: this.span,
      });
  }

  private joined(low: Piece, high: Piece): Piece {
    const { b } = this.shared;
    const reset = low.reset && { ...low.reset, value: b.concat([high.reset!.value, low.reset.value]) };
    return { ...low, width: low.width + high.width, next: low.next && b.concat([high.next!, low.next]), reset };
  }

  private piece(lowest: number, idle: Node, edges: readonly EdgeTree[]): Piece {
    const { b } = this.shared;
    const { width } = idle;
    const level = this.holds.split(idle, lowest);
    if (level.data) this.built.unclocked.push(level.enable, level.data);
    const clocked = edges.flatMap(({ clock, tree, after }) => {
      if (tree === idle) return [];
      const loaded = this.atEdgeAlone(lowest, idle, tree) ?? this.atEdgeAlone(lowest, after(), tree);
      if (!loaded)
        throw new Unsupported(`"${this.leaf.name}" has one value at a clock edge and another just after it`, this.span);
      return loaded.tree && this.holds.split(loaded.tree, lowest).data ? { clock, tree: loaded.tree } : [];
    });
    if (clocked.length > 1) {
      const reason = `"${this.leaf.name}" is loaded at two clock edges`;
      throw new (clocked[0].clock.node === clocked[1].clock.node ? BothEdges : Unsupported)(
        reason,
        clocked[1].clock.span,
      );
    }
    if (clocked.length === 0) {
      const isLogic = level.data !== undefined && alwaysHolds(this.shared, level.enable);
      return {
        lowest,
        width,
        next: level.data,
        ...(isLogic ? { enable: b.high, isLogic } : { enable: level.enable, unclocked: 'latch' }),
      };
    }
    const [{ clock, tree }] = clocked;
    const [reset, rest] = level.data
      ? [{ active: level.enable, value: level.data, asynchronous: true }, tree]
      : this.synchronousReset(tree);
    const { enable, data } = this.holds.split(rest, lowest);
    return { lowest, width, clock, reset, enable, next: data };
  }

  /**
   * The part of `edge` that applies where `idle` keeps the old value. Wherever `idle` gives a value, `edge` must give the
   * same, or else the result is undefined.
   */
  private atEdgeAlone(lowest: number, idle: Node, edge: Node): { tree?: Node } | undefined {
    const key = `${lowest} ${idle.id} ${edge.id}`;
    if (!this.compared.has(key)) this.compared.set(key, this.compare(lowest, idle, edge));
    return this.compared.get(key);
  }

  private compare(lowest: number, idle: Node, edge: Node): { tree?: Node } | undefined {
    const { b } = this.shared;
    if (idle === b.slice(this.leaf.wire, lowest, idle.width)) return { tree: edge };
    if (idle === edge)
      return { tree: this.holds.has(idle, lowest) ? b.slice(this.leaf.wire, lowest, idle.width) : undefined };
    const arms = armsOf(b, idle);
    if (!arms) return undefined;
    const others = armsOf(b, edge);
    const [select] = arms;
    const [high, low] = ([1, 2] as const).map((arm) =>
      this.atEdgeAlone(lowest, arms[arm], others?.[0] === select ? others[arm] : edge),
    );
    if (!high || !low) return undefined;
    return { tree: high.tree && low.tree ? b.wholeChoice(select, high.tree, low.tree) : (high.tree ?? low.tree) };
  }

  /** An outermost choice of a constant is a reset, where one signal or a signal named as a reset makes it. */
  private synchronousReset(tree: Node): [Reset | undefined, Node] {
    const { b } = this.shared;
    const [select, high, low] = armsOf(b, tree) ?? [];
    if (!select || !high || !low) return [undefined, tree];
    const logic = logicOf([select]);
    const isNamed = windowsIn(logic).some(({ whole }) => looksLikeReset(whole.name));
    const [isHighFixed, isLowFixed] = [high, low].map((arm) => b.plain(arm).op === 'const');
    if (isHighFixed === isLowFixed || !(isNamed || (logic.length === 1 && tree.width > 1))) return [undefined, tree];
    b.origin = select.origin;
    return [
      { active: isHighFixed ? select : b.not(select), value: isHighFixed ? high : low, asynchronous: false },
      isHighFixed ? low : high,
    ];
  }

  /** A register that can hold `Z` is two: one for the value, and one that says whether it is driven. */
  private stored(piece: Piece): Node {
    const { b } = this.shared;
    const { floats, leaf } = this;
    const { lowest, width, reset } = piece;
    const trees = [piece.next, reset?.value, b.slice(leaf.initial, lowest, width)];
    const cuts = new Set<number>();
    if (trees.filter((tree) => tree && floats.has(tree, lowest)).length === 0)
      return this.register(piece, leaf.partName(lowest, width), trees);
    for (const cut of floats.cuts) if (cut > lowest && cut < lowest + width) cuts.add(cut - lowest);
    const parts = piecesBetween(cuts, width).map((part) => {
      const at = lowest + part.lowest;
      const splits = trees.map((tree) => tree && floats.split(b.slice(tree, part.lowest, part.width), at));
      const name = leaf.partName(at, part.width);
      const isDriven = this.register(
        piece,
        `${name}_driven`,
        splits.map((each) => each?.enable),
        false,
      );
      const value = this.register(
        piece,
        name,
        splits.map((each) => each && (each.data ?? b.constant(part.width, 0n))),
      );
      return b.wholeChoice(isDriven, value, b.letter('Z', part.width));
    });
    return b.concat(parts.reverse());
  }

  private register(
    { enable, clock, reset, unclocked }: Piece,
    name: string,
    [next, resetValue, initial]: readonly (Node | undefined)[],
    isNet = true,
  ): Node {
    const { b } = this.shared;
    b.origin = { scope: this.leaf.origin.scope, span: this.span };
    const register = b.register(name, initial!.width, b.plain(initial!).value);
    this.built.updates.push({
      register,
      enable,
      next: next ?? register,
      clock,
      reset: reset && { ...reset, value: resetValue! },
      unclocked,
      net: isNet ? this.leaf : undefined,
    });
    return register;
  }
}

export function buildStorage(shared: Shared, leaf: Leaf, span: Span, idle: Node, edges: readonly EdgeTree[]): Built {
  const storage = new Storage(shared, leaf, span);
  storage.build(idle, edges);
  return storage.built;
}
