<!-- Situations against dependencies. A cell leads to its case, or to the reason why there is none. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { CoverageMatrix, Goal, GoalCounts } from '../../main/api/generated-api.ts';
  import { call } from '../host/api.svelte.ts';
  import { coalesced } from '../host/pacing.ts';
  import { counted } from '../widgets/wording.ts';
  import CaseView from './CaseView.svelte';
  import type { Generated } from './generated.svelte.ts';

  type Cell = Pick<Goal, 'situation' | 'dependency'>;

  const { generated }: { generated: Generated } = $props();
  const ROW_HEIGHT = 20;
  /** More columns than this are numbered, and named in the line above. */
  const NAMED_COLUMNS = 4;
  const SIGNS = { covered: '✓', infeasible: '–', missed: '✕' };

  let matrix = $state.raw<CoverageMatrix>();
  let onlyGaps = $state(false);
  let height = $state(0);
  let scrollTop = $state(0);
  let pointed = $state<string>();
  let chosen = $state.raw<Cell & { readonly goals: readonly Goal[] }>();

  const first = $derived(Math.floor(scrollTop / ROW_HEIGHT));
  const isNamed = $derived((matrix?.columns.length ?? 0) <= NAMED_COLUMNS);
  const gaps = $derived(chosen?.goals.filter(({ status }) => status !== 'covered') ?? []);

  const load = coalesced(async () => {
    const count = Math.min(200, Math.ceil(height / ROW_HEIGHT) + 1);
    if (generated.report)
      matrix = await call('generated.matrix', {
        ...generated.address,
        filter: generated.filter,
        onlyGaps,
        first,
        count,
      });
  });

  /** A miss is never hidden behind a covered goal of the same cell. */
  function statusOf({ covered, missed }: GoalCounts): keyof GoalCounts {
    return missed > 0 ? 'missed' : covered > 0 ? 'covered' : 'infeasible';
  }

  async function choose(cell: Cell): Promise<void> {
    const goals = await call('generated.goals', { ...generated.address, ...cell });
    await generated.choose(goals.find(({ status }) => status === 'covered'));
    chosen = { ...cell, goals };
  }

  $effect(() => {
    void [generated.filter, onlyGaps, first, height];
    untrack(load);
  });
</script>

<div class="panel matrix">
  <div class="legend">
    <label><input type="checkbox" bind:checked={onlyGaps} /> Only rows with gaps</label>
    <span class="grow clip muted" title={pointed}>
      {pointed ?? `${counted(matrix?.rowCount ?? 0, 'row')} by ${counted(matrix?.columns.length ?? 0, 'column')}`}
      {#if matrix?.columnsLeftOut}<span class="warn">; filter to see {matrix.columnsLeftOut} more columns</span>{/if}
    </span>
    {#each Object.entries(SIGNS) as [status, sign] (status)}<span class="key {status}">{sign} {status}</span>{/each}
  </div>
  <div
    class="scroller"
    role="grid"
    aria-label="Coverage matrix"
    tabindex="0"
    bind:clientHeight={height}
    onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
    onpointerleave={() => (pointed = undefined)}
    style:--line="{ROW_HEIGHT}px"
    style:--cell={isNamed ? '110px' : '22px'}
  >
    {#if matrix}
      <div class="line heading muted" role="row">
        <span class="name" role="columnheader">Situation, by dependency</span>
        {#each matrix.columns as column, index (column)}
          <span class="cell clip" role="columnheader" aria-label={column} title={column}>
            {isNamed ? column : index + 1}
          </span>
        {/each}
      </div>
      <div
        class="rows"
        style:height="{matrix.rowCount * ROW_HEIGHT}px"
        style:padding-top="{Math.min(matrix.first, matrix.rowCount) * ROW_HEIGHT}px"
      >
        {#each matrix.rows as { situation, cells } (situation)}
          <div class="line" role="row" aria-label={situation}>
            <span class="name clip" role="rowheader" title={situation}>{situation}</span>
            {#each cells as counts, index (index)}
              {@const dependency = matrix.columns[index]}
              {#if counts}
                <button
                  class="cell {statusOf(counts)}"
                  role="gridcell"
                  aria-label="{dependency}: {statusOf(counts)}"
                  aria-selected={chosen?.situation === situation && chosen.dependency === dependency}
                  onpointerenter={() => (pointed = dependency)}
                  onfocus={() => (pointed = dependency)}
                  onclick={() => choose({ situation, dependency })}
                >
                  {SIGNS[statusOf(counts)]}
                </button>
              {:else}
                <span class="cell"></span>
              {/if}
            {/each}
          </div>
        {/each}
      </div>
    {/if}
  </div>
</div>
<div class="panel side" role="group" aria-label="Chosen cell">
  {#if !chosen}
    <p class="muted">Choose a cell for its case, or for the reason why it has none.</p>
  {:else}
    <div class="scroller about">
      <p><strong>{chosen.situation}</strong> <span class="muted">| {chosen.dependency}</span></p>
      {#each Map.groupBy(gaps, ({ status, reason }) => `${status} ${reason}`) as [key, [{ status, reason }]] (key)}
        <p>
          <strong class:bad={status === 'missed'}>{status === 'missed' ? 'Missed' : 'Infeasible'}:</strong>
          {reason}
        </p>
      {/each}
    </div>
    {#if generated.chosen}<CaseView {generated} testCase={generated.chosen} />{/if}
  {/if}
</div>

<style>
  .matrix {
    flex: 3 1 0;
    border-right: 1px solid var(--border);
    font-size: 12px;
  }

  .side {
    flex: 2 1 0;
    font-size: 12px;
  }

  .side > :global(.panel) {
    min-height: 0;
  }

  .about {
    flex: 0 0 auto;
    max-height: 60%;
    user-select: text;
  }

  p {
    margin: 6px 12px;
  }

  .legend,
  label {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
  }

  .legend {
    height: 26px;
    padding: 0 6px;
  }

  label {
    gap: 2px;
  }

  .key {
    padding: 0 6px;
    border-radius: 3px;
    font-size: 11px;
  }

  .rows,
  .line {
    width: max-content;
    min-width: 100%;
  }

  .line {
    display: flex;
    height: var(--line);
    background: var(--surface);
    line-height: var(--line);
  }

  .rows .line:hover {
    background: var(--chrome);
  }

  .heading {
    position: sticky;
    z-index: 2;
    top: 0;
    font-size: 10.5px;
  }

  .name {
    position: sticky;
    left: 0;
    flex: none;
    width: 27vw;
    padding: 0 8px;
    background: inherit;
  }

  .cell {
    flex: none;
    justify-content: center;
    width: var(--cell);
    border: solid var(--faint);
    border-width: 0 1px 1px 0;
    font-size: 10.5px;
    text-align: center;
  }

  .covered {
    background: color-mix(in srgb, var(--good) 22%, var(--surface));
    color: var(--good);
  }

  .infeasible {
    background: color-mix(in srgb, var(--muted) 14%, var(--surface));
    color: var(--muted);
  }

  .missed {
    background: color-mix(in srgb, var(--bad) 22%, var(--surface));
    color: var(--bad);
  }

  [aria-selected='true'] {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
