-- Synopsys's unsigned arithmetic of std_logic_arith, on std_logic_vector.
library ieee;
use ieee.std_logic_1164.all;

package std_logic_unsigned is
  function "+" (l, r : std_logic_vector) return std_logic_vector;
  function "+" (l : std_logic_vector; r : integer) return std_logic_vector;
  function "+" (l : integer; r : std_logic_vector) return std_logic_vector;
  function "+" (l : std_logic_vector; r : std_logic) return std_logic_vector;
  function "+" (l : std_logic; r : std_logic_vector) return std_logic_vector;
  function "-" (l, r : std_logic_vector) return std_logic_vector;
  function "-" (l : std_logic_vector; r : integer) return std_logic_vector;
  function "-" (l : integer; r : std_logic_vector) return std_logic_vector;
  function "-" (l : std_logic_vector; r : std_logic) return std_logic_vector;
  function "-" (l : std_logic; r : std_logic_vector) return std_logic_vector;
  function "*" (l, r : std_logic_vector) return std_logic_vector;
  function "+" (l : std_logic_vector) return std_logic_vector;

  -- Comparisons by value, which hide the predefined ones.
  function "=" (l, r : std_logic_vector) return boolean;
  function "=" (l : std_logic_vector; r : integer) return boolean;
  function "=" (l : integer; r : std_logic_vector) return boolean;
  function "/=" (l, r : std_logic_vector) return boolean;
  function "/=" (l : std_logic_vector; r : integer) return boolean;
  function "/=" (l : integer; r : std_logic_vector) return boolean;
  function "<" (l, r : std_logic_vector) return boolean;
  function "<" (l : std_logic_vector; r : integer) return boolean;
  function "<" (l : integer; r : std_logic_vector) return boolean;
  function "<=" (l, r : std_logic_vector) return boolean;
  function "<=" (l : std_logic_vector; r : integer) return boolean;
  function "<=" (l : integer; r : std_logic_vector) return boolean;
  function ">" (l, r : std_logic_vector) return boolean;
  function ">" (l : std_logic_vector; r : integer) return boolean;
  function ">" (l : integer; r : std_logic_vector) return boolean;
  function ">=" (l, r : std_logic_vector) return boolean;
  function ">=" (l : std_logic_vector; r : integer) return boolean;
  function ">=" (l : integer; r : std_logic_vector) return boolean;

  -- Shifts and conversion.
  function shl (arg, count : std_logic_vector) return std_logic_vector;
  function shr (arg, count : std_logic_vector) return std_logic_vector;
  function conv_integer (arg : std_logic_vector) return integer;
end package std_logic_unsigned;

use ieee.std_logic_arith.all;

package body std_logic_unsigned is
  function "+" (l, r : std_logic_vector) return std_logic_vector is
  begin
    return unsigned(l) + unsigned(r);
  end function;

  function "+" (l : std_logic_vector; r : integer) return std_logic_vector is
    constant result : std_logic_vector(l'range) := unsigned(l) + r;
  begin
    return result;
  end function;

  function "+" (l : integer; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l + unsigned(r);
  begin
    return result;
  end function;

  function "+" (l : std_logic_vector; r : std_logic) return std_logic_vector is
    constant result : std_logic_vector(l'range) := unsigned(l) + r;
  begin
    return result;
  end function;

  function "+" (l : std_logic; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l + unsigned(r);
  begin
    return result;
  end function;

  function "-" (l, r : std_logic_vector) return std_logic_vector is
  begin
    return unsigned(l) - unsigned(r);
  end function;

  function "-" (l : std_logic_vector; r : integer) return std_logic_vector is
    constant result : std_logic_vector(l'range) := unsigned(l) - r;
  begin
    return result;
  end function;

  function "-" (l : integer; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l - unsigned(r);
  begin
    return result;
  end function;

  function "-" (l : std_logic_vector; r : std_logic) return std_logic_vector is
    constant result : std_logic_vector(l'range) := unsigned(l) - r;
  begin
    return result;
  end function;

  function "-" (l : std_logic; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l - unsigned(r);
  begin
    return result;
  end function;

  function "*" (l, r : std_logic_vector) return std_logic_vector is
  begin
    return unsigned(l) * unsigned(r);
  end function;

  function "+" (l : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(l'range) := +unsigned(l);
  begin
    return result;
  end function;

  function "=" (l, r : std_logic_vector) return boolean is
  begin
    return unsigned(l) = unsigned(r);
  end function;

  function "=" (l : std_logic_vector; r : integer) return boolean is
  begin
    return unsigned(l) = r;
  end function;

  function "=" (l : integer; r : std_logic_vector) return boolean is
  begin
    return l = unsigned(r);
  end function;

  function "/=" (l, r : std_logic_vector) return boolean is
  begin
    return unsigned(l) /= unsigned(r);
  end function;

  function "/=" (l : std_logic_vector; r : integer) return boolean is
  begin
    return unsigned(l) /= r;
  end function;

  function "/=" (l : integer; r : std_logic_vector) return boolean is
  begin
    return l /= unsigned(r);
  end function;

  function "<" (l, r : std_logic_vector) return boolean is
  begin
    return unsigned(l) < unsigned(r);
  end function;

  function "<" (l : std_logic_vector; r : integer) return boolean is
  begin
    return unsigned(l) < r;
  end function;

  function "<" (l : integer; r : std_logic_vector) return boolean is
  begin
    return l < unsigned(r);
  end function;

  function "<=" (l, r : std_logic_vector) return boolean is
  begin
    return unsigned(l) <= unsigned(r);
  end function;

  function "<=" (l : std_logic_vector; r : integer) return boolean is
  begin
    return unsigned(l) <= r;
  end function;

  function "<=" (l : integer; r : std_logic_vector) return boolean is
  begin
    return l <= unsigned(r);
  end function;

  function ">" (l, r : std_logic_vector) return boolean is
  begin
    return unsigned(l) > unsigned(r);
  end function;

  function ">" (l : std_logic_vector; r : integer) return boolean is
  begin
    return unsigned(l) > r;
  end function;

  function ">" (l : integer; r : std_logic_vector) return boolean is
  begin
    return l > unsigned(r);
  end function;

  function ">=" (l, r : std_logic_vector) return boolean is
  begin
    return unsigned(l) >= unsigned(r);
  end function;

  function ">=" (l : std_logic_vector; r : integer) return boolean is
  begin
    return unsigned(l) >= r;
  end function;

  function ">=" (l : integer; r : std_logic_vector) return boolean is
  begin
    return l >= unsigned(r);
  end function;

  function shl (arg, count : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(shl(unsigned(arg), unsigned(count)));
  end function;

  function shr (arg, count : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(shr(unsigned(arg), unsigned(count)));
  end function;

  function conv_integer (arg : std_logic_vector) return integer is
  begin
    return conv_integer(unsigned(arg));
  end function;
end package body std_logic_unsigned;
