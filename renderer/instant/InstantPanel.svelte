<script lang="ts">
  import { ArrowLeft, LoaderCircle, Microscope } from '../widgets/icons.ts';
  import type { StoredValue } from '../../engine/trace/entries.ts';
  import { pathText } from '../../engine/trace/hierarchy.ts';
  import { formatValue, vectorWidth } from '../../engine/trace/values.ts';
  import type { Explanation, SignalState } from '../../engine/vhdl/index.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { metavalueOf } from '../waves/palette.ts';
  import { timeText } from '../waves/time-scale.ts';
  import Empty from '../widgets/Empty.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { listKeys } from '../widgets/list-keys.ts';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import { sortDrivers } from './drivers.ts';

  const MOST_BITS_SHOWN = 32;

  const { inspection, waves } = useSession();
  const stop = $derived(inspection.current);
  let showsFloating = $state(false);
  const nameOf = ({ path }: SignalState): string =>
    pathText(path[0] === waves.roots[0]?.path[0] ? path.slice(1) : path);
</script>

{#snippet shownValue({ path, type }: SignalState, value: StoredValue, inBits = false)}
  {@const metavalue = metavalueOf(type, value)}
  <span class="mono clip" style:color={metavalue && `var(--wave-${metavalue})`}>
    {formatValue(type, value, inBits && vectorWidth(type) <= MOST_BITS_SHOWN ? 'binary' : waves.radixAt(path))}
  </span>
{/snippet}

{#snippet entry(explanation: Explanation)}
  {@const { change, causes, value } = explanation}
  {@const open = explanation === stop?.chosen}
  <button
    class="row"
    class:selected={open}
    data-item
    aria-expanded={open}
    onclick={() => inspection.choose(open ? undefined : explanation)}
  >
    <span class="delta mono muted" title="Delta cycle">{change ? `+${change.delta}` : ''}</span>
    <span class="grow clip">{nameOf(explanation)}</span>
    {#if change}{@render shownValue(explanation, change.from)}<span class="muted">→</span>{:else}<span class="muted">
        stays
      </span>{/if}
    {@render shownValue(explanation, value)}
  </button>
  {#if open}
    {@const { acting, floating } = sortDrivers(explanation)}
    {@const isResolved = causes.length > 1}
    <div
      class="causes"
      role="group"
      aria-label="Why"
      {@attach (element) => element.scrollIntoView({ block: 'nearest' })}
    >
      {#if isResolved}
        <p class="line">
          {@render shownValue(explanation, value, true)}<span class="muted">
            is resolved from {causes.length} drivers:
          </span>
        </p>
      {/if}
      {#each showsFloating ? [...acting, ...floating] : acting as cause, index (index)}
        <div class="cause">
          <div class="line">
            {@render shownValue(explanation, cause.value, isResolved)}
            <span class="grow clip muted" title={cause.process}>
              from {cause.process.split(':').slice(2).join('.') || cause.process.slice(1) || 'a port'}{cause.assignedAt
                ? `, assigned at ${timeText(BigInt(cause.assignedAt))}`
                : ''}
            </span>
            {#if cause.location}<PlaceLink place={cause.location} />{/if}
          </div>
          <code class="mono clip" title={cause.location?.lineText.trim()}>{cause.location?.lineText.trim()}</code>
          <div class="inputs">
            {#each cause.inputs as input (input.channel)}
              <button class="button small" title="Why this value?" onclick={() => inspection.followInput(input, cause)}>
                {nameOf(input)}{#if !cause.assignedAt}{@render shownValue(input, input.value)}{/if}
              </button>
            {/each}
          </div>
        </div>
      {/each}
      {#if causes.length === 0}<p class="muted">No one process drives this.</p>{/if}
      {#if floating.length > 0}
        <button class="link" onclick={() => (showsFloating = !showsFloating)}>
          {showsFloating ? 'Hide' : 'Show'} the {floating.length} that {floating.length === 1 ? 'gives' : 'give'} only Z
        </button>
      {/if}
    </div>
  {/if}
{/snippet}

<div class="panel" role="group" aria-label="Delta cycles">
  <div class="toolbar">
    <IconButton
      icon={ArrowLeft}
      label="Back"
      disabled={!stop || inspection.trail.length < 2}
      onclick={() => inspection.back()}
    />
    <strong class="grow clip">{stop ? `At ${timeText(stop.instant.time)}` : ''}</strong>
    {#if inspection.loading}<LoaderCircle class="spin" aria-label="Replaying" />{/if}
    <button class="button small" disabled={waves.run === undefined} onclick={() => inspection.openCursor()}>
      Open the cursor’s instant
    </button>
  </div>
  {#if inspection.failure}
    <Empty icon={Microscope} text={inspection.failure} />
  {:else if !stop}
    <Empty
      icon={Microscope}
      text={inspection.loading
        ? 'Running the design again, up to this instant…'
        : 'Right-click a waveform and ask why it has its value.'}
    />
  {:else if stop.instant.changes.length === 0 && !stop.instant.steady}
    <Empty icon={Microscope} text="No signal changes at this instant. The arrow keys move the cursor to an edge." />
  {:else}
    <div class="scroller" {@attach listKeys}>
      {#if stop.instant.steady}{@render entry(stop.instant.steady)}{/if}
      {#each stop.instant.changes as change (change)}{@render entry(change)}{/each}
      {#if stop.instant.truncated}<p class="row muted">More changes follow than are listed.</p>{/if}
    </div>
  {/if}
</div>

<style>
  strong {
    font-size: 12px;
    font-weight: 500;
  }

  .toolbar {
    gap: 6px;
  }

  .delta {
    flex: none;
    width: 26px;
  }

  .causes {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    margin: 0 0 4px 16px;
    padding: 6px 8px 6px 22px;
    border-left: 2px solid var(--selected);
    scroll-margin-top: var(--row);
    font-size: 12px;
  }

  p {
    margin: 0;
  }

  .line,
  .inputs {
    display: flex;
    align-items: center;
    gap: 4px 6px;
  }

  .line > :global(.mono) {
    flex: none;
    max-width: 65%;
  }

  .inputs {
    flex-wrap: wrap;
  }

  code {
    display: block;
    margin: 2px 0 4px;
    user-select: text;
  }
</style>
