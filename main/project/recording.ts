/** All that decides a program's run. It is kept in the run's trace, so that later edits change no recorded run. */
import * as z from 'zod';
import type { SourceText } from '../../engine/core/source.ts';
import { loadSpecification, type Loaded, type SpecificationRoots } from '../../engine/isa/index.ts';
import { Refusal } from '../refusal.ts';
import type { ProgramFile } from './programs.ts';
import type { OpenedSpecification } from './specifications.ts';

const source = z.object({ path: z.string(), text: z.string() });
const roots = z.object({ folder: z.string(), nml: z.array(z.string()), mmu: z.array(z.string()) });

const schema = z.object({
  version: z.literal(1),
  /** Every file that the specification read, by the path that it asked for. */
  files: z.array(z.tuple([z.string(), source])),
  roots,
  base: roots.optional(),
  revision: z.string().optional(),
  include: z.array(z.string()).readonly().optional(),
  program: z.union([source, z.object({ path: z.string(), base64: z.string() })]),
  model: z.object({ buffers: z.boolean(), assertions: z.boolean(), seed: z.number() }),
  executed: z.number(),
});

export type Recording = z.output<typeof schema>;

function storedRoots({ folder, nml, mmu }: SpecificationRoots): Recording['roots'] {
  return { folder, nml: nml.map(({ path }) => path), mmu: mmu.map(({ path }) => path) };
}

export function recordingOf(
  { inputs }: OpenedSpecification,
  file: ProgramFile,
  model: Recording['model'],
  executed: number,
): Recording {
  const { roots, base, read, revision, include } = inputs;
  const program = 'elf' in file ? { path: file.path, base64: Buffer.from(file.elf).toString('base64') } : file;
  const stored = { roots: storedRoots(roots), base: base && storedRoots(base) };
  return { version: 1, files: [...read], ...stored, revision, include, program, model, executed };
}

export function parseRecording(text: string): Recording {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw new Refusal('bad-recording', 'this run was not recorded whole', 'Repeat the run.');
  }
}

export function recordedProgram({ program }: Recording): ProgramFile {
  return 'base64' in program ? { path: program.path, elf: Buffer.from(program.base64, 'base64') } : program;
}

export function recordedSpecification({ files, roots, base, revision, include }: Recording): Loaded {
  const known = new Map<string, SourceText>(files);
  const sources = (paths: readonly string[]): SourceText[] => paths.flatMap((path) => known.get(path) ?? []);
  const restored = ({ folder, nml, mmu }: Recording['roots']): SpecificationRoots => ({
    folder,
    nml: sources(nml),
    mmu: sources(mmu),
  });
  return loadSpecification(restored(roots), {
    read: (path) => known.get(path),
    base: () => base && restored(base),
    revision,
    includeFolders: include,
  });
}
