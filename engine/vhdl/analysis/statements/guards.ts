/** Tells the code that constants may switch off from the code that is meant to run. */
import type { Expression } from '../../model/index.ts';
import { conditionally, type Context } from '../context.ts';

function hasStaticTerm(condition: Expression): boolean {
  if (condition.staticness !== 'none') return true;
  if (condition.kind !== 'call' || !/^(n?and|n?or|not|\?\?)$/.test(condition.callee.predefined ?? '')) return false;
  return condition.arguments.some(([{ actual }]) => actual && hasStaticTerm(actual));
}

/** The context of what a condition or a selector governs. In a subprogram, any parameter may be a constant. */
export function under(context: Context, condition: Expression | undefined): Context {
  if (!condition || hasStaticTerm(condition)) return { ...context, reach: 'switched' };
  return context.subprogram ? conditionally(context) : context;
}
