<!-- The pipelines of the run that the waveforms show, at their time cursor. -->
<script lang="ts">
  import ChartGantt from '@lucide/svelte/icons/chart-gantt';
  import { untrack } from 'svelte';
  import type { PipelineRow, PipelineTable, PipelineWindow } from '../../engine/core/pipeline-table.ts';
  import { CYCLE_TIME } from '../../engine/trace/device-layout.ts';
  import { call } from '../host/api.svelte.ts';
  import { coalesced } from '../host/pacing.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import PipelineChart from './PipelineChart.svelte';
  import { hasPipelines } from './traced.ts';

  const session = useSession();
  const { waves, history } = session;
  let inView = $state.raw<PipelineWindow>();
  let table = $state.raw<PipelineTable>();

  const verified = $derived(session.verifications.resultOf(waves.run));
  const isTraced = $derived(hasPipelines(waves));
  const lastCycle = $derived(Math.max(1, table?.cycleCount ?? Infinity) - 1);
  const cycle = $derived(Math.min(Number(waves.cursor / BigInt(CYCLE_TIME)), lastCycle));

  const load = coalesced(async () => {
    table = isTraced && inView ? await call('hardware.pipelines', { ...waves.address, ...inView }) : undefined;
  });

  async function goToSource({ line }: PipelineRow): Promise<void> {
    const sources = Object.keys(history.runs.find(({ id }) => id === waves.run)?.sources ?? {});
    const devices = sources.filter((path) => /\.hascol$/i.test(path));
    const file = devices.find((path) => `/${path}`.endsWith(`/${waves.roots[0].path[0]}.hascol`)) ?? devices[0];
    if (file && line) await session.reveal({ file, line, column: 1 });
  }

  $effect(() => {
    void [isTraced, waves.run, history.progress, history.runs, inView];
    untrack(load);
  });
</script>

<div class="panel" role="group" aria-label="Pipelines">
  {#if isTraced}
    <PipelineChart
      {table}
      {cycle}
      oncycle={(at) => waves.moveCursor(BigInt(at * CYCLE_TIME))}
      onwindow={(shown) => (inView = shown)}
      onrow={goToSource}
    />
  {:else if verified?.failure?.pipeline}
    {@const period = BigInt(verified.period)}
    <PipelineChart
      table={verified.failure.pipeline}
      cycle={Number(waves.cursor / period)}
      noun="instruction"
      oncycle={(at) => waves.moveCursor(BigInt(at) * period + period / 2n)}
    />
  {:else}
    <Empty
      icon={ChartGantt}
      text="Run a HaSCoL device to follow its messages through the stages here. A core that fails its verification is shown too."
    />
  {/if}
</div>
