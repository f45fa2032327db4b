/** One set of a buffer, as an access finds it and leaves it. */
import { locate, type Location } from '../../core/source.ts';
import { sourceOfBit } from '../ir/evaluate.ts';
import { WRITE_POLICIES, type MmuBuffer } from '../ir/mmu.ts';
import type { Type } from '../ir/storage.ts';
import type { Term } from '../ir/term.ts';
import type { LineState } from '../model/cache.ts';
import type { BufferEvent } from '../model/events.ts';
import { hex } from '../runs/trace-text.ts';

export interface BufferOutline {
  readonly name: string;
  readonly ways: number;
  readonly sets: string;
  /** The eviction policy, then the write policy where that is fixed. */
  readonly policy: string;
  readonly location: Location;
}

export interface AddressField {
  readonly role: 'tag' | 'index' | 'offset' | 'unused';
  readonly high: number;
  readonly low: number;
  readonly value: string;
}

export interface LinePicture {
  readonly way: number;
  readonly valid: boolean;
  readonly dirty: boolean;
  /** 0 for the line that would go first. */
  readonly rank?: number;
  /** One for each of the set's `columns`. */
  readonly fields: readonly string[];
}

export interface SetPicture {
  readonly buffer: string;
  readonly set: number;
  /** Absent where the set only takes a line that is written back. */
  readonly outcome?: 'hit' | 'miss';
  readonly fields: readonly AddressField[];
  readonly columns: readonly string[];
  readonly before: readonly LinePicture[];
  readonly after: readonly LinePicture[];
  readonly events: readonly { readonly kind: BufferEvent['kind']; readonly way: number; readonly address: string }[];
}

/** A wider field is the data of a cache line, which is not shown. */
const WIDEST_FIELD = 64;

export function describeBuffer({ name, ways, sets, eviction, writing, span }: MmuBuffer): BufferOutline {
  const written = writing.op === 'const' && writing.value > 0n ? ` ${WRITE_POLICIES[Number(writing.value)]}` : '';
  return { name, ways, sets: String(sets), policy: eviction + written, location: locate(span) };
}

function cutAddress({ address, addressType, index, tag }: MmuBuffer, value: bigint): AddressField[] {
  const roles = Array<AddressField['role']>(addressType.width).fill('unused');
  function mark(term: Term, role: AddressField['role']): void {
    for (let bit = 0; bit < term.width; bit++) {
      const source = sourceOfBit(term, bit);
      if (typeof source !== 'number' && source.term === address && source.bit - addressType.low in roles)
        roles[source.bit - addressType.low] = role;
    }
  }
  mark(tag, 'tag');
  mark(index, 'index');
  roles.fill(
    'offset',
    0,
    Math.max(
      0,
      roles.findIndex((role) => role !== 'unused'),
    ),
  );
  const lows = [...roles.keys()].filter((bit) => roles[bit] !== roles[bit - 1]);
  return lows
    .map((low, position) => {
      const end = lows[position + 1] ?? roles.length;
      return { role: roles[low], high: end - 1, low, value: hex(BigInt.asUintN(end - low, value >> BigInt(low))) };
    })
    .reverse();
}

function leavesOf(type: Type, name = '', low = 0): { name: string; low: number; width: number }[] {
  if (!type.fields) return type.width > WIDEST_FIELD ? [] : [{ name: name || 'entry', low, width: type.width }];
  return type.fields.flatMap((field) =>
    leavesOf(field.type, name ? `${name}.${field.name}` : field.name, low + field.low),
  );
}

export function pictureOfSet(
  buffer: MmuBuffer,
  events: readonly BufferEvent[],
  before: readonly LineState[],
  after: readonly LineState[],
): SetPicture {
  const leaves = leavesOf(buffer.entryType);
  const lineOf = ({ valid, dirty, rank, entry }: LineState, way: number): LinePicture => ({
    way,
    valid,
    dirty,
    rank,
    fields: leaves.map(({ low, width }) => {
      const value = BigInt.asUintN(width, entry >> BigInt(low));
      return width > 3 ? hex(value) : String(value);
    }),
  });
  const lookUp = events.find(({ kind }) => kind === 'hit' || kind === 'miss');
  const own = lookUp ?? events.findLast(({ kind }) => kind === 'write') ?? events[0];
  return {
    buffer: buffer.name,
    set: own.set,
    outcome: lookUp?.kind as SetPicture['outcome'],
    fields: cutAddress(buffer, own.address),
    columns: leaves.map(({ name }) => name),
    before: before.map(lineOf),
    after: after.map(lineOf),
    events: events.map(({ kind, way, address }) => ({ kind, way, address: hex(address) })),
  };
}
