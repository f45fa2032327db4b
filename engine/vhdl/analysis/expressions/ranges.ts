/** Ranges, discrete ranges and choices (clauses 5.2.1 and 5.3.2). */
import type { Choice, Range, Subtype, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, reportOutOfRange, standardType, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { isDiscrete, isScalar, typeName, UNIVERSAL_INTEGER } from '../types/classes.ts';
import { holds, isNull, scalarBounds, staticBounds } from './evaluation.ts';
import { showBounds } from './fitting.ts';
import { describeMeaning, isRangeMeaning, subtypeIn, type Meaning } from './meanings.ts';
import { cheapest, costAs, describeOperand, type Operand } from './readings.ts';
import { readAs } from './resolution.ts';
import type { Bounds } from './static-values.ts';
import { subtypeStaticness, weaker } from './staticness.ts';

export function boundsMeaning(context: Context, syntax: Syntax.Bounds): Meaning {
  const operands = [context.operandOf(syntax.left), context.operandOf(syntax.right)];
  const build = (wanted: Type | undefined): Range => {
    const type = wanted ?? commonType(context, operands, syntax);
    const [left, right] = operands.map((operand) => readAs(context, operand, type));
    const staticness = weaker(left.staticness, right.staticness);
    return { kind: 'bounds', span: syntax.span, type, staticness, left, right, ascending: syntax.ascending };
  };
  return { kind: 'range', build };
}

/** Universal bounds make a range of integers. VHDL-93 says so only of literals, but `0 to 2**N - 1` is everywhere. */
function commonType(context: Context, [left, right]: readonly Operand[], syntax: Syntax.Bounds): Type {
  const types = new Set(
    [...left.readings, ...right.readings].flatMap(({ type }) => (type && isScalar(type) ? [type] : [])),
  );
  const best = cheapest([...types], (type) => costAs(left, type) + costAs(right, type));
  if (best.length === 0) fail(context, syntax, say.boundsDiffer(describeOperand(left), describeOperand(right)));
  if (best.length > 1) fail(context, syntax, say.ambiguousRange(best.map(typeName)));
  return best[0] === UNIVERSAL_INTEGER ? standardType(context, 'integer') : best[0];
}

function checkRangeType(context: Context, range: Range, type: Type | undefined): Range {
  if (type && range.type !== type) fail(context, range, say.rangeMismatch(typeName(type), typeName(range.type)));
  return range;
}

/** A range with bounds or a range attribute. */
export function resolveRange(context: Context, syntax: Syntax.Expression, type?: Type): Range {
  const meaning = context.meaningOf(syntax);
  if (meaning.kind !== 'range') fail(context, syntax, say.notARange(describeMeaning(meaning, syntax)));
  return checkRangeType(context, meaning.build(type), type);
}

export function discreteRangeIn(context: Context, meaning: Meaning, syntax: Syntax.Expression, type?: Type): Range {
  const subtype = subtypeIn(context, meaning, syntax);
  let range: Range;
  if (meaning.kind === 'range') range = meaning.build(type);
  else if (!subtype) fail(context, syntax, say.notARange(describeMeaning(meaning, syntax)));
  else
    range = { kind: 'subtype', span: syntax.span, type: subtype.type, staticness: subtypeStaticness(subtype), subtype };
  if (!isDiscrete(range.type)) fail(context, syntax, say.rangeNotDiscrete(typeName(range.type)));
  return checkRangeType(context, range, type);
}

export function resolveDiscreteRange(context: Context, syntax: Syntax.Expression, type?: Type): Range {
  return discreteRangeIn(context, context.meaningOf(syntax), syntax, type);
}

export function resolveChoice(context: Context, syntax: Syntax.Expression, type: Type): Choice {
  if (syntax.kind === 'others') return { kind: 'others' };
  const meaning = context.meaningOf(syntax);
  if (isRangeMeaning(meaning)) return { kind: 'range', range: discreteRangeIn(context, meaning, syntax, type) };
  return { kind: 'value', value: readAs(context, context.asOperand(meaning, syntax), type) };
}

export function checkRangeWithin(context: Context, range: Range, outer: Bounds | undefined): void {
  const bounds = outer && staticBounds(range);
  if (!bounds || isNull(bounds) || (holds(outer, bounds.left) && holds(outer, bounds.right))) return;
  reportOutOfRange(context, range, say.outOfRange(showBounds(range.type, bounds), showBounds(range.type, outer)));
}

export function checkRangeFits(context: Context, range: Range, subtype: Subtype): void {
  checkRangeWithin(context, range, scalarBounds(subtype));
}
