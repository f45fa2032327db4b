-- Arithmetic on vectors of nine-valued logic (IEEE 1076.3).
-- The leftmost element is the most significant, whatever the index range. Results are indexed down to 0.
-- A null operand gives a null result, and an operand with a metavalue gives all X.
-- only 2008
use std.textio.all;
-- end only
library ieee;
use ieee.std_logic_1164.all;

package numeric_std is
  -- only before 2008
  type unsigned is array (natural range <>) of std_logic;
  type signed is array (natural range <>) of std_logic;
  -- end only
  -- only 2008
  type unresolved_unsigned is array (natural range <>) of std_ulogic;
  type unresolved_signed is array (natural range <>) of std_ulogic;
  subtype u_unsigned is unresolved_unsigned;
  subtype u_signed is unresolved_signed;
  subtype unsigned is (resolved) unresolved_unsigned;
  subtype signed is (resolved) unresolved_signed;
  -- end only

  -- A sum is as wide as the wider vector, and wraps around.
  function "abs" (arg : signed) return signed;
  function "-" (arg : signed) return signed;
  function "+" (l, r : unsigned) return unsigned;
  function "+" (l : unsigned; r : natural) return unsigned;
  function "+" (l : natural; r : unsigned) return unsigned;
  function "+" (l, r : signed) return signed;
  function "+" (l : signed; r : integer) return signed;
  function "+" (l : integer; r : signed) return signed;
  function "-" (l, r : unsigned) return unsigned;
  function "-" (l : unsigned; r : natural) return unsigned;
  function "-" (l : natural; r : unsigned) return unsigned;
  function "-" (l, r : signed) return signed;
  function "-" (l : signed; r : integer) return signed;
  function "-" (l : integer; r : signed) return signed;

  -- A product is as wide as both operands together; an integer counts as wide as the vector.
  function "*" (l, r : unsigned) return unsigned;
  function "*" (l : unsigned; r : natural) return unsigned;
  function "*" (l : natural; r : unsigned) return unsigned;
  function "*" (l, r : signed) return signed;
  function "*" (l : signed; r : integer) return signed;
  function "*" (l : integer; r : signed) return signed;

  -- A quotient is as wide as L and a remainder as wide as R; beside an integer, as wide as the vector.
  function "/" (l, r : unsigned) return unsigned;
  function "/" (l : unsigned; r : natural) return unsigned;
  function "/" (l : natural; r : unsigned) return unsigned;
  function "/" (l, r : signed) return signed;
  function "/" (l : signed; r : integer) return signed;
  function "/" (l : integer; r : signed) return signed;
  function "rem" (l, r : unsigned) return unsigned;
  function "rem" (l : unsigned; r : natural) return unsigned;
  function "rem" (l : natural; r : unsigned) return unsigned;
  function "rem" (l, r : signed) return signed;
  function "rem" (l : signed; r : integer) return signed;
  function "rem" (l : integer; r : signed) return signed;
  function "mod" (l, r : unsigned) return unsigned;
  function "mod" (l : unsigned; r : natural) return unsigned;
  function "mod" (l : natural; r : unsigned) return unsigned;
  function "mod" (l, r : signed) return signed;
  function "mod" (l : signed; r : integer) return signed;
  function "mod" (l : integer; r : signed) return signed;

  -- Comparisons by value. A metavalue or a null vector gives a warning, and only "/=" holds.
  function "=" (l, r : unsigned) return boolean;
  function "=" (l : unsigned; r : natural) return boolean;
  function "=" (l : natural; r : unsigned) return boolean;
  function "=" (l, r : signed) return boolean;
  function "=" (l : signed; r : integer) return boolean;
  function "=" (l : integer; r : signed) return boolean;
  function "/=" (l, r : unsigned) return boolean;
  function "/=" (l : unsigned; r : natural) return boolean;
  function "/=" (l : natural; r : unsigned) return boolean;
  function "/=" (l, r : signed) return boolean;
  function "/=" (l : signed; r : integer) return boolean;
  function "/=" (l : integer; r : signed) return boolean;
  function "<" (l, r : unsigned) return boolean;
  function "<" (l : unsigned; r : natural) return boolean;
  function "<" (l : natural; r : unsigned) return boolean;
  function "<" (l, r : signed) return boolean;
  function "<" (l : signed; r : integer) return boolean;
  function "<" (l : integer; r : signed) return boolean;
  function "<=" (l, r : unsigned) return boolean;
  function "<=" (l : unsigned; r : natural) return boolean;
  function "<=" (l : natural; r : unsigned) return boolean;
  function "<=" (l, r : signed) return boolean;
  function "<=" (l : signed; r : integer) return boolean;
  function "<=" (l : integer; r : signed) return boolean;
  function ">" (l, r : unsigned) return boolean;
  function ">" (l : unsigned; r : natural) return boolean;
  function ">" (l : natural; r : unsigned) return boolean;
  function ">" (l, r : signed) return boolean;
  function ">" (l : signed; r : integer) return boolean;
  function ">" (l : integer; r : signed) return boolean;
  function ">=" (l, r : unsigned) return boolean;
  function ">=" (l : unsigned; r : natural) return boolean;
  function ">=" (l : natural; r : unsigned) return boolean;
  function ">=" (l, r : signed) return boolean;
  function ">=" (l : signed; r : integer) return boolean;
  function ">=" (l : integer; r : signed) return boolean;

  -- Shifts and rotations move elements unchanged. Only shift_right and sra extend a sign.
  function shift_left (arg : unsigned; count : natural) return unsigned;
  function shift_right (arg : unsigned; count : natural) return unsigned;
  function rotate_left (arg : unsigned; count : natural) return unsigned;
  function rotate_right (arg : unsigned; count : natural) return unsigned;
  function "sll" (arg : unsigned; count : integer) return unsigned;
  function "srl" (arg : unsigned; count : integer) return unsigned;
  function "rol" (arg : unsigned; count : integer) return unsigned;
  function "ror" (arg : unsigned; count : integer) return unsigned;
  function shift_left (arg : signed; count : natural) return signed;
  function shift_right (arg : signed; count : natural) return signed;
  function rotate_left (arg : signed; count : natural) return signed;
  function rotate_right (arg : signed; count : natural) return signed;
  function "sll" (arg : signed; count : integer) return signed;
  function "srl" (arg : signed; count : integer) return signed;
  function "rol" (arg : signed; count : integer) return signed;
  function "ror" (arg : signed; count : integer) return signed;

  -- Conversions. Narrowing a signed vector keeps its sign.
  function resize (arg : unsigned; new_size : natural) return unsigned;
  function to_integer (arg : unsigned) return natural;
  function to_unsigned (arg : natural; size : natural) return unsigned;
  function resize (arg : signed; new_size : natural) return signed;
  function to_integer (arg : signed) return integer;
  function to_signed (arg : integer; size : natural) return signed;
  function to_01 (s : unsigned; xmap : std_ulogic := '0') return unsigned;
  function to_01 (s : signed; xmap : std_ulogic := '0') return signed;

  -- Logical operators.
  function "not" (l : unsigned) return unsigned;
  function "and" (l, r : unsigned) return unsigned;
  function "nand" (l, r : unsigned) return unsigned;
  function "or" (l, r : unsigned) return unsigned;
  function "nor" (l, r : unsigned) return unsigned;
  function "xor" (l, r : unsigned) return unsigned;
  function "xnor" (l, r : unsigned) return unsigned;
  function "not" (l : signed) return signed;
  function "and" (l, r : signed) return signed;
  function "nand" (l, r : signed) return signed;
  function "or" (l, r : signed) return signed;
  function "nor" (l, r : signed) return signed;
  function "xor" (l, r : signed) return signed;
  function "xnor" (l, r : signed) return signed;

  -- Equality in which '-' matches anything, and other metavalues nothing.
  function std_match (l, r : std_ulogic) return boolean;
  function std_match (l, r : std_ulogic_vector) return boolean;
  function std_match (l, r : unsigned) return boolean;
  function std_match (l, r : signed) return boolean;
  -- only before 2008
  function std_match (l, r : std_logic_vector) return boolean;
  -- end only

  -- only 2008
  -- Added by VHDL-2008: sums with one bit, extremes, searches and sizes taken from a vector.
  function "+" (l : unsigned; r : std_ulogic) return unsigned;
  function "+" (l : std_ulogic; r : unsigned) return unsigned;
  function "-" (l : unsigned; r : std_ulogic) return unsigned;
  function "-" (l : std_ulogic; r : unsigned) return unsigned;
  function minimum (l, r : unsigned) return unsigned;
  function minimum (l : unsigned; r : natural) return unsigned;
  function minimum (l : natural; r : unsigned) return unsigned;
  function maximum (l, r : unsigned) return unsigned;
  function maximum (l : unsigned; r : natural) return unsigned;
  function maximum (l : natural; r : unsigned) return unsigned;
  function find_leftmost (arg : unsigned; y : std_ulogic) return integer;
  function find_rightmost (arg : unsigned; y : std_ulogic) return integer;
  function resize (arg, size_res : unsigned) return unsigned;
  function to_unsigned (arg : natural; size_res : unsigned) return unsigned;
  function "+" (l : signed; r : std_ulogic) return signed;
  function "+" (l : std_ulogic; r : signed) return signed;
  function "-" (l : signed; r : std_ulogic) return signed;
  function "-" (l : std_ulogic; r : signed) return signed;
  function minimum (l, r : signed) return signed;
  function minimum (l : signed; r : integer) return signed;
  function minimum (l : integer; r : signed) return signed;
  function maximum (l, r : signed) return signed;
  function maximum (l : signed; r : integer) return signed;
  function maximum (l : integer; r : signed) return signed;
  function find_leftmost (arg : signed; y : std_ulogic) return integer;
  function find_rightmost (arg : signed; y : std_ulogic) return integer;
  function resize (arg, size_res : signed) return signed;
  function to_signed (arg : integer; size_res : signed) return signed;

  -- Matching comparisons.
  function "?=" (l, r : unsigned) return std_ulogic;
  function "?=" (l : unsigned; r : natural) return std_ulogic;
  function "?=" (l : natural; r : unsigned) return std_ulogic;
  function "?=" (l, r : signed) return std_ulogic;
  function "?=" (l : signed; r : integer) return std_ulogic;
  function "?=" (l : integer; r : signed) return std_ulogic;
  function "?/=" (l, r : unsigned) return std_ulogic;
  function "?/=" (l : unsigned; r : natural) return std_ulogic;
  function "?/=" (l : natural; r : unsigned) return std_ulogic;
  function "?/=" (l, r : signed) return std_ulogic;
  function "?/=" (l : signed; r : integer) return std_ulogic;
  function "?/=" (l : integer; r : signed) return std_ulogic;
  function "?<" (l, r : unsigned) return std_ulogic;
  function "?<" (l : unsigned; r : natural) return std_ulogic;
  function "?<" (l : natural; r : unsigned) return std_ulogic;
  function "?<" (l, r : signed) return std_ulogic;
  function "?<" (l : signed; r : integer) return std_ulogic;
  function "?<" (l : integer; r : signed) return std_ulogic;
  function "?<=" (l, r : unsigned) return std_ulogic;
  function "?<=" (l : unsigned; r : natural) return std_ulogic;
  function "?<=" (l : natural; r : unsigned) return std_ulogic;
  function "?<=" (l, r : signed) return std_ulogic;
  function "?<=" (l : signed; r : integer) return std_ulogic;
  function "?<=" (l : integer; r : signed) return std_ulogic;
  function "?>" (l, r : unsigned) return std_ulogic;
  function "?>" (l : unsigned; r : natural) return std_ulogic;
  function "?>" (l : natural; r : unsigned) return std_ulogic;
  function "?>" (l, r : signed) return std_ulogic;
  function "?>" (l : signed; r : integer) return std_ulogic;
  function "?>" (l : integer; r : signed) return std_ulogic;
  function "?>=" (l, r : unsigned) return std_ulogic;
  function "?>=" (l : unsigned; r : natural) return std_ulogic;
  function "?>=" (l : natural; r : unsigned) return std_ulogic;
  function "?>=" (l, r : signed) return std_ulogic;
  function "?>=" (l : signed; r : integer) return std_ulogic;
  function "?>=" (l : integer; r : signed) return std_ulogic;

  -- Arithmetic shifts.
  function "sla" (arg : unsigned; count : integer) return unsigned;
  function "sra" (arg : unsigned; count : integer) return unsigned;
  function "sla" (arg : signed; count : integer) return signed;
  function "sra" (arg : signed; count : integer) return signed;

  -- A scalar against every element, reductions and strength strippers. These results are indexed from 1 upwards.
  function "and" (l : unsigned; r : std_ulogic) return unsigned;
  function "and" (l : std_ulogic; r : unsigned) return unsigned;
  function "and" (l : unsigned) return std_ulogic;
  function "nand" (l : unsigned; r : std_ulogic) return unsigned;
  function "nand" (l : std_ulogic; r : unsigned) return unsigned;
  function "nand" (l : unsigned) return std_ulogic;
  function "or" (l : unsigned; r : std_ulogic) return unsigned;
  function "or" (l : std_ulogic; r : unsigned) return unsigned;
  function "or" (l : unsigned) return std_ulogic;
  function "nor" (l : unsigned; r : std_ulogic) return unsigned;
  function "nor" (l : std_ulogic; r : unsigned) return unsigned;
  function "nor" (l : unsigned) return std_ulogic;
  function "xor" (l : unsigned; r : std_ulogic) return unsigned;
  function "xor" (l : std_ulogic; r : unsigned) return unsigned;
  function "xor" (l : unsigned) return std_ulogic;
  function "xnor" (l : unsigned; r : std_ulogic) return unsigned;
  function "xnor" (l : std_ulogic; r : unsigned) return unsigned;
  function "xnor" (l : unsigned) return std_ulogic;
  function to_x01 (s : unsigned) return unsigned;
  function to_x01z (s : unsigned) return unsigned;
  function to_ux01 (s : unsigned) return unsigned;
  function is_x (s : unsigned) return boolean;
  function "and" (l : signed; r : std_ulogic) return signed;
  function "and" (l : std_ulogic; r : signed) return signed;
  function "and" (l : signed) return std_ulogic;
  function "nand" (l : signed; r : std_ulogic) return signed;
  function "nand" (l : std_ulogic; r : signed) return signed;
  function "nand" (l : signed) return std_ulogic;
  function "or" (l : signed; r : std_ulogic) return signed;
  function "or" (l : std_ulogic; r : signed) return signed;
  function "or" (l : signed) return std_ulogic;
  function "nor" (l : signed; r : std_ulogic) return signed;
  function "nor" (l : std_ulogic; r : signed) return signed;
  function "nor" (l : signed) return std_ulogic;
  function "xor" (l : signed; r : std_ulogic) return signed;
  function "xor" (l : std_ulogic; r : signed) return signed;
  function "xor" (l : signed) return std_ulogic;
  function "xnor" (l : signed; r : std_ulogic) return signed;
  function "xnor" (l : std_ulogic; r : signed) return signed;
  function "xnor" (l : signed) return std_ulogic;
  function to_x01 (s : signed) return signed;
  function to_x01z (s : signed) return signed;
  function to_ux01 (s : signed) return signed;
  function is_x (s : signed) return boolean;

  -- Text. Octal and hexadecimal digits of a signed vector extend its sign.
  function to_ostring (value : unsigned) return string;
  function to_hstring (value : unsigned) return string;
  alias to_bstring is to_string [unsigned return string];
  alias to_binary_string is to_string [unsigned return string];
  alias to_octal_string is to_ostring [unsigned return string];
  alias to_hex_string is to_hstring [unsigned return string];
  procedure read (l : inout line; value : out unsigned; good : out boolean);
  procedure read (l : inout line; value : out unsigned);
  procedure write (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0);
  procedure oread (l : inout line; value : out unsigned; good : out boolean);
  procedure oread (l : inout line; value : out unsigned);
  procedure owrite (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0);
  procedure hread (l : inout line; value : out unsigned; good : out boolean);
  procedure hread (l : inout line; value : out unsigned);
  procedure hwrite (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0);
  alias bread is read [line, unsigned, boolean];
  alias bread is read [line, unsigned];
  alias binary_read is read [line, unsigned, boolean];
  alias binary_read is read [line, unsigned];
  alias octal_read is oread [line, unsigned, boolean];
  alias octal_read is oread [line, unsigned];
  alias hex_read is hread [line, unsigned, boolean];
  alias hex_read is hread [line, unsigned];
  alias bwrite is write [line, unsigned, side, width];
  alias binary_write is write [line, unsigned, side, width];
  alias octal_write is owrite [line, unsigned, side, width];
  alias hex_write is hwrite [line, unsigned, side, width];
  function to_ostring (value : signed) return string;
  function to_hstring (value : signed) return string;
  alias to_bstring is to_string [signed return string];
  alias to_binary_string is to_string [signed return string];
  alias to_octal_string is to_ostring [signed return string];
  alias to_hex_string is to_hstring [signed return string];
  procedure read (l : inout line; value : out signed; good : out boolean);
  procedure read (l : inout line; value : out signed);
  procedure write (l : inout line; value : in signed; justified : in side := right; field : in width := 0);
  procedure oread (l : inout line; value : out signed; good : out boolean);
  procedure oread (l : inout line; value : out signed);
  procedure owrite (l : inout line; value : in signed; justified : in side := right; field : in width := 0);
  procedure hread (l : inout line; value : out signed; good : out boolean);
  procedure hread (l : inout line; value : out signed);
  procedure hwrite (l : inout line; value : in signed; justified : in side := right; field : in width := 0);
  alias bread is read [line, signed, boolean];
  alias bread is read [line, signed];
  alias binary_read is read [line, signed, boolean];
  alias binary_read is read [line, signed];
  alias octal_read is oread [line, signed, boolean];
  alias octal_read is oread [line, signed];
  alias hex_read is hread [line, signed, boolean];
  alias hex_read is hread [line, signed];
  alias bwrite is write [line, signed, side, width];
  alias binary_write is write [line, signed, side, width];
  alias octal_write is owrite [line, signed, side, width];
  alias hex_write is hwrite [line, signed, side, width];
  -- end only
