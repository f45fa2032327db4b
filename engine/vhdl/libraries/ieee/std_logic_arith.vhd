-- Synopsys's arithmetic on vectors. Integers are cut to the width of the vector without a warning.
-- An operand with a metavalue gives a warning and counts as all X.
library ieee;
use ieee.std_logic_1164.all;

package std_logic_arith is
  type unsigned is array (natural range <>) of std_logic;
  type signed is array (natural range <>) of std_logic;
  subtype small_int is integer range 0 to 1;

  -- An unsigned operand beside a signed one first gains a bit.
  function "+" (l, r : unsigned) return unsigned;
  function "+" (l, r : unsigned) return std_logic_vector;
  function "+" (l, r : signed) return signed;
  function "+" (l, r : signed) return std_logic_vector;
  function "+" (l : unsigned; r : signed) return signed;
  function "+" (l : unsigned; r : signed) return std_logic_vector;
  function "+" (l : signed; r : unsigned) return signed;
  function "+" (l : signed; r : unsigned) return std_logic_vector;
  function "+" (l : unsigned; r : integer) return unsigned;
  function "+" (l : unsigned; r : integer) return std_logic_vector;
  function "+" (l : integer; r : unsigned) return unsigned;
  function "+" (l : integer; r : unsigned) return std_logic_vector;
  function "+" (l : signed; r : integer) return signed;
  function "+" (l : signed; r : integer) return std_logic_vector;
  function "+" (l : integer; r : signed) return signed;
  function "+" (l : integer; r : signed) return std_logic_vector;
  function "+" (l : unsigned; r : std_ulogic) return unsigned;
  function "+" (l : unsigned; r : std_ulogic) return std_logic_vector;
  function "+" (l : std_ulogic; r : unsigned) return unsigned;
  function "+" (l : std_ulogic; r : unsigned) return std_logic_vector;
  function "+" (l : signed; r : std_ulogic) return signed;
  function "+" (l : signed; r : std_ulogic) return std_logic_vector;
  function "+" (l : std_ulogic; r : signed) return signed;
  function "+" (l : std_ulogic; r : signed) return std_logic_vector;
  function "-" (l, r : unsigned) return unsigned;
  function "-" (l, r : unsigned) return std_logic_vector;
  function "-" (l, r : signed) return signed;
  function "-" (l, r : signed) return std_logic_vector;
  function "-" (l : unsigned; r : signed) return signed;
  function "-" (l : unsigned; r : signed) return std_logic_vector;
  function "-" (l : signed; r : unsigned) return signed;
  function "-" (l : signed; r : unsigned) return std_logic_vector;
  function "-" (l : unsigned; r : integer) return unsigned;
  function "-" (l : unsigned; r : integer) return std_logic_vector;
  function "-" (l : integer; r : unsigned) return unsigned;
  function "-" (l : integer; r : unsigned) return std_logic_vector;
  function "-" (l : signed; r : integer) return signed;
  function "-" (l : signed; r : integer) return std_logic_vector;
  function "-" (l : integer; r : signed) return signed;
  function "-" (l : integer; r : signed) return std_logic_vector;
  function "-" (l : unsigned; r : std_ulogic) return unsigned;
  function "-" (l : unsigned; r : std_ulogic) return std_logic_vector;
  function "-" (l : std_ulogic; r : unsigned) return unsigned;
  function "-" (l : std_ulogic; r : unsigned) return std_logic_vector;
  function "-" (l : signed; r : std_ulogic) return signed;
  function "-" (l : signed; r : std_ulogic) return std_logic_vector;
  function "-" (l : std_ulogic; r : signed) return signed;
  function "-" (l : std_ulogic; r : signed) return std_logic_vector;
  function "*" (l, r : unsigned) return unsigned;
  function "*" (l, r : unsigned) return std_logic_vector;
  function "*" (l, r : signed) return signed;
  function "*" (l, r : signed) return std_logic_vector;
  function "*" (l : unsigned; r : signed) return signed;
  function "*" (l : unsigned; r : signed) return std_logic_vector;
  function "*" (l : signed; r : unsigned) return signed;
  function "*" (l : signed; r : unsigned) return std_logic_vector;
  function "+" (l : unsigned) return unsigned;
  function "+" (l : unsigned) return std_logic_vector;
  function "+" (l : signed) return signed;
  function "+" (l : signed) return std_logic_vector;
  function "-" (l : signed) return signed;
  function "-" (l : signed) return std_logic_vector;
  function "abs" (l : signed) return signed;
  function "abs" (l : signed) return std_logic_vector;

  -- Comparisons.
  function "=" (l, r : unsigned) return boolean;
  function "=" (l, r : signed) return boolean;
  function "=" (l : unsigned; r : signed) return boolean;
  function "=" (l : signed; r : unsigned) return boolean;
  function "=" (l : unsigned; r : integer) return boolean;
  function "=" (l : integer; r : unsigned) return boolean;
  function "=" (l : signed; r : integer) return boolean;
  function "=" (l : integer; r : signed) return boolean;
  function "/=" (l, r : unsigned) return boolean;
  function "/=" (l, r : signed) return boolean;
  function "/=" (l : unsigned; r : signed) return boolean;
  function "/=" (l : signed; r : unsigned) return boolean;
  function "/=" (l : unsigned; r : integer) return boolean;
  function "/=" (l : integer; r : unsigned) return boolean;
  function "/=" (l : signed; r : integer) return boolean;
  function "/=" (l : integer; r : signed) return boolean;
  function "<" (l, r : unsigned) return boolean;
  function "<" (l, r : signed) return boolean;
  function "<" (l : unsigned; r : signed) return boolean;
  function "<" (l : signed; r : unsigned) return boolean;
  function "<" (l : unsigned; r : integer) return boolean;
  function "<" (l : integer; r : unsigned) return boolean;
  function "<" (l : signed; r : integer) return boolean;
  function "<" (l : integer; r : signed) return boolean;
  function "<=" (l, r : unsigned) return boolean;
  function "<=" (l, r : signed) return boolean;
  function "<=" (l : unsigned; r : signed) return boolean;
  function "<=" (l : signed; r : unsigned) return boolean;
  function "<=" (l : unsigned; r : integer) return boolean;
  function "<=" (l : integer; r : unsigned) return boolean;
  function "<=" (l : signed; r : integer) return boolean;
  function "<=" (l : integer; r : signed) return boolean;
  function ">" (l, r : unsigned) return boolean;
  function ">" (l, r : signed) return boolean;
  function ">" (l : unsigned; r : signed) return boolean;
  function ">" (l : signed; r : unsigned) return boolean;
  function ">" (l : unsigned; r : integer) return boolean;
  function ">" (l : integer; r : unsigned) return boolean;
  function ">" (l : signed; r : integer) return boolean;
  function ">" (l : integer; r : signed) return boolean;
  function ">=" (l, r : unsigned) return boolean;
  function ">=" (l, r : signed) return boolean;
  function ">=" (l : unsigned; r : signed) return boolean;
  function ">=" (l : signed; r : unsigned) return boolean;
  function ">=" (l : unsigned; r : integer) return boolean;
  function ">=" (l : integer; r : unsigned) return boolean;
  function ">=" (l : signed; r : integer) return boolean;
  function ">=" (l : integer; r : signed) return boolean;

  -- Shifts.
  function shl (arg : unsigned; count : unsigned) return unsigned;
  function shl (arg : signed; count : unsigned) return signed;
  function shr (arg : unsigned; count : unsigned) return unsigned;
  function shr (arg : signed; count : unsigned) return signed;

  -- Conversions. Narrowing keeps the low bits.
  function conv_integer (arg : integer) return integer;
  function conv_integer (arg : unsigned) return integer;
  function conv_integer (arg : signed) return integer;
  function conv_integer (arg : std_ulogic) return small_int;
  function conv_unsigned (arg : integer; size : integer) return unsigned;
  function conv_unsigned (arg : unsigned; size : integer) return unsigned;
  function conv_unsigned (arg : signed; size : integer) return unsigned;
  function conv_unsigned (arg : std_ulogic; size : integer) return unsigned;
  function conv_signed (arg : integer; size : integer) return signed;
  function conv_signed (arg : unsigned; size : integer) return signed;
  function conv_signed (arg : signed; size : integer) return signed;
  function conv_signed (arg : std_ulogic; size : integer) return signed;
  function conv_std_logic_vector (arg : integer; size : integer) return std_logic_vector;
  function conv_std_logic_vector (arg : unsigned; size : integer) return std_logic_vector;
  function conv_std_logic_vector (arg : signed; size : integer) return std_logic_vector;
  function conv_std_logic_vector (arg : std_ulogic; size : integer) return std_logic_vector;
  function ext (arg : std_logic_vector; size : integer) return std_logic_vector;
  function sxt (arg : std_logic_vector; size : integer) return std_logic_vector;
