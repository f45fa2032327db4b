-- The world around a core under test: its clock, its reset and its memory. It runs the programs of a file in turn.
--
-- A program is a run of "W", an address and a doubleword, then "R", the start address and a count of instructions.
-- Every number has 16 hexadecimal digits. Other characters between them are skipped.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

package verstak_transcript is
  -- With a blank before it. A digit with a metavalue is an X.
  function field (value : std_logic_vector) return string;
  function field (value : std_ulogic) return string;
  procedure print (channel : string; cycle : natural; fields : string);
end package;

package body verstak_transcript is
  function field (value : std_logic_vector) return string is
    constant DIGITS : string(1 to 16) := "0123456789abcdef";
    constant count  : natural := (value'length + 3) / 4;
    variable padded : std_logic_vector(4 * count - 1 downto 0) := (others => '0');
    variable nibble : std_logic_vector(3 downto 0);
    variable result : string(1 to count + 1) := (others => ' ');
  begin
    padded(value'length - 1 downto 0) := value;
    for i in 0 to count - 1 loop
      nibble := padded(4 * i + 3 downto 4 * i);
      if is_x(nibble) then
        result(count + 1 - i) := 'X';
      else
        result(count + 1 - i) := DIGITS(to_integer(unsigned(nibble)) + 1);
      end if;
    end loop;
    return result;
  end function;

  function field (value : std_ulogic) return string is
  begin
    return field(std_logic_vector'(0 => value));
  end function;

  procedure print (channel : string; cycle : natural; fields : string) is
    variable text_line : line := new string'("@" & channel & " " & integer'image(cycle) & fields);
  begin
    writeline(output, text_line);
    deallocate(text_line);
  end procedure;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.verstak_transcript.all;

entity verstak_memory is
  generic (
    programs      : string;
    is_big_endian : boolean;
    fetch_bytes   : positive;
    data_bytes    : positive;
    capacity      : positive;  -- in doublewords
    patience      : positive); -- the cycles that may pass with nothing retired
  port (
    clk             : out std_logic := '1';
    rst             : out std_logic := '1';
    cycle           : out natural := 0;
    start_address   : out std_logic_vector(63 downto 0) := (others => '0');
    fetch_valid     : in  std_logic;
    fetch_address   : in  std_logic_vector(63 downto 0);
    fetched_valid   : out std_logic := '0';
    fetched_data    : out std_logic_vector(63 downto 0) := (others => '0');
    request_valid   : in  std_logic;
    request_write   : in  std_logic;
    request_address : in  std_logic_vector(63 downto 0);
    request_data    : in  std_logic_vector(63 downto 0);
    request_mask    : in  std_logic_vector(63 downto 0);
    reply_valid     : out std_logic := '0';
    reply_data      : out std_logic_vector(63 downto 0) := (others => '0');
    retire_valid    : in  std_logic);
end entity;

architecture behaviour of verstak_memory is
begin
  process
    subtype doubleword is unsigned(63 downto 0);
    type byte_file is file of character;
    -- A hash table. A slot belongs to the program whose number it has, so nothing is cleared between programs.
    type slot is record
      program, high, low, upper, lower : integer;
    end record;
    type slots is array (0 to capacity - 1) of slot;
    type slots_access is access slots;

    constant HOLD : time := 1 ns;
    file image       : byte_file open read_mode is programs;
    variable table   : slots_access := new slots;
    variable program : natural := 0;
    variable used    : natural;
    variable cycles  : natural;
    variable left, idle : natural;

    function half (bits : unsigned(31 downto 0)) return integer is
    begin
      return to_integer(signed(bits));
    end function;

    procedure find (address : doubleword; at : out natural) is
      constant high : integer := half(address(63 downto 32));
      constant low  : integer := to_integer(address(31 downto 3));
      variable probe : natural := (low + (low / 4096) * 61 + (high mod 1021) * 4099) mod capacity;
    begin
      while table(probe).program = program and (table(probe).high /= high or table(probe).low /= low) loop
        probe := (probe + 1) mod capacity;
      end loop;
      at := probe;
    end procedure;

    procedure read (address : doubleword; data : out doubleword) is
      variable at : natural;
    begin
      find(address, at);
      data := (others => '0');
      if table(at).program = program then
        data := unsigned(to_signed(table(at).upper, 32) & to_signed(table(at).lower, 32));
      end if;
    end procedure;

    procedure write (address, data : doubleword) is
      variable at : natural;
    begin
      find(address, at);
      if table(at).program /= program then
        used := used + 1;
        assert used < capacity report "the memory of the bench is full" severity failure;
      end if;
      table(at) := (program, half(address(63 downto 32)), to_integer(address(31 downto 3)),
                    half(data(63 downto 32)), half(data(31 downto 0)));
    end procedure;

    -- How many bits lie below an aligned access within its doubleword.
    function lane (address : doubleword; bytes : positive) return natural is
      constant offset : natural := to_integer(address(2 downto 0)) / bytes * bytes;
    begin
      if is_big_endian then
        return 8 * (8 - bytes - offset);
      end if;
      return 8 * offset;
    end function;

    function known (bits : std_logic_vector) return doubleword is
    begin
      return unsigned(to_stdlogicvector(to_bitvector(bits)));
    end function;

    procedure serve is
      variable address, data, changed : doubleword;
    begin
      fetched_valid <= fetch_valid after HOLD;
      reply_valid   <= request_valid after HOLD;
      if fetch_valid = '1' then
        address := known(fetch_address);
        read(address, data);
        fetched_data <= std_logic_vector(shift_right(data, lane(address, fetch_bytes))) after HOLD;
      end if;
      if request_valid = '1' then
        address := known(request_address);
        read(address, data);
        reply_data <= std_logic_vector(shift_right(data, lane(address, data_bytes))) after HOLD;
      end if;
      if request_valid = '1' and request_write = '1' then
        for byte in 0 to 7 loop
          changed(8 * byte + 7 downto 8 * byte) := (others => '0');
          if byte < data_bytes and request_mask(byte) = '1' then
            changed(8 * byte + 7 downto 8 * byte) := (others => '1');
          end if;
        end loop;
        changed := shift_left(changed, lane(address, data_bytes));
        write(address, (data and not changed) or (shift_left(known(request_data), lane(address, data_bytes)) and changed));
      end if;
    end procedure;

    -- Ends at a rising edge, when the outputs of the core are still those of the cycle before it.
    procedure tick is
    begin
      wait for 5 ns;
      clk <= '0';
      wait for 5 ns;
      clk <= '1';
      cycles := cycles + 1;
      cycle <= cycles after HOLD;
    end procedure;

    procedure read_number (value : out doubleword) is
      variable letter : character;
      variable digit  : natural;
      variable result : doubleword := (others => '0');
    begin
      for i in 1 to 16 loop
        read(image, letter);
        digit := character'pos(letter) - character'pos('0');
        if digit > 9 then
          digit := digit - character'pos('a') + character'pos('0') + 10;
        end if;
        result := result(59 downto 0) & to_unsigned(digit, 4);
      end loop;
      value := result;
    end procedure;

    procedure load is
      variable letter        : character := ' ';
      variable first, second : doubleword;
    begin
      program := program + 1;
      used    := 0;
      while letter /= 'R' loop
        read(image, letter);
        if letter = 'W' or letter = 'R' then
          read_number(first);
          read_number(second);
        end if;
        if letter = 'W' then
          write(first, second);
        end if;
      end loop;
      start_address <= std_logic_vector(first);
      left := to_integer(second(30 downto 0));
    end procedure;
  begin
    while not endfile(image) loop
      load;
      cycles := 0;
      cycle <= 0;
      tick;
      tick;
      rst <= '0' after HOLD;
      idle := 0;
      while left > 0 and idle < patience loop
        tick;
        serve;
        idle := idle + 1;
        if retire_valid = '1' then
          left := left - 1;
          idle := 0;
        end if;
      end loop;
      rst           <= '1' after HOLD;
      fetched_valid <= '0' after HOLD;
      reply_valid   <= '0' after HOLD;
      wait for 2 * HOLD;
      print("end", cycles - 1, "");
    end loop;
    wait;
  end process;
end architecture;
