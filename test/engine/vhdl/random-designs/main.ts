/**
 * Compares the simulator with GHDL on random designs:
 *   node test/engine/vhdl/random-designs/main.ts [--count 2000] [--seed 1]   until that many have been judged
 *   node test/engine/vhdl/random-designs/main.ts --show SEED                 prints a design
 *   node test/engine/vhdl/random-designs/main.ts --shrink SEED               cuts a failing design down
 */
import { parseArgs } from 'node:util';
import { compareWithGhdl } from './compare.ts';
import { randomDesign } from './design.ts';
import { shrink } from './shrink.ts';

function sweep(firstSeed: number, count: number): void {
  const totals = { same: 0, unjudged: 0, differs: 0, failed: 0, crashed: 0 };
  for (let seed = firstSeed; seed - firstSeed - totals.unjudged < count && totals.unjudged < count + 20; seed++) {
    const verdict = compareWithGhdl(randomDesign(seed));
    totals[verdict.kind]++;
    if ('detail' in verdict) console.log(`seed ${seed} ${verdict.kind}: ${verdict.detail}`);
  }
  console.log(totals);
  process.exitCode = totals.same === count ? 0 : 1;
}

function cutDown(seed: number): void {
  const { text, std } = randomDesign(seed);
  const fault = (text: string) => {
    const verdict = compareWithGhdl({ text, std });
    return verdict.kind === 'failed' || verdict.kind === 'crashed' ? verdict.detail : verdict.kind;
  };
  const original = fault(text);
  if (original === 'same' || original === 'unjudged') return console.log(`-- nothing to cut down: ${original}`);
  const smaller = shrink(text, (candidate) => fault(candidate) === original);
  console.log(`${smaller}-- VHDL-${std}: ${JSON.stringify(compareWithGhdl({ text: smaller, std }))}`);
}

const text = { type: 'string' } as const;
const { values } = parseArgs({ options: { count: text, seed: text, show: text, shrink: text } });
if (values.show) console.log(randomDesign(+values.show).text);
else if (values.shrink) cutDown(+values.shrink);
else sweep(+(values.seed ?? 1), +(values.count ?? 2000));
