/** The one API between the window and its host: what each method takes, checked at run time, and what it gives. */
import * as z from 'zod';
import { ENCODINGS } from '../../engine/core/decode.ts';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { ListedItem } from '../../engine/trace/hierarchy.ts';
import { RADIXES } from '../../engine/trace/values.ts';
import type { Instant } from '../../engine/vhdl/index.ts';
import { namedRunSchema } from '../project/settings.ts';
import { breakpoints, debugCommand } from './debug-commands.ts';
import { id, path, signal, time } from './fields.ts';
import { GENERATED_REQUESTS, type GeneratedResults } from './generated-api.ts';
import { HARDWARE_REQUESTS, type HardwareResults } from './hardware-api.ts';
import { INSTRUCTION_REQUESTS, type InstructionResults } from './instruction-api.ts';
import type * as Model from './model.ts';
import { PROCESSOR_REQUESTS, type ProcessorResults } from './processor-api.ts';
import { REGRESSION_REQUESTS, type RegressionResults } from './regression-api.ts';
import type { Core, Verification } from './verification.ts';

const MAX_ROWS = 2000;

const hash = z.string().max(64).nullable();
const job = z.string().min(1).max(64);
const signals = z.array(signal).max(MAX_ROWS);
const format = z.object({ encoding: z.enum(ENCODINGS), mark: z.boolean(), lineEnd: z.enum(['\n', '\r\n', '\r']) });
const overlays = z.array(z.object({ path, text: z.string() }));
const nativeAction = z.object({ id: z.string(), label: z.string(), keys: z.string().optional() });

/** The window that unsaved text belongs to. */
const writer = z.string().max(64).optional();

const nothing = z.strictObject({});
const inProject = z.strictObject({ project: id });
const inFile = inProject.extend({ path });
const atCaret = inFile.extend({ overlays, offset: z.int().nonnegative() });
const inRun = inProject.extend({ run: id });

export const REQUESTS = {
  'app.state': nothing,
  'app.setTheme': z.strictObject({ theme: z.enum(['system', 'light', 'dark']) }),
  'app.chooseFolder': z.strictObject({ title: z.string() }),
  'app.setMenus': z.strictObject({ menus: z.array(z.object({ label: z.string(), actions: z.array(nativeAction) })) }),

  'project.open': z.strictObject({ folder: path }),
  'project.create': z.strictObject({ folder: path }),
  'project.openExample': z.strictObject({ example: path }),
  'project.import': z.strictObject({ folder: path, archive: z.base64() }),
  'project.export': inProject,
  'project.close': inProject,
  'project.forget': inProject,
  'project.info': inProject,
  'project.saveRuns': inProject.extend({ runs: z.array(namedRunSchema) }),
  'project.views': inProject,
  'project.saveView': inProject.extend({ key: path, value: z.json() }),
  'project.analyse': inProject.extend({ overlays }),
  'project.search': inProject.extend({ overlays, text: path, matchCase: z.boolean(), wholeWord: z.boolean() }),

  'file.read': inFile,
  'file.save': inFile.extend({ text: z.string(), format, baseHash: hash, writer }),
  'file.drafts': inProject.extend({ writer }),
  'file.keepDraft': inFile.extend({ text: z.string(), baseHash: hash, writer }),
  'file.dropDraft': inFile.extend({ writer }),
  'file.create': inFile.extend({ text: z.string() }),
  'file.rename': inFile.extend({ to: path }),
  'file.delete': inFile,

  'source.lookUp': atCaret,
  'source.complete': atCaret,
  'source.outline': atCaret,
  'source.bench': atCaret,

  'command.run': inProject.extend({ job, line: z.string().max(65_536) }),
  'command.cancel': z.strictObject({ job }),
  'command.complete': inProject.extend({ line: z.string().max(65_536) }),

  'run.start': inProject.extend({ settings: namedRunSchema }),
  'run.showWaves': inFile,
  'run.repeat': inRun,
  'run.cancel': inRun,
  'run.delete': inRun,
  'run.list': inProject,
  'run.log': inRun.extend({ start: z.int().nonnegative() }),
  'run.instant': inRun.extend({ time, signal: signal.optional() }),

  'verify.cores': inProject,
  'verify.result': inRun,

  'debug.start': inProject.extend({ settings: namedRunSchema, breakpoints }),
  'debug.command': inRun.extend({ command: debugCommand }),

  'trace.children': inRun.extend({ path: signal, start: z.int().nonnegative(), count: id.max(MAX_ROWS) }),
  'trace.search': inRun.extend({ text: z.string().max(1000) }),
  'trace.describe': inRun.extend({ signals }),
  'trace.values': inRun.extend({ signals, time }),
  'trace.view': inRun.extend({
    rows: z.array(z.object({ signal, analog: z.enum(['signed', 'unsigned']).optional() })).max(MAX_ROWS),
    from: time,
    pixelTime: z.number().min(1e-6).max(1e19),
    width: id.max(16_384),
  }),
  'trace.find': inRun.extend({
    signals,
    time,
    step: z.literal([1, -1]),
    value: z.object({ text: z.string(), radix: z.enum(RADIXES) }).optional(),
  }),
  'trace.compare': inRun.extend({ other: id }),

  ...HARDWARE_REQUESTS,
  ...PROCESSOR_REQUESTS,
  ...GENERATED_REQUESTS,
  ...INSTRUCTION_REQUESTS,
  ...REGRESSION_REQUESTS,
};

