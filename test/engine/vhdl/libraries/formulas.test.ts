import { expect, test } from 'vitest';
import { runGhdl } from '../../../support/ghdl.ts';
import { describeWith } from '../../../support/outside-checkers.ts';
import { Seeded } from '../../../support/seeded.ts';
import { FIXED_SETS } from './fixed-formulas.ts';
import { exactnessBench } from './float-exactness.ts';
import { FLOAT_SET } from './float-formulas.ts';
import { differences, formulaBench } from './formulas.ts';
import { MATH_COMPLEX_SET, MATH_REAL_SET } from './math-formulas.ts';
import { ROUNDS, runOurs, SEED } from './run-bench.ts';

describeWith('ghdl-mcode', 'results are those of GHDL', () => {
  test.each([MATH_REAL_SET, MATH_COMPLEX_SET, ...FIXED_SETS, FLOAT_SET])('$name', (set) => {
    const bench = formulaBench(new Seeded(SEED), set, ROUNDS);
    expect(differences(set, bench, runOurs(bench.text, '08'), runGhdl(bench.text, '08'))).toEqual([]);
  });
});

test('float_pkg rounds as IEEE 754 does', () => {
  const { text, expected } = exactnessBench(new Seeded(SEED), 150 * ROUNDS);
  expect(runOurs(text, '08').reports.map(({ message }) => message)).toEqual(expected);
});
