-- Text files, line by line. The simulator supplies `readline` and `writeline`.
package textio is
  type line is access string;
  type text is file of string;
  type side is (right, left);
  subtype width is natural;

  file input : text open read_mode is "STD_INPUT";
  file output : text open write_mode is "STD_OUTPUT";

  procedure readline (file f : text; l : inout line);
  procedure writeline (file f : text; l : inout line);

  -- A read that is not GOOD takes nothing from the line.
  procedure read (l : inout line; value : out bit; good : out boolean);
  procedure read (l : inout line; value : out bit);
  procedure read (l : inout line; value : out bit_vector; good : out boolean);
  procedure read (l : inout line; value : out bit_vector);
  procedure read (l : inout line; value : out boolean; good : out boolean);
  procedure read (l : inout line; value : out boolean);
  procedure read (l : inout line; value : out character; good : out boolean);
  procedure read (l : inout line; value : out character);
  procedure read (l : inout line; value : out integer; good : out boolean);
  procedure read (l : inout line; value : out integer);
  procedure read (l : inout line; value : out real; good : out boolean);
  procedure read (l : inout line; value : out real);
  procedure read (l : inout line; value : out string; good : out boolean);
  procedure read (l : inout line; value : out string);
  procedure read (l : inout line; value : out time; good : out boolean);
  procedure read (l : inout line; value : out time);

  -- A value shorter than FIELD is padded with spaces.
  procedure write (l : inout line; value : in bit; justified : in side := right; field : in width := 0);
  procedure write (l : inout line; value : in bit_vector; justified : in side := right; field : in width := 0);
  procedure write (l : inout line; value : in boolean; justified : in side := right; field : in width := 0);
  procedure write (l : inout line; value : in character; justified : in side := right; field : in width := 0);
  procedure write (l : inout line; value : in integer; justified : in side := right; field : in width := 0);
  procedure write (
    l : inout line; value : in real; justified : in side := right; field : in width := 0; digits : in natural := 0);
  procedure write (l : inout line; value : in string; justified : in side := right; field : in width := 0);
  procedure write (
    l : inout line; value : in time; justified : in side := right; field : in width := 0; unit : in time := ns);

  -- only 2008
  -- Added by VHDL-2008.
  function justify (value : string; justified : side := right; field : width := 0) return string;
  procedure sread (l : inout line; value : out string; strlen : out natural);
  procedure oread (l : inout line; value : out bit_vector; good : out boolean);
  procedure oread (l : inout line; value : out bit_vector);
  procedure hread (l : inout line; value : out bit_vector; good : out boolean);
  procedure hread (l : inout line; value : out bit_vector);
  procedure tee (file f : text; l : inout line);
  procedure write (l : inout line; value : in real; format : in string);
  procedure owrite (l : inout line; value : in bit_vector; justified : in side := right; field : in width := 0);
  procedure hwrite (l : inout line; value : in bit_vector; justified : in side := right; field : in width := 0);
  alias string_read is sread [line, string, natural];
  alias swrite is write [line, string, side, width];
  alias string_write is write [line, string, side, width];
  alias bread is read [line, bit_vector, boolean];
  alias bread is read [line, bit_vector];
  alias binary_read is read [line, bit_vector, boolean];
  alias binary_read is read [line, bit_vector];
  alias octal_read is oread [line, bit_vector, boolean];
  alias octal_read is oread [line, bit_vector];
  alias hex_read is hread [line, bit_vector, boolean];
  alias hex_read is hread [line, bit_vector];
  alias bwrite is write [line, bit_vector, side, width];
  alias binary_write is write [line, bit_vector, side, width];
  alias octal_write is owrite [line, bit_vector, side, width];
  alias hex_write is hwrite [line, bit_vector, side, width];
  -- end only
end package textio;

use std.digit_strings.all;