export interface Results
  extends GeneratedResults, ProcessorResults, InstructionResults, RegressionResults, HardwareResults {
  'app.state': Model.AppState;
  'app.chooseFolder': string | null;
  'project.open': Model.ProjectInfo;
  'project.create': Model.ProjectInfo;
  'project.openExample': Model.ProjectInfo;
  'project.import': Model.ProjectInfo;
  /** A zip file in base 64. */
  'project.export': string;
  'project.info': Model.ProjectInfo;
  'project.views': Readonly<Record<string, unknown>>;
  'project.analyse': Model.Analysis;
  'project.search': { readonly matches: readonly Model.SearchMatch[]; readonly more: boolean };
  'file.read': Model.FileContent;
  'file.save': Model.SaveResult;
  'file.drafts': readonly Model.Draft[];
  'source.lookUp': readonly Model.Definition[];
  'source.complete': readonly { readonly name: string; readonly kind: string }[];
  'source.outline': readonly Model.OutlineItem[];
  'source.bench': { readonly name: string; readonly text: string };
  /** Answers with the exit status when the command has ended. */
  'command.run': number;
  /** The word that is being typed, and what may stand in its place. */
  'command.complete': { readonly word: string; readonly candidates: readonly string[] };
  'run.start': number;
  'run.showWaves': number;
  'run.repeat': number;
  'run.list': readonly Model.RunInfo[];
  'run.log': readonly Model.LogLine[];
  'run.instant': Instant;
  'verify.cores': { readonly cores: readonly Core[]; readonly strategies: readonly string[] };
  'verify.result': Verification | null;
  'debug.start': number;
  'trace.children': readonly ListedItem[];
  'trace.search': readonly ListedItem[];
  'trace.describe': readonly (ListedItem | null)[];
  'trace.values': Model.TraceValues;
  'trace.view': Model.TraceView;
  'trace.find': string | null;
  'trace.compare': Model.TraceComparison;
}

export type Method = keyof typeof REQUESTS;
export type Request<M extends Method> = z.output<(typeof REQUESTS)[M]>;
export type Result<M extends Method> = M extends keyof Results ? Results[M] : void;

export type Handlers<M extends Method = Method> = {
  readonly [Each in M]: (request: Request<Each>) => Result<Each> | Promise<Result<Each>>;
};

export type Reply = { readonly ok: true; readonly value: unknown } | { readonly ok: false; readonly error: Diagnostic };

/** What carries the API: the preload under Electron, a WebSocket in a browser. */
export interface Bridge {
  call(method: Method, request: unknown): Promise<Reply>;
  onEvent(listener: (event: Model.ApiEvent) => void): void;
}
