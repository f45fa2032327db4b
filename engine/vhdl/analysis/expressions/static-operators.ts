/** The predefined operators on static values. */
import type { Type } from '../../model/index.ts';
import { isBit, isBoolean } from '../types/classes.ts';
import { roundToInteger, type Composite, type Value } from './static-values.ts';

/** No value of any type needs more bits than this on its way, and the bound keeps `**` quick. */
const MAX_MAGNITUDE = 1n << 256n;

const RELATIONS = new Map<string, (order: number) => boolean>([
  ['=', (order) => order === 0],
  ['/=', (order) => order !== 0],
  ['<', (order) => order < 0],
  ['<=', (order) => order <= 0],
  ['>', (order) => order > 0],
  ['>=', (order) => order >= 0],
]);

const LOGIC = new Map<string, (left: bigint, right: bigint) => bigint>([
  ['and', (left, right) => left & right],
  ['or', (left, right) => left | right],
  ['xor', (left, right) => left ^ right],
  ['nand', (left, right) => (left & right) ^ 1n],
  ['nor', (left, right) => (left | right) ^ 1n],
  ['xnor', (left, right) => left ^ right ^ 1n],
]);

function compare(left: Value, right: Value): number {
  if (typeof left !== 'object' || typeof right !== 'object') return left < right ? -1 : left > right ? 1 : 0;
  for (let index = 0; index < Math.min(left.elements.length, right.elements.length); index++) {
    const order = compare(left.elements[index], right.elements[index]);
    if (order !== 0) return order;
  }
  return left.elements.length - right.elements.length;
}

export function applyOperator(operator: string, [left, right]: readonly Value[], result: Type): Value | undefined {
  if (right === undefined) return applyUnary(operator, left, result);
  const relation = RELATIONS.get(operator);
  if (relation) return BigInt(relation(compare(left, right)));
  if (typeof left === 'object' || typeof right === 'object') return applyToArrays(operator, left, right);
  if (operator === 'minimum') return left < right ? left : right;
  if (operator === 'maximum') return left > right ? left : right;
  if (typeof left === 'bigint' && typeof right === 'bigint') {
    const value = LOGIC.get(operator)?.(left, right) ?? applyToIntegers(operator, left, right);
    return value !== undefined && value < MAX_MAGNITUDE && value > -MAX_MAGNITUDE ? value : undefined;
  }
  const value = applyToReals(operator, Number(left), Number(right));
  if (value === undefined || !Number.isFinite(value)) return undefined;
  return result.kind === 'real' ? value : roundToInteger(value);
}

function applyUnary(operator: string, operand: Value, result: Type): Value | undefined {
  if (typeof operand === 'object') {
    return operator === 'not' ? { ...operand, elements: operand.elements.map((bit) => BigInt(bit === 0n)) } : undefined;
  }
  if (operator === '+') return operand;
  if (operator === '-') return -operand;
  if (operator === 'abs') return operand < 0 ? -operand : operand;
  return operator === 'not' && (isBit(result) || isBoolean(result)) ? BigInt(operand === 0n) : undefined;
}

function applyToArrays(operator: string, left: Value, right: Value): Composite | undefined {
  const logic = LOGIC.get(operator);
  if (!logic || typeof left !== 'object' || typeof right !== 'object') return undefined;
  if (left.elements.length !== right.elements.length) return undefined;
  return {
    ...left,
    elements: left.elements.map((bit, index) => logic(BigInt(bit === 1n), BigInt(right.elements[index] === 1n))),
  };
}

function applyToIntegers(operator: string, left: bigint, right: bigint): bigint | undefined {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return right === 0n ? undefined : left / right;
    case 'rem':
      return right === 0n ? undefined : left % right;
    case 'mod':
      return right === 0n ? undefined : ((left % right) + right) % right;
    case '**':
      return right < 0n || right > 256n ? undefined : left ** right;
    default:
      return undefined;
  }
}

function applyToReals(operator: string, left: number, right: number): number | undefined {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '**':
      return left ** right;
    default:
      return undefined;
  }
}
