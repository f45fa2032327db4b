/** Tokens, and a position among them. */
import { latinTwin } from '../../core/pasted-characters.ts';
import type { SourceText, Span } from '../../core/source.ts';
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import type { Name } from './tree.ts';

export interface Token extends Name {
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'stray' | 'end';
}

/** `data`, `block`, `type` and the like are keywords only where a declaration begins, so they can name things too. */
const KEYWORDS = new Set(
  `and begin bits bool elif else end false fi for if in inform integer local not or out process reg send skip struct then
  true unsigned while with xor`.split(/\s+/),
);
const TOKEN =
  /\s+|--.*|([\p{L}_][\p{L}\w]*)|(\d\w*)|("[^"\r\n]*")|(:=|=>|==|!=|<=|>=|<<|>>|\+\+|[-+*/%<>=|;:,.'?()[\]{}])|(.)/gu;
/** Keeps every recursive walk of the tree well within the stack. */
const MAX_DEPTH = 400;

export function tokenise(source: SourceText): Token[] {
  const tokens: Token[] = [];
  for (const { 0: text, 1: word, 2: number, 3: string, 4: symbol, 5: stray, index } of source.text.matchAll(TOKEN)) {
    if (!(word ?? number ?? string ?? symbol ?? stray)) continue;
    const isName = word && !/\W/.test(word);
    const kind =
      symbol || KEYWORDS.has(text) ? 'symbol' : isName ? 'name' : number ? 'number' : string ? 'string' : 'stray';
    tokens.push({ kind, text, span: { source, start: index, end: index + text.length } });
  }
  const end = tokens.at(-1)?.span.end ?? 0;
  tokens.push({ kind: 'end', text: '', span: { source, start: end, end } });
  return tokens;
}

function strayFault({ text, span }: Token): Fault {
  const letters = text.match(/(?!\w)\p{L}/gu);
  return new Fault(
    letters ? MESSAGES.foreignLetter(letters[0], letters.every(latinTwin)) : MESSAGES.character(text),
    span,
  );
}

export class Cursor {
  position = 0;
  depth = 0;
  private readonly tokens: readonly Token[];

  constructor(source: SourceText) {
    this.tokens = tokenise(source);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  at(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.position++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  name(): Name {
    if (this.peek().kind !== 'name') throw this.unexpected('a name');
    return this.next();
  }

  unexpected(wanted: string): Fault {
    const { kind, text, span } = this.peek();
    // A stray character is the likelier fault, where it touches the token that does not fit.
    const after = this.peek(1);
    if (kind === 'stray') return strayFault(this.peek());
    if (after.kind === 'stray' && after.span.start === span.end) return strayFault(after);
    return new Fault(MESSAGES.expected(wanted, kind === 'end' ? 'the end of the file' : `"${text}"`), span);
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: { readonly span: Span }): Span {
    return { ...first.span, end: this.peek(-1).span.end };
  }

  separated<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** Items between commas, up to and with `closer`. A comma may follow the last. */
  listUntil<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.at(closer)) {
      items.push(item());
      if (!this.accept(',')) break;
    }
    this.expect(closer);
    return items;
  }

  /** Counts one more level of the tree, until the enclosing `nested` ends. */
  deepen(): void {
    if (++this.depth > MAX_DEPTH) throw new Fault(MESSAGES.limit('this nesting', MAX_DEPTH), this.peek().span);
  }

  nested<Result>(parse: () => Result): Result {
    const { depth } = this;
    this.deepen();
    const result = parse();
    this.depth = depth;
    return result;
  }
}
