import { describe, expect, it } from 'vitest';
import {
  coneOf,
  statisticsOf,
  unwritablePart,
  writeVerilog,
  writeVhdl,
  type Graph,
} from '../../../../engine/rtl/index.ts';
import { MAX_CHAIN } from '../../../../engine/vhdl/syntax/expressions.ts';
import { benchText, entityText, NUMERIC, SYNOPSYS, type Parts } from './harness.ts';
import { extracted, inLockstep } from './lockstep.ts';

const BYTE = 'std_logic_vector(7 downto 0)';
const Y = `signal y, z : ${BYTE} := x"00";`;
const RAM = `type words is array (0 to 15) of ${BYTE};`;
const [A, B] = ['a', 'b'].map((name) => `to_integer(unsigned(${name}(3 downto 0)))`);
const clocked = (statements: string, variables = '') =>
  `process (clk) ${variables} begin if rising_edge(clk) then ${statements} end if; end process;`;

/** The graph of a design that is hardware throughout, and agrees with its simulation. */
function hardware(declarations: string, body: string, more: Partial<Parts> = {}) {
  const { graph, differences, diagnostics } = inLockstep([entityText({ declarations, body, ...more }), benchText(7)]);
  expect(
    diagnostics.filter(({ code }) => /box|loop|drivers|sensitivity/.test(code)).map(({ message }) => message),
  ).toEqual([]);
  expect(differences).toEqual([]);
  return graph;
}

function storageOf({ updates }: Graph) {
  return updates.map(({ register, enable, clock, reset, unclocked }) =>
    [
      register.name,
      register.width,
      unclocked,
      clock?.falling && 'falling',
      enable.op !== 'const' && 'enable',
      reset && `${reset.asynchronous ? 'async' : 'sync'}=${reset.value.name ?? reset.value.value}`,
    ]
      .filter(Boolean)
      .join(' '),
  );
}

const operatorsOf = ({ nodes }: Graph, op: string) => nodes.filter((node) => node.op === op).map(({ width }) => width);

describe('registers', () => {
  it.each([
    [clocked('y <= a;'), ['y 8']],
    [clocked(`if rst = '1' then y <= x"05"; elsif p = '1' then y <= a; end if;`), ['y 8 enable sync=5']],
    [clocked(`y <= a; if rst = '0' then y <= x"05"; end if;`), ['y 8 sync=5']],
    [
      `process (clk, rst) begin if rst = '1' then y <= x"07"; elsif clk'event and clk = '0' then y <= a; z <= b; end if; end process;`,
      ['y 8 falling async=7', 'z 8 falling enable'],
    ],
    [
      `process (all) begin if gate = '1' then y <= b; elsif rising_edge(clk) then y <= a; end if; end process;`,
      ['y 8 async=b'],
    ],
    [`process begin wait until clk = '1'; y <= a; end process;`, ['y 8']],
    [`process begin wait on clk until clk = '1' and p = '1'; y <= a; end process;`, ['y 8 enable']],
    [
      `process begin if p = '1' then if clk = '1' and clk'last_value = '0' and clk'event then y <= a; end if; end if; wait on clk, p; end process;`,
      ['y 8 enable'],
    ],
    [`y <= a after 1 ns when rising_edge(clk);`, ['y 8']],
    [`g : block (clk = '1' and not clk'stable) begin y <= guarded a; end block;`, ['y 8']],
    [
      clocked(`if p = '1' then y(3 downto 0) <= a(3 downto 0); end if; y(7 downto 4) <= b(3 downto 0);`),
      ['y(3 downto 0) 4 enable', 'y(7 downto 4) 4'],
    ],
    [clocked(`if p = '1' then y <= y(6 downto 0) & q; end if;`), ['y 8 enable']],
    [clocked('t := a; y <= t xor old; old := t;', `variable t, old : ${BYTE} := x"00";`), ['y 8', 'old 8']],
    [
      `process (clk) variable n : unsigned(7 downto 0) := x"00"; begin if rising_edge(clk) then n := n + 1; end if; y <= std_logic_vector(n); end process;`,
      ['n 8'],
    ],
    [`y <= a when gate = '1'; z <= b when gate = '0' else z;`, ['y 8 latch enable', 'z 8 latch enable']],
    [
      `process (all) begin if rst = '1' then y <= x"00"; elsif gate = '1' then y <= a; end if; end process;`,
      ['y 8 latch enable'],
    ],
    [`process (all) begin if rising_edge(clk) then y <= a; end if; z <= y and (y'range => clk); end process;`, ['y 8']],
  ])('%s', (body, expected) => expect(storageOf(hardware(Y, body))).toEqual(expected));

  it('are made by a procedure that holds the edge, and by the two-process style with a record', () => {
    const graph = hardware(
      `${Y} type regs is record count : natural range 0 to 9; seen : boolean; end record; signal r, rin : regs;
      procedure flop(signal clock : std_logic; d : std_logic_vector; signal o : out std_logic_vector) is begin if rising_edge(clock) then o <= d; end if; end;`,
      `flop(clk, a, y);
      process (all) variable v : regs; begin v := r; if p = '1' and r.count < 9 then v.count := r.count + 1; end if; v.seen := q = '1'; rin <= v; end process;
      r <= rin when rising_edge(clk);`,
    );
    expect(storageOf(graph)).toEqual(['y 8', 'r.count 4', 'r.seen 1']);
  });
});

