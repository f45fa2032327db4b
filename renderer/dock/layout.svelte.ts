/** Which panels are open, and where. */
import type { AddPanelPositionOptions, DockviewApi, IDockviewPanel, SerializedDockview } from 'dockview';
import type { SavedViews } from '../session/saved-views.ts';
import { baseName } from '../widgets/wording.ts';
import { editedPath, editorId, NO_FILE, VIEW_NAMES, VIEWS, type Region, type ViewName } from './places.ts';

const SAVED_AS = 'dock';
const SAVED_VERSION = 1;
const ROOM_FOR_TWO = 1600;
const DIRECTIONS: Record<Region, 'left' | 'right' | 'below'> = { left: 'left', right: 'right', bottom: 'below' };

export class DockLayout {
  /** The file of the editor that was used last. */
  activeFile = $state<string>();
  /** The panels that are in front in their groups. The others can put off their work. */
  inFront = $state.raw<readonly string[]>([]);
  private readonly views: SavedViews;
  private api: DockviewApi | undefined;

  constructor(views: SavedViews) {
    this.views = views;
  }

  /** Returns whether a saved layout was restored. */
  attach(api: DockviewApi): boolean {
    this.api = api;
    const restored = this.restore(api);
    if (!restored) this.reset();
    this.noteFront();
    this.noteActiveFile();
    api.onDidActivePanelChange(() => this.noteActiveFile());
    api.onDidLayoutChange(() => {
      this.noteFront();
      if (this.api && !api.hasMaximizedGroup())
        this.views.set(SAVED_AS, { version: SAVED_VERSION, layout: api.toJSON() });
    });
    return restored;
  }

  detach(): void {
    this.api = undefined;
  }

  get openFiles(): string[] {
    return (this.api?.panels ?? []).flatMap(({ id }) => editedPath(id) ?? []);
  }

  reset(): void {
    const { api, openFiles, activeFile } = this;
    if (!api) return;
    api.clear();
    api.addPanel({ id: NO_FILE, component: NO_FILE, title: 'Editor' });
    const inRegion = (region: Region): ViewName[] =>
      VIEW_NAMES.filter((name) => VIEWS[name].region === region && !VIEWS[name].onDemand);
    for (const region of ['left', 'right', 'bottom'] as const) {
      inRegion(region)
        .map((name) => this.addView(api, name))[0]
        .api.setActive();
    }
    api.getPanel('waves')?.group.api.setSize({ height: Math.round(api.height * 0.52) });
    api.getPanel('files')?.group.api.setSize({ width: Math.round(Math.max(220, api.width * 0.14)) });
    api.getPanel('log')?.group.api.setSize({ width: Math.round(api.width * 0.31) });
    for (const path of openFiles) this.showFile(path);
    if (activeFile) this.showFile(activeFile);
  }

  showView(name: ViewName, { focus = true } = {}): void {
    const { api } = this;
    if (!api) return;
    const panel = api.getPanel(name) ?? this.addView(api, name);
    if (focus) return this.bringForward(panel);
    // An editor that shares the view's group must stay in front.
    if (panel.group !== api.activeGroup || !editedPath(api.activePanel?.id ?? '')) {
      panel.group.model.openPanel(panel, { skipSetGroupActive: true });
      this.noteFront();
    }
  }

  /** A view that is not open yet goes to the right of another, where the window has room for both. */
  showBeside(name: ViewName, other: ViewName): void {
    const { api } = this;
    const referenceGroup = api?.getPanel(other)?.group;
    if (api && referenceGroup && !api.getPanel(name) && referenceGroup.width >= ROOM_FOR_TWO) {
      const position = { referenceGroup, direction: 'right' } as const;
      const initialWidth = Math.round(referenceGroup.width * 0.36);
      api.addPanel({ id: name, component: name, title: VIEWS[name].title, position, initialWidth, inactive: true });
    }
    this.showView(name, { focus: false });
  }

  showFile(path: string): void {
    const { api } = this;
    if (!api) return;
    const id = editorId(path);
    const placeholder = api.getPanel(NO_FILE);
    const neighbour = placeholder ?? api.getPanel(editorId(this.activeFile ?? ''));
    const position = neighbour && { referenceGroup: neighbour.group };
    const panel = api.getPanel(id) ?? api.addPanel({ id, component: 'editor', title: baseName(path), position });
    placeholder?.api.close();
    this.bringForward(panel);
  }

  closeFile(path: string): void {
    const panel = this.api?.getPanel(editorId(path));
    if (!this.api || !panel) return;
    if (this.openFiles.length === 1) {
      this.api.addPanel({
        id: NO_FILE,
        component: NO_FILE,
        title: 'Editor',
        position: { referenceGroup: panel.group },
      });
    }
    panel.api.close();
    this.noteActiveFile();
  }

  closeView(name: ViewName): void {
    this.api?.getPanel(name)?.api.close();
  }

  toggleMaximised(): void {
    if (this.api?.hasMaximizedGroup()) this.api.exitMaximizedGroup();
    else this.api?.activeGroup?.api.maximize();
  }

  private restore(api: DockviewApi): boolean {
    const saved = this.views.get(SAVED_AS) as { version: number; layout: SerializedDockview } | null;
    if (saved?.version !== SAVED_VERSION) return false;
    try {
      api.fromJSON(saved.layout);
      return true;
    } catch {
      return false;
    }
  }

  private addView(api: DockviewApi, name: ViewName): IDockviewPanel {
    const { title, region } = VIEWS[name];
    const neighbour = api.panels.find(({ id }) => VIEWS[id as ViewName]?.region === region);
    const position: AddPanelPositionOptions = neighbour
      ? { referenceGroup: neighbour.group }
      : { direction: DIRECTIONS[region] };
    return api.addPanel({ id: name, component: name, title, position, inactive: VIEWS[name].onDemand });
  }

  private bringForward(panel: IDockviewPanel): void {
    if (!panel.api.isActive) panel.api.setActive();
    requestAnimationFrame(() => {
      const { element } = panel.view.content;
      if (!panel.api.isActive || element.contains(document.activeElement) || document.querySelector('dialog[open]'))
        return;
      element.querySelector<HTMLElement>('[data-focus], .cm-content, textarea, [data-item]')?.focus();
    });
  }

  private noteFront(): void {
    const inFront = this.api?.groups.flatMap((group) => group.activePanel?.id ?? []) ?? [];
    if (inFront.join('\n') !== this.inFront.join('\n')) this.inFront = inFront;
  }

  private noteActiveFile(): void {
    const { openFiles, activeFile } = this;
    const inFront = this.api?.groups.flatMap((group) => editedPath(group.activePanel?.id ?? '') ?? []) ?? [];
    const lastUsed = openFiles.find((path) => path === activeFile);
    this.activeFile = editedPath(this.api?.activePanel?.id ?? '') ?? lastUsed ?? inFront.at(0) ?? openFiles.at(0);
  }
}
