/** What the user can ask for by name. The palette, the menus and the keyboard all read this table. */
import type { Step } from '../../engine/vhdl/index.ts';
import { driveEntity } from '../debug/debug-commands.ts';
import { VIEW_NAMES, VIEWS } from '../dock/places.ts';
import { createBench, goToDefinition, showOutline } from '../editor/source-commands.ts';
import { createFile, openEntry } from '../files/file-commands.ts';
import RunDialog from '../history/RunDialog.svelte';
import type { Choice } from '../palette/choices.ts';
import Picker from '../palette/Picker.svelte';
import type { OpenDocument } from '../session/document.svelte.ts';
import type { Session } from '../session/session.svelte.ts';
import { exportImage } from '../waves/export-image.ts';
import { overlays, type MenuEntry } from '../widgets/overlays.svelte.ts';
import { baseName, parentPath } from '../widgets/wording.ts';
import { app } from './app.svelte.ts';
import { createProject, exportProject, importProject, openFolder } from './project-commands.ts';

export const MENUS = ['File', 'Source', 'View', 'Run', 'Debug'] as const;

export interface Action {
  readonly label: string;
  readonly menu: (typeof MENUS)[number];
  readonly keys?: string;
  /** A line goes above it in the menu. */
  readonly startsSection?: boolean;
  /** What it would do now; nothing where it does not apply. */
  prepare(): (() => unknown) | undefined;
}

function always(run: () => unknown): Action['prepare'] {
  return () => run;
}

function inProject(run: (session: Session) => unknown, applies?: (session: Session) => unknown): Action['prepare'] {
  return () => {
    const { session } = app;
    return session && (!applies || applies(session)) ? () => run(session) : undefined;
  };
}

export function editRun(session: Session, isNew: boolean): void {
  const run = isNew ? undefined : session.chosenRun;
  if (run && !('top' in run)) session.dock.showFile('verstak.json');
  else overlays.showDialog(RunDialog, { session, run });
}

function inSource(run: (session: Session, document: OpenDocument) => unknown): Action['prepare'] {
  return inProject(
    (session) => run(session, session.activeDocument!),
    (session) => session.activeDocument?.disk.language === 'vhdl',
  );
}

function paletteChoices(query: string): Choice[] {
  const { session } = app;
  if (session && !query.startsWith('>')) {
    const files = session.info.entries.filter(({ isFolder }) => !isFolder);
    return files.map((entry) => ({
      label: baseName(entry.path),
      detail: parentPath(entry.path),
      run: () => openEntry(session, entry),
    }));
  }
  return ACTIONS.flatMap(({ label, keys, prepare }) => {
    const run = prepare();
    return run ? { label, detail: keys, run } : [];
  });
}

export function showPalette(start: string): void {
  overlays.showDialog(Picker, {
    start,
    placeholder: 'Type the name of a file, or > for commands',
    choicesFor: paletteChoices,
  });
}

const hasDocument = (session: Session): unknown => session.activeDocument;
const hasRun = (session: Session): unknown => session.chosenRun;

function stepping(step: Step): Action['prepare'] {
  return inProject(
    ({ debug }) => debug.send({ type: 'resume', step }),
    ({ debug }) => debug.pause,
  );
}

function debugOrContinue(session: Session): Promise<void> {
  const { debug } = session;
  return debug.run ? debug.send({ type: debug.pause ? 'resume' : 'pause' }) : session.startDebugging();
}

