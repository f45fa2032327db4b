-- A set-associative cache with LRU replacement. Each request brings its own write policy. A hit takes one cycle.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.line_bus.all;
use work.mips.all;

entity cache is
  generic (
    ways       : positive;
    index_bits : positive;
    -- Faults
    wrong_victim, loses_dirty_lines : boolean;
    ignored_address_bit             : natural; -- 0 for none
    hit_leaves_order, store_miss_stays_clean, write_through_allocates, writes_back_to_new_tag : boolean := false);
  port (
    clk, rst      : in  std_logic;
    request       : in  line_request;
    reply         : out line_reply;
    lower_request : out line_request := NO_REQUEST;
    lower_reply   : in  line_reply;
    events        : out buffer_events);
end entity;

architecture rtl of cache is
  constant SETS : positive := 2 ** index_bits;
  subtype way_number is natural range 0 to ways - 1;
  subtype address_tag is unsigned(35 downto index_bits + 5);

  type line_state is record
    valid, dirty : boolean;
    tag          : address_tag;
    policy       : write_policy; -- of the request that brought the line in; its write-back goes by this
    age          : way_number;   -- 0 for the newest line of the set
  end record;
  type set_state is array (way_number) of line_state;

  function empty_set return set_state is
    variable lines : set_state;
  begin
    for way in lines'range loop
      lines(way) := (false, false, (others => '0'), write_back, way);
    end loop;
    return lines;
  end function;

  function holder (lines : set_state; tag : address_tag) return integer is
    variable differing : address_tag;
  begin
    for way in lines'range loop
      differing := lines(way).tag xor tag;
      if ignored_address_bit /= 0 then
        differing(ignored_address_bit) := '0';
      end if;
      if lines(way).valid and differing = 0 then
        return way;
      end if;
    end loop;
    return -1;
  end function;

  function victim (lines : set_state) return way_number is
    constant oldest : integer := ways - 1 - boolean'pos(wrong_victim);
    variable chosen : way_number := 0;
  begin
    for way in lines'range loop
      if not lines(way).valid then
        return way;
      elsif lines(way).age = oldest then
        chosen := way;
      end if;
    end loop;
    return chosen;
  end function;

  function touched (lines : set_state; used : way_number) return set_state is
    variable result : set_state := lines;
  begin
    for way in lines'range loop
      if lines(way).age < lines(used).age then
        result(way).age := lines(way).age + 1;
      end if;
    end loop;
    result(used).age := 0;
    return result;
  end function;

  type phase is (looking_up, writing_back, filling, passing_on);
  signal state, next_state : phase := looking_up;
  signal has_filled        : boolean;

  signal set   : natural range 0 to SETS - 1;
  signal found : integer range -1 to ways - 1;
  signal way   : way_number;
  -- A reset cannot clear a RAM, so a set counts as empty until it has been written.
  signal is_set_used              : std_logic_vector(0 to SETS - 1) := (others => '0');
  signal stored_lines, lines      : set_state := empty_set;
  signal new_lines                : set_state;
  signal data, new_data           : cache_line;
  signal writes_lines, writes_data : boolean;
begin
  set   <= to_integer(request.address(index_bits + 4 downto 5));
  lines <= stored_lines when is_set_used(set) = '1' else empty_set;
  found <= holder(lines, request.address(address_tag'range));
  way   <= found when found >= 0 else victim(lines);

  directory : process (clk, set)
    type directory_ram is array (0 to SETS - 1) of set_state;
    variable ram : directory_ram := (others => empty_set);
  begin
    if rising_edge(clk) and writes_lines then
      ram(set) := new_lines;
    end if;
    stored_lines <= ram(set);
  end process;

  store : process (clk, set, way)
    type data_ram is array (0 to SETS * ways - 1) of cache_line;
    variable ram : data_ram;
  begin
    if rising_edge(clk) and writes_data then
      ram(set * ways + way) := new_data;
    end if;
    data <= ram(set * ways + way);
  end process;

  control : process (state, request, lower_reply, has_filled, set, way, found, lines, data)
    -- The line is here, or arrives in this cycle with these contents.
    procedure serve (contents : cache_line; present : set_state; makes_dirty : boolean) is
    begin
      writes_lines <= true;
      new_lines    <= present;
      new_data     <= contents;
      reply.data   <= contents;
      if request.is_write then
        writes_data  <= true;
        new_data     <= merged(contents, request);
        events.write <= true;
        if request.policy = write_back and makes_dirty then
          new_lines(way).dirty <= true;
        end if;
      end if;
      if request.is_write and request.policy /= write_back then
        next_state <= passing_on;
      else
        next_state <= looking_up;
        reply.done <= true;
      end if;
    end procedure;

    procedure fill is
      variable filled : set_state := touched(lines, way);
    begin
      filled(way) := (true, false, request.address(address_tag'range), request.policy, 0);
      serve(lower_reply.data, filled, not store_miss_stays_clean);
      writes_data <= true;
      events.fill <= true;
    end procedure;

    procedure look_up is
    begin
      events.hit  <= request.is_look_up and found >= 0;
      events.miss <= request.is_look_up and found < 0;
      if found >= 0 and hit_leaves_order then
        serve(data, lines, true);
      elsif found >= 0 then
        serve(data, touched(lines, way), true);
      elsif request.is_write and request.policy = write_through and not write_through_allocates then
        next_state <= passing_on;
      else
        events.evict      <= lines(way).valid;
        events.write_back <= lines(way).dirty and not loses_dirty_lines;
        next_state <= writing_back when lines(way).dirty and not loses_dirty_lines else filling;
      end if;
    end procedure;
  begin
    next_state    <= state;
    writes_lines  <= false;
    writes_data   <= false;
    new_lines     <= lines;
    new_data      <= data;
    reply         <= (false, lower_reply.data);
    lower_request <= NO_REQUEST;
    events        <= NO_EVENTS;
    events.set    <= set;
    events.way    <= way;

    case state is
      when looking_up =>
        if request.valid and request.policy = uncached then
          next_state <= passing_on;
        elsif request.valid then
          look_up;
        end if;
      when writing_back =>
        lower_request <= (true, true, false, lines(way).policy, request.address, WHOLE_LINE, data);
        if not writes_back_to_new_tag then
          lower_request.address(address_tag'range) <= lines(way).tag;
        end if;
        if lower_reply.done then
          next_state <= filling;
        end if;
      when filling =>
        if request.is_write and request.mask = WHOLE_LINE then
          fill;
        else
          lower_request <= (true, false, true, request.policy, request.address, WHOLE_LINE, request.data);
          if lower_reply.done then
            fill;
          end if;
        end if;
      when passing_on =>
        lower_request            <= request;
        lower_request.is_look_up <= request.is_look_up and not has_filled;
        if lower_reply.done then
          next_state <= looking_up;
          reply.done <= true;
        end if;
    end case;
  end process;

  registers : process (clk)
  begin
    if rising_edge(clk) then
      state <= next_state;
      if state /= passing_on then
        has_filled <= state = filling;
      end if;
      if writes_lines then
        is_set_used(set) <= '1';
      end if;
      if rst = '1' then
        state       <= looking_up;
        is_set_used <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
