/** The plain data that passes between the window and its host. Times are femtoseconds, as decimal text. */
import type { SourceFormat } from '../../engine/core/decode.ts';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { StoredValue } from '../../engine/trace/entries.ts';
import type { TracePath } from '../../engine/trace/hierarchy.ts';
import type { Picture } from '../../engine/trace/picture.ts';
import type { Pause } from '../../engine/vhdl/index.ts';
import type { Language } from '../project/languages.ts';
import type { ProjectSettings } from '../project/settings.ts';
import type { PastResult } from '../regression/history.ts';

export type Theme = 'system' | 'light' | 'dark';

export interface RecentProject {
  readonly id: number;
  readonly name: string;
  readonly folder: string;
  readonly missing: boolean;
}

export interface Example {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly topic: 'VHDL' | 'HaSCoL' | 'Processors';
}

export interface AppState {
  readonly version: string;
  readonly theme: Theme;
  readonly nativeDialogs: boolean;
  readonly homeFolder: string;
  readonly projects: readonly RecentProject[];
  readonly examples: readonly Example[];
  /** The folder to open at once: the one on the command line, or the one that was open last. */
  readonly startFolder?: string;
  /** Something that the user should know about the start, such as a damaged database that was set aside. */
  readonly notice?: string;
}

export interface ProjectEntry {
  /** Relative to the project, with forward slashes. */
  readonly path: string;
  readonly isFolder: boolean;
  readonly holdsWaves?: boolean;
  readonly language?: Language;
}

export interface ProjectInfo {
  readonly id: number;
  readonly name: string;
  readonly folder: string;
  readonly settings: ProjectSettings;
  readonly entries: readonly ProjectEntry[];
  /** What is wrong with the folder or its project file. */
  readonly problem?: Diagnostic;
  /** Told on opening: another Verstak has the project open too. */
  readonly isOpenElsewhere?: boolean;
}

export interface Analysis {
  readonly diagnostics: readonly Diagnostic[];
  readonly tops: readonly string[];
  /** Some source speaks of a trace port, so there may be a core to verify. */
  readonly mayHaveCore?: boolean;
}

/** Unsaved text, and the hash of the file that it was based on. */
export interface Draft {
  readonly path: string;
  readonly text: string;
  readonly baseHash: string | null;
}

export interface FileContent {
  /** With `\n` for every line end. */
  readonly text: string;
  /** Null where the file does not exist. */
  readonly hash: string | null;
  readonly format: SourceFormat;
  readonly language?: Language;
  /** Saving would change bytes that the user has not touched. */
  readonly lossy: boolean;
}

export type SaveResult = { readonly saved: true; readonly hash: string } | { readonly saved: false };

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface SearchMatch extends Place {
  readonly before: string;
  readonly match: string;
  readonly after: string;
}

export interface Definition {
  readonly name: string;
  readonly kind: string;
  /** The declaration as it is written. */
  readonly text: string;
  readonly place: Place;
  /** False in the standard libraries. */
  readonly inProject: boolean;
  /** For a signal, the names that its scope may have in a trace. */
  readonly traceScopes: readonly string[];
}

export interface OutlineItem {
  readonly name: string;
  readonly kind: string;
  readonly depth: number;
  readonly place: Place;
}

export type Verdict = 'running' | 'passed' | 'failed' | 'rejected' | 'stopped' | 'interrupted';

export interface RunInfo {
  readonly id: number;
  readonly name: string;
  /** The command that made it and would repeat it. */
  readonly line: string;
  readonly verdict: Verdict;
  readonly summary: string;
  readonly startedAt: number;
  readonly milliseconds: number;
  readonly time: string;
  readonly hasTrace: boolean;
  readonly seed?: string;
  /** The SHA-256 of each source as it was read. */
  readonly sources: Readonly<Record<string, string>>;
  /** Sources that have changed since. */
  readonly stale: readonly string[];
  readonly debugging?: boolean;
  /** Where it stands, while the debugger holds it. */
  readonly pause?: Pause;
}

export interface LogLine {
  readonly kind: 'output' | 'note' | 'warning' | 'error' | 'failure';
  readonly text: string;
  readonly time?: string;
  readonly place?: Place;
}

export interface TraceStatus {
  readonly endTime: string;
  readonly complete: boolean;
}

export interface TraceView extends TraceStatus {
  /** One for each row asked for; null where the trace has no such signal. */
  readonly pictures: readonly (Picture | null)[];
}

export type TraceValues = readonly (StoredValue | null)[];

export interface TraceComparison {
  readonly differences: readonly { readonly path: TracePath; readonly time: string }[];
  readonly differing: number;
  readonly compared: number;
  readonly unmatched: number;
  readonly until: string;
}

export type ApiEvent =
  /** Something in the project's folder changed. */
  | { readonly type: 'files'; readonly project: number }
  /** A run began, ended or was deleted. */
  | { readonly type: 'history'; readonly project: number; readonly started?: number }
  /** A run got further, and may have more log and trace. */
  | {
      readonly type: 'progress';
      readonly project: number;
      readonly run: number;
      readonly time: string;
      readonly status?: string;
      readonly job?: string;
    }
  | { readonly type: 'output'; readonly job: string; readonly text: string }
  | { readonly type: 'test'; readonly project: number; readonly run: number; readonly news: TestNews }
  /** Something that was asked for earlier could not be done, as by the debugger. */
  | { readonly type: 'refusal'; readonly project: number; readonly reason: string }
  /** A native menu item was chosen. */
  | { readonly type: 'action'; readonly action: string };

/** A session of tests gives the names of all that it will run, and then each as it begins and ends. */
export type TestNews =
  { readonly planned: readonly string[] } | { readonly started: string } | { readonly ended: PastResult };
