/** What `verify` found, as plain data. Addresses are in hex, and times in femtoseconds. */
import type { PipelineTable } from '../../engine/core/pipeline-table.ts';
import type { Location } from '../../engine/core/source.ts';
import type { Divergence, Intention } from '../../engine/cosim/index.ts';

/** The programs of one strategy, template or file that the core has passed. */
export interface SuiteResult {
  readonly name: string;
  programs: number;
  cases: number;
  instructions: number;
  cycles: number;
}

export interface FoundDivergence extends Omit<Divergence, 'pc'> {
  readonly pc: string;
  /** The program's file. */
  readonly program: string;
  readonly location?: Location;
  /** How many instructions the program has, where it has a text. */
  readonly size?: number;
}

export interface VerificationFailure {
  readonly suite: string;
  /** What differs, in words. */
  readonly heading: string;
  readonly found: FoundDivergence;
  readonly intention?: Intention;
  /** The same failure in a shorter program. */
  readonly shrunk?: FoundDivergence;
  /** These two, and the waveforms, are of the shrunk program if there is one. Absent if it passes when run alone. */
  readonly time?: string;
  readonly pipeline?: PipelineTable;
}

export interface Verification {
  readonly core: string;
  readonly isa: string;
  /** Cycle n begins at n times this. */
  readonly period: string;
  readonly suites: readonly SuiteResult[];
  readonly failure?: VerificationFailure;
}

/** An entity with a trace port, as the window offers it. */
export interface Core {
  readonly name: string;
  /** `initial` is the default as it is written, and `literals` are those of an enumeration. */
  readonly generics: readonly {
    readonly name: string;
    readonly initial?: string;
    readonly literals?: readonly string[];
  }[];
}
