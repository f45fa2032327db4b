/** Parses statements and declarations. */
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { SourceText } from '../../core/source.ts';
import { attempt } from '../fault.ts';
import { Cursor } from './cursor.ts';
import {
  parseArguments,
  parseBinding,
  parseExpression,
  parsePath,
  parseSelectors,
  parseType,
  parseTypedName,
} from './expressions.ts';
import type { Binding, Connection, Declaration, Item, Name, Statement } from './tree.ts';

const MOST_SYNTAX_ERRORS = 20;
const DECLARATION_WORDS = 'in out local reg data const type function external block process'.split(' ');

function parsePort(cursor: Cursor): Name | undefined {
  return cursor.accept("'") ? cursor.name() : undefined;
}

function parseBindings(cursor: Cursor): Binding[] {
  return cursor.at(';', ')') ? [] : cursor.separated(',', () => parseBinding(cursor));
}

function parseIf(cursor: Cursor): Statement {
  const first = cursor.next();
  const condition = parseExpression(cursor);
  cursor.expect('then');
  const then = parseStatement(cursor);
  if (cursor.at('elif')) {
    return { kind: 'if', condition, then, otherwise: cursor.nested(() => parseIf(cursor)), span: cursor.since(first) };
  }
  const otherwise = cursor.accept('else') ? parseStatement(cursor) : undefined;
  cursor.expect('fi');
  return { kind: 'if', condition, then, otherwise, span: cursor.since(first) };
}

function parseLoop(cursor: Cursor): Statement {
  const first = cursor.next();
  const isFor = first.text === 'for';
  cursor.expect('(');
  const start = isFor ? parseBindings(cursor) : [];
  if (isFor) cursor.expect(';');
  const condition = parseExpression(cursor);
  if (isFor) cursor.expect(';');
  const step = isFor ? parseBindings(cursor) : [];
  cursor.expect(')');
  return { kind: 'loop', start, condition, step, body: parseSimple(cursor), span: cursor.since(first) };
}

function parseBraced(cursor: Cursor): Statement {
  cursor.expect('{');
  const body = parseStatement(cursor);
  cursor.expect('}');
  return body;
}

function parseSimple(cursor: Cursor): Statement {
  return cursor.nested((): Statement => {
    const first = cursor.peek();
    if (cursor.at('{')) return parseBraced(cursor);
    if (cursor.at('if')) return parseIf(cursor);
    if (cursor.at('for', 'while')) return parseLoop(cursor);
    if (cursor.accept('skip')) return { kind: 'skip', span: first.span };
    if (cursor.accept('send') || cursor.accept('inform')) {
      const kind = first.text as 'send' | 'inform';
      return {
        kind,
        channel: parsePath(cursor),
        port: parsePort(cursor),
        args: parseArguments(cursor),
        span: cursor.since(first),
      };
    }
    if (first.kind !== 'name') throw cursor.unexpected('a statement');
    if (['=', ':'].includes(cursor.peek(1).text)) {
      return { kind: 'define', bindings: parseBindings(cursor), span: cursor.since(first) };
    }
    const path = parsePath(cursor);
    const port = parsePort(cursor);
    const target = parseSelectors(cursor, path);
    cursor.expect(':=');
    return { kind: 'assign', target, port, value: parseExpression(cursor), span: cursor.since(first) };
  });
}

function composed(cursor: Cursor, kind: 'parallel' | 'chain' | 'sequence', parts: Statement[]): Statement {
  return parts.length === 1 ? parts[0] : { kind, parts, span: cursor.since(parts[0]) };
}

/** A `;` with nothing after it adds no stage. */
function parseStatement(cursor: Cursor): Statement {
  const parallel = (): Statement =>
    composed(
      cursor,
      'parallel',
      cursor.separated('|', () => parseSimple(cursor)),
    );
  const stages: Statement[] = [];
  do stages.push(composed(cursor, 'chain', cursor.separated('=>', parallel)));
  while (cursor.accept(';') && !cursor.at('}', 'fi', 'else', 'elif'));
  return composed(cursor, 'sequence', stages);
}

function parsePorts(cursor: Cursor): Name[] {
  return cursor.accept('[') ? cursor.listUntil(']', () => cursor.name()) : [];
}

