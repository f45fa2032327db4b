/** The messages between the host and a worker thread. */
import type { DebugCommand } from '../../engine/vhdl/index.ts';
import type { Reply } from '../api/contract.ts';

export interface JobMessage {
  readonly id: number;
  readonly job: string;
  readonly input: unknown;
}

export type WorkerMessage = { readonly id: number } & ({ readonly event: unknown } | { readonly reply: Reply });

/** Sent to a worker in the middle of a job. */
export interface Letter {
  readonly letter: DebugCommand;
}

/** The places in a command's flags, which are shared memory because a busy worker reads no messages. */
export const STOP_STATE = 0;
export const LETTERS_SENT = 1;

export function createFlags(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(8));
}

/** Tells a worker that a letter, or a request to stop, is waiting. */
export function ring(flags: Int32Array): void {
  Atomics.add(flags, LETTERS_SENT, 1);
  Atomics.notify(flags, LETTERS_SENT);
}

export const STOP = { notAsked: 0, asked: 1, seen: 2 } as const;
