/** Values as people type them, for forcing a signal or waiting for it. */
import { defaultRadix, isTwoValued, LOGIC_CHARACTERS, vectorWidth, type Radix } from './values.ts';
import type { TraceType, TraceValue } from './writer.ts';

const NUMBERS: Record<Exclude<Radix, 'ascii'>, readonly [prefix: string, digits: RegExp]> = {
  binary: ['0b', /^[01]+$/],
  octal: ['0o', /^[0-7]+$/],
  hex: ['0x', /^[\da-f]+$/i],
  unsigned: ['', /^\d+$/],
  signed: ['', /^-?\d+$/],
};

function parseNumber(text: string, radix: Radix): bigint | undefined {
  if (radix === 'ascii') {
    const codes = [...text].map((character) => character.codePointAt(0)!);
    return codes.length > 0 && codes.every((code) => code < 256)
      ? codes.reduce((all, code) => all * 256n + BigInt(code), 0n)
      : undefined;
  }
  if (/^0x/i.test(text)) return parseNumber(text.slice(2), 'hex');
  const [prefix, pattern] = NUMBERS[radix];
  const digits = text.replaceAll('_', '');
  return pattern.test(digits) ? BigInt(prefix + digits) : undefined;
}

/** The number as `width` bits, where it fits them. */
function fitted(number: bigint | undefined, width: number, radix: Radix): bigint | undefined {
  if (number === undefined) return undefined;
  return (radix === 'signed' ? BigInt.asIntN : BigInt.asUintN)(width, number) === number
    ? BigInt.asUintN(width, number)
    : undefined;
}

function parseVector(text: string, width: number, radix: Radix): TraceValue | undefined {
  const bits = fitted(parseNumber(text, radix), width, radix);
  if (bits !== undefined) return width <= 32 ? Number(bits) : bits.toString(2).padStart(width, '0');
  const letters = text.toUpperCase();
  if (/^([UXZWLH-])\1*$/.test(letters)) return letters[0].repeat(width);
  return letters.length === width && /^[01]*[UXZWLH-][01UXZWLH-]*$/.test(letters) ? letters : undefined;
}

/** Undefined where the text is no value of the type. A vector may also be given letter by letter, or as one letter. */
export function parseValue(type: TraceType, typed: string, radix = defaultRadix(type)): TraceValue | undefined {
  const text = typed.trim().replace(/^(['"])(.*)\1$/, '$2');
  const position = (index: number): number | undefined => (index < 0 ? undefined : index);
  switch (type.kind) {
    case 'logic':
      return text.length === 1 ? position(LOGIC_CHARACTERS.indexOf(text.toUpperCase())) : undefined;
    case 'enumeration':
      if (isTwoValued(type) && /^[01]$/.test(text)) return Number(text);
      return position(type.literals.indexOf(text)) ?? position(type.literals.indexOf(text.toLowerCase()));
    case 'vector':
      return parseVector(text, vectorWidth(type), radix);
    case 'integer': {
      const bare = type.unit && text.endsWith(type.unit) ? text.slice(0, -type.unit.length).trim() : text;
      const bits = fitted(parseNumber(bare, radix), type.bits, radix);
      return bits === undefined
        ? undefined
        : type.bits === 32
          ? Number(BigInt.asIntN(32, bits))
          : BigInt.asIntN(64, bits);
    }
    case 'real':
      return text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
    case 'text':
      return text;
  }
}
