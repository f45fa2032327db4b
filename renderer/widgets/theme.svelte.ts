/** Whether the window is light or dark. */
import { MediaQuery } from 'svelte/reactivity';
import type { Theme } from '../../main/api/model.ts';

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

export const theme = $state({ choice: 'system' as Theme });

export function isDark(): boolean {
  return theme.choice === 'system' ? systemIsDark.current : theme.choice === 'dark';
}

export function applyTheme(): void {
  const name = isDark() ? 'dark' : 'light';
  const { dataset } = document.documentElement;
  if (dataset.theme !== name) dataset.theme = name;
}

/** A custom property of the theme, for what is drawn without CSS. An effect that reads one follows the theme. */
export function themeValue(name: string): string {
  applyTheme();
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
