/** Arithmetic that does not fit a line of generated code: 64-bit values, powers and wide vectors. */
import type { Raise } from './fault.ts';
import { lowLanes } from './logic.ts';
import { CELL, type Memory } from './memory.ts';
import { runMessages } from './messages.ts';

/** A 64-bit integer or physical value: a number whenever it is a safe integer, so that `===` and `<` are exact. */
export type Long = number | bigint;

const SAFE = Number.MAX_SAFE_INTEGER;
const WORD = 2 ** 32;
const SAFE_HIGH_WORD = 2 ** 21;

export const toLong = (value: bigint): Long => (value >= -SAFE && value <= SAFE ? Number(value) : value);
export const lowWord = (value: Long): number =>
  typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
export const highWord = (value: Long): number =>
  typeof value === 'number' ? Math.floor(value / WORD) | 0 : Number(value >> 32n);

export function joinLong(low: number, high: number): Long {
  if (high > -SAFE_HIGH_WORD && high < SAFE_HIGH_WORD) return high * WORD + (low >>> 0);
  return toLong((BigInt(high) << 32n) + BigInt(low >>> 0));
}

/** Halves go away from zero. */
export const roundReal = (value: number): number => (value < 0 ? -Math.round(-value) : Math.round(value)) + 0;

type LongOperation = (a: Long, b: Long, site: number) => Long;

export interface ArithmeticOperations {
  joinLong: typeof joinLong;
  roundReal: typeof roundReal;
  lowWord: typeof lowWord;
  highWord: typeof highWord;
  addLong: LongOperation;
  subtractLong: LongOperation;
  multiplyLong: LongOperation;
  divideLong: LongOperation;
  remLong: LongOperation;
  modLong: LongOperation;
  powerLong: LongOperation;
  realToLong(value: number, site: number): Long;
  /** The upper word of the product of two unsigned words. */
  multiplyHigh(a: number, b: number): number;
  /** The product, cut to `width`, of two vectors of that width with no metavalues. */
  multiplyPacked(to: number, a: number, b: number, width: number): void;
  /** `kind` is a position in `DIVISIONS`. All three vectors have the same width, and the divisor is not zero. */
  dividePacked(kind: number, signed: number, to: number, a: number, b: number, width: number): void;
}

export const DIVISIONS = ['/', 'rem', 'mod'] as const;

function multiplyHigh(a: number, b: number): number {
  const low = Math.imul(a, b) >>> 0;
  // The double product is off by far less than 2^31, so rounding recovers the upper word exactly.
  return Math.round(((a >>> 0) * (b >>> 0) - low) / WORD) | 0;
}

const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;

export function createArithmetic(memory: Memory, raise: Raise): ArithmeticOperations {
  const M = memory.words;

  function narrow(value: bigint, site: number): Long {
    return BigInt.asIntN(64, value) === value ? toLong(value) : raise(site, runMessages.overflow());
  }

  function addLong(a: Long, b: Long, site: number): Long {
    if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= SAFE) return a + b;
    return narrow(BigInt(a) + BigInt(b), site);
  }

  function subtractLong(a: Long, b: Long, site: number): Long {
    if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= SAFE) return a - b;
    return narrow(BigInt(a) - BigInt(b), site);
  }

  function multiplyLong(a: Long, b: Long, site: number): Long {
    if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= SAFE) return a * b + 0;
    return narrow(BigInt(a) * BigInt(b), site);
  }

  function remLong(a: Long, b: Long, site: number): Long {
    if (b === 0) raise(site, runMessages.divisionByZero());
    return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : toLong(BigInt(a) % BigInt(b));
  }

  function divideLong(a: Long, b: Long, site: number): Long {
    if (b === 0) raise(site, runMessages.divisionByZero());
    return typeof a === 'number' && typeof b === 'number' ? (a - (a % b)) / b + 0 : narrow(BigInt(a) / BigInt(b), site);
  }

  function modLong(a: Long, b: Long, site: number): Long {
    const remainder = remLong(a, b, site);
    return remainder !== 0 && remainder < 0 !== b < 0 ? addLong(remainder, b, site) : remainder;
  }

  function powerLong(base: Long, exponent: Long, site: number): Long {
    if (exponent < 0) raise(site, runMessages.negativeExponent(Number(exponent)));
    let result: Long = 1;
    let square = base;
    for (let rest = Number(exponent); rest > 0; rest = Math.floor(rest / 2)) {
      if (rest % 2 === 1) result = multiplyLong(result, square, site);
      if (rest > 1) square = multiplyLong(square, square, site);
    }
    return result;
  }

  function realToLong(value: number, site: number): Long {
    const rounded = roundReal(value);
    if (Math.abs(rounded) <= SAFE) return rounded;
    return Number.isFinite(rounded) ? narrow(BigInt(rounded), site) : raise(site, runMessages.overflow());
  }

  function multiplyPacked(to: number, a: number, b: number, width: number): void {
    const words = ((width + 31) >> 5) * CELL;
    for (let i = 0; i < words; i++) M[to + i] = 0;
    for (let i = 0; i < words; i += CELL) {
      const factor = M[a + i];
      if (factor === 0) continue;
      let carry = 0;
      for (let j = 0; i + j < words; j += CELL) {
        const sum = (M[to + i + j] >>> 0) + (Math.imul(factor, M[b + j]) >>> 0) + carry;
        M[to + i + j] = sum;
        carry = (multiplyHigh(factor, M[b + j]) >>> 0) + Math.floor(sum / WORD);
      }
    }
    M[to + words - CELL] &= lowLanes(((width - 1) & 31) + 1);
  }

  function readBig(address: number, width: number, signed: number): bigint {
    let value = 0n;
    for (let limb = (width - 1) >> 5; limb >= 0; limb--)
      value = (value << 32n) | BigInt(M[address + limb * CELL] >>> 0);
    return signed ? BigInt.asIntN(width, value) : value;
  }

  function dividePacked(kind: number, signed: number, to: number, a: number, b: number, width: number): void {
    const left = readBig(a, width, signed);
    const right = readBig(b, width, signed);
    const operator = DIVISIONS[kind];
    const exact = operator === '/' ? left / right : operator === 'rem' ? left % right : modulo(left, right);
    let rest = BigInt.asUintN(width, exact);
    for (let cell = to; cell < to + ((width + 31) >> 5) * CELL; cell += CELL, rest >>= 32n) {
      M[cell] = lowWord(rest);
      M[cell + 1] = 0;
    }
  }

  return {
    joinLong,
    roundReal,
    lowWord,
    highWord,
    addLong,
    subtractLong,
    multiplyLong,
    divideLong,
    remLong,
    modLong,
    powerLong,
    realToLong,
    multiplyHigh,
    multiplyPacked,
    dividePacked,
  };
}
