/** Parses expressions, names, ranges and subtype indications (clauses 6.3, 8 and 9). */
import type { Cursor } from './cursor.ts';
import type { Token } from './lexer.ts';
import { syntaxMessages as say } from './messages.ts';
import type * as Syntax from './tree.ts';

/** Later phases walk expressions by recursion, so the height of the tree is bounded here. */
export const MAX_CHAIN = 1000;

const LOGICAL = 1;
const RELATIONAL = 2;
const SHIFT = 3;
const ADDING = 4;
const MULTIPLYING = 5;
const POWER = 6;

const OPERATORS_BY_LEVEL: readonly (readonly [level: number, operators: string])[] = [
  [LOGICAL, 'and or nand nor xor xnor'],
  [RELATIONAL, '= /= < <= > >= ?= ?/= ?< ?<= ?> ?>='],
  [SHIFT, 'sll srl sla sra rol ror'],
  [ADDING, '+ - &'],
  [MULTIPLYING, '* / mod rem'],
  [POWER, '**'],
];
const LEVELS = new Map(
  OPERATORS_BY_LEVEL.flatMap(([level, operators]) => operators.split(' ').map((operator) => [operator, level])),
);
const SYMBOLS = new Map([...LEVELS.keys(), 'abs', 'not', '??'].map((operator) => [operator, `"${operator}"`]));

export function isOperatorSymbol(name: string): boolean {
  return SYMBOLS.has(name.slice(1, -1));
}

export function parseExpression(cursor: Cursor): Syntax.Expression {
  if (!cursor.at('??')) return parseOperators(cursor, LOGICAL);
  cursor.needs('08', "the operator '??'");
  return unary(cursor, cursor.next(), parsePrimary(cursor));
}

function operatorName(cursor: Cursor, token: Token): Syntax.Name {
  return cursor.nameFrom(token, SYMBOLS.get(token.kind));
}

function unary(cursor: Cursor, operator: Token, operand: Syntax.Expression): Syntax.Expression {
  const span = cursor.spanFrom(operator.start);
  return { kind: 'operation', span, operator: operatorName(cursor, operator), operands: [operand] };
}

/** Parses an expression whose operators all have the level `lowest` or a higher one. */
function parseOperators(cursor: Cursor, lowest: number): Syntax.Expression {
  const { start } = cursor.token;
  let left = parseSigned(cursor, lowest);
  let previous: string | undefined;
  let height = cursor.chainLength;
  for (let level = LEVELS.get(cursor.token.kind); level && level >= lowest; level = LEVELS.get(cursor.token.kind)) {
    const operator = cursor.token;
    if (previous && !mayFollow(previous, operator.kind, level))
      cursor.report(say.mixedOperators(previous, operator.kind));
    if (operator.kind[0] === '?') cursor.needs('08', `the operator '${operator.kind}'`);
    previous = cursor.next().kind;
    const right = level === POWER ? parsePrimary(cursor) : parseOperators(cursor, level + 1);
    height = Math.max(height, cursor.chainLength) + 1;
    if (height > MAX_CHAIN) cursor.giveUp(say.chainTooLong(MAX_CHAIN));
    const span = cursor.spanFrom(start);
    left = { kind: 'operation', span, operator: operatorName(cursor, operator), operands: [left, right] };
  }
  cursor.chainLength = height;
  return left;
}

function mayFollow(previous: string, operator: string, level: number): boolean {
  if (LEVELS.get(previous) !== level || level === ADDING || level === MULTIPLYING) return true;
  return level === LOGICAL && previous === operator && operator !== 'nand' && operator !== 'nor';
}

function parseSigned(cursor: Cursor, lowest: number): Syntax.Expression {
  const { kind } = cursor.token;
  if (kind === '+' || kind === '-') {
    if (lowest > ADDING) cursor.fail(say.misplacedSign(kind));
    return unary(cursor, cursor.next(), parseOperators(cursor, MULTIPLYING));
  }
  const isReduction = LEVELS.get(kind) === LOGICAL;
  if (kind !== 'not' && kind !== 'abs' && !isReduction) return parsePrimary(cursor);
  if (isReduction) cursor.needs('08', `'${kind}' with one operand`);
  const factor = unary(cursor, cursor.next(), parsePrimary(cursor));
  if (cursor.at('**')) cursor.report(say.mixedOperators(kind, '**'));
  return factor;
}

