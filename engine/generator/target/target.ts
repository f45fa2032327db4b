/** A target description: all that a test program needs to know of a processor beyond its specification. */
import { spanText, type SourceText, type Span } from '../../core/source.ts';
import { assemble, terms as T, type Program, type Specification, type Storage } from '../../isa/index.ts';
import { fail } from '../problems.ts';
import { parseExpression, type Expression } from '../syntax/expression.ts';
import { calculationOf } from '../syntax/meaning.ts';
import { Tokens, wholeOf } from '../syntax/tokens.ts';
import { Pattern, patternLine } from './patterns.ts';

export interface Register {
  readonly storage: Storage;
  /** The cells that tests may take for operands or entries. */
  use: readonly number[];
  /** A cell that always reads as zero. */
  zero?: number;
  /** The bits that a preparation may choose, and those that a stimulus may change. */
  free: bigint;
  change: bigint;
  /** The bits that name an address space, which tests change for a while. */
  context: bigint;
  /** It is put back after each case. */
  keep: boolean;
  /** Its value depends on time, and is never checked. */
  volatile: boolean;
  /** What every value that a preparation writes must meet. */
  where?: Expression;
  set?: Pattern;
  get?: Pattern;
  next?: Pattern;
}

export interface Range {
  readonly first: bigint;
  readonly last: bigint;
}

export interface RegisterCell {
  readonly storage: Storage;
  readonly index: number;
}

const RULES = ['assume', 'skip', 'unchecked', 'alone'] as const;

/** For a situation of some instructions: a further condition, or that it cannot be run, checked or mixed with others. */
export interface Rule {
  readonly kind: (typeof RULES)[number];
  readonly instructions: readonly string[];
  readonly label?: string;
  readonly condition?: Expression;
  readonly reason?: string;
}

const CELL = ['index', 'value'];
/** The patterns that the generator knows, with their parameters. */
const PARAMETERS = new Map(
  Object.entries({
    set: CELL,
    get: ['index'],
    next: ['index'],
    enter: ['here'],
    leave: [],
    expect: CELL,
    fold: ['index'],
    verdict: ['number'],
    finish: [],
    nop: [],
    count: [],
    table: ['address'],
    read: ['address'],
    write: ['address', 'value'],
    peek: ['address'],
    poke: ['address', 'value'],
    touch: ['address'],
    fill: ['address'],
    refresh: ['address'],
  }),
);
const REQUIRED = ['expect', 'fold', 'verdict', 'finish', 'nop', 'count', 'read', 'write'];
const MEMORIES = ['cached', 'uncached', 'window'];
const MAX_CELL = 65_535;
const MAX_WEIGHT = 1_000_000;

export const isWithin = ({ first, last }: Range, address: bigint): boolean => address >= first && address <= last;

/** The lines of a file, without comments and outer blanks. */
function linesOf(source: SourceText): Span[] {
  wholeOf(source);
  return [...source.text.matchAll(/[^\r\n]+/g)].flatMap(({ 0: line, index }) => {
    const kept = line.replace(/(^|\s)\/\/.*/, '').trimEnd();
    const start = index + kept.length - kept.trimStart().length;
    return kept ? { source, start, end: index + kept.length } : [];
  });
}

export class Target {
  readonly specification: Specification;
  readonly registers = new Map<Storage, Register>();
  readonly modes = new Map<string, Pattern>();
  readonly rules: Rule[] = [];
  readonly weights = new Map<string, number>();
  /** Other names for buffers and registers, in templates. */
  readonly aliases = new Map<string, string>();
  /** Physical RAM for cached and for uncached accesses, and virtual addresses that need no preparation. */
  readonly memory: Partial<Record<'cached' | 'uncached' | 'window', Range>> = {};
  /** Where `get`, `read` and `peek` leave a value, and where handlers and `fold` gather theirs. */
  result!: RegisterCell;
  signature!: RegisterCell;
  prologue!: { readonly text: string; readonly program: Program };

  readonly #patterns = new Map<string, Pattern>();
  readonly #start: Span;

