/** Questions about what analysed code may do when it runs. */
import type { Expression, Range, Statement, Subprogram } from '../model/index.ts';

const endsOf = (range: Range): Expression[] => (range.kind === 'bounds' ? [range.left, range.right] : []);

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'index':
      return [expression.prefix, ...expression.indexes];
    case 'slice':
      return [expression.prefix, ...endsOf(expression.range)];
    case 'field':
    case 'dereference':
    case 'signal-attribute':
    case 'implicit-signal':
      return [expression.prefix];
    case 'call':
      return expression.arguments.flatMap((parts) => parts.flatMap(({ actual }) => actual ?? []));
    case 'array-aggregate':
      return expression.associations.flatMap(({ choices, value }) => [
        ...choices.flatMap((choice) =>
          choice.kind === 'value' ? [choice.value] : choice.kind === 'range' ? endsOf(choice.range) : [],
        ),
        value,
      ]);
    case 'record-aggregate':
      return expression.fields;
    case 'qualified':
    case 'conversion':
      return [expression.operand];
    case 'allocator':
      return expression.initial ? [expression.initial] : [];
    case 'scalar-attribute':
      return [expression.argument];
    default:
      return [];
  }
}

/** Whether evaluating it twice could give two results. */
export function hasEffects(expression: Expression): boolean {
  if (expression.kind === 'allocator' || (expression.kind === 'call' && !expression.callee.pure)) return true;
  return operandsOf(expression).some(hasEffects);
}

export function innerStatements(statement: Statement): readonly Statement[] {
  switch (statement.kind) {
    case 'if':
      return [...statement.branches.flatMap((branch) => branch.statements), ...statement.otherwise];
    case 'case':
      return statement.alternatives.flatMap((alternative) => alternative.statements);
    case 'loop':
      return statement.statements;
    default:
      return [];
  }
}

const waiters = new WeakMap<Subprogram, boolean>();

function reachesWait(statements: readonly Statement[], visited: Set<Subprogram>): boolean {
  return statements.some((statement) => {
    if (statement.kind === 'wait') return true;
    if (statement.kind !== 'procedure-call') return reachesWait(innerStatements(statement), visited);
    const { callee } = statement;
    if (visited.has(callee) || callee.package?.standardName) return false;
    visited.add(callee);
    return waiters.get(callee) ?? reachesWait(callee.body?.statements ?? [], visited);
  });
}

export const containsWait = (statements: readonly Statement[]): boolean => reachesWait(statements, new Set());

export function waits(subprogram: Subprogram): boolean {
  if (subprogram.result || subprogram.package?.standardName) return false;
  if (!waiters.has(subprogram)) waiters.set(subprogram, containsWait(subprogram.body?.statements ?? []));
  return waiters.get(subprogram) === true;
}
