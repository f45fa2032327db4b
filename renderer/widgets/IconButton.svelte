<script lang="ts">
  import type { Component } from 'svelte';

  interface Props {
    icon: Component;
    label: string;
    keys?: string;
    pressed?: boolean;
    disabled?: boolean;
    onclick(event: MouseEvent): unknown;
  }

  const { icon: Icon, label, keys, pressed, disabled, onclick }: Props = $props();
</script>

<button
  type="button"
  aria-label={label}
  aria-pressed={pressed}
  title={keys ? `${label} (${keys})` : label}
  {disabled}
  {onclick}
>
  <Icon />
</button>

<style>
  button {
    flex: none;
    justify-content: center;
    width: var(--icon-button, 26px);
    height: var(--icon-button, 26px);
    border-radius: var(--radius);
    color: var(--muted);
  }

  button:hover:enabled {
    background: var(--hover);
    color: var(--text);
  }

  button[aria-pressed='true'] {
    background: var(--selected);
    color: var(--accent);
  }
</style>
