/** Reads the options of `test`, and chooses the tests that they mean. */
import { parseTime } from '../../engine/core/time.ts';
import type { Workspace } from '../files/workspace.ts';
import { MAX_TIME_LIMIT } from '../project/settings.ts';
import { Refusal } from '../refusal.ts';
import { readHistory } from '../regression/history.ts';
import { MAX_TESTS, type Overrides, type Shard, type TestCase } from '../regression/plan.ts';
import { namedValues, wholeNumber } from './arguments.ts';
import type { Invocation } from './command.ts';
import type { TEST_OPTIONS } from './test-options.ts';

export type TestOptions = Invocation<typeof TEST_OPTIONS>['options'];

const MAX_SEED = 2 ** 31 - 1;

export function readShard(text: string | undefined): Shard | undefined {
  if (text === undefined) return undefined;
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new Refusal('usage', `--shard needs a part and a count, from 1/N to N/N, not "${text}"`);
}

function readTimeLimit(text: string | undefined): number | undefined {
  const seconds = Number(text?.replace(/\s*s$/, ''));
  if (text === undefined || (seconds > 0 && seconds <= MAX_TIME_LIMIT)) return text === undefined ? undefined : seconds;
  throw new Refusal('usage', `--time-limit needs a number of seconds up to ${MAX_TIME_LIMIT}, not "${text}"`);
}

export function readOverrides(options: TestOptions): Overrides {
  const first = wholeNumber('seed', options.seed, 0, MAX_SEED);
  const count = wholeNumber('seeds', options.seeds, 1, MAX_TESTS);
  const stopTime = options['stop-time'];
  if (stopTime !== undefined && parseTime(stopTime) === undefined) {
    throw new Refusal('usage', `--stop-time needs a time such as 1ms, not "${stopTime}"`);
  }
  return {
    sweep: Object.fromEntries(namedValues('--sweep', options.sweep).map(([name, list]) => [name, list.split(',')])),
    seeds:
      (first ?? count) === undefined ? undefined : Array.from({ length: count ?? 1 }, (_, turn) => (first ?? 1) + turn),
    timeLimit: readTimeLimit(options['time-limit']),
    stopTime,
  };
}

export function chooseTests(
  all: readonly TestCase[],
  { filter, only, failed }: TestOptions,
  project: Workspace,
): TestCase[] {
  const listing = 'See their names with --list.';
  const names = new Set(all.map(({ name }) => name));
  const unknown = only?.find((name) => !names.has(name));
  if (unknown !== undefined) throw new Refusal('unknown-test', `there is no test named "${unknown}"`, listing);
  const wanted = only && new Set(only);
  const chosen = all.filter(
    ({ name }) =>
      (wanted?.has(name) ?? true) && (filter?.some((text) => name.toLowerCase().includes(text.toLowerCase())) ?? true),
  );
  if (chosen.length === 0)
    throw new Refusal('no-tests', `no test has "${filter?.join('" or "')}" in its name`, listing);
  if (!failed) return chosen;
  const history = readHistory(project);
  return chosen.filter(({ name }) => (history.get(name)?.at(-1)?.verdict ?? 'passed') !== 'passed');
}
