/** The delays that the timing estimate starts from, and what a project may change about them. All are in nanoseconds. */

/** For an operand of n bits: `fixed + perBit * n + perLevel * log2(n)`. */
export interface Delay {
  readonly fixed?: number;
  readonly perBit?: number;
  readonly perLevel?: number;
}

/** Round figures for a small FPGA, wires included. For `read`, n is the number of words. */
export const DEFAULT_DELAYS = {
  not: { fixed: 0.05 },
  gate: { fixed: 0.25 },
  mux: { fixed: 0.35 },
  add: { fixed: 0.6, perBit: 0.03 },
  equal: { fixed: 0.3, perLevel: 0.12 },
  less: { fixed: 0.6, perBit: 0.02 },
  shift: { perLevel: 0.35 },
  multiply: { fixed: 2, perBit: 0.1 },
  divide: { perBit: 1.2 },
  read: { fixed: 0.5, perLevel: 0.15 },
  tristate: { fixed: 0.5 },
  external: { fixed: 1 },
} as const satisfies Record<string, Delay>;

export type DelayName = keyof typeof DEFAULT_DELAYS;

/** `*` stands for any text, and an end that is left out for anything. */
export interface PathPattern {
  readonly from?: string;
  readonly to?: string;
}

export interface TimingSettings {
  readonly clockToOutput: number;
  readonly setup: number;
  /** The most by which the clock can reach the start of a path later than its end. */
  readonly skew: number;
  /** By a pattern of names: how late the clock reaches those registers. The first that matches counts. */
  readonly clockDelays: Readonly<Record<string, number>>;
  readonly delays: Readonly<Record<DelayName, Delay>>;
  readonly falsePaths: readonly PathPattern[];
  readonly multicyclePaths: readonly (PathPattern & { readonly cycles: number })[];
}

export const DEFAULT_TIMING: TimingSettings = {
  clockToOutput: 0.5,
  setup: 0.2,
  skew: 0,
  clockDelays: {},
  delays: DEFAULT_DELAYS,
  falsePaths: [],
  multicyclePaths: [],
};
