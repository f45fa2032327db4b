/** Parses interface lists, maps, subprogram specifications and binding indications (clauses 4.2, 6.5 and 7.3). */
import type { Cursor } from './cursor.ts';
import {
  parseAssociations,
  parseDesignator,
  parseExpression,
  parseName,
  parseSelectedName,
  parseSubtypeIndication,
} from './expressions.ts';
import { syntaxMessages as say } from './messages.ts';
import type * as Syntax from './tree.ts';

export const OBJECT_CLASSES = ['constant', 'signal', 'variable', 'file'] as const;
const MODES = ['in', 'out', 'inout', 'buffer', 'linkage'] as const;

function parseInterfaceList(cursor: Cursor): Syntax.InterfaceItem[] {
  const items: Syntax.InterfaceItem[] = [];
  cursor.expect('(');
  cursor.enter();
  for (;;) {
    const item = cursor.recover(parseInterfaceItem, atEndOfInterfaceItem);
    if (item) items.push(item);
    if (cursor.at('identifier') && cursor.atLineStart()) cursor.semicolon();
    else if (cursor.at(',') && cursor.peek().kind === 'identifier') {
      cursor.report(say.expected("';'", "','", 'Semicolons separate the items of this list.'));
      cursor.next();
    } else if (!cursor.accept(';')) break;
    if (atEndOfHeader(cursor)) cursor.fail(say.missingParenthesis(), cursor.spanOf(cursor.previous));
    if (!cursor.at(')')) continue;
    cursor.report(say.extraSemicolon(), cursor.spanOf(cursor.previous));
    break;
  }
  cursor.leave();
  if (!cursor.accept(')')) cursor.unexpected("';' or ')'");
  return items;
}

function atEndOfHeader(cursor: Cursor): boolean {
  return (cursor.at('port') || cursor.at('end') || cursor.at('begin')) && cursor.peek().kind !== ':';
}

function atEndOfInterfaceItem(cursor: Cursor): boolean {
  if (atEndOfHeader(cursor)) return true;
  const following = cursor.peek().kind;
  if (cursor.at(')') && following === ';') return !['identifier', ...OBJECT_CLASSES].includes(cursor.peek(2).kind);
  return cursor.at(';') || (cursor.at(')') && (following === 'is' || following === 'return'));
}

function parseInterfaceItem(cursor: Cursor): Syntax.InterfaceItem {
  const { kind, start } = cursor.token;
  if (['type', 'package', 'function', 'procedure', 'pure', 'impure'].includes(kind) && cursor.peek().kind !== ':') {
    return parseInterfaceOfOtherKind(cursor);
  }
  const objectClass = cursor.peek().kind === ':' ? undefined : cursor.acceptOneOf(OBJECT_CLASSES);
  const names = cursor.identifiers();
  cursor.expect(':');
  const mode = cursor.acceptOneOf(MODES);
  const subtype = parseSubtypeIndication(cursor);
  const bus = cursor.accept('bus');
  const value = cursor.accept(':=') ? parseExpression(cursor) : undefined;
  return {
    kind: 'interface-object',
    span: cursor.spanFrom(start),
    class: objectClass,
    names,
    mode,
    subtype,
    bus,
    value,
  };
}

function parseInterfaceOfOtherKind(cursor: Cursor): Syntax.InterfaceItem {
  const { start } = cursor.token;
  cursor.needs('08', 'a generic type, subprogram or package');
  if (cursor.accept('type')) {
    const name = cursor.identifier();
    return { kind: 'interface-type', span: cursor.spanFrom(start), name };
  }
  if (cursor.accept('package')) {
    const name = cursor.identifier();
    cursor.expect('is');
    cursor.expect('new');
    const template = parseSelectedName(cursor);
    if (!parseMap(cursor, 'generic')) cursor.unexpected("'generic map'");
    return { kind: 'interface-package', span: cursor.spanFrom(start), name, template };
  }
  const specification = parseSubprogramSpecification(cursor);
  let fallback: Syntax.Expression | undefined;
  if (cursor.accept('is')) {
    fallback = cursor.at('<>') ? { kind: 'box', span: cursor.spanOf(cursor.next()) } : parseName(cursor);
  }
  const span = cursor.spanFrom(start);
  return { kind: 'interface-subprogram', span, name: specification.name, specification, default: fallback };
}

