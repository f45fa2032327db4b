/** Reads FST files, a block at a time. */
import { decodeSource } from '../core/decode.ts';
import type { Diagnostic } from '../core/diagnostic.ts';
import * as fst from './fst-format.ts';
import { BLOCK, FstInput, SCOPE, TAG, VHDL_TYPE, type Zlib } from './fst-format.ts';
import { unpackFastLz, unpackLz4, zlibUnpacker, type Unpack } from './fst-unpack.ts';
import { damaged, DumpError, DumpImport, type DumpFile } from './vcd-import.ts';
import { BYTE_BITS } from './vcd-values.ts';
import type { TraceWriter } from './writer.ts';

interface Block {
  readonly type: number;
  /** Where its contents begin, and their length. */
  readonly offset: number;
  readonly length: number;
}

const CHANGE_BLOCKS: readonly number[] = [BLOCK.changes, BLOCK.changesWithAliases, BLOCK.changesWithSignedAliases];
const HIERARCHY_BLOCKS: readonly number[] = [BLOCK.hierarchy, BLOCK.hierarchyLz4, BLOCK.hierarchyLz4Twice];
const SCOPE_KEYWORDS = new Map<number, string>(Object.entries(SCOPE).map(([keyword, code]) => [code, keyword]));
const NONE = -1;

function toText(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) {
    if (byte >= 0x80) return decodeSource(bytes).text;
    text += String.fromCharCode(byte);
  }
  return text;
}

/** Stops at a block that was never completed. */
function listBlocks(file: DumpFile): Block[] {
  const blocks = [];
  for (let offset = 0; offset + 9 <= file.size;) {
    const start = new FstInput(file.read(offset, 9));
    const block = { type: start.byte(), offset: offset + 9, length: start.long() - 8 };
    if (block.type === BLOCK.unfinished || block.length < 0 || block.offset + block.length > file.size) break;
    blocks.push(block);
    offset = block.offset + block.length;
  }
  return blocks;
}

/** For each channel, the offset of its chain, 0 when it has none, or minus the handle whose chain it shares. */
function readIndex(index: FstInput, signedAliases: boolean, channelCount: number): number[] {
  const entries: number[] = [];
  let offset = 0;
  let alias = 0;
  while (index.remaining > 0) {
    const lowest = index.bytes[index.position];
    if (lowest & 1) {
      const step = ((signedAliases ? index.signedVarying() : index.varying()) - 1) / 2;
      if (step < 0) alias = step;
      entries.push(step > 0 ? (offset += step) : alias);
    } else {
      const run = index.varying() / 2;
      if (run === 0 && !signedAliases) entries.push(-index.varying());
      for (let count = 0; count < run && entries.length <= channelCount; count++) entries.push(0);
    }
    if (entries.length > channelCount) throw damaged('a block has more channels than the hierarchy');
  }
  return entries;
}

class FstReader {
  private file: DumpFile;
  private readonly dump: DumpImport;
  private readonly unzip: Unpack;
  private littleEndian = true;
  /** By channel, as the geometry gives them. */
  private readonly widths: number[] = [];

  constructor(file: DumpFile, dump: DumpImport, zlib: Zlib) {
    this.file = file;
    this.dump = dump;
    this.unzip = zlibUnpacker(zlib);
  }

  read(): void {
    const start = this.file.read(0, Math.min(this.file.size, 9));
    const headed = start.length === 9 && start[0] === BLOCK.header;
    if (start[0] === BLOCK.wrapper && start[1] === 0) this.unwrap();
    else if (!headed || new FstInput(start.subarray(1)).long() !== fst.HEADER_LENGTH) {
      throw new DumpError('not-a-dump', 'this is not an FST file');
    }
    const blocks = listBlocks(this.file);
    const find = (types: readonly number[]): Block => {
      const block = blocks.find(({ type }) => types.includes(type));
      if (block) return block;
      throw new DumpError('dump-cut-short', 'the file lacks its list of signals, which is written when a run ends');
    };
    const endTime = this.readHeader(this.contents(find([BLOCK.header])));
    this.readGeometry(this.contents(find([BLOCK.geometry])));
    this.readHierarchy(find(HIERARCHY_BLOCKS));
    this.dump.endDeclarations();
    for (const [number, block] of blocks.filter(({ type }) => CHANGE_BLOCKS.includes(type)).entries()) {
      if (this.file.progress?.(block.offset / this.file.size) === false) return;
      this.readChanges(block, number === 0);
    }
    this.dump.advance(endTime);
  }

  private contents({ offset, length }: Block): FstInput {
    return new FstInput(this.file.read(offset, length));
  }

