<script lang="ts">
  import type { RunInfo } from '../../main/api/model.ts';
  import type { Session } from '../session/session.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import { duration, moment } from '../widgets/wording.ts';

  const { session, run, onclose }: { session: Session; run: RunInfo; onclose(): void } = $props();
  const answers = [{ label: 'Repeat', run: () => session.repeat(run.id) }];
</script>

<Dialog title="{run.name} #{run.id}" {answers} {onclose}>
  <dl>
    <dt>Result</dt>
    <dd>{run.summary || 'Running…'}</dd>
    <dt>Started</dt>
    <dd>{moment(run.startedAt)}{run.milliseconds ? `, and took ${duration(run.milliseconds)}` : ''}</dd>
    <dt>Command</dt>
    <dd class="mono">verstak {run.line}</dd>
    {#if run.seed}
      <dt>Seed</dt>
      <dd class="mono">{run.seed}</dd>
    {/if}
    <dt>Sources</dt>
    <dd class="sources">
      {#each Object.entries(run.sources) as [path, hash] (path)}
        <div>
          <span class="mono muted" title="SHA-256 {hash}">{hash.slice(0, 10)}</span>
          {path}
          {#if run.stale.includes(path)}<span class="warn">changed since</span>{/if}
        </div>
      {:else}
        None
      {/each}
    </dd>
  </dl>
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 8px 16px;
    margin: 0;
  }

  dt {
    color: var(--muted);
  }

  dd {
    margin: 0;
    overflow-wrap: anywhere;
    user-select: text;
  }

  .sources {
    max-height: 240px;
    overflow: auto;
  }
</style>
