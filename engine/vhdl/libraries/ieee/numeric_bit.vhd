-- Arithmetic on vectors of bits (IEEE 1076.3). Every operation is that of numeric_std, which describes it.
-- only 2008
use std.textio.all;
-- end only
package numeric_bit is
  type unsigned is array (natural range <>) of bit;
  type signed is array (natural range <>) of bit;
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
  function "*" (l, r : unsigned) return unsigned;
  function "*" (l : unsigned; r : natural) return unsigned;
  function "*" (l : natural; r : unsigned) return unsigned;
  function "*" (l, r : signed) return signed;
  function "*" (l : signed; r : integer) return signed;
  function "*" (l : integer; r : signed) return signed;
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
  function resize (arg : unsigned; new_size : natural) return unsigned;
  function to_integer (arg : unsigned) return natural;
  function to_unsigned (arg : natural; size : natural) return unsigned;
  function resize (arg : signed; new_size : natural) return signed;
  function to_integer (arg : signed) return integer;
  function to_signed (arg : integer; size : natural) return signed;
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

  -- only 2008
  -- Added by VHDL-2008.
  function "+" (l : unsigned; r : bit) return unsigned;
  function "+" (l : bit; r : unsigned) return unsigned;
  function "-" (l : unsigned; r : bit) return unsigned;
  function "-" (l : bit; r : unsigned) return unsigned;
  function minimum (l, r : unsigned) return unsigned;
  function minimum (l : unsigned; r : natural) return unsigned;
  function minimum (l : natural; r : unsigned) return unsigned;
  function maximum (l, r : unsigned) return unsigned;
  function maximum (l : unsigned; r : natural) return unsigned;
  function maximum (l : natural; r : unsigned) return unsigned;
  function find_leftmost (arg : unsigned; y : bit) return integer;
  function find_rightmost (arg : unsigned; y : bit) return integer;
  function resize (arg, size_res : unsigned) return unsigned;
  function to_unsigned (arg : natural; size_res : unsigned) return unsigned;
  function "+" (l : signed; r : bit) return signed;
  function "+" (l : bit; r : signed) return signed;
  function "-" (l : signed; r : bit) return signed;
  function "-" (l : bit; r : signed) return signed;
  function minimum (l, r : signed) return signed;
  function minimum (l : signed; r : integer) return signed;
  function minimum (l : integer; r : signed) return signed;
  function maximum (l, r : signed) return signed;
  function maximum (l : signed; r : integer) return signed;
  function maximum (l : integer; r : signed) return signed;
  function find_leftmost (arg : signed; y : bit) return integer;
  function find_rightmost (arg : signed; y : bit) return integer;
  function resize (arg, size_res : signed) return signed;
  function to_signed (arg : integer; size_res : signed) return signed;
  function "?=" (l, r : unsigned) return bit;
  function "?=" (l : unsigned; r : natural) return bit;
  function "?=" (l : natural; r : unsigned) return bit;
  function "?=" (l, r : signed) return bit;
  function "?=" (l : signed; r : integer) return bit;
  function "?=" (l : integer; r : signed) return bit;
  function "?/=" (l, r : unsigned) return bit;
  function "?/=" (l : unsigned; r : natural) return bit;
  function "?/=" (l : natural; r : unsigned) return bit;
  function "?/=" (l, r : signed) return bit;
  function "?/=" (l : signed; r : integer) return bit;
  function "?/=" (l : integer; r : signed) return bit;
  function "?<" (l, r : unsigned) return bit;
  function "?<" (l : unsigned; r : natural) return bit;
  function "?<" (l : natural; r : unsigned) return bit;
  function "?<" (l, r : signed) return bit;
  function "?<" (l : signed; r : integer) return bit;
  function "?<" (l : integer; r : signed) return bit;
  function "?<=" (l, r : unsigned) return bit;
  function "?<=" (l : unsigned; r : natural) return bit;
  function "?<=" (l : natural; r : unsigned) return bit;
  function "?<=" (l, r : signed) return bit;
  function "?<=" (l : signed; r : integer) return bit;
  function "?<=" (l : integer; r : signed) return bit;
  function "?>" (l, r : unsigned) return bit;
  function "?>" (l : unsigned; r : natural) return bit;
  function "?>" (l : natural; r : unsigned) return bit;
  function "?>" (l, r : signed) return bit;
  function "?>" (l : signed; r : integer) return bit;
  function "?>" (l : integer; r : signed) return bit;
  function "?>=" (l, r : unsigned) return bit;
  function "?>=" (l : unsigned; r : natural) return bit;
  function "?>=" (l : natural; r : unsigned) return bit;
  function "?>=" (l, r : signed) return bit;
  function "?>=" (l : signed; r : integer) return bit;
  function "?>=" (l : integer; r : signed) return bit;
  function "sla" (arg : unsigned; count : integer) return unsigned;
  function "sra" (arg : unsigned; count : integer) return unsigned;
  function "sla" (arg : signed; count : integer) return signed;
  function "sra" (arg : signed; count : integer) return signed;
  function "and" (l : unsigned; r : bit) return unsigned;
  function "and" (l : bit; r : unsigned) return unsigned;
  function "and" (l : unsigned) return bit;
  function "nand" (l : unsigned; r : bit) return unsigned;
  function "nand" (l : bit; r : unsigned) return unsigned;
  function "nand" (l : unsigned) return bit;
  function "or" (l : unsigned; r : bit) return unsigned;
  function "or" (l : bit; r : unsigned) return unsigned;
  function "or" (l : unsigned) return bit;
  function "nor" (l : unsigned; r : bit) return unsigned;
  function "nor" (l : bit; r : unsigned) return unsigned;
  function "nor" (l : unsigned) return bit;
  function "xor" (l : unsigned; r : bit) return unsigned;
  function "xor" (l : bit; r : unsigned) return unsigned;
  function "xor" (l : unsigned) return bit;
  function "xnor" (l : unsigned; r : bit) return unsigned;
  function "xnor" (l : bit; r : unsigned) return unsigned;
  function "xnor" (l : unsigned) return bit;
  function "and" (l : signed; r : bit) return signed;
  function "and" (l : bit; r : signed) return signed;
  function "and" (l : signed) return bit;
  function "nand" (l : signed; r : bit) return signed;
  function "nand" (l : bit; r : signed) return signed;
  function "nand" (l : signed) return bit;
  function "or" (l : signed; r : bit) return signed;
  function "or" (l : bit; r : signed) return signed;
  function "or" (l : signed) return bit;
  function "nor" (l : signed; r : bit) return signed;
  function "nor" (l : bit; r : signed) return signed;
  function "nor" (l : signed) return bit;
  function "xor" (l : signed; r : bit) return signed;
  function "xor" (l : bit; r : signed) return signed;
  function "xor" (l : signed) return bit;
  function "xnor" (l : signed; r : bit) return signed;
  function "xnor" (l : bit; r : signed) return signed;
  function "xnor" (l : signed) return bit;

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

  -- Edges.
  alias rising_edge is std.standard.rising_edge [bit return boolean];
  alias falling_edge is std.standard.falling_edge [bit return boolean];
  -- end only
  -- only before 2008
  function rising_edge (signal s : bit) return boolean;
  function falling_edge (signal s : bit) return boolean;
  -- end only
