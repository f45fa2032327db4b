/**
 * The functions of the standard packages that are operators of the graph. Any other is followed through its body, as
 * those of the fixed-point package are.
 */
import type { Node } from '../../rtl/index.ts';
import type { Subprogram, Subtype } from '../model/index.ts';
import { roundReal } from '../runtime/arithmetic.ts';
import { MAX_VECTOR_WIDTH, type Draft } from './draft.ts';
import { Unsupported } from './failures.ts';
import { gate, isGate, shifted, SHIFTS, type Shift } from './gates.ts';
import { absolute, bitsOf, clip, divide, staticValue, wholeOfBits, widthOf } from './numbers.ts';
import { realOf } from './predefined.ts';
import { equal, relate, RELATIONS } from './relations.ts';
import { bit, downFrom, known, vector, type Bit, type Bounds, type Value, type Vector, type Whole } from './values.ts';

interface Call {
  readonly b: Draft;
  /** Without quotes. */
  readonly name: string;
  readonly callee: Subprogram;
  readonly operands: readonly Value[];
}

type Intrinsic = (call: Call) => Value | undefined;

const INTEGER = { low: -(2n ** 31n), high: 2n ** 31n - 1n };
const NAMED_SHIFTS: Readonly<Record<string, string>> = {
  shift_left: 'sla',
  shift_right: 'sra',
  shl: 'sla',
  shr: 'sra',
  rotate_left: 'rol',
  rotate_right: 'ror',
};
const RETYPINGS = /^to_(bit|bitvector|stdulogic|stdlogicvector|stdulogicvector)$/;
const STRIPPINGS = /^to_(x01|ux01|01)$/;

const isSignedType = ({ type }: Subtype): boolean => /(^|_)signed$/.test(type.name);
const isSigned = ({ callee }: Call, index: number): boolean => isSignedType(callee.parameters[index].subtype);
const fromOne = ({ node }: Vector): Bounds => ({ left: 1, length: node.width, ascending: true });
const descending = ({ node }: Vector): Bounds => downFrom(node.width);

function numberAt(call: Call, index: number): Whole {
  const operand = call.operands[index];
  return operand.kind === 'whole' ? operand : wholeOfBits(call.b, (operand as Bit).node, isSigned(call, index));
}

function hasUnknown(b: Draft, value: Value): boolean {
  return (
    (value.kind === 'bit' || value.kind === 'vector') &&
    b.partsOf(value.node).some((part) => /[^LH]/.test(b.letterOf(part) ?? ''))
  );
}

function vectorWidths({ operands }: Call): number[] {
  return operands.flatMap((operand) => (operand.kind === 'vector' ? operand.node.width : []));
}

function requestedWidth({ operands: [, size] }: Call): number {
  const width = size.kind === 'vector' ? size.node.width : Math.max(0, Number(staticValue(size as Whole, 'a width')));
  if (width > MAX_VECTOR_WIDTH) throw new Unsupported(`a vector has more than ${MAX_VECTOR_WIDTH} bits`);
  return width;
}

/** As `numeric_std` has it: a signed number keeps its sign when it is cut. */
function resized(b: Draft, node: Node, width: number, signed: boolean): Node {
  if (node.width === 0) return b.constant(width, 0n);
  if (!signed || width >= node.width || width === 0) return b.resize(node, width, signed);
  return b.concat([b.slice(node, node.width - 1, 1), b.slice(node, 0, width - 1)]);
}

function ring(call: Call, width: number, numbers: readonly Whole[]): Value {
  const { b, name } = call;
  if (vectorWidths(call).includes(0)) return vector(b.constant(0, 0n));
  const [x, y] = (name === 'abs' ? [absolute(b, numbers[0])] : numbers).map((number) => bitsOf(b, number, width));
  if (!y) return vector(name === '-' ? b.binary('sub', b.constant(width, 0n), x) : x);
  return vector(b.binary(name === '+' ? 'add' : name === '-' ? 'sub' : 'mul', x, y));
}

