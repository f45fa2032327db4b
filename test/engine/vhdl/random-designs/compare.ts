/** Runs one design in both simulators. */
import { runGhdl } from '../../../support/ghdl.ts';
import { runVhdl } from '../run.ts';
import type { RandomDesign } from './design.ts';

/** Between two multiples of the 250 ps on which everything happens. */
const STOP_PICOSECONDS = 60_100;

export type Verdict =
  | { readonly kind: 'same'; readonly lines: number }
  /** GHDL 2.0 crashes on about a quarter of the designs. */
  | { readonly kind: 'unjudged' }
  /** `failed` when we refused the design or stopped on an error, and `crashed` on a bug of ours. */
  | { readonly kind: 'differs' | 'failed' | 'crashed'; readonly detail: string };

/** By time, then by monitor. The sort is stable, so the lines of one monitor stay in the order of their deltas. */
function orderedLines(output: string): string[] {
  const lines = output.split('\n').flatMap((text) => {
    const match = /^(\S+) @(\d+) /.exec(text);
    return match && +match[2] < STOP_PICOSECONDS ? [{ text, monitor: match[1], time: +match[2] }] : [];
  });
  return lines.sort((a, b) => a.time - b.time || a.monitor.localeCompare(b.monitor)).map(({ text }) => text);
}

function judge({ text, std }: RandomDesign): string[] | undefined {
  try {
    return orderedLines(runGhdl(text, std, [`--stop-time=${STOP_PICOSECONDS}ps`, '--ieee-asserts=disable']).output);
  } catch {
    return undefined;
  }
}

export function compareWithGhdl(design: RandomDesign): Verdict {
  let run;
  try {
    run = runVhdl(design.text, { standard: design.std, top: 'bench', stopTime: BigInt(STOP_PICOSECONDS) * 1000n });
  } catch (error) {
    return { kind: 'crashed', detail: `${(error as Error).stack}`.split('\n').slice(0, 2).join('') };
  }
  const error = run.diagnostics.find(({ severity }) => severity === 'error');
  if (error) return { kind: 'failed', detail: error.message };
  const expected = judge(design);
  if (!expected) return { kind: 'unjudged' };
  const actual = orderedLines(run.output);
  const at = [...expected, undefined].findIndex((line, index) => line !== actual[index]);
  if (at < 0) return { kind: 'same', lines: actual.length };
  return { kind: 'differs', detail: `line ${at + 1}\n  ours: ${actual[at]}\n  GHDL: ${expected[at]}` };
}
