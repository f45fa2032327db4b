-- A system in the style of real code: DMA engines, an arbiter and peripherals joined by record buses, written as
-- two-process state machines with asynchronous resets.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package system_types is
  subtype word is std_ulogic_vector(31 downto 0);
  type words is array (natural range <>) of word;
  type request is record
    valid, write : std_ulogic;
    address, data : word;
    lanes : std_ulogic_vector(3 downto 0);
  end record;
  type response is record
    ack : std_ulogic;
    data : word;
  end record;
  type requests is array (natural range <>) of request;
  type responses is array (natural range <>) of response;
  constant no_request : request := ('0', '0', (others => '0'), (others => '0'), "0000");
  constant no_response : response := ('0', (others => '0'));
  function index_bits(count : positive) return natural;
  function any_set(v : std_ulogic_vector) return std_ulogic;
  function mirrored(v : std_ulogic_vector) return std_ulogic_vector;
  function next_random(v : word) return word;
end;

package body system_types is
  function index_bits(count : positive) return natural is
  begin
    for bits in 0 to 30 loop
      if 2 ** bits >= count then return bits; end if;
    end loop;
    return 31;
  end;
  function any_set(v : std_ulogic_vector) return std_ulogic is
    variable found : std_ulogic := '0';
  begin
    for i in v'range loop found := found or v(i); end loop;
    return found;
  end;
  function mirrored(v : std_ulogic_vector) return std_ulogic_vector is
    variable result : std_ulogic_vector(v'length - 1 downto 0);
  begin
    for i in 0 to v'length - 1 loop result(v'length - 1 - i) := v(v'low + i); end loop;
    return result;
  end;
  function next_random(v : word) return word is
    variable x : unsigned(31 downto 0) := unsigned(v);
  begin
    x := x xor shift_left(x, 13); x := x xor shift_right(x, 17); x := x xor shift_left(x, 5);
    return std_ulogic_vector(x);
  end;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.system_types.all;

entity engine is
  generic (seed : positive);
  port (clk, rstn : in std_ulogic; req : out request; rsp : in response; sum : out unsigned(31 downto 0));
end;

architecture rtl of engine is
  type phase is (pause, fetch, mix, put);
  type registers is record
    state : phase;
    random, held : word;
    sum : unsigned(31 downto 0);
    delay : natural range 0 to 7;
    req : request;
  end record;
  constant initial : registers := (pause, word(to_unsigned(seed, 32)), (others => '0'), (others => '0'), 0, no_request);
  signal r, rin : registers := initial;
begin
  comb : process (all)
    variable v : registers;
    variable byte : natural range 0 to 3;
  begin
    v := r;
    byte := to_integer(unsigned(r.random(9 downto 8)));
    case r.state is
      when pause =>
        if r.delay = 0 then
          v.random := next_random(r.random);
          v.req := ('1', '0', v.random, r.held, "1111");
          v.state := fetch;
        else
          v.delay := r.delay - 1;
        end if;
      when fetch =>
        if rsp.ack = '1' then v.held := rsp.data; v.req.valid := '0'; v.state := mix; end if;
      when mix =>
        v.sum := rotate_left(r.sum, 3) + unsigned(r.held);
        v.held(8 * byte + 7 downto 8 * byte) := mirrored(r.random(23 downto 16));
        v.req := ('1', any_set(r.random(15 downto 12)), mirrored(r.random), v.held, r.random(15 downto 12));
        v.state := put;
      when put =>
        if rsp.ack = '1' then
          v.req.valid := '0'; v.delay := to_integer(unsigned(r.random(2 downto 0))); v.state := pause;
        end if;
    end case;
    rin <= v;
  end process;

  regs : process (clk, rstn) begin
    if rstn = '0' then r <= initial; elsif rising_edge(clk) then r <= rin; end if;
  end process;
  req <= r.req;
  sum <= r.sum;
end;

library ieee;
use ieee.std_logic_1164.all;
use work.system_types.all;

entity arbiter is
  generic (count : positive);
  port (clk, rstn : in std_ulogic; reqs : in requests(0 to count - 1); rsps : out responses(0 to count - 1);
        req : out request; rsp : in response);
end;

architecture rtl of arbiter is
  signal owner, next_owner : natural range 0 to count - 1 := 0;
begin
  process (all) begin
    next_owner <= owner;
    if reqs(owner).valid = '0' then next_owner <= (owner + 1) mod count; end if;
  end process;
  process (clk, rstn) begin
    if rstn = '0' then owner <= 0; elsif rising_edge(clk) then owner <= next_owner; end if;
  end process;
  req <= reqs(owner);
  answers : for i in rsps'range generate
    rsps(i) <= rsp when owner = i else no_response;
  end generate;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.system_types.all;

entity peripheral is
  generic (size : positive);
  port (clk, rstn, selected : in std_ulogic; req : in request; rsp : out response);
end;

architecture rtl of peripheral is
  signal cells : words(0 to size - 1) := (others => (others => '0'));
  signal ticks : unsigned(31 downto 0) := (others => '0');
  signal answer : response := no_response;
begin
  process (clk, rstn)
    variable index : natural range 0 to size - 1;
  begin
    if rstn = '0' then
      answer <= no_response;
    elsif rising_edge(clk) then
      answer <= no_response;
      if selected = '1' and req.valid = '1' and answer.ack = '0' then
        index := to_integer(unsigned(req.address(index_bits(size) + 1 downto 2)));
        answer <= ('1', cells(index) xor word(ticks));
        for lane in 0 to 3 loop
          if req.write = '1' and req.lanes(lane) = '1' then
            cells(index)(8 * lane + 7 downto 8 * lane) <= req.data(8 * lane + 7 downto 8 * lane);
          end if;
        end loop;
      end if;
    end if;
  end process;
  process (clk, rstn) begin
    if rstn = '0' then ticks <= (others => '0'); elsif rising_edge(clk) then ticks <= ticks + 1; end if;
  end process;
  rsp <= answer;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.system_types.all;

entity cluster is
  generic (seed : positive);
  port (clk, rstn : in std_ulogic; digest : out word);
end;

architecture rtl of cluster is
  signal reqs : requests(0 to 3) := (others => no_request);
  signal rsps, answers : responses(0 to 3);
  signal req : request := no_request;
  signal rsp : response;
  signal sums : words(0 to 3);
  signal selected : std_ulogic_vector(0 to 3);
begin
  channels : for i in 0 to 3 generate
    dma : entity work.engine generic map (seed + 977 * i)
      port map (clk => clk, rstn => rstn, req => reqs(i), rsp => rsps(i), word(sum) => sums(i));
    selected(i) <= '1' when req.address(31 downto 30) = std_ulogic_vector(to_unsigned(i, 2)) else '0';
    device : entity work.peripheral generic map (16 * 2 ** i) port map (clk, rstn, selected(i), req, answers(i));
  end generate;
  switch : entity work.arbiter generic map (4) port map (clk, rstn, reqs, rsps, req, rsp);
  process (all)
    variable merged : response;
  begin
    merged := no_response;
    for i in answers'range loop
      merged := (merged.ack or answers(i).ack, merged.data or answers(i).data);
    end loop;
    rsp <= merged;
  end process;
  digest <= sums(0) xor sums(1) xor sums(2) xor sums(3);
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.system_types.all;

entity system is generic (n : positive := 300000); end;

architecture bench of system is
  signal clk, rstn : std_ulogic := '0';
  signal digests : words(1 to 8);
begin
  clusters : for i in digests'range generate
    u : entity work.cluster generic map (10007 * i) port map (clk, rstn, digests(i));
  end generate;
  rstn <= '1' after 12 ns;
  process
    variable all_of : word := (others => '0');
  begin
    for i in 1 to n loop
      wait for 5 ns; clk <= '1';
      wait for 5 ns; clk <= '0';
    end loop;
    for i in digests'range loop all_of := all_of xor digests(i); end loop;
    report "digest " & integer'image(to_integer(unsigned(all_of(30 downto 0))));
    wait;
  end process;
end;
