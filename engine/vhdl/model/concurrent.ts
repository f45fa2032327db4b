/** Concurrent statements after analysis. Assignments, assertions and calls are rewritten as their processes. */
import type { Component, Declaration, Named, ObjectDeclaration } from './declarations.ts';
import type { AssociationList, Choice, Expression, Range } from './expressions.ts';
import type { Statement } from './statements.ts';
import type { Binding, EntityAspect } from './units.ts';

/** Its name is empty when it has no label. */
export interface Process extends Named {
  readonly kind: 'process';
  readonly postponed: boolean;
  /**
   * Static signal names to wait on after each pass; an empty list waits for ever. Absent on a process with no list.
   * Only the process of a concurrent procedure call may have a list and also wait inside.
   */
  readonly sensitivity?: readonly Expression[];
  /**
   * The longest static prefix of each signal that it assigns or passes to an `out` or `inout` signal parameter, in its
   * statements or its own subprograms. Aggregates are taken apart. The names use nothing declared in a subprogram.
   */
  readonly driven: readonly Expression[];
  readonly declarations: readonly Declaration[];
  readonly statements: readonly Statement[];
}

export interface Body {
  readonly declarations: readonly Declaration[];
  readonly statements: readonly ConcurrentStatement[];
}

export interface Interface {
  readonly generics: readonly ObjectDeclaration[];
  readonly ports: readonly ObjectDeclaration[];
}

export interface Maps {
  readonly genericMap: AssociationList;
  readonly portMap: AssociationList;
}

export interface Block extends Named, Body, Interface, Maps {
  readonly kind: 'block';
  readonly guard?: { readonly signal: ObjectDeclaration; readonly condition: Expression };
}

export interface Instance extends Named, Maps {
  readonly kind: 'instance';
  /** The maps associate the interface of this. */
  readonly unit: Component | EntityAspect;
  /** From a configuration specification. */
  readonly binding?: Binding;
}

export interface ForGenerate extends Named {
  readonly kind: 'for-generate';
  readonly parameter: ObjectDeclaration;
  readonly range: Range;
  readonly body: Body;
}

/** Also a case generate, which has a selector and choices. An `else` branch has neither condition nor choices. */
export interface IfGenerate extends Named {
  readonly kind: 'if-generate';
  readonly selector?: Expression;
  readonly branches: readonly {
    readonly condition?: Expression;
    readonly choices?: readonly Choice[];
    readonly body: Body;
  }[];
}

export type ConcurrentStatement = Process | Block | Instance | ForGenerate | IfGenerate;
