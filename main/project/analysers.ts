/** Hands each source to the engine that reads its language, for `check` and for the editor. */
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { SourceText } from '../../engine/core/source.ts';
import type { Analysis } from '../api/model.ts';
import type { Workspace } from '../files/workspace.ts';
import { withDevicesAsVhdl } from './devices.ts';
import type { Language, VhdlStandard } from './languages.ts';

export interface ProjectSource {
  readonly source: SourceText;
  readonly language: Language;
  readonly library: string;
}

export interface SourceInput {
  readonly sources: readonly ProjectSource[];
  readonly standard?: VhdlStandard;
  /** The revision of an nML specification, and further folders for its includes. */
  readonly revision?: string;
  readonly include?: readonly string[];
  /** The processor that templates and descriptions are for, where none lies beside them. */
  readonly isa?: string;
  /** For what a source includes. */
  readonly workspace: Workspace;
}

/** It is given only sources in its own languages, and at least one. `tops` are what `sim` can run. */
export type Analyser = (input: SourceInput) => Analysed | Promise<Analysed>;
type Analysed = { diagnostics: readonly Diagnostic[]; tops?: readonly string[] };

const ANALYSERS: readonly (readonly [languages: readonly Language[], load: () => Promise<Analyser>])[] = [
  [['vhdl'], async () => (await import('./design-checks.ts')).checkedVhdlAnalyser()],
  [['nml', 'mmu'], async () => (await import('./specifications.ts')).analyseSpecifications],
  [['template', 'pipeline', 'target'], async () => (await import('./generator-input.ts')).analyseGeneratorFiles],
];

export async function analyseSources(given: SourceInput): Promise<Analysis> {
  // HaSCoL comes first, because its devices are entities to the VHDL that uses them.
  const { input, ...devices } = await withDevicesAsVhdl(given);
  const results: Analysed[] = [devices];
  for (const [languages, load] of ANALYSERS) {
    const sources = input.sources.filter(({ language }) => languages.includes(language));
    if (sources.length > 0) results.push(await (await load())({ ...input, sources }));
  }
  return {
    diagnostics: results.flatMap((each) => each.diagnostics),
    tops: [...new Set(results.flatMap((each) => each.tops ?? []))],
  };
}
