/** A project's breakpoints, and the run that is under the debugger. */
import type { TracePath } from '../../engine/trace/hierarchy.ts';
import type { Breakpoints, DebugCommand, Pause } from '../../engine/vhdl/index.ts';
import type { RunInfo } from '../../main/api/model.ts';
import type { NamedRun } from '../../main/project/settings.ts';
import { call } from '../host/api.svelte.ts';
import type { RunHistory } from '../session/run-history.svelte.ts';
import type { SavedViews } from '../session/saved-views.ts';
import { pathKey } from '../waves/rows.ts';

const SAVED_AS = 'breakpoints';

export class Debugger {
  breakpoints: Breakpoints;
  private readonly project: number;
  private readonly views: SavedViews;
  private readonly history: RunHistory;

  constructor(project: number, views: SavedViews, history: RunHistory) {
    this.project = project;
    this.views = views;
    this.history = history;
    this.breakpoints = $state.raw((views.get(SAVED_AS) as Breakpoints | null) ?? { lines: [], signals: [] });
  }

  get run(): RunInfo | undefined {
    return this.history.running.find(({ debugging }) => debugging);
  }

  get pause(): Pause | undefined {
    return this.run?.pause;
  }

  async start(settings: NamedRun): Promise<void> {
    await call('debug.start', { project: this.project, settings, breakpoints: this.breakpoints });
  }

  async send(command: DebugCommand): Promise<void> {
    if (this.run) await call('debug.command', { project: this.project, run: this.run.id, command });
  }

  linesIn(path: string): number[] {
    return this.breakpoints.lines.filter(({ file }) => file === path).map(({ line }) => line);
  }

  setLines(file: string, lines: readonly number[]): void {
    const wanted = [...lines].sort((a, b) => a - b).filter((line, index, all) => line !== all[index - 1]);
    if (wanted.join() === this.linesIn(file).join()) return;
    const others = this.breakpoints.lines.filter((each) => each.file !== file);
    this.change({ lines: [...others, ...wanted.map((line) => ({ file, line }))] });
  }

  toggleLine(file: string, line: number): void {
    const lines = this.linesIn(file);
    this.setLines(file, lines.includes(line) ? lines.filter((each) => each !== line) : [...lines, line]);
  }

  /** Replaces the condition on a signal; with none, removes it. */
  setCondition(path: TracePath, condition?: Breakpoints['signals'][number]): void {
    const others = this.breakpoints.signals.filter((each) => pathKey(each.path) !== pathKey(path));
    this.change({ signals: condition ? [...others, condition] : others });
  }

  private change(part: Partial<Breakpoints>): void {
    this.breakpoints = { ...this.breakpoints, ...part };
    this.views.set(SAVED_AS, this.breakpoints);
    void this.send({ type: 'breakpoints', breakpoints: this.breakpoints });
  }
}
