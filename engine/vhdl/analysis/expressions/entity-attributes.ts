/** The attributes of named things: those that the user defines, and their names and paths (clauses 7.2 and 16.2.5). */
import type { Expression, Region } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, fail, standardType, type Context } from '../context.ts';
import { matchSignature } from '../declarations/aliases.ts';
import { attributeMessages as say } from '../messages/attributes.ts';
import { closest } from '../suggestions.ts';
import { denoted, type Declared } from '../symbols.ts';
import { stringLiteral } from './literals.ts';
import { describeMeaning, type Meaning } from './meanings.ts';
import { nameOfObject } from './objects.ts';

/** What an attribute of an alias belongs to. Undefined for an alias of only a part of an object. */
export function attributeHolder(symbol: Declared): Declared | undefined {
  const target = denoted(symbol);
  if (target.kind !== 'object') return target;
  if (target.role !== 'alias') return target.completes ?? target;
  return target.value?.kind === 'object' ? attributeHolder(target.value.object) : undefined;
}

/** Inside a subprogram, its name means that subprogram, however many others share it. */
function narrowedByPlace({ scope }: Context, symbols: readonly Declared[]): readonly Declared[] {
  const enclosing = symbols.find((symbol) => scope.chain().some(({ owner }) => owner === denoted(symbol)));
  return enclosing ? [enclosing] : symbols;
}

/** `predefined` names every attribute of the language. */
export function namedEntityAttribute(
  context: Context,
  syntax: Syntax.Attribute,
  prefix: Meaning,
  predefined: readonly string[],
): Expression {
  const { designator, span } = syntax;
  const { name } = designator;
  const isPredefined = predefined.includes(name) && name !== 'element';
  const attribute = isPredefined ? undefined : context.scope.lookup(name).map(denoted)[0];
  if (attribute?.kind === 'broken') abandon();
  if (!isPredefined && attribute?.kind !== 'attribute') {
    fail(context, designator, say.unknownAttribute(name, closest(name, predefined)));
  }
  if (prefix.kind !== 'symbols') {
    fail(context, syntax.prefix, say.wrongPrefix(name, 'a declared name', describeMeaning(prefix, syntax.prefix)));
  }
  const symbols = syntax.signature
    ? [matchSignature(context, prefix.symbols, syntax.signature)]
    : narrowedByPlace(context, prefix.symbols);
  const [symbol] = symbols;
  const string = standardType(context, 'string');
  if (name === 'simple_name') {
    return stringLiteral(
      context,
      { value: /^["']/.test(symbol.name) ? symbol.name.slice(1, -1) : symbol.name, span },
      string,
    );
  }
  if (symbols.length > 1) fail(context, syntax.prefix, say.prefixNeedsSignature(symbol.name));
  if (!attribute) {
    const place = placeOf(context, symbol) ?? fail(context, syntax.prefix, say.noPath(symbol.name));
    return {
      kind: 'path-attribute',
      span,
      type: string,
      staticness: 'global',
      attribute: name as 'path_name',
      ...place,
    };
  }

  const holder = attributeHolder(symbol);
  const constant = holder && context.session.attributeValues.get(holder)?.get(attribute);
  if (!constant) fail(context, syntax, say.attributeNotSpecified(name, symbol.name));
  const { value, subtype } = constant;
  // The declarations of another entity or configuration may never be elaborated.
  const isOfUnit = ['entity', 'architecture', 'configuration'].includes(holder.kind);
  if (!isOfUnit || !value || value.staticness === 'none') return nameOfObject(constant, span);
  return { kind: 'qualified', span, type: subtype.type, staticness: value.staticness, subtype, operand: value };
}

function placeOf(context: Context, symbol: Declared): { region: Region; suffix: string } | undefined {
  if (symbol.kind === 'entity' || symbol.kind === 'architecture' || symbol.kind === 'package')
    return { region: symbol, suffix: '' };
  const statement = symbol.kind === 'label' ? symbol.statement : undefined;
  if (statement && statement.kind !== 'loop' && statement.kind !== 'instance') return { region: statement, suffix: '' };
  const home = context.session.homes.get(symbol) ?? context.session.homes.get(denoted(symbol));
  const region = home?.region ?? context.session.packages.packageDeclaring(symbol);
  const isRegion = symbol.kind === 'subprogram' || (symbol.kind === 'label' && 'statements' in symbol.syntax);
  return region && { region, suffix: `${home?.path ?? ''}${symbol.name}${isRegion ? ':' : ''}` };
}
