/** Sequential statements: the control flow and assertions here, the rest through their own files. */
import type { Assertion, If, Loop, LoopJump, Statement } from '../model/index.ts';
import { REPORT_SEVERITIES } from '../simulation.ts';
import { lowerDisconnect, lowerSignalAssignment, lowerVariableAssignment } from './assignments.ts';
import { lowerProcedureCall } from './calls.ts';
import { lowerCase } from './case.ts';
import { LOOP_MARK } from './code.ts';
import type { Context } from './context.ts';
import { lowerForce } from './forces.ts';
import { choose, isKnown, isNonZero, js, not, type Word } from './operand.ts';
import { Scope } from './scope.ts';
import { highOf, lowOf, scalarShape, type Bounds } from './shape.ts';
import { stringOperands } from './strings.ts';
import { worthUnrolling } from './unrolling.ts';
import { scalar, scalarIn, type Scalar } from './value.ts';
import { lowerCondition, lowerWait } from './waits.ts';

function lowerIf(context: Context, statement: If): void {
  const { code } = context;
  const { branches, otherwise } = statement;
  const { coverage } = context.program.settings;
  const lowerArm = (arm: number): void => {
    coverage?.countArm(code, statement, arm);
    context.statements(branches[arm]?.statements ?? otherwise);
  };
  // A flat run of tests that leave one block stays flat however long the chain of `elsif` is.
  const label = code.unit.newName('if');
  let isLeft = false;
  const captured = code.capture(() => {
    for (const [i, { condition }] of branches.entries()) {
      const test = lowerCondition(context, condition);
      if (test === true) return lowerArm(i);
      const isLast = i === branches.length - 1 && otherwise.length === 0 && !coverage;
      code.when(test, () => {
        lowerArm(i);
        if (isLast) return;
        isLeft = true;
        code.emit(`break ${label};`);
      });
    }
    lowerArm(branches.length);
  });
  if (isLeft) return code.block(`${label}:`, () => code.append(captured));
  code.append(captured);
  if (!captured.completes) code.jump();
}

function lowerLoopBody(context: Context, loop: Loop, exit: string, parameter?: Scalar): void {
  const next = context.code.unit.newName('next');
  const scope = new Scope(context.scope);
  if (loop.for && parameter) scope.set(loop.for.parameter, parameter);
  const inner = context.with({
    scope,
    loops: new Map(context.loops).set(loop, { exit: `break ${exit};`, next: `break ${next};` }),
  });
  context.code.block(`${next}:`, () => inner.statements(loop.statements));
}

function loopHead(context: Context, index: string, { left, right, ascending, length }: Bounds): string {
  if (isKnown(ascending)) {
    return js`for (let ${index} = ${left}; ${index} ${ascending ? '<=' : '>='} ${right}; ${index}${ascending ? '++' : '--'})`;
  }
  const rest = context.code.unit.newName('n');
  const step: Word = choose(isNonZero(ascending), 1, -1);
  return js`for (let ${index} = ${left}, ${rest} = ${length}; ${rest} > 0; ${rest}--, ${index} += ${step})`;
}

function lowerFor(context: Context, loop: Loop, { range }: NonNullable<Loop['for']>, exit: string): void {
  const { code } = context;
  const bounds = code.withTemporaries(() => context.bounds(range));
  const { left, length, ascending } = bounds;
  if (length === 0) return;
  if (isKnown(left) && isKnown(length) && isKnown(ascending) && worthUnrolling(loop, length)) {
    return code.block(`${exit}:`, () => {
      for (let step = 0; step < length; step++)
        lowerLoopBody(context, loop, exit, scalar(ascending ? left + step : left - step));
    });
  }
  const index = code.unit.newName('i');
  const [low, high] = [lowOf(bounds), highOf(bounds)].map((end) => scalarIn(end, scalarShape(range.type)));
  code.block(`${exit}: ${loopHead(context, index, bounds)}`, () => {
    code.emit(LOOP_MARK);
    lowerLoopBody(context, loop, exit, scalar(index, low.low, high.high));
  });
}

function lowerLoop(context: Context, loop: Loop): void {
  const { code } = context;
  const exit = code.unit.newName('loop');
  if (loop.for) return lowerFor(context, loop, loop.for, exit);
  code.block(`${exit}: for (;;)`, () => {
    code.emit(LOOP_MARK);
    if (loop.while) code.when(not(lowerCondition(context, loop.while)), () => code.jump(`break ${exit};`));
    lowerLoopBody(context, loop, exit);
  });
}

function lowerLoopJump(context: Context, { kind, loop, condition }: LoopJump): void {
  const jump = context.loops?.get(loop)?.[kind];
  context.code.when(condition ? lowerCondition(context, condition) : true, () => context.code.jump(jump));
}

function lowerAssertion(context: Context, { condition, message, severity, span }: Assertion): void {
  const { code, program } = context;
  code.when(condition ? not(lowerCondition(context, condition)) : true, () => {
    code.withTemporaries(() => {
      const level = severity
        ? code.pin(context.scalar(severity).code)
        : REPORT_SEVERITIES.indexOf(condition ? 'error' : 'note');
      const standard = program.runtime.text.positionsOf('Assertion violation.');
      const text = message
        ? stringOperands(context, context.value(message))
        : [program.constantWords(standard.flatMap((position) => [position, 0])), standard.length];
      code.call('report', context.site(span), level, ...text, context.inLibrary ? 1 : 0);
    });
  });
}

/** Emits what a debugger and coverage need at the start of a statement. */
export function beginStatement(context: Context, statement: Statement): void {
  const { instrumentation, coverage } = context.program.settings;
  instrumentation?.beforeStatement(context, statement);
  coverage?.countStatement(context.code, statement);
}

export function lowerStatement(context: Context, statement: Statement): void {
  const { code } = context;
  beginStatement(context, statement);
  switch (statement.kind) {
    case 'variable-assignment':
      return code.withTemporaries(() => lowerVariableAssignment(context, statement));
    case 'signal-assignment':
      return code.withTemporaries(() => lowerSignalAssignment(context, statement));
    case 'disconnect':
      return code.withTemporaries(() => lowerDisconnect(context, statement));
    case 'force':
      return code.withTemporaries(() => lowerForce(context, statement));
    case 'procedure-call':
      return code.withTemporaries(() => lowerProcedureCall(context, statement));
    case 'return':
      return code.withTemporaries(() => context.leave?.(context, statement.value));
    case 'wait':
      return lowerWait(context, statement);
    case 'assertion':
      return lowerAssertion(context, statement);
    case 'if':
      return lowerIf(context, statement);
    case 'case':
      return lowerCase(context, statement, (statements) => context.statements(statements));
    case 'loop':
      return lowerLoop(context, statement);
    case 'next':
    case 'exit':
      return lowerLoopJump(context, statement);
  }
}
