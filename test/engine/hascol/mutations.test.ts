/** Mutation fuzzing of the HaSCoL and stimulus readers. VERSTAK_ROUNDS multiplies the mutants, and VERSTAK_SEED picks others. */
import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import type { Diagnostic } from '../../../engine/core/diagnostic.ts';
import { attempt, compileHascol, NO_STIMULUS, parseStimulus, runDevice } from '../../../engine/hascol/index.ts';
import { tokenise } from '../../../engine/hascol/syntax/cursor.ts';
import { writeVhdl } from '../../../engine/rtl/index.ts';
import { Seeded } from '../../support/seeded.ts';
import { deviceOf } from './devices.ts';
import { randomProgram } from './random-programs.ts';
import { EXAMPLES } from './trial.ts';

const ROUNDS = Number(process.env.VERSTAK_ROUNDS ?? 1);
const FIRST_SEED = Number(process.env.VERSTAK_SEED ?? 1) * 1_000_000;
const PATIENCE = 120_000 * ROUNDS;
const STRAYS = [
  ...'(){}[];|\'".,?:-\\\0“–Ж',
  '=>',
  ':=',
  '--',
  '++',
  '0',
  '65536',
  '0x',
  '[0]',
  '[3:9]',
  '.data',
  '.ready',
  '.0',
  'fi',
  'not',
  'skip;',
  '<< 999',
];
const CELLS = [
  ...',;\t"\r\n -+._\0Ж\u00a0',
  '""',
  '0x',
  '1e9',
  '1,5',
  'true',
  'cycle',
  'sep=;\n',
  '9'.repeat(40),
  '(1 2)',
];

function mutateSource(text: string, random: Seeded) {
  const tokens = tokenise({ path: '', text });
  const { kind, span } = random.pick(tokens);
  const replace = (start: number, end: number, by: string) => text.slice(0, start) + by + text.slice(end);
  const lines = text.split('\n');
  switch (random.below(10)) {
    case 0:
      return lines.toSpliced(random.below(lines.length), 1).join('\n');
    case 1:
      return lines.toSpliced(random.below(lines.length), 0, random.pick(lines)).join('\n');
    case 2:
      return replace(random.oneIn(2) ? span.start : span.end, span.end, random.pick(STRAYS));
    case 3:
      return random.oneIn(10) ? text.slice(0, span.start) : replace(span.start, span.end, random.pick(tokens).text);
    default: {
      // These keep the syntax whole, so that they reach the lowering.
      const alike = tokens.filter((token) => token.kind === (kind === 'number' ? kind : 'name'));
      const [from, to] = [random.pick(alike), random.pick(alike)];
      return from ? replace(from.span.start, from.span.end, to.text) : text;
    }
  }
}

function mutateTable(text: string, random: Seeded) {
  const at = random.below(text.length + 1);
  return text.slice(0, at) + (random.oneIn(4) ? '' : random.pick(CELLS)) + text.slice(at + random.below(3));
}

/** Each mutant must be accepted, or refused with located errors. Both must happen. */
function fuzz(
  count: number,
  start: (random: Seeded) => [string, (text: string) => Diagnostic[]],
  mutate: typeof mutateTable,
) {
  const verdicts = new Set<boolean>();
  for (let seed = FIRST_SEED; seed < FIRST_SEED + count * ROUNDS; seed++) {
    const random = new Seeded(seed);
    const [original, read] = start(random);
    let text = original;
    for (let left = random.between(1, 3); left > 0; left--) text = mutate(text, random);
    try {
      const errors = read(text).filter(({ severity }) => severity === 'error');
      expect(errors.filter(({ location }) => !location)).toEqual([]);
      verdicts.add(errors.length === 0);
    } catch (cause) {
      throw new Error(`seed ${seed}:\n${text}`, { cause });
    }
  }
  expect(verdicts.size).toBe(2);
}

function compileAndRun(text: string) {
  const { device, diagnostics } = compileHascol({ path: 'mutant.hascol', text });
  if (!device) expect(diagnostics).not.toEqual([]);
  if (device) writeVhdl(device.hardware);
  return device ? [...runDevice(device, NO_STIMULUS, { cycles: 3 }, { deliver() {} }).diagnostics] : diagnostics;
}

it('answers every mutant of a source with a device that runs, or with located errors', { timeout: PATIENCE }, () => {
  const sample = (random: Seeded) => (random.oneIn(2) ? random.pick(EXAMPLES).text : randomProgram(random.below(1000)));
  fuzz(500, (random) => [sample(random), compileAndRun], mutateSource);
});

it('answers every mutant of a stimulus with messages or with a located error', { timeout: PATIENCE }, () => {
  const tableOf = (path: string) => path.replace(/hascol$/, 'csv');
  const samples = EXAMPLES.filter(({ path }) => existsSync(tableOf(path))).map(
    ({ path, text }): [string, (text: string) => Diagnostic[]] => {
      const { ports } = deviceOf(text);
      function read(table: string) {
        const diagnostics: Diagnostic[] = [];
        attempt(diagnostics, () => parseStimulus({ path: 'mutant.csv', text: table }, ports));
        return diagnostics;
      }
      return [readFileSync(tableOf(path), 'utf8'), read];
    },
  );
  fuzz(3000, (random) => random.pick(samples), mutateTable);
});
