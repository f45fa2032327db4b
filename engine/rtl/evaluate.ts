/** What each operator computes. Values are the bits of a node, as a number that is not negative. */
import type { Node, Operation } from './graph.ts';

export interface Shape {
  readonly op: Operation;
  readonly width: number;
  readonly args: readonly Node[];
  readonly value: bigint;
}

function exact({ op, width, args, value }: Shape, values: readonly bigint[]): bigint | undefined {
  const [a, b, c] = values;
  const signed = (index: number): bigint => BigInt.asIntN(args[index].width, values[index]);
  switch (op) {
    case 'const':
      return value;
    case 'not':
      return ~a;
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'udiv':
      return b ? a / b : 0n;
    case 'sdiv':
      return b ? signed(0) / signed(1) : 0n;
    case 'urem':
      return b ? a % b : a;
    case 'srem':
      return b ? signed(0) % signed(1) : a;
    case 'eq':
      return BigInt(a === b);
    case 'ult':
      return BigInt(a < b);
    case 'slt':
      return BigInt(signed(0) < signed(1));
    case 'shl':
      return b < width ? a << b : 0n;
    case 'lshr':
      return a >> b;
    case 'ashr':
      return signed(0) >> b;
    case 'mux':
      return a ? b : c;
    case 'tristate':
      return a ? b : 0n;
    case 'bus':
      return values.reduce((all, each) => all | each);
    case 'concat':
      return values.reduce((high, part, index) => (high << BigInt(args[index].width)) | part, 0n);
    case 'slice':
      return a >> value;
    case 'zext':
      return a;
    case 'sext':
      return signed(0);
    default:
      return undefined;
  }
}

/** Undefined for a node whose value does not follow from its arguments. */
export function evaluate(shape: Shape, values: readonly bigint[]): bigint | undefined {
  const result = exact(shape, values);
  return result === undefined ? undefined : BigInt.asUintN(shape.width, result);
}
