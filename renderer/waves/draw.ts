/** Draws the time ruler, the rows below it, the markers and the cursor. */
import { drawAnalog, drawDigital } from './draw-signal.ts';
import type { Palette } from './palette.ts';
import type { PlacedRow } from './rows.ts';
import type { Pictures } from './samples.ts';
import { fractionOf, ticks, timeAt, timeText } from './time-scale.ts';
import type { Waves } from './waves.svelte.ts';

export const RULER_HEIGHT = 26;
const ROW_PADDING = 4;
const LEAST_TICK_PIXELS = 80;

export interface Scene {
  readonly waves: Waves;
  readonly palette: Palette;
  readonly rows: readonly PlacedRow[];
  readonly pictures?: Pictures;
  readonly scrollTop: number;
  readonly height: number;
}

type Context = CanvasRenderingContext2D;

function xOf({ window, width }: Waves, time: bigint): number {
  return Math.round(fractionOf(window, time) * width);
}

function drawRow(context: Context, { waves, palette, pictures, scrollTop }: Scene, placed: PlacedRow): void {
  const { row, key, height } = placed;
  const top = RULER_HEIGHT + placed.top - scrollTop;
  if (row.kind !== 'signal' || waves.selection.includes(row.id)) {
    context.fillStyle = waves.selection.includes(row.id) ? palette.selected : palette.chrome;
    context.fillRect(0, top, waves.width, height);
  }
  const found = pictures?.byKey.get(key);
  const type = row.kind === 'signal' && waves.typeOf(row);
  if (!pictures || !found || !type) return;

  const scale = (pictures.window.span / pictures.width) * (waves.width / waves.window.span);
  const shift = fractionOf(waves.window, pictures.window.from) * waves.width;
  const clamped = (x: number): number => Math.max(-1, Math.min(waves.width + 1, x));
  const place = (x: number): number => clamped(Math.round(x * scale + shift));
  (row.analog ? drawAnalog : drawDigital)(context, palette, {
    picture: found.picture,
    type,
    radix: waves.radixOf(row),
    textOf: (value) => waves.textOf(row, type, value),
    top: top + ROW_PADDING,
    bottom: top + height - ROW_PADDING - 1,
    // A run that never left time 0 still has values to show.
    right: found.endTime === 0n ? waves.width : Math.min(place(pictures.width + 1), clamped(xOf(waves, found.endTime))),
    place,
  });
}

interface Flag {
  readonly text: string;
  readonly colour: string;
  readonly x: number;
  readonly left: number;
  readonly width: number;
}

/** The markers and the cursor that are in view. The cursor takes in the name of a marker that it stands on. */
function flagsOf(context: Context, { waves, palette }: Scene): Flag[] {
  function flag(time: bigint, text: string, colour: string): Flag {
    const x = xOf(waves, time);
    const width = Math.ceil(context.measureText(text).width) + 10;
    return { text, colour, x, width, left: Math.max(0, Math.min(Math.round(x - width / 2), waves.width - width)) };
  }
  const { markers, cursor } = waves;
  const under = markers.find(({ time }) => time === cursor);
  return [
    ...markers.filter((marker) => marker !== under).map(({ name, time }) => flag(time, name, palette['wave-marker'])),
    flag(cursor, `${under ? `${under.name} ` : ''}${timeText(cursor)}`, palette['wave-cursor']),
  ].filter(({ x }) => x >= 0 && x <= waves.width);
}

function drawFlag(context: Context, { palette, height }: Scene, { text, colour, x, left, width }: Flag): void {
  context.fillStyle = colour;
  context.fillRect(x, RULER_HEIGHT - 6, 1, height);
  context.beginPath();
  context.roundRect(left, 4, width, 17, 3);
  context.fill();
  context.fillStyle = palette.surface;
  context.fillText(text, left + 5, 13);
}

export function drawScene(context: Context, scene: Scene): void {
  const { waves, palette, height } = scene;
  const { window, width } = waves;
  context.textBaseline = 'middle';
  context.font = `11px ${palette.mono}`;
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, width, height);

  // Labels grow with the zoom, and a first guess at the ticks tells how much room they need.
  const last = timeAt(window, 1);
  const ticksApart = (pixels: number): bigint[] => ticks(window, (window.span * pixels) / width);
  const widest = Math.max(
    ...ticksApart(LEAST_TICK_PIXELS).map((time) => context.measureText(timeText(time, last)).width),
  );
  const times = ticksApart(Math.max(LEAST_TICK_PIXELS, widest + 24));
  context.fillStyle = palette.faint;
  for (const time of times) context.fillRect(xOf(waves, time), 0, 1, height);

  for (const row of scene.rows) drawRow(context, scene, row);

  context.fillStyle = palette.surface;
  context.fillRect(0, 0, width, RULER_HEIGHT);
  context.fillStyle = palette.border;
  context.fillRect(0, RULER_HEIGHT - 1, width, 1);
  for (const time of times) context.fillRect(xOf(waves, time), 8, 1, RULER_HEIGHT - 8);
  context.fillStyle = palette.muted;
  const flags = flagsOf(context, scene);
  for (const time of times) {
    const [text, start] = [timeText(time, last), xOf(waves, time) + 5];
    const end = start + context.measureText(text).width;
    const isCovered = flags.some((flag) => start < flag.left + flag.width && flag.left < end);
    if (!isCovered && end <= width) context.fillText(text, start, 14);
  }
  for (const flag of flags) drawFlag(context, scene, flag);
}
