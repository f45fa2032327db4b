<script lang="ts">
  import 'dockview/dist/styles/dockview.css';
  import './dock.css';
  import { createDockview } from 'dockview';
  import { getAllContexts, mount, unmount, untrack, type Component } from 'svelte';
  import DebugPanel from '../debug/DebugPanel.svelte';
  import EditorPanel from '../editor/EditorPanel.svelte';
  import NoFile from '../editor/NoFile.svelte';
  import FilesPanel from '../files/FilesPanel.svelte';
  import GeneratorPanel from '../generator/GeneratorPanel.svelte';
  import GraphPanel from '../graph/GraphPanel.svelte';
  import HistoryPanel from '../history/HistoryPanel.svelte';
  import InstantPanel from '../instant/InstantPanel.svelte';
  import LogPanel from '../log/LogPanel.svelte';
  import MmuPanel from '../mmu/MmuPanel.svelte';
  import MachinePanel from '../machines/MachinePanel.svelte';
  import PipelinePanel from '../pipeline/PipelinePanel.svelte';
  import ProblemsPanel from '../problems/ProblemsPanel.svelte';
  import SearchPanel from '../search/SearchPanel.svelte';
  import { useSession } from '../session/session.svelte.ts';
  import SpecificationPanel from '../specification/SpecificationPanel.svelte';
  import TerminalPanel from '../terminal/TerminalPanel.svelte';
  import TestsPanel from '../tests/TestsPanel.svelte';
  import VerifyPanel from '../verify/VerifyPanel.svelte';
  import WavesPanel from '../waves/WavesPanel.svelte';
  import GroupButtons from './GroupButtons.svelte';
  import { editedPath, NO_FILE, type ViewName } from './places.ts';
  import Tab from './Tab.svelte';

  const PANELS: Record<ViewName | typeof NO_FILE, Component> = {
    files: FilesPanel,
    search: SearchPanel,
    waves: WavesPanel,
    graph: GraphPanel,
    pipelines: PipelinePanel,
    machines: MachinePanel,
    specification: SpecificationPanel,
    generator: GeneratorPanel,
    mmu: MmuPanel,
    tests: TestsPanel,
    terminal: TerminalPanel,
    log: LogPanel,
    problems: ProblemsPanel,
    history: HistoryPanel,
    verify: VerifyPanel,
    debug: DebugPanel,
    instant: InstantPanel,
    [NO_FILE]: NoFile,
  };

  const session = useSession();
  const context = getAllContexts();

  /** A Svelte component as one of the parts that the dock creates and disposes of. */
  function part<Parameters, Props extends Record<string, unknown>>(
    component: Component<Props>,
    propsOf: (parameters: Parameters) => Props,
  ): { element: HTMLElement; init(parameters: Parameters): void; dispose(): void } {
    const element = Object.assign(document.createElement('div'), { className: 'dock-part' });
    let mounted: Record<string, unknown> | undefined;
    return {
      element,
      init: (parameters) => (mounted = mount(component, { target: element, props: propsOf(parameters), context })),
      dispose: () => mounted && void unmount(mounted),
    };
  }

  function firstFile(): string | undefined {
    const sources = session.info.entries.filter(({ language }) => language).map(({ path }) => path);
    return sources.at(0);
  }

  function createDock(element: HTMLElement): () => void {
    const api = createDockview(element, {
      theme: { name: 'verstak', className: 'dock-theme', dndPanelOverlay: 'group', dndTabIndicator: 'line' },
      defaultRenderer: 'always',
      disableFloatingGroups: true,
      defaultTabComponent: 'tab',
      createComponent({ id, name }) {
        const path = editedPath(id);
        return path ? part(EditorPanel, () => ({ path })) : part(PANELS[name as ViewName], () => ({}));
      },
      createTabComponent: () => part(Tab, ({ api, title }) => ({ id: api.id, title })),
      createRightHeaderActionComponent: () =>
        part(GroupButtons, ({ api, containerApi }) => ({ group: api, dock: containerApi })),
    });
    api.layout(element.clientWidth, element.clientHeight);
    const restored = session.dock.attach(api);
    for (const path of session.documents.recoveredPaths) {
      if (!session.dock.openFiles.includes(path)) session.dock.showFile(path);
    }
    const first = firstFile();
    if (!restored && first && session.dock.openFiles.length === 0) session.dock.showFile(first);
    return () => {
      session.dock.detach();
      api.dispose();
    };
  }
</script>

<main {@attach (element) => untrack(() => createDock(element))}></main>

<style>
  main {
    flex: 1;
    min-height: 0;
    isolation: isolate;
  }
</style>
