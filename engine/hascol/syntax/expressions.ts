/** Parses types and expressions. */
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import type { Cursor } from './cursor.ts';
import type { Binding, Expression, NumberKind, TypedName, TypeSyntax } from './tree.ts';

/** From the loosest to the tightest. `not` stands between `and` and the comparisons. */
const LEVELS = ['or', 'xor', 'and', '== != < <= > >=', '++', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));
const COMPARISONS = 3;
const NUMBER_KINDS = ['integer', 'unsigned', 'bits'];
const MAX_DIGITS = 20_000;

export function parseTypedName(cursor: Cursor): TypedName {
  const name = cursor.name();
  cursor.expect(':');
  return { name, type: parseType(cursor) };
}

function parseElementType(cursor: Cursor): TypeSyntax {
  const first = cursor.peek();
  if (cursor.accept('bool')) return { kind: 'bool', span: first.span };
  if (cursor.at(...NUMBER_KINDS)) {
    cursor.next();
    return { kind: first.text as NumberKind, width: parenthesised(cursor), span: cursor.since(first) };
  }
  if (cursor.accept('(')) {
    const items = cursor.separated(',', () => parseType(cursor));
    cursor.expect(')');
    return items.length === 1 ? items[0] : { kind: 'tuple', items, span: cursor.since(first) };
  }
  if (cursor.accept('struct')) {
    cursor.expect('{');
    const fields: TypedName[] = [];
    do fields.push(parseTypedName(cursor));
    while ((cursor.accept(',') || cursor.accept(';')) && !cursor.at('}'));
    cursor.expect('}');
    return { kind: 'struct', fields, span: cursor.since(first) };
  }
  if (first.kind !== 'name') throw cursor.unexpected('a type');
  return { kind: 'named', name: cursor.name(), span: first.span };
}

export function parseType(cursor: Cursor): TypeSyntax {
  return cursor.nested(() => {
    const element = parseElementType(cursor);
    const lengths: Expression[] = [];
    while (cursor.accept('[')) {
      cursor.deepen();
      lengths.push(parseExpression(cursor));
      cursor.expect(']');
    }
    // T[2][3] is indexed as it is written: two rows of three.
    const span = cursor.since(element);
    return lengths.reduceRight<TypeSyntax>(
      (inner, length) => ({ kind: 'array', element: inner, length, span }),
      element,
    );
  });
}

export function parseBinding(cursor: Cursor): Binding {
  const name = cursor.name();
  const type = cursor.accept(':') ? parseType(cursor) : undefined;
  cursor.expect('=');
  return { name, type, value: parseExpression(cursor) };
}

function parenthesised(cursor: Cursor): Expression {
  cursor.expect('(');
  const expression = parseExpression(cursor);
  cursor.expect(')');
  return expression;
}

function parseNumber(cursor: Cursor): Expression {
  const { text, span } = cursor.next();
  const digits = text.replaceAll('_', '').toLowerCase();
  if (digits.length > MAX_DIGITS) throw new Fault(MESSAGES.limit('the length of this number', MAX_DIGITS), span);
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/.test(digits)) throw new Fault(MESSAGES.number(text), span);
  const bitsPerDigit = { x: 4, b: 1 }[digits[1]];
  return { kind: 'number', value: BigInt(digits), digitBits: bitsPerDigit && bitsPerDigit * (digits.length - 2), span };
}

/** What follows `if` or `elif` in an expression, up to and with `fi`. */
function parseChoice(cursor: Cursor): Expression {
  const first = cursor.next();
  const condition = parseExpression(cursor);
  cursor.expect('then');
  const then = parseExpression(cursor);
  if (cursor.at('elif')) {
    return {
      kind: 'conditional',
      condition,
      then,
      otherwise: cursor.nested(() => parseChoice(cursor)),
      span: cursor.since(first),
    };
  }
  cursor.expect('else');
  const otherwise = parseExpression(cursor);
  cursor.expect('fi');
  return { kind: 'conditional', condition, then, otherwise, span: cursor.since(first) };
}

