/** What `test` and `merge` print and write. */
import { accessSync, constants, mkdirSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { plainLine, plainText } from '../../engine/core/format.ts';
import type { Coverage } from '../../engine/vhdl/index.ts';
import { writeAtomically } from '../files/disk.ts';
import type { Workspace } from '../files/workspace.ts';
import { attempt } from '../refusal.ts';
import { COVERAGE_KINDS, coverageByFile, totalsOf, type Ratio } from '../regression/coverage.ts';
import { junitXml } from '../regression/junit.ts';
import { codeLcov, toggleLcov } from '../regression/lcov.ts';
import type { TestReport, TestResult } from '../regression/report.ts';
import { EXIT, type Outcome, type Terminal } from './command.ts';
import { counted, paint } from './wording.ts';

export const DEFAULT_LCOV = 'lcov.info';

export interface ReportFiles {
  readonly junit?: string;
  readonly lcov?: string;
  readonly report?: string;
}

/** `folder` is the project's, as the user named it. */
export function resultText(result: TestResult, terminal: Terminal, folder = '.'): string {
  const { name, verdict, milliseconds, summary, fault, line } = result;
  const label = paint(terminal, verdict === 'passed' ? 'green' : 'red', verdict.padEnd(9));
  const heading = `${label} ${plainLine(name)} (${(milliseconds / 1000).toFixed(2)} s)\n`;
  if (verdict === 'passed') return heading;
  const { place } = fault ?? {};
  const where = place
    ? `${isAbsolute(place.file) ? place.file : join(folder, place.file)}:${place.line}:${place.column}: `
    : '';
  const details = [...(fault ? [where + fault.text] : []), summary, `To repeat it: verstak ${line}`];
  return `${heading}    ${plainText(details.join('\n')).replaceAll('\n', '\n    ')}\n`;
}

export function coverageTable(coverage: Coverage): string {
  // Rounded down, so that 100% means all.
  const cell = ({ covered, total }: Ratio): string =>
    total === 0 ? '-' : `${covered}/${total} ${`${Math.floor((100 * covered) / total)}%`.padStart(4)}`;
  const row = (name: string, cells: readonly string[]): string =>
    `${cells.map((text) => text.padStart(18)).join('')}  ${name}\n`;
  const rows = [...coverageByFile(coverage), ['all files', coverage] as const].map(([file, own]) => {
    const totals = totalsOf(own);
    return row(
      plainLine(file),
      COVERAGE_KINDS.map((kind) => cell(totals[kind])),
    );
  });
  return row('', COVERAGE_KINDS).replace(/ +\n/, '\n') + rows.join('');
}

/** Fails before the tests are run, and not after an hour of them. */
export function prepareFiles(workspace: Workspace, { junit, lcov, report }: ReportFiles): void {
  for (const name of [junit, lcov, report].filter((each) => each !== undefined)) {
    attempt(`write ${name}`, () => {
      const folder = dirname(workspace.resolve(name));
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
    });
  }
}

/** Gives the names of the files that were written. */
export function writeFiles(workspace: Workspace, report: TestReport, files: ReportFiles): string[] {
  const { coverage } = report;
  const contents: [name: string | undefined, content: () => string][] = [
    [files.report, () => `${JSON.stringify(report)}\n`],
    [files.junit, () => junitXml(report)],
    [coverage && files.lcov, () => codeLcov(coverage!)],
    [coverage && files.lcov?.replace(/(\.[^./\\]*)?$/, '-toggles$1'), () => toggleLcov(coverage!)],
  ];
  return contents.flatMap(([name, content]) => {
    if (name !== undefined) writeAtomically(workspace.resolve(name), content(), name);
    return name ?? [];
  });
}

/** `expected` is how many results there would be, had nothing been stopped. */
export function outcomeOf({ results, coverage }: TestReport, expected: number, written: readonly string[]): Outcome {
  const failed = results.filter(({ verdict }) => verdict !== 'passed').length;
  const passed = failed === 0 && results.length === expected;
  const tally =
    failed > 0 ? `${failed} of ${counted(results.length, 'test')} failed` : `${counted(results.length, 'test')} passed`;
  const verdict =
    results.length < expected ? `Stopped with ${expected - results.length} to go` : passed ? 'Passed' : 'Failed';
  return {
    status: passed ? EXIT.success : EXIT.failed,
    summary: `${verdict}: ${tally}.${written.length > 0 ? ` Wrote ${written.join(', ')}.` : ''}`,
    diagnostics: [],
    details: { passed, tests: results, coverage: coverage && totalsOf(coverage), files: written },
  };
}
