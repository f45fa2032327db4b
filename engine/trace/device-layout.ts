/** Where the trace of a HaSCoL device keeps what the pipeline and graph views read. */

/** In femtoseconds. Cycle k begins with the rising edge at k times this. */
export const CYCLE_TIME = 10_000_000;

/** A root with a scope for each handler, and in that a record of `state`, `message`, `cause` and `line` for each stage. */
export const PIPELINES_SCOPE = 'verstak_pipelines';
/** A root with a variable for each node of the RTL graph. */
export const NETS_SCOPE = 'verstak_nets';

export const STAGE_STATES = ['empty', 'moving', 'stalled'] as const;
export const NO_CAUSE = '_none';
