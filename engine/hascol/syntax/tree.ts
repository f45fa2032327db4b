/** The syntax tree of HaSCoL. */
import type { Span } from '../../core/source.ts';

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export type NumberKind = 'integer' | 'unsigned' | 'bits';

export interface TypedName {
  readonly name: Name;
  readonly type: TypeSyntax;
}

export type TypeSyntax = { readonly span: Span } & (
  | { readonly kind: 'bool' }
  | { readonly kind: NumberKind; readonly width: Expression }
  | { readonly kind: 'array'; readonly element: TypeSyntax; readonly length: Expression }
  | { readonly kind: 'tuple'; readonly items: readonly TypeSyntax[] }
  | { readonly kind: 'struct'; readonly fields: readonly TypedName[] }
  | { readonly kind: 'named'; readonly name: Name }
);

export type Expression = { readonly span: Span } &
  /** `digitBits` is the width that the digits of a binary or hexadecimal number spell. */
  (
    | { readonly kind: 'number'; readonly value: bigint; readonly digitBits?: number }
    | { readonly kind: 'boolean'; readonly value: boolean }
    | { readonly kind: 'name'; readonly name: Name }
    | { readonly kind: 'unary'; readonly operator: '-' | 'not'; readonly operand: Expression }
    | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
    | {
        readonly kind: 'conditional';
        readonly condition: Expression;
        readonly then: Expression;
        readonly otherwise: Expression;
      }
    | { readonly kind: 'index'; readonly whole: Expression; readonly index: Expression }
    | { readonly kind: 'slice'; readonly whole: Expression; readonly high: Expression; readonly low: Expression }
    | { readonly kind: 'field'; readonly whole: Expression; readonly field: Name }
    /** Of a function, a named type or, in a condition, a channel. */
    | { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Expression[] }
    | { readonly kind: 'cast'; readonly type: TypeSyntax; readonly operand: Expression }
    | { readonly kind: 'tuple' | 'array'; readonly items: readonly Expression[] }
    | { readonly kind: 'struct'; readonly fields: readonly Binding[] }
  );

export interface Binding {
  readonly name: Name;
  readonly type?: TypeSyntax;
  readonly value: Expression;
}

export type Statement = { readonly span: Span } & (
  | { readonly kind: 'skip' }
  | {
      readonly kind: 'send' | 'inform';
      readonly channel: Expression;
      readonly port?: Name;
      readonly args: readonly Expression[];
    }
  | { readonly kind: 'assign'; readonly target: Expression; readonly port?: Name; readonly value: Expression }
  | { readonly kind: 'define'; readonly bindings: readonly Binding[] }
  | { readonly kind: 'if'; readonly condition: Expression; readonly then: Statement; readonly otherwise?: Statement }
  | { readonly kind: 'parallel' | 'chain' | 'sequence'; readonly parts: readonly Statement[] }
  /** A `while` is a loop with empty lists. */
  | {
      readonly kind: 'loop';
      readonly start: readonly Binding[];
      readonly condition: Expression;
      readonly step: readonly Binding[];
      readonly body: Statement;
    }
);

export interface Connection {
  readonly inner: Name;
  readonly outer: Expression;
  readonly port?: Name;
}

export type Declaration = { readonly name: Name } & (
  | {
      readonly kind: 'channel';
      readonly direction: 'in' | 'out' | 'local';
      readonly types: readonly TypeSyntax[];
      readonly ports: readonly Name[];
    }
  | {
      readonly kind: 'reg' | 'data';
      readonly type: TypeSyntax;
      readonly initial?: Expression;
      readonly ports: readonly Name[];
    }
  | { readonly kind: 'const'; readonly type?: TypeSyntax; readonly value: Expression }
  | { readonly kind: 'type'; readonly type: TypeSyntax }
  | {
      readonly kind: 'function';
      readonly parameters: readonly TypedName[];
      readonly result?: TypeSyntax;
      readonly body: Expression;
    }
  | {
      readonly kind: 'external';
      readonly parameters: readonly TypedName[];
      readonly result: TypeSyntax;
      readonly path: Name;
    }
  | {
      readonly kind: 'block';
      readonly parameters: readonly { readonly name: Name; readonly type?: TypeSyntax }[];
      readonly items: readonly Item[];
    }
  | {
      readonly kind: 'process';
      readonly body:
        { readonly items: readonly Item[] } | { readonly copyOf: Name; readonly args: readonly Expression[] };
      readonly connections: readonly Connection[];
    }
);

export type Item = Declaration | { readonly kind: 'handler'; readonly body: Statement; readonly span: Span };

/** The members of a union that can have one of the given kinds. */
export type OfKind<Union extends { kind: string }, Kind extends Union['kind']> = Union extends unknown
  ? Kind extends Union['kind']
    ? Union
    : never
  : never;
