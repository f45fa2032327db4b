<!-- Sets up and runs the test generator, and browses the cases and the coverage that come of it. -->
<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import { untrack } from 'svelte';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import { counted } from '../widgets/wording.ts';
  import CaseList from './CaseList.svelte';
  import CaseView from './CaseView.svelte';
  import CoverageMatrix from './CoverageMatrix.svelte';
  import { Generated } from './generated.svelte.ts';
  import SetUp from './SetUp.svelte';

  const session = useSession();
  const generated = new Generated(session);
  let shown = $state<'Cases' | 'Coverage'>('Cases');

  const isGenerating = $derived(session.history.running.some(({ line }) => /^gen\b/.test(line)));

  // A run of `gen`, wherever it was started, brings its folder into view.
  const shownLine = $derived(session.history.shown?.line ?? '');
  $effect(() => {
    const [, double, single, plain] = /^gen\b.* (?:--out|-o)[ =](?:"([^"]*)"|'([^']*)'|(\S+))/.exec(shownLine) ?? [];
    const folder = double ?? single ?? plain;
    if (folder) untrack(() => generated.showOutput(folder.replace(/^\.(\/|$)|\/+$/g, '')));
  });
  $effect(() => {
    void [generated.output, session.info];
    if (!isGenerating && session.dock.inFront.includes('generator')) untrack(generated.load);
  });
</script>

<div class="panel" role="group" aria-label="Generator">
  <SetUp />
  {#if generated.report && !isGenerating}
    {@const { isa, strategy, seed, summary, stamp } = generated.report}
    <div class="toolbar results">
      {#each ['Cases', 'Coverage'] as const as name (name)}
        <button class="button small" aria-pressed={shown === name} onclick={() => (shown = name)}>{name}</button>
      {/each}
      <input
        aria-label="Filter by situation or dependency"
        placeholder="Filter by situation or dependency"
        bind:value={generated.filter}
      />
      <span class="grow clip" role="status" aria-label="Goals">
        <span class="good">{summary.covered.toLocaleString('en')} covered</span> ·
        {summary.infeasible.toLocaleString('en')} infeasible ·
        <span class:bad={summary.missed > 0}>{summary.missed.toLocaleString('en')} missed</span>
        {#if !summary.complete}· <span class="warn">more goals were not tried</span>{/if}
      </span>
      <span class="muted clip">{isa}, {strategy}, seed {seed}: {counted(summary.programs, 'program')} in</span>
      <select
        aria-label="Generated folder"
        value={generated.output}
        onchange={(event) => generated.showOutput(event.currentTarget.value)}
      >
        {#each generated.outputs as folder (folder)}<option value={folder}>{folder || '.'}</option>{/each}
      </select>
    </div>
    <div class="columns">
      {#key stamp}
        {#if shown === 'Cases'}
          <CaseList {generated} />
          {#if generated.chosen}<CaseView {generated} testCase={generated.chosen} />{/if}
        {:else}
          <CoverageMatrix {generated} />
        {/if}
      {/key}
    </div>
  {:else}
    <Empty
      icon={Dices}
      text={isGenerating
        ? 'Generating…'
        : (generated.error ??
          'Choose a strategy and press Generate for self-checking test programs, with the situations that they cover.')}
    />
  {/if}
</div>

<style>
  .results {
    gap: 6px;
    font-size: 12px;
  }

  input {
    width: 220px;
  }

  [aria-pressed='true'] {
    border-color: transparent;
    background: var(--selected);
    color: var(--accent);
  }

  .columns {
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
