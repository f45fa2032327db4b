<script lang="ts">
  import type { DescribedNode } from '../../engine/rtl/index.ts';
  import { nodeItemId } from './folding.ts';
  import type { GraphView } from './graph-view.svelte.ts';

  const CONES = [
    ['in', 'Fan-in'],
    ['out', 'Fan-out'],
  ] as const;

  const { view }: { view: GraphView } = $props();
  const node = $derived(view.chosen);
  const value = $derived(node && view.values.get(nodeItemId(node.id)));
  const finding = $derived(node && view.graph?.findings.find(({ nodes }) => nodes.includes(node.id)));

  function detailsOf({ op, width, words, clock, reset, reason }: DescribedNode): string {
    if (reason) return `a box, because ${reason}`;
    return [
      op,
      `${words ? `${words} words of ` : ''}${width === 1 ? '1 bit' : `${width} bits`}`,
      clock && !clock.isImplied && `${clock.falling ? 'falling' : 'rising'} edge of ${clock.name}`,
      reset &&
        `${reset.asynchronous ? 'asynchronous' : 'synchronous'} reset${reset.value ? ` to ${reset.value}` : ''}${reset.name ? ` by ${reset.name}` : ''}`,
    ]
      .filter(Boolean)
      .join(', ');
  }
</script>

<div class="toolbar bar" role="group" aria-label="Chosen node">
  {#if node}
    <strong class="mono clip">{node.name}</strong>
    {#if value !== undefined}<output class="mono good" aria-label="Value">= {value}</output>{/if}
    <span class="grow clip muted">
      {detailsOf(node)}{#if finding}<span class="warning">: {finding.message}</span>{/if}
    </span>
    {#each CONES as [kind, label] (kind)}
      <button
        class="button small"
        aria-pressed={view.light?.kind === kind}
        onclick={() => view.shine(view.light?.kind === kind ? undefined : { kind })}
      >
        {label}
      </button>
    {/each}
    <button class="button small" disabled={!node.location} onclick={() => view.goToSource()}>Source</button>
    <button class="button small" disabled={!node.trace || !view.design.isTraced} onclick={() => view.goToWaveform()}>
      Waveform
    </button>
  {:else}
    <span class="key data"></span>data
    <span class="key control"></span>control
    <span class="grow clip muted hint">
      {view.design.isTraced ? 'Values are at the time cursor.' : 'Run this design to see values.'} Double-click a block to
      fold it.
    </span>
  {/if}
  {#if view.litNodes?.length}
    <button class="button small" aria-pressed={view.isAlone} onclick={() => view.showLit(!view.isAlone)}>
      Only what is lit
    </button>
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

  .warning {
    color: var(--warn);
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
