/** Parses concurrent statements (clause 11). */
import type { Span } from '../../core/source.ts';
import { parseAssignmentOrCall, parseSelectedAssignment } from './assignments.ts';
import type { Cursor } from './cursor.ts';
import { atDeclaration, parseBegin, parseDeclarations, parseOptionalIs, refusePsl } from './declarations.ts';
import { parseChoices, parseExpression, parseName, parseSelectedName } from './expressions.ts';
import { parseEntityAspect, parseInterfaceClause, parseMapClause, parseMaps } from './interfaces.ts';
import { syntaxMessages as say } from './messages.ts';
import {
  missingExpression,
  parseAssertion,
  parseEnd,
  parseExpressionHead,
  parseHead,
  parseIteration,
  parseLabel,
  parseStatement,
  parseStatements,
  refuseDeclaration,
} from './statements.ts';
import type * as Syntax from './tree.ts';

type Label = Syntax.Name | undefined;

const RESUME_WORDS = new Set(['process', 'with', 'assert', 'end']);
const PSL_OPERATORS = new Set(['always', 'never', 'eventually']);

const atEnd = (cursor: Cursor): boolean => cursor.at('end');
const atEndOfBranch = (cursor: Cursor): boolean => ['end', 'elsif', 'else', 'when'].includes(cursor.token.kind);

export function parseConcurrentStatements(cursor: Cursor, isOver = atEnd): Syntax.ConcurrentStatement[] {
  return cursor.items(parseConcurrentStatement, isOver, RESUME_WORDS);
}

function parseConcurrentStatement(cursor: Cursor): Syntax.ConcurrentStatement | undefined {
  const { start } = cursor.token;
  const label = parseLabel(cursor);
  const postponed = cursor.accept('postponed');
  if (cursor.at('process')) return parseProcess(cursor, start, label, postponed);
  refusePsl(cursor);

  const statement = parseOtherStatement(cursor, label);
  if (statement?.kind === 'assignment' || statement?.kind === 'assertion' || statement?.kind === 'call') {
    return { kind: 'implied-process', span: cursor.spanFrom(start), label, postponed, statement };
  }
  if (postponed) cursor.report(say.cannotBePostponed(), label?.span);
  return statement;
}

function requireLabel(cursor: Cursor, label: Label, construct: string): Syntax.Name {
  if (!label) cursor.report(say.labelRequired(construct));
  return label ?? cursor.nameFrom(cursor.token);
}

function parseOtherStatement(
  cursor: Cursor,
  label: Label,
): Syntax.ConcurrentStatement | Syntax.ImpliedProcess['statement'] | undefined {
  switch (cursor.token.kind) {
    case 'block':
      return parseBlock(cursor, requireLabel(cursor, label, 'a block'));
    case 'for':
    case 'if':
    case 'case':
      return parseGenerate(cursor, label);
    case 'while':
    case 'loop':
    case 'wait':
    case 'report':
      return refuseSequential(cursor);
    case 'component':
    case 'entity':
    case 'configuration':
      if (cursor.at('component') && !label) break;
      return parseInstance(cursor, requireLabel(cursor, label, 'an instance'), parseInstantiatedUnit(cursor));
    case 'assert':
      if (atPslAssertion(cursor)) cursor.giveUp(say.pslUnsupported());
      return parseAssertion(cursor, undefined);
    case 'with':
      return parseSelectedAssignment(cursor, undefined, true);
    case '(':
    case '<<':
      return parseAssignmentOrCall(cursor, undefined, true);
    case 'identifier': {
      const name = parseName(cursor);
      if (!cursor.at('generic') && !cursor.at('port')) return parseAssignmentOrCall(cursor, undefined, true, name);
      const unit = { kind: 'component', span: name.span, name } as const;
      return parseInstance(cursor, requireLabel(cursor, label, 'an instance'), unit);
    }
  }
  if (!atDeclaration(cursor)) cursor.unexpected('a concurrent statement');
  refuseDeclaration(cursor);
  return undefined;
}

function atPslAssertion(cursor: Cursor): boolean {
  for (let distance = 1; ; distance++) {
    const { kind, text } = cursor.peek(distance);
    const following = cursor.peek(distance + 1).kind;
    if (kind === ';' || kind === 'report' || kind === 'end-of-file') return false;
    if (kind === '{' || kind === 'next' || kind === 'until' || (kind === '-' && following === '>')) return true;
    if (kind === 'identifier' && PSL_OPERATORS.has(text) && ['identifier', '(', 'not', '|'].includes(following)) {
      return true;
    }
  }
}

/** Reads the whole misplaced statement, so that its inside raises no further errors. */
function refuseSequential(cursor: Cursor): undefined {
  cursor.report(say.sequentialOnly(`'${cursor.token.kind}'`));
  parseStatement(cursor);
  return undefined;
}

function parseProcess(cursor: Cursor, start: number, label: Label, postponed: boolean): Syntax.Process {
  const opening = cursor.next();
  const sensitivity = cursor.accept('(') ? parseHead(cursor, parseSensitivity, ')') : undefined;
  parseOptionalIs(cursor);
  const declarations = parseDeclarations(cursor);
  parseBegin(cursor);
  const statements = parseStatements(cursor);
  if (cursor.at('end') && cursor.peek().kind === 'postponed') {
    cursor.next();
    if (!postponed) cursor.report(say.notPostponed());
    cursor.next();
    cursor.expect('process');
    cursor.closingName(label);
    cursor.semicolon();
  } else parseEnd(cursor, 'process', opening, label);
  return { kind: 'process', span: cursor.spanFrom(start), label, postponed, sensitivity, declarations, statements };
}

