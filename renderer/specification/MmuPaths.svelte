<!-- The situations of one MMU algorithm, and its graph with the chosen one lit. -->
<script lang="ts">
  import type { MmuOutline, SpecificationOutline } from '../../engine/isa/index.ts';
  import { listKeys } from '../widgets/list-keys.ts';
  import { counted } from '../widgets/wording.ts';
  import FlowChart from './FlowChart.svelte';
  import Guards from './Guards.svelte';

  const { mmu, outline }: { mmu: MmuOutline; outline: SpecificationOutline } = $props();
  let filter = $state('');
  let chosenName = $state<string>();

  const words = $derived(filter.toLowerCase().split(/\s+/));
  const shown = $derived(mmu.situations.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word))));
  const chosen = $derived(shown.find(({ name }) => name === chosenName) ?? shown.at(0));
</script>

<div class="panel situations">
  <div class="toolbar">
    <input
      class="grow"
      aria-label="Filter the situations"
      placeholder="Filter {counted(mmu.situations.length, 'situation')}"
      bind:value={filter}
    />
  </div>
  <div class="scroller" role="listbox" aria-label="MMU situations" {@attach listKeys}>
    {#each shown as { name, exception } (name)}
      {@const isChosen = name === chosen?.name}
      <button
        class="row"
        class:selected={isChosen}
        role="option"
        aria-selected={isChosen}
        data-item
        onfocus={() => (chosenName = name)}
        onclick={() => (chosenName = name)}
      >
        <span class:bad={exception}>{name}</span>
      </button>
    {/each}
  </div>
</div>
<FlowChart graph={mmu} lit={chosen?.edges ?? []} />
<div class="scroller facts">
  {#if chosen}
    <h3>{chosen.name}</h3>
    <Guards situation={chosen} />
  {/if}
  <h3>Buffers</h3>
  {#each outline.buffers as { name, ways, sets, policy } (name)}
    <p>{name} <span class="muted">{counted(ways, 'way')} · {counted(Number(sets), 'set')} · {policy}</span></p>
  {/each}
  {#if outline.segments.length > 0}<h3>Segments</h3>{/if}
  {#each outline.segments as { name, first, last } (name)}
    <p>{name} <span class="muted">{first} to {last}</span></p>
  {/each}
</div>

<style>
  .situations {
    flex: none;
    width: clamp(200px, 20vw, 380px);
    border-right: 1px solid var(--faint);
    font-size: 12px;
  }

  .row {
    display: flex;
    min-height: 22px;
    padding: 3px 8px 3px 18px;
    line-height: 1.25;
    text-indent: -10px;
  }

  .facts {
    flex: none;
    width: clamp(200px, 20vw, 380px);
    padding: 0 12px 8px;
    border-left: 1px solid var(--faint);
  }

  h3 {
    margin: 8px 0 4px;
    font-size: 12.5px;
  }

  p {
    margin: 0;
    font-size: 11.5px;
  }
</style>
