/** An assembler for any specification, with the common directives of GNU as. */
import { encodeSource } from '../../core/decode.ts';
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { SourceText, Span } from '../../core/source.ts';
import type { Specification } from '../ir/specification.ts';
import { fail, Findings } from '../problem.ts';
import { parseExpression, unescape, type Evaluated } from './assembly-expressions.ts';
import { expandLines, headAndRest, splitArguments, splitLines, type AssemblyLine } from './assembly-text.ts';
import { InstructionParser } from './instruction-parser.ts';
import { encodeBytes } from './operation.ts';
import { MAX_PROGRAM_BYTES, type Program } from './program.ts';

export interface Assembled {
  /** Absent if there are errors. */
  readonly program?: Program;
  readonly diagnostics: readonly Diagnostic[];
}

interface Item extends AssemblyLine {
  /** From the last pass. An instruction never shrinks, so that the passes come to an end. */
  bytes?: Uint8Array;
  /** Its bytes depend on no symbol. */
  settled?: boolean;
}

interface Section {
  start: bigint;
  size: number;
  readonly chunks: { readonly offset: number; readonly bytes: Uint8Array; readonly span?: Span }[];
}

const DATA_SIZES = new Map(
  Object.entries({
    '.byte': 1,
    '.half': 2,
    '.hword': 2,
    '.short': 2,
    '.2byte': 2,
    '.word': 4,
    '.long': 4,
    '.int': 4,
    '.4byte': 4,
    '.dword': 8,
    '.quad': 8,
    '.8byte': 8,
    '.float': 4,
    '.single': 4,
    '.double': 8,
  }),
);
const FLOATS = new Set(['.float', '.single', '.double']);
const IGNORED = new Set([
  '.globl',
  '.global',
  '.local',
  '.type',
  '.size',
  '.file',
  '.ent',
  '.end',
  '.option',
  '.module',
  '.ident',
  '.extern',
  '.frame',
  '.mask',
  '.fmask',
  '.loc',
]);
const SECTION_ALIGNMENT = 0x10000n;
const MAX_PASSES = 20;
const MAX_ERRORS = 50;
const ASSIGNMENT = /^(?:\.(?:equ|set)\s+([\w.$]+)\s*,|([\w.$]+)\s*=)(.*)$/is;

function floatBits(text: string, size: number, span: Span): bigint {
  if (!text || Number.isNaN(Number(text))) fail('bad-expression', `"${text}" is not a number`, span);
  const view = new DataView(new ArrayBuffer(8));
  if (size === 4) view.setFloat32(4, Number(text));
  else view.setFloat64(0, Number(text));
  return view.getBigUint64(0);
}

class Assembler {
  readonly #specification: Specification;
  readonly #symbols = new Map<string, Evaluated>();
  readonly #sections: Section[];
  /** How often each numeric label has been passed. */
  readonly #localCounts = new Map<string, number>();
  readonly #defined = new Set<string>();
  /** The labels since the last statement. */
  #freshLabels: string[] = [];
  #section: Section;
  #undefinedSymbol?: string;
  #usedSymbol = false;
  /** Whether a symbol that is not known yet stands for the present address. */
  #guessing = false;

  constructor(specification: Specification, origin: bigint) {
    this.#specification = specification;
    this.#sections = [0, 1].map(() => ({ start: origin, size: 0, chunks: [] }));
    this.#section = this.#sections[0];
  }