function parsePrimary(cursor: Cursor): Syntax.Expression {
  const { token } = cursor;
  cursor.chainLength = 0;
  switch (token.kind) {
    case 'identifier':
    case 'character':
    case '<<':
      return parseName(cursor);
    case 'number':
      return parseNumber(cursor);
    case 'string':
    case 'bit-string':
      if (token.kind === 'string' && ['(', '.', '[', "'"].includes(cursor.peek().kind)) return parseName(cursor);
      return {
        kind: 'string',
        span: cursor.spanOf(cursor.next()),
        value: token.text,
        isBitString: token.kind === 'bit-string',
      };
    case 'null':
      return { kind: 'null', span: cursor.spanOf(cursor.next()) };
    case '(':
      return parseParentheses(cursor);
    case 'new':
      return parseAllocator(cursor);
    case '+':
    case '-':
    case 'not':
    case 'abs':
      return cursor.fail(say.misplacedSign(token.kind));
    case '{':
      return cursor.giveUp(say.pslUnsupported());
    default:
      return cursor.unexpected('an expression', token.kind === "'" ? QUOTES_HINT : undefined);
  }
}

const QUOTES_HINT = `Single quotes hold one character, as in '1'. Several go in double quotes: "10".`;

function parseNumber(cursor: Cursor): Syntax.Expression {
  const { start, value } = cursor.next();
  const beginsStatement = cursor.at('identifier') && cursor.atLineStart() && cursor.peek().kind !== ';';
  if (!cursor.at('identifier') || beginsStatement) return { kind: 'number', span: cursor.spanFrom(start), value };
  const unit = parseSelectedName(cursor);
  return { kind: 'physical', span: cursor.spanFrom(start), value, unit };
}

function parseAllocator(cursor: Cursor): Syntax.Allocator {
  const { start } = cursor.next();
  const subtype = parseSubtypeIndication(cursor);
  const operand = subtype.mark.kind === 'qualified' ? subtype.mark : subtype;
  return { kind: 'allocator', span: cursor.spanFrom(start), operand };
}

/** Parses a list in parentheses, keeping count of its height. */
function parseBracketed<Item>(cursor: Cursor, parseItem: (cursor: Cursor) => Item): Item[] {
  let height = 0;
  cursor.expect('(');
  cursor.enter();
  const items: Item[] = [];
  do {
    if (items.length > 0 && cursor.at(')')) cursor.fail(say.extraComma(), cursor.spanOf(cursor.previous));
    items.push(parseItem(cursor));
    height = Math.max(height, cursor.chainLength);
  } while (cursor.accept(','));
  if (!cursor.accept(')')) cursor.unexpected("',' or ')'");
  cursor.leave();
  cursor.chainLength = height + 1;
  return items;
}

export function parseParentheses(cursor: Cursor): Syntax.Aggregate | Syntax.Parenthesised {
  const { start } = cursor.token;
  const elements = parseBracketed(cursor, parseAggregateElement);
  const span = cursor.spanFrom(start);
  const isSingle = elements.length === 1 && elements[0].choices.length === 0;
  return isSingle ? { kind: 'parenthesised', span, inner: elements[0].value } : { kind: 'aggregate', span, elements };
}

const NO_CHOICES: readonly Syntax.Expression[] = [];

function parseAggregateElement(cursor: Cursor): Syntax.AggregateElement {
  const first = parseChoice(cursor);
  if (!cursor.at('|') && !cursor.at('=>') && first.kind !== 'others') return { choices: NO_CHOICES, value: first };
  const choices = cursor.accept('|') ? [first, ...parseChoices(cursor)] : [first];
  cursor.expect('=>');
  return { choices, value: parseExpression(cursor) };
}

export function parseChoices(cursor: Cursor): Syntax.Expression[] {
  return cursor.list('|', parseChoice);
}

function parseChoice(cursor: Cursor): Syntax.Expression {
  return cursor.at('others') ? { kind: 'others', span: cursor.spanOf(cursor.next()) } : parseRangeOrExpression(cursor);
}

