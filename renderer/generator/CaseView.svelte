<!-- One generated case: what it claims, its code, and its way through the pipeline. -->
<script lang="ts">
  import type { CaseText } from '../../main/api/generated-api.ts';
  import PipelineChart from '../pipeline/PipelineChart.svelte';
  import { useSession } from '../session/session.svelte.ts';
  import { baseName, counted } from '../widgets/wording.ts';
  import type { Generated } from './generated.svelte.ts';

  const { generated, testCase }: { generated: Generated; testCase: CaseText } = $props();
  const session = useSession();
  let showsPipeline = $state(false);

  const { file, table, steps, conflicts = [], hazards = [] } = $derived(testCase);
  const hazardCycles = $derived(
    table?.rows.map(({ cells }) => cells.findIndex(({ hazard }) => hazard)).filter((at) => at >= 0) ?? [],
  );
  let cycle = $derived(hazardCycles.length > 0 ? Math.min(...hazardCycles) : 0);

  const reveal = (line: number): Promise<void> => session.reveal({ file, line, column: 1 });
</script>

<div class="panel grow" role="group" aria-label="Case">
  <div class="toolbar">
    <strong>Case {testCase.number}</strong>
    <button class="link grow clip" onclick={() => reveal(testCase.stimulus[0])}>
      {baseName(file)}:{testCase.stimulus[0]}
    </button>
    {#if table}
      <button class="button small" onclick={() => (showsPipeline = !showsPipeline)}>
        {showsPipeline ? 'Show the code' : 'Show the pipeline'}
      </button>
    {/if}
    <button class="button small" onclick={() => generated.inspect()}>Open in the MMU inspector</button>
  </div>
  {#if table && showsPipeline}
    {#each hazards as hazard, index (index)}<p class="hazard warn">{hazard}</p>{/each}
    <PipelineChart {table} {cycle} noun="instruction" oncycle={(at) => (cycle = at)} />
  {:else}
    <div class="scroller">
      {#if steps.length > 0}
        <table aria-label="Claims">
          <tbody>
            {#each steps as { text, situation, memory }, index (index)}
              <tr>
                <td class="muted">{index + 1}</td>
                <td class="mono code">{text}</td>
                <td>
                  {memory && situation === 'Default' ? '' : situation}
                  {#if memory}{memory.situation} <span class="muted">at {memory.address}</span>{/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/if}
      {#each Map.groupBy(conflicts, ({ from, to }) => `${from + 1} and ${to + 1}`) as [pair, own] (pair)}
        <p>
          <span class="muted">Between {pair}:</span>
          {own.map(({ buffer, conflict }) => `${buffer}.${conflict}`).join(', ')}
        </p>
      {/each}
      {#each hazards as hazard, index (index)}<p class="warn">{hazard}</p>{/each}
      {#each testCase.parts as { name, lines, leftOut } (name)}
        <details class={name} open={name === 'stimulus'}>
          <summary>
            {name[0].toUpperCase() + name.slice(1)} <span class="muted">{counted(lines.length + leftOut, 'line')}</span>
          </summary>
          <pre class="mono">{lines.map((line) => line.trim().replace(/ {2,}#/, '  #')).join('\n')}{leftOut > 0
              ? '\n…'
              : ''}</pre>
        </details>
      {/each}
    </div>
  {/if}
</div>

<style>
  .toolbar {
    gap: 8px;
    padding-left: 12px;
    font-size: 12px;
  }

  .scroller {
    padding: 6px 12px;
    font-size: 12px;
    user-select: text;
  }

  table {
    border-collapse: collapse;
  }

  td {
    padding: 1px 10px 1px 0;
    vertical-align: baseline;
  }

  .code {
    white-space: nowrap;
  }

  p {
    margin: 3px 0;
  }

  .hazard {
    margin: 3px 12px 0;
    font-size: 12px;
  }

  details {
    margin-top: 5px;
    padding-left: 8px;
    border-left: 3px solid var(--border);
  }

  .stimulus {
    border-color: var(--accent);
  }

  summary {
    font-weight: 600;
    cursor: pointer;
  }

  summary span {
    font-weight: 400;
  }

  pre {
    margin: 2px 0;
    font-size: 11.5px;
  }
</style>
