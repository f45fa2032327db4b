/** Small designs that several tests share. */

/** One entity without ports, with the given declarations and statements. */
export function bench(name: string, declarations: string, statements: string, header = ''): string {
  return `library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity ${name} is ${header}
end entity;
architecture test of ${name} is
  ${declarations}
begin
  ${statements}
end architecture;
`;
}

export const COUNTING = bench(
  'counting',
  'signal count : integer := 0;',
  `process begin
    for turn in 1 to 10 loop
      wait for 10 ns;
      count <= count + step;
    end loop;
    wait for 5 ns;
    report "counted to " & integer'image(count);
    wait;
  end process;`,
  'generic (step : integer := 1);',
);

/** Never ends, but lets time pass. */
export const TICKING = bench('ticking', "signal clock : std_logic := '0';", 'clock <= not clock after 5 ns;');

/** Never ends, and never leaves its process. */
export const SPINNING = bench(
  'spinning',
  '',
  `process
    variable turns : natural := 0;
  begin
    report "spinning now";
    loop turns := (turns + 1) mod 7; end loop;
  end process;`,
);

/** A design with a branch that only some generics reach, and a bench that fails when `seed` is 3. */
export const SELECTING = {
  'pick.vhd': `entity pick is generic (width : natural); port (choice : in bit; result : out bit_vector(1 downto 0)); end;
architecture rtl of pick is begin
  process (choice) begin
    if width > 4 then
      result <= '0' & choice;
    elsif width > 100 then
      result <= "11";
    end if;
  end process;
end;`,
  'pick_tb.vhd': `entity pick_tb is generic (width : natural := 2; seed : natural := 1); end;
architecture test of pick_tb is signal choice : bit; begin
  unit : entity work.pick generic map (width) port map (choice, open);
  choice <= '1' after 1 ns, '0' after 2 ns;
  assert seed /= 3 report "unlucky <seed> & so on" severity error;
end;`,
};
