<!-- The MMU's algorithms, then the instructions under their groups. -->
<script lang="ts">
  import { SvelteMap } from 'svelte/reactivity';
  import type { SpecificationOutline } from '../../engine/isa/index.ts';
  import { ChevronDown, ChevronRight } from '../widgets/icons.ts';
  import { listKeys } from '../widgets/list-keys.ts';
  import type { Topic } from './browser.svelte.ts';

  interface Props {
    outline: SpecificationOutline;
    filter: string;
    topic?: Topic;
    onchoose(topic: Topic): void;
  }

  interface Row {
    readonly key: string;
    readonly name: string;
    readonly depth: number;
    /** For a group: how many instructions it holds. */
    readonly size?: number;
    readonly isOpen?: boolean;
  }

  interface Member {
    readonly name: string;
    /** From the largest group down. */
    readonly path: readonly string[];
  }

  const { outline, filter, topic, onchoose }: Props = $props();
  const opened = new SvelteMap<string, boolean>();
  const chosen = $derived(topic && 'instruction' in topic ? topic.instruction : undefined);

  const members = $derived.by((): Member[] => {
    const real = outline.instructions.filter(({ pseudo }) => !pseudo);
    // A group of everything tells nothing apart.
    const common = real[0]?.groups.filter((group) => real.every(({ groups }) => groups.includes(group))) ?? [];
    const word = filter.trim().toLowerCase();
    return outline.instructions
      .map(({ name, groups, pseudo }) => {
        const path = groups.filter((group) => !common.includes(group)).reverse();
        return { name, path: pseudo && path.length === 0 ? ['Pseudo'] : path };
      })
      .filter(({ name, path }) => [name, ...path].some((each) => each.toLowerCase().includes(word)));
  });

  function rowsOf(within: readonly Member[], depth: number, parent: string): Row[] {
    return [...Map.groupBy(within, ({ path }) => path[depth])].flatMap(([name, own]): Row[] => {
      if (name === undefined) return own.map((member) => ({ key: member.name, name: member.name, depth }));
      const key = `${parent}/${name}`;
      const isOpen = filter.trim() !== '' || (opened.get(key) ?? own.some((member) => member.name === chosen));
      return [{ key, name, depth, size: own.length, isOpen }, ...(isOpen ? rowsOf(own, depth + 1, key) : [])];
    });
  }
</script>

<div class="topics scroller" role="tree" aria-label="Instructions" {@attach listKeys}>
  {#if outline.hasMmu}
    {#each ['read', 'write'] as const as mmu (mmu)}
      {@const isChosen = topic !== undefined && 'mmu' in topic && topic.mmu === mmu}
      <button
        class="row algorithm"
        class:selected={isChosen}
        role="treeitem"
        aria-selected={isChosen}
        data-item
        onclick={() => onchoose({ mmu })}
      >
        MMU {mmu}
      </button>
    {/each}
    <hr />
  {/if}
  {#each rowsOf(members, 0, '') as { key, name, depth, size, isOpen } (key)}
    {@const isChosen = size === undefined && name === chosen}
    <button
      class="row"
      class:selected={isChosen}
      role="treeitem"
      aria-label={name}
      aria-level={depth + 1}
      aria-expanded={isOpen}
      aria-selected={isChosen}
      data-item
      style:padding-left="{6 + 12 * depth + (size ? 0 : 9)}px"
      onclick={() => (size ? opened.set(key, !isOpen) : onchoose({ instruction: name }))}
    >
      {#if size}{#if isOpen}<ChevronDown />{:else}<ChevronRight />{/if}{/if}
      <span class="grow clip" class:mono={!size}>{name}</span>
      <span class="muted size">{size ?? ''}</span>
    </button>
  {:else}
    {#if filter}<p class="muted">No instruction or group has this in its name.</p>{/if}
  {/each}
</div>

<style>
  .topics {
    flex: none;
    width: 200px;
    padding: 3px 0;
    border-right: 1px solid var(--border);
    font-size: 12px;
  }

  .row {
    display: flex;
    gap: 2px;
    min-height: 22px;
  }

  .algorithm {
    padding-left: 10px;
    font-weight: 600;
  }

  hr {
    margin: 3px 0;
    border: 0;
    border-top: 1px solid var(--faint);
  }

  .size {
    font-size: 11px;
  }

  p {
    margin: 8px 10px;
  }
</style>
