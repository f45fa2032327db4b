/** From bytes to instructions, by the fixed bits of every `image`. */
import { sourceOfBit } from '../ir/evaluate.ts';
import type { Form, Specification } from '../ir/specification.ts';
import { operandsFor } from './inversion.ts';
import { byteOrderOf, formatOperation, type Operation } from './operation.ts';

interface Pattern {
  readonly form: Form;
  readonly mask: bigint;
  readonly bits: bigint;
  readonly fixedCount: number;
}

/** The forms of one size, split by the bits that all of them fix. */
interface Table {
  readonly order: readonly number[];
  readonly mask: bigint;
  readonly patterns: Map<bigint, Pattern[]>;
  readonly decoded: Map<number | bigint, Operation | undefined>;
}

const MAX_REMEMBERED = 1 << 17;
const decoders = new WeakMap<Specification, Decoder>();

function patternOf(form: Form): Pattern {
  const image = form.image!;
  let [mask, bits, fixedCount] = [0n, 0n, 0];
  for (let bit = 0; bit < image.width; bit++) {
    const source = sourceOfBit(image, bit);
    if (typeof source !== 'number') continue;
    mask |= 1n << BigInt(bit);
    bits |= BigInt(source) << BigInt(bit);
    fixedCount++;
  }
  return { form, mask, bits, fixedCount };
}

export class Decoder {
  /** The lengths of instructions in bytes, the shortest first. */
  readonly sizes: readonly number[];
  readonly #tables = new Map<number, Table>();

  static of(specification: Specification): Decoder {
    if (!decoders.has(specification)) decoders.set(specification, new Decoder(specification));
    return decoders.get(specification)!;
  }

  private constructor({ instructions, board }: Specification) {
    const forms = instructions
      .flatMap((each) => each.forms)
      .filter((form) => !form.pseudo && !form.hasLabel && form.image && form.image.width % 8 === 0);
    // Where two forms fit, the one with more fixed bits is the special case.
    const patterns = forms.map(patternOf).sort((a, b) => b.fixedCount - a.fixedCount);
    for (const [size, own] of Map.groupBy(patterns, ({ form }) => form.image!.width / 8)) {
      const mask = own.reduce((common, pattern) => common & pattern.mask, -1n);
      const table = {
        order: byteOrderOf(board, size),
        mask,
        patterns: Map.groupBy(own, ({ bits }) => bits & mask),
        decoded: new Map(),
      };
      this.#tables.set(size, table);
    }
    this.sizes = [...this.#tables.keys()].sort((a, b) => a - b);
  }

  /** The instruction that is exactly these bytes. */
  decode(bytes: Uint8Array): Operation | undefined {
    const table = this.#tables.get(bytes.length);
    if (!table) return undefined;
    const key =
      bytes.length <= 6
        ? table.order.reduce((sum, index) => sum * 256 + bytes[index], 0)
        : table.order.reduce((sum, index) => (sum << 8n) | BigInt(bytes[index]), 0n);
    return this.#match(table, key);
  }

  /** The instruction whose image is these bits. */
  decodeWord(bits: bigint, width: number): Operation | undefined {
    const table = this.#tables.get(width / 8);
    return table && this.#match(table, width <= 48 ? Number(bits) : bits);
  }

  #match(table: Table, key: number | bigint): Operation | undefined {
    let operation = table.decoded.get(key);
    if (operation) return operation;
    const word = BigInt(key);
    for (const { form, mask, bits } of table.patterns.get(word & table.mask) ?? []) {
      const values = (word & mask) === bits && operandsFor(form, [[form.image!, word]]);
      if (!values) continue;
      operation = { form, values };
      break;
    }
    if (table.decoded.size === MAX_REMEMBERED) table.decoded.clear();
    table.decoded.set(key, operation);
    return operation;
  }
}

export interface Disassembled {
  readonly offset: number;
  readonly size: number;
  /** Absent where the bytes are no instruction; the text is then a `.byte` directive. */
  readonly operation?: Operation;
  readonly text: string;
}

export function disassemble(specification: Specification, bytes: Uint8Array): Disassembled[] {
  const decoder = Decoder.of(specification);
  const lines: Disassembled[] = [];
  for (let offset = 0; offset < bytes.length; offset += lines.at(-1)!.size) {
    const piece = (size: number): Uint8Array => bytes.subarray(offset, offset + size);
    const found = decoder.sizes.find((size) => decoder.decode(piece(size)));
    const size = piece(found ?? decoder.sizes[0] ?? 1).length;
    const operation = decoder.decode(piece(size));
    const data = [...piece(size)].map((byte) => `0x${byte.toString(16)}`);
    lines.push({ offset, size, operation, text: operation ? formatOperation(operation) : `.byte ${data.join(', ')}` });
  }
  return lines;
}
