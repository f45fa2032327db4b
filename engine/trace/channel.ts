/** Questions about the history of one channel. */
import { lastAtOrBefore, splitTime, timeAfter, type Entries, type SplitTime, type StoredValue } from './entries.ts';
import { SUMMARY_PARTS, type BlockPlace, type NodeRecord } from './store-format.ts';
import type { TraceType } from './writer.ts';

export interface TraceNode extends NodeRecord {
  readonly children: readonly TraceNode[];
}

export interface Change {
  readonly time: bigint;
  readonly value: StoredValue;
}

function nodeIndexAt(nodes: readonly TraceNode[], time: SplitTime): number {
  return lastAtOrBefore(nodes.length, (index) => timeAfter(nodes[index].high, nodes[index].low, time));
}

function leavesOf(nodes: readonly TraceNode[]): TraceNode[] {
  return nodes.flatMap((node) => (node.children.length > 0 ? leavesOf(node.children) : node));
}

export class Channel {
  readonly type: TraceType;
  private readonly roots: readonly TraceNode[];
  private readonly leaves: readonly TraceNode[];
  private readonly load: (place: BlockPlace) => Entries;

  constructor(type: TraceType, roots: readonly TraceNode[], load: (place: BlockPlace) => Entries) {
    this.type = type;
    this.roots = roots;
    this.leaves = leavesOf(roots);
    this.load = load;
  }

  /** The change that is in force at a time. */
  changeAt(time: bigint): Change | undefined {
    return this.findChange(time + 1n, -1);
  }

  /** The nearest change strictly after or before a time, among those whose value is accepted. */
  findChange(time: bigint, step: 1 | -1, accepts: (value: StoredValue) => boolean = () => true): Change | undefined {
    if (step < 0 && time <= 0n) return undefined;
    const start = splitTime(step > 0 ? time : time - 1n);
    for (let leaf = Math.max(0, nodeIndexAt(this.leaves, start)); leaf in this.leaves; leaf += step) {
      const entries = this.load(this.leaves[leaf].changes);
      for (
        let index = entries.indexAt(start) + (step > 0 ? 1 : 0);
        index >= 0 && index < entries.count;
        index += step
      ) {
        if (accepts(entries.value(index))) return { time: entries.time(index), value: entries.value(index) };
      }
    }
    return undefined;
  }

  /** Every change, a leaf at a time. */
  *runs(): Generator<Entries> {
    for (const leaf of this.leaves) yield this.load(leaf.changes);
  }

  /**
   * The runs that cover a stretch of time, beginning with the one in force at its start. Each is the coarsest whose
   * parts are no longer than `resolution`, so the work depends on the size of the picture and not of the trace.
   */
  *runsCovering(from: SplitTime, length: number, resolution: number, nodes = this.roots): Generator<Entries> {
    for (let index = Math.max(0, nodeIndexAt(nodes, from)); index < nodes.length; index++) {
      const node = nodes[index];
      if (timeAfter(node.high, node.low, from) > length) return;
      if (node.summary.size > 0 && node.span <= resolution * SUMMARY_PARTS) yield this.load(node.summary);
      else if (node.children.length > 0) yield* this.runsCovering(from, length, resolution, node.children);
      else yield this.load(node.changes);
    }
  }
}
