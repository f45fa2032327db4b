/** `timing.json`: a project's delay table and timing exceptions. Whatever it leaves out has its default. */
import { existsSync } from 'node:fs';
import * as z from 'zod';
import { decodeSource } from '../../engine/core/decode.ts';
import { diagnose, type Diagnostic } from '../../engine/core/diagnostic.ts';
import type { SourceText } from '../../engine/core/source.ts';
import { DEFAULT_DELAYS, DEFAULT_TIMING, type DelayName, type TimingSettings } from '../../engine/rtl/index.ts';
import { readBytes } from '../files/disk.ts';
import type { Workspace } from '../files/workspace.ts';
import { Refusal } from '../refusal.ts';
import { parseJson, spanOfField } from './project-file.ts';

export const TIMING_FILE = 'timing.json';
const TIMING_FILE_VERSION = 1;
export const MAX_TIMING_PATTERNS = 100;

const time = z.number().min(0).max(1e6);
const pattern = z.string().min(1).max(1000);
const path = z.strictObject({ from: pattern.optional(), to: pattern.optional() });
const delay = z.strictObject({ fixed: time, perBit: time, perLevel: time }).partial();
const schema = z
  .strictObject({
    version: z.literal(TIMING_FILE_VERSION),
    clockToOutput: time,
    setup: time,
    skew: time,
    clockDelays: z
      .record(pattern, time)
      .refine((all) => Object.keys(all).length <= MAX_TIMING_PATTERNS, `more than ${MAX_TIMING_PATTERNS} patterns`),
    delays: z.partialRecord(z.enum(Object.keys(DEFAULT_DELAYS) as DelayName[]), delay),
    falsePaths: z.array(path).max(MAX_TIMING_PATTERNS),
    multicyclePaths: z.array(path.extend({ cycles: z.int().positive() })).max(MAX_TIMING_PATTERNS),
  })
  .partial();

/** With each entry of the delay table on one line. */
export const DEFAULT_TIMING_TEXT = `${JSON.stringify(
  { version: TIMING_FILE_VERSION, ...DEFAULT_TIMING },
  null,
  2,
).replace(/\{\n {6}[^}]*\}/g, (entry) => entry.replace(/\s+/g, ' '))}\n`;

export function readTimingFile(workspace: Workspace, name: string, isRequired = false): SourceText | undefined {
  const file = workspace.resolve(name);
  return isRequired || existsSync(file) ? { path: name, text: decodeSource(readBytes(file, name)).text } : undefined;
}

export function timingSettings(source: SourceText | undefined): TimingSettings {
  if (!source) return DEFAULT_TIMING;
  const parsed = schema.safeParse(parseJson(source, 'the timing file'));
  if (parsed.success)
    return { ...DEFAULT_TIMING, ...parsed.data, delays: { ...DEFAULT_DELAYS, ...parsed.data.delays } };
  const [issue] = parsed.error.issues;
  const field = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  throw new Refusal(
    'timing-field',
    `${field.join('.') || 'the timing file'}: ${issue.message}`,
    undefined,
    spanOfField(source, field),
  );
}

export function unmatchedPatterns(source: SourceText | undefined, patterns: readonly string[]): Diagnostic[] {
  return patterns.map((text) => {
    const message = { code: 'timing-pattern', text: `"${text}" names no register, memory or port of this design` };
    return diagnose('warning', message, source && spanOfField(source, [text]));
  });
}
