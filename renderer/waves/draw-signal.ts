/** Draws one signal's picture into its row. */
import { MANY, UNKNOWN, type StoredValue } from '../../engine/trace/entries.ts';
import type { Picture } from '../../engine/trace/picture.ts';
import { isTwoValued, LOGIC_CHARACTERS, magnitudeOf, type Radix } from '../../engine/trace/values.ts';
import type { TraceType } from '../../engine/trace/writer.ts';
import { metavalueOf, type Palette } from './palette.ts';

export interface SignalDrawing {
  readonly picture: Picture;
  readonly type: TraceType;
  readonly radix: Radix;
  textOf(value: StoredValue): string;
  readonly top: number;
  readonly bottom: number;
  /** Where the trace, or else the canvas, ends. */
  readonly right: number;
  /** From the picture's pixels to the canvas's, which differ until a picture for the latest zoom has come. */
  place(x: number): number;
}

type Context = CanvasRenderingContext2D;
type Painter = (colour: string) => void;

const SLANT = 3;
const LEAST_SLANTED = 4 * SLANT;
const TEXT_MARGIN = 5;
const FILL_OPACITY = 0.13;
const BUSY_OPACITY = 0.55;

/** Calls `draw` for each stretch that holds one value, after drawing those that are too busy to show one. */
function eachStretch(
  context: Context,
  paint: Painter,
  palette: Palette,
  { picture, top, bottom, right, place }: SignalDrawing,
  colour: string,
  draw: (from: number, to: number, value: StoredValue, index: number) => void,
): void {
  const { starts, ends, values, flags } = picture;
  for (let index = 0; index < starts.length; index++) {
    const start = place(starts[index]);
    const end = place(ends[index]);
    const next = index + 1 < starts.length ? place(starts[index + 1]) : right;
    if (next < 0) continue;
    if (flags[index] & MANY) {
      paint(flags[index] & UNKNOWN ? palette['wave-x'] : colour);
      context.globalAlpha = end - start > SLANT ? BUSY_OPACITY : 1;
      context.fillRect(start, top, end - start + 1, bottom - top + 1);
      context.globalAlpha = 1;
    }
    if (next >= end) draw(end, next, values[index], index);
    if (start >= right) return;
  }
}

/** Sets the colour only where it changes, since the canvas parses it each time. */
function painterOn(context: Context): Painter {
  let present: string | undefined;
  return (colour) => {
    if (colour !== present) context.fillStyle = present = colour;
  };
}

function tint(context: Context, opacity: number, fill: () => void): void {
  context.globalAlpha = opacity;
  fill();
  context.globalAlpha = 1;
}

function label(context: Context, text: string, from: number, to: number, middle: number, characterWidth: number): void {
  const left = Math.max(0, from) + TEXT_MARGIN;
  const room = Math.floor((to - left - SLANT + 1) / characterWidth);
  if (room >= text.length) context.fillText(text, left, middle + 1);
  else if (room >= 2) context.fillText(`${text.slice(0, room - 1)}…`, left, middle + 1);
}

/** Booleans and bits are drawn as levels, like logic. */
function levelLetter(type: TraceType, value: StoredValue): string {
  return type.kind === 'logic' ? LOGIC_CHARACTERS[value as number] : String(value);
}

function drawLevels(context: Context, palette: Palette, drawing: SignalDrawing, characterWidth: number): void {
  const { type, top, bottom, picture } = drawing;
  const middle = Math.round((top + bottom) / 2);
  const heights: Record<string, number | undefined> = { 0: bottom, L: bottom, 1: top, H: top, Z: middle };
  const usual = palette['wave-bit'];
  const paint = painterOn(context);
  eachStretch(context, paint, palette, drawing, usual, (from, to, value, index) => {
    const letter = levelLetter(type, value);
    const y = heights[letter];
    const metavalue = metavalueOf(type, value);
    paint(metavalue ? palette[`wave-${metavalue}`] : usual);
    if (y === undefined) {
      tint(context, 2 * FILL_OPACITY, () => context.fillRect(from, top, to - from, bottom - top));
      for (const edge of [top, bottom]) context.fillRect(from, edge, to - from + 1, 1);
      for (const edge of [from, to]) context.fillRect(edge, top, 1, bottom - top);
      return label(context, letter, from, to, middle, characterWidth);
    }
    if (y === top) tint(context, FILL_OPACITY, () => context.fillRect(from, top, to - from, bottom - top));
    if (letter === 'L' || letter === 'H') {
      for (let x = Math.max(0, from); x < to; x += 5) context.fillRect(x, y, Math.min(3, to - x), 1);
    } else {
      context.fillRect(from, y, to - from, letter === 'Z' ? 2 : 1);
    }
    const before = index > 0 ? heights[levelLetter(type, picture.values[index - 1])] : undefined;
    if (before !== undefined) context.fillRect(from, Math.min(y, before), 1, Math.abs(y - before) + 1);
  });
}

