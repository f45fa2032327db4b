/** The HaSCoL engine. */
export { compileHascol, type Compilation, type CompileOptions, type Device, type Port } from './device.ts';
export { attempt } from './fault.ts';
export { externalCallIn, runDevice, type RunHost, type RunOptions, type RunResult } from './running/run.ts';
export { NO_STIMULUS, parseStimulus, type Stimulus } from './running/stimulus.ts';
