/**
 * Finds the variables that have changed at an instant. An assignment to a variable tells nobody, so the variables of
 * the processes that ran are compared with a copy.
 */
import type { TraceValue } from '../../trace/writer.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { createChannelReader, extentOfChannel, SHARED, type Channel } from './channels.ts';
import { forEachCell } from './netlist.ts';
import type { Resume } from './processes.ts';

export interface VariableWatch {
  /** Gives the processes a `resume` that notes which of them run. */
  following(resume: Resume): Resume;
  /** Calls `change` for each variable whose value is not what it was at the last call. */
  settle(change: (channel: number, value: TraceValue) => void): void;
}

/** The words of a watched cell: its address, its channel, and what it held. */
const WATCH_WORDS = 4;

export function createVariableWatch(runtime: Runtime, channels: readonly Channel[]): VariableWatch | undefined {
  const byOwner = Map.groupBy(channels.keys(), (channel) => channels[channel].owner);
  byOwner.delete(undefined);
  if (byOwner.size === 0) return undefined;
  const M = runtime.memory.words;
  const read = createChannelReader(runtime);
  const values = channels.map((place) => (place.owner === undefined ? 0 : read(place)));

  function watchesOf(own: readonly number[]): Int32Array {
    const words: number[] = [];
    for (const channel of own) {
      forEachCell(extentOfChannel(channels[channel]), (cell) => words.push(cell, channel, M[cell], M[cell + 1]));
    }
    return Int32Array.from(words);
  }

  const shared = watchesOf(byOwner.get(SHARED) ?? []);
  byOwner.delete(SHARED);
  const processCount = [...byOwner.keys()].reduce((count: number, owner) => Math.max(count, owner! + 1), 0);
  const watches = Array.from({ length: processCount }, (_, process) => watchesOf(byOwner.get(process) ?? []));
  /** 1 for a process that has variables and has not run at this instant. */
  const isAwaited = Uint8Array.from(watches, ({ length }) => Number(length > 0));
  const ran = new Int32Array(processCount);
  let ranCount = 0;

  function compare(own: Int32Array, change: (channel: number, value: TraceValue) => void): void {
    for (let at = 0; at < own.length; at += WATCH_WORDS) {
      const cell = own[at];
      if (M[cell] === own[at + 2] && M[cell + 1] === own[at + 3]) continue;
      own[at + 2] = M[cell];
      own[at + 3] = M[cell + 1];
      const channel = own[at + 1];
      const value = read(channels[channel]);
      if (value !== values[channel]) change(channel, (values[channel] = value));
    }
  }

  return {
    following: (resume) => (process) => {
      if (process < processCount && isAwaited[process] === 1) {
        isAwaited[process] = 0;
        ran[ranCount++] = process;
      }
      return resume(process);
    },
    settle(change) {
      for (let index = 0; index < ranCount; index++) {
        isAwaited[ran[index]] = 1;
        compare(watches[ran[index]], change);
      }
      ranCount = 0;
      compare(shared, change);
    },
  };
}
