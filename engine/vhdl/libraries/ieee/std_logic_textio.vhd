-- Synopsys's text input and output of logic values. VHDL-2008 moved it into std_logic_1164, which leaves aliases here.
use std.textio.all;
library ieee;
use ieee.std_logic_1164.all;

package std_logic_textio is
  -- only 2008
  alias read is ieee.std_logic_1164.read [line, std_ulogic, boolean];
  alias read is ieee.std_logic_1164.read [line, std_ulogic];
  alias read is ieee.std_logic_1164.read [line, std_ulogic_vector, boolean];
  alias read is ieee.std_logic_1164.read [line, std_ulogic_vector];
  alias oread is ieee.std_logic_1164.oread [line, std_ulogic_vector, boolean];
  alias oread is ieee.std_logic_1164.oread [line, std_ulogic_vector];
  alias hread is ieee.std_logic_1164.hread [line, std_ulogic_vector, boolean];
  alias hread is ieee.std_logic_1164.hread [line, std_ulogic_vector];
  alias write is ieee.std_logic_1164.write [line, std_ulogic, side, width];
  alias write is ieee.std_logic_1164.write [line, std_ulogic_vector, side, width];
  alias owrite is ieee.std_logic_1164.owrite [line, std_ulogic_vector, side, width];
  alias hwrite is ieee.std_logic_1164.hwrite [line, std_ulogic_vector, side, width];
  -- end only
  -- only before 2008
  procedure read (l : inout line; value : out std_ulogic; good : out boolean);
  procedure read (l : inout line; value : out std_ulogic);
  procedure read (l : inout line; value : out std_ulogic_vector; good : out boolean);
  procedure read (l : inout line; value : out std_ulogic_vector);
  procedure oread (l : inout line; value : out std_ulogic_vector; good : out boolean);
  procedure oread (l : inout line; value : out std_ulogic_vector);
  procedure hread (l : inout line; value : out std_ulogic_vector; good : out boolean);
  procedure hread (l : inout line; value : out std_ulogic_vector);
  procedure write (l : inout line; value : in std_ulogic; justified : in side := right; field : in width := 0);
  procedure write (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0);
  procedure owrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0);
  procedure hwrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0);
  procedure read (l : inout line; value : out std_logic_vector; good : out boolean);
  procedure read (l : inout line; value : out std_logic_vector);
  procedure oread (l : inout line; value : out std_logic_vector; good : out boolean);
  procedure oread (l : inout line; value : out std_logic_vector);
  procedure hread (l : inout line; value : out std_logic_vector; good : out boolean);
  procedure hread (l : inout line; value : out std_logic_vector);
  procedure write (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0);
  procedure owrite (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0);
  procedure hwrite (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0);
  -- end only
end package std_logic_textio;

-- only before 2008
use std.digit_strings.all;
-- end only

package body std_logic_textio is
  -- only before 2008
  procedure read_digits (
    l : inout line; digit_bits : in positive; metavalues : in string; value : out std_ulogic_vector;
    good : out boolean) is
    constant names : string(1 to 9) := "UX01ZWLH-";
    variable bits : string(1 to value'length);
    variable result : std_ulogic_vector(1 to value'length) := (others => 'U');
    variable used : natural;
    variable found : boolean;
    variable taken : character;
  begin
    if l = null then
      l := new string'("");
    end if;
    scan_digits(l.all, digit_bits, metavalues, bits, used, found);
    if found then
      for i in bits'range loop
        while names(std_ulogic'pos(result(i)) + 1) /= bits(i) loop
          result(i) := std_ulogic'succ(result(i));
        end loop;
      end loop;
    end if;
    if found or digit_bits > 1 then
      for i in 1 to used loop
        read(l, taken);
      end loop;
    end if;
    value := result;
    good := found;
  end procedure;

  procedure require (good : in boolean; l : inout line; wanted : in string) is
  begin
    assert good report "std_logic_textio: cannot read " & wanted & " from """ & l.all & """" severity error;
  end procedure;

  procedure read (l : inout line; value : out std_ulogic; good : out boolean) is
    variable one : std_ulogic_vector(1 to 1);
  begin
    read(l, one, good);
    value := one(1);
  end procedure;

  procedure read (l : inout line; value : out std_ulogic) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, "a logic value");
  end procedure;

  procedure read (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_digits(l, 1, "UXZWLH-", value, good);
  end procedure;

  procedure read (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, integer'image(value'length) & " logic values");
  end procedure;

  procedure oread (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_digits(l, 3, "XZ", value, good);
  end procedure;

  procedure oread (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    oread(l, value, good);
    require(good, l, integer'image(value'length) & " bits in octal");
  end procedure;

  procedure hread (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_digits(l, 4, "XZ", value, good);
  end procedure;

  procedure hread (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    hread(l, value, good);
    require(good, l, integer'image(value'length) & " bits in hexadecimal");
  end procedure;

  procedure write (l : inout line; value : in std_ulogic; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure write (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure owrite (
    l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_digits(to_string(value), 3, '0'), justified, field);
  end procedure;

  procedure hwrite (
    l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_digits(to_string(value), 4, '0'), justified, field);
  end procedure;

  procedure read (l : inout line; value : out std_logic_vector; good : out boolean) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    read(l, result, good);
    value := std_logic_vector(result);
  end procedure;

  procedure read (l : inout line; value : out std_logic_vector) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    read(l, result);
    value := std_logic_vector(result);
  end procedure;

  procedure oread (l : inout line; value : out std_logic_vector; good : out boolean) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    oread(l, result, good);
    value := std_logic_vector(result);
  end procedure;

  procedure oread (l : inout line; value : out std_logic_vector) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    oread(l, result);
    value := std_logic_vector(result);
  end procedure;

  procedure hread (l : inout line; value : out std_logic_vector; good : out boolean) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    hread(l, result, good);
    value := std_logic_vector(result);
  end procedure;

  procedure hread (l : inout line; value : out std_logic_vector) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    hread(l, result);
    value := std_logic_vector(result);
  end procedure;

  procedure write (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, std_ulogic_vector(value), justified, field);
  end procedure;

  procedure owrite (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0) is
  begin
    owrite(l, std_ulogic_vector(value), justified, field);
  end procedure;

  procedure hwrite (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0) is
  begin
    hwrite(l, std_ulogic_vector(value), justified, field);
  end procedure;
  -- end only
end package body std_logic_textio;
