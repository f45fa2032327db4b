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

function suspend(context: Context, wait: number): void {
  context.code.emit(context.leave ? `saveStack(); yield ${wait}; restoreStack();` : `yield ${wait};`);
}

/** A postponed process that has been woken goes on only when the last delta cycle is over. */
export function suspendIfPostponed(context: Context): void {
  if (!planOf(context).postponed) return;
  context.code.call('postpone');
  suspend(context, 0);
}

export function lowerWait(context: Context, { sensitivity, condition, timeout, span }: Wait): void {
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
  if (places.length === 0 || (isExact && !condition)) {
    suspend(context, wait);
  } else {
    const label = code.unit.newName('wait');
    code.block(`${label}: for (;;)`, () => {
      suspend(context, wait);
      if (timeout) code.emit(`if (hasTimedOut()) break ${label};`);
      // A signal parameter may be known only as some part of the extent that woke the process.
      const isWanted = isExact || places.map(hasEvent).reduce(either, false);
      code.emit(`if (${both(isWanted, condition ? lowerCondition(context, condition) : true)}) break ${label};`);
    });
  }
  if (timeout && places.length > 0) code.call('cancelTimeout');
  if (!timeout && places.length === 0) code.jump();
  suspendIfPostponed(context);
}
