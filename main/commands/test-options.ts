/** The `test` and `merge` commands. */
import { defineCommand, type OptionSpecs } from './command.ts';

export const REPORT_OPTIONS = {
  junit: { value: 'FILE', help: 'Write the results as JUnit XML' },
  lcov: { value: 'FILE', help: 'Write the coverage here (default: lcov.info)' },
  report: { value: 'FILE', help: 'Write the results as JSON, for "verstak merge"' },
} as const satisfies OptionSpecs;

export const TEST_OPTIONS = {
  filter: { value: 'TEXT', repeatable: true, help: 'Only the tests whose name holds this text' },
  only: { value: 'NAME', repeatable: true, help: 'Only the test of exactly this name' },
  failed: { help: 'Only the tests that did not pass when they last ran' },
  list: { help: 'Name the tests, and run none' },
  shard: { value: 'I/N', help: 'Run part I of N, and write its report for "verstak merge"' },
  coverage: { help: 'Measure statement, branch and toggle coverage' },
  seed: { value: 'N', help: 'The seed, or the first seed, of the tests that take one' },
  seeds: { value: 'COUNT', help: 'Repeat those tests with this many seeds' },
  sweep: { value: 'NAME=A,B,C', repeatable: true, help: 'Repeat the benches that have this generic, with each value' },
  'stop-time': { value: 'TIME', help: 'The simulation time at which a bench with none of its own stops' },
  'time-limit': { value: 'SECONDS', help: 'The real time that one test may take (default: 300)' },
  'memory-limit': { value: 'MIB', help: 'The heap that one test may take (default: 4096)' },
  jobs: { short: 'j', value: 'N', help: 'How many tests run at once (default: one for each processor)' },
  ...REPORT_OPTIONS,
} as const satisfies OptionSpecs;

export const TEST_COMMANDS = [
  defineCommand({
    name: 'test',
    summary: 'Run all the benches and named runs of a project',
    operands: { usage: '[DIR]', least: 0, most: 1 },
    options: TEST_OPTIONS,
    role: 'run',
    examples: [
      ['test', 'everything in this folder'],
      ['test lab3 --filter alu --seeds 20', 'some benches, each with 20 seeds'],
      ['test --coverage --junit results.xml', 'for a CI service'],
      ['test --failed', 'what failed last time'],
      ['test --shard 2/8', 'one part of eight, for a job array'],
    ],
    load: async () => (await import('./test.ts')).test,
  }),
  defineCommand({
    name: 'merge',
    summary: 'Merge the reports of the shards of "verstak test"',
    operands: { usage: '[PATH]...', least: 0, most: Infinity },
    options: REPORT_OPTIONS,
    examples: [
      ['merge --junit results.xml', 'the test-shard-*.json files in this folder'],
      ['merge a.json b.json --lcov all.info', 'reports by name'],
    ],
    load: async () => (await import('./merge.ts')).merge,
  }),
];
