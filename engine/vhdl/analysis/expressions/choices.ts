/** Checks that a list of choices names each value exactly once (clauses 9.3.3.3 and 10.9). */
import type { Choice, Staticness, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { report, type Context, type Located } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { choiceBounds, highOf, hullOf, isNull, lowOf } from './evaluation.ts';
import { showBounds, showScalar } from './fitting.ts';
import type { Bounds } from './static-values.ts';

const MAX_LISTED = 6;

export interface ChoiceList {
  readonly at: Located;
  readonly type: Type;
  readonly choices: readonly Choice[];
  /** The syntax of each choice. */
  readonly written: readonly Syntax.Expression[];
  /** The values to be covered; when absent, all from the lowest choice to the highest. */
  readonly domain?: Bounds;
}

export function choiceStaticness(choice: Choice): Staticness {
  return choice.kind === 'others'
    ? 'local'
    : choice.kind === 'value'
      ? choice.value.staticness
      : choice.range.staticness;
}

function showRun(type: Type, low: bigint, high: bigint): string[] {
  if (low === high) return [showScalar(type, low)];
  if (type.kind !== 'enumeration' || high - low >= MAX_LISTED)
    return [showBounds(type, { left: low, right: high, ascending: true })];
  return Array.from({ length: Number(high - low) + 1 }, (_, offset) => showScalar(type, low + BigInt(offset)));
}

export function checkCoverage(context: Context, { at, type, choices, written, domain }: ChoiceList): void {
  const runs: { bounds: Bounds; low: bigint; high: bigint; index: number }[] = [];
  let isExhaustive = true;
  choices.forEach((choice, index) => {
    const bounds = choiceBounds(choice);
    if (!bounds) isExhaustive = false;
    else if (!isNull(bounds)) runs.push({ bounds, low: BigInt(lowOf(bounds)), high: BigInt(highOf(bounds)), index });
  });
  runs.sort((first, second) => (first.low < second.low ? -1 : first.low > second.low ? 1 : 0));
  const whole =
    domain ??
    (runs.length > 0
      ? hullOf(
          runs.map(({ bounds }) => bounds),
          true,
        )
      : undefined);
  if (!whole) return;

  const missing: string[] = [];
  let next = BigInt(lowOf(whole));
  for (const { low, high, index } of runs) {
    if (low < lowOf(whole) || high > highOf(whole)) {
      const stray = showScalar(type, low < lowOf(whole) ? low : high);
      return report(context, written[index], say.outOfRange(stray, showBounds(type, whole)));
    }
    if (low < next) report(context, written[index], say.choiceRepeated(showScalar(type, low)));
    if (low > next) missing.push(...showRun(type, next, low - 1n));
    if (high >= next) next = high + 1n;
  }
  if (next <= highOf(whole)) missing.push(...showRun(type, next, BigInt(highOf(whole))));
  if (isExhaustive && missing.length > 0) {
    report(
      context,
      at,
      say.choicesMissing(missing.length > MAX_LISTED ? [...missing.slice(0, MAX_LISTED), 'more'] : missing),
    );
  }
}