end package numeric_bit;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package body numeric_bit is
  subtype logic_unsigned is ieee.numeric_std.unsigned;
  subtype logic_signed is ieee.numeric_std.signed;

  function logic (arg : unsigned) return logic_unsigned is
    constant result : logic_unsigned(arg'range) := logic_unsigned(to_stdulogicvector(bit_vector(arg)));
  begin
    return result;
  end function;

  function bits (arg : logic_unsigned) return unsigned is
    constant result : unsigned(arg'range) := unsigned(to_bitvector(std_ulogic_vector(arg)));
  begin
    return result;
  end function;

  function logic (arg : signed) return logic_signed is
    constant result : logic_signed(arg'range) := logic_signed(to_stdulogicvector(bit_vector(arg)));
  begin
    return result;
  end function;

  function bits (arg : logic_signed) return signed is
    constant result : signed(arg'range) := signed(to_bitvector(std_ulogic_vector(arg)));
  begin
    return result;
  end function;

  function "abs" (arg : signed) return signed is
  begin
    return bits(abs logic(arg));
  end function;

  function "-" (arg : signed) return signed is
  begin
    return bits(-logic(arg));
  end function;

  function "+" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) + logic(r));
  end function;

  function "+" (l : unsigned; r : natural) return unsigned is
  begin
    return bits(logic(l) + r);
  end function;

  function "+" (l : natural; r : unsigned) return unsigned is
  begin
    return bits(l + logic(r));
  end function;

  function "+" (l, r : signed) return signed is
  begin
    return bits(logic(l) + logic(r));
  end function;

  function "+" (l : signed; r : integer) return signed is
  begin
    return bits(logic(l) + r);
  end function;

  function "+" (l : integer; r : signed) return signed is
  begin
    return bits(l + logic(r));
  end function;

  function "-" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) - logic(r));
  end function;

  function "-" (l : unsigned; r : natural) return unsigned is
  begin
    return bits(logic(l) - r);
  end function;

  function "-" (l : natural; r : unsigned) return unsigned is
  begin
    return bits(l - logic(r));
  end function;

  function "-" (l, r : signed) return signed is
  begin
    return bits(logic(l) - logic(r));
  end function;

  function "-" (l : signed; r : integer) return signed is
  begin
    return bits(logic(l) - r);
  end function;

  function "-" (l : integer; r : signed) return signed is
  begin
    return bits(l - logic(r));
  end function;

  function "*" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) * logic(r));
  end function;

  function "*" (l : unsigned; r : natural) return unsigned is
  begin
    return bits(logic(l) * r);
  end function;

  function "*" (l : natural; r : unsigned) return unsigned is
  begin
    return bits(l * logic(r));
  end function;

  function "*" (l, r : signed) return signed is
  begin
    return bits(logic(l) * logic(r));
  end function;

  function "*" (l : signed; r : integer) return signed is
  begin
    return bits(logic(l) * r);
  end function;

  function "*" (l : integer; r : signed) return signed is
  begin
    return bits(l * logic(r));
  end function;

  function "/" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) / logic(r));
  end function;

  function "/" (l : unsigned; r : natural) return unsigned is
  begin
    return bits(logic(l) / r);
  end function;

  function "/" (l : natural; r : unsigned) return unsigned is
  begin
    return bits(l / logic(r));
  end function;

  function "/" (l, r : signed) return signed is
  begin
    return bits(logic(l) / logic(r));
  end function;

  function "/" (l : signed; r : integer) return signed is
  begin
    return bits(logic(l) / r);
  end function;

  function "/" (l : integer; r : signed) return signed is
  begin
    return bits(l / logic(r));
  end function;

  function "rem" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) rem logic(r));
  end function;

  function "rem" (l : unsigned; r : natural) return unsigned is
  begin
    return bits(logic(l) rem r);
  end function;

  function "rem" (l : natural; r : unsigned) return unsigned is
  begin
    return bits(l rem logic(r));
  end function;

  function "rem" (l, r : signed) return signed is
  begin
    return bits(logic(l) rem logic(r));
  end function;

  function "rem" (l : signed; r : integer) return signed is
  begin
    return bits(logic(l) rem r);
  end function;

  function "rem" (l : integer; r : signed) return signed is
  begin
    return bits(l rem logic(r));
  end function;

  function "mod" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) mod logic(r));
  end function;

  function "mod" (l : unsigned; r : natural) return unsigned is
  begin
    return bits(logic(l) mod r);
  end function;

  function "mod" (l : natural; r : unsigned) return unsigned is
  begin
    return bits(l mod logic(r));
  end function;

  function "mod" (l, r : signed) return signed is
  begin
    return bits(logic(l) mod logic(r));
  end function;

  function "mod" (l : signed; r : integer) return signed is
  begin
    return bits(logic(l) mod r);
  end function;

  function "mod" (l : integer; r : signed) return signed is
  begin
    return bits(l mod logic(r));
  end function;

  function "=" (l, r : unsigned) return boolean is
  begin
    return logic(l) = logic(r);
  end function;

  function "=" (l : unsigned; r : natural) return boolean is
  begin
    return logic(l) = r;
  end function;

  function "=" (l : natural; r : unsigned) return boolean is
  begin
    return l = logic(r);
  end function;

  function "=" (l, r : signed) return boolean is
  begin
    return logic(l) = logic(r);
  end function;

  function "=" (l : signed; r : integer) return boolean is
  begin
    return logic(l) = r;
  end function;

  function "=" (l : integer; r : signed) return boolean is
  begin
    return l = logic(r);
  end function;

  function "/=" (l, r : unsigned) return boolean is
  begin
    return logic(l) /= logic(r);
  end function;

  function "/=" (l : unsigned; r : natural) return boolean is
  begin
    return logic(l) /= r;
  end function;

  function "/=" (l : natural; r : unsigned) return boolean is
  begin
    return l /= logic(r);
  end function;

  function "/=" (l, r : signed) return boolean is
  begin
    return logic(l) /= logic(r);
  end function;

  function "/=" (l : signed; r : integer) return boolean is
  begin
    return logic(l) /= r;
  end function;

  function "/=" (l : integer; r : signed) return boolean is
  begin
    return l /= logic(r);
  end function;

  function "<" (l, r : unsigned) return boolean is
  begin
    return logic(l) < logic(r);
  end function;

  function "<" (l : unsigned; r : natural) return boolean is
  begin
    return logic(l) < r;
  end function;

  function "<" (l : natural; r : unsigned) return boolean is
  begin
    return l < logic(r);
  end function;

  function "<" (l, r : signed) return boolean is
  begin
    return logic(l) < logic(r);
  end function;

  function "<" (l : signed; r : integer) return boolean is
  begin
    return logic(l) < r;
  end function;

  function "<" (l : integer; r : signed) return boolean is
  begin
    return l < logic(r);
  end function;

  function "<=" (l, r : unsigned) return boolean is
  begin
    return logic(l) <= logic(r);
  end function;

  function "<=" (l : unsigned; r : natural) return boolean is
  begin
    return logic(l) <= r;
  end function;

  function "<=" (l : natural; r : unsigned) return boolean is
  begin
    return l <= logic(r);
  end function;

  function "<=" (l, r : signed) return boolean is
  begin
    return logic(l) <= logic(r);
  end function;

  function "<=" (l : signed; r : integer) return boolean is
  begin
    return logic(l) <= r;
  end function;

  function "<=" (l : integer; r : signed) return boolean is
  begin
    return l <= logic(r);
  end function;

  function ">" (l, r : unsigned) return boolean is
  begin
    return logic(l) > logic(r);
  end function;

  function ">" (l : unsigned; r : natural) return boolean is
  begin
    return logic(l) > r;
  end function;

  function ">" (l : natural; r : unsigned) return boolean is
  begin
    return l > logic(r);
  end function;

  function ">" (l, r : signed) return boolean is
  begin
    return logic(l) > logic(r);
  end function;

  function ">" (l : signed; r : integer) return boolean is
  begin
    return logic(l) > r;
  end function;

  function ">" (l : integer; r : signed) return boolean is
  begin
    return l > logic(r);
  end function;

  function ">=" (l, r : unsigned) return boolean is
  begin
    return logic(l) >= logic(r);
  end function;

  function ">=" (l : unsigned; r : natural) return boolean is
  begin
    return logic(l) >= r;
  end function;

  function ">=" (l : natural; r : unsigned) return boolean is
  begin
    return l >= logic(r);
  end function;

  function ">=" (l, r : signed) return boolean is
  begin
    return logic(l) >= logic(r);
  end function;

  function ">=" (l : signed; r : integer) return boolean is
  begin
    return logic(l) >= r;
  end function;

  function ">=" (l : integer; r : signed) return boolean is
  begin
    return l >= logic(r);
  end function;

  function shift_left (arg : unsigned; count : natural) return unsigned is
  begin
    return bits(shift_left(logic(arg), count));
  end function;

  function shift_right (arg : unsigned; count : natural) return unsigned is
  begin
    return bits(shift_right(logic(arg), count));
  end function;

  function rotate_left (arg : unsigned; count : natural) return unsigned is
  begin
    return bits(rotate_left(logic(arg), count));
  end function;

  function rotate_right (arg : unsigned; count : natural) return unsigned is
  begin
    return bits(rotate_right(logic(arg), count));
  end function;

  function "sll" (arg : unsigned; count : integer) return unsigned is
  begin
    return bits(logic(arg) sll count);
  end function;

  function "srl" (arg : unsigned; count : integer) return unsigned is
  begin
    return bits(logic(arg) srl count);
  end function;

  function "rol" (arg : unsigned; count : integer) return unsigned is
  begin
    return bits(logic(arg) rol count);
  end function;

  function "ror" (arg : unsigned; count : integer) return unsigned is
  begin
    return bits(logic(arg) ror count);
  end function;

  function shift_left (arg : signed; count : natural) return signed is
  begin
    return bits(shift_left(logic(arg), count));
  end function;

  function shift_right (arg : signed; count : natural) return signed is
  begin
    return bits(shift_right(logic(arg), count));
  end function;

  function rotate_left (arg : signed; count : natural) return signed is
  begin
    return bits(rotate_left(logic(arg), count));
  end function;

  function rotate_right (arg : signed; count : natural) return signed is
  begin
    return bits(rotate_right(logic(arg), count));
  end function;

  function "sll" (arg : signed; count : integer) return signed is
  begin
    return bits(logic(arg) sll count);
  end function;

  function "srl" (arg : signed; count : integer) return signed is
  begin
    return bits(logic(arg) srl count);
  end function;

  function "rol" (arg : signed; count : integer) return signed is
  begin
    return bits(logic(arg) rol count);
  end function;

  function "ror" (arg : signed; count : integer) return signed is
  begin
    return bits(logic(arg) ror count);
  end function;

  function resize (arg : unsigned; new_size : natural) return unsigned is
  begin
    return bits(resize(logic(arg), new_size));
  end function;

  function to_integer (arg : unsigned) return natural is
  begin
    return to_integer(logic(arg));
  end function;

  function to_unsigned (arg : natural; size : natural) return unsigned is
  begin
    return bits(to_unsigned(arg, size));
  end function;

  function resize (arg : signed; new_size : natural) return signed is
  begin
    return bits(resize(logic(arg), new_size));
  end function;

  function to_integer (arg : signed) return integer is
  begin
    return to_integer(logic(arg));
  end function;

  function to_signed (arg : integer; size : natural) return signed is
  begin
    return bits(to_signed(arg, size));
  end function;

  function "not" (l : unsigned) return unsigned is
  begin
    return bits(not logic(l));
  end function;

  function "and" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) and logic(r));
  end function;

  function "nand" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) nand logic(r));
  end function;

  function "or" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) or logic(r));
  end function;

  function "nor" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) nor logic(r));
  end function;

  function "xor" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) xor logic(r));
  end function;

  function "xnor" (l, r : unsigned) return unsigned is
  begin
    return bits(logic(l) xnor logic(r));
  end function;

  function "not" (l : signed) return signed is
  begin
    return bits(not logic(l));
  end function;

  function "and" (l, r : signed) return signed is
  begin
    return bits(logic(l) and logic(r));
  end function;

  function "nand" (l, r : signed) return signed is
  begin
    return bits(logic(l) nand logic(r));
  end function;

  function "or" (l, r : signed) return signed is
  begin
    return bits(logic(l) or logic(r));
  end function;

  function "nor" (l, r : signed) return signed is
  begin
    return bits(logic(l) nor logic(r));
  end function;

  function "xor" (l, r : signed) return signed is
  begin
    return bits(logic(l) xor logic(r));
  end function;

  function "xnor" (l, r : signed) return signed is
  begin
    return bits(logic(l) xnor logic(r));
  end function;

  -- only 2008
  function "+" (l : unsigned; r : bit) return unsigned is
  begin
    return bits(logic(l) + to_stdulogic(r));
  end function;

  function "+" (l : bit; r : unsigned) return unsigned is
  begin
    return bits(to_stdulogic(l) + logic(r));
  end function;

  function "-" (l : unsigned; r : bit) return unsigned is
  begin
    return bits(logic(l) - to_stdulogic(r));
  end function;

  function "-" (l : bit; r : unsigned) return unsigned is
  begin
    return bits(to_stdulogic(l) - logic(r));
  end function;

  function minimum (l, r : unsigned) return unsigned is
  begin
    return bits(minimum(logic(l), logic(r)));
  end function;

  function minimum (l : unsigned; r : natural) return unsigned is
  begin
    return bits(minimum(logic(l), r));
  end function;

  function minimum (l : natural; r : unsigned) return unsigned is
  begin
    return bits(minimum(l, logic(r)));
  end function;

  function maximum (l, r : unsigned) return unsigned is
  begin
    return bits(maximum(logic(l), logic(r)));
  end function;

  function maximum (l : unsigned; r : natural) return unsigned is
  begin
    return bits(maximum(logic(l), r));
  end function;

  function maximum (l : natural; r : unsigned) return unsigned is
  begin
    return bits(maximum(l, logic(r)));
  end function;

  function find_leftmost (arg : unsigned; y : bit) return integer is
  begin
    return find_leftmost(logic(arg), to_stdulogic(y));
  end function;

  function find_rightmost (arg : unsigned; y : bit) return integer is
  begin
    return find_rightmost(logic(arg), to_stdulogic(y));
  end function;

  function resize (arg, size_res : unsigned) return unsigned is
  begin
    return bits(resize(logic(arg), logic(size_res)));
  end function;

  function to_unsigned (arg : natural; size_res : unsigned) return unsigned is
  begin
    return bits(to_unsigned(arg, logic(size_res)));
  end function;

  function "+" (l : signed; r : bit) return signed is
  begin
    return bits(logic(l) + to_stdulogic(r));
  end function;

  function "+" (l : bit; r : signed) return signed is
  begin
    return bits(to_stdulogic(l) + logic(r));
  end function;

  function "-" (l : signed; r : bit) return signed is
  begin
    return bits(logic(l) - to_stdulogic(r));
  end function;

  function "-" (l : bit; r : signed) return signed is
  begin
    return bits(to_stdulogic(l) - logic(r));
  end function;

  function minimum (l, r : signed) return signed is
  begin
    return bits(minimum(logic(l), logic(r)));
  end function;

  function minimum (l : signed; r : integer) return signed is
  begin
    return bits(minimum(logic(l), r));
  end function;

  function minimum (l : integer; r : signed) return signed is
  begin
    return bits(minimum(l, logic(r)));
  end function;

  function maximum (l, r : signed) return signed is
  begin
    return bits(maximum(logic(l), logic(r)));
  end function;

  function maximum (l : signed; r : integer) return signed is
  begin
    return bits(maximum(logic(l), r));
  end function;

  function maximum (l : integer; r : signed) return signed is
  begin
    return bits(maximum(l, logic(r)));
  end function;

  function find_leftmost (arg : signed; y : bit) return integer is
  begin
    return find_leftmost(logic(arg), to_stdulogic(y));
  end function;

  function find_rightmost (arg : signed; y : bit) return integer is
  begin
    return find_rightmost(logic(arg), to_stdulogic(y));
  end function;

  function resize (arg, size_res : signed) return signed is
  begin
    return bits(resize(logic(arg), logic(size_res)));
  end function;

  function to_signed (arg : integer; size_res : signed) return signed is
  begin
    return bits(to_signed(arg, logic(size_res)));
  end function;

  function "?=" (l, r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l = r));
  end function;

  function "?=" (l : unsigned; r : natural) return bit is
  begin
    return bit'val(boolean'pos(l = r));
  end function;

  function "?=" (l : natural; r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l = r));
  end function;

  function "?=" (l, r : signed) return bit is
  begin
    return bit'val(boolean'pos(l = r));
  end function;

  function "?=" (l : signed; r : integer) return bit is
  begin
    return bit'val(boolean'pos(l = r));
  end function;

  function "?=" (l : integer; r : signed) return bit is
  begin
    return bit'val(boolean'pos(l = r));
  end function;

  function "?/=" (l, r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l /= r));
  end function;

  function "?/=" (l : unsigned; r : natural) return bit is
  begin
    return bit'val(boolean'pos(l /= r));
  end function;

  function "?/=" (l : natural; r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l /= r));
  end function;

  function "?/=" (l, r : signed) return bit is
  begin
    return bit'val(boolean'pos(l /= r));
  end function;

  function "?/=" (l : signed; r : integer) return bit is
  begin
    return bit'val(boolean'pos(l /= r));
  end function;

  function "?/=" (l : integer; r : signed) return bit is
  begin
    return bit'val(boolean'pos(l /= r));
  end function;

  function "?<" (l, r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l < r));
  end function;

  function "?<" (l : unsigned; r : natural) return bit is
  begin
    return bit'val(boolean'pos(l < r));
  end function;

  function "?<" (l : natural; r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l < r));
  end function;

  function "?<" (l, r : signed) return bit is
  begin
    return bit'val(boolean'pos(l < r));
  end function;

  function "?<" (l : signed; r : integer) return bit is
  begin
    return bit'val(boolean'pos(l < r));
  end function;

  function "?<" (l : integer; r : signed) return bit is
  begin
    return bit'val(boolean'pos(l < r));
  end function;

  function "?<=" (l, r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l <= r));
  end function;

  function "?<=" (l : unsigned; r : natural) return bit is
  begin
    return bit'val(boolean'pos(l <= r));
  end function;

  function "?<=" (l : natural; r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l <= r));
  end function;

  function "?<=" (l, r : signed) return bit is
  begin
    return bit'val(boolean'pos(l <= r));
  end function;

  function "?<=" (l : signed; r : integer) return bit is
  begin
    return bit'val(boolean'pos(l <= r));
  end function;

  function "?<=" (l : integer; r : signed) return bit is
  begin
    return bit'val(boolean'pos(l <= r));
  end function;

  function "?>" (l, r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l > r));
  end function;

  function "?>" (l : unsigned; r : natural) return bit is
  begin
    return bit'val(boolean'pos(l > r));
  end function;

  function "?>" (l : natural; r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l > r));
  end function;

  function "?>" (l, r : signed) return bit is
  begin
    return bit'val(boolean'pos(l > r));
  end function;

  function "?>" (l : signed; r : integer) return bit is
  begin
    return bit'val(boolean'pos(l > r));
  end function;

  function "?>" (l : integer; r : signed) return bit is
  begin
    return bit'val(boolean'pos(l > r));
  end function;

  function "?>=" (l, r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l >= r));
  end function;

  function "?>=" (l : unsigned; r : natural) return bit is
  begin
    return bit'val(boolean'pos(l >= r));
  end function;

  function "?>=" (l : natural; r : unsigned) return bit is
  begin
    return bit'val(boolean'pos(l >= r));
  end function;

  function "?>=" (l, r : signed) return bit is
  begin
    return bit'val(boolean'pos(l >= r));
  end function;

  function "?>=" (l : signed; r : integer) return bit is
  begin
    return bit'val(boolean'pos(l >= r));
  end function;

  function "?>=" (l : integer; r : signed) return bit is
  begin
    return bit'val(boolean'pos(l >= r));
  end function;

  function "sla" (arg : unsigned; count : integer) return unsigned is
  begin
    return bits(logic(arg) sla count);
  end function;

  function "sra" (arg : unsigned; count : integer) return unsigned is
  begin
    return bits(logic(arg) sra count);
  end function;

  function "sla" (arg : signed; count : integer) return signed is
  begin
    return bits(logic(arg) sla count);
  end function;

  function "sra" (arg : signed; count : integer) return signed is
  begin
    return bits(logic(arg) sra count);
  end function;

  function "and" (l : unsigned; r : bit) return unsigned is
    constant result : unsigned(l'range) := bits(logic(l) and to_stdulogic(r));
  begin
    return result;
  end function;

  function "and" (l : bit; r : unsigned) return unsigned is
    constant result : unsigned(r'range) := bits(to_stdulogic(l) and logic(r));
  begin
    return result;
  end function;

  function "and" (l : unsigned) return bit is
  begin
    return to_bit(and logic(l));
  end function;

  function "nand" (l : unsigned; r : bit) return unsigned is
    constant result : unsigned(l'range) := bits(logic(l) nand to_stdulogic(r));
  begin
    return result;
  end function;

  function "nand" (l : bit; r : unsigned) return unsigned is
    constant result : unsigned(r'range) := bits(to_stdulogic(l) nand logic(r));
  begin
    return result;
  end function;

  function "nand" (l : unsigned) return bit is
  begin
    return to_bit(nand logic(l));
  end function;

  function "or" (l : unsigned; r : bit) return unsigned is
    constant result : unsigned(l'range) := bits(logic(l) or to_stdulogic(r));
  begin
    return result;
  end function;

  function "or" (l : bit; r : unsigned) return unsigned is
    constant result : unsigned(r'range) := bits(to_stdulogic(l) or logic(r));
  begin
    return result;
  end function;

  function "or" (l : unsigned) return bit is
  begin
    return to_bit(or logic(l));
  end function;

  function "nor" (l : unsigned; r : bit) return unsigned is
    constant result : unsigned(l'range) := bits(logic(l) nor to_stdulogic(r));
  begin
    return result;
  end function;

  function "nor" (l : bit; r : unsigned) return unsigned is
    constant result : unsigned(r'range) := bits(to_stdulogic(l) nor logic(r));
  begin
    return result;
  end function;

  function "nor" (l : unsigned) return bit is
  begin
    return to_bit(nor logic(l));
  end function;

  function "xor" (l : unsigned; r : bit) return unsigned is
    constant result : unsigned(l'range) := bits(logic(l) xor to_stdulogic(r));
  begin
    return result;
  end function;

  function "xor" (l : bit; r : unsigned) return unsigned is
    constant result : unsigned(r'range) := bits(to_stdulogic(l) xor logic(r));
  begin
    return result;
  end function;

  function "xor" (l : unsigned) return bit is
  begin
    return to_bit(xor logic(l));
  end function;

  function "xnor" (l : unsigned; r : bit) return unsigned is
    constant result : unsigned(l'range) := bits(logic(l) xnor to_stdulogic(r));
  begin
    return result;
  end function;

  function "xnor" (l : bit; r : unsigned) return unsigned is
    constant result : unsigned(r'range) := bits(to_stdulogic(l) xnor logic(r));
  begin
    return result;
  end function;

  function "xnor" (l : unsigned) return bit is
  begin
    return to_bit(xnor logic(l));
  end function;

  function "and" (l : signed; r : bit) return signed is
    constant result : signed(l'range) := bits(logic(l) and to_stdulogic(r));
  begin
    return result;
  end function;

  function "and" (l : bit; r : signed) return signed is
    constant result : signed(r'range) := bits(to_stdulogic(l) and logic(r));
  begin
    return result;
  end function;

  function "and" (l : signed) return bit is
  begin
    return to_bit(and logic(l));
  end function;

  function "nand" (l : signed; r : bit) return signed is
    constant result : signed(l'range) := bits(logic(l) nand to_stdulogic(r));
  begin
    return result;
  end function;

  function "nand" (l : bit; r : signed) return signed is
    constant result : signed(r'range) := bits(to_stdulogic(l) nand logic(r));
  begin
    return result;
  end function;

  function "nand" (l : signed) return bit is
  begin
    return to_bit(nand logic(l));
  end function;

  function "or" (l : signed; r : bit) return signed is
    constant result : signed(l'range) := bits(logic(l) or to_stdulogic(r));
  begin
    return result;
  end function;

  function "or" (l : bit; r : signed) return signed is
    constant result : signed(r'range) := bits(to_stdulogic(l) or logic(r));
  begin
    return result;
  end function;

  function "or" (l : signed) return bit is
  begin
    return to_bit(or logic(l));
  end function;

  function "nor" (l : signed; r : bit) return signed is
    constant result : signed(l'range) := bits(logic(l) nor to_stdulogic(r));
  begin
    return result;
  end function;

  function "nor" (l : bit; r : signed) return signed is
    constant result : signed(r'range) := bits(to_stdulogic(l) nor logic(r));
  begin
    return result;
  end function;

  function "nor" (l : signed) return bit is
  begin
    return to_bit(nor logic(l));
  end function;

  function "xor" (l : signed; r : bit) return signed is
    constant result : signed(l'range) := bits(logic(l) xor to_stdulogic(r));
  begin
    return result;
  end function;

  function "xor" (l : bit; r : signed) return signed is
    constant result : signed(r'range) := bits(to_stdulogic(l) xor logic(r));
  begin
    return result;
  end function;

  function "xor" (l : signed) return bit is
  begin
    return to_bit(xor logic(l));
  end function;

  function "xnor" (l : signed; r : bit) return signed is
    constant result : signed(l'range) := bits(logic(l) xnor to_stdulogic(r));
  begin
    return result;
  end function;

  function "xnor" (l : bit; r : signed) return signed is
    constant result : signed(r'range) := bits(to_stdulogic(l) xnor logic(r));
  begin
    return result;
  end function;

  function "xnor" (l : signed) return bit is
  begin
    return to_bit(xnor logic(l));
  end function;

  function to_ostring (value : unsigned) return string is
  begin
    return to_ostring(bit_vector(value));
  end function;

  function to_hstring (value : unsigned) return string is
  begin
    return to_hstring(bit_vector(value));
  end function;

  procedure read (l : inout line; value : out unsigned; good : out boolean) is
    variable result : bit_vector(1 to value'length);
  begin
    read(l, result, good);
    value := unsigned(result);
  end procedure;

  procedure read (l : inout line; value : out unsigned) is
    variable result : bit_vector(1 to value'length);
  begin
    read(l, result);
    value := unsigned(result);
  end procedure;

  procedure write (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure oread (l : inout line; value : out unsigned; good : out boolean) is
    variable result : bit_vector(1 to value'length);
  begin
    oread(l, result, good);
    value := unsigned(result);
  end procedure;

  procedure oread (l : inout line; value : out unsigned) is
    variable result : bit_vector(1 to value'length);
  begin
    oread(l, result);
    value := unsigned(result);
  end procedure;

  procedure owrite (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end procedure;

  procedure hread (l : inout line; value : out unsigned; good : out boolean) is
    variable result : bit_vector(1 to value'length);
  begin
    hread(l, result, good);
    value := unsigned(result);
  end procedure;

  procedure hread (l : inout line; value : out unsigned) is
    variable result : bit_vector(1 to value'length);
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
    return to_ostring(logic(value));
  end function;

  function to_hstring (value : signed) return string is
  begin
    return to_hstring(logic(value));
  end function;

  procedure read (l : inout line; value : out signed; good : out boolean) is
    variable result : bit_vector(1 to value'length);
  begin
    read(l, result, good);
    value := signed(result);
  end procedure;

  procedure read (l : inout line; value : out signed) is
    variable result : bit_vector(1 to value'length);
  begin
    read(l, result);
    value := signed(result);
  end procedure;

  procedure write (l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure oread (l : inout line; value : out signed; good : out boolean) is
    variable result : logic_signed(1 to value'length);
  begin
    oread(l, result, good);
    value := bits(result);
  end procedure;

  procedure oread (l : inout line; value : out signed) is
    variable result : logic_signed(1 to value'length);
  begin
    oread(l, result);
    value := bits(result);
  end procedure;

  procedure owrite (l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end procedure;

  procedure hread (l : inout line; value : out signed; good : out boolean) is
    variable result : logic_signed(1 to value'length);
  begin
    hread(l, result, good);
    value := bits(result);
  end procedure;

  procedure hread (l : inout line; value : out signed) is
    variable result : logic_signed(1 to value'length);
  begin
    hread(l, result);
    value := bits(result);
  end procedure;

  procedure hwrite (l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end procedure;
  -- end only

  -- only before 2008
  function rising_edge (signal s : bit) return boolean is
  begin
    return s'event and s = '1';
  end function;

  function falling_edge (signal s : bit) return boolean is
  begin
    return s'event and s = '0';
  end function;
  -- end only
end package body numeric_bit;
