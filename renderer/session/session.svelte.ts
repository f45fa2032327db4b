/** One open project: everything that its views share. */
import { createContext } from 'svelte';
import type { Analysis, ApiEvent, Draft, Place, ProjectInfo } from '../../main/api/model.ts';
import type { NamedRun } from '../../main/project/settings.ts';
import { Debugger } from '../debug/debugger.svelte.ts';
import { DockLayout } from '../dock/layout.svelte.ts';
import { call, explain, onEvent } from '../host/api.svelte.ts';
import { coalesced, Postponed } from '../host/pacing.ts';
import { Inspection } from '../instant/inspection.svelte.ts';
import { MmuInspector } from '../mmu/inspector.svelte.ts';
import { programRuns } from '../mmu/program-runs.ts';
import { Regression } from '../tests/regression.svelte.ts';
import { Verifications } from '../verify/verifications.svelte.ts';
import { Waves } from '../waves/waves.svelte.ts';
import { overlays } from '../widgets/overlays.svelte.ts';
import { baseName } from '../widgets/wording.ts';
import { writer, type OpenDocument } from './document.svelte.ts';
import { Documents } from './documents.svelte.ts';
import { RunHistory } from './run-history.svelte.ts';
import { SavedViews } from './saved-views.ts';

const ANALYSIS_MILLISECONDS = 300;
const OPEN_ELSEWHERE =
  'This project is also open in another Verstak. Neither will overwrite the other’s changes unasked.';

export class Session {
  readonly id: number;
  readonly views: SavedViews;
  readonly documents: Documents;
  readonly history: RunHistory;
  readonly dock: DockLayout;
  readonly waves: Waves;
  readonly debug: Debugger;
  readonly inspection: Inspection;
  readonly regression: Regression;
  readonly verifications: Verifications;
  readonly mmu: MmuInspector;
  info: ProjectInfo;
  /** Undefined until the first analysis is in. */
  analysis = $state.raw<Analysis>();
  private chosenName: unknown;
  private closed = false;
  private readonly stopListening: () => void;
  private readonly analysing = new Postponed(ANALYSIS_MILLISECONDS, () => this.analyse());

  private constructor(info: ProjectInfo, views: Readonly<Record<string, unknown>>, drafts: readonly Draft[]) {
    this.id = info.id;
    this.info = $state.raw(info);
    this.views = new SavedViews(info.id, views);
    this.chosenName = $state(this.views.get('chosen-run'));
    this.documents = new Documents(info.id, drafts, () => this.analysing.request());
    this.history = new RunHistory(info.id);
    this.dock = new DockLayout(this.views);
    this.waves = new Waves(info.id, this.views);
    this.debug = new Debugger(info.id, this.views, this.history);
    this.inspection = new Inspection(this.waves);
    this.regression = new Regression(info.id, this.views, this.history);
    this.mmu = new MmuInspector(info.id, this.history, this.dock);
    this.verifications = new Verifications(info.id, this.history);
    this.stopListening = onEvent((event) => this.follow(event));
  }

  static async open(info: ProjectInfo): Promise<Session> {
    const project = info.id;
    const [views, drafts] = await Promise.all([
      call('project.views', { project }),
      call('file.drafts', { project, writer }),
    ]);
    const session = new Session(info, views, drafts);
    if (info.isOpenElsewhere) overlays.notify(OPEN_ELSEWHERE);
    await session.history.refresh();
    void session.analyse();
    return session;
  }

  /** The named runs, then a plain run for each test bench that has none. */
  get runChoices(): NamedRun[] {
    const named = this.info.settings.runs;
    const unnamed = (this.analysis?.tops ?? []).filter(
      (top) => !named.some((run) => ('top' in run && run.top === top) || run.name === top),
    );
    return [
      ...named,
      ...unnamed.map((top) => ({ name: top, command: 'sim' as const, top })),
      ...programRuns(this.info),
    ];
  }

  get chosenRun(): NamedRun | undefined {
    return this.runChoices.find(({ name }) => name === this.chosenName) ?? this.runChoices.at(0);
  }

  get activeDocument(): OpenDocument | undefined {
    return this.documents.find(this.dock.activeFile);
  }

  chooseRun(name: string): void {
    this.chosenName = name;
    this.views.set('chosen-run', name);
  }

