/** A core joined to the bench and the model. It runs any number of programs in one simulation. */
import { diagnose, hasErrors, type Diagnostic } from '../core/diagnostic.ts';
import type { FileHost, HostFile } from '../core/host.ts';
import type { SourceText } from '../core/source.ts';
import type { Specification, Step } from '../isa/index.ts';
import type { TraceWriter } from '../trace/writer.ts';
import { analyseDesign, elaboratePorts, simulateDesign } from '../vhdl/index.ts';
import type { Design, Entity, SimulationHost, SimulationResult, VhdlInput } from '../vhdl/index.ts';
import { BENCH, benchText, CLOCK_PERIOD, CORE_LABEL, PROGRAMS_FILE } from './bench.ts';
import { attach, type Attachment } from './channels.ts';
import { Comparison } from './comparison.ts';
import type { Divergence } from './divergence.ts';
import { Reference, type Trial } from './reference.ts';
import { transcriptReader, type Observation } from './transcript.ts';

export interface RigRequest {
  readonly input: VhdlInput;
  /** The entity of the core; by default the only one with a trace port. */
  readonly top?: string;
  readonly generics?: Readonly<Record<string, string>>;
  readonly specification: Specification;
  /** `verstak_memory.vhd` */
  readonly memory: SourceText;
  /** For the files that the core itself opens. */
  readonly files: FileHost;
  /** Asked every few thousand simulation cycles. Returning false cancels the work. */
  progress?(): boolean;
}

export interface Verdict {
  readonly divergence?: Divergence;
  readonly cycles: number;
}

/** Work that hands out programs and is told how each went, so that the next can depend on it. */
export type Campaign<Result> = Generator<Trial, Result, Verdict>;

/** Follows a run closely. */
export interface Watcher {
  readonly trace?: TraceWriter;
  observe(observation: Observation): void;
  step(step: Step, cycle: number): void;
}

/** Thrown out of a campaign that was cancelled, or whose design was refused when it was about to run. */
export class Interrupted extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super('the co-simulation did not finish');
    this.diagnostics = diagnostics;
  }
}

const BENCH_PATH = 'verstak:bench.vhd';

export const coresIn = (design: Design): Entity[] =>
  design.units.filter(
    (unit): unit is Entity => unit.kind === 'entity' && unit.ports.some(({ name }) => name === 'retire_valid'),
  );

function chooseCore(design: Design, top: string | undefined): Entity | Diagnostic {
  const cores = coresIn(design);
  const named = design.units.findLast(
    (unit): unit is Entity => unit.kind === 'entity' && unit.name === top?.toLowerCase(),
  );
  const found = top === undefined && cores.length === 1 ? cores[0] : named;
  if (found) return found;
  const hint =
    cores.length > 0
      ? `Choose one with --top: ${cores.map(({ name }) => name).join(', ')}.`
      : 'A core is an entity with the ports clk, rst, retire_valid and retire_pc.';
  const lack = cores.length > 0 ? 'there are several cores' : 'there is no core';
  return diagnose('error', { code: 'no-core', text: top === undefined ? lack : `there is no entity ${top}`, hint });
}

function failureOf({ diagnostics }: SimulationResult, lastReport: string | undefined): string {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const place = error?.location && `${error.location.file}:${error.location.line}: `;
  return error ? `${place ?? ''}${error.message}` : (lastReport ?? 'the core ended the simulation');
}

export class Rig {
  readonly core: string;
  readonly attachment: Attachment;
  readonly reference: Reference;
  /** The text of the bench, which any VHDL simulator can run. */
  readonly bench: SourceText;
  private readonly request: RigRequest;
  private readonly design: Design;

  private constructor(request: RigRequest, core: string, attachment: Attachment, bench: SourceText, design: Design) {
    this.request = request;
    this.core = core;
    this.attachment = attachment;
    this.bench = bench;
    this.design = design;
    this.reference = new Reference(request.specification);
  }