package body textio is
  -- Makes the line a string indexed from 1 upwards, as every reader below expects.
  procedure normalize (l : inout line) is
    variable copy : line;
  begin
    if l = null then
      l := new string(1 to 0);
    elsif l'left /= 1 or not l'ascending then
      copy := new string(1 to l'length);
      copy.all := l.all;
      deallocate(l);
      l := copy;
    end if;
  end procedure;

  procedure consume (l : inout line; count : in natural) is
    variable rest : line := new string(1 to l'length - count);
  begin
    rest.all := l(count + 1 to l'length);
    deallocate(l);
    l := rest;
  end procedure;

  -- NUL beyond the end.
  function char_at (s : string; at : positive) return character is
  begin
    if at > s'length then
      return nul;
    end if;
    return s(at);
  end function;

  function is_digit (c : character) return boolean is
  begin
    return c >= '0' and c <= '9';
  end function;

  function after_blanks (s : string; start : positive) return positive is
    variable at : positive := start;
  begin
    while at <= s'length and is_blank(s(at)) loop
      at := at + 1;
    end loop;
    return at;
  end function;

  function after_sign (s : string; at : positive) return positive is
  begin
    if char_at(s, at) = '-' or char_at(s, at) = '+' then
      return at + 1;
    end if;
    return at;
  end function;

  -- Passes digits and the single underscores between them.
  function after_digits (s : string; start : positive) return positive is
    variable at : positive := start;
  begin
    while is_digit(char_at(s, at)) loop
      at := at + 1;
      if char_at(s, at) = '_' and is_digit(char_at(s, at + 1)) then
        at := at + 1;
      end if;
    end loop;
    return at;
  end function;

  -- Whether WORD, given in lower case, stands at START in either case.
  function has_word (s : string; start : positive; word : string) return boolean is
    variable c : character;
  begin
    for i in 0 to word'length - 1 loop
      c := char_at(s, start + i);
      if c /= word(word'left + i) and character'pos(c) + 32 /= character'pos(word(word'left + i)) then
        return false;
      end if;
    end loop;
    return true;
  end function;

  -- Finds a signed decimal literal at START. STOP is the position after it, or START when there is none.
  procedure scan_decimal (s : in string; start : in positive; stop : out positive; value : out real) is
    constant first : positive := after_sign(s, start);
    constant point : positive := after_digits(s, first);
    variable at : positive := point;
    variable mantissa_end, exponent_start : positive;
    variable exponent : real := 0.0;
    variable leading : positive := first;
  begin
    stop := start;
    if point = first then
      return;
    end if;
    if char_at(s, point) = '.' then
      at := after_digits(s, point + 1);
      if at = point + 1 then
        return;
      end if;
    end if;
    mantissa_end := at;
    if has_word(s, at, "e") then
      exponent_start := after_sign(s, at + 1);
      at := after_digits(s, exponent_start);
      if at = exponent_start or at - exponent_start > 9 then
        return;
      end if;
      exponent := real'value(s(mantissa_end + 1 to at - 1) & ".0");
    end if;
    while leading < point and s(leading) = '0' loop
      leading := leading + 1;
    end loop;
    if real(point - leading) + exponent > 309.0 then
      return;
    elsif mantissa_end = point then
      value := real'value(s(start to point - 1) & ".0" & s(point to at - 1));
    else
      value := real'value(s(start to at - 1));
    end if;
    stop := at;
  end procedure;

  procedure read_digits (l : inout line; digit_bits : in positive; value : out bit_vector; good : out boolean) is
    variable bits : string(1 to value'length);
    variable result : bit_vector(1 to value'length);
    variable used : natural;
    variable found : boolean;
  begin
    normalize(l);
    scan_digits(l.all, digit_bits, "", bits, used, found);
    good := found;
    if found then
      for i in bits'range loop
        result(i) := bit'val(boolean'pos(bits(i) = '1'));
      end loop;
      value := result;
    end if;
    -- Octal and hexadecimal digits are used up even by a read that fails.
    if found or digit_bits > 1 then
      consume(l, used);
    end if;
  end procedure;

  procedure require (good : in boolean; l : inout line; wanted : in string) is
  begin
    if good then
      return;
    elsif l'length = 0 then
      report "textio: cannot read " & wanted & " from an empty line" severity failure;
    else
      report "textio: cannot read " & wanted & " from """ & l.all & """" severity failure;
    end if;
  end procedure;

  procedure read (l : inout line; value : out bit; good : out boolean) is
    variable bits : bit_vector(1 to 1);
  begin
    read_digits(l, 1, bits, good);
    value := bits(1);
  end procedure;

  procedure read (l : inout line; value : out bit) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, "a bit");
  end procedure;

  procedure read (l : inout line; value : out bit_vector; good : out boolean) is
  begin
    read_digits(l, 1, value, good);
  end procedure;

  procedure read (l : inout line; value : out bit_vector) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, integer'image(value'length) & " bits");
  end procedure;

  procedure read (l : inout line; value : out boolean; good : out boolean) is
    variable at : positive;
  begin
    normalize(l);
    at := after_blanks(l.all, 1);
    good := true;
    if has_word(l.all, at, "true") then
      value := true;
      consume(l, at + 3);
    elsif has_word(l.all, at, "false") then
      value := false;
      consume(l, at + 4);
    else
      good := false;
    end if;
  end procedure;

  procedure read (l : inout line; value : out boolean) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, "a boolean");
  end procedure;

  procedure read (l : inout line; value : out character; good : out boolean) is
  begin
    normalize(l);
    good := l'length > 0;
    if l'length > 0 then
      value := l(1);
      consume(l, 1);
    end if;
  end procedure;

  procedure read (l : inout line; value : out character) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, "a character");
  end procedure;

  procedure read (l : inout line; value : out integer; good : out boolean) is
    variable start, first, stop : positive;
    variable digit : natural;
    -- Gathered below zero, where the range of integers is larger.
    variable negated : integer := 0;
  begin
    normalize(l);
    good := false;
    start := after_blanks(l.all, 1);
    first := after_sign(l.all, start);
    stop := after_digits(l.all, first);
    if stop = first then
      return;
    end if;
    for i in first to stop - 1 loop
      if l(i) /= '_' then
        digit := character'pos(l(i)) - character'pos('0');
        if negated < (integer'low + digit) / 10 then
          return;
        end if;
        negated := 10 * negated - digit;
      end if;
    end loop;
    if l(start) = '-' then
      value := negated;
    elsif negated = integer'low then
      return;
    else
      value := -negated;
    end if;
    good := true;
    consume(l, stop - 1);
  end procedure;

  procedure read (l : inout line; value : out integer) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, "an integer");
  end procedure;

  procedure read (l : inout line; value : out real; good : out boolean) is
    variable start, stop : positive;
    variable number : real;
  begin
    normalize(l);
    start := after_blanks(l.all, 1);
    scan_decimal(l.all, start, stop, number);
    good := stop > start;
    if stop > start then
      value := number;
      consume(l, stop - 1);
    end if;
  end procedure;

  procedure read (l : inout line; value : out real) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, "a real");
  end procedure;

  procedure read (l : inout line; value : out string; good : out boolean) is
  begin
    normalize(l);
    good := l'length >= value'length;
    if l'length >= value'length then
      value := l(1 to value'length);
      consume(l, value'length);
    end if;
  end procedure;

  procedure read (l : inout line; value : out string) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, integer'image(value'length) & " characters");
  end procedure;

  procedure read (l : inout line; value : out time; good : out boolean) is
    type unit_entry is record
      name : string(1 to 3);
      length : positive;
      femtoseconds : real;
    end record;
    type unit_list is array (1 to 8) of unit_entry;
    constant unit_table : unit_list := (
      ("fs ", 2, 1.0), ("ps ", 2, 1.0e3), ("ns ", 2, 1.0e6), ("us ", 2, 1.0e9),
      ("ms ", 2, 1.0e12), ("sec", 3, 1.0e15), ("min", 3, 6.0e16), ("hr ", 2, 3.6e18));
    variable start, stop, unit_start, unit_stop : positive;
    variable number : real;
  begin
    normalize(l);
    good := false;
    start := after_blanks(l.all, 1);
    scan_decimal(l.all, start, stop, number);
    unit_start := after_blanks(l.all, stop);
    if stop = start or unit_start = stop then
      return;
    end if;
    for i in unit_table'range loop
      unit_stop := unit_start + unit_table(i).length;
      if has_word(l.all, unit_start, unit_table(i).name(1 to unit_table(i).length)) then
        if abs number < 9.223372036854775e18 / unit_table(i).femtoseconds then
          value := time'value(l(start to stop - 1) & ' ' & l(unit_start to unit_stop - 1));
          good := true;
          consume(l, unit_stop - 1);
        end if;
        return;
      end if;
    end loop;
  end procedure;

  procedure read (l : inout line; value : out time) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, "a time");
  end procedure;

  procedure write (l : inout line; value : in bit; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure write (l : inout line; value : in bit_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure write (l : inout line; value : in boolean; justified : in side := right; field : in width := 0) is
  begin
    if value then
      write(l, string'("TRUE"), justified, field);
    else
      write(l, string'("FALSE"), justified, field);
    end if;
  end procedure;

  procedure write (l : inout line; value : in character; justified : in side := right; field : in width := 0) is
  begin
    write(l, string'(1 => value), justified, field);
  end procedure;

  procedure write (l : inout line; value : in integer; justified : in side := right; field : in width := 0) is
  begin
    write(l, integer'image(value), justified, field);
  end procedure;

  procedure write (
    l : inout line; value : in real; justified : in side := right; field : in width := 0; digits : in natural := 0) is
  begin
    if digits = 0 then
      write(l, real'image(value), justified, field);
    else
      write(l, to_string(value, digits), justified, field);
    end if;
  end procedure;

  procedure write (l : inout line; value : in string; justified : in side := right; field : in width := 0) is
    constant padding : natural := maximum(field - value'length, 0);
    variable kept, value_at, padding_at : natural := 0;
    variable grown : line;
  begin
    if l /= null then
      kept := l'length;
    end if;
    grown := new string(1 to kept + padding + value'length);
    if l /= null then
      grown(1 to kept) := l.all;
      deallocate(l);
    end if;
    if justified = right then
      value_at := kept + padding;
      padding_at := kept;
    else
      value_at := kept;
      padding_at := kept + value'length;
    end if;
    grown(value_at + 1 to value_at + value'length) := value;
    for i in 1 to padding loop
      grown(padding_at + i) := ' ';
    end loop;
    l := grown;
  end procedure;

  procedure write (
    l : inout line; value : in time; justified : in side := right; field : in width := 0; unit : in time := ns) is
  begin
    write(l, to_string(value, unit), justified, field);
  end procedure;

  -- only 2008
  function justify (value : string; justified : side := right; field : width := 0) return string is
    variable result : string(1 to maximum(field, value'length)) := (others => ' ');
  begin
    if justified = right then
      result(result'length - value'length + 1 to result'length) := value;
    else
      result(1 to value'length) := value;
    end if;
    return result;
  end function;

  procedure sread (l : inout line; value : out string; strlen : out natural) is
    alias result : string(1 to value'length) is value;
    variable start : positive;
    variable count : natural := 0;
  begin
    normalize(l);
    start := after_blanks(l.all, 1);
    while count < result'length and start + count <= l'length and not is_blank(l(start + count)) loop
      result(count + 1) := l(start + count);
      count := count + 1;
    end loop;
    strlen := count;
    consume(l, start + count - 1);
  end procedure;

  procedure oread (l : inout line; value : out bit_vector; good : out boolean) is
  begin
    read_digits(l, 3, value, good);
  end procedure;

  procedure oread (l : inout line; value : out bit_vector) is
    variable good : boolean;
  begin
    oread(l, value, good);
    require(good, l, integer'image(value'length) & " bits in octal");
  end procedure;

  procedure hread (l : inout line; value : out bit_vector; good : out boolean) is
  begin
    read_digits(l, 4, value, good);
  end procedure;

  procedure hread (l : inout line; value : out bit_vector) is
    variable good : boolean;
  begin
    hread(l, value, good);
    require(good, l, integer'image(value'length) & " bits in hexadecimal");
  end procedure;

  procedure tee (file f : text; l : inout line) is
    variable copy : line;
  begin
    normalize(l);
    copy := new string'(l.all);
    writeline(f, l);
    writeline(output, copy);
    deallocate(copy);
  end procedure;

  procedure write (l : inout line; value : in real; format : in string) is
  begin
    write(l, to_string(value, format));
  end procedure;

  procedure owrite (l : inout line; value : in bit_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end procedure;

  procedure hwrite (l : inout line; value : in bit_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end procedure;
  -- end only
end package body textio;
