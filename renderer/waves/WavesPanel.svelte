<script lang="ts">
  import { Activity } from '../widgets/icons.ts';
  import { untrack } from 'svelte';
  import { explain } from '../host/api.svelte.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import Splitter from '../widgets/Splitter.svelte';
  import ComparisonBar from './ComparisonBar.svelte';
  import MarkerBar from './MarkerBar.svelte';
  import SignalTree from './SignalTree.svelte';
  import WaveArea from './WaveArea.svelte';
  import WaveToolbar from './WaveToolbar.svelte';

  const SAVED_AS = 'wave-columns';

  const session = useSession();
  const { waves, history } = session;
  const columns = $state({
    showTree: true,
    tree: 219,
    names: 150,
    values: 90,
    ...(session.views.get(SAVED_AS) as object | null),
  });
  const tracedId = $derived(history.traced?.id);
  let failure = $state('');

  $effect(() => {
    const run = tracedId;
    untrack(() => waves.show(run)).then(
      () => (failure = ''),
      (error: unknown) => (failure = explain(error)),
    );
  });
  $effect(() => waves.save());
  $effect(() => session.views.set(SAVED_AS, columns));
  $effect(() => {
    if (!history.runs.some(({ id }) => id === waves.comparison?.other)) waves.comparison = undefined;
  });
</script>

{#if failure}
  <Empty icon={Activity} text={failure} />
{:else if waves.run !== undefined}
  <div class="waves" role="group" aria-label="Waveforms">
    {#if columns.showTree}
      <div class="tree" style:width="{columns.tree}px"><SignalTree /></div>
      <Splitter bind:size={columns.tree} label="Width of the signal list" />
    {/if}
    <div class="panel grow">
      <WaveToolbar bind:showTree={columns.showTree} />
      {#if waves.comparison}<ComparisonBar comparison={waves.comparison} />{/if}
      <WaveArea bind:namesWidth={columns.names} bind:valuesWidth={columns.values} />
      {#if waves.markers.length > 0}<MarkerBar />{/if}
    </div>
  </div>
{:else if history.shown?.verdict === 'running'}
  <Empty
    icon={Activity}
    text={history.progress.status ? 'Waveforms appear here if the core fails.' : 'Starting the run…'}
  />
{:else if history.shown}
  {@const { id, verdict, line } = history.shown}
  <Empty
    icon={Activity}
    text={verdict === 'rejected'
      ? 'The design was not run. The log says why.'
      : /^(sim|wave)\b/.test(line)
        ? 'This run has no waveforms. Only the latest runs keep theirs.'
        : 'This kind of run has no waveforms.'}
  >
    <button class="button" onclick={() => session.repeat(id)}>Repeat the run</button>
  </Empty>
{:else if session.chosenRun}
  <Empty icon={Activity} text="Run the design to see its signals here.">
    <button class="button" onclick={() => session.run()}>Run {session.chosenRun.name}</button>
  </Empty>
{:else}
  <Empty icon={Activity} text="There is nothing to run yet. Add a test bench: an entity without ports." />
{/if}

<style>
  .waves {
    display: flex;
    height: 100%;
  }

  .tree {
    flex: none;
    max-width: 50%;
  }
</style>
