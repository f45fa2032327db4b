/** What subprograms and processes do beyond their own bounds: the rules on purity and on waiting (clauses 4.3 and 10.2). */
import { diagnose, relatedPlace, type Diagnostic, type Message } from '../../../core/diagnostic.ts';
import type { Span } from '../../../core/source.ts';
import type { ObjectName, Subprogram } from '../../model/index.ts';
import { isStrict, report, warn, type Context, type Located, type ProcessState } from '../context.ts';
import { describeValue, objectOf } from '../expressions/objects.ts';
import { statementMessages as say } from '../messages/statements.ts';
import type { Mutable } from '../symbols.ts';

export interface Effects {
  wait?: Span;
  /** Of the signals, variables and files that it names, the one declared furthest out. */
  outermost?: { readonly name: ObjectName; readonly depth: number };
  readonly procedures: Set<Subprogram>;
}

interface RestrictedCall {
  readonly context: Context;
  readonly callee: Subprogram;
  readonly span: Span;
}

/** A procedure's body may come after its calls, so those are checked when all has been analysed. */
export class EffectLog {
  readonly restrictedCalls: RestrictedCall[] = [];
  private readonly effects = new Map<Subprogram | ProcessState, Effects>();

  of(owner: Subprogram | ProcessState): Effects {
    let effects = this.effects.get(owner);
    if (!effects) this.effects.set(owner, (effects = { procedures: new Set() }));
    return effects;
  }

  /** The effects of a procedure and of all that it calls. */
  private reachedFrom(callee: Subprogram): Effects[] {
    const reached = new Set([callee]);
    for (const procedure of reached) for (const next of this.of(procedure).procedures) reached.add(next);
    return [...reached].map((procedure) => this.of(procedure));
  }

  checkCalls(): Diagnostic[] {
    return this.restrictedCalls.flatMap(({ context, callee, span }) => {
      const reached = this.reachedFrom(callee);
      const wait = reached.find((effects) => effects.wait)?.wait;
      if (wait) {
        const message = say.callWaits(
          callee.name,
          context.subprogram ? 'a function' : 'a process with a sensitivity list',
        );
        return [diagnose('error', message, span, [relatedPlace(say.waitsHere().text, wait)])];
      }
      const pure = context.subprogram?.pureFunction;
      const outside = pure && reached.find(({ outermost }) => outermost && outermost.depth < pure.depth)?.outermost;
      if (!outside) return [];
      (pure.subprogram as Mutable<Subprogram>).pure = false;
      const message = say.pureFunctionReaches(pure.subprogram.name, describeValue(outside.name));
      return [diagnose(isStrict(context) ? 'error' : 'warning', message, span)];
    });
  }
}

export function currentEffects({ session, subprogram, process }: Context): Effects | undefined {
  const owner = subprogram?.subprogram ?? process;
  return owner && session.effects.of(owner);
}

/** Vendors' tools let this pass, so with no standard chosen the function just becomes impure. */
export function breachPurity(context: Context, at: Located, message: Message): void {
  const pure = context.subprogram?.pureFunction;
  if (!pure?.subprogram.pure) return;
  if (isStrict(context) && context.session.standard !== '87') return report(context, at, message);
  if (!isStrict(context)) warn(context, at, message);
  // What calls it was perhaps stored while it was pure.
  context.session.cache = undefined;
  (pure.subprogram as Mutable<Subprogram>).pure = false;
}

export function noteReference(context: Context, name: ObjectName): void {
  const depth = objectOf(name)?.depth ?? name.object.depth ?? 0;
  const pure = context.subprogram?.pureFunction;
  if (pure && depth < pure.depth)
    breachPurity(context, name, say.pureFunctionReaches(pure.subprogram.name, describeValue(name)));
  const effects = currentEffects(context);
  if (effects && depth < (effects.outermost?.depth ?? Infinity)) effects.outermost = { name, depth };
}

export function noteCall(context: Context, callee: Subprogram, span: Span): void {
  const { subprogram, process } = context;
  if (callee.result) {
    const pure = subprogram?.pureFunction;
    if (pure && !callee.pure) breachPurity(context, { span }, say.pureFunctionCalls(pure.subprogram.name, callee.name));
    return;
  }
  currentEffects(context)?.procedures.add(callee);
  const mayNotWait = subprogram ? subprogram.isInFunction : process?.hasSensitivityList;
  if (mayNotWait) context.session.effects.restrictedCalls.push({ context, callee, span });
}

export function noteWait(context: Context, at: Located): void {
  if (context.subprogram?.isInFunction) report(context, at, say.waitInFunction());
  else if (context.process?.hasSensitivityList) report(context, at, say.waitWithSensitivityList());
  else {
    const effects = currentEffects(context);
    if (effects) effects.wait ??= at.span;
  }
}
