-- The bus between the levels of the memory. A request stays as it is until the cycle in which it is done.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.mips.all;

package line_bus is
  -- 32 bytes. The doubleword at the lowest address is the least significant.
  subtype cache_line is unsigned(255 downto 0);
  subtype byte_mask is unsigned(31 downto 0);
  constant WHOLE_LINE : byte_mask := (others => '1');

  type write_policy is (uncached, write_through, write_through_allocate, write_back);

  type line_request is record
    valid      : boolean;
    is_write   : boolean;
    is_look_up : boolean; -- false for a write-back, and for a store that follows the fill of its own line
    policy     : write_policy;
    address    : physical_address;
    mask       : byte_mask;
    data       : cache_line;
  end record;

  type line_reply is record
    done : boolean;
    data : cache_line;
  end record;

  constant NO_REQUEST : line_request := (false, false, false, uncached, (others => '0'), WHOLE_LINE, (others => '0'));

  function policy_of (caching : cache_attribute) return write_policy;
  function merged (old : cache_line; request : line_request) return cache_line;
  function doubleword_of (data : cache_line; position : natural) return doubleword;
end package;

package body line_bus is
  function policy_of (caching : cache_attribute) return write_policy is
  begin
    case to_integer(caching) is
      when 0      => return write_through;
      when 1      => return write_through_allocate;
      when 2 | 7  => return uncached;
      when others => return write_back;
    end case;
  end function;

  -- The line after a store.
  function merged (old : cache_line; request : line_request) return cache_line is
    variable result : cache_line := old;
  begin
    for byte in byte_mask'range loop
      if request.mask(byte) = '1' then
        result(8 * byte + 7 downto 8 * byte) := request.data(8 * byte + 7 downto 8 * byte);
      end if;
    end loop;
    return result;
  end function;

  function doubleword_of (data : cache_line; position : natural) return doubleword is
  begin
    case position is
      when 0      => return data(63 downto 0);
      when 1      => return data(127 downto 64);
      when 2      => return data(191 downto 128);
      when others => return data(255 downto 192);
    end case;
  end function;
end package body;
