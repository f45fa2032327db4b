/** References to other units: library clauses, use clauses and contexts (clauses 12.4 and 13). */
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, attempt, fail, isStrict, report, since, type Context } from '../context.ts';
import { describeMeaning, symbolIn } from '../expressions/meanings.ts';
import { comesTooLate, type UnitRecord } from '../library-units.ts';
import { unitMessages as say } from '../messages/units.ts';
import { scopeOf } from '../scope.ts';
import { closest } from '../suggestions.ts';
import { denoted, type Declared } from '../symbols.ts';
import { companionsOf } from '../types/operations.ts';
import { noteUse } from './templates.ts';

const VITAL_PACKAGES = ['vital_timing', 'vital_primitives', 'vital_memory'];

/** Analyses the unit if that has not been done. Gives nothing for a unit that is itself being analysed. */
export function findUnit(context: Context, library: string, name: string): Declared | undefined {
  const unit = context.session.findUnit(library, name, context.unit.record);
  if (unit?.kind === 'package') noteUse(context, unit);
  return unit;
}

export function checkOrder(context: Context, needed: UnitRecord | undefined, name: Syntax.Name): void {
  if (isStrict(context) && context.instanceDepth === 0 && comesTooLate(needed, context.unit.record)) {
    report(context, name, say.unitComesLater(name.name));
  }
}

export function requireUnit(context: Context, library: string, name: Syntax.Name): Declared {
  const { session } = context;
  checkOrder(context, session.units.find(library, name.name, context.unit.record), name);
  const unit = findUnit(context, library, name.name);
  if (unit) return unit.kind === 'broken' ? abandon() : unit;
  if (session.units.find(library, name.name, context.unit.record))
    fail(context, name, say.circularDependency(name.name));
  if (library === 'ieee' && VITAL_PACKAGES.includes(name.name)) fail(context, name, say.vitalUnsupported());
  if (session.isOnlyIn2008(library, name.name)) fail(context, name, say.unitNeeds2008(`${library}.${name.name}`));
  const elsewhere = session.units.librariesHolding(name.name)[0];
  return fail(
    context,
    name,
    say.noSuchUnit(library, name.name, closest(name.name, session.unitNames(library)), elsewhere),
  );
}

export function analyseContextItems(
  context: Context,
  items: readonly Syntax.ContextItem[],
  expanding: readonly Declared[] = [],
): void {
  for (const item of items) {
    if (item.kind === 'use') analyseUseClause(context, item);
    else if (item.kind === 'library') for (const name of item.names) declareLibrary(context, name);
    else for (const name of item.names) importing(context, () => expandContext(context, name, expanding));
  }
}

/** Generated files often name vendors' libraries in vain, so with no standard chosen that is no error. */
function declareLibrary(context: Context, syntax: Syntax.Name): void {
  const { scope, session } = context;
  const { name, span } = syntax;
  if (scope.lookup(name)[0]?.kind === 'library') return;
  const isUnknown =
    isStrict(context) && !session.units.libraries.has(name) && session.packages.namesIn(name).length === 0;
  if (isUnknown) report(context, syntax, say.noSuchLibrary(name));
  scope.replaceAll(isUnknown ? { kind: 'broken', name, span } : { kind: 'library', name, span, library: name });
}

function importing(context: Context, work: () => void): void {
  const succeeded = attempt(() => {
    work();
    return true;
  });
  if (!succeeded) context.scope.isIncomplete = true;
}

function expandContext(context: Context, name: Syntax.Expression, expanding: readonly Declared[]): void {
  const meaning = context.meaningOf(name);
  const symbol = symbolIn(meaning);
  if (symbol?.kind !== 'context') fail(context, name, say.wrongKindOfUnit('a context', describeMeaning(meaning, name)));
  if (expanding.includes(symbol)) fail(context, name, say.circularDependency(symbol.name));
  analyseContextItems(context, symbol.items, [...expanding, symbol]);
}

export function analyseUseClause(context: Context, clause: Syntax.UseClause): void {
  for (const name of clause.names) importing(context, () => use(context, name));
}

function use(context: Context, name: Syntax.Expression): void {
  const { scope } = context;
  if (name.kind !== 'selected') fail(context, name, say.useNeedsSelectedName());
  const prefix = context.meaningOf(name.prefix);
  const holder = symbolIn(prefix);
  if (holder?.kind !== 'library' && holder?.kind !== 'package') {
    fail(context, name.prefix, say.wrongKindOfUnit('a library or a package', describeMeaning(prefix, name.prefix)));
  }
  if (name.suffix.name === 'all')
    return holder.kind === 'library' ? scope.useLibrary(holder.library) : scope.useAll(scopeOf(holder));

  const meaning = context.meaningOf(name);
  for (const symbol of meaning.kind === 'symbols' ? meaning.symbols : []) {
    scope.use(symbol);
    const target = denoted(symbol);
    if (target.kind !== 'subtype' || !since(context, '08')) continue;
    for (const companion of companionsOf(context, target.subtype.type, name.span)) scope.use(companion);
  }
}

export function checkContextDeclaration(context: Context, syntax: Syntax.ContextDeclaration): void {
  for (const name of syntax.items.flatMap((item): readonly Syntax.Expression[] => item.names)) {
    let first = name;
    while (first.kind === 'selected') first = first.prefix;
    if (first.kind === 'name' && first.name === 'work' && context.session.standard)
      report(context, first, say.workInContext());
  }
  analyseContextItems(context, syntax.items);
}