describe('logic', () => {
  it('is as wide as the ranges of its integers', () => {
    const graph = hardware(
      'signal i, j : integer range -64 to 63 := 0; signal sum : integer range -128 to 127; signal n : natural range 0 to 11; signal free : integer := 0;',
      `i <= to_integer(signed(a(6 downto 0))); j <= to_integer(signed(b(6 downto 0))); sum <= i + j;
      ${clocked('if n = 11 then n <= 0; else n <= n + 1; end if; free <= free + 3;')}`,
    );
    expect(operatorsOf(graph, 'add').sort((x, y) => x - y)).toEqual([4, 8, 32]);
  });

  it('has no latch where the branches cover every value of 0 and 1', () => {
    const graph = hardware(
      `${Y} signal s : std_logic_vector(1 downto 0) := "00"; signal w, v : std_logic;`,
      `s <= p & q;
      process (all) begin
        case s is when "00" => y <= a; when "01" | "10" => y <= b; when "11" => y <= c; when others => null; end case;
        if s = "00" then z <= a; elsif s(0) = '1' then z <= b; elsif s = "10" then z <= c; end if;
        case? s is when "1-" => w <= '1'; when "0-" => w <= a(0); when others => null; end case?;
        case p is when '0' | 'L' => v <= q; when '1' | 'H' => v <= b(0); when others => null; end case;
      end process;`,
    );
    expect(storageOf(graph)).toEqual([]);
  });

  it('takes apart a word that feeds other bits of itself', () => {
    const declarations = `${Y} signal carry : std_logic_vector(8 downto 0);`;
    const rest = 'carry(0) <= p; y <= a xor b xor carry(7 downto 0);';
    const byBits = `chain : for i in 0 to 7 generate carry(i + 1) <= (a(i) and b(i)) or ((a(i) or b(i)) and carry(i)); end generate; ${rest}`;
    expect(storageOf(hardware(declarations, byBits))).toEqual([]);
    expect(
      storageOf(hardware(declarations, `carry(8 downto 1) <= (a and b) or ((a or b) and carry(7 downto 0)); ${rest}`)),
    ).toEqual([]);
  });

  it.each([
    [
      'a while loop with an exit',
      `process (a) variable i : natural; begin i := 0; while i < 8 loop exit when a(i) = '1'; i := i + 1; end loop; y <= std_logic_vector(to_unsigned(i, 8)); end process;`,
    ],
    [
      'an index that only an untaken path puts out of range',
      `process (all) begin y <= x"00"; for i in 0 to 8 loop if i < to_integer(unsigned(b(2 downto 0))) + 1 then y(i) <= a(i); end if; end loop; end process;`,
    ],
    [
      'one vector as two kinds of number',
      'y <= std_logic_vector(to_signed((to_integer(unsigned(a)) - to_integer(signed(a))) / 4, 8));',
    ],
    [
      'what a pragma keeps for simulation',
      `process (a) variable t : time; begin y <= a;\n-- synthesis translate_off\n if p = '1' then t := now; end if;\n-- synthesis translate_on\n end process;`,
    ],
    ['a recursive function', `y(0) <= parity(a & b);`],
    [
      'a moving slice',
      `process (all) variable w : std_logic_vector(31 downto 0); variable k : natural; begin w := a & b & c & a; k := to_integer(unsigned(b(1 downto 0))); y <= w(8 * (k + 1) - 1 downto 8 * k); w(8 * k + 7 downto k * 8) := c; z <= w(19 downto 12); end process;`,
    ],
    [
      'aggregates with slices, and as a target',
      `y <= (7 downto 4 => a(3 downto 0), 0 => p, others => q); (z(0), z(7 downto 1)) <= b;`,
    ],
    [
      'the operators of 2008',
      `y <= (a and p) when q and (or b) else (0 => a ?= "1---0---", 1 => unsigned(a) ?< unsigned(b), 2 => xor c, others => '0'); z <= std_logic_vector(to_unsigned(find_leftmost(unsigned(a), '1') + 1, 8));`,
    ],
    [
      'aliases',
      `process (all) alias high : std_logic_vector(0 to 3) is a(7 downto 4); alias low : std_logic_vector(1 to 4) is y(3 downto 0); begin low <= high; low(2) <= high(${A} mod 4); end process;`,
    ],
    [
      'a table of two dimensions',
      `y(0) <= truth(p, q); z <= std_logic_vector(to_unsigned(grid(${A} mod 2, ${B} mod 3), 8));`,
    ],
    [
      'a procedure with variables',
      `process (all) variable u, v : ${BYTE}; begin u := a; v := b; order(u, v); y <= u; z <= v; end process;`,
    ],
    [
      'constants from reals and times',
      `y <= std_logic_vector(to_unsigned(integer(ieee.math_real.ceil(ieee.math_real.log2(100.0))) + 1 us / 20 ns, 8) + unsigned(a));`,
    ],
    [
      'checks and printing',
      `process (all) variable text : std.textio.line; begin y <= a; if now > 1 sec then std.textio.write(text, to_hstring(a)); std.textio.writeline(std.textio.output, text); end if; assert p /= 'X' report to_string(a); end process;`,
    ],
    ['bit vectors', `y <= to_stdlogicvector((to_bitvector(a) sra ${B} - 4) xor (to_bitvector(c) sla 3));`],
  ])('follows %s', (_, body) => {
    const declarations = `${Y}
      function parity(v : std_logic_vector) return std_logic is
        constant w : std_logic_vector(v'length - 1 downto 0) := v;
      begin
        if v'length = 1 then return w(0); end if;
        return parity(w(w'high downto w'length / 2)) xor parity(w(w'length / 2 - 1 downto 0));
      end;
      procedure order(x1, x2 : inout std_logic_vector) is constant t : std_logic_vector(x1'range) := x1;
      begin if x1 <= x2 then return; end if; x1 := x2; x2 := t; end;
      type table is array (std_ulogic range '0' to '1', std_ulogic range '0' to '1') of std_logic; constant truth : table := ("01", "11");
      type numbers is array (0 to 1, 0 to 2) of natural; constant grid : numbers := ((5, 6, 7), (80, 90, 100));`;
    expect(storageOf(hardware(declarations, body))).toEqual([]);
  });

  it.each([
    ['ieee.fixed_pkg.all', `y <= to_slv(resize(to_sfixed(a, 3, -4) * to_sfixed(b, 3, -4) + 0.5, 4, -3));`],
    ['ieee.numeric_std_unsigned.all', `y <= a + b / (c or x"01") when a > 7 else to_slv(to_integer(b) mod 5, 8);`],
    ['ieee.std_logic_signed.all', `y <= abs a + conv_integer(b) when a < c else shr(a, "011");`],
    ['ieee.numeric_bit.all', 'y <= to_stdlogicvector(bit_vector(signed(to_bitvector(b)) - 9));'],
  ])('follows %s', (used, body) => {
    expect(
      statisticsOf(hardware(Y, body, { context: `library ieee; use ieee.std_logic_1164.all, ${used};` })).operators,
    ).toBeGreaterThan(0);
  });
});

