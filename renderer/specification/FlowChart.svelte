<script lang="ts">
  import type { FlowGraph } from '../../engine/isa/index.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { Scan, ZoomIn, ZoomOut } from '../widgets/icons.ts';
  import type { PlacedFlow } from './flow-layout.ts';

  const { graph, lit }: { graph: FlowGraph; lit: readonly number[] } = $props();
  const ZOOM_STEP = 1.25;
  /** Smaller text cannot be read, so by default a wider graph scrolls. */
  const LEAST_SCALE = 0.75;

  let placed = $state.raw<PlacedFlow>();
  let area = $state<HTMLElement>();
  let width = $state(0);
  let height = $state(0);
  let zoom = $state<number>();

  const isCurrent = $derived(placed?.graph === graph);
  const litEdges = $derived(new Set(isCurrent ? lit : []));
  const litNodes = $derived(new Set([...litEdges].flatMap((edge) => [graph.edges[edge].from, graph.edges[edge].to])));
  const scale = $derived(zoom ?? Math.max(LEAST_SCALE, Math.min(1, (width - 4) / (placed?.width ?? 1))));

  $effect(() => {
    const wanted = graph;
    void import('./flow-layout.ts')
      .then(({ placeFlow }) => placeFlow(wanted))
      .then((done) => wanted === graph && (placed = done));
  });

  // The lit way is brought into view; where it is too long for that, its start is.
  $effect(() => {
    if (!placed || !area || litNodes.size === 0) return;
    const boxes = [...litNodes].map((node) => placed!.nodes[node]);
    const [left, right] = [Math.min(...boxes.map(({ x }) => x)), Math.max(...boxes.map(({ x, width }) => x + width))];
    area.scrollLeft = ((left + right) / 2) * scale - area.clientWidth / 2;
  });
</script>

<div class="chart">
  <div class="scroller" bind:this={area} bind:clientWidth={width} bind:clientHeight={height}>
    {#if placed}
      <svg
        role="img"
        aria-label="Control-flow graph"
        aria-busy={!isCurrent}
        viewBox="0 0 {placed.width} {placed.height}"
        width={placed.width * scale}
        height={placed.height * scale}
      >
        {#each placed.edges as points, index (index)}
          {@const [start, end] = [points[0], points[points.length - 1]]}
          <g class="edge" class:lit={litEdges.has(index)}>
            <polyline points={points.map(({ x, y }) => `${x},${y}`).join(' ')} />
            <path d="M{end.x} {end.y}l-3.5 -6h7z" />
            <text x={start.x + 3} y={start.y + 10}>{placed.graph.edges[index].label ?? ''}</text>
          </g>
        {/each}
        {#each placed.nodes as { x, y, width, height, lines }, index (index)}
          {@const { kind, text, location } = placed.graph.nodes[index]}
          <g class="node {kind}" class:lit={litNodes.has(index)} transform="translate({x} {y})" aria-label={text}>
            <title>{location ? `${location.file}:${location.line}` : text}</title>
            <rect {width} {height} rx={kind === 'test' || kind === 'buffer' ? 3 : 11} />
            {#each lines as line, at (at)}<text x={width / 2} y={15 + 14 * at}>{line}</text>{/each}
          </g>
        {/each}
      </svg>
    {/if}
  </div>
  <div class="zoom">
    <IconButton icon={ZoomIn} label="Zoom in" onclick={() => (zoom = scale * ZOOM_STEP)} />
    <IconButton icon={ZoomOut} label="Zoom out" onclick={() => (zoom = scale / ZOOM_STEP)} />
    <IconButton
      icon={Scan}
      label="Fit the graph"
      onclick={() => placed && (zoom = Math.min(width / placed.width, height / placed.height))}
    />
  </div>
</div>

<style>
  .chart {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
  }

  svg {
    display: block;
    margin: auto;
  }

  .zoom {
    position: absolute;
    top: 4px;
    right: 12px;
    display: flex;
    border-radius: var(--radius);
    background: var(--surface);
  }

  .edge {
    color: color-mix(in srgb, var(--muted) 55%, var(--surface));
    fill: currentColor;
    font-size: 9.5px;
  }

  .edge text {
    fill: var(--muted);
  }

  polyline {
    fill: none;
    stroke: currentColor;
  }

  .edge.lit {
    color: var(--accent);
    stroke-width: 2.2;
  }

  .node {
    --tone: var(--accent);
    fill: var(--muted);
    font-family: var(--mono);
    font-size: 11px;
    text-anchor: middle;
  }

  .exception {
    --tone: var(--bad);
  }

  .buffer,
  .end {
    --tone: var(--good);
  }

  rect {
    fill: var(--surface);
    stroke: color-mix(in srgb, var(--tone) 25%, var(--border));
  }

  .node.lit {
    fill: var(--text);
  }

  .lit rect {
    fill: color-mix(in srgb, var(--tone) 14%, var(--surface));
    stroke: var(--tone);
    stroke-width: 1.6;
  }
</style>
