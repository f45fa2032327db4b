import { describe, expect, it } from 'vitest';
import { checkHardware } from '../../../../engine/vhdl/extraction/index.ts';
import { entityText, NUMERIC } from './harness.ts';
import { designOf, extracted } from './lockstep.ts';

const SIGNALS =
  'signal x, y, z, w : std_logic := \'0\'; signal bare : std_logic; signal v, u : std_logic_vector(7 downto 0) := x"00";';
const on = (clock: string, statements: string) =>
  `process (${clock}) begin if rising_edge(${clock}) then ${statements} end if; end process;`;
const ASYNCHRONOUS =
  "process (clk, rst) begin if rst = '1' then x <= '0'; elsif rising_edge(clk) then x <= p; end if; end process;";

/** Each pair of lines is a design that trips a check on the line marked `--!`, and a near twin that does not. */
const CASES: [check: string, tripping: string, twin: string][] = [
  [
    'latch',
    "process (all) begin if p = '1' then\n x <= q; --!\n end if; end process;",
    "process (all) begin x <= '0'; if p = '1' then x <= q; end if; end process;",
  ],
  [
    'latch',
    "process (all) begin v(6 downto 0) <= a(6 downto 0); --!\n if p = '1' then v(7) <= q; end if; end process;",
    "process (all) begin v <= a; if p = '1' then v(7) <= q; end if; end process;",
  ],
  [
    'latch',
    "process (all) variable t : std_logic; begin if p = '1' then\n t := q; --!\n end if; x <= t; end process;",
    "process (all) variable t : std_logic; begin x <= '0'; if p = '1' then t := q; x <= t; end if; end process;",
  ],
  [
    'sensitivity',
    'process (p) --!\n begin x <= p and q; end process;',
    'process (p, q) begin x <= p and q; end process;',
  ],
  [
    'sensitivity',
    'process (a(0)) --!\n begin x <= a(0) and a(1); end process;',
    'process (a(1 downto 0)) begin x <= a(0) and a(1); end process;',
  ],
  ['sensitivity', ASYNCHRONOUS.replace('(clk, rst)', '(clk) --!\n'), ASYNCHRONOUS],
  ['loop', 'x <= y and p; --!\n y <= not x;', `x <= y and p; ${on('clk', 'y <= not x;')}`],
  ['loop', 'v <= a and (v(6 downto 0) & v(7)); --!', 'v <= a and (v(6 downto 0) & p);'],
  ['loop', 'v <= std_logic_vector(unsigned(v) + 1); --!', "w <= '0'; v <= u when w = '1' else a; u <= not v;"],
  ['drivers', 'x <= p;\n x <= q; --!', "x <= p when gate = '1' else 'Z'; x <= q when gate = '0' else 'Z';"],
  [
    'drivers',
    `${on('clk', 'v(4 downto 0) <= a(4 downto 0);')}\n v(7 downto 4) <= b(3 downto 0); --!`,
    `${on('clk', 'v(3 downto 0) <= a(3 downto 0);')} v(7 downto 4) <= b(3 downto 0);`,
  ],
  [
    'several-clocks',
    `${on('clk', 'x <= p; y <= q;')}\n${on('other', 'z <= p;')} --!`,
    `w <= clk; ${on('clk', 'x <= p; y <= q;')} ${on('w', 'z <= p;')}`,
  ],
  ['gated-clock', `w <= clk and p;\n${on('w', 'x <= q;')} --!`, on('clk', "if p = '1' then x <= q; end if;")],
  ['gated-clock', `${on('clk', 'w <= not w;')}\n${on('w', 'x <= q;')} --!`, `w <= not clk; ${on('w', 'x <= q;')}`],
  [
    'both-edges',
    `${on('clk', 'x <= p;')}\n y <= x when falling_edge(clk); --!`,
    'x <= p when falling_edge(clk); y <= x when falling_edge(clk);',
  ],
  [
    'both-edges',
    `w <= not clk; ${on('clk', 'x <= p;')}\n${on('w', 'y <= x;')} --!`,
    `w <= not clk; ${on('clk', 'x <= p;')} y <= x when falling_edge(w);`,
  ],
  ['both-edges', "x <= p when clk'event; --!", "x <= p when clk'event and clk = '1';"],
  [
    'clock-crossing',
    `${on('other', 'x <= p;')}\n${on('clk', 'y <= x; w <= y and q;')} --!`,
    `${on('other', 'x <= p;')} ${on('clk', 'y <= x; z <= y; w <= z and q;')}`,
  ],
  [
    'clock-crossing',
    `${on('other', 'x <= p;')}\n${on('clk', 'y <= x and q; z <= y;')} --!`,
    `${on('other', 'x <= p;')} ${on('clk', 'if rst = \'1\' then v <= x"00"; else v <= v(6 downto 0) & x; end if; z <= v(1) and q;')}`,
  ],
  [
    'clock-crossing',
    `${on('other', 'x <= p; v <= a;')}\n${on('clk', "if q = '1' then u <= v; end if;")} --!`,
    `${on('other', 'x <= p; v <= a;')} ${on('clk', "y <= x; z <= y; if z = '1' then u <= v; end if;")}`,
  ],
  [
    'mixed-resets',
    `${ASYNCHRONOUS}\n${on('clk', "if rst = '1' then y <= '0'; else y <= q; end if;")} --!`,
    `${ASYNCHRONOUS} ${on('clk', 'if gate = \'1\' then v <= x"00"; else v <= a; end if;')}`,
  ],
];

