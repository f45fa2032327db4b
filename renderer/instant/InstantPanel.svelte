<script lang="ts">
  import { ArrowLeft, LoaderCircle, Microscope } from '../widgets/icons.ts';
  import type { StoredValue } from '../../engine/trace/entries.ts';
  import { pathText } from '../../engine/trace/hierarchy.ts';
  import { formatValue } from '../../engine/trace/values.ts';
  import type { Explanation, SignalState } from '../../engine/vhdl/index.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { metavalueOf } from '../waves/palette.ts';
  import { timeText } from '../waves/time-scale.ts';
  import Empty from '../widgets/Empty.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { listKeys } from '../widgets/list-keys.ts';
  import PlaceLink from '../widgets/PlaceLink.svelte';

  const { inspection, waves } = useSession();
  const stop = $derived(inspection.current);
  const nameOf = ({ path }: SignalState): string =>
    pathText(path[0] === waves.roots[0]?.path[0] ? path.slice(1) : path);
</script>

{#snippet shownValue({ path, type }: SignalState, value: StoredValue)}
  {@const metavalue = metavalueOf(type, value)}
  <span class="mono clip" style:color={metavalue && `var(--wave-${metavalue})`}>
    {formatValue(type, value, waves.radixAt(path))}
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
    <div
      class="causes"
      role="group"
      aria-label="Why"
      {@attach (element) => element.scrollIntoView({ block: 'nearest' })}
    >
      {#if causes.length > 1}<p class="muted">Resolved from {causes.length} drivers:</p>{/if}
      {#each causes as cause, index (index)}
        <div class="cause">
          <div class="line">
            {@render shownValue(explanation, cause.value)}
            <span class="grow clip muted" title={cause.process}>
              from {cause.process || 'a port'}{cause.assignedAt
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
      {:else}
        <p class="muted">No process drives this signal.</p>
      {/each}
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

  .inputs {
    flex-wrap: wrap;
  }

  code {
    display: block;
    margin: 2px 0 4px;
    user-select: text;
  }
</style>
