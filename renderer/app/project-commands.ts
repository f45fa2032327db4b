/** Opening, making and moving whole projects. */
import type { ProjectInfo, RecentProject } from '../../main/api/model.ts';
import { call } from '../host/api.svelte.ts';
import { base64Of, blobOfBase64, download, pickFile } from '../host/transfer.ts';
import type { Session } from '../session/session.svelte.ts';
import { overlays } from '../widgets/overlays.svelte.ts';
import { app } from './app.svelte.ts';

const MAX_ARCHIVE_MEGABYTES = 64;

interface FolderQuestion {
  readonly title: string;
  readonly text: string;
  readonly verb: string;
  readonly suggestion?: string;
}

/** In a browser the folder is typed, because the API lists nothing outside the opened projects. */
async function askForFolder(question: FolderQuestion, open: (folder: string) => Promise<ProjectInfo>): Promise<void> {
  const { title, text, verb, suggestion = '' } = question;
  if (app.state?.nativeDialogs) {
    const folder = await call('app.chooseFolder', { title });
    if (folder) await app.enter(open(folder));
    return;
  }
  const field = { label: 'Folder', value: `${app.state?.homeFolder}/${suggestion}` };
  overlays.ask({ title, text, field, answers: [{ label: verb, run: (folder) => app.enter(open(folder)) }] });
}

export function openFolder(): Promise<void> {
  const text = 'Any folder with sources is a project. Opening it changes nothing.';
  return askForFolder({ title: 'Open a folder', text, verb: 'Open' }, (folder) => call('project.open', { folder }));
}

export function createProject(): Promise<void> {
  const question = { title: 'New project', text: 'The folder is made if it does not exist.', verb: 'Create' };
  return askForFolder({ ...question, suggestion: 'my-design' }, (folder) => call('project.create', { folder }));
}

export async function importProject(): Promise<void> {
  const file = await pickFile('.zip');
  if (!file) return;
  if (file.size > MAX_ARCHIVE_MEGABYTES * 2 ** 20) {
    return overlays.notify(`${file.name} is larger than the limit of ${MAX_ARCHIVE_MEGABYTES} MiB.`, true);
  }
  const archive = await base64Of(file);
  const question = { title: `Import ${file.name}`, text: 'It is unpacked into a new or empty folder.', verb: 'Import' };
  const suggestion = file.name.replace(/\.zip$/i, '');
  await askForFolder({ ...question, suggestion }, (folder) => call('project.import', { folder, archive }));
}

export async function exportProject(session: Session): Promise<void> {
  if (!(await session.saveAll())) return;
  await session.flush();
  download(`${session.info.name}.zip`, blobOfBase64(await call('project.export', { project: session.id })));
}

export async function openRecent({ folder }: RecentProject): Promise<void> {
  await app.enter(call('project.open', { folder }));
}

/** The first time, the example is also run. */
export async function openExample(example: string): Promise<void> {
  const session = await app.enter(call('project.openExample', { example }));
  if (session.history.runs.length === 0) await session.run();
}

export function forgetProject({ id, name }: RecentProject): void {
  overlays.ask({
    title: `Forget ${name}?`,
    text: 'Its run history, waveforms, layout and unsaved text are deleted. The files in its folder stay.',
    answers: [{ label: 'Forget', run: () => call('project.forget', { project: id }).then(() => app.refresh()) }],
  });
}
