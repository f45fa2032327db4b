/** Code that moves values in and out of memory. */
import { LOGIC_0, LOGIC_1, lowLanes } from '../runtime/logic.ts';
import { CELL, SPILL } from '../runtime/memory.ts';
import { assemble, buildBits, limbWidth, logicAt, replicate, sliceBits, whole, zeroBits } from './bits.ts';
import type { Code } from './code.ts';
import type { Context } from './context.ts';
import {
  add,
  bitAnd,
  bitNot,
  bitOr,
  bitXor,
  both,
  choose,
  compare,
  isKnown,
  isNonZero,
  isZero,
  js,
  multiply,
  shiftLeft,
  shiftRight,
  shiftRightSigned,
  subtract,
  tabulate,
  type Operand,
  type Word,
} from './operand.ts';
import { fieldOffset, isBit, lengthOf, rowOf, wordsOf } from './shape.ts';
import type { ArrayShape, RecordShape, ScalarShape, Shape } from './shape.ts';
import { staticExtent } from './signal.ts';
import { arrayShapeOf, isConstant, packedWidth, pinScalar, scalar, scalarIn, wordOf } from './value.ts';
import type { Bits, Composite, Limb, Packed, Place, Scalar, Stored, Value } from './value.ts';

const LONGEST_INLINE_COPY = 8;

/** A part of something in memory, some words and then some lanes further on. */
export function select(parent: Stored, shape: Shape, words: Word, lanes?: Word): Stored {
  let address = add(parent.address, words);
  let lane = lanes === undefined ? undefined : add(parent.lane ?? 0, lanes);
  if (lane !== undefined && isKnown(lane)) {
    address = add(address, (lane >> 5) * CELL);
    lane &= 31;
  }
  const end =
    parent.shape.kind === 'array' && parent.shape.packed ? add(parent.lane ?? 0, lengthOf(parent.shape)) : Infinity;
  const { constant, fresh, of } = parent;
  const inOneCell = parent.inOneCell || (isKnown(end) && end <= 32);
  const extent = of && staticExtent({ shape, address, lane });
  return {
    kind: 'stored',
    shape,
    address,
    lane,
    inOneCell,
    constant,
    fresh,
    of: extent ? { signal: of.signal, extent } : of,
  };
}

// Places are written out in full and in one order, here and in `select`, so that they all have one hidden class.
export function withShape({ address, lane, inOneCell, constant, fresh, of }: Stored, shape: Shape): Stored {
  return { kind: 'stored', shape, address, lane, inOneCell, constant, fresh, of };
}

export function fieldOf(record: Stored, field: number): Stored {
  const shape = record.shape as RecordShape;
  return select(record, shape.fields[field], fieldOffset(shape, field));
}

/** The element, or the row, that is `offset` places from the left. */
export function elementOf(array: Stored, offset: Word): Stored {
  const shape = array.shape as ArrayShape;
  if (shape.packed) return select(array, shape.element, 0, subtract(subtract(lengthOf(shape), 1), offset));
  const row = rowOf(shape);
  return select(array, row, multiply(offset, wordsOf(row)));
}

/** The elements from `offset` places from the left, as many as `shape` has. */
export function sliceOf(array: Stored, offset: Word, shape: ArrayShape): Stored {
  if (!shape.packed) return select(array, shape, multiply(offset, wordsOf(shape.element)));
  return select(array, shape, 0, subtract(subtract(lengthOf(array.shape as ArrayShape), offset), lengthOf(shape)));
}

/** Fixes the address of a place, so that it stays the same whatever is stored later. */
export function pinPlace<Kind extends Place>(code: Code, place: Kind): Kind {
  if (place.kind === 'local' || (isKnown(place.address) && isKnown(place.lane ?? 0))) return place;
  return {
    ...place,
    address: code.pin(place.address),
    lane: place.lane === undefined ? undefined : code.pin(place.lane),
  };
}

/** Elements of packed vectors are handled as `std_ulogic`, whether they are that or `bit`. */
export const toLogic = (value: Scalar, element: Shape): Scalar =>
  isBit(element.type) ? scalar(add(wordOf(value), LOGIC_0), LOGIC_0, LOGIC_0 + 1) : value;

