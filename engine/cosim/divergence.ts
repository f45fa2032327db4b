/** Where a core first parts from the model. */

export interface Retirement {
  /** How many instructions retired before this one. */
  readonly index: number;
  readonly cycle: number;
  /** Of the instruction that the model executes here. */
  readonly pc: bigint;
  readonly instruction: string;
}

/** For a store or a buffer, `cycle` is that of the wrong event, which may come before the instruction retires. */
export interface Divergence extends Retirement {
  /** What differs: `pc`, `instruction`, `exception`, `register`, `store`, `progress`, `simulation` or a buffer's name. */
  readonly subject: string;
  readonly expected: string;
  readonly actual: string;
}
