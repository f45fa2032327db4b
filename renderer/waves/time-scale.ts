/** The stretch of time on the screen, and times as people read them. All in femtoseconds. */
import { MAX_TIME, parseTime } from '../../engine/core/time.ts';
import { InputError } from '../widgets/wording.ts';

export interface TimeWindow {
  readonly from: bigint;
  readonly span: number;
}

const UNITS = ['fs', 'ps', 'ns', 'us', 'ms', 'sec'];
const LEAST_SPAN = 10;
const NANOSECOND = 1e6;
/** A little room after the end shows that the trace does end there. */
const END_MARGIN = 1.02;

function unitIndex(time: bigint): number {
  return time === 0n ? UNITS.indexOf('ns') : Math.min(UNITS.length - 1, Math.floor((String(time).length - 1) / 3));
}

/** Exact, with a decimal point where one is needed: `1.25 us`. The unit suits `like`. */
export function timeText(time: bigint, like = time): string {
  if (time < 0n) return `−${timeText(-time)}`;
  const decimals = 3 * unitIndex(like);
  const digits = String(time).padStart(decimals + 1, '0');
  const fraction = digits.slice(digits.length - decimals).replace(/0+$/, '');
  return `${digits.slice(0, digits.length - decimals)}${fraction && `.${fraction}`} ${UNITS[decimals / 3]}`;
}

/** A time as typed: a bare number is nanoseconds. It throws what to tell the user. */
export function readTime(typed: string): bigint {
  const text = typed.replace('µ', 'u').replace(',', '.');
  const time = parseTime(text) ?? parseTime(`${text} ns`);
  if (time === undefined) throw new InputError('give a time as a number and a unit, such as 250 ns');
  return time;
}

export function wholeWindow(end: bigint): TimeWindow {
  return { from: 0n, span: end === 0n ? NANOSECOND : Math.max(LEAST_SPAN, Number(end) * END_MARGIN) };
}

/** The nearest window that lies within a trace. */
export function within({ from, span }: TimeWindow, end: bigint): TimeWindow {
  const whole = wholeWindow(end);
  if (span >= whole.span) return whole;
  const fitted = Math.max(LEAST_SPAN, span);
  const latest = end - BigInt(Math.floor(fitted / END_MARGIN));
  return { from: from < 0n || latest < 0n ? 0n : from > latest ? latest : from, span: fitted };
}

export function timeAt({ from, span }: TimeWindow, fraction: number): bigint {
  const time = from + BigInt(Math.round(span * fraction));
  return time < 0n ? 0n : time > MAX_TIME ? MAX_TIME : time;
}

export function fractionOf({ from, span }: TimeWindow, time: bigint): number {
  return Number(time - from) / span;
}

/** The time at `fraction` of the width stays where it is. */
export function zoomed(window: TimeWindow, factor: number, fraction: number): TimeWindow {
  const span = Math.max(LEAST_SPAN, window.span * factor);
  return { from: window.from + BigInt(Math.round((window.span - span) * fraction)), span };
}

/** The least of 1, 2, 5, 10, 20, ... that is at least `time`. */
export function roundStep(time: number): bigint {
  const power = 10n ** BigInt(Math.max(0, Math.floor(Math.log10(time))));
  return [1n, 2n, 5n].map((factor) => factor * power).find((step) => step >= time) ?? 10n * power;
}

export function roundedTo(time: bigint, step: bigint): bigint {
  return ((time + step / 2n) / step) * step;
}

/** Round times across a window, at least `least` apart. */
export function ticks({ from, span }: TimeWindow, least: number): bigint[] {
  const step = roundStep(least);
  const times = [];
  for (let time = (from / step) * step; time - from <= span; time += step) times.push(time);
  return times;
}
