/** Writes FST in bounded memory. Enumerations are written as text, as GTKWave shows them best. */
import { textToBytes } from '../core/utf8.ts';
import * as fst from './fst-format.ts';
import { BLOCK, FstOutput, SCOPE, TAG, VHDL_TYPE, type Zlib } from './fst-format.ts';
import { packLz4 } from './fst-pack.ts';
import { LOGIC_CHARACTERS } from './values.ts';
import { bitWidth, safeName, significantBits, variableName } from './vcd-values.ts';
import type { TraceScope, TraceType, TraceValue, TraceVariable, TraceWriter } from './writer.ts';

/** Stores bytes at an offset. All but the last call, which completes the header, go at the end of the file. */
export type WriteAt = (offset: number, bytes: Uint8Array) => void;

interface Channel {
  readonly type: TraceType;
  readonly width: number;
  /** Counted from 1 in the order of declaration. */
  readonly handle: number;
  value: TraceValue | undefined;
  chain: FstOutput | undefined;
  /** Where the time of its last change stands in the block's table. */
  timeIndex: number;
}

const DEFAULT_BLOCK_BYTES = 1 << 25;
/** Below this, compression gains nothing. */
const LEAST_COMPRESSED = 32;
const FEMTOSECONDS = -15;
const VHDL_FILE = 1;
const LZ4_METHOD = '4';
const BIT_CHARACTERS = LOGIC_CHARACTERS.toLowerCase();
const KEYWORDS = {
  logic: 'reg',
  vector: 'reg',
  integer: 'integer',
  real: 'real',
  enumeration: 'string',
  text: 'string',
};
const SCOPES = { instance: SCOPE.module, record: SCOPE.vhdl_record, array: SCOPE.struct };

function allBits({ type, width }: Channel, value: TraceValue): string {
  if (type.kind === 'logic') return BIT_CHARACTERS[value as number];
  return significantBits(value, width).toLowerCase().padStart(width, '0');
}

/** Eight bits to a byte, the leftmost highest. */
function writePacked(chain: FstOutput, bits: string): void {
  for (let start = 0; start < bits.length; start += 8) {
    let byte = 0;
    for (let index = start; index < start + 8; index++) byte = (byte << 1) | (bits.charCodeAt(index) & 1);
    chain.byte(byte);
  }
}

/** A change begins with the number of times skipped, above one or more bits that say how its value is stored. */
function writeChange(chain: FstOutput, channel: Channel, skipped: number, value: TraceValue): void {
  const { type, width } = channel;
  if (type.kind === 'real') {
    chain.varying(2 * skipped + 1).real(value as number);
  } else if (width === 0) {
    const text = textToBytes(type.kind === 'enumeration' ? type.literals[value as number] : String(value));
    chain
      .varying(2 * skipped)
      .varying(text.length)
      .append(text);
  } else if (width === 1) {
    const bit = allBits(channel, value);
    const other = fst.OTHER_BITS.indexOf(bit);
    chain.varying(other < 0 ? 4 * skipped + 2 * Number(bit) : 16 * skipped + 2 * other + 1);
  } else {
    const bits = allBits(channel, value);
    if (/[^01]/.test(bits)) chain.varying(2 * skipped + 1).ascii(bits);
    else writePacked(chain.varying(2 * skipped), bits);
  }
}

class FstWriter implements TraceWriter {
  private readonly writeAt: WriteAt;
  private readonly zlib: Zlib;
  private readonly blockBytes: number;
  private readonly byNumber: Channel[] = [];
  private readonly byHandle: Channel[] = [];
  private readonly hierarchy = new FstOutput();
  private readonly counts = { scopes: 0, variables: 0, blocks: 0 };
  private size = 0;
  private now: number | bigint = 0;
  private frame: Uint8Array = new Uint8Array(0);
  private times = new FstOutput();
  private timeCount = 0;
  private firstTime: number | bigint = 0;
  private lastTime: number | bigint = 0;
  private chainBytes = 0;

  constructor(writeAt: WriteAt, zlib: Zlib, blockBytes: number) {
    this.writeAt = writeAt;
    this.zlib = zlib;
    this.blockBytes = blockBytes;
  }

  declare(roots: readonly TraceScope[]): void {
    for (const root of roots) this.declareScope(root);
    this.appendBlock(BLOCK.header, this.header());
    this.startChanges();
  }

  advance(time: number | bigint): void {
    this.now = time;
    if (this.chainBytes + this.times.length < this.blockBytes) return;
    this.appendChanges();
    this.startChanges();
  }

  change(number: number, value: TraceValue): void {
    this.recordTime();
    const channel = this.byNumber[number];
    const chain = (channel.chain ??= new FstOutput());
    const before = chain.length;
    const { width } = channel;
    const skipped = this.timeCount - 1 - channel.timeIndex;
    if (width > 1 && width <= 32 && typeof value === 'number')
      chain.varying(2 * skipped).highBytes(value << (32 - width), (width + 7) >> 3);
    else writeChange(chain, channel, skipped, value);
    channel.timeIndex = this.timeCount - 1;
    channel.value = value;
    this.chainBytes += chain.length - before;
  }

  finish(endTime: number | bigint): void {
    if (this.size === 0) this.declare([]);
    if (endTime > this.now) this.now = endTime;
    this.recordTime();
    this.appendChanges();

    const widths = new FstOutput();
    for (const { type, width } of this.byHandle) {
      widths.varying(type.kind === 'real' ? fst.REAL_WIDTH : width || fst.TEXT_WIDTH);
    }
    const geometry = new FstOutput().long(widths.length).long(this.byHandle.length);
    this.appendBlock(BLOCK.geometry, geometry.append(this.compressed(widths.bytes)));
    const hierarchy = new FstOutput().long(this.hierarchy.length);
    this.appendBlock(BLOCK.hierarchy, hierarchy.append(this.zlib.gzipSync(this.hierarchy.bytes)));
    this.writeAt(9, this.header().bytes);
  }