end package std_logic_arith;

use ieee.numeric_std.all;

package body std_logic_arith is
  -- Every operand is first brought to the width of the result, as a word of 0 and 1 or of X alone.
  subtype word is ieee.numeric_std.unsigned;
  subtype signed_word is ieee.numeric_std.signed;

  function known (arg : word) return boolean is
  begin
    if is_x(std_ulogic_vector(arg)) then
      report "metavalue in an arithmetic operand, so it counts as X" severity warning;
      return false;
    end if;
    return true;
  end function;

  function extend (arg : word; size : integer; fill : std_ulogic) return word is
    constant kept : integer := minimum(arg'length, size);
    alias source : word(arg'length - 1 downto 0) is arg;
    variable result : word(size - 1 downto 0) := (others => 'X');
  begin
    if known(arg) then
      result := (others => fill);
      result(kept - 1 downto 0) := source(kept - 1 downto 0);
      result := word(to_x01(std_ulogic_vector(result)));
    end if;
    return result;
  end function;

  function to_word (arg : unsigned; size : integer) return word is
  begin
    return extend(word(arg), size, '0');
  end function;

  function to_word (arg : signed; size : integer) return word is
  begin
    if arg'length = 0 then
      return extend(word(arg), size, '0');
    end if;
    return extend(word(arg), size, arg(arg'left));
  end function;

  function to_word (arg : integer; size : integer) return word is
    constant whole : signed_word(maximum(size, 32) - 1 downto 0) := to_signed(arg, maximum(size, 32));
  begin
    return word(whole(size - 1 downto 0));
  end function;

  function to_word (arg : std_ulogic; size : integer) return word is
  begin
    return extend(word'(0 => arg), size, '0');
  end function;

  function product (l, r : word; is_signed : boolean) return word is
  begin
    if is_signed then
      return word(signed_word(l) * signed_word(r));
    end if;
    return l * r;
  end function;

  function same (l, r : word) return boolean is
  begin
    return std_ulogic_vector(l) = std_ulogic_vector(r);
  end function;

  -- L and R have one length. A word of X is below nothing, but may equal the extreme that nothing exceeds.
  function below (l, r : word; is_signed, or_equal : boolean) return boolean is
    constant top : integer := l'length - 1;
    variable result : boolean := or_equal;
  begin
    if is_signed and top >= 0 and l(top) /= r(top) then
      return l(top) = '1';
    end if;
    for i in 0 to top - boolean'pos(is_signed) loop
      if (l(i) = '0') = (r(i) = '1') then
        result := l(i) = '0';
      end if;
    end loop;
    return result;
  end function;

  -- Shifts left by COUNT, or right. The elements of ARG move unchanged.
  function shift (arg : word; count : unsigned; leftwards, is_signed : boolean) return word is
    constant unknown : word(arg'length - 1 downto 0) := (others => 'X');
    variable places : natural := 0;
  begin
    if not known(word(count)) then
      return unknown;
    end if;
    for i in count'range loop
      places := minimum(2 * places + bit'pos(to_bit(count(i))), arg'length);
    end loop;
    if leftwards then
      return shift_left(arg, places);
    elsif is_signed then
      return word(shift_right(signed_word(arg), places));
    end if;
    return shift_right(arg, places);
  end function;

  function "+" (l, r : unsigned) return unsigned is
    constant size : natural := maximum(l'length, r'length);
  begin
    return unsigned(to_word(l, size) + to_word(r, size));
  end function;

  function "+" (l, r : unsigned) return std_logic_vector is
    constant size : natural := maximum(l'length, r'length);
  begin
    return std_logic_vector(to_word(l, size) + to_word(r, size));
  end function;

  function "+" (l, r : signed) return signed is
    constant size : natural := maximum(l'length, r'length);
  begin
    return signed(to_word(l, size) + to_word(r, size));
  end function;

  function "+" (l, r : signed) return std_logic_vector is
    constant size : natural := maximum(l'length, r'length);
  begin
    return std_logic_vector(to_word(l, size) + to_word(r, size));
  end function;

  function "+" (l : unsigned; r : signed) return signed is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return signed(to_word(l, size) + to_word(r, size));
  end function;

  function "+" (l : unsigned; r : signed) return std_logic_vector is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return std_logic_vector(to_word(l, size) + to_word(r, size));
  end function;

  function "+" (l : signed; r : unsigned) return signed is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return signed(to_word(l, size) + to_word(r, size));
  end function;

  function "+" (l : signed; r : unsigned) return std_logic_vector is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return std_logic_vector(to_word(l, size) + to_word(r, size));
  end function;

  function "+" (l : unsigned; r : integer) return unsigned is
  begin
    return unsigned(to_word(l, l'length) + to_word(r, l'length));
  end function;

  function "+" (l : unsigned; r : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, l'length) + to_word(r, l'length));
  end function;

  function "+" (l : integer; r : unsigned) return unsigned is
  begin
    return unsigned(to_word(l, r'length) + to_word(r, r'length));
  end function;

  function "+" (l : integer; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, r'length) + to_word(r, r'length));
  end function;

  function "+" (l : signed; r : integer) return signed is
  begin
    return signed(to_word(l, l'length) + to_word(r, l'length));
  end function;

  function "+" (l : signed; r : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, l'length) + to_word(r, l'length));
  end function;

  function "+" (l : integer; r : signed) return signed is
  begin
    return signed(to_word(l, r'length) + to_word(r, r'length));
  end function;

  function "+" (l : integer; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, r'length) + to_word(r, r'length));
  end function;

  function "+" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(to_word(l, l'length) + to_word(r, l'length));
  end function;

  function "+" (l : unsigned; r : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, l'length) + to_word(r, l'length));
  end function;

  function "+" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(to_word(l, r'length) + to_word(r, r'length));
  end function;

  function "+" (l : std_ulogic; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, r'length) + to_word(r, r'length));
  end function;

  function "+" (l : signed; r : std_ulogic) return signed is
  begin
    return signed(to_word(l, l'length) + to_word(r, l'length));
  end function;

  function "+" (l : signed; r : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, l'length) + to_word(r, l'length));
  end function;

  function "+" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(to_word(l, r'length) + to_word(r, r'length));
  end function;

  function "+" (l : std_ulogic; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, r'length) + to_word(r, r'length));
  end function;

  function "-" (l, r : unsigned) return unsigned is
    constant size : natural := maximum(l'length, r'length);
  begin
    return unsigned(to_word(l, size) - to_word(r, size));
  end function;

  function "-" (l, r : unsigned) return std_logic_vector is
    constant size : natural := maximum(l'length, r'length);
  begin
    return std_logic_vector(to_word(l, size) - to_word(r, size));
  end function;

  function "-" (l, r : signed) return signed is
    constant size : natural := maximum(l'length, r'length);
  begin
    return signed(to_word(l, size) - to_word(r, size));
  end function;

  function "-" (l, r : signed) return std_logic_vector is
    constant size : natural := maximum(l'length, r'length);
  begin
    return std_logic_vector(to_word(l, size) - to_word(r, size));
  end function;

  function "-" (l : unsigned; r : signed) return signed is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return signed(to_word(l, size) - to_word(r, size));
  end function;

  function "-" (l : unsigned; r : signed) return std_logic_vector is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return std_logic_vector(to_word(l, size) - to_word(r, size));
  end function;

  function "-" (l : signed; r : unsigned) return signed is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return signed(to_word(l, size) - to_word(r, size));
  end function;

  function "-" (l : signed; r : unsigned) return std_logic_vector is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return std_logic_vector(to_word(l, size) - to_word(r, size));
  end function;

  function "-" (l : unsigned; r : integer) return unsigned is
  begin
    return unsigned(to_word(l, l'length) - to_word(r, l'length));
  end function;

  function "-" (l : unsigned; r : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, l'length) - to_word(r, l'length));
  end function;

  function "-" (l : integer; r : unsigned) return unsigned is
  begin
    return unsigned(to_word(l, r'length) - to_word(r, r'length));
  end function;

  function "-" (l : integer; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, r'length) - to_word(r, r'length));
  end function;

  function "-" (l : signed; r : integer) return signed is
  begin
    return signed(to_word(l, l'length) - to_word(r, l'length));
  end function;

  function "-" (l : signed; r : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, l'length) - to_word(r, l'length));
  end function;

  function "-" (l : integer; r : signed) return signed is
  begin
    return signed(to_word(l, r'length) - to_word(r, r'length));
  end function;

  function "-" (l : integer; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, r'length) - to_word(r, r'length));
  end function;

  function "-" (l : unsigned; r : std_ulogic) return unsigned is
  begin
    return unsigned(to_word(l, l'length) - to_word(r, l'length));
  end function;

  function "-" (l : unsigned; r : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, l'length) - to_word(r, l'length));
  end function;

  function "-" (l : std_ulogic; r : unsigned) return unsigned is
  begin
    return unsigned(to_word(l, r'length) - to_word(r, r'length));
  end function;

  function "-" (l : std_ulogic; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, r'length) - to_word(r, r'length));
  end function;

  function "-" (l : signed; r : std_ulogic) return signed is
  begin
    return signed(to_word(l, l'length) - to_word(r, l'length));
  end function;

  function "-" (l : signed; r : std_ulogic) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, l'length) - to_word(r, l'length));
  end function;

  function "-" (l : std_ulogic; r : signed) return signed is
  begin
    return signed(to_word(l, r'length) - to_word(r, r'length));
  end function;

  function "-" (l : std_ulogic; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(to_word(l, r'length) - to_word(r, r'length));
  end function;

  function "*" (l, r : unsigned) return unsigned is
  begin
    return unsigned(product(to_word(l, l'length), to_word(r, r'length), is_signed => false));
  end function;

  function "*" (l, r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(product(to_word(l, l'length), to_word(r, r'length), is_signed => false));
  end function;

  function "*" (l, r : signed) return signed is
  begin
    return signed(product(to_word(l, l'length), to_word(r, r'length), is_signed => true));
  end function;

  function "*" (l, r : signed) return std_logic_vector is
  begin
    return std_logic_vector(product(to_word(l, l'length), to_word(r, r'length), is_signed => true));
  end function;

  function "*" (l : unsigned; r : signed) return signed is
  begin
    return signed(product(to_word(l, l'length + 1), to_word(r, r'length), is_signed => true));
  end function;

  function "*" (l : unsigned; r : signed) return std_logic_vector is
  begin
    return std_logic_vector(product(to_word(l, l'length + 1), to_word(r, r'length), is_signed => true));
  end function;

  function "*" (l : signed; r : unsigned) return signed is
  begin
    return signed(product(to_word(l, l'length), to_word(r, r'length + 1), is_signed => true));
  end function;

  function "*" (l : signed; r : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(product(to_word(l, l'length), to_word(r, r'length + 1), is_signed => true));
  end function;

  function "+" (l : unsigned) return unsigned is
  begin
    return l;
  end function;

  function "+" (l : unsigned) return std_logic_vector is
  begin
    return std_logic_vector(l);
  end function;

  function "+" (l : signed) return signed is
  begin
    return l;
  end function;

  function "+" (l : signed) return std_logic_vector is
  begin
    return std_logic_vector(l);
  end function;

  function "-" (l : signed) return signed is
  begin
    return signed(-signed_word(to_word(l, l'length)));
  end function;

  function "-" (l : signed) return std_logic_vector is
  begin
    return std_logic_vector(-signed_word(to_word(l, l'length)));
  end function;

  function "abs" (l : signed) return signed is
  begin
    if l'length > 0 and to_x01(l(l'left)) = '0' then
      return l;
    end if;
    return -l;
  end function;

  function "abs" (l : signed) return std_logic_vector is
  begin
    return std_logic_vector(signed'(abs l));
  end function;

  function "=" (l, r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return same(to_word(l, size), to_word(r, size));
  end function;

  function "=" (l, r : signed) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return same(to_word(l, size), to_word(r, size));
  end function;

  function "=" (l : unsigned; r : signed) return boolean is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return same(to_word(l, size), to_word(r, size));
  end function;

  function "=" (l : signed; r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return same(to_word(l, size), to_word(r, size));
  end function;

  function "=" (l : unsigned; r : integer) return boolean is
    constant size : natural := l'length + 1;
  begin
    return same(to_word(l, size), to_word(r, size));
  end function;

  function "=" (l : integer; r : unsigned) return boolean is
    constant size : natural := r'length + 1;
  begin
    return same(to_word(l, size), to_word(r, size));
  end function;

  function "=" (l : signed; r : integer) return boolean is
  begin
    return same(to_word(l, l'length), to_word(r, l'length));
  end function;

  function "=" (l : integer; r : signed) return boolean is
  begin
    return same(to_word(l, r'length), to_word(r, r'length));
  end function;

  function "/=" (l, r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return not same(to_word(l, size), to_word(r, size));
  end function;

  function "/=" (l, r : signed) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return not same(to_word(l, size), to_word(r, size));
  end function;

  function "/=" (l : unsigned; r : signed) return boolean is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return not same(to_word(l, size), to_word(r, size));
  end function;

  function "/=" (l : signed; r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return not same(to_word(l, size), to_word(r, size));
  end function;

  function "/=" (l : unsigned; r : integer) return boolean is
    constant size : natural := l'length + 1;
  begin
    return not same(to_word(l, size), to_word(r, size));
  end function;

  function "/=" (l : integer; r : unsigned) return boolean is
    constant size : natural := r'length + 1;
  begin
    return not same(to_word(l, size), to_word(r, size));
  end function;

  function "/=" (l : signed; r : integer) return boolean is
  begin
    return not same(to_word(l, l'length), to_word(r, l'length));
  end function;

  function "/=" (l : integer; r : signed) return boolean is
  begin
    return not same(to_word(l, r'length), to_word(r, r'length));
  end function;

  function "<" (l, r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => false, or_equal => false);
  end function;

  function "<" (l, r : signed) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => false);
  end function;

  function "<" (l : unsigned; r : signed) return boolean is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => false);
  end function;

  function "<" (l : signed; r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => false);
  end function;

  function "<" (l : unsigned; r : integer) return boolean is
    constant size : natural := l'length + 1;
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => false);
  end function;

  function "<" (l : integer; r : unsigned) return boolean is
    constant size : natural := r'length + 1;
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => false);
  end function;

  function "<" (l : signed; r : integer) return boolean is
  begin
    return below(to_word(l, l'length), to_word(r, l'length), is_signed => true, or_equal => false);
  end function;

  function "<" (l : integer; r : signed) return boolean is
  begin
    return below(to_word(l, r'length), to_word(r, r'length), is_signed => true, or_equal => false);
  end function;

  function "<=" (l, r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => false, or_equal => true);
  end function;

  function "<=" (l, r : signed) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => true);
  end function;

  function "<=" (l : unsigned; r : signed) return boolean is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => true);
  end function;

  function "<=" (l : signed; r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => true);
  end function;

  function "<=" (l : unsigned; r : integer) return boolean is
    constant size : natural := l'length + 1;
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => true);
  end function;

  function "<=" (l : integer; r : unsigned) return boolean is
    constant size : natural := r'length + 1;
  begin
    return below(to_word(l, size), to_word(r, size), is_signed => true, or_equal => true);
  end function;

  function "<=" (l : signed; r : integer) return boolean is
  begin
    return below(to_word(l, l'length), to_word(r, l'length), is_signed => true, or_equal => true);
  end function;

  function "<=" (l : integer; r : signed) return boolean is
  begin
    return below(to_word(l, r'length), to_word(r, r'length), is_signed => true, or_equal => true);
  end function;

  function ">" (l, r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => false, or_equal => false);
  end function;

  function ">" (l, r : signed) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => false);
  end function;

  function ">" (l : unsigned; r : signed) return boolean is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => false);
  end function;

  function ">" (l : signed; r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => false);
  end function;

  function ">" (l : unsigned; r : integer) return boolean is
    constant size : natural := l'length + 1;
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => false);
  end function;

  function ">" (l : integer; r : unsigned) return boolean is
    constant size : natural := r'length + 1;
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => false);
  end function;

  function ">" (l : signed; r : integer) return boolean is
  begin
    return below(to_word(r, l'length), to_word(l, l'length), is_signed => true, or_equal => false);
  end function;

  function ">" (l : integer; r : signed) return boolean is
  begin
    return below(to_word(r, r'length), to_word(l, r'length), is_signed => true, or_equal => false);
  end function;

  function ">=" (l, r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => false, or_equal => true);
  end function;

  function ">=" (l, r : signed) return boolean is
    constant size : natural := maximum(l'length, r'length);
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => true);
  end function;

  function ">=" (l : unsigned; r : signed) return boolean is
    constant size : natural := maximum(l'length + 1, r'length);
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => true);
  end function;

  function ">=" (l : signed; r : unsigned) return boolean is
    constant size : natural := maximum(l'length, r'length + 1);
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => true);
  end function;

  function ">=" (l : unsigned; r : integer) return boolean is
    constant size : natural := l'length + 1;
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => true);
  end function;

  function ">=" (l : integer; r : unsigned) return boolean is
    constant size : natural := r'length + 1;
  begin
    return below(to_word(r, size), to_word(l, size), is_signed => true, or_equal => true);
  end function;

  function ">=" (l : signed; r : integer) return boolean is
  begin
    return below(to_word(r, l'length), to_word(l, l'length), is_signed => true, or_equal => true);
  end function;

  function ">=" (l : integer; r : signed) return boolean is
  begin
    return below(to_word(r, r'length), to_word(l, r'length), is_signed => true, or_equal => true);
  end function;

  function shl (arg : unsigned; count : unsigned) return unsigned is
  begin
    return unsigned(shift(word(arg), count, leftwards => true, is_signed => false));
  end function;

  function shl (arg : signed; count : unsigned) return signed is
  begin
    return signed(shift(word(arg), count, leftwards => true, is_signed => true));
  end function;

  function shr (arg : unsigned; count : unsigned) return unsigned is
  begin
    return unsigned(shift(word(arg), count, leftwards => false, is_signed => false));
  end function;

  function shr (arg : signed; count : unsigned) return signed is
  begin
    return signed(shift(word(arg), count, leftwards => false, is_signed => true));
  end function;

  function conv_integer (arg : integer) return integer is
  begin
    return arg;
  end function;

  function conv_integer (arg : unsigned) return integer is
  begin
    if arg'length = 0 then
      return 0;
    end if;
    assert not is_x(std_logic_vector(arg))
      report "conv_integer: metavalue in the operand, so that bit counts as 0" severity warning;
    return to_integer(word(to_stdlogicvector(to_bitvector(std_logic_vector(arg)))));
  end function;

  function conv_integer (arg : signed) return integer is
  begin
    if arg'length = 0 then
      return 0;
    end if;
    assert not is_x(std_logic_vector(arg))
      report "conv_integer: metavalue in the operand, so that bit counts as 0" severity warning;
    return to_integer(signed_word(to_stdlogicvector(to_bitvector(std_logic_vector(arg)))));
  end function;

  function conv_integer (arg : std_ulogic) return small_int is
  begin
    return conv_integer(unsigned'(0 => arg));
  end function;

  function conv_unsigned (arg : integer; size : integer) return unsigned is
  begin
    return unsigned(to_word(arg, size));
  end function;

  function conv_unsigned (arg : unsigned; size : integer) return unsigned is
  begin
    return unsigned(to_word(arg, size));
  end function;

  function conv_unsigned (arg : signed; size : integer) return unsigned is
  begin
    return unsigned(to_word(arg, size));
  end function;

  function conv_unsigned (arg : std_ulogic; size : integer) return unsigned is
  begin
    return unsigned(to_word(arg, size));
  end function;

  function conv_signed (arg : integer; size : integer) return signed is
  begin
    return signed(to_word(arg, size));
  end function;

  function conv_signed (arg : unsigned; size : integer) return signed is
  begin
    return signed(to_word(arg, size));
  end function;

  function conv_signed (arg : signed; size : integer) return signed is
  begin
    return signed(to_word(arg, size));
  end function;

  function conv_signed (arg : std_ulogic; size : integer) return signed is
  begin
    return signed(to_word(arg, size));
  end function;

  function conv_std_logic_vector (arg : integer; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(arg, size));
  end function;

  function conv_std_logic_vector (arg : unsigned; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(arg, size));
  end function;

  function conv_std_logic_vector (arg : signed; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(arg, size));
  end function;

  function conv_std_logic_vector (arg : std_ulogic; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(arg, size));
  end function;

  function ext (arg : std_logic_vector; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(unsigned(arg), size));
  end function;

  function sxt (arg : std_logic_vector; size : integer) return std_logic_vector is
  begin
    return std_logic_vector(to_word(signed(arg), size));
  end function;
end package body std_logic_arith;
