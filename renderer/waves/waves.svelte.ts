/** What the waveform view shows: which trace, which rows, which stretch of time, and the cursor and markers. */
import type { StoredValue } from '../../engine/trace/entries.ts';
import type { ListedItem, TracePath } from '../../engine/trace/hierarchy.ts';
import { defaultRadix, formatValue, hasRadix, wordBits, type Radix } from '../../engine/trace/values.ts';
import type { TraceType } from '../../engine/trace/writer.ts';
import type { TraceComparison } from '../../main/api/model.ts';
import { call } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';
import type { SavedViews } from '../session/saved-views.ts';
import { overlays } from '../widgets/overlays.svelte.ts';
import { Disassembly } from './disassembly.svelte.ts';
import { firstRows, isForPeople, MAX_ROWS, rowsFor, type RunAddress } from './new-rows.ts';
import { insertRows, pathKey, placeRows, type Row, type SignalRow } from './rows.ts';
import { readLayout, type SavedLayout } from './saved-layout.ts';
import { fractionOf, wholeWindow, within, zoomed, type TimeWindow } from './time-scale.ts';

export interface Marker {
  readonly name: string;
  readonly time: bigint;
}

export class Waves {
  /** The run whose trace is shown. */
  run = $state<number>();
  roots = $state.raw<readonly ListedItem[]>([]);
  /** With those that only other views read. */
  allRoots = $state.raw<readonly ListedItem[]>([]);
  rows = $state.raw<readonly Row[]>([]);
  selection = $state.raw<readonly string[]>([]);
  markers = $state.raw<readonly Marker[]>([]);
  cursor = $state(0n);
  endTime = $state(0n);
  comparison = $state.raw<TraceComparison & { readonly other: number }>();
  /** Of the canvas, in CSS pixels. */
  width = $state(0);
  /** A row that the view should scroll to. */
  target = $state<string>();
  readonly disassembly: Disassembly;

  private zoom = $state.raw<TimeWindow>();
  /** Null for a signal that this trace does not have. */
  private types = $state.raw<Readonly<Record<string, TraceType | null>>>({});
  private savedAs = $state<string>();
  private wantedRun: number | undefined;
  private readonly project: number;
  private readonly views: SavedViews;

  readonly window = $derived(this.zoom ? within(this.zoom, this.endTime) : wholeWindow(this.endTime));
  readonly placed = $derived.by(() => {
    const differing = Object.fromEntries((this.comparison?.differences ?? []).map(({ path }) => [pathKey(path), true]));
    return placeRows(this.rows, (path) => pathKey(path) in differing);
  });
  readonly selectedSignals = $derived(
    this.rows.filter((row): row is SignalRow => row.kind === 'signal' && this.selection.includes(row.id)),
  );

  constructor(project: number, views: SavedViews) {
    this.project = project;
    this.views = views;
    this.disassembly = new Disassembly(project);
  }

  get address(): RunAddress {
    return { project: this.project, run: this.run! };
  }

  typeOf({ path }: SignalRow): TraceType | null | undefined {
    return this.types[pathKey(path)];
  }

  radixOf(row: SignalRow): Radix {
    const type = this.typeOf(row);
    return row.radix ?? (type ? defaultRadix(type) : 'hex');
  }

  textOf(row: SignalRow, type: TraceType, value: StoredValue): string {
    const instruction = row.isa && hasRadix(type) ? this.disassembly.textOf(row.isa, wordBits(type, value)) : undefined;
    return instruction ?? formatValue(type, value, row.radix);
  }

  /** The radix that the user has chosen for a signal, if any. */
  radixAt(path: TracePath): Radix | undefined {
    return this.rows.find((row): row is SignalRow => row.kind === 'signal' && pathKey(row.path) === pathKey(path))
      ?.radix;
  }

  show(run: number | undefined): Promise<void> {
    this.wantedRun = run;
    return this.load();
  }

