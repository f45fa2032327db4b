/** Sequential statements. Loops are unrolled. */
import type { Node } from '../../rtl/index.ts';
import { isStdUlogic } from '../analysis/types/classes.ts';
import type { Case, Choice, Expression, If, Loop, SignalAssignment, Statement, Type } from '../model/index.ts';
import { callProcedure } from './calls.ts';
import { at, located, Scope, spend, type Context, type Flow, type Place } from './context.ts';
import { evaluateAs, evaluateCondition } from './conversions.ts';
import { Impossible, Unsupported } from './failures.ts';
import { branch, DEAD_END, ifPossible, jumpTo, land, ONWARD, RETURN, sequence } from './flow.ts';
import { hasEffect, rootOf } from './mentions.ts';
import { less } from './numbers.ts';
import { assign, constantPlace, noteValueName, placeOf } from './places.ts';
import { isForSimulation } from './pragmas.ts';
import { equal } from './relations.ts';
import { select } from './selection.ts';
import { atPosition, defaultValue, intervalOf, positionOf } from './shapes.ts';
import { elementOf, rangeOf } from './subtypes.ts';
import { bit, indexAt, known, mapLeaves, type Fields, type List, type Value, type Vector } from './values.ts';

/** How often a loop may turn on a condition that depends on a signal. */
export const MAX_UNCERTAIN_TURNS = 1024;
/** A `case` with more alternatives than this is a tree of multiplexers, and not a chain. */
const MOST_CHAINED = 4;

function assignTo(
  context: Context,
  target: Expression,
  valueFor: (place?: Place) => Value,
  statement: Statement,
): void {
  const { b } = context;
  if (target.kind !== 'array-aggregate' && target.kind !== 'record-aggregate') {
    const place = placeOf(context, target);
    const value = valueFor(place);
    at(context, statement.span);
    return assign(context, place, value, statement.span);
  }
  const whole = valueFor();
  if (target.kind === 'record-aggregate') {
    return target.fields.forEach((field, index) =>
      assignTo(context, field, () => (whole as Fields).items[index], statement),
    );
  }
  const { bounds } = whole as Vector | List;
  let offset = 0;
  for (const { choices, value, isSlice } of target.associations) {
    if (choices.length > 0) throw new Unsupported('the target is an aggregate with named elements');
    const place = placeOf(context, value);
    const length = isSlice && place.shape.kind === 'array' ? place.shape.bounds!.length : 1;
    const left = known(indexAt(bounds, offset));
    offset += length;
    assign(
      context,
      place,
      select(
        b,
        whole,
        isSlice ? { kind: 'slice', left, bounds: { ...bounds, length } } : { kind: 'index', index: left },
      ),
      statement.span,
    );
  }
}

/** A disconnected driver of a `bus` of logic is one that drives `Z`. */
function disconnected({ b }: Context, target: Expression, place?: Place): Value {
  const element = place?.shape.kind === 'array' ? elementOf(place.shape) : place?.shape;
  if (!place || !isStdUlogic(element!.type) || rootOf(target)?.signalKind !== 'bus')
    throw new Unsupported('it disconnects a driver');
  return mapLeaves(defaultValue(b, place.shape), (leaf) =>
    leaf.kind === 'vector' ? { ...leaf, node: b.letter('Z', leaf.node.width) } : bit(b.letter('Z', 1)),
  );
}

/** As in synthesis, a delay is left out. */
function assignSignal(context: Context, statement: SignalAssignment): void {
  const { target, waveform } = statement;
  if (waveform.length > 1) throw new Unsupported('a waveform has several elements');
  const [{ value, after }] = waveform;
  const { pass } = context;
  if (after && pass) pass.delay = statement.transport || statement.reject ? 'line' : (pass.delay ?? 'gate');
  assignTo(
    context,
    target,
    (place) => (value ? context.evaluate(value, place?.shape) : disconnected(context, target, place)),
    statement,
  );
}

