import { describeRules, watch } from './rules.ts';

const pulses = `x <= '1' after 10 ns, '0' after 12 ns, '1' after 20 ns, '0' after 24 ns, '1' after 40 ns, '0' after 50 ns;`;

describeRules('time and delays', {
  'an assignment takes effect one delta cycle later': {
    declare: 'signal a, b : integer := 0;',
    body: 'b <= a + 1;',
    run: `a <= 5; for i in 1 to 3 loop log(to_string(a) & "," & to_string(b)); wait for 0 ns; end loop;`,
    gives: ['0 0,0', '0 5,1', '0 5,6'],
  },
  'of two assignments in one cycle only the last is seen': {
    declare: 'signal a : bit;',
    body: watch('a'),
    run: `a <= '1'; a <= '0'; wait for 1 ns; a <= '0'; a <= '1';`,
    gives: ['1 1'],
  },
  'an inertial delay swallows pulses shorter than itself': {
    declare: 'signal x, y : bit;',
    body: `${pulses} y <= x after 7 ns; ${watch('y')}`,
    gives: ['47 1', '57 0'],
  },
  'a reject limit lets longer pulses through': {
    declare: 'signal x, y : bit;',
    body: `${pulses} y <= reject 3 ns inertial x after 7 ns; ${watch('y')}`,
    gives: ['27 1', '31 0', '47 1', '57 0'],
  },
  'a transport delay keeps every pulse': {
    declare: 'signal x, y : bit;',
    body: `${pulses} y <= transport x after 7 ns; ${watch('y')}`,
    gives: ['17 1', '19 0', '27 1', '31 0', '47 1', '57 0'],
  },
  'an earlier transport transaction removes the later ones': {
    declare: 'signal n : integer := 0;',
    body: watch('n'),
    run: 'n <= transport 1 after 2 ns, 2 after 8 ns; n <= transport 3 after 5 ns;',
    gives: ['2 1', '5 3'],
  },
  'a delayed inertial assignment rejects one made with no delay': {
    declare: 'signal n : integer := 0;',
    body: watch('n'),
    run: 'n <= 1; n <= 2 after 3 ns;',
    gives: ['3 2'],
  },
  'each element of a vector has a waveform of its own': {
    declare: 'signal v : std_logic_vector(1 to 3) := "000";',
    body: watch('v'),
    run: `v <= "110" after 5 ns; wait for 2 ns; v <= "10Z" after 5 ns;`,
    gives: ['5 100', '7 10Z'],
  },
  'time is exact to a femtosecond after an hour': {
    run: `wait for 1 hr; wait for 1 fs; report time'image(now); report time'image(now - 59 min); report to_string(now > 1 hr);`,
    gives: ['3600000000000000001 fs', '60000000000000001 fs', 'true'],
  },
  'a wait ends at its condition or its timeout, whichever is first': {
    declare: 'signal n : integer := 0;',
    body: 'n <= 1 after 2 ns, 2 after 4 ns, 3 after 30 ns;',
    run: 'wait until n = 2 for 10 ns; log("condition"); wait until n = 3 for 10 ns; log("timeout"); wait on n; log("event");',
    gives: ['4 condition', '14 timeout', '30 event'],
  },
  'an `on` clause replaces the signals of the condition': {
    declare: 'signal a, b : bit;',
    body: `a <= '1' after 1 ns, '0' after 5 ns; b <= '1' after 3 ns;`,
    run: `wait on a until b = '1'; log("go");`,
    gives: ['5 go'],
  },
  'a postponed process sees only the settled values': {
    declare: 'signal a, b, c : integer := 0;',
    body: `a <= 1 after 1 ns; b <= a; c <= b;
      postponed process (a, b, c) begin log(to_string(a) & to_string(b) & to_string(c)); end process;`,
    gives: ['0 000', '1 111'],
  },
  'two processes can wait in one procedure, each with its own locals': {
    declare: `procedure tell(text : string; pause : time) is
        variable copy : string(text'range) := text;
      begin wait for pause; log(copy & text); end;`,
    body: `process begin tell("ab" & to_string(now / 1 ns), 3 ns); wait; end process;
      process begin tell("wxyz", 1 ns); tell("q", 1 ns); wait; end process;`,
    gives: ['1 wxyzwxyz', '2 qq', '3 ab0ab0'],
  },
  'a reset branch that counts runs on both edges of the clock': {
    declare: `signal clk : std_logic := '0'; signal rst : std_logic := '1'; signal n : integer := 0;`,
    body: `clk <= '1' after 1 ns, '0' after 2 ns;
      process (clk, rst) begin if rst = '1' then n <= n + 1; elsif rising_edge(clk) then n <= 0; end if; end process;
      ${watch('n')}`,
    gives: ['0 1', '1 2', '2 3'],
  },
  'a reset branch makes transactions on both edges of the clock': {
    declare: `signal clk : std_logic := '0'; signal rst, q : std_logic := '1';`,
    body: `clk <= '1' after 1 ns, '0' after 2 ns;
      process (clk, rst) begin if rst = '1' then q <= '0'; elsif rising_edge(clk) then q <= '1'; end if; end process;
      process begin wait on q'transaction; log("active"); end process;`,
    gives: ['0 active', '1 active', '2 active'],
  },
});