function linesOf(check: string, text: string) {
  const found = checkHardware(designOf(text)).filter(({ code }) => code === `rtl-${check}`);
  return found.map(({ location }) => location!.lineText.includes('--!'));
}

function expectCheck(check: string, tripping: string, twin: string) {
  expect(linesOf(check, tripping)).toEqual([true]);
  expect(linesOf(check, twin)).toEqual([]);
  expect(linesOf(check, tripping.replace('--!', `-- meant; verstak: allow unused, ${check}`))).toEqual([]);
  expect(linesOf(check, tripping.replace('--!', '--! verstak: allow something-else'))).toEqual([true]);
  const finding = extracted(tripping).findings.find(
    (each) =>
      each.check === check &&
      each.origin.span!.source.text.slice(each.origin.span!.start).split('\n')[0].includes('--!'),
  );
  expect(finding!.nodes).not.toEqual([]);
}

describe('each check trips at its line, spares a near twin, and can be silenced', () => {
  it.each(CASES)('%s: %s', (check, tripping, twin) => {
    expectCheck(
      check,
      entityText({ declarations: SIGNALS, body: tripping }),
      entityText({ declarations: SIGNALS, body: twin }),
    );
  });

  const small = (ports: string, declarations: string, body: string) =>
    `${NUMERIC} entity e is port (i : in std_logic;\n${ports}\n); end; architecture rtl of e is\n${declarations}\nbegin ${body} end;`;
  const OUT = 'o : out std_logic';

  it.each([
    [
      'undriven',
      small(OUT, 'signal s : std_logic; --!', 'o <= s and i;'),
      small(OUT, "signal s : std_logic := '1';", 'o <= s and i;'),
    ],
    [
      'undriven',
      small(OUT, 'signal s : std_logic_vector(1 to 2); --!', 's(1) <= i; o <= s(2);'),
      small(OUT, 'signal s : std_logic_vector(1 to 2);', 's(1) <= i; o <= s(1);'),
    ],
    ['undriven', small(`${OUT} --!`, '', ''), small(OUT, '', 'o <= i;')],
    [
      'unused',
      small(OUT, 'signal s : std_logic; --!', 's <= not i; o <= i;'),
      small(OUT, 'signal s : std_logic;', 's <= not i; o <= i; off : if false generate assert s; end generate;'),
    ],
    [
      'unused',
      small(`j : in bit; --!\n${OUT}`, '', 'o <= i;'),
      small(`j : in bit;\n${OUT}`, '', "o <= i when j = '1' else '0';"),
    ],
  ])('%s: case %#', expectCheck);
});

it('names the signals of a loop in order', () => {
  const [loop] = extracted(
    entityText({ declarations: SIGNALS, body: 'x <= z and p; y <= not x; z <= y or q;' }),
  ).findings.filter(({ check }) => check === 'loop');
  expect(loop.text).toMatch(/x -> y -> z -> x|y -> z -> x -> y|z -> x -> y -> z/);
});

it('does not count a reset synchroniser as a second style of reset', () => {
  const body = `process (clk, rst) begin if rst = '1' then x <= '1'; soft_reset <= '1'; elsif rising_edge(clk) then x <= '0'; soft_reset <= x; end if; end process;
    ${on('clk', "if soft_reset = '1' then y <= '0'; else y <= q; end if;")}`;
  expect(
    linesOf('mixed-resets', entityText({ declarations: `${SIGNALS} signal soft_reset : std_logic;`, body })),
  ).toEqual([]);
});

it('checks a design with the generics of its test bench, once, and not the bench itself', () => {
  const text = `entity leaf is generic (n : natural); port (p : in bit; y : out bit); end;
    architecture rtl of leaf is begin bad : if n > 0 generate y <= '1' when p = '1'; else generate y <= p; end generate; end;
    entity bench is end; architecture test of bench is signal p, held : bit; signal y : bit_vector(0 to 2); begin
    held <= p when y(0) = '1'; all_of : for i in y'range generate u : entity work.leaf generic map (i) port map (p, y(i)); end generate; end;`;
  expect(checkHardware(designOf(text)).map(({ code, location }) => [code, location!.line])).toEqual([['rtl-latch', 2]]);
});
