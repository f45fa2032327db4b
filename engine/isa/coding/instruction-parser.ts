/** From one line of assembly text to an instruction, by matching it with every `syntax`. */
import type { Piece, Text } from '../ir/code.ts';
import type { Form, Specification } from '../ir/specification.ts';
import { parseExpression, type Parsed, type SymbolReader } from './assembly-expressions.ts';
import { operandsFor, type Equation } from './inversion.ts';
import type { Operation } from './operation.ts';

const isWordCharacter = (character: string | undefined): boolean => character !== undefined && /\w/.test(character);
const DIGITS = { 2: /[01]+/y, 10: /-?\d+/y, 16: /(?:0x)?([\da-f]+)/iy };
const PREFIXES = { 2: '0b', 10: '', 16: '0x' };
/** What stands before a number: a prefix such as `$`, a `0x` that was left to the number, or neither. */
type Before = 'prefix' | 'radix' | 'nothing';

const parsers = new WeakMap<Specification, InstructionParser>();

/** One attempt to read a line as a form. Blanks and case do not matter, except that blanks divide words. */
class Match {
  readonly #form: Form;
  readonly #line: string;
  readonly #address: bigint;
  readonly #symbol: SymbolReader;
  /** The text fits, but no operands give these numbers. */
  outOfRange = false;

  constructor(form: Form, line: string, address: bigint, symbol: SymbolReader) {
    this.#form = form;
    this.#line = line;
    this.#address = address;
    this.#symbol = symbol;
  }

  #skip(from: number): number {
    let at = from;
    while (this.#line[at] === ' ' || this.#line[at] === '\t') at++;
    return at;
  }

