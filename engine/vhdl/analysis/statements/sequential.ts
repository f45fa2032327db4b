/** Sequential statements (clause 10). */
import type {
  Expression,
  Loop,
  LoopJump,
  ObjectDeclaration,
  Range,
  Return,
  Statement,
  Subtype,
  Wait,
} from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  attempt,
  conditionally,
  declare,
  declareBroken,
  declaring,
  depthOf,
  fail,
  report,
  reportCertainFailure,
  type Context,
} from '../context.ts';
import { resolveProcedureCall } from '../expressions/calls.ts';
import { resolveCondition } from '../expressions/conditions.ts';
import { evaluateScalar } from '../expressions/evaluation.ts';
import { symbolIn } from '../expressions/meanings.ts';
import { classOf, describeValue } from '../expressions/objects.ts';
import { resolveDiscreteRange } from '../expressions/ranges.ts';
import { resolveAlone, resolveInto, resolveStandard } from '../expressions/resolution.ts';
import { nameStaticness } from '../expressions/staticness.ts';
import { statementMessages as say } from '../messages/statements.ts';
import type { Label, Mutable } from '../symbols.ts';
import { analyseAssignment } from './assignments.ts';
import { analyseSelection } from './cases.ts';
import { noteWait } from './effects.ts';
import { under } from './guards.ts';
import { SensitivitySet } from './signals.ts';

/** Labels are declared at the start of the declarative part before their statements. */
export function declareLabels(
  context: Context,
  statements: readonly (Syntax.Statement | Syntax.ConcurrentStatement)[],
): void {
  for (const syntax of statements) {
    if (syntax.label) declare(context, { kind: 'label', name: syntax.label.name, span: syntax.label.span, syntax });
    if (syntax.kind === 'loop') declareLabels(context, syntax.statements);
    const lists =
      syntax.kind === 'if'
        ? [...syntax.branches, { statements: syntax.otherwise }]
        : syntax.kind === 'case'
          ? syntax.alternatives
          : [];
    for (const list of lists) declareLabels(context, list.statements);
  }
}

export function labelOf(context: Context, syntax: Syntax.Statement | Syntax.ConcurrentStatement): Label | undefined {
  const [symbol] = syntax.label ? context.scope.lookup(syntax.label.name) : [];
  return symbol?.kind === 'label' && symbol.syntax === syntax ? symbol : undefined;
}

export function analyseStatements(context: Context, list: readonly Syntax.Statement[]): Statement[] {
  const statements: Statement[] = [];
  for (const syntax of list) {
    for (const statement of attempt(() => analyseStatement(context, syntax)) ?? []) statements.push(statement);
  }
  return statements;
}

function analyseStatement(context: Context, syntax: Syntax.Statement): Statement[] {
  switch (syntax.kind) {
    case 'assignment':
      return analyseAssignment(context, syntax);
    case 'call':
      return [resolveProcedureCall(context, syntax)];
    case 'if':
      return [analyseIf(context, syntax)];
    case 'case':
      return analyseCase(context, syntax);
    case 'loop':
      return [analyseLoop(context, syntax)];
    case 'wait':
      return [analyseWait(context, syntax)];
    case 'assertion': {
      const condition = syntax.condition && resolveCondition(conditionally(context), syntax.condition);
      const inside = condition ? under(context, condition) : context;
      const message = syntax.message && resolveStandard(inside, syntax.message, 'string');
      const severity = syntax.severity && resolveStandard(inside, syntax.severity, 'severity_level');
      return [{ kind: 'assertion', span: syntax.span, condition, message, severity }];
    }
    case 'next':
    case 'exit':
      return [analyseJump(context, syntax)];
    case 'return':
      return [analyseReturn(context, syntax)];
    case 'null':
      return [];
  }
}

function analyseIf(context: Context, syntax: Syntax.If): Statement {
  let inside = context;
  const branches = syntax.branches.flatMap((branch) => {
    const condition = attempt(() => resolveCondition(conditionally(context), branch.condition));
    inside = under(inside, condition);
    const statements = analyseStatements(inside, branch.statements);
    return condition ? [{ condition, statements }] : [];
  });
  return { kind: 'if', span: syntax.span, branches, otherwise: analyseStatements(inside, syntax.otherwise) };
}

