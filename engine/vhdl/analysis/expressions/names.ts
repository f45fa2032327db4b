/** Simple and selected names (clauses 8.2 and 8.3). */
import { relatedPlace } from '../../../core/diagnostic.ts';
import type { Span } from '../../../core/source.ts';
import type { Expression, ObjectDeclaration, ObjectName, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, fail, isStrict, report, standardType, type Context } from '../context.ts';
import { comesTooLate } from '../library-units.ts';
import { expressionMessages } from '../messages/expressions.ts';
import { nameMessages as say } from '../messages/names.ts';
import { scopeOf, type Scope } from '../scope.ts';
import { noteReference } from '../statements/effects.ts';
import { closest, hintForUnknownName } from '../suggestions.ts';
import { denoted, isOverloadable, kindOf, type Declared } from '../symbols.ts';
import { typeName } from '../types/classes.ts';
import { findField } from '../types/indications.ts';
import { findUnit, requireUnit } from '../units/references.ts';
import { symbolIn, type Meaning } from './meanings.ts';
import { checkRead, nameOfObject } from './objects.ts';
import { abandonIfIncomplete, describeOperand, type Operand, type TypedReading } from './readings.ts';
import { localSince2008 } from './staticness.ts';

/** What is directly visible under a name; nothing when it is unknown. */
export function visibleSymbols(context: Context, name: string): readonly Declared[] {
  const symbols = context.scope.lookup(name);
  if (name[0] === "'") return withBorrowedCharacter(context, name, symbols);
  if (symbols.length > 0) return symbols;
  for (const library of context.scope.usedLibraries()) {
    const { record } = context.unit;
    if (isStrict(context) && comesTooLate(context.session.units.find(library, name, record), record)) continue;
    const unit = findUnit(context, library, name);
    if (unit) return [unit];
  }
  return symbols;
}

/** A letter outside Latin-1 is also the literal of `character` whose position it has borrowed. */
function withBorrowedCharacter(context: Context, name: string, symbols: readonly Declared[]): readonly Declared[] {
  const position = context.session.characters.positionOf(name[1]);
  if (position === undefined) return symbols;
  const character = standardType(context, 'character');
  return character.kind === 'enumeration' ? [...symbols, character.literals[position]] : symbols;
}

export function simpleNameMeaning(context: Context, syntax: Syntax.Name): Meaning {
  const { name } = syntax;
  if (context.underway.includes(name)) fail(context, syntax, say.usedInOwnDeclaration(name));
  const symbols = visibleSymbols(context, name);
  if (symbols.length === 0) failAsUnknown(context, syntax);
  if (symbols.length > 1 && !symbols.every(isOverloadable) && symbols.every(({ kind }) => kind !== 'broken')) {
    const places = symbols.map((symbol) => relatedPlace(say.oneCandidate(kindOf(symbol)).text, symbol.span));
    fail(context, syntax, say.useClausesClash(name), places);
  }
  return symbolsMeaning(symbols);
}

function symbolsMeaning(symbols: readonly Declared[]): Meaning {
  for (const symbol of symbols) if (symbol.kind === 'broken') abandon();
  return { kind: 'symbols', symbols };
}

function failAsUnknown(context: Context, syntax: Syntax.Name): never {
  const { unknownNames } = context.unit;
  abandonIfIncomplete(context);
  if (unknownNames.has(syntax.name) || context.session.quietDepth > 0) abandon();
  unknownNames.add(syntax.name);
  fail(context, syntax, say.notDeclared(syntax.name, hintForUnknownName(context, syntax.name)));
}

/** The region around this place that one of the symbols names, innermost first. */
function enclosingScope(context: Context, symbols: readonly Declared[]): Scope | undefined {
  const targets = symbols.map(denoted);
  const isNamed = (scope: Scope | undefined): boolean => scope?.owner !== undefined && targets.includes(scope.owner);
  return context.scope.chain().find((scope) => isNamed(scope) || isNamed(scope.continues));
}

