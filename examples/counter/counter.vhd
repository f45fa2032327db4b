library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Counts from 0 to MODULUS - 1, up or down, and wraps around.
entity counter is
  generic (modulus : positive range 2 to 16 := 10);
  port (
    clock, reset, enable, up : in std_logic;
    value : out unsigned(3 downto 0);
    -- High in the cycle before a wrap, so that it can enable the next digit.
    carry : out std_logic);
end entity;

architecture rtl of counter is
  signal count : unsigned(3 downto 0) := (others => '0');
  signal at_end : boolean;
begin
  at_end <= count = modulus - 1 when up = '1' else count = 0;

  step : process (clock, reset)
  begin
    if reset = '1' then
      count <= (others => '0');
    elsif rising_edge(clock) and enable = '1' then
      if at_end and up = '1' then
        count <= (others => '0');
      elsif at_end then
        count <= to_unsigned(modulus - 1, 4);
      elsif up = '1' then
        count <= count + 1;
      else
        count <= count - 1;
      end if;
    end if;
  end process;

  value <= count;
  carry <= enable when at_end else '0';
end architecture;
