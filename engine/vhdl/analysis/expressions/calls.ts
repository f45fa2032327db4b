/** Calls of overloaded functions and procedures (clauses 9.3.4 and 10.7). */
import type { Span } from '../../../core/source.ts';
import type { AssociationList, Call, Expression, ProcedureCall, Staticness, Subprogram } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, conditionally, fail, reportCertainFailure, since, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { noteCall } from '../statements/effects.ts';
import { callHint, placesOf } from '../suggestions.ts';
import type { Callable, Overload } from '../symbols.ts';
import { isScalar } from '../types/classes.ts';
import { actualsOf, describeActuals, matchCost, type Actual } from './actuals.ts';
import { associate } from './associations.ts';
import { evaluateScalar } from './evaluation.ts';
import { foldedLiteral, literalOf } from './literals.ts';
import { describeMeaning, overloadsOf } from './meanings.ts';
import { abandonIfIncomplete, cheapest, NO_FIT, type TypedReading } from './readings.ts';
import { localSince2008, weaker } from './staticness.ts';

export interface CallSite {
  readonly span: Span;
  readonly overloads: readonly Overload[];
  readonly actuals: readonly Actual[];
  readonly receiver?: Expression;
}

/** VHDL-2008 lets the functions of these packages stand in locally static expressions. */
const STATIC_PACKAGES = /^ieee\.(std_logic_1164|numeric_(std|bit)(_unsigned)?)$/;

function associateCall(context: Context, callee: Subprogram, { actuals, span }: CallSite): AssociationList {
  return associate(context, { kind: 'parameter', owner: callee.name, span }, callee.parameters, actuals);
}

/** A reading for each function or literal that could take the actuals. */
export function callReadings(context: Context, site: CallSite): TypedReading[] {
  const readings: TypedReading[] = [];
  for (const overload of site.overloads) {
    if (overload.kind === 'enumeration-literal') {
      const { type, position } = overload;
      if (site.actuals.length === 0)
        readings.push({ type, cost: 0, overload, build: () => literalOf(type, position, site.span) });
      continue;
    }
    const cost = overload.result ? matchCost(context, overload.parameters, site.actuals) : NO_FIT;
    if (!overload.result || cost === NO_FIT) continue;
    const build = (): Expression =>
      finishCall(context, overload, associateCall(context, overload, site), site.span, site.receiver);
    readings.push({ type: overload.result.type, cost, overload, build });
  }
  return readings;
}

/** Explains why nothing fits: in detail when there is only one candidate. */
export function failToCall(context: Context, site: CallSite, wanted: 'function' | 'procedure'): never {
  const [{ name }] = site.overloads;
  const candidates = site.overloads.filter(
    (overload): overload is Callable => overload.kind === 'subprogram' && !overload.result === (wanted === 'procedure'),
  );
  abandonIfIncomplete(context);
  if (candidates.length === 0) {
    const [first] = site.overloads;
    const found = first.kind === 'enumeration-literal' ? 'literal' : first.result ? 'function' : 'procedure';
    fail(context, site, say.wrongKindOfCall(name, found, wanted));
  }
  if (candidates.length === 1) {
    const errorsBefore = context.session.errorCount;
    associateCall(context, candidates[0], site);
    if (context.session.errorCount > errorsBefore) abandon();
  }
  const fittingCount = ({ parameters }: Callable): number =>
    site.actuals.filter(
      (actual, position) =>
        position < parameters.length && matchCost(context, [parameters[position]], [actual]) !== NO_FIT,
    ).length;
  const nearMisses = candidates.toSorted((first, second) => fittingCount(second) - fittingCount(first));
  const message = say.noOverload(wanted, name, describeActuals(site.actuals), callHint(name, site.actuals));
  return fail(context, site, message, placesOf(nearMisses));
}

/** A call through a generic subprogram goes to its actual, with the defaults of the generic filled in. */
function passedOn(callee: Callable, list: AssociationList, span: Span): AssociationList {
  return list.map((associations, position) =>
    associations.some(({ actual }) => actual) ? associations : [{ span, actual: callee.parameters[position].value }],
  );
}

function callStaticness(context: Context, callee: Subprogram, list: AssociationList): Staticness {
  if (!callee.pure) return 'none';
  let staticness: Staticness = 'local';
  let isAllScalar = callee.result !== undefined && isScalar(callee.result.type);
  for (const associations of list) {
    for (const { actual } of associations) {
      if (!actual) continue;
      staticness = weaker(staticness, actual.staticness);
      isAllScalar &&= isScalar(actual.type);
    }
  }
  if (callee.predefined)
    return isAllScalar || callee.predefined === '&' ? staticness : localSince2008(context, staticness);
  const isStandard = since(context, '08') && STATIC_PACKAGES.test(callee.package?.standardName ?? '');
  return isStandard ? staticness : weaker(staticness, 'global');
}

export function finishCall(
  context: Context,
  callee: Callable,
  list: AssociationList,
  span: Span,
  receiver?: Expression,
): Expression {
  const { standsFor, result } = callee;
  if (standsFor?.kind === 'enumeration-literal') return literalOf(standsFor.type, standsFor.position, span);
  if (standsFor) return finishCall(context, standsFor, passedOn(callee, list, span), span, callee.receiver);
  if (!result) throw new Error('a procedure was built as a function call');
  const staticness = receiver ? 'none' : callStaticness(context, callee, list);
  const call: Call = { kind: 'call', span, type: result.type, staticness, callee, arguments: list, receiver };
  if (!callee.predefined) {
    noteCall(context, callee, span);
    return call;
  }
  const divisor = ['/', 'mod', 'rem'].includes(callee.predefined) ? list[1][0]?.actual : undefined;
  if (divisor?.staticness === 'local' && Number(evaluateScalar(divisor)) === 0) {
    // The right side of `and` or `or` may never be evaluated.
    reportCertainFailure(conditionally(context), divisor, say.divisionByZero());
  }
  return foldedLiteral(call);
}

export function resolveProcedureCall(context: Context, { call, span }: Syntax.ProcedureCall): ProcedureCall {
  const [name, list] = call.kind === 'application' ? [call.prefix, call.arguments] : [call, []];
  const meaning = context.meaningOf(name);
  const overloads = overloadsOf(meaning);
  if (meaning.kind !== 'symbols' || overloads.length === 0) {
    fail(context, name, say.notAProcedure(describeMeaning(meaning, name)));
  }
  const site = { span: call.span, overloads, actuals: actualsOf(context, list), receiver: meaning.receiver };
  const procedures = overloads.filter(
    (overload): overload is Callable => overload.kind === 'subprogram' && !overload.result,
  );
  const best = cheapest(procedures, ({ parameters }) => matchCost(context, parameters, site.actuals));
  if (best.length === 0) failToCall(context, site, 'procedure');
  if (best.length > 1 && context.instanceDepth === 0) fail(context, call, say.ambiguous(best[0].name), placesOf(best));

  let [callee] = best;
  let associations = associateCall(context, callee, site);
  let { receiver } = site;
  for (; callee.standsFor?.kind === 'subprogram'; callee = callee.standsFor) {
    associations = passedOn(callee, associations, span);
    receiver = callee.receiver;
  }
  if (!callee.predefined) noteCall(context, callee, call.span);
  return { kind: 'procedure-call', span, callee, arguments: associations, receiver };
}