function loadLimbs(code: Code, place: Stored, width: number, twoValued: boolean): Bits {
  const address = code.pin(place.address);
  const word = (offset: number): Word => code.pin(code.load(add(address, offset), place.constant));
  return buildBits(width, (limb) => ({ v: word(limb * CELL), m: twoValued ? 0 : word(limb * CELL + 1) }));
}

function loadBits(code: Code, place: Stored, width: number): Bits {
  const twoValued = isBit((place.shape as ArrayShape).element.type);
  const { lane } = place;
  if (lane === undefined || width === 0) return loadLimbs(code, place, width, twoValued);
  if (isKnown(lane))
    return sliceBits(code, loadLimbs(code, place, Math.ceil((lane + width) / 32) * 32, twoValued), lane, width);
  const pinned = pinPlace(code, place);
  return buildBits(width, (limb) => ({
    v: code.compute('readLanes', pinned.address, add(pinned.lane ?? 0, limb * 32), limbWidth(width, limb)),
    m: twoValued ? 0 : code.pin(code.load(SPILL)),
  }));
}

/** Undefined when the vector is too wide, or of a width that is not known. */
export function bitsOf(code: Code, value: Composite): Bits | undefined {
  if (value.kind === 'packed') return value;
  const width = packedWidth(value.shape);
  return width === undefined ? undefined : loadBits(code, value, width);
}

export const packed = (shape: ArrayShape, { width, limbs }: Bits): Packed => ({ kind: 'packed', shape, width, limbs });

/** The cell that holds a lane which is known only at run time. */
function cellOfLane(code: Code, { address, inOneCell }: Stored, lane: Word): Word {
  return code.pin(inOneCell ? address : add(address, shiftLeft(shiftRightSigned(lane, 5), 1)));
}

function loadMovingLane(code: Code, place: Stored, lane: Word, twoValued: boolean): Scalar {
  const cell = cellOfLane(code, place, lane);
  const bit = bitAnd(shiftRight(code.load(cell), lane), 1);
  if (twoValued) return scalar(bit, 0, 1);
  return scalar(choose(isZero(code.load(add(cell, 1))), add(bit, LOGIC_0), js`readLogic(${cell}, ${lane} & 31)`), 0, 8);
}

function loadLane(code: Code, place: Stored, lane: Word): Scalar {
  const twoValued = isBit(place.shape.type);
  if (!isKnown(lane)) return loadMovingLane(code, place, code.pin(lane), twoValued);
  const bits = loadLimbs(code, place, 32, twoValued);
  const value = twoValued ? bitAnd(shiftRight(bits.limbs[0].v, lane), 1) : logicAt(code, bits, lane).code;
  return scalarIn(value, place.shape as ScalarShape);
}

function storeLane(code: Code, place: Stored, at: Word, value: Scalar): void {
  const logic = pinScalar(code, toLogic(value, place.shape));
  const isPlain =
    isBit(place.shape.type) ||
    (logic.low >= LOGIC_0 && logic.high <= LOGIC_1) ||
    isZero(bitXor(bitAnd(wordOf(logic), ~1), LOGIC_0));
  if (code.immediate || isPlain === false) return code.call('writeLogic', place.address, at, logic.code);
  const lane = code.pin(at);
  const cell = isKnown(lane) ? code.pin(place.address) : cellOfLane(code, place, lane);
  const merged = bitOr(bitAnd(code.load(cell), bitNot(shiftLeft(1, lane))), shiftLeft(bitAnd(wordOf(logic), 1), lane));
  if (isBit(place.shape.type)) return code.store(cell, merged);
  code.block(`if (${both(isZero(code.load(add(cell, 1))), isPlain)})`, () => code.store(cell, merged));
  code.block('else', () => code.call('writeLogic', cell, bitAnd(lane, 31), logic.code));
}

