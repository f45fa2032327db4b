/** What a run with coverage tells. A point belongs to the source text, so it sums up all the instances of that text. */

export interface SourcePoint {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface StatementCoverage extends SourcePoint {
  readonly count: number;
}

/** An `if` or `case`, or a conditional or selected assignment. */
export interface BranchCoverage extends SourcePoint {
  /** In order. An `if` has one more than it has conditions, whether or not its `else` is written. */
  readonly arms: readonly { readonly line: number; readonly count: number }[];
}

/** A signal of bits or logic values, or such a field or element of one, at its declaration. */
export interface ToggleCoverage extends SourcePoint {
  readonly name: string;
  /** A digit for each bit, leftmost first: 1 if it rose, 2 if it fell, 3 if it did both and 0 if neither. */
  readonly bits: string;
}

export interface Coverage {
  readonly statements: readonly StatementCoverage[];
  readonly branches: readonly BranchCoverage[];
  readonly toggles: readonly ToggleCoverage[];
}
