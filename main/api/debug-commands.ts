/** What the window may ask of the debugger. */
import * as z from 'zod';
import { RADIXES } from '../../engine/trace/values.ts';
import type { Breakpoints, DebugCommand } from '../../engine/vhdl/index.ts';
import { id, path, signal, time } from './fields.ts';

const value = z.object({ text: z.string(), radix: z.enum(RADIXES).optional() });

export const breakpoints: z.ZodType<Breakpoints> = z.object({
  lines: z.array(z.object({ file: path, line: id })),
  signals: z.array(z.object({ path: signal, value: value.optional() })),
});

export const debugCommand: z.ZodType<DebugCommand> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('resume'),
    step: z.enum(['statement', 'delta', 'instant']).optional(),
    time: time.optional(),
  }),
  z.object({ type: z.literal('pause') }),
  z.object({ type: z.literal('breakpoints'), breakpoints }),
  z.object({ type: z.literal('force'), path: signal, value }),
  z.object({
    type: z.literal('clock'),
    path: signal,
    period: time.refine((text) => Number(text) >= 2, 'the period is too short'),
  }),
  z.object({ type: z.literal('release'), path: signal }),
]);
