/** Decoded source text and positions in it. */

export interface SourceText {
  /** The name shown in diagnostics. */
  readonly path: string;
  readonly text: string;
}

/** A stretch of a source, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly source: SourceText;
  readonly start: number;
  readonly end: number;
}

/** A span as people read it and as it crosses threads. Lines and columns count from 1; the end is exclusive. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The text of the first line, without its line end. */
  readonly lineText: string;
}

const lineStartCache = new WeakMap<SourceText, number[]>();

function lineStarts(source: SourceText): number[] {
  let starts = lineStartCache.get(source);
  if (!starts) {
    starts = [0];
    for (const lineEnd of source.text.matchAll(/\r\n?|\n/g)) starts.push(lineEnd.index + lineEnd[0].length);
    lineStartCache.set(source, starts);
  }
  return starts;
}

function lineIndexAt(starts: readonly number[], offset: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function locate({ source, start, end }: Span): Location {
  const starts = lineStarts(source);
  const first = lineIndexAt(starts, start);
  const last = lineIndexAt(starts, end);
  return {
    file: source.path,
    line: first + 1,
    column: start - starts[first] + 1,
    endLine: last + 1,
    endColumn: end - starts[last] + 1,
    lineText: source.text.slice(starts[first], starts[first + 1]).replace(/[\r\n]+$/, ''),
  };
}

export function spanText({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}
