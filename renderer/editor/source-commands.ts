/** What can be asked about the source in an editor. */
import type { Request } from '../../main/api/contract.ts';
import { call } from '../host/api.svelte.ts';
import Picker from '../palette/Picker.svelte';
import type { OpenDocument } from '../session/document.svelte.ts';
import type { Session } from '../session/session.svelte.ts';
import { overlays } from '../widgets/overlays.svelte.ts';
import { parentPath } from '../widgets/wording.ts';

/** The document's own text always goes along, since offsets count its line ends as the editor does. */
export function sourceRequest(
  session: Session,
  { path, text, caret }: OpenDocument,
  offset = caret.offset,
): Request<'source.lookUp'> {
  const others = session.documents.overlays().filter((overlay) => overlay.path !== path);
  return { project: session.id, overlays: [{ path, text }, ...others], path, offset };
}

export async function goToDefinition(session: Session, document: OpenDocument, offset?: number): Promise<void> {
  const definitions = await call('source.lookUp', sourceRequest(session, document, offset));
  const own = definitions.filter(({ inProject }) => inProject);
  if (own.length === 1) return session.reveal(own[0].place);
  if (own.length === 0) {
    const [standard] = definitions;
    return overlays.notify(
      standard
        ? `${standard.name} is declared in the standard library, in ${standard.place.file}.`
        : 'No declaration was found for this name.',
    );
  }
  const choices = own.map(({ text, place }) => ({
    label: text.replace(/\s+/g, ' '),
    detail: `${place.file}:${place.line}`,
    run: () => session.reveal(place),
  }));
  overlays.showDialog(Picker, { placeholder: 'Choose a declaration', choicesFor: () => choices });
}

export async function showOutline(session: Session, document: OpenDocument): Promise<void> {
  const items = await call('source.outline', sourceRequest(session, document));
  if (items.length === 0) return overlays.notify('This file has no unit that is free of syntax errors.');
  const choices = items.map(({ name, kind, depth, place }) => ({
    label: name || `line ${place.line}`,
    detail: kind,
    depth,
    run: () => session.reveal(place),
  }));
  overlays.showDialog(Picker, { placeholder: 'Go to a declaration in this file', choicesFor: () => choices });
}

export async function createBench(session: Session, document: OpenDocument): Promise<void> {
  const { name, text } = await call('source.bench', sourceRequest(session, document));
  async function create(path: string): Promise<void> {
    await call('file.create', { project: session.id, path, text });
    await session.refresh();
    session.chooseRun(name.toLowerCase());
    session.dock.showFile(path);
  }
  const value = [parentPath(document.path), `${name}.vhd`].filter(Boolean).join('/');
  overlays.ask({
    title: 'New test bench',
    field: { label: 'File', value },
    answers: [{ label: 'Create', run: create }],
  });
}
