/** Questions from the tests panel, and from the editor about coverage. */
import type { Request, Result } from '../api/contract.ts';
import { readBytes } from '../files/disk.ts';
import { contentHash } from '../files/hash.ts';
import { confinedWorkspace } from '../files/workspace.ts';
import { readProjectFile } from '../project/project-file.ts';
import { Refusal } from '../refusal.ts';
import { findBenches } from '../regression/benches.ts';
import { coverageByFile, coveredLines, totalsOf } from '../regression/coverage.ts';
import { readCoverage, readHistory } from '../regression/history.ts';
import { planTests } from '../regression/plan.ts';
import { currentSources, type InFolder } from './project-jobs.ts';

export const REGRESSION_JOBS = {
  async 'tests.list'({ folder }: InFolder<Request<'tests.list'>>): Promise<Result<'tests.list'>> {
    try {
      const input = await currentSources({ folder, overlays: [] });
      const { benches, diagnostics } = await findBenches(input, readProjectFile(input.workspace));
      const history = readHistory(input.workspace);
      return {
        tests: planTests(benches).map((test) => ({ ...test, history: history.get(test.name) ?? [] })),
        error: diagnostics.find(({ severity }) => severity === 'error'),
      };
    } catch (error) {
      if (error instanceof Refusal) return { tests: [], error: error.diagnostic };
      throw error;
    }
  },

  'tests.coverage'({ folder }: InFolder<Request<'tests.coverage'>>): Result<'tests.coverage'> {
    const workspace = confinedWorkspace(folder);
    const { coverage, sources = {} } = readCoverage(workspace) ?? {};
    if (!coverage) return null;
    function isStale(path: string): boolean {
      try {
        return contentHash(readBytes(workspace.resolve(path), path)) !== sources[path];
      } catch {
        return true;
      }
    }
    return {
      totals: totalsOf(coverage),
      files: [...coverageByFile(coverage)].map(([path, own]) => ({
        path,
        totals: totalsOf(own),
        isStale: isStale(path),
      })),
    };
  },

  'tests.coveredLines'({ folder, path }: InFolder<Request<'tests.coveredLines'>>): Result<'tests.coveredLines'> {
    const { coverage, sources = {} } = readCoverage(confinedWorkspace(folder)) ?? {};
    const own = coverage && coverageByFile(coverage).get(path);
    return own ? { hash: sources[path], lines: coveredLines(own) } : null;
  },
};