/** A row can hold hundreds of these, and rectangles take a fraction of the time of slanted lines. */
function drawNarrow(
  context: Context,
  from: number,
  to: number,
  { top, bottom }: SignalDrawing,
  isTinted: boolean,
): void {
  if (isTinted) tint(context, 2 * FILL_OPACITY, () => context.fillRect(from, top, to - from, bottom - top));
  context.fillRect(from, top, to - from + 1, 1);
  context.fillRect(from, bottom, to - from + 1, 1);
  context.fillRect(from, top, 1, bottom - top);
}

function drawBus(context: Context, palette: Palette, drawing: SignalDrawing, characterWidth: number): void {
  const { type, textOf, top, bottom, right } = drawing;
  const middle = Math.round((top + bottom) / 2);
  const usual = palette[type.kind === 'enumeration' || type.kind === 'text' ? 'wave-state' : 'wave-bus'];
  const paint = painterOn(context);
  eachStretch(context, paint, palette, drawing, usual, (from, to, value) => {
    const metavalue = metavalueOf(type, value);
    const colour = metavalue ? palette[`wave-${metavalue}`] : usual;
    paint(colour);
    if (metavalue === 'z' && /^Z+$/.test(String(value))) return context.fillRect(from, middle, to - from, 2);
    if (to - from < LEAST_SLANTED) return drawNarrow(context, from, to, drawing, metavalue !== undefined);
    const [left, end] = [from <= 0 ? -SLANT - 1 : from + 0.5, to + 0.5];
    const endSlant = to >= right ? 0 : SLANT;
    context.strokeStyle = colour;
    context.beginPath();
    context.moveTo(left, middle + 0.5);
    context.lineTo(left + SLANT, top + 0.5);
    context.lineTo(end - endSlant, top + 0.5);
    context.lineTo(end, middle + 0.5);
    context.lineTo(end - endSlant, bottom + 0.5);
    context.lineTo(left + SLANT, bottom + 0.5);
    context.closePath();
    tint(context, metavalue ? 2 * FILL_OPACITY : FILL_OPACITY / 2, () => context.fill());
    context.stroke();
    if (to - from < characterWidth + TEXT_MARGIN) return;
    if (!metavalue) paint(palette.text);
    label(context, textOf(value), from, to, middle, characterWidth);
  });
}

/** The height is scaled to the values in view. */
export function drawAnalog(context: Context, palette: Palette, drawing: SignalDrawing): void {
  const { picture, type, radix, top, bottom, right, place } = drawing;
  const levels = picture.values.map((value) => magnitudeOf(type, value, radix));
  const numbers = [...levels, ...picture.lows, ...picture.highs].filter((each): each is number =>
    Number.isFinite(each),
  );
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const yOf = (level: number): number =>
    Math.round(most > least ? bottom - ((level - least) / (most - least)) * (bottom - top) : (top + bottom) / 2);

  levels.forEach((level, index) => {
    const from = place(picture.starts[index]);
    const to = index + 1 < levels.length ? place(picture.starts[index + 1]) : right;
    if (!Number.isFinite(level)) {
      context.fillStyle = palette[`wave-${metavalueOf(type, picture.values[index]) ?? 'x'}`];
      return tint(context, 2 * FILL_OPACITY, () => context.fillRect(from, top, Math.max(1, to - from), bottom - top));
    }
    const touched = [level, levels[index - 1], picture.lows[index], picture.highs[index]];
    const ys = touched.filter((each): each is number => Number.isFinite(each)).map(yOf);
    context.fillStyle = palette['wave-bus'];
    tint(context, FILL_OPACITY, () => context.fillRect(from, yOf(level), to - from, bottom - yOf(level)));
    context.fillRect(from, yOf(level), to - from, 1);
    context.fillRect(from, Math.min(...ys), 1, Math.max(...ys) - Math.min(...ys) + 1);
  });
  if (numbers.length === 0) return;
  context.fillStyle = palette.muted;
  context.fillText(String(Number(most.toPrecision(10))), TEXT_MARGIN, top + 6);
  if (most > least) context.fillText(String(Number(least.toPrecision(10))), TEXT_MARGIN, bottom - 6);
}

export function drawDigital(context: Context, palette: Palette, drawing: SignalDrawing): void {
  const characterWidth = context.measureText('0').width;
  (drawing.type.kind === 'logic' || isTwoValued(drawing.type) ? drawLevels : drawBus)(
    context,
    palette,
    drawing,
    characterWidth,
  );
}
