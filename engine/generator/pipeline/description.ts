/** The pipeline description language, and the route that it gives each instruction. */
import { diagnose, type Diagnostic } from '../../core/diagnostic.ts';
import type { SourceText } from '../../core/source.ts';
import { fail } from '../problems.ts';
import { Tokens, wholeOf, type Token } from '../syntax/tokens.ts';
import { predictorNamed } from './predictor.ts';

/** Where registers are read, operands are needed, a result can be forwarded, it is written, and a branch is decided. */
const POINTS = ['READ', 'USE', 'RESULT', 'WRITE', 'BRANCH'] as const;
type Point = (typeof POINTS)[number];

type Statement =
  | { readonly kind: 'call'; readonly unit: Token }
  | { readonly kind: 'delay'; readonly least: number; readonly most: number }
  | { readonly kind: 'point'; readonly point: Point }
  /** The first arm that names the instruction is taken. An arm with no names takes all. */
  | { readonly kind: 'choice'; readonly arms: readonly Arm[] };

interface Arm {
  readonly types: readonly Token[];
  readonly body: readonly Statement[];
}

interface Unit {
  readonly throws: readonly Token[];
  readonly body: readonly Statement[];
}

/** A stay in one unit. */
export interface Leg {
  readonly stage: number;
  readonly unit: string;
  readonly least: number;
  readonly most: number;
  readonly throws: readonly string[];
}

export interface Route {
  readonly legs: readonly Leg[];
  /** By stage. */
  readonly points: Readonly<Record<Point, number>>;
}

export const MAX_DELAY = 200;
export const MAX_LEGS = 64;
const MAX_CALLS = 10_000;

function* statementsIn(body: readonly Statement[]): Generator<Statement> {
  for (const statement of body) {
    yield statement;
    if (statement.kind === 'choice') for (const arm of statement.arms) yield* statementsIn(arm.body);
  }
}

class Parser {
  readonly tokens: Tokens;

  constructor(source: SourceText) {
    this.tokens = new Tokens(wholeOf(source));
  }

  /** `()`, `(I)` or `(I: Instruction)`. */
  parameter(): void {
    const { tokens } = this;
    tokens.expect('(');
    if (!tokens.sees(')')) tokens.name('the instruction');
    if (tokens.accept(':')) tokens.name('Instruction');
    tokens.expect(')');
  }