describe('memories', () => {
  const shapeOf = ({ memories, writes, updates }: Graph) => [
    ...memories.map(({ name, initial, width }) => `${name} ${initial.length}x${width}`),
    `${writes.length} writes`,
    `${updates.length} registers`,
  ];
  const ZEROS = ':= (others => x"00")';

  it.each([
    [
      'a signal',
      `signal m : words ${ZEROS};`,
      clocked(`if p = '1' then m(${A}) <= c; end if; y <= m(${B});`),
      ['m 16x8', '1 writes', '1 registers'],
    ],
    [
      'a variable that is read after it is written',
      '',
      clocked(`m(${A}) := c; y <= m(${B});`, `variable m : words ${ZEROS};`),
      ['m 16x8', '1 writes', '1 registers'],
    ],
    [
      'a variable that is read without the clock',
      '',
      `process (clk, b) variable m : words ${ZEROS}; begin if rising_edge(clk) then m(${A}) := c; end if; y <= m(${B}); end process;`,
      ['m 16x8', '1 writes', '0 registers'],
    ],
    [
      'byte enables',
      `signal m : words ${ZEROS};`,
      `${clocked(`for i in 0 to 1 loop if b(7 - i) = '1' then m(${A})(4 * i + 3 downto 4 * i) <= c(3 downto 0); end if; end loop;`)} y <= m(${B});`,
      ['m 16x8', '1 writes', '0 registers'],
    ],
    [
      'a process for each byte',
      `shared variable v : words ${ZEROS};`,
      `lanes : for i in 0 to 1 generate ${clocked(`if b(7 - i) = '1' then v(${A})(4 * i + 3 downto 4 * i) := c(3 downto 0); end if;`)} end generate; y <= v(${B}) when falling_edge(clk);`,
      ['v 16x8', '2 writes', '1 registers'],
    ],
    [
      'a shared variable on two clocks',
      `shared variable m : words ${ZEROS};`,
      `${clocked(`y <= m(${B}); m(${A}) := c;`)} process (other) begin if rising_edge(other) then m(${B}) := a; z <= m(${A}); end if; end process;`,
      ['m 16x8', '2 writes', '2 registers'],
    ],
    [
      'a table',
      `function squares return words is variable t : words; begin for i in t'range loop t(i) := std_logic_vector(to_unsigned(i * i, 8)); end loop; return t; end; constant m : words := squares;`,
      `y <= m(${A});`,
      ['m 16x8', '0 writes', '0 registers'],
    ],
    [
      'registers where a reset clears it',
      'signal m : words;',
      `process (clk, rst) begin if rst = '1' then m <= (others => x"00"); elsif rising_edge(clk) then m(${A}) <= c; end if; end process; y <= m(${B});`,
      ['0 writes', '16 registers'],
    ],
    [
      'registers where a loop clears it',
      'signal m : words;',
      `${clocked(`if rst = '1' then for i in m'range loop m(i) <= x"00"; end loop; else m(${A}) <= c; end if;`)} y <= m(${B});`,
      ['0 writes', '16 registers'],
    ],
  ])('%s', (_, declarations, body, expected) =>
    expect(shapeOf(hardware(`${Y} ${RAM} ${declarations}`, body))).toEqual(expected),
  );

  it('is still a memory where a file fills it, and says that its contents are not known', () => {
    const declarations = `${Y} ${RAM}
      impure function load return words is file f : std.textio.text open read_mode is "rom.txt"; variable l : std.textio.line; variable t : words;
      begin for i in t'range loop std.textio.readline(f, l); hread(l, t(i)); end loop; return t; end;
      signal ram : words := load; constant rom : words := load;`;
    const { graph, diagnostics } = extracted(
      entityText({ declarations, body: clocked(`ram(${A}) <= rom(${B}); y <= ram(${B});`) }),
    );
    expect(graph.memories.map(({ name }) => name).sort()).toEqual(['ram', 'rom']);
    expect(diagnostics.filter(({ severity }) => severity === 'note').map(({ code }) => code)).toEqual([
      'rtl-unknown-contents',
      'rtl-unknown-contents',
    ]);
    expect(unwritablePart(graph)?.code).toBe('rtl-unwritable');
  });
});

