-- Translates the addresses of loads and stores through a DTLB of four entries, which refills from the JTLB in one cycle.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.faults.all;
use work.mips.all;
use work.translation.all;

entity data_translator is
  generic (fault : fault_kind);
  port (
    clk, rst     : in  std_logic;
    mode         : in  operating_mode;
    jtlb         : in  tlb_entries(jtlb_index);
    jtlb_written : in  boolean;
    valid        : in  boolean;
    is_new       : in  boolean; -- this is the first cycle of the access
    is_store     : in  boolean;
    address      : in  doubleword;
    refilling    : out boolean;
    result       : out destination;
    dtlb_events  : out buffer_events;
    jtlb_events  : out buffer_events);
end entity;

architecture rtl of data_translator is
  subtype dtlb_way is natural range 0 to 3;
  signal dtlb : tlb_entries(dtlb_way) := (others => NO_ENTRY);
  -- Pseudo-LRU: a bit for each entry that was used since they were last all set.
  signal used : std_logic_vector(dtlb_way) := "0000";

  function victim (entries : tlb_entries; marks : std_logic_vector) return dtlb_way is
    variable way : dtlb_way := 0;
  begin
    for i in 3 downto 0 loop
      if marks(i) = '0' then
        way := i;
      end if;
    end loop;
    if fault = dtlb_wrong_victim then
      way := 3 - way;
    end if;
    for i in 3 downto 0 loop
      if not entries(i).is_present then
        way := i;
      end if;
    end loop;
    return way;
  end function;
begin
  look_up : process (all)
    constant ignores_global : boolean := fault = global_bit_ignored;
    variable segment : destination;
    variable found   : integer range -1 to jtlb_index'high;
    variable way     : dtlb_way;
  begin
    segment := by_segment(address, mode);
    result      <= segment;
    refilling   <= false;
    dtlb_events <= NO_EVENTS;
    jtlb_events <= NO_EVENTS;
    if valid and segment.is_mapped then
      found := search(dtlb, address, mode.asid, fault = dtlb_asid_ignored, ignores_global);
      if found >= 0 then
        result          <= by_entry(address, dtlb(found), is_store, fault);
        dtlb_events.hit <= is_new;
        dtlb_events.way <= found;
      else
        found := search(jtlb, address, mode.asid, fault = jtlb_asid_ignored, ignores_global);
        dtlb_events.miss <= is_new;
        if found < 0 then
          result.raises    <= tlb_refill;
          jtlb_events.miss <= true;
        elsif is_new then
          way := victim(dtlb, used);
          refilling         <= true;
          jtlb_events.hit   <= true;
          jtlb_events.way   <= found;
          dtlb_events.evict <= dtlb(way).is_present;
          dtlb_events.fill  <= true;
          dtlb_events.way   <= way;
        else
          -- Only a faulty DTLB can miss what it has just been given.
          result <= by_entry(address, jtlb(found), is_store, fault);
        end if;
      end if;
    end if;
  end process;

  update : process (clk)
    variable marks : std_logic_vector(dtlb_way);
  begin
    if rising_edge(clk) then
      if dtlb_events.fill then
        dtlb(dtlb_events.way) <= jtlb(jtlb_events.way);
      end if;
      if dtlb_events.fill or dtlb_events.hit then
        marks := used;
        marks(dtlb_events.way) := '1';
        if marks = "1111" then
          marks := "0000";
          marks(dtlb_events.way) := '1';
        end if;
        used <= marks;
      end if;
      if rst = '1' or (jtlb_written and fault /= stale_dtlb) then
        for way in dtlb_way loop
          dtlb(way).is_present <= false;
        end loop;
      end if;
      if rst = '1' then
        used <= "0000";
      end if;
    end if;
  end process;
end architecture;
