/** The three kinds of compression in FST files. Each is told the size to expect, and holds the data to it. */
import { FstInput, type Zlib } from './fst-format.ts';
import { damaged, DumpError } from './vcd-import.ts';

export type Unpack = (packed: Uint8Array, size: number) => Uint8Array;

const MAX_UNPACKED = 2 ** 31 - 1;
/** None of the three can shrink data by more than this. */
const BEST_RATIO = 1100;

const broken = (): DumpError => damaged('compressed data is damaged');

function checkSize(packed: Uint8Array, size: number): void {
  if (size > BEST_RATIO * packed.length) throw broken();
  if (size > MAX_UNPACKED) throw new DumpError('dump-limit', 'a compressed block holds more than the limit of 2 GB');
}

export function zlibUnpacker(zlib: Zlib): Unpack {
  return (packed, size) => {
    checkSize(packed, size);
    let bytes;
    try {
      bytes = zlib.unzipSync(packed, { maxOutputLength: size + 1 });
    } catch {
      throw broken();
    }
    if (bytes.length !== size) throw broken();
    return bytes;
  };
}

/** The output of a method that alternates literal bytes with repeats of earlier ones. */
class Window {
  private readonly bytes: Uint8Array;
  private length = 0;

  constructor(packed: Uint8Array, size: number) {
    checkSize(packed, size);
    this.bytes = new Uint8Array(size);
  }

  literal(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.bytes.length) throw broken();
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  repeat(distance: number, count: number): void {
    const { bytes } = this;
    const end = this.length + count;
    if (distance < 1 || distance > this.length || end > bytes.length) throw broken();
    for (let at = this.length; at < end; at++) bytes[at] = bytes[at - distance];
    this.length = end;
  }

  finished(): Uint8Array {
    if (this.length !== this.bytes.length) throw broken();
    return this.bytes;
  }
}

/** Adds up bytes until one is below 255. */
function longCount(input: FstInput): number {
  let count = 0;
  for (let byte = 255; byte === 255; count += byte) byte = input.byte();
  return count;
}

export function unpackLz4(packed: Uint8Array, size: number): Uint8Array {
  const input = new FstInput(packed);
  const output = new Window(packed, size);
  const count = (nibble: number): number => (nibble === 15 ? nibble + longCount(input) : nibble);
  while (input.remaining > 0) {
    const token = input.byte();
    output.literal(input.take(count(token >> 4)));
    if (input.remaining > 0) output.repeat(input.byte() | (input.byte() << 8), count(token & 15) + 4);
  }
  return output.finished();
}

export function unpackFastLz(packed: Uint8Array, size: number): Uint8Array {
  const input = new FstInput(packed);
  const output = new Window(packed, size);
  // The top bits of the first byte give the level; the second one has longer counts and distances.
  const extended = packed[0] >> 5 === 1;
  while (input.remaining > 0) {
    const token = input.position === 0 ? input.byte() & 31 : input.byte();
    let count = token >> 5;
    if (count === 0) {
      output.literal(input.take(token + 1));
      continue;
    }
    if (count === 7) count += extended ? longCount(input) : input.byte();
    let distance = ((token & 31) << 8) | input.byte();
    if (extended && distance === 0x1fff) distance += (input.byte() << 8) | input.byte();
    output.repeat(distance + 1, count + 2);
  }
  return output.finished();
}
