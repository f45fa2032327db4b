import type { TraceWriter } from './writer.ts';

/** Hands one history to two writers, either of which may be absent. */
export function teeWriters(first?: TraceWriter, second?: TraceWriter): TraceWriter | undefined {
  if (!first || !second) return first ?? second;
  return {
    declare(roots) {
      first.declare(roots);
      second.declare(roots);
    },
    advance(time) {
      first.advance(time);
      second.advance(time);
    },
    change(channel, value) {
      first.change(channel, value);
      second.change(channel, value);
    },
    finish(endTime) {
      first.finish(endTime);
      second.finish(endTime);
    },
  };
}
