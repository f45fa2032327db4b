/** Simulates VHDL text in this process, with files kept in memory. */
import type { FileHost } from '../../../engine/core/host.ts';
import type { TraceWriter } from '../../../engine/trace/writer.ts';
import {
  simulateVhdl,
  type DebugHooks,
  type Report,
  type SimulationOptions,
  type VhdlInput,
} from '../../../engine/vhdl/index.ts';
import { loadStandardLibraries } from '../../../main/standard-libraries.ts';

const libraries = loadStandardLibraries();

export function memoryFiles(contents: Map<string, number[]>): FileHost {
  return {
    open(path, mode) {
      if (mode === 'read' && !contents.has(path)) return { refused: 'there is no such file' };
      const bytes = mode === 'write' ? [] : (contents.get(path) ?? []);
      contents.set(path, bytes);
      let position = 0;
      return {
        read(into) {
          const chunk = bytes.slice(position, position + into.length);
          into.set(chunk);
          position += chunk.length;
          return chunk.length;
        },
        write: (chunk) => chunk.forEach((byte) => bytes.push(byte)),
        close: () => undefined,
      };
    },
  };
}

export interface RunOptions extends SimulationOptions {
  standard?: VhdlInput['standard'];
  trace?: TraceWriter;
  debug?: DebugHooks;
  files?: Map<string, number[]>;
  progress?: (time: bigint) => boolean;
}

/** `messages` has the text of each report, and `output` what the design wrote with textio. */
export function runVhdl(text: string | string[], options: RunOptions = {}) {
  const { standard, trace, debug, progress, files = new Map<string, number[]>() } = options;
  const sources = [text]
    .flat()
    .map((each, i) => ({ source: { path: `test${i || ''}.vhd`, text: each }, library: 'work' }));
  const log: Report[] = [];
  let output = '';
  const result = simulateVhdl({ sources, standard, libraries }, options, {
    files: memoryFiles(files),
    trace,
    debug,
    progress,
    report: (report) => void log.push(report),
    output: (chunk) => void (output += chunk),
  });
  return { ...result, log, messages: log.map(({ message }) => message), output, files };
}
