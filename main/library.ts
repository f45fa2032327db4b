/** What `import … from 'verstak'` gives. Everything here keeps working in later releases, so add with care. */
export { decodeSource } from '../engine/core/decode.ts';
export { hasErrors, type Diagnostic } from '../engine/core/diagnostic.ts';
export { formatDiagnostic } from '../engine/core/format.ts';
export type { FileHost } from '../engine/core/host.ts';
export type { SourceText } from '../engine/core/source.ts';
export { formatTime, parseTime } from '../engine/core/time.ts';
export { createVcdWriter } from '../engine/trace/vcd-writer.ts';
export type { TraceWriter } from '../engine/trace/writer.ts';
export { createDesignFiles } from './files/design-files.ts';
export { confinedWorkspace, openWorkspace, type Workspace } from './files/workspace.ts';

export {
  checkVhdl,
  simulateVhdl,
  type Report,
  type SimulationHost,
  type SimulationOptions,
  type SimulationResult,
  type VhdlInput,
} from '../engine/vhdl/index.ts';
export { loadStandardLibraries } from './standard-libraries.ts';

export { compileHascol, parseStimulus, runDevice, type Device } from '../engine/hascol/index.ts';
export { statisticsOf, writeVerilog, writeVhdl, type Graph } from '../engine/rtl/index.ts';

export { assemble, disassemble, Machine, runToEnd, stopZ3, type Specification } from '../engine/isa/index.ts';
export { openSpecification } from './project/specifications.ts';
export {
  generate,
  type Processor,
  type Request as GenerationRequest,
  type TestProgram,
} from '../engine/generator/index.ts';
