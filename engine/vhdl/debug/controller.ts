/** Decides where a run under the debugger pauses, and carries out what is asked of it there. */
import type { Location } from '../../core/source.ts';
import { MAX_TIME } from '../../core/time.ts';
import { pathText, walkItems, type TracePath } from '../../trace/hierarchy.ts';
import { parseValue } from '../../trace/parse-value.ts';
import { storedValue, type Radix } from '../../trace/values.ts';
import type { TraceScope, TraceValue, TraceVariable } from '../../trace/writer.ts';
import { Halt } from '../runtime/fault.ts';
import type { DebugAccess, DebugHooks, DebugFrame } from './access.ts';
import { Signals, type SignalState } from './signals.ts';

export type Step = 'statement' | 'delta' | 'instant';

export interface TypedValue {
  readonly text: string;
  readonly radix?: Radix;
}

export interface Breakpoints {
  readonly lines: readonly { readonly file: string; readonly line: number }[];
  /** Each pauses when its signal changes, or only when it changes to a value. */
  readonly signals: readonly { readonly path: TracePath; readonly value?: TypedValue }[];
}

/** Times are femtoseconds, as decimal text. */
export type DebugCommand =
  | { readonly type: 'resume'; readonly step?: Step; readonly time?: string }
  | { readonly type: 'pause' }
  | { readonly type: 'stop' }
  | { readonly type: 'breakpoints'; readonly breakpoints: Breakpoints }
  | { readonly type: 'force'; readonly path: TracePath; readonly value: TypedValue }
  | { readonly type: 'clock'; readonly path: TracePath; readonly period: string }
  | { readonly type: 'release'; readonly path: TracePath };

export interface DrivenSignal extends SignalState {
  readonly forced: boolean;
  readonly period?: string;
}

export interface Pause {
  /** Goes up each time that the run has moved on. */
  readonly count: number;
  readonly reason: string;
  readonly time: string;
  readonly delta: number;
  /** Innermost first; empty between cycles. */
  readonly stack: readonly DebugFrame[];
  readonly processes: readonly {
    path: string;
    location: Location;
    state: string;
    variables: DebugFrame['variables'];
  }[];
  /** The inputs of the top, and whatever else is forced. */
  readonly driven: readonly DrivenSignal[];
}

/** The other end of the debugger. */
export interface DebugLink {
  /** A command that has come while the run is going. This is asked very often. */
  poll(): DebugCommand | undefined;
  /** Shows the pause and waits for a command. */
  wait(pause: Pause): DebugCommand;
  refuse(reason: string): void;
}

interface Watch {
  readonly channel: number;
  readonly name: string;
  readonly wanted?: TraceValue;
  last: TraceValue;
}

interface Clock {
  readonly period: bigint;
  readonly levels: readonly TraceValue[];
  level: number;
  next: bigint;
}

const MOST_PROCESSES = 300;
const MOST_INPUTS = 200;

export class DebugController implements DebugHooks {
  private readonly link: DebugLink;
  private access!: DebugAccess;
  private signals = new Signals([]);
  private step: Step | undefined;
  private until: bigint | undefined;
  private breakpoints: Breakpoints;
  /** By site, filled in as sites are met. */
  private isBreakpoint: boolean[] = [];
  private watches: Watch[] = [];
  private readonly forced = new Map<number, TracePath>();
  private readonly clocks = new Map<number, Clock>();
  private delta = 0;
  private cycleTime = 0n;
  private lastSite = -1;
  private pauses = 0;

  constructor(link: DebugLink, breakpoints: Breakpoints) {
    this.link = link;
    this.breakpoints = breakpoints;
  }

  declare(roots: readonly TraceScope[]): void {
    this.signals = new Signals(roots);
  }

  begin(access: DebugAccess): void {
    this.access = access;
    this.setBreakpoints(this.breakpoints);
    this.pause('the start');
  }

  statement(site: number): void {
    const interrupted = this.isInterrupted();
    const hit = (this.isBreakpoint[site] ??= this.hasBreakpoint(site)) && !this.continuesLine(site);
    this.lastSite = site;
    if (hit) this.pause('a breakpoint');
    else if (interrupted || this.step === 'statement') this.pause(interrupted ? 'your request' : 'a step');
  }

  cycle(settled: boolean): void {
    const now = this.noteTime();
    this.lastSite = -1;
    const reason = this.reasonAfterCycle(now, !this.tickClocks(now) && settled);
    if (reason) this.pause(reason);
    this.delta++;
  }

  private noteTime(): bigint {
    const now = this.access.now();
    if (now !== this.cycleTime) [this.cycleTime, this.delta] = [now, 0];
    return now;
  }

  private hasBreakpoint(site: number): boolean {
    const { file, line } = this.access.site(site);
    return this.breakpoints.lines.some((each) => each.line === line && each.file === file);
  }

  /** Several statements on one line pause once. */
  private continuesLine(site: number): boolean {
    if (this.lastSite < 0) return false;
    const [last, next] = [this.access.site(this.lastSite), this.access.site(site)];
    return last.file === next.file && last.line === next.line && last.column < next.column;
  }

