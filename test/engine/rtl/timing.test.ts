import { expect, it } from 'vitest';
import {
  DEFAULT_DELAYS,
  DEFAULT_TIMING,
  describeGraph,
  estimateTiming,
  type TimingSettings,
} from '../../../engine/rtl/index.ts';
import { deviceOf } from '../hascol/devices.ts';
import { entityText } from '../vhdl/extraction/harness.ts';
import { extracted } from '../vhdl/extraction/lockstep.ts';

/** An adder takes 2 ns and a multiplier 7. */
const ROUND: TimingSettings = {
  ...DEFAULT_TIMING,
  clockToOutput: 1,
  setup: 0.5,
  delays: { ...DEFAULT_DELAYS, add: { fixed: 2 }, multiply: { fixed: 7 }, gate: { fixed: 1 } },
};
const LOADS = 'ra <= unsigned(a); rb <= unsigned(b); rc <= unsigned(c); rd <= not rd;';

function timingOf(statements: string, settings: Partial<TimingSettings> = {}, more = '') {
  const body = `process (clk) begin if rising_edge(clk) then ${LOADS} ${statements} end if; end process; ${more}`;
  const graph = describeGraph(
    extracted(
      entityText({
        ports: 'o : out unsigned(7 downto 0)',
        declarations: 'signal ra, rb, rc, rd, y, z : unsigned(7 downto 0);',
        body,
      }),
    ).graph,
  );
  return { graph, ...estimateTiming(graph, { ...ROUND, ...settings }) };
}

const periodOf = (...args: Parameters<typeof timingOf>) => timingOf(...args).clocks[0].period;
const TWO_PATHS = 'y <= resize(ra * rb, 8); z <= rc + rd;';

it('finds (a+b)+(c+d) shorter than a+b+c+d, in VHDL and in HaSCoL', () => {
  expect([periodOf('y <= (ra + rb) + (rc + rd);'), periodOf('y <= ra + rb + rc + rd;')]).toEqual([
    1 + 4 + 0.5,
    1 + 6 + 0.5,
  ]);
  const [tree, chain] = ['(a + b) + (c + d)', 'a + b + c + d'].map((sum) => {
    const device = deviceOf(
      `type T = unsigned(8); in i(T, T, T, T); out o(T); { if i(a, b, c, d) then skip; s = ${sum}; send o(s) fi }`,
    );
    return estimateTiming(describeGraph(device.hardware), ROUND).clocks[0].period;
  });
  expect([tree, chain]).toEqual([5.5, 7.5]);
});

it('gives the critical path with its steps, and the frequency', () => {
  const { graph, clocks, paths } = timingOf('y <= resize(ra * rb, 8) + rc;');
  expect(clocks).toEqual([{ name: 'clk', period: 10.5, frequency: 95.2 }]);
  expect(paths[0]).toMatchObject({
    kind: 'register-register',
    to: 'y',
    clockToOutput: 1,
    logic: 9,
    setup: 0.5,
    skew: 0,
  });
  expect(paths[0].steps.map(({ node, time }) => `${graph.nodes[node].op} ${time}`)).toEqual([
    'register 1',
    'mul 8',
    'add 10',
    'register 10.5',
  ]);
});

it('reports the paths from and to ports apart from the period', () => {
  const { clocks, paths } = timingOf('y <= unsigned(a) + 1 + rb;', {}, 'o <= resize(ra * rb, 8) + unsigned(c);');
  const worst = [...Map.groupBy(paths, ({ kind }) => kind).values()].map(
    ([{ kind, from, to, delay }]) => `${kind} ${from.replace(/^r[ab]$/, 'r')} ${to} ${delay}`,
  );
  expect(worst).toEqual([
    'register-register r y 3.5',
    'input-register a y 4.5',
    'register-output r o 10',
    'input-output c o 2',
  ]);
  expect(clocks[0].period).toBe(3.5);
});

it('adds skew, and takes off the time by which the clock comes later to the end', () => {
  expect(periodOf(TWO_PATHS, { skew: 0.25 })).toBe(8.75);
  expect(periodOf(TWO_PATHS, { clockDelays: { y: 2 } })).toBe(6.5);
  expect(timingOf(TWO_PATHS, { clockDelays: { rb: 1.5, y: 0.5 } }).paths[0]).toMatchObject({
    from: 'rb',
    skew: 1,
    delay: 9.5,
  });
});

it('gives a multicycle path its cycles, and leaves a false path out', () => {
  expect(periodOf(TWO_PATHS, { multicyclePaths: [{ from: 'r*', to: 'Y', cycles: 2 }] })).toBe(4.25);
  expect(timingOf(TWO_PATHS, { falsePaths: [{ to: 'y' }] }).paths[0]).toMatchObject({ to: 'z', delay: 3.5 });
  expect(timingOf(TWO_PATHS, { falsePaths: [{ from: 'ra', to: 'y' }] }).paths[0]).toMatchObject({
    from: 'rb',
    to: 'y',
  });
  expect(timingOf(TWO_PATHS, { falsePaths: [{ from: 'nothing*', to: 'y' }] }).unmatched).toEqual(['nothing*']);
});

it('allows half a period between opposite edges, and keeps each clock to itself', () => {
  expect(periodOf('', {}, 'y <= ra + rb when falling_edge(clk);')).toBe(7);
  const { clocks } = timingOf('', {}, 'y <= resize(ra * rb, 8) + y when rising_edge(other);');
  expect(clocks.map(({ name, period }) => `${name} ${period}`)).toEqual(['other 3.5', 'clk 1.55']);
});

it('does not walk the paths one by one', () => {
  const doubling =
    'process (all) variable v : unsigned(7 downto 0); begin v := ra; for i in 1 to 200 loop v := (v + rb) xor (v - rc); end loop; z <= v; end process;';
  expect(periodOf('y <= z;', {}, doubling)).toBe(1 + 200 * 3 + 0.5);
});
