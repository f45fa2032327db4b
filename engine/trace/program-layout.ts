/** Where the trace of a program's run keeps what the MMU inspector reads. */

/** In femtoseconds. Instruction k, counted from 0, is at k times this. */
export const INSTRUCTION_TIME = 1_000_000;

/** A root with one text, `inputs`, from which the run can be repeated exactly. */
export const RECORDING_SCOPE = 'verstak_recording';
export const RECORDING_PATH = [RECORDING_SCOPE, 'inputs'];
