-- Not a standard package: what the packages that read and write vectors share.
-- A vector is given as a string of its element values, such as "01XZ".
package digit_strings is
  function is_blank (c : character) return boolean;

  -- The digits of BITS, DIGIT_BITS to a digit, with FILL completing the first digit.
  -- A digit is Z when all its bits are, and X when any other of them is neither 0, 1, L nor H.
  function to_digits (bits : string; digit_bits : positive; fill : character) return string;

  -- Skips blanks, then takes the digits that fill BITS, which single underscores may separate.
  -- METAVALUES lists the characters that stand for themselves in every bit of a digit.
  -- USED counts the characters taken, also before a failure. It is not GOOD to drop a 1 from the first digit.
  procedure scan_digits (
    source : in string; digit_bits : in positive; metavalues : in string;
    bits : out string; used : out natural; good : out boolean);
end package digit_strings;

package body digit_strings is
  constant digit_names : string(1 to 16) := "0123456789ABCDEF";

  function is_blank (c : character) return boolean is
  begin
    return c = ' ' or c = ht or c = cr or c = character'val(160);
  end function;

  function to_digit (bits : string) return character is
    variable value, floating : natural := 0;
  begin
    for i in bits'range loop
      case bits(i) is
        when '0' | 'L' => value := 2 * value;
        when '1' | 'H' => value := 2 * value + 1;
        when 'Z' => floating := floating + 1;
        when others => return 'X';
      end case;
    end loop;
    if floating = 0 then
      return digit_names(value + 1);
    elsif floating = bits'length then
      return 'Z';
    end if;
    return 'X';
  end function;

  function to_digits (bits : string; digit_bits : positive; fill : character) return string is
    variable result : string(1 to (bits'length + digit_bits - 1) / digit_bits);
    variable padded : string(1 to result'length * digit_bits) := (others => fill);
  begin
    padded(padded'length - bits'length + 1 to padded'length) := bits;
    for i in result'range loop
      result(i) := to_digit(padded((i - 1) * digit_bits + 1 to i * digit_bits));
    end loop;
    return result;
  end function;

  -- 16 for a character that is no digit.
  function digit_value (c : character) return natural is
  begin
    case c is
      when '0' to '9' => return character'pos(c) - character'pos('0');
      when 'A' to 'F' => return character'pos(c) - character'pos('A') + 10;
      when 'a' to 'f' => return character'pos(c) - character'pos('a') + 10;
      when others => return 16;
    end case;
  end function;

  function contains (list : string; c : character) return boolean is
  begin
    for i in list'range loop
      if list(i) = c then
        return true;
      end if;
    end loop;
    return false;
  end function;

  procedure scan_digits (
    source : in string; digit_bits : in positive; metavalues : in string;
    bits : out string; used : out natural; good : out boolean) is
    alias chars : string(1 to source'length) is source;
    constant digit_count : natural := (bits'length + digit_bits - 1) / digit_bits;
    variable padded : string(1 to digit_count * digit_bits);
    constant excess : natural := padded'length - bits'length;
    variable at : positive := 1;
    variable value : natural;
  begin
    used := 0;
    good := false;
    while at <= chars'length and is_blank(chars(at)) loop
      at := at + 1;
    end loop;
    for digit in 1 to digit_count loop
      if digit > 1 and at <= chars'length and chars(at) = '_' then
        at := at + 1;
      end if;
      used := at - 1;
      if at > chars'length then
        return;
      end if;
      value := digit_value(chars(at));
      for i in digit * digit_bits downto (digit - 1) * digit_bits + 1 loop
        if value < 2 ** digit_bits then
          padded(i) := digit_names(value mod 2 + 1);
          value := value / 2;
        elsif contains(metavalues, chars(at)) then
          padded(i) := chars(at);
        else
          return;
        end if;
      end loop;
      at := at + 1;
    end loop;
    used := at - 1;
    if not contains(padded(1 to excess), '1') then
      bits := padded(excess + 1 to padded'length);
      good := true;
    end if;
  end procedure;
end package body digit_strings;
