/** A program as it lies in memory. */
import type { Span } from '../../core/source.ts';

export interface ProgramSegment {
  /** Virtual. */
  readonly address: bigint;
  readonly bytes: Uint8Array;
}

export interface Program {
  readonly entry: bigint;
  readonly segments: readonly ProgramSegment[];
  /** The rest is known only of a program that was assembled here. */
  readonly symbols?: ReadonlyMap<string, bigint>;
  /** The address after the last byte of code. */
  readonly end?: bigint;
  /** The source of each instruction, in the order of addresses. */
  readonly lines?: readonly { readonly address: bigint; readonly size: number; readonly span: Span }[];
}

export const MAX_PROGRAM_BYTES = 2 ** 28;

export function sourceAt({ lines = [] }: Program, address: bigint): Span | undefined {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lines[middle].address + BigInt(lines[middle].size) <= address) low = middle + 1;
    else high = middle;
  }
  return low < lines.length && lines[low].address <= address ? lines[low].span : undefined;
}
