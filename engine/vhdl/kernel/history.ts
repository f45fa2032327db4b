/** The past of signals beyond their last event: kept only for the cells that the design asks about. */
import { MAX_TIME } from '../../core/time.ts';
import type { Long } from '../runtime/arithmetic.ts';
import { LOGIC_0, LOGIC_1, WEAK_BIT } from '../runtime/logic.ts';
import { cellOfLane, forEachCell, LANES_PER_WORD } from './netlist.ts';
import { CYCLE, type KernelState } from './state.ts';
import {
  NET_EVENT_CYCLE,
  NET_EVENT_LANES,
  NET_FLAGS,
  NET_LAST_M,
  NET_LAST_V,
  NET_PACKED,
  NET_SCALE,
} from './net-layout.ts';

/** A signal is given as an address, a first lane from there and a count of lanes. */
export interface HistoryOperations {
  hasEvent(address: number, lane: number, count: number): boolean;
  /** The same for some lanes of one cell. */
  hasEventIn(cell: number, lanes: number): boolean;
  /** `rising_edge` and `falling_edge` of a `std_ulogic` that has a cell to itself. */
  isRising(cell: number): boolean;
  isFalling(cell: number): boolean;
  isActive(address: number, lane: number, count: number): boolean;
  lastEvent(address: number, lane: number, count: number): Long;
  lastActive(address: number, lane: number, count: number): Long;
  /** Copies the cells of a signal as they were just before its last event. */
  copyLastValue(to: number, address: number, lane: number, count: number): void;
}

export interface History {
  readonly operations: HistoryOperations;
  noteActivity(cell: number, lanes: number): void;
  noteEvent(cell: number, lanes: number): void;
  /** Forgets what happened while signals were given their first values. */
  forget(): void;
}

/** When some lanes of a cell were last touched. The lanes of one cell's marks do not overlap. */
interface Mark {
  lanes: number;
  readonly time: Long;
  readonly cycle: number;
}

const HIGH = LOGIC_1 | WEAK_BIT;
const LOW = LOGIC_0 | WEAK_BIT;

export function createHistory({ runtime, nets, counters }: KernelState, now: () => Long): History {
  const M = runtime.memory.words;
  const activity = new Map<number, Mark[]>();
  const events = new Map<number, Mark[]>();

  function note(marks: Map<number, Mark[]>, cell: number, lanes: number): void {
    const older = (marks.get(cell) ?? []).filter((mark) => (mark.lanes &= ~lanes) !== 0);
    older.push({ lanes, time: now(), cycle: counters[CYCLE] });
    marks.set(cell, older);
  }

  function latest(marks: Map<number, Mark[]>, address: number, lane: number, count: number): Mark | undefined {
    let found: Mark | undefined;
    forEachCell({ start: address * LANES_PER_WORD + lane, length: count }, (cell, lanes) => {
      const mark = marks.get(cell)?.findLast((candidate) => (candidate.lanes & lanes) !== 0);
      if (mark && (!found || mark.time > found.time || (mark.time === found.time && mark.cycle > found.cycle)))
        found = mark;
    });
    return found;
  }

  const since = (mark: Mark | undefined): Long =>
    mark ? runtime.operations.subtractLong(now(), mark.time, 0) : MAX_TIME;

  function hasEventIn(cell: number, lanes: number): boolean {
    const net = cell * NET_SCALE;
    return nets[net + NET_EVENT_CYCLE] === counters[CYCLE] && (nets[net + NET_EVENT_LANES] & lanes) !== 0;
  }

  function hasEvent(address: number, lane: number, count: number): boolean {
    if (count === 1) return hasEventIn(address + cellOfLane(lane), 1 << lane);
    let found = false;
    forEachCell({ start: address * LANES_PER_WORD + lane, length: count }, (cell, lanes) => {
      found ||= hasEventIn(cell, lanes);
    });
    return found;
  }

  function isRising(cell: number): boolean {
    const net = cell * NET_SCALE;
    return (
      (M[cell] | WEAK_BIT) === HIGH &&
      nets[net + NET_EVENT_CYCLE] === counters[CYCLE] &&
      (nets[net + NET_LAST_V] | WEAK_BIT) === LOW
    );
  }

  function isFalling(cell: number): boolean {
    const net = cell * NET_SCALE;
    return (
      (M[cell] | WEAK_BIT) === LOW &&
      nets[net + NET_EVENT_CYCLE] === counters[CYCLE] &&
      (nets[net + NET_LAST_V] | WEAK_BIT) === HIGH
    );
  }

  function isActive(address: number, lane: number, count: number): boolean {
    const mark = latest(activity, address, lane, count);
    return mark?.cycle === counters[CYCLE] && mark.time === now();
  }

  function copyLastValue(to: number, address: number, lane: number, count: number): void {
    const last = count === 1 ? undefined : latest(events, address, lane, count);
    const isLast = ({ cycle, time }: Mark): boolean => cycle === last?.cycle && time === last.time;
    forEachCell({ start: address * LANES_PER_WORD + lane, length: count }, (cell) => {
      const net = cell * NET_SCALE;
      const marks = count === 1 ? [{ lanes: -1 }] : (events.get(cell)?.filter(isLast) ?? []);
      const changed = marks.reduce((lanes, mark) => lanes | mark.lanes, 0);
      const lanes = nets[net + NET_FLAGS] & NET_PACKED || changed === 0 ? changed : -1;
      M[to + cell - address] = (M[cell] & ~lanes) | (nets[net + NET_LAST_V] & lanes);
      M[to + cell - address + 1] =
        lanes === -1
          ? nets[net + NET_LAST_M]
          : runtime.operations.mergePlanes(M[cell + 1], nets[net + NET_LAST_M], lanes);
    });
  }

  return {
    noteActivity: (cell, lanes) => note(activity, cell, lanes),
    noteEvent: (cell, lanes) => note(events, cell, lanes),
    forget() {
      activity.clear();
      events.clear();
    },
    operations: {
      hasEvent,
      hasEventIn,
      isRising,
      isFalling,
      isActive,
      lastEvent: (address, lane, count) => since(latest(events, address, lane, count)),
      lastActive: (address, lane, count) => since(latest(activity, address, lane, count)),
      copyLastValue,
    },
  };
}
