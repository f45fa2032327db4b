<script lang="ts">
  import { Bug, CirclePause, Play, RedoDot, SkipForward, Timer, Triangle, X } from '../widgets/icons.ts';
  import { untrack } from 'svelte';
  import { pathText } from '../../engine/trace/hierarchy.ts';
  import type { DebugFrame, Pause, Step } from '../../engine/vhdl/index.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { readTime, timeText } from '../waves/time-scale.ts';
  import Empty from '../widgets/Empty.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import DrivenRow from './DrivenRow.svelte';

  const session = useSession();
  const { debug, waves } = session;
  const { lines, signals } = $derived(debug.breakpoints);
  const paused = $derived(debug.pause !== undefined);
  let duration = $state('100 ns');
  /** The last pause stays on the screen between steps, so that it does not flicker. */
  let shown = $state.raw<Pause>();

  const step = (step?: Step): Promise<void> => debug.send({ type: 'resume', step });

  async function runFor(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    await debug.send({ type: 'resume', time: String(readTime(duration)) });
  }

  $effect(() => {
    const { run, pause } = debug;
    untrack(() => {
      const moved = pause && pause.count !== shown?.count;
      shown = run ? (pause ?? shown) : undefined;
      if (!moved) return;
      waves.follow(BigInt(pause.time));
      if (pause.stack.length > 0) void session.reveal(pause.stack[0].location);
    });
  });
</script>

{#snippet variableList(variables: DebugFrame['variables'])}
  {#each variables as { name, value }, index (index)}
    <div class="row variable mono">
      <span class="muted">{name}</span><span class="grow clip" title={value}>{value}</span>
    </div>
  {/each}
{/snippet}

<div class="panel" role="group" aria-label="Debugger">
  {#if debug.run}
    <form class="toolbar" onsubmit={runFor}>
      {#if paused}
        <IconButton icon={Play} label="Continue" keys="F6" onclick={() => step()} />
      {:else}
        <IconButton icon={CirclePause} label="Pause" keys="F6" onclick={() => debug.send({ type: 'pause' })} />
      {/if}
      <IconButton
        icon={RedoDot}
        label="Step a statement"
        keys="F10"
        disabled={!paused}
        onclick={() => step('statement')}
      />
      <IconButton
        icon={Triangle}
        label="Step a delta cycle"
        keys="F11"
        disabled={!paused}
        onclick={() => step('delta')}
      />
      <IconButton
        icon={SkipForward}
        label="Step a time point"
        keys="Shift+F11"
        disabled={!paused}
        onclick={() => step('instant')}
      />
      <span class="grow"></span>
      <button class="button small" disabled={!paused}><Timer />Run for</button>
      <input class="mono" bind:value={duration} aria-label="Time to run for" size="8" spellcheck="false" />
    </form>
    <p class="row state" role="status">
      {#if debug.pause}Paused at {timeText(BigInt(debug.pause.time))}, delta {debug.pause.delta}, on {debug.pause
          .reason}.{:else}Running…{/if}
    </p>
  {/if}
  <div class="scroller">
    {#if !debug.run}
      <div class="idle">
        <Empty icon={Bug} text="Click left of a line number to set a breakpoint, or right-click a waveform.">
          <button class="button" disabled={!session.canDebug} onclick={() => session.startDebugging()}>
            Start debugging
          </button>
        </Empty>
      </div>
    {:else if shown}
      {#if shown.stack.length > 0}
        <section aria-label="Call stack">
          <h3>Call stack</h3>
          {#each shown.stack as { name, location, variables }, index (index)}
            <div class="row"><span class="grow clip" title={name}>{name}</span><PlaceLink place={location} /></div>
            {@render variableList(variables)}
          {/each}
        </section>
      {/if}
      {#if shown.driven.length > 0}
        <section aria-label="Inputs and forced signals">
          <h3>Inputs and forced signals</h3>
          {#each shown.driven as signal (signal.channel)}<DrivenRow {signal} />{/each}
        </section>
      {/if}
      <section aria-label="Processes">
        <h3>Processes</h3>
        {#each shown.processes as { path, location, state, variables }, index (index)}
          <div class="row">
            <span class="grow clip" title={path}>{path}</span>
            <span class="note" class:muted={state === 'waiting'} class:good={state !== 'waiting'}>{state}</span>
            <PlaceLink place={location} />
          </div>
          {#if state !== 'running'}{@render variableList(variables)}{/if}
        {/each}
      </section>
    {/if}
    {#if lines.length + signals.length > 0}
      <section aria-label="Breakpoints">
        <h3>Breakpoints</h3>
        {#each lines as { file, line } (`${file} ${line}`)}
          <div class="row">
            <button class="grow clip link" onclick={() => session.reveal({ file, line, column: 1 })}>
              {file}:{line}
            </button>
            <IconButton icon={X} label="Remove {file}:{line}" onclick={() => debug.toggleLine(file, line)} />
          </div>
        {/each}
        {#each signals as { path, value } (path)}
          <div class="row">
            <span class="grow clip">{pathText(path)} {value ? `becomes ${value.text}` : 'changes'}</span>
            <IconButton
              icon={X}
              label="Remove the condition on {pathText(path)}"
              onclick={() => debug.setCondition(path)}
            />
          </div>
        {/each}
      </section>
    {/if}
  </div>
</div>

<style>
  section {
    --icon-button: 20px;
  }

  h3 {
    margin: 0;
    padding: 8px 8px 2px;
    color: var(--muted);
    font-size: 11.5px;
    font-weight: 600;
  }

  .state {
    flex: none;
    margin: 0;
    background: var(--selected);
    font-size: 12px;
  }

  .variable {
    gap: 10px;
    min-height: 20px;
    padding-left: 24px;
    user-select: text;
  }

  .note {
    font-size: 11px;
  }

  .toolbar .button {
    margin-right: 4px;
  }
</style>
