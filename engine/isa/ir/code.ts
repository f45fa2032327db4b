/** What both languages are lowered to: flat statements over terms, with every subroutine inlined. */
import type { Span } from '../../core/source.ts';
import type { MmuBuffer, Segment } from './mmu.ts';
import type { Storage } from './storage.ts';
import type { Cell, Term, Variable } from './term.ts';

export type StopReason = 'unpredicted' | 'undefined' | 'bad-index' | 'unsupported';

/** Text with values in it: assembly syntax, an image or a trace message. */
export type Piece =
  | { readonly kind: 'literal'; readonly text: string }
  | {
      readonly kind: 'number';
      readonly term: Term;
      readonly radix: 2 | 10 | 16;
      readonly signed: boolean;
      readonly upperCase?: boolean;
    }
  | { readonly kind: 'choice'; readonly condition: Term; readonly then: Text; readonly otherwise: Text }
  | { readonly kind: 'label'; readonly term: Term; readonly here?: Term };

export type Text = readonly Piece[];
export type Code = readonly Statement[];

export interface Branch {
  readonly kind: 'if';
  readonly condition: Term;
  readonly then: Code;
  readonly otherwise: Code;
  /** The condition as it is written. */
  readonly span: Span;
}

/** An access to a sparse `mem` at a byte address. For the main memory it runs the MMU, if there is one. */
export type MemoryAccess = { readonly storage: Storage; readonly address: Term; readonly span: Span } & (
  { readonly kind: 'load'; readonly into: Variable } | { readonly kind: 'store'; readonly value: Term }
);

export type BufferAccess = { readonly buffer: MmuBuffer; readonly address: Term; readonly span: Span } & (
  | { readonly kind: 'probe' | 'get'; readonly into: Variable }
  | { readonly kind: 'put'; readonly value: Term; readonly mask?: Term }
);

export type Statement =
  | { readonly kind: 'assign'; readonly target: Variable | Cell; readonly value: Term }
  | Branch
  /** The body of a function: `leave` goes to the end of the innermost one. */
  | { readonly kind: 'block'; readonly body: Code }
  | { readonly kind: 'leave' }
  | { readonly kind: 'raise'; readonly name: string; readonly span: Span }
  | { readonly kind: 'stop'; readonly reason: StopReason; readonly text: string; readonly span: Span }
  | { readonly kind: 'assert'; readonly condition: Term; readonly text: string; readonly span: Span }
  | { readonly kind: 'mark'; readonly name: string; readonly span: Span }
  | { readonly kind: 'trace'; readonly text: Text }
  /** Notes whether the address was found in a segment. */
  | { readonly kind: 'segment'; readonly segment: Segment; readonly inside: Term }
  | MemoryAccess
  | BufferAccess;

export function* statementsOf(code: Code): Generator<Statement> {
  for (const statement of code) {
    yield statement;
    if (statement.kind === 'block') yield* statementsOf(statement.body);
    if (statement.kind === 'if') yield* statementsOf([...statement.then, ...statement.otherwise]);
  }
}

export function termsOfText(text: Text): Term[] {
  return text.flatMap((piece) => {
    if (piece.kind === 'literal') return [];
    return piece.kind === 'choice'
      ? [piece.condition, ...termsOfText([...piece.then, ...piece.otherwise])]
      : [piece.term];
  });
}

/** The terms that a statement reads, leaving out nested statements. */
export function termsRead(statement: Statement): Term[] {
  switch (statement.kind) {
    case 'assign':
      return [statement.value, ...statement.target.args];
    case 'if':
    case 'assert':
      return [statement.condition];
    case 'load':
      return [statement.address];
    case 'store':
      return [statement.address, statement.value];
    case 'probe':
    case 'get':
      return [statement.address];
    case 'put':
      return [statement.address, statement.value, ...(statement.mask ? [statement.mask] : [])];
    default:
      return [];
  }
}

export function renderText(text: Text, valueOf: (term: Term) => bigint, label?: string): string {
  let result = '';
  for (const piece of text) {
    if (piece.kind === 'literal') result += piece.text;
    else if (piece.kind === 'label') result += label ?? `0x${valueOf(piece.term).toString(16)}`;
    else if (piece.kind === 'choice')
      result += renderText(valueOf(piece.condition) ? piece.then : piece.otherwise, valueOf, label);
    else {
      const { term, radix, signed, upperCase } = piece;
      const digits = (signed ? BigInt.asIntN(term.width, valueOf(term)) : valueOf(term)).toString(radix);
      result += radix === 2 ? digits.padStart(term.width, '0') : upperCase ? digits.toUpperCase() : digits;
    }
  }
  return result;
}
