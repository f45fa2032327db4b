/** The syntax of templates. A line is an instruction, a label, a gap, a repetition, a choice or a composition. */
import type { SourceText, Span } from '../../core/source.ts';
import { fail } from '../problems.ts';
import { parseExpression, type Expression } from '../syntax/expression.ts';
import { Tokens, wholeOf, type Token } from '../syntax/tokens.ts';
import type { Operator } from './composition.ts';

export type Atom = { readonly span: Span } & (
  | { readonly kind: 'any' }
  | { readonly kind: 'number'; readonly value: bigint }
  | { readonly kind: 'name'; readonly name: string }
);

export interface Line {
  readonly kind: 'instruction';
  readonly name: Token;
  readonly atoms: readonly Atom[];
  readonly condition?: Expression;
  readonly span: Span;
}

export type Item =
  | Line
  | { readonly kind: 'label'; readonly name: Token }
  /** A few random instructions. */
  | { readonly kind: 'gap'; readonly isInside: boolean }
  | { readonly kind: 'repeat'; readonly least: number; readonly most: number; readonly body: readonly Item[] }
  | { readonly kind: 'choose'; readonly arms: readonly (readonly [body: readonly Item[], weight: number])[] }
  | { readonly kind: 'use'; readonly body: readonly Item[]; readonly span: Span }
  | { readonly kind: 'compose'; readonly operator: Operator; readonly first: Item; readonly second: Item };

export interface UserSituation {
  /** Instructions and groups; none means any. */
  readonly owners: readonly Token[];
  readonly condition: Expression;
}

export interface Template {
  readonly body: readonly Item[];
  /** Those that have names, which the body need not use. */
  readonly named: ReadonlyMap<string, readonly Item[]>;
  readonly situations: ReadonlyMap<string, UserSituation>;
}

export const MAX_STEPS = 1000;
const MAX_WEIGHT = 1_000_000;
const MAX_OPERANDS = 32;
const MAX_COMPOSED = 64;
const OPERATORS = ['.', '||', '>>'] as const;

class Parser {
  readonly named = new Map<string, readonly Item[]>();
  readonly situations = new Map<string, UserSituation>();
  readonly tokens: Tokens;
  #composed = 0;

  constructor(source: SourceText) {
    this.tokens = new Tokens(wholeOf(source), true);
  }

