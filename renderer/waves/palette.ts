/** The colours of waveforms. */
import type { StoredValue } from '../../engine/trace/entries.ts';
import { LOGIC_CHARACTERS } from '../../engine/trace/values.ts';
import type { TraceType } from '../../engine/trace/writer.ts';
import { themeValue } from '../widgets/theme.svelte.ts';

const NAMES = [
  ...(['surface', 'chrome', 'border', 'faint', 'selected', 'text', 'muted', 'mono', 'font'] as const),
  ...(['wave-bit', 'wave-bus', 'wave-state', 'wave-x', 'wave-u', 'wave-z', 'wave-cursor', 'wave-marker'] as const),
];

export type Palette = Readonly<Record<(typeof NAMES)[number], string>>;

export function currentPalette(): Palette {
  return Object.fromEntries(NAMES.map((name) => [name, themeValue(name)])) as Palette;
}

/** The worst of what a value holds besides 0 and 1: unknown, uninitialised or undriven. */
export function metavalueOf(type: TraceType, value: StoredValue): 'x' | 'u' | 'z' | undefined {
  const letters = type.kind === 'logic' ? LOGIC_CHARACTERS[value as number] : type.kind === 'vector' ? value : 0;
  if (typeof letters === 'number' || letters === '0' || letters === '1') return undefined;
  return /[XW-]/.test(letters) ? 'x' : letters.includes('U') ? 'u' : letters.includes('Z') ? 'z' : undefined;
}
