/** The values of numbers and bit strings. Each function gives a message in place of a value that is ill-formed. */
import type { Message } from '../../core/diagnostic.ts';
import { syntaxMessages as say } from './messages.ts';

const MAX_BIT_STRING_LENGTH = 1 << 20;
const MAX_INTEGER_EXPONENT = 64;
const MAX_DIGITS = 2000;
const DECIMAL = /^(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/;
const BASED = /^(\d+)([#:])([0-9a-z]+)(?:\.([0-9a-z]+))?\2(?:e([+-]?\d+))?$/;

function hasStrayUnderscore(text: string): boolean {
  return /(?<![0-9a-z])_|_(?![0-9a-z])/i.test(text);
}

/** An integer as a bigint, a real as a number. */
export function numberValue(written: string): bigint | number | Message {
  if (hasStrayUnderscore(written) || /^[\d_.]*(_e|e_)/i.test(written)) return say.misplacedUnderscore();
  if (written.length > MAX_DIGITS) return say.numberTooLarge();
  const text = written.replaceAll('_', '').toLowerCase();
  const decimal = DECIMAL.exec(text);
  if (decimal) return decimal[2] ? finite(Number(text)) : scaledInteger(BigInt(decimal[1]), 10, decimal[3]);

  const based = BASED.exec(text);
  if (!based) return say.badNumber();
  const [, baseText, , whole, fraction = '', exponent] = based;
  const base = Number(baseText);
  if (base < 2 || base > 16) return say.badBase();
  let digits = 0n;
  for (const digit of whole + fraction) {
    const value = parseInt(digit, 36);
    if (value >= base) return say.badDigit(digit, base);
    digits = digits * BigInt(base) + BigInt(value);
  }
  if (!fraction) return scaledInteger(digits, base, exponent);
  const scale = Number(exponent ?? 0) - fraction.length;
  return finite(scale < 0 ? Number(digits) / base ** -scale : Number(digits) * base ** scale);
}

function finite(value: number): number | Message {
  return Number.isFinite(value) ? value : say.numberTooLarge();
}

function scaledInteger(digits: bigint, base: number, exponent = '0'): bigint | Message {
  if (exponent.startsWith('-')) return say.negativeExponent();
  if (digits === 0n) return digits;
  if (Number(exponent) > MAX_INTEGER_EXPONENT) return say.numberTooLarge();
  return digits * BigInt(base) ** BigInt(Number(exponent));
}

export interface BitString {
  readonly length?: number;
  /** In lower case: `b`, `o`, `x`, `d`, or one of the first three after `u` or `s`. */
  readonly specifier: string;
  readonly digits: string;
}

/** The string that a bit string stands for. `extended` allows characters other than digits, as VHDL-2008 does. */
export function bitStringValue({ length, specifier, digits }: BitString, extended: boolean): string | Message {
  if (/^_|__|_$/.test(digits)) return say.misplacedUnderscore();
  if ((length ?? 0) > MAX_BIT_STRING_LENGTH) return say.bitStringTooLong(MAX_BIT_STRING_LENGTH);
  const plain = digits.replaceAll('_', '');
  const bits = specifier === 'd' ? decimalBits(plain) : expandDigits(plain, specifier, extended);
  if (typeof bits !== 'string' || length === undefined) return bits;

  const signed = specifier.startsWith('s');
  if (length >= bits.length) {
    if (signed && bits === '' && length > 0) return say.emptySignedBitString();
    return bits.padStart(length, signed ? bits[0] : '0');
  }
  const dropped = bits.length - length;
  const padding = signed ? (bits[dropped] ?? '0') : '0';
  return bits.startsWith(padding.repeat(dropped)) ? bits.slice(dropped) : say.bitStringTruncated(length);
}

function decimalBits(digits: string): string | Message {
  const stray = /\D/.exec(digits);
  if (stray) return say.badDigit(stray[0], 10);
  if (digits.length > MAX_DIGITS) return say.numberTooLarge();
  return digits === '' ? '' : BigInt(digits).toString(2);
}

function expandDigits(digits: string, specifier: string, extended: boolean): string | Message {
  const width = specifier.endsWith('b') ? 1 : specifier.endsWith('o') ? 3 : 4;
  const base = 2 ** width;
  let bits = '';
  for (const digit of digits) {
    const value = parseInt(digit, 16);
    if (value < base) bits += value.toString(2).padStart(width, '0');
    else if (extended && !/\d/.test(digit)) bits += digit.repeat(width);
    else return say.badDigit(digit, base);
  }
  return bits;
}
