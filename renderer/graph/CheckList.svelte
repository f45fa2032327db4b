<script lang="ts">
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import type { GraphView } from './graph-view.svelte.ts';

  const { view }: { view: GraphView } = $props();
  const findings = $derived(view.graph?.findings ?? []);
</script>

<div role="group" aria-label="Checks">
  {#each findings as { check, message, location }, index (index)}
    {@const isLit = view.light?.kind === 'finding' && view.light.index === index}
    <div class="finding">
      <button
        class="entry"
        aria-pressed={isLit}
        onclick={() => view.shine(isLit ? undefined : { kind: 'finding', index })}
      >
        {message[0].toUpperCase()}{message.slice(1)}
      </button>
      <div class="entry place">
        <strong>{check}</strong>{#if location}<PlaceLink place={location} />{/if}
      </div>
    </div>
  {:else}
    <p class="entry muted">The design checks find nothing.</p>
  {/each}
</div>

<style>
  .finding {
    border-bottom: 1px solid var(--faint);
  }

  strong {
    color: var(--warn);
  }

  .finding .place {
    padding-top: 0;
  }
</style>
