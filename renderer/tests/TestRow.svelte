<script lang="ts">
  import { Activity, Play } from '../widgets/icons.ts';
  import type { ListedTest } from '../../main/api/regression-api.ts';
  import { useSession } from '../session/session.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import { duration, moment } from '../widgets/wording.ts';

  const MOST_MARKS = 10;

  const { test }: { test: ListedTest } = $props();
  const session = useSession();
  const { regression } = session;
  const state = $derived(regression.stateOf(test));
  const results = $derived(regression.resultsOf(test).slice(-MOST_MARKS));
  const last = $derived(state === 'waiting' || state === 'running' ? undefined : results.at(-1));
  const fault = $derived(last?.verdict === 'passed' ? undefined : last?.fault);
  const alone = (): Promise<void> => session.run(test.run);
</script>

<div class="row" role="listitem" aria-label={test.name}>
  <StatusIcon status={state} />
  <button class="name" data-item title="Run it alone, with waveforms" onclick={alone}>
    <span class="clip">{test.name}</span>
  </button>
  <span class="grow clip outcome" class:muted={state === 'passed'} title={last?.summary}>
    {fault?.text ?? last?.summary ?? ''}
  </span>
  {#if fault?.place}<PlaceLink place={fault.place} />{/if}
  <span class="muted took">{last ? duration(last.milliseconds) : ''}</span>
  <span class="marks" role="img" aria-label="History: {results.map(({ verdict }) => verdict).join(', ') || 'none'}">
    {#each results as { verdict, endedAt }, index (index)}<i
        class={verdict === 'passed' ? 'good' : 'bad'}
        title="{verdict}, {moment(endedAt)}"
      ></i>{/each}
  </span>
  <IconButton
    icon={Play}
    label="Test {test.name}"
    disabled={regression.isRunning}
    onclick={() => session.test(`Test: ${test.name}`, [`--only=${test.name}`])}
  />
  <IconButton icon={Activity} label="Run {test.name} with waveforms" onclick={alone} />
</div>

<style>
  .row {
    --icon-button: 22px;
    gap: 8px;
    min-height: 26px;
    padding: 0 4px 0 10px;
  }

  .name {
    flex: 0 1 30%;
    min-width: 0;
    max-width: 340px;
    font-weight: 500;
  }

  .outcome {
    font-size: 12px;
  }

  .took {
    flex: none;
    width: 52px;
    font-size: 11.5px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  .marks {
    display: flex;
    flex: none;
    justify-content: end;
    gap: 2px;
    width: 58px;
  }

  i {
    width: 4px;
    height: 12px;
    border-radius: 1px;
    background: currentColor;
  }

  i.good {
    height: 6px;
    margin-top: 6px;
  }
</style>
