/** Local rewriting rules. Each gives a cheaper node with the same value, or undefined. */
import type { Builder } from './builder.ts';
import type { Shape } from './evaluate.ts';
import { bitLength, ones, type Node } from './graph.ts';

function is(node: Node, value: bigint): boolean {
  return node.op === 'const' && node.value === value;
}

function opposite(a: Node, b: Node): boolean {
  return (a.op === 'not' && a.args[0] === b) || (b.op === 'not' && b.args[0] === a);
}

function exponentOf(node: Node): number | undefined {
  const isPower = node.op === 'const' && node.value > 0n && (node.value & (node.value - 1n)) === 0n;
  return isPower ? bitLength(node.value) - 1 : undefined;
}

/** The bits above these are zero. */
function unsignedWidth(node: Node): number {
  if (node.op === 'const') return bitLength(node.value);
  return node.op === 'zext' ? node.args[0].width : node.width;
}

/** The bits above these repeat the highest of them. */
function signedWidth(node: Node): number {
  if (node.op === 'sext') return node.args[0].width;
  if (node.op !== 'const') return Math.min(node.width, unsignedWidth(node) + 1);
  const value = BigInt.asIntN(node.width, node.value);
  return Math.min(node.width, bitLength(value < 0n ? ~value : value) + 1);
}

/** Applies `make` to operands without the bits that merely extend them, where there are such bits. */
function withoutExtension(
  b: Builder,
  operands: readonly Node[],
  spare: number,
  make: (operands: Node[], signed: boolean) => Node | undefined,
): Node | undefined {
  for (const signed of [false, true]) {
    const width = Math.max(...operands.map(signed ? signedWidth : unsignedWidth)) + spare;
    if (width < operands[0].width)
      return make(
        operands.map((each) => b.slice(each, 0, width)),
        signed,
      );
  }
  return undefined;
}

function narrowed(b: Builder, { op, width, args }: Shape, spare = 0): Node | undefined {
  return withoutExtension(b, args, spare, (cut, signed) => b.resize(b.operation(op, cut[0].width, cut), width, signed));
}

/** `a op inner`, where `inner` is an `and` or `or` that mentions `a` or its complement. */
function absorbed(b: Builder, op: 'and' | 'or', a: Node, inner: Node, dominant: Node): Node | undefined {
  if (inner.op !== 'and' && inner.op !== 'or') return undefined;
  if (inner.args.includes(a)) return inner.op === op ? inner : a;
  const index = inner.args.findIndex((arg) => opposite(arg, a));
  if (index < 0) return undefined;
  return inner.op === op ? dominant : b.binary(op, a, inner.args[1 - index]);
}

function andOr(b: Builder, op: 'and' | 'or', shape: Shape): Node | undefined {
  const { width, args } = shape;
  const [x, y] = args;
  const dominant = b.constant(width, op === 'and' ? 0n : -1n);
  if (y === dominant || opposite(x, y)) return dominant;
  if (x === y || is(y, dominant.value ^ ones(width))) return x;
  if (op === 'and' && y.op === 'const' && bitLength(y.value) < width) {
    const kept = bitLength(y.value);
    return b.resize(b.and(b.slice(x, 0, kept), b.slice(y, 0, kept)), width);
  }
  return absorbed(b, op, x, y, dominant) ?? absorbed(b, op, y, x, dominant) ?? narrowed(b, shape);
}

function mux(b: Builder, { width, args: [select, x, y] }: Shape): Node | undefined {
  if (select.op === 'const') return select.value ? x : y;
  if (x === y) return x;
  if (select.op === 'not') return b.mux(select.args[0], y, x);
  if (x.op === 'mux' && x.args[0] === select) return b.mux(select, x.args[1], y);
  if (y.op === 'mux' && y.args[0] === select) return b.mux(select, x, y.args[2]);
  if (width > 1 && b.isAsWritten) return undefined;
  if (width > 1)
    return withoutExtension(b, [x, y], 0, ([p, q], signed) => b.resize(b.mux(select, p, q), width, signed));
  if (is(x, 1n) || x === select) return b.or(select, y);
  if (is(y, 0n) || y === select) return b.and(select, x);
  if (is(x, 0n)) return b.and(b.not(select), y);
  return is(y, 1n) ? b.or(b.not(select), x) : undefined;
}

function slice(b: Builder, { width, args: [whole], value }: Shape): Node | undefined {
  const lowest = Number(value);
  const [inner] = whole.args;
  if (width === whole.width) return whole;
  if (whole.op === 'slice') return b.slice(inner, lowest + Number(whole.value), width);
  if (whole.op === 'zext' && lowest >= inner.width) return b.constant(width, 0n);
  if (whole.op === 'zext' || whole.op === 'sext') {
    const from = Math.min(lowest, inner.width - 1);
    return b.resize(b.slice(inner, from, Math.min(width, inner.width - from)), width, whole.op === 'sext');
  }
  if (whole.op !== 'concat') return undefined;
  let top = whole.width;
  const parts: Node[] = [];
  for (const part of whole.args) {
    const bottom = top - part.width;
    const [from, to] = [Math.max(bottom, lowest), Math.min(top, lowest + width)];
    if (from < to) parts.push(b.slice(part, from - bottom, to - from));
    top = bottom;
  }
  return b.concat(parts);
}

