/** Reads a Value Change Dump of any size, with the nine logic values and strings that VHDL tools write. */
import { createPieceDecoder } from '../core/decode.ts';
import type { Diagnostic } from '../core/diagnostic.ts';
import type { Location } from '../core/source.ts';
import { parseTime } from '../core/time.ts';
import { damaged, DumpError, DumpImport, type DumpFile } from './vcd-import.ts';
import type { TraceWriter } from './writer.ts';

const PIECE_BYTES = 1 << 20;
const MAX_WORD = 1 << 25;
const SPACE = 32;
const LINE_FEED = 10;
const RETURN = 13;
const C_ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
/** Sections that only group ordinary value changes. */
const GROUPING = new Set(['$dumpvars', '$dumpall', '$dumpon', '$dumpoff', '$end']);

const quoted = (word: string): string => `"${word.slice(0, 40)}"`;
const cutShort = (what: string): DumpError => new DumpError('dump-cut-short', `the file ends ${what}`);

/** The blank-separated words of a file. */
class Words {
  private readonly file: DumpFile;
  private readonly decode: (piece: Uint8Array) => string;
  private offset = 0;
  private text = '';
  private position = 0;
  private start = 0;
  private line = 1;
  cancelled = false;

  constructor(file: DumpFile) {
    this.file = file;
    this.decode = createPieceDecoder(file.read(0, Math.min(file.size, 1 << 16)));
  }

  /** Whether the last word touches the end of the file, and so may have lost its own end. */
  get atEnd(): boolean {
    return this.position === this.text.length;
  }

  /** Adds a piece to what is left from `start`, keeping a little before that for diagnostics. */
  private refill(): boolean {
    if (this.offset >= this.file.size || this.cancelled) return false;
    this.cancelled = this.file.progress?.(this.offset / this.file.size) === false;
    if (this.cancelled) return false;
    if (this.position - this.start > MAX_WORD) throw new DumpError('dump-limit', 'a word is longer than 32 MB');
    const dropped = Math.max(0, this.start - 200);
    const length = Math.min(PIECE_BYTES, this.file.size - this.offset);
    this.text = this.text.slice(dropped) + this.decode(this.file.read(this.offset, length));
    this.offset += length;
    this.start -= dropped;
    this.position -= dropped;
    return true;
  }

  /** Empty at the end of the file. */
  next(): string {
    do {
      const { text } = this;
      let at = this.position;
      for (let code; at < text.length && (code = text.charCodeAt(at)) <= SPACE; at++) {
        if (code === RETURN || (code === LINE_FEED && text.charCodeAt(at - 1) !== RETURN)) this.line++;
      }
      this.start = this.position = at;
    } while (this.atEnd && this.refill());
    do {
      const { text } = this;
      let at = this.position;
      while (at < text.length && text.charCodeAt(at) > SPACE) at++;
      this.position = at;
    } while (this.atEnd && this.refill());
    return this.cancelled ? '' : this.text.slice(this.start, this.position);
  }

  /** The words up to the `$end` of a section. */
  section(keyword: string): string[] {
    const words = [];
    for (let word = this.next(); word !== '$end'; word = this.next()) {
      if (word === '') throw cutShort(`inside ${quoted(keyword)}`);
      if (words.length < 100) words.push(word);
    }
    return words;
  }

  location(): Location {
    const before = /[^\r\n]*$/.exec(this.text.slice(Math.max(0, this.start - 200), this.start))?.[0] ?? '';
    const rest = /^[^\r\n]*/.exec(this.text.slice(this.start, this.start + 200))?.[0] ?? '';
    const column = before.length + 1;
    const endColumn = column + Math.min(this.position - this.start, rest.length);
    return { file: this.file.path, line: this.line, column, endLine: this.line, endColumn, lineText: before + rest };
  }
}

function unescapeText(text: string): string {
  return text.replace(/\\(?:([0-7]{3})|x([\da-f]{2})|(.))/gi, (_, octal?: string, hex?: string, other?: string) => {
    if (other !== undefined) return C_ESCAPES[other] ?? other;
    return String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(hex ?? '', 16));
  });
}

