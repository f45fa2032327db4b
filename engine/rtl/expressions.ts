/**
 * Operators as JavaScript. A node of up to 32 bits is an int32, with zeros above its width; a wider one is a BigInt
 * that is not negative.
 */
import { ones, type Node } from './graph.ts';

export function isWide({ width }: { readonly width: number }): boolean {
  return width > 32;
}

export function literal(node: Node): string {
  return isWide(node) ? `0x${node.value.toString(16)}n` : `(${Number(BigInt.asIntN(32, node.value))})`;
}

const SYMBOLS = {
  and: '&',
  or: '|',
  xor: '^',
  add: '+',
  sub: '-',
  mul: '*',
  udiv: '/',
  sdiv: '/',
  urem: '%',
  srem: '%',
};

function narrowExpression({ op, width, args, value }: Node, operands: readonly string[]): string {
  const [a, b] = operands;
  const wrap = (text: string): string => (width === 32 ? `(${text})|0` : `(${text})&${2 ** width - 1}`);
  const unsigned = (index: number): string => (args[index].width === 32 ? `(${operands[index]}>>>0)` : operands[index]);
  const signed = (index: number): string =>
    `(${operands[index]}<<${32 - args[index].width}>>${32 - args[index].width})`;
  switch (op) {
    case 'not':
      return wrap(`~${a}`);
    case 'and':
    case 'or':
    case 'xor':
      return `${a}${SYMBOLS[op]}${b}`;
    case 'add':
    case 'sub':
      return wrap(`${a}${SYMBOLS[op]}${b}`);
    case 'mul':
      return wrap(`Math.imul(${a},${b})`);
    case 'udiv':
    case 'urem':
    case 'sdiv':
    case 'srem': {
      const read = op.startsWith('s') ? signed : unsigned;
      return `${b}===0?${op.endsWith('div') ? 0 : a}:${wrap(`${read(0)}${SYMBOLS[op]}${read(1)}`)}`;
    }
    case 'eq':
      return `(${a}===${b})|0`;
    case 'ult':
      return `(${unsigned(0)}<${unsigned(1)})|0`;
    case 'slt':
      return `(${signed(0)}<${signed(1)})|0`;
    case 'shl':
    case 'lshr':
      return `${b}>31?0:${wrap(`${a}${op === 'shl' ? '<<' : '>>>'}${b}`)}`;
    case 'ashr':
      return wrap(`${signed(0)}>>(${b}>31?31:${b})`);
    case 'concat':
      return operands.reduce((high, part, index) => `(${high})<<${args[index].width}|${part}`);
    case 'slice':
      return wrap(`${a}>>>${value}`);
    case 'zext':
      return a;
    case 'sext':
      return wrap(signed(0));
    default:
      throw new Error(`cannot simulate a ${op} node`);
  }
}

function wideExpression(node: Node, operands: readonly string[]): string {
  const { op, width, args, value } = node;
  const big = operands.map((operand, index) => (isWide(args[index]) ? operand : `BigInt(${operand}>>>0)`));
  const [a, b] = big;
  const wrap = (text: string): string =>
    isWide(node) ? `BigInt.asUintN(${width},${text})` : `Number((${text})&${ones(width)}n)|0`;
  const signed = (index: number): string => `BigInt.asIntN(${args[index].width},${big[index]})`;
  switch (op) {
    case 'not':
      return wrap(`~${a}`);
    case 'and':
    case 'or':
    case 'xor':
    case 'add':
    case 'sub':
    case 'mul':
      return wrap(`${a}${SYMBOLS[op]}${b}`);
    case 'udiv':
    case 'urem':
      return `${b}===0n?${op === 'udiv' ? '0n' : a}:${a}${SYMBOLS[op]}${b}`;
    case 'sdiv':
    case 'srem':
      return `${b}===0n?${op === 'sdiv' ? '0n' : a}:${wrap(`${signed(0)}${SYMBOLS[op]}${signed(1)}`)}`;
    case 'eq':
      return `(${a}===${b})|0`;
    case 'ult':
      return `(${a}<${b})|0`;
    case 'slt':
      return `(${signed(0)}<${signed(1)})|0`;
    case 'shl':
      return `${operands[1]}>=${width}?0n:${wrap(`${a}<<${b}`)}`;
    case 'lshr':
      return `${a}>>${b}`;
    case 'ashr':
      return wrap(`${signed(0)}>>${b}`);
    case 'concat':
      return big
        .map((part, index) => `${part}<<${args.slice(index + 1).reduce((sum, arg) => sum + arg.width, 0)}n`)
        .join('|');
    case 'slice':
      return wrap(`${a}>>${value}n`);
    case 'zext':
      return a;
    case 'sext':
      return wrap(signed(0));
    default:
      throw new Error(`cannot simulate a ${op} node`);
  }
}

export function expressionOf(node: Node, operands: readonly string[]): string {
  if (node.op === 'mux') return `${operands[0]}?${operands[1]}:${operands[2]}`;
  return isWide(node) || node.args.some(isWide) ? wideExpression(node, operands) : narrowExpression(node, operands);
}
