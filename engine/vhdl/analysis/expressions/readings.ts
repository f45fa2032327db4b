/**
 * Overload resolution (clause 12.5). Going up the tree, each expression gets its readings: the types that it might
 * have. Then the place where it stands picks one, and going down that reading builds the model's expression.
 */
import type { Message } from '../../../core/diagnostic.ts';
import type { Expression, Subtype, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, fail, since, standardType, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { conversionHint, placesOf } from '../suggestions.ts';
import type { Overload } from '../symbols.ts';
import { isBit, isStdUlogic, isUniversal, typeName } from '../types/classes.ts';
import { baseSubtype } from '../types/subtypes.ts';
import { checkFits, checkOverflow } from './fitting.ts';
import { foldedLiteral } from './literals.ts';
import { operandOf } from './meanings.ts';
import { checkRead } from './objects.ts';
import { operatorReadings } from './operators.ts';

export interface TypedReading {
  readonly type: Type;
  /** Counts the implicit conversions inside it. The reading with the fewest wins. */
  readonly cost: number;
  /** Set on the universal operands that the standard lets convert implicitly. */
  readonly isConvertible?: boolean;
  readonly overload?: Overload;
  build(): Expression;
}

/** A string, an aggregate, `null` or an allocator: its place alone gives it a type. */
export interface OpenReading {
  readonly type?: undefined;
  readonly cost: number;
  readonly overload?: undefined;
  readonly description: string;
  /** The type to take when several would do. */
  readonly favourite?: Type;
  accepts(type: Type): boolean;
  build(type: Type): Expression;
}

export type Reading = TypedReading | OpenReading;

export interface Operand {
  readonly syntax: Syntax.Expression;
  readonly readings: readonly Reading[];
}

export const NO_FIT = Infinity;
/** Other universal expressions convert too, as in other tools, but only when nothing else will do. */
const LAST_RESORT = 1e6;
const TIE_BREAK = -(2 ** -12);

export function fixedReading(expression: Expression, isConvertible = false): TypedReading {
  return { type: expression.type, cost: 0, isConvertible, overload: undefined, build: () => expression };
}

function readingCost(reading: Reading, type: Type): number {
  if (reading.type === type) return reading.cost;
  if (!reading.type) return !reading.accepts(type) ? NO_FIT : reading.favourite === type ? TIE_BREAK : 0;
  if (!isUniversal(reading.type) || reading.type.kind !== type.kind) return NO_FIT;
  return reading.cost + (reading.isConvertible ? 1 : LAST_RESORT);
}

/** What it costs to read the operand as a value of the type. */
export function costAs({ readings }: Operand, type: Type): number {
  let least = NO_FIT;
  for (let index = 0; index < readings.length; index++) least = Math.min(least, readingCost(readings[index], type));
  return least;
}

export function cheapest<Item>(items: readonly Item[], costOf: (item: Item) => number): Item[] {
  let least = NO_FIT;
  let best: Item[] = [];
  for (const item of items) {
    const cost = costOf(item);
    if (cost < least) {
      least = cost;
      best = [item];
    } else if (cost === least && cost !== NO_FIT) best.push(item);
  }
  return best;
}

/** The operand's possible types, in words. */
export function describeOperand({ readings }: Operand): string {
  const names = [...new Set(readings.map((reading) => (reading.type ? typeName(reading.type) : reading.description)))];
  return names.length > 3 ? `${names.slice(0, 3).join(' or ')} or another` : names.join(' or ');
}

/** When a use clause has failed, a name or an overload may be missing only because of that. */
export function abandonIfIncomplete(context: Context): void {
  if (context.scope.chain().some((scope) => scope.isIncomplete)) abandon();
}

export function theOnly<Kind extends Reading>(context: Context, { syntax }: Operand, best: readonly Kind[]): Kind {
  if (best.length === 1 || (context.instanceDepth > 0 && best.every(({ type }) => type === best[0].type)))
    return best[0];
  const overloads = best.flatMap(({ overload }) => overload ?? []);
  return fail(context, syntax, say.ambiguous(overloads[0]?.name), placesOf(overloads));
}

/** Builds the operand as a value of the type. It may be a name to assign to, so it is not yet checked for reading. */
export function buildAs(context: Context, operand: Operand, type: Type): Expression {
  const { readings, syntax } = operand;
  const isPlain = readings.length === 1 && readingCost(readings[0], type) !== NO_FIT;
  const best = isPlain ? readings : cheapest(readings, (reading) => readingCost(reading, type));
  if (best.length === 0) {
    if (readings.some(({ overload }) => overload)) abandonIfIncomplete(context);
    fail(context, syntax, mismatch(operand, type));
  }
  const reading = theOnly(context, operand, best);
  if (!reading.type) return reading.build(type);
  const built = reading.build();
  if (built.type === type) return built;
  const { span, staticness } = built;
  const conversion: Expression = {
    kind: 'conversion',
    span,
    type,
    staticness,
    subtype: baseSubtype(type),
    operand: built,
  };
  return foldedLiteral(conversion);
}

function mismatch(operand: Operand, type: Type): Message {
  const found = describeOperand(operand);
  const other = operand.readings[0].type;
  const hint = conversionHint(operand, type);
  if (found !== typeName(type) || !other) return say.typeMismatch(typeName(type), found, hint);
  return say.typeMismatch(
    type.standardName ?? type.name,
    other.standardName ?? `another type named ${other.name}`,
    hint,
  );
}

/** Builds an operand whose type must be plain from itself, given only that `isWanted` holds of it. */
export function buildAlone(context: Context, operand: Operand, isWanted?: (type: Type) => boolean): Expression {
  const typed = operand.readings.filter((reading) => reading.type !== undefined);
  if (typed.length === 0) fail(context, operand.syntax, say.typeNotEvident(describeOperand(operand)));
  const wanted = isWanted ? typed.filter(({ type }) => isWanted(type)) : typed;
  const best = wanted.length > 0 ? cheapest(wanted, ({ cost }) => cost) : typed.slice(0, 1);
  return theOnly(context, operand, best).build();
}

/** The caller must still check `isWanted`: when no reading satisfies it, one is built all the same. */
export function resolveAlone(
  context: Context,
  syntax: Syntax.Expression,
  isWanted?: (type: Type) => boolean,
): Expression {
  return checkRead(context, buildAlone(context, operandOf(context, syntax), isWanted));
}

export function readAs(context: Context, operand: Operand, type: Type): Expression {
  const value = checkRead(context, buildAs(context, operand, type));
  checkOverflow(context, value);
  return value;
}

export function resolve(context: Context, syntax: Syntax.Expression, type: Type): Expression {
  return readAs(context, operandOf(context, syntax), type);
}

/** Also checks what can already be known of the value against the subtype. */
export function resolveInto(context: Context, syntax: Syntax.Expression, subtype: Subtype): Expression {
  const value = resolve(context, syntax, subtype.type);
  checkFits(context, value, subtype);
  return value;
}

export function resolveStandard(context: Context, syntax: Syntax.Expression, typeName: string): Expression {
  return resolve(context, syntax, standardType(context, typeName));
}

/** VHDL-2008 applies `??` to a condition that is not boolean. */
export function resolveCondition(context: Context, syntax: Syntax.Expression): Expression {
  const boolean = standardType(context, 'boolean');
  const operand = operandOf(context, syntax);
  if (costAs(operand, boolean) !== NO_FIT) return readAs(context, operand, boolean);
  const readings = since(context, '08') ? operatorReadings(context, '"??"', [operand], syntax.span) : [];
  if (readings.length > 0) return readAs(context, { syntax, readings }, boolean);
  const isLogic = operand.readings.some(({ type }) => type && (isBit(type) || isStdUlogic(type)));
  return fail(context, syntax, say.notACondition(describeOperand(operand), isLogic));
}
