import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isFolder } from '../files/disk.ts';
import type { Workspace } from '../files/workspace.ts';
import { attempt, Refusal } from '../refusal.ts';
import { mergeReports, readReport } from '../regression/report.ts';
import type { CommandContext, Invocation, Outcome } from './command.ts';
import type { REPORT_OPTIONS } from './test-options.ts';
import { coverageTable, DEFAULT_LCOV, outcomeOf, prepareFiles, resultText, writeFiles } from './test-output.ts';

function reportsAt(workspace: Workspace, path: string): string[] {
  if (!isFolder(workspace.resolve(path))) return [path];
  const names = attempt(`read ${path}`, () => readdirSync(workspace.resolve(path)));
  const found = names.filter((name) => /^test-shard-\d+-of-\d+\.json$/.test(name)).sort();
  if (found.length > 0) return found.map((name) => join(path, name));
  throw new Refusal('no-reports', `there is no test-shard-*.json in ${path}`, 'Run "verstak test --shard I/N" first.');
}

export async function merge(invocation: Invocation<typeof REPORT_OPTIONS>, context: CommandContext): Promise<Outcome> {
  const { operands, options } = invocation;
  const { workspace, terminal } = context;
  const paths = (operands.length > 0 ? operands : ['.']).flatMap((path) => reportsAt(workspace, path));
  const report = mergeReports(paths.map((path) => [path, readReport(workspace.resolve(path), path)]));
  if (options.lcov && !report.coverage) throw new Refusal('no-coverage', 'these shards were run without --coverage');
  const files = { ...options, lcov: report.coverage && (options.lcov ?? DEFAULT_LCOV) };
  prepareFiles(workspace, files);
  if (!options.json) {
    for (const result of report.results) terminal.out(resultText(result, terminal));
    if (report.coverage) terminal.out(`\n${coverageTable(report.coverage)}`);
  }
  return outcomeOf(report, report.planned.length, writeFiles(workspace, report, files));
}
