/** The parser's place among the tokens, with the reporting of errors and the recovery from them. */
import type { Message } from '../../core/diagnostic.ts';
import { locate, type SourceText, type Span } from '../../core/source.ts';
import type { Standard } from '../model/index.ts';
import { MAX_ERRORS, type SyntaxFault, type Token } from './lexer.ts';
import { syntaxMessages as say } from './messages.ts';
import { allows } from './revisions.ts';
import type { Declaration, Name, Statement } from './tree.ts';

export const MAX_NESTING = 200;
/** After an error, this many tokens must parse cleanly before the next one is reported. */
const QUIET_TOKENS = 4;

/** Unwinds to the nearest `recover`. Its error has been reported. */
const SYNTAX_ERROR = Symbol('syntax error');

/** The rules that lead back into the grammar, for the files that those rules themselves import. */
export interface Grammar {
  parseDeclarations(cursor: Cursor): Declaration[];
  parseStatements(cursor: Cursor): Statement[];
}

export class Cursor {
  readonly grammar: Grammar;
  readonly source: SourceText;
  readonly standard: Standard | undefined;
  readonly faults: SyntaxFault[] = [];
  /** Counts the silenced errors too. */
  errorCount = 0;
  /** The offset from which the text was not read. */
  stoppedAt = Infinity;
  /** The height of the expression parsed last. */
  chainLength = 0;
  token: Token;
  private readonly tokens: readonly Token[];
  private readonly lexicalFaults: readonly SyntaxFault[];
  private index = 0;
  private quietUntil = 0;
  private depth = 0;

  constructor(
    grammar: Grammar,
    source: SourceText,
    standard: Standard | undefined,
    tokens: Token[],
    lexicalFaults: SyntaxFault[],
  ) {
    this.grammar = grammar;
    this.source = source;
    this.standard = standard;
    this.tokens = tokens;
    this.token = tokens[0];
    this.lexicalFaults = lexicalFaults;
  }

  get previous(): Token {
    return this.tokens[Math.max(this.index - 1, 0)];
  }

  peek(distance = 1): Token {
    return this.tokens[Math.min(this.index + distance, this.tokens.length - 1)];
  }

  next(): Token {
    const { token } = this;
    if (this.index < this.tokens.length - 1) this.token = this.tokens[++this.index];
    return token;
  }

  at(kind: string): boolean {
    return this.token.kind === kind;
  }

  /** For the words that only later revisions reserve, and so may come as identifiers. */
  atWord(word: string): boolean {
    return this.token.kind === word || (this.token.kind === 'identifier' && this.token.text === word);
  }

  accept(kind: string): boolean {
    if (this.token.kind !== kind) return false;
    this.next();
    return true;
  }

  acceptWord(word: string): boolean {
    return this.atWord(word) && this.accept(this.token.kind);
  }

  acceptOneOf<Kind extends string>(kinds: readonly Kind[]): Kind | undefined {
    return kinds.includes(this.token.kind as Kind) ? (this.next().kind as Kind) : undefined;
  }

  expect(kind: string): void {
    if (!this.accept(kind)) this.unexpected(`'${kind}'`);
  }

  /** Like `expect`, but reads on as if the word were there when it is only missing from the end of a line. */
  expectAtLineEnd(kind: string): void {
    if (this.accept(kind)) return;
    if (!this.atLineStart()) this.unexpected(`'${kind}'`);
    const message = kind === ';' ? say.missingSemicolon() : say.expected(`'${kind}'`, 'the end of the line');
    this.report(message, this.spanOf(this.previous));
  }

  semicolon(): void {
    this.expectAtLineEnd(';');
  }

  atLineStart(): boolean {
    return this.at('end-of-file') || /[\n\r]/.test(this.source.text.slice(this.previous.end, this.token.start));
  }

  identifier(): Name {
    if (this.at('identifier')) return this.nameFrom(this.next());
    const { kind, text } = this.token;
    const isUsedAsName = [':', ',', 'is', 'of'].includes(this.peek().kind);
    if (kind !== text || !/^[a-z]/.test(kind) || !isUsedAsName) this.unexpected('a name');
    this.report(say.reservedWord(kind));
    return this.nameFrom(this.next());
  }

  nameFrom(token: Token, name = token.text): Name {
    return { kind: 'name', span: this.spanOf(token), name };
  }

  list<Item>(separator: string, parseItem: (cursor: Cursor) => Item): Item[] {
    const items = [parseItem(this)];
    while (this.accept(separator)) items.push(parseItem(this));
    return items;
  }

  identifiers(): Name[] {
    return this.list(',', () => this.identifier());
  }

  spanOf({ start, end }: Token): Span {
    return { source: this.source, start, end };
  }

  /** From an offset to the end of the last token read. */
  spanFrom(start: number): Span {
    return { source: this.source, start, end: Math.max(start, this.previous.end) };
  }

  needs(since: Standard, feature: string, span?: Span): void {
    if (!allows(this.standard, since)) this.report(say.needsRevision(feature, since), span);
  }