function shift(call: Call, { leftwards, fill }: Shift): Value {
  const kind = fill === 'edge' ? (isSigned(call, 0) ? 'sign' : 'zero') : fill;
  return vector(shifted(call.b, (call.operands[0] as Vector).node, { leftwards, fill: kind }, numberAt(call, 1)));
}

/** Changes of type and strength, and questions about metavalues. Hardware has none. */
function conversion({ b, name, operands: [x, unknownAs] }: Call): Value | undefined {
  if (x?.kind !== 'bit' && x?.kind !== 'vector') return undefined;
  if (name === 'is_x') return bit(hasUnknown(b, x) ? b.high : b.low);
  if (name === 'to_x01z') return x.kind === 'bit' ? x : vector(x.node, fromOne(x));
  if (!RETYPINGS.test(name) && !STRIPPINGS.test(name)) return undefined;
  const isStripping = STRIPPINGS.test(name) || unknownAs !== undefined;
  const node = isStripping ? b.plain(x.node) : x.node;
  return x.kind === 'bit'
    ? bit(node)
    : vector(node, RETYPINGS.test(name) || name === 'to_01' ? descending(x) : fromOne(x));
}

const logic: Intrinsic = (call) => {
  const { b, name, operands } = call;
  const direction = SHIFTS[name];
  if (isGate(name)) return gate(b, name, operands, fromOne);
  return direction ? vector((shift(call, direction) as Vector).node, fromOne(operands[0] as Vector)) : conversion(call);
};

function numericDivision(call: Call, operator: '/' | 'rem' | 'mod', signed: boolean): Value {
  const { b, operands } = call;
  const widths = vectorWidths(call);
  const [x, y] = [numberAt(call, 0), numberAt(call, 1)];
  const width = operator === '/' ? widths[0] : widths[widths.length - 1];
  if (widths.includes(0)) return vector(b.constant(0, 0n));
  const result = divide(b, operator, x, y);
  if (operator === '/' && operands[0].kind === 'vector') {
    // The standard gives 0 for a divisor that does not fit, even where that is the dividend negated.
    const isTooWide = signed && operands[1].kind === 'whole' ? equal(b, y, known(1n << BigInt(width - 1))) : b.low;
    return vector(b.mux(isTooWide, b.constant(width, 0n), bitsOf(b, result, width)));
  }
  const fits = widthOf(result) + Number(signed && result.low >= 0n) <= width;
  return vector(
    fits
      ? bitsOf(b, result, width)
      : resized(b, bitsOf(b, result, Math.max(widthOf(x), widthOf(y), width) + 1), width, signed),
  );
}

const numeric: Intrinsic = (call) => {
  const { b, name, operands, callee } = call;
  const [x, y] = operands;
  const widths = vectorWidths(call);
  const widest = Math.max(...widths);
  const signed = operands.some((_, index) => isSigned(call, index));
  const direction = SHIFTS[NAMED_SHIFTS[name] ?? name];
  const relation = name.replace('?', '');
  if (isGate(name)) return gate(b, name, operands, descending);
  if (direction) return shift(call, direction);
  if (name === 'std_match') return bit(equal(b, x, y, true));
  if ((name === '?=' || name === '?/=') && widths.length === 2) {
    const [p, q] = (operands as Vector[]).map(({ node }) => vector(resized(b, node, widest, signed)));
    return bit(name === '?=' ? equal(b, p, q, true) : b.not(equal(b, p, q, true)));
  }
  if (RELATIONS.has(relation)) {
    const isUnknown = widths.includes(0) || operands.some((operand) => hasUnknown(b, operand));
    return bit(
      isUnknown
        ? relation === '/='
          ? b.high
          : b.low
        : relate(b, relation, numberAt(call, 0), numberAt(call, 1), callee.result!.type),
    );
  }
  switch (name) {
    case '+':
    case '-':
    case 'abs':
    case '*': {
      const cut = (number: Whole, index: number): Whole =>
        operands[index].kind === 'whole' && name === '*' ? wholeOfBits(b, bitsOf(b, number, widest), signed) : number;
      return ring(
        call,
        name === '*' ? widths[0] + widths[widths.length - 1] : widest,
        operands.map((_, index) => cut(numberAt(call, index), index)),
      );
    }
    case '/':
    case 'rem':
    case 'mod':
      return numericDivision(call, name, signed);
    case 'resize':
      return vector(resized(b, (x as Vector).node, requestedWidth(call), signed));
    case 'to_integer':
      return clip(b, numberAt(call, 0), INTEGER);
    default:
      return x?.kind === 'whole' && /^to_(un)?signed$|^to_(stdu?logic|bit)vector$/.test(name)
        ? vector(bitsOf(b, x, requestedWidth(call)))
        : conversion(call);
  }
};

