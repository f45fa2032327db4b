/** Integer arithmetic. Each result is just as wide as the range of values that it can take. */
import { bitLength, ones, type Node } from '../../rtl/index.ts';
import type { Draft } from './draft.ts';
import { Impossible, Unsupported } from './failures.ts';
import { known, type Whole } from './values.ts';

type Interval = Pick<Whole, 'low' | 'high'>;

const MOST_EXPONENT = 64n;

export const least = (...values: bigint[]): bigint => values.reduce((a, b) => (a < b ? a : b));
export const most = (...values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b));
const magnitude = ({ low, high }: Interval): bigint => most(-low, high);
const spanning = (...all: Interval[]): Interval => ({
  low: least(...all.map(({ low }) => low)),
  high: most(...all.map(({ high }) => high)),
});

export function widthOf({ low, high }: Interval): number {
  if (low >= 0n) return bitLength(high);
  const largest = most(~low, high);
  return largest === 0n ? 1 : bitLength(largest) + 1;
}

/** Its low bits, extended by its sign. */
export function bitsOf(b: Draft, { low, node }: Whole, width: number): Node {
  return node ? b.resize(node, width, low < 0n) : b.constant(width, low);
}

/** From a node that holds a value in the interval, and is at least as wide as that needs. */
export function wholeIn(b: Draft, node: Node, { low, high }: Interval): Whole {
  if (low === high) return known(low);
  const cut = b.slice(node, 0, widthOf({ low, high }));
  if (cut.op === 'const') return known(low < 0n ? BigInt.asIntN(cut.width, cut.value) : cut.value);
  return { kind: 'whole', low, high, node: cut };
}

export function wholeOfBits(b: Draft, bits: Node, signed: boolean): Whole {
  const node = b.plain(bits);
  if (node.width === 0) return known(0);
  if (node.op === 'zext' || (node.op === 'sext' && signed)) return wholeOfBits(b, node.args[0], node.op === 'sext');
  const high = ones(node.width - Number(signed));
  return wholeIn(b, node, { low: signed ? ~high : 0n, high });
}

/** A simulation stops at a value outside the range, so the hardware need not have the bits for one. */
export function clip(b: Draft, value: Whole, range: Interval): Whole {
  if (value.low >= range.low && value.high <= range.high) return value;
  const [low, high] = [most(value.low, range.low), least(value.high, range.high)];
  if (low > high) throw new Impossible('a value is always outside its range');
  return { ...wholeIn(b, value.node!, { low, high }), linear: value.linear };
}

export function staticValue(value: Whole, what: string): bigint {
  if (value.node) throw new Unsupported(`${what} is not a constant`);
  return value.low;
}

function linearForm({ node, low, linear }: Whole, scale: bigint, offset: bigint): Whole['linear'] {
  const form = linear ?? { term: node!, isSigned: low < 0n, scale: 1n, offset: 0n };
  return { ...form, scale: form.scale * scale, offset: form.offset * scale + offset };
}

/** `x - y`, where that is the same whatever their values. */
export function fixedDifference(x: Whole, y: Whole): bigint | undefined {
  if (!x.node || !y.node) return x.node || y.node ? undefined : x.low - y.low;
  const [p, q] = [linearForm(x, 1n, 0n)!, linearForm(y, 1n, 0n)!];
  return p.term === q.term && p.isSigned === q.isSigned && p.scale === q.scale ? p.offset - q.offset : undefined;
}

function ring(
  b: Draft,
  op: 'add' | 'sub' | 'mul',
  x: Whole,
  y: Whole,
  interval: Interval,
  linear: Whole['linear'],
): Whole {
  if (interval.low === interval.high) return known(interval.low);
  const width = widthOf(interval);
  return { ...wholeIn(b, b.binary(op, bitsOf(b, x, width), bitsOf(b, y, width)), interval), linear };
}

export function add(b: Draft, x: Whole, y: Whole): Whole {
  if (!x.node) return y.node ? add(b, y, x) : known(x.low + y.low);
  return ring(
    b,
    'add',
    x,
    y,
    { low: x.low + y.low, high: x.high + y.high },
    y.node ? undefined : linearForm(x, 1n, y.low),
  );
}

export function subtract(b: Draft, x: Whole, y: Whole): Whole {
  const difference = fixedDifference(x, y);
  if (difference !== undefined) return known(difference);
  const linear = !y.node ? linearForm(x, 1n, -y.low) : !x.node ? linearForm(y, -1n, x.low) : undefined;
  return ring(b, 'sub', x, y, { low: x.low - y.high, high: x.high - y.low }, linear);
}

export function multiply(b: Draft, x: Whole, y: Whole): Whole {
  if (!x.node) return y.node ? multiply(b, y, x) : known(x.low * y.low);
  const corners = [x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high];
  return ring(
    b,
    'mul',
    x,
    y,
    { low: least(...corners), high: most(...corners) },
    y.node ? undefined : linearForm(x, y.low, 0n),
  );
}

