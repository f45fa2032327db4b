-- Carries a request for a line to the main memory, one doubleword at a time.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.line_bus.all;
use work.mips.all;

entity memory_port is
  port (
    clk, rst     : in  std_logic;
    request      : in  line_request;
    reply        : out line_reply;
    memory_valid : out std_logic;
    memory_write : out std_logic;
    address      : out physical_address;
    mask         : out unsigned(7 downto 0);
    write_data   : out doubleword;
    read_data    : in  doubleword); -- a cycle after the address
end entity;

architecture rtl of memory_port is
  signal beat     : natural range 0 to 4 := 0;
  signal position : natural range 0 to 3;
  signal last     : natural range 1 to 4;
  signal received : unsigned(191 downto 0) := (others => '0');
begin
  -- Anything less than a line lies within one doubleword.
  last     <= 4 when request.mask = WHOLE_LINE else 1;
  position <= beat mod 4 when last = 4 else to_integer(request.address(4 downto 3));

  memory_valid <= logic(request.valid and beat < last);
  memory_write <= logic(request.is_write);
  address      <= request.address(35 downto 5) & to_unsigned(position, 2) & "000";
  mask         <= resize(shift_right(request.mask, 8 * position), 8);
  write_data   <= doubleword_of(request.data, position);

  reply.done <= request.valid and beat = last;
  reply.data <= read_data & received when last = 4 else read_data & read_data & read_data & read_data;

  process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' or reply.done then
        beat <= 0;
      elsif request.valid then
        beat     <= beat + 1;
        received <= read_data & received(191 downto 64);
      end if;
    end if;
  end process;
end architecture;
