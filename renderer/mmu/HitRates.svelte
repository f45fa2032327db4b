<!-- The hit rate of each buffer over the accesses, beside that of the run before. -->
<script lang="ts">
  import { useSession } from '../session/session.svelte.ts';
  import { counted } from '../widgets/wording.ts';

  const session = useSession();
  const { mmu } = session;
  const overview = $derived(mmu.shown?.overview);
  const earlierRun = $derived(mmu.earlier && 'run' in mmu.earlier.subject ? mmu.earlier.subject.run : undefined);

  function percent({ hits, misses }: { hits: number; misses: number }): string {
    return hits + misses > 0 ? `${(Math.floor((1000 * hits) / (hits + misses)) / 10).toFixed(1)}%` : 'unused';
  }

  /** A step for each stretch, in a box of 100 by 100. */
  function pathOf(rates: readonly (number | null)[]): string {
    const width = 100 / rates.length;
    const stepOf = (rate: number | null, at: number): string =>
      rate === null ? '' : `${typeof rates[at - 1] === 'number' ? 'L' : 'M'}${at * width} ${100 - 100 * rate}h${width}`;
    return rates.map(stepOf).join('');
  }

  function goToPointer({ currentTarget, clientX, detail }: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    if (detail > 0 && overview) mmu.goTo(((clientX - left) / width) * overview.accesses);
  }
</script>

<div class="rates scroller" role="group" aria-label="Hit rates">
  {#each overview?.buffers ?? [] as buffer (buffer.name)}
    {@const { name, hits, misses, evictions, writeBacks, location } = buffer}
    {@const earlier = mmu.earlier?.overview.buffers.find((each) => each.name === name)}
    {@const cursor = (100 * (mmu.access + 0.5)) / overview!.accesses}
    <div role="group" aria-label={name}>
      <div class="title">
        {#if session.info.entries.some(({ path }) => path === location.file)}
          <button class="link name" title="Edit {name} in {location.file}" onclick={() => session.reveal(location)}>
            {name}
          </button>
        {:else}
          <span class="name">{name}</span>
        {/if}
        <span class="grow"></span>
        {#if earlier && percent(earlier) !== percent(buffer)}<span class="muted">
            #{earlierRun}: {percent(earlier)} →
          </span>{/if}
        <strong>{percent(buffer)}</strong>
      </div>
      {#if hits + misses > 0}
        <button class="chart" tabindex="-1" aria-label="Hit rate of {name} over time" onclick={goToPointer}>
          <svg viewBox="0 -6 100 112" preserveAspectRatio="none" aria-hidden="true">
            {#if earlier}<path class="earlier" d={pathOf(earlier.rates)} />{/if}
            <path d={pathOf(buffer.rates)} />
            <path class="cursor" d="M{cursor} -6V106" />
          </svg>
        </button>
        <div class="muted counts" title={counted(writeBacks, 'write-back')}>
          {counted(hits, 'hit')} · {misses.toLocaleString('en')} missed · {evictions.toLocaleString('en')} evicted
        </div>
      {/if}
    </div>
  {/each}
</div>

<style>
  .rates {
    display: flex;
    flex-direction: column;
    gap: 6px;
    width: clamp(200px, 16vw, 320px);
    padding: 6px 10px;
    border-left: 1px solid var(--border);
    font-size: 12px;
  }

  .title {
    display: flex;
    align-items: baseline;
    gap: 5px;
  }

  .name {
    font-weight: 600;
  }

  .chart {
    display: block;
    width: 100%;
    height: clamp(30px, 4.4vh, 64px);
    border-radius: 3px;
    background: var(--chrome);
  }

  svg {
    display: block;
    width: 100%;
    height: 100%;
  }

  path {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }

  .earlier {
    stroke: var(--muted);
    stroke-dasharray: 2 2;
    stroke-width: 1;
  }

  .cursor {
    stroke: var(--wave-cursor);
    stroke-width: 1;
  }

  .counts {
    font-size: 10.5px;
  }
</style>
