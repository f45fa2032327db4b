/** Code for vectors read as numbers, on 32-bit words. Metavalues are the concern of the caller. */
import { DIVISIONS } from '../../runtime/arithmetic.ts';
import { LOGIC_X } from '../../runtime/logic.ts';
import { CELL } from '../../runtime/memory.ts';
import { buildBits, limbLanes, limbWidth } from '../bits.ts';
import type { Code } from '../code.ts';
import {
  add,
  bitAnd,
  bitNot,
  both,
  choose,
  compare,
  either,
  isKnown,
  js,
  not,
  shiftLeft,
  shiftRightSigned,
  tabulate,
} from '../operand.ts';
import type { Relation, Test, Word } from '../operand.ts';
import { limbCount } from '../shape.ts';
import { wordOf, type Bits, type Scalar } from '../value.ts';

export interface Numeric {
  readonly width: number;
  readonly signed: boolean;
  /** From the least significant. The last is extended to 32 bits, with its sign if it has one. */
  readonly words: readonly Word[];
}

const EXACT_DOUBLE_BITS = 53;
const WORD_RANGE = 2 ** 32;

function extendWord(code: Code, word: Word, width: number, signed: boolean): Word {
  const spare = 32 - width;
  return code.pin(signed ? shiftRightSigned(shiftLeft(word, spare), spare) : bitAnd(word, limbLanes(width, 0)));
}

export function fromBits(code: Code, { width, limbs }: Bits, signed: boolean): Numeric {
  const last = limbs.length - 1;
  return {
    width,
    signed,
    words: limbs.map(({ v }, i) => (signed && i === last ? extendWord(code, v, limbWidth(width, i), true) : v)),
  };
}

export function fromInteger(code: Code, value: Scalar): Numeric {
  const signed = value.low < 0;
  const magnitude = Math.min(Math.max(value.high, -value.low - 1, 1), 2 ** 31 - 1);
  return { width: 32 - Math.clz32(magnitude) + Number(signed), signed, words: [code.pin(wordOf(value))] };
}

/** The first `count` words of a number that goes on for ever. */
export function wordsOfNumber(code: Code, { words, signed }: Numeric, count: number): Word[] {
  if (count <= words.length) return words.slice(0, count);
  const fill = signed ? code.pin(shiftRightSigned(words[words.length - 1], 31)) : 0;
  return [...words, ...tabulate(count - words.length, () => fill)];
}

/** The number that its low `width` bits stand for. */
export function truncate(code: Code, number: Numeric, width: number, signed: boolean): Numeric {
  const fits = number.signed === signed ? number.width <= width : signed && number.width < width;
  if (fits) return number;
  const words = wordsOfNumber(code, number, limbCount(width));
  const last = words.length - 1;
  return { width, signed, words: words.with(last, extendWord(code, words[last], limbWidth(width, last), signed)) };
}

/** A vector of the low `width` bits of some words, or of 'X' throughout when `isUnknown` holds. */
export function toBits(code: Code, words: readonly Word[], width: number, isUnknown: Test = false): Bits {
  const unknown = code.pin(isUnknown);
  return buildBits(width, (limb) => {
    const lanes = limbLanes(width, limb);
    const allX = unknown === false ? 0 : code.runtime.operations.spreadPlanes(LOGIC_X, lanes);
    return { v: code.pin(choose(unknown, 0, bitAnd(words[limb], lanes))), m: code.pin(choose(unknown, allX, 0)) };
  });
}

const sumOf = (...terms: Word[]): Word => {
  const sum = terms.reduce(add);
  return isKnown(sum) ? sum | 0 : `(${sum} | 0)`;
};

export function addNumbers(code: Code, a: Numeric, b: Numeric, width: number, subtracts: boolean): Word[] {
  const count = limbCount(width);
  const [left, right] = [a, b].map((number) => wordsOfNumber(code, number, count));
  let carry: Word = Number(subtracts);
  return left.map((x, i) => {
    const y = subtracts ? code.pin(bitNot(right[i])) : right[i];
    const sum = code.pin(sumOf(x, y, carry));
    if (i === count - 1) return sum;
    const isFolded = isKnown(x) && isKnown(y) && isKnown(sum);
    carry = isFolded
      ? ((x & y) | ((x | y) & ~sum)) >>> 31
      : code.pin(js`((${x} & ${y} | (${x} | ${y}) & ~${sum}) >>> 31)`);
    return sum;
  });
}

