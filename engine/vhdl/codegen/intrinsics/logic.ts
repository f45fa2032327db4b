/** Intrinsics for `std_logic_1164`, and for the logical operators and shifts that other packages repeat. */
import { LOGIC_0, LOGIC_1 } from '../../runtime/logic.ts';
import type { Gate } from '../../runtime/vectors.ts';
import { gateArrays, lengthOfValue, shiftArray, spread } from '../array-operators.ts';
import { anyUnknown, buildBits, limbLanes, unknownLanes } from '../bits.ts';
import { checkLength } from '../faults.ts';
import { applyLogic, isHigh, isLow } from '../logic-tables.ts';
import {
  add,
  anyBits,
  bitXor,
  both,
  choose,
  compare,
  isKnown,
  isNonZero,
  isZero,
  js,
  not,
  type Word,
} from '../operand.ts';
import { isGate, SHIFTS } from '../predefined.ts';
import { boundsOf, downFrom, isBit, isLogic, upFromOne, type Bounds } from '../shape.ts';
import { hasEvent, lastValue, observe } from '../signal-attributes.ts';
import { loadScalar, packed } from '../storage.ts';
import { arrayShapeOf, pinScalar, scalar, truth, wordOf } from '../value.ts';
import type { Bits, Composite, Scalar, Stored, Value } from '../value.ts';
import { descending, operandBits, resultShape, unlessRare, type Intrinsic, type IntrinsicCall } from './call.ts';

/** How a package numbers the elements of its results. */
export type Numbering = (length: Word) => Bounds;

function parity(call: IntrinsicCall, word: Word): Word {
  const { code } = call.context;
  return [16, 8, 4, 2, 1].reduce((folded, shift) => code.pin(js`(${folded} ^ ${folded} >>> ${shift})`), code.pin(word));
}

function reduce(call: IntrinsicCall, gate: Gate, bits: Bits): Value | undefined {
  const { code } = call.context;
  const words = bits.limbs.map(({ v }) => v);
  let holds = isNonZero(anyBits(words));
  if (gate.endsWith('and')) holds = words.map((v, i) => compare(v, '===', limbLanes(bits.width, i))).reduce(both);
  if (gate.startsWith('x')) holds = js`((${parity(call, words.reduce(bitXor))} & 1) === 1)`;
  const result = scalar(
    choose(gate.startsWith('n') || gate === 'xnor' ? not(holds) : holds, LOGIC_1, LOGIC_0),
    0,
    LOGIC_1,
  );
  // The body of a reduction gives a single element back as it is.
  return bits.width > 1 ? unlessRare(call, isNonZero(anyUnknown(code, [bits])), result) : undefined;
}

/** The logical operators, with a vector for at least one operand. */
export function vectorGate(call: IntrinsicCall, numbering: Numbering): Value | undefined {
  const { context, name, operands, callee, span } = call;
  const vector = operands.find((operand) => operand.kind !== 'scalar');
  if (!isGate(name) || !vector) return undefined;
  if (callee.result?.type.kind !== 'array') {
    const bits = isLogic(arrayShapeOf(vector).element.type) ? operandBits(call, 0) : undefined;
    return bits && reduce(call, name, bits);
  }
  const [a, b = a] = operands.map((operand) =>
    operand.kind === 'scalar' ? spread(context, operand, arrayShapeOf(vector)) : operand,
  );
  const lengths = [a, b].map(lengthOfValue);
  if (lengths.includes(0) || (lengths.every(isKnown) && lengths[0] !== lengths[1])) return undefined;
  checkLength(context, lengths[1], lengths[0], span);
  const length = lengths.find(isKnown) ?? lengths[0];
  const withScalar = isBit(arrayShapeOf(vector).element.type) ? boundsOf(arrayShapeOf(vector))[0] : upFromOne(length);
  const hasScalar = operands.some(({ kind }) => kind === 'scalar');
  return gateArrays(context, name, a, b, resultShape(call, hasScalar ? withScalar : numbering(length)));
}

