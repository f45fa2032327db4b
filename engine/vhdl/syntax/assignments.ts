/** Parses every form of assignment, sequential and concurrent (clauses 10.5, 10.6 and 11.6). */
import type { Cursor } from './cursor.ts';
import { parseChoices, parseExpression, parseName, parseParentheses } from './expressions.ts';
import { syntaxMessages as say } from './messages.ts';
import type * as Syntax from './tree.ts';

type Action = Syntax.Assignment['action'];

interface Head {
  readonly start: number;
  readonly label?: Syntax.Name;
  readonly isConcurrent: boolean;
  readonly target: Syntax.Expression;
  readonly selector?: Syntax.Expression;
  readonly matching?: boolean;
}

const MISSPELT_ELSIF = ['elseif', 'elif'];
const AFTER_FORCE = new Set(['identifier', 'number', 'character', 'string', 'bit-string', 'in', 'out', 'not', '<<']);

function parseTarget(cursor: Cursor): Syntax.Expression {
  return cursor.at('(') ? parseParentheses(cursor) : parseName(cursor);
}

export function parseAssignmentOrCall(
  cursor: Cursor,
  label: Syntax.Name | undefined,
  isConcurrent: boolean,
  parsedTarget?: Syntax.Expression,
): Syntax.Assignment | Syntax.ProcedureCall {
  const target = parsedTarget ?? parseTarget(cursor);
  const { start } = target.span;
  if (cursor.at('<=') || cursor.at(':=')) return parseAssignment(cursor, { start, label, isConcurrent, target });
  if (cursor.at('=')) cursor.unexpected("'<=' or ':='", "Assign to a signal with '<=' and to a variable with ':='.");
  const first = target.kind === 'application' ? target.prefix : target;
  if (first.kind === 'name' && MISSPELT_ELSIF.includes(first.name) && !cursor.at(';')) {
    cursor.fail(say.foreignOperator(first.name, 'elsif'), first.span);
  }
  cursor.semicolon();
  return { kind: 'call', span: cursor.spanFrom(start), label, call: target };
}

export function parseSelectedAssignment(
  cursor: Cursor,
  label: Syntax.Name | undefined,
  isConcurrent: boolean,
): Syntax.Assignment {
  if (!isConcurrent) cursor.needs('08', "'with ... select' in a process");
  const { start } = cursor.next();
  const selector = parseExpression(cursor);
  cursor.expect('select');
  const matching = acceptMatching(cursor);
  return parseAssignment(cursor, { start, label, isConcurrent, target: parseTarget(cursor), selector, matching });
}

export function acceptMatching(cursor: Cursor): boolean {
  if (cursor.at('?')) cursor.needs('08', 'a matching case');
  return cursor.accept('?');
}

/** `force (a & b)` and `force -1`, as against `force(3)` and `force - 1`. */
function isForceApart({ source, token }: Cursor): boolean {
  return /^\s+(\(|-\S)/.test(source.text.slice(token.end, token.end + 16)) && !/\bforce\s*[:,]/i.test(source.text);
}

function parseAction(cursor: Cursor, isConcurrent: boolean): Action {
  if (cursor.at(':=') && isConcurrent) cursor.report(say.sequentialOnly('a variable assignment'));
  if (cursor.accept(':=')) return 'variable';
  cursor.expect('<=');
  const following = cursor.peek().kind;
  // Where the two words are not reserved, `s <= release;` is settled in analysis, by whether the name is declared.
  const isForce =
    cursor.at('force') || (cursor.atWord('force') && (AFTER_FORCE.has(following) || isForceApart(cursor)));
  const isRelease = cursor.at('release') || (cursor.atWord('release') && (following === 'in' || following === 'out'));
  if (!isForce && !isRelease) return 'signal';
  cursor.needs('08', 'forcing a signal');
  if (isConcurrent) cursor.report(say.sequentialOnly(`'${cursor.token.text}'`));
  cursor.next();
  return isForce ? 'force' : 'release';
}

function parseAssignment(cursor: Cursor, head: Head): Syntax.Assignment {
  const action = parseAction(cursor, head.isConcurrent);
  const isSignal = action === 'signal';
  const forceMode = action === 'force' || action === 'release' ? cursor.acceptOneOf(['in', 'out'] as const) : undefined;
  const guarded = isSignal && head.isConcurrent && cursor.accept('guarded');
  const transport = isSignal && cursor.accept('transport');
  const reject = isSignal && !transport && cursor.accept('reject') ? parseExpression(cursor) : undefined;
  if (reject) cursor.expect('inertial');
  else if (isSignal && !transport) cursor.accept('inertial');

  const branches = head.selector ? parseSelectedBranches(cursor, action, head) : parseBranches(cursor, action, head);
  cursor.semicolon();
  const { label, target, selector, matching = false } = head;
  const span = cursor.spanFrom(head.start);
  return {
    kind: 'assignment',
    span,
    label,
    action,
    target,
    guarded,
    transport,
    reject,
    forceMode,
    selector,
    matching,
    branches,
  };
}

function parseBranches(cursor: Cursor, action: Action, { isConcurrent }: Head): Syntax.AssignmentBranch[] {
  const branches: Syntax.AssignmentBranch[] = [];
  for (;;) {
    const { start } = cursor.token;
    const waveform = parseWaveform(cursor, action, isConcurrent);
    const span = cursor.spanFrom(start);
    if (!cursor.at('when') || action === 'release' || (!isConcurrent && atCaseAlternative(cursor))) {
      return [...branches, { span, waveform }];
    }
    if (!isConcurrent) cursor.needs('08', "'when ... else' in a process");
    cursor.next();
    branches.push({ span, waveform, condition: parseExpression(cursor) });
    if (!cursor.accept('else')) return branches;
  }
}

/** Tells a `when` that follows a missing semicolon from that of a conditional assignment. */
function atCaseAlternative(cursor: Cursor): boolean {
  return cursor.peek(2).kind === '=>' && cursor.atLineStart();
}

function parseSelectedBranches(cursor: Cursor, action: Action, { isConcurrent }: Head): Syntax.AssignmentBranch[] {
  return cursor.list(',', () => {
    const { start } = cursor.token;
    const waveform = parseWaveform(cursor, action, isConcurrent);
    const span = cursor.spanFrom(start);
    cursor.expect('when');
    return { span, waveform, choices: parseChoices(cursor) };
  });
}

function parseWaveform(cursor: Cursor, action: Action, isConcurrent: boolean): Syntax.WaveformElement[] {
  if (action === 'release') return [];
  if (action !== 'signal') return [{ value: parseExpression(cursor) }];
  if (cursor.at('unaffected') && !isConcurrent) cursor.needs('08', "'unaffected' in a process");
  if (cursor.accept('unaffected')) return [];
  return cursor.list(',', () => ({
    value: parseExpression(cursor),
    after: cursor.accept('after') ? parseExpression(cursor) : undefined,
  }));
}
