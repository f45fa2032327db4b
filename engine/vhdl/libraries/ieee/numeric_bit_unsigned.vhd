-- The unsigned arithmetic of numeric_bit, on bit_vector.
-- only 2008
package numeric_bit_unsigned is
  function "+" (l, r : bit_vector) return bit_vector;
  function "+" (l : bit_vector; r : natural) return bit_vector;
  function "+" (l : natural; r : bit_vector) return bit_vector;
  function "-" (l, r : bit_vector) return bit_vector;
  function "-" (l : bit_vector; r : natural) return bit_vector;
  function "-" (l : natural; r : bit_vector) return bit_vector;
  function "*" (l, r : bit_vector) return bit_vector;
  function "*" (l : bit_vector; r : natural) return bit_vector;
  function "*" (l : natural; r : bit_vector) return bit_vector;
  function "/" (l, r : bit_vector) return bit_vector;
  function "/" (l : bit_vector; r : natural) return bit_vector;
  function "/" (l : natural; r : bit_vector) return bit_vector;
  function "rem" (l, r : bit_vector) return bit_vector;
  function "rem" (l : bit_vector; r : natural) return bit_vector;
  function "rem" (l : natural; r : bit_vector) return bit_vector;
  function "mod" (l, r : bit_vector) return bit_vector;
  function "mod" (l : bit_vector; r : natural) return bit_vector;
  function "mod" (l : natural; r : bit_vector) return bit_vector;
  function "=" (l, r : bit_vector) return boolean;
  function "=" (l : bit_vector; r : natural) return boolean;
  function "=" (l : natural; r : bit_vector) return boolean;
  function "/=" (l, r : bit_vector) return boolean;
  function "/=" (l : bit_vector; r : natural) return boolean;
  function "/=" (l : natural; r : bit_vector) return boolean;
  function "<" (l, r : bit_vector) return boolean;
  function "<" (l : bit_vector; r : natural) return boolean;
  function "<" (l : natural; r : bit_vector) return boolean;
  function "<=" (l, r : bit_vector) return boolean;
  function "<=" (l : bit_vector; r : natural) return boolean;
  function "<=" (l : natural; r : bit_vector) return boolean;
  function ">" (l, r : bit_vector) return boolean;
  function ">" (l : bit_vector; r : natural) return boolean;
  function ">" (l : natural; r : bit_vector) return boolean;
  function ">=" (l, r : bit_vector) return boolean;
  function ">=" (l : bit_vector; r : natural) return boolean;
  function ">=" (l : natural; r : bit_vector) return boolean;
  function shift_left (arg : bit_vector; count : natural) return bit_vector;
  function shift_right (arg : bit_vector; count : natural) return bit_vector;
  function rotate_left (arg : bit_vector; count : natural) return bit_vector;
  function rotate_right (arg : bit_vector; count : natural) return bit_vector;
  function resize (arg : bit_vector; new_size : natural) return bit_vector;
  function to_integer (arg : bit_vector) return natural;
  function "+" (l : bit_vector; r : bit) return bit_vector;
  function "+" (l : bit; r : bit_vector) return bit_vector;
  function "-" (l : bit_vector; r : bit) return bit_vector;
  function "-" (l : bit; r : bit_vector) return bit_vector;
  function minimum (l, r : bit_vector) return bit_vector;
  function minimum (l : bit_vector; r : natural) return bit_vector;
  function minimum (l : natural; r : bit_vector) return bit_vector;
  function maximum (l, r : bit_vector) return bit_vector;
  function maximum (l : bit_vector; r : natural) return bit_vector;
  function maximum (l : natural; r : bit_vector) return bit_vector;
  function find_leftmost (arg : bit_vector; y : bit) return integer;
  function find_rightmost (arg : bit_vector; y : bit) return integer;
  function resize (arg, size_res : bit_vector) return bit_vector;
  function "?=" (l, r : bit_vector) return bit;
  function "?=" (l : bit_vector; r : natural) return bit;
  function "?=" (l : natural; r : bit_vector) return bit;
  function "?/=" (l, r : bit_vector) return bit;
  function "?/=" (l : bit_vector; r : natural) return bit;
  function "?/=" (l : natural; r : bit_vector) return bit;
  function "?<" (l, r : bit_vector) return bit;
  function "?<" (l : bit_vector; r : natural) return bit;
  function "?<" (l : natural; r : bit_vector) return bit;
  function "?<=" (l, r : bit_vector) return bit;
  function "?<=" (l : bit_vector; r : natural) return bit;
  function "?<=" (l : natural; r : bit_vector) return bit;
  function "?>" (l, r : bit_vector) return bit;
  function "?>" (l : bit_vector; r : natural) return bit;
  function "?>" (l : natural; r : bit_vector) return bit;
  function "?>=" (l, r : bit_vector) return bit;
  function "?>=" (l : bit_vector; r : natural) return bit;
  function "?>=" (l : natural; r : bit_vector) return bit;
  function "sla" (arg : bit_vector; count : integer) return bit_vector;
  function "sra" (arg : bit_vector; count : integer) return bit_vector;

  -- Conversions from integers.
  function to_bitvector (arg, size : natural) return bit_vector;
  function to_bitvector (arg : natural; size_res : bit_vector) return bit_vector;
  alias to_bit_vector is to_bitvector [natural, natural return bit_vector];
  alias to_bit_vector is to_bitvector [natural, bit_vector return bit_vector];
  alias to_bv is to_bitvector [natural, natural return bit_vector];
  alias to_bv is to_bitvector [natural, bit_vector return bit_vector];