  /** There is no rig if the diagnostics hold an error. */
  static build(request: RigRequest): { rig?: Rig; diagnostics: Diagnostic[] } {
    const { input, specification, generics, memory, files } = request;
    const { design, diagnostics } = analyseDesign(input);
    if (hasErrors(diagnostics)) return { diagnostics };
    const core = chooseCore(design, request.top);
    if ('severity' in core) return { diagnostics: [...diagnostics, core] };

    const silent: SimulationHost = { files, report: () => undefined, output: () => undefined };
    const elaborated = elaboratePorts(design, { top: `${core.library}.${core.name}`, generics }, silent);
    if (hasErrors(elaborated.diagnostics)) return { diagnostics: [...diagnostics, ...elaborated.diagnostics] };
    const buffers = specification.buffers.map(({ name }) => name);
    const { attachment, diagnostics: objections } = attach(elaborated.ports, buffers, core.span);
    if (objections.length > 0) return { diagnostics: [...diagnostics, ...objections] };

    const isBigEndian = specification.board.byteOrder === 'big';
    const text = benchText({ library: core.library, entity: core.name, attachment, isBigEndian });
    const bench = { path: BENCH_PATH, text };
    const added = [memory, bench].map((source) => ({ source, library: 'work' }));
    const whole = analyseDesign({ ...input, sources: [...input.sources, ...added] });
    if (hasErrors(whole.diagnostics)) return { diagnostics: whole.diagnostics };
    return { rig: new Rig(request, core.name, attachment, bench, whole.design), diagnostics };
  }

  /** The core is reset between programs. A program that stops the simulation fails, and the next starts a new one. */
  conduct<Result>(campaign: Campaign<Result>, watcher?: Watcher): Result {
    let next = campaign.next();
    while (!next.done) next = this.simulate(campaign, next.value, watcher);
    return next.value;
  }

  /** Runs one program in a simulation of its own. */
  run(trial: Trial, watcher?: Watcher): Verdict {
    function* alone(): Campaign<Verdict> {
      return yield trial;
    }
    return this.conduct(alone(), watcher);
  }

  private simulate<Result>(campaign: Campaign<Result>, first: Trial, watcher?: Watcher): IteratorResult<Trial, Result> {
    const { reference, attachment, request } = this;
    let next: IteratorResult<Trial, Result> = { done: false, value: first };
    let comparison: Comparison | undefined;
    let unread = new Uint8Array();
    let startedAt = 0n;
    let lastReport: string | undefined;

    const conclude = (ended: Comparison, cycles: number): void => {
      comparison = undefined;
      next = campaign.next({ divergence: ended.divergence, cycles });
    };
    const programs: HostFile = {
      read(into) {
        if (unread.length === 0 && !comparison && !next.done) {
          reference.begin(next.value.program);
          unread = Uint8Array.from(reference.image(next.value), (letter) => letter.charCodeAt(0));
          comparison = new Comparison(reference, attachment, next.value, watcher?.step);
        }
        const piece = unread.subarray(0, into.length);
        into.set(piece);
        unread = unread.subarray(piece.length);
        return piece.length;
      },
      write: () => undefined,
      close: () => undefined,
    };
    const output = transcriptReader(attachment, (observation) => {
      watcher?.observe(observation);
      comparison?.observe(observation);
      if (comparison?.cycles === undefined) return;
      startedAt += BigInt(comparison.cycles) * CLOCK_PERIOD;
      conclude(comparison, comparison.cycles);
    });

    const given = Object.entries(request.generics ?? {}).map(([name, value]) => [`${CORE_LABEL}.${name}`, value]);
    const generics = { ...Object.fromEntries(given), prints_stages: String(watcher !== undefined) };
    const result = simulateDesign(
      this.design,
      { top: BENCH, generics, assertLevel: 'error', traceVariables: true },
      {
        files: { open: (path, mode) => (path === PROGRAMS_FILE ? programs : request.files.open(path, mode)) },
        trace: watcher?.trace,
        output,
        report: ({ severity, message, location }) => {
          if (severity === 'error' || severity === 'failure')
            lastReport = `${location.file}:${location.line}: ${message}`;
        },
        progress: () => request.progress?.() ?? true,
      },
    );
    if (result.end === 'cancelled' || (!comparison && !next.done)) throw new Interrupted(result.diagnostics);
    if (comparison) {
      const cycle = Number((result.time - startedAt) / CLOCK_PERIOD);
      comparison.abandon(failureOf(result, lastReport), cycle);
      conclude(comparison, cycle + 1);
    }
    return next;
  }
}
