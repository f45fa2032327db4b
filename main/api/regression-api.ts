/** The part of the API behind the tests panel and the coverage marks in the editor. */
import * as z from 'zod';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { CoverageTotals, CoveredLine } from '../regression/coverage.ts';
import type { PastResult } from '../regression/history.ts';
import type { TestCase } from '../regression/plan.ts';
import { id, path } from './fields.ts';

export const REGRESSION_REQUESTS = {
  'tests.list': z.strictObject({ project: id }),
  'tests.coverage': z.strictObject({ project: id }),
  'tests.coveredLines': z.strictObject({ project: id, path }),
};

export interface ListedTest extends TestCase {
  /** The latest last. */
  readonly history: readonly PastResult[];
}

export interface TestList {
  readonly tests: readonly ListedTest[];
  /** Why they cannot be run. */
  readonly error?: Diagnostic;
}

export interface CoverageSummary {
  readonly totals: CoverageTotals;
  /** A file is stale once it has changed since it was measured. */
  readonly files: readonly { readonly path: string; readonly totals: CoverageTotals; readonly isStale: boolean }[];
}

export interface RegressionResults {
  'tests.list': TestList;
  'tests.coverage': CoverageSummary | null;
  /** With the hash of the text that they belong to. */
  'tests.coveredLines': { readonly hash: string; readonly lines: readonly CoveredLine[] } | null;
}
