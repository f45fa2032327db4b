/** Gives each wire its value from its drivers: one, none, or several that take turns. */
import { relatedPlace } from '../../core/diagnostic.ts';
import { armsOf, FINDINGS, ones, type Node } from '../../rtl/index.ts';
import type { Driver, Leaf, Shared } from './context.ts';
import { hasOwnResolution } from './declarations.ts';
import { windowOf } from './draft.ts';
import { Marks, piecesBetween } from './trees.ts';

/** How many signals a `Z` is followed through. */
const MOST_COPIES = 100;

interface Resolved {
  readonly value: Node;
  /** The same with `Z` or `H` where no driver is on. Absent where that must be looked for in what it copies. */
  readonly floating?: Node;
  /** The bits that nothing drives, as a mask. */
  readonly undriven: bigint;
}

/** One driver of a net. */
interface Contribution {
  readonly enable: Node;
  readonly data?: Node;
  /** 1 where it pulls up. */
  readonly pull?: Node;
  readonly driver: Driver;
}

export class Resolution {
  private readonly shared: Shared;
  private readonly resolved = new Map<Leaf, Resolved>();
  private readonly expanded = new Map<Node, Node>();
  private readonly open = new Set<Leaf>();

  constructor(shared: Shared) {
    this.shared = shared;
  }

  of(leaf: Leaf): Resolved {
    if (!this.resolved.has(leaf)) {
      this.open.add(leaf);
      this.resolved.set(leaf, this.resolve(leaf));
      this.open.delete(leaf);
    }
    return this.resolved.get(leaf)!;
  }

  /** For a port of the design: 1 where it is driven, as one bit for all or one for each. */
  enableOf(leaf: Leaf): Node {
    const { b } = this.shared;
    const tree = this.withFloats(leaf.wire);
    const floats = Marks.letters(b, 'Z');
    if (!floats.has(tree, 0)) return b.high;
    const pieces = piecesBetween(floats.cuts, tree.width);
    const enables = pieces.map(({ lowest, width }) => floats.split(b.slice(tree, lowest, width), lowest).enable);
    return new Set(enables).size === 1
      ? enables[0]
      : b.concat(enables.map((enable, index) => b.resize(enable, pieces[index].width, true)).reverse());
  }

  /** A tree in which each signal that can float is replaced by the tree that says when. */
  private withFloats(node: Node): Node {
    if (!this.shared.b.hasWeakLetters) return node;
    if (!this.expanded.has(node)) this.expanded.set(node, this.expand(node));
    return this.expanded.get(node)!;
  }

  private expand(node: Node): Node {
    const { b, leaves } = this.shared;
    const { whole, lowest, width } = windowOf(node);
    const leaf = leaves.get(whole);
    if (leaf) {
      if (this.open.has(leaf) || this.open.size > MOST_COPIES) return node;
      const { value, floating } = this.of(leaf);
      this.open.add(leaf);
      const tree = b.slice(floating ?? this.withFloats(value), lowest, width);
      this.open.delete(leaf);
      return Marks.letters(b, 'ZLH').has(tree, 0) ? tree : node;
    }
    const parts = b.partsOf(node);
    if (parts.length > 1) return b.concat(parts.map((part) => this.withFloats(part)));
    const [select, ...arms] = armsOf(b, node) ?? [];
    const [high, low] = arms.map((arm) => this.withFloats(arm));
    return select && (high !== arms[0] || low !== arms[1]) ? b.wholeChoice(select, high, low) : node;
  }

  private resolve(leaf: Leaf): Resolved {
    const { b } = this.shared;
    const { wire, drivers } = leaf;
    const floats = Marks.letters(b, 'ZLH');
    const [only] = drivers;
    if (drivers.length === 1 && only.tree.width === wire.width && !(b.hasWeakLetters && floats.has(only.tree, 0)))
      return { value: only.tree, undriven: 0n };

    const covering = Array.from({ length: wire.width }, (): Driver[] => []);
    for (const driver of drivers)
      for (let bit = 0; bit < driver.tree.width; bit++) covering[driver.lowest + bit].push(driver);
    const edges = drivers.flatMap(({ lowest, tree }) => [lowest, lowest + tree.width]);
    let undriven = 0n;
    const results = piecesBetween(edges, wire.width).flatMap(({ lowest, width }): Omit<Resolved, 'undriven'>[] => {
      const own = covering[lowest].map((driver) => ({
        ...driver,
        lowest,
        tree: b.slice(driver.tree, lowest - driver.lowest, width),
      }));
      if (own.length === 0) undriven |= ones(width) << BigInt(lowest);
      if (own.length === 0) return [{ value: b.slice(leaf.initial, lowest, width) }];
      if (own.length === 1 && !floats.has(own[0].tree, lowest)) return [{ value: own[0].tree }];
      return own.length > 1 && hasOwnResolution(leaf.object.subtype)
        ? [{ value: this.resolvedByFunction(leaf, own) }]
        : this.combined(leaf, own);
    });
    results.reverse();
    const floating = results.some((each) => each.floating)
      ? b.concat(results.map((each) => each.floating ?? this.withFloats(each.value)))
      : undefined;
    return { value: b.concat(results.map(({ value }) => value)), floating, undriven };
  }

