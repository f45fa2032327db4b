/** What the design checks say, and how a line of source silences them. */
import { diagnose, type Diagnostic, type RelatedPlace } from '../core/diagnostic.ts';
import { locate } from '../core/source.ts';
import type { Node, Origin } from './graph.ts';

export type Check =
  | 'latch'
  | 'sensitivity'
  | 'loop'
  | 'drivers'
  | 'undriven'
  | 'unused'
  | 'several-clocks'
  | 'gated-clock'
  | 'both-edges'
  | 'clock-crossing'
  | 'mixed-resets';

interface Verdict {
  readonly check: Check;
  readonly text: string;
  readonly advice: string;
}

export interface Finding extends Verdict {
  readonly origin: Origin;
  readonly related?: readonly RelatedPlace[];
  /** Where the graph shows it. */
  readonly nodes: readonly Node[];
}

const verdict = (check: Check, text: string, advice: string): Verdict => ({ check, text, advice });
const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ');

export const FINDINGS = {
  latch: (name: string): Verdict =>
    verdict(
      'latch',
      `"${name}" is a latch, because some path leaves it as it was`,
      'Give it a value on every path, such as a default at the top of the process.',
    ),
  sensitivity: (names: readonly string[]): Verdict =>
    verdict(
      'sensitivity',
      `the sensitivity list lacks ${quoted(names)}, so the simulation differs from the hardware`,
      'Complete the list, or write process (all).',
    ),
  loop: (names: readonly string[]): Verdict =>
    verdict('loop', `a combinational loop: ${names.join(' -> ')}`, 'Break it with a register.'),
  drivers: (name: string, count: number): Verdict =>
    verdict(
      'drivers',
      `"${name}" has ${count} drivers that are on at once`,
      "Assign it in one process, or let each driver go to 'Z'.",
    ),
  undriven: (name: string, isPort: boolean): Verdict =>
    verdict(
      'undriven',
      isPort ? `nothing drives the output "${name}"` : `"${name}" is read, but nothing drives it`,
      'Assign it, or give it an initial value.',
    ),
  unused: (name: string, isPort: boolean): Verdict =>
    verdict('unused', `nothing reads the ${isPort ? 'input' : 'signal'} "${name}"`, 'Use it or remove it.'),
  severalClocks: (name: string, main: string): Verdict =>
    verdict(
      'several-clocks',
      `"${name}" is a second clock beside "${main}"`,
      'Where you can, use one clock and an enable.',
    ),
  gatedClock: (name: string | undefined, isFromRegister: boolean): Verdict =>
    verdict(
      'gated-clock',
      `the clock${name ? ` "${name}"` : ''} is made by ${isFromRegister ? 'a register' : 'logic'}, so it is skewed${isFromRegister ? '' : ' and can glitch'}`,
      'Use the main clock and an enable.',
    ),
  bothEdges: (name: string): Verdict =>
    verdict('both-edges', `both edges of "${name}" are used, which halves the time between registers`, 'Use one edge.'),
  bothEdgesInOne: (text: string): Verdict =>
    verdict('both-edges', `${text}, which no flip-flop can be`, 'Use one edge.'),
  crossing: (from: string, to: string, fromClock: string, toClock: string): Verdict =>
    verdict(
      'clock-crossing',
      `"${to}" on the clock "${toClock}" takes "${from}" from "${fromClock}" without a synchroniser`,
      'Pass it through two registers in a row first.',
    ),
  mixedResets: (synchronous: string, asynchronous: string): Verdict =>
    verdict(
      'mixed-resets',
      `"${synchronous}" has a synchronous reset, while "${asynchronous}" has an asynchronous one`,
      'Keep to one style of reset.',
    ),
};

export function looksLikeReset(name: string | undefined): boolean {
  return /(^|[._])[a-z]?(rst|reset)(n|b|\d)?($|[_(.])/.test(name?.split('.').slice(-2).join('.') ?? '');
}

/** By a comment such as `-- verstak: allow latch, unused` on its line. */
export function isSilenced({ check, origin: { span } }: Finding): boolean {
  const [, names = ''] = /--.*?\bverstak:\s*allow\s(.*)/i.exec(span ? locate(span).lineText : '') ?? [];
  return names
    .toLowerCase()
    .split(/[^\w-]+/)
    .some((name) => name === check || name === `rtl-${check}`);
}

export function reportOf({ check, text, advice, origin, related }: Finding): Diagnostic {
  const hint = `${advice} If it is meant, end this line with "-- verstak: allow ${check}".`;
  return diagnose('warning', { code: `rtl-${check}`, text, hint }, origin.span, related);
}
