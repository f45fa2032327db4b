/** Disconnection specifications (clause 7.4). */
import type { Disconnection, Expression, ObjectDeclaration, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, report, type Context } from '../context.ts';
import { evaluateScalar } from '../expressions/evaluation.ts';
import { describeValue, nameOfObject, objectOf } from '../expressions/objects.ts';
import { buildAs, resolveStandard } from '../expressions/resolution.ts';
import { nameStaticness } from '../expressions/staticness.ts';
import { declarationMessages as say } from '../messages/declarations.ts';
import { resolveTypeMark } from '../types/indications.ts';

/** The signals that have a specification as a whole. */
const specified = new WeakSet<ObjectDeclaration>();

function resolveSignal(context: Context, syntax: Syntax.Expression, type: Type): Expression {
  const signal = buildAs(context, context.operandOf(syntax), type);
  const object = objectOf(signal);
  if (!object?.signalKind) fail(context, signal, say.notGuarded(describeValue(signal)));
  if (nameStaticness(signal) !== 'local') report(context, signal, say.disconnectionNotStatic('name'));
  if (!context.scope.inRegion(object.name).includes(object))
    report(context, signal, say.disconnectionElsewhere(object.name));
  return signal;
}

function guardedSignalsHere({ scope }: Context, type: Type): ObjectDeclaration[] {
  return [...scope.symbols.keys()]
    .flatMap((name) => scope.local(name))
    .filter((symbol) => symbol.kind === 'object')
    .filter((object) => object.signalKind && object.role !== 'alias' && object.subtype.type === type);
}

export function analyseDisconnection(context: Context, syntax: Syntax.DisconnectionSpecification): Disconnection {
  const { span, signals: written } = syntax;
  const { type } = resolveTypeMark(context, syntax.mark);
  const delay = resolveStandard(context, syntax.delay, 'time');
  if (delay.staticness === 'none') report(context, delay, say.disconnectionNotStatic('delay'));
  else if ((evaluateScalar(delay) ?? 0) < 0) report(context, delay, say.negativeDisconnection());
  const signals =
    typeof written === 'string'
      ? guardedSignalsHere(context, type)
          .filter((object) => written === 'all' || !specified.has(object))
          .map((object) => nameOfObject(object, span))
      : written.map((name) => resolveSignal(context, name, type));
  for (const signal of signals) {
    const object = objectOf(signal);
    if (object && specified.has(object)) report(context, signal, say.disconnectedTwice(object.name));
    if (signal.kind === 'object' && object) specified.add(object);
  }
  return { kind: 'disconnection', span, signals, delay };
}