function parsePrimary(cursor: Cursor): Expression {
  const first = cursor.peek();
  if (first.kind === 'number') return parseNumber(cursor);
  if (first.kind === 'name') return { kind: 'name', name: cursor.name(), span: first.span };
  if (cursor.at('true', 'false')) return { kind: 'boolean', value: cursor.next().text === 'true', span: first.span };
  if (cursor.at('if')) return parseChoice(cursor);
  if (cursor.at('bool', ...NUMBER_KINDS)) {
    return { kind: 'cast', type: parseType(cursor), operand: parenthesised(cursor), span: cursor.since(first) };
  }
  if (!cursor.at('(', '[', '{')) throw cursor.unexpected('an expression');
  cursor.next();
  if (cursor.at(')', ']', '}')) throw cursor.unexpected('an expression');
  if (first.text === '{')
    return { kind: 'struct', fields: cursor.listUntil('}', () => parseBinding(cursor)), span: cursor.since(first) };
  const items = cursor.listUntil(first.text === '(' ? ')' : ']', () => parseExpression(cursor));
  if (first.text === '(' && items.length === 1) return items[0];
  return { kind: first.text === '(' ? 'tuple' : 'array', items, span: cursor.since(first) };
}

/** Indices, slices and fields after `whole`. */
export function parseSelectors(cursor: Cursor, whole: Expression): Expression {
  while (cursor.at('[', '.')) {
    cursor.deepen();
    if (cursor.next().text === '.') {
      const field = cursor.peek().kind === 'number' ? cursor.next() : cursor.name();
      whole = { kind: 'field', whole, field, span: cursor.since(whole) };
      continue;
    }
    const index = parseExpression(cursor);
    const low = cursor.accept(':') ? parseExpression(cursor) : undefined;
    cursor.expect(']');
    const span = cursor.since(whole);
    whole = low ? { kind: 'slice', whole, high: index, low, span } : { kind: 'index', whole, index, span };
  }
  return whole;
}

/** A name with its selectors: a channel, or the target of an assignment. */
export function parsePath(cursor: Cursor): Expression {
  const name = cursor.name();
  return parseSelectors(cursor, { kind: 'name', name, span: name.span });
}

export function parseArguments(cursor: Cursor): Expression[] {
  cursor.expect('(');
  return cursor.listUntil(')', () => parseExpression(cursor));
}

function parseUnary(cursor: Cursor): Expression {
  const first = cursor.peek();
  if (cursor.accept('not')) {
    return { kind: 'unary', operator: 'not', operand: parseBinary(cursor, COMPARISONS), span: cursor.since(first) };
  }
  if (cursor.accept('-')) {
    return { kind: 'unary', operator: '-', operand: parseBinary(cursor, LEVELS.length), span: cursor.since(first) };
  }
  if (first.kind !== 'name') return parseSelectors(cursor, parsePrimary(cursor));
  const callee = parsePath(cursor);
  if (!cursor.at('(')) return callee;
  return parseSelectors(cursor, { kind: 'call', callee, args: parseArguments(cursor), span: cursor.since(first) });
}

function parseBinary(cursor: Cursor, loosest: number): Expression {
  return cursor.nested(() => {
    const first = cursor.peek();
    const { depth } = cursor;
    let left = parseUnary(cursor);
    cursor.depth = depth;
    while ((PRECEDENCE.get(cursor.peek().text) ?? -1) >= loosest) {
      cursor.deepen();
      const operator = cursor.next().text;
      const right = parseBinary(cursor, PRECEDENCE.get(operator)! + 1);
      left = { kind: 'binary', operator, left, right, span: cursor.since(first) };
    }
    return left;
  });
}

export function parseExpression(cursor: Cursor): Expression {
  const condition = parseBinary(cursor, 0);
  if (!cursor.accept('?')) return condition;
  return cursor.nested(() => {
    const then = parseExpression(cursor);
    cursor.expect(':');
    return { kind: 'conditional', condition, then, otherwise: parseExpression(cursor), span: cursor.since(condition) };
  });
}
