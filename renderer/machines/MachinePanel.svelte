<!-- The state diagrams of the design that the RTL graph shows, with the state at the time cursor lit. -->
<script lang="ts">
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import { untrack } from 'svelte';
  import { drawnDesign } from '../graph/design.svelte.ts';
  import { coalesced } from '../host/pacing.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import type { Diagram } from './diagram.ts';

  /** A diagram that would be smaller than this scrolls. */
  const [LEAST_SCALE, MOST_SCALE] = [0.72, 1.5];

  const session = useSession();
  const design = drawnDesign(session);
  const placer = import('./diagram.ts').then(({ DiagramPlacer }) => new DiagramPlacer());
  let chosenName = $state<string>();
  let diagram = $state.raw<Diagram>();
  let value = $state<string>();
  let width = $state(0);
  let height = $state(0);

  const machines = $derived(design.graph?.machines ?? []);
  const machine = $derived(machines.find(({ name }) => name === chosenName) ?? machines.at(0));
  const current = $derived(
    diagram?.machine.states.findIndex((state) => state.name === value || state.value === value) ?? -1,
  );
  const scale = $derived(
    diagram
      ? Math.max(LEAST_SCALE, Math.min(MOST_SCALE, (width - 4) / diagram.width, (height - 4) / diagram.height))
      : 1,
  );
  const isWide = $derived(width > 2 * height);

  const place = coalesced(async () => {
    const wanted = machine;
    diagram = wanted && (await (await placer).place(wanted, width, height));
  });
  const readState = coalesced(async () => {
    [value] = machine ? await design.valuesOf([design.graph!.nodes[machine.node]], 'unsigned') : [];
  });

  $effect(() => design.follow('machines'));
  $effect(() => () => void placer.then((made) => made.dispose()));
  $effect(() => {
    void [machine, isWide];
    untrack(place);
  });
  $effect(() => {
    void [machine, design.isTraced, session.waves.run, session.waves.cursor];
    untrack(readState);
  });
</script>

<div class="panel" role="group" aria-label="State machines">
  {#if machine}
    <div class="toolbar">
      <select aria-label="Machine" value={machine.name} onchange={(event) => (chosenName = event.currentTarget.value)}>
        {#each machines as { name, node } (node)}<option>{name}</option>{/each}
      </select>
      <span class="grow clip muted note" role="status">
        {current >= 0
          ? `In ${diagram?.machine.states[current].name} at the cursor`
          : design.isTraced
            ? `${machine.states.length} states`
            : 'Run to see the current state'}
      </span>
    </div>
    <div class="scroller" bind:offsetWidth={width} bind:offsetHeight={height}>
      {#if diagram}
        {@const {
          machine: { states, transitions },
          boxes,
          arrows,
        } = diagram}
        {@const start = boxes[states.length]}
        <svg
          class="mono"
          role="group"
          aria-label="State diagram"
          viewBox="0 0 {diagram.width} {diagram.height}"
          style:width="{diagram.width * scale}px"
          style:height="{diagram.height * scale}px"
        >
          <marker
            id="state-arrow"
            viewBox="0 0 8 8"
            refX="8"
            refY="4"
            markerWidth="8"
            markerHeight="8"
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <path d="M0 0.5L8 4L0 7.5z" />
          </marker>
          <circle cx={start.x + start.width / 2} cy={start.y + start.height / 2} r={start.width / 2} />
          {#each arrows as { path, lines }, index (index)}
            {@const { from, to, condition, location } = transitions[index] ?? {}}
            <g class="arrow" class:leaving={from === current}>
              <path d={path} marker-end="url(#state-arrow)" />
              {#if location}
                {@const open = (): Promise<void> => session.reveal(location)}
                <text
                  role="link"
                  tabindex="0"
                  aria-label="{states[from].name} to {states[to].name} when {condition}"
                  onclick={open}
                  onkeydown={({ key }) => key === 'Enter' && open()}
                >
                  {#each lines as { text, x, y }, line (line)}<tspan {x} {y}>{text}</tspan>{/each}
                </text>
              {/if}
            </g>
          {/each}
          {#each states as { name }, index (index)}
            {@const { x, y, width: wide, height: high } = boxes[index]}
            <g class="state" role="img" aria-label={name} aria-current={index === current}>
              <rect {x} {y} width={wide} height={high} rx="9" />
              <text x={x + wide / 2} y={y + high / 2 + 4}>{name}</text>
            </g>
          {/each}
        </svg>
      {/if}
    </div>
  {:else if design.answer}
    <Empty
      icon={Waypoints}
      text={design.graph
        ? `There is no state machine in ${design.graph.name}.`
        : 'There is no design to look for state machines in.'}
    />
  {/if}
</div>

<style>
  .note {
    font-size: 12px;
    text-align: right;
  }

  .scroller {
    display: flex;
  }

  svg {
    flex: none;
    margin: auto;
    font-size: 11px;
  }

  marker path {
    fill: context-stroke;
  }

  circle {
    fill: var(--muted);
  }

  .arrow {
    color: var(--muted);
  }

  .arrow.leaving {
    color: var(--wave-cursor);
  }

  .arrow path {
    fill: none;
    stroke: currentcolor;
    stroke-width: 1.2;
  }

  .arrow text {
    fill: currentcolor;
    cursor: pointer;
  }

  .arrow text:hover {
    text-decoration: underline;
  }

  .state rect {
    fill: color-mix(in srgb, var(--wave-state) 10%, var(--surface));
    stroke: var(--wave-state);
    stroke-width: 1.3;
  }

  .state text {
    fill: var(--text);
    text-anchor: middle;
  }

  .state[aria-current='true'] rect {
    fill: color-mix(in srgb, var(--wave-cursor) 28%, var(--surface));
    stroke: var(--wave-cursor);
    stroke-width: 2.4;
  }
</style>