export const ACTIONS: readonly Action[] = [
  { menu: 'File', label: 'New file…', keys: 'Alt+N', prepare: inProject((session) => createFile(session, '')) },
  { menu: 'File', label: 'Go to file…', keys: 'Ctrl+P', prepare: inProject(() => showPalette('')) },
  {
    menu: 'File',
    label: 'Save',
    keys: 'Ctrl+S',
    prepare: inProject((session) => session.save(session.activeDocument!), hasDocument),
  },
  { menu: 'File', label: 'Save all', keys: 'Ctrl+Shift+S', prepare: inProject((session) => session.saveAll()) },
  {
    menu: 'File',
    label: 'Close file',
    keys: 'Alt+W',
    prepare: inProject(
      (session) => session.closeFile(session.dock.activeFile!),
      (session) => session.dock.activeFile,
    ),
  },
  { menu: 'File', label: 'Open folder…', keys: 'Ctrl+O', startsSection: true, prepare: always(openFolder) },
  { menu: 'File', label: 'New project…', prepare: always(createProject) },
  { menu: 'File', label: 'Import project…', prepare: always(importProject) },
  { menu: 'File', label: 'Export project', prepare: inProject(exportProject) },
  { menu: 'File', label: 'Close project', startsSection: true, prepare: inProject(() => app.closeProject()) },

  { menu: 'Source', label: 'Go to definition', keys: 'F12', prepare: inSource(goToDefinition) },
  { menu: 'Source', label: 'Outline…', keys: 'Ctrl+Shift+O', prepare: inSource(showOutline) },
  { menu: 'Source', label: 'New test bench for this entity…', prepare: inSource(createBench) },

  { menu: 'View', label: 'Command palette…', keys: 'F1', prepare: always(() => showPalette('>')) },
  {
    menu: 'View',
    label: 'Show editor',
    keys: 'Alt+2',
    startsSection: true,
    prepare: inProject(({ dock }) => dock.showFile(dock.activeFile!), hasDocument),
  },
  ...VIEW_NAMES.map((name): Action => ({
    menu: 'View',
    label: `Show ${VIEWS[name].title.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())}`,
    keys: VIEWS[name].keys,
    prepare: inProject(({ dock }) => dock.showView(name)),
  })),
  {
    menu: 'View',
    label: 'Maximise or restore panel',
    keys: 'Alt+M',
    startsSection: true,
    prepare: inProject(({ dock }) => dock.toggleMaximised()),
  },
  { menu: 'View', label: 'Reset layout', prepare: inProject(({ dock }) => dock.reset()) },
  { menu: 'View', label: 'Light theme', startsSection: true, prepare: always(() => app.setTheme('light')) },
  { menu: 'View', label: 'Dark theme', prepare: always(() => app.setTheme('dark')) },
  { menu: 'View', label: 'System theme', prepare: always(() => app.setTheme('system')) },

  { menu: 'Run', label: 'Run', keys: 'F5', prepare: inProject((session) => session.run(), hasRun) },
  {
    menu: 'Run',
    label: 'Stop',
    keys: 'Shift+F5',
    prepare: inProject(
      ({ history }) => history.stop(),
      ({ history }) => history.running.length,
    ),
  },
  {
    menu: 'Run',
    label: 'Run all tests',
    keys: 'Ctrl+F5',
    prepare: inProject(
      (session) => session.test('All tests'),
      ({ regression }) => !regression.isRunning,
    ),
  },
  {
    menu: 'Run',
    label: 'Edit run…',
    startsSection: true,
    prepare: inProject((session) => editRun(session, false), hasRun),
  },
  { menu: 'Run', label: 'New run…', prepare: inProject((session) => editRun(session, true)) },
  {
    menu: 'Run',
    label: 'Export waveforms as an image',
    startsSection: true,
    prepare: inProject(
      ({ waves }) => exportImage(waves),
      ({ history }) => history.traced,
    ),
  },

  {
    menu: 'Debug',
    label: 'Debug, pause or continue',
    keys: 'F6',
    prepare: inProject(debugOrContinue, (session) => session.debug.run ?? session.canDebug),
  },
  { menu: 'Debug', label: 'Drive this entity by hand', prepare: inSource(driveEntity) },
  { menu: 'Debug', label: 'Step a statement', keys: 'F10', startsSection: true, prepare: stepping('statement') },
  { menu: 'Debug', label: 'Step a delta cycle', keys: 'F11', prepare: stepping('delta') },
  { menu: 'Debug', label: 'Step a time point', keys: 'Shift+F11', prepare: stepping('instant') },
  {
    menu: 'Debug',
    label: 'Toggle breakpoint',
    keys: 'F9',
    startsSection: true,
    prepare: inSource(({ debug }, { path, caret }) => debug.toggleLine(path, caret.line)),
  },
];

export function menuEntries(menu: Action['menu']): MenuEntry[] {
  return ACTIONS.filter((action) => action.menu === menu).flatMap(({ label, keys, startsSection, prepare }) => {
    const run = prepare();
    const entry = { label, keys, disabled: !run, run: () => run?.() };
    return startsSection ? ['separator' as const, entry] : [entry];
  });
}

/** By the key's place and not its letter, so that the keys work under a Cyrillic layout too. */
function keysOf({ ctrlKey, metaKey, altKey, shiftKey, code }: KeyboardEvent): string {
  const parts = [
    (ctrlKey || metaKey) && 'Ctrl',
    altKey && 'Alt',
    shiftKey && 'Shift',
    code.replace(/^(Key|Digit)/, ''),
  ];
  return parts.filter(Boolean).join('+').replace('Ctrl+Shift+P', 'F1');
}

export function handleKey(event: KeyboardEvent): void {
  const action = ACTIONS.find(({ keys }) => keys === keysOf(event));
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  if (!overlays.question && !overlays.dialog) void action.prepare()?.();
}
