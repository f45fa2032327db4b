library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity stopwatch_tb is
end entity;

architecture test of stopwatch_tb is
  signal clock, start, lap : std_logic := '0';
  signal reset : std_logic := '1';
  signal display : unsigned(7 downto 0);
  signal is_full : std_logic;
begin
  watch : entity work.stopwatch port map (clock, reset, start, lap, display, is_full);

  stimulus : process
    procedure run (cycles : positive) is
    begin
      for cycle in 1 to cycles loop
        wait for 5 ns;
        clock <= '1';
        wait for 5 ns;
        clock <= '0';
      end loop;
    end procedure;

    procedure press (signal button : out std_logic) is
    begin
      button <= '1';
      run(1);
      button <= '0';
    end procedure;

    variable shown : unsigned(display'range);
  begin
    run(2);
    reset <= '0';
    press(start);
    run(5);
    press(lap);
    shown := display;
    run(5);
    assert display = shown report "the display moved during a lap" severity error;
    press(lap);
    run(2);
    assert display > shown + 5 report "the count stood still during a lap" severity error;
    press(start);
    run(3);
    report "counted, held a lap time, and caught up";
    wait;
  end process;
end architecture;
