<script lang="ts">
  import { Activity, Box, Braces, Brackets, ChevronDown, ChevronRight, Plus } from '../widgets/icons.ts';
  import { pathText, shortName, type ListedItem } from '../../engine/trace/hierarchy.ts';
  import { call } from '../host/api.svelte.ts';
  import { coalesced } from '../host/pacing.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { listKeys } from '../widgets/list-keys.ts';
  import { beginDrag } from './dragging.ts';
  import { isForPeople } from './new-rows.ts';
  import { pathKey } from './rows.ts';

  type Line = { item: ListedItem; depth: number; isMore?: true };

  const PAGE = 500;
  const ICONS = { instance: Box, record: Braces, array: Brackets, variable: Activity };

  const { waves } = useSession();
  let query = $state('');
  /** How many children are shown of each scope that has been opened or closed. The top begins open. */
  let shownCounts = $state.raw<Record<string, number>>({});
  let lines = $state.raw<readonly Line[]>([]);
  const inView = $derived(
    Object.fromEntries(waves.rows.flatMap((row) => (row.kind === 'signal' ? [[pathKey(row.path), true]] : []))),
  );

  function shownCount(item: ListedItem): number {
    return shownCounts[pathKey(item.path)] ?? (item === waves.roots[0] ? PAGE : 0);
  }

  async function linesOf(items: readonly ListedItem[], depth: number): Promise<Line[]> {
    const found: Line[] = [];
    for (const item of items) {
      found.push({ item, depth });
      if (item.kind === 'variable' || shownCount(item) === 0) continue;
      for (let start = 0; start < shownCount(item); start += PAGE) {
        const children = await call('trace.children', { ...waves.address, path: item.path, start, count: PAGE });
        const instancesFirst = children.toSorted(
          (a, b) => Number(b.kind === 'instance') - Number(a.kind === 'instance'),
        );
        found.push(...(await linesOf(instancesFirst, depth + 1)));
      }
      if (shownCount(item) < item.childCount) found.push({ item, depth: depth + 1, isMore: true });
    }
    return found;
  }

  const list = coalesced(async () => {
    if (waves.run === undefined) return;
    lines = await linesOf(
      query.trim() ? (await call('trace.search', { ...waves.address, text: query })).filter(isForPeople) : waves.roots,
      0,
    );
  });

  $effect(() => {
    void [waves.roots, query, shownCounts];
    void list();
  });

  function show(item: ListedItem, count: number): void {
    shownCounts = { ...shownCounts, [pathKey(item.path)]: count };
  }

  function activate(item: ListedItem): void {
    if (item.kind === 'variable') void waves.reveal(item.path);
    else show(item, shownCount(item) > 0 ? 0 : PAGE);
  }

  function onKey({ key }: KeyboardEvent, item: ListedItem): void {
    if (key === 'Insert' || key === '+') void waves.add([item]);
    if (item.kind !== 'variable' && key === (shownCount(item) > 0 ? 'ArrowLeft' : 'ArrowRight')) activate(item);
  }

  function detailOf(item: ListedItem): string {
    if (item.kind !== 'variable') return item.kind === 'array' ? `×${item.childCount}` : '';
    return [item.type.kind === 'vector' && `${item.type.left}:${item.type.right}`, item.direction]
      .filter(Boolean)
      .join(' ');
  }
</script>

<div class="panel" {@attach listKeys}>
  <div class="toolbar">
    <input class="grow" bind:value={query} aria-label="Find a signal" placeholder="Find a signal" spellcheck="false" />
  </div>
  <div class="scroller" role="tree" aria-label="Signals">
    {#each lines as { item, depth, isMore }, index (`${pathKey(item.path)} ${isMore}`)}
      {@const open = item.kind === 'variable' ? undefined : shownCount(item) > 0}
      {@const Icon = ICONS[item.kind]}
      {@const Twisty = open ? ChevronDown : ChevronRight}
      <div class="row" style:padding-left="{4 + depth * 12}px">
        {#if isMore}
          <button class="link more" data-item onclick={() => show(item, shownCount(item) + PAGE)}>Show more</button>
        {:else}
          <button
            class="grow item"
            data-item
            role="treeitem"
            draggable="true"
            tabindex={index === 0 ? 0 : -1}
            title={pathText(item.path)}
            aria-label={pathText(item.path)}
            aria-level={depth + 1}
            aria-expanded={open}
            aria-selected={pathKey(item.path) in inView}
            onclick={() => activate(item)}
            onkeydown={(event) => onKey(event, item)}
            ondragstart={(event) => beginDrag(event, { item })}
          >
            <Twisty class="muted" opacity={open === undefined ? 0 : 1} />
            <Icon color="var({pathKey(item.path) in inView ? '--accent' : '--muted'})" />
            <span class="clip name">{shortName(item.path)}</span>
            <span class="clip muted detail">
              {query.trim() && depth === 0 ? pathText(item.path.slice(1, -1)) : detailOf(item)}
            </span>
          </button>
          <button
            class="add muted"
            tabindex="-1"
            aria-label="Add {pathText(item.path)}"
            title="Add to the view (+)"
            onclick={() => waves.add([item])}
          >
            <Plus />
          </button>
        {/if}
      </div>
    {:else}
      {#if query}<p class="row muted">No signal matches.</p>{/if}
    {/each}
  </div>
</div>

<style>
  .row {
    gap: 2px;
    padding-right: 4px;
    content-visibility: auto;
    contain-intrinsic-height: var(--row);
  }

  .row :global(svg.lucide) {
    width: 13px;
  }

  .item {
    gap: 4px;
    height: var(--row);
  }

  .detail {
    flex: 1 1 0;
    font-size: 11px;
    text-align: right;
  }

  .more {
    padding-left: 18px;
  }

  .add {
    padding: 2px;
    opacity: 0;
  }

  .row:hover .add {
    opacity: 1;
  }

  .add:hover {
    color: var(--accent);
  }
</style>
