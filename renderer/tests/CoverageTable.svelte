<script lang="ts">
  import { Percent } from '../widgets/icons.ts';
  import type { CoverageTotals } from '../../main/regression/coverage.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';

  const KINDS = { statements: 'Statements', branches: 'Branches', toggles: 'Toggles' } as const;

  const session = useSession();
  const { coverage } = $derived(session.regression);
</script>

{#snippet cells(totals: CoverageTotals)}
  {#each Object.keys(KINDS) as (keyof CoverageTotals)[] as kind (kind)}
    {@const { covered, total } = totals[kind]}
    <td title="{covered} of {total}">
      {#if total > 0}
        {@const share = `${Math.floor((100 * covered) / total)}%`}
        <span class="bar"><span style:width={share}></span></span>{share}
      {:else}
        <span class="muted">–</span>
      {/if}
    </td>
  {/each}
{/snippet}

<div class="side">
  {#if coverage?.files.length}
    <table aria-label="Coverage">
      <thead>
        <tr>
          <th>File</th>{#each Object.values(KINDS) as title (title)}<th>{title}</th>{/each}
        </tr>
      </thead>
      <tbody>
        <tr class="all"><td>All files</td>{@render cells(coverage.totals)}</tr>
        {#each coverage.files as { path, totals, isStale } (path)}
          <tr>
            <td class="clip">
              <button class="link" title={path} onclick={() => session.reveal({ file: path, line: 1, column: 1 })}>
                {path}
              </button>
              {#if isStale}<span class="warn" title="The file has changed since it was measured">stale</span>{/if}
            </td>
            {@render cells(totals)}
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <Empty icon={Percent} text="Run the tests to see what they reach, here and beside the lines of each source." />
  {/if}
</div>

<style>
  .side {
    flex: 0 0 clamp(420px, 36%, 640px);
    overflow: auto;
    border-left: 1px solid var(--border);
  }

  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    height: 26px;
    padding: 0 10px;
    text-align: left;
  }

  th {
    position: sticky;
    top: 0;
    background: var(--surface);
    color: var(--muted);
    font-weight: 500;
  }

  th + th {
    width: 98px;
  }

  .all {
    font-weight: 600;
  }

  .bar {
    display: inline-flex;
    width: 36px;
    height: 6px;
    margin-right: 6px;
    overflow: hidden;
    border-radius: 3px;
    background: color-mix(in srgb, var(--bad) 35%, transparent);
    vertical-align: 1px;
  }

  .bar span {
    background: var(--good);
  }
</style>