/** The value of a number of at most 32 bits, as a JavaScript number. */
function valueOf({ words: [word], signed, width }: Numeric): Word {
  if (signed || width < 32) return word;
  return isKnown(word) ? word >>> 0 : js`(${word} >>> 0)`;
}

function viaMemory(
  code: Code,
  a: Numeric,
  b: Numeric,
  width: number,
  emit: (to: Word, a: Word, b: Word) => void,
): Word[] {
  const count = limbCount(width);
  const [left, right] = [a, b].map((number) => {
    const address = code.pin(code.allocate(count * CELL));
    wordsOfNumber(code, number, count).forEach((word, i) => code.store(add(address, i * CELL), word));
    return address;
  });
  const result = code.pin(code.allocate(count * CELL));
  emit(result, left, right);
  return tabulate(count, (i) => code.pin(code.load(add(result, i * CELL))));
}

export function multiplyNumbers(code: Code, a: Numeric, b: Numeric, width: number): Word[] {
  if (width > 32 && (a.width > 32 || b.width > 32)) {
    return viaMemory(code, a, b, width, (to, left, right) => code.call('multiplyPacked', to, left, right, width));
  }
  const [x, y] = [a.words[0], b.words[0]];
  const low = isKnown(x) && isKnown(y) ? Math.imul(x, y) : code.pin(js`Math.imul(${x}, ${y})`);
  if (width <= 32) return [low];
  // Past 53 bits the product is not exact, but it is off by far less than half a unit of the upper word.
  const product = js`${valueOf(a)} * ${valueOf(b)}`;
  const high =
    a.width + b.width <= EXACT_DOUBLE_BITS
      ? js`(Math.floor(${product} * ${1 / WORD_RANGE}) | 0)`
      : js`(Math.round((${product} - (${low} >>> 0)) * ${1 / WORD_RANGE}) | 0)`;
  return wordsOfNumber(
    code,
    { width: 64, signed: a.signed || b.signed, words: [low, code.pin(high)] },
    limbCount(width),
  );
}

/** The result is meaningless when `b` is zero. */
export function divideNumbers(
  code: Code,
  operator: (typeof DIVISIONS)[number],
  a: Numeric,
  b: Numeric,
  width: number,
  isZero: Test,
): Word[] {
  if (a.width > 32 || b.width > 32) {
    const common = limbCount(Math.max(a.width, b.width, width) + 1) * 32;
    return viaMemory(code, a, b, common, (to, left, right) => {
      code.when(not(isZero), () => code.call('dividePacked', DIVISIONS.indexOf(operator), 1, to, left, right, common));
    });
  }
  const [x, y] = [a, b].map((number) => code.pin(valueOf(number)));
  let exact = code.pin(operator === '/' ? js`Math.trunc(${x} / ${y})` : js`(${x} % ${y})`);
  if (operator === 'mod' && (a.signed || b.signed)) {
    exact = code.pin(js`(${exact} !== 0 && ${exact} < 0 !== ${y} < 0 ? ${exact} + ${y} : ${exact})`);
  }
  const sign = code.pin(js`(${exact} < 0 ? -1 : 0)`);
  return tabulate(limbCount(width), (i) => (i === 0 ? code.pin(js`(${exact} | 0)`) : sign));
}

export function compareNumbers(code: Code, a: Numeric, relation: Relation, b: Numeric): Test {
  if (a.width <= 32 && b.width <= 32) return compare(valueOf(a), relation, valueOf(b));
  const signed = a.signed || b.signed;
  const count = limbCount(Math.max(...[a, b].map((number) => number.width + Number(signed && !number.signed))));
  const [left, right] = [a, b].map((number) => wordsOfNumber(code, number, count));
  const equalAt = (i: number): Test => compare(left[i], '===', right[i]);
  if (relation === '===' || relation === '!==') {
    const equal = left.map((_, i) => equalAt(i)).reduce(both);
    return relation === '===' ? equal : not(equal);
  }
  const strict = relation.startsWith('<') ? '<' : '>';
  const wordAt = (words: Word[], i: number): Word =>
    valueOf({ width: 32, signed: signed && i === count - 1, words: [words[i]] });
  return left.reduce<Test>(
    (lower, _, i) => code.pin(either(compare(wordAt(left, i), strict, wordAt(right, i)), both(equalAt(i), lower))),
    relation !== strict,
  );
}

export const ZERO: Numeric = { width: 1, signed: false, words: [0] };
