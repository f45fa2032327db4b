/** Co-simulation: programs on an RTL core, held against the model of its specification. */
export { CLOCK_PERIOD, PROGRAMS_FILE } from './bench.ts';
export { Comparison } from './comparison.ts';
export type { Divergence } from './divergence.ts';
export type { Trial } from './reference.ts';
export { coresIn, Interrupted, Rig, type RigRequest, type Verdict } from './rig.ts';
export { transcriptReader } from './transcript.ts';
export * from './verification.ts';
