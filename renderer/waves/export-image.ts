/** The waveforms as a PNG file: every row, at the present zoom. */
import { download } from '../host/transfer.ts';
import { overlays } from '../widgets/overlays.svelte.ts';
import { drawScene, RULER_HEIGHT } from './draw.ts';
import { currentPalette } from './palette.ts';
import { rowName } from './rows.ts';
import { fetchPictures, fetchValues } from './samples.ts';
import type { Waves } from './waves.svelte.ts';

const NAME_WIDTH = 170;
const VALUE_WIDTH = 110;
const MARGIN = 8;
const SCALE = 2;
/** Browsers refuse a canvas that is much taller. */
const MOST_HEIGHT = 8000;

export async function exportImage(waves: Waves): Promise<void> {
  if (waves.run === undefined || waves.width === 0) return overlays.notify('Show the waveforms first.');
  const rows = waves.placed.filter(({ top }) => top < MOST_HEIGHT);
  if (rows.length < waves.placed.length) overlays.notify(`The image holds the first ${rows.length} rows.`);
  const [pictures, values] = await Promise.all([fetchPictures(waves, rows), fetchValues(waves, rows)]);
  const palette = currentPalette();
  const left = NAME_WIDTH + VALUE_WIDTH;
  const height = rows.reduce((sum, row) => sum + row.height, RULER_HEIGHT + MARGIN);
  const canvas = new OffscreenCanvas(SCALE * (left + waves.width), SCALE * height);
  const context = canvas.getContext('2d') as unknown as CanvasRenderingContext2D;
  context.scale(SCALE, SCALE);
  context.translate(left, 0);
  const scene = { waves, palette, rows, pictures, scrollTop: 0, height };
  // The first drawing asks for the instructions that the second shows.
  drawScene(context, scene);
  await waves.disassembly.settle();
  drawScene(context, scene);

  context.translate(-left, 0);
  context.fillStyle = palette.chrome;
  context.fillRect(0, 0, left, height);
  context.fillStyle = palette.text;
  for (const { row, key, top, height, twin } of rows) {
    const y = RULER_HEIGHT + top + height / 2;
    const indent = MARGIN + 12 * row.depth;
    context.fillText(twin ? `  in #${waves.comparison?.other}` : rowName(row), indent, y, NAME_WIDTH - indent - MARGIN);
    const type = row.kind === 'signal' && waves.typeOf(row);
    const value = values.get(key) ?? null;
    if (type && value !== null) context.fillText(waves.textOf(row, type, value), NAME_WIDTH, y, VALUE_WIDTH - MARGIN);
  }
  download(`${waves.roots[0].path[0]}.png`, await canvas.convertToBlob());
}
