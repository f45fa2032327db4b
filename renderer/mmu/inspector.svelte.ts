/** What the MMU inspector shows. Other views open it with `session.mmu.open`. */
import type { AccessPicture, RunOverview, RunPlace } from '../../engine/isa/index.ts';
import type { Request } from '../../main/api/contract.ts';
import type { InspectedSubject } from '../../main/api/processor-api.ts';
import type { DockLayout } from '../dock/layout.svelte.ts';
import { call, explain } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';
import type { RunHistory } from '../session/run-history.svelte.ts';
import { overlays } from '../widgets/overlays.svelte.ts';

export type Wanted = Request<'processor.nextAccess'>['wanted'];

export interface Inspected {
  readonly subject: InspectedSubject;
  readonly program: string;
  readonly overview: RunOverview;
}

export class MmuInspector {
  shown = $state.raw<Inspected>();
  /** The run of the same program that was shown before, to compare with. */
  earlier = $state.raw<Inspected>();
  access = $state(0);
  picture = $state.raw<AccessPicture>();
  /** The instruction that another view asked for. */
  askedInstruction = $state<number>();
  error = $state<string>();
  busy = $state(false);
  /** Set while a subject that another view chose stands in for the run that the history shows. */
  private pinnedOver = $state.raw<{ readonly run?: number }>();
  private wanted?: Omit<Request<'processor.inspect'>, 'project'>;
  private readonly project: number;
  private readonly history: RunHistory;
  private readonly dock: DockLayout;

  constructor(project: number, history: RunHistory, dock: DockLayout) {
    this.project = project;
    this.history = history;
    this.dock = dock;
  }

  /** The finished run of a program that the history shows. */
  get historyRun(): number | undefined {
    const { traced } = this.history;
    return traced && /^run\b/.test(traced.line) && traced.verdict !== 'running' ? traced.id : undefined;
  }

  get address(): Omit<Request<'processor.access'>, 'access'> {
    return { project: this.project, subject: this.shown!.subject, part: this.shown!.overview.part };
  }

  /** Shows a recorded run, or a program of the project, at an access, an instruction or a label. */
  open(subject: InspectedSubject, place: RunPlace = { access: 0 }, { focus = true } = {}): Promise<void> {
    this.pinnedOver = { run: this.historyRun };
    this.dock.showView('mmu', { focus });
    return this.show({ subject, place });
  }

  followRuns(): void {
    this.dock.showView('mmu', { focus: false });
  }

  /** Goes to the history's run when that changes. The same access is kept, to show what an edit did to it. */
  followHistory(): void {
    const run = this.historyRun;
    if (run === undefined || this.pinnedOver?.run === run) return;
    if (this.shown && 'run' in this.shown.subject && this.shown.subject.run === run) return;
    this.pinnedOver = undefined;
    void this.show({ subject: { run }, place: { access: this.access } });
  }

  showPart(part: number): Promise<void> {
    return this.show({ subject: this.shown!.subject, part, place: { access: 0 } });
  }

  goTo(access: number): void {
    this.access = Math.max(0, Math.min(Math.trunc(access) || 0, (this.shown?.overview.accesses ?? 1) - 1));
    this.askedInstruction = undefined;
    void this.readPicture();
  }

  async seek(wanted: Wanted, step: 1 | -1): Promise<void> {
    const found = await call('processor.nextAccess', { ...this.address, from: this.access, step, wanted });
    if (found === null) overlays.notify(`There is no such access ${step > 0 ? 'after' : 'before'} this one.`);
    else this.goTo(found);
  }

  private show(wanted: NonNullable<typeof this.wanted>): Promise<void> {
    this.wanted = wanted;
    this.busy = true;
    return this.load();
  }

  private readonly load = coalesced(async () => {
    const wanted = this.wanted!;
    const { subject, place } = wanted;
    try {
      const { program, overview, access } = await call('processor.inspect', { project: this.project, ...wanted });
      const { shown } = this;
      const isSameProgram = shown?.program === program && shown.overview.part === overview.part;
      this.earlier = isSameProgram && 'run' in subject && 'run' in shown.subject ? shown : undefined;
      this.shown = { subject, program, overview };
      this.error = undefined;
      this.access = isSameProgram || this.pinnedOver ? (access ?? 0) : 0;
      this.askedInstruction = 'instruction' in place ? place.instruction : undefined;
      await this.readPicture();
    } catch (error) {
      this.shown = undefined;
      this.error = explain(error);
    } finally {
      this.busy = wanted !== this.wanted;
    }
  });

  private readonly readPicture = coalesced(async () => {
    if (this.shown)
      this.picture = (await call('processor.access', { ...this.address, access: this.access })) ?? undefined;
  });
}
