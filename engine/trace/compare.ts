/** Where two traces part ways. */
import type { Channel } from './channel.ts';
import { Entries, splitTime, type StoredValue } from './entries.ts';
import { walkItems, type TracePath } from './hierarchy.ts';
import type { StoredTrace } from './store-reader.ts';
import { bitsOf, formatValue, isTwoValued } from './values.ts';
import type { TraceType } from './writer.ts';

export interface Difference {
  readonly path: TracePath;
  readonly time: bigint;
}

export interface Comparison {
  /** The first difference of each signal that has one, earliest first. */
  readonly differences: Difference[];
  readonly compared: number;
  /** Signals that only one of the traces has. */
  readonly unmatched: number;
  /** The traces are compared for as long as both last. */
  readonly until: bigint;
}

class ChangeCursor {
  private readonly runs: Iterator<Entries, void>;
  run = new Entries(0);
  index = -1;
  done = false;
  value: StoredValue | undefined;

  constructor(channel: Channel) {
    this.runs = channel.runs();
    this.step();
  }

  /** Puts the coming change into force. */
  take(): void {
    this.value = this.run.value(this.index);
    this.step();
  }

  private step(): void {
    if (++this.index < this.run.count) return;
    const next = this.runs.next();
    this.index = 0;
    if (next.done) this.done = true;
    else this.run = next.value;
  }
}

/** Other tools write booleans as logic, integers as vectors and enumerations as text. */
function neutral(type: TraceType, value: StoredValue | undefined): string | undefined {
  if (value === undefined) return undefined;
  if (isTwoValued(type)) return String(value);
  if (type.kind === 'integer') return bitsOf(type, value).replace(/^0+(?=.)/, '');
  const text = formatValue(type, value, 'binary').toLowerCase();
  return type.kind === 'vector' ? text.replace(/^0+(?=.)/, '') : text;
}

function firstDifference(first: Channel, second: Channel, until: bigint): bigint | undefined {
  const [a, b] = [new ChangeCursor(first), new ChangeCursor(second)];
  const end = splitTime(until);
  const sameType = JSON.stringify(first.type) === JSON.stringify(second.type);

  while (!a.done || !b.done) {
    const order = a.done
      ? 1
      : b.done
        ? -1
        : a.run.after(a.index, { high: b.run.highs[b.index], low: b.run.lows[b.index] });
    const { run, index } = order <= 0 ? a : b;
    if (run.after(index, end) > 0) break;
    if (order <= 0) a.take();
    if (order >= 0) b.take();
    const same = sameType
      ? Object.is(a.value, b.value)
      : neutral(first.type, a.value) === neutral(second.type, b.value);
    if (!same) return run.time(index);
  }
  return undefined;
}

export function compareTraces(first: StoredTrace, second: StoredTrace): Comparison {
  const until = first.endTime < second.endTime ? first.endTime : second.endTime;
  const known = new Map<string, bigint | undefined>();
  const differences: Difference[] = [];
  let compared = 0;
  let unmatched = 0;
  for (const [path, item] of walkItems(first.hierarchy.roots)) {
    if (item.kind !== 'variable') continue;
    const other = second.hierarchy.variable(path);
    if (!other) {
      unmatched++;
      continue;
    }
    compared++;
    const pair = `${item.channel} ${other.channel}`;
    if (!known.has(pair)) {
      known.set(pair, firstDifference(first.channel(item.channel), second.channel(other.channel), until));
    }
    const time = known.get(pair);
    if (time !== undefined) differences.push({ path, time });
  }
  for (const [path, item] of walkItems(second.hierarchy.roots)) {
    if (item.kind === 'variable' && !first.hierarchy.variable(path)) unmatched++;
  }
  return { differences: differences.sort((x, y) => Number(x.time - y.time)), compared, unmatched, until };
}