function conditional(context: Context, statement: If, first = 0): Flow {
  const { branches, otherwise } = statement;
  if (first === branches.length) return execute(context, otherwise);
  const { condition, statements } = branches[first];
  const holds = evaluateCondition(context, condition);
  at(context, condition.span);
  return branch(
    context,
    holds,
    () => execute(context, statements),
    () => surviving(context, () => conditional(context, statement, first + 1)),
  );
}

export function matches(context: Context, selector: Value, type: Type, choice: Choice, matching = false): Node {
  const { b } = context;
  if (choice.kind === 'others') return b.high;
  if (choice.kind === 'value') {
    const value = context.evaluate(choice.value);
    noteValueName(context, selector, value, choice.value);
    at(context, choice.value.span);
    return equal(b, selector, value, matching);
  }
  const { low, high } = intervalOf(b, rangeOf(context, choice.range));
  const position = positionOf(b, selector, type);
  at(context, choice.range.span);
  return b.not(b.or(less(b, position, known(low)), less(b, known(high), position)));
}

/** How many values a selector has in hardware. */
function valueCount({ b }: Context, selector: Value, type: Type): bigint {
  if (selector.kind === 'vector') return 1n << BigInt(selector.node.width);
  if (selector.kind === 'list') return -1n;
  const { low, high } = positionOf(b, selector, type);
  return high - low + 1n;
}

/** How many of those a choice stands for, given that it can match. */
function choiceCount(context: Context, selector: Value, type: Type, choice: Choice): bigint {
  const { b } = context;
  if (choice.kind === 'value') {
    const value = context.evaluate(choice.value);
    const parts = value.kind === 'vector' || value.kind === 'bit' ? b.partsOf(value.node) : [];
    if (parts.some((part) => /[LH]/.test(b.letterOf(part) ?? ''))) return 0n;
    return 1n << BigInt(parts.reduce((sum, part) => sum + (b.letterOf(part) === '-' ? part.width : 0), 0));
  }
  if (choice.kind === 'others') return 0n;
  const [range, all] = [intervalOf(b, rangeOf(context, choice.range)), positionOf(b, selector, type)];
  return (range.high < all.high ? range.high : all.high) - (range.low > all.low ? range.low : all.low) + 1n;
}

function selection(context: Context, { selector: subject, alternatives, matching }: Case): Flow {
  const { b } = context;
  const { type } = subject;
  const selector = context.evaluate(subject);
  const ways: { condition: Node; statements: readonly Statement[] }[] = [];
  let uncovered = valueCount(context, selector, type);
  for (const { choices, statements } of alternatives) {
    // `others` is not reached where the choices before it have every value of 0 and 1.
    if (uncovered === 0n) break;
    const tests = choices.map((choice) => matches(context, selector, type, choice, matching));
    const counts = choices.map((choice, index) =>
      tests[index] === b.low ? 0n : choiceCount(context, selector, type, choice),
    );
    const condition = b.reduce(
      'or',
      tests.filter((_, index) => counts[index] > 0n || tests[index].op === 'const'),
    );
    uncovered -= counts.reduce((sum, count) => sum + count);
    if (condition !== b.low) ways.push({ condition, statements });
    if (condition === b.high) break;
  }
  function among(some: typeof ways): Flow {
    if (some.length <= 1) return some[0] ? execute(context, some[0].statements) : DEAD_END;
    const first = some.slice(0, some.length <= MOST_CHAINED ? 1 : some.length >> 1);
    at(context, subject.span);
    return branch(
      context,
      b.reduce(
        'or',
        first.map(({ condition }) => condition),
      ),
      () => among(first),
      () => among(some.slice(first.length)),
    );
  }
  return among(ways);
}

