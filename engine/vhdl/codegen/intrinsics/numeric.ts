/** Intrinsics for `numeric_std`, `numeric_bit` and their forms for plain vectors. */
import { DIVISIONS } from '../../runtime/arithmetic.ts';
import { LOGIC_DASH } from '../../runtime/logic.ts';
import { lengthOfValue, shiftArray, type Shift } from '../array-operators.ts';
import { assemble, replicateLane, sliceBits, whole, zeroBits } from '../bits.ts';
import { checkPlain, isOutside } from '../faults.ts';
import {
  bitAnd,
  bitXor,
  both,
  choose,
  compare,
  either,
  isKnown,
  isZero,
  not,
  type Relation,
  type Test,
} from '../operand.ts';
import { isGate, SHIFTS } from '../predefined.ts';
import { RELATIONS } from '../scalar-operators.ts';
import { downFrom, INT_MAX, INT_MIN, limbCount } from '../shape.ts';
import {
  isConstant,
  MAX_PACKED_WIDTH,
  scalar,
  truth,
  wordOf,
  type Composite,
  type Scalar,
  type Value,
} from '../value.ts';
import {
  descending,
  operandBits,
  reportWhen,
  resultShape,
  unlessRare,
  type Intrinsic,
  type IntrinsicCall,
} from './call.ts';
import { edge, isX, toX01, vectorGate } from './logic.ts';
import {
  addNumbers,
  compareNumbers,
  divideNumbers,
  multiplyNumbers,
  toBits,
  truncate,
  wordsOfNumber,
  ZERO,
  type Numeric,
} from './numbers.ts';
import {
  hasMetavalue,
  hasUnknown,
  isSignedParameter,
  numberOperand,
  numberOperands,
  type NumberOperand,
} from './operands.ts';

function exceeds({ context }: IntrinsicCall, { integer, number }: NumberOperand, width: number, signed: boolean): Test {
  if (!integer || width >= 32) return false;
  const size = 2 ** (signed ? width - 1 : width);
  const pinned = scalar(
    context.code.pin(number.words[0]),
    Math.max(integer.low, INT_MIN),
    Math.min(integer.high, INT_MAX),
  );
  return isOutside(pinned, { left: signed ? -size : 0, right: size - 1, ascending: 1 });
}

/** An integer operand is first made a vector as wide as the other, with a warning if it does not fit. */
function encode(call: IntrinsicCall, operand: NumberOperand, width: number, signed: boolean): Numeric {
  if (operand.kind !== 'integer') return operand.number;
  const text = `${signed ? 'to_signed' : 'to_unsigned'}: the value is truncated to ${width} bits`;
  reportWhen(call, exceeds(call, operand, width, signed), 'warning', text);
  return truncate(call.context.code, operand.number, width, signed);
}

const ring: Intrinsic = (call) => {
  const { code } = call.context;
  const operands = numberOperands(call);
  if (!operands) return undefined;
  const vectors = operands.filter(({ kind }) => kind === 'vector').map(({ number }) => number);
  const widest = Math.max(...vectors.map(({ width }) => width));
  const width = call.name === '*' ? vectors[0].width + vectors[vectors.length - 1].width : widest;
  if (width > MAX_PACKED_WIDTH) return undefined;
  const numbers = operands.map((operand) => encode(call, operand, widest, vectors[0].signed));
  const [a, b] = numbers.length === 1 ? [ZERO, numbers[0]] : numbers;
  const words =
    call.name === '*' ? multiplyNumbers(code, a, b, width) : addNumbers(code, a, b, width, call.name === '-');
  return descending(call, toBits(code, words, width, hasUnknown(call, operands)));
};

const magnitude: Intrinsic = (call) => {
  const { code } = call.context;
  const operand = numberOperand(call, 0);
  if (!operand) return undefined;
  const { number } = operand;
  const isNegative = code.pin(compare(number.words[number.words.length - 1], '<', 0));
  const words = addNumbers(code, ZERO, number, number.width, true).map((negated, i) =>
    choose(isNegative, negated, number.words[i]),
  );
  return descending(call, toBits(code, words, number.width, hasUnknown(call, [operand])));
};

function divide(call: IntrinsicCall, operator: (typeof DIVISIONS)[number]): Value | undefined {
  const { code } = call.context;
  const operands = numberOperands(call);
  if (operands?.[0].kind !== 'vector') return undefined;
  const [{ number: a }, divisor] = operands;
  const width = operator !== '/' && divisor.kind === 'vector' ? divisor.number.width : a.width;
  const isByZero = code.pin(compareNumbers(code, divisor.number, '===', ZERO));
  const words = divideNumbers(code, operator, a, divisor.number, width, isByZero);
  const usual = descending(call, toBits(code, words, width, hasUnknown(call, operands)));
  return unlessRare(call, either(isByZero, exceeds(call, divisor, a.width, a.signed)), usual);
}

function relate(call: IntrinsicCall, relation: Relation): Value | undefined {
  const { code } = call.context;
  const operands = numberOperands(call);
  if (!operands) return undefined;
  const isUnknown = code.pin(hasUnknown(call, operands));
  const whenUnknown = relation === '!==';
  reportWhen(call, isUnknown, 'warning', `"${call.name}": metavalue in an operand, so the result is ${whenUnknown}`);
  const holds = compareNumbers(code, operands[0].number, relation, operands[1].number);
  return truth(whenUnknown ? either(isUnknown, holds) : both(not(isUnknown), holds));
}

