/**
 * What a project's tests gave before, in its hidden folder, where the command line and the workbench both find it.
 * Results are appended a line at a time, so that shards on a shared disk can write at once.
 */
import { appendFileSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import * as z from 'zod';
import { readBytes, writeAtomically } from '../files/disk.ts';
import type { Workspace } from '../files/workspace.ts';
import { attempt } from '../refusal.ts';
import { readReport, resultSchema, type TestReport, type TestResult } from './report.ts';

const FOLDER = '.verstak';
const RESULTS = `${FOLDER}/test-history.jsonl`;
const COVERAGE = `${FOLDER}/coverage.json`;
export const RESULTS_KEPT = 10;
const TIDIED_PAST_BYTES = 2 ** 20;
const MAX_HISTORY_BYTES = 256 * 2 ** 20;

const entrySchema = resultSchema.omit({ output: true }).extend({ version: z.literal(1), endedAt: z.number() });

export type PastResult = z.output<typeof entrySchema>;

function prepareFolder(workspace: Workspace): void {
  attempt(`create ${FOLDER}`, () => {
    if (mkdirSync(workspace.resolve(FOLDER), { recursive: true })) {
      writeFileSync(workspace.resolve(`${FOLDER}/.gitignore`), '*\n');
    }
  });
}

function parseEntry(line: string): PastResult[] {
  try {
    return [entrySchema.parse(JSON.parse(line))];
  } catch {
    // The line was cut short by a crash.
    return [];
  }
}

/** By the name of the test, the latest last. */
export function readHistory(workspace: Workspace): Map<string, PastResult[]> {
  const path = workspace.resolve(RESULTS);
  const text = existsSync(path) ? Buffer.from(readBytes(path, RESULTS, MAX_HISTORY_BYTES)).toString() : '';
  const byName = Map.groupBy(text.split('\n').filter(Boolean).flatMap(parseEntry), ({ name }) => name);
  return new Map([...byName].map(([name, results]) => [name, results.slice(-RESULTS_KEPT)]));
}

const lineOf = (entry: PastResult): string => `\n${JSON.stringify(entry)}`;

export function pastResult({ output, ...result }: TestResult): PastResult {
  return { version: 1, endedAt: Date.now(), ...result };
}

export function keepResult(workspace: Workspace, result: PastResult): void {
  prepareFolder(workspace);
  attempt(`write ${RESULTS}`, () => appendFileSync(workspace.resolve(RESULTS), lineOf(result)));
}

/** Drops all but the latest results of each test. */
export function tidyHistory(workspace: Workspace): void {
  const path = workspace.resolve(RESULTS);
  if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) < TIDIED_PAST_BYTES) return;
  writeAtomically(path, [...readHistory(workspace).values()].flat().map(lineOf).join(''), RESULTS);
}

export function keepCoverage(workspace: Workspace, report: TestReport): void {
  prepareFolder(workspace);
  writeAtomically(workspace.resolve(COVERAGE), JSON.stringify({ ...report, results: [] }), COVERAGE);
}

/** The latest session that had coverage. */
export function readCoverage(workspace: Workspace): TestReport | undefined {
  const path = workspace.resolve(COVERAGE);
  return existsSync(path) ? readReport(path, COVERAGE) : undefined;
}
