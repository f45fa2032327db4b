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
