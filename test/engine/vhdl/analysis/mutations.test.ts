import { expect, it } from 'vitest';
import { times } from '../../../support/seeded.ts';
import { samples, tryMutant } from './mutations.ts';
import { analyse } from './support.ts';

it('starts from a tour of the language that is free of errors', () => {
  const tour = samples.find(({ path }) => path.endsWith('tour.vhd'))!;
  expect(analyse(tour.text, '08').diagnostics).toEqual([]);
});

it('answers every mutant with a design or with located errors', () => {
  const verdicts = times(600, tryMutant);
  expect(new Set(verdicts)).toEqual(new Set([true, false]));
});
