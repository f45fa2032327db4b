/** Scalar values as text and back: `'image`, `'value` and the forms of `to_string`. */
import type { PhysicalType, Type } from '../model/index.ts';
import { toLong, type Long } from './arithmetic.ts';

/** The shortest text that reads back to the same value, always with a point. */
function realImage(value: number): string {
  if (!Number.isFinite(value)) return String(value).toLowerCase();
  const [mantissa, exponent] = value.toExponential().split('e');
  const digits = mantissa.includes('.') ? mantissa : `${mantissa}.0`;
  return Number(exponent) === 0 ? digits : `${digits}e${Number(exponent)}`;
}

export function image(type: Type, value: Long): string {
  switch (type.kind) {
    case 'enumeration':
      return type.literals[Number(value)]?.name ?? String(value);
    case 'real':
      return realImage(Number(value));
    case 'physical':
      return `${value} ${type.units[0].name}`;
    default:
      return String(value);
  }
}

/** As `image`, but with no quotes round a character and no backslashes round an extended identifier. */
export function plainImage(type: Type, value: Long): string {
  const text = image(type, value);
  if (type.kind !== 'enumeration' || !/^['\\]/.test(text)) return text;
  return text.startsWith("'") ? text.slice(1, -1) : text.slice(1, -1).replaceAll('\\\\', '\\');
}

export function imageInUnit(type: PhysicalType, value: Long, unitSize: Long): string | undefined {
  const unit = type.units.find(({ size }) => size === BigInt(unitSize));
  if (!unit) return undefined;
  const magnitude = value < 0 ? -BigInt(value) : BigInt(value);
  const places = String(unit.size).length;
  const scaled = (magnitude % unit.size) * 10n ** BigInt(places);
  if (scaled % unit.size !== 0n) return `${generalImage(Number(value) / Number(unit.size), 15)} ${unit.name}`;
  const fraction = String(scaled / unit.size).padStart(places, '0');
  const decimals = `.${fraction}`.replace(/\.?0*$/, '');
  return `${value < 0 ? '-' : ''}${magnitude / unit.size}${decimals} ${unit.name}`;
}

const MAX_PRECISION = 100;

export function fixedImage(value: number, digits: number): string {
  if (digits === 0) return realImage(value);
  if (Math.abs(value) >= 1e21 && Number.isFinite(value)) return `${BigInt(value)}.${'0'.repeat(digits)}`;
  return value.toFixed(Math.min(digits, MAX_PRECISION)) + '0'.repeat(Math.max(0, digits - MAX_PRECISION));
}

const exponentialImage = (value: number, digits: number): string =>
  value.toExponential(digits).replace(/e([-+])(\d)$/, 'e$10$2');

function generalImage(value: number, precision: number): string {
  const significant = Math.max(precision, 1);
  const exponent = Number(value.toExponential(significant - 1).split('e')[1]);
  const plain = exponent >= -4 && exponent < significant;
  const text = plain ? fixedImage(value, significant - exponent) : exponentialImage(value, significant - 1);
  const rounded = plain ? Number(text).toFixed(Math.min(significant - 1 - exponent, MAX_PRECISION)) : text;
  return rounded.includes('.') ? rounded.replace(/\.?0*(?=e|$)/, '') : rounded;
}

/** Follows a C format with one `%e`, `%f` or `%g` in it. */
export function formattedImage(value: number, format: string): string {
  return format.replace(/%([-+ 0#]*)(\d{0,4})(?:\.(\d*))?([efg])/i, (...found: string[]) => {
    const [, flags, width, precision = '6', conversion] = found;
    const digits = Math.min(Number(precision), MAX_PRECISION);
    const magnitude = Math.abs(value);
    const forms: Record<string, () => string> = {
      e: () => exponentialImage(magnitude, digits),
      f: () => (digits === 0 ? magnitude.toFixed(0) : fixedImage(magnitude, digits)),
      g: () => generalImage(magnitude, digits),
    };
    const lower = forms[conversion.toLowerCase()]();
    const body = conversion === conversion.toLowerCase() ? lower : lower.toUpperCase();
    const sign = value < 0 ? '-' : (['+', ' '].find((flag) => flags.includes(flag)) ?? '');
    if (flags.includes('-')) return (sign + body).padEnd(Number(width));
    if (flags.includes('0')) return sign + body.padStart(Number(width) - sign.length, '0');
    return (sign + body).padStart(Number(width));
  });
}

interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
  readonly hasPoint: boolean;
}

const DECIMAL = /^([-+]?)(\d(?:_?\d)*)(?:\.(\d(?:_?\d)*))?(?:e([-+]?\d{1,3}))?$/;
const BASED = /^([-+]?)(\d{1,2})#([\da-f](?:_?[\da-f])*)(?:\.([\da-f](?:_?[\da-f])*))?#(?:e([-+]?\d{1,3}))?$/;

function parseNumber(text: string): Fraction | undefined {
  const decimal = DECIMAL.exec(text);
  const found = decimal ? [text, decimal[1], '10', ...decimal.slice(2)] : BASED.exec(text);
  if (!found) return undefined;
  const [, sign, radix, whole, fraction = '', exponent = '0'] = found;
  const base = BigInt(radix);
  const digits = [...(whole + fraction).replaceAll('_', '')].map((digit) => BigInt(parseInt(digit, 16)));
  if (base < 2n || base > 16n || digits.some((digit) => digit >= base)) return undefined;
  const scale = Number(exponent) - fraction.replaceAll('_', '').length;
  const magnitude = digits.reduce((sum, digit) => sum * base + digit, 0n) * base ** BigInt(Math.max(scale, 0));
  return {
    numerator: sign === '-' ? -magnitude : magnitude,
    denominator: base ** BigInt(Math.max(-scale, 0)),
    hasPoint: fraction !== '',
  };
}

function parsePhysical(type: PhysicalType, text: string): Long | undefined {
  const found = /^(.*?)\s*([a-z]\w*)$/.exec(text);
  const unit = type.units.find(({ name }) => name === found?.[2]);
  const amount = found && parseNumber(/^[-+]?$/.test(found[1]) ? `${found[1]}1` : found[1]);
  if (!unit || !amount) return undefined;
  const half = amount.numerator < 0n ? -amount.denominator : amount.denominator;
  return toLong((2n * amount.numerator * unit.size + half) / (2n * amount.denominator));
}

/** Undefined when the text is no literal of the type. The range is left to the caller. */
export function parseValue(type: Type, written: string): Long | undefined {
  const trimmed = written.trim();
  const text = /^['\\]/.test(trimmed) ? trimmed : trimmed.toLowerCase();
  if (type.kind === 'enumeration') return type.literals.find(({ name }) => name === text)?.position;
  if (type.kind === 'physical') return parsePhysical(type, text);
  const number = parseNumber(text);
  if (!number) return undefined;
  if (type.kind === 'real') {
    return DECIMAL.test(text)
      ? Number(text.replaceAll('_', ''))
      : Number(number.numerator) / Number(number.denominator);
  }
  return number.hasPoint || number.denominator !== 1n ? undefined : toLong(number.numerator);
}