  private declareScope(scope: TraceScope): void {
    this.counts.scopes++;
    this.hierarchy.byte(TAG.scope).byte(SCOPES[scope.kind]);
    this.hierarchy.append(textToBytes(`${safeName(scope.name)}\0\0`));
    for (const child of scope.children) {
      if (child.kind === 'variable') this.declareVariable(child);
      else this.declareScope(child);
    }
    this.hierarchy.byte(TAG.scopeEnd);
  }

  private declareVariable(variable: TraceVariable): void {
    const { hierarchy } = this;
    const { type } = variable;
    const width = bitWidth(type);
    const shared = this.byNumber[variable.channel] as Channel | undefined;
    if (!shared) {
      const channel = {
        type,
        width,
        handle: this.byHandle.length + 1,
        value: undefined,
        chain: undefined,
        timeIndex: 0,
      };
      this.byNumber[variable.channel] = channel;
      this.byHandle.push(channel);
    }
    if (type.kind === 'vector' && type.signed) {
      hierarchy.byte(TAG.attribute).byte(VHDL_TYPE.kind).byte(VHDL_TYPE.subkind);
      hierarchy.ascii('signed\0').varying(VHDL_TYPE.signal | VHDL_TYPE.signed);
    }
    this.counts.variables++;
    hierarchy.byte(fst.VARIABLE_KEYWORDS.indexOf(KEYWORDS[type.kind])).byte(fst.DIRECTIONS.indexOf(variable.direction));
    hierarchy.append(textToBytes(`${variableName(variable)}\0`));
    hierarchy.varying(type.kind === 'real' ? 8 : width).varying(shared?.handle ?? 0);
  }

  private header(): FstOutput {
    const { scopes, variables, blocks } = this.counts;
    const header = new FstOutput().long(0).long(this.now).real(Math.E).long(this.blockBytes);
    header.long(scopes).long(variables).long(this.byHandle.length).long(blocks).byte(FEMTOSECONDS);
    header.ascii('Verstak'.padEnd(fst.TOOL_LENGTH + fst.DATE_LENGTH, '\0'));
    return header.byte(VHDL_FILE).long(0);
  }

  private recordTime(): void {
    const { now, lastTime } = this;
    if (this.timeCount === 0) {
      this.firstTime = now;
      this.times.varying(now);
    } else if (now > lastTime) {
      this.times.varying(typeof now === 'number' ? now - Number(lastTime) : now - BigInt(lastTime));
    } else {
      return;
    }
    this.lastTime = now;
    this.timeCount++;
  }

  private startChanges(): void {
    const frame = new FstOutput();
    for (const channel of this.byHandle) {
      const { type, width, value } = channel;
      if (type.kind === 'real') frame.real(Number(value));
      else if (width > 0) frame.ascii(value === undefined ? 'x'.repeat(width) : allBits(channel, value));
      channel.chain = undefined;
      channel.timeIndex = 0;
    }
    this.frame = frame.bytes;
    this.times = new FstOutput();
    this.timeCount = 0;
    this.chainBytes = 0;
  }

  private appendChanges(): void {
    const channelCount = this.byHandle.length;
    const block = new FstOutput().long(this.firstTime).long(this.lastTime).long(this.chainBytes);
    const frame = this.compressed(this.frame);
    block.varying(this.frame.length).varying(frame.length).varying(channelCount).append(frame).varying(channelCount);

    // The index gives the distance from each chain to the one before, and counts runs of channels that have none.
    const index = new FstOutput();
    let previous = block.length;
    let unchanged = 0;
    block.ascii(LZ4_METHOD);
    for (const { chain } of this.byHandle) {
      if (!chain) {
        unchanged++;
        continue;
      }
      if (unchanged > 0) index.varying(2 * unchanged);
      index.varying(2 * (block.length - previous) + 1);
      unchanged = 0;
      previous = block.length;
      const stored = this.compressed(chain.bytes, packLz4);
      block.varying(stored.length < chain.length ? chain.length : 0).append(stored);
    }
    if (unchanged > 0) index.varying(2 * unchanged);
    block.append(index.bytes).long(index.length);

    const times = this.compressed(this.times.bytes);
    block.append(times).long(this.times.length).long(times.length).long(this.timeCount);
    this.appendBlock(BLOCK.changesWithAliases, block);
    this.counts.blocks++;
  }

  /** Readers take data of its full length to be stored as it is. */
  private compressed(
    bytes: Uint8Array,
    pack = (all: Uint8Array): Uint8Array => this.zlib.deflateSync(all, { level: 3 }),
  ): Uint8Array {
    const packed = bytes.length < LEAST_COMPRESSED ? bytes : pack(bytes);
    return packed.length < bytes.length ? packed : bytes;
  }

  private appendBlock(type: number, contents: FstOutput): void {
    for (const { bytes } of [new FstOutput().byte(type).long(contents.length + 8), contents]) {
      this.writeAt(this.size, bytes);
      this.size += bytes.length;
    }
  }
}

/** `blockBytes` is how much history is gathered before it is compressed and written. */
export function createFstWriter(writeAt: WriteAt, zlib: Zlib, blockBytes = DEFAULT_BLOCK_BYTES): TraceWriter {
  return new FstWriter(writeAt, zlib, blockBytes);
}
