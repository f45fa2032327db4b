import { beforeAll, describe, expect, test } from 'vitest';
import { runGhdl } from '../../../support/ghdl.ts';
import { describeWith } from '../../../support/outside-checkers.ts';
import { Seeded, times } from '../../../support/seeded.ts';
import { benchText, faults, readOutcomes, type Outcome } from './bench.ts';
import { STD_LOGIC_1164 } from './logic-operations.ts';
import { NUMERIC_BIT, NUMERIC_BIT_UNSIGNED, NUMERIC_STD, NUMERIC_STD_UNSIGNED } from './numeric-operations.ts';
import type { Subject } from './operation.ts';
import { ROUNDS, runOurs, SEED } from './run-bench.ts';
import { SYNOPSYS } from './synopsys-operations.ts';
import { randomTrial } from './trials.ts';

const SUBJECTS = [STD_LOGIC_1164, NUMERIC_STD, NUMERIC_BIT, NUMERIC_STD_UNSIGNED, NUMERIC_BIT_UNSIGNED, ...SYNOPSYS];
const EDITIONS = SUBJECTS.flatMap((subject) =>
  (['93', '08'] as const).filter((std) => subject.operations(std).length > 0).map((std) => ({ subject, std })),
);

/** Only the judged trials keep clear of what troubles GHDL. */
function randomTrials(subject: Subject, std: '93' | '08') {
  const random = new Seeded(2 * SEED + (std === '93' ? 0 : 1));
  const operations = times(ROUNDS, () => subject.operations(std)).flat();
  const judged = operations.map((operation) => randomTrial(random, subject, operation, true));
  const troubling = operations.filter(({ troublesGhdl }) => troublesGhdl);
  return { judged, all: [...judged, ...troubling.map((operation) => randomTrial(random, subject, operation, false))] };
}

describe.each(EDITIONS)('$subject.name in $std', ({ subject, std }) => {
  const { judged, all } = randomTrials(subject, std);
  let plain: Outcome[];

  beforeAll(() => {
    plain = readOutcomes(all, runOurs(benchText(subject, all), std, false));
  });

  test('the VHDL bodies give the results and index ranges of the reference', () => {
    expect(faults(all, plain)).toEqual([]);
  });

  test('the packed forms give the same, and warn where the bodies do', () => {
    expect(faults(all, readOutcomes(all, runOurs(benchText(subject, all), std)), plain)).toEqual([]);
  });

  describeWith('ghdl-mcode', 'GHDL', () => {
    test('gives the same, and warns in the same places', () => {
      expect(faults(judged, readOutcomes(judged, runGhdl(benchText(subject, judged), std)), plain)).toEqual([]);
    });
  });
});
