<!-- Draws stages against cycles. It knows nothing of where its table comes from. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { PipelineCell, PipelineRow, PipelineTable, PipelineWindow } from '../../engine/core/pipeline-table.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { ChevronLeft, ChevronRight } from '../widgets/icons.ts';
  import { cellText } from './cells.ts';

  interface Props {
    table: PipelineTable | undefined;
    cycle: number;
    /** What passes through the stages. */
    noun?: string;
    oncycle(cycle: number): void;
    /** Says which part is in view, for a supplier that gives the table a part at a time. */
    onwindow?(window: PipelineWindow): void;
    onrow?(row: PipelineRow): void;
    onitem?(cell: PipelineCell): void;
  }

  const [LABELS_WIDTH, CELL_WIDTH, ROW_HEIGHT] = [210, 54, 28];
  const [MOST_CYCLES, MOST_ROWS] = [400, 200];
  /** Steps round the colour wheel so that neighbouring items never look alike. */
  const HUE_STEP = 137.5;

  const { table, cycle, noun = 'message', oncycle, onwindow, onrow, onitem }: Props = $props();
  let width = $state(0);
  let height = $state(0);
  let scrollTop = $state(0);
  let firstCycle = $state(0);
  let followed = $state<{ pipeline: string; item?: number }>();

  const cycleCount = $derived(table?.cycleCount ?? 0);
  const cycles = $derived(Math.max(1, Math.min(MOST_CYCLES, Math.floor((width - LABELS_WIDTH) / CELL_WIDTH))));
  const columns = $derived(
    Array.from({ length: Math.max(0, Math.min(cycles, cycleCount - firstCycle)) }, (_, index) => firstCycle + index),
  );
  const causes = $derived([
    ...new Set(
      table?.rows.flatMap((row) => (cellAt(row, cycle).state === 'stalled' && cellAt(row, cycle).cause) || []),
    ),
  ]);

  function cellAt({ cells }: PipelineRow, at: number): PipelineCell {
    return cells[at - table!.firstCycle] ?? { state: 'empty' };
  }

  function moveTo(wanted: number): void {
    oncycle(Math.max(0, Math.min(cycleCount - 1, Math.trunc(wanted) || 0)));
  }

  function choose(row: PipelineRow, at: number): void {
    const cell = cellAt(row, at);
    followed = { pipeline: row.pipeline, item: cell.item };
    moveTo(at);
    if (cell.item !== undefined) onitem?.(cell);
  }

  function onkeydown({ key }: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1, Home: -cycle, End: cycleCount }[key];
    if (step) moveTo(cycle + step);
  }

  function onwheel({ deltaX, deltaY, shiftKey }: WheelEvent): void {
    const step = Math.sign(deltaX || (shiftKey ? deltaY : 0));
    firstCycle = Math.max(0, Math.min(cycleCount - cycles, firstCycle + step));
  }

  $effect(() => {
    const [at, count] = [cycle, cycles];
    untrack(() => {
      if (at < firstCycle || at >= firstCycle + count) firstCycle = Math.max(0, at - Math.floor(count / 2));
    });
  });
  $effect(() => {
    const rows = Math.min(MOST_ROWS, Math.ceil(height / ROW_HEIGHT) + 1);
    onwindow?.({ firstCycle, cycles, firstRow: Math.floor(scrollTop / ROW_HEIGHT), rows });
  });
</script>

<div class="toolbar">
  <IconButton icon={ChevronLeft} label="Previous cycle" onclick={() => moveTo(cycle - 1)} />
  <input
    class="cycle mono"
    aria-label="Cycle"
    value={cycle}
    onchange={(event) => moveTo(Number(event.currentTarget.value))}
  />
  <IconButton icon={ChevronRight} label="Next cycle" onclick={() => moveTo(cycle + 1)} />
  <input
    type="range"
    aria-label="First cycle shown"
    min="0"
    max={Math.max(0, cycleCount - cycles)}
    disabled={firstCycle === 0 && cycleCount <= cycles}
    bind:value={firstCycle}
  />
  <span class="grow clip muted note" role="status">
    Cycle {cycle} of {cycleCount}{causes.length > 0 ? `: stalled on ${causes.join(', ')}` : ''}
  </span>
</div>
<div
  class="scroller"
  role="grid"
  aria-label="Stages against cycles"
  tabindex="0"
  {onkeydown}
  {onwheel}
  bind:clientWidth={width}
  bind:clientHeight={height}
  onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
  style:--labels="{LABELS_WIDTH}px"
  style:--cell="{CELL_WIDTH}px"
  style:--line="{ROW_HEIGHT}px"
