import { statSync } from 'node:fs';
import { checkVhdl, type AnalysisStore, type CheckResult, type VhdlInput } from '../../engine/vhdl/index.ts';
import { cacheFolder, openAnalysisStore } from '../files/analysis-store.ts';
import { installedVersion, RUNS_FROM_SOURCE } from '../installation.ts';
import { loadStandardLibraries } from '../standard-libraries.ts';
import type { SourceInput } from './input.ts';

/** Less text than this is analysed in about the time that the cache would take. */
const LEAST_CACHED_CHARACTERS = 100_000;

let store: AnalysisStore | undefined;

/** A run from source has no build to tell one state of the analyser from another. */
function analysisStore(): AnalysisStore | undefined {
  const folder = RUNS_FROM_SOURCE ? undefined : cacheFolder();
  if (folder) store ??= openAnalysisStore(folder, `${installedVersion()} ${statSync(import.meta.filename).mtimeMs}`);
  return store;
}

export function vhdlInput({ sources: all, standard }: SourceInput): VhdlInput {
  const sources = all.filter(({ language }) => language === 'vhdl');
  const size = sources.reduce((sum, { source }) => sum + source.text.length, 0);
  return {
    sources,
    standard,
    libraries: loadStandardLibraries(),
    store: size >= LEAST_CACHED_CHARACTERS ? analysisStore() : undefined,
  };
}

export function analyseVhdl(input: SourceInput): CheckResult {
  return checkVhdl(vhdlInput(input));
}
