/** What a caller gives to a simulation and what it gets back. Times are in femtoseconds. */
import type { Diagnostic } from '../core/diagnostic.ts';
import type { FileHost } from '../core/host.ts';
import type { Location } from '../core/source.ts';
import type { TraceWriter } from '../trace/writer.ts';
import type { Coverage } from './coverage/result.ts';
import type { DebugHooks } from './debug/access.ts';
import type { ProcessProfile } from './debug/profile.ts';

export type * from './coverage/result.ts';
export type * from './debug/access.ts';
export type { ProcessProfile };

export const REPORT_SEVERITIES = ['note', 'warning', 'error', 'failure'] as const;
export type ReportSeverity = (typeof REPORT_SEVERITIES)[number];

export interface SimulationOptions {
  /** `entity`, `entity(architecture)` or a configuration, optionally after `library.`. */
  readonly top?: string;
  /** Values as typed on a command line, for generics of the top or, as `label.name`, of an instance below it. */
  readonly generics?: Readonly<Record<string, string>>;
  readonly stopTime?: bigint;
  /** The lowest severity that stops the run; `failure` by default. */
  readonly assertLevel?: ReportSeverity | 'none';
  /** Turn off to run the VHDL bodies of the IEEE packages in place of their packed forms. */
  readonly intrinsics?: boolean;
  /** Give the trace the variables of processes, and shared variables, as well as the signals. */
  readonly traceVariables?: boolean;
  /** Time each process, which slows the run. */
  readonly profile?: boolean;
  /** Count statements, branches and toggles, which slows the run. */
  readonly coverage?: boolean;
}

/** A `report` or a failed `assert` of the design. */
export interface Report {
  readonly severity: ReportSeverity;
  readonly message: string;
  readonly time: bigint;
  readonly location: Location;
  /** The process that made it, as `:top:instance:label`. */
  readonly path: string;
}

export interface SimulationHost {
  readonly files: FileHost;
  readonly trace?: TraceWriter;
  /** Compiles the design with calls to these, which slows it several times over. */
  readonly debug?: DebugHooks;
  report(report: Report): void;
  /** Text that the design writes to `std.textio.output`, line ends included. */
  output(text: string): void;
  /** Called every few thousand simulation cycles. Returning false cancels the run. */
  progress?(time: bigint): boolean;
}

export type SimulationEnd =
  /** The design was refused before it ran. */
  | 'rejected'
  /** Nothing was left to happen. */
  | 'idle'
  | 'stop-time'
  /** The design called `std.env.stop` or `finish`. */
  | 'finished'
  /** A report reached the assert level. */
  | 'assertion'
  /** A run-time error, described in the diagnostics. */
  | 'error'
  | 'cancelled';

export interface SimulationResult {
  readonly end: SimulationEnd;
  /** False when rejected or cancelled, and after a run-time error, a stopping or `error` report or a non-zero status. */
  readonly passed: boolean;
  readonly top?: string;
  readonly time: bigint;
  readonly reports: Readonly<Record<ReportSeverity, number>>;
  readonly diagnostics: readonly Diagnostic[];
  readonly profile?: readonly ProcessProfile[];
  readonly coverage?: Coverage;
}
