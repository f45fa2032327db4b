/** IEEE 754 binary arithmetic on bit patterns, exact in every rounding mode, with flags. */

export interface FloatFormat {
  readonly fraction: number;
  readonly exponent: number;
}

export interface FloatOperation {
  readonly name:
    'add' | 'sub' | 'mul' | 'div' | 'sqrt' | 'round' | 'convert' | 'fromInt' | 'fromCard' | 'toInt' | 'toCard';
  /** Absent on the side that is an integer. */
  readonly from?: FloatFormat;
  readonly to?: FloatFormat;
}

export const FLAG_COUNT = 5;
const [INEXACT, UNDERFLOW, OVERFLOW, DIVIDE_BY_ZERO, INVALID] = [1, 2, 4, 8, 16];
const [UP, DOWN, TOWARD_ZERO, NEAREST_AWAY] = [1, 2, 3, 4];
/** Quotients and roots get this many extra bits, the last of which stands for any remainder. */
const GUARD_BITS = 256;

/** A finite number is `digits * 2 ** scale`. */
interface Real {
  readonly kind: 'finite' | 'infinite' | 'quiet' | 'signalling';
  readonly negative: boolean;
  readonly digits: bigint;
  readonly scale: number;
}

type Result = readonly [bits: bigint, flags: number];

const finite = (negative: boolean, digits: bigint, scale: number): Real => ({
  kind: 'finite',
  negative,
  digits,
  scale,
});
const isZero = (real: Real): boolean => real.kind === 'finite' && real.digits === 0n;
const biasOf = (format: FloatFormat): number => 2 ** (format.exponent - 1) - 1;
const signBit = (format: FloatFormat, negative: boolean): bigint =>
  negative ? 1n << BigInt(format.fraction + format.exponent) : 0n;
const infinity = (format: FloatFormat, negative: boolean): bigint =>
  signBit(format, negative) | (BigInt(2 ** format.exponent - 1) << BigInt(format.fraction));
const quietNan = (format: FloatFormat): bigint => infinity(format, false) | (1n << BigInt(format.fraction - 1));

function unpack(format: FloatFormat, bits: bigint): Real {
  const negative = bits >= signBit(format, true);
  const fraction = BigInt.asUintN(format.fraction, bits);
  const exponent = Number(BigInt.asUintN(format.exponent, bits >> BigInt(format.fraction)));
  if (exponent === 2 ** format.exponent - 1) {
    const kind = fraction === 0n ? 'infinite' : fraction >> BigInt(format.fraction - 1) ? 'quiet' : 'signalling';
    return { kind, negative, digits: 0n, scale: 0 };
  }
  const digits = exponent === 0 ? fraction : fraction | (1n << BigInt(format.fraction));
  return finite(negative, digits, Math.max(exponent, 1) - biasOf(format) - format.fraction);
}

/** The magnitude as a whole multiple of `2 ** scale`. */
function roundAt({ negative, digits, scale: own }: Real, scale: number, mode: number): Result {
  if (scale <= own) return [digits << BigInt(own - scale), 0];
  const dropped = BigInt(scale - own);
  const kept = digits >> dropped;
  const rest = digits - (kept << dropped);
  if (rest === 0n) return [kept, 0];
  const half = 1n << (dropped - 1n);
  const directed = mode === UP || mode === DOWN || mode === TOWARD_ZERO;
  const away = directed
    ? mode === (negative ? DOWN : UP)
    : rest > half || (rest === half && (mode === NEAREST_AWAY || (kept & 1n) === 1n));
  return [away ? kept + 1n : kept, INEXACT];
}

function pack(format: FloatFormat, real: Real, mode: number): Result {
  const sign = signBit(format, real.negative);
  if (real.kind === 'infinite') return [infinity(format, real.negative), 0];
  if (real.digits === 0n) return [sign, 0];
  const leastScale = 1 - biasOf(format) - format.fraction;
  const ideal = real.digits.toString(2).length + real.scale - 1 - format.fraction;
  const scale = Math.max(ideal, leastScale);
  const [digits, inexact] = roundAt(real, scale, mode);
  const magnitude = (BigInt(scale - leastScale) << BigInt(format.fraction)) + digits;
  if (magnitude >= infinity(format, false)) {
    const stopsShort = mode === TOWARD_ZERO || mode === (real.negative ? UP : DOWN);
    return [infinity(format, real.negative) - (stopsShort ? 1n : 0n), OVERFLOW | INEXACT];
  }
  // Tininess is detected after rounding.
  const carried = ideal === leastScale - 1 && roundAt(real, ideal, mode)[0] >> BigInt(format.fraction + 1) > 0n;
  return [sign | magnitude, inexact && ideal < leastScale && !carried ? UNDERFLOW | INEXACT : inexact];
}

