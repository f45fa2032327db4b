import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runGhdl } from '../../../support/ghdl.ts';
import { describeWith } from '../../../support/outside-checkers.ts';
import { runVhdl } from '../run.ts';

const EXAMPLES = join(import.meta.dirname, '../../../../examples');

/** Each with the mistake that its README suggests trying. */
const MISTAKES = [
  ['counter', 'modulus => 6', 'modulus => 10'],
  ['traffic-light', "'1' when state = people_walk", "'1' when state = cars_slow or state = people_walk"],
  ['uart', 'drift : integer := 2', 'drift : integer := 8'],
  ['delays', 'choose_not after 1 ns', 'choose_not after 3 ns'],
  ['shared-bus', "pull_up : data <= (others => 'H');", ''],
];

/** The sources as one text, with the bench last and called `bench`. */
function sources(example: string): string {
  const names = readdirSync(join(EXAMPLES, example)).filter((name) => name.endsWith('.vhd'));
  const ordered = names.sort((a, b) => Number(a.endsWith('_tb.vhd')) - Number(b.endsWith('_tb.vhd')));
  const text = ordered.map((name) => readFileSync(join(EXAMPLES, example, name), 'utf8')).join('\n');
  return text.replace(/architecture bench/, 'architecture checks').replace(/\w+_tb\b/g, 'bench');
}

test.each(MISTAKES)('the bench of %s passes, ends by itself, and notices a mistake', (example, right, wrong) => {
  const text = sources(example);
  expect(runVhdl(text)).toMatchObject({ passed: true, end: 'idle', diagnostics: [], reports: { warning: 0 } });
  expect(runVhdl(text.replace(right, wrong))).toMatchObject({ passed: false, end: 'idle' });
});

describeWith('ghdl-mcode', 'GHDL', () => {
  test.each(MISTAKES)('reports the same for %s', (example) => {
    const text = sources(example);
    expect(runVhdl(text).messages).toEqual(runGhdl(text, '93').reports.map(({ message }) => message));
  });
});
