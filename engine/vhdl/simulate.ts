/** One simulation from an analysed design to its result: elaborate, compile, run, and explain how it ended. */
import { diagnose, relatedPlace, type Diagnostic, type RelatedPlace } from '../core/diagnostic.ts';
import { formatTime } from '../core/time.ts';
import { teeWriters } from '../trace/tee.ts';
import { elaborationContext } from './codegen/compiler.ts';
import type { Context } from './codegen/context.ts';
import { Instrumentation } from './codegen/instrumentation.ts';
import { Program } from './codegen/program.ts';
import { extentOfPart, wholeOf } from './codegen/signal.ts';
import { CoverageCounters } from './coverage/counters.ts';
import { ToggleWatcher } from './coverage/toggles.ts';
import { Profiler } from './debug/profile.ts';
import { DebugSession, goOnUnless } from './debug/session.ts';
import type { Assembly, Origin } from './elaboration/assembly.ts';
import { ElaboratedDesign } from './elaboration/design.ts';
import { resolveExternalName } from './elaboration/external-names.ts';
import { GenericOverrides } from './elaboration/given-generics.ts';
import { HierarchyWalker } from './elaboration/hierarchy.ts';
import { buildNetwork } from './elaboration/network.ts';
import { implicitSignal } from './elaboration/signals.ts';
import { overlap } from './elaboration/sources.ts';
import { portsOf, type TopPort } from './elaboration/top-ports.ts';
import { findTop } from './elaboration/top.ts';
import { TraceLayout } from './elaboration/trace-layout.ts';
import { createKernel, mostDeltaCycles, type Kernel, type KernelEnd } from './kernel/kernel.ts';
import { LANES_PER_WORD } from './kernel/netlist.ts';
import { createRecorder, type Recorder } from './kernel/recorder.ts';
import { createVariableWatch } from './kernel/variable-watch.ts';
import type { Design } from './model/index.ts';
import { Fault, Halt } from './runtime/fault.ts';
import { runMessages } from './runtime/messages.ts';
import { createRuntime, type Runtime } from './runtime/runtime.ts';
import type { SimulationEnd, SimulationHost, SimulationOptions, SimulationResult } from './simulation.ts';

const MOST_NAMED_IN_A_LOOP = 8;

const isStackOverflow = (error: unknown): boolean => error instanceof RangeError && /call stack/i.test(error.message);

class Simulation {
  private readonly analysed: Design;
  private readonly options: SimulationOptions;
  private readonly host: SimulationHost;
  private readonly runtime: Runtime;
  private readonly design = new ElaboratedDesign();
  private readonly errors: Diagnostic[] = [];
  private top?: string;
  private assembly?: Assembly;
  private kernel?: Kernel;
  private recorder?: Recorder;
  private profiler?: Profiler;
  private counters?: CoverageCounters;
  private toggles?: ToggleWatcher;
  private callSites: (error: Error) => number[] = () => [];
  private status = 0;

  constructor(analysed: Design, options: SimulationOptions, host: SimulationHost) {
    this.analysed = analysed;
    this.options = options;
    this.host = host;
    const moment = { time: () => this.now(), path: () => this.origin()?.path.replace(/:$/, '') ?? '' };
    this.runtime = createRuntime({
      host,
      moment,
      characters: analysed.characters,
      assertLevel: options.assertLevel ?? 'failure',
    });
  }

  run(): SimulationResult {
    const end = this.runToEnd();
    const time = end === 'stop-time' ? (this.options.stopTime ?? 0n) : this.now();
    this.runtime.files.closeAll();
    this.recorder?.finish(this.kernel?.operations.now() ?? 0, time);
    const { counts } = this.runtime.reports;
    const endedWell = end === 'idle' || end === 'stop-time' || (end === 'finished' && this.status === 0);
    return {
      end,
      passed: endedWell && counts.error + counts.failure === 0,
      top: this.top,
      time,
      reports: counts,
      diagnostics: [...this.design.warnings, ...this.runtime.reports.repeats(), ...this.errors],
      profile: this.profiler?.results(),
      coverage: this.counters && this.toggles && { ...this.counters.results(), toggles: this.toggles.results() },
    };
  }

  ports(): { ports: TopPort[]; diagnostics: Diagnostic[] } {
    try {
      this.elaborate();
      return { ports: portsOf(this.design.roots[0]), diagnostics: [] };
    } catch (error) {
      this.endAfter(error);
      return { ports: [], diagnostics: this.errors };
    }
  }

  private now(): bigint {
    return BigInt(this.kernel?.operations.now() ?? 0);
  }

  private origin(): Origin | undefined {
    if (!this.kernel || !this.assembly) return this.design.current;
    const process = this.kernel.currentProcess();
    return process === undefined ? this.assembly.lastNode : this.assembly.processes[process];
  }

  private runToEnd(): SimulationEnd {
    try {
      const end = this.simulate(buildNetwork(this.elaborate(), this.design));
      if (end.reason === 'delta-overflow') throw this.deltaOverflow(end);
      return end.reason;
    } catch (error) {
      return this.endAfter(error);
    }
  }

