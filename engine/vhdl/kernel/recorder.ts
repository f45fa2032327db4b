/** Passes the values that signals settle on at each instant to a trace writer. */
import type { TraceScope, TraceValue, TraceWriter } from '../../trace/writer.ts';
import { toLong, type Long } from '../runtime/arithmetic.ts';
import { CELL } from '../runtime/memory.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { createChannelReader, extentOfChannel, type Channel } from './channels.ts';
import { forEachCell } from './netlist.ts';
import { outsideHeap } from './state.ts';
import type { VariableWatch } from './variable-watch.ts';

export interface Recorder {
  /** Declares the channels and tells the kernel which cells to report. */
  start(watch: (cell: number) => void): void;
  /** Must be called before the cell changes. */
  touch(cell: number): void;
  /** The last delta cycle of an instant is over. */
  settle(time: Long): void;
  /** `last` is the instant that the run reached, and `end` the time at which it counts as stopped. */
  finish(last: Long, end: bigint): void;
}

/** The words of the list of touched cells: the cell, and what it held when the instant began. */
const TOUCHED_WORDS = 3;

/** The words of a use of a cell: a channel, the lanes that it has there, how its value is read, and the next use. */
const USE_WORDS = 4;
const USE_LANES = 1;
const USE_READING = 2;
const USE_NEXT = 3;
/** Any other reading is the lane at which a vector starts that lies wholly in the cell. */
const READ_WORD = -1;
const READ_IN_FULL = -2;

function readingOf({ form, lane, length }: Channel): number {
  if (form === 'word') return READ_WORD;
  return form === 'vector' && (lane % 32) + length <= 32 ? lane % 32 : READ_IN_FULL;
}

export function createRecorder(
  runtime: Runtime,
  writer: TraceWriter,
  roots: readonly TraceScope[],
  channels: readonly Channel[],
  variables?: VariableWatch,
): Recorder {
  const M = runtime.memory.words;
  const { differingPlanes } = runtime.operations;
  const read = createChannelReader(runtime);
  const cellCount = runtime.memory.signalEnd() / CELL;
  /** Where the first use of each cell is in `uses`, or 0. */
  const firstUse = outsideHeap(cellCount);
  let uses = outsideHeap(0);
  const isTouched = new Uint8Array(cellCount);
  const touched = outsideHeap(cellCount * TOUCHED_WORDS);
  /** The instant, by its count, at which each channel was last written. */
  const writtenAt = outsideHeap(channels.length);
  let touchedEnd = 0;
  let instant = 0;
  let lastTime: Long = -1;
  let settling: Long = 0;
  let isDeclared = false;

  function start(watch: (cell: number) => void): void {
    isDeclared = true;
    writer.declare(roots);
    const words = new Array<number>(USE_WORDS).fill(0);
    channels.forEach((place, channel) => {
      if (place.owner !== undefined) return;
      const isInVector = place.form === 'vector' || place.form === 'logic-lane';
      forEachCell(extentOfChannel(place), (cell, lanes) => {
        const next = firstUse[cell / CELL];
        firstUse[cell / CELL] = words.length;
        words.push(channel, isInVector ? lanes : 0, readingOf(place), next);
        watch(cell);
      });
    });
    uses = Int32Array.from(words);
  }

  function touch(cell: number): void {
    if (isTouched[cell >> 1] !== 0) return;
    isTouched[cell >> 1] = 1;
    touched[touchedEnd] = cell;
    touched[touchedEnd + 1] = M[cell];
    touched[touchedEnd + 2] = M[cell + 1];
    touchedEnd += TOUCHED_WORDS;
  }

  function settleChanges(time: Long): void {
    let hasAdvanced = false;
    for (let at = 0; at < touchedEnd; at += TOUCHED_WORDS) {
      const cell = touched[at];
      const v = M[cell];
      const m = M[cell + 1];
      const oldM = touched[at + 2];
      const changed = touched[at + 1] ^ v;
      if (changed === 0 && oldM === m) continue;
      for (let use = firstUse[cell >> 1]; use !== 0; use = uses[use + USE_NEXT]) {
        const channel = uses[use];
        const lanes = uses[use + USE_LANES];
        const reading = uses[use + USE_READING];
        if (lanes !== 0 && (changed & lanes) === 0 && (differingPlanes(oldM, m) & lanes) === 0) continue;
        if (!hasAdvanced) advanceTo(time);
        hasAdvanced = true;
        if (reading === READ_WORD) writer.change(channel, v);
        else if (reading >= 0 && m === 0) writer.change(channel, (v & lanes) >>> reading);
        else changeInFull(channel);
      }
    }
  }

  /** A channel that spans several cells is met once for each that changed. */
  function changeInFull(channel: number): void {
    if (writtenAt[channel] === instant) return;
    writtenAt[channel] = instant;
    writer.change(channel, read(channels[channel]));
  }

  function advanceTo(time: Long): void {
    // A debugger can force a signal after its instant has settled once.
    if (time !== lastTime) writer.advance((lastTime = time));
  }

  function changeVariable(channel: number, value: TraceValue): void {
    advanceTo(settling);
    writer.change(channel, value);
  }

  function settle(time: Long): void {
    if (lastTime < 0) {
      advanceTo(time);
      variables?.settle(() => undefined);
      channels.forEach((place, channel) => writer.change(channel, read(place)));
    } else {
      instant = (instant + 1) | 0;
      settling = time;
      if (touchedEnd > 0) settleChanges(time);
      variables?.settle(changeVariable);
    }
    for (let at = 0; at < touchedEnd; at += TOUCHED_WORDS) isTouched[touched[at] >> 1] = 0;
    touchedEnd = 0;
  }

  function finish(last: Long, end: bigint): void {
    if (!isDeclared) start(() => undefined);
    settle(last);
    writer.finish(toLong(end));
  }

  return { start, touch, settle, finish };
}
