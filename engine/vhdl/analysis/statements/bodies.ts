/** The statements of a process or a subprogram: analysed, or taken from the cache with all that analysing them notes. */
import type { Span } from '../../../core/source.ts';
import type { Expression, ObjectDeclaration, Statement, Subprogram } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { decode, encode } from '../cache/coding.ts';
import type { Context } from '../context.ts';
import { currentEffects, type Effects } from './effects.ts';
import { analyseStatements } from './sequential.ts';

interface AnalysedBody {
  readonly statements: Statement[];
  readonly driven: readonly Expression[];
  readonly readPorts: readonly ObjectDeclaration[];
  readonly wait?: { readonly span: Span };
  readonly outermost?: Effects['outermost'];
  readonly procedures: readonly Subprogram[];
  readonly restrictedCalls: readonly { readonly callee: Subprogram; readonly span: Span }[];
}

function analyseNoting(context: Context, list: readonly Syntax.Statement[]): AnalysedBody {
  const { session, process } = context;
  const effects = currentEffects(context) as Effects;
  const { restrictedCalls } = session.effects;
  const before = { driven: process?.driven.names.length, calls: restrictedCalls.length, outermost: effects.outermost };
  session.readPorts.clear();
  const statements = analyseStatements(context, list);
  return {
    statements,
    driven: process?.driven.names.slice(before.driven) ?? [],
    readPorts: [...session.readPorts],
    wait: effects.wait && { span: effects.wait },
    outermost: effects.outermost === before.outermost ? undefined : effects.outermost,
    procedures: [...effects.procedures],
    restrictedCalls: restrictedCalls.slice(before.calls).map(({ callee, span }) => ({ callee, span })),
  };
}

function replay(context: Context, body: AnalysedBody): Statement[] {
  const effects = currentEffects(context) as Effects;
  for (const name of body.driven) context.process?.driven.add(name);
  for (const port of body.readPorts) port.isRead = true;
  for (const procedure of body.procedures) effects.procedures.add(procedure);
  for (const call of body.restrictedCalls) context.session.effects.restrictedCalls.push({ context, ...call });
  effects.wait = body.wait?.span;
  effects.outermost = body.outermost ?? effects.outermost;
  return body.statements;
}

export function analyseBodyStatements(context: Context, list: readonly Syntax.Statement[]): Statement[] {
  const { session, unit } = context;
  const { cache } = session;
  const { source } = unit.record.syntax.unit.span;
  // The body of a generic unit means something else in each instance.
  const isOrdinary = context.instanceDepth === 0 && session.quietDepth === 0 && list[0]?.span.source === source;
  if (!cache || !isOrdinary) return analyseStatements(context, list);

  const span = { source, start: list[0].span.start, end: list[list.length - 1].span.end };
  const coded = cache.find(unit.record, span.start);
  const restored = coded && decode(context, span, coded);
  if (restored) return replay(context, restored as AnalysedBody);

  const { outsideEvents } = session;
  const body = analyseNoting(context, list);
  const isClean = session.errorCount === 0 && session.outsideEvents === outsideEvents;
  const fresh = isClean ? encode(context, span, body) : undefined;
  if (fresh) session.cache?.keep(unit.record, span.start, fresh);
  return body.statements;
}
