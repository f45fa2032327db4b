/** Force and release assignments. */
import type { Force } from '../model/index.ts';
import { CELL } from '../runtime/memory.ts';
import type { Context } from './context.ts';
import { add, multiply, shiftRightSigned } from './operand.ts';
import { wordsOf } from './shape.ts';
import { laneCount } from './signal.ts';
import { pinPlace, store } from './storage.ts';
import type { Stored } from './value.ts';

export function lowerForce(context: Context, { target, mode, value }: Force): void {
  const { code } = context;
  const { address, lane, shape, of } = pinPlace(code, context.place(target) as Stored);
  const forced = add(address, mode === 'out' ? (of?.signal.driveOffset ?? 0) : 0);
  const count = laneCount(shape);
  context.program.netlist.hasForces = true;
  if (!value) return code.call('releaseForce', forced, lane ?? 0, count);
  // The value is laid out in cells as the target is, lane for lane.
  const words = lane === undefined ? wordsOf(shape) : multiply(shiftRightSigned(add(add(lane, count), 31), 5), CELL);
  const copy = code.pin(code.allocate(words));
  if (lane !== undefined) code.call('clearLanes', copy, add(lane, count));
  store(code, { kind: 'stored', shape, address: copy, lane, fresh: true }, context.valueAs(value, shape));
  code.call('force', forced, lane ?? 0, count, copy);
}
