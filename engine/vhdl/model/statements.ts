/** Sequential statements after analysis. Conditional and selected assignments are rewritten as `if` and `case`. */
import type { Span } from '../../core/source.ts';
import type { ObjectDeclaration, Subprogram } from './declarations.ts';
import type { AssociationList, Choice, Expression, Range } from './expressions.ts';

export interface VariableAssignment {
  readonly kind: 'variable-assignment';
  readonly span: Span;
  /** A name, or an aggregate of names. */
  readonly target: Expression;
  readonly value: Expression;
}

export interface WaveformElement {
  /** Absent for a null transaction. */
  readonly value?: Expression;
  readonly after?: Expression;
}

export interface SignalAssignment {
  readonly kind: 'signal-assignment';
  readonly span: Span;
  /** A name, or an aggregate of names. */
  readonly target: Expression;
  readonly transport: boolean;
  readonly reject?: Expression;
  /** Never empty: `unaffected` leaves no statement. */
  readonly waveform: readonly WaveformElement[];
}

/** What a guarded assignment to a guarded target does while the guard is false: null, after the disconnection delay. */
export interface Disconnect {
  readonly kind: 'disconnect';
  readonly span: Span;
  readonly target: Expression;
}

/** With no value, a release. */
export interface Force {
  readonly kind: 'force';
  readonly span: Span;
  readonly target: Expression;
  /** `in` forces the effective value, `out` the driving value. */
  readonly mode: 'in' | 'out';
  readonly value?: Expression;
}

export interface Wait {
  readonly kind: 'wait';
  readonly span: Span;
  /** Static signal names; with no `on` clause, those that the condition implies. */
  readonly sensitivity: readonly Expression[];
  readonly condition?: Expression;
  readonly timeout?: Expression;
}

/** With no condition, a report statement. */
export interface Assertion {
  readonly kind: 'assertion';
  readonly span: Span;
  readonly condition?: Expression;
  readonly message?: Expression;
  readonly severity?: Expression;
}

export interface ProcedureCall {
  readonly kind: 'procedure-call';
  readonly span: Span;
  readonly callee: Subprogram;
  readonly arguments: AssociationList;
  readonly receiver?: Expression;
}

export interface If {
  readonly kind: 'if';
  readonly span: Span;
  /** Every condition is boolean: an implied `??` is an explicit call. */
  readonly branches: readonly { readonly condition: Expression; readonly statements: readonly Statement[] }[];
  readonly otherwise: readonly Statement[];
}

export interface Case {
  readonly kind: 'case';
  readonly span: Span;
  readonly selector: Expression;
  /** `case?` */
  readonly matching: boolean;
  readonly alternatives: readonly { readonly choices: readonly Choice[]; readonly statements: readonly Statement[] }[];
}

export interface Loop {
  readonly kind: 'loop';
  readonly span: Span;
  readonly while?: Expression;
  readonly for?: { readonly parameter: ObjectDeclaration; readonly range: Range };
  readonly statements: readonly Statement[];
}

export interface LoopJump {
  readonly kind: 'next' | 'exit';
  readonly span: Span;
  readonly loop: Loop;
  readonly condition?: Expression;
}

export interface Return {
  readonly kind: 'return';
  readonly span: Span;
  readonly value?: Expression;
}

/** A null statement leaves nothing. */
export type Statement =
  | VariableAssignment
  | SignalAssignment
  | Disconnect
  | Force
  | Wait
  | Assertion
  | ProcedureCall
  | If
  | Case
  | Loop
  | LoopJump
  | Return;