  async run(settings = this.chosenRun): Promise<void> {
    if (!settings || !(await this.saveAll())) return;
    await this.history.stop();
    await call('run.start', { project: this.id, settings });
    this.showResults();
    if (settings.command === 'run') this.mmu.followRuns();
    if (settings.command === 'gen') this.dock.showView('generator', { focus: false });
    if (settings.command === 'verify') this.dock.showView('verify', { focus: false });
  }

  /** `options` are those of `verstak test`. */
  async test(name: string, options: readonly string[] = []): Promise<void> {
    if (!(await this.saveAll())) return;
    await this.regression.start(name, options);
    this.dock.showView('tests', { focus: false });
  }

  get canDebug(): boolean {
    return this.chosenRun?.command === 'sim';
  }

  async startDebugging(settings = this.chosenRun): Promise<void> {
    if (!settings || !(await this.saveAll())) return;
    await this.history.stop();
    await this.debug.start(settings);
    this.dock.showView('waves', { focus: false });
    this.dock.showView('debug', { focus: false });
  }

  /** Explains the selected signal at the cursor; with none, opens the cursor's instant. */
  inspect(path = this.waves.selectedSignals.at(0)?.path): Promise<void> {
    this.dock.showView('instant', { focus: false });
    return path ? this.inspection.why(path) : this.inspection.openCursor();
  }

  async repeat(run: number): Promise<void> {
    if (!(await this.saveAll())) return;
    await call('run.repeat', { project: this.id, run });
    this.showResults();
  }

  async saveRuns(runs: NamedRun[]): Promise<void> {
    await call('project.saveRuns', { project: this.id, runs });
    await this.refresh();
  }

  /** False where a file could not be saved without the user's word. Its editor then says why. */
  async saveAll(): Promise<boolean> {
    for (const document of this.documents.unsaved) if (!(await this.save(document))) return false;
    return true;
  }

  async save(document: OpenDocument): Promise<boolean> {
    const saved = await document.save();
    if (!saved) {
      this.dock.showFile(document.path);
      overlays.notify(`${document.path} was not saved, because it has changed on disk.`);
    }
    return saved;
  }

  async reveal({ file, line, column }: Place): Promise<void> {
    const inFolder = file.startsWith(`${this.info.folder}/`) ? file.slice(this.info.folder.length + 1) : file;
    if (!this.info.entries.some(({ path }) => path === inFolder)) {
      return overlays.notify(`${file} is not a file of this project.`);
    }
    (await this.documents.open(inFolder)).target = { line, column };
    this.dock.showFile(inFolder);
  }

  closeFile(path: string): void {
    const document = this.documents.find(path);
    if (!document?.dirty) return this.dock.closeFile(path);
    overlays.ask({
      title: `Save the changes to ${baseName(path)}?`,
      answers: [
        { label: 'Discard', run: () => document.revert().then(() => this.dock.closeFile(path)) },
        { label: 'Save', run: async () => (await this.save(document)) && this.dock.closeFile(path) },
      ],
    });
  }

  /** Looks at the folder again. */
  readonly refresh = coalesced(async () => {
    if (this.closed) return;
    this.info = await call('project.info', { project: this.id });
    await Promise.all([this.documents.refresh(), this.history.refresh()]);
    this.analysing.request();
    this.waves.disassembly.askAgain();
  });

  async flush(): Promise<void> {
    await Promise.all([this.views.flush(), this.documents.flush()]);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.stopListening();
    this.analysing.cancel();
    await this.flush();
  }

  private readonly analyse = coalesced(async () => {
    if (this.closed) return;
    this.analysis = await call('project.analyse', { project: this.id, overlays: this.documents.overlays() });
  });

  private showResults(): void {
    this.dock.showView('log', { focus: false });
    this.dock.showView('waves', { focus: false });
  }

  private follow(event: ApiEvent): void {
    if (!('project' in event) || event.project !== this.id) return;
    if (event.type === 'files') void this.refresh();
    else if (event.type === 'refusal') overlays.notify(explain(event.reason));
    else if (event.type === 'test') this.regression.follow(event);
    else this.history.follow(event);
  }
}

export const [useSession, provideSession] = createContext<Session>();
