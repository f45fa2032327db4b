<script lang="ts">
  import { GitCompareArrows, X } from '../widgets/icons.ts';
  import { pathText } from '../../engine/trace/hierarchy.ts';
  import type { TraceComparison } from '../../main/api/model.ts';
  import { useSession } from '../session/session.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { overlays } from '../widgets/overlays.svelte.ts';
  import { counted } from '../widgets/wording.ts';
  import { timeText } from './time-scale.ts';

  const { comparison }: { comparison: TraceComparison & { other: number } } = $props();
  const { waves } = useSession();
  const { other, differences, differing, compared, unmatched, until } = $derived(comparison);
  const places = $derived(differences.map(({ path, time }) => `${pathText(path)} at ${timeText(BigInt(time))}`));

  function listDifferences(event: Event): void {
    overlays.showMenu(
      event,
      places.map((label, index) => ({ label, run: () => waves.showDifference(index) })),
    );
  }
</script>

<div class="banner" role="status" aria-label="Comparison">
  <GitCompareArrows class="muted" />
  <span class="grow clip">
    {#if differing > 0}
      Against run #{other}, {differing} of {counted(compared, 'signal')}
      {differing === 1 ? 'differs' : 'differ'}. The first is
      <button class="link" onclick={() => waves.showDifference(0)}>{places[0]}</button>.
    {:else}
      Against run #{other}, none of {counted(compared, 'signal')} differs up to {timeText(BigInt(until))}.
    {/if}
    {#if unmatched > 0}<span class="muted">{counted(unmatched, 'signal')} in only one of the runs.</span>{/if}
  </span>
  {#if differing > 1}<button class="button small" onclick={listDifferences}>All differences</button>{/if}
  <IconButton icon={X} label="End the comparison" onclick={() => (waves.comparison = undefined)} />
</div>

<style>
  .banner {
    --icon-button: 22px;
    background: var(--selected);
  }
</style>
