<script lang="ts">
  import { nodeItemId } from './folding.ts';
  import type { GraphView, Light } from './graph-view.svelte.ts';

  const CONES: [Light, string][] = [
    ['in', 'Fan-in'],
    ['out', 'Fan-out'],
  ];

  const { view }: { view: GraphView } = $props();
  const node = $derived(view.chosen);
  const value = $derived(node && view.values.get(nodeItemId(node.id)));
</script>

<div class="toolbar bar" role="group" aria-label="Chosen node">
  {#if node}
    <strong class="mono clip">{node.name}</strong>
    {#if value !== undefined}<output class="mono good" aria-label="Value">= {value}</output>{/if}
    <span class="grow clip muted">
      {node.op}, {node.width === 1 ? '1 bit' : `${node.width} bits`}{view.litNodes
        ? ` · ${view.litNodes.length} lit`
        : ''}
    </span>
    {#each CONES as [light, label] (light)}
      <button
        class="button small"
        aria-pressed={view.light === light}
        onclick={() => (view.light = view.light === light ? undefined : light)}
      >
        {label}
      </button>
    {/each}
    <button class="button small" disabled={!node.location} onclick={() => view.goToSource()}>Source</button>
    <button class="button small" disabled={!node.trace || !view.isTraced} onclick={() => view.goToWaveform()}>
      Waveform
    </button>
  {:else}
    <span class="key data"></span>data
    <span class="key control"></span>control
    <span class="grow clip muted hint">
      {view.isTraced ? 'Values are at the time cursor.' : 'Run this design to see values.'} Double-click a block to fold it.
    </span>
  {/if}
</div>

<style>
  .bar {
    gap: 6px;
    padding: 0 10px;
    border-top: 1px solid var(--faint);
    border-bottom: none;
    font-size: 12px;
    white-space: nowrap;
  }

  [aria-pressed='true'] {
    background: var(--selected);
    color: var(--accent);
  }

  .key {
    flex: none;
    width: 20px;
    border-top: 2px solid var(--wave-bus);
  }

  .key.control {
    margin-left: 6px;
    border-top: 2px dashed var(--wave-state);
  }

  .hint {
    text-align: right;
  }
</style>
