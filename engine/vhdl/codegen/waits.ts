/** Wait statements. Each one has a number, and its sensitivity goes into the kernel's tables before the run. */
import type { Edge, Extent } from '../kernel/netlist.ts';
import type { Expression, Wait } from '../model/index.ts';
import { delayOf } from './assignments.ts';
import type { Context } from './context.ts';
import { clockOf, covers } from './edges.ts';
import { checkPlain } from './faults.ts';
import { both, either, type Test } from './operand.ts';
import { hasEvent } from './signal-attributes.ts';
import { staticExtent } from './signal.ts';
import type { ProcessPlan } from './unit.ts';
import { testOf, type Stored } from './value.ts';

const planOf = (context: Context): ProcessPlan => context.code.unit.process as ProcessPlan;

export const newWait = (context: Context): number => ++planOf(context).waitCount;

export function listen(
  context: Context,
  wait: number,
  extent: Extent,
  edge: Edge = 'any',
  repeats?: readonly number[],
): void {
  context.program.netlist.sensitivities.push({ extent, process: planOf(context).number, wait, edge, repeats });
}

export const extentOfPlace = ({ of }: Stored): Extent => (of as NonNullable<Stored['of']>).extent;

/** Evaluates a condition, and frees what that took before the result is used. */
export function lowerCondition(context: Context, condition: Expression): Test {
  const { code } = context;
  return code.withTemporaries(() => {
    const test = testOf(context.scalar(condition));
    return code.growsStack ? code.pin(test) : test;
  });
}

/** A wait statement in pieces, between which the process is suspended. */
export interface WaitSteps {
  readonly wait: number;
  /** Emitted once it has been woken, in turn until one holds; if none does, it waits again. */
  readonly endings: readonly (() => Test)[];
  finish(): void;
}

/** Emits what comes before the suspension, and returns the rest. */
export function beginWait(context: Context, { sensitivity, condition, timeout, span }: Wait): WaitSteps {
  const { code } = context;
  checkPlain(context, !context.mayWait, 'forbiddenWait', span);
  const wait = newWait(context);
  const places = sensitivity.map((name) => context.place(name) as Stored);
  const extents = places.map(extentOfPlace);
  const isExact = places.every((place) => staticExtent(place) !== undefined);
  const clock =
    condition && isExact ? clockOf(context, condition, extents.length === 1 ? extents[0] : undefined) : undefined;
  if (clock && extents.some((extent) => covers(extent, clock.extent))) listen(context, wait, clock.extent, clock.edge);
  else for (const extent of extents) listen(context, wait, extent);
  if (timeout) code.withTemporaries(() => code.call('startTimeout', delayOf(context, timeout)));
  // A signal parameter may be known only as some part of the extent that woke the process.
  const isWanted = (): Test => isExact || places.map((place) => hasEvent(context, place)).reduce(either, false);
  const holds = (): Test => both(isWanted(), condition ? lowerCondition(context, condition) : true);
  const endsAtOnce = places.length === 0 || (isExact && !condition);
  return {
    wait,
    endings: endsAtOnce ? [() => true] : [...(timeout ? [(): Test => 'hasTimedOut()'] : []), holds],
    finish() {
      if (timeout && places.length > 0) code.call('cancelTimeout');
    },
  };
}

/** A wait in a procedure, which is a generator. */
export function lowerWait(context: Context, statement: Wait): void {
  const { code } = context;
  const { wait, endings, finish } = beginWait(context, statement);
  const suspend = (number: number): string => `saveStack(); yield ${number}; restoreStack();`;
  const label = code.unit.newName('wait');
  code.block(`${label}: for (;;)`, () => {
    code.emit(suspend(wait));
    for (const ending of endings) code.when(ending(), () => code.jump(`break ${label};`));
  });
  finish();
  if (planOf(context).postponed) code.emit(`postpone(); ${suspend(0)}`);
}