>
  {#if table}
    <div class="line heading muted" role="row">
      <span class="labels" role="columnheader">Pipeline and stage</span>
      {#each columns as at (at)}
        <button class="cell mono" class:now={at === cycle} role="columnheader" tabindex="-1" onclick={() => moveTo(at)}>
          {at}
        </button>
      {/each}
    </div>
    <div style:height="{table.rowCount * ROW_HEIGHT}px" style:padding-top="{table.firstRow * ROW_HEIGHT}px">
      {#each table.rows as row, index (table.firstRow + index)}
        {@const isFirst = table.rows[index - 1]?.pipeline !== row.pipeline}
        <div class="line" class:first={isFirst} role="row" aria-label="{row.pipeline}, {row.stage}">
          <button
            class="labels"
            role="rowheader"
            title={row.line ? `Go to line ${row.line}` : undefined}
            onclick={() => onrow?.(row)}
          >
            <strong class="grow clip">{isFirst ? row.pipeline : ''}</strong>
            <span class="muted">{row.stage}</span>
          </button>
          {#each columns as at (at)}
            {@const cell = cellAt(row, at)}
            {@const { state, item, cause, hazard } = cell}
            {@const text = cellText(cell, noun)}
            {@const isFollowed = item !== undefined && followed?.pipeline === row.pipeline && followed.item === item}
            <button
              class="cell"
              class:now={at === cycle}
              role="gridcell"
              tabindex="-1"
              aria-label={text}
              aria-selected={isFollowed}
              title={text}
              onclick={() => choose(row, at)}
            >
              {#if state === 'bubble'}
                <span class="bubble"></span>
              {:else if state !== 'empty'}
                <span
                  class="message mono {state}"
                  class:followed={isFollowed}
                  class:hazard={hazard && state !== 'stalled'}
                  style:--hue={(item ?? 0) * HUE_STEP + 215}
                >
                  <span class="clip">{cell.label ?? item}</span>
                  {#if cause ?? hazard}<small class="clip">{cause ?? hazard}</small>{/if}
                </span>
              {/if}
            </button>
          {/each}
        </div>
      {/each}
    </div>
  {/if}
</div>

<style>
  .cycle {
    width: 72px;
    text-align: center;
  }

  .toolbar input[type='range'] {
    width: 140px;
    padding: 0;
    border: none;
    accent-color: var(--accent);
  }

  .note {
    font-size: 12px;
    text-align: right;
  }

  .scroller {
    overflow-x: hidden;
    outline-offset: -1px;
  }

  .line {
    display: flex;
    height: var(--line);
    font-size: 12px;
  }

  .line.first {
    box-shadow: 0 -1px var(--border);
  }

  .heading {
    position: sticky;
    top: 0;
    z-index: 1;
    height: 22px;
    background: var(--chrome);
  }

  .labels {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    width: var(--labels);
    padding: 0 10px;
    text-align: left;
    white-space: nowrap;
  }

  button.labels:hover {
    background: var(--hover);
  }

  .cell {
    flex: none;
    justify-content: center;
    width: var(--cell);
    padding: 1px;
    font-size: 11px;
  }

  .now {
    background: color-mix(in srgb, var(--wave-cursor) 16%, transparent);
    color: var(--text);
  }

  .message {
    --colour: oklch(0.68 0.13 var(--hue));
    display: flex;
    flex-direction: column;
    justify-content: center;
    width: 100%;
    height: 100%;
    border-radius: 4px;
    background: color-mix(in srgb, var(--colour) 38%, var(--surface));
    font-size: 11px;
    line-height: 11px;
    text-align: center;
  }

  .stalled {
    border: 1px solid var(--bad);
    background: repeating-linear-gradient(
      135deg,
      color-mix(in srgb, var(--colour) 24%, var(--surface)) 0 4px,
      var(--surface) 4px 8px
    );
  }

  .flushed {
    opacity: 0.55;
    text-decoration: line-through;
  }

  .hazard {
    background-image: linear-gradient(225deg, var(--warn) 6px, transparent 6px);
  }

  .followed {
    outline: 2px solid var(--text);
    outline-offset: -2px;
  }

  small {
    color: var(--bad);
    font: 600 9px/11px var(--font);
  }

  .bubble {
    width: 11px;
    height: 11px;
    border: 1.5px solid var(--muted);
    border-radius: 50%;
  }
</style>
