/** Branches and jumps: following both ways, and merging what they leave with multiplexers. */
import type { Node } from '../../rtl/index.ts';
import { spend, type Context, type Flow, type Jump, type State } from './context.ts';
import { tried, Unsupported } from './failures.ts';
import { choose } from './selection.ts';

/** The target of `return`. A loop is the target of its `exit`, and its list of statements that of its `next`. */
export const RETURN = {};

export const ONWARD: Flow = { goesOn: true, jumps: new Map() };
export const DEAD_END: Flow = { goesOn: false, jumps: new Map() };

export function jumpTo({ b, state }: Context, target: object): Flow {
  return { goesOn: false, jumps: new Map([[target, { when: b.high, state }]]) };
}

function copied(context: Context, { variables, drivers, result }: State): State {
  spend(context, (variables.size + drivers.size) >> 5);
  return { variables: new Map(variables), drivers: new Map(drivers), result };
}

function merged(context: Context, select: Node, x: State, y: State): State {
  const { b } = context;
  const state = copied(context, y);
  if (x.result && y.result) return { ...state, result: choose(b, select, x.result, y.result) };
  for (const [cell, value] of x.variables) {
    const other = y.variables.get(cell);
    if (other && other !== value) state.variables.set(cell, choose(b, select, value, other));
  }
  for (const [wire, tree] of x.drivers) state.drivers.set(wire, b.choose(select, tree, y.drivers.get(wire) ?? wire));
  for (const [wire, tree] of y.drivers) if (!x.drivers.has(wire)) state.drivers.set(wire, b.choose(select, wire, tree));
  return state;
}

export function branch(context: Context, condition: Node, then: () => Flow, otherwise: () => Flow): Flow {
  const { b, state, path } = context;
  if (condition.op === 'const') return condition.value ? then() : otherwise();
  const { origin } = b;
  function follow(select: Node, way: () => Flow): Flow & { state: State } {
    b.origin = origin;
    context.state = copied(context, state);
    context.path = b.and(path, select);
    return { ...way(), state: context.state };
  }
  const [x, y] = [follow(condition, then), follow(b.not(condition), otherwise)];
  b.origin = origin;
  context.path = path;
  context.state = x.goesOn && y.goesOn ? merged(context, condition, x.state, y.state) : x.goesOn ? x.state : y.state;
  const jumps = new Map<object, Jump>();
  for (const target of new Set([...x.jumps.keys(), ...y.jumps.keys()])) {
    const [p, q] = [x.jumps.get(target), y.jumps.get(target)];
    const when = b.mux(condition, p?.when ?? b.low, q?.when ?? b.low);
    jumps.set(target, { when, state: p && q ? merged(context, condition, p.state, q.state) : (p ?? q)!.state });
  }
  return { goesOn: x.goesOn || y.goesOn, jumps };
}

/** Leaves out what is not hardware, as if it had not been there. */
export function ifPossible(context: Context, work: () => Flow): Flow {
  const { state, path, pass } = context;
  const writes = [...(pass?.writes ?? [])];
  context.state = copied(context, state);
  const flow = tried(work);
  if (!(flow instanceof Unsupported)) return flow;
  Object.assign(context, { state, path });
  pass?.writes.splice(0, Infinity, ...writes);
  return ONWARD;
}

/** The flow of `first` and then `second`. `path` is where `first` was begun. */
export function sequence(context: Context, first: Flow, second: Flow, path: Node): Flow {
  const { b } = context;
  if (second.jumps.size === 0) return second.goesOn ? first : { ...first, goesOn: false };
  const jumps = new Map(first.jumps);
  for (const [target, { when, state }] of second.jumps) {
    const earlier = first.jumps.get(target);
    const elsewhere = b.any([...first.jumps].flatMap(([other, jump]) => (other === target ? [] : jump.when)));
    jumps.set(target, {
      when: b.or(earlier?.when ?? b.low, b.and(b.not(elsewhere), when)),
      state: earlier ? merged(context, earlier.when, earlier.state, state) : state,
    });
  }
  context.path = stillOn(context, jumps, path);
  return { goesOn: second.goesOn, jumps };
}

function stillOn({ b }: Context, jumps: Flow['jumps'], path: Node): Node {
  return b.and(path, b.not(b.any([...jumps.values()].map(({ when }) => when))));
}

/** Arrives at the target of some jumps. `path` is where the flow was begun. */
export function land(context: Context, flow: Flow, target: object, path: Node): Flow {
  const jump = flow.jumps.get(target);
  if (!jump) return flow;
  const jumps = new Map(flow.jumps);
  jumps.delete(target);
  context.state = flow.goesOn ? merged(context, jump.when, jump.state, context.state) : jump.state;
  context.path = stillOn(context, jumps, path);
  return { goesOn: true, jumps };
}
