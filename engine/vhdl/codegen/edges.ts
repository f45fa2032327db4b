/** Finds the conditions that hold on one edge of a clock only, so that the other edge need wake nothing. */
import type { Edge, Extent } from '../kernel/netlist.ts';
import type { Expression, Statement } from '../model/index.ts';
import type { Context } from './context.ts';
import { hasEffects, innerStatements, operandsOf } from './effects.ts';
import { isName } from './names.ts';
import { staticExtent } from './signal.ts';

export interface Clock {
  readonly extent: Extent;
  readonly edge: Edge;
}

export const sameExtent = (a: Extent, b: Extent): boolean => a.start === b.start && a.length === b.length;
export const covers = (outer: Extent, inner: Extent): boolean =>
  outer.start <= inner.start && inner.start + inner.length <= outer.start + outer.length;

/** The extent of a static signal name, found without emitting anything. */
export function signalExtent(context: Context, name: Expression): Extent | undefined {
  let extent: Extent | undefined;
  if (!isName(name)) return undefined;
  context.code.capture(() => {
    const place = context.place(name);
    if (place.kind === 'stored' && place.of) extent = staticExtent(place);
  });
  return extent;
}

function conjuncts(condition: Expression): readonly Expression[] {
  const isAnd = condition.kind === 'call' && condition.callee.predefined === 'and' && condition.arguments.length === 2;
  return isAnd ? operandsOf(condition).flatMap(conjuncts) : [condition];
}

function edgeCall(context: Context, term: Expression): Clock | undefined {
  if (term.kind !== 'call' || !(term.callee.predefined ?? term.callee.package?.standardName)) return undefined;
  const edge = ({ rising_edge: 'rising', falling_edge: 'falling' } as const)[term.callee.name as 'rising_edge'];
  const extent = edge && signalExtent(context, operandsOf(term)[0]);
  return extent && { extent, edge };
}

/** `s = '1'` and the like. The kernel tells edges by the lowest bit of a value's position. */
function levelTest(context: Context, term: Expression): Clock | undefined {
  if (term.kind !== 'call' || term.callee.predefined !== '=') return undefined;
  const [name, level] = operandsOf(term);
  if (level.kind !== 'literal' || level.type.kind !== 'enumeration') return undefined;
  const extent = signalExtent(context, name);
  const isLevel = ["'0'", "'1'"].includes(level.type.literals[Number(level.value)].name);
  return extent && isLevel ? { extent, edge: Number(level.value) % 2 === 1 ? 'rising' : 'falling' } : undefined;
}

/** `woken` is the one signal on whose events the condition is tried, if there is only one. */
export function clockOf(context: Context, condition: Expression, woken?: Extent): Clock | undefined {
  if (hasEffects(condition)) return undefined;
  const terms = conjuncts(condition);
  const events = terms.flatMap((term) =>
    term.kind === 'signal-attribute' && term.attribute === 'event' ? (signalExtent(context, term.prefix) ?? []) : [],
  );
  if (woken) events.push(woken);
  for (const term of terms) {
    const level = levelTest(context, term);
    const clock = level && events.some((extent) => sameExtent(extent, level.extent)) ? level : edgeCall(context, term);
    if (clock) return clock;
  }
  return undefined;
}

/** Its value can change only with an event on one of the given signals. */
function dependsOnlyOn(context: Context, expression: Expression, signals: readonly Extent[]): boolean {
  if (expression.staticness !== 'none') return true;
  const extent = signalExtent(context, expression);
  if (extent) return signals.some((signal) => covers(signal, extent));
  if (expression.kind === 'object') return expression.object.class === 'constant';
  const isOpaque = ['signal-attribute', 'implicit-signal', 'dereference', 'allocator'].includes(expression.kind);
  if (
    isOpaque ||
    (expression.kind === 'call' && expression.callee.parameters.some((formal) => formal.class === 'signal'))
  )
    return false;
  return !hasEffects(expression) && operandsOf(expression).every((operand) => dependsOnlyOn(context, operand, signals));
}

/** Running it again, with those signals unchanged, would only assign the same values again. */
function isRepeatable(context: Context, statement: Statement, signals: readonly Extent[]): boolean {
  const isSteady = (expression?: Expression): boolean =>
    expression !== undefined && dependsOnlyOn(context, expression, signals);
  const isSteadyName = (name: Expression): boolean =>
    name.kind === 'object' ||
    (isName(name) && isSteadyName(operandsOf(name)[0]) && operandsOf(name).slice(1).every(isSteady));
  const areInnerRepeatable = (): boolean =>
    innerStatements(statement).every((inner) => isRepeatable(context, inner, signals));
  switch (statement.kind) {
    case 'signal-assignment':
      return (
        isSteadyName(statement.target) && statement.waveform.every(({ value, after }) => !after && isSteady(value))
      );
    case 'variable-assignment':
      return isSteadyName(statement.target) && !isShared(statement.target) && isSteady(statement.value);
    case 'if':
      return statement.branches.every(({ condition }) => isSteady(condition)) && areInnerRepeatable();
    default:
      return false;
  }
}

const isShared = (name: Expression): boolean =>
  name.kind === 'object' ? name.object.shared === true || name.object.role === 'alias' : isShared(operandsOf(name)[0]);

export interface ClockedBody extends Clock {
  /** It has branches before the clock's, such as an asynchronous reset, which the other signals must still wake. */
  readonly hasEarlierBranches: boolean;
}

/** Recognises a process that is one `if`, whose last branch is taken on a clock edge. */
export function clockedBody(
  context: Context,
  statements: readonly Statement[],
  sensitivity: readonly Extent[],
): ClockedBody | undefined {
  const [only] = statements;
  if (statements.length !== 1 || only.kind !== 'if' || only.otherwise.length > 0) return undefined;
  const earlier = only.branches.slice(0, -1);
  const clock = clockOf(
    context,
    only.branches[earlier.length].condition,
    sensitivity.length === 1 ? sensitivity[0] : undefined,
  );
  if (!clock || !sensitivity.some((extent) => sameExtent(extent, clock.extent))) return undefined;
  const others = sensitivity.filter((extent) => !covers(extent, clock.extent));
  if (others.length !== sensitivity.length - 1) return undefined;
  return isRepeatable(context, { ...only, branches: earlier }, others)
    ? { ...clock, hasEarlierBranches: earlier.length > 0 }
    : undefined;
}
