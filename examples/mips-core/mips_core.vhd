-- A five-stage MIPS64 integer core with two TLBs and two levels of data cache.
-- Its ports have the names by which `verstak verify` attaches a memory and follows what it does.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.faults.all;
use work.line_bus.all;
use work.mips.all;

entity mips_core is
  generic (fault : fault_kind := none);
  port (
    clk, rst      : in  std_logic;
    start_address : in  doubleword;

    -- Instructions come straight from the memory, a cycle after their address.
    fetch_address : out physical_address;
    fetched_data  : in  word;

    request_valid   : out std_logic;
    request_write   : out std_logic;
    request_address : out physical_address;
    request_data    : out doubleword;
    request_mask    : out unsigned(7 downto 0);
    reply_data      : in  doubleword;

    -- The rest is the trace port, which a chip would leave unconnected.
    retire_valid       : out std_logic;
    retire_pc          : out doubleword;
    retire_instruction : out word;
    retire_trapped     : out std_logic;
    retire_writes      : out std_logic;
    retire_register    : out unsigned(4 downto 0);
    retire_value       : out doubleword;
    store_valid        : out std_logic;
    store_address      : out physical_address;
    store_data         : out doubleword;
    store_mask         : out unsigned(7 downto 0);

    dtlb_hit, dtlb_miss, dtlb_evict, dtlb_fill : out std_logic;
    dtlb_way : out unsigned(1 downto 0);
    jtlb_hit, jtlb_miss : out std_logic;
    jtlb_way : out unsigned(5 downto 0);
    l1_hit, l1_miss, l1_evict, l1_write_back, l1_fill, l1_write : out std_logic;
    l1_set : out unsigned(6 downto 0);
    l1_way : out unsigned(1 downto 0);
    l2_hit, l2_miss, l2_evict, l2_write_back, l2_fill, l2_write : out std_logic;
    l2_set : out unsigned(9 downto 0);
    l2_way : out unsigned(1 downto 0);

    stage_fetch_valid, stage_fetch_stalled : out std_logic;
    stage_fetch_pc : out doubleword;
    stage_decode_valid, stage_decode_stalled : out std_logic;
    stage_decode_pc : out doubleword;
    stage_execute_valid, stage_execute_stalled : out std_logic;
    stage_execute_pc : out doubleword;
    stage_memory_valid, stage_memory_stalled : out std_logic;
    stage_memory_pc : out doubleword;
    stage_write_back_valid : out std_logic;
    stage_write_back_pc : out doubleword);
end entity;

architecture rtl of mips_core is
  signal l1_request, l2_request, memory_request : line_request := NO_REQUEST;
  signal l1_reply, l2_reply, memory_reply       : line_reply;
  signal dtlb, jtlb, l1, l2                     : buffer_events;
  signal stages                                 : stage_reports;
  signal retired                                : retirement;

  function bit_if (chosen : fault_kind; position : natural) return natural is
  begin
    return position * boolean'pos(fault = chosen);
  end function;
begin
  processor : entity work.pipeline
    generic map (fault)
    port map (
      clk => clk, rst => rst, start_address => start_address, fetch_address => fetch_address, fetched => fetched_data,
      request => l1_request, reply => l1_reply, stages => stages, retired => retired,
      dtlb_events => dtlb, jtlb_events => jtlb);

  level1 : entity work.cache
    generic map (
      ways => 4, index_bits => 7,
      wrong_victim            => fault = l1_wrong_victim,
      loses_dirty_lines       => fault = l1_lost_dirty_line,
      ignored_address_bit     => bit_if(l1_tag_bit_ignored, 20),
      hit_leaves_order        => fault = l1_hit_leaves_order,
      store_miss_stays_clean  => fault = l1_store_miss_stays_clean,
      write_through_allocates => fault = l1_write_through_allocates,
      writes_back_to_new_tag  => fault = l1_write_back_to_new_tag)
    port map (clk, rst, l1_request, l1_reply, l2_request, l2_reply, l1);

  level2 : entity work.cache
    generic map (
      ways => 4, index_bits => 10,
      wrong_victim        => fault = l2_wrong_victim,
      loses_dirty_lines   => fault = l2_lost_dirty_line,
      ignored_address_bit => bit_if(l2_tag_bit_ignored, 24))
    port map (clk, rst, l2_request, l2_reply, memory_request, memory_reply, l2);

  outside : entity work.memory_port
    port map (
      clk => clk, rst => rst, request => memory_request, reply => memory_reply, memory_valid => request_valid,
      memory_write => request_write, address => request_address, mask => request_mask, write_data => request_data,
      read_data => reply_data);

  retire_valid       <= logic(retired.valid);
  retire_pc          <= retired.pc;
  retire_instruction <= retired.instruction;
  retire_trapped     <= logic(retired.has_trapped);
  retire_writes      <= logic(retired.target /= 0);
  retire_register    <= to_unsigned(retired.target, 5);
  retire_value       <= retired.value;
  store_valid        <= logic(retired.valid and retired.has_stored);
  store_address      <= retired.store_address;
  store_data         <= retired.store_data;
  store_mask         <= retired.store_mask;

  dtlb_hit   <= logic(dtlb.hit);
  dtlb_miss  <= logic(dtlb.miss);
  dtlb_evict <= logic(dtlb.evict);
  dtlb_fill  <= logic(dtlb.fill);
  dtlb_way   <= to_unsigned(dtlb.way, 2);

  jtlb_hit  <= logic(jtlb.hit);
  jtlb_miss <= logic(jtlb.miss);
  jtlb_way  <= to_unsigned(jtlb.way, 6);

  l1_hit        <= logic(l1.hit);
  l1_miss       <= logic(l1.miss);
  l1_evict      <= logic(l1.evict);
  l1_write_back <= logic(l1.write_back);
  l1_fill       <= logic(l1.fill);
  l1_write      <= logic(l1.write);
  l1_set        <= to_unsigned(l1.set, 7);
  l1_way        <= to_unsigned(l1.way, 2);

  l2_hit        <= logic(l2.hit);
  l2_miss       <= logic(l2.miss);
  l2_evict      <= logic(l2.evict);
  l2_write_back <= logic(l2.write_back);
  l2_fill       <= logic(l2.fill);
  l2_write      <= logic(l2.write);
  l2_set        <= to_unsigned(l2.set, 10);
  l2_way        <= to_unsigned(l2.way, 2);

  stage_fetch_valid      <= logic(stages(fetch_stage).valid);
  stage_fetch_stalled    <= logic(stages(fetch_stage).stalled);
  stage_fetch_pc         <= stages(fetch_stage).pc;
  stage_decode_valid     <= logic(stages(decode_stage).valid);
  stage_decode_stalled   <= logic(stages(decode_stage).stalled);
  stage_decode_pc        <= stages(decode_stage).pc;
  stage_execute_valid    <= logic(stages(execute_stage).valid);
  stage_execute_stalled  <= logic(stages(execute_stage).stalled);
  stage_execute_pc       <= stages(execute_stage).pc;
  stage_memory_valid     <= logic(stages(memory_stage).valid);
  stage_memory_stalled   <= logic(stages(memory_stage).stalled);
  stage_memory_pc        <= stages(memory_stage).pc;
  stage_write_back_valid <= logic(retired.valid);
  stage_write_back_pc    <= retired.pc;
end architecture;
