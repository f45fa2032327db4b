/** What a piece of expression syntax means: declarations, a value, a subtype or a range. */
import type { Expression, Range, Subtype, Type } from '../../model/index.ts';
import { quote } from '../../syntax/catalogue.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { denoted, isOverload, kindOf, type Declared, type Overload } from '../symbols.ts';
import type { Reading } from './readings.ts';

export type Meaning =
  /** Several only when they are overloads. `receiver` is the protected object whose methods they are. */
  | { readonly kind: 'symbols'; readonly symbols: readonly Declared[]; readonly receiver?: Expression }
  | { readonly kind: 'value'; readonly readings: readonly Reading[] }
  | { readonly kind: 'subtype'; readonly subtype: Subtype }
  | { readonly kind: 'range'; build(type: Type | undefined): Range };

export function valueMeaning(...readings: Reading[]): Meaning {
  return { kind: 'value', readings };
}

/** The one thing that a name denotes, behind any alias; the first, when it is overloaded. */
export function symbolIn(meaning: Meaning): Declared | undefined {
  if (meaning.kind !== 'symbols') return undefined;
  const first = denoted(meaning.symbols[0]);
  return first.kind === 'generic-subprogram' ? (overloadsOf(meaning)[0] ?? first) : first;
}

export function overloadsOf(meaning: Meaning): Overload[] {
  return meaning.kind === 'symbols' ? meaning.symbols.map(denoted).filter(isOverload) : [];
}

export function subtypeIn(context: Context, meaning: Meaning, syntax: Syntax.Expression): Subtype | undefined {
  if (meaning.kind === 'subtype') return meaning.subtype;
  const symbol = symbolIn(meaning);
  if (symbol?.kind === 'incomplete-type') fail(context, syntax, say.typeStillIncomplete(symbol.name));
  return symbol?.kind === 'subtype' ? symbol.subtype : undefined;
}

/** `the signal 's'`, `a range` and the like. */
export function describeMeaning(meaning: Meaning, syntax: Syntax.Expression): string {
  if (meaning.kind === 'symbols') return `the ${kindOf(meaning.symbols[0])} ${quote(meaning.symbols[0].name)}`;
  return meaning.kind === 'value' ? (syntax.kind === 'string' ? 'a string' : 'an expression') : `a ${meaning.kind}`;
}

export function isRangeMeaning(meaning: Meaning): boolean {
  return meaning.kind === 'range' || meaning.kind === 'subtype' || symbolIn(meaning)?.kind === 'subtype';
}
