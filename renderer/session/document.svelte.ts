/** An open file: its text, what is on disk, and the draft that outlives a crash. */
import type { SourceFormat } from '../../engine/core/decode.ts';
import type { Draft, FileContent } from '../../main/api/model.ts';
import { call } from '../host/api.svelte.ts';
import { Postponed } from '../host/pacing.ts';

const DRAFT_MILLISECONDS = 250;

/** This window, as the owner of its drafts. */
export const writer = crypto.randomUUID();

export class OpenDocument {
  readonly path: string;
  text = $state('');
  format: SourceFormat;
  /** The file as it was last seen. */
  disk: FileContent;
  /** The hash of the file that the text was based on. */
  private baseHash = $state<string | null>(null);

  private baseText = $state('');
  /** A place that the editor should show. */
  target = $state.raw<{ line: number; column: number }>();
  caret = $state.raw({ line: 1, column: 1, offset: 0 });

  private readonly project: number;
  private readonly onChange: () => void;
  private readonly drafting = new Postponed(DRAFT_MILLISECONDS, () => this.keepDraft());
  /** Looking at the disk and writing to it take turns, so that a save is never mistaken for someone else's change. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(project: number, path: string, disk: FileContent, draft: Draft | undefined, onChange: () => void) {
    this.project = project;
    this.path = path;
    this.onChange = onChange;
    this.disk = $state.raw(disk);
    this.format = $state.raw(disk.format);
    this.adopt(disk);
    if (draft && draft.text !== disk.text) {
      this.text = draft.text;
      this.baseHash = draft.baseHash;
    }
  }

  get dirty(): boolean {
    return this.text !== this.baseText || this.format.encoding !== this.disk.format.encoding;
  }

  get deleted(): boolean {
    return this.disk.hash === null;
  }

  /** Both the text here and the file have changed. */
  get conflicted(): boolean {
    return !this.deleted && this.disk.hash !== this.baseHash;
  }

  edit(text: string): void {
    this.text = text;
    this.drafting.request();
    this.onChange();
  }

  /** False where the file has changed on disk, unless the user has chosen to overwrite what was seen there. */
  save({ overwrite = false } = {}): Promise<boolean> {
    return this.inTurn(async () => {
      const { project, path, text, format } = this;
      // A full disk under the drafts must not keep the file itself from being saved.
      await this.drafting.flush().catch(() => {});
      const result = await call('file.save', {
        project,
        path,
        text,
        format,
        baseHash: overwrite ? this.disk.hash : this.baseHash,
        writer,
      });
      if (!result.saved) {
        this.disk = await call('file.read', { project, path });
        return false;
      }
      this.disk = { ...this.disk, text, format, hash: result.hash, lossy: false };
      this.baseHash = result.hash;
      this.baseText = text;
      if (this.dirty) this.drafting.request();
      return true;
    });
  }

  /** Follows a change on disk, where that loses nothing. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      const disk = await call('file.read', { project: this.project, path: this.path });
      // The same bytes read differently once the project has named another encoding.
      if (disk.hash === this.disk.hash && (disk.text === this.disk.text || this.dirty)) return;
      const untouched = !this.dirty;
      this.disk = disk.hash === null ? { ...disk, format: this.disk.format } : disk;
      if (disk.hash !== null && (untouched || disk.text === this.text)) this.adopt(disk);
    });
  }

  /** Gives up the unsaved text. */
  async revert(): Promise<void> {
    this.adopt(this.disk);
    this.drafting.cancel();
    this.onChange();
    await this.keepDraft();
  }

  /** The draft is written again even if nothing was typed, since another window may have taken it over. */
  flush(): Promise<void> {
    if (this.dirty) this.drafting.request();
    return this.drafting.flush();
  }

  private adopt(disk: FileContent): void {
    this.text = this.baseText = disk.text;
    this.format = disk.format;
    this.baseHash = disk.hash;
  }

  private keepDraft(): Promise<void> {
    const { project, path, text, baseHash } = this;
    return this.dirty
      ? call('file.keepDraft', { project, path, text, baseHash, writer })
      : call('file.dropDraft', { project, path, writer });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {});
    return result;
  }
}
