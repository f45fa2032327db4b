/** Finds the processor that a template or a description is for, and has it checked against that. */
import { posix } from 'node:path';
import { Checker, PIPELINE_FILE, TARGET_FILE } from '../../engine/generator/index.ts';
import { BOARD_FILE } from '../../engine/isa/index.ts';
import type { Analyser } from './analysers.ts';
import type { SourceInput } from './input.ts';
import { DEFAULT_SPECIFICATION, openSpecification, SpecificationFiles } from './specifications.ts';

/** The editor asks at every pause, and a bundled processor never changes. */
const bundledCheckers = new Map<string, Checker>();

/** The one that is asked for, else the specification in the file's folder or in one above it, else the default. */
function processorFor(path: string, { isa, workspace }: SourceInput): string {
  if (isa) return isa;
  const files = new SpecificationFiles(workspace, {});
  for (let folder = posix.dirname(path), steps = 0; steps < 2; folder = posix.dirname(folder), steps++) {
    const isWhole = files.read(posix.join(folder, BOARD_FILE)) ?? files.read(posix.join(folder, TARGET_FILE));
    if (isWhole && files.around(posix.join(folder, BOARD_FILE)).length > 0) return folder;
  }
  return DEFAULT_SPECIFICATION;
}

function checkerFor(isa: string, { workspace, revision, include, sources }: SourceInput): Checker {
  const key = `${isa} ${revision}`;
  if (bundledCheckers.has(key)) return bundledCheckers.get(key)!;
  const overlays = sources.map(({ source }) => source);
  const { specification, readBeside, files } = openSpecification(workspace, { isa, revision, include, overlays });
  // The pipeline beside the processor is checked as a file of its own.
  const checker = new Checker(
    specification && { specification, readBeside: (name) => (name === PIPELINE_FILE ? undefined : readBeside(name)) },
  );
  if (files.length === 0) bundledCheckers.set(key, checker);
  return checker;
}

export const analyseGeneratorFiles: Analyser = async (input) => {
  const diagnostics = [];
  for (const [isa, sources] of Map.groupBy(input.sources, ({ source }) => processorFor(source.path, input))) {
    const checker = checkerFor(isa, input);
    for (const { source, language } of sources) diagnostics.push(...(await checker[language as keyof Checker](source)));
  }
  return { diagnostics: [...new Map(diagnostics.map((each) => [JSON.stringify(each), each])).values()] };
};
