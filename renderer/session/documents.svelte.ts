/** The files that are open in a project's editors. */
import { SvelteMap } from 'svelte/reactivity';
import type { Draft } from '../../main/api/model.ts';
import { call } from '../host/api.svelte.ts';
import { OpenDocument } from './document.svelte.ts';

export class Documents {
  private readonly project: number;
  private readonly onChange: () => void;
  private readonly loaded = new SvelteMap<string, OpenDocument>();
  /** Unsaved text from last time, until its file is opened. */
  private drafts: readonly Draft[];

  constructor(project: number, drafts: readonly Draft[], onChange: () => void) {
    this.project = project;
    this.drafts = drafts;
    this.onChange = onChange;
  }

  get all(): OpenDocument[] {
    return [...this.loaded.values()];
  }

  get unsaved(): OpenDocument[] {
    return this.all.filter((document) => document.dirty);
  }

  get recoveredPaths(): string[] {
    return this.drafts.map(({ path }) => path);
  }

  /** Unsaved text, for the host to use in the place of what is on disk. */
  overlays(): { path: string; text: string }[] {
    return this.unsaved.map(({ path, text }) => ({ path, text }));
  }

  find(path: string | undefined): OpenDocument | undefined {
    return path === undefined ? undefined : this.loaded.get(path);
  }

  async open(path: string): Promise<OpenDocument> {
    if (!this.loaded.has(path)) {
      const disk = await call('file.read', { project: this.project, path });
      // Someone else may have opened it meanwhile.
      if (!this.loaded.has(path)) {
        const draft = this.drafts.find((each) => each.path === path);
        this.drafts = this.drafts.filter((each) => each !== draft);
        this.loaded.set(path, new OpenDocument(this.project, path, disk, draft, this.onChange));
        if (draft) this.onChange();
      }
    }
    return this.loaded.get(path)!;
  }

  /** A document with unsaved text stays. */
  release(path: string): void {
    if (!this.loaded.get(path)?.dirty) this.loaded.delete(path);
  }

  async refresh(): Promise<void> {
    await Promise.allSettled(this.all.map((document) => document.refresh()));
  }

  async flush(): Promise<void> {
    await Promise.all(this.all.map((document) => document.flush()));
  }
}