function parseBlockBody(cursor: Cursor): Item[] {
  cursor.expect('begin');
  const items: Item[] = [];
  while (!cursor.accept('end')) items.push(cursor.nested(() => parseItem(cursor)));
  return items;
}

function parseProcess(cursor: Cursor, name: Name): Declaration {
  cursor.accept('=');
  const body = cursor.at('begin')
    ? { items: parseBlockBody(cursor) }
    : { copyOf: cursor.name(), args: cursor.at('(') ? parseArguments(cursor) : [] };
  const connections: Connection[] = [];
  if (cursor.accept('with')) {
    while (cursor.peek().kind === 'name') {
      const inner = cursor.name();
      cursor.expect('=');
      connections.push({ inner, outer: parsePath(cursor), port: parsePort(cursor) });
      cursor.accept(',');
    }
  }
  return { kind: 'process', name, body, connections };
}

function parseFunction(cursor: Cursor, name: Name, isExternal: boolean): Declaration {
  cursor.expect('(');
  const parameters = cursor.listUntil(')', () => parseTypedName(cursor));
  const result = cursor.accept(':') ? parseType(cursor) : undefined;
  if (isExternal && !result) throw cursor.unexpected('":" and the type of the result');
  cursor.expect('=');
  if (!isExternal) return { kind: 'function', name, parameters, result, body: parseExpression(cursor) };
  if (cursor.peek().kind !== 'string') throw cursor.unexpected('the VHDL name in quotes');
  const { text, span } = cursor.next();
  return { kind: 'external', name, parameters, result: result!, path: { text: text.slice(1, -1), span } };
}

function parseDeclaration(cursor: Cursor): Declaration {
  if (!cursor.at(...DECLARATION_WORDS)) throw cursor.unexpected('a declaration or a handler');
  const word = cursor.next().text;
  if (word === 'external') cursor.expect('function');
  if (word === 'const') return { kind: 'const', ...parseBinding(cursor) };
  const name = cursor.name();
  switch (word) {
    case 'in':
    case 'out':
    case 'local':
      cursor.expect('(');
      return {
        kind: 'channel',
        name,
        direction: word,
        types: cursor.listUntil(')', () => parseType(cursor)),
        ports: parsePorts(cursor),
      };
    case 'reg':
    case 'data': {
      const ports = word === 'data' ? parsePorts(cursor) : [];
      cursor.expect(':');
      return {
        kind: word,
        name,
        ports,
        type: parseType(cursor),
        initial: cursor.accept('=') ? parseExpression(cursor) : undefined,
      };
    }
    case 'type':
      cursor.expect('=');
      return { kind: 'type', name, type: parseType(cursor) };
    case 'block': {
      const parameters = cursor.accept('(')
        ? cursor.listUntil(')', () => ({
            name: cursor.name(),
            type: cursor.accept(':') ? parseType(cursor) : undefined,
          }))
        : [];
      return { kind: 'block', name, parameters, items: parseBlockBody(cursor) };
    }
    case 'process':
      return parseProcess(cursor, name);
    default:
      return parseFunction(cursor, name, word === 'external');
  }
}

function parseItem(cursor: Cursor): Item {
  const first = cursor.peek();
  if (cursor.at('{')) {
    const handler: Item = { kind: 'handler', body: parseBraced(cursor), span: cursor.since(first) };
    cursor.accept(';');
    return handler;
  }
  const declaration = parseDeclaration(cursor);
  cursor.expect(';');
  return declaration;
}

/** After an error, goes on from the next item that begins a line, since those inside blocks are indented. */
function skipToNextItem(cursor: Cursor, failedAt: number): void {
  cursor.depth = 0;
  cursor.position = Math.max(cursor.position, failedAt + 1);
  for (; cursor.peek().kind !== 'end'; cursor.next()) {
    const { source, start } = cursor.peek().span;
    if (cursor.at('{', ...DECLARATION_WORDS) && /[\r\n]/.test(source.text[start - 1])) return;
  }
}

export function parseDevice(source: SourceText, diagnostics: Diagnostic[]): Item[] {
  const cursor = new Cursor(source);
  const items: Item[] = [];
  while (cursor.peek().kind !== 'end' && diagnostics.length < MOST_SYNTAX_ERRORS) {
    const { position } = cursor;
    const item = attempt(diagnostics, () => parseItem(cursor));
    if (item) items.push(item);
    else skipToNextItem(cursor, position);
  }
  return items;
}
