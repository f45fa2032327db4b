import { expect, it } from 'vitest';
import { describeGraph } from '../../../engine/rtl/index.ts';
import { entityText } from '../vhdl/extraction/harness.ts';
import { extracted } from '../vhdl/extraction/lockstep.ts';

function machinesOf(declarations: string, body: string) {
  return describeGraph(extracted(entityText({ declarations, body })).graph).machines.map(
    ({ name, states, initial, transitions }) => [
      `${name} from ${states[initial].name}`,
      ...transitions.map(({ from, to, condition }) => `${states[from].name} > ${states[to].name}: ${condition}`).sort(),
    ],
  );
}

const KIND = 'type kind is (run, idle, done);';
const steps = (state: string, target: string, assign = '<=') => `case ${state} is
  when idle => if p = '1' and unsigned(a) > 3 then ${target} ${assign} run; end if;
  when run => if q = '1' then ${target} ${assign} done; elsif p = '0' then ${target} ${assign} idle; end if;
  when others => ${target} ${assign} idle; end case;`;
const ARROWS = ['done > idle: ', 'idle > run: p and a > 3', 'run > done: q', 'run > idle: not q and not p'];
const oneProcess = (state: string, assign = '<=', variables = '', rest = '') =>
  `process (clk) ${variables} begin if rising_edge(clk) then if rst = '1' then ${state} ${assign} idle; else ${steps(state, state, assign)} end if; ${rest} end if; end process;`;
const ordered = (machines: string[][]) =>
  machines.map((lines) => lines.map((line) => line.replace('not p and not q', 'not q and not p')));

it.each([
  ['one process', `${KIND} signal state : kind;`, oneProcess('state'), 'state'],
  [
    'a variable',
    `${KIND} signal y : boolean;`,
    oneProcess('state', ':=', 'variable state : kind;', 'y <= state = done;'),
    'state',
  ],
  [
    'two processes',
    `${KIND} signal state, next_state : kind;`,
    `process (all) begin next_state <= state; ${steps('state', 'next_state')} end process; state <= idle when rst = '1' else next_state when rising_edge(clk);`,
    'state',
  ],
  [
    'a record with its reset in the logic',
    `${KIND} type regs is record state : kind; end record; signal r, rin : regs;`,
    `process (all) variable v : regs; begin v := r; ${steps('r.state', 'v.state', ':=')} if rst = '1' then v.state := idle; end if; rin <= v; end process; r <= rin when rising_edge(clk);`,
    'r.state',
  ],
  [
    'named bit patterns',
    `subtype kind is std_logic_vector(2 downto 0); constant idle : kind := "001"; constant run : kind := "010"; constant done : kind := "100"; signal state : kind; signal y : boolean;`,
    `${oneProcess('state')} y <= state = done;`,
    'state',
  ],
  [
    'named integers',
    'constant idle : natural := 4; constant run : natural := 1; constant done : natural := 2; signal state : natural range 0 to 7; signal y : boolean;',
    `${oneProcess('state')} y <= state = done;`,
    'state',
  ],
])('finds the machine in %s', (_, declarations, body, name) => {
  expect(ordered(machinesOf(declarations, body))).toEqual([[`${name} from idle`, ...ARROWS]]);
});

it('finds one with two states, and one whose next state is in a table', () => {
  const flip =
    "process (clk) begin if rising_edge(clk) then if s = shut and p = '1' then s <= ajar; elsif s = ajar and q = '0' then s <= shut; end if; end if; end process;";
  expect(machinesOf('type door is (shut, ajar); signal s : door;', flip)).toEqual([
    ['s from shut', 'ajar > shut: not q', 'shut > ajar: p'],
  ]);
  const table =
    'type k is (n, e, s, w); type t is array (k) of k; constant turn : t := (e, s, w, n); signal d : k := s;';
  expect(machinesOf(table, "d <= turn(d) when rising_edge(clk) and p = '1';")).toEqual([
    ['d from s', 'e > s: p', 'n > e: p', 's > w: p', 'w > n: p'],
  ]);
});

it.each([
  [
    'a counter',
    'signal n : natural range 0 to 5;',
    'process (clk) begin if rising_edge(clk) then if n = 5 then n <= 0; else n <= n + 1; end if; end if; end process;',
  ],
  [
    'a decoded operation',
    `${KIND} signal op : kind;`,
    "process (clk) begin if rising_edge(clk) then if p = '1' then op <= run; elsif q = '1' then op <= done; end if; end if; end process;",
  ],
  [
    'a stage of a pipeline',
    `${KIND} signal op, held : kind;`,
    "op <= run when p = '1' else done; held <= kind'val(to_integer(unsigned(a)) mod 3) when rising_edge(clk) and held /= done;",
  ],
])('does not take %s for one', (_, declarations, body) => expect(machinesOf(declarations, body)).toEqual([]));
