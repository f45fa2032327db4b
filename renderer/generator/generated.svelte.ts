/** What the generator view shows: one folder of generated tests, and a case of it. */
import type { CaseText, Goal, ReportSummary } from '../../main/api/generated-api.ts';
import { call, explain } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';
import type { Session } from '../session/session.svelte.ts';
import { parentPath } from '../widgets/wording.ts';

const SAVED_AS = 'generated-folder';

export class Generated {
  report = $state.raw<ReportSummary & { readonly output: string }>();
  chosen = $state.raw<CaseText>();
  error = $state<string>();
  filter = $state('');
  private wanted = $state<unknown>();
  private goal: Goal | undefined;
  private readonly session: Session;

  constructor(session: Session) {
    this.session = session;
    this.wanted = session.views.get(SAVED_AS);
  }

  /** The folders that have a report. */
  get outputs(): string[] {
    const paths = this.session.info.entries.map(({ path }) => path);
    const withPrograms = paths.filter((path) => path.endsWith('.s')).map(parentPath);
    const folders = paths.filter((path) => /(^|\/)report\.json$/.test(path)).map(parentPath);
    return folders.filter((folder) => withPrograms.includes(folder) || folder === this.wanted);
  }

  get output(): string | undefined {
    const { outputs } = this;
    return outputs.find((folder) => folder === this.wanted) ?? outputs.at(0);
  }

  get address(): { project: number; output: string } {
    return { project: this.session.id, output: this.report!.output };
  }

  showOutput(folder: string): void {
    this.wanted = folder;
    this.session.views.set(SAVED_AS, folder);
  }

  readonly load = coalesced(async () => {
    const { output } = this;
    try {
      const summary =
        output === undefined ? undefined : await call('generated.summary', { project: this.session.id, output });
      this.error = undefined;
      if (summary?.stamp === this.report?.stamp) return;
      this.report = summary && { ...summary, output: output! };
      this.chosen = undefined;
    } catch (error) {
      this.report = undefined;
      this.error = explain(error);
    }
  });

  choose(goal: Goal | undefined): Promise<void> {
    this.goal = goal;
    return this.readCase();
  }

  /** Opens the chosen case at the first access of its stimulus. */
  inspect(): Promise<void> {
    const { file, number } = this.chosen!;
    const { isa, revision } = this.report!.options;
    return this.session.mmu.open({ program: file, isa, revision }, { label: `case${number}_stimulus` });
  }

  private readonly readCase = coalesced(async () => {
    const { program, case: number } = this.goal ?? {};
    const isThere = this.report && program !== undefined && number !== undefined;
    this.chosen = (isThere && (await call('generated.case', { ...this.address, program, number }))) || undefined;
  });
}
