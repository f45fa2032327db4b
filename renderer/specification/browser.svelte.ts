/** What the specification browser shows. */
import type { InstructionOutline, MmuOutline } from '../../engine/isa/index.ts';
import type { SpecificationAnswer } from '../../main/api/processor-api.ts';
import { call, explain } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';
import type { Session } from '../session/session.svelte.ts';
import { overlays } from '../widgets/overlays.svelte.ts';

export type Topic = { readonly instruction: string } | { readonly mmu: 'read' | 'write' };

export class SpecificationBrowser {
  answer = $state.raw<SpecificationAnswer>();
  topic = $state.raw<Topic>();
  detail = $state.raw<InstructionOutline | MmuOutline>();
  error = $state<string>();
  busy = $state(false);
  private isa: string | undefined;
  private readonly session: Session;

  constructor(session: Session) {
    this.session = session;
  }

  private get address(): { project: number; overlays: ReturnType<Session['documents']['overlays']>; isa?: string } {
    return { project: this.session.id, overlays: this.session.documents.overlays(), isa: this.isa };
  }

  /** While an edit is wrong, the last sound outline stays. */
  readonly load = coalesced(async () => {
    const answer = await call('processor.outline', this.address);
    const kept = answer.isa === this.answer?.isa ? this.answer.outline : undefined;
    this.isa = answer.isa;
    this.answer = { ...answer, outline: answer.outline ?? kept };
    if (!answer.outline) return;
    const { instructions, hasMmu } = answer.outline;
    const { topic } = this;
    const isThere = topic && ('mmu' in topic ? hasMmu : instructions.some(({ name }) => name === topic.instruction));
    if (!isThere)
      this.topic = instructions[0] ? { instruction: instructions[0].name } : hasMmu ? { mmu: 'read' } : undefined;
    await this.loadDetail();
  });

  chooseSpecification(isa: string): Promise<void> {
    this.isa = isa;
    this.detail = undefined;
    return this.load();
  }

  choose(topic: Topic): Promise<void> {
    this.topic = topic;
    this.busy = true;
    return this.loadDetail();
  }

  /** Gives the project its own copy of a bundled specification, to edit. */
  async copyIntoProject(): Promise<void> {
    const { session } = this;
    const isa = this.isa!;
    const folder = `${isa}-copy`;
    const files = await call('processor.bundledFiles', { isa });
    for (const { name, text } of files)
      await call('file.create', { project: session.id, path: `${folder}/${name}`, text });
    await session.refresh();
    overlays.notify(`The specification is now in ${folder}. Run a program on it with --isa ${folder}.`);
    await this.chooseSpecification(`${folder}/${isa}.nml`);
  }

  private readonly loadDetail = coalesced(async () => {
    const { topic, address } = this;
    this.busy = true;
    try {
      const detail = !topic
        ? undefined
        : 'mmu' in topic
          ? await call('processor.mmu', { ...address, kind: topic.mmu })
          : await call('processor.instruction', { ...address, name: topic.instruction });
      this.detail = detail ?? undefined;
      this.error = undefined;
    } catch (error) {
      this.detail = undefined;
      this.error = explain(error);
    } finally {
      this.busy = topic !== this.topic;
    }
  });
}
