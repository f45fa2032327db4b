library ieee;
use ieee.std_logic_1164.all;

-- Swaps two registers through a third over one tri-state bus, then makes two of them fight for it.
entity shared_bus_tb is
end entity;

architecture bench of shared_bus_tb is
  type name is (a, b, spare);
  type selection is array (name) of std_logic;
  subtype byte is std_logic_vector(7 downto 0);
  type bytes is array (name) of byte;

  constant initial : bytes := (a => x"A5", b => x"3C", spare => x"00");

  signal clock : std_logic := '0';
  signal drive, load : selection := (others => '0');
  signal data : byte;
  signal contents : bytes;
  signal done : boolean := false;
begin
  clock <= not clock after 10 ns when not done;

  pull_up : data <= (others => 'H');

  registers : for n in name generate
    unit : entity work.bus_register
      generic map (initial => initial(n))
      port map (clock => clock, load => load(n), drive => drive(n), data => data, contents => contents(n));
  end generate;

  control : process
    procedure copy (source, target : name) is
    begin
      drive(source) <= '1';
      load(target) <= '1';
      wait until falling_edge(clock);
      drive(source) <= '0';
      load(target) <= '0';
      wait until falling_edge(clock);
      assert data = "HHHHHHHH" report "an idle bus rests on its pull-ups" severity error;
    end procedure;
  begin
    wait until falling_edge(clock);
    copy(a, target => spare);
    copy(b, target => a);
    copy(spare, target => b);
    assert contents(a) = initial(b) and contents(b) = initial(a) report "the swap failed" severity error;

    drive <= (a | b => '1', spare => '0');
    wait until falling_edge(clock);
    assert data = "X01XX10X" report "two drivers give X where they disagree" severity error;
    drive <= (others => '0');
    wait until falling_edge(clock);
    report "swapped two registers, and saw a conflict on the bus";
    done <= true;
    wait;
  end process;
end architecture;
