/** Turns source text into tokens (IEEE 1076-2008, clause 15). */
import type { Message } from '../../core/diagnostic.ts';
import type { Standard } from '../model/index.ts';
import { describeCharacter, foreignLetterMessage, pastedCharacter, strayCharacterMessage } from './characters.ts';
import { bitStringValue, numberValue } from './literals.ts';
import { syntaxMessages as say } from './messages.ts';
import { allows, reservedWords } from './revisions.ts';

export interface Token {
  /** A reserved word, a delimiter, `identifier`, `number`, `character`, `string`, `bit-string` or `end-of-file`. */
  readonly kind: string;
  /** A name in its normal form, or the content of a string. */
  readonly text: string;
  readonly value: bigint | number;
  readonly start: number;
  readonly end: number;
}

export interface SyntaxFault {
  readonly message: Message;
  readonly start: number;
  readonly end: number;
}

export interface LexedText {
  readonly tokens: Token[];
  readonly faults: SyntaxFault[];
  /** The characters beyond ASCII in string and character literals. */
  readonly literalCharacters: Set<string>;
}

interface Word {
  readonly kind: string;
  readonly name: string;
}

export const MAX_ERRORS = 100;
export const MAX_TOKENS = 3_000_000;

const LONG_DELIMITERS = [
  '?/=',
  '?<=',
  '?>=',
  '=>',
  '**',
  ':=',
  '/=',
  '>=',
  '<=',
  '<>',
  '??',
  '?=',
  '?<',
  '?>',
  '<<',
  '>>',
];
const SHORT_DELIMITERS = '&()*+,-./:;<=>|[]?@^{}';
const FOREIGN_OPERATORS = new Map([
  ['==', '='],
  ['!=', '/='],
  ['&&', 'and'],
  ['||', 'or'],
]);
const DELIMITERS_BY_FIRST_CODE: string[][] = [];
for (const delimiter of [...LONG_DELIMITERS, ...FOREIGN_OPERATORS.keys(), ...SHORT_DELIMITERS]) {
  (DELIMITERS_BY_FIRST_CODE[delimiter.charCodeAt(0)] ??= []).push(delimiter);
}

