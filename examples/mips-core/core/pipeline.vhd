-- The five stages: fetch, decode, execute, memory and write-back.
--
-- A branch is decided in the execute stage, when its delay slot is being decoded. An exception is taken in the memory
-- stage. An instruction that changes coprocessor 0 also acts there, and those behind it are fetched again.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.decoding.all;
use work.faults.all;
use work.line_bus.all;
use work.mips.all;
use work.translation.all;

entity pipeline is
  generic (fault : fault_kind);
  port (
    clk, rst      : in  std_logic;
    start_address : in  doubleword;
    fetch_address : out physical_address;
    fetched       : in  word; -- a cycle after its address
    request       : out line_request;
    reply         : in  line_reply;
    stages        : out stage_reports;
    retired       : out retirement := NOTHING_RETIRED;
    dtlb_events   : out buffer_events;
    jtlb_events   : out buffer_events);
end entity;

architecture rtl of pipeline is
  -- An instruction on its way. Each stage fills in more of it.
  type stage is record
    valid         : boolean;
    pc, next_pc   : doubleword;
    instruction   : word;
    control       : controls;
    in_delay_slot : boolean;
    fetch_failed  : boolean;
    writes        : boolean; -- its result goes to its target
    a, b, result  : doubleword;
  end record;

  constant BUBBLE : stage := (
    valid | in_delay_slot | fetch_failed | writes => false, instruction => x"00000000", control => NO_OPERATION,
    others => ZERO);

  type register_file is array (register_number) of doubleword;
  signal registers : register_file := (others => ZERO);

  signal mode : operating_mode;
  signal jtlb : tlb_entries(jtlb_index);

  signal pc           : doubleword := ZERO;
  signal fetch_raises : exception_kind;

  signal decode, execute, memory : stage := BUBBLE;
  signal just_fetched            : boolean;
  signal instruction             : word := x"00000000";
  signal decoded_control         : controls := NO_OPERATION;

  signal a, b, alu_b, alu_result, hi, lo, branch_target : doubleword := ZERO;
  signal is_written, overflows, holds, is_dividing      : boolean;
  signal is_branch, is_taken, annuls_slot, commits      : boolean;

  signal access_raises, raises                : exception_kind;
  signal loaded, from_cp0, resume_at          : doubleword;
  signal bad_address                          : doubleword := ZERO;
  signal is_leaving, is_sound, writes_jtlb    : boolean;

  signal decode_stalls, execute_stalls, memory_stalls, flushes : boolean;

  function has_late_result (control : controls) return boolean is
  begin
    return control.transfer /= no_access or control.system /= no_system;
  end function;

  function changes_cp0 (operation : system_operation) return boolean is
  begin
    return operation /= no_system and operation /= read_cp0 and operation /= read_hardware;
  end function;