export function parseRangeOrExpression(cursor: Cursor): Syntax.Expression {
  const { start } = cursor.token;
  const left = parseExpression(cursor);
  if (cursor.at('to') || cursor.at('downto')) {
    const ascending = cursor.next().kind === 'to';
    const right = parseExpression(cursor);
    return { kind: 'bounds', span: cursor.spanFrom(start), left, right, ascending };
  }
  if (!cursor.at('range')) return left;
  const range = parseRangeConstraint(cursor);
  return { kind: 'subtype-indication', span: cursor.spanFrom(start), mark: left, range };
}

export function parseRangeConstraint(cursor: Cursor): Syntax.Expression {
  cursor.expect('range');
  if (cursor.at('<>')) return { kind: 'box', span: cursor.spanOf(cursor.next()) };
  cursor.enter();
  const range = parseRangeOrExpression(cursor);
  cursor.leave();
  return range;
}

export function parseAssociations(cursor: Cursor): Syntax.Association[] {
  return parseBracketed(cursor, parseAssociation);
}

function parseAssociation(cursor: Cursor): Syntax.Association {
  const { start } = cursor.token;
  let inertial = acceptInertial(cursor);
  let actual = parseActual(cursor);
  let formal: Syntax.Expression | undefined;
  if (cursor.accept('=>')) {
    formal = actual;
    inertial = acceptInertial(cursor);
    actual = parseActual(cursor);
  }
  return { span: cursor.spanFrom(start), formal, actual, inertial };
}

function acceptInertial(cursor: Cursor): boolean {
  if (cursor.at('inertial')) cursor.needs('08', "'inertial' in a port map");
  return cursor.accept('inertial');
}

function parseActual(cursor: Cursor): Syntax.Expression {
  if (cursor.at('open')) return { kind: 'open', span: cursor.spanOf(cursor.next()) };
  if (cursor.at('<>') || cursor.at('default')) return { kind: 'box', span: cursor.spanOf(cursor.next()) };
  const hasResolution = cursor.at('identifier') && cursor.peek().kind === 'identifier' && cursor.peek(2).kind !== '=>';
  return hasResolution ? parseSubtypeIndication(cursor) : parseRangeOrExpression(cursor);
}

/** An identifier, a character literal or an operator symbol. */
export function parseDesignator(cursor: Cursor): Syntax.Name {
  const { kind, text } = cursor.token;
  if (kind === 'string') return cursor.nameFrom(cursor.next(), `"${text.toLowerCase()}"`);
  return kind === 'character' ? cursor.nameFrom(cursor.next()) : cursor.identifier();
}

function parseSelection(cursor: Cursor, prefix: Syntax.Expression): Syntax.Selected {
  const suffix = cursor.at('all') ? cursor.nameFrom(cursor.next()) : parseDesignator(cursor);
  return { kind: 'selected', span: cursor.spanFrom(prefix.span.start), prefix, suffix };
}

/** A name with no suffixes but selections. */
export function parseSelectedName(cursor: Cursor): Syntax.Expression {
  let name: Syntax.Expression = cursor.identifier();
  for (let length = 0; cursor.accept('.'); length++) {
    if (length > MAX_CHAIN) cursor.giveUp(say.chainTooLong(MAX_CHAIN));
    name = parseSelection(cursor, name);
  }
  return name;
}

export function parseName(cursor: Cursor): Syntax.Expression {
  const { start } = cursor.token;
  let name: Syntax.Expression = cursor.at('<<') ? parseExternalName(cursor) : parseDesignator(cursor);
  for (let height = 0; ; height++) {
    if (height > MAX_CHAIN) cursor.giveUp(say.chainTooLong(MAX_CHAIN));
    if (cursor.accept('.')) name = parseSelection(cursor, name);
    else if (cursor.at('(')) {
      const list = parseAssociations(cursor);
      height = Math.max(height, cursor.chainLength);
      name = { kind: 'application', span: cursor.spanFrom(start), prefix: name, arguments: list };
    } else if (cursor.at("'") && cursor.peek().kind === '(') {
      cursor.next();
      const operand = parseParentheses(cursor);
      return { kind: 'qualified', span: cursor.spanFrom(start), mark: name, operand };
    } else if (cursor.at("'") || atSignatureOfPrefix(cursor)) name = parseAttribute(cursor, name);
    else {
      cursor.chainLength = height;
      return name;
    }
  }
}

