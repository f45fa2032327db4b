/** Stages, and the messages that pass between them. */
import type { Span } from '../../core/source.ts';
import type { Node } from '../../rtl/index.ts';
import type { Value } from '../typing/types.ts';
import type { Channel } from './channels.ts';
import type { Branch, Link } from './links.ts';
import type { Storage } from './storage.ts';

/** The stages of one handler. */
export interface Pipeline {
  readonly name: string;
  readonly span: Span;
  readonly stages: Stage[];
}

/** What a message does within one cycle: from a handler's start, a `;`, a loop's head or a meeting of branches. */
export interface Stage {
  readonly pipeline: Pipeline;
  readonly name: string;
  readonly kind: 'start' | 'buffer' | 'loop' | 'meeting';
  readonly span: Span;
  readonly link: Link;
  /** The number of the message, which only the pipeline view reads. */
  readonly serial: Node;
  /** What shows that a handler's first stage, which is always active, has a message. */
  readonly activity: Node[];
  readonly sends: { readonly channel: Channel; readonly link: Link }[];
  readonly next: Stage[];
  /** The `data` variables that it has read. */
  readonly snapshots: Map<Storage, Node>;
}

export interface Variable extends Value {
  /** Tells one definition from another of the same name. */
  readonly definition: object;
  /** Its value stands still from the start of the transaction on this link. */
  readonly since: Link;
}

/** A name that the source defines, but not on every way here, with the reason. */
export type Variables = ReadonlyMap<string, Variable | string>;

/** A message on its way into a statement. */
export interface Token {
  readonly link: Link;
  readonly variables: Variables;
  readonly stage: Stage;
  readonly branch?: Branch;
}
