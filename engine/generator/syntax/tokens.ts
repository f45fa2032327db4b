/** The words of templates and of pipeline and target descriptions. */
import { describeCharacter, fixFor, latinTwin, pastedCharacter } from '../../core/pasted-characters.ts';
import type { SourceText, Span } from '../../core/source.ts';
import { fail } from '../problems.ts';

export interface Token {
  readonly kind: 'name' | 'number' | 'string' | 'sign' | 'line' | 'end';
  readonly text: string;
  readonly span: Span;
}

export const MAX_SOURCE_LENGTH = 1_000_000;
export const MAX_NESTING = 64;
const MAX_DIGITS = 80;

const TOKEN =
  /([ \t\f\v]+|\/\/[^\r\n]*|\/\*[^]*?\*\/)|(\r\n?|\n)|(\d\w*)|([A-Za-z_$][\w$]*)|("[^"\r\n]*")|(\.\.|::|<<|>>|[<>=!]=|&&|\|\||\/(?!\*)|[-+*%&|^~!<>=()[\]{},;:.?@#])/y;
const KINDS = ['line', 'number', 'name', 'string', 'sign'] as const;

function refuseCharacter(source: SourceText, start: number): never {
  const character = String.fromCodePoint(source.text.codePointAt(start)!);
  const span = { source, start, end: start + character.length };
  if (character === '"') fail('open-string', 'this string does not end on its line', span);
  if (character === '/') fail('open-comment', 'this comment has no */', span);
  const pasted = pastedCharacter(character);
  const twin = latinTwin(character);
  const fix = pasted && fixFor({ name: '', meant: pasted.meant === '/=' ? '!=' : pasted.meant });
  const hint = fix ?? (twin && `It looks like the Latin letter ${twin}: type it again.`);
  return fail('bad-character', `${pasted?.name ?? describeCharacter(character)} cannot stand here`, span, hint);
}

export function wholeOf(source: SourceText): Span {
  if (source.text.length > MAX_SOURCE_LENGTH)
    fail('too-large', `this file is longer than ${MAX_SOURCE_LENGTH} characters`, { source, start: 0, end: 0 });
  return { source, start: 0, end: source.text.length };
}

function tokenise({ source, start, end }: Span, keepLines: boolean): Token[] {
  const text = source.text.slice(0, end);
  const tokens: Token[] = [];
  for (let at = start; at < end;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text) ?? refuseCharacter(source, at);
    const kind = KINDS.find((_, group) => match[group + 2] !== undefined);
    const span = { source, start: at, end: (at += match[0].length) };
    if (kind && (keepLines || kind !== 'line')) tokens.push({ kind, text: match[0], span });
  }
  tokens.push({ kind: 'end', text: '', span: { source, start: end, end } });
  return tokens;
}

export class Tokens {
  readonly #tokens: Token[];
  #at = 0;
  #depth = 0;

  constructor(span: Span, keepLines = false) {
    this.#tokens = tokenise(span, keepLines);
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#at + ahead, this.#tokens.length - 1)];
  }

  get ended(): boolean {
    return this.peek().kind === 'end';
  }

  take(): Token {
    const token = this.peek();
    if (!this.ended) this.#at++;
    return token;
  }

  sees(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  accept(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.take();
    return seen;
  }

  expected(what: string): never {
    const { kind, text, span } = this.peek();
    const found = kind === 'end' ? 'nothing more' : kind === 'line' ? 'the end of the line' : `"${text.slice(0, 40)}"`;
    return fail('syntax', `expected ${what}, but found ${found}`, span);
  }

  expect(text: string): Token {
    return this.sees(text) ? this.take() : this.expected(`"${text}"`);
  }

  name(what = 'a name'): Token {
    return this.peek().kind === 'name' ? this.take() : this.expected(what);
  }

  /** A name with the parts that dots join to it, as in `div.s` or `even.PFN`. */
  dottedName(what?: string): Token {
    const first = this.name(what);
    let { text } = first;
    const touches = (ahead: number): boolean => this.peek(ahead).span.start === first.span.start + text.length + ahead;
    while (this.sees('.') && this.peek(1).kind === 'name' && touches(0) && touches(1))
      text += this.take().text + this.take().text;
    return { kind: 'name', text, span: this.since(first) };
  }

  number(): bigint {
    const { text, span } = this.peek().kind === 'number' ? this.take() : this.expected('a number');
    const digits = text.replaceAll('_', '');
    if (digits.length > MAX_DIGITS) fail('bad-number', `a number has at most ${MAX_DIGITS} digits`, span);
    return /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(digits)
      ? BigInt(digits)
      : fail('bad-number', `${text} is not a number`, span);
  }

  count(what: string, most: number, least = 0): number {
    const { span } = this.peek();
    const value = this.number();
    if (value < least || value > most) fail('out-of-range', `${what} is from ${least} to ${most}`, span);
    return Number(value);
  }

  /** `N` or `N..M`. */
  range(what: string, most: number): [number, number] {
    const first = this.count(what, most);
    return [first, this.accept('..') ? this.count(`the end of ${what}`, most, first) : first];
  }

  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** From a token to the last one taken. */
  since({ span }: { readonly span: Span }): Span {
    return { ...span, end: Math.max(span.start, this.#tokens[Math.max(0, this.#at - 1)].span.end) };
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.#depth > MAX_NESTING) fail('too-deep', `this nests more than ${MAX_NESTING} deep`, this.peek().span);
    const result = parse();
    this.#depth--;
    return result;
  }
}
