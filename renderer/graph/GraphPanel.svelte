<script lang="ts">
  import FoldVertical from '@lucide/svelte/icons/fold-vertical';
  import Workflow from '@lucide/svelte/icons/workflow';
  import { untrack } from 'svelte';
  import { download } from '../host/transfer.ts';
  import Picker from '../palette/Picker.svelte';
  import { hasPipelines } from '../pipeline/traced.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { ImageDown, Scan, Search, ZoomIn, ZoomOut } from '../widgets/icons.ts';
  import { overlays } from '../widgets/overlays.svelte.ts';
  import type { GraphCanvas } from './canvas.ts';
  import CheckList from './CheckList.svelte';
  import type { Drawing } from './folding.ts';
  import { GraphView } from './graph-view.svelte.ts';
  import NodeBar from './NodeBar.svelte';
  import TimingList from './TimingList.svelte';

  const ZOOM_STEP = 1.4;

  const session = useSession();
  const view = new GraphView(session);
  const { design } = view;
  let canvas = $state.raw<GraphCanvas>();
  /** The drawing that the canvas holds. */
  let drawn = $state.raw<Drawing>();
  const isLoaded = $derived(design.answer !== undefined);
  const error = $derived(design.answer?.error);

  function createCanvas(element: HTMLElement): () => void {
    const created = import('./canvas.ts').then(({ GraphCanvas }) => {
      return (canvas = new GraphCanvas(element, {
        click: (item) => view.click(item),
        doubleClick: (item) => view.doubleClick(item),
      }));
    });
    return () => void created.then((made) => made.dispose());
  }

  function findNode(): void {
    const { nodes, signals } = view.graph!;
    const aliases = signals
      .filter(({ name, node }) => nodes[node].name !== name)
      .map(({ name, node }) => ({ name, node: nodes[node] }));
    const named = [...nodes.map((node) => ({ name: node.name!, node })), ...aliases].filter(
      ({ node }) => node.kind !== 'constant',
    );
    const choices = named
      .sort((a, b) => a.name.length - b.name.length)
      .map(({ name, node }) => ({
        label: name,
        detail: `${node.op}${node.location ? `, line ${node.location.line}` : ''}`,
        run: () => view.reveal(node),
      }));
    overlays.showDialog(Picker, { placeholder: 'Find a node by its name', choicesFor: () => choices });
  }

  function foldAll(): void {
    view.open.clear();
    canvas?.fit();
  }

  $effect(() => design.follow('graph'));
  $effect.pre(() => {
    void view.graph;
    untrack(() => view.adoptGraph());
  });
  $effect(() => canvas?.followTheme());
  $effect(() => {
    const { drawing } = view;
    if (drawing) void canvas?.show(drawing).then((isLatest) => isLatest && (drawn = drawing));
  });
  $effect(() => {
    if (!drawn || drawn !== view.drawing) return;
    const { chosen, litNodes } = view;
    canvas?.mark({
      chosen: chosen && view.itemsOf([chosen.id])[0],
      lit: litNodes && new Set(view.itemsOf(litNodes)),
      faulty: new Set(view.itemsOf(view.graph!.findings.flatMap(({ nodes }) => nodes))),
    });
  });
  $effect(() => {
    if (!view.target || drawn !== view.drawing) return;
    canvas?.frame(view.target.items);
    view.target = undefined;
  });
  $effect(() => {
    void [drawn, design.isTraced, session.waves.run, session.waves.cursor];
    untrack(view.readValues);
  });
  $effect(() => drawn && canvas?.showValues(view.values));

  // The graph follows the editor's caret, but not to wherever it happened to be when the view opened.
  const caretPlace = $derived(`${session.activeDocument?.caret.line} ${session.activeDocument?.path}`);
  $effect(() => {
    void caretPlace;
    untrack(
      () => session.activeDocument && view.revealLine(session.activeDocument.path, session.activeDocument.caret.line),
    );
  });
</script>