  constructor(specification: Specification, source: SourceText) {
    this.specification = specification;
    this.#start = { source, start: 0, end: 0 };
    const lines = linesOf(source);
    for (let at = 0; at < lines.length; at++) {
      const tokens = new Tokens(lines[at]);
      const head = tokens.name('a declaration');
      if (head.text === 'code' || head.text === 'prologue') {
        const end = lines.findIndex((line, each) => each > at && spanText(line) === 'end');
        if (end < 0) fail('syntax', `this ${head.text} has no end`, head.span);
        if (head.text === 'code') this.#code(tokens, lines.slice(at + 1, end));
        else this.#prologue({ source, start: lines[at].end, end: lines[end].start });
        at = end;
      } else if (!this.#declaration(head.text, tokens)) {
        fail('syntax', `${head.text} begins no declaration of a target`, head.span);
      }
      if (!tokens.ended) tokens.expected('the end of the line');
    }
    const { prologue, result, signature, memory } = this;
    const needed = { prologue, result, signature, 'memory cached': memory.cached, 'memory window': memory.window };
    for (const [name, given] of Object.entries(needed)) if (!given) this.#lacks(name);
    for (const name of REQUIRED) this.demand(name);
    if (!this.registers.get(signature.storage)?.set) this.#lacks(`code set ${signature.storage.name}`);
  }

  #lacks(what: string): never {
    return fail('incomplete-target', `this target description has no "${what}"`, this.#start);
  }

  pattern(name: string): Pattern | undefined {
    return this.#patterns.get(name);
  }

  demand(name: string): Pattern {
    return this.pattern(name) ?? this.#lacks(`code ${name}`);
  }

