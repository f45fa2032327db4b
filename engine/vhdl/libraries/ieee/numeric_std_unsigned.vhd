-- The unsigned arithmetic of numeric_std, on std_ulogic_vector.
-- only 2008
library ieee;
use ieee.std_logic_1164.all;

package numeric_std_unsigned is
  function "+" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "+" (l : std_ulogic_vector; r : natural) return std_ulogic_vector;
  function "+" (l : natural; r : std_ulogic_vector) return std_ulogic_vector;
  function "-" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "-" (l : std_ulogic_vector; r : natural) return std_ulogic_vector;
  function "-" (l : natural; r : std_ulogic_vector) return std_ulogic_vector;
  function "*" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "*" (l : std_ulogic_vector; r : natural) return std_ulogic_vector;
  function "*" (l : natural; r : std_ulogic_vector) return std_ulogic_vector;
  function "/" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "/" (l : std_ulogic_vector; r : natural) return std_ulogic_vector;
  function "/" (l : natural; r : std_ulogic_vector) return std_ulogic_vector;
  function "rem" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "rem" (l : std_ulogic_vector; r : natural) return std_ulogic_vector;
  function "rem" (l : natural; r : std_ulogic_vector) return std_ulogic_vector;
  function "mod" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "mod" (l : std_ulogic_vector; r : natural) return std_ulogic_vector;
  function "mod" (l : natural; r : std_ulogic_vector) return std_ulogic_vector;
  function "=" (l, r : std_ulogic_vector) return boolean;
  function "=" (l : std_ulogic_vector; r : natural) return boolean;
  function "=" (l : natural; r : std_ulogic_vector) return boolean;
  function "/=" (l, r : std_ulogic_vector) return boolean;
  function "/=" (l : std_ulogic_vector; r : natural) return boolean;
  function "/=" (l : natural; r : std_ulogic_vector) return boolean;
  function "<" (l, r : std_ulogic_vector) return boolean;
  function "<" (l : std_ulogic_vector; r : natural) return boolean;
  function "<" (l : natural; r : std_ulogic_vector) return boolean;
  function "<=" (l, r : std_ulogic_vector) return boolean;
  function "<=" (l : std_ulogic_vector; r : natural) return boolean;
  function "<=" (l : natural; r : std_ulogic_vector) return boolean;
  function ">" (l, r : std_ulogic_vector) return boolean;
  function ">" (l : std_ulogic_vector; r : natural) return boolean;
  function ">" (l : natural; r : std_ulogic_vector) return boolean;
  function ">=" (l, r : std_ulogic_vector) return boolean;
  function ">=" (l : std_ulogic_vector; r : natural) return boolean;
  function ">=" (l : natural; r : std_ulogic_vector) return boolean;
  function shift_left (arg : std_ulogic_vector; count : natural) return std_ulogic_vector;
  function shift_right (arg : std_ulogic_vector; count : natural) return std_ulogic_vector;
  function rotate_left (arg : std_ulogic_vector; count : natural) return std_ulogic_vector;
  function rotate_right (arg : std_ulogic_vector; count : natural) return std_ulogic_vector;
  function resize (arg : std_ulogic_vector; new_size : natural) return std_ulogic_vector;
  function to_integer (arg : std_ulogic_vector) return natural;
  function "+" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector;
  function "+" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector;
  function "-" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector;
  function "-" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector;
  function minimum (l, r : std_ulogic_vector) return std_ulogic_vector;
  function minimum (l : std_ulogic_vector; r : natural) return std_ulogic_vector;
  function minimum (l : natural; r : std_ulogic_vector) return std_ulogic_vector;
  function maximum (l, r : std_ulogic_vector) return std_ulogic_vector;
  function maximum (l : std_ulogic_vector; r : natural) return std_ulogic_vector;
  function maximum (l : natural; r : std_ulogic_vector) return std_ulogic_vector;
  function find_leftmost (arg : std_ulogic_vector; y : std_ulogic) return integer;
  function find_rightmost (arg : std_ulogic_vector; y : std_ulogic) return integer;
  function resize (arg, size_res : std_ulogic_vector) return std_ulogic_vector;
  function "?=" (l, r : std_ulogic_vector) return std_ulogic;
  function "?=" (l : std_ulogic_vector; r : natural) return std_ulogic;
  function "?=" (l : natural; r : std_ulogic_vector) return std_ulogic;
  function "?/=" (l, r : std_ulogic_vector) return std_ulogic;
  function "?/=" (l : std_ulogic_vector; r : natural) return std_ulogic;
  function "?/=" (l : natural; r : std_ulogic_vector) return std_ulogic;
  function "?<" (l, r : std_ulogic_vector) return std_ulogic;
  function "?<" (l : std_ulogic_vector; r : natural) return std_ulogic;
  function "?<" (l : natural; r : std_ulogic_vector) return std_ulogic;
  function "?<=" (l, r : std_ulogic_vector) return std_ulogic;
  function "?<=" (l : std_ulogic_vector; r : natural) return std_ulogic;
  function "?<=" (l : natural; r : std_ulogic_vector) return std_ulogic;
  function "?>" (l, r : std_ulogic_vector) return std_ulogic;
  function "?>" (l : std_ulogic_vector; r : natural) return std_ulogic;
  function "?>" (l : natural; r : std_ulogic_vector) return std_ulogic;
  function "?>=" (l, r : std_ulogic_vector) return std_ulogic;
  function "?>=" (l : std_ulogic_vector; r : natural) return std_ulogic;
  function "?>=" (l : natural; r : std_ulogic_vector) return std_ulogic;
  function "sla" (arg : std_ulogic_vector; count : integer) return std_ulogic_vector;
  function "sra" (arg : std_ulogic_vector; count : integer) return std_ulogic_vector;

  -- Conversions from integers.
  function to_stdlogicvector (arg, size : natural) return std_logic_vector;
  function to_stdlogicvector (arg : natural; size_res : std_ulogic_vector) return std_logic_vector;
  alias to_std_logic_vector is to_stdlogicvector [natural, natural return std_logic_vector];
  alias to_std_logic_vector is to_stdlogicvector [natural, std_ulogic_vector return std_logic_vector];
  alias to_slv is to_stdlogicvector [natural, natural return std_logic_vector];
  alias to_slv is to_stdlogicvector [natural, std_ulogic_vector return std_logic_vector];
  function to_stdulogicvector (arg, size : natural) return std_ulogic_vector;
  function to_stdulogicvector (arg : natural; size_res : std_ulogic_vector) return std_ulogic_vector;
  alias to_std_ulogic_vector is to_stdulogicvector [natural, natural return std_ulogic_vector];
  alias to_std_ulogic_vector is to_stdulogicvector [natural, std_ulogic_vector return std_ulogic_vector];
  alias to_sulv is to_stdulogicvector [natural, natural return std_ulogic_vector];
  alias to_sulv is to_stdulogicvector [natural, std_ulogic_vector return std_ulogic_vector];