  /** Reads all that is worth keeping, so that an effect which calls it saves each change. */
  save(): void {
    const { savedAs, rows, cursor, zoom } = this;
    const markers = this.markers.map(({ name, time }) => ({ name, time: String(time) }));
    const layout: SavedLayout = {
      version: 1,
      rows,
      markers,
      cursor: String(cursor),
      zoom: zoom ? { ...zoom, from: String(zoom.from) } : null,
    };
    if (savedAs) this.views.set(savedAs, layout);
  }

  async add(items: readonly ListedItem[], beforeId?: string): Promise<void> {
    const { address } = this;
    const added = await rowsFor(address, items, MAX_ROWS - this.rows.length);
    const types = await this.readTypes(address, added);
    if (address.run !== this.run) return;
    if (this.rows.length + added.length >= MAX_ROWS) overlays.notify(`The view holds at most ${MAX_ROWS} rows.`);
    this.types = { ...this.types, ...types };
    this.rows = insertRows(this.rows, added, beforeId);
    this.selection = added.filter(({ depth }) => depth === 0).map(({ id }) => id);
    this.target = added.at(0)?.id;
  }

  async replaceRows(rows: readonly Row[]): Promise<void> {
    const kept = rows.slice(0, MAX_ROWS);
    this.types = { ...this.types, ...(await this.readTypes(this.address, kept)) };
    this.rows = kept;
    this.selection = [];
  }

  /** Learns where the trace ends now, without waiting for a drawing to tell. */
  async readEnd(): Promise<void> {
    this.endTime = await this.endOf(this.address);
  }

  change(ids: readonly string[], changes: Partial<Omit<SignalRow, 'kind'> & { name: string; open: boolean }>): void {
    this.rows = this.rows.map((row) => (ids.includes(row.id) ? { ...row, ...changes } : row));
  }

  /** Selects the row of a signal, adding one or opening its groups where needed. */
  async reveal(path: TracePath): Promise<void> {
    const index = this.rows.findIndex((row) => row.kind === 'signal' && pathKey(row.path) === pathKey(path));
    if (index < 0) {
      const [item] = await call('trace.describe', { ...this.address, signals: [path] });
      return this.add(item ? [item] : []);
    }
    const { id, depth } = this.rows[index];
    const above = this.rows.slice(0, index);
    const groups = Array.from({ length: depth }, (_, level) => above.findLast((row) => row.depth === level)!.id);
    this.change(groups, { open: true });
    this.selection = [id];
    this.target = id;
  }

  setWindow(window: TimeWindow | undefined): void {
    this.zoom = window && window.span < wholeWindow(this.endTime).span ? within(window, this.endTime) : undefined;
  }

  /** About the cursor where it is in view, and otherwise about the middle. */
  zoomBy(factor: number): void {
    const fraction = fractionOf(this.window, this.cursor);
    this.setWindow(zoomed(this.window, factor, fraction >= 0 && fraction <= 1 ? fraction : 0.5));
  }

  panBy(fraction: number): void {
    const { from, span } = this.window;
    this.setWindow({ from: from + BigInt(Math.round(span * fraction)), span });
  }

  /** The window follows the cursor. */
  moveCursor(time: bigint): void {
    this.cursor = time > this.endTime ? this.endTime : time;
    const fraction = fractionOf(this.window, this.cursor);
    if (fraction < 0 || fraction > 1) {
      this.setWindow({ from: this.cursor - BigInt(Math.round(this.window.span / 2)), span: this.window.span });
    }
  }

  /** Puts the cursor at the time that a paused run has reached. */
  follow(time: bigint): void {
    if (time > this.endTime) this.endTime = time;
    this.moveCursor(time);
  }

