import { expect, test } from 'vitest';
import { describeWith } from '../../../support/outside-checkers.ts';
import { times } from '../../../support/seeded.ts';
import { compareWithGhdl } from './compare.ts';
import { randomDesign } from './design.ts';

const SAMPLE = 60;

describeWith('ghdl-mcode', 'random designs', () => {
  test('do what they do in GHDL, delta for delta', () => {
    const verdicts = times(SAMPLE, (index) => ({ seed: index + 1, ...compareWithGhdl(randomDesign(index + 1)) }));
    expect(verdicts.filter((verdict) => 'detail' in verdict)).toEqual([]);
    const busy = verdicts.filter((verdict) => verdict.kind === 'same' && verdict.lines > 20);
    expect(busy.length).toBeGreaterThan(SAMPLE / 2);
  });
});
