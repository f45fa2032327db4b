/** A test report as JUnit XML, which CI services read. */
import { plainText } from '../../engine/core/format.ts';
import type { TestReport, TestResult } from './report.ts';

const ELEMENTS = { failed: 'failure', 'timed-out': 'failure', rejected: 'error', crashed: 'error' } as const;

/** XML can hold neither control characters nor these few others, not even as references. */
function escaped(text: string): string {
  return plainText(text.toWellFormed())
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value)).replaceAll('\n', '&#10;')}"`)
    .join('');
}

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);

function testCase(project: string, result: TestResult): string[] {
  const { name, bench, line, verdict, summary, milliseconds, fault, output } = result;
  const lines = [
    `    <testcase${attributes({ name, classname: `${project}.${bench}`, time: seconds(milliseconds) })}>`,
  ];
  if (verdict !== 'passed') {
    const place = fault?.place ? `${fault.place.file}:${fault.place.line}:${fault.place.column}: ` : '';
    const text = [summary, ...(fault ? [place + fault.text] : []), `To repeat it: verstak ${line}`].join('\n');
    const head = ELEMENTS[verdict] + attributes({ type: verdict, message: fault?.text ?? summary });
    lines.push(`      <${head}>${escaped(text)}</${ELEMENTS[verdict]}>`);
  }
  if (output) lines.push(`      <system-out>${escaped(output)}</system-out>`);
  return [...lines, '    </testcase>'];
}

export function junitXml({ project, results }: TestReport): string {
  const count = (element: string): number =>
    results.filter(({ verdict }) => verdict !== 'passed' && ELEMENTS[verdict] === element).length;
  const totals = attributes({
    name: project,
    tests: results.length,
    failures: count('failure'),
    errors: count('error'),
    time: seconds(results.reduce((sum, { milliseconds }) => sum + milliseconds, 0)),
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${totals}>`,
    `  <testsuite${totals} skipped="0">`,
    ...results.flatMap((result) => testCase(project, result)),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
