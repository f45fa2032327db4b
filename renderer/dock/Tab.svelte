<script lang="ts">
  import { X } from '../widgets/icons.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { editedPath, VIEWS, type ViewName } from './places.ts';

  const { id, title }: { id: string; title: string } = $props();
  const session = useSession();
  const path = $derived(editedPath(id));
  const dirty = $derived(session.documents.find(path)?.dirty);
  const problems = $derived(id === 'problems' ? (session.analysis?.diagnostics ?? []) : []);
  const closable = $derived(path !== undefined || VIEWS[id as ViewName]?.onDemand);
  const close = (): void => (path ? session.closeFile(path) : session.dock.closeView(id as ViewName));
</script>

<div class="tab" role="presentation" title={path} onauxclick={({ button }) => button === 1 && closable && close()}>
  <span class="clip">{title}</span>
  {#if problems.length > 0}
    <span class="count" class:severe={problems.some(({ severity }) => severity === 'error')}>{problems.length}</span>
  {/if}
  {#if closable}
    <button
      class:dirty
      aria-label="Close {title}{dirty ? ' (unsaved)' : ''}"
      tabindex="-1"
      onpointerdown={(event) => event.preventDefault()}
      onclick={close}
    >
      <X />
    </button>
  {/if}
</div>

<style>
  .tab {
    display: flex;
    align-items: center;
    gap: 6px;
    max-width: 240px;
    height: 100%;
    padding: 0 12px;
  }

  .count {
    min-width: 16px;
    padding: 0 4px;
    border-radius: 8px;
    background: var(--warn);
    color: var(--surface);
    font-size: 10.5px;
    font-weight: 600;
    line-height: 16px;
    text-align: center;
  }

  .count.severe {
    background: var(--bad);
  }

  button {
    flex: none;
    justify-content: center;
    width: 18px;
    height: 18px;
    margin-right: -6px;
    border-radius: 4px;
    color: var(--muted);
  }

  button:hover {
    background: var(--hover);
  }

  button :global(svg.lucide) {
    width: 13px;
  }

  .dirty:not(:hover) {
    background: radial-gradient(circle, var(--accent) 3.5px, transparent 4.5px);
    color: transparent;
  }
</style>
