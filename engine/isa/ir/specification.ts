/** A processor as the front ends understood it. */
import type { Span } from '../../core/source.ts';
import type { Board } from '../board.ts';
import type { Problem } from '../problem.ts';
import type { Code, Text } from './code.ts';
import type { AddressType, MmuBuffer, Segment } from './mmu.ts';
import type { Storage, Type } from './storage.ts';
import type { Cell, Term, Variable } from './term.ts';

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
