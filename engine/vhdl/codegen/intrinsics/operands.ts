/** Reads the operands of the arithmetic packages as numbers. */
import { anyUnknown, laneLimb } from '../bits.ts';
import { anyBits, isNonZero, type Test } from '../operand.ts';
import { scalarShape } from '../shape.ts';
import { toLogic } from '../storage.ts';
import type { Bits, Scalar } from '../value.ts';
import { operandBits, type IntrinsicCall } from './call.ts';
import { fromBits, fromInteger, type Numeric } from './numbers.ts';

export interface NumberOperand {
  readonly kind: 'vector' | 'integer' | 'digit';
  readonly number: Numeric;
  /** The elements of a vector, or the one of a digit. */
  readonly bits?: Bits;
  readonly integer?: Scalar;
}

/** Whether a vector parameter is signed: by its type, or for a plain vector by its package. */
export function isSignedParameter({ callee }: IntrinsicCall, index: number): boolean {
  const { name } = callee.parameters[index].subtype.type;
  return /(^|_)signed$/.test(name.endsWith('signed') ? name : (callee.package?.name ?? ''));
}

/** Undefined for a vector that is null or has no static width. */
export function numberOperand(call: IntrinsicCall, index: number): NumberOperand | undefined {
  const { code } = call.context;
  const value = call.operands[index];
  const { type } = call.callee.parameters[index].subtype;
  if (value.kind !== 'scalar') {
    const bits = operandBits(call, index);
    return bits && { kind: 'vector', bits, number: fromBits(code, bits, isSignedParameter(call, index)) };
  }
  if (type.kind === 'integer') return { kind: 'integer', integer: value, number: fromInteger(code, value) };
  const bits = { width: 1, limbs: [laneLimb(code, toLogic(value, scalarShape(type)), 0)] };
  return { kind: 'digit', bits, number: fromBits(code, bits, false) };
}

export function numberOperands(call: IntrinsicCall): NumberOperand[] | undefined {
  const operands = call.operands.map((_, i) => numberOperand(call, i));
  return operands.every((operand) => operand !== undefined) ? operands : undefined;
}

const vectorsOf = (operands: readonly NumberOperand[]): Bits[] => operands.flatMap(({ bits }) => bits ?? []);

/** 'L' and 'H' are not unknown. */
export const hasUnknown = ({ context }: IntrinsicCall, operands: readonly NumberOperand[]): Test =>
  isNonZero(anyUnknown(context.code, vectorsOf(operands)));

/** Any element other than '0' and '1'. */
export const hasMetavalue = (operands: readonly NumberOperand[]): Test =>
  isNonZero(anyBits(vectorsOf(operands).flatMap(({ limbs }) => limbs.map(({ m }) => m))));
