/** Executable ELF files of either class and byte order. */
import type { Specification } from '../ir/specification.ts';
import { fail } from '../problem.ts';
import { MAX_PROGRAM_BYTES, type Program, type ProgramSegment } from './program.ts';

const MAGIC = [0x7f, 0x45, 0x4c, 0x46];
const [EXECUTABLE, LOADABLE] = [2, 1];

/** Where the fields that differ between the two classes lie. */
const LAYOUTS = {
  4: {
    header: 52,
    table: 28,
    flags: 36,
    sizes: 40,
    entry: 32,
    offset: 4,
    address: 8,
    physical: 12,
    size: 16,
    rights: 24,
    align: 28,
  },
  8: {
    header: 64,
    table: 32,
    flags: 48,
    sizes: 52,
    entry: 56,
    offset: 8,
    address: 16,
    physical: 24,
    size: 32,
    rights: 4,
    align: 48,
  },
};

export function isElf(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, index) => bytes[index] === byte);
}

export function readElf({ board, name, pc }: Specification, bytes: Uint8Array, path: string): Program {
  const refuse = (why: string, hint?: string): never => fail('bad-elf', `${path} ${why}`, undefined, hint);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = bytes[4] === 2 ? 8 : 4;
  const layout = LAYOUTS[word];
  const little = bytes[5] === 1;
  if (!isElf(bytes) || bytes.length < layout.header) refuse('is not a whole ELF file');
  const half = (at: number): number => view.getUint16(at, little);
  const wide = (at: number): bigint =>
    word === 8 ? view.getBigUint64(at, little) : BigInt(view.getUint32(at, little));
  // A 32-bit program on a 64-bit processor has its addresses sign-extended.
  const address = (at: number): bigint => BigInt.asUintN(pc?.width ?? 64, BigInt.asIntN(8 * word, wide(at)));
  if (board.elf && half(18) !== board.elf.machine)
    refuse(`is for another processor (ELF machine ${half(18)}) than ${name}`, 'Choose one with --isa.');
  if (little !== (board.byteOrder === 'little'))
    refuse(`is ${little ? 'little' : 'big'}-endian, but ${name} is ${board.byteOrder}-endian`);
  if (half(16) !== EXECUTABLE) refuse('is not an executable', 'Link it first.');

  const segments: ProgramSegment[] = [];
  let total = 0;
  for (let index = 0; index < half(layout.sizes + 4); index++) {
    const at = Number(wide(layout.table)) + index * half(layout.sizes + 2);
    if (at + layout.entry > bytes.length) refuse('is cut short');
    if (view.getUint32(at, little) !== LOADABLE) continue;
    const [offset, size] = [Number(wide(at + layout.offset)), Number(wide(at + layout.size))];
    if (size > 0 && offset + size > bytes.length) refuse('is cut short');
    if ((total += size) > MAX_PROGRAM_BYTES) refuse(`holds more than ${MAX_PROGRAM_BYTES / 2 ** 20} MiB`);
    segments.push({ address: address(at + layout.address), bytes: bytes.subarray(offset, offset + size) });
  }
  return segments.length > 0 ? { entry: address(24), segments } : refuse('has nothing to load');
}

export function writeElf({ board, pc }: Specification, { entry, segments }: Program): Uint8Array {
  const word = (pc?.width ?? 64) > 32 ? 8 : 4;
  const layout = LAYOUTS[word];
  const little = board.byteOrder === 'little';
  let offset = layout.header + segments.length * layout.entry;
  const bytes = new Uint8Array(segments.reduce((sum, segment) => sum + segment.bytes.length, offset));
  const view = new DataView(bytes.buffer);
  function setWide(at: number, value: bigint | number): void {
    if (word === 8) view.setBigUint64(at, BigInt(value), little);
    else view.setUint32(at, Number(value), little);
  }
  bytes.set([...MAGIC, word / 4, little ? 1 : 2, 1]);
  view.setUint16(16, EXECUTABLE, little);
  view.setUint16(18, board.elf?.machine ?? 0, little);
  view.setUint32(20, 1, little);
  setWide(24, entry);
  setWide(layout.table, layout.header);
  view.setUint32(layout.flags, Number(board.elf?.flags ?? 0), little);
  [layout.header, layout.entry, segments.length].forEach((size, index) =>
    view.setUint16(layout.sizes + 2 * index, size, little),
  );
  segments.forEach((segment, index) => {
    const at = layout.header + index * layout.entry;
    view.setUint32(at, LOADABLE, little);
    view.setUint32(at + layout.rights, 0b111, little);
    setWide(at + layout.offset, offset);
    for (const field of [layout.address, layout.physical]) setWide(at + field, segment.address);
    for (const field of [layout.size, layout.size + word]) setWide(at + field, segment.bytes.length);
    setWide(at + layout.align, 1);
    bytes.set(segment.bytes, offset);
    offset += segment.bytes.length;
  });
  return bytes;
}
