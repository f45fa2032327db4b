/** From benches to the list of tests: sweeps and seeds spelt out, then filtered and dealt into shards. */
import { isRun, takesSeed, wordsOf } from '../commands/run-words.ts';
import type { NamedRun } from '../project/settings.ts';
import { Refusal } from '../refusal.ts';
import type { Bench } from './benches.ts';

export const MAX_TESTS = 100_000;
export const DEFAULT_TIME_LIMIT = 300;

/** Runs that check nothing, or that would start the tests again. */
const NO_TESTS = ['wave', 'test'];
const SEED = 'seed';

export interface TestCase {
  /** Unique in its project. */
  readonly name: string;
  /** The name before sweeps and seeds. */
  readonly bench: string;
  /** Runs this case alone. */
  readonly run: NamedRun;
  /** In seconds. */
  readonly timeLimit: number;
}

/** What the command line lays over the project's own settings. */
export interface Overrides {
  readonly sweep?: Readonly<Record<string, readonly string[]>>;
  readonly seeds?: readonly number[];
  readonly timeLimit?: number;
  /** For the benches that have none. */
  readonly stopTime?: string;
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

type Axis = readonly [name: string, values: readonly (string | number | boolean)[]];
type Point = readonly (readonly [name: string, value: string])[];

function hasSeed({ run, generics }: Bench): boolean {
  return 'top' in run ? generics.includes(SEED) : takesSeed(run.command);
}

function axesOf(bench: Bench, overrides: Overrides): Axis[] {
  const { run, generics } = bench;
  const own = Object.entries(('sweep' in run && run.sweep) || {});
  const given = Object.entries(overrides.sweep ?? {}).filter(([name]) => generics.includes(name.toLowerCase()));
  const seeds = (hasSeed(bench) && overrides.seeds) || run.seeds;
  const all: Axis[] = [...own, ...given, ...(seeds ? [[SEED, seeds] as const] : [])];
  return [...new Map(all.map(([name, values]) => [name.toLowerCase(), [...new Set(values.map(String))]]))];
}

function pointsOf(axes: readonly Axis[]): Point[] {
  return axes.reduce<Point[]>(
    (points, [name, values]) => points.flatMap((point) => values.map((value): Point => [...point, [name, `${value}`]])),
    [[]],
  );
}

function caseAt({ run }: Bench, point: Point, overrides: Overrides): TestCase {
  const name = point.length > 0 ? `${run.name} [${point.map((pair) => pair.join('=')).join(', ')}]` : run.name;
  const { seeds, timeLimit, test, ...plain } = run;
  const common = { name, bench: run.name, timeLimit: overrides.timeLimit ?? timeLimit ?? DEFAULT_TIME_LIMIT };
  if (!('top' in plain)) {
    const seeding = point.flatMap(([option, value]) => [`--${option}`, value]);
    return { ...common, run: { ...plain, name, arguments: [...plain.arguments, ...seeding] } };
  }
  const { sweep, generics = {}, stopTime = overrides.stopTime, ...rest } = plain;
  const fixed = Object.entries(generics).filter(([generic]) => !point.some(([axis]) => axis === generic.toLowerCase()));
  return { ...common, run: { ...rest, name, stopTime, generics: Object.fromEntries([...fixed, ...point]) } };
}

function checkOverrides(benches: readonly Bench[], { sweep = {}, seeds }: Overrides): void {
  const unknown = Object.keys(sweep).find(
    (name) => !benches.some(({ generics }) => generics.includes(name.toLowerCase())),
  );
  if (unknown) throw new Refusal('unknown-generic', `no bench has a generic "${unknown}"`);
  if (seeds && !benches.some(hasSeed)) {
    throw new Refusal('no-seed', 'no test takes a seed', `A bench takes one through a generic named "${SEED}".`);
  }
}

/** In the order of the project file, and then of the names of the other benches. */
export function planTests(all: readonly Bench[], overrides: Overrides = {}): TestCase[] {
  const benches = all.filter(({ run }) => run.test !== false && !NO_TESTS.includes(run.command));
  const stranger = benches.find(({ run }) => !isRun(wordsOf(run)));
  if (stranger) {
    const text = `the run "${stranger.run.name}" cannot be a test, because "${stranger.run.command}" makes no run`;
    throw new Refusal('not-a-run', text, 'Give it "test": false in the project file.');
  }
  checkOverrides(benches, overrides);
  const axes = benches.map((bench) => axesOf(bench, overrides));
  const count = axes.reduce((sum, own) => sum + own.reduce((product, [, values]) => product * values.length, 1), 0);
  if (count > MAX_TESTS) throw new Refusal('too-many-tests', `these are more tests than the limit of ${MAX_TESTS}`);
  const tests = benches.flatMap((bench, index) =>
    pointsOf(axes[index]).map((point) => caseAt(bench, point, overrides)),
  );
  const [twice] = [...Map.groupBy(tests, ({ name }) => name)].find(([, alike]) => alike.length > 1) ?? [];
  if (twice) throw new Refusal('same-name', `two tests are named "${twice}"`, 'Rename one of their runs.');
  return tests;
}

/** Dealt out in turn, so that the cases of one slow bench are spread over the shards. */
export function shardOf(tests: readonly TestCase[], { index, count }: Shard): TestCase[] {
  return tests.filter((_, position) => position % count === index - 1);
}
