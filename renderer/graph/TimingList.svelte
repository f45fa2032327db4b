<script lang="ts">
  import type { TimedPath } from '../../engine/rtl/index.ts';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import type { GraphView } from './graph-view.svelte.ts';

  const { view }: { view: GraphView } = $props();
  const paths = $derived(view.timing?.paths ?? []);
  const nodes = $derived(view.graph?.nodes ?? []);
  const problem = $derived(view.design.answer?.timingProblem);

  function sumOf({ clockToOutput, logic, setup, skew, cycles }: TimedPath): string {
    const terms = Object.entries({ 'clock to output': clockToOutput, logic, setup, skew }).filter(
      ([, time]) => time !== 0,
    );
    return (
      terms.map(([name, time]) => `${name} ${time.toFixed(2)}`).join(' + ') +
      (cycles === 1 ? '' : `, in ${cycles} cycles`)
    );
  }
</script>

<div role="group" aria-label="Timing">
  <div class="entry title">
    <strong class="grow">Timing estimate</strong>
    <button class="link" onclick={() => view.editDelays()}>Edit delays</button>
  </div>
  {#if problem}
    <div class="entry problem" role="alert">
      <span class="grow">{problem.message}</span>
      {#if problem.location}<PlaceLink place={problem.location} />{/if}
    </div>
  {/if}
  {#each view.timing?.clocks ?? [] as { name, period, frequency } (name)}
    <div class="entry">
      <span>
        <span class="mono">{name}</span>: at least {period.toFixed(2)} ns, at most <strong>{frequency} MHz</strong>
      </span>
    </div>
  {/each}
  {#each paths as path, index (index)}
    {@const isLit = view.light?.kind === 'path' && view.light.index === index}
    {#if paths[index - 1]?.kind !== path.kind}<div class="entry muted kind">{path.kind.replace('-', ' to ')}</div>{/if}
    <button
      class="entry mono"
      aria-pressed={isLit}
      title="{path.from} → {path.to}"
      onclick={() => view.shine(isLit ? undefined : { kind: 'path', index })}
    >
      <span class="grow clip">{path.from} → {path.to}</span>
      <span class="time">{path.delay.toFixed(2)} ns</span>
    </button>
    {#if isLit}
      <div class="entry muted step">{sumOf(path)}</div>
      {#each path.steps.filter(({ node }) => nodes[node].kind !== 'wiring') as { node: id, time }, position (position)}
        {@const { op, label, caption, kind, location } = nodes[id]}
        <button class="entry mono step" onclick={() => view.reveal(nodes[id])}>
          <span class="time muted">{time.toFixed(2)}</span>
          <span class="grow clip">
            {['operator', 'multiplexer', 'tristate'].includes(kind) ? `${op} ${caption ?? ''}` : label}
          </span>
          {#if location}<span class="muted time">line {location.line}</span>{/if}
        </button>
      {/each}
    {/if}
  {:else}
    <p class="entry muted">This design has no path to time.</p>
  {/each}
</div>

<style>
  div .entry.title {
    padding-top: 8px;
  }

  div .entry.kind {
    margin-top: 4px;
    border-top: 1px solid var(--faint);
    padding-top: 6px;
  }

  div .entry.step {
    padding: 1px 10px 1px 22px;
    font-size: 11px;
  }

  .problem {
    color: var(--warn);
  }

  .time {
    flex: none;
    white-space: nowrap;
  }
</style>
