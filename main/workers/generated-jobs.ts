/** Questions from the generator view, answered from the files that `gen` wrote. */
import { readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import * as z from 'zod';
import { decodeSource } from '../../engine/core/decode.ts';
import type { Report, TestCase } from '../../engine/generator/index.ts';
import type { Request, Result } from '../api/contract.ts';
import type { GeneratedResults, Goal, GoalCounts, ReportSummary } from '../api/generated-api.ts';
import { readBytes } from '../files/disk.ts';
import { confinedWorkspace } from '../files/workspace.ts';
import { attempt, Refusal } from '../refusal.ts';
import type { InFolder } from './project-jobs.ts';

type Asked<M extends keyof GeneratedResults> = InFolder<Request<M>>;

const MAX_REPORT_BYTES = 2 ** 28;
const MAX_COLUMNS = 300;
const MAX_GOALS = 50;
const MAX_LINES = 400;

const goal = z.object({
  situation: z.string(),
  dependency: z.string(),
  status: z.enum(['covered', 'infeasible', 'missed']),
});
const reportSchema = z.object({
  version: z.literal(1),
  goals: z.array(goal),
  summary: z.object({ covered: z.number() }),
});
const range = z.tuple([z.number(), z.number()]);
const casesSchema = z.object({
  cases: z.array(
    z.object({ number: z.number(), preparation: range, stimulus: range, check: range, steps: z.array(z.object({})) }),
  ),
});

/** The data as it is in the file, once the parts that we rely on have been checked. */
function parsed<Data>(text: string, schema: z.ZodType, path: string): Data {
  try {
    const data: unknown = JSON.parse(text);
    schema.parse(data);
    return data as Data;
  } catch {
    throw new Refusal('bad-report', `${path} was not written by gen, or is not whole`, 'Generate again.');
  }
}

interface Opened {
  readonly stamp: string;
  readonly report: Report;
}

let latest: Opened | undefined;

function open({ folder, output }: Asked<'generated.summary'>): Opened {
  const name = posix.join(output, 'report.json');
  const path = confinedWorkspace(folder).resolve(name);
  const status = attempt(`read ${name}`, () => statSync(path));
  const stamp = `${path} ${status.ctimeMs} ${status.size}`;
  if (latest?.stamp === stamp) return latest;
  if (!status.isFile() || status.size > MAX_REPORT_BYTES)
    throw new Refusal('file-too-large', `${name} is not a file of at most ${MAX_REPORT_BYTES / 2 ** 20} MiB`);
  const text = attempt(`read ${name}`, () => readFileSync(path, 'utf8'));
  return (latest = { stamp, report: parsed(text, reportSchema, name) });
}

function filtered(request: Asked<'generated.cases'>): readonly Goal[] {
  const words = request.filter.toLowerCase().split(/\s+/).filter(Boolean);
  const { goals } = open(request).report;
  const fits = (text: string): boolean => words.every((word) => text.includes(word));
  return words.length === 0
    ? goals
    : goals.filter(({ situation, dependency }) => fits(`${situation} ${dependency}`.toLowerCase()));
}

function caseText({ folder, output, program, number }: Asked<'generated.case'>): Result<'generated.case'> {
  const read = (name: string): string => decodeSource(readBytes(confinedWorkspace(folder).resolve(name), name)).text;
  const [list, file] = ['json', 's'].map((ending) => posix.join(output, `${program}.${ending}`));
  const found = parsed<{ cases: TestCase[] }>(read(list), casesSchema, list).cases.find(
    (each) => each.number === number,
  );
  if (!found) return null;
  const lines = read(file).split(/\r\n?|\n/);
  const parts = (['preparation', 'stimulus', 'check'] as const).map((name) => {
    const own = lines.slice(found[name][0] - 1, found[name][1]);
    return {
      name,
      firstLine: found[name][0],
      lines: own.slice(0, MAX_LINES),
      leftOut: Math.max(0, own.length - MAX_LINES),
    };
  });
  return { ...found, steps: found.steps.slice(0, MAX_LINES), file, parts };
}

function matrix(request: Asked<'generated.matrix'>): Result<'generated.matrix'> {
  const { first, count, onlyGaps } = request;
  const all = [...Map.groupBy(filtered(request), ({ situation }) => situation)].sort(([a], [b]) => (a < b ? -1 : 1));
  const rows = onlyGaps ? all.filter(([, goals]) => goals.some(({ status }) => status !== 'covered')) : all;
  // The matrix is sparse, so the columns that most rows have come first.
  const dependencies = Map.groupBy(
    rows.flatMap(([, goals]) => goals),
    ({ dependency }) => dependency,
  );
  const columns = [...dependencies]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MAX_COLUMNS)
    .map(([name]) => name);
  function cellsOf(goals: readonly Goal[]): (GoalCounts | null)[] {
    const cells = new Map<string, GoalCounts>();
    for (const { dependency, status } of goals) {
      if (!cells.has(dependency)) cells.set(dependency, { covered: 0, infeasible: 0, missed: 0 });
      cells.get(dependency)![status]++;
    }
    return columns.map((column) => cells.get(column) ?? null);
  }
  return {
    rowCount: rows.length,
    first,
    columns,
    columnsLeftOut: dependencies.size - columns.length,
    rows: rows.slice(first, first + count).map(([situation, goals]) => ({ situation, cells: cellsOf(goals) })),
  };
}

export const GENERATED_JOBS = {
  'generated.summary'(request: Asked<'generated.summary'>): ReportSummary {
    const { stamp, report } = open(request);
    const { isa, strategy, seed, summary, options = {} } = report;
    return { isa, strategy, seed, summary, options, stamp };
  },
  'generated.cases'(request: Asked<'generated.cases'>): Result<'generated.cases'> {
    const covered = filtered(request).filter(({ status }) => status === 'covered');
    return { total: covered.length, goals: covered.slice(request.first, request.first + request.count) };
  },
  'generated.case': caseText,
  'generated.matrix': matrix,
  /** What was missed comes first. */
  'generated.goals': (request: Asked<'generated.goals'>): Result<'generated.goals'> =>
    open(request)
      .report.goals.filter(
        ({ situation, dependency }) => situation === request.situation && dependency === request.dependency,
      )
      .sort((a, b) => Number(b.status === 'missed') - Number(a.status === 'missed'))
      .slice(0, MAX_GOALS),
};