  #type(): void {
    this.tokens.name('the instruction');
    this.tokens.expect('.');
    this.tokens.expect('type');
  }

  #switch(): Statement {
    const { tokens } = this;
    tokens.expect('(');
    this.#type();
    tokens.expect(')');
    tokens.expect('{');
    const arms: Arm[] = [];
    let types: Token[] = [];
    while (!tokens.accept('}')) {
      if (this.#ellipsis()) continue;
      const isDefault = tokens.accept('default');
      if (!isDefault && !tokens.accept('case')) tokens.expected('case, default or "}"');
      if (!isDefault) types.push(...tokens.list(() => tokens.dottedName('an instruction or a group')));
      tokens.expect(':');
      if (!isDefault && tokens.sees('case')) continue;
      const body: Statement[] = [];
      while (!['case', 'default', '}'].includes(tokens.peek().text)) body.push(...this.#statement());
      arms.push({ types: isDefault ? [] : types, body });
      types = [];
    }
    return {
      kind: 'choice',
      arms: arms.toSorted((a, b) => Number(a.types.length === 0) - Number(b.types.length === 0)),
    };
  }

  #if(): Statement {
    const { tokens } = this;
    const types: Token[] = [];
    tokens.expect('(');
    do {
      this.#type();
      tokens.expect('==');
      types.push(tokens.dottedName('an instruction or a group'));
    } while (tokens.accept('||'));
    tokens.expect(')');
    const body = this.#statement();
    return {
      kind: 'choice',
      arms: [
        { types, body },
        { types: [], body: tokens.accept('else') ? this.#statement() : [] },
      ],
    };
  }

  #ellipsis(): boolean {
    return this.tokens.accept('..') && !!this.tokens.expect('.');
  }

  #statement(): Statement[] {
    const { tokens } = this;
    return tokens.nested((): Statement[] => {
      if (tokens.sees('{')) return this.block();
      if (this.#ellipsis()) return [];
      const word = tokens.name('a statement');
      if (word.text === 'switch') return [this.#switch()];
      if (word.text === 'if') return [this.#if()];
      if (word.text === 'while' || word.text === 'for')
        fail(
          'unsupported',
          `a ${word.text} loop is not supported`,
          word.span,
          'Give the range of its cycles with DELAY(least..most).',
        );
      const statements: Statement[] = [];
      const point = POINTS.find((each) => each === word.text && tokens.sees(';'));
      if (point) statements.push({ kind: 'point', point });
      else if (word.text === 'DELAY') {
        tokens.expect('(');
        const [least, most] = tokens.range('a delay', MAX_DELAY);
        tokens.expect(')');
        if (least === 0) fail('out-of-range', 'a delay is of one cycle at least', tokens.since(word));
        statements.push({ kind: 'delay', least, most });
      } else if (word.text !== 'break') {
        this.parameter();
        statements.push({ kind: 'call', unit: word });
      }
      tokens.expect(';');
      return statements;
    });
  }

  block(): Statement[] {
    const body: Statement[] = [];
    this.tokens.expect('{');
    while (!this.tokens.accept('}')) body.push(...this.#statement());
    return body;
  }
}

export class Pipeline {
  readonly stages: readonly Token[];
  readonly predictor?: string;
  /** Registers that the interlocks do not watch, such as flags that only accumulate. */
  readonly untracked: Token[] = [];
  readonly #units = new Map<string, Unit>();

  constructor(source: SourceText) {
    const parser = new Parser(source);
    const { tokens } = parser;
    while (!tokens.ended) {
      const name = tokens.name('a unit');
      if (name.text === 'predictor' && !tokens.sees('(')) {
        this.predictor = tokens.name('a predictor').text + (tokens.accept(':') ? `:${tokens.number()}` : '');
        predictorNamed(this.predictor, tokens.since(name));
        tokens.expect(';');
      } else if (name.text === 'untracked' && !tokens.sees('(')) {
        this.untracked.push(...tokens.list(() => tokens.name('a register')));
        tokens.expect(';');
      } else {
        parser.parameter();
        const throws = tokens.accept('throws') ? tokens.list(() => tokens.name('an exception')) : [];
        if (this.#units.has(name.text)) fail('duplicate', `the unit ${name.text} is described twice`, name.span);
        this.#units.set(name.text, { throws, body: parser.block() });
      }
    }
    const start = { source, start: 0, end: 0 };
    const top = this.#units.get('pipeline') ?? fail('no-pipeline', 'there is no "pipeline() { ... }" here', start);
    this.stages = top.body.map((statement) =>
      statement.kind === 'call'
        ? statement.unit
        : fail('syntax', 'the pipeline itself holds only calls of its stages', start),
    );
    if (this.stages.length === 0 || this.stages.length > MAX_LEGS)
      fail('out-of-range', `a pipeline has from 1 to ${MAX_LEGS} stages`, start);
    const finished = new Set<string>();
    const visit = ({ text, span }: Token, callers: readonly string[]): void => {
      if (callers.includes(text)) fail('recursion', `the unit ${text} calls itself`, span);
      if (callers.length > MAX_LEGS) fail('too-deep', `units nest more than ${MAX_LEGS} deep`, span);
      if (finished.has(text)) return;
      for (const each of statementsIn(this.#units.get(text)?.body ?? []))
        if (each.kind === 'call') visit(each.unit, [...callers, text]);
      finished.add(text);
    };
    for (const stage of this.stages) visit(stage, ['pipeline']);
  }

  /** Names that mean nothing: they load, as a description may be a sketch or serve several processors. */
  warnings(known?: Record<'isType' | 'isException' | 'isRegister', (name: string) => boolean>): Diagnostic[] {
    const units = [...this.#units.values()];
    const statements = units.flatMap(({ body }) => [...statementsIn(body)]);
    const warn = (
      tokens: readonly Token[],
      isFine: ((name: string) => boolean) | undefined,
      what: string,
    ): Diagnostic[] =>
      tokens.flatMap(({ text, span }) =>
        isFine?.(text) === false ? diagnose('warning', { code: 'undeclared', text: `${text} ${what}` }, span) : [],
      );
    return [
      ...warn(
        statements.flatMap((each) => (each.kind === 'call' ? each.unit : [])),
        (name) => this.#units.has(name),
        'is not described, and is taken to need one cycle',
      ),
      ...warn(
        statements.flatMap((each) => (each.kind === 'choice' ? each.arms.flatMap(({ types }) => types) : [])),
        known?.isType,
        'is no instruction or group of the processor',
      ),
      ...warn(
        units.flatMap(({ throws }) => throws),
        known?.isException,
        'is no exception or mark of the processor',
      ),
      ...warn(this.untracked, known?.isRegister, 'is no register of the processor'),
    ];
  }

  /** `is` tells whether the instruction belongs to a type. A stage with no delay takes one cycle. */
  route(is: (type: string) => boolean): Route {
    const legs: Leg[] = [];
    const found: Partial<Record<Point, number>> = {};
    let calls = 0;
    const enter = (name: Token, stage: number, inherited: readonly string[]): void => {
      const unit = this.#units.get(name.text);
      const throws = [...inherited, ...(unit?.throws ?? []).map(({ text }) => text)];
      const stay = (least: number, most: number): void => {
        const last = legs.at(-1);
        const before = last?.unit === name.text && last.stage === stage ? legs.pop()! : { least: 0, most: 0 };
        legs.push({ stage, unit: name.text, least: before.least + least, most: before.most + most, throws });
      };
      const run = (body: readonly Statement[]): void => {
        for (const statement of body) {
          if (statement.kind === 'call') enter(statement.unit, stage, throws);
          else if (statement.kind === 'delay') stay(statement.least, statement.most);
          else if (statement.kind === 'point') found[statement.point] = stage;
          else
            run(
              statement.arms.find(({ types }) => types.length === 0 || types.some(({ text }) => is(text)))?.body ?? [],
            );
        }
      };
      if (++calls > MAX_CALLS || legs.length > MAX_LEGS)
        fail('too-large', `an instruction passes at most ${MAX_LEGS} units`, name.span);
      run(unit?.body ?? []);
      if (!unit || (name === this.stages[stage] && legs.at(-1)?.stage !== stage)) stay(1, 1);
    };
    this.stages.forEach((name, stage) => enter(name, stage, []));
    const last = this.stages.length - 1;
    const { READ = Math.min(1, last), WRITE = last, BRANCH = Math.min(2, last) } = found;
    return { legs, points: { READ, WRITE, BRANCH, USE: found.USE ?? READ, RESULT: found.RESULT ?? WRITE } };
  }
}
