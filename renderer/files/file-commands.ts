/** Making, renaming and deleting the files of a project. */
import type { ProjectEntry } from '../../main/api/model.ts';
import { call } from '../host/api.svelte.ts';
import type { Session } from '../session/session.svelte.ts';
import { overlays } from '../widgets/overlays.svelte.ts';

export async function openEntry(session: Session, { path, holdsWaves }: ProjectEntry): Promise<void> {
  if (!holdsWaves) return session.dock.showFile(path);
  await call('run.showWaves', { project: session.id, path });
  session.dock.showView('waves');
}

export function createFile(session: Session, folder: string): void {
  async function create(path: string): Promise<void> {
    await call('file.create', { project: session.id, path, text: '' });
    await session.refresh();
    session.dock.showFile(path);
  }
  overlays.ask({
    title: 'New file',
    text: 'The ending gives the language: .vhd, .hascol, .nml or .mmu. Folders in the name are made as needed.',
    field: { label: 'Name', value: folder && `${folder}/` },
    answers: [{ label: 'Create', run: create }],
  });
}

export function renameEntry(session: Session, path: string): void {
  async function rename(to: string): Promise<void> {
    if (to === path) return;
    const moved = session.documents.all.filter((each) => each.path === path || each.path.startsWith(`${path}/`));
    for (const document of moved) if (document.dirty && !(await session.save(document))) return;
    await call('file.rename', { project: session.id, path, to });
    for (const document of moved) {
      session.dock.showFile(to + document.path.slice(path.length));
      session.dock.closeFile(document.path);
    }
    await session.refresh();
  }
  overlays.ask({
    title: `Rename ${path}`,
    field: { label: 'New name', value: path },
    answers: [{ label: 'Rename', run: rename }],
  });
}

export function deleteEntry(session: Session, path: string): void {
  async function remove(): Promise<void> {
    await call('file.delete', { project: session.id, path });
    await session.documents.find(path)?.revert();
    session.dock.closeFile(path);
    await session.refresh();
  }
  overlays.ask({
    title: `Delete ${path}?`,
    text: 'This cannot be undone.',
    answers: [{ label: 'Delete', run: remove }],
  });
}
