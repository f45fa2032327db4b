/** Finds the signals that may be forced, since such a port must be able to differ from its actual. */
import type { Context } from '../codegen/context.ts';
import { innerStatements, operandsOf } from '../codegen/effects.ts';
import type { Stored } from '../codegen/value.ts';
import type { Expression, Statement, Subprogram } from '../model/index.ts';
import type { ElaboratedDesign } from './design.ts';

function rootOf(name: Expression): Expression {
  const isLocalAlias = name.kind === 'object' && name.object.role === 'alias' && name.object.depth;
  const [inner] = isLocalAlias ? [name.object.value] : operandsOf(name);
  return inner && name.kind !== 'implicit-signal' ? rootOf(inner) : name;
}

const forcedByBody = new WeakMap<Subprogram, readonly Expression[]>();

/** The roots of the names that some statements force, directly or through procedures. */
function forcedBy(statements: readonly Statement[]): Expression[] {
  return statements.flatMap((statement) => {
    if (statement.kind === 'force') return [rootOf(statement.target)];
    if (statement.kind !== 'procedure-call') return forcedBy(innerStatements(statement));
    const { callee } = statement;
    if (callee.package?.standardName) return [];
    if (!forcedByBody.has(callee)) {
      forcedByBody.set(callee, []);
      forcedByBody.set(callee, forcedBy(callee.body?.statements ?? []));
    }
    return (forcedByBody.get(callee) ?? []).flatMap((name) => {
      const parameter =
        callee.body?.parameters.findIndex((formal) => name.kind === 'object' && name.object === formal) ?? -1;
      return parameter < 0
        ? [name]
        : statement.arguments[parameter].flatMap(({ actual }) => (actual ? [rootOf(actual)] : []));
    });
  });
}

function mark(context: Context, name: Expression): void {
  const { of } = context.place(name) as Stored;
  if (of) of.signal.isForced = true;
}

export function markForcedSignals({ processes }: ElaboratedDesign): void {
  const forced = new Map<object, readonly Expression[]>();
  for (const { process, context } of processes) {
    if (!forced.has(process)) forced.set(process, forcedBy(process.statements));
    for (const name of forced.get(process) ?? []) mark(context, name);
  }
}