begin
  fetch : process (all)
    variable target : destination;
    variable entry  : integer range -1 to jtlb_index'high;
  begin
    target := by_segment(pc, mode);
    if pc(1 downto 0) /= "00" then
      target.raises := misaligned;
    elsif target.is_mapped then
      entry := search(jtlb, pc, mode.asid);
      if entry < 0 then
        target.raises := tlb_refill;
      else
        target := by_entry(pc, jtlb(entry), false, fault);
      end if;
    end if;
    fetch_address <= target.physical;
    fetch_raises  <= target.raises;
  end process;

  instruction <= fetched when just_fetched and not decode.fetch_failed else decode.instruction;
  decoded_control <= decoded(instruction, mode, fault) when decode.valid and not decode.fetch_failed else decode.control;

  -- The result of a load comes too late for the instruction just behind it.
  interlock : process (execute, decoded_control, execute_stalls)
    variable awaited : register_number;
    variable second  : register_number;
  begin
    awaited := execute.control.target when execute.valid and has_late_result(execute.control) else 0;
    second  := decoded_control.second_source;
    if fault = no_interlock_for_store_data and decoded_control.transfer = store then
      second := 0;
    end if;
    decode_stalls <= execute_stalls or (awaited /= 0 and (awaited = decoded_control.first_source or awaited = second));
  end process;

  forwarding : process (execute, memory, retired)
    variable is_discarded_sum : boolean;

    impure function newest (source : register_number; read : doubleword; is_first : boolean) return doubleword is
    begin
      if source = 0 and not (fault = zero_register_forwarded and is_first and is_discarded_sum) then
        return ZERO;
      elsif memory.valid and memory.control.target = source and memory.writes
        and not has_late_result(memory.control) and (is_first or fault /= no_forwarding_from_memory) then
        return memory.result;
      elsif retired.valid and retired.target = source and source /= 0
        and (not is_first or fault /= no_forwarding_from_write_back) then
        return retired.value;
      end if;
      return read;
    end function;
  begin
    is_discarded_sum := memory.control.alu = op_add and memory.control.target = 0;
    a <= newest(execute.control.first_source, execute.a, true);
    b <= newest(execute.control.second_source, execute.b, false);
  end process;

  alu_b <= execute.control.immediate when execute.control.has_immediate else b;

  arithmetic : entity work.alu
    port map (
      control => execute.control, a => a, b => alu_b, pc => execute.pc, hi => hi, lo => lo, result => alu_result,
      is_written => is_written, overflows => overflows, holds => holds);

  commits <= execute.valid and not execute_stalls and execute.control.raises = no_exception
             and (not flushes or (fault = hi_lo_written_after_exception and raises /= no_exception));

  multiplier : entity work.hi_lo_unit
    generic map (fault)
    port map (
      clk => clk, rst => rst, valid => execute.valid and execute.control.raises = no_exception,
      leaving => flushes or not execute_stalls, commit => commits, control => execute.control, a => a, b => b,
      busy => is_dividing, hi => hi, lo => lo);

  is_branch   <= execute.valid and execute.control.flow /= straight and execute.control.flow /= trap_if;
  is_taken    <= is_branch and holds;
  annuls_slot <= is_branch and execute.control.is_likely and not holds and fault /= likely_slot_not_annulled;

  with execute.control.flow select branch_target <=
    a when jump_register,
    execute.next_pc(63 downto 28) & execute.instruction(25 downto 0) & "00" when jump,
    execute.next_pc + extended(execute.instruction(15 downto 0) & "00") when others;

  execute_stalls <= memory_stalls or is_dividing;

  is_sound    <= memory.valid and memory.control.raises = no_exception;
  raises      <= access_raises when is_sound else memory.control.raises;
  is_leaving  <= memory.valid and not memory_stalls;
  bad_address <= memory.pc when memory.fetch_failed else memory.result;
  writes_jtlb <= is_sound and (memory.control.system = tlb_write_indexed or memory.control.system = tlb_write_random);
  flushes     <= is_leaving and (raises /= no_exception or changes_cp0(memory.control.system));

  accesses : entity work.load_store_unit
    generic map (fault)
    port map (
      clk => clk, rst => rst, mode => mode, jtlb => jtlb, jtlb_written => writes_jtlb,
      unlink => is_sound and memory.control.system = exception_return, valid => is_sound, control => memory.control,
      address => memory.result, operand => memory.b, busy => memory_stalls, raises => access_raises, result => loaded,
      request => request, reply => reply, dtlb_events => dtlb_events, jtlb_events => jtlb_events);

  system : entity work.cp0
    generic map (fault)
    port map (
      clk => clk, rst => rst, leaving => is_leaving, instruction => memory.instruction, control => memory.control,
      pc => memory.pc, in_delay_slot => memory.in_delay_slot, operand => memory.b, raises => raises,
      bad_address => bad_address, is_store => memory.control.transfer = store, result => from_cp0,
      resume_at => resume_at, mode => mode, jtlb => jtlb);

  advance : process (clk)
    -- The register that is written in this cycle is read with its new value.
    impure function read (source : register_number) return doubleword is
    begin
      if retired.valid and retired.target = source and source /= 0 then
        return retired.value;
      end if;
      return registers(source);
    end function;

    procedure leave_memory is
    begin
      retired <= (
        valid => true, pc => memory.pc, instruction => memory.instruction, has_trapped => raises /= no_exception,
        target => 0, value => memory.result, has_stored => request.valid and request.is_write,
        store_address => request.address(35 downto 3) & "000", store_data => request.data(63 downto 0),
        store_mask => resize(shift_right(request.mask, 8 * to_integer(request.address(4 downto 3))), 8));
      if memory.writes and (raises = no_exception or (raises = overflow and fault = overflow_writes_result)) then
        retired.target <= memory.control.target;
      end if;
      if memory.control.transfer /= no_access then
        retired.value <= loaded;
      elsif memory.control.system /= no_system then
        retired.value <= from_cp0;
      end if;
    end procedure;

    procedure leave_execute is
    begin
      memory        <= execute;
      memory.b      <= b;
      memory.result <= alu_result;
      memory.writes <= is_written;
      if execute.control.raises = no_exception and overflows then
        memory.control.raises <= overflow;
      elsif execute.control.raises = no_exception and execute.control.flow = trap_if and holds then
        memory.control.raises <= trap;
      end if;
    end procedure;

    procedure leave_decode is
    begin
      execute               <= decode;
      execute.instruction   <= instruction;
      execute.control       <= decoded_control;
      execute.a             <= read(decoded_control.first_source);
      execute.b             <= read(decoded_control.second_source);
      execute.in_delay_slot <= is_branch;
      execute.next_pc       <= branch_target when is_taken else decode.pc + 4;
    end procedure;

    procedure leave_fetch is
    begin
      pc                    <= pc + 4;
      just_fetched          <= true;
      decode                <= BUBBLE;
      decode.valid          <= true;
      decode.pc             <= pc;
      decode.fetch_failed   <= fetch_raises /= no_exception;
      decode.control.raises <= fetch_raises;
    end procedure;

    procedure restart (at : doubleword) is
    begin
      pc      <= at;
      decode  <= BUBBLE;
      execute <= BUBBLE;
      memory  <= BUBBLE;
    end procedure;
  begin
    if rising_edge(clk) then
      if retired.valid and retired.target /= 0 then
        registers(retired.target) <= retired.value;
      end if;

      retired.valid <= false;
      if is_leaving then
        leave_memory;
      end if;

      if not execute_stalls then
        leave_execute;
      elsif not memory_stalls then
        memory <= BUBBLE;
      end if;

      if execute_stalls then
        -- What was forwarded will have left the pipeline by the next cycle.
        execute.a <= a;
        execute.b <= b;
      elsif decode_stalls or annuls_slot then
        execute <= BUBBLE;
      else
        leave_decode;
      end if;

      if decode_stalls then
        just_fetched       <= false;
        decode.instruction <= instruction;
      elsif is_taken then
        pc     <= branch_target;
        decode <= BUBBLE;
      else
        leave_fetch;
      end if;

      if flushes and (raises /= no_exception or memory.control.system = exception_return) then
        restart(resume_at);
      elsif flushes then
        restart(memory.next_pc);
      end if;

      if rst = '1' then
        restart(start_address);
        retired   <= NOTHING_RETIRED;
        registers <= (others => ZERO);
      end if;
    end if;
  end process;

  stages <= (
    fetch_stage   => (true, decode_stalls, pc),
    decode_stage  => (decode.valid, decode_stalls, decode.pc),
    execute_stage => (execute.valid, execute_stalls, execute.pc),
    memory_stage  => (memory.valid, memory_stalls, memory.pc));
end architecture;
