/** Fetches what the rows on the screen look like, and nothing more. */
import type { StoredValue } from '../../engine/trace/entries.ts';
import type { Picture } from '../../engine/trace/picture.ts';
import { call } from '../host/api.svelte.ts';
import type { RunAddress } from './new-rows.ts';
import type { PlacedRow, SignalRow } from './rows.ts';
import type { TimeWindow } from './time-scale.ts';
import type { Waves } from './waves.svelte.ts';

export interface RowPicture {
  readonly picture: Picture;
  readonly endTime: bigint;
}

/** Pictures by row key, with the window that they were made for. */
export interface Pictures {
  readonly run: number | undefined;
  readonly window: TimeWindow;
  readonly width: number;
  readonly byKey: ReadonlyMap<string, RowPicture>;
}

export type Values = ReadonlyMap<string, StoredValue | null>;

type PlacedSignal = PlacedRow & { readonly row: SignalRow };

function byRun(waves: Waves, rows: readonly PlacedRow[]): [RunAddress, PlacedSignal[]][] {
  const signals = rows.filter((placed): placed is PlacedSignal => placed.row.kind === 'signal');
  const own: [RunAddress, PlacedSignal[]] = [waves.address, signals.filter(({ twin }) => !twin)];
  const other = waves.comparison?.other;
  return other ? [own, [{ ...waves.address, run: other }, signals.filter(({ twin }) => twin)]] : [own];
}

export async function fetchPictures(waves: Waves, rows: readonly PlacedRow[]): Promise<Pictures> {
  const { run, window, width } = waves;
  const byKey = new Map<string, RowPicture>();
  const analogOf = (row: SignalRow): 'signed' | 'unsigned' | undefined =>
    !row.analog ? undefined : waves.radixOf(row) === 'signed' ? 'signed' : 'unsigned';
  for (const [address, signals] of byRun(waves, rows)) {
    const wanted = signals.map(({ row }) => ({ signal: row.path, analog: analogOf(row) }));
    const view = await call('trace.view', {
      ...address,
      rows: wanted,
      from: String(window.from),
      pixelTime: window.span / width,
      width,
    });
    const endTime = BigInt(view.endTime);
    if (address.run === waves.run) waves.endTime = endTime;
    view.pictures.forEach((picture, index) => picture && byKey.set(signals[index].key, { picture, endTime }));
  }
  return { run, window, width, byKey };
}

export async function fetchValues(waves: Waves, rows: readonly PlacedRow[]): Promise<Values> {
  const time = String(waves.cursor);
  const values = new Map<string, StoredValue | null>();
  for (const [address, signals] of byRun(waves, rows)) {
    const found = await call('trace.values', { ...address, signals: signals.map(({ row }) => row.path), time });
    found.forEach((value, index) => values.set(signals[index].key, value));
  }
  return values;
}
