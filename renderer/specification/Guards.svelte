<!-- What must hold for a situation, and values for which it does. -->
<script lang="ts">
  import type { SituationOutline } from '../../engine/isa/index.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { baseName } from '../widgets/wording.ts';

  const { situation }: { situation: SituationOutline } = $props();
  const session = useSession();
</script>

<ul aria-label="Guards of {situation.name}">
  {#each situation.guards as { text, holds, location }, index (index)}
    <li>
      <span class="answer" class:good={holds} class:muted={!holds}>{holds ? 'yes' : 'no'}</span>
      <button
        class="mono"
        title="{baseName(location.file)}:{location.line}"
        disabled={!session.info.entries.some(({ path }) => path === location.file)}
        onclick={() => session.reveal(location)}
      >
        {text}
      </button>
    </li>
  {:else}
    <li class="muted">Always.</li>
  {/each}
</ul>
{#if situation.example}
  <p class="example">
    <span class="muted">For example</span> <span class="mono">{situation.example.join(';  ')}</span>
  </p>
{:else}
  <p class="example warn">The solver could not decide whether any values lead here.</p>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    align-items: baseline;
    gap: 6px;
  }

  .answer {
    flex: none;
    width: 22px;
    font-size: 11px;
    font-weight: 600;
  }

  .mono {
    font-size: 11.5px;
    overflow-wrap: anywhere;
  }

  button:disabled {
    opacity: 1;
  }

  button:hover:enabled {
    color: var(--accent);
  }

  .example {
    margin: 3px 0 0;
    font-size: 11.5px;
    user-select: text;
  }
</style>
