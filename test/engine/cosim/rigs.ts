/** The example core, and small cores written for a test, joined to the bench. */
import { globSync, readFileSync } from 'node:fs';
import { Rig } from '../../../engine/cosim/index.ts';
import type { Specification } from '../../../engine/isa/index.ts';
import { installedPath } from '../../../main/installation.ts';
import { loadStandardLibraries } from '../../../main/standard-libraries.ts';
import { bundled } from '../isa/specifications.ts';
import { memoryFiles } from '../vhdl/run.ts';

const read = (path: string) => ({ path, text: readFileSync(installedPath(path), 'utf8') });

export const MEMORY = read('engine/cosim/verstak_memory.vhd');
export const MIPS_CORE = globSync('examples/mips-core/**/*.vhd', { cwd: installedPath() }).map(read);

export function buildRig(sources: { path: string; text: string }[], specification: Specification, generics = {}) {
  const input = { sources: sources.map((source) => ({ source, library: 'work' })), libraries: loadStandardLibraries() };
  return Rig.build({ input, specification, generics, memory: MEMORY, files: memoryFiles(new Map()) });
}

export function mipsRig(fault = 'none'): Rig {
  const { rig, diagnostics } = buildRig(MIPS_CORE, bundled('mips64'), { fault });
  if (!rig) throw new Error(JSON.stringify(diagnostics));
  return rig;
}
