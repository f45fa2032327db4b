<script lang="ts">
  import { ScrollText } from '../widgets/icons.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { timeText } from '../waves/time-scale.ts';
  import Empty from '../widgets/Empty.svelte';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import EndlessHint from './EndlessHint.svelte';

  const PAGE = 500;
  const NEAR_END_PIXELS = 30;

  const session = useSession();
  const run = $derived(session.history.shown);
  let filter = $state('');
  let shownCount = $state(PAGE);
  let scroller = $state<HTMLElement>();
  let followsEnd = true;

  const matching = $derived.by(() => {
    const wanted = filter.toLowerCase();
    return session.history.log.filter(({ kind, text }) => kind === wanted || text.toLowerCase().includes(wanted));
  });

  function showTime(time: string): void {
    session.dock.showView('waves', { focus: false });
    session.waves.moveCursor(BigInt(time));
  }

  $effect(() => {
    void [matching, run];
    if (scroller && followsEnd) scroller.scrollTop = scroller.scrollHeight;
  });
</script>

<div class="panel">
  {#if run}
    <div class="toolbar">
      <span class="grow clip name" title={run.line}>{run.name} <span class="muted">#{run.id}</span></span>
      <input
        data-focus
        bind:value={filter}
        aria-label="Filter the log"
        placeholder="Filter"
        size="14"
        spellcheck="false"
      />
    </div>
    {#if run.verdict === 'running' && !run.debugging && run.line.startsWith('sim ')}
      {#key run.id}<EndlessHint {run} />{/key}
    {/if}
    <div
      bind:this={scroller}
      class="scroller"
      role="log"
      aria-label="Log"
      aria-live="off"
      onscroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) =>
        (followsEnd = scrollHeight - scrollTop - clientHeight < NEAR_END_PIXELS)}
    >
      {#if matching.length > shownCount}
        <button class="row link" onclick={() => (shownCount += 4 * PAGE)}>
          Show earlier lines ({matching.length - shownCount} more)
        </button>
      {/if}
      {#each matching.slice(-shownCount) as line (line)}
        {@const { kind, text, time, place } = line}
        <div class="row line {kind}">
          {#if kind !== 'output'}<StatusIcon status={kind} />{/if}
          {#if time}<button class="link mono time" title="Show in the waveforms" onclick={() => showTime(time)}>
              {timeText(BigInt(time))}
            </button>{/if}
          <span class="grow mono text">{text}</span>
          {#if place}<PlaceLink {place} />{/if}
        </div>
      {/each}
      <div class="row line verdict">
        <StatusIcon status={run.pause ? 'paused' : run.verdict} /><span class="grow">
          {run.pause ? 'Paused.' : run.verdict === 'running' ? 'Running…' : run.summary}
        </span>
      </div>
    </div>
  {:else}
    <Empty icon={ScrollText} text="What a design reports and prints appears here when you run it." />
  {/if}
</div>

<style>
  .name {
    padding-left: 4px;
    font-size: 12px;
    font-weight: 500;
  }

  .line {
    align-items: start;
    gap: 8px;
    min-height: 0;
    padding: 2px 10px;
    line-height: 18px;
    user-select: text;
  }

  .line :global(svg.lucide) {
    width: 13px;
    height: 18px;
  }

  .error,
  .failure {
    background: color-mix(in srgb, var(--bad) 9%, transparent);
  }

  .time {
    flex: none;
  }

  .text {
    min-height: 18px;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }

  .verdict {
    padding-block: 6px;
    font-size: 12px;
    font-weight: 500;
  }
</style>
