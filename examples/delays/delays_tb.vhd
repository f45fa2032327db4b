library ieee;
use ieee.std_logic_1164.all;

-- What a signal assignment really does: three kinds of delay, a glitch, and delta cycles.
entity delays_tb is
end entity;

architecture bench of delays_tb is
  signal pulses, by_transport, by_reject, by_inertia : std_logic := '0';
  signal steady : boolean;

  signal choose : std_logic := '1';
  signal choose_not, glitchy : std_logic;

  signal clock, late_clock : std_logic := '0';
  signal first, second, second_late : natural := 0;
begin
  -- Pulses of 1, 3 and 8 ns meet a delay of 5 ns.
  pulses <= '1' after 10 ns, '0' after 11 ns, '1' after 25 ns, '0' after 28 ns, '1' after 40 ns, '0' after 48 ns;
  by_transport <= transport pulses after 5 ns;
  by_reject <= reject 2 ns inertial pulses after 5 ns;
  by_inertia <= pulses after 5 ns;
  steady <= pulses'stable(4 ns);

  -- In Boolean algebra "a or not a" is always 1. With a real inverter it is not.
  choose <= '0' after 60 ns, '1' after 70 ns;
  choose_not <= not choose after 2 ns;
  glitchy <= choose or choose_not after 1 ns;

  -- The two clocks look alike, but the copy ticks one delta cycle later, when FIRST has already changed.
  clock <= '1' after 80 ns, '0' after 85 ns, '1' after 90 ns, '0' after 95 ns, '1' after 100 ns, '0' after 105 ns;
  late_clock <= clock;
  first <= first + 1 when rising_edge(clock);
  second <= first when rising_edge(clock);
  second_late <= first when rising_edge(late_clock);

  check : process
    variable transported, not_rejected, inertial_pulses, glitches : natural := 0;

    procedure count (happened : boolean; total : inout natural) is
    begin
      if happened then
        total := total + 1;
      end if;
    end procedure;
  begin
    while now < 110 ns loop
      wait on by_transport, by_reject, by_inertia, glitchy for 110 ns - now;
      count(rising_edge(by_transport), transported);
      count(rising_edge(by_reject), not_rejected);
      count(rising_edge(by_inertia), inertial_pulses);
      count(falling_edge(glitchy), glitches);
    end loop;
    assert transported = 3 report "a transport delay passes every pulse" severity error;
    assert not_rejected = 2 report "reject drops the pulses within its limit" severity error;
    assert inertial_pulses = 1 report "an inertial delay drops pulses shorter than itself" severity error;
    assert glitches = 1 report "the inverter causes one glitch" severity error;
    assert second = first - 1 report "registers on one clock form a pipeline" severity error;
    assert second_late = first report "a clock that is one delta late skips a stage" severity error;
    report "of 3 pulses, transport passed " & integer'image(transported) & ", reject " & integer'image(not_rejected)
      & " and inertial " & integer'image(inertial_pulses);
    wait;
  end process;
end architecture;
