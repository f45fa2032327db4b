/** A processor as the front ends understood it. */
import type { Span } from '../../core/source.ts';
import type { Board } from '../board.ts';
import type { Problem } from '../problem.ts';
import type { Code, Text } from './code.ts';
import type { FloatFormat } from './float.ts';
import type { Cell, Term, Variable } from './term.ts';

export interface Field {
  readonly name: string;
  readonly low: number;
  readonly type: Type;
  readonly initial: bigint;
}

export interface Type {
  readonly kind: 'card' | 'int' | 'float' | 'bool';
  readonly width: number;
  /** In the order of declaration. */
  readonly fields?: readonly Field[];
  readonly format?: FloatFormat;
}

export interface Storage {
  readonly name: string;
  readonly kind: 'reg' | 'mem' | 'var';
  readonly count: bigint;
  readonly type: Type;
  /** A memory that is reached by loads and stores, not by `cell` terms. */
  readonly sparse: boolean;
}

/** One immediate somewhere in the tree of an instruction. */
export interface Operand {
  /** The parameter of the instruction, then those of its modes: `rd.i`. */
  readonly name: string;
  readonly parameter: string;
  readonly type: Type;
  readonly variable: Variable;
  /** The register file, where the operand selects one of its cells. */
  readonly register?: Storage;
  /** In a label mode: the address of the label, or that of the instruction itself. */
  readonly role?: 'label' | 'here';
}

/** An instruction wrapped in its root, with one alternative chosen for each of its modes. */
export interface Form {
  readonly name: string;
  readonly pseudo: boolean;
  readonly hasLabel: boolean;
  readonly span: Span;
  readonly operands: readonly Operand[];
  /** The syntax, the image and `valid` depend on the operands alone. */
  readonly syntax: Text;
  /** Absent where the specification gives no bits of a fixed length. */
  readonly image?: Term;
  /** What the `assert`s in `init` blocks demand of the operands. */
  readonly valid: Term;
  readonly action: Code;
}

export interface Instruction {
  readonly name: string;
  readonly pseudo: boolean;
  readonly span: Span;
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  /** The or-rules that hold it, the smallest first. */
  readonly groups: readonly string[];
  /** Those without a label come first. */
  readonly forms: readonly Form[];
}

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

export interface Algorithms {
  readonly name: string;
  readonly span: Span;
  readonly addressType: AddressType;
  readonly address: Variable;
  readonly data: Variable;
  readonly read: Code;
  readonly write: Code;
  /** How instructions are read; `read` where the specification does not say. */
  readonly fetch: Code;
}

export interface Specification {
  readonly name: string;
  readonly board: Board;
  readonly storages: readonly Storage[];
  readonly instructions: readonly Instruction[];
  /** Or-rules of ops, each with the instructions below it. */
  readonly groups: ReadonlyMap<string, readonly Instruction[]>;
  readonly pc?: Cell;
  readonly memory?: Storage;
  /** The action of the op `exception`. */
  readonly onException?: Code;
  /** The action of the op `invalid_instruction`. */
  readonly onInvalidInstruction?: Code;
  /** Every exception that is named anywhere. While one is handled, `raised` holds its position plus one. */
  readonly exceptions: readonly string[];
  readonly raised: Storage;
  /** What keeps the model from being run. */
  readonly obstacles: readonly Problem[];
  readonly fetching: Storage;
  readonly addresses: readonly AddressType[];
  readonly segments: readonly Segment[];
  readonly buffers: readonly MmuBuffer[];
  readonly mmu?: Algorithms;
}

/** The bytes that one cell takes in a sparse memory. */
export function cellBytes(type: Type): number {
  return 2 ** Math.ceil(Math.log2(Math.ceil(type.width / 8)));
}

/** The value that a struct has before anything is assigned. */
export function initialValue(type: Type): bigint {
  return (type.fields ?? []).reduce((bits, field) => bits | (field.initial << BigInt(field.low)), 0n);
}

/** An address with its further fields at their defaults. */
export function initialAddress({ type, low, width }: AddressType, bits: bigint): bigint {
  const mask = ((1n << BigInt(width)) - 1n) << BigInt(low);
  return (initialValue(type) & ~mask) | ((bits << BigInt(low)) & mask);
}