export function loadScalar(code: Code, place: Place): Scalar {
  const shape = place.shape as ScalarShape;
  if (place.kind === 'local') return scalarIn(place.name, shape);
  if (place.lane !== undefined) return loadLane(code, place, place.lane);
  const { address, constant } = place;
  if (shape.storage === 'word') return scalarIn(code.load(address, constant), shape);
  if (shape.storage === 'long') {
    return scalarIn(code.pure('joinLong', code.load(address, constant), code.load(add(address, 1), constant)), shape);
  }
  const index = shiftRightSigned(address, 1);
  return scalarIn(
    isKnown(index) && (constant || code.immediate) ? code.runtime.memory.reals[index] : js`F[${index}]`,
    shape,
  );
}

/** A composite value is left where it is. */
export function load(code: Code, place: Place): Value {
  return place.kind === 'local' || place.shape.kind === 'scalar' ? loadScalar(code, place) : place;
}

function storeReal(code: Code, address: Word, value: Operand): void {
  // Adding zero turns -0.0 into 0.0, so that equal values have equal words.
  if (code.immediate) code.runtime.memory.reals[Number(address) / CELL] = Number(value) + 0;
  else code.emit(js`F[${shiftRightSigned(address, 1)}] = ${value} + 0;`);
}

function storeScalar(code: Code, place: Stored, value: Scalar): void {
  const shape = place.shape as ScalarShape;
  const { address, lane } = place;
  if (lane !== undefined) return storeLane(code, place, lane, value);
  if (shape.storage === 'real') return storeReal(code, address, value.code);
  if (shape.storage === 'word' && !place.fresh) return code.store(address, wordOf(value));
  const cell = code.pin(address);
  const { v, m } = wordsOfScalar(code, value, shape);
  code.store(cell, v);
  code.store(add(cell, 1), m);
}

/** The two words of the cell that holds a scalar. */
export function wordsOfScalar(code: Code, value: Scalar, shape: ScalarShape): Limb {
  if (shape.storage === 'word') return { v: wordOf(value), m: 0 };
  if (shape.storage === 'long') {
    const long = code.pin(value.code);
    return { v: code.pure('lowWord', long) as Word, m: code.pure('highWord', long) as Word };
  }
  const cell = code.pin(code.allocate(CELL));
  storeReal(code, cell, value.code);
  return { v: code.load(cell), m: code.load(add(cell, 1)) };
}

/** The limbs of a vector moved up to start at a lane, each with the lanes that it fills. */
export function positionBits(code: Code, bits: Bits, lane: number): (Limb & { readonly lanes: number })[] {
  if (bits.width === 0) return [];
  const { limbs, width } = lane === 0 ? bits : assemble(code, [whole(zeroBits(lane)), whole(bits)]);
  return limbs.map((limb, i) => ({ ...limb, lanes: lowLanes(limbWidth(width, i)) & (i === 0 ? -1 << lane : -1) }));
}

function storeBits(code: Code, target: Stored, bits: Bits): void {
  const { address, lane } = pinPlace(code, target);
  if (lane !== undefined && (!isKnown(lane) || code.immediate)) {
    bits.limbs.forEach(({ v, m }, i) =>
      code.call('writeLanes', address, add(lane, i * 32), limbWidth(bits.width, i), v, m),
    );
    return;
  }
  positionBits(code, bits, lane ?? 0).forEach(({ v, m, lanes }, i) => {
    const cell = add(address, i * CELL);
    const planes = add(address, i * CELL + 1);
    if (lane === undefined || lanes === -1) {
      code.store(cell, v);
      code.store(planes, m);
      return;
    }
    code.store(cell, bitOr(bitAnd(code.load(cell), ~lanes), v));
    code.when(isNonZero(bitOr(code.load(planes), m)), () => {
      code.store(planes, code.pure('mergePlanes', code.load(planes), m, lanes) as Word);
    });
  });
}

function copyStored(code: Code, target: Stored, source: Stored): void {
  if (target.lane !== undefined || source.lane !== undefined) {
    const width = lengthOf(arrayShapeOf(target));
    if (target.lane === undefined && target.fresh) code.call('clearLanes', target.address, width);
    return code.call('copyLanes', target.address, target.lane ?? 0, source.address, source.lane ?? 0, width);
  }
  const words = [wordsOf(target.shape), wordsOf(source.shape)].find(isKnown) ?? wordsOf(target.shape);
  if (!isKnown(words) || words > LONGEST_INLINE_COPY)
    return code.call('copyWords', target.address, source.address, words);
  const from = code.pin(source.address);
  const to = code.pin(target.address);
  const loaded = tabulate(words, (i) => code.pin(code.load(add(from, i), source.constant)));
  loaded.forEach((word, i) => code.store(add(to, i), word));
}

