/** Types, and how their values lie in bits: the first field is highest, and element 0 is lowest. */
import { bitLength, type Node } from '../../rtl/index.ts';
import type { NumberKind } from '../syntax/tree.ts';

export const MAX_WIDTH = 65_536;

export interface NumberType {
  readonly kind: NumberKind;
  readonly width: number;
  /** The type of a bare literal, which has no width of its own but the least that holds it. */
  readonly literal?: boolean;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly width: number;
  readonly element: Type;
  readonly length: number;
}

export interface Field {
  /** Its position, in a tuple. */
  readonly name: string;
  readonly type: Type;
}

export interface RecordType {
  readonly kind: 'tuple' | 'struct';
  readonly width: number;
  readonly fields: readonly Field[];
}

export type Type = { readonly kind: 'bool'; readonly width: 1 } | NumberType | ArrayType | RecordType;

export interface Value<Of extends Type = Type> {
  readonly type: Of;
  readonly node: Node;
}

export const BOOL: Type = { kind: 'bool', width: 1 };

export function isNumber(type: Type): type is NumberType {
  return type.kind === 'integer' || type.kind === 'unsigned' || type.kind === 'bits';
}

export function isSigned(type: Type): boolean {
  return type.kind === 'integer';
}

export function arrayOf(element: Type, length: number): ArrayType {
  return { kind: 'array', element, length, width: element.width * length };
}

export function recordOf(kind: RecordType['kind'], fields: readonly Field[]): RecordType {
  return { kind, fields, width: fields.reduce((sum, { type }) => sum + type.width, 0) };
}

export function tupleOf(types: readonly Type[]): RecordType {
  return recordOf(
    'tuple',
    types.map((type, index) => ({ name: String(index), type })),
  );
}

export function literalType(value: bigint): NumberType {
  if (value >= 0n) return { kind: 'unsigned', width: bitLength(value), literal: true };
  return { kind: 'integer', width: value === -1n ? 1 : bitLength(~value) + 1, literal: true };
}

export function offsetOf(type: RecordType, index: number): number {
  return type.fields.slice(index + 1).reduce((sum, field) => sum + field.type.width, 0);
}

/** The number that the bits of a value stand for. */
export function numberOf(type: Type, bits: bigint): bigint {
  return isSigned(type) ? BigInt.asIntN(type.width, bits) : bits;
}

export function describeType(type: Type): string {
  switch (type.kind) {
    case 'bool':
      return 'bool';
    case 'array': {
      const [, element, inner] = /^(.*?)((?:\[\d+\])*)$/.exec(describeType(type.element))!;
      return `${element}[${type.length}]${inner}`;
    }
    case 'tuple':
      return `(${type.fields.map((field) => describeType(field.type)).join(', ')})`;
    case 'struct':
      return `struct { ${type.fields.map((field) => `${field.name} : ${describeType(field.type)}`).join(', ')} }`;
    default:
      return type.literal ? 'a number' : `${type.kind}(${type.width})`;
  }
}

/** The narrowest type that holds every value of both. */
export function commonNumber(a: NumberType, b: NumberType): NumberType {
  const literal = a.literal && b.literal;
  if (isSigned(a) || isSigned(b)) {
    return {
      kind: 'integer',
      width: Math.max(a.width + Number(!isSigned(a)), b.width + Number(!isSigned(b))),
      literal,
    };
  }
  const kind = [a, b].every((type) => type.kind === 'bits' || type.literal) && !literal ? 'bits' : 'unsigned';
  return { kind, width: Math.max(a.width, b.width), literal };
}

export function commonType(a: Type, b: Type): Type | undefined {
  if (a === b) return a;
  if (isNumber(a) || isNumber(b) || a.kind === 'bool' || b.kind === 'bool') {
    if (isNumber(a) && isNumber(b)) return commonNumber(a, b);
    return [a, b].every(isTruth) ? BOOL : undefined;
  }
  if (a.kind === 'array' || b.kind === 'array') {
    if (a.kind !== 'array' || b.kind !== 'array' || a.length !== b.length) return undefined;
    const element = commonType(a.element, b.element);
    return element && arrayOf(element, a.length);
  }
  if (a.fields.length !== b.fields.length) return undefined;
  const fields = a.fields.flatMap(({ name, type }) => {
    const other = b.fields.find((field) => field.name === name);
    const common = other && commonType(type, other.type);
    return common ? { name, type: common } : [];
  });
  return fields.length === a.fields.length ? recordOf(a.kind, fields) : undefined;
}

/** One bit can stand where a `bool` is wanted. */
export function isTruth(type: Type): boolean {
  return type.kind === 'bool' || (isNumber(type) && type.width === 1 && !isSigned(type) && !type.literal);
}

export interface Leaf {
  readonly type: Type;
  readonly offset: number;
}

/** The numbers and booleans in a value, in the order in which they are written. */
export function leavesOf(type: Type, offset = 0): Leaf[] {
  if (type.kind === 'bool' || isNumber(type)) return [{ type, offset }];
  if (type.kind !== 'array')
    return type.fields.flatMap((field, index) => leavesOf(field.type, offset + offsetOf(type, index)));
  return Array.from({ length: type.length }, (_, index) =>
    leavesOf(type.element, offset + index * type.element.width),
  ).flat();
}
