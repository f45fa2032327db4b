/** The rows that stand for items of a trace. */
import { shortName, type ListedItem } from '../../engine/trace/hierarchy.ts';
import { call } from '../host/api.svelte.ts';
import { newRowId, type Row } from './rows.ts';

export interface RunAddress {
  readonly project: number;
  readonly run: number;
}

export const MAX_ROWS = 2000;
/** Later elements of a memory are added from the list of signals. */
const MOST_ELEMENTS = 256;
const MOST_OPEN_PARTS = 3;
const MOST_FIRST_SIGNALS = 100;
const MOST_FIRST_ROWS = 600;

/** Roots named `verstak_…` hold what the other views read. */
export function isForPeople({ path }: ListedItem): boolean {
  return !/^verstak_(recording|pipelines|nets)$/.test(path[0]);
}

/** An instance stands for its own signals, and a record or an array for a group of its parts. */
export async function rowsFor(address: RunAddress, items: readonly ListedItem[], limit: number): Promise<Row[]> {
  const rows: Row[] = [];
  async function add(item: ListedItem, depth: number): Promise<void> {
    if (rows.length >= limit) return;
    const { path } = item;
    if (item.kind === 'variable') return void rows.push({ kind: 'signal', id: newRowId(), depth, path });
    const isCut = item.kind === 'array' && item.childCount > MOST_ELEMENTS;
    const name = shortName(path);
    const open = item.kind === 'instance' || (depth === 0 && item.childCount <= MOST_OPEN_PARTS);
    rows.push({ kind: 'group', id: newRowId(), depth, name: isCut ? `${name} (first ${MOST_ELEMENTS})` : name, open });
    const children = await call('trace.children', {
      ...address,
      path,
      start: 0,
      count: isCut ? MOST_ELEMENTS : MAX_ROWS,
    });
    for (const child of children) if (child.kind !== 'instance') await add(child, depth + 1);
  }
  for (const item of items) await add(item, 0);
  return rows;
}

/** The signals of the top; where it has none, those of the first instance below it that does. */
export async function firstRows(address: RunAddress, items: readonly ListedItem[]): Promise<Row[]> {
  const signals = items.filter(({ kind }) => kind !== 'instance');
  if (signals.length > 0) return rowsFor(address, signals.slice(0, MOST_FIRST_SIGNALS), MOST_FIRST_ROWS);
  const scope = items.find((item) => item.kind === 'instance' && item.childCount > 0);
  return scope
    ? firstRows(address, await call('trace.children', { ...address, path: scope.path, start: 0, count: MAX_ROWS }))
    : [];
}
