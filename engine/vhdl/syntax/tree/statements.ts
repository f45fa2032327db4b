/** Sequential and concurrent statements as written. */
import type { Span } from '../../../core/source.ts';
import type { Declaration, EntityAspect, Interface, Maps } from './declarations.ts';
import type { Expression, Name, Node } from './expressions.ts';

interface Labelled<Kind extends string> extends Node<Kind> {
  readonly label?: Name;
}

export interface WaveformElement {
  readonly value: Expression;
  readonly after?: Expression;
}

export interface AssignmentBranch {
  readonly span: Span;
  /** Empty for `unaffected` and `release`. For a variable or a force, just one value. */
  readonly waveform: readonly WaveformElement[];
  readonly condition?: Expression;
  readonly choices?: readonly Expression[];
}

/** Every form of assignment: simple, conditional or, with a selector, selected. */
export interface Assignment extends Labelled<'assignment'> {
  readonly action: 'variable' | 'signal' | 'force' | 'release';
  readonly target: Expression;
  readonly guarded: boolean;
  readonly transport: boolean;
  readonly reject?: Expression;
  readonly forceMode?: 'in' | 'out';
  readonly selector?: Expression;
  readonly matching: boolean;
  readonly branches: readonly AssignmentBranch[];
}

export interface Wait extends Labelled<'wait'> {
  readonly sensitivity?: readonly Expression[];
  readonly condition?: Expression;
  readonly timeout?: Expression;
}

export interface Assertion extends Labelled<'assertion'> {
  readonly condition?: Expression;
  readonly message?: Expression;
  readonly severity?: Expression;
}

export interface ProcedureCall extends Labelled<'call'> {
  readonly call: Expression;
}

export interface If extends Labelled<'if'> {
  readonly branches: readonly { readonly condition: Expression; readonly statements: readonly Statement[] }[];
  readonly otherwise: readonly Statement[];
}

export interface Case extends Labelled<'case'> {
  readonly selector: Expression;
  readonly matching: boolean;
  readonly alternatives: readonly {
    readonly choices: readonly Expression[];
    readonly statements: readonly Statement[];
  }[];
}

export interface Iteration {
  readonly parameter: Name;
  readonly range: Expression;
}

export interface Loop extends Labelled<'loop'> {
  readonly while?: Expression;
  readonly for?: Iteration;
  readonly statements: readonly Statement[];
}

export interface LoopJump extends Labelled<'next' | 'exit'> {
  readonly loop?: Name;
  readonly condition?: Expression;
}

export interface Return extends Labelled<'return'> {
  readonly value?: Expression;
}

export type Statement =
  Assignment | Wait | Assertion | ProcedureCall | If | Case | Loop | LoopJump | Return | Labelled<'null'>;

export interface Process extends Labelled<'process'> {
  readonly postponed: boolean;
  readonly sensitivity?: readonly Expression[] | 'all';
  readonly declarations: readonly Declaration[];
  readonly statements: readonly Statement[];
}

/** A concurrent assignment, assertion or call. A call of a bare name may turn out to be a component instance. */
export interface ImpliedProcess extends Labelled<'implied-process'> {
  readonly postponed: boolean;
  readonly statement: Assignment | Assertion | ProcedureCall;
}

export interface Body {
  readonly declarations: readonly Declaration[];
  readonly statements: readonly ConcurrentStatement[];
}

export interface Block extends Node<'block'>, Body, Interface, Maps {
  readonly label: Name;
  readonly guard?: Expression;
}

export interface Instance extends Node<'instance'>, Maps {
  readonly label: Name;
  readonly unit: EntityAspect | (Node<'component'> & { readonly name: Expression });
}

export interface ForGenerate extends Node<'for-generate'>, Iteration {
  readonly label: Name;
  readonly body: Body;
}

export interface GenerateBranch {
  readonly label?: Name;
  readonly condition?: Expression;
  readonly choices?: readonly Expression[];
  readonly body: Body;
}

/** With a selector, a case generate. */
export interface IfGenerate extends Node<'if-generate'> {
  readonly label: Name;
  readonly selector?: Expression;
  readonly branches: readonly GenerateBranch[];
}

export type ConcurrentStatement = Process | ImpliedProcess | Block | Instance | ForGenerate | IfGenerate;
