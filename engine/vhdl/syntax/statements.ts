/** Parses sequential statements (clause 10). */
import { acceptMatching, parseAssignmentOrCall, parseSelectedAssignment } from './assignments.ts';
import type { Cursor } from './cursor.ts';
import { atDeclaration, parseDeclaration } from './declarations.ts';
import { parseChoices, parseExpression, parseName, parseRangeOrExpression } from './expressions.ts';
import type { Token } from './lexer.ts';
import { syntaxMessages as say } from './messages.ts';
import type * as Syntax from './tree.ts';

type Label = Syntax.Name | undefined;

const RESUME_WORDS = new Set(['if', 'case', 'for', 'while', 'loop', 'wait', 'end', 'else', 'elsif', 'when']);

function atEndOfStatements({ token: { kind } }: Cursor): boolean {
  return kind === 'end' || kind === 'else' || kind === 'elsif' || kind === 'when';
}

export function parseStatements(cursor: Cursor): Syntax.Statement[] {
  return cursor.items(parseStatement, atEndOfStatements, RESUME_WORDS);
}

export function parseLabel(cursor: Cursor): Label {
  if (!cursor.at('identifier') || cursor.peek().kind !== ':') return undefined;
  const label = cursor.identifier();
  cursor.next();
  return label;
}

/** Parses the head of a compound statement and the word after it, so that an error there spares the body. */
export function parseHead<Head>(cursor: Cursor, parse: (cursor: Cursor) => Head, closer: string): Head | undefined {
  const parseAll = (): Head => {
    const head = parse(cursor);
    cursor.expectAtLineEnd(closer);
    return head;
  };
  return cursor.recover(parseAll, () => cursor.previous.kind === closer || cursor.previous.kind === ';');
}

/** Stands in for an expression that had an error. A unit with errors is not analysed. */
export function missingExpression(cursor: Cursor): Syntax.Expression {
  return { kind: 'null', span: cursor.spanOf(cursor.previous) };
}

export function parseExpressionHead(cursor: Cursor, closer: string): Syntax.Expression {
  return parseHead(cursor, parseExpression, closer) ?? missingExpression(cursor);
}

export function parseEnd(cursor: Cursor, word: string, opening: Token, label: Label): void {
  if (!cursor.endOf(word, opening)) return;
  cursor.closingName(label);
  cursor.semicolon();
}

export function refuseDeclaration(cursor: Cursor): void {
  if (!atDeclaration(cursor) || cursor.at('for')) return;
  const span = cursor.spanOf(cursor.token);
  cursor.report(say.declarationAmongStatements(), span);
  parseDeclaration(cursor);
}

export function parseStatement(cursor: Cursor): Syntax.Statement | undefined {
  const label = parseLabel(cursor);
  const { kind, start } = cursor.token;
  if (label && kind !== 'for' && kind !== 'while' && kind !== 'loop') cursor.needs('93', 'this label', label.span);
  switch (kind) {
    case 'identifier':
    case '(':
    case '<<':
      return parseAssignmentOrCall(cursor, label, false);
    case 'with':
      return parseSelectedAssignment(cursor, label, false);
    case 'if':
      return parseIf(cursor, label);
    case 'case':
      return parseCase(cursor, label);
    case 'for':
    case 'while':
    case 'loop':
      return parseLoop(cursor, label);
    case 'wait':
      return parseWait(cursor, label);
    case 'assert':
    case 'report':
      return parseAssertion(cursor, label);
    case 'next':
    case 'exit': {
      cursor.next();
      const loop = cursor.at('identifier') ? cursor.identifier() : undefined;
      const condition = parseClause(cursor, 'when');
      cursor.semicolon();
      return { kind, span: cursor.spanFrom(start), label, loop, condition };
    }
    case 'return': {
      cursor.next();
      const value = cursor.at(';') ? undefined : parseExpression(cursor);
      cursor.semicolon();
      return { kind, span: cursor.spanFrom(start), label, value };
    }
    case 'null':
      cursor.next();
      cursor.semicolon();
      return { kind, span: cursor.spanFrom(start), label };
    default:
      if (!atDeclaration(cursor)) cursor.unexpected('a sequential statement');
      refuseDeclaration(cursor);
      return undefined;
  }
}

function parseClause(cursor: Cursor, word: string): Syntax.Expression | undefined {
  return cursor.accept(word) ? parseExpression(cursor) : undefined;
}

function parseWait(cursor: Cursor, label: Label): Syntax.Wait {
  const { start } = cursor.next();
  const sensitivity = cursor.accept('on') ? cursor.list(',', parseName) : undefined;
  const condition = parseClause(cursor, 'until');
  const timeout = parseClause(cursor, 'for');
  if (cursor.at('number')) cursor.unexpected("'for'", 'Write: wait for 10 ns;');
  cursor.semicolon();
  return { kind: 'wait', span: cursor.spanFrom(start), label, sensitivity, condition, timeout };
}

export function parseAssertion(cursor: Cursor, label: Label): Syntax.Assertion {
  const { start } = cursor.token;
  if (cursor.at('report')) cursor.needs('93', 'a report statement');
  const condition = parseClause(cursor, 'assert');
  const message = parseClause(cursor, 'report');
  const severity = parseClause(cursor, 'severity');
  cursor.semicolon();
  return { kind: 'assertion', span: cursor.spanFrom(start), label, condition, message, severity };
}

function parseIf(cursor: Cursor, label: Label): Syntax.If {
  const opening = cursor.next();
  const branches: Syntax.If['branches'][number][] = [];
  do {
    branches.push({ condition: parseExpressionHead(cursor, 'then'), statements: parseStatements(cursor) });
  } while (cursor.accept('elsif'));
  const otherwise = cursor.accept('else') ? parseStatements(cursor) : [];
  parseEnd(cursor, 'if', opening, label);
  return { kind: 'if', span: cursor.spanFrom(opening.start), label, branches, otherwise };
}

function parseCase(cursor: Cursor, label: Label): Syntax.Case {
  const opening = cursor.next();
  const matching = acceptMatching(cursor);
  const selector = parseExpressionHead(cursor, 'is');
  const alternatives: Syntax.Case['alternatives'][number][] = [];
  cursor.expect('when');
  do {
    alternatives.push({ choices: parseHead(cursor, parseChoices, '=>') ?? [], statements: parseStatements(cursor) });
  } while (cursor.accept('when'));
  if (cursor.endOf('case', opening)) {
    if (matching) cursor.expect('?');
    cursor.closingName(label);
    cursor.semicolon();
  }
  return { kind: 'case', span: cursor.spanFrom(opening.start), label, selector, matching, alternatives };
}

export function parseIteration(cursor: Cursor): Syntax.Iteration {
  const parameter = cursor.identifier();
  cursor.expect('in');
  return { parameter, range: parseRangeOrExpression(cursor) };
}

function parseLoop(cursor: Cursor, label: Label): Syntax.Loop {
  const opening = cursor.next();
  const condition = opening.kind === 'while' ? parseExpressionHead(cursor, 'loop') : undefined;
  const iteration = opening.kind === 'for' ? parseHead(cursor, parseIteration, 'loop') : undefined;
  const statements = parseStatements(cursor);
  parseEnd(cursor, 'loop', opening, label);
  return { kind: 'loop', span: cursor.spanFrom(opening.start), label, while: condition, for: iteration, statements };
}