end package numeric_std;

package body numeric_std is
  type ordering is (less, equal, greater, unordered);
  type weight_table is array (std_ulogic) of natural;

  constant weight : weight_table := ('1' | 'H' => 1, others => 0);
  constant digit : std_ulogic_vector(0 to 1) := "01";
  constant null_unsigned : unsigned(0 downto 1) := (others => '0');

  function filled (size : natural; value : std_ulogic) return unsigned is
    constant result : unsigned(size - 1 downto 0) := (others => value);
  begin
    return result;
  end function;

  function descending (arg : std_ulogic_vector) return unsigned is
    constant result : unsigned(arg'length - 1 downto 0) := unsigned(arg);
  begin
    return result;
  end function;

  function has_metavalue (arg : unsigned) return boolean is
  begin
    for i in arg'range loop
      if is_x(arg(i)) then
        return true;
      end if;
    end loop;
    return false;
  end function;

  function is_negative (arg : signed) return boolean is
  begin
    return arg'length > 0 and weight(arg(arg'left)) = 1;
  end function;

  function unsigned_width (arg : natural) return positive is
  begin
    if arg < 2 then
      return 1;
    end if;
    return 1 + unsigned_width(arg / 2);
  end function;

  function signed_width (arg : integer) return positive is
  begin
    if arg = 0 or arg = -1 then
      return 1;
    elsif arg < 0 then
      return 1 + unsigned_width(-(arg + 1));
    end if;
    return 1 + unsigned_width(arg);
  end function;

  -- The low SIZE bits of ARG in two's complement, with a warning when it needs more than that.
  function encode (arg : integer; size : natural; fits : boolean; name : string) return unsigned is
    variable result : unsigned(size - 1 downto 0);
    variable rest : integer := arg;
  begin
    if size = 0 then
      return null_unsigned;
    end if;
    assert fits report name & ": the value is truncated to " & integer'image(size) & " bits" severity warning;
    for i in 0 to size - 1 loop
      result(i) := digit(rest mod 2);
      rest := (rest - rest mod 2) / 2;
    end loop;
    return result;
  end function;

  function decode (arg : unsigned; negative : boolean) return integer is
    variable result : integer := -boolean'pos(negative);
  begin
    if arg'length = 0 then
      report "to_integer: null vector, so the result is 0" severity warning;
      return 0;
    elsif has_metavalue(arg) then
      report "to_integer: metavalue in the operand, so the result is 0" severity warning;
      return 0;
    end if;
    for i in arg'range loop
      result := 2 * result + weight(arg(i));
    end loop;
    return result;
  end function;

  -- The width of a sum: that of the wider operand, or 0 when either is null.
  function sum_width (l, r : natural) return natural is
  begin
    if l = 0 or r = 0 then
      return 0;
    end if;
    return maximum(l, r);
  end function;

  -- L and R have one length.
  function add (l, r : unsigned; subtract : boolean) return unsigned is
    alias lv : unsigned(l'length - 1 downto 0) is l;
    alias rv : unsigned(r'length - 1 downto 0) is r;
    variable result : unsigned(l'length - 1 downto 0);
    variable column : natural := boolean'pos(subtract);
  begin
    if l'length = 0 then
      return null_unsigned;
    elsif has_metavalue(l) or has_metavalue(r) then
      return filled(l'length, 'X');
    end if;
    for i in 0 to l'length - 1 loop
      if subtract then
        column := column + weight(lv(i)) + 1 - weight(rv(i));
      else
        column := column + weight(lv(i)) + weight(rv(i));
      end if;
      result(i) := digit(column mod 2);
      column := column / 2;
    end loop;
    return result;
  end function;

  function negate_if (condition : boolean; arg : unsigned) return unsigned is
  begin
    return add(filled(arg'length, '0'), arg, subtract => condition);
  end function;

  function magnitude (arg : signed) return unsigned is
  begin
    return negate_if(is_negative(arg), unsigned(arg));
  end function;

  -- Long multiplication, a column at a time.
  function multiply (l, r : unsigned) return unsigned is
    alias lv : unsigned(l'length - 1 downto 0) is l;
    alias rv : unsigned(r'length - 1 downto 0) is r;
    variable result : unsigned(l'length + r'length - 1 downto 0);
    variable column : natural := 0;
  begin
    if l'length = 0 or r'length = 0 then
      return null_unsigned;
    elsif has_metavalue(l) or has_metavalue(r) then
      return filled(result'length, 'X');
    end if;
    for i in 0 to result'left loop
      for j in maximum(0, i - rv'left) to minimum(i, lv'left) loop
        column := column + weight(lv(j)) * weight(rv(i - j));
      end loop;
      result(i) := digit(column mod 2);
      column := column / 2;
    end loop;
    return result;
  end function;

  -- L and R have one length and no metavalue.
  function compare (l, r : unsigned) return ordering is
    alias lv : unsigned(1 to l'length) is l;
    alias rv : unsigned(1 to r'length) is r;
  begin
    for i in lv'range loop
      if weight(lv(i)) < weight(rv(i)) then
        return less;
      elsif weight(lv(i)) > weight(rv(i)) then
        return greater;
      end if;
    end loop;
    return equal;
  end function;

  -- Long division. Gives the quotient, as wide as L, or else the remainder, as wide as R.
  function divide (l, r : unsigned; want_quotient : boolean) return unsigned is
    constant divisor : unsigned(r'length downto 0) := resize(r, r'length + 1);
    variable quotient : unsigned(l'length - 1 downto 0) := l;
    variable rest : unsigned(r'length downto 0) := (others => '0');
  begin
    if l'length = 0 or r'length = 0 then
      return null_unsigned;
    elsif has_metavalue(l) or has_metavalue(r) then
      quotient := (others => 'X');
      rest := (others => 'X');
    elsif compare(divisor, rest) = equal then
      report "division of a vector by zero" severity error;
      quotient := (others => 'X');
      rest := (others => 'X');
    else
      for i in quotient'range loop
        rest(rest'left downto 1) := rest(rest'left - 1 downto 0);
        rest(0) := to_x01(quotient(i));
        if compare(rest, divisor) = less then
          quotient(i) := '0';
        else
          quotient(i) := '1';
          rest := add(rest, divisor, subtract => true);
        end if;
      end loop;
    end if;
    if want_quotient then
      return quotient;
    end if;
    return rest(r'length - 1 downto 0);
  end function;

  function comparable (l, r : unsigned; operator : string) return boolean is
  begin
    if l'length = 0 or r'length = 0 then
      report '"' & operator & """: null vector, so the result is " & boolean'image(operator = "/=") severity warning;
      return false;
    elsif has_metavalue(l) or has_metavalue(r) then
      report '"' & operator & """: metavalue in an operand, so the result is " & boolean'image(operator = "/=")
        severity warning;
      return false;
    end if;
    return true;
  end function;

  function order (l, r : unsigned; operator : string) return ordering is
    constant size : natural := maximum(l'length, r'length);
  begin
    if not comparable(l, r, operator) then
      return unordered;
    end if;
    return compare(resize(l, size), resize(r, size));
  end function;

  function order (l, r : signed; operator : string) return ordering is
    constant size : natural := maximum(l'length, r'length);
  begin
    if not comparable(unsigned(l), unsigned(r), operator) then
      return unordered;
    elsif is_negative(l) = is_negative(r) then
      return compare(unsigned(resize(l, size)), unsigned(resize(r, size)));
    elsif is_negative(l) then
      return less;
    end if;
    return greater;
  end function;

  -- Moves the elements left by COUNT, or right when that is negative.
  function shift (arg : unsigned; count : integer; fill : std_ulogic) return unsigned is
    constant top : integer := arg'length - 1;
    alias source : unsigned(top downto 0) is arg;
    variable result : unsigned(top downto 0) := (others => fill);
  begin
    if arg'length = 0 then
      return null_unsigned;
    elsif count >= 0 and count <= top then
      result(top downto count) := source(top - count downto 0);
    elsif count < 0 and count >= -top then
      result(top + count downto 0) := source(top downto -count);
    end if;
    return result;
  end function;

  function rotate (arg : unsigned; count : integer) return unsigned is
    constant top : integer := arg'length - 1;
    constant places : natural := count mod maximum(arg'length, 1);
    alias source : unsigned(top downto 0) is arg;
    variable result : unsigned(top downto 0);
  begin
    if arg'length = 0 then
      return null_unsigned;
    end if;
    result(top downto places) := source(top - places downto 0);
    result(places - 1 downto 0) := source(top downto top - places + 1);
    return result;
  end function;

  -- The opposite count. No vector is long enough to tell integer'low from its neighbour in a shift.
  function reversed (count : integer) return integer is
  begin
    return -maximum(count, -integer'high);
  end function;

  function narrowed (arg : unsigned; size : natural; operator : string) return unsigned is
    constant result : unsigned(size - 1 downto 0) := resize(arg, size);
  begin
    assert size = 0 or has_metavalue(arg) or order(result, arg, operator) = equal
      report '"' & operator & """: the result is truncated to " & integer'image(size) & " bits" severity warning;
    return resize(arg, size);
  end function;

  function narrowed (arg : signed; size : natural; operator : string) return signed is
    constant result : signed(size - 1 downto 0) := resize(arg, size);
  begin
    assert size = 0 or has_metavalue(unsigned(arg)) or order(result, arg, operator) = equal
      report '"' & operator & """: the result is truncated to " & integer'image(size) & " bits" severity warning;
    return resize(arg, size);
  end function;

  function "abs" (arg : signed) return signed is
  begin
    return signed(magnitude(arg));
  end function;

  function "-" (arg : signed) return signed is
  begin
    return signed(negate_if(true, unsigned(arg)));
  end function;

  function "+" (l, r : unsigned) return unsigned is
    constant size : natural := sum_width(l'length, r'length);
  begin
    return add(resize(l, size), resize(r, size), subtract => false);
  end function;

  function "+" (l : unsigned; r : natural) return unsigned is
  begin
    return l + to_unsigned(r, l'length);
  end function;

  function "+" (l : natural; r : unsigned) return unsigned is
  begin
    return to_unsigned(l, r'length) + r;
  end function;

  function "+" (l, r : signed) return signed is
    constant size : natural := sum_width(l'length, r'length);
  begin
    return signed(add(unsigned(resize(l, size)), unsigned(resize(r, size)), subtract => false));
  end function;

  function "+" (l : signed; r : integer) return signed is
  begin
    return l + to_signed(r, l'length);
  end function;

  function "+" (l : integer; r : signed) return signed is
  begin
    return to_signed(l, r'length) + r;
  end function;

  function "-" (l, r : unsigned) return unsigned is
    constant size : natural := sum_width(l'length, r'length);
  begin
    return add(resize(l, size), resize(r, size), subtract => true);
  end function;

  function "-" (l : unsigned; r : natural) return unsigned is
  begin
    return l - to_unsigned(r, l'length);
  end function;

  function "-" (l : natural; r : unsigned) return unsigned is
  begin
    return to_unsigned(l, r'length) - r;
  end function;

  function "-" (l, r : signed) return signed is
    constant size : natural := sum_width(l'length, r'length);
  begin
    return signed(add(unsigned(resize(l, size)), unsigned(resize(r, size)), subtract => true));
  end function;

  function "-" (l : signed; r : integer) return signed is
  begin
    return l - to_signed(r, l'length);
  end function;

  function "-" (l : integer; r : signed) return signed is
  begin
    return to_signed(l, r'length) - r;
  end function;

  function "*" (l, r : unsigned) return unsigned is
  begin
    return multiply(l, r);
  end function;

  function "*" (l : unsigned; r : natural) return unsigned is
  begin
    return l * to_unsigned(r, l'length);
  end function;

  function "*" (l : natural; r : unsigned) return unsigned is
  begin
    return to_unsigned(l, r'length) * r;
  end function;

  function "*" (l, r : signed) return signed is
  begin
    return signed(negate_if(is_negative(l) /= is_negative(r), multiply(magnitude(l), magnitude(r))));
  end function;

  function "*" (l : signed; r : integer) return signed is
  begin
    return l * to_signed(r, l'length);
  end function;

  function "*" (l : integer; r : signed) return signed is
  begin
    return to_signed(l, r'length) * r;
  end function;

  function "/" (l, r : unsigned) return unsigned is
  begin
    return divide(l, r, want_quotient => true);
  end function;

  function "/" (l : unsigned; r : natural) return unsigned is
  begin
    if unsigned_width(r) > l'length then
      return to_unsigned(0, l'length);
    end if;
    return l / to_unsigned(r, l'length);
  end function;

  function "/" (l : natural; r : unsigned) return unsigned is
  begin
    return narrowed(to_unsigned(l, maximum(unsigned_width(l), r'length)) / r, r'length, "/");
  end function;

  function "/" (l, r : signed) return signed is
    constant negative : boolean := is_negative(l) /= is_negative(r);
  begin
    return signed(negate_if(negative, divide(magnitude(l), magnitude(r), want_quotient => true)));
  end function;

  function "/" (l : signed; r : integer) return signed is
  begin
    if signed_width(r) > l'length then
      return to_signed(0, l'length);
    end if;
    return l / to_signed(r, l'length);
  end function;

  function "/" (l : integer; r : signed) return signed is
  begin
    return narrowed(to_signed(l, maximum(signed_width(l), r'length)) / r, r'length, "/");
  end function;

  function "rem" (l, r : unsigned) return unsigned is
  begin
    return divide(l, r, want_quotient => false);
  end function;

  function "rem" (l : unsigned; r : natural) return unsigned is
  begin
    return narrowed(l rem to_unsigned(r, maximum(unsigned_width(r), l'length)), l'length, "rem");
  end function;

  function "rem" (l : natural; r : unsigned) return unsigned is
  begin
    return narrowed(to_unsigned(l, maximum(unsigned_width(l), r'length)) rem r, r'length, "rem");
  end function;

  function "rem" (l, r : signed) return signed is
  begin
    return signed(negate_if(is_negative(l), divide(magnitude(l), magnitude(r), want_quotient => false)));
  end function;

  function "rem" (l : signed; r : integer) return signed is
  begin
    return narrowed(l rem to_signed(r, maximum(signed_width(r), l'length)), l'length, "rem");
  end function;

  function "rem" (l : integer; r : signed) return signed is
  begin
    return narrowed(to_signed(l, maximum(signed_width(l), r'length)) rem r, r'length, "rem");
  end function;

  function "mod" (l, r : unsigned) return unsigned is
  begin
    return divide(l, r, want_quotient => false);
  end function;

  function "mod" (l : unsigned; r : natural) return unsigned is
  begin
    return narrowed(l mod to_unsigned(r, maximum(unsigned_width(r), l'length)), l'length, "mod");
  end function;

  function "mod" (l : natural; r : unsigned) return unsigned is
  begin
    return narrowed(to_unsigned(l, maximum(unsigned_width(l), r'length)) mod r, r'length, "mod");
  end function;

  function "mod" (l, r : signed) return signed is
    constant rest : signed := l rem r;
  begin
    if rest'length = 0 or rest(0) = 'X' or is_negative(l) = is_negative(r) or rest = 0 then
      return rest;
    end if;
    return rest + r;
  end function;

  function "mod" (l : signed; r : integer) return signed is
  begin
    return narrowed(l mod to_signed(r, maximum(signed_width(r), l'length)), l'length, "mod");
  end function;

  function "mod" (l : integer; r : signed) return signed is
  begin
    return narrowed(to_signed(l, maximum(signed_width(l), r'length)) mod r, r'length, "mod");
  end function;

  function "=" (l, r : unsigned) return boolean is
  begin
    return order(l, r, "=") = equal;
  end function;

  function "=" (l : unsigned; r : natural) return boolean is
  begin
    return order(l, to_unsigned(r, 32), "=") = equal;
  end function;

  function "=" (l : natural; r : unsigned) return boolean is
  begin
    return order(to_unsigned(l, 32), r, "=") = equal;
  end function;

  function "=" (l, r : signed) return boolean is
  begin
    return order(l, r, "=") = equal;
  end function;

  function "=" (l : signed; r : integer) return boolean is
  begin
    return order(l, to_signed(r, 32), "=") = equal;
  end function;

  function "=" (l : integer; r : signed) return boolean is
  begin
    return order(to_signed(l, 32), r, "=") = equal;
  end function;

  function "/=" (l, r : unsigned) return boolean is
  begin
    return order(l, r, "/=") /= equal;
  end function;

  function "/=" (l : unsigned; r : natural) return boolean is
  begin
    return order(l, to_unsigned(r, 32), "/=") /= equal;
  end function;

  function "/=" (l : natural; r : unsigned) return boolean is
  begin
    return order(to_unsigned(l, 32), r, "/=") /= equal;
  end function;

  function "/=" (l, r : signed) return boolean is
  begin
    return order(l, r, "/=") /= equal;
  end function;

  function "/=" (l : signed; r : integer) return boolean is
  begin
    return order(l, to_signed(r, 32), "/=") /= equal;
  end function;

  function "/=" (l : integer; r : signed) return boolean is
  begin
    return order(to_signed(l, 32), r, "/=") /= equal;
  end function;

  function "<" (l, r : unsigned) return boolean is
  begin
    return order(l, r, "<") = less;
  end function;

  function "<" (l : unsigned; r : natural) return boolean is
  begin
    return order(l, to_unsigned(r, 32), "<") = less;
  end function;

  function "<" (l : natural; r : unsigned) return boolean is
  begin
    return order(to_unsigned(l, 32), r, "<") = less;
  end function;

  function "<" (l, r : signed) return boolean is
  begin
    return order(l, r, "<") = less;
  end function;

  function "<" (l : signed; r : integer) return boolean is
  begin
    return order(l, to_signed(r, 32), "<") = less;
  end function;

  function "<" (l : integer; r : signed) return boolean is
  begin
    return order(to_signed(l, 32), r, "<") = less;
  end function;

  function "<=" (l, r : unsigned) return boolean is
  begin
    return order(l, r, "<=") <= equal;
  end function;

  function "<=" (l : unsigned; r : natural) return boolean is
  begin
    return order(l, to_unsigned(r, 32), "<=") <= equal;
  end function;

  function "<=" (l : natural; r : unsigned) return boolean is
  begin
    return order(to_unsigned(l, 32), r, "<=") <= equal;
  end function;

  function "<=" (l, r : signed) return boolean is
  begin
    return order(l, r, "<=") <= equal;
  end function;

  function "<=" (l : signed; r : integer) return boolean is
  begin
    return order(l, to_signed(r, 32), "<=") <= equal;
  end function;

  function "<=" (l : integer; r : signed) return boolean is
  begin
    return order(to_signed(l, 32), r, "<=") <= equal;
  end function;

  function ">" (l, r : unsigned) return boolean is
  begin
    return order(l, r, ">") = greater;
  end function;

  function ">" (l : unsigned; r : natural) return boolean is
  begin
    return order(l, to_unsigned(r, 32), ">") = greater;
  end function;

  function ">" (l : natural; r : unsigned) return boolean is
  begin
    return order(to_unsigned(l, 32), r, ">") = greater;
  end function;

  function ">" (l, r : signed) return boolean is
  begin
    return order(l, r, ">") = greater;
  end function;

  function ">" (l : signed; r : integer) return boolean is
  begin
    return order(l, to_signed(r, 32), ">") = greater;
  end function;

  function ">" (l : integer; r : signed) return boolean is
  begin
    return order(to_signed(l, 32), r, ">") = greater;
  end function;

  function ">=" (l, r : unsigned) return boolean is
  begin
    return order(r, l, ">=") <= equal;
  end function;

  function ">=" (l : unsigned; r : natural) return boolean is
  begin
    return order(to_unsigned(r, 32), l, ">=") <= equal;
  end function;

  function ">=" (l : natural; r : unsigned) return boolean is
  begin
    return order(r, to_unsigned(l, 32), ">=") <= equal;
  end function;

  function ">=" (l, r : signed) return boolean is
  begin
    return order(r, l, ">=") <= equal;
  end function;

  function ">=" (l : signed; r : integer) return boolean is
  begin
    return order(to_signed(r, 32), l, ">=") <= equal;
  end function;

  function ">=" (l : integer; r : signed) return boolean is
  begin
    return order(r, to_signed(l, 32), ">=") <= equal;
  end function;

  function shift_left (arg : unsigned; count : natural) return unsigned is
  begin
    return shift(arg, count, '0');
  end function;

  function shift_right (arg : unsigned; count : natural) return unsigned is
  begin
    return shift(arg, -count, '0');
  end function;

  function rotate_left (arg : unsigned; count : natural) return unsigned is
  begin
    return rotate(arg, count);
  end function;

  function rotate_right (arg : unsigned; count : natural) return unsigned is
  begin
    return rotate(arg, -count);
  end function;

  function "sll" (arg : unsigned; count : integer) return unsigned is
  begin
    return shift(arg, count, '0');
  end function;

  function "srl" (arg : unsigned; count : integer) return unsigned is
  begin
    return shift(arg, reversed(count), '0');
  end function;

  function "rol" (arg : unsigned; count : integer) return unsigned is
  begin
    return rotate(arg, count);
  end function;

  function "ror" (arg : unsigned; count : integer) return unsigned is
  begin
    return rotate(arg, -(count mod maximum(arg'length, 1)));
  end function;

  function shift_left (arg : signed; count : natural) return signed is
  begin
    return signed(shift(unsigned(arg), count, '0'));
  end function;

  function shift_right (arg : signed; count : natural) return signed is
  begin
    if arg'length = 0 then
      return signed(null_unsigned);
    end if;
    return signed(shift(unsigned(arg), -count, arg(arg'left)));
  end function;

  function rotate_left (arg : signed; count : natural) return signed is
  begin
    return signed(rotate(unsigned(arg), count));
  end function;

  function rotate_right (arg : signed; count : natural) return signed is
  begin
    return signed(rotate(unsigned(arg), -count));
  end function;

  function "sll" (arg : signed; count : integer) return signed is
  begin
    return signed(shift(unsigned(arg), count, '0'));
  end function;

  function "srl" (arg : signed; count : integer) return signed is
  begin
    return signed(shift(unsigned(arg), reversed(count), '0'));
  end function;

  function "rol" (arg : signed; count : integer) return signed is
  begin
    return signed(rotate(unsigned(arg), count));
  end function;

  function "ror" (arg : signed; count : integer) return signed is
  begin
    return signed(rotate(unsigned(arg), -(count mod maximum(arg'length, 1))));
  end function;

  function resize (arg : unsigned; new_size : natural) return unsigned is
    constant kept : natural := minimum(arg'length, new_size);
    alias source : unsigned(arg'length - 1 downto 0) is arg;
    variable result : unsigned(new_size - 1 downto 0) := (others => '0');
  begin
    if new_size = 0 then
      return null_unsigned;
    end if;
    result(kept - 1 downto 0) := source(kept - 1 downto 0);
    return result;
  end function;

  function to_integer (arg : unsigned) return natural is
  begin
    return decode(arg, negative => false);
  end function;

  function to_unsigned (arg : natural; size : natural) return unsigned is
  begin
    return encode(arg, size, size > 31 or unsigned_width(arg) <= size, "to_unsigned");
  end function;

  function resize (arg : signed; new_size : natural) return signed is
    constant kept : natural := minimum(arg'length, new_size);
    alias source : signed(arg'length - 1 downto 0) is arg;
    variable result : signed(new_size - 1 downto 0) := (others => '0');
  begin
    if new_size = 0 then
      return signed(null_unsigned);
    elsif kept > 0 then
      result := (others => source(source'left));
      result(kept - 2 downto 0) := source(kept - 2 downto 0);
    end if;
    return result;
  end function;

  function to_integer (arg : signed) return integer is
  begin
    return decode(unsigned(arg), is_negative(arg));
  end function;

  function to_signed (arg : integer; size : natural) return signed is
  begin
    return signed(encode(arg, size, size > 31 or signed_width(arg) <= size, "to_signed"));
  end function;

  function to_01 (s : unsigned; xmap : std_ulogic := '0') return unsigned is
  begin
    if s'length = 0 then
      report "to_01: null vector" severity warning;
      return null_unsigned;
    elsif has_metavalue(s) then
      return filled(s'length, xmap);
    end if;
    return descending(to_x01(std_ulogic_vector(s)));
  end function;

  function to_01 (s : signed; xmap : std_ulogic := '0') return signed is
  begin
    return signed(to_01(unsigned(s), xmap));
  end function;

  function "not" (l : unsigned) return unsigned is
  begin
    return descending(not std_ulogic_vector(l));
  end function;

  function "and" (l, r : unsigned) return unsigned is
  begin
    return descending(std_ulogic_vector(l) and std_ulogic_vector(r));
  end function;

  function "nand" (l, r : unsigned) return unsigned is
  begin
    return descending(std_ulogic_vector(l) nand std_ulogic_vector(r));
  end function;

  function "or" (l, r : unsigned) return unsigned is
  begin
    return descending(std_ulogic_vector(l) or std_ulogic_vector(r));
  end function;

  function "nor" (l, r : unsigned) return unsigned is
  begin
    return descending(std_ulogic_vector(l) nor std_ulogic_vector(r));
  end function;

  function "xor" (l, r : unsigned) return unsigned is
  begin
    return descending(std_ulogic_vector(l) xor std_ulogic_vector(r));
  end function;

  function "xnor" (l, r : unsigned) return unsigned is
  begin
    return descending(std_ulogic_vector(l) xnor std_ulogic_vector(r));
  end function;

  function "not" (l : signed) return signed is
  begin
    return signed(descending(not std_ulogic_vector(l)));
  end function;

  function "and" (l, r : signed) return signed is
  begin
    return signed(descending(std_ulogic_vector(l) and std_ulogic_vector(r)));
  end function;

  function "nand" (l, r : signed) return signed is
  begin
    return signed(descending(std_ulogic_vector(l) nand std_ulogic_vector(r)));
  end function;

  function "or" (l, r : signed) return signed is
  begin
    return signed(descending(std_ulogic_vector(l) or std_ulogic_vector(r)));
  end function;

  function "nor" (l, r : signed) return signed is
  begin
    return signed(descending(std_ulogic_vector(l) nor std_ulogic_vector(r)));
  end function;

  function "xor" (l, r : signed) return signed is
  begin
    return signed(descending(std_ulogic_vector(l) xor std_ulogic_vector(r)));
  end function;

  function "xnor" (l, r : signed) return signed is
  begin
    return signed(descending(std_ulogic_vector(l) xnor std_ulogic_vector(r)));
  end function;

  function std_match (l, r : std_ulogic) return boolean is
  begin
    return l = '-' or r = '-' or (not is_x(l) and to_x01(l) = to_x01(r));
  end function;

  function std_match (l, r : std_ulogic_vector) return boolean is
    alias lv : std_ulogic_vector(1 to l'length) is l;
    alias rv : std_ulogic_vector(1 to r'length) is r;
  begin
    if l'length = 0 or r'length = 0 then
      report "std_match: null vector, so the result is false" severity warning;
      return false;
    elsif l'length /= r'length then
      report "std_match: the lengths differ, so the result is false" severity warning;
      return false;
    end if;
    for i in lv'range loop
      if not std_match(lv(i), rv(i)) then
        return false;
      end if;
    end loop;
    return true;
  end function;

  function std_match (l, r : unsigned) return boolean is
  begin
    return std_match(std_ulogic_vector(l), std_ulogic_vector(r));
  end function;

  function std_match (l, r : signed) return boolean is
  begin
    return std_match(std_ulogic_vector(l), std_ulogic_vector(r));
  end function;

  -- only before 2008
  function std_match (l, r : std_logic_vector) return boolean is
  begin
    return std_match(std_ulogic_vector(l), std_ulogic_vector(r));
  end function;
  -- end only

  -- only 2008
  function one_bit (value : std_ulogic; size : natural) return unsigned is
  begin
    return resize(unsigned'(0 => value), size);
  end function;

  function logic_of (condition : boolean) return std_ulogic is
  begin
    return digit(boolean'pos(condition));
  end function;

  -- Whether a matching order is unknown, with the reports that go with it.
  function unknown_order (l, r : unsigned; operator : string) return boolean is
    constant both : unsigned(1 to l'length + r'length) := l & r;
  begin
    if l'length = 0 or r'length = 0 then
      report '"' & operator & """: null vector, so the result is X" severity warning;
      return true;
    end if;
    for i in both'range loop
      if both(i) = '-' then
        report '"' & operator & """: '-' has no order, so the result is X" severity error;
        return true;
      end if;
    end loop;
    return has_metavalue(both);
  end function;

  -- L and R have one length. Unlike the predefined "?=", an unknown pair outweighs a differing one.
  function matches (l, r : unsigned; operator : string) return std_ulogic is
    variable result : std_ulogic := '1';
  begin
    if l'length = 0 then
      report '"' & operator & """: null vector, so the result is X" severity warning;
      return 'X';
    end if;
    for i in l'range loop
      -- The order of the type, U X 0 1, is the order of precedence.
      result := minimum(result, l(i) ?= r(i));
    end loop;
    return result;
  end function;

  -- The whole digits of a signed vector.
  function sign_extended (value : signed; digit_bits : positive) return std_ulogic_vector is
  begin
    return std_ulogic_vector(resize(value, (value'length + digit_bits - 1) / digit_bits * digit_bits));
  end function;

  -- Takes whole digits, which must be the sign extension of VALUE.
  procedure read_signed (l : inout line; digit_bits : in positive; value : out signed; good : out boolean) is
    variable digits : std_ulogic_vector((value'length + digit_bits - 1) / digit_bits * digit_bits - 1 downto 0);
    variable found : boolean;
  begin
    if digit_bits = 3 then
      oread(l, digits, found);
    else
      hread(l, digits, found);
    end if;
    for i in value'length to digits'left loop
      if not is_x(digits(i)) and digits(i) /= digits(value'length - 1) then
        found := false;
      end if;
    end loop;
    if not found then
      digits := (others => 'U');
    end if;
    value := signed(digits(value'length - 1 downto 0));
    good := found;
  end procedure;

  function "+" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return l + one_bit(r, l'length);
  end function;

  function "+" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return one_bit(l, r'length) + r;
  end function;

  function "-" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return l - one_bit(r, l'length);
  end function;

  function "-" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return one_bit(l, r'length) - r;
  end function;

  function minimum (l, r : unsigned) return unsigned is
    constant size : natural := sum_width(l'length, r'length);
  begin
    if size = 0 then
      return null_unsigned;
    elsif is_x(l) or is_x(r) then
      return filled(size, 'X');
    elsif l < r then
      return to_01(resize(l, size));
    end if;
    return to_01(resize(r, size));
  end function;

  function minimum (l : unsigned; r : natural) return unsigned is
  begin
    return minimum(l, to_unsigned(r, l'length));
  end function;

  function minimum (l : natural; r : unsigned) return unsigned is
  begin
    return minimum(to_unsigned(l, r'length), r);
  end function;

  function maximum (l, r : unsigned) return unsigned is
    constant size : natural := sum_width(l'length, r'length);
  begin
    if size = 0 then
      return null_unsigned;
    elsif is_x(l) or is_x(r) then
      return filled(size, 'X');
    elsif l > r then
      return to_01(resize(l, size));
    end if;
    return to_01(resize(r, size));
  end function;

  function maximum (l : unsigned; r : natural) return unsigned is
  begin
    return maximum(l, to_unsigned(r, l'length));
  end function;

  function maximum (l : natural; r : unsigned) return unsigned is
  begin
    return maximum(to_unsigned(l, r'length), r);
  end function;

  function find_leftmost (arg : unsigned; y : std_ulogic) return integer is
  begin
    for i in arg'range loop
      if (arg(i) ?= y) = '1' then
        return i;
      end if;
    end loop;
    return -1;
  end function;

  function find_rightmost (arg : unsigned; y : std_ulogic) return integer is
  begin
    for i in arg'reverse_range loop
      if (arg(i) ?= y) = '1' then
        return i;
      end if;
    end loop;
    return -1;
  end function;

  function resize (arg, size_res : unsigned) return unsigned is
  begin
    return resize(arg, size_res'length);
  end function;

  function to_unsigned (arg : natural; size_res : unsigned) return unsigned is
  begin
    return to_unsigned(arg, size_res'length);
  end function;

  function "+" (l : signed; r : std_ulogic) return signed is
  begin
    return l + signed(one_bit(r, l'length));
  end function;

  function "+" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(one_bit(l, r'length)) + r;
  end function;

  function "-" (l : signed; r : std_ulogic) return signed is
  begin
    return l - signed(one_bit(r, l'length));
  end function;

  function "-" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(one_bit(l, r'length)) - r;
  end function;

  function minimum (l, r : signed) return signed is
    constant size : natural := sum_width(l'length, r'length);
  begin
    if size = 0 then
      return signed(null_unsigned);
    elsif is_x(l) or is_x(r) then
      return signed(filled(size, 'X'));
    elsif l < r then
      return to_01(resize(l, size));
    end if;
    return to_01(resize(r, size));
  end function;

  function minimum (l : signed; r : integer) return signed is
  begin
    return minimum(l, to_signed(r, l'length));
  end function;

  function minimum (l : integer; r : signed) return signed is
  begin
    return minimum(to_signed(l, r'length), r);
  end function;

  function maximum (l, r : signed) return signed is
    constant size : natural := sum_width(l'length, r'length);
  begin
    if size = 0 then
      return signed(null_unsigned);
    elsif is_x(l) or is_x(r) then
      return signed(filled(size, 'X'));
    elsif l > r then
      return to_01(resize(l, size));
    end if;
    return to_01(resize(r, size));
  end function;

  function maximum (l : signed; r : integer) return signed is
  begin
    return maximum(l, to_signed(r, l'length));
  end function;

  function maximum (l : integer; r : signed) return signed is
  begin
    return maximum(to_signed(l, r'length), r);
  end function;

  function find_leftmost (arg : signed; y : std_ulogic) return integer is
  begin
    return find_leftmost(unsigned(arg), y);
  end function;

  function find_rightmost (arg : signed; y : std_ulogic) return integer is
  begin
    return find_rightmost(unsigned(arg), y);
  end function;

  function resize (arg, size_res : signed) return signed is
  begin
    return resize(arg, size_res'length);
  end function;

  function to_signed (arg : integer; size_res : signed) return signed is
  begin
    return to_signed(arg, size_res'length);
  end function;

  function "?=" (l, r : unsigned) return std_ulogic is
    constant size : natural := sum_width(l'length, r'length);
  begin
    return matches(resize(l, size), resize(r, size), "?=");
  end function;

  function "?=" (l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?= to_unsigned(r, l'length);
  end function;

  function "?=" (l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?= r;
  end function;

  function "?=" (l, r : signed) return std_ulogic is
    constant size : natural := sum_width(l'length, r'length);
  begin
    return matches(unsigned(resize(l, size)), unsigned(resize(r, size)), "?=");
  end function;

  function "?=" (l : signed; r : integer) return std_ulogic is
  begin
    return l ?= to_signed(r, l'length);
  end function;

  function "?=" (l : integer; r : signed) return std_ulogic is
  begin
    return to_signed(l, r'length) ?= r;
  end function;

  function "?/=" (l, r : unsigned) return std_ulogic is
    constant size : natural := sum_width(l'length, r'length);
  begin
    return not matches(resize(l, size), resize(r, size), "?/=");
  end function;

  function "?/=" (l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?/= to_unsigned(r, l'length);
  end function;

  function "?/=" (l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?/= r;
  end function;

  function "?/=" (l, r : signed) return std_ulogic is
    constant size : natural := sum_width(l'length, r'length);
  begin
    return not matches(unsigned(resize(l, size)), unsigned(resize(r, size)), "?/=");
  end function;

  function "?/=" (l : signed; r : integer) return std_ulogic is
  begin
    return l ?/= to_signed(r, l'length);
  end function;

  function "?/=" (l : integer; r : signed) return std_ulogic is
  begin
    return to_signed(l, r'length) ?/= r;
  end function;

  function "?<" (l, r : unsigned) return std_ulogic is
  begin
    if unknown_order(l, r, "?<") then
      return 'X';
    end if;
    return logic_of(l < r);
  end function;

  function "?<" (l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?< to_unsigned(r, l'length);
  end function;

  function "?<" (l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?< r;
  end function;

  function "?<" (l, r : signed) return std_ulogic is
  begin
    if unknown_order(unsigned(l), unsigned(r), "?<") then
      return 'X';
    end if;
    return logic_of(l < r);
  end function;

  function "?<" (l : signed; r : integer) return std_ulogic is
  begin
    return l ?< to_signed(r, l'length);
  end function;

  function "?<" (l : integer; r : signed) return std_ulogic is
  begin
    return to_signed(l, r'length) ?< r;
  end function;

  function "?<=" (l, r : unsigned) return std_ulogic is
  begin
    if unknown_order(l, r, "?<=") then
      return 'X';
    end if;
    return logic_of(l <= r);
  end function;

  function "?<=" (l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?<= to_unsigned(r, l'length);
  end function;

  function "?<=" (l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?<= r;
  end function;

  function "?<=" (l, r : signed) return std_ulogic is
  begin
    if unknown_order(unsigned(l), unsigned(r), "?<=") then
      return 'X';
    end if;
    return logic_of(l <= r);
  end function;

  function "?<=" (l : signed; r : integer) return std_ulogic is
  begin
    return l ?<= to_signed(r, l'length);
  end function;

  function "?<=" (l : integer; r : signed) return std_ulogic is
  begin
    return to_signed(l, r'length) ?<= r;
  end function;

  function "?>" (l, r : unsigned) return std_ulogic is
  begin
    if unknown_order(l, r, "?>") then
      return 'X';
    end if;
    return logic_of(l > r);
  end function;

  function "?>" (l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?> to_unsigned(r, l'length);
  end function;

  function "?>" (l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?> r;
  end function;

  function "?>" (l, r : signed) return std_ulogic is
  begin
    if unknown_order(unsigned(l), unsigned(r), "?>") then
      return 'X';
    end if;
    return logic_of(l > r);
  end function;

  function "?>" (l : signed; r : integer) return std_ulogic is
  begin
    return l ?> to_signed(r, l'length);
  end function;

  function "?>" (l : integer; r : signed) return std_ulogic is
  begin
    return to_signed(l, r'length) ?> r;
  end function;

  function "?>=" (l, r : unsigned) return std_ulogic is
  begin
    if unknown_order(l, r, "?>=") then
      return 'X';
    end if;
    return logic_of(l >= r);
  end function;

  function "?>=" (l : unsigned; r : natural) return std_ulogic is
  begin
    return l ?>= to_unsigned(r, l'length);
  end function;

  function "?>=" (l : natural; r : unsigned) return std_ulogic is
  begin
    return to_unsigned(l, r'length) ?>= r;
  end function;

  function "?>=" (l, r : signed) return std_ulogic is
  begin
    if unknown_order(unsigned(l), unsigned(r), "?>=") then
      return 'X';
    end if;
    return logic_of(l >= r);
  end function;

  function "?>=" (l : signed; r : integer) return std_ulogic is
  begin
    return l ?>= to_signed(r, l'length);
  end function;

  function "?>=" (l : integer; r : signed) return std_ulogic is
  begin
    return to_signed(l, r'length) ?>= r;
  end function;

  function "sla" (arg : unsigned; count : integer) return unsigned is
  begin
    return arg sll count;
  end function;

  function "sra" (arg : unsigned; count : integer) return unsigned is
  begin
    return arg srl count;
  end function;

  function "sla" (arg : signed; count : integer) return signed is
  begin
    if count >= 0 then
      return shift_left(arg, count);
    end if;
    return shift_right(arg, reversed(count));
  end function;

  function "sra" (arg : signed; count : integer) return signed is
  begin
    return arg sla reversed(count);
  end function;

  function "and" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(std_ulogic_vector(l) and r);
  end function;

  function "and" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(l and std_ulogic_vector(r));
  end function;

  function "and" (l : unsigned) return std_ulogic is
  begin
    return and std_ulogic_vector(l);
  end function;

  function "nand" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(std_ulogic_vector(l) nand r);
  end function;

  function "nand" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(l nand std_ulogic_vector(r));
  end function;

  function "nand" (l : unsigned) return std_ulogic is
  begin
    return nand std_ulogic_vector(l);
  end function;

  function "or" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(std_ulogic_vector(l) or r);
  end function;

  function "or" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(l or std_ulogic_vector(r));
  end function;

  function "or" (l : unsigned) return std_ulogic is
  begin
    return or std_ulogic_vector(l);
  end function;

  function "nor" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(std_ulogic_vector(l) nor r);
  end function;

  function "nor" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(l nor std_ulogic_vector(r));
  end function;

  function "nor" (l : unsigned) return std_ulogic is
  begin
    return nor std_ulogic_vector(l);
  end function;

  function "xor" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(std_ulogic_vector(l) xor r);
  end function;

  function "xor" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(l xor std_ulogic_vector(r));
  end function;

  function "xor" (l : unsigned) return std_ulogic is
  begin
    return xor std_ulogic_vector(l);
  end function;

  function "xnor" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(std_ulogic_vector(l) xnor r);
  end function;

  function "xnor" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(l xnor std_ulogic_vector(r));
  end function;

  function "xnor" (l : unsigned) return std_ulogic is
  begin
    return xnor std_ulogic_vector(l);
  end function;

  function to_x01 (s : unsigned) return unsigned is
  begin
    return unsigned(to_x01(std_ulogic_vector(s)));
  end function;

  function to_x01z (s : unsigned) return unsigned is
  begin
    return unsigned(to_x01z(std_ulogic_vector(s)));
  end function;

  function to_ux01 (s : unsigned) return unsigned is
  begin
    return unsigned(to_ux01(std_ulogic_vector(s)));
  end function;

  function is_x (s : unsigned) return boolean is
  begin
    return has_metavalue(s);
  end function;

  function "and" (l : signed; r : std_ulogic) return signed is
  begin
    return signed(std_ulogic_vector(l) and r);
  end function;

  function "and" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(l and std_ulogic_vector(r));
  end function;

  function "and" (l : signed) return std_ulogic is
  begin
    return and std_ulogic_vector(l);
  end function;

  function "nand" (l : signed; r : std_ulogic) return signed is
  begin
    return signed(std_ulogic_vector(l) nand r);
  end function;

  function "nand" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(l nand std_ulogic_vector(r));
  end function;

  function "nand" (l : signed) return std_ulogic is
  begin
    return nand std_ulogic_vector(l);
  end function;

  function "or" (l : signed; r : std_ulogic) return signed is
  begin
    return signed(std_ulogic_vector(l) or r);
  end function;

  function "or" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(l or std_ulogic_vector(r));
  end function;

  function "or" (l : signed) return std_ulogic is
  begin
    return or std_ulogic_vector(l);
  end function;

  function "nor" (l : signed; r : std_ulogic) return signed is
  begin
    return signed(std_ulogic_vector(l) nor r);
  end function;

  function "nor" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(l nor std_ulogic_vector(r));
  end function;

  function "nor" (l : signed) return std_ulogic is
  begin
    return nor std_ulogic_vector(l);
  end function;

  function "xor" (l : signed; r : std_ulogic) return signed is
  begin
    return signed(std_ulogic_vector(l) xor r);
  end function;

  function "xor" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(l xor std_ulogic_vector(r));
  end function;

  function "xor" (l : signed) return std_ulogic is
  begin
    return xor std_ulogic_vector(l);
  end function;

  function "xnor" (l : signed; r : std_ulogic) return signed is
  begin
    return signed(std_ulogic_vector(l) xnor r);
  end function;

  function "xnor" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(l xnor std_ulogic_vector(r));
  end function;

  function "xnor" (l : signed) return std_ulogic is
  begin
    return xnor std_ulogic_vector(l);
  end function;

  function to_x01 (s : signed) return signed is
  begin
    return signed(to_x01(std_ulogic_vector(s)));
  end function;

  function to_x01z (s : signed) return signed is
  begin
    return signed(to_x01z(std_ulogic_vector(s)));
  end function;

  function to_ux01 (s : signed) return signed is
  begin
    return signed(to_ux01(std_ulogic_vector(s)));
  end function;

  function is_x (s : signed) return boolean is
  begin
    return has_metavalue(unsigned(s));
  end function;

  function to_ostring (value : unsigned) return string is
  begin
    return to_ostring(std_ulogic_vector(value));
  end function;

  function to_hstring (value : unsigned) return string is
  begin
    return to_hstring(std_ulogic_vector(value));
  end function;

  procedure read (l : inout line; value : out unsigned; good : out boolean) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    read(l, result, good);
    value := unsigned(result);
  end procedure;

  procedure read (l : inout line; value : out unsigned) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    read(l, result);
    value := unsigned(result);
  end procedure;

  procedure write (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure oread (l : inout line; value : out unsigned; good : out boolean) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    oread(l, result, good);
    value := unsigned(result);
  end procedure;

  procedure oread (l : inout line; value : out unsigned) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    oread(l, result);
    value := unsigned(result);
  end procedure;

  procedure owrite (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end procedure;

  procedure hread (l : inout line; value : out unsigned; good : out boolean) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    hread(l, result, good);
    value := unsigned(result);
  end procedure;

  procedure hread (l : inout line; value : out unsigned) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    hread(l, result);
    value := unsigned(result);
  end procedure;

  procedure hwrite (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end procedure;

  function to_ostring (value : signed) return string is
  begin
    return to_ostring(sign_extended(value, 3));
  end function;

  function to_hstring (value : signed) return string is
  begin
    return to_hstring(sign_extended(value, 4));
  end function;

  procedure read (l : inout line; value : out signed; good : out boolean) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    read(l, result, good);
    value := signed(result);
  end procedure;

  procedure read (l : inout line; value : out signed) is
    variable result : std_ulogic_vector(1 to value'length);
  begin
    read(l, result);
    value := signed(result);
  end procedure;

  procedure write (l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure oread (l : inout line; value : out signed; good : out boolean) is
  begin
    read_signed(l, 3, value, good);
  end procedure;

  procedure oread (l : inout line; value : out signed) is
    variable good : boolean;
  begin
    read_signed(l, 3, value, good);
    assert good report "oread: cannot read a signed value of " & integer'image(value'length) & " bits" severity error;
  end procedure;

  procedure owrite (l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end procedure;

  procedure hread (l : inout line; value : out signed; good : out boolean) is
  begin
    read_signed(l, 4, value, good);
  end procedure;

  procedure hread (l : inout line; value : out signed) is
    variable good : boolean;
  begin
    read_signed(l, 4, value, good);
    assert good report "hread: cannot read a signed value of " & integer'image(value'length) & " bits" severity error;
  end procedure;

  procedure hwrite (l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end procedure;
  -- end only
end package body numeric_std;
