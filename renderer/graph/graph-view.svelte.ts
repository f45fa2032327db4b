/** What the RTL graph view shows of its design: which groups are open, and what is chosen and lit. */
import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { DescribedNode, GraphDescription, Place } from '../../engine/rtl/index.ts';
import { call } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';
import type { Session } from '../session/session.svelte.ts';
import { drawnDesign, type DrawnDesign } from './design.svelte.ts';
import { coneOf, Folding, nodeItemId } from './folding.ts';

const MOST_VALUES = 2000;
/** In a larger graph, a path or a finding is drawn alone, since opening its blocks would bury it. */
const MOST_NODES_AROUND_A_PATH = 300;

/** The fan-in or fan-out of the chosen node, or an entry in the list of paths or of findings. */
export type Light = { readonly kind: 'in' | 'out' } | { readonly kind: 'path' | 'finding'; readonly index: number };

export class GraphView {
  readonly design: DrawnDesign;
  chosenId = $state<number>();
  light = $state.raw<Light>();
  /** Only what is lit is drawn. */
  isAlone = $state(false);
  list = $state<'checks' | 'timing'>();
  /** Items for the canvas to bring into view. A new object for each request. */
  target = $state.raw<{ readonly items: readonly string[] }>();
  readonly open = new SvelteSet<string>();
  /** By item, at the time cursor. */
  values = $state.raw<ReadonlyMap<string, string>>(new SvelteMap());
  private readonly session: Session;
  private shown?: GraphDescription;

  readonly graph = $derived.by(() => this.design.graph);
  readonly timing = $derived.by(() => this.design.answer?.timing);
  readonly folding = $derived(this.graph && new Folding(this.graph));
  readonly chosen = $derived(this.chosenId === undefined ? undefined : this.graph?.nodes[this.chosenId]);
  readonly litNodes = $derived.by(() => {
    const { graph, light, timing } = this;
    if (light?.kind === 'path') return timing?.paths[light.index]?.steps.map(({ node }) => node);
    if (light?.kind === 'finding') return graph?.findings[light.index]?.nodes;
    return graph && this.chosen && light ? [...coneOf(graph, this.chosen.id, light.kind)] : undefined;
  });
  private readonly only = $derived(this.isAlone && this.litNodes?.length ? new SvelteSet(this.litNodes) : undefined);
  readonly drawing = $derived(this.folding?.drawing(this.open, this.only));

  constructor(session: Session) {
    this.session = session;
    this.design = drawnDesign(session);
  }

  /** Carries what the user has opened and chosen over to a new graph. */
  adoptGraph(): void {
    const { graph, shown, chosenId } = this;
    if (graph === shown) return;
    const isSameDesign = graph?.name === shown?.name;
    const name = isSameDesign && chosenId !== undefined ? shown?.nodes[chosenId]?.name : undefined;
    this.shown = graph;
    this.chosenId = name === undefined ? undefined : graph?.nodes.find((node) => node.name === name)?.id;
    if (!isSameDesign) this.open.clear();
    if (!isSameDesign || this.light?.kind === 'finding') this.shine(undefined);
    if (this.open.size === 0) for (const group of this.folding?.firstOpen() ?? []) this.open.add(group);
  }

  readonly readValues = coalesced(async () => {
    const items = (this.drawing?.items ?? []).filter(({ node }) => node?.trace).slice(0, MOST_VALUES);
    const values = await this.design.valuesOf(items.map(({ node }) => node!));
    this.values = new SvelteMap(
      values.flatMap((value, index): [string, string][] => (value === undefined ? [] : [[items[index].id, value]])),
    );
  });

  itemsOf(nodes: readonly number[]): string[] {
    return nodes.map((id) => this.folding!.itemOf(id, this.open, this.only));
  }

  /** Lights some nodes, and brings a path or a finding into view. */
  shine(light: Light | undefined): void {
    this.light = light;
    if (!light) this.isAlone = false;
    if (light?.kind !== 'path' && light?.kind !== 'finding') return;
    this.chosenId = undefined;
    this.showLit(this.graph!.nodes.length > MOST_NODES_AROUND_A_PATH);
  }

  showLit(isAlone: boolean): void {
    const lit = this.litNodes ?? [];
    this.isAlone = isAlone;
    if (!isAlone && this.graph!.nodes.length <= MOST_NODES_AROUND_A_PATH) this.openAround(lit);
    this.target = { items: this.itemsOf(lit) };
  }

  showList(list: GraphView['list']): void {
    this.list = list;
    this.shine(list === 'timing' && this.timing?.paths.length ? { kind: 'path', index: 0 } : undefined);
  }

  /** Chooses a node, and opens the groups around it. */
  reveal({ id }: DescribedNode): void {
    if (!this.litNodes?.includes(id) && (this.isAlone || this.light?.kind === 'path' || this.light?.kind === 'finding'))
      this.shine(undefined);
    this.openAround([id]);
    this.chosenId = id;
    this.target = { items: [nodeItemId(id)] };
  }

  /** Reveals the most telling node of a source line, unless the chosen one is from that line already. */
  revealLine(file: string, line: number): void {
    const { graph } = this;
    if (!graph) return;
    const isHere = (place: Place | undefined): boolean => place?.file === file && place.line === line;
    const own = graph.nodes.filter(({ location }) => isHere(location));
    // A line that makes no logic of its own leads to the signal that it declares or assigns.
    const named = graph.signals.filter(({ locations }) => locations.some(isHere)).map(({ node }) => graph.nodes[node]);
    const onLine = [...own, ...named].filter(({ kind }) => kind !== 'constant');
    if (onLine.length === 0 || own.includes(this.chosen!)) return;
    const rank = (node: DescribedNode): number =>
      (node.kind === 'wiring' ? 0 : ['register', 'latch', 'memory'].includes(node.kind) ? 4 : 2) +
      Number(node.width > 1) +
      (own.includes(node) ? 2.5 : 0);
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
    this.target = { items: [id] };
  }

  async goToSource(): Promise<void> {
    if (this.chosen?.location) await this.session.reveal(this.chosen.location);
  }

  async goToWaveform(): Promise<void> {
    if (!this.chosen?.trace) return;
    this.session.dock.showView('waves');
    await this.session.waves.reveal(this.chosen.trace);
  }

  /** Opens the timing file, which is first made from the defaults if the project has none. */
  async editDelays(): Promise<void> {
    const { session } = this;
    const { path, defaultText } = this.design.answer!.timingFile;
    if (!session.info.entries.some((entry) => entry.path === path)) {
      await call('file.create', { project: session.id, path, text: defaultText });
      await session.refresh();
    }
    await session.reveal({ file: path, line: 1, column: 1 });
  }

  private openAround(nodes: readonly number[]): void {
    for (const id of nodes) for (const group of this.folding!.groupsAround(id)) this.open.add(group.id);
  }
}
