<script lang="ts">
  import { untrack } from 'svelte';
  import { debugEntries } from '../debug/debug-commands.ts';
  import { coalesced } from '../host/pacing.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { overlays } from '../widgets/overlays.svelte.ts';
  import Splitter from '../widgets/Splitter.svelte';
  import { dragged } from './dragging.ts';
  import { RULER_HEIGHT } from './draw.ts';
  import { handleWaveKey, rowMenu } from './row-commands.ts';
  import RowLabel from './RowLabel.svelte';
  import { moveRows, type PlacedRow } from './rows.ts';
  import { fetchPictures, fetchValues, type Pictures, type Values } from './samples.ts';
  import TimeScrollbar from './TimeScrollbar.svelte';
  import WaveCanvas from './WaveCanvas.svelte';

  let { namesWidth = $bindable(), valuesWidth = $bindable() }: { namesWidth: number; valuesWidth: number } = $props();
  const session = useSession();
  const { waves, history } = session;
  let scroller: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(0);
  let pictures = $state.raw<Pictures>();
  let values = $state.raw<Values>();
  /** Where dragged rows would land: before a row, or at the end. */
  let landing = $state.raw<{ before?: PlacedRow }>();

  const left = $derived(namesWidth + valuesWidth + 2);
  const totalHeight = $derived(waves.placed.reduce((sum, { height }) => sum + height, 0));
  const visible = $derived(
    waves.placed.filter((row) => row.top + row.height > scrollTop && row.top < scrollTop + height),
  );

  const loadPictures = coalesced(async () => {
    if (waves.run !== undefined && waves.width > 0) pictures = await fetchPictures(waves, visible);
  });
  const loadValues = coalesced(async () => {
    if (waves.run !== undefined) values = await fetchValues(waves, visible);
  });

  // A run that is going has more to show at each piece of news.
  $effect(() => {
    void [waves.run, visible, waves.window, waves.width, history.progress, history.runs];
    void loadPictures();
  });
  $effect(() => {
    void [waves.run, visible, waves.cursor, waves.endTime, history.runs];
    void loadValues();
  });

  $effect(() => {
    const { target } = waves;
    const row = untrack(() => waves.placed.findLast(({ row }) => row.id === target));
    if (!row) return;
    scroller.scrollTop = Math.min(row.top, Math.max(scroller.scrollTop, row.top + row.height - scroller.clientHeight));
    waves.target = undefined;
  });

  function offsetOf({ clientY }: MouseEvent): number {
    return clientY - scroller.getBoundingClientRect().top + scrollTop;
  }

  function rowAt(event: MouseEvent): PlacedRow | undefined {
    const y = offsetOf(event);
    return y < scrollTop ? undefined : visible.find(({ top, height }) => y >= top && y < top + height);
  }

  function showMenu(event: MouseEvent): void {
    const id = rowAt(event)?.row.id;
    if (id && !waves.selection.includes(id) && event.button === 2) waves.selection = [id];
    const why = {
      label: 'Why this value?',
      keys: 'W',
      disabled: waves.selectedSignals.length !== 1,
      run: () => session.inspect(),
    };
    overlays.showMenu(event, [why, ...debugEntries(session), ...rowMenu(waves)]);
  }

  function dragOver(event: DragEvent): void {
    if (!dragged.load) return;
    event.preventDefault();
    const y = offsetOf(event);
    landing = { before: waves.placed.find(({ top, height, twin }) => !twin && top + height / 2 > y) };
  }

  function drop(event: DragEvent): void {
    dragOver(event);
    const { load } = dragged;
    const beforeId = landing?.before?.row.id;
    landing = undefined;
    if (load && 'item' in load) void waves.add([load.item], beforeId);
    else if (load) waves.rows = moveRows(waves.rows, load.rows, beforeId);
  }
</script>

<div
  class="area"
  role="presentation"
  style:--names="{namesWidth}px"
  style:--left="{left}px"
  style:--ruler="{RULER_HEIGHT}px"
  oncontextmenu={showMenu}
  ondragover={dragOver}
  ondragleave={() => (landing = undefined)}
  ondrop={drop}
>
  <div class="heading muted">
    <span style:width="{namesWidth}px">Signal</span>
    <Splitter bind:size={namesWidth} label="Width of the names" />
    <span style:width="{valuesWidth}px">Value</span>
    <Splitter bind:size={valuesWidth} label="Width of the values" />
  </div>
  <div
    bind:this={scroller}
    bind:clientHeight={height}
    class="rows"
    data-focus
    role="listbox"
    tabindex="0"
    aria-label="Rows"
    aria-multiselectable="true"
    onscroll={() => (scrollTop = scroller.scrollTop)}
    onkeydown={(event) => (event.code === 'KeyW' && !event.ctrlKey ? session.inspect() : handleWaveKey(waves, event))}
  >
    <div class="labels" style:height="{totalHeight}px">
      {#each visible as placed (placed.key)}
        <RowLabel {placed} value={values?.get(placed.key) ?? null} />
      {/each}
    </div>
  </div>
  <div class="plot">
    <WaveCanvas rows={visible} {pictures} {scrollTop} {rowAt} onpress={() => scroller.focus()} />
    {#if waves.rows.length === 0}<p class="muted">Click signals in the list, or drag them here.</p>{/if}
    <TimeScrollbar />
  </div>
  {#if landing}<div
      class="landing"
      style:top="{RULER_HEIGHT + (landing.before?.top ?? totalHeight) - scrollTop - 1}px"
    ></div>{/if}
</div>

<style>
  .area {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
  }

  .heading {
    display: flex;
    align-items: center;
    height: var(--ruler);
    box-shadow: inset 0 -1px var(--border);
    font-size: 11.5px;
  }

  .heading span {
    flex: none;
    padding: 0 8px;
  }

  .rows {
    position: absolute;
    inset: var(--ruler) 0 0;
    overflow: hidden scroll;
    outline: none;
  }

  .labels {
    position: relative;
    width: var(--left);
    min-height: 100%;
    box-shadow: inset -1px 0 var(--border);
  }

  .rows:focus-visible .labels {
    box-shadow: inset -1px 0 var(--accent);
  }

  .plot {
    position: absolute;
    inset: 0 10px 0 var(--left);
  }

  .plot p {
    position: absolute;
    inset: 45% 0 auto;
    text-align: center;
    pointer-events: none;
  }

  .landing {
    position: absolute;
    width: 100%;
    height: 2px;
    background: var(--accent);
    pointer-events: none;
  }
</style>
