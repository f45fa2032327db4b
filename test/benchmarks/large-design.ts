/** Seeded designs for measuring how the simulator starts and scales. No two entities have the same code. */
import { Seeded, times } from '../support/seeded.ts';

const HEADER = 'library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\nuse work.bus_types.all;\n';
const REGISTERS = 12;
const STATES = 10;

const BUS_TYPES = `library ieee;
use ieee.std_logic_1164.all;
package bus_types is
  type link is record
    valid : std_ulogic;
    tag : std_ulogic_vector(3 downto 0);
    data : std_ulogic_vector(31 downto 0);
  end record;
  type links is array (natural range <>) of link;
  constant idle : link := ('0', "0000", (others => '0'));
end package;
`;

function stage(name: string, random: Seeded): string {
  const widths = times(REGISTERS, () => random.pick([4, 8, 12, 16, 24, 32, 40]));
  const register = (): number => random.below(REGISTERS);
  const operand = (width: number): string => {
    const source = register();
    if (random.oneIn(5)) return `to_unsigned(${random.below(16)}, ${width})`;
    if (random.oneIn(5)) return `resize(unsigned(input.data), ${width})`;
    if (widths[source] < width) return `resize(r${source}, ${width})`;
    const low = random.between(0, widths[source] - width);
    return `r${source}(${low + width - 1} downto ${low})`;
  };
  const assignment = (): string => {
    const target = register();
    return `r${target} <= ${operand(widths[target])} ${random.pick(['+', '-', 'xor', 'and', 'or'])} ${operand(widths[target])};`;
  };
  const condition = (): string =>
    random.oneIn(2)
      ? `r${register()}(${random.below(4)}) = '1'`
      : `r${register()} ${random.pick(['<', '=', '>'])} ${random.below(16)}`;
  const state = (index: number): string => `        when s${index} =>
          ${assignment()}
          if ${condition()} and input.valid = '1' then
            ${assignment()}
            state <= s${random.below(STATES)};
          elsif ${condition()} then
            ${assignment()}
            state <= s${(index + 1) % STATES};
          else
            ${assignment()}
            state <= s${random.below(STATES)};
          end if;`;
  return `${HEADER}
entity ${name} is
  port (clk, rstn : in std_ulogic; input : in link; output : out link := idle);
end entity;

architecture rtl of ${name} is
  type states is (${times(STATES, (i) => `s${i}`).join(', ')});
  signal state : states;
${widths.map((width, i) => `  signal r${i} : unsigned(${width - 1} downto 0) := (others => '0');`).join('\n')}
  signal flags : std_ulogic_vector(3 downto 0) := "0000";
begin
  process (clk, rstn)
  begin
    if rstn = '0' then
      state <= s0;
${widths.map((width, i) => `      r${i} <= to_unsigned(${random.below(16)}, ${width});`).join('\n')}
    elsif rising_edge(clk) then
      case state is
${times(STATES, state).join('\n')}
      end case;
    end if;
  end process;
${times(4, (i) => `  flags(${i}) <= '1' when ${condition()} else '0';`).join('\n')}
  output.valid <= '1' when state /= s0 else input.valid;
  output.tag <= flags;
  output.data <= std_ulogic_vector(${operand(32)} + ${operand(32)});
end architecture;
`;
}

const bench = (name: string, count: number, instances: string): string => `${HEADER}
entity ${name} is generic (n : natural := 0); end entity;

architecture bench of ${name} is
  signal clk, rstn : std_ulogic := '0';
  signal chain : links(0 to ${count}) := (others => ('1', "0000", x"00000001"));
begin
${instances}
  rstn <= '1' after 12 ns;
  process
  begin
    for i in 1 to n loop
      wait for 5 ns; clk <= '1';
      wait for 5 ns; clk <= '0';
    end loop;
    report "digest " & integer'image(to_integer(unsigned(chain(${count}).data(30 downto 0))));
    wait;
  end process;
end architecture;
`;

/** Files by name, with at least so many lines in all. The top is `large`, and runs `n` clock periods. */
export function largeDesign(lines: number): Record<string, string> {
  const random = new Seeded(1);
  const files: Record<string, string> = { 'bus_types.vhd': BUS_TYPES };
  let count = 0;
  for (let written = 0; written < lines; count++) {
    files[`stage${count}.vhd`] = stage(`stage${count}`, random);
    written += files[`stage${count}.vhd`].split('\n').length;
  }
  const instances = times(
    count,
    (i) => `  u${i} : entity work.stage${i} port map (clk, rstn, chain(${i}), chain(${i + 1}));`,
  );
  return { ...files, 'large.vhd': bench('large', count, instances.join('\n')) };
}

/** One small entity, instantiated `count` times in a row. The top is `many`. */
export function manyInstances(count: number): string {
  const cell = `${HEADER}
entity cell is port (clk : in std_ulogic; input : in link; output : out link := idle); end entity;
architecture rtl of cell is
  signal sum : unsigned(31 downto 0) := (others => '0');
begin
  process (clk) begin
    if rising_edge(clk) then sum <= sum + unsigned(input.data); end if;
  end process;
  output <= (input.valid, input.tag, std_ulogic_vector(sum));
end architecture;
`;
  const row = `  row : for i in 1 to ${count} generate\n    u : entity work.cell port map (clk, chain(i - 1), chain(i));\n  end generate;`;
  return BUS_TYPES + cell + bench('many', count, row);
}
