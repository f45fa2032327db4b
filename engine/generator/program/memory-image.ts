/** A program as a memory image, in the text form that Verilog's $readmemh and most loaders take. */
import { Machine, type Program, type Specification } from '../../isa/index.ts';

const BYTES_PER_LINE = 16;
const DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const machines = new WeakMap<Specification, Machine>();

/** `@ADDRESS` gives the physical address of the bytes that follow it. */
export function memoryImage(specification: Specification, { segments }: Program): string {
  if (!machines.has(specification)) machines.set(specification, new Machine(specification));
  const lines: string[] = [];
  for (const { address, bytes } of segments) {
    lines.push(`@${(machines.get(specification)!.translate(address) ?? address).toString(16)}`);
    for (let start = 0; start < bytes.length; start += BYTES_PER_LINE) {
      let line = DIGITS[bytes[start]];
      for (let at = start + 1; at < start + BYTES_PER_LINE && at < bytes.length; at++) line += ` ${DIGITS[bytes[at]]}`;
      lines.push(line);
    }
  }
  return `${lines.join('\n')}\n`;
}
