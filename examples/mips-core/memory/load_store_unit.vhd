-- Loads and stores, big-endian: alignment, translation, byte lanes, and the link of LL and SC.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.faults.all;
use work.line_bus.all;
use work.mips.all;
use work.translation.all;

entity load_store_unit is
  generic (fault : fault_kind);
  port (
    clk, rst     : in  std_logic;
    mode         : in  operating_mode;
    jtlb         : in  tlb_entries(jtlb_index);
    jtlb_written : in  boolean;
    unlink       : in  boolean;
    valid        : in  boolean;
    control      : in  controls;
    address      : in  doubleword;
    operand      : in  doubleword; -- what is stored, or what a partial load merges with
    busy         : out boolean;
    raises       : out exception_kind;
    result       : out doubleword;
    request      : out line_request := NO_REQUEST;
    reply        : in  line_reply;
    dtlb_events  : out buffer_events;
    jtlb_events  : out buffer_events);
end entity;

architecture rtl of load_store_unit is
  signal is_new, is_linked, is_aligned, reaches_memory, refilling : boolean;
  signal target : destination;

  -- The bytes of the doubleword that take part: how many lie before them, and how many they are.
  type byte_lanes is record
    first : natural range 0 to 7;
    count : positive range 1 to 8;
  end record;

  function lanes_of (c : controls; offset : unsigned(2 downto 0)) return byte_lanes is
    constant within : natural range 0 to 7 := to_integer(offset and to_unsigned(c.bytes - 1, 3));
  begin
    case c.part is
      when left_part  => return (to_integer(offset), c.bytes - within);
      when right_part => return (to_integer(offset) - within, within + 1);
      when others     => return (to_integer(offset) - within, c.bytes);
    end case;
  end function;

  function low_bytes (bytes : natural) return doubleword is
  begin
    return not shift_left(ONES, 8 * bytes);
  end function;
begin
  is_aligned <= control.part = left_part or control.part = right_part
                or (address(2 downto 0) and to_unsigned(control.bytes - 1, 3)) = 0;
  reaches_memory <= valid and control.transfer /= no_access and is_aligned
                    and (is_linked or control.transfer = load or control.part /= linked);

  translator : entity work.data_translator
    generic map (fault)
    port map (
      clk => clk, rst => rst, mode => mode, jtlb => jtlb, jtlb_written => jtlb_written, valid => reaches_memory,
      is_new => is_new, is_store => control.transfer = store, address => address, refilling => refilling,
      result => target, dtlb_events => dtlb_events, jtlb_events => jtlb_events);

  raises <= misaligned when valid and control.transfer /= no_access and not is_aligned else
            target.raises when reaches_memory else
            no_exception;
  busy <= refilling or (request.valid and not reply.done);

  send : process (reaches_memory, refilling, target, control, address, operand)
    variable lanes      : byte_lanes;
    variable after_last : natural range 0 to 7;
    variable value      : doubleword;
    variable mask       : unsigned(7 downto 0);
  begin
    request <= NO_REQUEST;
    if reaches_memory and not refilling and target.raises = no_exception then
      lanes      := lanes_of(control, address(2 downto 0));
      after_last := 8 - lanes.first - lanes.count;
      value := shift_right(operand, 8 * (control.bytes - lanes.count)) when control.part = left_part else operand;
      value := shift_left(value, 8 * after_last);
      mask  := shift_left(not shift_left(unsigned'(x"FF"), lanes.count), after_last);
      request <= (
        valid => true, is_write => control.transfer = store, is_look_up => true, policy => policy_of(target.caching),
        address => target.physical, data => value & value & value & value,
        mask => shift_left(resize(mask, 32), 8 * to_integer(target.physical(4 downto 3))));
      if fault = uncached_load_is_cached and control.transfer = load and policy_of(target.caching) = uncached then
        request.policy <= write_through;
      end if;
    end if;
  end process;

  receive : process (all)
    variable lanes : byte_lanes;
    variable value : doubleword;
    variable spare : natural range 0 to 7;
  begin
    result <= ZERO(63 downto 1) & logic(is_linked);
    if control.transfer = load then
      lanes := lanes_of(control, address(2 downto 0));
      spare := control.bytes - lanes.count;
      value := doubleword_of(reply.data, to_integer(address(4 downto 3)));
      value := shift_right(shift_left(value, 8 * lanes.first), 8 * (8 - lanes.count));
      if control.part = left_part then
        value := shift_left(value, 8 * spare) or (operand and low_bytes(spare));
      elsif control.part = right_part and not (fault = lwr_loses_kept_bytes and control.bytes = 4) then
        value := value or (operand and not low_bytes(lanes.count));
      end if;
      if not control.is_unsigned then
        value := unsigned(shift_right(signed(shift_left(value, 64 - 8 * control.bytes)), 64 - 8 * control.bytes));
      end if;
      result <= value;
    end if;
  end process;

  registers : process (clk)
  begin
    if rising_edge(clk) then
      is_new <= rst = '1' or not busy;
      if rst = '1' or unlink then
        is_linked <= false;
      elsif request.valid and reply.done and control.part = linked then
        is_linked <= control.transfer = load;
      end if;
    end if;
  end process;
end architecture;