  private unwrap(): void {
    const wrapper = listBlocks(this.file).at(0);
    if (!wrapper) throw new DumpError('dump-cut-short', 'the file ends inside its compressed contents');
    const input = this.contents(wrapper);
    const size = input.long();
    const bytes = this.unzip(input.take(), size);
    const outer = this.file;
    this.file = {
      path: outer.path,
      size,
      read: (offset, length) => bytes.subarray(offset, offset + length),
      progress: (fraction) => outer.progress?.(fraction) ?? true,
    };
  }

  private inflated(packed: Uint8Array, size: number): FstInput {
    return new FstInput(packed.length === size ? packed : this.unzip(packed, size));
  }

  /** Returns the end time. */
  private readHeader(header: FstInput): bigint {
    header.bigLong();
    const endTime = header.bigLong();
    this.littleEndian = header.real(true) === Math.E;
    header.take(5 * 8);
    const exponent = (header.byte() << 24) >> 24;
    if (exponent < -15) throw new DumpError('dump-limit', 'the timescale is finer than 1 fs');
    this.dump.timeStep = 10n ** BigInt(exponent + 15);
    this.dump.tool = toText(header.take(fst.TOOL_LENGTH));
    return endTime;
  }

  private readGeometry(block: FstInput): void {
    const size = block.long();
    const count = block.long();
    const widths = this.inflated(block.take(), size);
    while (this.widths.length < count) this.widths.push(widths.varying());
  }

  private unpackHierarchy(block: Block): FstInput {
    const input = this.contents(block);
    const size = input.long();
    if (block.type === BLOCK.hierarchy) return new FstInput(this.unzip(input.take(), size));
    if (block.type === BLOCK.hierarchyLz4) return new FstInput(unpackLz4(input.take(), size));
    const halfwaySize = input.varying();
    return new FstInput(unpackLz4(unpackLz4(input.take(), halfwaySize), size));
  }

  private readHierarchy(block: Block): void {
    const input = this.unpackHierarchy(block);
    let signed = false;
    while (input.remaining > 0) {
      const tag = input.byte();
      if (tag === TAG.scope) {
        this.dump.openScope(SCOPE_KEYWORDS.get(input.byte()) ?? 'module', toText(input.terminated()));
        input.terminated();
      } else if (tag === TAG.scopeEnd) {
        this.dump.closeScope();
      } else if (tag === TAG.attribute) {
        const [kind, subkind] = input.take(2);
        input.terminated();
        const type = input.varying() & VHDL_TYPE.mask;
        if (kind === VHDL_TYPE.kind && subkind === VHDL_TYPE.subkind) signed = type === VHDL_TYPE.signed;
      } else if (tag !== TAG.attributeEnd) {
        this.readVariable(input, tag, signed);
        signed = false;
      }
    }
    if (this.dump.types.length !== this.widths.length) throw damaged('the hierarchy and the geometry disagree');
  }

  private readVariable(input: FstInput, tag: number, signed: boolean): void {
    const direction = fst.DIRECTIONS.at(input.byte());
    const name = toText(input.terminated());
    input.varying();
    const shared = input.varying();
    const known = this.dump.types.length;
    const channel = shared === 0 ? known : shared - 1;
    if (tag >= fst.VARIABLE_KEYWORDS.length || shared > known || channel >= this.widths.length) {
      throw damaged('the hierarchy is damaged');
    }
    const stored = this.widths[channel];
    const keyword = stored === fst.REAL_WIDTH ? 'real' : fst.VARIABLE_KEYWORDS[tag];
    this.dump.addVariable({ keyword, name, width: stored === fst.TEXT_WIDTH ? 0 : stored, signed, direction }, channel);
  }

  private readChanges(block: Block, first: boolean): void {
    const [front, sizes] = this.contents(block).splitEnd(24);
    const [timesSize, timesStored, timeCount] = [sizes.long(), sizes.long(), sizes.long()];
    const [middle, packedTimes] = front.splitEnd(timesStored);
    const [indexed, indexSize] = middle.splitEnd(8);
    const [body, index] = indexed.splitEnd(indexSize.long());

    const startTime = body.bigLong();
    body.take(2 * 8);
    const [frameSize, frameStored, frameCount] = [body.varying(), body.varying(), body.varying()];
    const frame = body.take(frameStored);
    const times = this.inflated(packedTimes.take(), timesSize);
    if (timeCount > times.remaining) throw damaged('a table of times is shorter than it claims');
    if (first) {
      this.dump.advance(startTime);
      this.readFrame(this.inflated(frame, frameSize), Math.min(frameCount, this.widths.length));
    }
    body.varying();
    const entries = readIndex(index, block.type === BLOCK.changesWithSignedAliases, this.widths.length);
    this.replay(this.readChains(body.take(), entries), times, timeCount);
  }

