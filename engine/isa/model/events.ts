/** What a run can be seen to do. */
import type { Span } from '../../core/source.ts';
import type { StopReason } from '../ir/code.ts';

export type BufferEventKind = 'hit' | 'miss' | 'fill' | 'write' | 'evict' | 'write-back';

export interface BufferEvent {
  readonly kind: BufferEventKind;
  readonly buffer: string;
  readonly set: number;
  /** -1 for a miss. */
  readonly way: number;
  /** For an eviction or a write-back, the address by which the victim had been filled. */
  readonly address: bigint;
}

export type ModelEvent =
  /** Comes first; the events up to the next one belong to it. There is no text if the fetch failed. */
  | { readonly kind: 'instruction'; readonly pc: bigint; readonly text?: string; readonly bits?: bigint }
  | { readonly kind: 'register'; readonly name: string; readonly index: number; readonly value: bigint }
  | { readonly kind: 'exception' | 'mark' | 'segment'; readonly name: string }
  | { readonly kind: 'trace'; readonly text: string }
  /** A load or a store of one cell begins, at a virtual address. */
  | { readonly kind: 'access'; readonly isWrite: boolean; readonly address: bigint }
  /** It has ended with this cell read or written, or with none, after an exception. `mask` marks a partial store. */
  | { readonly kind: 'accessed'; readonly physical?: bigint; readonly data?: bigint; readonly mask?: bigint }
  /** The main memory itself is reached, at a physical address. */
  | { readonly kind: 'memory'; readonly isWrite: boolean; readonly address: bigint }
  | BufferEvent;

export type EndReason =
  | StopReason
  | 'assertion'
  | 'bad-buffer'
  | 'no-instruction'
  | 'unhandled-exception'
  /** The program stored to the board's `halt` address. */
  | 'halted'
  /** The PC reached the address that the run was to stop at. */
  | 'arrived'
  /** An instruction left the PC as it was. */
  | 'stuck'
  | 'limit';

/** Thrown by compiled code where the run cannot go on. */
export class Stopped {
  readonly reason: EndReason;
  readonly text: string;
  /** In the specification. */
  readonly span?: Span;

  constructor(reason: EndReason, text: string, span?: Span) {
    this.reason = reason;
    this.text = text;
    this.span = span;
  }
}