describe('three-state drivers', () => {
  const DRIVER = `${NUMERIC} entity driver is port (is_on : in std_logic; d : in ${BYTE}; o : out ${BYTE}); end;
    architecture rtl of driver is signal inner : ${BYTE}; begin inner <= d when is_on = '1' else (others => 'Z'); o <= inner; end;`;
  const NET = `signal net : ${BYTE};`;

  it('meet in a bus, also from inside instances', () => {
    const graph = hardware(
      NET,
      `u : entity work.driver port map (p, a, net); net <= b when p = '0' and q = '1' else "ZZZZZZZZ";`,
      { before: DRIVER },
    );
    expect(statisticsOf(graph).operatorsByKind).toMatchObject({ tristate: 2, bus: 1 });
  });

  it('yield to a pull-up only when all are off', () => {
    const graph = hardware(
      'signal line, seen : std_logic;',
      `line <= 'H'; line <= '0' when p = '1' else 'Z'; line <= '0' when q = '1' else 'Z'; seen <= to_x01(line);`,
    );
    expect(operatorsOf(graph, 'tristate')).toEqual([1, 1]);
  });

  it('keep their enable in a register of its own, where a clock sets it', () => {
    const body = `${clocked(`if p = '1' then net <= a; elsif q = '1' then net <= (others => 'Z'); end if;`)} net <= (others => 'H');`;
    expect(storageOf(hardware(NET, body)).sort()).toEqual(['net 8 enable', 'net_driven 1 enable']);
  });

  it('give a port an enable, and are written so', () => {
    const { graph } = extracted(
      entityText({
        ports: `pad : inout ${BYTE}; y : out ${BYTE}; own : inout std_logic`,
        body: `pad <= a when p = '1' else (others => 'Z'); y <= not pad; own <= q;`,
      }),
    );
    expect(graph.outputs.map(({ name, enable, isBidirectional }) => [name, enable?.name, isBidirectional])).toEqual([
      ['pad', 'p', true],
      ['y', undefined, false],
      ['own', undefined, false],
    ]);
    expect(writeVerilog(graph)).toMatch(/inout wire \[7:0\] pad[^]*assign pad = p \? .* : 8'bz/);
    expect(extracted(writeVhdl(graph)).graph.outputs[0]).toMatchObject({ name: 'pad', isBidirectional: true });
  });
});

describe('hierarchy', () => {
  const ADDER = `${SYNOPSYS} entity adder is generic (step : integer := 1); port (x : in std_logic_vector; carry : in std_logic := '1'; sum : out std_logic_vector; low : buffer integer range 0 to 3); end;
    architecture up of adder is begin sum <= x + step + carry; low <= conv_integer(x) mod 4; end;
    architecture down of adder is begin sum <= x - step; low <= 0; end;`;

  it('follows components, configurations, generates, conversions and ports in parts', () => {
    const graph = hardware(
      `${Y} signal u : unsigned(7 downto 0); signal n : integer;
      component adder generic (step : integer); port (x : in ${BYTE}; sum : out ${BYTE}; low : buffer integer range 0 to 3); end component;
      for first : adder use entity work.adder(up);`,
      `first : adder generic map (5) port map (x(7 downto 4) => a(3 downto 0), x(3 downto 0) => b(7 downto 4), unsigned(sum) => u, low => n);
      halves : for i in 0 to 1 generate
        pick : if i = 0 generate second : entity work.adder(up) port map (x => not a(3 downto 0), carry => p, sum => y(3 downto 0));
        else generate second : entity work.adder generic map (i + 2) port map (x => c(7 downto 4), sum => y(7 downto 4)); end generate;
      end generate;`,
      { before: ADDER },
    );
    const scopes = graph.nodes
      .filter(({ op }) => op === 'add' || op === 'sub')
      .map(({ op, origin }) => `${op} ${origin.scope.join('.')}`);
    expect(new Set(scopes)).toEqual(new Set(['add first', 'add halves(0).pick.second', 'sub halves(1).pick.second']));
  });

  it('takes the generics of a top from the command line, or else from its test bench', () => {
    const text = `${NUMERIC} entity leaf is generic (n : positive); port (x : in bit_vector(1 to n); y : out bit_vector); end;
      architecture rtl of leaf is begin y <= not x; end;
      entity bench is end; architecture test of bench is signal x, y : bit_vector(1 to 5); begin u : entity work.leaf generic map (5) port map (x, y); end;`;
    expect(extracted(text).graph).toMatchObject({
      name: 'leaf',
      inputs: [{ width: 5 }],
      extracted: { tracePath: ['bench', 'u'] },
    });
    expect(() => extracted(text, { top: 'leaf', generics: { N: '3' } })).toThrow(
      'the width of the port "y" is not known',
    );
    expect(
      extracted(text.replace('out bit_vector', 'out bit_vector(1 to n)'), { top: 'leaf', generics: { N: '3' } }).graph
        .inputs[0].width,
    ).toBe(3);
  });
});

describe('what is not hardware', () => {
  it.each([
    ['process begin y <= a; wait for 5 ns; end process;', 'it waits for a time', 'wait for 5 ns;'],
    [
      "process begin wait until clk = '1'; y <= a; wait until clk = '0'; end process;",
      'it waits at several places',
      "wait until clk = '0';",
    ],
    [`y <= x"00", a after 5 ns;`, 'a waveform has several elements', `x"00", a after 5 ns`],
    [
      `y <= std_logic_vector(to_unsigned(integer(real(${A}) * 1.5), 8));`,
      'a real number is not a constant',
      `real(${A})`,
    ],
    ['y <= a when a\'active else x"00";', "the attribute 'active has no meaning in hardware", "a'active"],
    [
      'process (a) variable n : integer; begin n := to_integer(signed(a)); while n /= 1 loop n := n * 5 + 1; end loop; y <= a; end process;',
      'the number of turns of a loop depends on a signal',
      'while',
    ],
    [
      `process (clk) begin if rising_edge(clk) then y <= a; else y <= x"00"; end if; end process;`,
      '"y" has one value at a clock edge and another just after it',
      'y <= ',
    ],
    ['process (a) begin loop y <= a; end loop; end process;', 'it takes too many steps to unroll', ''],
    ['u : missing port map (a, y);', 'no entity is bound to the component "missing"', 'u'],
  ])('is a box with its connections: %s', (body, reason, place) => {
    const declarations = `${Y} component missing port (i : in ${BYTE}; o : out ${BYTE}); end component;`;
    const { graph } = extracted(entityText({ declarations, body: `${body} z <= not y;` }));
    const [box] = graph.extracted!.boxes;
    expect(box.reason).toBe(reason);
    expect(box.span.source.text.slice(box.span.start, box.span.end)).toContain(place);
    expect(coneOf(box.inputs).map(({ name }) => name)).toContain('a');
    expect(graph.nodes.find(({ name }) => name === 'z')!.args).toEqual(box.outputs);
  });
});

describe('a chain of operators', () => {
  it.each(['xor', 'and'])('is followed for as long as the parser allows: %s', (operator) => {
    const body = `y <= ${Array(MAX_CHAIN).fill('x').join(` ${operator} `)};`;
    const { graph } = extracted(entityText({ ports: 'x : in bit; y : out bit', body }));
    expect(graph.extracted!.boxes.map(({ reason }) => reason)).toEqual([]);
  });
});
