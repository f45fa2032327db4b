/** What a project file holds. */
import * as z from 'zod';
import { ENCODINGS, parseEncoding } from '../../engine/core/decode.ts';
import { parseTime } from '../../engine/core/time.ts';
import { ASSERT_LEVELS, LIBRARY_NAME, VHDL_STANDARDS } from './languages.ts';

export const PROJECT_FILE_VERSION = 1;
/** A week, in seconds. */
export const MAX_TIME_LIMIT = 604_800;

const name = z.string().trim().min(1).max(200);
const paths = z.array(z.string().min(1));

const genericValue = z.union([z.string(), z.number(), z.boolean()]);
const endMessage = z.string().min(1).optional();

/** How `verstak test` repeats and bounds a run. */
const asTest = {
  seeds: z.array(z.int().nonnegative()).min(1).optional(),
  /** In seconds of real time. */
  timeLimit: z.number().positive().max(MAX_TIME_LIMIT).optional(),
  /** False leaves the run out. */
  test: z.boolean().optional(),
};

const simulationRunSchema = z.strictObject({
  name,
  command: z.literal('sim').default('sim'),
  top: z.string().min(1),
  generics: z.record(z.string().min(1), genericValue).optional(),
  stopTime: z
    .string()
    .refine((text) => parseTime(text) !== undefined, 'expected a time such as "10 us"')
    .optional(),
  assertLevel: z.enum(ASSERT_LEVELS).optional(),
  endMessage,
  sweep: z.record(z.string().min(1), z.array(genericValue).min(1)).optional(),
  ...asTest,
});

/** Any other command, given as it would be typed after its name. */
const commandRunSchema = z.strictObject({
  name,
  command: z.string().regex(/^(?!sim$)[a-z]+$/),
  arguments: z.array(z.string()),
  ...asTest,
});

/** Chosen by hand, because a failed union would not say which field is wrong. */
export const namedRunSchema = z.custom<NamedRun>().transform((run, context): NamedRun => {
  const parsed = ((run?.command ?? 'sim') === 'sim' ? simulationRunSchema : commandRunSchema).safeParse(run);
  for (const issue of parsed.error?.issues ?? []) context.addIssue({ ...issue });
  return parsed.data ?? z.NEVER;
});

export const projectSchema = z.strictObject({
  version: z.literal(PROJECT_FILE_VERSION),
  name: name.optional(),
  description: z.string().optional(),
  sources: paths.default(['.']),
  libraries: z.record(z.string().regex(LIBRARY_NAME), paths).optional(),
  standard: z.enum(VHDL_STANDARDS).optional(),
  encoding: z
    .string()
    .refine(parseEncoding, `expected one of ${ENCODINGS.join(', ')}`)
    .optional(),
  endMessage,
  /** What `verstak verify` is to know of the project's processor. */
  core: z.strictObject({ top: name.optional(), isa: name.optional(), exclude: z.array(name).optional() }).optional(),
  runs: z
    .array(namedRunSchema)
    .refine((runs) => new Set(runs.map((run) => run.name)).size === runs.length, 'two runs have the same name')
    .default([]),
});

export type SimulationRun = z.output<typeof simulationRunSchema>;
export type NamedRun = SimulationRun | z.output<typeof commandRunSchema>;
export type ProjectSettings = z.output<typeof projectSchema>;
