/** Records a history as a stored trace, in bounded memory. */
import { textToBytes } from '../core/utf8.ts';
import { decodeEntries, encodeEntries, Entries, splitTime, TEXT, timeAfter, UNKNOWN } from './entries.ts';
import { channelTypes } from './hierarchy.ts';
import { BlockAppender, NO_BLOCK, nodeFields, SUMMARY_PARTS, writeHeader } from './store-format.ts';
import type { NodeRecord, TraceStorage } from './store-format.ts';
import { summarise } from './summary.ts';
import { isUnknown, storedValue } from './values.ts';
import type { TraceScope, TraceType, TraceValue, TraceWriter } from './writer.ts';

export interface StoreSizes {
  /** Changes of all channels held in memory before they are sorted into leaves. */
  readonly log: number;
  readonly leaf: number;
}

const DEFAULT_SIZES: StoreSizes = { log: 1 << 21, leaf: 1 << 14 };
const MOST_LOG_TEXT = 1 << 25;
const MOST_LEAF_TEXT = 1 << 19;
/** Nodes get a parent once drawing them side by side would mean reading this much. */
const MOST_SIBLING_ENTRIES = 8 * SUMMARY_PARTS;
const MOST_SIBLINGS = 16;

/** A node that has no parent yet. */
interface Root {
  readonly record: NodeRecord;
  readonly level: number;
  /** The number of entries in its coarsest block. */
  readonly entryCount: number;
}

export class TraceStoreWriter implements TraceWriter {
  private readonly storage: TraceStorage;
  private readonly blocks: BlockAppender;
  private readonly log: Entries;
  private readonly logChannels: Uint32Array;
  private readonly logOrder: Uint32Array;
  private readonly leaf: Entries;
  private logText = 0;
  private types: readonly TraceType[] = [];
  private readonly roots: Root[][] = [];
  private newNodes: number[] = [];
  private hierarchy = NO_BLOCK;
  private lastCheckpoint = NO_BLOCK;
  private high = 0;
  private low = 0;

  constructor(storage: TraceStorage, sizes = DEFAULT_SIZES) {
    this.storage = storage;
    this.blocks = new BlockAppender(storage);
    this.log = new Entries(sizes.log);
    this.logChannels = new Uint32Array(sizes.log);
    this.logOrder = new Uint32Array(sizes.log);
    this.leaf = new Entries(sizes.leaf);
  }

  declare(roots: readonly TraceScope[]): void {
    this.types = channelTypes(roots);
    this.hierarchy = this.blocks.append(textToBytes(JSON.stringify(roots)));
    this.checkpoint();
  }

  advance(time: number | bigint): void {
    ({ high: this.high, low: this.low } = splitTime(time));
  }

  change(channel: number, given: TraceValue): void {
    const { log } = this;
    const index = log.count++;
    const value = storedValue(given);
    const unknown = isUnknown(this.types[channel], value) ? UNKNOWN : 0;
    this.logChannels[index] = channel;
    log.highs[index] = this.high;
    log.lows[index] = this.low;
    if (typeof value === 'number') {
      log.numbers[index] = value;
      log.flags[index] = unknown;
    } else {
      log.numbers[index] = log.texts.push(value) - 1;
      log.flags[index] = unknown | TEXT;
      // A short string costs more in overhead than in characters.
      this.logText += value.length + 32;
    }
    if (log.count === log.flags.length || this.logText > MOST_LOG_TEXT) this.writeCheckpoint(false);
  }

  finish(endTime: number | bigint): void {
    this.advance(endTime);
    this.writeCheckpoint(true);
  }

  /** Makes everything so far visible to readers. */
  checkpoint(): void {
    this.writeCheckpoint(false);
  }

  private writeCheckpoint(complete: boolean): void {
    if (this.hierarchy === NO_BLOCK) return;
    this.emptyLog();
    const { offset, size } = this.lastCheckpoint;
    const fields = Float64Array.from([offset, size, this.high, this.low, Number(complete)].concat(this.newNodes));
    this.newNodes = [];
    this.lastCheckpoint = this.blocks.append(new Uint8Array(fields.buffer));
    this.blocks.flush();
    writeHeader(this.storage, { hierarchy: this.hierarchy, checkpoint: this.lastCheckpoint });
  }

  /** A counting sort by channel, which keeps each channel's changes in order of time. */
  private emptyLog(): void {
    const { log, logChannels, logOrder } = this;
    const ends = new Uint32Array(this.types.length + 1);
    for (let index = 0; index < log.count; index++) ends[logChannels[index] + 1]++;
    for (let channel = 1; channel < ends.length; channel++) ends[channel] += ends[channel - 1];
    for (let index = 0; index < log.count; index++) logOrder[ends[logChannels[index]]++] = index;
    for (let channel = 0, start = 0; channel < this.types.length; start = ends[channel++]) {
      const total = ends[channel] - start;
      const perLeaf = Math.ceil(total / Math.ceil(total / this.leaf.flags.length));
      for (let next = start; next < ends[channel];) {
        next = this.fillLeaf(next, Math.min(next + perLeaf, ends[channel]));
        this.writeLeaf(channel);
      }
    }
    log.clear();
    this.logText = 0;
  }

  private fillLeaf(start: number, end: number): number {
    const { log, leaf, logOrder } = this;
    let next = start;
    leaf.clear();
    leaf.texts = log.texts;
    for (let text = 0; next < end && text < MOST_LEAF_TEXT; next++) {
      const from = logOrder[next];
      const to = leaf.count++;
      leaf.highs[to] = log.highs[from];
      leaf.lows[to] = log.lows[from];
      leaf.numbers[to] = log.numbers[from];
      leaf.flags[to] = log.flags[from];
      if (log.flags[from] & TEXT) text += log.texts[log.numbers[from]].length;
    }
    return next;
  }

  private writeLeaf(channel: number): void {
    const { leaf } = this;
    const origin = { high: leaf.highs[0], low: leaf.lows[0] };
    const span = leaf.after(leaf.count - 1, origin);
    const summary = leaf.count > 2 * SUMMARY_PARTS ? summarise([leaf], origin, span, this.types[channel]) : undefined;
    const record: NodeRecord = {
      channel,
      childCount: 0,
      ...origin,
      span,
      changes: this.blocks.append(encodeEntries(leaf)),
      summary: summary ? this.blocks.append(encodeEntries(summary)) : NO_BLOCK,
    };
    this.addRoot({ record, level: 0, entryCount: (summary ?? leaf).count });
  }

  private addRoot(root: Root): void {
    const { channel } = root.record;
    const roots = (this.roots[channel] ??= []);
    roots.push(root);
    this.newNodes.push(...nodeFields(root.record));

    const siblings = roots.filter(({ level }) => level === root.level);
    const entryCount = siblings.reduce((sum, sibling) => sum + sibling.entryCount, 0);
    if (siblings.length < MOST_SIBLINGS && entryCount < MOST_SIBLING_ENTRIES) return;

    roots.length -= siblings.length;
    const { high, low } = siblings[0].record;
    const span = timeAfter(root.record.high, root.record.low, { high, low }) + root.record.span;
    const runs = siblings.map(({ record }) =>
      decodeEntries(this.blocks.read(record.summary.size ? record.summary : record.changes)),
    );
    const summary = summarise(runs, { high, low }, span, this.types[channel]);
    const place = this.blocks.append(encodeEntries(summary));
    const record = { channel, childCount: siblings.length, high, low, span, changes: NO_BLOCK, summary: place };
    this.addRoot({ record, level: root.level + 1, entryCount: summary.count });
  }
}
