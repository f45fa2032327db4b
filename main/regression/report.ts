/** The results of a session of tests, as a versioned file that shards write and `merge` puts together. */
import * as z from 'zod';
import { decodeSource } from '../../engine/core/decode.ts';
import { readBytes } from '../files/disk.ts';
import { Refusal } from '../refusal.ts';
import { coverageSchema, mergeCoverage } from './coverage.ts';

const REPORT_VERSION = 1;
const MAX_REPORT_BYTES = 256 * 2 ** 20;
const MOST_NAMED = 3;

export const resultSchema = z.object({
  name: z.string(),
  bench: z.string(),
  /** The command that repeats it, in the project's folder. */
  line: z.string(),
  /** A test is `rejected` when its design could not be run, and `crashed` when its worker died. */
  verdict: z.enum(['passed', 'failed', 'timed-out', 'rejected', 'crashed']),
  summary: z.string(),
  milliseconds: z.number(),
  /** The first error that it reported. */
  fault: z
    .object({ text: z.string(), place: z.object({ file: z.string(), line: z.int(), column: z.int() }).optional() })
    .optional(),
  output: z.string(),
});

const reportSchema = z.object({
  version: z.literal(REPORT_VERSION),
  project: z.string(),
  /** The SHA-256 of each source. */
  sources: z.record(z.string(), z.string()),
  /** The names of the tests in all the shards together, in order. */
  planned: z.array(z.string()),
  results: z.array(resultSchema),
  coverage: coverageSchema.optional(),
});

export type TestResult = z.output<typeof resultSchema>;
export type TestReport = z.output<typeof reportSchema>;

export function makeReport(parts: Omit<TestReport, 'version'>): TestReport {
  const { project, sources, planned, coverage } = parts;
  const positions = new Map(planned.map((name, position) => [name, position]));
  const results = parts.results.toSorted((a, b) => positions.get(a.name)! - positions.get(b.name)!);
  return { version: REPORT_VERSION, project, sources, planned, results, ...(coverage && { coverage }) };
}

export function readReport(path: string, shownAs: string): TestReport {
  const { text } = decodeSource(readBytes(path, shownAs, MAX_REPORT_BYTES));
  try {
    return reportSchema.parse(JSON.parse(text));
  } catch {
    const hint =
      'It must be a file that "verstak test" wrote for --shard or --report, in this version or an earlier one.';
    throw new Refusal('bad-report', `${shownAs} is not a whole test report`, hint);
  }
}

function some(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return `${names.slice(0, MOST_NAMED).join('; ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

/** Refuses anything but all the shards of one session, so that a lost shard can never pass for a success. */
export function mergeReports(named: readonly (readonly [path: string, report: TestReport])[]): TestReport {
  const [[firstPath, first]] = named;
  for (const [path, report] of named) {
    const other = (['sources', 'planned'] as const).find(
      (key) => JSON.stringify(report[key]) !== JSON.stringify(first[key]),
    );
    const difference = other ?? (!report.coverage !== !first.coverage ? 'coverage' : undefined);
    if (!difference) continue;
    const what = { sources: 'their sources', planned: 'their tests', coverage: '--coverage' }[difference];
    throw new Refusal(
      'unlike-shards',
      `${path} and ${firstPath} differ in ${what}`,
      'Merge the shards of one session.',
    );
  }
  const results = named.flatMap(([, report]) => report.results);
  const byName = Map.groupBy(results, ({ name }) => name);
  const twice = [...byName.keys()].filter((name) => byName.get(name)!.length > 1);
  if (twice.length > 0)
    throw new Refusal('shard-twice', `several reports hold ${some(twice)}`, 'Give each shard once.');
  const missing = first.planned.filter((name) => !byName.has(name));
  if (missing.length > 0) throw new Refusal('shard-missing', `no report holds ${some(missing)}`, 'A shard is missing.');
  const coverage = first.coverage && mergeCoverage(named.map(([, report]) => report.coverage!));
  return makeReport({ ...first, results, coverage });
}
