import { availableParallelism } from 'node:os';
import { basename, isAbsolute, join } from 'node:path';
import { hasErrors, type Diagnostic } from '../../engine/core/diagnostic.ts';
import { plainLine } from '../../engine/core/format.ts';
import type { Coverage } from '../../engine/vhdl/index.ts';
import { isFolder } from '../files/disk.ts';
import { contentHash } from '../files/hash.ts';
import { confinedWorkspace, openWorkspace, type Workspace } from '../files/workspace.ts';
import { findSources, loadSource } from '../project/sources.ts';
import { Refusal } from '../refusal.ts';
import { findBenches, type Bench } from '../regression/benches.ts';
import { coverageWithin, mergeCoverage } from '../regression/coverage.ts';
import { keepCoverage, keepResult, pastResult, tidyHistory } from '../regression/history.ts';
import { planTests, shardOf, type TestCase } from '../regression/plan.ts';
import { makeReport, type TestResult } from '../regression/report.ts';
import { runTests } from '../regression/runner.ts';
import { wholeNumber } from './arguments.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import { chooseTests, readOverrides, readShard, type TestOptions } from './test-arguments.ts';
import type { TEST_OPTIONS } from './test-options.ts';
import { coverageTable, DEFAULT_LCOV, outcomeOf, prepareFiles, resultText, writeFiles } from './test-output.ts';
import { counted } from './wording.ts';

const MOST_JOBS = 256;
const LEAST_MEGABYTES = 64;
const MOST_MEGABYTES = 2 ** 20;

interface Project {
  /** As the user named it. */
  readonly folder: string;
  /** Tests run in the project's folder, from wherever they are started. */
  readonly workspace: Workspace;
  readonly name: string;
  readonly sources: Record<string, string>;
  readonly benches: readonly Bench[];
  readonly diagnostics: readonly Diagnostic[];
}

async function openProject(folder: string, { workspace: outer, observer }: CommandContext): Promise<Project> {
  if (!isFolder(outer.resolve(folder))) throw new Refusal('not-a-folder', `${folder} is not a folder`);
  const workspace = (outer.isConfined ? confinedWorkspace : openWorkspace)(outer.resolve(folder));
  const { files, settings } = await findSources(workspace, { paths: ['.'] });
  const loaded = files.map((file) => loadSource(workspace, file));
  const shown = (path: string): string => (isAbsolute(path) ? path : join(folder, path));
  observer?.sources(loaded.map(({ path, bytes }) => ({ path: shown(path), bytes })));
  const sources = loaded.map((each) => ({ ...each, source: { ...each.source, path: shown(each.path) } }));
  return {
    folder,
    workspace,
    name: settings?.name ?? basename(workspace.folder),
    sources: Object.fromEntries(loaded.map(({ path, bytes }) => [path, contentHash(bytes)])),
    ...(await findBenches({ sources, standard: settings?.standard, workspace: outer }, settings)),
  };
}

/** The history is a convenience. Where it cannot be written, the tests still run and the user is told once. */
class Remembering {
  warning: Diagnostic | undefined;

  attempt(write: () => void): void {
    try {
      if (!this.warning) write();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.warning = { ...error.diagnostic, severity: 'warning', hint: 'These results are not in the history.' };
    }
  }
}

async function runAll(
  tests: readonly TestCase[],
  { project, options, history }: { project: Project; options: TestOptions; history: Remembering },
  { terminal, observer }: CommandContext,
): Promise<{ results: TestResult[]; coverage?: Coverage }> {
  const results: TestResult[] = [];
  let coverage = options.coverage || options.lcov ? mergeCoverage([]) : undefined;
  const jobs = wholeNumber('jobs', options.jobs, 1, MOST_JOBS) ?? availableParallelism();
  const megabytes = wholeNumber('memory-limit', options['memory-limit'], LEAST_MEGABYTES, MOST_MEGABYTES);
  observer?.test?.({ planned: tests.map(({ name }) => name) });
  await runTests(tests, {
    workspace: project.workspace,
    jobs,
    megabytes,
    coverage: coverage !== undefined,
    isCancelled: () => (observer ? !observer.progress(0n) : terminal.isInterrupted?.() === true),
    onStart: ({ name }) => observer?.test?.({ started: name }),
    onResult(result, covered) {
      const past = pastResult(result);
      results.push(result);
      if (coverage && covered) coverage = mergeCoverage([coverage, coverageWithin(covered, project.sources)]);
      history.attempt(() => keepResult(project.workspace, past));
      observer?.test?.({ ended: past });
      if (!options.json) terminal.out(resultText(result, terminal, project.folder));
      terminal.flush();
    },
  });
  return { results, coverage };
}

export async function test(invocation: Invocation<typeof TEST_OPTIONS>, context: CommandContext): Promise<Outcome> {
  const { operands, options } = invocation;
  const { workspace, terminal } = context;
  const [shard, overrides] = [readShard(options.shard), readOverrides(options)];
  const project = await openProject(operands[0] ?? '.', context);
  const { folder, diagnostics } = project;
  if (hasErrors(diagnostics)) return { status: EXIT.badInput, summary: 'No test was run.', diagnostics };
  const all = planTests(project.benches, overrides);
  if (all.length === 0) {
    const hint =
      'A test is a run of the project file, an entity without ports, or a HaSCoL device with a stimulus table.';
    throw new Refusal('no-tests', `there are no tests in ${folder}`, hint);
  }
  const planned = chooseTests(all, options, project.workspace);
  const tests = shard ? shardOf(planned, shard) : planned;
  if (options.list) {
    const names = tests.map(({ name }) => name);
    if (!options.json) terminal.out(names.map((name) => `${plainLine(name)}\n`).join(''));
    return { status: EXIT.success, summary: `${counted(names.length, 'test')}.`, diagnostics: [], details: { names } };
  }

  const files = {
    junit: options.junit,
    lcov: options.lcov ?? (options.coverage && !shard ? join(folder, DEFAULT_LCOV) : undefined),
    report: options.report ?? (shard && join(folder, `test-shard-${shard.index}-of-${shard.count}.json`)),
  };
  prepareFiles(workspace, files);
  const history = new Remembering();
  const found = await runAll(tests, { project, options, history }, context);
  const report = makeReport({
    ...found,
    project: project.name,
    sources: project.sources,
    planned: planned.map(({ name }) => name),
  });
  if (!shard) history.attempt(() => tidyHistory(project.workspace));
  if (report.coverage && !shard) history.attempt(() => keepCoverage(project.workspace, report));
  if (report.coverage && !options.json) terminal.out(`\n${coverageTable(report.coverage)}`);
  const outcome = outcomeOf(report, tests.length, writeFiles(workspace, report, files));
  return { ...outcome, diagnostics: history.warning ? [history.warning] : [] };
}
