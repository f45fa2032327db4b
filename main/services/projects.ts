/** The projects that are open. Every file that the API touches is reached through one of them. */
import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { ApiEvent, ProjectEntry, ProjectInfo, RecentProject } from '../api/model.ts';
import { isFolder, walkFolder } from '../files/disk.ts';
import { confinedWorkspace, portablePath, type Workspace } from '../files/workspace.ts';
import { languageOf, PROJECT_FILE, waveFormatOf } from '../project/languages.ts';
import { defaultSettings, readProjectFile, writeProjectFile } from '../project/project-file.ts';
import { projectSchema, type NamedRun } from '../project/settings.ts';
import { attempt, Refusal } from '../refusal.ts';
import type { ProjectStore } from '../store/project-store.ts';
import { FolderWatcher } from './folder-watcher.ts';

interface OpenProject {
  readonly workspace: Workspace;
  readonly watcher: FolderWatcher;
}

/** A folder as typed in the window, where there is no current folder to be relative to. */
export function typedFolder(text: string): string {
  const folder = /^~(?=$|[\\/])/.test(text) ? join(homedir(), text.slice(1)) : text;
  if (!isAbsolute(folder)) throw new Refusal('relative-folder', `give the full path of the folder, not "${text}"`);
  return folder;
}

function describeFolder(workspace: Workspace): Omit<ProjectInfo, 'id'> {
  const { folder } = workspace;
  const fallback = defaultSettings(folder);
  let entries: ProjectEntry[] = [];
  try {
    entries = walkFolder(folder).map(({ path, isFolder }) => ({
      path: portablePath(folder, path),
      isFolder,
      ...(!isFolder && { language: languageOf(path), holdsWaves: waveFormatOf(path) !== undefined }),
    }));
    const settings = readProjectFile(workspace);
    return { folder, name: settings.name ?? fallback.name!, settings, entries };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { folder, name: fallback.name!, settings: fallback, entries, problem: error.diagnostic };
  }
}

export class Projects {
  private readonly store: ProjectStore;
  private readonly emit: (event: ApiEvent) => void;
  private readonly opened = new Map<number, OpenProject>();

  constructor(store: ProjectStore, emit: (event: ApiEvent) => void) {
    this.store = store;
    this.emit = emit;
  }

  recent(): RecentProject[] {
    return this.store.list().map((row) => ({ ...row, missing: !isFolder(row.folder) }));
  }

  /** Opening reads the folder, and neither writes nor runs anything in it. */
  open(given: string): ProjectInfo {
    const folder = attempt(`open ${given}`, () => realpathSync(given));
    if (!isFolder(folder)) throw new Refusal('not-a-folder', `${given} is not a folder`);
    const workspace = confinedWorkspace(folder);
    const described = describeFolder(workspace);
    if (described.problem && described.entries.length === 0) throw Refusal.of(described.problem);
    const id = this.store.remember(folder, described.name);
    if (!this.opened.has(id)) {
      this.opened.set(id, { workspace, watcher: new FolderWatcher(() => this.emit({ type: 'files', project: id })) });
    }
    return this.watched({ id, ...described, isOpenElsewhere: this.store.visit(id) });
  }

  create(folder: string): ProjectInfo {
    attempt(`create ${folder}`, () => mkdirSync(folder, { recursive: true }));
    if (!existsSync(join(folder, PROJECT_FILE))) writeProjectFile(confinedWorkspace(folder), defaultSettings(folder));
    return this.open(folder);
  }

  workspace(project: number): Workspace {
    const open = this.opened.get(project);
    if (!open) throw new Refusal('project-closed', 'this project is not open');
    return open.workspace;
  }

  info(project: number): ProjectInfo {
    return this.watched({ id: project, ...describeFolder(this.workspace(project)) });
  }

  /** Fails, and changes nothing, while the project file has an error. */
  saveRuns(project: number, runs: NamedRun[]): void {
    const workspace = this.workspace(project);
    const parsed = projectSchema.safeParse({ ...readProjectFile(workspace), runs });
    if (!parsed.success) throw new Refusal('project-field', parsed.error.issues[0].message);
    writeProjectFile(workspace, parsed.data);
  }

  close(project: number): void {
    this.opened.get(project)?.watcher.close();
    this.opened.delete(project);
  }

  closeAll(): void {
    for (const project of this.opened.keys()) this.close(project);
  }

  private watched(info: ProjectInfo): ProjectInfo {
    const below = info.entries.filter((entry) => entry.isFolder).map(({ path }) => join(info.folder, path));
    this.opened.get(info.id)?.watcher.watchOnly([info.folder, ...below]);
    return info;
  }
}
