<script lang="ts">
  import type { AccessRow } from '../../engine/isa/index.ts';
  import { call } from '../host/api.svelte.ts';
  import { useSession } from '../session/session.svelte.ts';
  import VirtualList from '../widgets/VirtualList.svelte';

  const PHASE_WORDS = { preparation: 'prep', stimulus: 'stim', check: 'check' };

  const { mmu } = useSession();
  const overview = $derived(mmu.shown?.overview);
  const names = $derived(overview?.buffers.map(({ name }) => name) ?? []);

  async function load(first: number, count: number): Promise<readonly AccessRow[]> {
    return mmu.shown ? call('processor.accesses', { ...mmu.address, first, count }) : [];
  }
</script>

<div class="list panel" style:width="{(overview?.hasPhases ? 240 : 200) + 34 * names.length}px">
  <div class="row heading muted">
    <span class="grow">Access</span>
    {#each names as name (name)}<span class="outcome clip" title={name}>{name}</span>{/each}
  </div>
  <VirtualList
    label="Accesses"
    count={overview?.accesses ?? 0}
    chosen={mmu.access}
    version={mmu.shown}
    {load}
    onchoose={(access) => mmu.goTo(access)}
  >
    {#snippet row({ access, text, outcomes, exception, phase, address })}
      <span class="position muted">{access + 1}</span>
      {#if overview?.hasPhases}<span class="phase {phase}" title={phase}>{phase ? PHASE_WORDS[phase] : ''}</span>{/if}
      <span
        class="grow clip mono"
        class:bad={exception}
        class:muted={phase && phase !== 'stimulus'}
        title="{text} at {address} {exception ?? ''}"
      >
        {text}
      </span>
      {#each names as name (name)}<span class="outcome {outcomes[name]}">{outcomes[name] ?? ''}</span>{/each}
    {/snippet}
  </VirtualList>
</div>

<style>
  .list {
    max-width: 34vw;
    border-right: 1px solid var(--border);
  }

  .list :global(.scroller) {
    scrollbar-gutter: stable;
  }

  .heading {
    flex: none;
    overflow: hidden;
    scrollbar-gutter: stable;
    border-bottom: 1px solid var(--faint);
    font-size: 11px;
    pointer-events: none;
  }

  .position {
    min-width: 22px;
    font-size: 11px;
    text-align: right;
  }

  .outcome {
    flex: none;
    width: 29px;
    font-size: 10.5px;
    text-align: center;
  }

  .hit {
    color: var(--good);
  }

  .miss {
    color: var(--bad);
    font-weight: 600;
  }

  .phase {
    flex: none;
    width: 34px;
    border-radius: 3px;
    color: var(--muted);
    font-size: 10px;
    text-align: center;
  }

  .preparation {
    background: var(--hover);
  }

  .stimulus {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
