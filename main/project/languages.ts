/** Source files are recognised by their ending. */

export type Language = 'vhdl' | 'hascol' | 'nml' | 'mmu' | 'template' | 'pipeline' | 'target';

const ENDINGS: Readonly<Record<string, Language>> = {
  '.vhd': 'vhdl',
  '.vhdl': 'vhdl',
  '.vht': 'vhdl',
  '.vho': 'vhdl',
  '.hascol': 'hascol',
  '.nml': 'nml',
  '.mmu': 'mmu',
  '.template': 'template',
  '.pipeline': 'pipeline',
  '.target': 'target',
};

export const SOURCE_ENDINGS = Object.keys(ENDINGS);
export const PROJECT_FILE = 'verstak.json';

export const VHDL_STANDARDS = ['87', '93', '02', '08'] as const;
export type VhdlStandard = (typeof VHDL_STANDARDS)[number];

export const ASSERT_LEVELS = ['note', 'warning', 'error', 'failure', 'none'] as const;

export const LIBRARY_NAME = /^[a-z](_?[a-z0-9])*$/i;

export function languageOf(path: string): Language | undefined {
  return ENDINGS[path.slice(path.lastIndexOf('.')).toLowerCase()];
}

export type WaveFormat = 'vcd' | 'fst';

export function waveFormatOf(path: string): WaveFormat | undefined {
  return /\.(vcd|fst)$/.exec(path.toLowerCase())?.[1] as WaveFormat | undefined;
}
