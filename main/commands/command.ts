/** What a command is. The same commands serve the command line and the workbench's terminal. */
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { TraceWriter } from '../../engine/trace/writer.ts';
import type { DebugHooks, Report } from '../../engine/vhdl/index.ts';
import type { TestNews } from '../api/model.ts';
import type { Workspace } from '../files/workspace.ts';

export const EXIT = { success: 0, failed: 1, badInput: 2, bug: 70 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface OptionSpec {
  readonly help: string;
  /** The name of the value in the help. An option with neither this nor `choices` is a flag. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly short?: string;
  readonly repeatable?: true;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type OptionValue<Spec> = Spec extends { repeatable: true }
  ? readonly string[]
  : Spec extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Spec extends { value: string }
      ? string
      : boolean;

export interface Invocation<Specs extends OptionSpecs = OptionSpecs> {
  readonly operands: readonly string[];
  readonly options: { readonly [Name in keyof Specs]?: OptionValue<Specs[Name]> } & { readonly json?: boolean };
}

export interface Terminal {
  out(text: string): void;
  err(text: string): void;
  /** Writes out whatever is held back. */
  flush(): void;
  readonly colour: boolean;
  readInput?(into: Uint8Array): number;
  /** Whether Ctrl-C has been pressed. Work that asks must go on asking, and stop soon after it has. */
  isInterrupted?(): boolean;
}

/** How the workbench follows a run. */
export interface RunObserver {
  sources(sources: readonly { readonly path: string; readonly bytes: Uint8Array }[]): void;
  readonly trace?: TraceWriter;
  readonly debug?: DebugHooks;
  /** Set when a run is only watched again up to some time. It then writes no file. */
  readonly replayUntil?: bigint;
  report(report: Report): void;
  output(text: string): void;
  /** Says in a few words what the command is at, in place of what it said before. */
  status?(text: string): void;
  test?(news: TestNews): void;
  /** Returning false cancels the run. */
  progress(time: bigint): boolean;
}

export interface CommandContext {
  readonly workspace: Workspace;
  readonly terminal: Terminal;
  /** Present inside the workbench. */
  readonly observer?: RunObserver;
}

export interface Outcome {
  readonly status: ExitStatus;
  /** One line for people. */
  readonly summary?: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Further fields for `--json`. */
  readonly details?: Readonly<Record<string, unknown>>;
}

export type CommandBody<Specs extends OptionSpecs> = (
  invocation: Invocation<Specs>,
  context: CommandContext,
) => Promise<Outcome>;

export interface Command<Specs extends OptionSpecs = OptionSpecs> {
  readonly name: string;
  readonly summary: string;
  readonly operands: { readonly usage: string; readonly least: number; readonly most: number };
  readonly options: Specs;
  readonly examples: readonly (readonly [line: string, meaning: string])[];
  /** In the workbench a `run` enters the history, and a `host` command is not offered. */
  readonly role?: 'run' | 'host';
  /** Bodies load on demand, so that no command pays for another's start. */
  load(): Promise<CommandBody<Specs>>;
}

/** Checks a command's body against its options, then forgets their particular type. */
export function defineCommand<const Specs extends OptionSpecs>(command: Command<Specs>): Command {
  return command as unknown as Command;
}
