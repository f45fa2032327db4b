/** Variable and signal assignments. */
import { spanText, type Span } from '../../core/source.ts';
import { extentEnd, LANES_PER_WORD, cellOfLane } from '../kernel/netlist.ts';
import type { ArrayAssociation, Disconnect, Expression, SignalAssignment, VariableAssignment } from '../model/index.ts';
import { HIGH_VALUES } from '../runtime/logic.ts';
import { CELL, LANE_PLANES } from '../runtime/memory.ts';
import { layOut, storeUniform } from './aggregates.ts';
import { laneLimb } from './bits.ts';
import { conform } from './conform.ts';
import type { Context } from './context.ts';
import { checkLength, checkPlain } from './faults.ts';
import { add, bitAnd, compare, either, isKnown, multiply, shiftLeft, shiftRight, shiftRightSigned } from './operand.ts';
import type { Operand, Word } from './operand.ts';
import { boundsFrom, lengthOf, wordsOf, type ArrayShape, type ScalarShape, type Shape } from './shape.ts';
import { driverAt, driverBlockOf } from './signal-attributes.ts';
import { laneCount, startOf, staticExtent } from './signal.ts';
import {
  bitsOf,
  copyOf,
  elementOf,
  fieldOf,
  inMemory,
  load,
  pinPlace,
  positionBits,
  sliceOf,
  store,
  toLogic,
  wordsOfScalar,
} from './storage.ts';
import { typeShape } from './subtypes.ts';
import {
  arrayShapeOf,
  pinScalar,
  wordOf,
  type Composite,
  type Limb,
  type Place,
  type Scalar,
  type Stored,
  type Value,
} from './value.ts';

const LONGEST_UNROLLED_ASSIGNMENT = 4;

const isAggregate = ({ kind }: Expression): boolean => kind === 'array-aggregate' || kind === 'record-aggregate';

function namesIn(target: Expression): Expression[] {
  if (target.kind === 'record-aggregate') return target.fields.flatMap(namesIn);
  return target.kind === 'array-aggregate' ? target.associations.flatMap(({ value }) => namesIn(value)) : [target];
}

const subjectOf = (name: Expression): string => `\`${spanText(name.span).replace(/\s+/g, ' ')}\``;

/** Pairs each name in an aggregate target with its part of a value. */
function distribute(
  context: Context,
  target: Expression,
  source: Stored,
  assign: (place: Place, value: Value) => void,
): void {
  if (target.kind === 'record-aggregate') {
    target.fields.forEach((field, i) => distribute(context, field, fieldOf(source, i), assign));
  } else if (target.kind === 'array-aggregate') {
    const shape = arrayShapeOf(source);
    const sliceLength = ({ value }: ArrayAssociation): Word => lengthOf(context.place(value).shape as ArrayShape);
    const { bounds, runs } = layOut(context, target, typeShape(context, target.type) as ArrayShape, sliceLength);
    checkLength(context, lengthOf(shape), bounds.length, target.span);
    for (const { association, offset, count } of runs) {
      const part = association.isSlice
        ? sliceOf(source, offset, { ...shape, bounds: [boundsFrom(0, count, 1)] })
        : elementOf(source, offset);
      distribute(context, association.value, part, assign);
    }
  } else {
    const place = context.place(target);
    assign(place, conform(context, load(context.code, source), place.shape, target.span, subjectOf(target)));
  }
}

function assignAggregate(
  context: Context,
  target: Expression,
  value: Expression,
  assign: (place: Place, value: Value) => void,
): void {
  let hint: Shape | undefined;
  if (target.kind === 'array-aggregate' && value.kind === 'array-aggregate') {
    const open = typeShape(context, target.type) as ArrayShape;
    const sliceLength = (association: ArrayAssociation): Word =>
      lengthOf(context.place(association.value).shape as ArrayShape);
    if (open.type.indexes.length === 1) hint = { ...open, bounds: [layOut(context, target, open, sliceLength).bounds] };
  }
  const source = context.value(value, hint) as Composite;
  distribute(context, target, copyOf(context.code, source, source.shape), assign);
}

export function lowerVariableAssignment(context: Context, { target, value }: VariableAssignment): void {
  const { code } = context;
  if (isAggregate(target)) return assignAggregate(context, target, value, (place, part) => store(code, place, part));
  const place = pinPlace(code, context.place(target));
  if (place.kind === 'stored' && storeUniform(context, place, value)) return;
  store(code, place, context.valueAs(value, place.shape, subjectOf(target)));
}

export interface Timing {
  readonly delay: Operand;
  /** 0 for a transport delay. */
  readonly reject: Operand;
}

export const AT_ONCE: Timing = { delay: 0, reject: 0 };