  private reasonAfterCycle(now: bigint, settled: boolean): string | undefined {
    const changed = this.watches.filter((watch) => {
      const last = watch.last;
      watch.last = this.access.value(watch.channel);
      return (
        watch.last !== last && (watch.wanted === undefined || storedValue(watch.wanted) === storedValue(watch.last))
      );
    });
    if (this.isInterrupted()) return 'your request';
    if (changed.length > 0) return `a change of ${changed[0].name}`;
    if (this.step === 'delta' || (this.step === 'instant' && settled)) return 'a step';
    if (settled && this.until !== undefined && now >= this.until) return 'the time asked for';
    return settled && this.access.isIdle() ? 'the end of all events' : undefined;
  }

  private tickClocks(now: bigint): boolean {
    let ticked = false;
    for (const [channel, clock] of this.clocks) {
      if (now < clock.next) continue;
      clock.level ^= 1;
      clock.next = now + (clock.level === 1 ? clock.period / 2n : clock.period - clock.period / 2n);
      this.access.force(channel, clock.levels[clock.level]);
      if (clock.next <= MAX_TIME) this.access.wakeAt(clock.next);
      ticked = true;
    }
    return ticked;
  }

  private isInterrupted(): boolean {
    for (let command = this.link.poll(); command; command = this.link.poll()) {
      if (command.type === 'pause') return true;
      if (command.type !== 'resume') this.obey(command);
    }
    return false;
  }

  private pause(reason: string): void {
    this.pauses++;
    for (;;) {
      const command = this.link.wait(this.describe(reason));
      if (command.type === 'resume') return this.resume(command);
      if (command.type !== 'pause') this.obey(command);
    }
  }

  private resume({ step, time }: DebugCommand & { type: 'resume' }): void {
    const wanted = time === undefined ? undefined : this.access.now() + BigInt(time);
    this.step = step;
    this.until = wanted !== undefined && wanted > MAX_TIME ? MAX_TIME : wanted;
    if (this.until !== undefined) this.access.wakeAt(this.until);
  }

  private obey(command: Exclude<DebugCommand, { type: 'resume' | 'pause' }>): void {
    if (command.type === 'stop') throw new Halt('cancelled');
    if (command.type === 'breakpoints') return this.setBreakpoints(command.breakpoints);
    const { path } = command;
    const variable = this.signals.hierarchy.variable(path);
    if (!variable) return this.link.refuse(`there is no signal ${pathText(path)}`);
    const { channel } = variable;
    if (this.access.isVariable(channel))
      return this.link.refuse(`${pathText(path)} is a variable, and only a signal can be forced`);
    if (command.type === 'release') {
      this.clocks.delete(channel);
      if (this.forced.delete(channel)) this.access.release(channel);
      return;
    }

    const typed = command.type === 'force' ? [command.value] : [{ text: '0' }, { text: '1' }];
    const levels = typed.flatMap((each) => this.parse(variable, path, each) ?? []);
    if (levels.length < typed.length) return;
    this.clocks.delete(channel);
    this.forced.set(channel, path);
    if (command.type === 'force') return this.access.force(channel, levels[0]);
    this.clocks.set(channel, { period: BigInt(command.period), levels, level: 1, next: 0n });
    this.tickClocks(this.access.now());
  }

  private parse({ type }: TraceVariable, path: TracePath, { text, radix }: TypedValue): TraceValue | undefined {
    const value = parseValue(type, text, radix);
    if (value === undefined) this.link.refuse(`"${text}" is not a value of ${pathText(path)}`);
    return value;
  }

  /** A condition on a signal that this design lacks belongs to another run of the project. */
  private setBreakpoints(breakpoints: Breakpoints): void {
    this.breakpoints = breakpoints;
    this.isBreakpoint = [];
    this.watches = breakpoints.signals.flatMap(({ path, value }) => {
      const variable = this.signals.hierarchy.variable(path);
      const wanted = variable && value && this.parse(variable, path, value);
      if (!variable || (value && wanted === undefined)) return [];
      return { channel: variable.channel, name: pathText(path), wanted, last: this.access.value(variable.channel) };
    });
  }

  private drivenSignals(): DrivenSignal[] {
    const [top] = this.signals.hierarchy.roots;
    const paths = new Map<number, TracePath>();
    for (const [path, item] of walkItems(top?.children.filter(({ kind }) => kind !== 'instance') ?? [], [top?.name])) {
      if (paths.size === MOST_INPUTS) break;
      if (item.kind === 'variable' && item.direction && item.direction !== 'out') paths.set(item.channel, path);
    }
    return [...new Map([...paths, ...this.forced])].map(([channel, path]) => ({
      ...this.signals.state(channel, this.access.value(channel)),
      path,
      forced: this.forced.has(channel),
      period: this.clocks.get(channel)?.period.toString(),
    }));
  }

  private describe(reason: string): Pause {
    const processes = this.access.processes().slice(0, MOST_PROCESSES);
    return {
      count: this.pauses,
      reason,
      time: String(this.noteTime()),
      delta: this.delta,
      stack: this.access.stack(),
      processes: processes.map(({ path, location, state, variables }) => ({
        path,
        location,
        state,
        variables: variables(),
      })),
      driven: this.drivenSignals(),
    };
  }
}
