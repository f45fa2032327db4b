import { describeRules, IEEE, watch } from './rules.ts';

const sum = `function total(values : integer_vector) return integer is
    variable result : integer := 0;
  begin for i in values'range loop result := result + values(i); end loop; return result; end;
  subtype summed is total integer;`;

const allPairs = `constant letters : std_logic_vector(0 to 8) := "UX01ZWLH-";
  signal v : std_logic_vector(0 to 80); signal s : std_logic; signal i, j : natural := 0;`;

describeRules('resolution and guards', {
  'packed and scalar resolution agree with the function on every pair of values': {
    declare: allPairs,
    body: `pairs : for k in v'range generate v(k) <= letters(k / 9); v(k) <= letters(k mod 9); end generate;
      s <= letters(i); s <= letters(j);`,
    local: 'variable wrong : natural := 0;',
    run: `for k in v'range loop
        i <= k / 9; j <= k mod 9; wait for 1 ns;
        if v(k) /= s or s /= resolved(letters(k / 9) & letters(k mod 9)) then wrong := wrong + 1; end if;
      end loop; log(to_string(wrong) & " " & to_string(v(18 to 26)));`,
    gives: ['81 0 UX0X0000X'],
  },
  "a lone driver's '-' is passed through": {
    declare: 'signal v : std_logic_vector(1 to 2);',
    body: `v <= "--"; v(2) <= 'Z'; ${watch('v')}`,
    gives: ['0 -X'],
  },
  'a resolution function gives the first value too': {
    declare: `${sum} signal s : summed := 2;`,
    body: 's <= 10 after 1 ns; s <= 20 after 2 ns; s <= 30 after 2 ns; process (s) begin log(to_string(s)); end process;',
    gives: ['0 6', '1 14', '2 60'],
  },
  'a record can be resolved as a whole': {
    declare: `type bid is record price : integer; name : string(1 to 2); end record;
      type bids is array (natural range <>) of bid;
      function best(all_bids : bids) return bid is variable found : bid := (0, "--"); begin
        for i in all_bids'range loop if all_bids(i).price > found.price then found := all_bids(i); end if; end loop;
        return found;
      end;
      signal s : best bid := (0, "--");`,
    body: 's <= (3, "al") after 1 ns; s <= (7, "bo") after 2 ns; process begin wait on s; log(s.name); end process;',
    gives: ['1 al', '2 bo'],
  },
  'a register keeps its value when its drivers are off, and a bus does not': {
    declare: `${sum} signal r : summed register := 0; signal b : summed bus := 0; signal en : boolean := true;`,
    body: `g : block (en) begin r <= guarded 5; b <= guarded 5; end block; en <= false after 2 ns;`,
    run: 'for i in 1 to 2 loop wait for 1500 ps; log(to_string(r) & " " & to_string(b)); end loop;',
    gives: ['1 5 5', '3 5 0'],
  },
  'a register is active when its last driver is turned off': {
    declare: 'signal r : std_logic register;',
    run: `r <= '1'; wait for 1 ns; r <= null; wait for 0 ns; log(to_string(r) & to_string(r'active));`,
    gives: ['1 1true'],
  },
  'a disconnection specification delays the turning off': {
    declare: `signal v : std_logic_vector(1 to 2) bus; disconnect v : std_logic_vector after 3 ns; signal en : boolean := true;`,
    body: `g : block (en) begin v <= guarded "10"; end block; en <= false after 2 ns; ${watch('v')}`,
    gives: ['0 10', '5 ZZ'],
  },
  "a guard with 'stable makes a flip-flop": {
    declare: 'signal clk, d, q : bit;',
    body: `clk <= '1' after 2 ns, '0' after 4 ns, '1' after 6 ns; d <= '1' after 1 ns, '0' after 3 ns;
      ff : block (clk = '1' and not clk'stable) begin q <= guarded d; end block; ${watch('q')}`,
    gives: ['2 1', '6 0'],
    notInGhdl: "it leaves the guard true when 'stable returns",
  },
});

const buffer = `${IEEE} entity gate is port (a : in std_logic_vector; y : out std_logic_vector); end;
  architecture rtl of gate is begin y <= not a; end;`;

