/** Parses declarative parts (clauses 4, 6 and 7). Analysis checks which declarations may stand where. */
import type { Cursor } from './cursor.ts';
import {
  parseDesignator,
  parseExpression,
  parseName,
  parseSelectedName,
  parseSignature,
  parseSubtypeIndication,
} from './expressions.ts';
import {
  parseBindingIndication,
  parseComponentSpecification,
  parseInterface,
  parseInterfaceClause,
  parseMap,
  parseMapClause,
  parseSelection,
  parseSubprogramSpecification,
} from './interfaces.ts';
import { syntaxMessages as say } from './messages.ts';
import type * as Syntax from './tree.ts';
import { parseTypeDeclaration } from './types.ts';

const PARSERS = new Map<string, (cursor: Cursor) => Syntax.Declaration>([
  ['constant', parseObject],
  ['signal', parseObject],
  ['variable', parseObject],
  ['shared', parseObject],
  ['file', parseObject],
  ['type', parseTypeDeclaration],
  ['subtype', parseSubtype],
  ['function', parseSubprogram],
  ['procedure', parseSubprogram],
  ['pure', parseSubprogram],
  ['impure', parseSubprogram],
  ['alias', parseAlias],
  ['component', parseComponent],
  ['attribute', parseAttribute],
  ['for', parseConfigurationSpecification],
  ['disconnect', parseDisconnection],
  ['use', parseUseClause],
  ['group', parseGroup],
  ['package', parseLocalPackage],
]);
const RESUME_WORDS = new Set([...PARSERS.keys(), 'begin', 'end']);
const STATEMENT_WORDS = new Set(['process', 'if', 'case', 'while', 'wait', 'with', 'assert', 'report', 'return']);
const ENTITY_CLASSES = `entity architecture configuration procedure function package type subtype constant signal
  variable component label literal units group file`.split(/\s+/);
const PSL_WORDS = new Set(['property', 'sequence', 'default', 'assume', 'cover', 'restrict', 'fairness', 'vunit']);

export function atDeclaration(cursor: Cursor): boolean {
  return PARSERS.has(cursor.token.kind);
}

export function refusePsl(cursor: Cursor): void {
  if (!PSL_WORDS.has(cursor.token.text) || cursor.at('string')) return;
  if (cursor.at('identifier') && !['identifier', '{'].includes(cursor.peek().kind)) return;
  cursor.giveUp(say.pslUnsupported());
}

function atEndOfDeclarations(cursor: Cursor): boolean {
  const { kind } = cursor.token;
  if (kind === 'identifier') return cursor.peek().kind === '<=' || cursor.peek().kind === ':=';
  return kind === 'begin' || kind === 'end' || STATEMENT_WORDS.has(kind);
}

export function parseDeclarations(cursor: Cursor, isOver = atEndOfDeclarations): Syntax.Declaration[] {
  return cursor.items(parseDeclaration, isOver, RESUME_WORDS);
}

/** Reads the `begin` after a declarative part, and goes on without it when it is missing. */
export function parseBegin(cursor: Cursor): void {
  cursor.recover(
    () => cursor.expect('begin'),
    () => true,
  );
}

export function parseDeclaration(cursor: Cursor): Syntax.Declaration {
  const parse = PARSERS.get(cursor.token.kind);
  if (parse) return parse(cursor);
  refusePsl(cursor);
  const lacksClass = cursor.at('identifier') && [':', ','].includes(cursor.peek().kind);
  const hint =
    "A declaration begins with a word such as 'signal', 'variable' or 'constant'; statements follow 'begin'.";
  return cursor.unexpected('a declaration', lacksClass ? hint : undefined);
}

function parseObject(cursor: Cursor): Syntax.ObjectDeclaration {
  const { start } = cursor.token;
  const shared = cursor.accept('shared');
  if (shared && !cursor.at('variable')) cursor.unexpected("'variable'");
  const objectClass = cursor.next().kind as Syntax.ObjectClass;
  const names = cursor.identifiers();
  cursor.expect(':');
  const subtype = parseSubtypeIndication(cursor);
  const signalKind = objectClass === 'signal' ? cursor.acceptOneOf(['register', 'bus'] as const) : undefined;
  const opening = objectClass === 'file' ? parseFileOpening(cursor) : undefined;
  if (cursor.at('<=') || cursor.at('=')) cursor.unexpected("':='", "An initial value follows ':='.");
  const value = objectClass !== 'file' && cursor.accept(':=') ? parseExpression(cursor) : undefined;
  cursor.semicolon();
  const span = cursor.spanFrom(start);
  return { kind: 'object', span, class: objectClass, shared, names, subtype, signalKind, value, opening };
}

