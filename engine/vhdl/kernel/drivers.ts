/**
 * Drivers and their projected waveforms.
 *
 * An assignment with no delay only sets the driver's next value. Anything else goes through a list of transactions in
 * order of time, each for some of the driver's lanes, since the standard gives every element its own waveform. A
 * transaction that can change nothing is dropped unless the driver is exact.
 */
import type { Long } from '../runtime/arithmetic.ts';
import { lowLanes } from '../runtime/logic.ts';
import { CELL, SPILL } from '../runtime/memory.ts';
import {
  DRIVER_CELL,
  DRIVER_EXACT,
  DRIVER_HEAD,
  DRIVER_IMMEDIATE,
  DRIVER_LANES,
  DRIVER_M,
  DRIVER_NEXT_M,
  DRIVER_NEXT_V,
  DRIVER_PENDING,
  DRIVER_QUEUED,
  DRIVER_STALE,
  DRIVER_STATE,
  DRIVER_V,
  DRIVER_WORDS,
} from './netlist.ts';
import type { Nets } from './nets.ts';
import { outsideHeap, QUEUED_COUNT, type KernelState } from './state.ts';
import { NET_FLAGS, NET_PACKED, NET_SCALE } from './net-layout.ts';
import {
  ENTRY_BUCKET,
  ENTRY_LANES,
  ENTRY_M,
  ENTRY_NEXT_OF_DRIVER,
  ENTRY_OFF,
  ENTRY_OWNER,
  ENTRY_V,
  type TimeQueue,
} from './time-queue.ts';

/** `lanes` is -1 for all that the driver has. A `reject` of 0 is a transport delay. */
export interface DriverOperations {
  /** Assigns all the lanes of a driver with no delay. */
  drive(driver: number, v: number, m: number): void;
  /** The same with an inertial delay that is not zero. */
  driveAfter(driver: number, v: number, m: number, delay: Long): void;
  schedule(driver: number, lanes: number, v: number, m: number, delay: Long, reject: Long): void;
  /** Assigns whole cells from memory, to drivers in a row. */
  scheduleWords(driver: number, from: number, words: number, delay: Long, reject: Long): void;
  /** Assigns a packed vector from memory, starting at a lane of the first driver. */
  scheduleLanes(driver: number, lane: number, from: number, width: number, delay: Long, reject: Long): void;
  scheduleNull(driver: number, lane: number, width: number, delay: Long, reject: Long): void;
  isDriving(driver: number, lane: number, width: number): boolean;
  copyDrivingValue(to: number, driver: number, words: number): void;
}

export interface Drivers {
  readonly operations: DriverOperations;
  /** Gives the queued drivers their next values. */
  applyQueued(): void;
  applyTransaction(entry: number): void;
  /** Drops all the transactions of a driver. */
  clear(driver: number): void;
}

