import { describe, expect, it } from 'vitest';
import { Checker } from '../../../engine/generator/index.ts';
import { fromTemplate, generated, processorOf } from './generating.ts';

const mips = processorOf('mips64');
const checker = new Checker(mips);

/** A row for each unit: the number of the instruction in each cycle, with * for a stall and ! for a flush. */
async function chartOf(text: string, request = {}) {
  const [{ table, hazards }] = (await fromTemplate(mips, text, { count: 1, ...request })).cases;
  const marks = { stalled: '*', flushed: '!' };
  const cellText = ({ state, item }) => (state === 'empty' ? '.' : `${item ?? '?'}${marks[state] ?? ''}`);
  const rows = Object.fromEntries(table!.rows.map(({ stage, cells }) => [stage, cells.map(cellText).join(' ')]));
  return { rows, hazards: hazards!.map((hazard) => hazard.replace(/( on GPR|:).*/, '')) };
}

describe('the timing model', () => {
  it('forwards a result with no stall', async () => {
    const { rows, hazards } = await chartOf('XOR A, ?, ?\nOR ?, A, ?');
    expect([rows.ALU, hazards]).toEqual(['. . 0 1 . .', ['RAW hazard']]);
  });

  it('stalls one cycle for a loaded value', async () => {
    const { rows } = await chartOf('LD A, ?(?) @ Default\nOR ?, A, ?');
    expect([rows.ID, rows.ALU]).toEqual(['. 0 1 1* . . .', '. . 0 . 1 . .']);
  });

  it('sees no hazard once the result is written', async () => {
    expect((await chartOf('XOR A, ?, ?\nNOP\nNOP\nNOP\nOR ?, A, ?')).hazards).toEqual([]);
  });

  it('holds an instruction before a busy unit, and lets others pass', async () => {
    const { rows, hazards } = await chartOf('DMULT\nXOR\nMUL');
    expect([rows.MULTIPLIER, rows.WB]).toEqual(['. . 0 0 0 2 2 2 . .', '. . . . . 1 0 . . 2']);
    expect(hazards).toEqual(['structural hazard in MULTIPLIER']);
  });

  it('flushes what follows the delay slot of a mispredicted branch, and nothing after a right guess', async () => {
    expect((await chartOf('BEQ ?, ?, ? @ Taken\nXOR\nOR')).rows.IF).toMatch(/^0 1 \?! 2 /);
    expect((await chartOf('BEQ ?, ?, ? @ Taken\nXOR\nOR', { predictor: 'always' })).rows.IF).toMatch(/^0 1 2 /);
  });

  it('does not lock up where two stages share a unit', async () => {
    const text =
      'pipeline() { F(I); D(I); M(I); }\nF(I) { PORT(I); } D(I) { DELAY(1); } M(I) { PORT(I); } PORT(I) { DELAY(2); }';
    const { hazards } = await chartOf('repeat 5 { NOP }', { pipeline: { path: 'a.pipeline', text } });
    expect(hazards).toContain('structural hazard in PORT');
  });
});

describe('the pipeline strategy', () => {
  it('covers every hazard that it extracts, and marks each in the table', async () => {
    const { withStatus, cases } = await generated(mips, { strategy: 'pipeline', exclude: ['COP1'] });
    expect(withStatus('missed')).toEqual([]);
    const kinds = new Set(withStatus('covered').map(({ dependency }) => /^\w+/.exec(dependency)![0]));
    expect(kinds).toEqual(new Set(['RAW', 'WAR', 'WAW', 'structural', 'control', 'simultaneous', 'flush']));
    for (const { table, hazards } of cases)
      expect(table!.rows.some(({ cells }) => cells.some(({ hazard }) => hazard?.includes(hazards![0])))).toBe(true);
  }, 300_000);

  it('takes its hazards from the description', async () => {
    const slow =
      'pipeline() { A(I); B(I); C(I); } A(I) { DELAY(1); } C(I) { DELAY(1); } SLOW(I) { DELAY(3..9); }\n' +
      'B(I) { if (I.type == SHIFT) SLOW(I); else DELAY(1); }';
    const { goals } = await generated(mips, {
      strategy: 'pipeline',
      include: ['SHIFT', 'xor'],
      pipeline: { path: 'a.pipeline', text: slow },
    });
    // With the least delay, a third instruction in between would let the unit come free.
    expect(
      goals
        .filter(({ dependency }) => dependency.startsWith('structural'))
        .map(({ dependency, status }) => `${dependency} ${status}`),
    ).toEqual(['structural in SLOW, 0 between covered', 'structural in SLOW, 1 between covered']);
  });

  it('composes hazards without losing any', async () => {
    const { cases } = await generated(mips, { strategy: 'pipeline', length: 3, count: 15, exclude: ['COP1'] });
    expect(cases.length).toBeGreaterThan(12);
    expect(new Set(cases.map(({ hazards }) => hazards!.length))).toEqual(new Set([3]));
  });
});

describe('a pipeline description', () => {
  const findings = async (text: string) =>
    (await checker.pipeline({ path: 'a.pipeline', text })).map(({ severity, code, location }) => [
      severity,
      code,
      text.slice(location!.column - 1, location!.endColumn - 1),
    ]);

  it.each([
    ['pipeline() { A(I); } A(I) { B(I); } B(I) { A(I); }', 'recursion', 'A'],
    ['pipeline() { A(I); } A(I) { while (I.busy) DELAY(1); }', 'unsupported', 'while'],
    ['pipeline() { A(I); } A(I) { DELAY(9..2); }', 'out-of-range', '2'],
    ['pipeline() { A(I) }', 'syntax', '}'],
    ['predictor oracle; pipeline() { }', 'bad-predictor', 'predictor oracle'],
    ['A(I) { DELAY(1); }', 'no-pipeline', ''],
  ])('is refused: %s', async (text, code, place) => {
    expect(await findings(text)).toEqual([['error', code, place]]);
  });

  it('loads as a sketch, with a warning for each name that means nothing', async () => {
    const text =
      'pipeline() { IF(I); EX(I); } EX(I: Instruction) throws Melted { switch (I.type) { case VECTOR: DELAY(2); ... } }';
    expect((await findings(text)).map(([severity, , name]) => `${severity} ${name}`)).toEqual([
      'warning IF',
      'warning VECTOR',
      'warning Melted',
    ]);
  });
});
