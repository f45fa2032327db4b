/** Remembers which assignment each driver has its value from. */
import type { DriverOperations } from '../kernel/drivers.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { DRIVER_WORDS } from '../kernel/netlist.ts';
import { CYCLE } from '../kernel/state.ts';
import type { Long } from '../runtime/arithmetic.ts';
import { CELL } from '../runtime/memory.ts';

export interface LoggedAssignment {
  readonly assignment: number;
  readonly madeAt: bigint;
  readonly cycle: number;
  readonly dueAt: bigint;
}

export class DriverLog {
  /** The assignment that is being executed. */
  current?: number;
  private readonly kernel: Kernel;
  /** For each driver, the assignment in force and then those that are still to come. */
  private readonly logs = new Map<number, LoggedAssignment[]>();

  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }

  /** The kernel's operations, each of which first notes the drivers that it touches. */
  operations(): Partial<DriverOperations> {
    const { drive, driveAfter, schedule, scheduleWords, scheduleLanes, scheduleNull } = this.kernel.operations;
    const cellsIn = (lane: number, width: number): [number, number] => [lane >> 5, ((lane + width - 1) >> 5) + 1];
    return {
      drive: (driver, v, m) => drive(this.note(driver, 0, 1, 0), v, m),
      driveAfter: (driver, v, m, delay) => driveAfter(this.note(driver, 0, 1, delay), v, m, delay),
      schedule: (driver, lanes, v, m, delay, reject) =>
        schedule(this.note(driver, 0, 1, delay), lanes, v, m, delay, reject),
      scheduleWords: (driver, from, words, delay, reject) =>
        scheduleWords(this.note(driver, 0, words / CELL, delay), from, words, delay, reject),
      scheduleLanes: (driver, lane, from, width, delay, reject) =>
        scheduleLanes(this.note(driver, ...cellsIn(lane, width), delay), lane, from, width, delay, reject),
      scheduleNull: (driver, lane, width, delay, reject) =>
        scheduleNull(this.note(driver, ...cellsIn(lane, width), delay), lane, width, delay, reject),
    };
  }

  inForce(driver: number): LoggedAssignment | undefined {
    return this.logs.get(driver)?.findLast((logged) => this.hasMatured(logged));
  }

  private hasMatured({ dueAt, madeAt, cycle }: LoggedAssignment): boolean {
    const now = BigInt(this.kernel.operations.now());
    return dueAt <= now && (madeAt < now || cycle !== this.kernel.state.counters[CYCLE]);
  }

  private note(first: number, fromCell: number, endCell: number, delay: Long): number {
    const { current: assignment, kernel } = this;
    if (assignment === undefined || kernel.currentProcess() === undefined) return first;
    const madeAt = BigInt(kernel.operations.now());
    const logged = { assignment, madeAt, cycle: kernel.state.counters[CYCLE], dueAt: madeAt + BigInt(delay) };
    for (
      let driver = first + fromCell * DRIVER_WORDS;
      driver < first + endCell * DRIVER_WORDS;
      driver += DRIVER_WORDS
    ) {
      const inForce = this.inForce(driver);
      const coming =
        this.logs.get(driver)?.filter((other) => !this.hasMatured(other) && other.dueAt < logged.dueAt) ?? [];
      this.logs.set(driver, [...(inForce ? [inForce] : []), ...coming, logged]);
    }
    return first;
  }
}
