/** The part of the API that shows the values of a signal as instructions. */
import * as z from 'zod';
import { id, path, signal, time } from './fields.ts';

const MOST_WORDS = 20_000;

const inSet = z.strictObject({ project: id, isa: path });

export const INSTRUCTION_REQUESTS = {
  'instructions.sets': z.strictObject({ project: id }),
  /** Each word is its bits, leftmost first. */
  'instructions.disassemble': inSet.extend({ words: z.array(z.string().max(512)).max(MOST_WORDS) }),
  'instructions.find': inSet.extend({
    run: id,
    signals: z.array(signal).max(2000),
    time,
    step: z.literal([1, -1]),
    text: z.string().max(1000),
  }),
};

export interface InstructionResults {
  /** The project's own specifications, then the bundled ones. */
  'instructions.sets': readonly string[];
  /** Null for a word that is no instruction. */
  'instructions.disassemble': readonly (string | null)[];
  'instructions.find': string | null;
}
