/** Questions from the waveform view, answered from stored traces. */
import type { Channel } from '../../engine/trace/channel.ts';
import { compareTraces } from '../../engine/trace/compare.ts';
import type { StoredValue } from '../../engine/trace/entries.ts';
import type { TracePath } from '../../engine/trace/hierarchy.ts';
import { pictureOf } from '../../engine/trace/picture.ts';
import { TraceFormatError } from '../../engine/trace/store-format.ts';
import { StoredTrace } from '../../engine/trace/store-reader.ts';
import { valueMatcher } from '../../engine/trace/values.ts';
import type { TraceType } from '../../engine/trace/writer.ts';
import type { Method, Request, Result } from '../api/contract.ts';
import { openTraceFile, type TraceFile } from '../files/trace-file.ts';
import { Refusal } from '../refusal.ts';

/** Two, for a comparison. */
const MOST_OPEN = 2;
const MAX_FOUND_SIGNALS = 500;
const MAX_DIFFERENCES = 500;

/** In order of last use. */
const opened = new Map<string, { readonly trace: StoredTrace; readonly file: TraceFile }>();

function close(tracePath: string): void {
  opened.get(tracePath)?.file.close();
  opened.delete(tracePath);
}

export function openTrace(tracePath: string): StoredTrace {
  let entry = opened.get(tracePath);
  if (!entry) {
    if (opened.size === MOST_OPEN) close(opened.keys().next().value!);
    const file = openTraceFile(tracePath, 'read');
    try {
      entry = { file, trace: new StoredTrace(file) };
    } catch (error) {
      file.close();
      throw error;
    }
  }
  opened.delete(tracePath);
  opened.set(tracePath, entry);
  entry.trace.refresh();
  return entry.trace;
}

function channelAt(trace: StoredTrace, path: TracePath): Channel | undefined {
  const variable = trace.hierarchy.variable(path);
  return variable && trace.channel(variable.channel);
}

/** The time of the nearest change among some signals, to a value that passes the test for its type if there is one. */
export function findNearest(
  trace: StoredTrace,
  { signals, time, step }: Pick<Request<'trace.find'>, 'signals' | 'time' | 'step'>,
  testFor: (type: TraceType) => ((value: StoredValue) => boolean) | undefined,
): string | null {
  const times = signals.flatMap((path) => {
    const channel = channelAt(trace, path);
    return channel?.findChange(BigInt(time), step, testFor(channel.type))?.time ?? [];
  });
  return times.length > 0 ? String(times.sort((a, b) => step * Number(a - b))[0]) : null;
}

type TraceJob<M extends Method, Extra = object> = (input: Request<M> & Extra & { tracePath: string }) => Result<M>;

export function onTrace<M extends Method, Extra = object>(
  answer: (trace: StoredTrace, input: Request<M> & Extra) => Result<M>,
): TraceJob<M, Extra> {
  return (input) => {
    try {
      return answer(openTrace(input.tracePath), input);
    } catch (error) {
      if (!(error instanceof TraceFormatError)) throw error;
      throw new Refusal('trace-format', `cannot read the waveforms: ${error.message}`, 'Repeat the run.');
    }
  };
}

export const TRACE_JOBS = {
  'trace.close': close,

  'trace.children': onTrace<'trace.children'>(({ hierarchy }, { path, start, count }) =>
    hierarchy.children(path, start, count),
  ),

  'trace.search': onTrace<'trace.search'>(({ hierarchy }, { text }) => hierarchy.search(text, MAX_FOUND_SIGNALS)),

  'trace.describe': onTrace<'trace.describe'>(({ hierarchy }, { signals }) =>
    signals.map((path) => hierarchy.describe(path) ?? null),
  ),

  'trace.values': onTrace<'trace.values'>((trace, { signals, time }) =>
    signals.map((path) => channelAt(trace, path)?.changeAt(BigInt(time))?.value ?? null),
  ),

  'trace.view': onTrace<'trace.view'>((trace, { rows, from, pixelTime, width }) => ({
    endTime: String(trace.endTime),
    complete: trace.complete,
    pictures: rows.map(({ signal, analog }) => {
      const channel = channelAt(trace, signal);
      return channel ? pictureOf(channel, { from: BigInt(from), pixelTime, width }, analog) : null;
    }),
  })),

  'trace.find': onTrace<'trace.find'>((trace, { value, ...search }) =>
    findNearest(trace, search, (type) => value && valueMatcher(type, value.radix, value.text)),
  ),

  'trace.compare': onTrace<'trace.compare', { otherPath: string }>((trace, { otherPath }) => {
    const { differences, compared, unmatched, until } = compareTraces(trace, openTrace(otherPath));
    return {
      differences: differences.slice(0, MAX_DIFFERENCES).map(({ path, time }) => ({ path, time: String(time) })),
      differing: differences.length,
      compared,
      unmatched,
      until: String(until),
    };
  }),
};