  #atLineEnd(): boolean {
    const { kind, text } = this.tokens.peek();
    return kind === 'line' || kind === 'end' || text === ';' || text === '}';
  }

  #skipLines(): void {
    while (this.tokens.peek().kind === 'line' || this.tokens.sees(';')) this.tokens.take();
  }

  #instruction(): Line {
    const { tokens } = this;
    const name = tokens.dottedName('an instruction, a group or a label');
    const atoms: Atom[] = [];
    while (!this.#atLineEnd() && !tokens.sees('@')) {
      const first = tokens.peek();
      if (atoms.length > MAX_OPERANDS)
        fail('too-large', `an instruction has at most ${MAX_OPERANDS} operands`, first.span);
      if (tokens.accept('?')) atoms.push({ kind: 'any', span: first.span });
      else if (first.kind === 'name') atoms.push({ kind: 'name', name: tokens.take().text, span: first.span });
      else if (first.kind === 'number' || tokens.sees('-')) {
        const value = tokens.accept('-') ? -tokens.number() : tokens.number();
        atoms.push({ kind: 'number', value, span: tokens.since(first) });
      } else if (![',', '(', ')', '[', ']', '+', '#', '%'].some((sign) => tokens.accept(sign)))
        tokens.expected('an operand');
    }
    const condition = tokens.accept('@') ? parseExpression(tokens) : undefined;
    return { kind: 'instruction', name, atoms, condition, span: tokens.since(name) };
  }

  #factor(): Item {
    const { tokens } = this;
    let item: Item;
    if (++this.#composed > MAX_COMPOSED)
      fail('too-large', `a composition has at most ${MAX_COMPOSED} parts`, tokens.peek().span);
    if (tokens.accept('(')) {
      item = this.#composition(0);
      tokens.expect(')');
    } else {
      const { text, span } = tokens.name('a template');
      item = {
        kind: 'use',
        body: this.named.get(text) ?? fail('undeclared', `there is no template ${text} before this line`, span),
        span,
      };
    }
    while (tokens.accept('[')) {
      item = { kind: 'compose', operator: '[]', first: item, second: this.#composition(0) };
      tokens.expect(']');
    }
    return item;
  }

  #composition(level: number): Item {
    if (level === OPERATORS.length) return this.#factor();
    let first = this.#composition(level + 1);
    while (this.tokens.accept(OPERATORS[level]))
      first = { kind: 'compose', operator: OPERATORS[level], first, second: this.#composition(level + 1) };
    return first;
  }

  #choose(): Item {
    const { tokens } = this;
    const start = tokens.expect('{');
    const arms: [Item[], number][] = [];
    for (this.#skipLines(); !tokens.accept('}'); this.#skipLines()) {
      const weight = tokens.peek().kind === 'number' ? tokens.count('a weight', MAX_WEIGHT) : undefined;
      if (weight !== undefined) tokens.expect(':');
      arms.push([tokens.sees('{') ? this.#block() : tokens.nested(() => this.#line()), weight ?? 1]);
    }
    if (!arms.some(([, weight]) => weight > 0))
      fail('empty-choice', 'a choice needs a line with a weight above zero', start.span);
    return { kind: 'choose', arms };
  }

  #item(): Item {
    const { tokens } = this;
    if (tokens.accept('..')) {
      tokens.expect('.');
      return { kind: 'gap', isInside: true };
    }
    const { text } = tokens.peek();
    if (/^\$[A-Za-z]\w*$/.test(text)) return { kind: 'gap', isInside: /^\$inner/i.test(tokens.take().text) };
    if (tokens.accept('choose')) return this.#choose();
    if (tokens.accept('repeat')) {
      const [least, most] = tokens.range('a repetition', MAX_STEPS);
      return { kind: 'repeat', least, most, body: this.#block() };
    }
    this.#composed = 0;
    const isComposed = text === '(' || this.named.has(text) || ['||', '>>'].includes(tokens.peek(1).text);
    return isComposed ? this.#composition(0) : this.#instruction();
  }

  #line(): Item[] {
    const { tokens } = this;
    const items: Item[] = [];
    while (tokens.peek().kind === 'name' && tokens.sees(':', 1)) {
      items.push({ kind: 'label', name: tokens.take() });
      tokens.take();
    }
    if (items.length === 0 || !this.#atLineEnd()) items.push(this.#item());
    if (!this.#atLineEnd()) tokens.expected('the end of the line');
    return items;
  }

  #block(): Item[] {
    return this.tokens.nested(() => {
      const items: Item[] = [];
      this.tokens.expect('{');
      for (this.#skipLines(); !this.tokens.accept('}'); this.#skipLines()) {
        if (this.tokens.ended) this.tokens.expect('}');
        items.push(...this.#line());
      }
      return items;
    });
  }

  #newName(taken: ReadonlyMap<string, unknown>): string {
    const { text, span } = this.tokens.name();
    return taken.has(text) ? fail('duplicate', `${text} is defined twice`, span) : text;
  }

  file(): Item[] {
    const { tokens } = this;
    const items: Item[] = [];
    for (this.#skipLines(); !tokens.ended; this.#skipLines()) {
      if (tokens.accept('template')) this.named.set(this.#newName(this.named), this.#block());
      else if (tokens.accept('situation')) {
        const name = this.#newName(this.situations);
        const owners = tokens.accept('for') ? tokens.list(() => tokens.dottedName('an instruction or a group')) : [];
        if (!tokens.accept('=')) tokens.expect(':');
        this.situations.set(name, { owners, condition: parseExpression(tokens) });
        if (!this.#atLineEnd()) tokens.expected('the end of the line');
      } else items.push(...this.#line());
    }
    return items;
  }
}

export function parseTemplate(source: SourceText): Template {
  const parser = new Parser(source);
  return { body: parser.file(), named: parser.named, situations: parser.situations };
}
