/** `board.json`: what a specification leaves unsaid about the machine round the processor. */
import * as z from 'zod';
import type { SourceText } from '../core/source.ts';
import { fail } from './problem.ts';

const number = z
  .union([z.int().nonnegative(), z.string().regex(/^(0x[\da-f]{1,16}|\d{1,19})$/i, 'expected a number such as "0x1f"')])
  .transform((text) => BigInt(text));

const schema = z.strictObject({
  version: z.literal(1).default(1),
  /** A bundled specification that supplies the files and the fields that this one lacks. */
  base: z.string().optional(),
  /** The revision that is used unless another is asked for. */
  revision: z.string().optional(),
  byteOrder: z.enum(['big', 'little']).default('little'),
  /** An image is stored in pieces of so many bytes, the top one first. By default each instruction is one piece. */
  instructionUnit: z.int().positive().optional(),
  delaySlots: z.int().nonnegative().default(0),
  elf: z.strictObject({ machine: z.int(), flags: number.default(0n) }).optional(),
  /** Where the assembler puts a program. */
  origin: number.default(0n),
  /** Registers that do not start at zero: `NAME` or `NAME[INDEX]`. */
  reset: z.record(z.string(), number).default({}),
  /** Physical addresses: a byte stored at `console` is printed, and a store to `halt` ends the run. */
  console: number.optional(),
  halt: number.optional(),
  /** Bytes that do not start at zero, by physical address, such as the status of a serial port. */
  bytes: z.array(z.tuple([number, z.int().min(0).max(255)])).default([]),
  /** A run fails if a line of its output begins with this. */
  failure: z.string().min(1).optional(),
  /** What begins a comment in assembly text, besides `//`. */
  comment: z.string().min(1).default('#'),
  /** `.word` and its kin align their data, as GNU as does for MIPS. */
  alignsData: z.boolean().default(false),
  /** The width of `%lo(x)`; `%hi(x)` is the rest of 32 bits. */
  lowBits: z.int().min(1).max(31).optional(),
  /** Other spellings of words in assembly text, such as the names of registers. */
  aliases: z.record(z.string(), z.string()).default({}),
});

export type Board = z.output<typeof schema>;
export const BOARD_FILE = 'board.json';

/** The fields of `source`, with those of `base` where it has none. */
export function readBoard(source?: SourceText, base?: SourceText): Board {
  if (!source) return schema.parse({});
  let data: unknown;
  try {
    data = JSON.parse(source.text);
  } catch (error) {
    const start = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
    fail('bad-board', `${BOARD_FILE} is not valid JSON`, { source, start, end: start });
  }
  const result = schema.safeParse(base ? Object.assign(JSON.parse(base.text), data) : data);
  if (result.success) return result.data;
  const issue = result.error.issues[0];
  const key = issue.code === 'unrecognized_keys' ? issue.keys[0] : String(issue.path[0] ?? BOARD_FILE);
  const start = Math.max(0, source.text.indexOf(`"${key}"`));
  return fail('bad-board', `${key}: ${issue.message}`, { source, start, end: start + key.length + 2 });
}