/** `generic (...);` or `port (...);` */
export function parseInterfaceClause(cursor: Cursor, word: 'generic' | 'port'): Syntax.InterfaceItem[] | undefined {
  if (!cursor.at(word) || cursor.peek().kind === 'map') return undefined;
  cursor.next();
  const parse = (): Syntax.InterfaceItem[] => {
    const items = parseInterfaceList(cursor);
    cursor.semicolon();
    return items;
  };
  return cursor.recover(parse, atEndOfHeader) ?? [];
}

export function parseInterface(cursor: Cursor): Syntax.Interface {
  return { generics: parseInterfaceClause(cursor, 'generic') ?? [], ports: parseInterfaceClause(cursor, 'port') ?? [] };
}

export function parseMap(cursor: Cursor, word: 'generic' | 'port'): Syntax.Association[] | undefined {
  if (!cursor.accept(word)) return undefined;
  cursor.expect('map');
  return parseAssociations(cursor);
}

/** A map in the header of a block or a package, where it ends with a semicolon. */
export function parseMapClause(cursor: Cursor, word: 'generic' | 'port'): Syntax.Association[] | undefined {
  const map = parseMap(cursor, word);
  if (map) cursor.semicolon();
  return map;
}

export function parseMaps(cursor: Cursor): Syntax.Maps {
  const genericMap = parseMap(cursor, 'generic');
  if (genericMap && (cursor.at(';') || cursor.at(',')) && cursor.peek().kind === 'port') {
    cursor.report(say.expected("'port map'", `'${cursor.token.kind}'`, 'Nothing stands between the two maps.'));
    cursor.next();
  }
  return { genericMap, portMap: parseMap(cursor, 'port') };
}

export function parseSubprogramSpecification(cursor: Cursor): Syntax.SubprogramSpecification {
  const { start } = cursor.token;
  const purity = cursor.acceptOneOf(['pure', 'impure']);
  const isFunction = purity !== undefined || !cursor.accept('procedure');
  if (isFunction) cursor.expect('function');
  const name = cursor.at('string') ? parseDesignator(cursor) : cursor.identifier();
  let generics: Syntax.InterfaceItem[] | undefined;
  if (cursor.at('generic')) {
    cursor.needs('08', 'a generic subprogram');
    cursor.next();
    generics = parseInterfaceList(cursor);
  }
  const genericMap = generics && parseMap(cursor, 'generic');
  if (cursor.atWord('parameter')) cursor.needs('08', "the word 'parameter'");
  const parameters = cursor.acceptWord('parameter') || cursor.at('(') ? parseInterfaceList(cursor) : [];
  if (isFunction) cursor.expect('return');
  const result = isFunction ? parseName(cursor) : undefined;
  const pure = isFunction && purity !== 'impure';
  return { span: cursor.spanFrom(start), name, pure, generics, genericMap, parameters, result };
}

export function parseEntityAspect(cursor: Cursor): Syntax.EntityAspect {
  const { start } = cursor.token;
  const kind =
    cursor.acceptOneOf(['entity', 'configuration', 'open'] as const) ??
    cursor.unexpected("'entity', 'configuration' or 'open'");
  if (kind === 'open') return { kind, span: cursor.spanFrom(start) };
  const name = parseSelectedName(cursor);
  if (kind === 'configuration' || !cursor.accept('(')) return { kind, span: cursor.spanFrom(start), name };
  const architecture = cursor.identifier();
  cursor.expect(')');
  return { kind, span: cursor.spanFrom(start), name, architecture };
}

export function parseBindingIndication(cursor: Cursor): Syntax.BindingIndication {
  const { start } = cursor.token;
  const aspect = cursor.accept('use') ? parseEntityAspect(cursor) : undefined;
  const maps = parseMaps(cursor);
  return { span: cursor.spanFrom(start), aspect, ...maps };
}

export function parseSelection<Item>(cursor: Cursor, parseItem: (cursor: Cursor) => Item): Syntax.Selection<Item> {
  return cursor.acceptOneOf(['others', 'all'] as const) ?? cursor.list(',', parseItem);
}

export function parseComponentSpecification(cursor: Cursor): Syntax.ComponentSpecification {
  const { start } = cursor.token;
  cursor.expect('for');
  const labels = parseSelection(cursor, () => cursor.identifier());
  cursor.expect(':');
  const component = parseSelectedName(cursor);
  return { span: cursor.spanFrom(start), labels, component };
}
