/** Parses type declarations (clause 5). */
import type { Cursor } from './cursor.ts';
import {
  parseDesignator,
  parseExpression,
  parseName,
  parseRangeConstraint,
  parseRangeOrExpression,
  parseSubtypeIndication,
} from './expressions.ts';
import type * as Syntax from './tree.ts';

const END = new Set(['end']);
const atEnd = (cursor: Cursor): boolean => cursor.at('end');

export function parseTypeDeclaration(cursor: Cursor): Syntax.TypeDeclaration {
  const { start } = cursor.next();
  const name = cursor.identifier();
  const definition = cursor.accept('is') ? parseTypeDefinition(cursor, name) : undefined;
  cursor.semicolon();
  return { kind: 'type', span: cursor.spanFrom(start), name, definition };
}

function parseTypeDefinition(cursor: Cursor, name: Syntax.Name): Syntax.TypeDefinition {
  if (cursor.accept('(')) {
    const literals = cursor.list(',', () => (cursor.at('character') ? parseDesignator(cursor) : cursor.identifier()));
    cursor.expect(')');
    return { kind: 'enumeration', literals };
  }
  if (cursor.at('range')) {
    const range = parseRangeConstraint(cursor);
    return { kind: 'range', range, units: cursor.accept('units') ? parseUnits(cursor, name) : undefined };
  }
  if (cursor.accept('array')) {
    cursor.expect('(');
    const indexes = cursor.list(',', parseRangeOrExpression);
    cursor.expect(')');
    cursor.expect('of');
    return { kind: 'array', indexes, element: parseSubtypeIndication(cursor) };
  }
  if (cursor.accept('record')) return parseRecord(cursor, name);
  if (cursor.accept('access')) return { kind: 'access', designated: parseSubtypeIndication(cursor) };
  if (cursor.accept('file')) {
    cursor.expect('of');
    return { kind: 'file', element: parseName(cursor) };
  }
  if (cursor.atWord('protected')) return parseProtected(cursor, name);
  const hint = cursor.at('identifier') ? "To narrow an existing type, write 'subtype' in place of 'type'." : undefined;
  return cursor.unexpected('a type definition', hint);
}

function parseEnd(cursor: Cursor, word: string, name: Syntax.Name): void {
  cursor.expect('end');
  cursor.expect(word);
  cursor.closingName(name);
}

function parseUnits(cursor: Cursor, typeName: Syntax.Name): Syntax.PhysicalUnit[] {
  const primary = { name: cursor.identifier() };
  cursor.semicolon();
  const parseUnit = (): Syntax.PhysicalUnit => {
    const name = cursor.identifier();
    cursor.expect('=');
    const value = parseExpression(cursor);
    cursor.semicolon();
    return { name, value };
  };
  const secondary = cursor.items(parseUnit, atEnd, END);
  parseEnd(cursor, 'units', typeName);
  return [primary, ...secondary];
}

function parseRecord(cursor: Cursor, name: Syntax.Name): Syntax.TypeDefinition {
  if (cursor.at('end')) cursor.unexpected('a field');
  const fields = cursor.items(parseField, atEnd, END);
  parseEnd(cursor, 'record', name);
  return { kind: 'record', fields };
}

function parseField(cursor: Cursor): Syntax.FieldDeclaration {
  const names = cursor.identifiers();
  cursor.expect(':');
  const subtype = parseSubtypeIndication(cursor);
  cursor.semicolon();
  return { names, subtype };
}

function parseProtected(cursor: Cursor, name: Syntax.Name): Syntax.TypeDefinition {
  cursor.needs('02', 'a protected type');
  cursor.next();
  const isBody = cursor.accept('body');
  const declarations = cursor.grammar.parseDeclarations(cursor);
  cursor.expect('end');
  if (!cursor.acceptWord('protected')) cursor.unexpected("'protected'");
  if (isBody) cursor.expect('body');
  cursor.closingName(name);
  return { kind: isBody ? 'protected-body' : 'protected', declarations };
}
