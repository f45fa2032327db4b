library ieee;
use ieee.std_logic_1164.all;

-- Sends a start bit, eight data bits from the lowest, and a stop bit.
entity uart_tx is
  generic (cycles_per_bit : positive);
  port (
    clock, start : in std_logic;
    data : in std_logic_vector(7 downto 0);
    tx, busy : out std_logic);
end entity;

architecture rtl of uart_tx is
  signal frame : std_logic_vector(9 downto 0) := (others => '1');
  signal bits_left : natural range 0 to frame'length := 0;
  signal timer : natural range 0 to cycles_per_bit - 1 := 0;
begin
  shift : process (clock)
  begin
    if rising_edge(clock) then
      if bits_left = 0 then
        if start = '1' then
          frame <= '1' & data & '0';
          bits_left <= frame'length;
        end if;
      elsif timer < cycles_per_bit - 1 then
        timer <= timer + 1;
      else
        timer <= 0;
        frame <= '1' & frame(9 downto 1);
        bits_left <= bits_left - 1;
      end if;
    end if;
  end process;

  tx <= frame(0);
  busy <= '0' when bits_left = 0 else '1';
end architecture;
