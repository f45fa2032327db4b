/** The part of the API behind the generator view. `output` is a folder that `gen` has written. */
import * as z from 'zod';
import type { GoalResult, Report, TestCase } from '../../engine/generator/index.ts';

const position = z.int().nonnegative();
const text = z.string().max(4096);
const inOutput = z.strictObject({ project: z.int().positive(), output: text });
/** Every word of the filter is in the situation or the dependency. */
const page = inOutput.extend({ filter: text, first: position, count: position.max(500) });

export const GENERATED_REQUESTS = {
  'generated.summary': inOutput,
  'generated.cases': page,
  'generated.case': inOutput.extend({ program: text, number: position }),
  'generated.matrix': page.extend({ onlyGaps: z.boolean() }),
  'generated.goals': inOutput.extend({ situation: text, dependency: text }),
};

export type Goal = Report['goals'][number];
export type GoalCounts = Record<GoalResult['status'], number>;

export interface ReportSummary extends Pick<Report, 'isa' | 'options' | 'strategy' | 'seed' | 'summary'> {
  /** Changes when the report does. */
  readonly stamp: string;
}

export interface CaseText extends TestCase {
  readonly file: string;
  readonly parts: readonly {
    readonly name: 'preparation' | 'stimulus' | 'check';
    readonly firstLine: number;
    readonly lines: readonly string[];
    /** How many more there are. */
    readonly leftOut: number;
  }[];
}

export interface CoverageMatrix {
  readonly rowCount: number;
  readonly first: number;
  readonly columns: readonly string[];
  readonly columnsLeftOut: number;
  /** A cell is null where the strategy has no such goal. */
  readonly rows: readonly { readonly situation: string; readonly cells: readonly (GoalCounts | null)[] }[];
}

export interface GeneratedResults {
  'generated.summary': ReportSummary;
  'generated.cases': { readonly total: number; readonly goals: readonly Goal[] };
  'generated.case': CaseText | null;
  'generated.matrix': CoverageMatrix;
  'generated.goals': readonly Goal[];
}
