/** `gen`: test programs from a strategy or a template. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { decodeSource, type Encoding } from '../../engine/core/decode.ts';
import { diagnose, type Diagnostic } from '../../engine/core/diagnostic.ts';
import type { SourceText } from '../../engine/core/source.ts';
import { coordinate, Generation, type Lane, type Plan, type Request } from '../../engine/generator/index.ts';
import { stopZ3 } from '../../engine/isa/index.ts';
import { readBytes } from '../files/disk.ts';
import { keepHeapsSmall } from '../heap.ts';
import { openSpecification, refusingProblems } from '../project/specifications.ts';
import { Refusal } from '../refusal.ts';
import type { ChunkRequest, LaneSetting } from '../workers/generator-job.ts';
import { WorkerThread } from '../workers/pool.ts';
import { wholeNumber } from './arguments.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import type { GEN_OPTIONS } from './gen-options.ts';
import { OutputFolder, REPORT_FILE } from './gen-output.ts';
import { encodingOption } from './source-input.ts';
import { counted } from './wording.ts';

type Options = Invocation<typeof GEN_OPTIONS>['options'];

export const MAX_JOBS = 64;
const MAX_WEIGHT = 1_000_000;
const MAX_DEPTH = 16;
const DEFAULT_JOBS = 8;
/** A worker takes some seconds to start and warm up, which fewer batches than this do not repay. */
const BATCHES_PER_JOB = 12n;
const HEAP_MEGABYTES = 2048;
const PROGRESS_MILLISECONDS = 2000;
const SHOWN_MISSES = 5;

const namesIn = (lists?: readonly string[]): string[] | undefined =>
  lists?.flatMap((list) => list.split(',').map((name) => name.trim())).filter(Boolean);

function weightsOf({ weight }: Options): Record<string, number> {
  return Object.fromEntries(
    (namesIn(weight) ?? []).map((pair) => {
      const [name, value = ''] = pair.split('=');
      return [name, wholeNumber('weight', value, 0, MAX_WEIGHT)!];
    }),
  );
}

function requestOf(options: Options, read: (path?: string) => SourceText | undefined): Request {
  if (!options.strategy === !options.template)
    throw new Refusal('usage', 'give either --strategy or --template', 'See verstak gen --help.');
  return {
    strategy: options.strategy,
    template: read(options.template),
    pipeline: read(options.pipeline),
    seed: wholeNumber('seed', options.seed) ?? 1,
    count: options.count === 'all' ? Infinity : wholeNumber('count', options.count, 1),
    length: wholeNumber('length', options.length),
    depth: wholeNumber('depth', options.depth, 0, MAX_DEPTH),
    bound: wholeNumber('bound', options.bound),
    casesPerProgram: wholeNumber('per-program', options['per-program']),
    include: namesIn(options.only),
    exclude: namesIn(options.exclude),
    only: namesIn(options.goal),
    weights: weightsOf(options),
    factor: options.factor,
    predictor: options.predictor,
  };
}

function planText({ estimate, count }: Plan): string {
  const digits = String(estimate).length;
  const goals = digits > 15 ? `10^${digits - 1}` : estimate.toLocaleString('en');
  if (count >= estimate)
    return `About ${goals} goals to work through.${digits > 6 ? ' --count takes a sample of them.' : ''}`;
  return `A sample of at most ${count.toLocaleString('en')} cases, from about ${goals} goals.`;
}

function laneOn(thread: WorkerThread, first: LaneSetting): Lane {
  let setting: LaneSetting | undefined = first;
  return (batch, limit) => {
    let start: ChunkRequest['start'] = { batch, limit };
    return {
      async next() {
        const request = { setting, start };
        setting = start = undefined;
        return thread.call('generator.next', request);
      },
    };
  };
}

