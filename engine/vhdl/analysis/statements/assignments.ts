/** Assignments of every form, rewritten as simple ones inside `if` and `case` (clauses 10.5, 10.6 and 11.6). */
import type { Expression, ObjectDeclaration, Statement, Type, WaveformElement } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  abandon,
  attempt,
  conditionally,
  fail,
  isStrict,
  report,
  reportCertainFailure,
  since,
  standardType,
  type Context,
} from '../context.ts';
import { resolveCondition } from '../expressions/conditions.ts';
import { evaluateScalar } from '../expressions/evaluation.ts';
import { checkValueFits, hasOthers } from '../expressions/fitting.ts';
import { symbolIn } from '../expressions/meanings.ts';
import { referTo } from '../expressions/names.ts';
import { checkRead, checkUpdate, classOf, describeValue, objectOf } from '../expressions/objects.ts';
import { partsOverlap } from '../expressions/partial-associations.ts';
import { buildAlone, buildAs, resolve, resolveStandard } from '../expressions/resolution.ts';
import { nameStaticness, rootOf } from '../expressions/staticness.ts';
import { statementMessages as say } from '../messages/statements.ts';
import { isComposite } from '../types/classes.ts';
import { subtypeOfValue } from '../types/subtypes.ts';
import { analyseSelection } from './cases.ts';
import { under } from './guards.ts';
import { noteDriver, targetNames } from './signals.ts';

export function analyseAssignment(context: Context, written: Syntax.Assignment): Statement[] {
  const syntax = isUnreservedRelease(context, written) ? { ...written, action: 'release' as const } : written;
  const target = resolveTarget(context, syntax);
  const statements = analyseBranches(context, syntax, target);
  return syntax.guarded ? [guard(context, syntax, target, statements)] : statements;
}

/** With no standard chosen, `release` is a name wherever something of that name is declared. */
function isUnreservedRelease(context: Context, { action, branches }: Syntax.Assignment): boolean {
  const value = branches[0].waveform[0]?.value;
  const isWord = action === 'signal' && branches.length === 1 && value?.kind === 'name' && value.name === 'release';
  return isWord && !isStrict(context) && context.scope.lookup('release').length === 0;
}

function analyseBranches(context: Context, syntax: Syntax.Assignment, target: Expression): Statement[] {
  const { span, selector, matching } = syntax;
  const isSimple = !selector && !syntax.branches[0].condition;
  if (isSimple) return simpleAssignment(context, syntax, target, syntax.branches[0]);
  let inside = context;
  const assign = (branch: Syntax.AssignmentBranch): Statement[] =>
    attempt(() => simpleAssignment(inside, syntax, target, branch)) ?? [];
  if (selector) {
    const lists = syntax.branches.map(({ choices }) => choices ?? []);
    const selection = analyseSelection(context, selector, lists, matching);
    inside = under(context, selection.selector);
    const alternatives = syntax.branches.map((branch, index) => ({
      choices: selection.choices[index],
      statements: assign(branch),
    }));
    return [{ kind: 'case', span, selector: selection.selector, matching, alternatives }];
  }
  const branches = syntax.branches.flatMap((branch) => {
    if (!branch.condition) return [];
    const condition = resolveCondition(conditionally(context), branch.condition);
    inside = under(inside, condition);
    return [{ condition, statements: assign(branch) }];
  });
  const last = syntax.branches[syntax.branches.length - 1];
  return [{ kind: 'if', span, branches, otherwise: last.condition ? [] : assign(last) }];
}

/** An aggregate target takes its type from the value. */
function aggregateTargetType(context: Context, syntax: Syntax.Assignment): Type {
  const values = syntax.branches.flatMap(({ waveform }) => waveform.map(({ value }) => value));
  for (const value of values) {
    const types = context.operandOf(value).readings.flatMap(({ type }) => (type && isComposite(type) ? [type] : []));
    if (types.length === 1) return types[0];
  }
  return fail(context, values[0] ?? syntax, say.aggregateTargetType());
}

function resolveTarget(context: Context, syntax: Syntax.Assignment): Expression {
  const wanted = syntax.action === 'variable' ? 'variable' : 'signal';
  const isAggregate = syntax.target.kind === 'aggregate';
  const isForce = syntax.action === 'force' || syntax.action === 'release';
  if (syntax.target.kind === 'parenthesised' || (isAggregate && isForce))
    fail(context, syntax.target, say.badTarget(wanted, 'this expression', undefined));
  const operand = (isAggregate ? { ...context, isTarget: true } : context).operandOf(syntax.target);
  const target = isAggregate
    ? buildAs(context, operand, aggregateTargetType(context, syntax))
    : buildAlone(context, operand);
  if (isAggregate) checkAggregateTarget(context, target);
  for (const name of targetNames(target)) {
    const found = classOf(name);
    if (found !== wanted) fail(context, name, say.badTarget(wanted, describeValue(name), found));
    if (name.type.kind === 'protected') fail(context, name, say.protectedAssigned());
    if (isForce) continue;
    checkUpdate(context, name);
    if (wanted === 'signal') noteDriver(context, name);
  }
  return target;
}

