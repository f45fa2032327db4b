/** What a debugger is told as a design runs, and what it may then ask. Channels are those of the trace. */
import type { Location } from '../../core/source.ts';
import type { TraceValue } from '../../trace/writer.ts';

export interface DebugVariable {
  readonly name: string;
  readonly value: string;
}

export interface DebugFrame {
  /** A subprogram's name, or last of all the path of the process. */
  readonly name: string;
  readonly location: Location;
  readonly variables: readonly DebugVariable[];
}

export interface DebugProcess {
  readonly path: string;
  /** The statement that it is at or waits in; the process itself when it waits on its sensitivity list. */
  readonly location: Location;
  readonly state: 'running' | 'ready' | 'waiting';
  variables(): DebugVariable[];
}

export interface DebugDriver {
  /** The path of the process; empty where a port drives with no process behind it. */
  readonly process: string;
  /** Elements that it does not drive are 'Z'. */
  readonly value: TraceValue;
  /** The assignment that gave the driver its present value, or else its process or port. */
  readonly location?: Location;
  readonly assignedAt?: bigint;
  /** The channels that the assignment and the conditions before it read. */
  readonly inputs: readonly number[];
}

export interface DebugAccess {
  site(site: number): Location;
  now(): bigint;
  /** The present value, also between the delta cycles of an instant. */
  value(channel: number): TraceValue;
  /** Of the running process, innermost first; empty between cycles. */
  stack(): DebugFrame[];
  processes(): DebugProcess[];
  isVariable(channel: number): boolean;
  /** A variable of a process has that process for its one driver. */
  drivers(channel: number): DebugDriver[];
  /** These two take effect in the next delta cycle. */
  force(channel: number, value: TraceValue): void;
  release(channel: number): void;
  /** Makes a cycle happen at a time that is not past, even if nothing else is due then. */
  wakeAt(time: bigint): void;
  /** Nothing is pending, now or later. */
  isIdle(): boolean;
}

/** A hook that returns false cancels the run. */
export interface DebugHooks {
  /** Signals have their first values, and no process has run. */
  begin(access: DebugAccess): boolean | void;
  /** Before each sequential statement outside the standard libraries. */
  statement?(site: number): boolean | void;
  /** After the processes of each cycle. `settled` says that no delta cycle is pending and the trace has the instant. */
  cycle(settled: boolean): boolean | void;
}
