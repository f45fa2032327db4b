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
  /** For each cell, pairs of a channel and the lanes that it has there. */
  const usesOfCell = Array.from<number[] | undefined>({ length: cellCount });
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
    channels.forEach((place, channel) => {
      if (place.owner !== undefined) return;
      const isInVector = place.form === 'vector' || place.form === 'logic-lane';
      forEachCell(extentOfChannel(place), (cell, lanes) => {
        (usesOfCell[cell / CELL] ??= []).push(channel, isInVector ? lanes : 0);
        watch(cell);
      });
    });
  }

  function touch(cell: number): void {
    if (isTouched[cell >> 1] !== 0) return;
    isTouched[cell >> 1] = 1;
    touched[touchedEnd] = cell;
    touched[touchedEnd + 1] = M[cell];
    touched[touchedEnd + 2] = M[cell + 1];
    touchedEnd += TOUCHED_WORDS;
  }

  function valueAt(channel: number, cell: number): TraceValue {
    const place = channels[channel];
    const isOneCleanLimb = place.form === 'vector' && place.length === 32 && place.lane === 0 && M[cell + 1] === 0;
    return isOneCleanLimb ? M[cell] >>> 0 : read(place);
  }

  function settleChanges(time: Long): void {
    let hasAdvanced = false;
    for (let at = 0; at < touchedEnd; at += TOUCHED_WORDS) {
      const cell = touched[at];
      const oldV = touched[at + 1];
      const oldM = touched[at + 2];
      if (oldV === M[cell] && oldM === M[cell + 1]) continue;
      const uses = usesOfCell[cell >> 1] as number[];
      for (let use = 0; use < uses.length; use += 2) {
        const channel = uses[use];
        const lanes = uses[use + 1];
        if (writtenAt[channel] === instant) continue;
        if (lanes !== 0 && ((oldV ^ M[cell]) & lanes) === 0 && (differingPlanes(oldM, M[cell + 1]) & lanes) === 0)
          continue;
        if (!hasAdvanced) advanceTo(time);
        hasAdvanced = true;
        writtenAt[channel] = instant;
        writer.change(channel, valueAt(channel, cell));
      }
    }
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
