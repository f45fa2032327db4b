import { describeRules } from './rules.ts';

const show = (...expressions: string[]) =>
  `report ${expressions.map((each) => `to_string(${each})`).join(' & " " & ')};`;

describeRules('values and subprograms', {
  'mod takes the sign of the divisor, and rem and / that of the dividend': {
    local: 'variable a : integer := -7; variable b : integer := 2; variable c : integer := -3;',
    run: show('a / b', 'a mod b', 'a rem b', 'a mod c', '(-a) mod c', 'a mod 4', 'abs a', 'c ** 3'),
    gives: ['-3 1 -1 -1 -2 1 7 -27'],
  },
  'a real is rounded to the nearest integer': {
    local: 'variable r : real := 123.5;',
    run: show('integer(r)', 'integer(-r)', 'integer(r - 0.1)', '(10 ns * r) / 1 ns'),
    gives: ['124 -124 123 1235'],
  },
  'a physical type counts in its primary unit': {
    declare: 'type length is range 0 to 1e9 units um; mm = 1000 um; inch = 25400 um; end units;',
    local: 'variable l : length := 0.1 inch;',
    run: `report length'image(l + 1 mm) & " " & integer'image(1 inch / l) & " " & length'image(length'value("2 mm"));`,
    gives: ['3540 um 10 2000 um'],
  },
  'an integer type can be wider than 53 bits': {
    declare: 'type big is range -9223372036854775807 to 9223372036854775807;',
    local: 'variable n : big := 3037000499;',
    run: `n := n * n; report big'image(n) & " " & big'image(n / 3 - 1) & " " & big'image(n mod 1000);`,
    gives: ['9223372030926249001 3074457343642082999 1'],
    notInGhdl: 'it crashes on the type',
  },
  'overlapping slices are copied as if at once': {
    local: `variable v : bit_vector(1999 downto 0) := (1999 | 0 => '1', others => '0'); variable s : string(1 to 5) := "abcde";
      variable n : natural := 1;`,
    run: `v(1999 downto n) := v(1999 - n downto 0); s(2 to 5) := s(1 to 4); ${show('v(1999)', 'v(2 downto 0)')} report s;`,
    gives: ['0 011', 'aabcd'],
  },
  'a slice can move and change its width at run time': {
    local: `variable v : std_logic_vector(71 downto 0) := (others => '0'); variable i : natural := 3;`,
    run: `v(8 * i + 11 downto 8 * i) := "1XZ0UH-W0011"; v(i downto 0) := (others => 'L');
      ${show('v(36 downto 23)', 'v(i + 1 downto 0)', 'v(8 * i + 8 downto 8 * i + i)')}`,
    gives: ['01XZ0UH-W00110 0LLLL 0UH-W0'],
  },
  'an aggregate takes its bounds from its choices or its context': {
    declare: `function ends(v : bit_vector) return string is begin return to_string(v'left) & ":" & to_string(v'right) & "=" & to_string(v); end;`,
    local: `variable d : bit_vector(3 downto 0); variable i : natural := 2;`,
    run: `d := (0 => '1', 1 to 3 => '0'); report ends(d) & " " & ends((5 downto 4 => '1', 3 => '0')) & " " & ends(('1', '0')) & " " & ends(d & '1');
      report ends((i to i + 1 => '1'));`,
    gives: ['3:0=0001 3:5=011 0:1=10 0:4=00011', '2:3=11'],
  },
  'an element of an aggregate is evaluated once for each place': {
    local: `variable n : integer := 0; impure function take return integer is begin n := n + 1; return n; end;
      variable v : integer_vector(1 to 3);`,
    run: `v := (others => take); ${show('v(1) + v(2) + v(3)')}`,
    gives: ['6'],
  },
  'an aggregate target can swap its names': {
    local: 'variable a : integer := 1; variable b : integer := 2;',
    run: `(a, b) := integer_vector'(b, a); ${show('a', 'b')}`,
    gives: ['2 1'],
  },
  'arrays have several dimensions, and are ordered like words': {
    declare: `type grid is array (natural range <>, character range <>) of bit; constant g : grid(0 to 1, 'a' to 'c') := ("101", "011");`,
    local: `variable row : natural := 1; variable v : bit_vector(0 to 3) := "0111";`,
    run: show("g(row, 'a')", "g(row, 'c')", "g'length(2)", 'v >= "01011"', 'v sra row', 'v rol 2'),
    gives: ['0 1 3 true 0011 1101'],
  },
  'access values build and free a list': {
    local: `type node; type link is access node; type node is record text : line; rest : link; end record;
      variable head, old : link;`,
    run: `for i in 1 to 3 loop head := new node'(new string'((1 to i => 'x')), head); end loop;
      while head /= null loop report head.text.all; old := head; head := head.rest; deallocate(old); end loop;
      ${show('old = null')}`,
    gives: ['xxx', 'xx', 'x', 'true'],
  },
  'a file of records reads back what was written': {
    declare:
      'type sample is record at : time; level : real; bits : bit_vector(1 to 3); end record; type samples is file of sample;',
    local: 'file f : samples; variable s : sample; variable status : file_open_status;',
    run: `file_open(status, f, "samples.bin", read_mode); report to_string(status);
      file_open(f, "samples.bin", write_mode); write(f, (2 hr, -1.5, "011")); file_close(f);
      file_open(f, "samples.bin"); read(f, s); ${show('s = (2 hr, -1.5, "011")', 'endfile(f)')}`,
    gives: ['name_error', 'true true'],
  },
  'a recursive function can halve its argument': {
    declare: `function reversed(v : std_logic_vector) return std_logic_vector is
        alias a : std_logic_vector(1 to v'length) is v;
      begin
        if v'length < 2 then return v; end if;
        return reversed(a(v'length / 2 + 1 to v'length)) & reversed(a(1 to v'length / 2));
      end;
      function peel(v : std_logic_vector) return natural is begin
        if v'length = 0 then return 0; end if;
        return peel(v(v'left - 1 downto v'right)) + boolean'pos(v(v'left) = '1');
      end;`,
    local: `variable v : std_logic_vector(39 downto 0) := x"F00000001" & "0XZ1";`,
    run: show('reversed(v)', 'peel(v)'),
    gives: ['1ZX0100000000000000000000000000000001111 6'],
  },
  'a nested subprogram sees the variables around it': {
    declare: `function total(n : natural) return natural is
        variable sum : natural := 0; variable seen : bit_vector(1 to n);
        procedure take(k : natural) is begin sum := sum + k; seen(k) := '1'; end;
      begin for i in 1 to n loop take(i); end loop; return sum + bit'pos(and seen); end;`,
    local: 'variable n : natural := 4;',
    run: show('total(n)', 'total(100)'),
    gives: ['11 5051'],
  },
  'an out parameter can be a slice or an element': {
    declare: `procedure set(v : out bit_vector; b : inout bit) is begin v := (v'range => '1'); b := not b; end;`,
    local: 'variable v : bit_vector(7 downto 0);',
    run: `set(v(5 downto 3), v(0)); ${show('v')}`,
    gives: ['00111001'],
  },
  'a call with constant arguments reports only when it is reached': {
    declare: `function loud(n : natural) return natural is begin report "called"; return n; end;
      function endless(n : natural) return natural is begin loop end loop; end;`,
    local: 'variable n : natural := 0;',
    run: 'if n > 0 then n := endless(1) + loud(1); end if; wait for 1 ns; for i in 1 to 2 loop n := loud(2); end loop;',
    gives: ['called', 'called'],
  },
  'a deferred constant has the value that the package body gives': {
    units: 'package p is constant c : string; end; package body p is constant c : string := "late"; end;',
    run: 'report work.p.c;',
    gives: ['late'],
  },
  'each protected object has its own state': {
    declare: `type counter is protected procedure add(n : integer); impure function value return integer; end protected;
      type counter is protected body variable sum : integer := 0;
        procedure add(n : integer) is begin sum := value + n; end;
        impure function value return integer is begin return sum; end;
      end protected body;
      shared variable a, b : counter;
      procedure twice(variable c : inout counter) is begin c.add(c.value); end;`,
    run: `a.add(2); b.add(5); twice(a); ${show('a.value', 'b.value')}`,
    gives: ['4 5'],
  },
  'a case statement tells metavalues from bits, and ranges from values': {
    local: `variable v : std_logic_vector(1 to 2) := "0X"; variable n : integer := 5;`,
    run: `case v is when "00" => report "zero"; when others => report "other"; end case;
      case v is when "00" => report "zero"; when "0X" => report "x"; when others => null; end case;
      case n is when 1 | 2 => report "few"; when 4 to 7 => report "some"; when others => null; end case;`,
    gives: ['other', 'x', 'some'],
  },
  "a matching case ignores strength and '-'": {
    local: `variable v : std_logic_vector(1 to 2) := "H1";`,
    run: `case? v is when "0-" => report "low"; when "1-" => report "high"; when others => null; end case?;`,
    gives: ['high'],
    notInGhdl: 'it runs case? as a plain case',
  },
  'next and exit name their loop': {
    local: 'variable n : integer := 0;',
    run: `outer : for i in 3 downto 0 loop for j in 0 to 9 loop
        next outer when j > i; exit outer when i = 1; n := 10 * n + j;
      end loop; end loop; ${show('n')}`,
    gives: ['123012'],
  },
});
