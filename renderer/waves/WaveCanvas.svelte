<script lang="ts">
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { call } from '../host/api.svelte.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { trackPointer } from '../widgets/pointer.ts';
  import { drawScene } from './draw.ts';
  import { currentPalette } from './palette.ts';
  import { selectRow } from './row-commands.ts';
  import type { PlacedRow } from './rows.ts';
  import type { Pictures } from './samples.ts';
  import { roundedTo, roundStep, timeAt, timeText, zoomed } from './time-scale.ts';

  interface Props {
    rows: readonly PlacedRow[];
    pictures?: Pictures;
    scrollTop: number;
    rowAt(event: MouseEvent): PlacedRow | undefined;
    onpress(): void;
  }

  const SNAP_PIXELS = 6;
  const LEAST_DRAG_PIXELS = 6;
  const WHEEL_PIXELS_PER_DOUBLING = 200;

  const { rows, pictures, scrollTop, rowAt, onpress }: Props = $props();
  const { waves } = useSession();
  const palette = $derived(currentPalette());
  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);
  /** The stretch that is being dragged out to zoom to, in pixels. */
  let band = $state.raw<{ from: number; to: number }>();

  $effect(() => {
    if (width > 0) waves.width = width;
  });

  $effect(() => {
    const ratio = devicePixelRatio.current ?? 1;
    const [across, down] = [Math.round(waves.width * ratio), Math.round(height * ratio)];
    if (across === 0 || down === 0) return;
    if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
    const context = canvas.getContext('2d', { alpha: false })!;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    drawScene(context, { waves, palette, rows, pictures, scrollTop, height });
  });

  const xOf = ({ clientX }: MouseEvent): number =>
    Math.max(0, Math.min(width, clientX - canvas.getBoundingClientRect().left));
  const roundTimeAt = (x: number): bigint =>
    roundedTo(timeAt(waves.window, x / width), roundStep(waves.window.span / width));

  /** The exact time of an edge of the row that is near a pixel. */
  async function edgeNear(x: number, { row, key, twin }: PlacedRow): Promise<bigint | undefined> {
    const starts = pictures?.byKey.get(key)?.picture.starts ?? [];
    const nearest = starts.reduce((best, start) => (Math.abs(start - x) < Math.abs(best - x) ? start : best), Infinity);
    if (!pictures || row.kind !== 'signal' || nearest < 0 || Math.abs(nearest - x) > SNAP_PIXELS) return undefined;
    const run = twin ? waves.comparison!.other : waves.address.run;
    const justAfter = timeAt(pictures.window, (nearest + 0.01) / pictures.width) + 1n;
    const time = await call('trace.find', {
      ...waves.address,
      run,
      signals: [row.path],
      time: String(justAfter),
      step: -1,
    });
    return time === null ? undefined : BigInt(time);
  }

  async function click(event: PointerEvent): Promise<void> {
    const x = xOf(event);
    const placed = rowAt(event);
    if (placed) selectRow(waves, placed.row.id, event);
    waves.moveCursor((placed && (await edgeNear(x, placed))) ?? roundTimeAt(x));
  }

  function pan(press: PointerEvent): void {
    const { from, span } = waves.window;
    trackPointer(press, ({ clientX }) => {
      waves.setWindow({ from: from + BigInt(Math.round(((press.clientX - clientX) / width) * span)), span });
    });
  }

  function clickOrZoom(press: PointerEvent): void {
    const start = xOf(press);
    function move(event: PointerEvent): void {
      const x = xOf(event);
      band = Math.abs(x - start) < LEAST_DRAG_PIXELS ? undefined : { from: Math.min(x, start), to: Math.max(x, start) };
    }
    trackPointer(press, move, () => {
      if (!band) return void click(press);
      waves.setWindow({
        from: timeAt(waves.window, band.from / width),
        span: ((band.to - band.from) / width) * waves.window.span,
      });
      band = undefined;
    });
  }

  function onpointerdown(press: PointerEvent): void {
    press.preventDefault();
    onpress();
    if (press.button === 1) pan(press);
    else if (press.button === 0) clickOrZoom(press);
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    const { deltaX, deltaY, shiftKey } = event;
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) waves.panBy((deltaX || deltaY) / width);
    else waves.setWindow(zoomed(waves.window, 2 ** (deltaY / WHEEL_PIXELS_PER_DOUBLING), xOf(event) / width));
  }
</script>

<div class="frame" bind:clientWidth={width} bind:clientHeight={height}>
  <canvas
    bind:this={canvas}
    aria-label="Waveforms from {timeText(waves.window.from)} to {timeText(timeAt(waves.window, 1))}"
    aria-busy={pictures?.window !== waves.window || pictures.run !== waves.run}
    style:width="{width}px"
    style:height="{height}px"
    {onpointerdown}
    {onwheel}
  ></canvas>
  {#if band}
    <div class="band mono" style:left="{band.from}px" style:width="{band.to - band.from}px">
      <span>{timeText(roundTimeAt(band.to) - roundTimeAt(band.from))}</span>
    </div>
  {/if}
</div>

<style>
  .frame,
  canvas {
    position: absolute;
    inset: 0;
  }

  canvas {
    cursor: crosshair;
  }

  .band {
    position: absolute;
    height: 100%;
    padding-top: 4px;
    border-inline: 1px solid var(--accent);
    background: var(--selected);
    text-align: center;
    white-space: nowrap;
    pointer-events: none;
  }

  .band span {
    padding: 1px 5px;
    border-radius: 3px;
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
