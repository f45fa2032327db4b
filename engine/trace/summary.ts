/** Summaries: a stretch of history reduced to a fixed number of equal parts of time. */
import { Entries, MANY, RANGE_SIZE, RANGED, TEXT, UNKNOWN, type SplitTime } from './entries.ts';
import { SUMMARY_PARTS } from './store-format.ts';
import { hasMagnitude, signedValue, vectorWidth } from './values.ts';
import type { TraceType } from './writer.ts';

/** Widens `ranges[at...]` to take in an entry. Values held as text have no place in a range. */
export function widenRange(ranges: Float64Array, at: number, from: Entries, index: number, width: number): void {
  const flags = from.flags[index];
  if (flags & RANGED) {
    const start = index * RANGE_SIZE;
    for (let part = 0; part < RANGE_SIZE; part += 2) {
      ranges[at + part] = Math.min(ranges[at + part], from.ranges[start + part]);
      ranges[at + part + 1] = Math.max(ranges[at + part + 1], from.ranges[start + part + 1]);
    }
  } else if (!(flags & TEXT)) {
    const value = from.numbers[index];
    const signed = width > 0 ? signedValue(value, width) : value;
    if (value < ranges[at]) ranges[at] = value;
    if (value > ranges[at + 1]) ranges[at + 1] = value;
    if (signed < ranges[at + 2]) ranges[at + 2] = signed;
    if (signed > ranges[at + 3]) ranges[at + 3] = signed;
  }
}

export function emptyRange(ranges: Float64Array, at: number): void {
  ranges[at] = ranges[at + 2] = Infinity;
  ranges[at + 1] = ranges[at + 3] = -Infinity;
}

/** Summarises runs of entries that follow one another, begin at `origin` and last for `span`. */
export function summarise(runs: readonly Entries[], origin: SplitTime, span: number, type: TraceType): Entries {
  const capacity = Math.min(
    SUMMARY_PARTS + 1,
    runs.reduce((sum, run) => sum + run.count, 0),
  );
  const summary = new Entries(capacity, true);
  const partLength = span / SUMMARY_PARTS;
  const ranged = hasMagnitude(type);
  const width = vectorWidth(type);
  let last = -1;
  let lastPart = -1;
  let lastStart = 0;

  for (const run of runs) {
    for (let index = 0; index < run.count; index++) {
      const start = run.after(index, origin);
      const part = start < span ? Math.floor(start / partLength) : SUMMARY_PARTS;
      let flags = run.flags[index] & (MANY | UNKNOWN | TEXT);
      if (part === lastPart) {
        flags |= MANY | (summary.flags[last] & UNKNOWN);
      } else {
        last++;
        lastPart = part;
        lastStart = start;
        summary.highs[last] = run.highs[index];
        summary.lows[last] = run.lows[index];
        emptyRange(summary.ranges, last * RANGE_SIZE);
      }
      if (ranged) widenRange(summary.ranges, last * RANGE_SIZE, run, index, width);
      summary.flags[last] = ranged && flags & MANY ? flags | RANGED : flags;
      summary.spans[last] = start - lastStart + run.span(index);
      summary.numbers[last] = flags & TEXT ? last : run.numbers[index];
      if (flags & TEXT) summary.texts[last] = run.texts[run.numbers[index]];
    }
  }
  summary.count = last + 1;
  return summary;
}