  get #address(): bigint {
    return this.#section.start + BigInt(this.#section.size);
  }

  readonly #symbol = (name: string): Evaluated | undefined => {
    this.#usedSymbol = true;
    const here = { value: this.#address, addresses: 1 };
    if (name === '.') return here;
    const [, number, direction] = /^(\d+)([bf])$/.exec(name) ?? [];
    const key = number ? `${number}:${(this.#localCounts.get(number) ?? 0) - (direction === 'b' ? 1 : 0)}` : name;
    const found = this.#symbols.get(key);
    if (!found) this.#undefinedSymbol = name;
    return found ?? (this.#guessing ? here : undefined);
  };

  #failWithSymbol(code: string, text: string, span: Span): never {
    if (this.#undefinedSymbol) fail('undefined-symbol', `${this.#undefinedSymbol} is not defined`, span);
    return fail(code, text, span);
  }

  #evaluate({ text, span }: AssemblyLine): Evaluated {
    const parsed = parseExpression(text, 0, this.#symbol);
    return parsed && !text.slice(parsed.end).trim()
      ? parsed
      : this.#failWithSymbol('bad-expression', `cannot evaluate "${text.trim()}"`, span);
  }

  #append(bytes: Uint8Array, span?: Span): void {
    this.#section.chunks.push({ offset: this.#section.size, bytes, span });
    this.#section.size += bytes.length;
  }

  #pad(count: bigint, fill: bigint, span: Span): void {
    if (count < 0n) fail('bad-directive', 'this would move backwards', span);
    if (BigInt(this.#section.size) + count > MAX_PROGRAM_BYTES)
      fail('too-large', `a section holds at most ${MAX_PROGRAM_BYTES / 2 ** 20} MiB`, span);
    if (fill) this.#append(new Uint8Array(Number(count)).fill(Number(fill & 0xffn)));
    else this.#section.size += Number(count);
  }

  #align(size: bigint, fill: bigint, span: Span): void {
    if (size < 1n || size & (size - 1n)) fail('bad-directive', 'an alignment is a power of two', span);
    this.#pad(-this.#address & (size - 1n), fill, span);
  }

  /** Where the board asks for it, data is aligned to its size, and the labels just before it move along. */
  #alignData(size: number, span: Span): void {
    if (!this.#specification.board.alignsData) return;
    this.#align(BigInt(size), 0n, span);
    for (const key of this.#freshLabels) this.#symbols.set(key, { value: this.#address, addresses: 1 });
  }

  #data(size: number, value: bigint, span: Span): void {
    if (BigInt.asIntN(8 * size + 1, value) !== value && !this.#guessing)
      fail('out-of-range', `the value does not fit in ${8 * size} bits`, span);
    const bytes = Uint8Array.from({ length: size }, (_, index) => Number((value >> BigInt(8 * index)) & 0xffn));
    this.#append(this.#specification.board.byteOrder === 'big' ? bytes.reverse() : bytes);
  }

  #string(quoted: string, terminated: boolean, span: Span): void {
    if (!/^".*"$/s.test(quoted)) fail('bad-directive', 'expected a string in quotes', span);
    const utf8 = encodeSource(quoted.slice(1, -1), { encoding: 'utf-8', mark: false, lineEnd: '\n' }) as Uint8Array;
    const text = unescape([...utf8].map((byte) => String.fromCharCode(byte)).join('')) + (terminated ? '\0' : '');
    this.#append(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  }

  #directive(head: string, rest: string, span: Span): void {
    const args = splitArguments(rest);
    const number = (index: number, fallback?: string): bigint =>
      this.#evaluate({ text: args[index] || (fallback ?? ''), span }).value;
    const size = DATA_SIZES.get(head);
    if (size && !/^\.\d/.test(head)) this.#alignData(size, span);
    if (size)
      return args.forEach((arg, index) =>
        this.#data(size, FLOATS.has(head) ? floatBits(arg, size, span) : number(index), span),
      );
    switch (head) {
      case '.text':
      case '.data':
      case '.bss':
      case '.rodata':
      case '.section':
        this.#section = this.#sections[(head === '.section' ? (args[0] ?? '') : head).startsWith('.text') ? 0 : 1];
        return;
      case '.ascii':
      case '.asciz':
      case '.asciiz':
      case '.string':
        return args.forEach((arg) => this.#string(arg, head !== '.ascii', span));
      case '.space':
      case '.skip':
      case '.zero':
        return this.#pad(number(0), number(1, '0'), span);
      case '.balign':
        return this.#align(number(0), number(1, '0'), span);
      case '.align':
      case '.p2align':
        return this.#align(1n << BigInt.asUintN(6, number(0)), number(1, '0'), span);
      case '.org': {
        const { value, addresses } = this.#evaluate({ text: args[0] ?? '', span });
        return this.#pad(
          BigInt.asIntN(64, value - (addresses ? this.#address : BigInt(this.#section.size))),
          number(1, '0'),
          span,
        );
      }
      case '.set':
        if (rest === 'reorder')
          fail('unsupported', 'delay slots are not filled for you', span, 'Write them by hand, under .set noreorder.');
        return;
      default:
        if (!IGNORED.has(head)) fail('bad-directive', `there is no directive ${head}`, span);
    }
  }

  /** Puts numbers in the place of `%hi(x)` and `%lo(x)`. The low part is signed, and the high part makes up for that. */
  #withParts({ text, span }: AssemblyLine): string {
    const { lowBits } = this.#specification.board;
    if (lowBits === undefined) return text;
    return text.replace(/%(hi|lo)\s*(\((?:[^()]|\([^()]*\))*\))/g, (_, part: string, inner: string) => {
      const { value } = this.#evaluate({ text: inner, span });
      const low = BigInt.asIntN(lowBits, value);
      return String(part === 'lo' ? low : BigInt.asUintN(32, value - low) >> BigInt(lowBits));
    });
  }

  #instruction(item: Item): void {
    if (!item.settled) {
      const { text, span } = item;
      const previous = item.bytes?.length ?? 0;
      const operation = InstructionParser.of(this.#specification).parse(
        this.#withParts(item),
        this.#address,
        this.#symbol,
        previous,
      );
      if (typeof operation === 'string') {
        this.#section.size += previous;
        const [mnemonic] = headAndRest(text);
        if (operation === 'unknown')
          fail('unknown-instruction', `${this.#specification.name} has no instruction ${mnemonic}`, span);
        if (operation === 'range') fail('out-of-range', `an operand of ${mnemonic} is out of range`, span);
        this.#failWithSymbol('bad-operands', `${mnemonic} does not take these operands`, span);
      }
      item.bytes = encodeBytes(this.#specification, operation);
      item.settled = !this.#usedSymbol;
    }
    this.#append(item.bytes!, item.span);
  }

  #label(name: string, span: Span): void {
    let key = name;
    if (/^\d+$/.test(name)) {
      const count = this.#localCounts.get(name) ?? 0;
      this.#localCounts.set(name, count + 1);
      key = `${name}:${count}`;
    }
    if (this.#defined.has(key)) fail('duplicate', `the label ${name} is defined twice`, span);
    this.#defined.add(key);
    this.#freshLabels.push(key);
    this.#symbols.set(key, { value: this.#address, addresses: 1 });
  }

  #assign({ text, span }: AssemblyLine): boolean {
    const match = ASSIGNMENT.exec(text);
    if (match) this.#symbols.set(match[1] ?? match[2], this.#evaluate({ text: match[3], span }));
    return match !== null;
  }

  #pass(items: readonly Item[]): Findings {
    const findings = new Findings();
    const [text, data] = this.#sections;
    data.start = (text.start + BigInt(text.size) + SECTION_ALIGNMENT) & -SECTION_ALIGNMENT;
    for (const section of this.#sections) section.size = section.chunks.length = 0;
    this.#section = text;
    this.#localCounts.clear();
    this.#defined.clear();
    for (const item of items) {
      this.#undefinedSymbol = undefined;
      this.#usedSymbol = false;
      findings.attempt(() => {
        if (item.bytes) return this.#instruction(item);
        const [head, rest] = headAndRest(item.text);
        if (head.endsWith(':')) this.#label(head.slice(0, -1), item.span);
        else if (this.#assign(item)) return;
        else if (head.startsWith('.')) this.#directive(head.toLowerCase(), rest, item.span);
        else this.#instruction(item);
      });
      if (!item.text.endsWith(':')) this.#freshLabels = [];
    }
    return findings;
  }

  #program(): Program {
    const { width } = this.#specification.pc ?? { width: 64 };
    const symbols = new Map(
      [...this.#symbols]
        .filter(([name]) => !name.includes(':'))
        .map(([name, { value }]) => [name, BigInt.asUintN(width, value)]),
    );
    const [text] = this.#sections;
    return {
      entry: symbols.get('_start') ?? symbols.get('__start') ?? symbols.get('main') ?? text.start,
      symbols,
      end: text.start + BigInt(text.size),
      segments: this.#sections
        .filter(({ size }) => size > 0)
        .map(({ start, size, chunks }) => {
          const bytes = new Uint8Array(size);
          for (const chunk of chunks) bytes.set(chunk.bytes, chunk.offset);
          return { address: start, bytes };
        }),
      lines: this.#sections.flatMap(({ start, chunks }) =>
        chunks.flatMap(({ offset, bytes, span }) =>
          span ? { address: start + BigInt(offset), size: bytes.length, span } : [],
        ),
      ),
    };
  }

  assemble(source: SourceText): Assembled {
    const items: Item[] = [];
    const labels = new Set<string>();
    let findings = new Findings();
    const take = (line: AssemblyLine): void => {
      items.push({ ...line });
      if (line.text.endsWith(':')) labels.add(line.text);
      // A constant may decide what is expanded. One that needs a label waits for the passes.
      if (ASSIGNMENT.test(line.text)) new Findings().attempt(() => this.#assign(line));
    };
    findings.attempt(() =>
      expandLines(
        splitLines(source, this.#specification.board.comment),
        take,
        (line) => this.#evaluate(line).value,
        (name) => this.#symbols.has(name) || labels.has(`${name}:`),
      ),
    );
    if (findings.errorCount > 0) return { diagnostics: findings.diagnostics };

    const layout = (): string =>
      `${this.#sections.map(({ start, size }) => `${start} ${size}`)} ${[...this.#symbols.values()].map(({ value }) => value)}`;
    for (let pass = 0, before = ''; pass < MAX_PASSES; pass++) {
      this.#guessing = pass === 0;
      findings = this.#pass(items);
      const after = layout();
      if (after === before)
        return {
          program: findings.errorCount ? undefined : this.#program(),
          diagnostics: findings.diagnostics.slice(0, MAX_ERRORS),
        };
      before = after;
    }
    findings.attempt(() => fail('unstable-layout', 'the addresses of the labels do not settle', items[0].span));
    return { diagnostics: findings.diagnostics.slice(-MAX_ERRORS) };
  }
}

/** The code goes at `origin`, and the data at the next multiple of 64 KiB after it. */
export function assemble(
  specification: Specification,
  source: SourceText,
  origin = specification.board.origin,
): Assembled {
  return new Assembler(specification, origin).assemble(source);
}
