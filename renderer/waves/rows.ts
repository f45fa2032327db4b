/** The rows of the waveform view, as a flat list. A group holds the rows after it that are deeper than it is. */
import { shortName, type TracePath } from '../../engine/trace/hierarchy.ts';
import type { Radix } from '../../engine/trace/values.ts';

interface RowBase {
  readonly id: string;
  readonly depth: number;
}

export interface SignalRow extends RowBase {
  readonly kind: 'signal';
  readonly path: TracePath;
  readonly radix?: Radix;
  readonly analog?: boolean;
  /** The specification whose instructions its values are shown as. */
  readonly isa?: string;
}

export interface GroupRow extends RowBase {
  readonly kind: 'group';
  readonly name: string;
  readonly open: boolean;
}

export interface DividerRow extends RowBase {
  readonly kind: 'divider';
  readonly name: string;
}

export type Row = SignalRow | GroupRow | DividerRow;

/** A row with its place on the screen. The row of a signal that differs is followed by its twin from the other run. */
export interface PlacedRow {
  readonly row: Row;
  readonly key: string;
  readonly top: number;
  readonly height: number;
  readonly twin: boolean;
}

export const ROW_HEIGHT = 24;
const ANALOG_HEIGHT = 3 * ROW_HEIGHT;

export function newRowId(): string {
  return crypto.randomUUID().slice(0, 13);
}

export function pathKey(path: TracePath): string {
  return JSON.stringify(path);
}

/** The index after a row and all that it holds. */
export function endOf(rows: readonly Row[], index: number): number {
  let end = index + 1;
  while (end < rows.length && rows[end].depth > rows[index].depth) end++;
  return end;
}

export function placeRows(rows: readonly Row[], hasTwin: (path: TracePath) => boolean): PlacedRow[] {
  const placed: PlacedRow[] = [];
  let top = 0;
  for (let index = 0; index < rows.length;) {
    const row = rows[index];
    const height = row.kind === 'signal' && row.analog ? ANALOG_HEIGHT : ROW_HEIGHT;
    for (const twin of row.kind === 'signal' && hasTwin(row.path) ? [false, true] : [false]) {
      placed.push({ row, key: twin ? `${row.id} twin` : row.id, top, height, twin });
      top += height;
    }
    index = row.kind === 'group' && !row.open ? endOf(rows, index) : index + 1;
  }
  return placed;
}

function deepened(rows: readonly Row[], by: number): Row[] {
  return rows.map((row) => ({ ...row, depth: row.depth + by }));
}

/** Parts the chosen rows, with what they hold and brought up to depth 0, from the rest. */
export function takeRows(rows: readonly Row[], ids: readonly string[]): { taken: Row[]; rest: Row[] } {
  const chosen = new Set(ids);
  const taken: Row[] = [];
  const rest: Row[] = [];
  for (let index = 0; index < rows.length;) {
    const row = rows[index];
    const end = chosen.has(row.id) ? endOf(rows, index) : index + 1;
    if (chosen.has(row.id)) taken.push(...deepened(rows.slice(index, end), -row.depth));
    else rest.push(row);
    index = end;
  }
  return { taken, rest };
}

/** Puts rows of depth 0 before a row, and so into the group that it is in; without one, at the end. */
export function insertRows(rows: readonly Row[], added: readonly Row[], beforeId?: string): Row[] {
  const index = rows.findIndex(({ id }) => id === beforeId);
  return index < 0 ? [...rows, ...added] : rows.toSpliced(index, 0, ...deepened(added, rows[index].depth));
}

export function moveRows(rows: readonly Row[], ids: readonly string[], beforeId?: string): readonly Row[] {
  const { taken, rest } = takeRows(rows, ids);
  return taken.some(({ id }) => id === beforeId) ? rows : insertRows(rest, taken, beforeId);
}

/** The new group stands where the first of its rows stood. */
export function groupRows(rows: readonly Row[], ids: readonly string[], name: string): readonly Row[] {
  const index = rows.findIndex(({ id }) => ids.includes(id));
  if (index < 0) return rows;
  const { taken, rest } = takeRows(rows, ids);
  const group: Row = { kind: 'group', id: newRowId(), depth: 0, name, open: true };
  return rest.toSpliced(index, 0, ...deepened([group, ...deepened(taken, 1)], rows[index].depth));
}

export function ungroup(rows: readonly Row[], id: string): Row[] {
  const index = rows.findIndex((row) => row.id === id);
  const end = endOf(rows, index);
  return rows.toSpliced(index, end - index, ...deepened(rows.slice(index + 1, end), -1));
}

export function rowName(row: Row): string {
  return row.kind === 'signal' ? shortName(row.path) : row.name;
}