/** Two neighbours as one part, where they are constants or adjoining slices. */
function joined(b: Builder, high: Node, low: Node): Node | undefined {
  const width = high.width + low.width;
  if (high.op === 'const' && low.op === 'const')
    return b.constant(width, (high.value << BigInt(low.width)) | low.value);
  const adjoin =
    high.op === 'slice' &&
    low.op === 'slice' &&
    high.args[0] === low.args[0] &&
    low.value + BigInt(low.width) === high.value;
  return adjoin ? b.slice(low.args[0], Number(low.value), width) : undefined;
}

function concat(b: Builder, { width, args }: Shape): Node | undefined {
  if (args.length === 1) return args[0];
  const parts: Node[] = [];
  for (const part of args.flatMap((arg) => (arg.op === 'concat' ? arg.args : arg))) {
    const both = parts.length > 0 && joined(b, parts[parts.length - 1], part);
    if (both) parts[parts.length - 1] = both;
    else parts.push(part);
  }
  if (parts.length !== args.length || parts.some((part, index) => part !== args[index])) return b.concat(parts);
  return is(args[0], 0n) ? b.resize(b.concat(args.slice(1)), width) : undefined;
}

function shift(b: Builder, op: 'shl' | 'lshr' | 'ashr', x: Node, amount: number): Node {
  const moved = Math.min(amount, op === 'ashr' ? x.width - 1 : x.width);
  if (op === 'shl') return b.concat([b.slice(x, 0, x.width - moved), b.constant(moved, 0n)]);
  return b.resize(b.slice(x, moved, x.width - moved), x.width, op === 'ashr');
}

function comparison(b: Builder, op: 'eq' | 'ult' | 'slt', [x, y]: readonly Node[]): Node | undefined {
  if (x === y) return op === 'eq' ? b.high : b.low;
  if (op === 'ult' && (is(y, 0n) || is(x, ones(x.width)))) return b.low;
  if (op === 'slt' && is(y, 0n)) return b.slice(x, x.width - 1, 1);
  if (op === 'eq' && x.width === 1) return b.not(b.binary('xor', x, y));
  if (op !== 'slt' && y.op === 'const' && bitLength(y.value) > unsignedWidth(x)) return op === 'eq' ? b.low : b.high;
  return withoutExtension(b, [x, y], 0, ([p, q], signed) => b.compare(op === 'slt' && !signed ? 'ult' : op, p, q));
}

export function simplify(b: Builder, shape: Shape): Node | undefined {
  const { op, width, args } = shape;
  const [x, y] = args;
  switch (op) {
    case 'not':
      return x.op === 'not' ? x.args[0] : undefined;
    case 'and':
    case 'or':
      return andOr(b, op, shape);
    case 'xor':
      if (x === y) return b.constant(width, 0n);
      if (is(y, ones(width))) return b.not(x);
      return is(y, 0n) ? x : narrowed(b, shape);
    case 'add':
      return is(y, 0n) ? x : narrowed(b, shape, 1);
    case 'sub':
      if (x === y) return b.constant(width, 0n);
      if (is(x, ones(width))) return b.not(y);
      return is(y, 0n) ? x : undefined;
    case 'mul':
    case 'udiv':
    case 'urem': {
      if (is(y, 0n)) return op === 'urem' ? x : y;
      const exponent = exponentOf(y);
      if (exponent === undefined) return undefined;
      if (op === 'urem') return b.resize(b.slice(x, 0, exponent), width);
      return shift(b, op === 'mul' ? 'shl' : 'lshr', x, exponent);
    }
    case 'eq':
    case 'ult':
    case 'slt':
      return comparison(b, op, args);
    case 'shl':
    case 'lshr':
    case 'ashr':
      if (y.op === 'zext') return b.binary(op, x, y.args[0]);
      return y.op === 'const' ? shift(b, op, x, Number(y.value)) : undefined;
    case 'mux':
      return mux(b, shape);
    case 'tristate':
      return x.op === 'const' ? b.mux(x, y, b.constant(width, 0n)) : undefined;
    case 'slice':
      return slice(b, shape);
    case 'concat':
      return concat(b, shape);
    case 'zext':
    case 'sext':
      if (x.width === width) return x;
      return x.op === 'zext' || x.op === op ? b.resize(x.args[0], width, x.op === 'sext') : undefined;
    default:
      return undefined;
  }
}
