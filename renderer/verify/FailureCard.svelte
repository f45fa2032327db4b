<script lang="ts">
  import type { RunInfo } from '../../main/api/model.ts';
  import type { FoundDivergence, Verification, VerificationFailure } from '../../main/api/verification.ts';
  import { useSession } from '../session/session.svelte.ts';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import { baseName, counted } from '../widgets/wording.ts';
  import { showFailure, type FailureView } from './landing.ts';

  const { run, result, failure }: { run: RunInfo; result: Verification; failure: VerificationFailure } = $props();
  const session = useSession();
  const { found, shrunk, intention, suite, time, pipeline } = $derived(failure);
  const { instruction, pc, cycle, expected, actual } = $derived(shrunk ?? found);
  const hasViews = $derived(time !== undefined && run.hasTrace);
  const show = (front: FailureView): Promise<void> => showFailure(session, run.id, result, front);
</script>

{#snippet program({ program, location, size }: FoundDivergence)}
  <button
    class="link"
    title={program}
    onclick={() => session.reveal(location ?? { file: program, line: 1, column: 1 })}
  >
    {baseName(program)}
  </button>
  {#if size}<span class="muted">({counted(size, 'instruction')})</span>{/if}
{/snippet}

<section aria-label="Divergence">
  <header>
    <StatusIcon status="failed" />
    <strong class="grow clip">{failure.heading} at cycle {cycle}</strong>
    {#if run.stale.length > 0}<span class="warn" title="Changed since: {run.stale.join(', ')}">stale</span>{/if}
    <span class="muted">#{run.id}</span>
  </header>
  <dl>
    <dt>Instruction</dt>
    <dd class="mono">{instruction} <span class="muted">{pc}</span></dd>
    <dt>Expected</dt>
    <dd class="mono good">{expected}</dd>
    <dt>Actual</dt>
    <dd class="mono bad">{actual}</dd>
    <dt>Show in</dt>
    <dd class="views">
      {#if hasViews}
        <button class="button small" onclick={() => show('waves')}>Waveforms</button>
        {#if pipeline}<button class="button small" onclick={() => show('pipelines')}>Pipeline</button>{/if}
        <button class="button small" onclick={() => show('mmu')}>MMU</button>
      {:else if time === undefined}
        <span class="muted">The program passes when it runs alone, so the reset leaves some state as it was.</span>
      {:else}
        <button class="link" onclick={() => session.repeat(run.id)}>Repeat the run for its waveforms</button>
      {/if}
    </dd>
    <dt>Program</dt>
    <dd>
      {#if shrunk}{@render program(shrunk)}<span class="muted">, from</span>{/if}
      {@render program(found)}
    </dd>
    {#if intention}
      <dt>Intended</dt>
      <dd>
        {intention.situation ?? intention.title}
        <span class="muted" title={intention.title}>({suite}, {intention.part} of case {intention.case})</span>
      </dd>
    {/if}
  </dl>
</section>

<style>
  section {
    padding: 8px 10px;
    font-size: 12px;
  }

  header {
    display: flex;
    align-items: center;
    gap: 8px;
  }

  strong::first-letter {
    text-transform: uppercase;
  }

  strong {
    font-size: 13px;
    font-weight: 600;
  }

  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 4px 10px;
    margin: 6px 0 0;
  }

  dt {
    color: var(--muted);
  }

  dd {
    margin: 0;
    overflow-wrap: anywhere;
    user-select: text;
  }

  dd.mono {
    font-size: 11.5px;
  }

  .views {
    display: flex;
    gap: 6px;
  }
</style>