function parseReal(text: string): number {
  if (/^[+-]?inf/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  const value = Number(text);
  if (text === '' || (Number.isNaN(value) && !/nan/i.test(text))) throw damaged(`${quoted(text)} is not a real number`);
  return value;
}

class VcdReader {
  private readonly words: Words;
  private readonly dump: DumpImport;
  private readonly channels = new Map<string, number>();

  constructor(words: Words, dump: DumpImport) {
    this.words = words;
    this.dump = dump;
  }

  readDeclarations(): void {
    const { words, dump } = this;
    let timed = false;
    let keyword = words.next();
    if (!keyword.startsWith('$')) {
      throw new DumpError('not-a-dump', 'this is not a VCD file, which begins with a keyword such as $date or $scope');
    }
    for (; keyword !== '$enddefinitions'; keyword = words.next()) {
      if (keyword === '') throw cutShort('before $enddefinitions');
      if (!keyword.startsWith('$')) throw damaged(`expected a keyword such as $var, but found ${quoted(keyword)}`);
      const fields = words.section(keyword);
      if (keyword === '$version') dump.tool = fields.join(' ');
      else if (keyword === '$scope') dump.openScope(fields[0] ?? '', fields.slice(1).join(' ') || 'unnamed');
      else if (keyword === '$upscope') dump.closeScope();
      else if (keyword === '$var') this.declareVariable(fields);
      else if (keyword === '$timescale') this.setTimescale(fields.join(' '));
      timed ||= keyword === '$timescale';
    }
    if (!timed) {
      this.setTimescale('1 ns');
      dump.warn('dump-no-timescale', 'there is no $timescale, so times are taken as nanoseconds');
    }
    dump.endDeclarations();
  }

  private setTimescale(text: string): void {
    const step = parseTime(text);
    if (!step) throw damaged(`${quoted(text)} is not a timescale of 1 fs or more, such as "1 ns"`);
    this.dump.timeStep = step;
  }

  private declareVariable([keyword, width, code, ...name]: readonly string[]): void {
    if (name.length === 0 || !/^\d+$/.test(width)) throw damaged('a $var needs a type, a width, a code and a name');
    const variable = { keyword, width: Number(width), name: name.join(' ') };
    this.channels.set(code, this.dump.addVariable(variable, this.channels.get(code)));
  }

  readChanges(): void {
    for (let word = this.words.next(); word !== ''; word = this.words.next()) {
      try {
        this.readChange(word);
      } catch (error) {
        throw error instanceof DumpError && this.words.atEnd ? cutShort('in the middle of a change') : error;
      }
    }
  }

  private readChange(word: string): void {
    const { words, dump } = this;
    const rest = word.slice(1);
    switch (word[0]) {
      case '#':
        if (!/^\d{1,30}$/.test(rest)) throw damaged(`${quoted(word)} is not a time`);
        return dump.advance(rest.length < 16 ? Number(rest) : BigInt(rest));
      case 'b':
      case 'B':
        return dump.setBits(this.channel(words.next()), rest);
      case 'r':
      case 'R':
        return dump.set(this.channelOfKind('real'), parseReal(rest));
      case 's':
      case 'S':
        return dump.set(this.channelOfKind('text'), unescapeText(rest));
      case '$':
        if (!GROUPING.has(word)) words.section(word);
        return;
      default:
        if (!'01xzXZuUwWlLhH-'.includes(word[0])) throw damaged(`${quoted(word)} is neither a time nor a value`);
        return dump.setBits(this.channel(rest || words.next()), word[0]);
    }
  }

  private channel(code: string): number {
    const channel = this.channels.get(code);
    if (channel === undefined) throw damaged(`no $var has the code ${quoted(code)}`);
    return channel;
  }

  private channelOfKind(kind: 'real' | 'text'): number {
    const channel = this.channel(this.words.next());
    if (this.dump.types[channel].kind !== kind) throw damaged(`a ${kind} value is given to another kind of variable`);
    return channel;
  }
}

/** The writer gets nothing unless the declarations are whole; from then on it is finished whatever happens. */
export function readVcd(file: DumpFile, writer: TraceWriter): Diagnostic[] {
  const words = new Words(file);
  const dump = new DumpImport(file.path, writer);
  const reader = new VcdReader(words, dump);
  const faults = dump.run(
    () => {
      reader.readDeclarations();
      reader.readChanges();
    },
    () => words.location(),
  );
  return words.cancelled ? [] : faults;
}