function parseFileOpening(cursor: Cursor): Syntax.ObjectDeclaration['opening'] {
  if (!cursor.at('is')) cursor.needs('93', 'this form of file declaration');
  const kind = cursor.accept('open') ? parseExpression(cursor) : undefined;
  if (!kind && !cursor.at('is')) return undefined;
  cursor.expect('is');
  const mode = kind ? undefined : cursor.acceptOneOf(['in', 'out'] as const);
  if (mode && cursor.standard && cursor.standard !== '87') {
    cursor.report(say.oldFileSyntax(), cursor.spanOf(cursor.previous));
  }
  return { kind, mode, name: parseExpression(cursor) };
}

function parseSubtype(cursor: Cursor): Syntax.SubtypeDeclaration {
  const { start } = cursor.next();
  const name = cursor.identifier();
  cursor.expect('is');
  const subtype = parseSubtypeIndication(cursor);
  cursor.semicolon();
  return { kind: 'subtype', span: cursor.spanFrom(start), name, subtype };
}

function parseSubprogram(cursor: Cursor): Syntax.Declaration {
  const { start } = cursor.token;
  if (cursor.peek(2).kind === 'is' && cursor.peek(3).kind === 'new') return parseSubprogramInstance(cursor);
  const specification = parseSubprogramSpecification(cursor);
  const { name } = specification;
  if (!cursor.accept('is')) {
    cursor.semicolon();
    return { kind: 'subprogram', span: cursor.spanFrom(start), name, specification };
  }
  const declarations = parseDeclarations(cursor);
  parseBegin(cursor);
  const statements = cursor.grammar.parseStatements(cursor);
  cursor.endOfUnit(name, specification.result ? 'function' : 'procedure');
  return { kind: 'subprogram', span: cursor.spanFrom(start), name, specification, body: { declarations, statements } };
}

function parseSubprogramInstance(cursor: Cursor): Syntax.SubprogramInstance {
  cursor.needs('08', 'a subprogram instance');
  const { start, kind } = cursor.next();
  const name = parseDesignator(cursor);
  cursor.expect('is');
  cursor.expect('new');
  const template = parseName(cursor);
  const signature = parseSignature(cursor);
  const genericMap = parseMap(cursor, 'generic');
  cursor.semicolon();
  const span = cursor.spanFrom(start);
  return { kind: 'subprogram-instance', span, name, isFunction: kind === 'function', template, signature, genericMap };
}

function parseAlias(cursor: Cursor): Syntax.AliasDeclaration {
  const { start } = cursor.next();
  const name = parseDesignator(cursor);
  const subtype = cursor.accept(':') ? parseSubtypeIndication(cursor) : undefined;
  if (!subtype) cursor.needs('93', 'an alias with no subtype');
  cursor.expect('is');
  const target = parseName(cursor);
  const signature = parseSignature(cursor);
  cursor.semicolon();
  return { kind: 'alias', span: cursor.spanFrom(start), name, subtype, target, signature };
}

/** The `is` that VHDL-93 allows after the head of a component, a block or a process. */
export function parseOptionalIs(cursor: Cursor): void {
  if (cursor.at('is')) cursor.needs('93', "'is' in this place");
  cursor.accept('is');
}

function parseComponent(cursor: Cursor): Syntax.ComponentDeclaration {
  const opening = cursor.next();
  const name = cursor.identifier();
  parseOptionalIs(cursor);
  const header = parseInterface(cursor);
  if (cursor.endOf('component', opening)) {
    cursor.closingName(name);
    cursor.semicolon();
  }
  return { kind: 'component', span: cursor.spanFrom(opening.start), name, ...header };
}

function parseEntityClass(cursor: Cursor): string {
  return cursor.acceptOneOf(ENTITY_CLASSES) ?? cursor.unexpected("a class such as 'signal' or 'label'");
}

