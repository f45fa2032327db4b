-- The types that the units of the core share.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package mips is
  subtype word is unsigned(31 downto 0);
  subtype doubleword is unsigned(63 downto 0);
  subtype physical_address is unsigned(35 downto 0);
  subtype register_number is natural range 0 to 31;
  subtype cache_attribute is unsigned(2 downto 0);

  constant ZERO : doubleword := (others => '0');
  constant ONES : doubleword := (others => '1');
  constant UNCACHED_ATTRIBUTE : cache_attribute := "010";

  type exception_kind is (
    no_exception, misaligned, outside_segments, tlb_refill, tlb_invalid, tlb_modified, system_call, breakpoint,
    reserved_instruction, cp0_unusable, fpu_unusable, overflow, trap);

  type alu_operation is (
    op_add, op_subtract, op_and, op_or, op_xor, op_nor, op_less,
    op_shift_left, op_shift_right, op_shift_arithmetic, op_rotate,
    op_move_if_zero, op_move_unless_zero, op_leading_zeros, op_leading_ones,
    op_extend_byte, op_extend_half, op_swap_bytes, op_swap_halves, op_extract, op_insert,
    op_link, op_from_hi, op_from_lo, op_low_product);

  type hi_lo_operation is (keep, to_hi, to_lo, multiply, multiply_add, multiply_subtract, divide);

  type flow_kind is (straight, branch, jump, jump_register, trap_if);
  type comparison is (always, equal, unequal, less, not_less, above_zero, not_above_zero);

  type access_kind is (no_access, load, store);
  type access_part is (whole, left_part, right_part, linked);

  type system_operation is (
    no_system, read_cp0, write_cp0, read_hardware, tlb_read, tlb_write_indexed, tlb_write_random, tlb_probe,
    exception_return, disable_interrupts, enable_interrupts);

  -- What the decoder makes of an instruction. Register 0 stands for "none".
  type controls is record
    first_source  : register_number;
    second_source : register_number;
    target        : register_number;
    immediate     : doubleword;
    has_immediate : boolean;
    is_wide       : boolean; -- works on 64 bits, not 32
    is_unsigned   : boolean;
    is_checked    : boolean; -- traps on overflow
    alu           : alu_operation;
    low_bit       : natural range 0 to 63; -- the amount of a shift, or where a field begins
    high_bit      : natural range 0 to 63;
    is_variable   : boolean; -- a shift by a register
    hi_lo         : hi_lo_operation;
    flow          : flow_kind;
    condition     : comparison;
    is_likely     : boolean;
    transfer      : access_kind;
    part          : access_part;
    bytes         : positive range 1 to 8;
    system        : system_operation;
    needs_64_bits : boolean;
    needs_cp0     : boolean;
    raises        : exception_kind;
  end record;

  constant NO_OPERATION : controls := (
    first_source | second_source | target | low_bit | high_bit => 0, immediate => ZERO,
    alu => op_or, hi_lo => keep, flow => straight, condition => always, transfer => no_access, part => whole,
    bytes => 8, system => no_system, raises => no_exception, others => false);

  -- What coprocessor 0 tells the rest of the core.
  type operating_mode is record
    kernel, supervisor, error_level : boolean;
    ux, sx, kx                      : boolean;
    allows_64_bits, allows_cp0      : boolean;
    hardware_registers              : unsigned(3 downto 0); -- those that RDHWR may read
    asid                            : unsigned(7 downto 0);
    kseg0_attribute                 : cache_attribute;
  end record;

  -- What a cache or a TLB does in one cycle, for the trace port.
  type buffer_events is record
    hit, miss, evict, write_back, fill, write : boolean;
    set : natural range 0 to 1023;
    way : natural range 0 to 63;
  end record;

  constant NO_EVENTS : buffer_events := (set | way => 0, others => false);

  -- The instruction in the write-back stage.
  type retirement is record
    valid, has_trapped, has_stored : boolean;
    pc                             : doubleword;
    instruction                    : word;
    target                         : register_number;
    value                          : doubleword;
    store_address                  : physical_address;
    store_data                     : doubleword;
    store_mask                     : unsigned(7 downto 0);
  end record;

  constant NOTHING_RETIRED : retirement := (false, false, false, ZERO, x"00000000", 0, ZERO, x"000000000", ZERO, x"00");

  type stage_report is record
    valid, stalled : boolean;
    pc             : doubleword;
  end record;
  type stage_name is (fetch_stage, decode_stage, execute_stage, memory_stage);
  type stage_reports is array (stage_name) of stage_report;

  function extended (value : unsigned) return doubleword;
  function logic (condition : boolean) return std_logic;
end package;

package body mips is
  -- By its sign.
  function extended (value : unsigned) return doubleword is
  begin
    return unsigned(resize(signed(value), 64));
  end function;

  function logic (condition : boolean) return std_logic is
  begin
    if condition then
      return '1';
    end if;
    return '0';
  end function;
end package body;
