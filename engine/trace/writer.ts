/** How a simulator hands over signal history. Times are in femtoseconds. */

export type TraceType =
  /** One value of `UX01ZWLH-`, given as its position in that list. */
  | { readonly kind: 'logic' }
  /** Given as an unsigned number when it is at most 32 wide and holds only 0 and 1, else as text, leftmost first. */
  | { readonly kind: 'vector'; readonly left: number; readonly right: number; readonly signed: boolean }
  | { readonly kind: 'integer'; readonly bits: 32 | 64; readonly unit?: string }
  | { readonly kind: 'real' }
  /** Given as a position in `literals`. */
  | { readonly kind: 'enumeration'; readonly literals: readonly string[] }
  | { readonly kind: 'text' };

export type TraceValue = number | bigint | string;

export interface TraceVariable {
  readonly kind: 'variable';
  readonly name: string;
  readonly type: TraceType;
  /** Counted from 0. Variables that always hold the same value, such as a port and its signal, share a channel. */
  readonly channel: number;
  readonly direction?: 'in' | 'out' | 'inout';
}

export interface TraceScope {
  /** An `instance` is an entity, block, generate step or package; the others are composite signals. */
  readonly kind: 'instance' | 'record' | 'array';
  readonly name: string;
  readonly children: readonly (TraceScope | TraceVariable)[];
}

export interface TraceWriter {
  /** Called once, first. The first root is the top of the design; any others are packages. */
  declare(roots: readonly TraceScope[]): void;
  /** Starts a later instant; the first is 0, and gives every channel a value. A number when it is a safe integer. */
  advance(time: number | bigint): void;
  /** The value that a channel has settled on at this instant, where it differs from the one before. */
  change(channel: number, value: TraceValue): void;
  /** Called once, last, also after a failed or cancelled run. */
  finish(endTime: number | bigint): void;
}