function atSignatureOfPrefix(cursor: Cursor): boolean {
  if (!cursor.at('[')) return false;
  let distance = 1;
  while (['identifier', '.', ',', 'return'].includes(cursor.peek(distance).kind)) distance++;
  return cursor.peek(distance).kind === ']' && cursor.peek(distance + 1).kind === "'";
}

function parseAttribute(cursor: Cursor, prefix: Syntax.Expression): Syntax.Attribute {
  const signature = parseSignature(cursor);
  cursor.expect("'");
  const designator = cursor.at('range') || cursor.at('subtype') ? cursor.nameFrom(cursor.next()) : cursor.identifier();
  return { kind: 'attribute', span: cursor.spanFrom(prefix.span.start), prefix, signature, designator };
}

export function parseSignature(cursor: Cursor): Syntax.Signature | undefined {
  const { start } = cursor.token;
  if (!cursor.at('[')) return undefined;
  cursor.needs('93', 'a signature');
  cursor.next();
  const parameters = cursor.at('identifier') ? cursor.list(',', parseSelectedName) : [];
  const result = cursor.accept('return') ? parseSelectedName(cursor) : undefined;
  cursor.expect(']');
  return { span: cursor.spanFrom(start), parameters, result };
}

function parseExternalName(cursor: Cursor): Syntax.ExternalName {
  cursor.needs('08', 'an external name');
  const { start } = cursor.next();
  cursor.enter();
  const objectClass =
    cursor.acceptOneOf(['constant', 'signal', 'variable'] as const) ??
    cursor.unexpected("'constant', 'signal' or 'variable'");
  const anchor = cursor.accept('@') ? 'package' : cursor.accept('.') ? 'root' : 'here';
  let levelsUp = 0;
  for (; anchor === 'here' && cursor.accept('^'); levelsUp++) cursor.expect('.');
  const steps = cursor.list('.', () => {
    const name = cursor.identifier();
    if (!cursor.accept('(')) return { name };
    const index = parseExpression(cursor);
    cursor.expect(')');
    return { name, index };
  });
  cursor.expect(':');
  const subtype = parseSubtypeIndication(cursor);
  cursor.expect('>>');
  cursor.leave();
  return { kind: 'external', span: cursor.spanFrom(start), class: objectClass, anchor, levelsUp, steps, subtype };
}

export function parseSubtypeIndication(cursor: Cursor): Syntax.SubtypeIndication {
  const { start } = cursor.token;
  let resolution = cursor.at('(') ? parseResolution(cursor) : undefined;
  if (!cursor.at('identifier') && !cursor.at('<<')) cursor.unexpected('a type');
  let mark = parseName(cursor);
  const beginsNextItem = [':', ','].includes(cursor.peek().kind) && cursor.at('identifier') && cursor.atLineStart();
  if (!resolution && cursor.at('identifier') && !beginsNextItem) {
    resolution = { kind: 'function', name: mark };
    mark = parseName(cursor);
  }
  const range = cursor.at('range') ? parseRangeConstraint(cursor) : undefined;
  return { kind: 'subtype-indication', span: cursor.spanFrom(start), resolution, mark, range };
}

function parseResolution(cursor: Cursor): Syntax.Resolution {
  if (!cursor.at('(')) return { kind: 'function', name: parseSelectedName(cursor) };
  const { start } = cursor.token;
  const isRecord = cursor.peek().kind === 'identifier' && ['identifier', '('].includes(cursor.peek(2).kind);
  cursor.needs('08', 'the resolution of elements');
  if (isRecord) {
    const fields = parseBracketed(cursor, () => ({ name: cursor.identifier(), resolution: parseResolution(cursor) }));
    return { kind: 'fields', span: cursor.spanFrom(start), fields };
  }
  const elements = parseBracketed(cursor, parseResolution);
  if (elements.length > 1) cursor.unexpected('one resolution function');
  return { kind: 'elements', span: cursor.spanFrom(start), element: elements[0] };
}
