/** What the RTL graph view shows: which design, which of its groups are open, and what is chosen and lit. */
import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { DescribedNode } from '../../engine/rtl/index.ts';
import { formatValue } from '../../engine/trace/values.ts';
import type { DesignGraph } from '../../main/api/hardware-api.ts';
import { call } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';
import type { Session } from '../session/session.svelte.ts';
import { coneOf, Folding, nodeItemId } from './folding.ts';

const SAVED_AS = 'graph-design';
const MOST_VALUES = 2000;

export type Light = 'in' | 'out';

export class GraphView {
  answer = $state.raw<DesignGraph>();
  chosenId = $state<number>();
  light = $state<Light>();
  /** An item for the canvas to bring into view. A new object for each request. */
  target = $state.raw<{ readonly item: string }>();
  readonly open = new SvelteSet<string>();
  /** By item, at the time cursor. */
  values = $state.raw<ReadonlyMap<string, string>>(new SvelteMap());
  private readonly session: Session;

  readonly graph = $derived(this.answer?.graph);
  readonly folding = $derived(this.graph && new Folding(this.graph));
  readonly drawing = $derived(this.folding?.drawing(this.open));
  readonly chosen = $derived(this.chosenId === undefined ? undefined : this.graph?.nodes[this.chosenId]);
  readonly litNodes = $derived.by(() => {
    const { graph, chosen, light } = this;
    return graph && chosen && light ? [...coneOf(graph, chosen.id, light)] : undefined;
  });

  constructor(session: Session) {
    this.session = session;
  }

  /** Whether the waveforms come from this design as it is now. */
  get isTraced(): boolean {
    const { waves, history } = this.session;
    const run = history.runs.find(({ id }) => id === waves.run);
    return run !== undefined && run.stale.length === 0 && waves.roots[0]?.path[0] === this.graph?.traceRoot;
  }

  readonly load = coalesced(async () => {
    const { id, documents, views, chosenRun } = this.session;
    const design = views.get(SAVED_AS);
    const run = chosenRun && 'top' in chosenRun ? chosenRun : undefined;
    const generics = Object.entries(run?.generics ?? {}).map(([name, value]) => [name, String(value)]);
    const answer = await call('hardware.graph', {
      project: id,
      overlays: documents.overlays(),
      design: typeof design === 'string' ? design : undefined,
      run: run && { top: run.top, generics: Object.fromEntries(generics) },
    });
    const isSameDesign = answer.design === this.answer?.design || (answer.error !== undefined && !answer.design);
    // While a source is being edited, the last good picture stays.
    const graph = answer.graph ?? (isSameDesign ? this.graph : undefined);
    if (isSameDesign && JSON.stringify(graph) === JSON.stringify(this.graph)) {
      this.answer = answer.graph
        ? { ...answer, graph: this.graph }
        : { ...(this.answer ?? answer), error: answer.error };
      return;
    }
    const name = isSameDesign ? this.chosen?.name : undefined;
    if (!isSameDesign) this.open.clear();
    this.answer = { ...answer, graph };
    this.chosenId = name === undefined ? undefined : graph?.nodes.find((node) => node.name === name)?.id;
    if (this.open.size === 0) for (const group of this.folding?.firstOpen() ?? []) this.open.add(group);
  });

  readonly readValues = coalesced(async () => {
    const { waves } = this.session;
    const items = this.isTraced
      ? (this.drawing?.items ?? []).filter(({ node }) => node?.trace).slice(0, MOST_VALUES)
      : [];
    const request = { ...waves.address, signals: items.map(({ node }) => node!.trace!) };
    const [described, values] =
      items.length === 0
        ? [[], []]
        : await Promise.all([
            call('trace.describe', request),
            call('trace.values', { ...request, time: String(waves.cursor) }),
          ]);
    this.values = new SvelteMap(
      items.flatMap(({ id }, index): [string, string][] => {
        const [item, value] = [described[index], values[index]];
        if (item?.kind !== 'variable' || value === null) return [];
        const radix =
          waves.radixAt(item.path) ?? (item.type.kind === 'vector' && !item.type.signed ? 'unsigned' : 'signed');
        return [[id, formatValue(item.type, value, radix)]];
      }),
    );
  });

  async chooseDesign(name: string): Promise<void> {
    this.session.views.set(SAVED_AS, name);
    await this.load();
  }

  itemsOf(nodes: readonly number[]): string[] {
    return nodes.map((id) => this.folding!.itemOf(id, this.open));
  }

  /** Chooses a node, and opens the groups around it. */
  reveal({ id }: DescribedNode): void {
    for (const group of this.folding!.groupsAround(id)) this.open.add(group.id);
    this.chosenId = id;
    this.target = { item: nodeItemId(id) };
  }

  /** Reveals the most telling node of a source line, unless the chosen one is from that line already. */
  revealLine(file: string, line: number): void {
    const onLine = this.graph?.nodes.filter(
      ({ kind, location }) => kind !== 'constant' && location?.file === file && location.line === line,
    );
    if (!onLine?.length || onLine.includes(this.chosen!)) return;
    const rank = ({ kind, width }: DescribedNode): number =>
      (kind === 'wiring' ? 0 : kind === 'register' || kind === 'memory' ? 4 : 2) + Number(width > 1);
    this.reveal(onLine.reduce((best, node) => (rank(node) >= rank(best) ? node : best)));
  }

  click(item: string | undefined): void {
    this.chosenId = item?.startsWith('n') ? Number(item.slice(1)) : undefined;
  }

  doubleClick(item: string): void {
    if (item.startsWith('g')) this.toggleGroup(item);
    else void this.goToSource();
  }

  toggleGroup(id: string): void {
    if (!this.open.delete(id)) this.open.add(id);
    this.target = { item: id };
  }

  async goToSource(): Promise<void> {
    if (this.chosen?.location) await this.session.reveal(this.chosen.location);
  }

  async goToWaveform(): Promise<void> {
    if (!this.chosen?.trace) return;
    this.session.dock.showView('waves');
    await this.session.waves.reveal(this.chosen.trace);
  }
}