const synopsys: Intrinsic = (call) => {
  const { b, name, operands, callee } = call;
  const direction = SHIFTS[NAMED_SHIFTS[name]];
  if (direction) return shift(call, direction);
  const anySigned = operands.some((_, index) => isSigned(call, index));
  // An unsigned operand beside a signed one gains a sign bit.
  const widths = operands.flatMap((operand, index) =>
    operand.kind === 'vector' ? operand.node.width + Number(anySigned && !isSigned(call, index)) : [],
  );
  const numbers = operands.map((_, index) => numberAt(call, index));
  if (RELATIONS.has(name)) {
    // An integer is silently cut to the width that the vector has as a signed number.
    const [x, y] = numbers.map((number, index) =>
      operands[index].kind === 'whole'
        ? wholeOfBits(b, bitsOf(b, number, widths[0] + Number(!anySigned)), true)
        : number,
    );
    return bit(relate(b, name, x, y, callee.result!.type));
  }
  if (name === '+' || name === '-' || name === 'abs' || name === '*')
    return ring(call, name === '*' ? widths[0] + widths[1] : Math.max(...widths), numbers);
  if (name === 'conv_integer') return clip(b, numbers[0], INTEGER);
  if (name === 'sxt')
    return vector(bitsOf(b, wholeOfBits(b, (operands[0] as Vector).node, true), requestedWidth(call)));
  return name === 'ext' || name.startsWith('conv_') ? vector(bitsOf(b, numbers[0], requestedWidth(call))) : undefined;
};

const reductions: Intrinsic = ({ b, name, operands }) =>
  name.endsWith('_reduce') ? gate(b, name.replace('_reduce', ''), operands, descending) : undefined;

const mathematics: Intrinsic = ({ name, callee, operands }) => {
  if (callee.body) return undefined;
  const [x, y] = operands.map(realOf);
  const mathName = name === '**' ? 'pow' : name.replace('arc', 'a') + (y === undefined ? '' : '2');
  const value = name === 'round' ? roundReal(x) : (Math[mathName as 'pow']?.(x, y) ?? NaN);
  if (!Number.isFinite(value)) throw new Unsupported(`"${name}" is not defined for its argument`);
  return { kind: 'real', value };
};

const PACKAGES: Readonly<Record<string, Intrinsic | undefined>> = {
  'ieee.std_logic_1164': logic,
  'ieee.numeric_std': numeric,
  'ieee.numeric_bit': numeric,
  'ieee.numeric_std_unsigned': numeric,
  'ieee.numeric_bit_unsigned': numeric,
  'ieee.std_logic_arith': synopsys,
  'ieee.std_logic_misc': reductions,
  'ieee.math_real': mathematics,
};

export function hasIntrinsics(callee: Subprogram): boolean {
  return PACKAGES[callee.package?.standardName ?? ''] !== undefined;
}

export function applyIntrinsic(b: Draft, callee: Subprogram, operands: readonly Value[]): Value | undefined {
  const isPublic = callee.package!.declarations.includes(callee);
  return isPublic
    ? PACKAGES[callee.package!.standardName!]!({ b, name: callee.name.replaceAll('"', ''), callee, operands })
    : undefined;
}
