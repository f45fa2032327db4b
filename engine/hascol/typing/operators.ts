/** The operators and conversions. Arithmetic is exact: each result is as wide as it needs to be. */
import type { Span } from '../../core/source.ts';
import { bitLength, type Builder, type Node } from '../../rtl/index.ts';
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import {
  BOOL,
  commonNumber,
  commonType,
  describeType,
  isNumber,
  isSigned,
  isTruth,
  literalType,
  MAX_WIDTH,
  numberOf,
  offsetOf,
} from './types.ts';
import type { NumberType, Type, Value } from './types.ts';

/** A shift by more than this counts as a shift by this, which bounds the width of its result. */
const MAX_VARIABLE_SHIFT = 1024;

type Numeric = Value<NumberType>;

export function checkWidth(width: number, span: Span): number {
  if (width > MAX_WIDTH) throw new Fault(MESSAGES.limit(`a width of ${width} bits`, MAX_WIDTH), span);
  return width;
}

export function literalValue(b: Builder, value: bigint): Numeric {
  const type = literalType(value);
  return { type, node: b.constant(type.width, value) };
}

export function numeric(value: Value, span: Span): Numeric {
  if (!isNumber(value.type)) throw new Fault(MESSAGES.mismatch('a number', describeType(value.type)), span);
  return value as Numeric;
}

function widened(b: Builder, { type, node }: Value, width: number): Node {
  return b.resize(node, width, isSigned(type));
}

function converted(b: Builder, value: Value, type: Type): Node | undefined {
  const from = value.type;
  if (from === type) return value.node;
  if (type.kind === 'bool') return isTruth(from) ? value.node : undefined;
  if (isNumber(type)) return isNumber(from) ? widened(b, value, type.width) : undefined;
  const part = (inner: Type, offset: number): Value => ({
    type: inner,
    node: b.slice(value.node, offset, inner.width),
  });
  let parts: (Node | undefined)[];
  if (type.kind === 'array') {
    if (from.kind !== 'array' || from.length !== type.length) return undefined;
    const element = (index: number): Value => part(from.element, index * from.element.width);
    parts = Array.from({ length: type.length }, (_, index) => converted(b, element(index), type.element)).reverse();
  } else {
    if (!('fields' in from) || from.fields.length !== type.fields.length) return undefined;
    parts = type.fields.map((field, position) => {
      const index = from.kind === 'tuple' ? position : from.fields.findIndex(({ name }) => name === field.name);
      return index < 0 ? undefined : converted(b, part(from.fields[index].type, offsetOf(from, index)), field.type);
    });
  }
  return parts.includes(undefined) ? undefined : b.concat(parts as Node[]);
}

/** The bits of a value when it is stored or sent as `type`. Numbers wrap. */
export function convert(b: Builder, value: Value, type: Type, span: Span): Node {
  const node = converted(b, value, type);
  if (!node) throw new Fault(MESSAGES.mismatch(describeType(type), describeType(value.type)), span);
  return node;
}

/** Converts where that is possible, and otherwise reads the same bits as the other type. */
export function cast(b: Builder, value: Value, type: Type, span: Span): Value {
  if (type.kind === 'bool' && isNumber(value.type)) {
    return { type, node: b.not(b.compare('eq', value.node, b.constant(value.type.width, 0n))) };
  }
  const reinterprets = isNumber(type) !== isNumber(value.type);
  return { type, node: reinterprets ? widened(b, value, type.width) : convert(b, value, type, span) };
}

export function choose(b: Builder, select: Node, x: Value, y: Value, what: string, span: Span): Value {
  const type = commonType(x.type, y.type);
  if (!type) throw new Fault(MESSAGES.noCommonType(what, describeType(x.type), describeType(y.type)), span);
  return { type, node: b.mux(select, convert(b, x, type, span), convert(b, y, type, span)) };
}

export function unary(b: Builder, operator: '-' | 'not', value: Value, span: Span): Value {
  const { type, node } = value;
  if (operator === 'not' && type.kind === 'bool') return { type, node: b.not(node) };
  if (!isNumber(type)) throw new Fault(MESSAGES.operands(operator, [describeType(type)]), span);
  if (operator === '-') return binary(b, '-', literalValue(b, 0n), value, span);
  return type.literal ? binary(b, '-', literalValue(b, -1n), value, span) : { type, node: b.not(node) };
}

