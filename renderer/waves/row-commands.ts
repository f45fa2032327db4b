/** What the keyboard and the context menu do in the waveform view. */
import { hasMagnitude, hasRadix, RADIXES, vectorWidth, type Radix } from '../../engine/trace/values.ts';
import type { TraceType } from '../../engine/trace/writer.ts';
import Picker from '../palette/Picker.svelte';
import { overlays, type MenuEntry } from '../widgets/overlays.svelte.ts';
import { endOf, groupRows, insertRows, moveRows, newRowId, takeRows, ungroup, type SignalRow } from './rows.ts';
import type { Waves } from './waves.svelte.ts';

const RADIX_LABELS: Record<Radix, string> = {
  hex: 'Hexadecimal',
  unsigned: 'Unsigned',
  signed: 'Signed',
  binary: 'Binary',
  octal: 'Octal',
  ascii: 'ASCII',
};

const PAN_FRACTION = 0.25;
const WIDEST_INSTRUCTION = 512;

export function askForName(title: string, value: string, use: (name: string) => unknown): void {
  overlays.ask({ title, field: { label: 'Name', value }, answers: [{ label: 'OK', run: use }] });
}

function groupSelection(waves: Waves): void {
  if (waves.selection.length === 0) return;
  askForName('Group the selected rows', '', (name) => (waves.rows = groupRows(waves.rows, waves.selection, name)));
}

function removeSelection(waves: Waves): void {
  waves.rows = takeRows(waves.rows, waves.selection).rest;
  waves.selection = [];
}

function addDivider(waves: Waves): void {
  askForName('New divider', '', (name) => {
    waves.rows = insertRows(waves.rows, [{ kind: 'divider', id: newRowId(), depth: 0, name }], waves.selection[0]);
  });
}

/** A project with one specification of its own is not asked which is meant. */
async function showInstructions(waves: Waves, ids: readonly string[]): Promise<void> {
  const use = (isa: string): void => waves.change(ids, { isa, radix: 'hex', analog: false });
  const sets = await waves.disassembly.sets();
  const own = sets.filter((isa) => isa.includes('.'));
  if (own.length === 1) return use(own[0]);
  const choices = sets.map((isa) => ({ label: isa, detail: own.includes(isa) ? '' : 'bundled', run: () => use(isa) }));
  overlays.showDialog(Picker, { placeholder: 'Choose an instruction set', choicesFor: () => choices });
}

function formatEntries(waves: Waves): MenuEntry[] {
  const rowsWith = (test: (type: TraceType) => boolean): SignalRow[] =>
    waves.selectedSignals.filter((row) => waves.typeOf(row) && test(waves.typeOf(row)!));
  const idsOf = (rows: readonly SignalRow[]): string[] => rows.map(({ id }) => id);
  const [radixed, numeric] = [rowsWith(hasRadix), rowsWith(hasMagnitude)];
  const words = rowsWith(
    (type) => hasRadix(type) && vectorWidth(type) % 8 === 0 && vectorWidth(type) <= WIDEST_INSTRUCTION,
  );
  if (numeric.length === 0) return [];
  const analog = numeric.every((row) => row.analog);
  const instruction = {
    label: 'Instruction',
    checked: words.every(({ isa }) => isa),
    run: () => showInstructions(waves, idsOf(words)),
  };
  return [
    ...(radixed.length === 0 ? [] : RADIXES).map((radix) => ({
      label: RADIX_LABELS[radix],
      checked: radixed.every((row) => waves.radixOf(row) === radix && !row.isa),
      run: () => waves.change(idsOf(radixed), { radix, isa: undefined }),
    })),
    ...(words.length === 0 ? [] : [instruction]),
    { label: 'Analog', checked: analog, run: () => waves.change(idsOf(numeric), { analog: !analog }) },
    'separator',
  ];
}

