/** How a project's window was left. Values are written shortly after they change. */
import { call } from '../host/api.svelte.ts';
import { Postponed } from '../host/pacing.ts';

const DELAY_MILLISECONDS = 200;

export class SavedViews {
  private readonly project: number;
  private readonly texts: Map<string, string>;
  private readonly changed = new Set<string>();
  private readonly saving = new Postponed(DELAY_MILLISECONDS, () => this.write());

  constructor(project: number, values: Readonly<Record<string, unknown>>) {
    this.project = project;
    this.texts = new Map(Object.entries(values).map(([key, value]) => [key, JSON.stringify(value)]));
  }

  get(key: string): unknown {
    return JSON.parse(this.texts.get(key) ?? 'null');
  }

  set(key: string, value: unknown): void {
    const text = JSON.stringify(value ?? null);
    if (text === this.texts.get(key)) return;
    this.texts.set(key, text);
    this.changed.add(key);
    this.saving.request();
  }

  flush(): Promise<void> {
    return this.saving.flush();
  }

  private async write(): Promise<void> {
    const { project } = this;
    const keys = [...this.changed];
    this.changed.clear();
    await Promise.all(
      keys.map((key) => call('project.saveView', { project, key, value: JSON.parse(this.texts.get(key)!) })),
    );
  }
}
