/** `verify`: generated programs on an RTL core, against the model. */
import { mkdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { diagnose, hasErrors, type Diagnostic } from '../../engine/core/diagnostic.ts';
import { plainText } from '../../engine/core/format.ts';
import * as cosim from '../../engine/cosim/index.ts';
import { hex, stopZ3 } from '../../engine/isa/index.ts';
import { teeWriters } from '../../engine/trace/tee.ts';
import type { FoundDivergence, SuiteResult, Verification, VerificationFailure } from '../api/verification.ts';
import { createDesignFiles } from '../files/design-files.ts';
import { readBytes, writeAtomically } from '../files/disk.ts';
import { createWaveFile, requireWaveFormat } from '../files/wave-file.ts';
import { installedPath } from '../installation.ts';
import { withDevicesAsVhdl } from '../project/devices.ts';
import { programFile } from '../project/programs.ts';
import { recordingOf, type Recording } from '../project/recording.ts';
import {
  bundledNames,
  demandSpecification,
  openSpecification,
  refusingProblems,
  type OpenedSpecification,
} from '../project/specifications.ts';
import { vhdlInput } from '../project/vhdl-input.ts';
import { attempt } from '../refusal.ts';
import { namedValues } from './arguments.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import { encodingOption, readSources } from './source-input.ts';
import type { VerifyOptions } from './verify-options.ts';
import { failureDiagnostic, headingOf, suiteLine, summarise } from './verify-output.ts';
import { withRecording } from './verify-recording.ts';
import { suitesOf, type Suite } from './verify-suites.ts';

type Options = Invocation<VerifyOptions>['options'];

const MEMORY_MODEL = ['engine', 'cosim', 'verstak_memory.vhd'];

function rejected(diagnostics: readonly Diagnostic[]): Outcome {
  const details = { end: 'rejected', passed: false };
  return { status: EXIT.badInput, summary: 'The core was not run.', diagnostics, details };
}

class Verifier {
  readonly suites: SuiteResult[] = [];
  readonly notes: Diagnostic[] = [];
  private readonly rig: cosim.Rig;
  private readonly options: Options;
  private readonly context: CommandContext;
  private readonly out: string;
  private readonly opened: OpenedSpecification;

  constructor(rig: cosim.Rig, opened: OpenedSpecification, options: Options, context: CommandContext, out: string) {
    this.rig = rig;
    this.opened = opened;
    this.options = options;
    this.context = context;
    this.out = out;
  }

  async run(suites: readonly Suite[]): Promise<VerificationFailure | undefined> {
    for (const suite of suites) {
      const result = { name: suite.name, programs: 0, cases: 0, instructions: 0, cycles: 0 };
      this.suites.push(result);
      this.context.observer?.status?.(`${suite.name}: generating`);
      const failure = await cosim.firstFailure(this.rig, suite.subjects(), (passed) => this.count(result, passed));
      if (failure) return this.investigate(suite.name, failure);
      this.tell(suiteLine(result));
    }
    return undefined;
  }

  private tell(line: string): void {
    const { terminal, observer } = this.context;
    observer?.output(line);
    if (!this.options.json) terminal.out(plainText(line));
    terminal.flush();
  }

  private count(result: SuiteResult, { subject, trial, cycles }: cosim.Passed): void {
    result.programs++;
    result.cases += subject.cases?.length ?? 0;
    result.instructions += trial.length;
    result.cycles += cycles;
    this.context.observer?.status?.(suiteLine(result).trim());
    if (trial.cutShort === undefined) return;
    const text = `${subject.name} was compared for ${trial.length} instructions only: ${trial.cutShort}`;
    this.notes.push(diagnose('warning', { code: 'cut-short', text }));
  }

  /** A program that was not read from a file is written to one, so that its lines can be shown. */
  private keep(failure: cosim.Failed, isNew: boolean): FoundDivergence {
    const { subject, trial, divergence } = failure;
    const { workspace } = this.context;
    if (isNew && subject.source) {
      attempt(`make the folder ${this.out}`, () => mkdirSync(workspace.resolve(this.out), { recursive: true }));
      writeAtomically(workspace.resolve(subject.source.path), subject.source.text, subject.source.path);
    }
    const program = subject.source?.path ?? subject.name;
    const size = trial.program.lines?.length;
    return { ...divergence, pc: hex(divergence.pc), program, location: cosim.locationOf(failure), size };
  }

  private recordingOf({ subject: { source, name }, trial }: cosim.Failed): Recording {
    const file = source ?? programFile(name, readBytes(this.context.workspace.resolve(name), name));
    return recordingOf(this.opened, file, { buffers: true, assertions: false, seed: 0 }, trial.length);
  }

  private investigate(suite: string, first: cosim.Failed): VerificationFailure {
    const { rig, options } = this;
    const { workspace, observer } = this.context;
    const failure = cosim.withLines(rig, first);
    const found = this.keep(failure, failure.subject.cases !== undefined);
    const intention = cosim.intentionOf(rig, failure);
    if (!options['no-shrink'] && failure.subject.source) this.tell(`${failure.subject.name} fails; shrinking it\n`);
    observer?.status?.('a program fails: shrinking it');
    const short = options['no-shrink'] ? failure : cosim.shrunk(rig, failure, posix.join(this.out, 'shrunk.s'));
    const shrunk = short === failure ? undefined : this.keep(short, true);
    const wave = options.wave === undefined ? undefined : createWaveFile(workspace, options.wave);
    try {
      const trace = observer?.trace && withRecording(observer.trace, this.recordingOf(short));
      const examined = cosim.examine(rig, short, teeWriters(trace, wave?.writer));
      const heading = headingOf(short.divergence.subject);
      return {
        suite,
        heading,
        found,
        intention,
        shrunk,
        time: examined && String(examined.time),
        pipeline: examined?.pipeline,
      };
    } finally {
      wave?.close();
    }
  }
}

async function verifyCore(
  { operands: [folder = '.'], options }: Invocation<VerifyOptions>,
  context: CommandContext,
): Promise<Outcome> {
  const { workspace, terminal, observer } = context;
  if (options.wave !== undefined) requireWaveFormat(options.wave);
  const { input, settings, doubts } = await readSources({ operands: [folder], options }, context);
  const core = settings?.core;
  const inProject = (path: string): string => posix.join(folder.replaceAll('\\', '/'), path);
  const isa = options.isa ?? (core?.isa && (bundledNames().includes(core.isa) ? core.isa : inProject(core.isa)));
  const encoding = encodingOption(options.encoding);
  const opened = openSpecification(workspace, { ...options, isa, encoding });
  const devices = await withDevicesAsVhdl(input, true);
  const diagnostics = [...doubts, ...opened.diagnostics, ...devices.diagnostics];
  if (hasErrors(diagnostics)) return rejected(diagnostics);

  const specification = demandSpecification(opened);
  const out = options.out ?? inProject('failures');
  const processor = { specification, readBeside: opened.readBeside };
  const exclude = [...(core?.exclude ?? []), ...(options.exclude ?? [])];
  const suites = suitesOf(options, { processor, workspace, encoding, exclude, out });
  const files = createDesignFiles(workspace);
  const built = cosim.Rig.build({
    input: vhdlInput(devices.input),
    top: options.top ?? core?.top,
    generics: Object.fromEntries(namedValues('-g', options.generic)),
    specification,
    memory: { path: 'verstak:memory.vhd', text: readFileSync(installedPath(...MEMORY_MODEL), 'utf8') },
    files,
    progress: () => !terminal.isInterrupted?.() && (observer?.progress(0n) ?? true),
  });
  diagnostics.push(...built.diagnostics);
  if (!built.rig) return rejected(diagnostics);

  const verifier = new Verifier(built.rig, opened, options, context, out);
  let [failure, isCancelled]: [VerificationFailure | undefined, boolean] = [undefined, false];
  try {
    failure = await verifier.run(suites);
  } catch (thrown) {
    if (!(thrown instanceof cosim.Interrupted)) throw thrown;
    if (hasErrors(thrown.diagnostics)) return rejected([...diagnostics, ...thrown.diagnostics]);
    isCancelled = true;
  } finally {
    files.closeAll();
  }
  const verification: Verification = {
    core: built.rig.core,
    isa: isa ?? specification.name,
    period: String(cosim.CLOCK_PERIOD),
    suites: verifier.suites,
    failure,
  };
  const passed = !failure && !isCancelled;
  const end = failure ? 'diverged' : isCancelled ? 'cancelled' : 'agreed';
  return {
    status: passed ? EXIT.success : EXIT.failed,
    summary: summarise(verification, isCancelled),
    diagnostics: [...diagnostics, ...verifier.notes, ...(failure ? [failureDiagnostic(failure)] : [])],
    details: { end, passed, top: verification.core, seed: options.seed ?? '1', time: failure?.time, verification },
  };
}

export async function verify(invocation: Invocation<VerifyOptions>, context: CommandContext): Promise<Outcome> {
  try {
    return await refusingProblems(() => verifyCore(invocation, context));
  } finally {
    await stopZ3();
  }
}