const isPowerOfTwo = ({ node, low }: Whole): boolean => !node && low > 0n && (low & (low - 1n)) === 0n;

/** A shift that rounds towards zero: a negative number is first raised by all the bits that fall off. */
function halved(b: Draft, node: Node, places: number): Node {
  if (places === 0) return node;
  const raise = b.resize(b.resize(b.slice(node, node.width - 1, 1), places, true), node.width);
  return b.binary('ashr', b.binary('add', node, raise), b.constant(31, BigInt(places)));
}

export function divide(b: Draft, operator: '/' | 'rem' | 'mod', x: Whole, y: Whole): Whole {
  if (!y.node && y.low === 0n) throw new Impossible('it divides by zero');
  if (!x.node && !y.node) {
    const rest = x.low % y.low;
    return known(operator === '/' ? x.low / y.low : operator === 'mod' && rest * y.low < 0n ? rest + y.low : rest);
  }
  const signed = x.low < 0n || y.low < 0n;
  const width = widthOf(spanning(x, y)) + Number(signed && operator === '/' && y.low < 0n);
  const [p, q] = [bitsOf(b, x, width), bitsOf(b, y, width)];
  if (operator === '/') {
    const quotient =
      signed && isPowerOfTwo(y) ? halved(b, p, bitLength(y.low) - 1) : b.binary(signed ? 'sdiv' : 'udiv', p, q);
    const divisor = most(y.low, 1n);
    const interval =
      y.low < 0n
        ? { low: -magnitude(x), high: magnitude(x) }
        : spanning(known(0), known(x.low / divisor), known(x.high / divisor));
    return wholeIn(b, quotient, interval);
  }
  const largest = magnitude(y) - 1n;
  if (isPowerOfTwo(y) && (operator === 'mod' || !signed)) {
    return wholeIn(b, p, { low: 0n, high: x.low < 0n ? largest : least(largest, x.high) });
  }
  const node = b.binary(signed ? 'srem' : 'urem', p, q);
  const rest = wholeIn(b, node, { low: most(least(x.low, 0n), -largest), high: least(most(x.high, 0n), largest) });
  if (operator === 'rem' || !signed) return rest;
  const zero = known(0);
  const hasWrongSign = b.mux(less(b, y, zero), less(b, zero, rest), less(b, rest, zero));
  return clip(b, chooseWhole(b, hasWrongSign, add(b, rest, y), rest), {
    low: least(y.low + 1n, 0n),
    high: most(y.high - 1n, 0n),
  });
}

export function power(b: Draft, x: Whole, y: Whole): Whole {
  if (y.high < 0n) throw new Impossible('an exponent is negative');
  if (!y.node) {
    if (y.low > MOST_EXPONENT && magnitude(x) > 1n) throw new Impossible('a power overflows');
    if (!x.node) return known(x.low ** y.low);
    return Array.from({ length: Number(y.low) }, () => x).reduce(
      (product, factor) => multiply(b, product, factor),
      known(1),
    );
  }
  if (x.node || x.low !== 2n) throw new Unsupported('only 2 can be raised to a power that is not a constant');
  const exponent = clip(b, y, { low: 0n, high: MOST_EXPONENT });
  const interval = { low: 1n << exponent.low, high: 1n << exponent.high };
  return wholeIn(
    b,
    b.binary('shl', b.constant(widthOf(interval), 1n), bitsOf(b, exponent, widthOf(exponent))),
    interval,
  );
}

export function equalWholes(b: Draft, x: Whole, y: Whole): Node {
  if (x.high < y.low || y.high < x.low) return b.low;
  if (!x.node && !y.node) return b.high;
  const width = widthOf(spanning(x, y));
  return b.compare('eq', bitsOf(b, x, width), bitsOf(b, y, width));
}

export function less(b: Draft, x: Whole, y: Whole): Node {
  if (x.high < y.low) return b.high;
  if (x.low >= y.high) return b.low;
  const both = spanning(x, y);
  return b.compare(both.low < 0n ? 'slt' : 'ult', bitsOf(b, x, widthOf(both)), bitsOf(b, y, widthOf(both)));
}

export function chooseWhole(b: Draft, select: Node, x: Whole, y: Whole): Whole {
  if (select.op === 'const') return select.value ? x : y;
  const both = spanning(x, y);
  if (both.low === both.high) return x;
  return wholeIn(b, b.wholeChoice(select, bitsOf(b, x, widthOf(both)), bitsOf(b, y, widthOf(both))), both);
}

export function absolute(b: Draft, x: Whole): Whole {
  if (x.low >= 0n) return x;
  return clip(b, chooseWhole(b, less(b, x, known(0)), subtract(b, known(0), x), x), { low: 0n, high: magnitude(x) });
}