  #register(tokens: Tokens): Register {
    const { text, span } = tokens.name('a register');
    const storage =
      this.specification.storages.find(({ name, sparse }) => name === text && !sparse) ??
      fail('undeclared', `${this.specification.name} has no register ${text}`, span);
    const all = T.ones(storage.type.width);
    if (!this.registers.has(storage))
      this.registers.set(storage, {
        storage,
        use: [],
        free: all,
        change: all,
        context: 0n,
        keep: false,
        volatile: false,
      });
    return this.registers.get(storage)!;
  }

  #cell(tokens: Tokens): RegisterCell {
    const { storage } = this.#register(tokens);
    return { storage, index: tokens.count('the index', Number(storage.count) - 1) };
  }

  #registerOptions(tokens: Tokens): void {
    const register = this.#register(tokens);
    const most = Math.min(MAX_CELL, Number(register.storage.count) - 1);
    while (!tokens.ended) {
      if (tokens.accept('use')) {
        const ranges = tokens.list(() => tokens.range('the index', most));
        register.use = ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, n) => first + n));
      } else if (tokens.accept('zero')) register.zero = tokens.count('the index', most);
      else if (tokens.accept('free')) register.free &= tokens.number();
      else if (tokens.accept('change')) register.change &= tokens.number();
      else if (tokens.accept('context')) register.context = tokens.number();
      else if (tokens.accept('keep')) register.keep = true;
      else if (tokens.accept('volatile')) register.volatile = true;
      else if (tokens.accept('where')) register.where = parseExpression(tokens);
      else tokens.expected('use, zero, free, change, context, keep, volatile or where');
    }
  }

  /** A name that the specification lacks is no error: a target may serve several revisions. */
  #rule(tokens: Tokens, kind: Rule['kind']): Rule {
    const instructions = tokens.list(() => tokens.name('an instruction').text);
    const label = tokens.accept('@') ? tokens.name('a label of a situation').text : undefined;
    tokens.expect(':');
    if (kind === 'assume') return { kind, instructions, label, condition: parseExpression(tokens) };
    if (tokens.peek().kind !== 'string') tokens.expected('the reason, in quotes');
    return { kind, instructions, label, reason: tokens.take().text.slice(1, -1) };
  }

  #declaration(word: string, tokens: Tokens): boolean {
    const rule = RULES.find((kind) => kind === word);
    if (word === 'register') this.#registerOptions(tokens);
    else if (word === 'result' || word === 'signature') this[word] = this.#cell(tokens);
    else if (rule) this.rules.push(this.#rule(tokens, rule));
    else if (word === 'alias') this.aliases.set(tokens.name().text, tokens.name('a buffer').text);
    else if (word === 'weight')
      tokens.list(() => this.weights.set(tokens.name().text, tokens.count('a weight', MAX_WEIGHT)));
    else if (word === 'memory') {
      if (!MEMORIES.includes(tokens.peek().text)) tokens.expected(MEMORIES.join(' or '));
      const kind = tokens.take();
      const first = tokens.number();
      tokens.expect('..');
      const last = tokens.number();
      if (last - first < 0x3fffn) fail('out-of-range', 'a range of memory has at least 16 KiB', tokens.since(kind));
      this.memory[kind.text as 'cached'] = { first, last };
    } else return false;
    return true;
  }

  #prologue(span: Span): void {
    const { source, start } = span;
    const text = spanText(span).replace(/\r\n?/g, '\n').replace(/^.*\n/, '').trimEnd();
    // Blanks in place of what comes before keep the places of errors.
    const padded = source.text.slice(0, start).replace(/[^\r\n]/g, ' ') + spanText(span);
    const { program, diagnostics } = assemble(this.specification, { path: source.path, text: padded });
    if (program?.segments.length === 1) return void (this.prologue = { text, program });
    const [first] = diagnostics;
    if (!first) fail('bad-prologue', 'a prologue holds code, all in .text', { ...span, end: start });
    const lineStarts = [0, ...[...source.text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
    const at = first.location ? lineStarts[first.location.line - 1] + first.location.column - 1 : start;
    fail(first.code, first.message, { source, start: at, end: at + 1 }, first.hint);
  }

  /** The name of a pattern, with its register or mode where it has one. */
  #key(tokens: Tokens): { name: string; key: string; span: Span; register?: Register; mode?: string } {
    const { text: name, span } = tokens.name('the name of a pattern');
    const register = name === 'set' || name === 'get' || name === 'next' ? this.#register(tokens) : undefined;
    const mode = name === 'enter' ? tokens.name('a mode').text : undefined;
    return { name, key: [name, register?.storage.name ?? mode].join(' ').trim(), span, register, mode };
  }

  #code(tokens: Tokens, body: readonly Span[]): void {
    const { name, key, span, register, mode } = this.#key(tokens);
    if (!this.prologue) fail('syntax', 'the prologue comes before the code patterns', span);
    let parameters = PARAMETERS.get(name);
    if (!parameters) {
      tokens.expect('(');
      parameters = tokens.sees(')') ? [] : tokens.list(() => tokens.name().text);
      tokens.expect(')');
    }
    const pattern = this.#patterns.get(key) ?? new Pattern(key, parameters, span);
    if (pattern.parameters.length !== parameters.length)
      fail('bad-arguments', `${key} takes ${pattern.parameters.join(', ')}`, span);
    const type = register?.storage.type;
    const earlier = [...this.#patterns.keys()];
    const callee = (call: Tokens): Pattern => {
      const called = this.#key(call);
      const position = earlier.indexOf(called.key);
      if (position < 0 || (earlier.includes(key) && position >= earlier.indexOf(key)))
        fail('undeclared', `there is no pattern ${called.key} before ${key}`, called.span);
      return this.#patterns.get(called.key)!;
    };
    const scope = {
      specification: this.specification,
      symbols: this.prologue.program.symbols!,
      parameters,
      type,
      callee,
    };
    const when = tokens.accept('when') ? calculationOf(parseExpression(tokens), parameters, type) : undefined;
    pattern.variants.push({ when, lines: body.map((line) => patternLine(line, scope)) });
    this.#patterns.set(key, pattern);
    if (register) register[name as 'set' | 'get' | 'next'] = pattern;
    if (mode) this.modes.set(mode, pattern);
  }
}
