import { RADIXES } from '../../engine/trace/values.ts';
import type { Row } from './rows.ts';

/** As saved for each top, under `waves:TOP`. */
export interface SavedLayout {
  readonly version: 1;
  readonly rows: readonly Row[];
  readonly cursor: string;
  readonly markers: readonly { readonly name: string; readonly time: string }[];
  /** Null while the whole trace is shown. */
  readonly zoom: { readonly from: string; readonly span: number } | null;
}

const isTime = (text: string): boolean => /^\d+$/.test(text);

function isRow(row: Row, index: number, rows: readonly Row[]): boolean {
  const above = rows[index - 1];
  const deepest = above ? above.depth + Number(above.kind === 'group') : 0;
  if (typeof row.id !== 'string' || !(row.depth >= 0 && row.depth <= deepest)) return false;
  if (row.kind !== 'signal') return typeof row.name === 'string';
  return [...row.path, row.isa ?? ''].every((name) => typeof name === 'string') && RADIXES.includes(row.radix ?? 'hex');
}

/** A layout may have come with an imported project, and so may be anything. */
export function readLayout(saved: unknown): SavedLayout | undefined {
  try {
    const { version, rows, cursor, markers, zoom } = saved as SavedLayout;
    const times = [cursor, ...markers.map(({ time }) => time), zoom?.from ?? '0'];
    const rowsHold = rows.every(isRow) && new Set(rows.map(({ id }) => id)).size === rows.length;
    return version === 1 && rowsHold && times.every(isTime) && (!zoom || zoom.span > 0)
      ? (saved as SavedLayout)
      : undefined;
  } catch {
    return undefined;
  }
}
