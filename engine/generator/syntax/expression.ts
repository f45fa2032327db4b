/** The expressions of templates and target descriptions. */
import type { Span } from '../../core/source.ts';
import { fail } from '../problems.ts';
import type { Token, Tokens } from './tokens.ts';

export type Expression = { readonly span: Span } & (
  | { readonly kind: 'number'; readonly value: bigint }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'slice'; readonly operand: Expression; readonly low: number; readonly width: number }
  /** `hit<B>{loaded: NAME}`, `miss<B>`, or a conflict such as `TagEqual<B>(LABEL)`. */
  | {
      readonly kind: 'event';
      readonly name: string;
      readonly buffer: Token;
      readonly label?: Token;
      readonly data: readonly { readonly role: Token; readonly name: Token }[];
    }
  | { readonly kind: 'trace'; readonly outcomes: readonly Token[] }
);

const LEVELS = [
  ['||'],
  ['&&'],
  ['==', '=', '!=', '<', '<=', '>', '>='],
  ['|'],
  ['^'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*'],
];
const MAX_BIT = 1023;
const MAX_OPERATORS = 200;

class ExpressionParser {
  readonly #tokens: Tokens;
  #operators = 0;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  #counted(): Token {
    const token = this.#tokens.take();
    if (++this.#operators > MAX_OPERATORS)
      fail('too-large', `an expression has at most ${MAX_OPERATORS} operators`, token.span);
    return token;
  }

  #event(name: Token): Expression {
    const tokens = this.#tokens;
    tokens.expect('<');
    const buffer = tokens.name();
    tokens.expect('>');
    let label: Token | undefined;
    if (tokens.accept('(')) {
      label = tokens.name('a label');
      tokens.expect(')');
    }
    const data: { role: Token; name: Token }[] = [];
    if (tokens.accept('{')) {
      while (!tokens.accept('}')) {
        const role = tokens.name('loaded, storing or "}"');
        tokens.expect(':');
        data.push({ role, name: tokens.name() });
        tokens.accept(';');
      }
    }
    return { kind: 'event', name: name.text, buffer, label, data, span: tokens.since(name) };
  }

  #primary(): Expression {
    const tokens = this.#tokens;
    const first = tokens.peek();
    if (first.kind === 'number') return { kind: 'number', value: tokens.number(), span: first.span };
    if (tokens.accept('(')) {
      const inner = tokens.nested(() => this.binary(0));
      tokens.expect(')');
      return { ...inner, span: tokens.since(first) };
    }
    const name = tokens.dottedName('a value');
    if (tokens.sees('<') && tokens.peek(1).kind === 'name' && tokens.sees('>', 2)) return this.#event(name);
    if (name.text !== 'trace' || !tokens.accept('=')) return { kind: 'name', name: name.text, span: name.span };
    tokens.expect('{');
    const outcomes = tokens.list(() => tokens.name('true or false'));
    tokens.expect('}');
    return { kind: 'trace', outcomes, span: tokens.since(first) };
  }

  #unary(): Expression {
    const tokens = this.#tokens;
    const first = tokens.peek();
    if (['-', '~', '!'].includes(first.text)) {
      const operator = this.#counted().text;
      return { kind: 'unary', operator, operand: this.#unary(), span: tokens.since(first) };
    }
    let operand = this.#primary();
    while (tokens.sees('<') && tokens.peek(1).kind === 'number' && (tokens.sees('..', 2) || tokens.sees('>', 2))) {
      this.#counted();
      const one = tokens.count('a bit', MAX_BIT);
      const other = tokens.accept('..') ? tokens.count('a bit', MAX_BIT) : one;
      tokens.expect('>');
      const [low, width] = [Math.min(one, other), Math.abs(one - other) + 1];
      operand = { kind: 'slice', operand, low, width, span: tokens.since(first) };
    }
    return operand;
  }

  binary(level: number): Expression {
    if (level === LEVELS.length) return this.#unary();
    let left = this.binary(level + 1);
    while (LEVELS[level].includes(this.#tokens.peek().text)) {
      const { text } = this.#counted();
      const right = this.binary(level + 1);
      left = { kind: 'binary', operator: text === '=' ? '==' : text, left, right, span: this.#tokens.since(left) };
    }
    return left;
  }
}

export function parseExpression(tokens: Tokens): Expression {
  return new ExpressionParser(tokens).binary(0);
}

export function conjunctsOf(expression: Expression): Expression[] {
  return expression.kind === 'binary' && expression.operator === '&&'
    ? [...conjunctsOf(expression.left), ...conjunctsOf(expression.right)]
    : [expression];
}

export function leavesOf(expression: Expression): Expression[] {
  if (expression.kind === 'binary') return [...leavesOf(expression.left), ...leavesOf(expression.right)];
  return 'operand' in expression ? leavesOf(expression.operand) : [expression];
}