/** The integer that a number of any width is, once it is known to fit. */
export function toInteger({ width, signed, words }: Numeric, isUnknown: Test): Scalar {
  const size = 2 ** Math.min(signed ? width - 1 : width, 31);
  return scalar(choose(isUnknown, 0, words[0]), signed ? -size : 0, size - 1);
}

const decode: Intrinsic = (call) => {
  const { context } = call;
  const operand = numberOperand(call, 0);
  if (!operand) return undefined;
  const { number } = operand;
  const isUnknown = context.code.pin(hasUnknown(call, [operand]));
  reportWhen(call, isUnknown, 'warning', 'to_integer: metavalue in the operand, so the result is 0');
  const kept = truncate(context.code, number, number.signed ? 32 : 31, number.signed);
  if (kept !== number)
    checkPlain(context, both(not(isUnknown), compareNumbers(context.code, kept, '!==', number)), 'overflow', call.span);
  return toInteger(number, isUnknown);
};

/** A width that is given as a number, or in VHDL-2008 by another vector. */
export function requestedWidth({ operands: [, size] }: IntrinsicCall): number | undefined {
  const width = size.kind === 'scalar' ? wordOf(size) : lengthOfValue(size);
  return isKnown(width) && width > 0 && width <= MAX_PACKED_WIDTH ? width : undefined;
}

const toVector: Intrinsic = (call) => {
  const { code } = call.context;
  const width = call.callee.parameters[0].subtype.type.kind === 'integer' ? requestedWidth(call) : undefined;
  if (!width) return undefined;
  const number = encode(call, numberOperand(call, 0) as NumberOperand, width, call.name === 'to_signed');
  return descending(call, toBits(code, wordsOfNumber(code, number, limbCount(width)), width));
};

const resize: Intrinsic = (call) => {
  const { code } = call.context;
  const width = requestedWidth(call);
  const bits = width ? operandBits(call, 0) : undefined;
  if (!width || !bits) return undefined;
  const signed = isSignedParameter(call, 0);
  const top = bits.width - 1;
  if (width > bits.width) {
    const padding = signed ? replicateLane(code, bits, top, width - bits.width) : zeroBits(width - bits.width);
    return descending(call, assemble(code, [whole(bits), whole(padding)]));
  }
  if (!signed || width === bits.width) return descending(call, sliceBits(code, bits, 0, width));
  return descending(
    call,
    assemble(code, [
      { bits, from: 0, width: width - 1 },
      { bits, from: top, width: 1 },
    ]),
  );
};

const NAMED_SHIFTS: Readonly<Record<string, string | undefined>> = {
  shift_left: 'sla',
  shift_right: 'sra',
  rotate_left: 'rol',
  rotate_right: 'ror',
};

function shift(call: IntrinsicCall, { fill, leftwards }: Shift): Value | undefined {
  const [vector, count] = call.operands as [Composite, Scalar];
  const length = lengthOfValue(vector);
  // An arithmetic shift keeps the sign when it goes right, and which way it goes may be known only at run time.
  const isArithmetic = fill === 'edge' && isSignedParameter(call, 0);
  if (length === 0 || (isArithmetic && count.low < 0)) return undefined;
  const actual = fill === 'edge' && (leftwards || !isArithmetic) ? 'zero' : fill;
  return shiftArray(call.context, vector, { fill: actual, leftwards }, count, resultShape(call, downFrom(length)));
}

/** `std_match` against a constant pattern of '0', '1' and '-'. */
const matchPattern: Intrinsic = (call) => {
  const { words: M } = call.context.program.runtime.memory;
  const operands = isConstant(call.operands[1]) ? numberOperands(call) : undefined;
  const [subject, pattern] = operands?.map(({ bits }) => bits) ?? [];
  if (!operands || !subject || !pattern || subject.width !== pattern.width) return undefined;
  const ignored = pattern.limbs.map(({ m }) => M[Number(m)]);
  const { spreadPlanes } = call.context.program.runtime.operations;
  if (pattern.limbs.some(({ m }, i) => m !== spreadPlanes(LOGIC_DASH, ignored[i]))) return undefined;
  const matches = subject.limbs
    .map(({ v }, i) => isZero(bitAnd(bitXor(v, pattern.limbs[i].v), ~ignored[i])))
    .reduce(both);
  return unlessRare(call, hasMetavalue([operands[0]]), truth(matches));
};

const BY_NAME: Readonly<Record<string, Intrinsic | undefined>> = {
  '+': ring,
  '-': ring,
  '*': ring,
  abs: magnitude,
  to_integer: decode,
  to_unsigned: toVector,
  to_signed: toVector,
  to_stdlogicvector: toVector,
  to_stdulogicvector: toVector,
  resize,
  std_match: matchPattern,
  is_x: isX,
  to_x01: toX01,
  rising_edge: edge,
  falling_edge: edge,
};

export const numeric: Intrinsic = (call) => {
  const { name } = call;
  const relation = RELATIONS[name];
  const direction = SHIFTS[NAMED_SHIFTS[name] ?? name];
  const division = DIVISIONS.find((operator) => operator === name);
  if (relation) return relate(call, relation);
  if (direction) return shift(call, direction);
  if (division) return divide(call, division);
  return isGate(name) ? vectorGate(call, downFrom) : BY_NAME[name]?.(call);
};
