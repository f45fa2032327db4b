/** How names and values are spelt in VCD, and in FST, which follows it. */
import { vectorWidth } from './values.ts';
import type { TraceType, TraceValue, TraceVariable } from './writer.ts';

/** The number of bits of a logic, vector or integer; 0 for the others. */
export function bitWidth(type: TraceType): number {
  if (type.kind === 'integer') return type.bits;
  return type.kind === 'logic' ? 1 : vectorWidth(type);
}

const SHORT_BITS = Array.from({ length: 256 }, (_, byte) => byte.toString(2));
export const BYTE_BITS = SHORT_BITS.map((bits) => bits.padStart(8, '0'));

/** Several times as fast as `toString(2)`. */
function wordBits(word: number): string {
  return word < 256 ? SHORT_BITS[word] : wordBits(word >>> 8) + BYTE_BITS[word & 255];
}

/** The bits of a vector or, in two's complement, of an integer. Leading zeros of a number are left out. */
export function significantBits(value: TraceValue, width: number): string {
  if (typeof value === 'string') return value;
  if (width <= 32) return wordBits(Number(value) >>> 0);
  return BigInt.asUintN(width, BigInt(value)).toString(2);
}

/** One word that no reader takes for a keyword. */
export function safeName(name: string): string {
  return name.replace(/[\s\p{Cc}]|^\$|^$/gu, '_');
}

export function variableName({ name, type }: TraceVariable): string {
  return type.kind === 'vector' ? `${safeName(name)}[${type.left}:${type.right}]` : safeName(name);
}
