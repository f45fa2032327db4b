<script lang="ts">
  import { Maximize2, Minimize2 } from '../widgets/icons.ts';
  import type { DockviewApi, DockviewGroupPanelApi } from 'dockview';
  import IconButton from '../widgets/IconButton.svelte';

  const { group, dock }: { group: DockviewGroupPanelApi; dock: DockviewApi } = $props();
  let maximised = $state(false);

  $effect(() => {
    const listener = dock.onDidMaximizedGroupChange(() => (maximised = group.isMaximized()));
    return () => listener.dispose();
  });
</script>

<div>
  <IconButton
    icon={maximised ? Minimize2 : Maximize2}
    label={maximised ? 'Restore' : 'Maximise'}
    keys="Alt+M"
    onclick={() => (maximised ? group.exitMaximized() : group.maximize())}
  />
</div>

<style>
  div {
    --icon-button: 22px;
    display: flex;
    align-items: center;
    height: 100%;
    padding: 0 4px;
  }

  div :global(svg.lucide) {
    width: 12px;
  }
</style>