export function createDrivers(state: KernelState, times: TimeQueue, { driverChanged }: Nets): Drivers {
  const { drivers: D, nets, counters, disconnected, runtime } = state;
  const M = runtime.memory.words;
  const { mergePlanes, differingPlanes, movePlanes, readLanes, subtractLong } = runtime.operations;
  const { bucketAfter, addEntry, cancelEntry, isWithin } = times;
  const queue = outsideHeap(D.length / DRIVER_WORDS + 1);

  function drive(driver: number, v: number, m: number): void {
    const status = D[driver + DRIVER_STATE];
    if (status > DRIVER_QUEUED) return edit(driver, -1, v, m, 0, 0, 0);
    // Whether the value is new is hard to predict, so the driver is always written to the queue but not always counted.
    const joins = +(((v ^ D[driver + DRIVER_V]) | (m ^ D[driver + DRIVER_M])) !== 0) & ~status;
    const count = counters[QUEUED_COUNT];
    D[driver + DRIVER_NEXT_V] = v;
    D[driver + DRIVER_NEXT_M] = m;
    D[driver + DRIVER_STATE] = status | joins;
    queue[count] = driver;
    counters[QUEUED_COUNT] = count + joins;
  }

  function driveLanes(driver: number, lanes: number, v: number, m: number): void {
    const latest = driver + (D[driver + DRIVER_STATE] === 0 ? DRIVER_V : DRIVER_NEXT_V);
    const oldM = D[latest + 1];
    drive(driver, (D[latest] & ~lanes) | v, lanes === -1 || (oldM | m) === 0 ? m : mergePlanes(oldM, m, lanes));
  }

  function differingLanes(driver: number, av: number, am: number, bv: number, bm: number): number {
    if (av === bv && am === bm) return 0;
    const isPacked = nets[D[driver + DRIVER_CELL] * NET_SCALE + NET_FLAGS] & NET_PACKED;
    return isPacked ? (av ^ bv) | differingPlanes(am, bm) : -1;
  }

  function insert(driver: number, after: number, entry: number, lanes: number, v: number, m: number): void {
    M[entry + ENTRY_V] = v;
    M[entry + ENTRY_M] = m;
    M[entry + ENTRY_LANES] = lanes;
    M[entry + ENTRY_OFF] = 0;
    M[entry + ENTRY_NEXT_OF_DRIVER] = after === 0 ? D[driver + DRIVER_HEAD] : M[after + ENTRY_NEXT_OF_DRIVER];
    if (after === 0) D[driver + DRIVER_HEAD] = entry;
    else M[after + ENTRY_NEXT_OF_DRIVER] = entry;
    D[driver + DRIVER_STATE] |= DRIVER_PENDING;
  }

  function unlink(driver: number, previous: number, entry: number): void {
    const next = M[entry + ENTRY_NEXT_OF_DRIVER];
    if (previous !== 0) M[previous + ENTRY_NEXT_OF_DRIVER] = next;
    else if ((D[driver + DRIVER_HEAD] = next) === 0) D[driver + DRIVER_STATE] &= ~DRIVER_PENDING;
  }

  /** Turns the next value of a queued driver into a transaction, so that the general rules apply to it. */
  function unqueue(driver: number): void {
    const v = D[driver + DRIVER_NEXT_V];
    const m = D[driver + DRIVER_NEXT_M];
    const lanes = differingLanes(driver, v, m, D[driver + DRIVER_V], D[driver + DRIVER_M]);
    D[driver + DRIVER_STATE] = DRIVER_STALE;
    if (lanes !== 0) insert(driver, 0, addEntry(bucketAfter(0), driver), lanes, v, m);
  }

  /** Removes lanes from a transaction, and the transaction itself once it has none. Returns whether it stays. */
  function trim(driver: number, previous: number, entry: number, lanes: number): boolean {
    const kept = M[entry + ENTRY_LANES] & ~lanes;
    if (kept !== 0) {
      M[entry + ENTRY_LANES] = kept;
      return true;
    }
    unlink(driver, previous, entry);
    cancelEntry(entry);
    return false;
  }

  /** Drops the transactions due after `delay` or later. Returns the last one that is due earlier. */
  function truncate(driver: number, lanes: number, delay: Long): number {
    let lastEarlier = 0;
    let previous = 0;
    for (let entry = D[driver + DRIVER_HEAD], next: number; entry !== 0; entry = next) {
      next = M[entry + ENTRY_NEXT_OF_DRIVER];
      if (isWithin(M[entry + ENTRY_BUCKET], delay)) lastEarlier = previous = entry;
      else if (trim(driver, previous, entry, lanes)) previous = entry;
    }
    return lastEarlier;
  }

  /** In the rejection window a lane survives only if it already has the new value and keeps it to the end. */
  function rejectPulses(driver: number, lanes: number, v: number, m: number, off: number, windowStart: Long): void {
    const earlier: number[] = [];
    for (let entry = D[driver + DRIVER_HEAD]; entry !== 0; entry = M[entry + ENTRY_NEXT_OF_DRIVER]) earlier.push(entry);
    let rejected = 0;
    for (let i = earlier.length - 1; i >= 0 && !isWithin(M[earlier[i] + ENTRY_BUCKET], windowStart); i--) {
      const entry = earlier[i];
      let differing = M[entry + ENTRY_OFF] === off ? 0 : -1;
      if (!off) differing |= differingLanes(driver, v, m, M[entry + ENTRY_V], M[entry + ENTRY_M]);
      rejected |= differing & lanes & M[entry + ENTRY_LANES];
      trim(driver, i > 0 ? earlier[i - 1] : 0, entry, rejected);
    }
  }

  function assume(driver: number, lanes: number, v: number, m: number, off: number): void {
    const index = driver / DRIVER_WORDS;
    if (off) {
      disconnected[index] |= lanes;
    } else if (lanes === -1) {
      disconnected[index] = 0;
      D[driver + DRIVER_V] = v;
      D[driver + DRIVER_M] = m;
    } else {
      disconnected[index] &= ~lanes;
      D[driver + DRIVER_V] = (D[driver + DRIVER_V] & ~lanes) | (v & lanes);
      D[driver + DRIVER_M] = mergePlanes(D[driver + DRIVER_M], m, lanes);
    }
    driverChanged(driver, D[driver + DRIVER_V], D[driver + DRIVER_M], lanes);
  }

  /** The general case of an assignment. */
  function edit(driver: number, lanes: number, v: number, m: number, off: number, delay: Long, reject: Long): void {
    if (D[driver + DRIVER_STATE] & DRIVER_IMMEDIATE) return assume(driver, lanes, v, m, off);
    if (D[driver + DRIVER_STATE] & DRIVER_QUEUED) unqueue(driver);
    let after = truncate(driver, lanes, delay);
    if (reject !== 0 && after !== 0) {
      rejectPulses(driver, lanes, v, m, off, subtractLong(delay, reject, 0));
      after = truncate(driver, 0, delay);
    }
    if (after === 0 && (D[driver + DRIVER_STATE] & DRIVER_EXACT) === 0) {
      if ((differingLanes(driver, v, m, D[driver + DRIVER_V], D[driver + DRIVER_M]) & lanes) === 0) return;
    }
    const entry = addEntry(bucketAfter(delay), driver);
    insert(driver, after, entry, lanes, v, m);
    M[entry + ENTRY_OFF] = off;
  }

  /** What gates do all the time: one transaction is on its way, and an inertial assignment confirms or rejects it. */
  function reschedule(driver: number, v: number, m: number, delay: Long): void {
    const only = D[driver + DRIVER_HEAD];
    const differing = differingLanes(driver, v, m, M[only + ENTRY_V], M[only + ENTRY_M]);
    const isAlone = M[only + ENTRY_NEXT_OF_DRIVER] === 0 && M[only + ENTRY_LANES] === -1;
    if (isAlone && differing === 0 && isWithin(M[only + ENTRY_BUCKET], delay)) return;
    const differsThroughout = differing === -1 || differing === D[driver + DRIVER_LANES];
    if (!isAlone || !differsThroughout) return edit(driver, -1, v, m, 0, delay, delay);
    D[driver + DRIVER_HEAD] = 0;
    D[driver + DRIVER_STATE] = 0;
    cancelEntry(only);
    if (v !== D[driver + DRIVER_V] || m !== D[driver + DRIVER_M]) begin(driver, v, m, delay);
  }

  /** The first transaction of an idle driver. */
  function begin(driver: number, v: number, m: number, delay: Long): void {
    const entry = addEntry(bucketAfter(delay), driver);
    M[entry + ENTRY_V] = v;
    M[entry + ENTRY_M] = m;
    M[entry + ENTRY_OFF] = 0;
    M[entry + ENTRY_NEXT_OF_DRIVER] = 0;
    D[driver + DRIVER_HEAD] = entry;
    D[driver + DRIVER_STATE] = DRIVER_PENDING;
  }

  function driveAfter(driver: number, v: number, m: number, delay: Long): void {
    const status = D[driver + DRIVER_STATE];
    if (status === 0) {
      if (v !== D[driver + DRIVER_V] || m !== D[driver + DRIVER_M]) begin(driver, v, m, delay);
    } else if (status === DRIVER_PENDING) {
      reschedule(driver, v, m, delay);
    } else {
      edit(driver, -1, v, m, 0, delay, delay);
    }
  }

  function schedule(driver: number, lanes: number, v: number, m: number, delay: Long, reject: Long): void {
    const status = D[driver + DRIVER_STATE];
    if (delay === 0 && status <= DRIVER_QUEUED) driveLanes(driver, lanes, v, m);
    else if (lanes === -1 && delay !== 0 && (reject === delay || status === 0)) driveAfter(driver, v, m, delay);
    else edit(driver, lanes, v, m, 0, delay, reject);
  }

  function scheduleWords(first: number, from: number, words: number, delay: Long, reject: Long): void {
    const end = from + words;
    for (let word = from, driver = first; word < end; word = (word + CELL) | 0, driver = (driver + DRIVER_WORDS) | 0) {
      const v = M[word];
      const m = M[word + 1];
      // Most of a large value stays as it was.
      if (((v ^ D[driver + DRIVER_V]) | (m ^ D[driver + DRIVER_M]) | D[driver + DRIVER_STATE]) === 0) continue;
      if (delay === 0) drive(driver, v, m);
      else schedule(driver, -1, v, m, delay, reject);
    }
  }

  function scheduleLanes(driver: number, lane: number, from: number, width: number, delay: Long, reject: Long): void {
    for (let done = 0; done < width;) {
      const offset = (lane + done) & 31;
      const count = Math.min(32 - offset, width - done);
      const v = readLanes(from, done, count) << offset;
      const m = M[SPILL] === 0 ? 0 : movePlanes(M[SPILL], 0, count, offset);
      schedule(driver + ((lane + done) >> 5) * DRIVER_WORDS, lowLanes(count) << offset, v, m, delay, reject);
      done += count;
    }
  }

  function forEachDriver(
    first: number,
    lane: number,
    width: number,
    visit: (driver: number, lanes: number) => void,
  ): void {
    for (let done = 0; done < width;) {
      const offset = (lane + done) & 31;
      const count = Math.min(32 - offset, width - done);
      const driver = first + ((lane + done) >> 5) * DRIVER_WORDS;
      const isPacked = nets[D[driver + DRIVER_CELL] * NET_SCALE + NET_FLAGS] & NET_PACKED;
      visit(driver, isPacked ? lowLanes(count) << offset : -1);
      done += count;
    }
  }

  function scheduleNull(first: number, lane: number, width: number, delay: Long, reject: Long): void {
    forEachDriver(first, lane, width, (driver, lanes) => edit(driver, lanes, 0, 0, 1, delay, reject));
  }

  function isDriving(first: number, lane: number, width: number): boolean {
    let driving = true;
    forEachDriver(first, lane, width, (driver, lanes) => {
      driving &&= (disconnected[driver / DRIVER_WORDS] & lanes) === 0;
    });
    return driving;
  }

  function copyDrivingValue(to: number, first: number, words: number): void {
    for (let word = 0, driver = first; word < words; word += CELL, driver += DRIVER_WORDS) {
      M[to + word] = D[driver + DRIVER_V];
      M[to + word + 1] = D[driver + DRIVER_M];
    }
  }

  function applyQueued(): void {
    const count = counters[QUEUED_COUNT];
    counters[QUEUED_COUNT] = 0;
    for (let i = 0; i < count; i++) {
      const driver = queue[i];
      if (D[driver + DRIVER_STATE] !== DRIVER_QUEUED) {
        D[driver + DRIVER_STATE] &= ~DRIVER_STALE;
        continue;
      }
      const v = (D[driver + DRIVER_V] = D[driver + DRIVER_NEXT_V]);
      const m = (D[driver + DRIVER_M] = D[driver + DRIVER_NEXT_M]);
      D[driver + DRIVER_STATE] = 0;
      driverChanged(driver, v, m, -1);
    }
  }

  function applyTransaction(entry: number): void {
    const driver = M[entry + ENTRY_OWNER];
    const v = M[entry + ENTRY_V];
    const m = M[entry + ENTRY_M];
    const isAlone = D[driver + DRIVER_HEAD] === entry && M[entry + ENTRY_NEXT_OF_DRIVER] === 0;
    if (!isAlone || D[driver + DRIVER_STATE] !== DRIVER_PENDING || M[entry + ENTRY_LANES] !== -1) {
      return applyAnyTransaction(driver, entry);
    }
    D[driver + DRIVER_HEAD] = 0;
    D[driver + DRIVER_STATE] = 0;
    D[driver + DRIVER_V] = v;
    D[driver + DRIVER_M] = m;
    driverChanged(driver, v, m, -1);
  }

  function applyAnyTransaction(driver: number, entry: number): void {
    let previous = 0;
    for (let at = D[driver + DRIVER_HEAD]; at !== entry; at = M[at + ENTRY_NEXT_OF_DRIVER]) previous = at;
    unlink(driver, previous, entry);
    assume(driver, M[entry + ENTRY_LANES], M[entry + ENTRY_V], M[entry + ENTRY_M], M[entry + ENTRY_OFF]);
  }

  return {
    applyQueued,
    applyTransaction,
    clear: (driver) => void truncate(driver, -1, 0),
    operations: {
      drive,
      driveAfter,
      schedule,
      scheduleWords,
      scheduleLanes,
      scheduleNull,
      isDriving,
      copyDrivingValue,
    },
  };
}
