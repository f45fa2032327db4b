/** Instructions as text and bytes, by short cuts for the usual shapes of `syntax` and `image`. */
import {
  encodeBytes,
  formatOperation,
  sizeOf,
  sourceOfBit,
  type Form,
  type Operation,
  type Specification,
  type Term,
  type Text,
} from '../../isa/index.ts';
import { readerOf } from './readers.ts';

export interface Coded extends Operation {
  readonly text: string;
  readonly size: number;
  /** The bytes, or for four at most a number with the first of them lowest. */
  readonly bytes: Uint8Array | number;
}

/** `label` is what to write for a label operand. */
export type Coder = (values: readonly bigint[], label?: string) => Coded;

function textWriter(form: Form, syntax: Text): (values: readonly bigint[], label?: string) => string {
  const pieces = syntax.map((piece) => {
    if (piece.kind === 'literal') return piece.text;
    const { radix, signed } = piece.kind === 'number' ? piece : { radix: 2, signed: false };
    if (piece.kind === 'number' && radix !== 2 && !piece.upperCase && piece.term.width <= 32) {
      const read = readerOf(form, piece.term);
      const spare = 32 - piece.term.width;
      if (signed) return (values: readonly bigint[]) => ((Number(read(values)) << spare) >> spare).toString(radix);
      return (values: readonly bigint[]) => Number(read(values)).toString(radix);
    }
    if (piece.kind === 'choice') {
      const [condition, then, otherwise] = [
        readerOf(form, piece.condition),
        textWriter(form, piece.then),
        textWriter(form, piece.otherwise),
      ];
      return (values: readonly bigint[], label?: string) => (condition(values) ? then : otherwise)(values, label);
    }
    const alone = { ...form, syntax: [piece] };
    return (values: readonly bigint[], label?: string) =>
      piece.kind === 'label' && label ? label : formatOperation({ form: alone, values }, label);
  });
  return (values, label) => {
    let text = '';
    for (const piece of pieces) text += typeof piece === 'string' ? piece : piece(values, label);
    return text;
  };
}

/** For each bit of an image, its place in the number that `Coded.bytes` is. */
function placesOfBits(specification: Specification, form: Form): number[] {
  const image = form.image!;
  const size = image.width / 8;
  const numbered = Array.from({ length: size }, (_, byte) => BigInt(byte) << BigInt(8 * byte)).reduce((a, b) => a | b);
  const probe = { ...form, image: { op: 'const', width: image.width, args: [], value: numbered } as const };
  const order = encodeBytes(specification, { form: probe, values: [] });
  return Array.from({ length: image.width }, (_, bit) => 8 * order.indexOf(bit >> 3) + (bit & 7));
}

function bytesWriter(specification: Specification, form: Form): (values: readonly bigint[]) => Uint8Array | number {
  const general = (values: readonly bigint[]): Uint8Array => encodeBytes(specification, { form, values });
  if (sizeOf(form) > 4) return general;
  let fixed = 0;
  const sources = new Map<Term, { from: number; to: number; width: number }[]>();
  placesOfBits(specification, form).forEach((to, bit) => {
    const source = sourceOfBit(form.image!, bit);
    if (typeof source === 'number') return void (fixed |= source << to);
    if (!sources.has(source.term)) sources.set(source.term, []);
    const runs = sources.get(source.term)!;
    const last = runs.at(-1);
    if (last && last.from + last.width === source.bit && last.to + last.width === to) last.width++;
    else runs.push({ from: source.bit, to, width: 1 });
  });
  if ([...sources.values()].flat().some(({ from, width }) => from + width > 32 || width === 32)) return general;
  const parts = [...sources].map(([term, runs]) => ({ read: readerOf(form, term), wide: term.width > 32, runs }));
  return (values) => {
    let bytes = fixed;
    for (const { read, wide, runs } of parts) {
      const bits = Number(wide ? BigInt.asUintN(32, read(values)) : read(values));
      for (const { from, to, width } of runs) bytes |= ((bits >>> from) & ((1 << width) - 1)) << to;
    }
    return bytes;
  };
}

const coders = new WeakMap<Form, Coder>();

export function coderOf(specification: Specification, form: Form): Coder {
  let coder = coders.get(form);
  if (!coder) {
    const [size, text, bytes] = [sizeOf(form), textWriter(form, form.syntax), bytesWriter(specification, form)];
    coder = (values, label): Coded => ({ form, values, size, text: text(values, label), bytes: bytes(values) });
    coders.set(form, coder);
  }
  return coder;
}

export const sizeOfCode = (code: readonly Coded[]): number => code.reduce((sum, { size }) => sum + size, 0);