  report(message: Message, { start, end }: Span = this.spanOf(this.token)): void {
    this.errorCount++;
    const recent = this.tokens[Math.max(this.index - 2, 0)].start;
    const followsLexicalFault = this.lexicalFaults.some((fault) => fault.end > recent && fault.start <= this.token.end);
    if (this.index >= this.quietUntil && !followsLexicalFault) this.faults.push({ message, start, end });
    this.quietUntil = this.index + QUIET_TOKENS;
    if (this.faults.length > MAX_ERRORS) this.skipToEnd();
  }

  fail(message: Message, span?: Span): never {
    this.report(message, span);
    throw SYNTAX_ERROR;
  }

  /** Reports an error after which the rest of the file cannot be read with any sense. */
  giveUp(message: Message): never {
    this.report(message);
    this.stoppedAt = Math.min(this.stoppedAt, this.token.start);
    this.skipToEnd();
    throw SYNTAX_ERROR;
  }

  private skipToEnd(): void {
    this.index = this.tokens.length - 1;
    this.token = this.tokens[this.index];
    this.quietUntil = Infinity;
  }

  unexpected(wanted: string, hint?: string): never {
    this.fail(say.expected(wanted, this.describeToken(), hint));
  }

  private describeToken(): string {
    const { kind, start, end } = this.token;
    if (kind === 'end-of-file') return 'the end of the file';
    if (kind === 'string' || kind === 'bit-string') return 'a string';
    if (kind === "'") return 'a single quote';
    if (kind === 'character') return 'a character literal';
    return `'${this.source.text.slice(start, Math.min(end, start + 60))}'`;
  }

  /** Runs a parser. After an error, skips to the first token where `canResume` holds and gives undefined. */
  recover<Result>(parse: (cursor: Cursor) => Result, canResume: (cursor: Cursor) => boolean): Result | undefined {
    const { depth } = this;
    try {
      return parse(this);
    } catch (thrown) {
      if (thrown !== SYNTAX_ERROR) throw thrown;
      this.depth = depth;
      while (!this.at('end-of-file') && !canResume(this)) this.next();
      // At the start of a line after a semicolon, the parser is nearly sure to have found its place again.
      const isSure = this.previous.kind === ';' && this.atLineStart() && !this.at('end-of-file');
      this.quietUntil = this.index + (isSure ? QUIET_TOKENS / 2 : QUIET_TOKENS);
      return undefined;
    }
  }

  /** Parses items until `isOver`. After an error it goes on past a `;`, or at a line that begins with a starter. */
  items<Item>(
    parseItem: (cursor: Cursor) => Item | undefined,
    isOver: (cursor: Cursor) => boolean,
    starters: ReadonlySet<string>,
  ): Item[] {
    const items: Item[] = [];
    let first = 0;
    const canResume = (): boolean =>
      this.index > first && (this.previous.kind === ';' || (starters.has(this.token.kind) && this.atLineStart()));
    this.enter();
    while (!this.at('end-of-file') && !isOver(this)) {
      first = this.index;
      const item = this.recover(parseItem, canResume);
      if (item !== undefined) items.push(item);
    }
    this.leave();
    return items;
  }

  enter(): void {
    if (++this.depth > MAX_NESTING) this.giveUp(say.nestedTooDeeply(MAX_NESTING));
  }

  leave(): void {
    this.depth--;
  }

  /** Reads `end WORD`. When that `end` belongs to an outer construct, it is left for it and the result is false. */
  endOf(word: string, opening: Token): boolean {
    if (this.at('end') && this.peek().kind === word) {
      this.next();
      this.next();
      return true;
    }
    const opened = locate(this.spanOf(opening));
    this.report(say.missingEnd(word, opened.line, this.source.text.slice(opening.start, this.token.start)));
    const isMeantForThis =
      this.at('end') && locate(this.spanOf(this.token)).column === opened.lineText.search(/\S/) + 1;
    if (isMeantForThis) while (!this.at('end-of-file') && this.next().kind !== ';');
    return false;
  }

  /** Reads the name that may be repeated after `end`. */
  closingName(opening: Name | undefined): void {
    if (!this.at('identifier') && !this.at('string')) return;
    if (this.atLineStart() && this.peek().kind !== ';') return;
    const name = this.at('string') ? `"${this.token.text.toLowerCase()}"` : this.token.text;
    if (!opening) this.report(say.endLabelWithoutLabel(name));
    else if (name !== opening.name) this.report(say.endNameMismatch(name, opening.name));
    this.next();
  }

  /** Reads `end [WORDS] [name] ;`, where VHDL-87 has no such words. */
  endOfUnit(name: Name, ...words: string[]): void {
    this.expect('end');
    if (this.at(words[0])) {
      this.needs('93', `'end ${words[0]}'`);
      for (const word of words) this.expect(word);
    }
    this.closingName(name);
    this.semicolon();
  }
}
