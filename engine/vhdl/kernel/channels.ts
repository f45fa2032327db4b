/** The values of signals as traces and the debugger see them. */
import type { TraceValue } from '../../trace/writer.ts';
import { highWord, joinLong, lowWord, type Long } from '../runtime/arithmetic.ts';
import { LOGIC_0, LOGIC_LETTERS, LOGIC_X } from '../runtime/logic.ts';
import { CELL, SPILL } from '../runtime/memory.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { LANES_PER_WORD, type Extent } from './netlist.ts';

/** Where the value of a trace channel is kept. */
export interface Channel {
  /** A `logic-lane` is a scalar that shares its place with an element of a packed vector. */
  readonly form: 'word' | 'bit' | 'long' | 'real' | 'logic-lane' | 'vector' | 'text';
  readonly address: number;
  readonly lane: number;
  /** Lanes of a vector, or characters of a text. */
  readonly length: number;
  /** For a variable, the number of its process or else `SHARED`. Absent for a signal. */
  readonly owner?: number;
}

export const SHARED = -1;

export const extentOfChannel = ({ form, address, lane, length }: Channel): Extent => ({
  start: address * LANES_PER_WORD + lane,
  length: form === 'text' ? length * 32 : length,
});

const BYTE_TEXTS = Array.from({ length: 256 }, (_, byte) => byte.toString(2).padStart(8, '0'));

export function createChannelReader(runtime: Runtime): (channel: Channel) => TraceValue {
  const { words: M, reals: F } = runtime.memory;
  const { readLanes, readLogic, logicAt } = runtime.operations;

  function limbText(v: number, m: number, width: number): string {
    let text = '';
    if (m === 0) for (let shift = 24; shift >= 0; shift -= 8) text += BYTE_TEXTS[(v >>> shift) & 255];
    else for (let lane = 31; lane >= 0; lane--) text += LOGIC_LETTERS[logicAt(v, m, lane)];
    return text.slice(32 - width);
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

  return (channel) => {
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
  };
}

/** Stores a value in zeroed memory that is laid out as a channel is. */
export function writeChannel(runtime: Runtime, { form, address, lane, length }: Channel, value: TraceValue): void {
  const { words: M, reals: F } = runtime.memory;
  const { writeLogic } = runtime.operations;
  if (form === 'vector') {
    const letters = (typeof value === 'string' ? value : value.toString(2)).padStart(length, '0').slice(-length);
    [...letters].reverse().forEach((letter, i) => {
      writeLogic(address, lane + i, LOGIC_LETTERS.includes(letter) ? LOGIC_LETTERS.indexOf(letter) : LOGIC_X);
    });
  } else if (form === 'text') {
    const positions = runtime.text.positionsOf(String(value).padEnd(length)).slice(0, length);
    positions.forEach((position, i) => (M[address + i * CELL] = position));
  } else if (form === 'logic-lane') {
    writeLogic(address, lane, Number(value));
  } else if (form === 'real') {
    F[address / CELL] = Number(value) + 0;
  } else if (form === 'long') {
    M.set([lowWord(value as Long), highWord(value as Long)], address);
  } else {
    M[address] = form === 'bit' ? Number(value) & 1 : Number(value);
  }
}