function parseSensitivity(cursor: Cursor): Syntax.Process['sensitivity'] {
  if (cursor.at('all')) cursor.needs('08', "'process (all)'");
  return cursor.accept('all') ? 'all' : cursor.list(',', parseName);
}

function parseBlock(cursor: Cursor, label: Syntax.Name): Syntax.Block {
  const opening = cursor.next();
  const guard = cursor.accept('(') ? parseExpressionHead(cursor, ')') : undefined;
  parseOptionalIs(cursor);
  const generics = parseInterfaceClause(cursor, 'generic');
  const genericMap = generics && parseMapClause(cursor, 'generic');
  const ports = parseInterfaceClause(cursor, 'port');
  const portMap = ports && parseMapClause(cursor, 'port');
  const declarations = parseDeclarations(cursor);
  parseBegin(cursor);
  const statements = parseConcurrentStatements(cursor);
  parseEnd(cursor, 'block', opening, label);
  const header = { generics: generics ?? [], genericMap, ports: ports ?? [], portMap };
  return { kind: 'block', span: cursor.spanFrom(label.span.start), label, guard, ...header, declarations, statements };
}

function parseInstantiatedUnit(cursor: Cursor): Syntax.Instance['unit'] {
  cursor.needs('93', `'${cursor.token.kind}' in an instance`);
  if (!cursor.accept('component')) return parseEntityAspect(cursor);
  const name = parseSelectedName(cursor);
  return { kind: 'component', span: name.span, name };
}

function parseInstance(cursor: Cursor, label: Syntax.Name, unit: Syntax.Instance['unit']): Syntax.Instance {
  const maps = parseMaps(cursor);
  cursor.semicolon();
  return { kind: 'instance', span: cursor.spanFrom(label.span.start), label, unit, ...maps };
}

function parseGenerate(cursor: Cursor, written: Label): Syntax.ConcurrentStatement | undefined {
  let distance = 1;
  while (!['generate', 'then', 'loop', 'is', ';', 'end-of-file'].includes(cursor.peek(distance).kind)) distance++;
  if (['then', 'loop', 'is'].includes(cursor.peek(distance).kind)) return refuseSequential(cursor);

  const label = requireLabel(cursor, written, 'a generate statement');
  const opening = cursor.next();
  const finish = (): Span => {
    parseEnd(cursor, 'generate', opening, label);
    return cursor.spanFrom(label.span.start);
  };
  if (opening.kind === 'for') {
    const iteration = parseHead(cursor, parseIteration, 'generate');
    const body = parseGenerateBody(cursor, undefined);
    const { parameter, range } = iteration ?? { parameter: label, range: missingExpression(cursor) };
    return { kind: 'for-generate', span: finish(), label, parameter, range, body };
  }
  if (opening.kind === 'case') cursor.needs('08', "'case ... generate'", cursor.spanOf(opening));
  const selector = opening.kind === 'case' ? parseExpressionHead(cursor, 'generate') : undefined;
  const branches = selector ? parseCaseBranches(cursor) : parseIfBranches(cursor);
  return { kind: 'if-generate', span: finish(), label, selector, branches };
}

function parseIfBranches(cursor: Cursor): Syntax.GenerateBranch[] {
  const branches: Syntax.GenerateBranch[] = [];
  do {
    const label = parseLabel(cursor);
    if (label) cursor.needs('08', 'a label on a branch', label.span);
    const condition = parseHead(cursor, parseExpression, 'generate');
    branches.push({ label, condition, body: parseGenerateBody(cursor, label) });
    if (cursor.at('elsif') || cursor.at('else')) cursor.needs('08', `'${cursor.token.kind}' in a generate statement`);
  } while (cursor.accept('elsif'));
  if (cursor.accept('else')) {
    const label = parseLabel(cursor);
    cursor.expectAtLineEnd('generate');
    branches.push({ label, body: parseGenerateBody(cursor, label) });
  }
  return branches;
}

function parseCaseBranches(cursor: Cursor): Syntax.GenerateBranch[] {
  const branches: Syntax.GenerateBranch[] = [];
  cursor.expect('when');
  do {
    const label = parseLabel(cursor);
    const choices = parseHead(cursor, parseChoices, '=>');
    branches.push({ label, choices, body: parseGenerateBody(cursor, label) });
  } while (cursor.accept('when'));
  return branches;
}

function parseGenerateBody(cursor: Cursor, label: Label): Syntax.Body {
  const hasDeclarations = atDeclaration(cursor) || cursor.at('begin');
  if (hasDeclarations) cursor.needs('93', 'a declarative part in a generate statement');
  const declarations = hasDeclarations ? parseDeclarations(cursor) : [];
  if (hasDeclarations) parseBegin(cursor);
  const statements = parseConcurrentStatements(cursor, atEndOfBranch);
  const afterEnd = cursor.peek().kind === 'identifier' ? 2 : 1;
  const hasOwnEnd = ['end', 'elsif', 'else', 'when'].includes(cursor.peek(afterEnd + 1).kind);
  if (cursor.at('end') && cursor.peek(afterEnd).kind === ';' && hasOwnEnd) {
    cursor.needs('08', "'end' inside a generate statement");
    cursor.next();
    cursor.closingName(label);
    cursor.semicolon();
  }
  return { declarations, statements };
}
