library ieee;
use ieee.std_logic_1164.all;

-- A register on a shared bus, written with guarded blocks.
entity bus_register is
  generic (initial : std_logic_vector(7 downto 0));
  port (
    clock, load, drive : in std_logic;
    data : inout std_logic_vector(7 downto 0);
    contents : out std_logic_vector(7 downto 0));
end entity;

architecture guarded_blocks of bus_register is
  signal stored : std_logic_vector(7 downto 0) := initial;
begin
  -- While its guard is false, a guarded assignment to an ordinary signal does nothing.
  capture : block (clock = '1' and not clock'stable and load = '1')
  begin
    stored <= guarded to_x01(data);
  end block;

  -- To a signal of kind bus, it disconnects the driver, and with no driver left the signal floats.
  pins : for i in data'range generate
    output : block (drive = '1')
      signal pin : std_logic bus;
      disconnect pin : std_logic after 1 ns;
    begin
      pin <= guarded stored(i) after 2 ns;
      data(i) <= pin;
    end block;
  end generate;

  contents <= stored;
end architecture;
