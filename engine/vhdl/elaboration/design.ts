/** What elaboration finds, before ports are collapsed and code is generated. */
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';
import type { Context } from '../codegen/context.ts';
import type { Scope } from '../codegen/scope.ts';
import type { Signal, SignalPart } from '../codegen/signal.ts';
import type { Association, Expression, ImplicitSignal, ObjectDeclaration, Process } from '../model/index.ts';
import type { Long } from '../runtime/arithmetic.ts';

/** An entity, block, generate step or package in the hierarchy. */
export interface Level {
  readonly name: string;
  /** As `'path_name` and `'instance_name` give them, without the last colon. */
  readonly path: string;
  readonly instancePath: string;
  readonly parent?: Level;
  readonly scope: Scope;
  readonly children: Level[];
  readonly objects: ObjectDeclaration[];
}

export interface ProcessInstance {
  readonly process: Process;
  readonly path: string;
  readonly context: Context;
}

/** A port, or a part of one, and the signal that it is associated with. */
export interface Connection {
  readonly formal: SignalPart;
  readonly actual: SignalPart;
  readonly association: Association;
  /** The value of an `out` or `buffer` port is read inside its entity. */
  readonly isRead: boolean;
  /** Where the conversions of the association are visible. */
  readonly context: Context;
}

/** A signal that follows an expression: a guard at once, or a port with such an actual a delta cycle later. */
export interface Follower {
  readonly target: SignalPart;
  readonly expression: Expression;
  readonly isGuard: boolean;
  readonly context: Context;
}

export interface ImplicitRequest {
  readonly signal: Signal;
  readonly attribute: ImplicitSignal['attribute'];
  readonly prefix: SignalPart;
  readonly delay: Long;
}

export class ElaboratedDesign {
  /** The top first, then the packages. */
  readonly roots: Level[] = [];
  readonly signals: Signal[] = [];
  readonly processes: ProcessInstance[] = [];
  readonly connections: Connection[] = [];
  readonly followers: Follower[] = [];
  readonly implicit = new Map<string, ImplicitRequest>();
  readonly warnings: Diagnostic[] = [];
  /** What is being worked on, for a fault that has no place of its own. */
  current?: { readonly span: Span; readonly path: string };
}
