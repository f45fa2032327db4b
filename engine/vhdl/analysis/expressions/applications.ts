/** A name followed by a list in parentheses: a call, an element, a slice or a conversion (clauses 8.4 and 8.5). */
import type { ArrayType, Expression } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, isStrict, reportCertainFailure, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { isOverload } from '../symbols.ts';
import { typeName } from '../types/classes.ts';
import { subtypeOfValue } from '../types/subtypes.ts';
import { actualsOf, type Actual } from './actuals.ts';
import { attributeMeaning, takesArgument } from './attributes.ts';
import { callReadings, failToCall } from './calls.ts';
import { typeConversion } from './conversions.ts';
import { indexBounds, isNull, staticBounds } from './evaluation.ts';
import { checkWithin } from './fitting.ts';
import { isRangeMeaning, overloadsOf, subtypeIn, symbolIn, valueMeaning, type Meaning } from './meanings.ts';
import { dereferenced, designatedType, prefixReadings } from './names.ts';
import { checkRangeWithin, discreteRangeIn } from './ranges.ts';
import { costAs, describeOperand, fixedReading, NO_FIT, type TypedReading } from './readings.ts';
import { readAs } from './resolution.ts';
import { localSince2008, weaker, weakest } from './staticness.ts';

export function applicationMeaning(context: Context, syntax: Syntax.Application): Meaning {
  if (syntax.prefix.kind === 'attribute' && takesArgument(syntax.prefix)) {
    return attributeMeaning(context, syntax.prefix, syntax);
  }
  const prefix = context.meaningOf(syntax.prefix);
  const mark = subtypeIn(context, prefix, syntax.prefix);
  if (mark) return valueMeaning(fixedReading(typeConversion(context, mark, syntax)));

  const actuals = actualsOf(context, syntax.arguments);
  const symbol = symbolIn(prefix);
  if (prefix.kind === 'symbols' && symbol && isOverload(symbol)) {
    const { receiver } = prefix;
    const overloads = overloadsOf(prefix);
    const call = { span: syntax.span, overloads, actuals, receiver };
    const readings = callReadings(context, call);
    for (const result of callReadings(context, { span: syntax.prefix.span, overloads, actuals: [], receiver })) {
      if (canSelect(result, actuals)) readings.push(partReading(context, result, actuals, syntax));
    }
    return readings.length > 0 ? { kind: 'value', readings } : failToCall(context, call, 'function');
  }
  const operand = context.asOperand(prefix, syntax.prefix);
  const arrays = prefixReadings(operand).filter(({ type }) => designatedType(type).kind === 'array');
  if (arrays.length === 0) fail(context, syntax.prefix, say.notAnArray(describeOperand(operand)));
  const fitting = arrays.length > 1 ? arrays.filter((array) => canSelect(array, actuals)) : arrays;
  const readings = (fitting.length > 0 ? fitting : arrays).map((array) => partReading(context, array, actuals, syntax));
  return { kind: 'value', readings };
}

function isSlice(actuals: readonly Actual[]): boolean {
  return actuals.length === 1 && isRangeMeaning(actuals[0].meaning());
}

function canSelect(prefix: TypedReading, actuals: readonly Actual[]): boolean {
  const type = designatedType(prefix.type);
  if (type.kind !== 'array' || type.indexes.length !== actuals.length) return false;
  if (actuals.some(({ syntax }) => syntax.formal || syntax.actual.kind === 'open')) return false;
  return (
    isSlice(actuals) ||
    actuals.every((actual, dimension) => costAs(actual.operand(), type.indexes[dimension].type) !== NO_FIT)
  );
}

function partReading(
  context: Context,
  prefix: TypedReading,
  actuals: readonly Actual[],
  syntax: Syntax.Application,
): TypedReading {
  const type = designatedType(prefix.type) as ArrayType;
  const named = actuals.find((actual) => actual.syntax.formal);
  if (named) fail(context, named.syntax, say.namedIndex());
  if (actuals.length !== type.indexes.length) {
    fail(context, syntax, say.wrongIndexCount(typeName(type), type.indexes.length, actuals.length));
  }
  const slices = isSlice(actuals);
  const build = (): Expression => {
    const array = dereferenced(context, prefix.build());
    if (array.kind === 'conversion' && isStrict(context)) fail(context, array, say.conversionAsPrefix());
    return slices
      ? buildSlice(context, array, type, actuals[0], syntax)
      : buildElement(context, array, type, actuals, syntax);
  };
  return { type: slices ? type : type.element.type, cost: prefix.cost, overload: prefix.overload, build };
}

function buildElement(
  context: Context,
  prefix: Expression,
  type: ArrayType,
  actuals: readonly Actual[],
  { span }: Syntax.Application,
): Expression {
  const indexes = actuals.map((actual, dimension) => {
    const index = readAs(context, actual.operand(), type.indexes[dimension].type);
    if (index.staticness === 'local') checkWithin(context, index, indexBounds(subtypeOfValue(prefix), dimension));
    return index;
  });
  const staticness = localSince2008(context, weaker(prefix.staticness, weakest(indexes)));
  return { kind: 'index', span, type: type.element.type, staticness, prefix, indexes };
}

function buildSlice(
  context: Context,
  prefix: Expression,
  type: ArrayType,
  actual: Actual,
  { span }: Syntax.Application,
): Expression {
  const range = discreteRangeIn(context, actual.meaning(), actual.syntax.actual, type.indexes[0].type);
  const chosen = staticBounds(range);
  const whole = chosen && indexBounds(subtypeOfValue(prefix), 0);
  if (
    chosen &&
    whole &&
    chosen.ascending !== whole.ascending &&
    (context.session.standard !== '87' || !isNull(chosen))
  ) {
    reportCertainFailure(context, range, say.sliceDirection(whole.ascending ? 'to' : 'downto'));
  } else checkRangeWithin(context, range, whole);
  const staticness = localSince2008(context, weaker(prefix.staticness, range.staticness));
  return { kind: 'slice', span, type, staticness, prefix, range };
}