function checkAggregateTarget(context: Context, target: Expression): void {
  if (target.kind === 'array-aggregate') {
    const hasRange = target.associations.some(
      ({ choices, isSlice }) => !isSlice && choices.some(({ kind }) => kind === 'range'),
    );
    if (hasRange || hasOthers(target)) fail(context, target, say.rangeInTarget());
  }
  const seen = new Map<ObjectDeclaration, Expression[]>();
  for (const name of targetNames(target)) {
    if (!classOf(name)) continue;
    if (isStrict(context) && nameStaticness(name) !== 'local' && name.kind !== 'external')
      report(context, name, say.targetNotStatic());
    const root = rootOf(name);
    if (root.kind !== 'object') continue;
    const earlier = seen.get(root.object) ?? [];
    if (earlier.some((other) => partsOverlap(other, name)))
      report(context, name, say.targetRepeated(describeValue(name)));
    seen.set(root.object, [...earlier, name]);
  }
}

function resolveValue(context: Context, syntax: Syntax.Expression, target: Expression): Expression {
  const value = resolve(context, syntax, target.type);
  checkValueFits(context, value, subtypeOfValue(target));
  return value;
}

function isGuarded(name: Expression): boolean {
  const object = objectOf(name);
  return object?.signalKind !== undefined;
}

function simpleAssignment(
  context: Context,
  syntax: Syntax.Assignment,
  target: Expression,
  branch: Syntax.AssignmentBranch,
): Statement[] {
  const { span, action, transport } = syntax;
  if (action === 'variable') {
    return [
      { kind: 'variable-assignment', span, target, value: resolveValue(context, branch.waveform[0].value, target) },
    ];
  }
  if (action !== 'signal') {
    const portMode = objectOf(target)?.mode ?? 'in';
    if (syntax.forceMode === 'out' && objectOf(target)?.mode === 'in') report(context, target, say.forceOutOfInput());
    const value = action === 'force' ? resolveValue(context, branch.waveform[0].value, target) : undefined;
    return [{ kind: 'force', span, target, mode: syntax.forceMode ?? (portMode === 'in' ? 'in' : 'out'), value }];
  }
  const reject = syntax.reject && resolveStandard(context, syntax.reject, 'time');
  const waveform = branch.waveform.map((element) => resolveWaveformElement(context, element, target));
  checkDelays(context, waveform, branch);
  return waveform.length > 0 ? [{ kind: 'signal-assignment', span, target, transport, reject, waveform }] : [];
}

function resolveWaveformElement(context: Context, syntax: Syntax.WaveformElement, target: Expression): WaveformElement {
  const after = syntax.after && resolveStandard(context, syntax.after, 'time');
  if (syntax.value.kind !== 'null') return { value: resolveValue(context, syntax.value, target), after };
  const mayBeGuarded = (name: Expression): boolean =>
    isGuarded(name) || objectOf(name)?.role === 'parameter' || name.kind === 'external';
  if (!targetNames(target).every(mayBeGuarded)) report(context, syntax.value, say.nullOnUnguarded());
  return { after };
}

function checkDelays(context: Context, waveform: readonly WaveformElement[], branch: Syntax.AssignmentBranch): void {
  let previous: bigint | number | undefined;
  waveform.forEach(({ after }, index) => {
    const delay = after ? evaluateScalar(after) : 0n;
    const at = after ?? branch.waveform[index].value;
    if (delay !== undefined && delay < 0) reportCertainFailure(context, at, say.negativeDelay());
    else if (delay !== undefined && previous !== undefined && delay <= previous)
      reportCertainFailure(context, at, say.delaysNotAscending());
    previous = delay;
  });
}

function guard(context: Context, syntax: Syntax.Assignment, target: Expression, statements: Statement[]): Statement {
  const { span } = syntax;
  const symbols = context.scope.lookup('guard');
  const signal = symbols.length > 0 ? symbolIn({ kind: 'symbols', symbols }) : undefined;
  if (signal?.kind === 'broken') abandon();
  if (
    signal?.kind !== 'object' ||
    signal.class !== 'signal' ||
    signal.subtype.type !== standardType(context, 'boolean')
  ) {
    fail(context, syntax, say.noGuard());
  }
  const condition = checkRead(context, referTo(context, signal, span));
  const otherwise: Statement[] = targetNames(target).every(isGuarded) ? [{ kind: 'disconnect', span, target }] : [];
  return { kind: 'if', span, branches: [{ condition, statements }], otherwise };
}

/** The rules that hold only for a concurrent assignment. */
export function checkConcurrentAssignment(
  context: Context,
  syntax: Syntax.Assignment,
  driven: readonly Expression[],
): void {
  const guardedCount = driven.filter(isGuarded).length;
  if (guardedCount > 0 && guardedCount < driven.length) report(context, syntax.target, say.partlyGuardedTarget());
  else if (guardedCount > 0 && !syntax.guarded) report(context, syntax.target, say.guardedTargetUnguarded());
  const nullElement = syntax.branches.flatMap(({ waveform }) => waveform).find(({ value }) => value.kind === 'null');
  if (nullElement && guardedCount > 0 && !since(context, '08'))
    report(context, nullElement.value, say.concurrentNull());
}
