<script lang="ts">
  import type { Component, Snippet } from 'svelte';

  const { icon: Icon, text, children }: { icon: Component; text: string; children?: Snippet } = $props();
</script>

<div class="empty muted">
  <Icon strokeWidth={1.5} />
  <p>{text}</p>
  {@render children?.()}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 10px;
    height: 100%;
    min-height: 0;
    padding: 16px;
    overflow: hidden;
    text-align: center;
  }

  .empty > :global(svg.lucide) {
    width: 28px;
    height: 28px;
    opacity: 0.7;
  }

  p {
    max-width: 46ch;
    margin: 0;
  }
</style>
