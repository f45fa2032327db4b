/** The attributes of signals that are functions, and the drivers that a process has for a place. */
import type { Span } from '../../core/source.ts';
import { DRIVER_WORDS, forEachCell, type Observation } from '../kernel/netlist.ts';
import type { SignalAttribute } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { CELL } from '../runtime/memory.ts';
import type { Context } from './context.ts';
import { compileMessages } from './messages.ts';
import { add, js, list, multiply, shiftRightSigned, subtract, type Test, type Word } from './operand.ts';
import { scalarShape, wordsOf } from './shape.ts';
import { laneCount, staticExtent } from './signal.ts';
import { load, pinPlace } from './storage.ts';
import type { DriverBlock } from './unit.ts';
import { scalarIn, truth, type Stored, type Value } from './value.ts';

const lanesOf = (place: Stored): Word[] => [place.lane ?? 0, laneCount(place.shape)];

export function hasEvent(context: Context, place: Stored): Test {
  observe(context, place, 'event');
  const extent = staticExtent(place);
  const cells: number[][] = [];
  if (extent && extent.length <= 32) forEachCell(extent, (cell, lanes) => cells.push([cell, lanes]));
  return cells.length === 1 ? `hasEventIn(${list(cells[0])})` : `hasEvent(${list([place.address, ...lanesOf(place)])})`;
}

export function observe(context: Context, { of }: Stored, what: Observation): void {
  if (of) context.program.netlist.observations.push({ extent: of.extent, what });
}

export function driverBlockOf(context: Context, { of }: Stored, span: Span): DriverBlock {
  const block = of && context.code.unit.driverBlock(of.signal, of.extent);
  if (!block) throw new Fault(compileMessages.noDriver(of?.signal.name ?? ''), span);
  return block;
}

/** The driver of the cell at an address. */
export const driverAt = ({ firstCell, firstDriver }: DriverBlock, address: Word): Word =>
  add(multiply(subtract(address, firstCell), DRIVER_WORDS / CELL), firstDriver);

/** Has the kernel copy some other value of each cell that a place touches, and reads the place in the copy. */
function readCopy(context: Context, place: Stored, copy: (to: Word, words: Word) => void): Value {
  const { code } = context;
  const { lane, shape } = place;
  const words =
    lane === undefined ? wordsOf(shape) : multiply(shiftRightSigned(add(add(lane, laneCount(shape)), 31), 5), CELL);
  const address = code.allocate(words);
  copy(address, words);
  return load(code, { kind: 'stored', shape, address, lane });
}

export function lastValue(context: Context, place: Stored): Value {
  observe(context, place, 'last-value');
  if (laneCount(place.shape) !== 1) observe(context, place, 'last-event');
  return readCopy(context, place, (to) => context.code.call('copyLastValue', to, place.address, ...lanesOf(place)));
}

export function lowerSignalAttribute(context: Context, { attribute, prefix, span, type }: SignalAttribute): Value {
  const { code } = context;
  const place = pinPlace(code, context.place(prefix) as Stored);
  const where = list([place.address, ...lanesOf(place)]);
  const driver = (): Word => driverAt(driverBlockOf(context, place, span), place.address);
  switch (attribute) {
    case 'event':
      return truth(hasEvent(context, place));
    case 'active':
      observe(context, place, 'activity');
      return truth(`isActive(${where})`);
    case 'last_event':
      observe(context, place, 'last-event');
      return scalarIn(`lastEvent(${where})`, scalarShape(type));
    case 'last_active':
      observe(context, place, 'activity');
      return scalarIn(`lastActive(${where})`, scalarShape(type));
    case 'last_value':
      return lastValue(context, place);
    case 'driving':
      return truth(js`isDriving(${driver()}, ${list(lanesOf(place))})`);
    case 'driving_value':
      return readCopy(context, place, (to, words) => code.call('copyDrivingValue', to, driver(), words));
  }
}
