import { watch, type FSWatcher } from 'node:fs';

/** The system allows only so many watches. Past this, the window still looks again whenever it gains the focus. */
const MOST_WATCHED = 500;
const QUIET_MILLISECONDS = 150;

/** Watches the folders that a project shows, and so not `.git` or `node_modules`. Bursts of changes count as one. */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly onChange: () => void;
  private timer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  watchOnly(folders: readonly string[]): void {
    // A folder that was deleted and made again needs a new watch, so all are renewed.
    const old = [...this.watchers.values()];
    this.watchers.clear();
    for (const folder of folders.slice(0, MOST_WATCHED)) {
      try {
        const watcher = watch(folder, () => this.noteChange());
        this.watchers.set(
          folder,
          watcher.on('error', () => watcher.close()),
        );
      } catch {
        // The folder is gone, or cannot be watched.
      }
    }
    for (const watcher of old) watcher.close();
  }

  close(): void {
    clearTimeout(this.timer);
    this.watchOnly([]);
  }

  private noteChange(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.onChange();
    }, QUIET_MILLISECONDS);
  }
}