/** A shift amount is read as unsigned, and held at `most`. */
export function clampedAmount(b: Builder, amount: Node, most: number): Node {
  if (2 ** amount.width - 1 <= most) return amount;
  const limit = b.constant(amount.width, BigInt(most));
  return b.slice(b.mux(b.compare('ult', amount, limit), amount, limit), 0, bitLength(most));
}

function shift(b: Builder, operator: string, x: Numeric, y: Numeric, span: Span): Numeric {
  const fixed = y.node.op === 'const' ? numberOf(y.type, y.node.value) : undefined;
  if (fixed !== undefined && (fixed < 0n || fixed > MAX_WIDTH) && y.type.literal) {
    throw new Fault(MESSAGES.range('the shift', fixed, 0, MAX_WIDTH), span);
  }
  const { kind } = x.type;
  if (operator === '>>') {
    const amount = y.node.width > 31 ? clampedAmount(b, y.node, x.type.width) : y.node;
    return { type: { kind, width: x.type.width }, node: b.binary(isSigned(x.type) ? 'ashr' : 'lshr', x.node, amount) };
  }
  const isExact = fixed !== undefined && y.type.literal;
  const most = isExact ? Number(fixed) : Math.min(2 ** y.node.width - 1, MAX_VARIABLE_SHIFT);
  const width = checkWidth(x.type.width + most, span);
  return { type: { kind, width }, node: b.binary('shl', widened(b, x, width), clampedAmount(b, y.node, most)) };
}

function arithmetic(b: Builder, operator: string, x: Numeric, y: Numeric, span: Span): Numeric | undefined {
  const common = commonNumber(x.type, y.type);
  const signed = isSigned(common);
  const kind = signed ? 'integer' : 'unsigned';
  function result(op: Parameters<Builder['binary']>[0], type: NumberType): Numeric {
    const width = checkWidth(type.width, span);
    return { type, node: b.binary(op, widened(b, x, width), widened(b, y, width)) };
  }
  switch (operator) {
    case '+':
      return result('add', { kind, width: common.width + 1 });
    case '-':
      return result('sub', { kind: 'integer', width: common.width + 1 });
    case '*':
      return result('mul', { kind, width: x.type.width + y.type.width });
    case '/':
      return result(signed ? 'sdiv' : 'udiv', { kind, width: common.width + Number(signed) });
    case '%':
      return result(signed ? 'srem' : 'urem', { kind, width: common.width });
    case 'and':
    case 'or':
    case 'xor':
      return result(operator, { kind: common.kind, width: common.width });
    case '<<':
    case '>>':
      return shift(b, operator, x, y, span);
    default:
      return undefined;
  }
}

function relation(b: Builder, operator: string, x: Value, y: Value, span: Span): Node | undefined {
  const type = commonType(x.type, y.type);
  if (!type) return undefined;
  const [p, q] = [convert(b, x, type, span), convert(b, y, type, span)];
  if (operator === '==') return b.compare('eq', p, q);
  if (operator === '!=') return b.not(b.compare('eq', p, q));
  if (type.kind === 'bool')
    return operator === 'and' || operator === 'or' || operator === 'xor' ? b.binary(operator, p, q) : undefined;
  if (!isNumber(type)) return undefined;
  const less = isSigned(type) ? 'slt' : 'ult';
  const strict = operator === '<' || operator === '>=' ? b.compare(less, p, q) : b.compare(less, q, p);
  return operator.length === 1 ? strict : b.not(strict);
}

export function binary(b: Builder, operator: string, x: Value, y: Value, span: Span): Value {
  if (operator === '++') {
    const width = checkWidth(x.type.width + y.type.width, span);
    return { type: { kind: 'bits', width }, node: b.concat([x.node, y.node]) };
  }
  if (isNumber(x.type) && isNumber(y.type)) {
    const value = arithmetic(b, operator, x as Numeric, y as Numeric, span);
    const isLiteral = x.type.literal && y.type.literal;
    if (value && isLiteral && value.node.op === 'const') return literalValue(b, numberOf(value.type, value.node.value));
    if (value) return isLiteral ? { ...value, type: { ...value.type, literal: true } } : value;
  }
  const node = relation(b, operator, x, y, span);
  if (!node) throw new Fault(MESSAGES.operands(operator, [describeType(x.type), describeType(y.type)]), span);
  return { type: BOOL, node };
}