end package numeric_std_unsigned;

library ieee;
use ieee.numeric_std.all;

package body numeric_std_unsigned is
  function "+" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) + unsigned(r));
  end function;

  function "+" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) + r);
  end function;

  function "+" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(l + unsigned(r));
  end function;

  function "-" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) - unsigned(r));
  end function;

  function "-" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) - r);
  end function;

  function "-" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(l - unsigned(r));
  end function;

  function "*" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) * unsigned(r));
  end function;

  function "*" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) * r);
  end function;

  function "*" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(l * unsigned(r));
  end function;

  function "/" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) / unsigned(r));
  end function;

  function "/" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) / r);
  end function;

  function "/" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(l / unsigned(r));
  end function;

  function "rem" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) rem unsigned(r));
  end function;

  function "rem" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) rem r);
  end function;

  function "rem" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(l rem unsigned(r));
  end function;

  function "mod" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) mod unsigned(r));
  end function;

  function "mod" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) mod r);
  end function;

  function "mod" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(l mod unsigned(r));
  end function;

  function "=" (l, r : std_ulogic_vector) return boolean is
  begin
    return unsigned(l) = unsigned(r);
  end function;

  function "=" (l : std_ulogic_vector; r : natural) return boolean is
  begin
    return unsigned(l) = r;
  end function;

  function "=" (l : natural; r : std_ulogic_vector) return boolean is
  begin
    return l = unsigned(r);
  end function;

  function "/=" (l, r : std_ulogic_vector) return boolean is
  begin
    return unsigned(l) /= unsigned(r);
  end function;

  function "/=" (l : std_ulogic_vector; r : natural) return boolean is
  begin
    return unsigned(l) /= r;
  end function;

  function "/=" (l : natural; r : std_ulogic_vector) return boolean is
  begin
    return l /= unsigned(r);
  end function;

  function "<" (l, r : std_ulogic_vector) return boolean is
  begin
    return unsigned(l) < unsigned(r);
  end function;

  function "<" (l : std_ulogic_vector; r : natural) return boolean is
  begin
    return unsigned(l) < r;
  end function;

  function "<" (l : natural; r : std_ulogic_vector) return boolean is
  begin
    return l < unsigned(r);
  end function;

  function "<=" (l, r : std_ulogic_vector) return boolean is
  begin
    return unsigned(l) <= unsigned(r);
  end function;

  function "<=" (l : std_ulogic_vector; r : natural) return boolean is
  begin
    return unsigned(l) <= r;
  end function;

  function "<=" (l : natural; r : std_ulogic_vector) return boolean is
  begin
    return l <= unsigned(r);
  end function;

  function ">" (l, r : std_ulogic_vector) return boolean is
  begin
    return unsigned(l) > unsigned(r);
  end function;

  function ">" (l : std_ulogic_vector; r : natural) return boolean is
  begin
    return unsigned(l) > r;
  end function;

  function ">" (l : natural; r : std_ulogic_vector) return boolean is
  begin
    return l > unsigned(r);
  end function;

  function ">=" (l, r : std_ulogic_vector) return boolean is
  begin
    return unsigned(l) >= unsigned(r);
  end function;

  function ">=" (l : std_ulogic_vector; r : natural) return boolean is
  begin
    return unsigned(l) >= r;
  end function;

  function ">=" (l : natural; r : std_ulogic_vector) return boolean is
  begin
    return l >= unsigned(r);
  end function;

  function shift_left (arg : std_ulogic_vector; count : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(shift_left(unsigned(arg), count));
  end function;

  function shift_right (arg : std_ulogic_vector; count : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(shift_right(unsigned(arg), count));
  end function;

  function rotate_left (arg : std_ulogic_vector; count : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(rotate_left(unsigned(arg), count));
  end function;

  function rotate_right (arg : std_ulogic_vector; count : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(rotate_right(unsigned(arg), count));
  end function;

  function resize (arg : std_ulogic_vector; new_size : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(resize(unsigned(arg), new_size));
  end function;

  function to_integer (arg : std_ulogic_vector) return natural is
  begin
    return to_integer(unsigned(arg));
  end function;

  function "+" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) + r);
  end function;

  function "+" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(l + unsigned(r));
  end function;

  function "-" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(l) - r);
  end function;

  function "-" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(l - unsigned(r));
  end function;

  function minimum (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(minimum(unsigned(l), unsigned(r)));
  end function;

  function minimum (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(minimum(unsigned(l), r));
  end function;

  function minimum (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(minimum(l, unsigned(r)));
  end function;

  function maximum (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(maximum(unsigned(l), unsigned(r)));
  end function;

  function maximum (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(maximum(unsigned(l), r));
  end function;

  function maximum (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(maximum(l, unsigned(r)));
  end function;

  function find_leftmost (arg : std_ulogic_vector; y : std_ulogic) return integer is
  begin
    return find_leftmost(unsigned(arg), y);
  end function;

  function find_rightmost (arg : std_ulogic_vector; y : std_ulogic) return integer is
  begin
    return find_rightmost(unsigned(arg), y);
  end function;

  function resize (arg, size_res : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(resize(unsigned(arg), unsigned(size_res)));
  end function;

  function "?=" (l, r : std_ulogic_vector) return std_ulogic is
  begin
    return unsigned(l) ?= unsigned(r);
  end function;

  function "?=" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin
    return unsigned(l) ?= r;
  end function;

  function "?=" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin
    return l ?= unsigned(r);
  end function;

  function "?/=" (l, r : std_ulogic_vector) return std_ulogic is
  begin
    return unsigned(l) ?/= unsigned(r);
  end function;

  function "?/=" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin
    return unsigned(l) ?/= r;
  end function;

  function "?/=" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin
    return l ?/= unsigned(r);
  end function;

  function "?<" (l, r : std_ulogic_vector) return std_ulogic is
  begin
    return unsigned(l) ?< unsigned(r);
  end function;

  function "?<" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin
    return unsigned(l) ?< r;
  end function;

  function "?<" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin
    return l ?< unsigned(r);
  end function;

  function "?<=" (l, r : std_ulogic_vector) return std_ulogic is
  begin
    return unsigned(l) ?<= unsigned(r);
  end function;

  function "?<=" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin
    return unsigned(l) ?<= r;
  end function;

  function "?<=" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin
    return l ?<= unsigned(r);
  end function;

  function "?>" (l, r : std_ulogic_vector) return std_ulogic is
  begin
    return unsigned(l) ?> unsigned(r);
  end function;

  function "?>" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin
    return unsigned(l) ?> r;
  end function;

  function "?>" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin
    return l ?> unsigned(r);
  end function;

  function "?>=" (l, r : std_ulogic_vector) return std_ulogic is
  begin
    return unsigned(l) ?>= unsigned(r);
  end function;

  function "?>=" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin
    return unsigned(l) ?>= r;
  end function;

  function "?>=" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin
    return l ?>= unsigned(r);
  end function;

  function "sla" (arg : std_ulogic_vector; count : integer) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(arg) sla count);
  end function;

  function "sra" (arg : std_ulogic_vector; count : integer) return std_ulogic_vector is
  begin
    return std_ulogic_vector(unsigned(arg) sra count);
  end function;

  function to_stdlogicvector (arg, size : natural) return std_logic_vector is
  begin
    return std_logic_vector(to_unsigned(arg, size));
  end function;

  function to_stdlogicvector (arg : natural; size_res : std_ulogic_vector) return std_logic_vector is
  begin
    return std_logic_vector(to_unsigned(arg, size_res'length));
  end function;

  function to_stdulogicvector (arg, size : natural) return std_ulogic_vector is
  begin
    return std_ulogic_vector(to_unsigned(arg, size));
  end function;

  function to_stdulogicvector (arg : natural; size_res : std_ulogic_vector) return std_ulogic_vector is
  begin
    return std_ulogic_vector(to_unsigned(arg, size_res'length));
  end function;
end package body numeric_std_unsigned;
-- end only