describeRules('ports', {
  'a port can be a slice that crosses a limb': {
    units: buffer,
    declare: `signal a : std_logic_vector(63 downto 0) := x"00000005_A0000000"; signal y : std_logic_vector(39 downto 0);`,
    body: 'u : entity work.gate port map (a(35 downto 28), y(37 downto 30));',
    run: 'wait for 1 ns; log(to_string(y(39 downto 28)));',
    gives: ['1 UU10100101UU'],
  },
  'a port in parts, or with a conversion, adds no delta cycle': {
    units: `entity pass is port (a : in bit_vector(1 to 2); y : out integer := 0); end;
      architecture rtl of pass is begin y <= 2 * bit'pos(a(1)) + bit'pos(a(2)); end;`,
    declare: 'signal p, q : bit; signal r : real := 0.0;',
    body: `u : entity work.pass port map (a(1) => p, a(2) => q, real(y) => r);`,
    run: `wait for 1 ns; p <= '1'; wait for 0 ns; log(to_string(integer(r))); wait for 0 ns; log(to_string(integer(r)));`,
    gives: ['1 0', '1 2'],
  },
  'an out port gives its default, driven or not': {
    units: `${IEEE} entity idle is port (a : out std_logic := 'H'; b : out integer := 7); end;
      architecture rtl of idle is begin b <= 8 after 1 ns; end;`,
    declare: `signal v : std_logic_vector(1 to 2) := "00"; signal n : integer := 1;`,
    body: 'u : entity work.idle port map (v(2), n);',
    run: 'log(to_string(v) & " " & to_string(n));',
    gives: ['0 0H 7'],
  },
  'an out port reads what it drives, and an inout port what the net holds': {
    units: `${IEEE} entity both is port (o : out std_logic; io : inout std_logic); end;
      architecture rtl of both is begin
        o <= 'H'; io <= 'H';
        process begin wait for 1 ns; report to_string(o) & to_string(io); wait; end process;
      end;`,
    declare: 'signal a, b : std_logic;',
    body: `a <= '0'; b <= '0'; u : entity work.both port map (a, b);`,
    gives: ['H0'],
    notInGhdl: 'it gives an out port the value of its actual',
  },
  'each level of a hierarchy resolves its own sources': {
    units: `package p is function count(v : integer_vector) return integer; subtype counted is count integer; end;
      package body p is function count(v : integer_vector) return integer is variable n : integer := 100;
      begin for i in v'range loop n := n + v(i); end loop; return n; end; end;
      use work.p.all; entity two is port (y : inout counted := 0); end;
      architecture rtl of two is begin y <= 1; y <= 2;
        process begin wait for 1 ns; report to_string(y); wait; end process; end;`,
    declare: 'signal s : work.p.counted := 0;',
    body: 's <= 10; u : entity work.two port map (s);',
    gives: ['213'],
    notInGhdl: 'it resolves all the drivers in one call',
  },
  'a std_logic net is resolved once when a converted port and a process change together': {
    units: `entity source is port (y : out bit); end; architecture rtl of source is begin y <= '1' after 1 ns; end;`,
    declare: 'signal s : std_logic;',
    body: `u : entity work.source port map (to_stdulogic(y) => s); s <= '0', '1' after 1 ns; ${watch('s')}`,
    gives: ['0 0', '1 1'],
  },
  'many instances that share their code keep their own signals and generics': {
    units: `entity step is generic (k : integer); port (a : in integer; y : out integer := 0); end;
      architecture rtl of step is begin process (a) variable runs : integer := 0; begin runs := runs + 1; y <= a + k; end process; end;`,
    declare: 'signal chain : integer_vector(0 to 20) := (others => 0);',
    body: 'row : for i in 1 to 20 generate u : entity work.step generic map (i * i) port map (chain(i - 1), chain(i)); end generate;',
    run: 'wait for 1 ns; log(to_string(chain(3)) & " " & to_string(chain(20)));',
    gives: ['1 14 2870'],
  },
  'an entity can instantiate itself under a generate': {
    units: `entity tree is generic (depth : natural); port (leaves : out natural := 0); end;
      architecture rtl of tree is signal l, r : natural := 0; begin
        g : if depth = 0 generate leaves <= 1; else generate
          a : entity work.tree generic map (depth - 1) port map (l);
          b : entity work.tree generic map (depth - 1) port map (r);
          leaves <= l + r;
        end generate; end;`,
    declare: 'signal n : natural;',
    body: 'u : entity work.tree generic map (5) port map (n);',
    run: 'wait for 1 ns; log(to_string(n));',
    gives: ['1 32'],
  },
  'a configuration specification chooses the architecture and renames the ports': {
    units: `entity e is generic (g : integer); port (y : out integer); end;
      architecture one of e is begin y <= g; end; architecture two of e is begin y <= 2 * g; end;`,
    declare: `component c is port (z : out integer); end component; signal a, b : integer;
      for u1 : c use entity work.e(one) generic map (5) port map (y => z);
      for others : c use entity work.e(two) generic map (6) port map (y => z);`,
    body: 'u1 : c port map (a); u2 : c port map (b);',
    run: `wait for 1 ns; log(to_string(a) & " " & to_string(b) & " " & a'path_name);`,
    gives: ['1 5 12 :bench:a'],
  },
  'a forced signal keeps its value until it is released': {
    declare: 'signal v : std_logic_vector(1 to 3) := "000";',
    body: `v <= "111" after 2 ns; ${watch('v')}`,
    run: `wait for 1 ns; v(2) <= force 'Z'; wait for 2 ns; v(2) <= release;`,
    gives: ['1 0Z0', '2 1Z1', '3 111'],
    notInGhdl: 'it cannot force a part of a signal',
  },
  'an external name reaches a signal inside an instance': {
    units: `entity hidden is end; architecture rtl of hidden is signal n : integer := 3; begin n <= 4 after 1 ns; end;`,
    body: 'u : entity work.hidden;',
    local: 'alias n is <<signal .bench.u.n : integer>>;',
    run: 'log(to_string(n)); wait on n; log(to_string(<<signal u.n : integer>>));',
    gives: ['0 3', '1 4'],
    notInGhdl: 'it has no external names',
  },
});
