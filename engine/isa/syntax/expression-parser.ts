/** Expressions and statements, which both languages share. */
import type { Span } from '../../core/source.ts';
import { fail, Problem } from '../problem.ts';
import type { Token } from './lexer.ts';
import type { Action, Expression, Name } from './tree.ts';

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >> <<< >>>', '+ -', '* / %', '**'];
const LEVEL_OF = new Map(LEVELS.flatMap((row, level) => row.split(' ').map((operator) => [operator, level])));
const SHIFT_LEVEL = LEVEL_OF.get('<<')!;
const CLOSERS = new Set(['then', 'elif', 'else', 'endif']);
const MAX_DEPTH = 400;
/** An `elif` nests in the tree but not in the text, and real chains are hundreds long. */
const ELIF_DEPTH = 0.4;

export class ExpressionParser {
  protected readonly tokens: readonly Token[];
  protected position = 0;
  protected depth = 0;
  /** Where `<` turned out to be a comparison. Without this, nested attempts take exponential time. */
  readonly #comparisons = new Set<number>();

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
  }

  protected peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  protected at(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  protected accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.position++;
    return true;
  }

  protected unexpected(wanted: string): never {
    const token = this.peek();
    return fail('syntax', `expected ${wanted}, found ${token.kind === 'end' ? 'the end' : `"${token.text}"`}`, token);
  }

  protected expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  protected name(): Name {
    const token = this.peek();
    if (token.kind !== 'name' || CLOSERS.has(token.text)) this.unexpected('a name');
    this.position++;
    return { text: token.text, span: token };
  }

  /** From a token to the last one read. */
  protected since(first: Span): Span {
    const last = this.tokens[this.position - 1];
    const whole = last.source === first.source && last.end >= first.end;
    return { source: first.source, start: first.start, end: whole ? last.end : first.end };
  }

  protected listUntil<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    if (this.accept(closer)) return items;
    do items.push(item());
    while (this.accept(','));
    this.expect(closer);
    return items;
  }

  #deepen(by = 1): void {
    if ((this.depth += by) > MAX_DEPTH) fail('too-deep', `the text nests more than ${MAX_DEPTH} deep`, this.peek());
  }

  #nested<Result>(parse: () => Result, by = 1): Result {
    const { depth } = this;
    this.#deepen(by);
    const result = parse();
    this.depth = depth;
    return result;
  }

  protected expression(level = 0): Expression {
    const first = this.peek();
    const { depth } = this;
    let left = this.#unary();
    for (;;) {
      const operator = this.peek().text;
      const found = LEVEL_OF.get(operator);
      if (found === undefined || found < level) break;
      this.position++;
      this.#deepen();
      left = { kind: 'binary', operator, left, right: this.expression(found + 1), span: this.since(first) };
    }
    this.depth = depth;
    return left;
  }

  #unary(): Expression {
    return this.#nested(() => {
      const first = this.peek();
      if (first.kind === 'symbol' && ['+', '-', '~', '!'].includes(first.text)) {
        this.position++;
        return { kind: 'unary', operator: first.text, operand: this.#unary(), span: this.since(first) };
      }
      const left = this.#postfix();
      if (!this.accept('::')) return left;
      return { kind: 'binary', operator: '::', left, right: this.#unary(), span: this.since(first) };
    });
  }

  #postfix(): Expression {
    const first = this.peek();
    let base = this.#primary();
    if (first.kind === 'number' || first.kind === 'string') return base;
    for (;;) {
      this.#deepen();
      if (this.accept('.')) {
        base = { kind: 'member', base, member: this.name(), span: this.since(first) };
        continue;
      }
      const bounds = this.at('<') && this.#bitField();
      if (!bounds) return base;
      base = { kind: 'bits', base, from: bounds[0], to: bounds[1], span: this.since(first) };
    }
  }

  /** `<` opens a bit field if one can be read, and is a comparison otherwise. */
  #bitField(): [Expression, Expression] | undefined {
    const { position, depth } = this;
    if (this.#comparisons.has(position)) return undefined;
    let isRange = false;
    try {
      this.position++;
      const from = this.expression(SHIFT_LEVEL);
      isRange = this.accept('..');
      const to = isRange ? this.expression(SHIFT_LEVEL) : from;
      this.expect('>');
      return [from, to];
    } catch (thrown) {
      if (isRange || !(thrown instanceof Problem) || thrown.code !== 'syntax') throw thrown;
      this.#comparisons.add(position);
      this.position = position;
      this.depth = depth;
      return undefined;
    }
  }

  #primary(): Expression {
    const first = this.peek();
    if (first.kind === 'number') {
      if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(first.text)) fail('syntax', `"${first.text}" is not a number`, first);
      this.position++;
      return { kind: 'number', value: BigInt(first.text), span: first };
    }
    if (first.kind === 'string') {
      this.position++;
      return { kind: 'string', text: first.text.slice(1, -1), span: first };
    }
    if (this.accept('(')) {
      if (this.at(')')) this.unexpected('an expression');
      const items = this.listUntil(')', () => this.expression());
      return items.length === 1 ? items[0] : { kind: 'list', items, span: this.since(first) };
    }
    if (this.accept('{')) {
      const count = this.expression();
      this.expect('}');
      return { kind: 'repeat', count, operand: this.#nested(() => this.#postfix()), span: this.since(first) };
    }
    if (this.accept('if')) return this.#conditional(first);
    if (first.kind !== 'name' || CLOSERS.has(first.text)) this.unexpected('an expression');
    if ((this.at('hit') || this.at('miss')) && this.at('<', 1) && this.at('>', 3) && this.at('(', 4))
      return this.#event();
    const name = this.name();
    if (this.accept('(')) {
      return {
        kind: 'call',
        callee: name,
        args: this.listUntil(')', () => this.expression()),
        span: this.since(first),
      };
    }
    if (!this.accept('[')) return { kind: 'name', text: name.text, span: first };
    const index = this.expression();
    const last = this.accept('..') ? this.expression() : undefined;
    this.expect(']');
    return { kind: 'index', base: name, index, last, span: this.since(first) };
  }

  #conditional(first: Span): Expression {
    const condition = this.expression();
    this.expect('then');
    const then = this.expression();
    let otherwise: Expression;
    if (this.accept('elif')) {
      otherwise = this.#nested(() => this.#conditional(this.peek()), ELIF_DEPTH);
    } else {
      this.expect('else');
      otherwise = this.expression();
      this.expect('endif');
    }
    return { kind: 'if', condition, then, otherwise, span: this.since(first) };
  }

  #event(): Expression {
    const first = this.peek();
    this.position += 2;
    const buffer = this.name();
    this.position += 2;
    const address = this.expression();
    this.expect(')');
    const clauses: { name: Name; value: Expression }[] = [];
    if (this.accept('{')) {
      while (!this.accept('}')) {
        const name = this.name();
        this.expect(':');
        clauses.push({ name, value: this.expression() });
        this.accept(';');
      }
    }
    return { kind: 'event', hit: first.text === 'hit', buffer, address, clauses, span: this.since(first) };
  }

  protected block(): Action[] {
    this.expect('{');
    const actions = this.#actions();
    this.expect('}');
    return actions;
  }

  #actions(): Action[] {
    const actions: Action[] = [];
    while (!this.at('}') && !CLOSERS.has(this.peek().text) && this.peek().kind !== 'end') {
      if (!this.accept(';')) actions.push(this.#action());
    }
    return actions;
  }

  #action(): Action {
    const first = this.peek();
    if (this.accept('if')) return this.#branch(first);
    let action: Action;
    if (this.accept('return')) {
      action = { kind: 'return', value: this.at(';') ? undefined : this.expression(), span: this.since(first) };
    } else {
      const target = this.expression();
      if (this.accept('=') || this.accept(':=')) {
        const value = this.expression();
        const mask = this.accept('mask') ? this.expression() : undefined;
        action = { kind: 'assign', target, value, mask, span: this.since(first) };
      } else {
        action = { kind: 'do', expression: target, span: target.span };
      }
    }
    this.expect(';');
    return action;
  }

  #branch(first: Span): Action {
    return this.#nested(() => {
      const condition = this.expression();
      this.expect('then');
      const then = this.#actions();
      if (this.accept('elif'))
        return { kind: 'if', condition, then, otherwise: [this.#branch(this.peek())], span: first };
      const otherwise = this.accept('else') ? this.#actions() : [];
      this.expect('endif');
      return { kind: 'if', condition, then, otherwise, span: first };
    }, ELIF_DEPTH);
  }
}