function analyseCase(context: Context, syntax: Syntax.Case): Statement[] {
  const { span, matching } = syntax;
  const lists = syntax.alternatives.map(({ choices }) => choices);
  const selection = attempt(() => analyseSelection(context, syntax.selector, lists, matching));
  const bodies = syntax.alternatives.map(({ statements }) =>
    analyseStatements(under(context, selection?.selector), statements),
  );
  if (!selection) return [];
  const alternatives = bodies.map((statements, index) => ({ choices: selection.choices[index], statements }));
  return [{ kind: 'case', span, selector: selection.selector, matching, alternatives }];
}

/** Declares the parameter of a loop or a generate statement in `inside`. */
export function analyseIteration(
  context: Context,
  inside: Context,
  syntax: Syntax.Iteration,
  role: 'loop' | 'generate',
): { parameter: ObjectDeclaration; range: Range } | undefined {
  const { name, span } = syntax.parameter;
  const range = attempt(() => resolveDiscreteRange(declaring(context, [syntax.parameter]), syntax.range));
  if (!range) {
    declareBroken(inside, [syntax.parameter]);
    return undefined;
  }
  const subtype: Subtype =
    range.kind === 'subtype' ? range.subtype : { type: range.type, constraint: { kind: 'range', range } };
  const staticness = role === 'generate' ? 'global' : 'none';
  const depth = depthOf(context) || undefined;
  const parameter: ObjectDeclaration = {
    kind: 'object',
    name,
    span,
    class: 'constant',
    role,
    subtype,
    staticness,
    depth,
  };
  declare(inside, parameter);
  return { parameter, range };
}

function analyseLoop(context: Context, syntax: Syntax.Loop): Loop {
  const loop: Mutable<Loop> = { kind: 'loop', span: syntax.span, statements: [] };
  const label = labelOf(context, syntax);
  if (label) label.statement = loop;
  const scope = syntax.for || label ? context.scope.nested(label) : context.scope;
  const inside: Context = { ...conditionally(context), scope, loops: [...context.loops, loop] };
  const { while: condition } = syntax;
  loop.while = condition && attempt(() => resolveCondition(context, condition));
  loop.for = syntax.for && analyseIteration(context, inside, syntax.for, 'loop');
  loop.statements = analyseStatements(inside, syntax.statements);
  return loop;
}

function analyseJump(context: Context, syntax: Syntax.LoopJump): LoopJump {
  const { kind, span } = syntax;
  const label = syntax.loop && symbolIn(context.meaningOf(syntax.loop));
  const loop = label
    ? context.loops.find((each) => label.kind === 'label' && label.statement === each)
    : context.loops.at(-1);
  if (!loop) fail(context, syntax.loop ?? syntax, say.notInLoop(kind, syntax.loop?.name));
  return { kind, span, loop, condition: syntax.condition && resolveCondition(context, syntax.condition) };
}

function analyseReturn(context: Context, syntax: Syntax.Return): Return {
  if (!context.subprogram) fail(context, syntax, say.returnOutsideSubprogram());
  const { result } = context.subprogram.subprogram;
  if (!result !== !syntax.value) fail(context, syntax, result ? say.returnNeedsValue() : say.returnTakesNoValue());
  return {
    kind: 'return',
    span: syntax.span,
    value: result && syntax.value && resolveInto(context, syntax.value, result),
  };
}

export function resolveSensitivity(context: Context, list: readonly Syntax.Expression[]): Expression[] {
  return list.flatMap((syntax) => {
    const signal = attempt(() => resolveAlone(context, syntax));
    if (!signal) return [];
    if (classOf(signal) !== 'signal') report(context, signal, say.notASignal(describeValue(signal)));
    else if (nameStaticness(signal) === 'none') report(context, signal, say.sensitivityNotStatic());
    return [signal];
  });
}

function analyseWait(context: Context, syntax: Syntax.Wait): Wait {
  noteWait(context, syntax);
  const condition = syntax.condition && resolveCondition(context, syntax.condition);
  const timeout = syntax.timeout && resolveStandard(context, syntax.timeout, 'time');
  if (timeout && (evaluateScalar(timeout) ?? 0) < 0) reportCertainFailure(context, timeout, say.negativeDelay());
  const implied = new SensitivitySet();
  if (!syntax.sensitivity) implied.addReads(condition);
  const sensitivity = syntax.sensitivity ? resolveSensitivity(context, syntax.sensitivity) : implied.names;
  return { kind: 'wait', span: syntax.span, sensitivity, condition, timeout };
}
