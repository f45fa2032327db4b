/** Coverage over several runs: merged, counted, and told line by line. */
import * as z from 'zod';
import type { Coverage, SourcePoint } from '../../engine/vhdl/index.ts';

const point = z.object({ file: z.string(), line: z.int().positive(), column: z.int() });
const count = z.number().nonnegative();

export const coverageSchema: z.ZodType<Coverage> = z.object({
  statements: z.array(point.extend({ count })),
  branches: z.array(point.extend({ arms: z.array(z.object({ line: z.int(), count })) })),
  toggles: z.array(point.extend({ name: z.string(), bits: z.string().regex(/^[0-3]*$/) })),
});

export const ROSE = 1;
export const FELL = 2;
export const COVERAGE_KINDS = ['statements', 'branches', 'toggles'] as const;

export interface Ratio {
  readonly covered: number;
  readonly total: number;
}

export type CoverageTotals = Readonly<Record<(typeof COVERAGE_KINDS)[number], Ratio>>;

export interface CoveredLine {
  readonly line: number;
  readonly state: 'covered' | 'partial' | 'missed';
  readonly notes: readonly string[];
}

const MOST_NOTES = 8;

const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** The order does not depend on that of the runs, so neither does the result. */
function merged<Point extends SourcePoint>(
  points: readonly Point[],
  identity: (point: Point) => string,
  add: (a: Point, b: Point) => Point,
): Point[] {
  const groups = Map.groupBy(points, (each) => `${each.line} ${each.column} ${identity(each)} ${each.file}`);
  return [...groups.values()]
    .map((alike) => alike.reduce(add))
    .sort(
      (a, b) =>
        compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(identity(a), identity(b)),
    );
}

export function mergeCoverage(runs: readonly Coverage[]): Coverage {
  return {
    statements: merged(
      runs.flatMap(({ statements }) => statements),
      () => '',
      (a, b) => ({ ...a, count: a.count + b.count }),
    ),
    branches: merged(
      runs.flatMap(({ branches }) => branches),
      ({ arms }) => `${arms.length}`,
      (a, b) => ({ ...a, arms: a.arms.map(({ line, count }, arm) => ({ line, count: count + b.arms[arm].count })) }),
    ),
    toggles: merged(
      runs.flatMap(({ toggles }) => toggles),
      ({ name, bits }) => `${name} ${bits.length}`,
      (a, b) => ({ ...a, bits: a.bits.replace(/./g, (digit, bit: number) => `${+digit | +b.bits[bit]}`) }),
    ),
  };
}

/** Leaves out text that is in no file, such as the VHDL of a HaSCoL device. */
export function coverageWithin(coverage: Coverage, files: Readonly<Record<string, unknown>>): Coverage {
  const isKept = ({ file }: SourcePoint): boolean => Object.hasOwn(files, file);
  const { statements, branches, toggles } = coverage;
  return { statements: statements.filter(isKept), branches: branches.filter(isKept), toggles: toggles.filter(isKept) };
}

export function coverageByFile({ statements, branches, toggles }: Coverage): Map<string, Coverage> {
  const byFile = <Point extends SourcePoint>(points: readonly Point[]): Map<string, Point[]> =>
    Map.groupBy(points, ({ file }) => file);
  const [ownStatements, ownBranches, ownToggles] = [byFile(statements), byFile(branches), byFile(toggles)];
  const files = [...new Set([...ownStatements.keys(), ...ownBranches.keys(), ...ownToggles.keys()])].sort();
  return new Map(
    files.map((file) => [
      file,
      {
        statements: ownStatements.get(file) ?? [],
        branches: ownBranches.get(file) ?? [],
        toggles: ownToggles.get(file) ?? [],
      },
    ]),
  );
}

function ratioOf(counts: readonly number[]): Ratio {
  return { covered: counts.filter((each) => each > 0).length, total: counts.length };
}

/** For each bit from the left, whether it rose and whether it fell. */
export function edgesOf(bits: string): number[] {
  return [...bits].flatMap((digit) => [+digit & ROSE, (+digit & FELL) / FELL]);
}

export function totalsOf({ statements, branches, toggles }: Coverage): CoverageTotals {
  return {
    statements: ratioOf(statements.map(({ count }) => count)),
    branches: ratioOf(branches.flatMap(({ arms }) => arms.map(({ count }) => count))),
    toggles: ratioOf(toggles.flatMap(({ bits }) => edgesOf(bits))),
  };
}

interface Finding extends Ratio {
  readonly line: number;
  readonly note: string;
}

function toggleNote(name: string, bits: string): string {
  const lacking = (edge: number): number => [...bits].filter((digit) => (+digit & edge) === 0).length;
  const [rises, falls] = [lacking(ROSE), lacking(FELL)];
  if (rises + falls === 0) return `${name} rose and fell${bits.length > 1 ? ' in every bit' : ''}.`;
  if (bits.length === 1) return `${name} never ${[rises && 'rose', falls && 'fell'].filter(Boolean).join(' or ')}.`;
  const picture = bits.length <= 64 ? ` From the left: ${bits.replace(/./g, (digit) => '·↑↓↕'[+digit])}` : '';
  return `Of the ${bits.length} bits of ${name}, ${rises} never rose and ${falls} never fell.${picture}`;
}

function findingsOf({ statements, branches, toggles }: Coverage): Finding[] {
  const times = (count: number): string => (count === 1 ? 'once' : `${count.toLocaleString('en')} times`);
  return [
    ...statements.map(({ line, count }) => ({
      line,
      ...ratioOf([count]),
      note: count > 0 ? `Ran ${times(count)}.` : 'Never ran.',
    })),
    ...branches.map(({ line, arms }) => {
      const counts = arms.map(({ count }) => count);
      const { covered, total } = ratioOf(counts);
      return {
        line,
        covered,
        total,
        note: `${covered} of ${total} branches taken: ${counts.slice(0, 32).join(', ')}.`,
      };
    }),
    ...toggles.map(({ line, name, bits }) => ({ line, ...ratioOf(edgesOf(bits)), note: toggleNote(name, bits) })),
  ];
}

/** What the editor shows beside the lines of one file. */
export function coveredLines(ofFile: Coverage): CoveredLine[] {
  const lines = [...Map.groupBy(findingsOf(ofFile), ({ line }) => line)].map(([line, findings]): CoveredLine => {
    const lacking = findings.filter(({ covered, total }) => covered < total);
    const isTouched = findings.some(({ covered }) => covered > 0);
    const notes = [...new Set([...lacking, ...findings].map(({ note }) => note))].slice(0, MOST_NOTES);
    return { line, state: lacking.length === 0 ? 'covered' : isTouched ? 'partial' : 'missed', notes };
  });
  return lines.sort((a, b) => a.line - b.line);
}
