-- A 64 MB memory with byte enables, read and written at pseudo-random addresses.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity large_ram is
  port (clk : in std_logic; address : in unsigned(23 downto 0); lanes : in std_logic_vector(3 downto 0);
        d : in std_logic_vector(31 downto 0); q : out std_logic_vector(31 downto 0) := (others => '0'));
end;

architecture model of large_ram is
begin
  process (clk)
    type cells is array (0 to 2 ** 24 - 1) of std_logic_vector(31 downto 0);
    variable ram : cells;
  begin
    if rising_edge(clk) then
      q <= to_stdlogicvector(to_bitvector(ram(to_integer(address))));
      for i in lanes'range loop
        if lanes(i) = '1' then ram(to_integer(address))(8 * i + 7 downto 8 * i) := d(8 * i + 7 downto 8 * i); end if;
      end loop;
    end if;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity memory is generic (n : positive := 3000000); end;

architecture bench of memory is
  signal clk : std_logic := '0';
  signal random : unsigned(31 downto 0) := x"12345678";
  signal q : std_logic_vector(31 downto 0);
  signal d : std_logic_vector(31 downto 0) := (others => '0');
begin
  u : entity work.large_ram port map (clk, random(23 downto 0), d(3 downto 0), d, q);
  process
    variable x : unsigned(31 downto 0);
  begin
    for i in 1 to n loop
      wait for 5 ns; clk <= '1';
      wait for 5 ns; clk <= '0';
      x := random xor shift_left(random, 13); x := x xor shift_right(x, 17); x := x xor shift_left(x, 5);
      random <= x;
      d <= (d(30 downto 0) & d(31)) xor q xor std_logic_vector(x);
    end loop;
    report "digest " & integer'image(to_integer(unsigned(d(30 downto 0))));
    wait;
  end process;
end;
