/** The fixed views of a project, and where each belongs. */

export type Region = 'left' | 'right' | 'bottom';

export const VIEWS = {
  files: { title: 'Files', region: 'left', keys: 'Alt+1' },
  search: { title: 'Search', region: 'left', keys: 'Ctrl+Shift+F' },
  waves: { title: 'Waveforms', region: 'bottom', keys: 'Alt+3' },
  terminal: { title: 'Terminal', region: 'bottom', keys: 'Alt+4' },
  log: { title: 'Log', region: 'right', keys: 'Alt+5' },
  problems: { title: 'Problems', region: 'right', keys: 'Alt+6' },
  history: { title: 'History', region: 'right', keys: 'Alt+7' },
} as const satisfies Record<string, { title: string; region: Region; keys: string }>;

export type ViewName = keyof typeof VIEWS;

export const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];

/** Holds the editors' place while no file is open. */
export const NO_FILE = 'no-file';

const EDITOR_PREFIX = 'editor:';

export function editorId(path: string): string {
  return EDITOR_PREFIX + path;
}

export function editedPath(panelId: string): string | undefined {
  return panelId.startsWith(EDITOR_PREFIX) ? panelId.slice(EDITOR_PREFIX.length) : undefined;
}
