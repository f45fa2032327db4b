<!-- A long list of rows of one height, of which only those in view are asked for and drawn. -->
<script lang="ts" generics="Row">
  import { untrack, type Snippet } from 'svelte';
  import { coalesced } from '../host/pacing.ts';

  interface Props {
    label: string;
    count: number;
    chosen: number | undefined;
    /** The rows are asked for again when this changes. */
    version: unknown;
    load(first: number, count: number): Promise<readonly Row[]>;
    onchoose(index: number): void;
    row: Snippet<[Row]>;
  }

  const ROW_HEIGHT = 22;
  const MOST_ROWS = 200;

  const { label, count, chosen, version, load, onchoose, row }: Props = $props();
  let element = $state<HTMLElement>();
  let height = $state(0);
  let scrollTop = $state(0);
  let page = $state.raw<{ first: number; rows: readonly Row[] }>({ first: 0, rows: [] });

  const inView = $derived(Math.min(MOST_ROWS, Math.ceil(height / ROW_HEIGHT) + 1));
  const first = $derived(Math.floor(scrollTop / ROW_HEIGHT));

  const refresh = coalesced(async () => {
    const from = first;
    page = { first: from, rows: await load(from, inView) };
  });

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowUp: -1, ArrowDown: 1, PageUp: 2 - inView, PageDown: inView - 2, Home: -count, End: count }[
      event.key
    ];
    if (step === undefined || count === 0) return;
    event.preventDefault();
    onchoose(Math.max(0, Math.min(count - 1, (chosen ?? -1) + step)));
  }

  $effect(() => {
    void [version, first, inView];
    untrack(refresh);
  });
  $effect(() => {
    if (!element || chosen === undefined || height === 0) return;
    const top = chosen * ROW_HEIGHT;
    const [above, below] = [element.scrollTop - top, top + ROW_HEIGHT - element.scrollTop - height];
    if (Math.max(above, below) > ROW_HEIGHT) element.scrollTop = top - height / 2;
    else if (above > 0 || below > 0) element.scrollTop += above > 0 ? -above : below;
  });
</script>

<div
  class="scroller"
  role="listbox"
  aria-label={label}
  tabindex="0"
  data-focus
  {onkeydown}
  bind:this={element}
  bind:clientHeight={height}
  onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
  style:--row="{ROW_HEIGHT}px"
>
  <div style:height="{count * ROW_HEIGHT}px" style:padding-top="{Math.min(page.first, count) * ROW_HEIGHT}px">
    {#each page.rows as each, index (page.first + index)}
      {@const isChosen = page.first + index === chosen}
      <button
        class="row"
        class:selected={isChosen}
        role="option"
        aria-selected={isChosen}
        tabindex="-1"
        onclick={() => (element?.focus(), onchoose(page.first + index))}
      >
        {@render row(each)}
      </button>
    {/each}
  </div>
</div>

<style>
  .row {
    display: flex;
    height: var(--row);
    font-size: 12px;
    white-space: nowrap;
  }
</style>
