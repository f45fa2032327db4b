/** The addresses, segments and buffers of an MMU. */
import type { Span } from '../../core/source.ts';
import type { Storage, Type } from './storage.ts';
import type { Term, Variable } from './term.ts';

export interface AddressType {
  readonly name: string;
  readonly type: Type;
  /** Where the address proper lies within the type. */
  readonly low: number;
  readonly width: number;
}

export interface Segment {
  readonly name: string;
  readonly first: bigint;
  readonly last: bigint;
  readonly span: Span;
}

export const EVICTION_POLICIES = ['NONE', 'RANDOM', 'FIFO', 'LRU', 'PLRU'] as const;
export type EvictionPolicy = (typeof EVICTION_POLICIES)[number];

/** Allocate only; write through; both; write back. */
export const WRITE_POLICIES = ['WN', 'WT', 'WTA', 'WB'] as const;
export const WRITE = { keep: 0, through: 1, throughAllocate: 2, back: 3 } as const;

export interface MmuBuffer {
  readonly name: string;
  readonly span: Span;
  /** `register` lives in an nML register file, `memory` is a table in memory, `main` is the memory itself. */
  readonly kind: 'cache' | 'register' | 'memory' | 'main';
  readonly addressType: AddressType;
  readonly ways: number;
  readonly sets: bigint;
  readonly entryType: Type;
  /** The variables in which the terms below are written. They may also read registers. */
  readonly address: Variable;
  readonly entry: Variable;
  readonly index: Term;
  readonly match: Term;
  /** The bits of the address that tell the lines of a set apart. */
  readonly tag: Term;
  /** The bits of an entry that `match` equates with something, and what with. */
  readonly tags: readonly { readonly low: number; readonly value: Term }[];
  /** The low bits of an entry, below all that `match` reads. They are what moves between levels. */
  readonly dataWidth: number;
  readonly eviction: EvictionPolicy;
  /** An index into `WRITE_POLICIES`. */
  readonly writing: Term;
  readonly inclusion: 'NINE' | 'INCLUSIVE' | 'EXCLUSIVE';
  /** Where a miss goes. */
  readonly next?: MmuBuffer;
  /** It holds whole entries of `next`, as a micro-TLB does. */
  readonly isView: boolean;
  readonly storage?: Storage;
}
