library ieee;
use ieee.std_logic_1164.all;

package crossing is
  type phase is (cars_go, cars_slow, all_stop, people_walk, people_hurry, cars_ready);
  type lamps is record
    red, amber, green : std_logic;
  end record;
end package;

library ieee;
use ieee.std_logic_1164.all;
use work.crossing.all;

-- A pedestrian crossing. Cars keep their green until somebody has pressed the button.
entity traffic_light is
  port (
    clock, reset, button : in std_logic;
    cars : out lamps;
    walk, waiting : out std_logic;
    current : out phase);
end entity;

architecture rtl of traffic_light is
  type duration_table is array (phase) of positive;
  -- In clock cycles. That of cars_go is a minimum.
  constant duration : duration_table :=
    (cars_go => 10, cars_slow => 3, all_stop => 2, people_walk => 6, people_hurry => 4, cars_ready => 2);

  signal state : phase;
  signal elapsed : natural range 0 to 15;
  signal requested : std_logic;
begin
  advance : process (clock)
  begin
    if rising_edge(clock) then
      if reset = '1' then
        state <= cars_go;
        elapsed <= 0;
        requested <= '0';
      else
        if state = people_walk then
          requested <= '0';
        elsif button = '1' then
          requested <= '1';
        end if;

        if elapsed < duration(state) - 1 then
          elapsed <= elapsed + 1;
        elsif state /= cars_go or requested = '1' then
          elapsed <= 0;
          if state = phase'right then
            state <= phase'left;
          else
            state <= phase'succ(state);
          end if;
        end if;
      end if;
    end if;
  end process;

  with state select cars <=
    (red => '0', amber => '0', green => '1') when cars_go,
    (red => '0', amber => '1', green => '0') when cars_slow,
    (red => '1', amber => '1', green => '0') when cars_ready,
    (red => '1', amber => '0', green => '0') when others;

  walk <= '1' when state = people_walk or (state = people_hurry and elapsed mod 2 = 1) else '0';
  waiting <= requested;
  current <= state;
end architecture;
