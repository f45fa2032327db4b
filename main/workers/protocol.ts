/** The messages between the host and a worker thread. */
import type { Reply } from '../api/contract.ts';

export interface JobMessage {
  readonly id: number;
  readonly job: string;
  readonly input: unknown;
}

export type WorkerMessage = { readonly id: number } & ({ readonly event: unknown } | { readonly reply: Reply });

/** The states of a command's stop flag, which is shared memory because a busy worker reads no messages. */
export const STOP = { notAsked: 0, asked: 1, seen: 2 } as const;
