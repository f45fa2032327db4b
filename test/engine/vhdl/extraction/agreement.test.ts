/** VERSTAK_ROUNDS multiplies the random designs, and VERSTAK_SEED picks others. */
import { globSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { installedPath } from '../../../../main/installation.ts';
import { describeWith } from '../../../support/outside-checkers.ts';
import { Seeded, times } from '../../../support/seeded.ts';
import { benchText, entityText, NUMERIC } from './harness.ts';
import { extracted, inLockstep } from './lockstep.ts';
import { randomDesign } from './random-designs.ts';
import { replayWritten } from './written.ts';

const ROUNDS = Number(process.env.VERSTAK_ROUNDS ?? 1);
const FIRST_SEED = Number(process.env.VERSTAK_SEED ?? 0) * 100_000 + 1;
const seeds = (count: number) => times(count * ROUNDS, (index) => FIRST_SEED + index);
const textsOf = (pattern: string) => globSync(installedPath(pattern)).map((path) => readFileSync(path, 'utf8'));
const boxScopes = ({ graph }: ReturnType<typeof extracted>) =>
  graph.extracted!.boxes.flatMap(({ origin }) => origin.scope);

/** Mostly loads, stores and arithmetic on a few registers, with addresses in the cached segment. */
function coreBench(cycles: number) {
  const random = new Seeded(1);
  const register = () => random.between(2, 7);
  const immediate = (opcode: number, base: number, value: number) =>
    opcode * 2 ** 26 + (base << 21) + (register() << 16) + value;
  const instruction = () =>
    random.pick([
      () => 0x3c018000,
      () =>
        immediate(random.pick([0x20, 0x23, 0x37, 0x28, 0x2b, 0x3f]), 1, random.below(8) * 0x1000 + random.below(4) * 8),
      () => immediate(random.pick([0x0d, 0x0e, 0x19, 0x0b, 0x05]), register(), random.below(2 ** 15)),
      () =>
        immediate(
          0,
          register(),
          (register() << 11) + random.pick([0x2d, 0x2f, 0x24, 0x26, 0x2a, 0x14, 0x17, 0x1d, 0x12, 0x0c]),
        ),
    ])();
  const words = times(cycles, () => `x"${instruction().toString(16).padStart(8, '0')}"`);
  return `${NUMERIC}
    entity bench is end;
    architecture test of bench is
      type words is array (natural range <>) of unsigned(31 downto 0);
      constant program : words := (${words});
      signal clk, rst : std_logic := '0';
      signal fetched : unsigned(31 downto 0) := x"00000000";
    begin
      core : entity work.mips_core port map (clk => clk, rst => rst, start_address => x"FFFFFFFF80001000", fetched_data => fetched, reply_data => fetched & not fetched);
      process begin
        for i in program'range loop
          fetched <= program(i); rst <= '1' when i < 2 else '0';
          wait for 5 ns; clk <= '1'; wait for 5 ns; clk <= '0';
        end loop;
        wait;
      end process;
    end;`;
}

describe('the extracted graph simulates as the VHDL does', () => {
  it.each(['counter', 'uart', 'traffic-light', 'shared-bus'])('in the example %s', (name) => {
    const result = inLockstep(textsOf(`examples/${name}/*.vhd`), { from: 30 });
    expect(result).toMatchObject({ differences: [], findings: [] });
    expect(result.comparedBits).toBeGreaterThan(50);
    expect(boxScopes(result)).toEqual([]);
  });

  it('but for the pulses that a delay swallows, since hardware has no delays', () => {
    const { differences } = inLockstep(textsOf('examples/delays/*.vhd'));
    expect(differences).toEqual([expect.stringContaining('by_inertia')]);
  });

  it.each([
    ['cpu', 300],
    ['legacy', 150],
    ['system', 40],
    ['gates', 20],
    ['wide', 30],
  ])('in the benchmark %s', (top, cycles) => {
    const result = inLockstep(textsOf(`test/benchmarks/designs/${top}.vhd`), {
      top,
      from: 30,
      generics: { n: String(cycles) },
    });
    expect(result.differences).toEqual([]);
    expect(result.comparedBits).toBeGreaterThan(20_000);
    expect(boxScopes(result)).toEqual([]);
  });

  it('in the MIPS64 core', () => {
    const result = inLockstep([...textsOf('examples/mips-core/**/*.vhd'), coreBench(200)], {
      top: 'mips_core',
      bench: 'bench',
      from: 30,
    });
    expect(result).toMatchObject({ differences: [], diagnostics: [] });
    expect(result.graph.memories.length).toBeGreaterThanOrEqual(5);
  });

  it('in random designs', { timeout: 120_000 * ROUNDS }, () => {
    for (const seed of seeds(40)) {
      const { differences, comparedBits, diagnostics } = inLockstep([randomDesign(seed), benchText(seed, 40)]);
      expect(differences, `seed ${seed}`).toEqual([]);
      expect(
        diagnostics.filter(({ code }) => /box|loop|drivers|undriven|sensitivity/.test(code)),
        `seed ${seed}`,
      ).toEqual([]);
      expect(comparedBits).toBeGreaterThan(4000);
    }
  });

  it('and a difference would be seen', () => {
    const text = entityText({
      declarations: 'signal y : std_logic;',
      body: 'process (p) begin y <= p xor q; end process;',
    });
    expect(inLockstep([text, benchText(1)]).differences).toHaveLength(1);
  });
});

describe.each([
  ['ghdl-mcode', 'VHDL', 'inGhdl'],
  ['iverilog', 'Verilog', 'inIcarus'],
] as const)('%s', (checker, language, judge) => {
  describeWith(checker, `the ${language} that is written from random designs`, () => {
    it('simulates as their graphs do', { timeout: 120_000 * ROUNDS }, () => {
      for (const seed of seeds(8)) {
        const replay = replayWritten(extracted(randomDesign(seed)).graph, seed);
        expect(replay[judge](), `seed ${seed}`).toEqual(replay.expected);
      }
    });
  });
});
