/** Code patterns: lines of assembly with holes, parsed once and filled in often. */
import { spanText, type Span } from '../../core/source.ts';
import { InstructionParser, terms as T, type Operation, type Specification, type Type } from '../../isa/index.ts';
import { fail } from '../problems.ts';
import { coderOf, type Coded } from '../program/coding.ts';
import { readerOf } from '../program/readers.ts';
import { parseExpression } from '../syntax/expression.ts';
import { calculationOf, type Calculation } from '../syntax/meaning.ts';
import { Tokens } from '../syntax/tokens.ts';

/** Adds instructions to `into`, and returns the address after them. */
export type Expander = (args: readonly bigint[], address: bigint, into: Coded[]) => bigint;

export interface PatternScope {
  readonly specification: Specification;
  readonly symbols: ReadonlyMap<string, bigint>;
  readonly parameters: readonly string[];
  readonly type?: Type;
  /** Reads the name of an earlier pattern. */
  callee(tokens: Tokens): Pattern;
}

const PROBES = [2n, 3n];
const MAX_PATTERN_LENGTH = 1000;

/** The variants of one pattern. The first whose condition holds is taken. */
export class Pattern {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly span: Span;
  readonly variants: { readonly when?: Calculation; readonly lines: readonly Expander[] }[] = [];

  constructor(name: string, parameters: readonly string[], span: Span) {
    this.name = name;
    this.parameters = parameters;
    this.span = span;
  }

  readonly expand: Expander = (args, address, into) => {
    for (const { when, lines } of this.variants) {
      if (when && !when(args)) continue;
      let next = address;
      for (const line of lines) next = line(args, next, into);
      if (into.length > MAX_PATTERN_LENGTH)
        fail('too-large', `a pattern gives at most ${MAX_PATTERN_LENGTH} instructions`, this.span);
      return next;
    }
    const given = args.map((each) => `0x${each.toString(16)}`).join(', ');
    return fail('no-variant', `no variant of ${this.name} takes ${given}`, this.span);
  };

  code(args: readonly bigint[], address: bigint): Coded[] {
    const code: Coded[] = [];
    this.expand(args, address, code);
    return code;
  }
}

/** `@name argument, ...` */
function callLine(span: Span, scope: PatternScope): Expander {
  const tokens = new Tokens({ ...span, start: span.start + 1 });
  const callee = scope.callee(tokens);
  const given = tokens.ended
    ? []
    : tokens.list(() => calculationOf(parseExpression(tokens), scope.parameters, scope.type));
  if (!tokens.ended) tokens.expected('the end of the line');
  if (given.length !== callee.parameters.length)
    fail('bad-arguments', `${callee.name} takes ${callee.parameters.join(', ') || 'nothing'}`, span);
  return (args, address, into) =>
    callee.expand(
      given.map((each) => each(args)),
      address,
      into,
    );
}

interface Label {
  readonly text: string;
  at(address: bigint): bigint;
}

/** `{@name}` is a label of the prologue, and `{@+8}` lies so many bytes after the instruction's own start. */
function labelOf(span: Span, { symbols }: PatternScope): Label {
  const tokens = new Tokens(span);
  if (tokens.accept('+')) {
    const distance = tokens.number();
    return { text: `. + ${distance}`, at: (address) => address + distance };
  }
  const { text } = tokens.name('a label');
  const value = symbols.get(text) ?? fail('undeclared', `the prologue has no label ${text}`, span);
  return { text, at: () => value };
}

function instructionLine(span: Span, scope: PatternScope): Expander {
  const { specification } = scope;
  const holes: Calculation[] = [];
  let label: Label | undefined;
  const text = spanText(span).replace(/\{([^{}]*)\}/g, (_, inside: string, offset: number) => {
    const start = span.start + offset + 1;
    const inner = { ...span, start, end: start + inside.length };
    if (inside.startsWith('@')) {
      label = labelOf({ ...inner, start: start + 1 }, scope);
      return 'LABEL';
    }
    const tokens = new Tokens(inner);
    holes.push(calculationOf(parseExpression(tokens), scope.parameters, scope.type));
    return tokens.ended ? '{}' : tokens.expected('"}"');
  });
  const { origin } = specification.board;
  function parse(numbers: readonly bigint[]): Operation {
    let hole = 0;
    const line = text.replaceAll('{}', () => String(numbers[hole++]));
    const symbol = (name: string): { value: bigint; addresses: number } | undefined =>
      label && name === 'LABEL' ? { value: label.at(origin), addresses: 1 } : undefined;
    const parsed = InstructionParser.of(specification).parse(line, origin, symbol);
    if (typeof parsed === 'string') fail('bad-pattern', `${specification.name} has no such instruction`, span);
    if (parsed.form.pseudo)
      fail('bad-pattern', 'assemblers expand a pseudo instruction in different ways', span, 'Write real instructions.');
    return parsed;
  }

  // Each hole is moved by itself, to see which operand follows it.
  const base = parse(holes.map(() => PROBES[0]));
  const { form } = base;
  const fillers = form.operands.map(
    (_, place): Calculation =>
      () =>
        base.values[place],
  );
  holes.forEach((hole, moved) => {
    const probe = parse(holes.map((_, other) => PROBES[Number(other === moved)]));
    const place = probe.values.findIndex((value, each) => value !== base.values[each]);
    if (probe.form !== form || base.values[place] !== PROBES[0] || probe.values[place] !== PROBES[1])
      fail('bad-pattern', 'a hole stands for one whole operand, as the instruction holds it', span);
    const mask = T.ones(form.operands[place].type.width);
    fillers[place] = (args) => hole(args) & mask;
  });
  const coder = coderOf(specification, form);
  const size = BigInt(coder(base.values).size);
  const fixed = holes.length === 0 && !label ? coder(base.values) : undefined;
  const { operands, valid } = form;
  const isReachable = readerOf(form, valid);
  function fill(args: readonly bigint[], address: bigint): Coded {
    const values = fillers.map((filler) => filler(args));
    if (!label) return coder(values);
    operands.forEach(({ role }, place) => role && (values[place] = role === 'here' ? address : label!.at(address)));
    if (!isReachable(values))
      fail('out-of-range', `${label.text} is out of reach`, span, 'Ask for fewer or shorter cases in a program.');
    return coder(values, label.text);
  }
  return (args, address, into) => {
    into.push(fixed ?? fill(args, address));
    return address + size;
  };
}

export function patternLine(span: Span, scope: PatternScope): Expander {
  return span.source.text[span.start] === '@' ? callLine(span, scope) : instructionLine(span, scope);
}
