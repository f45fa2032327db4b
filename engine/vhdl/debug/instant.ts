/** Opens one instant into its delta cycles, and finds the cause of each change, by watching the run again. */
import type { Location } from '../../core/source.ts';
import type { StoredValue } from '../../trace/entries.ts';
import { storedValue } from '../../trace/values.ts';
import type { TraceScope, TraceValue, TraceWriter } from '../../trace/writer.ts';
import type { DebugAccess, DebugHooks } from './access.ts';
import { Signals, type SignalState } from './signals.ts';

export interface Cause {
  readonly process: string;
  /** What this driver gives the signal. */
  readonly value: StoredValue;
  readonly location?: Location;
  /** In femtoseconds, where the assignment was made at an earlier instant. */
  readonly assignedAt?: string;
  /** What it reads, as that stood in the delta cycle before. */
  readonly inputs: readonly SignalState[];
}

export interface Explanation extends SignalState {
  /** Absent where the signal did not change at this instant. */
  readonly change?: { readonly delta: number; readonly from: StoredValue };
  readonly causes: readonly Cause[];
}

export interface Instant {
  /** In order of delta cycle. Cycle 0 is the one in which time advanced, or the initialisation. */
  readonly changes: readonly Explanation[];
  readonly truncated: boolean;
  /** The signal that was asked about, where it is not among the changes. */
  readonly steady?: Explanation;
}

const MOST_CHANGES = 2000;
const MOST_DELTAS = 200;
const MOST_INPUTS = 32;
const MOST_CAUSES = 64;

/** Give it to a run as both its trace writer and its debug hooks, with the instant as the stop time. */
export class InstantRecorder implements DebugHooks, TraceWriter {
  private readonly time: bigint;
  private readonly focus: number | undefined;
  private access!: DebugAccess;
  private signals = new Signals([]);
  /** As they stood before the cycle that is being looked at. */
  private values: TraceValue[] = [];
  private reached: boolean;
  private delta = 0;
  private settled = false;
  private readonly changes: Explanation[] = [];
  private truncated = false;
  private steady: Explanation | undefined;

  constructor(time: bigint, focus: number | undefined) {
    this.time = time;
    this.focus = focus;
    this.reached = time === 0n;
  }

  get instant(): Instant {
    return { changes: this.changes, truncated: this.truncated, steady: this.steady };
  }

  /** What each signal held when the replay ended. */
  get finalValues(): SignalState[] {
    return this.values.map((value, channel) => this.signals.state(channel, value));
  }

  declare(roots: readonly TraceScope[]): void {
    this.signals = new Signals(roots);
  }

  advance(time: number | bigint): void {
    this.reached ||= time >= this.time;
  }

  change(channel: number, value: TraceValue): void {
    if (!this.reached) this.values[channel] = value;
  }

  /** A run that stops in the middle of a cycle has not shown that cycle yet. */
  finish(): void {
    if (this.access && !this.settled) this.cycle(true);
  }

  begin(access: DebugAccess): void {
    this.access = access;
    this.values = this.presentValues();
    if (this.time > 0n) access.wakeAt(this.time);
  }

  cycle(settled: boolean): void {
    if (this.access.now() !== this.time) return;
    const { focus, delta } = this;
    this.delta++;
    this.settled = settled;
    this.truncated ||= delta >= MOST_DELTAS;
    if (delta >= MOST_DELTAS && !settled) return;

    const present = this.presentValues();
    present.forEach((value, channel) => {
      if (Object.is(value, this.values[channel]) || delta >= MOST_DELTAS) return;
      if (this.changes.length >= MOST_CHANGES && channel !== focus) this.truncated = true;
      else this.changes.push({ ...this.explain(channel), change: { delta, from: storedValue(this.values[channel]) } });
    });
    this.values = present;
    if (focus !== undefined)
      this.steady = this.changes.some(({ channel }) => channel === focus) ? undefined : this.explain(focus);
  }

  private presentValues(): TraceValue[] {
    return this.signals.byChannel.map(({ channel }) => this.access.value(channel));
  }

  private explain(channel: number): Explanation {
    const causes = this.access
      .drivers(channel)
      .slice(0, MOST_CAUSES)
      .map(({ process, value, location, assignedAt, inputs }) => ({
        process,
        location,
        value: storedValue(value),
        assignedAt: assignedAt !== undefined && assignedAt < this.time ? String(assignedAt) : undefined,
        inputs: inputs.slice(0, MOST_INPUTS).map((input) => this.signals.state(input, this.values[input])),
      }));
    return { ...this.signals.state(channel, this.access.value(channel)), causes };
  }
}
