<!-- The accesses of a program's run, one at a time, through the TLBs and the caches. -->
<script lang="ts">
  import MemoryStick from '@lucide/svelte/icons/memory-stick';
  import { untrack } from 'svelte';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { ArrowLeftToLine, ArrowRightToLine, ChevronLeft, ChevronRight, RotateCcw } from '../widgets/icons.ts';
  import { counted } from '../widgets/wording.ts';
  import AccessList from './AccessList.svelte';
  import AccessView from './AccessView.svelte';
  import HitRates from './HitRates.svelte';
  import type { Wanted } from './inspector.svelte.ts';

  const session = useSession();
  const { mmu, history } = session;
  let wanted = $state<Wanted>('miss');

  const subject = $derived(mmu.shown?.subject);
  const run = $derived(history.runs.find(({ id }) => subject && 'run' in subject && id === subject.run));

  async function runAgain(): Promise<void> {
    await session.repeat(run!.id);
    mmu.followRuns();
  }

  $effect(() => {
    if (session.dock.inFront.includes('mmu') && mmu.historyRun !== undefined) untrack(() => mmu.followHistory());
  });
</script>

<div class="panel" role="group" aria-label="MMU inspector" aria-busy={mmu.busy}>
  {#if mmu.shown}
    {@const { program, overview } = mmu.shown}
    {@const { accesses, part, partInstructions, hasMore, hasPhases } = overview}
    <div class="toolbar">
      <IconButton
        icon={ChevronLeft}
        label="Previous access"
        disabled={mmu.access === 0}
        onclick={() => mmu.goTo(mmu.access - 1)}
      />
      <input
        class="number mono"
        aria-label="Access"
        value={accesses > 0 ? mmu.access + 1 : 0}
        onchange={(event) => mmu.goTo(Number(event.currentTarget.value) - 1)}
      />
      <IconButton
        icon={ChevronRight}
        label="Next access"
        disabled={mmu.access >= accesses - 1}
        onclick={() => mmu.goTo(mmu.access + 1)}
      />
      <span class="muted total">of {accesses.toLocaleString('en')}</span>
      <IconButton icon={ArrowLeftToLine} label="Find the previous one" onclick={() => mmu.seek(wanted, -1)} />
      <select aria-label="What to find" bind:value={wanted}>
        <option value="miss">Miss</option>
        <option value="evict">Eviction</option>
        <option value="exception">Exception</option>
        {#if hasPhases}<option value="stimulus">Stimulus</option>{/if}
      </select>
      <IconButton icon={ArrowRightToLine} label="Find the next one" onclick={() => mmu.seek(wanted, 1)} />
      <span class="grow clip muted subject" role="status">
        {run ? `#${run.id} ` : ''}{program}{#if run?.stale.length}<span class="warn">
            : {counted(run.stale.length, 'file')} changed since
          </span>{/if}
      </span>
      {#if part > 0 || hasMore}
        <IconButton
          icon={ChevronLeft}
          label="Earlier instructions"
          disabled={part === 0}
          onclick={() => mmu.showPart(part - 1)}
        />
        <span class="muted total">Instructions from {(part * partInstructions).toLocaleString('en')}</span>
        <IconButton
          icon={ChevronRight}
          label="Later instructions"
          disabled={!hasMore}
          onclick={() => mmu.showPart(part + 1)}
        />
      {/if}
      {#if run}<button class="button small" onclick={runAgain}><RotateCcw />Run again</button>{/if}
    </div>
    {#if accesses === 0}
      <Empty icon={MemoryStick} text="These instructions neither load nor store." />
    {:else}
      <div class="columns">
        <AccessList />
        {#if mmu.picture}<AccessView picture={mmu.picture} buffers={overview.buffers} />{/if}
        {#if overview.buffers.length > 0}<HitRates />{/if}
      </div>
    {/if}
  {:else}
    <Empty
      icon={MemoryStick}
      text={mmu.busy
        ? 'Reading the run…'
        : (mmu.error ??
          'Run an assembly or ELF program to follow its loads and stores through the TLBs and caches here.')}
    />
  {/if}
</div>

<style>
  .number {
    width: 68px;
    text-align: right;
  }

  .total,
  .subject {
    padding: 0 10px 0 2px;
    font-size: 12px;
    white-space: nowrap;
  }

  .subject {
    text-align: right;
  }

  .columns {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / auto minmax(0, 1fr) auto;
    min-height: 0;
  }
</style>