describeRules('signal attributes', {
  "'event and 'active tell a change from a transaction": {
    declare: 'signal n : integer := 0;',
    body: `n <= 0 after 1 ns, 1 after 2 ns;
      process begin wait on n'transaction; log(to_string(n'event) & " " & to_string(n'active)); end process;`,
    gives: ['1 false true', '2 true true'],
  },
  "'last_value, 'last_event and 'last_active look back": {
    declare: 'signal n : integer := 4;',
    body: 'n <= 5 after 1 ns, 6 after 3 ns, 6 after 7 ns;',
    run: `wait for 10 ns; log(to_string(n'last_value) & " " & to_string(n'last_event, ns) & " " & to_string(n'last_active, ns));`,
    gives: ['10 5 7 ns 3 ns'],
  },
  "'last_value of a vector is the whole of it before its last event": {
    declare: 'signal v : bit_vector(1 to 3);',
    body: `v <= "101" after 1 ns, "011" after 2 ns;`,
    run: `wait for 3 ns; log(to_string(v'last_value) & " " & to_string(v(3)'last_value));`,
    gives: ['3 101 0'],
  },
  "'stable is true again after its time, unless another event comes": {
    declare: 'signal s : bit;',
    body: `s <= '1' after 2 ns, '0' after 4 ns, '0' after 6 ns; ${watch("s'stable(3 ns)")}`,
    gives: ['2 false', '7 true'],
  },
  "'stable stays false when an event comes just as its time is up": {
    declare: 'signal s : bit;',
    body: `s <= '1' after 2 ns, '0' after 5 ns; ${watch("s'stable(3 ns)")}`,
    gives: ['2 false', '8 true'],
    notInGhdl: 'it lets the time win',
  },
  "'quiet counts transactions too": {
    declare: 'signal s : bit;',
    body: `s <= '0' after 2 ns; ${watch("s'quiet(3 ns)")}`,
    gives: ['2 false', '5 true'],
  },
  "'delayed is a transport copy": {
    declare: 'signal v : bit_vector(1 to 2) := "10";',
    body: `v <= "01" after 1 ns, "11" after 2 ns; ${watch("v'delayed(5 ns)")}`,
    run: `log(to_string(v'delayed(5 ns)));`,
    gives: ['0 10', '6 01', '7 11'],
  },
  'an element of a vector has its own edges': {
    declare: "signal v : std_logic_vector(39 downto 0) := (others => '0');",
    body: `v(35) <= '1' after 1 ns, 'L' after 3 ns, 'H' after 4 ns, 'X' after 5 ns, '1' after 6 ns; v(34) <= '1' after 2 ns;
      process (v) begin if rising_edge(v(35)) then log("rise"); end if; end process;`,
    gives: ['1 rise', '4 rise'],
  },
  "'driving_value is what the process drives, not what the signal holds": {
    declare: 'signal s : std_logic;',
    body: `s <= '0';`,
    run: `s <= 'H'; wait for 1 ns; log(to_string(s) & to_string(s'driving_value) & to_string(s'driving));`,
    gives: ['1 0Htrue'],
  },
});
