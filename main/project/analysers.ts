/** Hands each source to the engine that reads its language, for `check` and for the editor. */
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { Analysis } from '../api/model.ts';
import { withDevicesAsVhdl } from './devices.ts';
import type { SourceInput } from './input.ts';
import type { Language } from './languages.ts';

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
