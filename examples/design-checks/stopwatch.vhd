library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- START starts and stops the count. LAP freezes the display while the count goes on.
entity stopwatch is
  port (
    clock, reset, start, lap : in std_logic;
    display : out unsigned(7 downto 0);
    is_full : out std_logic);
end entity;

architecture faulty of stopwatch is
  type mode is (stopped, running, frozen);

  signal state : mode := stopped;
  signal count : unsigned(7 downto 0) := (others => '0');
  signal counts, count_clock : std_logic := '0';
begin
  control : process (clock, reset)
  begin
    if reset = '1' then
      state <= stopped;
    elsif rising_edge(clock) then
      case state is
        when stopped =>
          if start = '1' then state <= running; end if;
        when running =>
          if start = '1' then state <= stopped; elsif lap = '1' then state <= frozen; end if;
        when frozen =>
          if lap = '1' then state <= running; end if;
      end case;
    end if;
  end process;

  -- The count should have the main clock, and COUNTS for its enable.
  counts <= '0' when state = stopped else '1';
  count_clock <= clock and counts;

  counter : process (count_clock, reset)
  begin
    if reset = '1' then
      count <= (others => '0');
    elsif rising_edge(count_clock) then
      count <= count + 1;
    end if;
  end process;

  -- Holding a value takes a register.
  display <= count when state /= frozen;

  -- In simulation this looks at COUNTS only when the count changes. The hardware looks all the time.
  limit : process (count)
  begin
    if count = 255 and counts = '1' then is_full <= '1'; else is_full <= '0'; end if;
  end process;
end architecture;