function selectFrom(context: Context, scope: Scope, owner: Declared, suffix: Syntax.Name): Meaning {
  const symbols = scope.exported(suffix.name, context.scope.rules);
  if (symbols.length > 0) return symbolsMeaning(symbols);
  const suggestion = closest(suffix.name, [...scope.symbols.keys()]);
  return fail(context, suffix, say.notDeclaredIn(suffix.name, `the ${kindOf(owner)} '${owner.name}'`, suggestion));
}

export function selectedMeaning(context: Context, syntax: Syntax.Selected): Meaning {
  const { suffix } = syntax;
  const prefix = context.meaningOf(syntax.prefix);
  const symbol = symbolIn(prefix);
  if (prefix.kind === 'symbols' && symbol && symbol.kind !== 'object' && suffix.name !== 'all') {
    if (symbol.kind === 'library') return symbolsMeaning([requireUnit(context, symbol.library, suffix)]);
    const scope = enclosingScope(context, prefix.symbols) ?? (symbol.kind === 'package' ? scopeOf(symbol) : undefined);
    if (scope) return selectFrom(context, scope, symbol, suffix);
    if (symbol.kind === 'generic-package') fail(context, syntax.prefix, say.uninstantiatedPackage(symbol.name));
    if (symbol.kind !== 'subprogram') fail(context, syntax.prefix, say.notEnclosing(kindOf(symbol), symbol.name));
  }
  return selectFromValue(context, context.asOperand(prefix, syntax.prefix), syntax);
}

export function designatedType(type: Type): Type {
  return type.kind === 'access' ? type.designated.type : type;
}

/** A prefix of an access type stands for the object that it designates. */
export function dereferenced(context: Context, prefix: Expression, span = prefix.span): Expression {
  if (prefix.type.kind !== 'access') return prefix;
  return {
    kind: 'dereference',
    span,
    type: prefix.type.designated.type,
    staticness: 'none',
    prefix: checkRead(context, prefix),
  };
}

/** Only what has a type of its own can be a prefix. */
export function prefixReadings(operand: Operand): TypedReading[] {
  return operand.readings.filter((reading) => reading.type !== undefined);
}

function selectFromValue(context: Context, prefix: Operand, { span, suffix }: Syntax.Selected): Meaning {
  const candidates = prefixReadings(prefix);
  const readings: TypedReading[] = [];
  for (const { type: prefixType, cost, build } of candidates) {
    const type = designatedType(prefixType);
    if (suffix.name === 'all') {
      if (prefixType.kind === 'access')
        readings.push({ type, cost, build: () => dereferenced(context, build(), span) });
    } else if (type.kind === 'protected') {
      const symbols = scopeOf(type).local(suffix.name);
      if (symbols.length > 0) return { kind: 'symbols', symbols, receiver: build() };
      const suggestion = closest(suffix.name, [...scopeOf(type).symbols.keys()]);
      fail(context, suffix, say.notDeclaredIn(suffix.name, `the protected type '${type.name}'`, suggestion));
    } else if (
      type.kind === 'record' &&
      (candidates.length === 1 || type.fields.some(({ name }) => name === suffix.name))
    ) {
      const field = findField(context, type, suffix);
      const fieldType = type.fields[field].subtype.type;
      const buildField = (): Expression => {
        const record = dereferenced(context, build());
        const staticness = localSince2008(context, record.staticness);
        return { kind: 'field', span, type: fieldType, staticness, prefix: record, field };
      };
      readings.push({ type: fieldType, cost, build: buildField });
    }
  }
  if (readings.length > 0) return { kind: 'value', readings };
  const found = candidates.length === 1 ? typeName(candidates[0].type) : describeOperand(prefix);
  return fail(
    context,
    suffix,
    suffix.name === 'all' ? say.notAnAccessValue(found) : say.notARecord(suffix.name, found),
  );
}

/** A name that the source text holds, as against one that analysis makes up. */
export function referTo(context: Context, object: ObjectDeclaration, span: Span): ObjectName {
  const name = nameOfObject(object, span);
  if (context.subprogram && object.class !== 'constant') noteReference(context, name);
  const isDeferred = object.class === 'constant' && object.role === 'declared' && !object.value;
  if (isDeferred && context.package && context.package === object.package)
    report(context, name, expressionMessages.deferredTooEarly(object.name));
  return name;
}
