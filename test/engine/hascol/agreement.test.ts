import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeVerilog, writeVhdl } from '../../../engine/rtl/index.ts';
import { describeWith } from '../../support/outside-checkers.ts';
import { Seeded, times } from '../../support/seeded.ts';
import { expectedLines, inGhdl, inIcarus, inVerstak, withFiles } from '../rtl/replay.ts';
import { rowsOf } from './devices.ts';
import { EXAMPLES, randomTrial, runTrial, type Trial } from './trial.ts';

const RANDOM_PROGRAMS = 300;
/** `compare-random.ts` gives every program to every judge. */
const SAMPLE = 25;

const examples = EXAMPLES.map(({ path, text }) => runTrial(basename(path), text, 1, 250, 6) as Trial);
const randomTrials: Trial[] = [];

function firstRandomTrials(count: number) {
  for (let seed = Number(randomTrials.at(-1)?.name.slice(5) ?? 0) + 1; randomTrials.length < count; seed++) {
    expect(seed, 'too many programs are refused').toBeLessThan(2 * count);
    randomTrials.push(...[randomTrial(seed)].filter((trial) => trial !== undefined));
  }
  return randomTrials.slice(0, count);
}

function agreesWithTheGraph(judge: typeof inGhdl) {
  const trials = [...examples, ...firstRandomTrials(SAMPLE)];
  const expected = expectedLines(trials);
  judge(trials).forEach((lines, index) => expect(lines, trials[index].name).toEqual(expected[index]));
}

describe('the reference interpreter and the optimised graph', () => {
  it.each(examples)('agree on $name', ({ byGraph, byReference }) => {
    expect(byGraph).toEqual(byReference);
    expect(byGraph.some((line) => line.includes('('))).toBe(true);
  });

  it(`agree on ${RANDOM_PROGRAMS} random programs under random stalls`, () => {
    const trials = firstRandomTrials(RANDOM_PROGRAMS);
    for (const { name, text, byGraph, byReference } of trials) expect(byGraph, `${name}\n${text}`).toEqual(byReference);
    expect(trials.filter(({ byGraph }) => new Set(byGraph).size > 4).length).toBeGreaterThan(RANDOM_PROGRAMS / 2);
  });
});

it('a run against a stimulus delivers what the graph does', () => {
  for (const { name, deliveries } of [...examples, ...firstRandomTrials(100)]) {
    const { byRun, expected } = deliveries();
    expect(byRun, name).toEqual(expected);
  }
});

it('the written VHDL agrees with the graph in Verstak', () => agreesWithTheGraph(inVerstak));

describeWith('ghdl-mcode', 'the written VHDL', () => {
  it('agrees with the graph in GHDL', () => agreesWithTheGraph(inGhdl));

  it.each(examples)('of $name passes ghdl --synth', ({ graph }) => {
    const netlist = withFiles({ 'trial.vhd': writeVhdl(graph) }, (run) =>
      run('ghdl-mcode', '--synth', '--std=93', 'trial.vhd', '-e', 'trial'),
    );
    expect(netlist).toContain('rising_edge');
  });
});

describeWith(['iverilog', 'vvp'], 'the written Verilog', () => {
  it('agrees with the graph in Icarus', () => agreesWithTheGraph(inIcarus));
});

describeWith('yosys', 'Yosys', () => {
  const SCRIPT = 'read_verilog trial.v; proc; check -assert; select -assert-none t:$dlatch t:$adlatch t:$sr; stat';
  const judge = (text: string) => withFiles({ 'trial.v': text }, (run) => run('yosys', '-p', SCRIPT));

  it.each(examples)('finds no loop or latch in $name', ({ graph }) =>
    expect(judge(writeVerilog(graph))).toContain('$dff'),
  );

  it('would find either', () => {
    expect(() => judge('module m(input a, output y); assign y = a & ~y; endmodule')).toThrow();
    expect(() => judge('module m(input a, b, output reg y); always @* if (a) y = b; endmodule')).toThrow();
  });
});

/** A statement that passes `x` on unchanged, and how many cycles that takes where it is the same on every path. */
function passage(random: Seeded, depth: number, isBalanced: boolean): [string, number] {
  if (depth === 0) return [random.pick(['skip', 'x : unsigned(16) = x + 0', 'y = x']), 0];
  const [[first, early], [second, late]] = times(2, () => passage(random, depth - 1, isBalanced));
  const same = `{ ${times(early + 1, () => 'skip').join('; ')} }`;
  return random.pick<[string, number]>([
    [`{ ${first}; ${second} }`, early + late + 1],
    [`{ ${first} => ${second} }`, early + late],
    [`{ ${first} | ${isBalanced ? same : '{ skip; skip }'} }`, early],
    [`if x % 3 == 0 then ${first} else ${isBalanced ? same : second} fi`, early],
    isBalanced ? [first, early] : [`for (i = 0; i < x % 3; i = i + 1) { ${depth > 1 ? 'skip' : first}; skip }`, 0],
  ]);
}

describe('random pipelines', () => {
  const MESSAGES = 30;
  const sent = times(MESSAGES, (index) => index);

  it('neither lose nor repeat a message, whatever stalls', () => {
    for (let seed = 1; seed <= 60; seed++) {
      const random = new Seeded(seed);
      const [front, back] = times(2, () => passage(random, 2, false)[0]);
      const text = `in a(unsigned(16)); out o(unsigned(16))[A, B]; out p(unsigned(16)); local c(unsigned(16));
        { if a(x) then ${front}; send c(x) | send p(x) fi }
        { if c(x) then ${back} => send o'B(x) fi } { if c(x) then skip; send o'A(x) fi }`;
      const table = times(4 * MESSAGES, (cycle) =>
        [cycle % 2 === 0 && cycle < 2 * MESSAGES ? cycle / 2 : '', random.below(2), random.below(2)].join(),
      );
      const rows = rowsOf(text, `a,o.ready,p.ready/${table.join('/')}`).map((row) => row.split(','));
      for (const name of ['o', 'p']) {
        const values = rows.filter(([, channel]) => channel === name).map(([, , value]) => Number(value));
        expect(
          values.sort((x, y) => x - y),
          text,
        ).toEqual(sent);
      }
    }
  });

  it('pass one message a cycle when nothing stalls, each a cycle later for each ;', () => {
    for (let seed = 1; seed <= 60; seed++) {
      const [body, latency] = passage(new Seeded(seed), 3, true);
      const text = `in a(unsigned(16)); out o(unsigned(16)); { if a(x) then ${body} => send o(x) fi }`;
      expect(rowsOf(text, `a/${sent.join('/')}`), text).toEqual(sent.map((x) => `${x + latency},o,${x}`));
    }
  });
});
