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
  import type { Drawing } from './folding.ts';
  import { GraphView } from './graph-view.svelte.ts';
  import NodeBar from './NodeBar.svelte';

  const ZOOM_STEP = 1.4;

  const session = useSession();
  const view = new GraphView(session);
  let canvas = $state.raw<GraphCanvas>();
  /** The drawing that the canvas holds. */
  let drawn = $state.raw<Drawing>();
  const isInFront = $derived(session.dock.inFront.includes('graph'));
  const isLoaded = $derived(view.answer !== undefined);
  const error = $derived(view.answer?.error);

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
    const named = view.graph!.nodes.filter(({ kind }) => kind !== 'constant');
    named.sort((a, b) => a.name!.length - b.name!.length);
    const choices = named.map((node) => ({
      label: node.name!,
      detail: `${node.op}${node.location ? `, line ${node.location.line}` : ''}`,
      run: () => view.reveal(node),
    }));
    overlays.showDialog(Picker, { placeholder: 'Find a node by its name', choicesFor: () => choices });
  }

  function foldAll(): void {
    view.open.clear();
    canvas?.fit();
  }

  $effect(() => {
    if (isInFront && session.analysis) untrack(view.load);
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
      faulty: new Set(),
    });
  });
  $effect(() => {
    if (!view.target || drawn !== view.drawing) return;
    canvas?.bringIntoView(view.target.item);
    view.target = undefined;
  });
  $effect(() => {
    void [drawn, view.isTraced, session.waves.run, session.waves.cursor];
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

<div class="panel" role="group" aria-label="RTL graph" aria-busy={!view.answer || drawn !== view.drawing}>
  {#if view.answer?.design}
    <div class="toolbar">
      <select
        aria-label="Design"
        value={view.answer.design}
        onchange={(event) => view.chooseDesign(event.currentTarget.value).then(() => canvas?.fit())}
      >
        {#each view.answer.designs as design (design)}<option>{design}</option>{/each}
      </select>
      {#if view.graph}
        {@const { registers, operators, depth } = view.graph.statistics}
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
        {#if hasPipelines(session.waves)}
          <button class="button small" onclick={() => session.dock.showView('pipelines')}>Pipelines</button>
        {/if}
        <span class="grow clip muted cost" role="status">
          Registers {registers} · Operators {operators} · Depth {depth} · Drawn {drawn?.items.length ?? 0}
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
  {#if view.answer && !view.answer.design && !error}
    <Empty icon={Workflow} text="This project has no design to draw yet." />
  {/if}
  <div class="area" hidden={!view.graph}>
    {#if isLoaded}
      <div class="drawing" role="img" aria-label="Drawing of the graph" {@attach createCanvas}></div>
    {/if}
  </div>
  {#if view.graph}<NodeBar {view} />{/if}
</div>

<style>
  .cost {
    font-size: 12px;
    text-align: right;
  }

  .area {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
  }

  .drawing {
    position: absolute;
    inset: 0;
  }
</style>
