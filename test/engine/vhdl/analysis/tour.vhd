-- Many constructs in little text, for the mutation fuzzer to start from.
context basics is
  library ieee;
  use ieee.std_logic_1164.all, ieee.numeric_std.all;
end;

package stack is
  generic (type item; size : positive := 4; function "=" (l, r : item) return boolean is <>);
  type items is array (1 to size) of item;
  function holds (pile : items; wanted : item) return boolean;
end;

package body stack is
  function holds (pile : items; wanted : item) return boolean is
  begin
    search : for i in pile'range loop
      next search when not (pile(i) = wanted);
      return true;
    end loop;
    return false;
  end;
end;

package things is
  type colour is (red, green, 'b');
  type length is range 0 to 1e9 units mm; m = 1000 mm; end units;
  type rows is array (natural range <>) of bit_vector;
  type grid is array (colour, 0 to 1) of character;
  type packet is record
    kind : colour;
    data : rows;
  end record;
  type node;
  type link is access node;
  type node is record
    later : link;
    size : length;
  end record;
  type log is file of integer;
  type counter is protected
    procedure step (by : natural := 1);
    impure function total return natural;
  end protected;
  function any (drivers : bit_vector) return bit;
  subtype wire is any bit;
  subtype wires is (any) bit_vector;
  constant names : grid := (red => "ab", others => ('c', 'd'));
  constant late : length;
  alias either is any [bit_vector return bit];
  attribute pin : natural;
  package colours is new work.stack generic map (item => colour, size => 2);
end;

package body things is
  constant late : length := 2 m;
  type counter is protected body
    variable count : natural;
    procedure step (by : natural := 1) is begin count := count + by; end;
    impure function total return natural is begin return count; end;
  end protected body;
  function any (drivers : bit_vector) return bit is begin return or drivers; end;
end;

entity cell is
  generic (type t; package kit is new work.stack generic map (<>); delay : time := 1 ns);
  port (d : in t; q : out t);
end;

architecture plain of cell is
begin
  q <= reject delay / 2 inertial d after delay;
end;

entity gate is
  generic (width : positive := 2);
  port (a : in bit_vector(width - 1 downto 0); y : buffer bit);
begin
  assert a'length > 0 report gate'path_name severity warning;
end;

architecture plain of gate is
begin
  y <= and a;
end;

context work.basics;
use work.things.all;

entity tour is
end;

architecture all_in of tour is
  component gate
    generic (width : positive := 2);
    port (a : in bit_vector(width - 1 downto 0); y : buffer bit);
  end component;
  for first : gate use entity work.gate(plain);
  signal clock, x : bit;
  signal done : boolean;
  signal line : wire bus;
  disconnect line : wire after 1 ns;
  signal sent, got : packet(data(0 to 1)(3 downto 0));
  signal word : unsigned(7 downto 0) := 8d"3";
  alias nibble : unsigned(3 downto 0) is word(7 downto 4);
  attribute pin of clock : signal is 3;
  attribute pin of others : signal is 0;
  group pair is (signal <>);
  group both : pair (clock, x);
  shared variable ticks : counter;
  function flag (value : bit) return boolean is begin return value = '1'; end;
  procedure swap generic (type t) (l, r : inout t) is
    variable kept : t := l;
  begin
    l := r;
    r := kept;
  end;
  procedure swap is new swap generic map (t => link);
begin
  first : gate port map (a(0) => clock, a(1) => '1', flag(y) => done);
  copy : entity work.cell generic map (sent'subtype, colours) port map (sent, got);
  latch : block (clock = '1' and not x'stable(1 ns))
    port (i : in bit);
    port map (i => x);
  begin
    line <= guarded i;
  end block;
  steps : for i in colour generate
    signal own : bit;
  begin
    inner : gate generic map (1) port map (a => (0 => clock), y => own);
  end generate;
  pick : case clock'pin generate
    when low : 0 to 2 => x <= '0';
    when others => with nibble select? x <= '1' when "1---", unaffected when others;
  end generate;

  main : postponed process
    variable head, tail : link := new node'(null, late);
    variable one, two : bit;
    file results : log open write_mode is "results";
  begin
    swap(head, r => tail);
    head.later.all.size := 2 * mm + tail.size;
    (one, two) := sent.data(0)(1 downto 0);
    ticks.step(by => colour'pos(sent.kind));
    write(results, ticks.total);
    word <= force word + 1 when done else (others => '0');
    case got.kind is
      when red | 'b' => assert colours.holds((red, green), colour'val(0));
      when green => << signal .tour.steps(red).own : bit >> <= release;
    end case;
    wait on clock'delayed until either(one & two) for real(word'length) * ns;
  end process;
end;

configuration wired of tour is
  for all_in
    for first : gate generic map (width => 2); end for;
    for steps(red to green)
      for all : gate use entity work.gate; for plain end for; end for;
    end for;
    for pick(low) end for;
  end for;
end;
