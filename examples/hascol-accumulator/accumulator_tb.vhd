library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity accumulator_tb is
end entity;

architecture test of accumulator_tb is
  signal clk : std_logic := '0';
  signal valid : std_logic := '0';
  signal operand : std_logic_vector(15 downto 0) := (others => '0');
  signal total : std_logic_vector(39 downto 0);
begin
  -- The entity is accumulator.hascol. Each channel is a valid, a data and a ready port.
  device : entity work.accumulator
    port map (
      clk => clk, rst => '0',
      a_valid => valid, a_data => operand, a_ready => open,
      b_valid => valid, b_data => operand, b_ready => open,
      total_valid => open, total_data => total, total_ready => '1');

  process
  begin
    valid <= '1';
    for n in 1 to 10 loop
      operand <= std_logic_vector(to_signed(n, 16));
      wait for 5 ns;
      assert signed(total) = n * (n + 1) * (2 * n + 1) / 6 report "wrong sum of squares" severity error;
      clk <= '1';
      wait for 5 ns;
      clk <= '0';
    end loop;
    report "the first ten squares add up";
    wait;
  end process;
end architecture;
