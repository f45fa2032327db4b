/** Overload resolution, going up the tree (clause 12.5): an expression's readings are the types that it might have. */
import type { Expression, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, type Context } from '../context.ts';
import type { Overload } from '../symbols.ts';
import { isUniversal, typeName } from '../types/classes.ts';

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

export function readingCost(reading: Reading, type: Type): number {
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