/** The value must already conform to the shape of the place. The two may overlap. */
export function store(code: Code, place: Place, value: Value): void {
  if (place.kind === 'local') return code.emit(js`${place.name} = ${(value as Scalar).code};`);
  if (value.kind === 'scalar') return storeScalar(code, place, value);
  const bits = bitsOf(code, value);
  if (bits) storeBits(code, place, bits);
  else copyStored(code, place, value as Stored);
}

/** Gives `count` elements, from `offset` places from the left, one value. */
export function fillElements(code: Code, array: Stored, offset: Word, count: Word, value: Value): void {
  const shape = arrayShapeOf(array);
  if (count === 1) return store(code, elementOf(array, offset), value);
  if (shape.packed) {
    const lane = add(array.lane ?? 0, subtract(subtract(lengthOf(shape), offset), count));
    return code.call('fillLanes', array.address, lane, count, toLogic(value as Scalar, shape.element).code);
  }
  code.when(compare(count, '>', 0), () => {
    const first = pinPlace(code, elementOf(array, offset));
    store(code, first, value);
    code.call('repeatWords', first.address, wordsOf(first.shape), count);
  });
}

/** Memory for a value that is about to be stored whole. */
export function allocate(code: Code, shape: Shape): Stored {
  return { kind: 'stored', shape, address: code.allocate(wordsOf(shape)), fresh: true };
}

/** Makes new memory ready to be stored piece by piece. */
export function prepare(code: Code, place: Stored): Stored {
  if (place.shape.kind === 'array' && place.shape.packed) code.call('clearLanes', place.address, lengthOf(place.shape));
  return place;
}

export const filled = (place: Stored, constant = false): Stored => ({ ...place, fresh: false, constant });

/** Gives new memory the default value of its shape. */
export function initialise(code: Code, place: Stored): void {
  const { shape } = place;
  if (shape.kind === 'scalar') return store(code, place, scalar(shape.range.left));
  if (shape.kind === 'record') return shape.fields.forEach((_, field) => initialise(code, fieldOf(place, field)));
  const length = lengthOf(shape);
  if (shape.packed) {
    const element = shape.element as ScalarShape;
    const value = scalarIn(element.range.left, element);
    const width = packedWidth(shape);
    if (width !== undefined) return storeBits(code, place, replicate(code, toLogic(value, element), width));
    return fillElements(code, prepare(code, place), 0, length, value);
  }
  code.when(compare(length, '>', 0), () => {
    const first = pinPlace(code, elementOf(place, 0));
    initialise(code, first);
    code.call('repeatWords', first.address, wordsOf(first.shape), length);
  });
}

/** A copy that later stores cannot change. */
export function copyOf(code: Code, value: Value, shape: Shape): Stored {
  const copy = allocate(code, shape);
  store(code, copy, value);
  return filled(copy);
}

/** A composite value in cells of its own, as subprograms and the operations of the runtime take it. */
export function inMemory({ code, program }: Context, value: Composite): Stored {
  if (value.kind === 'stored' && value.lane === undefined) return value;
  if (!isConstant(value)) return copyOf(code, value, value.shape);
  const bits = bitsOf(program.immediateCode, value);
  if (!bits) return filled(copyOf(program.immediateCode, value, value.shape), true);
  const address = program.constantWords(bits.limbs.flatMap(({ v, m }) => [Number(v), Number(m)]));
  return { kind: 'stored', shape: value.shape, address, constant: true };
}

/** Builds a value in memory: at compile time when everything that goes into it is constant. */
export function construct(
  context: Context,
  shape: Shape,
  constant: boolean,
  fill: (code: Code, place: Stored) => void,
): Stored {
  const code = constant ? context.program.immediateCode : context.code;
  const place = prepare(code, allocate(code, shape));
  fill(code, place);
  return filled(place, constant);
}
