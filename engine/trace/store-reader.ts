/** Opens a stored trace, which may still be growing. */
import { bytesToText } from '../core/utf8.ts';
import { Channel, type TraceNode } from './channel.ts';
import { decodeEntries, joinTime, lastAtOrBefore, type Entries } from './entries.ts';
import { channelTypes, Hierarchy } from './hierarchy.ts';
import { CHECKPOINT_FIELDS, NODE_FIELDS, nodeAt, readBlock, readHeader, TraceFormatError } from './store-format.ts';
import type { BlockPlace, TraceStorage } from './store-format.ts';
import type { TraceScope, TraceType } from './writer.ts';

const CACHE_BYTES = 48 * 2 ** 20;

interface CachedBlock {
  readonly entries: Entries;
  readonly bytes: number;
}

export class StoredTrace {
  readonly hierarchy: Hierarchy;
  endTime = 0n;
  /** False while the run is going, and for good if it was cut off. */
  complete = false;

  private readonly storage: TraceStorage;
  private readonly types: readonly TraceType[];
  private readonly checkpoints: Float64Array[] = [];
  private lastCheckpointOffset = 0;
  private readonly channels = new Map<number, Channel>();
  /** In order of last use. */
  private readonly cache = new Map<number, CachedBlock>();
  private cachedBytes = 0;

  constructor(storage: TraceStorage) {
    this.storage = storage;
    const roots = JSON.parse(bytesToText(readBlock(storage, readHeader(storage).hierarchy))) as TraceScope[];
    this.hierarchy = new Hierarchy(roots);
    this.types = channelTypes(roots);
    this.refresh();
  }

  /** Takes in what has been recorded since the last call. */
  refresh(): void {
    if (this.complete) return;
    const latest = readHeader(this.storage).checkpoint;
    const added: Float64Array[] = [];
    for (let place = latest; place.offset > this.lastCheckpointOffset;) {
      const fields = new Float64Array(new Uint8Array(readBlock(this.storage, place)).buffer);
      if (!(fields[0] < place.offset)) throw new TraceFormatError('it is damaged');
      added.push(fields);
      place = { offset: fields[0], size: fields[1] };
    }
    if (added.length === 0) return;
    const [, , high, low, complete] = added[0];
    this.endTime = joinTime(high, low);
    this.complete = complete === 1;
    this.lastCheckpointOffset = latest.offset;
    this.checkpoints.push(...added.reverse());
    this.channels.clear();
  }

  channel(index: number): Channel {
    let channel = this.channels.get(index);
    if (!channel) {
      channel = new Channel(this.types[index], this.treeOf(index), (place) => this.entriesAt(place));
      this.channels.set(index, channel);
    }
    return channel;
  }

  /** A checkpoint lists its nodes in order of channel, so a channel's are found by bisection. */
  private treeOf(channel: number): TraceNode[] {
    const roots: TraceNode[] = [];
    for (const fields of this.checkpoints) {
      const count = (fields.length - CHECKPOINT_FIELDS) / NODE_FIELDS;
      const startOf = (row: number): number => CHECKPOINT_FIELDS + row * NODE_FIELDS;
      const first = lastAtOrBefore(count, (row) => fields[startOf(row)] - (channel - 1)) + 1;
      for (let row = first; row < count && fields[startOf(row)] === channel; row++) {
        const record = nodeAt(fields, startOf(row));
        const children = roots.splice(roots.length - record.childCount);
        roots.push({ ...record, children });
      }
    }
    return roots;
  }

  private entriesAt(place: BlockPlace): Entries {
    let block = this.cache.get(place.offset);
    if (block) {
      this.cache.delete(place.offset);
    } else {
      const bytes = readBlock(this.storage, place);
      const entries = decodeEntries(bytes);
      const textBytes = entries.texts.length > 0 ? bytes.length + 32 * entries.texts.length : 0;
      block = { entries, bytes: 1000 + entries.count * (entries.spans.length > 0 ? 57 : 17) + textBytes };
      this.cachedBytes += block.bytes;
    }
    this.cache.set(place.offset, block);
    for (const [offset, oldest] of this.cache) {
      if (this.cachedBytes <= CACHE_BYTES) break;
      this.cache.delete(offset);
      this.cachedBytes -= oldest.bytes;
    }
    return block.entries;
  }
}