export function rowMenu(waves: Waves): MenuEntry[] {
  const none = waves.selection.length === 0;
  const row = waves.selection.length === 1 ? waves.rows.find(({ id }) => id === waves.selection[0]) : undefined;
  const entries = formatEntries(waves);
  if (row && row.kind !== 'signal') {
    entries.push({
      label: 'Rename…',
      run: () => askForName('Rename', row.name, (name) => waves.change([row.id], { name })),
    });
  }
  if (row?.kind === 'group') entries.push({ label: 'Ungroup', run: () => (waves.rows = ungroup(waves.rows, row.id)) });
  return [
    ...entries,
    { label: 'Group…', keys: 'G', disabled: none, run: () => groupSelection(waves) },
    { label: 'Add divider…', run: () => addDivider(waves) },
    { label: 'Remove', keys: 'Delete', disabled: none, run: () => removeSelection(waves) },
  ];
}

function shownIds(waves: Waves): string[] {
  return waves.placed.filter(({ twin }) => !twin).map(({ row }) => row.id);
}

/** Shift takes in a range, and Ctrl adds or drops one row. */
export function selectRow(waves: Waves, id: string, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  const { selection } = waves;
  const ids = shownIds(waves);
  const [anchor, index] = [ids.indexOf(selection[0]), ids.indexOf(id)];
  if (shiftKey && anchor >= 0) {
    waves.selection = anchor <= index ? ids.slice(anchor, index + 1) : ids.slice(index, anchor + 1).reverse();
  } else if (ctrlKey || metaKey) {
    waves.selection = selection.includes(id) ? selection.filter((each) => each !== id) : [...selection, id];
  } else {
    waves.selection = [id];
  }
}

function stepSelection(waves: Waves, step: number, event: KeyboardEvent): void {
  const ids = shownIds(waves);
  const id = ids[Math.max(0, ids.indexOf(waves.selection.at(-1) ?? '') + step)];
  if (!id) return;
  selectRow(waves, id, event);
  waves.target = id;
}

function shiftSelection(waves: Waves, step: number): void {
  const { rows, selection } = waves;
  const indices = rows.flatMap(({ id }, index) => (selection.includes(id) ? index : []));
  if (indices.length === 0) return;
  const ids = shownIds(waves);
  const above = ids[ids.indexOf(rows[indices[0]].id) - 1];
  const below = Math.max(...indices.map((index) => endOf(rows, index)));
  if (step < 0 && above) waves.rows = moveRows(rows, selection, above);
  if (step > 0 && below < rows.length) waves.rows = moveRows(rows, selection, rows[endOf(rows, below)]?.id);
  waves.target = selection[0];
}

function toggleGroups(waves: Waves): void {
  for (const row of waves.rows) {
    if (row.kind === 'group' && waves.selection.includes(row.id)) waves.change([row.id], { open: !row.open });
  }
}

export function handleWaveKey(waves: Waves, event: KeyboardEvent): void {
  const { code, shiftKey, altKey } = event;
  const horizontal = (step: 1 | -1): unknown => (shiftKey ? waves.panBy(step * PAN_FRACTION) : waves.seek(step));
  const vertical = (step: number): void => (altKey ? shiftSelection(waves, step) : stepSelection(waves, step, event));
  const plain: Record<string, () => unknown> = {
    ArrowLeft: () => horizontal(-1),
    ArrowRight: () => horizontal(1),
    ArrowUp: () => vertical(-1),
    ArrowDown: () => vertical(1),
    Home: () => waves.moveCursor(0n),
    End: () => waves.moveCursor(waves.endTime),
    Equal: () => waves.zoomBy(1 / 2),
    NumpadAdd: () => waves.zoomBy(1 / 2),
    Minus: () => waves.zoomBy(2),
    NumpadSubtract: () => waves.zoomBy(2),
    KeyF: () => waves.setWindow(undefined),
    KeyM: () => waves.toggleMarker(),
    KeyG: () => groupSelection(waves),
    Enter: () => toggleGroups(waves),
    Delete: () => removeSelection(waves),
    Escape: () => (waves.selection = []),
  };
  const withControl: typeof plain = { KeyA: () => (waves.selection = shownIds(waves)) };
  const run = (event.ctrlKey || event.metaKey ? withControl : plain)[code];
  if (!run) return;
  event.preventDefault();
  void run();
}
