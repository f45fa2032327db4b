/** The syntax tree of both languages. A type is written as an expression. */
import type { Span } from '../../core/source.ts';

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export type Expression = { readonly span: Span } & (
  | { readonly kind: 'number'; readonly value: bigint }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'name'; readonly text: string }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'if'; readonly condition: Expression; readonly then: Expression; readonly otherwise: Expression }
  | { readonly kind: 'call'; readonly callee: Name; readonly args: readonly Expression[] }
  | { readonly kind: 'index'; readonly base: Name; readonly index: Expression; readonly last?: Expression }
  | { readonly kind: 'member'; readonly base: Expression; readonly member: Name }
  | { readonly kind: 'bits'; readonly base: Expression; readonly from: Expression; readonly to: Expression }
  | { readonly kind: 'repeat'; readonly count: Expression; readonly operand: Expression }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  /** `hit<B>(a){loaded: x}` and `miss<B>(a){replacing: x}`. */
  | {
      readonly kind: 'event';
      readonly hit: boolean;
      readonly buffer: Name;
      readonly address: Expression;
      readonly clauses: readonly { readonly name: Name; readonly value: Expression }[];
    }
);

export type ExpressionOf<Kind> = Expression & { readonly kind: Kind };

export type Action = { readonly span: Span } & (
  | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression; readonly mask?: Expression }
  | { readonly kind: 'if'; readonly condition: Expression; readonly then: Action[]; readonly otherwise: Action[] }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'do'; readonly expression: Expression }
);

/** A parameter, a field or a local variable. */
export interface Typed {
  readonly name: Name;
  readonly type: Expression;
  readonly initial?: Expression;
}

/** It has one of a value, a block and fields. */
export interface Attribute {
  readonly name: Name;
  /** As in `index(addr: PA) = ...`. */
  readonly parameter?: Typed;
  readonly value?: Expression;
  readonly block?: Action[];
  readonly fields?: Typed[];
}

export interface Body {
  readonly attributes: Map<string, Attribute>;
  readonly locals: Typed[];
}

export type Declaration = { readonly name: Name; readonly modifiers: readonly string[] } & (
  | { readonly kind: 'let' | 'type' | 'extern'; readonly value: Expression }
  | { readonly kind: 'struct'; readonly fields: Typed[] }
  | {
      readonly kind: 'storage';
      readonly storage: 'reg' | 'mem' | 'var';
      readonly count?: Expression;
      readonly type: Expression;
      readonly alias?: Expression;
    }
  | { readonly kind: 'or-rule'; readonly isMode: boolean; readonly alternatives: Name[] }
  | {
      readonly kind: 'and-rule';
      readonly isMode: boolean;
      readonly parameters: Typed[];
      readonly value?: Expression;
      readonly body: Body;
    }
  | {
      readonly kind: 'function';
      readonly parameters: Typed[];
      readonly result?: Expression;
      readonly locals: Typed[];
      readonly block: Action[];
    }
  | {
      readonly kind: 'address';
      readonly fields?: Typed[];
      readonly type?: Expression;
      readonly path: Name[];
      readonly body: Body;
    }
  | {
      readonly kind: 'segment' | 'buffer' | 'mmu';
      readonly parameter?: Typed;
      readonly result?: Typed;
      readonly viewOf?: Name;
      readonly body: Body;
    }
);

export type DeclarationOf<Kind> = Declaration & { readonly kind: Kind };