  private readFrame(frame: FstInput, count: number): void {
    for (let channel = 0; channel < count; channel++) {
      const width = this.widths[channel];
      if (width === fst.REAL_WIDTH) this.dump.set(channel, frame.real(this.littleEndian));
      else if (width !== fst.TEXT_WIDTH) {
        const bits = toText(frame.take(width));
        if (/[^x]/.test(bits)) this.dump.setBits(channel, bits);
      }
    }
  }

  /** `data` begins with the letter of its compression, and each chain runs up to the next. */
  private readChains(data: Uint8Array, entries: readonly number[]): (FstInput | undefined)[] {
    const method = String.fromCharCode(data[0]);
    const unpack = method === '4' ? unpackLz4 : method === 'F' ? unpackFastLz : this.unzip;
    const own = new Map<number, Uint8Array>();
    let end = data.length;
    for (let channel = entries.length - 1; channel >= 0; channel--) {
      if (entries[channel] <= 0) continue;
      const stored = new FstInput(data.subarray(entries[channel], end));
      const size = stored.varying();
      own.set(channel, size === 0 ? stored.take() : unpack(stored.take(), size));
      end = entries[channel];
    }
    return entries.map((entry, channel) => {
      const bytes = own.get(entry < 0 ? -entry - 1 : channel);
      return bytes && new FstInput(bytes);
    });
  }

  /** Merges the chains in order of time: each waits in a list at the time of its next change. */
  private replay(chains: readonly (FstInput | undefined)[], times: FstInput, timeCount: number): void {
    const firstWaiting = new Int32Array(timeCount).fill(NONE);
    const nextWaiting = new Int32Array(chains.length);
    const heads = new Float64Array(chains.length);
    const enqueue = (channel: number, from: number): void => {
      const chain = chains[channel];
      if (!chain?.remaining) return;
      const head = (heads[channel] = chain.varying());
      const due = from + Math.floor(head / (this.widths[channel] !== 1 ? 2 : head % 2 === 0 ? 4 : 16));
      if (due >= timeCount) throw damaged('a change lies beyond the end of its block');
      nextWaiting[channel] = firstWaiting[due];
      firstWaiting[due] = channel;
    };
    chains.forEach((_, channel) => enqueue(channel, 0));
    let time = 0n;
    for (let index = 0; index < timeCount; index++) {
      this.dump.advance((time += times.bigVarying()));
      for (let channel = firstWaiting[index]; channel !== NONE; channel = firstWaiting[index]) {
        firstWaiting[index] = nextWaiting[channel];
        this.readValue(channel, heads[channel] % 16, chains[channel] as FstInput);
        enqueue(channel, index);
      }
    }
  }

  private readValue(channel: number, flags: number, chain: FstInput): void {
    const { dump } = this;
    const width = this.widths[channel];
    const unpacked = (flags & 1) === 1;
    if (width === fst.TEXT_WIDTH) dump.setBits(channel, toText(chain.take(chain.varying())));
    else if (width === fst.REAL_WIDTH) dump.set(channel, this.readReal(chain, unpacked));
    else if (width === 1)
      dump.setBits(channel, unpacked ? (fst.OTHER_BITS[flags >> 1] ?? 'x') : '01'[(flags >> 1) & 1]);
    else if (unpacked) dump.setBits(channel, toText(chain.take(width)));
    else if (width <= 32 && dump.types[channel].kind === 'vector') {
      let aligned = 0;
      for (let done = 0; done < width; done += 8) aligned |= chain.byte() << (24 - done);
      dump.set(channel, aligned >>> (32 - width));
    } else {
      let bits = '';
      while (bits.length < width) bits += BYTE_BITS[chain.byte()];
      dump.setBits(channel, bits.slice(0, width));
    }
  }

  /** A real whose eight bytes happen to be the characters 0 and 1 is packed like a vector. */
  private readReal(chain: FstInput, unpacked: boolean): number {
    const source = unpacked
      ? chain
      : new FstInput(Uint8Array.from(BYTE_BITS[chain.byte()], (bit) => bit.charCodeAt(0)));
    return source.real(this.littleEndian);
  }
}

/** The writer gets nothing unless the hierarchy is whole; from then on it is finished whatever happens. */
export function readFst(file: DumpFile, writer: TraceWriter, zlib: Zlib): Diagnostic[] {
  const dump = new DumpImport(file.path, writer);
  return dump.run(
    () => new FstReader(file, dump, zlib).read(),
    () => undefined,
  );
}
