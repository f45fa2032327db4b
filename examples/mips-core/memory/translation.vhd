-- Segments and TLB entries: from 42 bits of virtual address to 36 of physical.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.faults.all;
use work.mips.all;

package translation is
  constant JTLB_ENTRIES : positive := 64;
  subtype jtlb_index is natural range 0 to JTLB_ENTRIES - 1;

  type page is record
    frame    : unsigned(23 downto 0);
    caching  : cache_attribute;
    writable : std_logic; -- the D bit
    valid    : std_logic;
  end record;

  -- An entry maps a pair of pages. The mask has a one for each bit by which they are longer than 4 KiB.
  type tlb_entry is record
    is_present : boolean;
    region     : unsigned(1 downto 0);
    pair       : unsigned(28 downto 0);
    mask       : unsigned(15 downto 0);
    asid       : unsigned(7 downto 0);
    global     : std_logic;
    even, odd  : page;
  end record;
  type tlb_entries is array (natural range <>) of tlb_entry;

  constant NO_PAGE  : page := ((others => '0'), "000", '0', '0');
  constant NO_ENTRY : tlb_entry := (false, "00", (others => '0'), (others => '0'), x"00", '0', NO_PAGE, NO_PAGE);

  -- Where an address leads. A mapped one has no physical address until a TLB gives it one.
  type destination is record
    raises    : exception_kind;
    is_mapped : boolean;
    physical  : physical_address;
    caching   : cache_attribute;
  end record;

  function by_segment (address : doubleword; mode : operating_mode) return destination;
  function by_entry (address : doubleword; entry : tlb_entry; is_store : boolean; fault : fault_kind) return destination;

  -- The first entry that matches, or -1.
  function search (
    entries : tlb_entries; address : doubleword; asid : unsigned;
    ignores_asid, ignores_global : boolean := false) return integer;
end package;

package body translation is
  function by_segment (address : doubleword; mode : operating_mode) return destination is
    constant is_compatible : boolean := address(63 downto 31) = ONES(63 downto 31);
    constant is_in_reach   : boolean := address(61 downto 42) = 0;
    constant is_low        : boolean := address(63 downto 31) = 0;
    variable result        : destination := (no_exception, true, address(35 downto 0), UNCACHED_ATTRIBUTE);
    variable is_allowed    : boolean;
  begin
    if is_compatible and address(30) = '0' then -- kseg0 and kseg1
      is_allowed       := mode.kernel;
      result.is_mapped := false;
      result.physical  := resize(address(28 downto 0), 36);
      if address(29) = '0' then
        result.caching := mode.kseg0_attribute;
      end if;
    elsif is_compatible then -- sseg and kseg3
      is_allowed := mode.kernel or (mode.supervisor and address(29) = '0');
    elsif address(63 downto 62) = "00" then -- xuseg
      is_allowed       := is_low or (is_in_reach and mode.ux);
      result.is_mapped := not (is_low and mode.error_level);
    elsif address(63 downto 62) = "01" then -- xsseg
      is_allowed := is_in_reach and mode.supervisor and mode.sx;
    elsif address(63 downto 62) = "10" then -- xkphys
      is_allowed       := mode.kernel and mode.kx and address(58 downto 36) = 0;
      result.is_mapped := false;
      result.caching   := address(61 downto 59);
    else -- xkseg, less the 2 GiB that would meet the compatibility segments
      is_allowed := is_in_reach and mode.kernel and mode.kx and address(41 downto 31) /= ONES(10 downto 0);
    end if;
    if not is_allowed then
      result.raises    := outside_segments;
      result.is_mapped := false;
    end if;
    return result;
  end function;

  function by_entry (address : doubleword; entry : tlb_entry; is_store : boolean; fault : fault_kind) return destination is
    constant offset : physical_address := x"00" & entry.mask & x"FFF";
    constant is_odd : boolean := (address(35 downto 0) and (offset + 1)) /= 0;
    variable chosen : page;
    variable result : destination;
  begin
    chosen := entry.odd when is_odd /= (fault = odd_and_even_swapped) else entry.even;
    result := (no_exception, true, ((chosen.frame & x"000") and not offset) or (address(35 downto 0) and offset),
               chosen.caching);
    if chosen.valid = '0' and not (fault = odd_valid_bit_unchecked and is_odd) then
      result.raises := tlb_invalid;
    elsif is_store and chosen.writable = '0' and fault /= dirty_bit_unchecked then
      result.raises := tlb_modified;
    end if;
    return result;
  end function;

  function search (
    entries : tlb_entries; address : doubleword; asid : unsigned;
    ignores_asid, ignores_global : boolean := false) return integer is
  begin
    for i in entries'range loop
      if entries(i).is_present and entries(i).region = address(63 downto 62)
        and ((entries(i).pair xor address(41 downto 13)) and not resize(entries(i).mask, 29)) = 0
        and (entries(i).asid = asid or ignores_asid or (entries(i).global = '1' and not ignores_global)) then
        return i;
      end if;
    end loop;
    return -1;
  end function;
end package body;
