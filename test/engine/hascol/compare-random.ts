/** A long run of the comparison: `node test/engine/hascol/compare-random.ts COUNT [FIRST-SEED] [--graph-only]`. */
import { isDeepStrictEqual } from 'node:util';
import { expectedLines, inGhdl, inIcarus, inVerstak } from '../rtl/replay.ts';
import { randomTrial, type Trial } from './trial.ts';

const BATCH = 25;
const [count = 300, first = 1] = process.argv
  .slice(2)
  .filter((word) => /^\d+$/.test(word))
  .map(Number);
const judges = process.argv.includes('--graph-only') ? [] : [inVerstak, inGhdl, inIcarus];
let [seed, compared, failures] = [first, 0, 0];

function check(trial: Trial, judge: string, found: readonly string[], expected: readonly string[]) {
  if (isDeepStrictEqual(found, expected)) return;
  const cycle = expected.findIndex((line, index) => line !== found[index]);
  console.log(`${trial.name}, cycle ${cycle}: ${judge} has ${found[cycle]}, the graph has ${expected[cycle]}`);
  failures++;
}

while (compared < count) {
  const trials: Trial[] = [];
  while (trials.length < Math.min(BATCH, count - compared))
    trials.push(...[randomTrial(seed++)].filter((trial) => trial !== undefined));
  for (const trial of trials) check(trial, 'the reference', trial.byReference, trial.byGraph);
  for (const judge of judges) {
    const expected = expectedLines(trials);
    judge(trials).forEach((lines, index) => check(trials[index], judge.name, lines, expected[index]));
  }
  compared += trials.length;
}
console.log(
  `${compared} programs compared, ${seed - first - compared} refused for their cycles, ${failures} differences`,
);
process.exitCode = failures > 0 ? 1 : 0;
