/** A program as a memory image, in the text form that Verilog's $readmemh and most loaders take. */
import { bytesToText, textToBytes } from '../../core/utf8.ts';
import { Machine, type Program, type Specification } from '../../isa/index.ts';

const BYTES_PER_LINE = 16;
const DIGITS = textToBytes('0123456789abcdef');
const [BLANK, LINE_END] = textToBytes(' \n');
const machines = new WeakMap<Specification, Machine>();

function hexLines(bytes: Uint8Array): string {
  const text = new Uint8Array(3 * bytes.length);
  for (let at = 0; at < bytes.length; at++) {
    text[3 * at] = DIGITS[bytes[at] >> 4];
    text[3 * at + 1] = DIGITS[bytes[at] & 15];
    text[3 * at + 2] = (at + 1) % BYTES_PER_LINE === 0 || at + 1 === bytes.length ? LINE_END : BLANK;
  }
  return bytesToText(text);
}

/** `@ADDRESS` gives the physical address of the bytes that follow it. */
export function memoryImage(specification: Specification, { segments }: Program): string {
  if (!machines.has(specification)) machines.set(specification, new Machine(specification));
  const lines: string[] = [];
  for (const { address, bytes } of segments) {
    lines.push(`@${(machines.get(specification)!.translate(address) ?? address).toString(16)}\n`);
    lines.push(hexLines(bytes));
  }
  return lines.join('');
}