function parseAttribute(cursor: Cursor): Syntax.Declaration {
  const { start } = cursor.next();
  const name = cursor.identifier();
  if (cursor.accept(':')) {
    const mark = parseName(cursor);
    cursor.semicolon();
    return { kind: 'attribute-declaration', span: cursor.spanFrom(start), name, mark };
  }
  if (!cursor.accept('of')) cursor.unexpected("':' or 'of'");
  const entities = parseSelection(cursor, () => ({ name: parseDesignator(cursor), signature: parseSignature(cursor) }));
  cursor.expect(':');
  const entityClass = parseEntityClass(cursor);
  cursor.expect('is');
  const value = parseExpression(cursor);
  cursor.semicolon();
  return {
    kind: 'attribute-specification',
    span: cursor.spanFrom(start),
    attribute: name,
    entities,
    entityClass,
    value,
  };
}

function parseConfigurationSpecification(cursor: Cursor): Syntax.ConfigurationSpecification {
  const specification = parseComponentSpecification(cursor);
  const binding = parseBindingIndication(cursor);
  cursor.semicolon();
  if (cursor.at('end') && cursor.peek().kind === 'for') {
    cursor.needs('08', "'end for' after a configuration specification");
    cursor.next();
    cursor.next();
    cursor.semicolon();
  }
  return { kind: 'configuration-specification', ...specification, binding };
}

function parseDisconnection(cursor: Cursor): Syntax.DisconnectionSpecification {
  const { start } = cursor.next();
  const signals = parseSelection(cursor, parseName);
  cursor.expect(':');
  const mark = parseName(cursor);
  cursor.expect('after');
  const delay = parseExpression(cursor);
  cursor.semicolon();
  return { kind: 'disconnection', span: cursor.spanFrom(start), signals, mark, delay };
}

export function parseUseClause(cursor: Cursor): Syntax.UseClause {
  const { start } = cursor.next();
  const names = cursor.list(',', parseSelectedName);
  cursor.semicolon();
  return { kind: 'use', span: cursor.spanFrom(start), names };
}

function parseGroup(cursor: Cursor): Syntax.Declaration {
  const { start } = cursor.next();
  const name = cursor.identifier();
  const template = cursor.accept(':') ? parseSelectedName(cursor) : undefined;
  if (!template) cursor.expect('is');
  const parseList = <Item>(parseItem: (cursor: Cursor) => Item): Item[] => {
    cursor.expect('(');
    const items = cursor.list(',', parseItem);
    cursor.expect(')');
    cursor.semicolon();
    return items;
  };
  if (template) {
    const constituents = parseList(parseName);
    return { kind: 'group', span: cursor.spanFrom(start), name, template, constituents };
  }
  const entries = parseList(() => ({ entityClass: parseEntityClass(cursor), repeats: cursor.accept('<>') }));
  return { kind: 'group-template', span: cursor.spanFrom(start), name, entries };
}

function parseLocalPackage(cursor: Cursor): Syntax.Declaration {
  cursor.needs('08', 'a package inside another unit');
  return parsePackage(cursor);
}

export function parsePackage(cursor: Cursor): Syntax.PackageDeclaration | Syntax.PackageBody | Syntax.PackageInstance {
  const { start } = cursor.next();
  const isBody = cursor.accept('body');
  const name = cursor.identifier();
  cursor.expectAtLineEnd('is');
  if (isBody) {
    const declarations = parseDeclarations(cursor);
    cursor.endOfUnit(name, 'package', 'body');
    return { kind: 'package-body', span: cursor.spanFrom(start), name, declarations };
  }
  if (cursor.at('new') || cursor.at('generic')) cursor.needs('08', 'a generic package');
  if (cursor.accept('new')) {
    const template = parseSelectedName(cursor);
    const genericMap = parseMap(cursor, 'generic');
    cursor.semicolon();
    return { kind: 'package-instance', span: cursor.spanFrom(start), name, template, genericMap };
  }
  const generics = parseInterfaceClause(cursor, 'generic');
  const genericMap = generics && parseMapClause(cursor, 'generic');
  const declarations = parseDeclarations(cursor);
  cursor.endOfUnit(name, 'package');
  return { kind: 'package', span: cursor.spanFrom(start), name, generics, genericMap, declarations };
}
