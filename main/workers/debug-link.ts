/** The debugger's line to the host. A simulation never returns to the event loop, so its letters are fetched by hand. */
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import type { DebugCommand, DebugLink, Pause } from '../../engine/vhdl/index.ts';
import { LETTERS_SENT, STOP, STOP_STATE, type Letter } from './protocol.ts';

/** Letters that the event loop delivered before the simulation began. */
export const earlyLetters: Letter[] = [];

export function createDebugLink(
  flags: Int32Array,
  show: (pause: Pause) => void,
  refuse: (reason: string) => void,
): DebugLink {
  let received = 0;

  function poll(): DebugCommand | undefined {
    if (Atomics.load(flags, LETTERS_SENT) === received) return undefined;
    if (Atomics.compareExchange(flags, STOP_STATE, STOP.asked, STOP.seen) !== STOP.notAsked) return { type: 'stop' };
    received++;
    return (earlyLetters.shift() ?? (receiveMessageOnPort(parentPort!)?.message as Letter | undefined))?.letter;
  }

  function wait(pause: Pause): DebugCommand {
    let command = poll();
    if (!command) show(pause);
    for (; !command; command = poll()) Atomics.wait(flags, LETTERS_SENT, received);
    return command;
  }

  return { poll, wait, refuse };
}
