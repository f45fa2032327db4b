library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Chains two counters into the seconds of a clock, and checks them against an integer.
entity counter_tb is
end entity;

architecture bench of counter_tb is
  signal clock : std_logic := '0';
  signal reset, up : std_logic := '1';
  signal enable : std_logic := '0';
  signal ones, tens : unsigned(3 downto 0);
  signal ones_carry, minute : std_logic;
  signal expected : natural range 0 to 59 := 0;
  signal done : boolean := false;
begin
  clock <= not clock after 5 ns when not done;

  ones_digit : entity work.counter
    generic map (modulus => 10)
    port map (clock => clock, reset => reset, enable => enable, up => up, value => ones, carry => ones_carry);

  tens_digit : entity work.counter
    generic map (modulus => 6)
    port map (clock => clock, reset => reset, enable => ones_carry, up => up, value => tens, carry => minute);

  stimulus : process
    procedure run (cycles : positive; step : integer) is
    begin
      for cycle in 1 to cycles loop
        wait until rising_edge(clock);
        expected <= (expected + step) mod 60;
        wait until falling_edge(clock);
        assert 10 * to_integer(tens) + to_integer(ones) = expected
          report "the counter should show " & integer'image(expected) severity error;
      end loop;
    end procedure;
  begin
    wait until falling_edge(clock);
    reset <= '0';
    enable <= '1';
    run(65, step => 1);
    enable <= '0';
    run(4, step => 0);
    enable <= '1';
    up <= '0';
    run(12, step => -1);
    report "counted up past a minute, paused, and counted back";
    done <= true;
    wait;
  end process;
end architecture;
