/** Stored values as people read and type them. */
import type { StoredValue } from './entries.ts';
import type { TraceType, TraceValue } from './writer.ts';

export const RADIXES = ['hex', 'unsigned', 'signed', 'binary', 'octal', 'ascii'] as const;
export type Radix = (typeof RADIXES)[number];

export const LOGIC_CHARACTERS = 'UX01ZWLH-';
const DIGIT_BITS = { binary: 1, octal: 3, hex: 4, ascii: 8 } as const;

export function storedValue(value: TraceValue): StoredValue {
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** 0 for anything but a vector. */
export function vectorWidth(type: TraceType): number {
  return type.kind === 'vector' ? Math.abs(type.left - type.right) + 1 : 0;
}

export function signedValue(unsigned: number, width: number): number {
  return (unsigned << (32 - width)) >> (32 - width);
}

export function isUnknown(type: TraceType, value: StoredValue): boolean {
  if (typeof value === 'string') return type.kind === 'vector' && /[UXW]/.test(value);
  return type.kind === 'logic' && (value <= 1 || value === 5);
}

export function defaultRadix(type: TraceType): Radix {
  if (type.kind === 'vector') return type.signed ? 'signed' : 'hex';
  return 'signed';
}

/** `boolean` and `bit`, whose positions read as 0 and 1. */
export function isTwoValued(type: TraceType): boolean {
  return (
    type.kind === 'enumeration' && type.literals.length === 2 && /^(false,true|'0','1')$/i.test(type.literals.join())
  );
}

export function hasMagnitude(type: TraceType): boolean {
  return type.kind === 'vector' || type.kind === 'integer' || type.kind === 'real';
}

export function hasRadix(type: TraceType): boolean {
  return type.kind === 'vector' || (type.kind === 'integer' && type.unit === undefined);
}

/** The elements of a vector or the bits of an integer, leftmost first. */
export function bitsOf(type: TraceType, value: StoredValue): string {
  if (type.kind === 'integer') return BigInt.asUintN(type.bits, BigInt(value)).toString(2);
  return typeof value === 'string' ? value : value.toString(2).padStart(vectorWidth(type), '0');
}

function strengthened(bits: string): string {
  return bits.replaceAll('L', '0').replaceAll('H', '1');
}

/** As `bitsOf`, at the full width of the type and with weak levels made strong. */
export function wordBits(type: TraceType, value: StoredValue): string {
  return strengthened(bitsOf(type, value)).padStart(type.kind === 'integer' ? type.bits : 0, '0');
}

/** The letter for bits that are not all 0 or 1: theirs when they agree, and otherwise X. */
function metavalueOf(bits: string): string | undefined {
  if (/^[01]*$/.test(bits)) return undefined;
  return bits === bits[0].repeat(bits.length) ? bits[0] : 'X';
}

function digitsOf(bits: string, size: number): string {
  let text = '';
  for (let end = bits.length; end > 0; end -= size) {
    const group = bits.slice(Math.max(0, end - size), end);
    const code = parseInt(group, 2);
    const digit =
      size < 8 ? code.toString(16).toUpperCase() : code >= 32 && code < 127 ? String.fromCharCode(code) : '·';
    text = (metavalueOf(group) ?? digit) + text;
  }
  return text;
}

function formatBits(type: TraceType, value: StoredValue, radix: Radix): string {
  if (radix === 'binary') return bitsOf(type, value);
  const bits = strengthened(bitsOf(type, value));
  if (radix !== 'signed' && radix !== 'unsigned') return digitsOf(bits, DIGIT_BITS[radix]);
  const metavalue = metavalueOf(bits);
  if (metavalue) return metavalue;
  const unsigned = BigInt(`0b0${bits}`);
  return String(radix === 'signed' ? BigInt.asIntN(bits.length, unsigned) : unsigned);
}

export function formatValue(type: TraceType, value: StoredValue, radix = defaultRadix(type)): string {
  switch (type.kind) {
    case 'logic':
      return LOGIC_CHARACTERS[value as number];
    case 'enumeration':
      return type.literals[value as number];
    case 'vector':
      return formatBits(type, value, radix);
    case 'integer':
      if (type.unit !== undefined) return `${value} ${type.unit}`;
      return radix === 'signed' ? String(value) : formatBits(type, value, radix);
    case 'real':
    case 'text':
      return String(value);
  }
}

/** The value as a height for an analog view; NaN where it has none. */
export function magnitudeOf(type: TraceType, value: StoredValue, radix: Radix): number {
  if (type.kind !== 'vector') return Number(value);
  if (typeof value === 'string') return Number(formatBits(type, value, radix === 'signed' ? radix : 'unsigned'));
  return radix === 'signed' ? signedValue(value, vectorWidth(type)) : value;
}

/** Whether a value shows as the typed text, whatever its letter case, leading zeros, quotes and underscores. */
export function valueMatcher(type: TraceType, radix: Radix, typed: string): (value: StoredValue) => boolean {
  const numeric = hasRadix(type) && radix !== 'ascii';
  function normal(text: string): string {
    const bare = text
      .trim()
      .replace(/^(['"])(.*)\1$/, '$2')
      .toLowerCase();
    if (!numeric) return bare;
    return bare
      .replaceAll('_', '')
      .replace(/^0+(?=.)/, '')
      .replace(/^([uxzw])\1+$/, '$1');
  }
  const wanted = normal(radix === 'hex' && numeric ? typed.replace(/^\s*0x(?=.)/i, '') : typed);
  const shows = (value: StoredValue): boolean => normal(formatValue(type, value, radix)) === wanted;
  if (!numeric) return shows;

  // Formatting every value of a long trace is slow, so plain numbers are compared as numbers.
  const base = { binary: 2, octal: 8, hex: 16, signed: 10, unsigned: 10 }[radix];
  const number = parseInt(wanted, base);
  const size = 2 ** (type.kind === 'integer' ? type.bits : vectorWidth(type));
  return (value) =>
    (typeof value === 'string' || size > 2 ** 32 || value === number || Math.abs(value - number) === size) &&
    shows(value);
}
