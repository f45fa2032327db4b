/** The wording of what is found wrong while a design is compiled. */
import type { Message } from '../../core/diagnostic.ts';

export const compileMessages = {
  unsupported: (what: string): Message => ({ code: 'unsupported', text: `${what} is not supported` }),
  noBody: (name: string): Message => ({
    code: 'missing-body',
    text: `${name} has no body`,
    hint: 'add the file that holds the package body',
  }),
  notElaborated: (name: string): Message => ({
    code: 'used-before-elaboration',
    text: `${name} is used before it has been given its value`,
  }),
  noDriver: (name: string): Message => ({
    code: 'no-driver',
    text: `signal ${name} is not driven by the process that reaches this place`,
  }),
  notStatic: (): Message => ({ code: 'signal-name-not-static', text: 'this must be a static signal name' }),
  openShape: (): Message => ({
    code: 'unknown-bounds',
    text: 'the bounds of this array cannot be told from its context',
  }),
} as const;