function sum(a: Real, b: Real, mode: number): Real | undefined {
  if (a.kind === 'infinite') return b.kind === 'infinite' && a.negative !== b.negative ? undefined : a;
  if (b.kind === 'infinite') return b;
  const scale = Math.min(a.scale, b.scale);
  const aligned = (real: Real): bigint => (real.negative ? -real.digits : real.digits) << BigInt(real.scale - scale);
  const total = aligned(a) + aligned(b);
  if (total === 0n) return finite(a.negative === b.negative ? a.negative : mode === DOWN, 0n, 0);
  return finite(total < 0n, total < 0n ? -total : total, scale);
}

function product(a: Real, b: Real): Real | undefined {
  const negative = a.negative !== b.negative;
  if (a.kind === 'finite' && b.kind === 'finite') return finite(negative, a.digits * b.digits, a.scale + b.scale);
  return isZero(a) || isZero(b) ? undefined : { ...a, kind: 'infinite', negative };
}

function quotient(a: Real, b: Real): Real | undefined {
  const negative = a.negative !== b.negative;
  if (b.kind === 'infinite') return a.kind === 'infinite' ? undefined : finite(negative, 0n, 0);
  if (a.kind === 'infinite' || isZero(b)) return isZero(a) ? undefined : { ...a, kind: 'infinite', negative };
  const wide = a.digits << BigInt(GUARD_BITS);
  return finite(negative, (wide / b.digits) | (wide % b.digits ? 1n : 0n), a.scale - b.scale - GUARD_BITS);
}

function squareRoot(a: Real): Real | undefined {
  if (isZero(a)) return a;
  if (a.negative) return undefined;
  if (a.kind === 'infinite') return a;
  const shift = GUARD_BITS + (a.scale & 1);
  const wide = a.digits << BigInt(shift);
  let root = 1n << BigInt((wide.toString(2).length + 1) >> 1);
  for (let next = (root + wide / root) >> 1n; next < root; next = (root + wide / root) >> 1n) root = next;
  return finite(false, root | (root * root === wide ? 0n : 1n), (a.scale - shift) / 2);
}

/** What does not fit saturates, and a NaN gives the greatest value. */
function toInteger(a: Real, width: number, signed: boolean, mode: number): Result {
  const most = (1n << BigInt(signed ? width - 1 : width)) - 1n;
  const least = signed ? -most - 1n : 0n;
  const [magnitude, inexact] = roundAt(a, 0, mode);
  const value = a.negative ? -magnitude : magnitude;
  if (a.kind === 'finite' && value >= least && value <= most) return [BigInt.asUintN(width, value), inexact];
  const low = a.negative && (a.kind === 'finite' || a.kind === 'infinite');
  return [BigInt.asUintN(width, low ? least : most), INVALID];
}

function compute({ name, from, to }: FloatOperation, inputs: bigint[], widths: [number, number], mode: number): Result {
  if (!from) {
    const value = name === 'fromInt' ? BigInt.asIntN(widths[0], inputs[0]) : inputs[0];
    return pack(to!, finite(value < 0n, value < 0n ? -value : value, 0), mode);
  }
  const reals = inputs.map((bits) => unpack(from, bits));
  const [a, b] = reals;
  if (!to) return toInteger(a, widths[1], name === 'toInt', mode);
  if (reals.some(({ kind }) => kind === 'signalling')) return [quietNan(to), INVALID];
  if (reals.some(({ kind }) => kind === 'quiet')) return [quietNan(to), 0];
  if (name === 'round' && a.kind === 'finite') {
    const [whole, inexact] = roundAt(a, 0, mode);
    return [pack(to, finite(a.negative, whole, 0), mode)[0], inexact];
  }
  let exact: Real | undefined = a;
  if (name === 'add' || name === 'sub') exact = sum(a, { ...b, negative: b.negative !== (name === 'sub') }, mode);
  else if (name === 'mul') exact = product(a, b);
  else if (name === 'div') exact = quotient(a, b);
  else if (name === 'sqrt') exact = squareRoot(a);
  if (!exact) return [quietNan(to), INVALID];
  const [bits, flags] = pack(to, exact, mode);
  return [bits, name === 'div' && a.kind === 'finite' && isZero(b) ? DIVIDE_BY_ZERO : flags];
}

/** `args` are the rounding mode and the inputs. The flags come back above the `resultWidth` bits of the result. */
export function applyFloat(
  operation: FloatOperation,
  [mode, ...inputs]: readonly bigint[],
  inputWidth: number,
  resultWidth: number,
): bigint {
  const [bits, flags] = compute(operation, inputs, [inputWidth, resultWidth], Number(mode));
  return (BigInt(flags) << BigInt(resultWidth)) | bits;
}
