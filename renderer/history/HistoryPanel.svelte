<script lang="ts">
  import { Ellipsis, History } from '../widgets/icons.ts';
  import type { RunInfo } from '../../main/api/model.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { listKeys } from '../widgets/list-keys.ts';
  import { overlays } from '../widgets/overlays.svelte.ts';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import { duration, moment } from '../widgets/wording.ts';
  import RunDetails from './RunDetails.svelte';

  const session = useSession();
  const { history } = session;

  async function compareWith(run: RunInfo): Promise<void> {
    session.dock.showView('waves', { focus: false });
    await session.waves.compareWith(run.id);
  }

  function showMenu(event: Event, run: RunInfo): void {
    const shown = history.traced;
    overlays.showMenu(event, [
      { label: 'Details…', run: () => overlays.showDialog(RunDetails, { session, run }) },
      { label: 'Repeat', run: () => session.repeat(run.id) },
      {
        label: shown && shown.id !== run.id ? `Compare with #${shown.id}` : 'Compare with the shown run',
        disabled: !run.hasTrace || !shown || shown.id === run.id,
        run: () => compareWith(run),
      },
      'separator',
      { label: 'Delete', disabled: run.verdict === 'running', run: () => history.delete(run.id) },
    ]);
  }
</script>

<div class="panel">
  {#if history.runs.length === 0}
    <Empty icon={History} text="Each run is kept here, to look at again, repeat or compare." />
  {:else}
    <div class="scroller" role="list" aria-label="Runs" {@attach listKeys}>
      {#each history.runs as run (run.id)}
        <div
          class="row"
          role="listitem"
          class:selected={run.id === history.shown?.id}
          oncontextmenu={(event) => showMenu(event, run)}
        >
          <StatusIcon status={run.pause ? 'paused' : run.verdict} />
          <button class="grow text" data-item title={run.summary} onclick={() => history.show(run.id)}>
            <span class="heading">
              <strong class="clip">{run.name}</strong>
              <span class="muted">#{run.id}</span>
              {#if run.seed}<span class="muted">seed {run.seed}</span>{/if}
              {#if run.stale.length > 0}<span class="stale warn" title="Changed since: {run.stale.join(', ')}">
                  stale
                </span>{/if}
              <span class="grow muted when">
                {moment(run.startedAt)}{run.milliseconds ? ` · ${duration(run.milliseconds)}` : ''}
              </span>
            </span>
            <span class="clip mono muted command">{run.line}</span>
          </button>
          <IconButton icon={Ellipsis} label="Actions for run {run.id}" onclick={(event) => showMenu(event, run)} />
        </div>
      {/each}
    </div>
  {/if}
</div>

<style>
  .row {
    gap: 10px;
    padding: 0 4px 0 10px;
  }

  .text {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    padding: 5px 0;
    outline: none;
  }

  .row:has(.text:focus-visible) {
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }

  .heading {
    display: flex;
    align-items: baseline;
    gap: 6px;
    white-space: nowrap;
  }

  strong {
    font-weight: 500;
  }

  .stale {
    padding: 0 6px;
    border-radius: 8px;
    background: color-mix(in srgb, var(--warn) 15%, transparent);
    font-size: 11px;
  }

  .when {
    flex: 1 0 auto;
    font-size: 11.5px;
    text-align: right;
  }

  .command {
    font-size: 11px;
  }
</style>
