/** Coverage as LCOV trace files. The format has no toggles, so they get a file of their own, as branches. */
import { plainLine } from '../../engine/core/format.ts';
import type { Coverage } from '../../engine/vhdl/index.ts';
import { coverageByFile, edgesOf } from './coverage.ts';

interface Block {
  readonly line: number;
  readonly counts: readonly number[];
}

function record(file: string, executed: readonly { line: number; count: number }[], blocks: readonly Block[]): string {
  const lines = new Map<number, number>();
  const reach = (line: number, count: number): unknown => lines.set(line, Math.max(count, lines.get(line) ?? 0));
  for (const { line, count } of executed) reach(line, count);
  // A reader wants a count for each line that has a branch.
  for (const { line, counts } of blocks)
    reach(
      line,
      counts.reduce((most, count) => Math.max(most, count), 0),
    );
  if (lines.size === 0) return '';

  const branches = [...Map.groupBy(blocks, ({ line }) => line)].flatMap(([line, own]) =>
    own.flatMap(({ counts }, block) =>
      counts.map((count, branch) => `BRDA:${line},${block},${branch},${lines.get(line) === 0 ? '-' : count}`),
    ),
  );
  return [
    `SF:${plainLine(file)}`,
    ...branches,
    `BRF:${branches.length}`,
    `BRH:${blocks.flatMap(({ counts }) => counts).filter((count) => count > 0).length}`,
    ...[...lines].sort(([a], [b]) => a - b).map(([line, count]) => `DA:${line},${count}`),
    `LF:${lines.size}`,
    `LH:${[...lines.values()].filter((count) => count > 0).length}`,
    'end_of_record\n',
  ].join('\n');
}

export function codeLcov(coverage: Coverage): string {
  const records = [...coverageByFile(coverage)].map(([file, { statements, branches }]) =>
    record(
      file,
      statements,
      branches.map(({ line, arms }) => ({ line, counts: arms.map(({ count }) => count) })),
    ),
  );
  return `TN:\n${records.join('')}`;
}

/** A block for each signal, at its declaration. Its branches are the rise and the fall of each bit, from the left. */
export function toggleLcov(coverage: Coverage): string {
  const records = [...coverageByFile(coverage)].map(([file, { toggles }]) =>
    record(
      file,
      [],
      toggles.map(({ line, bits }) => ({ line, counts: edgesOf(bits) })),
    ),
  );
  return `TN:\n${records.join('')}`;
}
