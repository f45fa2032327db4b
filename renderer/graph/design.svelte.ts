/** The design that the graph and the state diagrams show, and its values at the time cursor. */
import { untrack } from 'svelte';
import type { DescribedNode } from '../../engine/rtl/index.ts';
import { defaultRadix, formatValue, vectorWidth, type Radix } from '../../engine/trace/values.ts';
import type { DesignGraph } from '../../main/api/hardware-api.ts';
import { call } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';
import type { Session } from '../session/session.svelte.ts';

const SAVED_AS = 'graph-design';
const WIDEST_DECIMAL = 16;

export class DrawnDesign {
  answer = $state.raw<DesignGraph>();
  private readonly session: Session;
  private lastAsked: readonly unknown[] = [];

  readonly graph = $derived(this.answer?.graph);

  constructor(session: Session) {
    this.session = session;
  }

  /** Whether the waveforms come from this design as it is now. */
  get isTraced(): boolean {
    const { waves, history } = this.session;
    const run = history.runs.find(({ id }) => id === waves.run);
    return run !== undefined && run.stale.length === 0 && waves.roots[0]?.path[0] === this.graph?.traceRoot;
  }

  /** For an effect of a view. A view that is hidden asks for nothing. */
  follow(view: string): void {
    const { analysis, chosenRun, dock } = this.session;
    const asked = [analysis, JSON.stringify(chosenRun)];
    if (!analysis || !dock.inFront.includes(view) || asked.every((each, index) => each === this.lastAsked[index]))
      return;
    this.lastAsked = asked;
    untrack(this.load);
  }

  async choose(name: string): Promise<void> {
    this.session.views.set(SAVED_AS, name);
    await this.load();
  }

  /** As text, for each node that the waveforms have whole. */
  async valuesOf(nodes: readonly DescribedNode[], radix?: Radix): Promise<(string | undefined)[]> {
    const { waves } = this.session;
    if (!this.isTraced || nodes.length === 0) return [];
    const request = { ...waves.address, signals: nodes.map(({ trace, isPart }) => (trace && !isPart ? trace : [])) };
    const [items, values] = await Promise.all([
      call('trace.describe', request),
      call('trace.values', { ...request, time: String(waves.cursor) }),
    ]);
    return items.map((item, index) => {
      const value = values[index];
      if (item?.kind !== 'variable' || value === null) return undefined;
      const { type, path } = item;
      const isShort = type.kind === 'vector' && !type.signed && vectorWidth(type) <= WIDEST_DECIMAL;
      const chosen = radix ?? waves.radixAt(path) ?? (isShort ? 'unsigned' : defaultRadix(type));
      return (chosen === 'hex' && type.kind === 'vector' ? '0x' : '') + formatValue(type, value, chosen);
    });
  }

  private readonly load = coalesced(async () => {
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
    const last = this.answer;
    // While a source is being edited, the last good picture stays. One that has not changed is not laid out again.
    if (answer.error && last?.graph && (answer.design ?? last.design) === last.design)
      this.answer = { ...last, error: answer.error };
    else
      this.answer =
        JSON.stringify(answer.graph) === JSON.stringify(last?.graph) ? { ...answer, graph: last?.graph } : answer;
  });
}

const designs = new WeakMap<Session, DrawnDesign>();

/** It belongs to the session, and outlives the view that first asks for it. */
export function drawnDesign(session: Session): DrawnDesign {
  if (!designs.has(session)) $effect.root(() => void designs.set(session, new DrawnDesign(session)));
  return designs.get(session)!;
}
