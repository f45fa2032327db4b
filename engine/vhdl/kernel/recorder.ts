/** Passes the values that signals settle on at each instant to a trace writer. */
import type { TraceScope, TraceValue, TraceWriter } from '../../trace/writer.ts';
import { joinLong, toLong, type Long } from '../runtime/arithmetic.ts';
import { LOGIC_0, LOGIC_LETTERS } from '../runtime/logic.ts';
import { CELL, SPILL } from '../runtime/memory.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { forEachCell, LANES_PER_WORD } from './netlist.ts';

/** Where the value of a trace channel is kept. */
export interface Channel {
  /** A `logic-lane` is a scalar that shares its place with an element of a packed vector. */
  readonly form: 'word' | 'bit' | 'long' | 'real' | 'logic-lane' | 'vector' | 'text';
  readonly address: number;
  readonly lane: number;
  /** Lanes of a vector, or characters of a text. */
  readonly length: number;
}

export interface Recorder {
  /** Declares the channels and tells the kernel which cells to report. */
  start(watch: (cell: number) => void): void;
  touch(cell: number): void;
  /** The last delta cycle of an instant is over. */
  settle(time: Long): void;
  /** `last` is the instant that the run reached, and `end` the time at which it counts as stopped. */
  finish(last: Long, end: bigint): void;
}

const BYTE_TEXTS = Array.from({ length: 256 }, (_, byte) => byte.toString(2).padStart(8, '0'));

export function createRecorder(
  runtime: Runtime,
  writer: TraceWriter,
  roots: readonly TraceScope[],
  channels: readonly Channel[],
): Recorder {
  const { words: M, reals: F } = runtime.memory;
  const { readLanes, readLogic, logicAt } = runtime.operations;
  const channelsOfCell: number[][] = [];
  const isTouched = new Uint8Array(channels.length);
  const touched = new Int32Array(channels.length);
  const previous = channels.map((): TraceValue | undefined => undefined);
  let touchedCount = 0;
  let lastTime: Long = -1;
  let started = false;

  function limbText(v: number, m: number, width: number): string {
    if (m === 0) {
      const text =
        BYTE_TEXTS[v >>> 24] + BYTE_TEXTS[(v >>> 16) & 255] + BYTE_TEXTS[(v >>> 8) & 255] + BYTE_TEXTS[v & 255];
      return text.slice(32 - width);
    }
    let text = '';
    for (let lane = width - 1; lane >= 0; lane--) text += LOGIC_LETTERS[logicAt(v, m, lane)];
    return text;
  }

  function vectorValue({ address, lane, length }: Channel): TraceValue {
    let text = '';
    for (let done = 0; done < length; done += 32) {
      const width = Math.min(32, length - done);
      const v = readLanes(address, lane + done, width);
      if (length <= 32 && M[SPILL] === 0) return v >>> 0;
      text = limbText(v, M[SPILL], width) + text;
    }
    return text;
  }

  function valueOf(channel: Channel): TraceValue {
    const { address } = channel;
    switch (channel.form) {
      case 'word':
        return M[address];
      case 'bit':
        return LOGIC_0 + M[address];
      case 'long':
        return joinLong(M[address], M[address + 1]);
      case 'real':
        return F[address / CELL];
      case 'logic-lane':
        return readLogic(address, channel.lane);
      case 'vector':
        return vectorValue(channel);
      case 'text':
        return runtime.text.read(address, channel.length);
    }
  }

  function touchChannel(channel: number): void {
    if (isTouched[channel]) return;
    isTouched[channel] = 1;
    touched[touchedCount++] = channel;
  }

  function start(watch: (cell: number) => void): void {
    started = true;
    writer.declare(roots);
    channels.forEach(({ form, address, lane, length }, channel) => {
      const extent = { start: address * LANES_PER_WORD + lane, length: form === 'text' ? length * 32 : length };
      forEachCell(extent, (cell) => {
        (channelsOfCell[cell / CELL] ??= []).push(channel);
        watch(cell);
      });
      touchChannel(channel);
    });
  }

  function settle(time: Long): void {
    for (let i = 0; i < touchedCount; i++) {
      const channel = touched[i];
      const value = valueOf(channels[channel]);
      isTouched[channel] = 0;
      if (value === previous[channel]) continue;
      if (time !== lastTime) writer.advance((lastTime = time));
      writer.change(channel, (previous[channel] = value));
    }
    touchedCount = 0;
  }

  function finish(last: Long, end: bigint): void {
    if (!started) start(() => undefined);
    settle(last);
    writer.finish(toLong(end));
  }

  return { start, touch: (cell) => channelsOfCell[cell / CELL].forEach(touchChannel), settle, finish };
}
