<script lang="ts">
  import { Check } from './icons.ts';
  import { listKeys } from './list-keys.ts';
  import type { OpenMenu } from './overlays.svelte.ts';

  const { menu, onclose }: { menu: OpenMenu; onclose(): void } = $props();
  const MARGIN = 6;
  const opener = document.activeElement as HTMLElement | null;
  const hasChecks = $derived(menu.entries.some((entry) => entry !== 'separator' && entry.checked !== undefined));
  let element: HTMLElement;

  function close(): void {
    opener?.focus();
    onclose();
  }

  $effect(() => {
    element.style.left = `${Math.max(MARGIN, Math.min(menu.x, innerWidth - element.offsetWidth - MARGIN))}px`;
    element.style.top = `${Math.max(MARGIN, Math.min(menu.y, innerHeight - element.offsetHeight - MARGIN))}px`;
    element.focus();
  });
</script>

<svelte:window
  onpointerdowncapture={({ target }) => element.contains(target as Node) || onclose()}
  onresize={onclose}
/>

<div
  bind:this={element}
  role="menu"
  tabindex="-1"
  onkeydown={({ key }) => (key === 'Escape' || key === 'Tab') && close()}
  {@attach listKeys}
>
  {#each menu.entries as entry, index (index)}
    {#if entry === 'separator'}
      <hr />
    {:else}
      <button
        class="row"
        data-item
        role={entry.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
        aria-checked={entry.checked}
        disabled={entry.disabled}
        onclick={() => {
          const { run } = entry;
          close();
          void run();
        }}
      >
        {#if hasChecks}<Check opacity={entry.checked ? 1 : 0} />{/if}
        <span class="grow clip">{entry.label}</span>
        {#if entry.keys}<kbd aria-hidden="true">{entry.keys}</kbd>{/if}
      </button>
    {/if}
  {/each}
</div>

<style>
  div {
    position: fixed;
    z-index: 2000;
    min-width: 200px;
    max-width: 420px;
    max-height: calc(100vh - 12px);
    padding: 4px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: 8px;
    outline: none;
    background: var(--raised);
    box-shadow: var(--shadow);
  }

  button {
    min-height: 26px;
    border-radius: 4px;
  }

  kbd {
    margin-left: 24px;
  }

  hr {
    margin: 4px;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
