/** A unit of generated code: one entry function with the subprograms that only it can call. */
import type { Span } from '../../core/source.ts';
import { cellOfLane, DRIVER_WORDS, type Extent } from '../kernel/netlist.ts';
import type { Sealed } from './forms.ts';
import type { Word } from './operand.ts';
import type { Signal } from './signal.ts';

/** In the text of a unit this begins the name of each of its own functions; linking makes the names unique. */
export const OWN_FUNCTION = '$';
export const ENTRY = `${OWN_FUNCTION}0`;
/** The first parameter of every function of a unit: where its constants are when several units share their code. */
export const INSTANCE = 'b';

/** The procedure that each process is waiting in, by process number. */
export const SUSPENDED_CALLS = 'G';

/** The drivers that a process has for a run of cells of one signal, in a row. */
export interface DriverBlock {
  readonly firstCell: number;
  readonly endCell: number;
  readonly firstDriver: number;
  /** The lanes that it drives in each cell. */
  readonly lanes: readonly number[];
}

export type DriverPlan = ReadonlyMap<Signal, readonly DriverBlock[]>;

export interface ProcessPlan {
  readonly number: number;
  readonly postponed: boolean;
  waitCount: number;
  /** The wait on its sensitivity list. */
  listWait?: number;
}

/** A subprogram compiled for particular bounds, constants and signals. */
export interface Specialisation {
  readonly name: string;
  /** Set when it is a unit of its own, shared by the whole design. */
  readonly unit?: Unit;
  /** The open bounds of its result, where every return agrees on a constant. Absent while it is being compiled. */
  resultBounds?: readonly (Word | undefined)[];
}

export class Unit {
  readonly functions: string[] = [];
  /** The places in the user's code whose vectors could not be kept packed in variables. */
  readonly generalAt: Span[] = [];
  readonly needs = new Set<Unit>();
  readonly specialisations = new Map<string, Specialisation>();
  /** Set on a subprogram of a package. */
  readonly globalName?: string;
  readonly drivers?: DriverPlan;
  readonly process?: ProcessPlan;
  /** Set on a subprogram of a package once its entry has been compiled. */
  isComplete = false;
  /** Set on an entry that the kernel calls, in place of `functions`, once it has been compiled. */
  sealed?: Sealed;
  private names = 0;

  constructor(role: Pick<Unit, 'globalName' | 'drivers' | 'process'> = {}) {
    this.globalName = role.globalName;
    this.drivers = role.drivers;
    this.process = role.process;
  }

  newName(prefix: string): string {
    return `${prefix}${++this.names}`;
  }

  ownDrivers(): number[] {
    const blocks = [...(this.drivers?.values() ?? [])].flat();
    return blocks.flatMap(({ firstDriver, lanes }) => lanes.map((_, i) => firstDriver + i * DRIVER_WORDS));
  }

  driverBlock(signal: Signal, { start }: Extent): DriverBlock | undefined {
    const cell = cellOfLane(start);
    return this.drivers?.get(signal)?.find(({ firstCell, endCell }) => cell >= firstCell && cell < endCell);
  }
}