{#snippet listButton(list: 'checks' | 'timing', label: string)}
  <button
    class="button small"
    aria-pressed={view.list === list}
    onclick={() => view.showList(view.list === list ? undefined : list)}
  >
    {label}
  </button>
{/snippet}

<div class="panel" role="group" aria-label="RTL graph" aria-busy={!design.answer || drawn !== view.drawing}>
  {#if design.answer?.designs.length}
    <div class="toolbar">
      <select
        aria-label="Design"
        value={design.answer.design}
        onchange={(event) => design.choose(event.currentTarget.value).then(() => canvas?.fit())}
      >
        {#each design.answer.designs as name (name)}<option>{name}</option>{/each}
      </select>
      {#if view.graph}
        {@const { registers, operators, depth } = view.graph.statistics}
        {@const clock = view.timing?.clocks[0]}
        <IconButton icon={Search} label="Find a node" onclick={findNode} />
        <IconButton icon={ZoomIn} label="Zoom in" onclick={() => canvas?.zoomBy(ZOOM_STEP)} />
        <IconButton icon={ZoomOut} label="Zoom out" onclick={() => canvas?.zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon={Scan} label="Fit the graph" onclick={() => canvas?.fit()} />
        <IconButton
          icon={FoldVertical}
          label="Fold all blocks"
          disabled={view.folding?.root.groups.length === 0}
          onclick={foldAll}
        />
        <IconButton
          icon={ImageDown}
          label="Save the graph as PNG"
          onclick={async () => canvas && download(`${view.graph?.name}.png`, await canvas.image())}
        />
        {@render listButton('timing', 'Critical path')}
        {#if view.graph.signals.length > 0}
          {@render listButton(
            'checks',
            view.graph.findings.length > 0 ? `Checks: ${view.graph.findings.length}` : 'Checks',
          )}
        {/if}
        {#if view.graph.machines.length > 0}
          <button class="button small" onclick={() => session.dock.showView('machines')}>State machines</button>
        {/if}
        {#if hasPipelines(session.waves)}
          <button class="button small" onclick={() => session.dock.showView('pipelines')}>Pipelines</button>
        {/if}
        <span class="grow clip muted cost" role="status">
          Registers {registers} · Operators {operators} · Depth {depth}{clock ? ` · About ${clock.frequency} MHz` : ''}
        </span>
      {/if}
    </div>
  {/if}
  {#if error}
    <div class="banner" role="alert">
      <span class="grow clip">
        {view.graph ? 'This picture is out of date' : 'There is no graph'}: {error.message}.
      </span>
      {#if error.location}
        {@const { location } = error}
        <button class="link" onclick={() => session.reveal(location)}>{location.file}:{location.line}</button>
      {/if}
    </div>
  {/if}
  {#if design.answer && !view.graph && !error}
    <Empty icon={Workflow} text="This project has no design to draw yet." />
  {/if}
  <div class="body" hidden={!view.graph}>
    <div class="area">
      {#if isLoaded}
        <div class="drawing" role="img" aria-label="Drawing of the graph" {@attach createCanvas}></div>
      {/if}
    </div>
    {#if view.graph && view.list}
      <aside class="scroller">
        {#if view.list === 'timing'}<TimingList {view} />{:else}<CheckList {view} />{/if}
      </aside>
    {/if}
  </div>
  {#if view.graph}<NodeBar {view} />{/if}
</div>

<style>
  .cost {
    font-size: 12px;
    text-align: right;
  }

  .panel :global([aria-pressed='true']) {
    background: var(--selected);
    color: var(--accent);
  }

  .toolbar {
    white-space: nowrap;
  }

  .body:not([hidden]) {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  aside.scroller {
    flex: none;
    width: min(380px, 45%);
    border-left: 1px solid var(--border);
    font-size: 12px;
  }

  aside :global(.entry) {
    display: flex;
    align-items: baseline;
    gap: 8px;
    width: 100%;
    padding: 3px 10px;
    text-align: left;
  }

  aside :global(button.entry:hover) {
    background: var(--hover);
  }

  .area {
    position: relative;
    flex: 1;
    overflow: hidden;
  }

  .drawing {
    position: absolute;
    inset: 0;
  }
</style>