end package numeric_bit_unsigned;

library ieee;
use ieee.numeric_bit.all;

package body numeric_bit_unsigned is
  function "+" (l, r : bit_vector) return bit_vector is
  begin
    return bit_vector(unsigned(l) + unsigned(r));
  end function;

  function "+" (l : bit_vector; r : natural) return bit_vector is
  begin
    return bit_vector(unsigned(l) + r);
  end function;

  function "+" (l : natural; r : bit_vector) return bit_vector is
  begin
    return bit_vector(l + unsigned(r));
  end function;

  function "-" (l, r : bit_vector) return bit_vector is
  begin
    return bit_vector(unsigned(l) - unsigned(r));
  end function;

  function "-" (l : bit_vector; r : natural) return bit_vector is
  begin
    return bit_vector(unsigned(l) - r);
  end function;

  function "-" (l : natural; r : bit_vector) return bit_vector is
  begin
    return bit_vector(l - unsigned(r));
  end function;

  function "*" (l, r : bit_vector) return bit_vector is
  begin
    return bit_vector(unsigned(l) * unsigned(r));
  end function;

  function "*" (l : bit_vector; r : natural) return bit_vector is
  begin
    return bit_vector(unsigned(l) * r);
  end function;

  function "*" (l : natural; r : bit_vector) return bit_vector is
  begin
    return bit_vector(l * unsigned(r));
  end function;

  function "/" (l, r : bit_vector) return bit_vector is
  begin
    return bit_vector(unsigned(l) / unsigned(r));
  end function;

  function "/" (l : bit_vector; r : natural) return bit_vector is
  begin
    return bit_vector(unsigned(l) / r);
  end function;

  function "/" (l : natural; r : bit_vector) return bit_vector is
  begin
    return bit_vector(l / unsigned(r));
  end function;

  function "rem" (l, r : bit_vector) return bit_vector is
  begin
    return bit_vector(unsigned(l) rem unsigned(r));
  end function;

  function "rem" (l : bit_vector; r : natural) return bit_vector is
  begin
    return bit_vector(unsigned(l) rem r);
  end function;

  function "rem" (l : natural; r : bit_vector) return bit_vector is
  begin
    return bit_vector(l rem unsigned(r));
  end function;

  function "mod" (l, r : bit_vector) return bit_vector is
  begin
    return bit_vector(unsigned(l) mod unsigned(r));
  end function;

  function "mod" (l : bit_vector; r : natural) return bit_vector is
  begin
    return bit_vector(unsigned(l) mod r);
  end function;

  function "mod" (l : natural; r : bit_vector) return bit_vector is
  begin
    return bit_vector(l mod unsigned(r));
  end function;

  function "=" (l, r : bit_vector) return boolean is
  begin
    return unsigned(l) = unsigned(r);
  end function;

  function "=" (l : bit_vector; r : natural) return boolean is
  begin
    return unsigned(l) = r;
  end function;

  function "=" (l : natural; r : bit_vector) return boolean is
  begin
    return l = unsigned(r);
  end function;

  function "/=" (l, r : bit_vector) return boolean is
  begin
    return unsigned(l) /= unsigned(r);
  end function;

  function "/=" (l : bit_vector; r : natural) return boolean is
  begin
    return unsigned(l) /= r;
  end function;

  function "/=" (l : natural; r : bit_vector) return boolean is
  begin
    return l /= unsigned(r);
  end function;

  function "<" (l, r : bit_vector) return boolean is
  begin
    return unsigned(l) < unsigned(r);
  end function;

  function "<" (l : bit_vector; r : natural) return boolean is
  begin
    return unsigned(l) < r;
  end function;

  function "<" (l : natural; r : bit_vector) return boolean is
  begin
    return l < unsigned(r);
  end function;

  function "<=" (l, r : bit_vector) return boolean is
  begin
    return unsigned(l) <= unsigned(r);
  end function;

  function "<=" (l : bit_vector; r : natural) return boolean is
  begin
    return unsigned(l) <= r;
  end function;

  function "<=" (l : natural; r : bit_vector) return boolean is
  begin
    return l <= unsigned(r);
  end function;

  function ">" (l, r : bit_vector) return boolean is
  begin
    return unsigned(l) > unsigned(r);
  end function;

  function ">" (l : bit_vector; r : natural) return boolean is
  begin
    return unsigned(l) > r;
  end function;

  function ">" (l : natural; r : bit_vector) return boolean is
  begin
    return l > unsigned(r);
  end function;

  function ">=" (l, r : bit_vector) return boolean is
  begin
    return unsigned(l) >= unsigned(r);
  end function;

  function ">=" (l : bit_vector; r : natural) return boolean is
  begin
    return unsigned(l) >= r;
  end function;

  function ">=" (l : natural; r : bit_vector) return boolean is
  begin
    return l >= unsigned(r);
  end function;

  function shift_left (arg : bit_vector; count : natural) return bit_vector is
  begin
    return bit_vector(shift_left(unsigned(arg), count));
  end function;

  function shift_right (arg : bit_vector; count : natural) return bit_vector is
  begin
    return bit_vector(shift_right(unsigned(arg), count));
  end function;

  function rotate_left (arg : bit_vector; count : natural) return bit_vector is
  begin
    return bit_vector(rotate_left(unsigned(arg), count));
  end function;

  function rotate_right (arg : bit_vector; count : natural) return bit_vector is
  begin
    return bit_vector(rotate_right(unsigned(arg), count));
  end function;

  function resize (arg : bit_vector; new_size : natural) return bit_vector is
  begin
    return bit_vector(resize(unsigned(arg), new_size));
  end function;

  function to_integer (arg : bit_vector) return natural is
  begin
    return to_integer(unsigned(arg));
  end function;

  function "+" (l : bit_vector; r : bit) return bit_vector is
  begin
    return bit_vector(unsigned(l) + r);
  end function;

  function "+" (l : bit; r : bit_vector) return bit_vector is
  begin
    return bit_vector(l + unsigned(r));
  end function;

  function "-" (l : bit_vector; r : bit) return bit_vector is
  begin
    return bit_vector(unsigned(l) - r);
  end function;

  function "-" (l : bit; r : bit_vector) return bit_vector is
  begin
    return bit_vector(l - unsigned(r));
  end function;

  function minimum (l, r : bit_vector) return bit_vector is
  begin
    return bit_vector(minimum(unsigned(l), unsigned(r)));
  end function;

  function minimum (l : bit_vector; r : natural) return bit_vector is
  begin
    return bit_vector(minimum(unsigned(l), r));
  end function;

  function minimum (l : natural; r : bit_vector) return bit_vector is
  begin
    return bit_vector(minimum(l, unsigned(r)));
  end function;

  function maximum (l, r : bit_vector) return bit_vector is
  begin
    return bit_vector(maximum(unsigned(l), unsigned(r)));
  end function;

  function maximum (l : bit_vector; r : natural) return bit_vector is
  begin
    return bit_vector(maximum(unsigned(l), r));
  end function;

  function maximum (l : natural; r : bit_vector) return bit_vector is
  begin
    return bit_vector(maximum(l, unsigned(r)));
  end function;

  function find_leftmost (arg : bit_vector; y : bit) return integer is
  begin
    return find_leftmost(unsigned(arg), y);
  end function;

  function find_rightmost (arg : bit_vector; y : bit) return integer is
  begin
    return find_rightmost(unsigned(arg), y);
  end function;

  function resize (arg, size_res : bit_vector) return bit_vector is
  begin
    return bit_vector(resize(unsigned(arg), unsigned(size_res)));
  end function;

  function "?=" (l, r : bit_vector) return bit is
  begin
    return unsigned(l) ?= unsigned(r);
  end function;

  function "?=" (l : bit_vector; r : natural) return bit is
  begin
    return unsigned(l) ?= r;
  end function;

  function "?=" (l : natural; r : bit_vector) return bit is
  begin
    return l ?= unsigned(r);
  end function;

  function "?/=" (l, r : bit_vector) return bit is
  begin
    return unsigned(l) ?/= unsigned(r);
  end function;

  function "?/=" (l : bit_vector; r : natural) return bit is
  begin
    return unsigned(l) ?/= r;
  end function;

  function "?/=" (l : natural; r : bit_vector) return bit is
  begin
    return l ?/= unsigned(r);
  end function;

  function "?<" (l, r : bit_vector) return bit is
  begin
    return unsigned(l) ?< unsigned(r);
  end function;

  function "?<" (l : bit_vector; r : natural) return bit is
  begin
    return unsigned(l) ?< r;
  end function;

  function "?<" (l : natural; r : bit_vector) return bit is
  begin
    return l ?< unsigned(r);
  end function;

  function "?<=" (l, r : bit_vector) return bit is
  begin
    return unsigned(l) ?<= unsigned(r);
  end function;

  function "?<=" (l : bit_vector; r : natural) return bit is
  begin
    return unsigned(l) ?<= r;
  end function;

  function "?<=" (l : natural; r : bit_vector) return bit is
  begin
    return l ?<= unsigned(r);
  end function;

  function "?>" (l, r : bit_vector) return bit is
  begin
    return unsigned(l) ?> unsigned(r);
  end function;

  function "?>" (l : bit_vector; r : natural) return bit is
  begin
    return unsigned(l) ?> r;
  end function;

  function "?>" (l : natural; r : bit_vector) return bit is
  begin
    return l ?> unsigned(r);
  end function;

  function "?>=" (l, r : bit_vector) return bit is
  begin
    return unsigned(l) ?>= unsigned(r);
  end function;

  function "?>=" (l : bit_vector; r : natural) return bit is
  begin
    return unsigned(l) ?>= r;
  end function;

  function "?>=" (l : natural; r : bit_vector) return bit is
  begin
    return l ?>= unsigned(r);
  end function;

  function "sla" (arg : bit_vector; count : integer) return bit_vector is
  begin
    return bit_vector(unsigned(arg) sla count);
  end function;

  function "sra" (arg : bit_vector; count : integer) return bit_vector is
  begin
    return bit_vector(unsigned(arg) sra count);
  end function;

  function to_bitvector (arg, size : natural) return bit_vector is
  begin
    return bit_vector(to_unsigned(arg, size));
  end function;

  function to_bitvector (arg : natural; size_res : bit_vector) return bit_vector is
  begin
    return bit_vector(to_unsigned(arg, size_res'length));
  end function;
end package body numeric_bit_unsigned;
-- end only
