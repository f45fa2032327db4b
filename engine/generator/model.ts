/** What is asked of the generator, and the plain records that it answers with. */
import type { PipelineTable } from '../core/pipeline-table.ts';
import type { SourceText } from '../core/source.ts';
import type { Program, Specification } from '../isa/index.ts';

export const STRATEGIES = ['single', 'combinatorial', 'random', 'mmu', 'pipeline', 'branch'] as const;
export type StrategyName = (typeof STRATEGIES)[number];

/** Which MMU paths count as one: those with the same look-ups and outcome, or only those with the same name. */
export const FACTORISATIONS = ['buffers', 'none'] as const;
export type Factorisation = (typeof FACTORISATIONS)[number];

export const TARGET_FILE = 'tests.target';
export const PIPELINE_FILE = 'core.pipeline';

export interface Processor {
  readonly specification: Specification;
  /** Finds the target and pipeline descriptions. */
  readBeside(name: string): SourceText | undefined;
}

export interface Request {
  /** One of these two. */
  readonly strategy?: StrategyName;
  readonly template?: SourceText;
  readonly seed?: number;
  /** The most cases to write. `Infinity` lifts the cap that some strategies have by default. */
  readonly count?: number;
  /** Instructions, accesses, hazards or branches in a case, as the strategy counts them. */
  readonly length?: number;
  /** Instructions and groups. */
  readonly include?: readonly string[];
  /** Instructions, groups, labels of situations, modes of the target, or `volatile`. */
  readonly exclude?: readonly string[];
  readonly casesPerProgram?: number;
  /** For `random`: by instruction or group, over those of the target. */
  readonly weights?: Readonly<Record<string, number>>;
  /** How far apart two dependent instructions or accesses may be. */
  readonly depth?: number;
  readonly factor?: Factorisation;
  /** For `branch`: how often one branch may run. */
  readonly bound?: number;
  readonly predictor?: string;
  /** In place of the one beside the specification. */
  readonly pipeline?: SourceText;
  /** Writes one program from these goals alone. */
  readonly only?: readonly string[];
}

/** First and last, counted from 1. An empty range ends before it begins. */
export type LineRange = readonly [first: number, last: number];

/** One execution of an instruction of a stimulus. */
export interface CaseStep {
  readonly line: number;
  readonly text: string;
  readonly situation: string;
  /** Where a path through the MMU is claimed. The addresses are in hex. */
  readonly memory?: { readonly situation: string; readonly address: string; readonly physical?: string };
  /** For a conditional branch, where there is a predictor. */
  readonly predicted?: boolean;
}

export interface TestCase {
  /** Within its program: the N of `FAIL N`, and of the labels `caseN_prepare`, `caseN_stimulus` and `caseN_check`. */
  readonly number: number;
  readonly goal: string;
  readonly title: string;
  readonly preparation: LineRange;
  readonly stimulus: LineRange;
  readonly check: LineRange;
  /** In the order of execution. Empty for `random`, which claims nothing. */
  readonly steps: readonly CaseStep[];
  /** Between accesses, by their places in `steps`. */
  readonly conflicts?: readonly { from: number; to: number; buffer: string; conflict: string }[];
  readonly hazards?: readonly string[];
  readonly table?: PipelineTable;
}

export interface TestProgram {
  readonly text: string;
  readonly image: Program;
  readonly cases: readonly TestCase[];
  /** How many instructions a run executes, and how many of those belong to stimuli. */
  readonly executed: number;
  readonly stimuli: number;
}

export interface GoalResult {
  readonly id: string;
  /** The row and the column of the coverage matrix. */
  readonly situation: string;
  readonly dependency: string;
  readonly status: 'covered' | 'infeasible' | 'missed';
  /** Why it is infeasible, or what stopped the last attempt. */
  readonly reason?: string;
  /** The number of its case in the program that it comes with. */
  readonly case?: number;
}

/** Some goals, and the program that holds those of them that are covered. */
export interface Chunk {
  readonly program?: TestProgram;
  readonly goals: readonly GoalResult[];
  /** Whether goals near these were passed over, to spread a capped count. */
  readonly sampled?: boolean;
}

/** The contents of report.json. */
export interface Report {
  readonly version: 1;
  readonly isa: string;
  /** `--isa` and `--revision` as they were given. */
  readonly options: { readonly isa?: string; readonly revision?: string };
  /** A strategy, or `template`. */
  readonly strategy: string;
  readonly seed: number;
  readonly programs: readonly ReportedProgram[];
  readonly goals: readonly (GoalResult & { readonly program?: string })[];
  readonly summary: Summary;
}

export interface ReportedProgram {
  /** The files are this with .s, .elf and .hex, and the cases are in this with .json. */
  readonly name: string;
  readonly cases: number;
  readonly executed: number;
}

export interface Summary {
  readonly covered: number;
  readonly infeasible: number;
  readonly missed: number;
  readonly programs: number;
  readonly executed: number;
  readonly stimuli: number;
  /** False where a count, or a cancellation, left goals untried. */
  readonly complete: boolean;
}
