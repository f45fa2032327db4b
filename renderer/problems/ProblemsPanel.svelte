<script lang="ts">
  import { CircleCheck, LoaderCircle } from '../widgets/icons.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import { listKeys } from '../widgets/list-keys.ts';
  import StatusIcon from '../widgets/StatusIcon.svelte';

  const session = useSession();
  const diagnostics = $derived(session.analysis?.diagnostics);
</script>

<div class="panel">
  {#if !diagnostics}
    <Empty icon={LoaderCircle} text="Checking the sources…" />
  {:else if diagnostics.length === 0}
    <Empty icon={CircleCheck} text="No problems. Sources are checked as you type." />
  {:else}
    <div class="scroller" role="group" aria-label="Problems" {@attach listKeys}>
      {#each diagnostics as { severity, message, hint, location, related }, index (index)}
        <button class="row" data-item onclick={() => location && session.reveal(location)}>
          <StatusIcon status={severity} />
          <span class="grow text">
            <span>{message}</span>
            {#if hint}<span class="muted">{hint}</span>{/if}
            {#if location}<span class="place">{location.file}:{location.line}:{location.column}</span>{/if}
          </span>
        </button>
        {#each related ?? [] as { message, location }, at (at)}
          <button class="row related muted" data-item onclick={() => location && session.reveal(location)}>
            <span>
              {message}
              {#if location}<span class="place">{location.file}:{location.line}</span>{/if}
            </span>
          </button>
        {/each}
      {/each}
    </div>
  {/if}
</div>

<style>
  .row {
    align-items: start;
    gap: 8px;
    padding: 5px 10px;
    overflow-wrap: anywhere;
  }

  .row :global(svg) {
    margin-top: 2px;
  }

  .text {
    display: grid;
  }

  .place {
    color: var(--accent);
    font-size: 12px;
  }

  .related {
    padding: 2px 10px 2px 44px;
    font-size: 12px;
  }
</style>
