<script lang="ts">
  import { ChevronDown, ChevronRight } from '../widgets/icons.ts';
  import type { StoredValue } from '../../engine/trace/entries.ts';
  import { pathText } from '../../engine/trace/hierarchy.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { beginDrag } from './dragging.ts';
  import { metavalueOf } from './palette.ts';
  import { selectRow } from './row-commands.ts';
  import { rowName, type PlacedRow } from './rows.ts';

  const { placed, value }: { placed: PlacedRow; value: StoredValue | null } = $props();
  const { waves } = useSession();
  const { row, top, height, twin } = $derived(placed);
  const selected = $derived(waves.selection.includes(row.id));
  const type = $derived(row.kind === 'signal' ? waves.typeOf(row) : undefined);
  const fullName = $derived(row.kind === 'signal' ? pathText(row.path) : row.name);
  const text = $derived(row.kind === 'signal' && type && value !== null ? waves.textOf(row, type, value) : '');
  const metavalue = $derived(type && value !== null ? metavalueOf(type, value) : undefined);

  /** A press inside the selection keeps it, so that several rows can be dragged. */
  function press(event: PointerEvent): void {
    if (event.button === 0 && (!selected || event.shiftKey || event.ctrlKey || event.metaKey))
      selectRow(waves, row.id, event);
  }

  function release(event: PointerEvent): void {
    if (event.button === 0 && !event.shiftKey && !event.ctrlKey && !event.metaKey) selectRow(waves, row.id, event);
  }
</script>

<!-- svelte-ignore a11y_interactive_supports_focus (the list holds the focus, since rows come and go as it scrolls) -->
<div
  class="label {row.kind}"
  class:selected
  role="option"
  draggable="true"
  aria-label={twin ? `${fullName} in run ${waves.comparison?.other}` : fullName}
  aria-selected={selected}
  style:top="{top}px"
  style:height="{height}px"
  onpointerdown={press}
  onpointerup={release}
  ondragstart={(event) => beginDrag(event, { rows: waves.selection })}
>
  <span class="name" title={fullName} style:padding-left="{8 + row.depth * 14}px">
    {#if row.kind === 'group'}
      <button
        tabindex="-1"
        aria-label="{row.open ? 'Close' : 'Open'} {row.name}"
        onclick={() => waves.change([row.id], { open: !row.open })}
      >
        {#if row.open}<ChevronDown />{:else}<ChevronRight />{/if}
      </button>
    {/if}
    {#if twin}
      <span class="clip muted twin">in run #{waves.comparison?.other}</span>
    {:else}
      <span class="clip" class:absent={type === null}>{rowName(row)}</span>
      {#if type?.kind === 'vector'}<span class="range muted">{type.left}:{type.right}</span>{/if}
    {/if}
  </span>
  {#if type === null}
    <span class="clip muted range">not in this run</span>
  {:else if type}
    <output class="clip mono" aria-live="off" title={text} style:color={metavalue && `var(--wave-${metavalue})`}>
      {text}
    </output>
  {/if}
</div>

<style>
  .label {
    position: absolute;
    display: flex;
    align-items: center;
    width: calc(100% - 1px);
  }

  .label:hover {
    background: var(--hover);
  }

  .label:not(.signal) {
    background: var(--chrome);
    font-weight: 550;
  }

  .label.selected {
    background: var(--selected);
  }

  .divider {
    color: var(--muted);
    font-size: 12px;
  }

  .name {
    display: flex;
    flex: none;
    align-items: center;
    gap: 5px;
    width: var(--names);
    margin-right: 9px;
  }

  .label:not(.signal) .name {
    width: 100%;
  }

  button {
    margin: 0 -3px 0 -4px;
    color: var(--muted);
  }

  .range {
    font-size: 11px;
  }

  .twin {
    padding-left: 10px;
    font-style: italic;
  }

  .absent {
    color: var(--muted);
    text-decoration: line-through;
  }
</style>