  #literal(text: string, from: number): number | undefined {
    const line = this.#line;
    let at = from;
    let afterBlank = false;
    for (const character of text) {
      const insideWord = isWordCharacter(line[at - 1]);
      if (/\s/.test(character)) {
        if (insideWord && isWordCharacter(line[at])) return undefined;
        afterBlank = true;
        continue;
      }
      if (afterBlank || !insideWord || !isWordCharacter(character)) at = this.#skip(at);
      if (line[at++]?.toLowerCase() !== character.toLowerCase()) return undefined;
      afterBlank = false;
    }
    return afterBlank ? this.#skip(at) : at;
  }

  /** Digits glued to a prefix, as in `$5`, or in a radix that is not shown, are read plainly. The rest are expressions. */
  #number(radix: 2 | 10 | 16, at: number, before: Before): Parsed | undefined {
    if (before === 'radix' || (before === 'nothing' && radix === 10))
      return parseExpression(this.#line, at, this.#symbol);
    DIGITS[radix].lastIndex = before === 'prefix' ? at : this.#skip(at);
    const [whole, digits = whole] = DIGITS[radix].exec(this.#line) ?? [];
    return digits ? { value: BigInt(PREFIXES[radix] + digits), addresses: 0, end: DIGITS[radix].lastIndex } : undefined;
  }

  #value(piece: Piece & { kind: 'number' | 'label' }, at: number, before: Before): [Parsed, Equation[]] | undefined {
    const { term } = piece;
    const parsed = piece.kind === 'label' ? this.#number(10, at, 'nothing') : this.#number(piece.radix, at, before);
    if (!parsed || (piece.kind === 'label' && parsed.addresses !== 1)) return undefined;
    const bits = BigInt.asUintN(term.width, parsed.value);
    const signed = BigInt.asIntN(term.width, bits) === parsed.value;
    const unsigned = bits === parsed.value || bits === BigInt.asUintN(64, parsed.value);
    const eitherWay = piece.kind === 'label' || term.width >= 32;
    if (!(eitherWay ? signed || unsigned : piece.signed ? signed : unsigned)) {
      this.outOfRange ||= before !== 'prefix';
      return undefined;
    }
    const here: Equation[] =
      piece.kind === 'label' && piece.here ? [[piece.here, BigInt.asUintN(piece.here.width, this.#address)]] : [];
    return [parsed, [[term, bits], ...here]];
  }

  read(pieces: Text, at: number, equations: readonly Equation[], before: Before = 'nothing'): bigint[] | undefined {
    const [piece, ...rest] = pieces;
    if (!piece) {
      if (this.#skip(at) < this.#line.length) return undefined;
      const values = operandsFor(this.#form, equations);
      this.outOfRange ||= !values;
      return values;
    }
    if (piece.kind === 'choice') {
      return (
        this.read([...piece.then, ...rest], at, [...equations, [piece.condition, 1n]], before) ??
        this.read([...piece.otherwise, ...rest], at, [...equations, [piece.condition, 0n]], before)
      );
    }
    if (piece.kind === 'literal') {
      const prefixesNumber = rest[0]?.kind === 'number' && rest[0].radix === 16 && /(^|\W)0x$/i.test(piece.text);
      const text = prefixesNumber ? piece.text.slice(0, -2) : piece.text;
      const end = this.#literal(text, at);
      const last = prefixesNumber ? 'radix' : /[\w$%]$/.test(text) ? 'prefix' : 'nothing';
      return end === undefined ? undefined : this.read(rest, end, equations, piece.text ? last : before);
    }
    const [parsed, own] = this.#value(piece, at, before) ?? [];
    if (parsed) return this.read(rest, parsed.end, [...equations, ...own!]);
    // An offset of zero may be left out, as in `($sp)`.
    const isOffset = piece.kind === 'number' && rest[0]?.kind === 'literal' && rest[0].text.startsWith('(');
    return isOffset ? this.read(rest, at, [...equations, [piece.term, 0n]]) : undefined;
  }
}

export class InstructionParser {
  readonly #aliases: Map<string, string>;
  /** By mnemonic; under '' are the forms whose first word is not fixed. */
  readonly #forms: Map<string, Form[]>;

  static of(specification: Specification): InstructionParser {
    if (!parsers.has(specification)) parsers.set(specification, new InstructionParser(specification));
    return parsers.get(specification)!;
  }

  private constructor({ instructions, board }: Specification) {
    this.#aliases = new Map(Object.entries(board.aliases));
    const forms = instructions.flatMap((each) => each.forms).sort((a, b) => Number(b.hasLabel) - Number(a.hasLabel));
    this.#forms = Map.groupBy(forms, ({ syntax }) => {
      const firstOpen = syntax.findIndex(({ kind }) => kind !== 'literal');
      const start = syntax
        .slice(0, firstOpen < 0 ? undefined : firstOpen)
        .map((piece) => (piece.kind === 'literal' ? piece.text : ''));
      return /^\s*(\S+)\s/.exec(start.join('') + (firstOpen < 0 ? ' ' : ''))?.[1].toLowerCase() ?? '';
    });
  }

  /** The first form that fits and has at least `leastSize` bytes, or why there is none. */
  parse(
    written: string,
    address: bigint,
    symbol: SymbolReader,
    leastSize = 0,
  ): Operation | 'unknown' | 'operands' | 'range' {
    const mnemonic = /^\S*/.exec(written)![0];
    const line =
      mnemonic + written.slice(mnemonic.length).replace(/'.'|[$%]?[\w.]+/g, (word) => this.#aliases.get(word) ?? word);
    const named = this.#forms.get(mnemonic.toLowerCase());
    let failure: 'unknown' | 'operands' | 'range' = named ? 'operands' : 'unknown';
    for (const form of [...(named ?? []), ...(this.#forms.get('') ?? [])]) {
      if (form.image && form.image.width < 8 * leastSize) continue;
      const match = new Match(form, line, address, symbol);
      const values = match.read(form.syntax, 0, []);
      if (values) return { form, values };
      if (match.outOfRange) failure = 'range';
    }
    return failure;
  }
}