  /** Moves to the next change of the selected signals, or of any; with `text`, to the next that has that value. */
  async seek(step: 1 | -1, text?: string): Promise<boolean> {
    const rows =
      this.selectedSignals.length > 0 ? this.selectedSignals : this.rows.filter((row) => row.kind === 'signal');
    const searches = [...Map.groupBy(rows, (row) => `${this.radixOf(row)} ${row.isa}`).values()].map((alike) => {
      const request = { ...this.address, signals: alike.map(({ path }) => path), time: String(this.cursor), step };
      if (text === undefined) return call('trace.find', request);
      const [{ isa }] = alike;
      if (isa) return call('instructions.find', { ...request, isa, text });
      return call('trace.find', { ...request, value: { text, radix: this.radixOf(alike[0]) } });
    });
    const times = (await Promise.all(searches)).flatMap((time) => (time === null ? [] : BigInt(time)));
    if (times.length > 0) this.moveCursor(times.sort((a, b) => step * Number(a - b))[0]);
    return times.length > 0;
  }

  /** Puts a marker at the cursor, or takes away the one that is there. */
  toggleMarker(): void {
    const others = this.markers.filter(({ time }) => time !== this.cursor);
    if (others.length === this.markers.length) {
      let number = 1;
      while (others.some(({ name }) => name === `M${number}`)) number++;
      others.push({ name: `M${number}`, time: this.cursor });
    }
    this.markers = others.sort((a, b) => Number(a.time - b.time));
  }

  async compareWith(other: number): Promise<void> {
    const { address } = this;
    const comparison = await call('trace.compare', { ...address, other });
    if (address.run !== this.run) return;
    this.comparison = { ...comparison, other };
    await this.showDifference(0);
  }

  async showDifference(index: number): Promise<void> {
    const difference = this.comparison?.differences[index];
    if (!difference) return;
    this.moveCursor(BigInt(difference.time));
    await this.reveal(difference.path);
  }

  /** Everything is fetched first and then switched at once, so that a rerun does not flicker. */
  private readonly load = coalesced(async () => {
    const run = this.wantedRun;
    if (run === this.run) return;
    this.comparison = undefined;
    if (run === undefined) return void (this.run = undefined);
    const address = { project: this.project, run };
    const [allRoots, endTime] = await Promise.all([
      call('trace.children', { ...address, path: [], start: 0, count: MAX_ROWS }),
      this.endOf(address),
    ]);
    const roots = allRoots.filter(isForPeople);
    const savedAs = `waves:${roots.at(0)?.path[0]}`;
    const layout = savedAs === this.savedAs ? undefined : await this.layoutFor(savedAs, address, roots);
    const types = await this.readTypes(address, layout?.rows ?? this.rows);
    if (layout) this.adopt(layout);
    this.allRoots = allRoots;
    [this.run, this.roots, this.types, this.savedAs, this.endTime] = [run, roots, types, savedAs, endTime];
  });

  private async endOf(address: RunAddress): Promise<bigint> {
    return BigInt((await call('trace.view', { ...address, rows: [], from: '0', pixelTime: 1, width: 1 })).endTime);
  }

  private async layoutFor(savedAs: string, address: RunAddress, roots: readonly ListedItem[]): Promise<SavedLayout> {
    const saved = readLayout(this.views.get(savedAs));
    if (saved) return { ...saved, rows: saved.rows.slice(0, MAX_ROWS) };
    return { version: 1, rows: await firstRows(address, roots), cursor: '0', markers: [], zoom: null };
  }

  private adopt({ rows, cursor, markers, zoom }: SavedLayout): void {
    this.rows = rows;
    this.selection = [];
    this.cursor = BigInt(cursor);
    this.markers = markers.map(({ name, time }) => ({ name, time: BigInt(time) }));
    this.zoom = zoom ? { from: BigInt(zoom.from), span: zoom.span } : undefined;
  }

  private async readTypes(address: RunAddress, rows: readonly Row[]): Promise<Record<string, TraceType | null>> {
    const signals = rows.flatMap((row) => (row.kind === 'signal' ? [row.path] : []));
    const items = await call('trace.describe', { ...address, signals });
    return Object.fromEntries(
      items.map((item, index) => [pathKey(signals[index]), item?.kind === 'variable' ? item.type : null]),
    );
  }
}