/** Puts one transaction on the drivers that the current process has for a place. */
export function driveSignal(
  context: Context,
  target: Stored,
  value: Value,
  { delay, reject }: Timing,
  span: Span,
): void {
  const { code } = context;
  if (laneCount(target.shape) === 0) return;
  const block = driverBlockOf(context, target, span);
  const { address, lane, shape } = pinPlace(code, target);
  const transact = (cell: Word, lanes: Word, { v, m }: Limb): void => {
    const owned = isKnown(cell) ? block.lanes[(cell - block.firstCell) / CELL] : -1;
    const isAll = isKnown(lanes) && (owned & ~lanes) === 0;
    if (isAll && delay === 0) code.call('drive', driverAt(block, cell), v, m);
    else if (isAll && isKnown(delay) && reject === delay) code.call('driveAfter', driverAt(block, cell), v, m, delay);
    else code.call('schedule', driverAt(block, cell), isAll ? -1 : lanes, v, m, delay, reject);
  };
  if (value.kind === 'scalar') {
    if (lane === undefined) return transact(address, -1, wordsOfScalar(code, value, shape as ScalarShape));
    const logic = toLogic(value, shape);
    if (isKnown(lane)) return transact(address, 1 << lane, laneLimb(code, logic, lane));
    return transact(
      add(address, multiply(shiftRightSigned(lane, 5), CELL)),
      shiftLeft(1, lane),
      movingLimb(context, logic, lane),
    );
  }
  const bits = isKnown(lane ?? 0) ? bitsOf(code, value) : undefined;
  if (bits) {
    const limbs = positionBits(code, bits, Number(lane ?? 0));
    return limbs.forEach((limb, i) => transact(add(address, i * CELL), lane === undefined ? -1 : limb.lanes, limb));
  }
  const source = pinPlace(code, inMemory(context, value));
  const words = wordsOf(shape);
  if (lane !== undefined) {
    code.call('scheduleLanes', driverAt(block, address), lane, source.address, laneCount(shape), delay, reject);
  } else if (isKnown(words) && words <= LONGEST_UNROLLED_ASSIGNMENT) {
    const wordAt = (offset: number): Word => code.load(add(source.address, offset), source.constant);
    for (let at = 0; at < words; at += CELL) transact(add(address, at), -1, { v: wordAt(at), m: wordAt(at + 1) });
  } else {
    code.call('scheduleWords', driverAt(block, address), source.address, words, delay, reject);
  }
}

/** A limb that holds one `std_ulogic` in a lane that is chosen at run time. */
function movingLimb({ code }: Context, logic: Scalar, lane: Word): Limb {
  const position = wordOf(pinScalar(code, logic));
  return {
    v: shiftLeft(bitAnd(shiftRight(HIGH_VALUES, position), 1), lane),
    m: code.load(add(add(multiply(position, 32), bitAnd(lane, 31)), LANE_PLANES)),
  };
}

function driveNull(context: Context, target: Stored, { delay, reject }: Timing, span: Span): void {
  const driver = driverAt(driverBlockOf(context, target, span), target.address);
  context.code.call('scheduleNull', driver, target.lane ?? 0, laneCount(target.shape), delay, reject);
}

export function delayOf(context: Context, expression: Expression): Operand {
  const delay = pinScalar(context.code, context.scalar(expression));
  if (delay.low < 0) checkPlain(context, compare(delay.code, '<', 0), 'negativeDelay', expression.span);
  return delay.code;
}

function rejectLimit(context: Context, { transport, reject }: SignalAssignment, firstDelay: Operand): Operand {
  if (!reject) return transport ? 0 : firstDelay;
  const limit = context.code.pin(context.scalar(reject).code);
  checkPlain(context, either(compare(limit, '<', 0), compare(limit, '>', firstDelay)), 'rejectLimit', reject.span);
  return limit;
}

export function lowerSignalAssignment(context: Context, statement: SignalAssignment): void {
  const { target, waveform, span } = statement;
  const place = isAggregate(target) ? undefined : pinPlace(context.code, context.place(target) as Stored);
  let previous: Operand | undefined;
  for (const { value, after } of waveform) {
    const delay = after ? delayOf(context, after) : 0;
    if (previous !== undefined)
      checkPlain(context, compare(delay, '<=', previous), 'waveformOrder', after?.span ?? span);
    const timing = { delay, reject: previous === undefined ? rejectLimit(context, statement, delay) : 0 };
    previous = delay;
    if (!value) for (const name of namesIn(target)) driveNull(context, context.place(name) as Stored, timing, span);
    else if (place) driveSignal(context, place, context.valueAs(value, place.shape, subjectOf(target)), timing, span);
    else
      assignAggregate(context, target, value, (part, given) =>
        driveSignal(context, part as Stored, given, timing, span),
      );
  }
}

/** Each part of the target is turned off after the delay that a disconnection specification gives it, or at once. */
function disconnect(context: Context, target: Stored, span: Span): void {
  const { signal, extent: prefix } = target.of as NonNullable<Stored['of']>;
  const extent = staticExtent(target);
  const specified = signal.disconnections.map(({ extent: { start, length }, delay }) => ({
    start: start + startOf(signal),
    length,
    delay,
  }));
  const delayAt = (lane: number): Operand =>
    specified.find((part) => lane >= part.start && lane < extentEnd(part))?.delay ?? 0;
  if (!extent) return driveNull(context, target, { delay: delayAt(prefix.start), reject: delayAt(prefix.start) }, span);
  const inside = specified
    .flatMap((part) => [part.start, extentEnd(part)])
    .filter((lane) => lane > extent.start && lane < extentEnd(extent));
  const cuts = [...new Set([extent.start, ...inside, extentEnd(extent)])].sort((a, b) => a - b);
  const block = driverBlockOf(context, target, span);
  cuts.slice(1).forEach((end, i) => {
    const start = cuts[i];
    const cell = cellOfLane(start);
    context.code.call(
      'scheduleNull',
      driverAt(block, cell),
      start - cell * LANES_PER_WORD,
      end - start,
      delayAt(start),
      delayAt(start),
    );
  });
}

export function lowerDisconnect(context: Context, { target, span }: Disconnect): void {
  for (const name of namesIn(target)) disconnect(context, context.place(name) as Stored, span);
}