export function edge({ context, name, operands }: IntrinsicCall): Scalar {
  const place = operands[0] as Stored;
  const isRising = name === 'rising_edge';
  const now = (): Scalar => loadScalar(context.code, place);
  if (isBit(place.shape.type))
    return truth(both(compare(now().code, '===', isRising ? 1 : 0), hasEvent(context, place)));
  observe(context, place, 'event');
  if (place.lane === undefined) return truth(js`${isRising ? 'isRising' : 'isFalling'}(${place.address})`);
  const [to, from] = isRising ? [isHigh, isLow] : [isLow, isHigh];
  return truth(both(hasEvent(context, place), both(to(now()), from(lastValue(context, place) as Scalar))));
}

const shift: Intrinsic = (call) => {
  const [vector, count] = call.operands;
  const direction = SHIFTS[call.name];
  const shape = resultShape(call, upFromOne(lengthOfValue(vector)));
  return direction && shiftArray(call.context, vector as Composite, direction, count as Scalar, shape);
};

export const isX: Intrinsic = (call) => {
  const [operand] = call.operands;
  if (operand.kind !== 'scalar') {
    const bits = operandBits(call, 0);
    return bits && truth(isNonZero(anyUnknown(call.context.code, [bits])));
  }
  const logic = pinScalar(call.context.code, operand);
  return truth(both(not(isHigh(logic)), not(isLow(logic))));
};

export function toX01(call: IntrinsicCall): Value | undefined {
  const { code } = call.context;
  const bits = operandBits(call, 0);
  if (!bits) return undefined;
  const stripped = buildBits(bits.width, (i) => {
    const { v, m } = bits.limbs[i];
    const planes = code.pure('internPlanes', unknownLanes(code, bits.limbs[i]), 0, 0, 0) as Word;
    return { v, m: code.pin(choose(isZero(m), 0, planes)) };
  });
  return packed(resultShape(call, upFromOne(bits.width)), stripped);
}

function strength(call: IntrinsicCall, name: 'to_x01' | 'to_x01z' | 'to_ux01'): Value | undefined {
  const [operand] = call.operands;
  if (operand.kind !== 'scalar') return name === 'to_x01' ? toX01(call) : undefined;
  return isLogic(call.callee.parameters[0].subtype.type) ? applyLogic(call.context, name, operand) : undefined;
}

/** Only where unknown elements become '0', which is how they are stored. */
const toBits: Intrinsic = (call) => {
  const [operand, unknownAs] = call.operands;
  if ((unknownAs as Scalar).code !== 0) return undefined;
  if (operand.kind === 'scalar') return truth(isHigh(operand));
  const bits = operandBits(call, 0);
  return bits && descending(call, { ...bits, limbs: bits.limbs.map(({ v }) => ({ v, m: 0 })) });
};

const renumber: Intrinsic = (call) => {
  const vector = call.operands[0] as Composite;
  const shape = resultShape(call, downFrom(lengthOfValue(vector)));
  const bits = operandBits(call, 0);
  return bits ? packed(shape, bits) : ({ ...vector, shape, of: undefined } as Composite);
};

export const stdLogic1164: Intrinsic = (call) => {
  const { context, name, operands } = call;
  if (isGate(name)) {
    const [a, b] = operands as Scalar[];
    return operands.every(({ kind }) => kind === 'scalar')
      ? applyLogic(context, name, a, b)
      : vectorGate(call, upFromOne);
  }
  switch (name) {
    case 'rising_edge':
    case 'falling_edge':
      return edge(call);
    case 'to_x01':
    case 'to_x01z':
    case 'to_ux01':
      return strength(call, name);
    case 'is_x':
      return isX(call);
    case 'to_bit':
    case 'to_bitvector':
      return toBits(call);
    case 'to_stdulogic':
      return scalar(add(wordOf(operands[0] as Scalar), LOGIC_0), LOGIC_0, LOGIC_1);
    case 'to_stdlogicvector':
    case 'to_stdulogicvector':
      return renumber(call);
    default:
      return SHIFTS[name] && shift(call);
  }
};
