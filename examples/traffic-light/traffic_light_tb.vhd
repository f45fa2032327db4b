library ieee;
use ieee.std_logic_1164.all;
use work.crossing.all;

entity traffic_light_tb is
end entity;

architecture bench of traffic_light_tb is
  constant period : time := 1 sec;

  signal clock, button : std_logic := '0';
  signal reset : std_logic := '1';
  signal state : phase;
  signal cars : lamps;
  signal walk, waiting : std_logic;
  signal done : boolean := false;
begin
  clock <= not clock after period / 2 when not done;

  controller : entity work.traffic_light
    port map (
      clock => clock, reset => reset, button => button,
      cars => cars, walk => walk, waiting => waiting, current => state);

  -- Postponed, so that it sees only settled values.
  safety : postponed assert walk /= '1' or cars = (red => '1', amber => '0', green => '0')
    report "people may walk while cars may drive" severity error;

  pedestrian : process
    procedure cross is
      constant arrived : time := now;
    begin
      button <= '1', '0' after period;
      wait until state = people_walk for 20 * period;
      assert state = people_walk report "the button was ignored" severity error;
      report "crossing after a wait of " & integer'image((now - arrived) / period) & " s";
      wait until state = cars_go for 20 * period;
    end procedure;
  begin
    wait for 2 * period;
    reset <= '0';
    wait on state for 15 * period;
    assert state = cars_go report "the cars were stopped for nobody" severity error;
    cross;
    -- The next person comes at once, and has to let the cars have their turn.
    wait until falling_edge(clock);
    cross;
    wait for 5 * period;
    done <= true;
    wait;
  end process;
end architecture;
