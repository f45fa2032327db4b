/** What a channel looks like in a given number of pixels. */
import type { Channel } from './channel.ts';
import { MANY, RANGE_SIZE, splitTime, UNKNOWN, type StoredValue } from './entries.ts';
import { emptyRange, widenRange } from './summary.ts';
import { vectorWidth } from './values.ts';

export interface Viewport {
  readonly from: bigint;
  /** In femtoseconds. */
  readonly pixelTime: number;
  readonly width: number;
}

/** Columns of marks from left to right. A mark is one change, or with MANY several that are too close to tell apart. */
export interface Picture {
  /** In pixels; -1 for a mark that began left of the view. */
  readonly starts: number[];
  /** Where the mark's last change is. Its value holds from there to the next mark. */
  readonly ends: number[];
  readonly values: StoredValue[];
  /** MANY and UNKNOWN. */
  readonly flags: number[];
  /** Only for an analog picture: the least and greatest value in each mark, or null where it has no number. */
  readonly lows: (number | null)[];
  readonly highs: (number | null)[];
}

/** Changes closer than this are drawn as one busy stretch. */
const LEAST_GAP = 2;

export function pictureOf(channel: Channel, view: Viewport, analog?: 'signed' | 'unsigned'): Picture {
  const picture: Picture = { starts: [], ends: [], values: [], flags: [], lows: [], highs: [] };
  const from = splitTime(view.from);
  const width = vectorWidth(channel.type);
  const range = new Float64Array(RANGE_SIZE);
  const rangeStart = analog === 'signed' ? 2 : 0;
  const rounded = (x: number): number => Math.max(-1, Math.round(x * 100) / 100);
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  let start = NaN;
  let end = NaN;
  let flags = 0;
  let value: StoredValue = 0;

  function closeMark(): void {
    if (Number.isNaN(start)) return;
    picture.starts.push(rounded(start));
    picture.ends.push(rounded(end));
    picture.values.push(value);
    picture.flags.push(flags);
    if (analog) {
      picture.lows.push(finite(range[rangeStart]));
      picture.highs.push(finite(range[rangeStart + 1]));
    }
  }

  const resolution = view.pixelTime * (analog ? 1 : LEAST_GAP);
  for (const run of channel.runsCovering(from, view.pixelTime * view.width, resolution)) {
    for (let index = Math.max(0, run.indexAt(from)); index < run.count; index++) {
      const x = run.after(index, from) / view.pixelTime;
      if (x > view.width) break;
      if (analog ? Math.floor(x) === Math.floor(start) : x - end < LEAST_GAP) {
        flags |= MANY;
      } else {
        closeMark();
        start = x;
        flags = 0;
        emptyRange(range, 0);
      }
      end = x + run.span(index) / view.pixelTime;
      flags |= run.flags[index] & (MANY | UNKNOWN);
      value = run.value(index);
      if (analog) widenRange(range, 0, run, index, width);
    }
  }
  closeMark();
  return picture;
}