async function generateInto(options: Options, context: CommandContext): Promise<Outcome> {
  const { workspace, terminal, observer } = context;
  const { out, isa, revision, include } = options;
  const encoding: Encoding | undefined = encodingOption(options.encoding);
  const sources: { path: string; bytes: Uint8Array }[] = [];
  const request = requestOf(options, (path) => {
    if (path === undefined) return undefined;
    sources.push({ path, bytes: readBytes(workspace.resolve(path), path) });
    return { path, text: decodeSource(sources.at(-1)!.bytes, encoding).text };
  });
  if (!out) throw new Refusal('usage', 'give the folder for the programs with --out');
  workspace.resolve(out);
  const askedJobs = wholeNumber('jobs', options.jobs, 1, MAX_JOBS);
  const processor = { isa, revision, include, encoding };
  const opened = openSpecification(workspace, processor);
  const { specification, readBeside } = opened;
  const diagnostics: Diagnostic[] = [...opened.diagnostics];
  if (!specification) return { status: EXIT.badInput, summary: 'Nothing was generated.', diagnostics };
  const generation = await Generation.open({ specification, readBeside }, request);
  observer?.sources([...sources, ...opened.files]);
  const { plan } = generation;
  const say = (line: string): void => {
    observer?.output(`${line}\n`);
    terminal.err(`${line}\n`);
    terminal.flush();
  };
  say(planText(plan));

  const worthwhile = Math.min(Number(plan.batches / BATCHES_PER_JOB), Math.floor(plan.count / 2000));
  const jobs = Math.min(askedJobs ?? Math.min(DEFAULT_JOBS, availableParallelism(), worthwhile), Number(plan.batches));
  const threads = Array.from({ length: jobs > 1 ? jobs : 0 }, () => new WorkerThread(HEAP_MEGABYTES));
  const setting = { folder: workspace.folder, isConfined: !!observer, processor, request };
  const lanes: Lane[] =
    jobs > 1 ? threads.map((thread) => laneOn(thread, setting)) : [(batch, limit) => generation.batch(batch, limit)];
  const folder = new OutputFolder(workspace, out, specification, {
    options: { isa, revision },
    strategy: request.strategy ?? 'template',
    seed: request.seed!,
  });
  const { counts } = folder;
  const tally = (): string => `${counts.covered} covered, ${counts.infeasible} infeasible, ${counts.missed} missed`;
  const goesOn = (): boolean => !terminal.isInterrupted?.() && (observer?.progress(0n) ?? true);
  let [isComplete, isStopped, dueAt] = [true, false, performance.now() + PROGRESS_MILLISECONDS];
  try {
    for await (const chunk of coordinate(plan, lanes)) {
      folder.add(chunk);
      isComplete &&= !chunk.sampled;
      for (const { status, id, situation, dependency, reason } of chunk.goals) {
        if (status === 'missed' && diagnostics.length < opened.diagnostics.length + SHOWN_MISSES)
          diagnostics.push(
            diagnose('warning', {
              code: 'missed',
              text: `goal ${id} (${situation} | ${dependency}) was missed: ${reason}`,
            }),
          );
      }
      if ((isStopped = !goesOn())) break;
      if (performance.now() < dueAt) continue;
      say(`So far: ${tally()}.`);
      dueAt = performance.now() + PROGRESS_MILLISECONDS;
    }
    const summary = folder.finish(isComplete && !isStopped);
    const written = `${counted(counts.covered, 'case')} in ${counted(counts.programs, 'program')}`;
    return {
      status: isStopped || counts.covered === 0 ? EXIT.failed : EXIT.success,
      summary: `${isStopped ? 'Stopped after' : 'Wrote'} ${written} to ${out}. Goals: ${tally()}.`,
      diagnostics,
      details: {
        ...summary,
        end: isStopped ? 'cancelled' : 'finished',
        seed: request.seed,
        out,
        report: join(out, REPORT_FILE),
        estimate: String(plan.estimate),
      },
    };
  } finally {
    folder.close();
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}

export async function gen({ options }: Invocation<typeof GEN_OPTIONS>, context: CommandContext): Promise<Outcome> {
  keepHeapsSmall();
  try {
    return await refusingProblems(() => generateInto(options, context));
  } finally {
    await stopZ3();
  }
}