const BEFORE_TICK = new Set(['identifier', ')', ']', 'all', '>>', 'string', 'character']);
const LINE_END = /[\n\r]|$/g;
const NUMBER = /[\d_]+(?:#[\w.]*#?|:[\da-f_.]+:|\.[\d_]+)?(?:e[+-]?[\d_]+)?/iy;
const SIZED_BIT_STRING = /([us]?[box]|d)"/iy;
const BASE_SPECIFIER = /^([us]?[box]|d)$/;
const EXTENDED_IDENTIFIER = /\\(?:[^\\\n\r]|\\\\)+\\/y;

const wordTables = new Map<Standard | undefined, ReadonlyMap<string, string>>();

const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isAsciiLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const isOtherLetter = (code: number): boolean => code >= 0xc0 && /\p{L}/u.test(String.fromCharCode(code));
const isControl = (code: number): boolean => code < 32 || (code >= 127 && code < 160);

export function tokenise(text: string, standard: Standard | undefined): LexedText {
  return new Lexer(text, standard).run();
}

class Lexer {
  private readonly text: string;
  private readonly standard: Standard | undefined;
  private readonly reserved: ReadonlyMap<string, string>;
  private readonly tokens: Token[] = [];
  private readonly faults: SyntaxFault[] = [];
  private readonly literalCharacters = new Set<string>();
  private readonly words = new Map<string, Word>();
  private position = 0;

  constructor(text: string, standard: Standard | undefined) {
    this.text = text;
    this.standard = standard;
    this.reserved = wordTables.get(standard) ?? reservedWords(standard);
    wordTables.set(standard, this.reserved);
  }

  run(): LexedText {
    const { text } = this;
    if (text.startsWith('\ufeff')) this.position = 1;
    while (this.position < text.length && this.faults.length <= MAX_ERRORS && this.tokens.length <= MAX_TOKENS)
      this.step();
    if (this.tokens.length > MAX_TOKENS) {
      this.tokens.length = 0;
      this.fault(say.tooManyTokens(MAX_TOKENS), this.position - 1);
    }
    const end = this.tokens.at(-1)?.end ?? 0;
    this.tokens.push({ kind: 'end-of-file', text: '', value: 0, start: end, end });
    return { tokens: this.tokens, faults: this.faults, literalCharacters: this.literalCharacters };
  }

  private step(): void {
    const { text } = this;
    const code = text.charCodeAt(this.position);
    if (isSpace(code)) {
      let end = this.position + 1;
      while (end < text.length && isSpace(text.charCodeAt(end))) end++;
      this.position = end;
    } else if (isAsciiLetter(code) || code === 95 || isOtherLetter(code)) this.word();
    else if (isDigit(code)) this.number();
    else this.punctuation(text[this.position]);
  }

  private emit(kind: string, end: number, text = kind, value: bigint | number = 0): void {
    this.tokens.push({ kind, text, value, start: this.position, end });
    this.position = end;
  }

  private fault(message: Message, start: number, end = start + 1): void {
    this.faults.push({ message, start, end });
  }

  private needs(since: Standard, feature: string, end: number): void {
    if (!allows(this.standard, since)) this.fault(say.needsRevision(feature, since), this.position, end);
  }

  private matchHere(pattern: RegExp, position = this.position): RegExpExecArray | null {
    pattern.lastIndex = position;
    return pattern.exec(this.text);
  }

  private lineEnd(): number {
    return this.matchHere(LINE_END)?.index ?? this.text.length;
  }

  private punctuation(character: string): void {
    const next = this.text[this.position + 1];
    if (character === '-' && next === '-') this.position = this.lineEnd();
    else if (character === '/' && next === '/') this.foreignComment();
    else if (character === '/' && next === '*') this.blockComment();
    else if (character === "'") this.tickOrCharacter();
    else if (character === '"' || (character === '%' && this.standard !== '08')) this.string();
    else if (character === '\\') this.extendedIdentifier();
    else if (character === '`' && allows(this.standard, '08')) this.directive();
    else this.delimiter(character);
  }

  /** Other tools' directives are passed over, but not those that would change what the text says. */
  private directive(): void {
    const refused = this.matchHere(/`(if|protect)\b/iy)?.[0];
    if (refused) this.fault(say.directiveUnsupported(refused), this.position, this.position + refused.length);
    this.position = refused?.toLowerCase() === '`protect' ? this.text.length : this.lineEnd();
  }

  private foreignComment(): void {
    this.fault(say.foreignOperator('//', '--'), this.position, this.position + 2);
    this.position = this.lineEnd();
  }

  private blockComment(): void {
    this.needs('08', 'a /* */ comment', this.position + 2);
    const close = this.text.indexOf('*/', this.position + 2);
    if (close < 0) this.fault(say.unclosedComment(), this.position, this.position + 2);
    this.position = close < 0 ? this.text.length : close + 2;
  }

  private delimiter(character: string): void {
    const { text, position } = this;
    for (const delimiter of DELIMITERS_BY_FIRST_CODE[character.charCodeAt(0)] ?? []) {
      if (delimiter.length === 1) return this.emit(delimiter, position + 1);
      if (!text.startsWith(delimiter, position)) continue;
      const meant = FOREIGN_OPERATORS.get(delimiter);
      if (meant) this.fault(say.foreignOperator(delimiter, meant), position, position + 2);
      return this.emit(meant ?? delimiter, position + delimiter.length);
    }
    if (character === '!' && this.standard !== '08') this.emit('|', position + 1);
    else this.strayCharacter();
  }

  /** Reports the character, then reads on as if the text held what was meant. */
  private strayCharacter(): void {
    const { text, position } = this;
    const character = String.fromCodePoint(text.codePointAt(position) ?? 0);
    const endsDosFile = character === '\x1a' && text.slice(position + 1).trim() === '';
    const isLegalSpace = character === '\u00a0' && this.standard !== undefined && this.standard !== '87';
    if (!endsDosFile && !isLegalSpace) {
      this.fault(strayCharacterMessage(character), position, position + character.length);
    }
    const meant = pastedCharacter(character)?.meant.trim();
    const quoted = meant === '"' && this.matchHere(/.[^\n\r"“”»″]*["“”»″]/y);
    if (quoted) this.emit('string', position + quoted[0].length, '');
    else if (meant === "'" && /['‘’′´]/.test(text[position + 2] ?? '')) this.emit('character', position + 3, "' '");
    else if (meant === '-' && this.mayBeginComment()) this.position = this.lineEnd();
    else if (meant && meant !== '"') this.emit(meant, position + 1);
    else this.position += character.length;
  }

  private mayBeginComment(): boolean {
    const previous = this.tokens.at(-1);
    if (!previous || [';', 'is', 'begin', 'then', 'else', 'loop'].includes(previous.kind)) return true;
    return /[\n\r]/.test(this.text.slice(previous.end, this.position));
  }

  private word(): void {
    const { text, position } = this;
    let end = position;
    let isPlain = true;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (isAsciiLetter(code) || isDigit(code)) continue;
      if (code === 95) {
        const next = text.charCodeAt(end + 1);
        if (end === position || !(isAsciiLetter(next) || isDigit(next))) isPlain = false;
      } else if (isOtherLetter(code)) isPlain = false;
      else break;
    }
    const written = text.slice(position, end);
    const { kind, name } = this.words.get(written) ?? this.learnWord(written);
    const quote = text[end];
    if ((quote === '"' || quote === '%') && BASE_SPECIFIER.test(name)) return this.bitString(end, name);
    if (!isPlain) this.checkUnusualName(written);
    this.emit(kind, end, name);
  }

  /** Equal names become one string, which makes every later comparison of them quick. */
  private learnWord(written: string): Word {
    const name = written.toLowerCase();
    const reserved = this.reserved.get(name);
    const word = this.words.get(name) ?? { kind: reserved ?? 'identifier', name: reserved ?? name };
    this.words.set(name, word).set(written, word);
    return word;
  }

  private checkUnusualName(written: string): void {
    const foreign = [...written].filter((letter) => letter > '\u00ff');
    const underscore = written.search(/^_|__|_$/);
    if (foreign.length > 0) this.fault(foreignLetterMessage(foreign), this.position + written.indexOf(foreign[0]));
    else if (underscore >= 0) this.fault(say.misplacedUnderscore(), this.position + underscore);
  }

  private extendedIdentifier(): void {
    const written = this.matchHere(EXTENDED_IDENTIFIER)?.[0];
    const end = this.position + (written?.length ?? 1);
    if (written) this.checkGraphic(this.position, end);
    else this.fault(say.badExtendedIdentifier(), this.position);
    this.needs('93', 'an extended identifier', end);
    this.emit('identifier', end, written ?? '');
  }

  private number(): void {
    const { text } = this;
    let end = this.position;
    let value = 0;
    for (; end < text.length && isDigit(text.charCodeAt(end)); end++) value = 10 * value + text.charCodeAt(end) - 48;
    if (Number.isSafeInteger(value) && ' ,;)'.includes(text[end])) this.emit('number', end, '', BigInt(value));
    else this.unusualNumber();
  }

  private unusualNumber(): void {
    const written = this.matchHere(NUMBER)?.[0] ?? '';
    const end = this.position + written.length;
    const isPlain = /^\d{1,18}$/.test(written);
    if (isAsciiLetter(this.text.charCodeAt(end))) {
      const specifier = isPlain && this.matchHere(SIZED_BIT_STRING, end)?.[1].toLowerCase();
      if (specifier) return this.bitString(end + specifier.length, specifier, Number(written));
      // Vendors' tools take `10ns`, so much real code has it.
      if (this.standard !== undefined) this.fault(say.missingSeparator(), this.position, end + 1);
    }
    const value = isPlain ? BigInt(written) : numberValue(written);
    if (typeof value === 'object') this.fault(value, this.position, end);
    this.emit('number', end, '', typeof value === 'object' ? 0n : value);
  }

  private tickOrCharacter(): void {
    const { text, position } = this;
    const previous = this.tokens.at(-1);
    const followsName = previous !== undefined && BEFORE_TICK.has(previous.kind);
    // `force '1'` has a name before the quote when `force` is not reserved.
    const isTick = followsName && (previous.end === position || text[position + 1] === '(');
    if (isTick || text[position + 2] !== "'") return this.emit("'", position + 1);
    this.checkGraphic(position + 1, position + 2);
    this.emit('character', position + 3, text.slice(position, position + 3));
  }

  private checkGraphic(start: number, end: number): void {
    for (let index = start; index < end; index++) {
      const code = this.text.charCodeAt(index);
      if (code >= 160) this.literalCharacters.add(this.text[index]);
      else if (isControl(code) && (code !== 9 || this.standard !== undefined)) {
        return this.fault(say.controlInLiteral(describeCharacter(this.text[index])), index);
      }
    }
  }

  /** Reads from an opening quote to its closing one. */
  private quoted(open: number): { content: string; end: number } {
    const { text } = this;
    const quote = text[open];
    let index = open + 1;
    for (; index < text.length && text[index] !== '\n' && text[index] !== '\r'; index++) {
      if (text[index] !== quote) continue;
      if (text[index + 1] === quote) index++;
      else {
        this.checkGraphic(open + 1, index);
        const content = text.slice(open + 1, index);
        if (quote === '%' && content.includes('"')) this.fault(strayCharacterMessage('"'), text.indexOf('"', open));
        return { content: content.replaceAll(quote + quote, quote), end: index + 1 };
      }
    }
    const curly = text.slice(open, index).search(/[“”»]/);
    if (curly >= 0) this.fault(strayCharacterMessage(text[open + curly]), open + curly);
    else this.fault(quote === '%' ? say.foreignOperator('%', 'mod') : say.unclosedString(), open);
    return { content: '', end: curly >= 0 ? open + curly + 1 : index };
  }

  private string(): void {
    const { content, end } = this.quoted(this.position);
    this.emit('string', end, content);
  }

  private bitString(open: number, specifier: string, length?: number): void {
    const { content, end } = this.quoted(open);
    if (length !== undefined || !'box'.includes(specifier)) this.needs('08', 'this form of bit string', end);
    const bits = bitStringValue({ length, specifier, digits: content }, allows(this.standard, '08'));
    if (typeof bits !== 'string') this.fault(bits, this.position, end);
    this.emit('bit-string', end, typeof bits === 'string' ? bits : '');
  }
}