/** For each turn of a loop: whether it is made, or else skipped, and whether the loop ends before it. */
function* turnsOf(context: Context, loop: Loop): Generator<{ skips: Node; ends: Node }> {
  const { b } = context;
  if (!loop.for) {
    for (;;) yield { skips: b.low, ends: loop.while ? b.not(evaluateCondition(context, loop.while)) : b.low };
  }
  const range = rangeOf(context, loop.for.range);
  const { type, ascending } = range;
  const [left, right] = [positionOf(b, range.left, type), positionOf(b, range.right, type)];
  const isBefore = (x: typeof left, y: typeof left): Node => (ascending ? less(b, x, y) : less(b, y, x));
  for (let position = ascending ? left.low : left.high; ; position += ascending ? 1n : -1n) {
    const index = known(position);
    const ends = isBefore(right, index);
    if (ends === b.high) return;
    context.scope.objects.set(loop.for.parameter, constantPlace(atPosition(b, index, type), range));
    yield { skips: isBefore(index, left), ends };
  }
}

function unrolled(context: Context, loop: Loop): Flow {
  const { path, scope } = context;
  let flow = ONWARD;
  let uncertain = 0;
  context.scope = new Scope(scope);
  try {
    const turns = turnsOf(context, loop);
    while (flow.goesOn) {
      const start = context.path;
      const turn = surviving(context, () => {
        const { done, value } = turns.next();
        if (done) return jumpTo(context, loop);
        at(context, loop.span);
        const body = (): Flow =>
          branch(
            context,
            value.skips,
            () => ONWARD,
            () => execute(context, loop.statements),
          );
        return branch(context, value.ends, () => jumpTo(context, loop), body);
      });
      at(context, loop.span);
      spend(context);
      if (
        turn.jumps.size > 0 &&
        turn.goesOn &&
        loop.for?.range.staticness !== 'local' &&
        ++uncertain > MAX_UNCERTAIN_TURNS
      ) {
        throw new Unsupported('the number of turns of a loop depends on a signal');
      }
      flow = sequence(context, flow, land(context, turn, loop.statements, start), path);
    }
  } finally {
    context.scope = scope;
  }
  return land(context, flow, loop, path);
}

function follow(context: Context, statement: Statement): Flow {
  const { b } = context;
  at(context, statement.span);
  switch (statement.kind) {
    case 'variable-assignment':
      assignTo(context, statement.target, (place) => context.evaluate(statement.value, place?.shape), statement);
      return ONWARD;
    case 'signal-assignment':
      assignSignal(context, statement);
      return ONWARD;
    case 'disconnect':
      assignTo(context, statement.target, (place) => disconnected(context, statement.target, place), statement);
      return ONWARD;
    case 'if':
      return conditional(context, statement);
    case 'case':
      return selection(context, statement);
    case 'loop':
      return unrolled(context, statement);
    case 'next':
    case 'exit': {
      const { kind, loop, condition } = statement;
      const jump = (): Flow => jumpTo(context, kind === 'exit' ? loop : loop.statements);
      return branch(context, condition ? evaluateCondition(context, condition) : b.high, jump, () => ONWARD);
    }
    case 'return':
      if (statement.value) context.state.result = evaluateAs(context, statement.value, context.result!);
      return jumpTo(context, RETURN);
    case 'procedure-call':
      return callProcedure(context, statement);
    default:
      throw new Unsupported(statement.kind === 'wait' ? 'it waits in the middle' : 'it forces a signal');
  }
}

/** Gives up a path on which a simulation would fail. */
function surviving(context: Context, work: () => Flow): Flow {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Impossible)) throw error;
    context.deadEnd = error;
    return DEAD_END;
  }
}

export function execute(context: Context, statements: readonly Statement[]): Flow {
  const { path } = context;
  let flow = ONWARD;
  for (const statement of statements) {
    if (!hasEffect(statement)) continue;
    const next = surviving(context, () => {
      try {
        spend(context);
        return isForSimulation(statement.span)
          ? ifPossible(context, () => follow(context, statement))
          : follow(context, statement);
      } catch (error) {
        throw located(context, error, statement.span);
      }
    });
    at(context, statement.span);
    flow = sequence(context, flow, next, path);
    if (!flow.goesOn) break;
  }
  return flow;
}
