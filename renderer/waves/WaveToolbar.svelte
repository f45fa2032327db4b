<script lang="ts">
  import {
    ArrowLeftToLine,
    ArrowRightToLine,
    ChevronLeft,
    ChevronRight,
    Flag,
    ImageDown,
    Microscope,
    PanelLeft,
    Scan,
    ZoomIn,
    ZoomOut,
  } from '../widgets/icons.ts';
  import { useSession } from '../session/session.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { overlays } from '../widgets/overlays.svelte.ts';
  import { exportImage } from './export-image.ts';
  import { readTime, timeText } from './time-scale.ts';

  let { showTree = $bindable() }: { showTree: boolean } = $props();
  const session = useSession();
  const { waves, history } = session;
  const run = $derived(history.runs.find(({ id }) => id === waves.run));
  let sought = $state('');

  async function enterTime(input: HTMLInputElement): Promise<void> {
    try {
      waves.moveCursor(readTime(input.value));
    } finally {
      input.value = timeText(waves.cursor);
    }
  }

  async function findValue(step: 1 | -1): Promise<void> {
    if (!sought || (await waves.seek(step, sought))) return;
    const signals = waves.selectedSignals.length > 0 ? 'selected signal' : 'signal';
    overlays.notify(`No ${signals} becomes ${sought} ${step > 0 ? 'after' : 'before'} the cursor.`);
  }
</script>

<div class="toolbar">
  <IconButton icon={PanelLeft} label="Signal list" pressed={showTree} onclick={() => (showTree = !showTree)} />
  <hr />
  <IconButton icon={ZoomIn} label="Zoom in" keys="+" onclick={() => waves.zoomBy(1 / 2)} />
  <IconButton icon={ZoomOut} label="Zoom out" keys="−" onclick={() => waves.zoomBy(2)} />
  <IconButton icon={Scan} label="Show the whole run" keys="F" onclick={() => waves.setWindow(undefined)} />
  <hr />
  <IconButton icon={ArrowLeftToLine} label="Previous edge" keys="←" onclick={() => waves.seek(-1)} />
  <input
    class="mono"
    aria-label="Cursor time"
    title="Cursor time"
    size="12"
    spellcheck="false"
    value={timeText(waves.cursor)}
    onchange={({ currentTarget }) => enterTime(currentTarget)}
  />
  <IconButton icon={ArrowRightToLine} label="Next edge" keys="→" onclick={() => waves.seek(1)} />
  <IconButton icon={Flag} label="Marker at the cursor" keys="M" onclick={() => waves.toggleMarker()} />
  <IconButton icon={Microscope} label="Delta cycles and causes" keys="W" onclick={() => session.inspect()} />
  <hr />
  <input
    bind:value={sought}
    aria-label="Find a value"
    placeholder="Find a value"
    size="12"
    spellcheck="false"
    onkeydown={({ key, shiftKey }) => key === 'Enter' && findValue(shiftKey ? -1 : 1)}
  />
  <IconButton
    icon={ChevronLeft}
    label="Find earlier"
    keys="Shift+Enter"
    disabled={!sought}
    onclick={() => findValue(-1)}
  />
  <IconButton icon={ChevronRight} label="Find later" keys="Enter" disabled={!sought} onclick={() => findValue(1)} />
  <span class="grow clip muted run">
    {#if run}
      {run.name} #{run.id} · {timeText(waves.endTime)}
      {#if run.stale.length > 0}<span class="warn">· the sources have changed since</span>{/if}
    {/if}
  </span>
  <IconButton icon={ImageDown} label="Export as an image" onclick={() => exportImage(waves)} />
</div>

<style>
  hr {
    height: 16px;
    margin: 0 5px;
    border: 0;
    border-left: 1px solid var(--border);
  }

  .run {
    padding: 0 6px;
    font-size: 12px;
    text-align: right;
  }
</style>
