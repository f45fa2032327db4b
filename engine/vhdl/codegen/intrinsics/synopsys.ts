/** Intrinsics for `std_logic_arith`, `std_logic_unsigned` and `std_logic_signed`. Metavalues go to the VHDL bodies. */
import type { Relation } from '../operand.ts';
import { RELATIONS } from '../scalar-operators.ts';
import { boundsOf, downFrom, limbCount } from '../shape.ts';
import { packed } from '../storage.ts';
import { arrayShapeOf, MAX_PACKED_WIDTH, truth, type Value } from '../value.ts';
import { descending, resultShape, unlessRare, type Intrinsic, type IntrinsicCall } from './call.ts';
import {
  addNumbers,
  compareNumbers,
  fromBits,
  multiplyNumbers,
  toBits,
  truncate,
  wordsOfNumber,
  type Numeric,
} from './numbers.ts';
import { requestedWidth, toInteger } from './numeric.ts';
import { hasMetavalue, numberOperand, numberOperands, type NumberOperand } from './operands.ts';

/** The widths of the vectors, where an unsigned one beside a signed one counts its added sign bit. */
function vectorWidths(operands: readonly NumberOperand[]): number[] {
  const vectors = operands.filter(({ kind }) => kind === 'vector').map(({ number }) => number);
  const anySigned = vectors.some(({ signed }) => signed);
  return vectors.map(({ width, signed }) => width + Number(anySigned && !signed));
}

const ring: Intrinsic = (call) => {
  const { code } = call.context;
  const operands = call.operands.length === 2 ? numberOperands(call) : undefined;
  if (!operands) return undefined;
  const widths = vectorWidths(operands);
  const width = call.name === '*' ? widths[0] + widths[1] : Math.max(...widths);
  if (!(width <= MAX_PACKED_WIDTH)) return undefined;
  const [a, b] = operands.map(({ number }) => number);
  const words =
    call.name === '*' ? multiplyNumbers(code, a, b, width) : addNumbers(code, a, b, width, call.name === '-');
  const keepsRange = widths.length === 1 && call.callee.package?.name !== 'std_logic_arith';
  const vector = call.operands.find(({ kind }) => kind !== 'scalar') as Value;
  const shape = resultShape(call, keepsRange ? boundsOf(arrayShapeOf(vector))[0] : downFrom(width));
  return unlessRare(call, hasMetavalue(operands), packed(shape, toBits(code, words, width)));
};

function relate(call: IntrinsicCall, relation: Relation): Value | undefined {
  const { code } = call.context;
  const operands = numberOperands(call);
  const vector = operands?.find(({ kind }) => kind === 'vector')?.number;
  if (!operands || !vector) return undefined;
  // An integer is silently cut to the width that the vector has as a signed number.
  const asCompared = ({ kind, number }: NumberOperand): Numeric =>
    kind === 'integer' ? truncate(code, number, vector.width + Number(!vector.signed), true) : number;
  const [a, b] = operands.map(asCompared);
  return unlessRare(call, hasMetavalue(operands), truth(compareNumbers(code, a, relation, b)));
}

const decode: Intrinsic = (call) => {
  const operand = numberOperand(call, 0);
  if (operand?.kind !== 'vector' || operand.number.width > (operand.number.signed ? 32 : 31)) return undefined;
  return unlessRare(call, hasMetavalue([operand]), toInteger(operand.number, false));
};

const toVector: Intrinsic = (call) => {
  const { code } = call.context;
  const width = requestedWidth(call);
  const operand = width ? numberOperand(call, 0) : undefined;
  if (!width || !operand) return undefined;
  const number = call.name === 'sxt' && operand.bits ? fromBits(code, operand.bits, true) : operand.number;
  const bits = toBits(code, wordsOfNumber(code, number, limbCount(width)), width);
  return unlessRare(call, hasMetavalue([operand]), descending(call, bits));
};

const BY_NAME: Readonly<Record<string, Intrinsic | undefined>> = {
  '+': ring,
  '-': ring,
  '*': ring,
  conv_integer: decode,
  conv_unsigned: toVector,
  conv_signed: toVector,
  conv_std_logic_vector: toVector,
  ext: toVector,
  sxt: toVector,
};

export const synopsys: Intrinsic = (call) => {
  const relation = RELATIONS[call.name];
  return relation ? relate(call, relation) : BY_NAME[call.name]?.(call);
};