  private resolvedByFunction({ name, origin, partName }: Leaf, drivers: readonly Driver[]): Node {
    const { b, boxes } = this.shared;
    const [{ lowest, tree }] = drivers;
    b.origin = origin;
    const output = b.opaque(partName(lowest, tree.width), tree.width);
    const reason = `a function of the design resolves "${name}"`;
    boxes.push({
      label: 'resolution',
      reason,
      origin,
      span: origin.span!,
      inputs: drivers.map((driver) => driver.tree),
      outputs: [output],
    });
    return output;
  }

  /** The drivers all have the same bits. The result is in pieces, the lowest first. */
  private combined(leaf: Leaf, drivers: readonly Driver[]): Omit<Resolved, 'undriven'>[] {
    const { b } = this.shared;
    const floats = Marks.letters(b, 'ZLH');
    const trees = drivers.map(({ tree }) => this.withFloats(tree));
    for (const tree of trees) floats.has(tree, 0);
    return piecesBetween(floats.cuts, trees[0].width).map(({ lowest, width }) => {
      const contributions = drivers.map((driver, index): Contribution => {
        const tree = b.slice(trees[index], lowest, width);
        const pull = floats.map(
          tree,
          lowest,
          (letter) => (b.letterOf(letter) === 'H' ? b.high : b.low),
          () => undefined,
        );
        return { ...floats.split(tree, lowest), pull, driver };
      });
      this.checkDrivers(leaf, contributions);
      const strong = contributions.flatMap(({ enable, data, pull, driver }) => {
        if (!data) return [];
        const own = b.slice(driver.tree, lowest, width);
        // A copy of a net that floats has its three-state driver there already.
        if (!floats.has(own, lowest) && (pull ?? b.low) === b.low) return own;
        b.origin = { scope: leaf.origin.scope, span: driver.span };
        return b.operation('tristate', width, [enable, data]);
      });
      b.origin = leaf.origin;
      const driven = strong.length > 1 ? b.operation('bus', width, strong) : (strong[0] ?? b.constant(width, 0n));
      const isOn = b.any(contributions.map(({ enable }) => enable));
      const isPulled = b.any(contributions.flatMap(({ pull }) => pull ?? []));
      if (isOn === b.high) return { value: driven };
      return {
        value: isPulled === b.low ? driven : b.mux(isOn, driven, b.resize(isPulled, width, true)),
        floating: b.choose(isOn, driven, b.choose(isPulled, b.letter('H', width), b.letter('Z', width))),
      };
    });
  }

  /** Whether a box gives the value, and so may turn its driver off. */
  private isFromBox(node: Node, depth = 0): boolean {
    const { b, leaves } = this.shared;
    if (depth > MOST_COPIES) return false;
    return b.partsOf(node).some((part) => {
      const { whole } = windowOf(part);
      return (
        whole.op === 'opaque' ||
        (leaves.get(whole)?.drivers.length === 1 && this.isFromBox(leaves.get(whole)!.drivers[0].tree, depth + 1))
      );
    });
  }

  private checkDrivers(leaf: Leaf, contributions: readonly Contribution[]): void {
    const { b, findings } = this.shared;
    const strong = contributions.filter(({ data }) => data && !this.isFromBox(data));
    const rivals = strong.find(
      (one, index) => one.enable === b.high || strong.findIndex(({ enable }) => enable === one.enable) < index,
    );
    if (strong.length < 2 || !rivals) return;
    const [first, ...others] = strong.map(({ driver }) => driver.span);
    findings.push({
      ...FINDINGS.drivers(leaf.object.name, strong.length),
      origin: { scope: leaf.origin.scope, span: others[0] },
      related: [first, ...others.slice(1)].map((span) => relatedPlace('another driver is here', span)),
      nodes: [leaf.wire],
    });
  }
}
