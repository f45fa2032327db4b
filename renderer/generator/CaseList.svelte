<script lang="ts">
  import type { Goal } from '../../main/api/generated-api.ts';
  import { call } from '../host/api.svelte.ts';
  import VirtualList from '../widgets/VirtualList.svelte';
  import type { Generated } from './generated.svelte.ts';

  const { generated }: { generated: Generated } = $props();
  let total = $state<number>();
  let chosen = $state(0);

  async function load(first: number, count: number): Promise<readonly Goal[]> {
    if (!generated.report) return [];
    const page = await call('generated.cases', { ...generated.address, filter: generated.filter, first, count });
    total = page.total;
    return page.goals;
  }

  async function choose(index: number): Promise<void> {
    chosen = index;
    const [goal] = await load(index, 1);
    if (chosen === index) await generated.choose(goal);
  }

  $effect(() => {
    void generated.filter;
    void choose(0);
  });
</script>

<div class="list panel">
  {#if total === 0}<p class="muted">
      {generated.filter ? 'No case has these words in its title.' : 'No case was written.'}
    </p>{/if}
  <VirtualList label="Cases" count={total ?? 0} {chosen} version={generated.filter} {load} onchoose={choose}>
    {#snippet row({ situation, dependency, case: number })}
      <span class="number muted">{number}</span>
      <span class="clip" title="{situation} | {dependency}">
        {situation}
        {#if dependency !== 'none'}<span class="muted">| {dependency}</span>{/if}
      </span>
    {/snippet}
  </VirtualList>
</div>

<style>
  .list {
    flex: none;
    width: 40%;
    border-right: 1px solid var(--border);
  }

  .number {
    flex: none;
    min-width: 22px;
    font-size: 11px;
    text-align: right;
  }

  p {
    margin: 8px 10px;
  }
</style>