  private endAfter(error: unknown): SimulationEnd {
    if (error instanceof Halt) {
      this.status = error.status;
      return error.reason;
    }
    if (!(error instanceof Fault) && !isStackOverflow(error)) throw error;
    this.explain(error instanceof Fault ? error : new Fault(runMessages.recursion()), error as Error);
    return this.kernel ? 'error' : 'rejected';
  }

  private elaborate(): Context {
    const { design, analysed, options, runtime } = this;
    const top = findTop(analysed, options.top);
    this.top = top.name;
    if (options.coverage) this.counters = new CoverageCounters(runtime.memory, analysed);
    const program: Program = new Program({
      runtime,
      coverage: this.counters,
      intrinsics: options.intrinsics ?? true,
      instrumentation: this.host.debug && new Instrumentation(),
      implicitSignal: (name, prefix, delay) => implicitSignal(program, design, name, prefix, delay),
      externalName: (context, name) => resolveExternalName(design, context, name),
      requirePackage: (unit) => walker.requirePackage(unit),
    });
    const root = elaborationContext(program);
    const walker = new HierarchyWalker(root, analysed, design);
    walker.elaborateTop(top, new GenericOverrides(root, options.generics ?? {}));
    return root;
  }

  private simulate(assembly: Assembly): KernelEnd {
    const { runtime, host } = this;
    const { debug } = host;
    const withVariables = host.trace && this.options.traceVariables ? assembly.processes : undefined;
    const layout = host.trace || debug || this.counters ? new TraceLayout(this.design.roots, withVariables) : undefined;
    const variables = withVariables && layout && createVariableWatch(runtime, layout.channels);
    if (this.counters) this.toggles = new ToggleWatcher((variable) => layout?.signals.get(variable)?.span);
    const trace = teeWriters(host.trace, this.toggles);
    if (trace && layout) this.recorder = createRecorder(runtime, trace, layout.roots, layout.channels, variables);
    const kernel = createKernel(runtime, assembly.program.netlist, {
      processCount: assembly.processes.length,
      isDebugged: debug !== undefined,
      stopTime: this.options.stopTime,
      recorder: this.recorder,
      progress: host.progress && ((time) => host.progress?.(time) ?? true),
    });
    const session = debug && layout && new DebugSession(assembly, kernel, layout.channels);
    const { run, callSites } = assembly.link(kernel, debug && session?.operations(debug));
    this.callSites = callSites;
    this.assembly = assembly;
    this.kernel = kernel;
    if (this.options.profile) this.profiler = new Profiler(assembly.processes);
    const timed = this.profiler?.timing(run) ?? run;
    const resume = variables?.following(timed) ?? timed;
    if (!debug || !session) return kernel.run(resume);
    return kernel.run(resume, {
      begin: () => goOnUnless(debug.begin(session)),
      cycle: (settled) => goOnUnless(debug.cycle(settled)),
    });
  }

  private deltaOverflow({ cells, processes }: KernelEnd & { reason: 'delta-overflow' }): Fault {
    const changing = cells.slice(0, MOST_NAMED_IN_A_LOOP).flatMap((cell) => {
      const extent = { start: cell * LANES_PER_WORD, length: 32 };
      return this.design.signals.find((signal) => overlap(extentOfPart(wholeOf(signal)), extent))?.path ?? [];
    });
    const active = processes
      .slice(0, MOST_NAMED_IN_A_LOOP)
      .flatMap((process) => this.assembly?.processes[process] ?? []);
    const others = [...new Set(active.map(({ span }) => span))].slice(1);
    const places = others.map((span) => relatedPlace('this process is in the loop too', span));
    const limit = mostDeltaCycles(this.assembly?.processes.length ?? 0);
    return new Fault(runMessages.deltaOverflow(limit, [...new Set(changing)]), active[0]?.span, places);
  }

  private explain(fault: Fault, thrown: Error): void {
    const origin = this.origin();
    const calls = [...new Set(this.callSites(thrown))].map((site) => this.runtime.sites.items[site]);
    const span = fault.span ?? calls[0] ?? origin?.span;
    const related: RelatedPlace[] = calls
      .filter((call) => call !== span)
      .map((call) => relatedPlace('called from here', call));
    const place = origin && `in ${origin.path.replace(/:$/, '')}`;
    if (this.kernel) related.push(relatedPlace(`at ${formatTime(this.now())}${place ? ` ${place}` : ''}`));
    else if (place && fault.related.length === 0)
      related.push(relatedPlace(`while elaborating ${place.slice('in '.length)}`));
    this.errors.push(diagnose('error', fault.detail, span, [...fault.related, ...related]));
  }
}

/** Elaborates a design no further than it takes to know the ports of its top. */
export function elaboratePorts(
  design: Design,
  options: SimulationOptions,
  host: SimulationHost,
): ReturnType<Simulation['ports']> {
  return new Simulation(design, options, host).ports();
}

export function simulateDesign(design: Design, options: SimulationOptions, host: SimulationHost): SimulationResult {
  return new Simulation(design, options, host).run();
}
