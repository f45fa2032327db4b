/** The fixed views of a project, and where each belongs. */

export type Region = 'left' | 'right' | 'bottom';

interface View {
  readonly title: string;
  readonly region: Region;
  readonly keys?: string;
  /** It is not in the first layout, and its tab can be closed. */
  readonly onDemand?: boolean;
}

const TABLE = {
  files: { title: 'Files', region: 'left', keys: 'Alt+1' },
  search: { title: 'Search', region: 'left', keys: 'Ctrl+Shift+F' },
  waves: { title: 'Waveforms', region: 'bottom', keys: 'Alt+3' },
  graph: { title: 'RTL graph', region: 'bottom' },
  pipelines: { title: 'Pipelines', region: 'bottom', onDemand: true },
  specification: { title: 'Specification', region: 'bottom', onDemand: true },
  generator: { title: 'Generator', region: 'bottom', onDemand: true },
  mmu: { title: 'MMU inspector', region: 'bottom', onDemand: true },
  tests: { title: 'Tests', region: 'bottom', keys: 'Alt+8' },
  terminal: { title: 'Terminal', region: 'bottom', keys: 'Alt+4' },
  log: { title: 'Log', region: 'right', keys: 'Alt+5' },
  problems: { title: 'Problems', region: 'right', keys: 'Alt+6' },
  history: { title: 'History', region: 'right', keys: 'Alt+7' },
  verify: { title: 'Verify', region: 'right', onDemand: true },
  machines: { title: 'State machines', region: 'right', onDemand: true },
  debug: { title: 'Debugger', region: 'right', onDemand: true },
  instant: { title: 'Deltas', region: 'right', onDemand: true },
} satisfies Record<string, View>;

export type ViewName = keyof typeof TABLE;

export const VIEWS: Record<ViewName, View> = TABLE;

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
