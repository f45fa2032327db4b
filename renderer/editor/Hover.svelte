<script lang="ts">
  import type { Definition } from '../../main/api/model.ts';

  const MOST_SHOWN = 4;

  const {
    definitions,
    values,
    time,
  }: { definitions: readonly Definition[]; values: [string, string][]; time: string } = $props();
  const [{ kind, place }] = $derived(definitions);
</script>

<div class="hover" role="tooltip">
  {#each definitions.slice(0, MOST_SHOWN) as { text }, index (index)}<pre class="mono">{text}</pre>{/each}
  <p class="muted">
    {kind} · {place.file}:{place.line}{definitions.length > MOST_SHOWN
      ? ` · ${definitions.length - MOST_SHOWN} more`
      : ''}
  </p>
  {#if values.length > 0}
    <dl>
      <dt class="muted">At {time}</dt>
      <dd></dd>
      {#each values as [path, value] (path)}
        <dt class="mono clip">{path}</dt>
        <dd class="mono clip">{value}</dd>
      {/each}
    </dl>
  {/if}
</div>

<style>
  .hover {
    padding: 8px 10px;
    font-size: 12px;
    user-select: text;
  }

  pre {
    margin: 0 0 4px;
    white-space: pre-wrap;
  }

  p,
  dd {
    margin: 0;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 2px 16px;
    margin: 6px 0 0;
    padding-top: 6px;
    border-top: 1px solid var(--border);
  }

  dd {
    color: var(--accent);
  }
</style>
