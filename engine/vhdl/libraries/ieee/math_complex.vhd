-- Complex numbers in Cartesian and polar form (IEEE 1076.2).
library ieee;
use ieee.math_real.all;

package math_complex is
  type complex is record
    re : real;
    im : real;
  end record;

  subtype positive_real is real range 0.0 to real'high;
  subtype principal_value is real range -math_pi to math_pi;

  type complex_polar is record
    mag : positive_real;
    arg : principal_value;
  end record;

  constant math_cbase_1 : complex := (1.0, 0.0);
  constant math_cbase_j : complex := (0.0, 1.0);
  constant math_czero : complex := (0.0, 0.0);

  -- Conversions.
  function cmplx (x : in real; y : in real := 0.0) return complex;
  function get_principal_value (x : in real) return principal_value;
  function complex_to_polar (z : in complex) return complex_polar;
  function polar_to_complex (z : in complex_polar) return complex;
  function "abs" (z : in complex) return positive_real;
  function arg (z : in complex) return principal_value;
  function "abs" (z : in complex_polar) return positive_real;
  function arg (z : in complex_polar) return principal_value;

  -- Equality, under which all polar zeros are one.
  function "=" (l, r : in complex_polar) return boolean;
  function "/=" (l, r : in complex_polar) return boolean;

  -- Functions.
  function "-" (z : in complex) return complex;
  function "-" (z : in complex_polar) return complex_polar;
  function conj (z : in complex) return complex;
  function conj (z : in complex_polar) return complex_polar;
  function sqrt (z : in complex) return complex;
  function sqrt (z : in complex_polar) return complex_polar;
  function exp (z : in complex) return complex;
  function exp (z : in complex_polar) return complex_polar;
  function log (z : in complex) return complex;
  function log (z : in complex_polar) return complex_polar;
  function log2 (z : in complex) return complex;
  function log2 (z : in complex_polar) return complex_polar;
  function log10 (z : in complex) return complex;
  function log10 (z : in complex_polar) return complex_polar;
  function log (z : in complex; base : in real) return complex;
  function log (z : in complex_polar; base : in real) return complex_polar;
  function sin (z : in complex) return complex;
  function sin (z : in complex_polar) return complex_polar;
  function cos (z : in complex) return complex;
  function cos (z : in complex_polar) return complex_polar;
  function sinh (z : in complex) return complex;
  function sinh (z : in complex_polar) return complex_polar;
  function cosh (z : in complex) return complex;
  function cosh (z : in complex_polar) return complex_polar;

  -- Arithmetic.
  function "+" (l, r : in complex) return complex;
  function "+" (l, r : in complex_polar) return complex_polar;
  function "+" (l : in real; r : in complex) return complex;
  function "+" (l : in complex; r : in real) return complex;
  function "+" (l : in real; r : in complex_polar) return complex_polar;
  function "+" (l : in complex_polar; r : in real) return complex_polar;
  function "-" (l, r : in complex) return complex;
  function "-" (l, r : in complex_polar) return complex_polar;
  function "-" (l : in real; r : in complex) return complex;
  function "-" (l : in complex; r : in real) return complex;
  function "-" (l : in real; r : in complex_polar) return complex_polar;
  function "-" (l : in complex_polar; r : in real) return complex_polar;
  function "*" (l, r : in complex) return complex;
  function "*" (l, r : in complex_polar) return complex_polar;
  function "*" (l : in real; r : in complex) return complex;
  function "*" (l : in complex; r : in real) return complex;
  function "*" (l : in real; r : in complex_polar) return complex_polar;
  function "*" (l : in complex_polar; r : in real) return complex_polar;
  function "/" (l, r : in complex) return complex;
  function "/" (l, r : in complex_polar) return complex_polar;
  function "/" (l : in real; r : in complex) return complex;
  function "/" (l : in complex; r : in real) return complex;
  function "/" (l : in real; r : in complex_polar) return complex_polar;
  function "/" (l : in complex_polar; r : in real) return complex_polar;
end package math_complex;

package body math_complex is
  function valid (z : complex_polar) return boolean is
  begin
    assert z.arg /= -math_pi report "the angle of a polar number must be above -math_pi" severity error;
    return z.arg /= -math_pi;
  end function;

  function polar (mag, angle : real) return complex_polar is
  begin
    if mag = 0.0 then
      return (0.0, 0.0);
    end if;
    return (mag, get_principal_value(angle));
  end function;

  function polar (x : real) return complex_polar is
  begin
    if x < 0.0 then
      return (-x, math_pi);
    end if;
    return (x, 0.0);
  end function;

  -- The logarithm to the base whose natural logarithm is UNIT.
  function logarithm (z : complex_polar; unit : real) return complex is
  begin
    if z.mag = 0.0 then
      report "the logarithm of zero is undefined" severity error;
      return (real'low, 0.0);
    end if;
    return (log(z.mag) / unit, z.arg / unit);
  end function;

  function log_of_base (base : real) return real is
  begin
    if base <= 0.0 or base = 1.0 then
      report "log: the base must be positive and other than 1.0" severity error;
      return 1.0;
    end if;
    return log(base);
  end function;

  function cmplx (x : in real; y : in real := 0.0) return complex is
  begin
    return (x, y);
  end function;

  function get_principal_value (x : in real) return principal_value is
    constant angle : real := x - math_2_pi * round(x / math_2_pi);
  begin
    if x > -math_pi and x <= math_pi then
      return x;
    elsif angle <= -math_pi then
      return angle + math_2_pi;
    end if;
    return realmin(angle, math_pi);
  end function;

  function complex_to_polar (z : in complex) return complex_polar is
  begin
    return (abs z, arg(z));
  end function;

  function polar_to_complex (z : in complex_polar) return complex is
  begin
    if not valid(z) then
      return math_czero;
    end if;
    return (z.mag * cos(z.arg), z.mag * sin(z.arg));
  end function;

  function "abs" (z : in complex) return positive_real is
    -- Scaled, so that the squares cannot overflow.
    constant larger : real := realmax(abs z.re, abs z.im);
  begin
    if larger = 0.0 then
      return 0.0;
    end if;
    return larger * sqrt((z.re / larger) ** 2 + (z.im / larger) ** 2);
  end function;

  function arg (z : in complex) return principal_value is
  begin
    if z.im = 0.0 then
      return polar(z.re).arg;
    end if;
    return arctan(z.im, z.re);
  end function;

  function "abs" (z : in complex_polar) return positive_real is
  begin
    if not valid(z) then
      return 0.0;
    end if;
    return z.mag;
  end function;

  function arg (z : in complex_polar) return principal_value is
  begin
    if not valid(z) then
      return 0.0;
    end if;
    return z.arg;
  end function;

  function "=" (l, r : in complex_polar) return boolean is
  begin
    return valid(l) and valid(r) and l.mag = r.mag and (l.arg = r.arg or l.mag = 0.0);
  end function;

  function "/=" (l, r : in complex_polar) return boolean is
  begin
    return valid(l) and valid(r) and not (l = r);
  end function;

  function "-" (z : in complex) return complex is
  begin
    return (-z.re, -z.im);
  end function;

  function "-" (z : in complex_polar) return complex_polar is
  begin
    return (abs z, get_principal_value(z.arg + math_pi));
  end function;

  function conj (z : in complex) return complex is
  begin
    return (z.re, -z.im);
  end function;

  function conj (z : in complex_polar) return complex_polar is
  begin
    return (abs z, get_principal_value(-z.arg));
  end function;

  function sqrt (z : in complex) return complex is
    constant larger : real := sqrt(abs z / 2.0 + abs z.re / 2.0);
  begin
    if larger = 0.0 then
      return math_czero;
    elsif z.re >= 0.0 then
      return (larger, z.im / (2.0 * larger));
    elsif z.im >= 0.0 then
      return (z.im / (2.0 * larger), larger);
    end if;
    return (-z.im / (2.0 * larger), -larger);
  end function;

  function sqrt (z : in complex_polar) return complex_polar is
  begin
    return polar(sqrt(abs z), z.arg / 2.0);
  end function;

  function exp (z : in complex) return complex is
  begin
    return (exp(z.re) * cos(z.im), exp(z.re) * sin(z.im));
  end function;

  function exp (z : in complex_polar) return complex_polar is
    constant cartesian : complex := polar_to_complex(z);
  begin
    return polar(exp(cartesian.re), cartesian.im);
  end function;

  function log (z : in complex) return complex is
  begin
    return logarithm(complex_to_polar(z), 1.0);
  end function;

  function log (z : in complex_polar) return complex_polar is
  begin
    return complex_to_polar(logarithm((abs z, z.arg), 1.0));
  end function;

  function log2 (z : in complex) return complex is
  begin
    return logarithm(complex_to_polar(z), math_log_of_2);
  end function;

  function log2 (z : in complex_polar) return complex_polar is
  begin
    return complex_to_polar(logarithm((abs z, z.arg), math_log_of_2));
  end function;

  function log10 (z : in complex) return complex is
  begin
    return logarithm(complex_to_polar(z), math_log_of_10);
  end function;

  function log10 (z : in complex_polar) return complex_polar is
  begin
    return complex_to_polar(logarithm((abs z, z.arg), math_log_of_10));
  end function;

  function log (z : in complex; base : in real) return complex is
  begin
    return logarithm(complex_to_polar(z), log_of_base(base));
  end function;

  function log (z : in complex_polar; base : in real) return complex_polar is
  begin
    return complex_to_polar(logarithm((abs z, z.arg), log_of_base(base)));
  end function;

  function sin (z : in complex) return complex is
  begin
    return (sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im));
  end function;

  function sin (z : in complex_polar) return complex_polar is
  begin
    return complex_to_polar(sin(polar_to_complex(z)));
  end function;

  function cos (z : in complex) return complex is
  begin
    return (cos(z.re) * cosh(z.im), -sin(z.re) * sinh(z.im));
  end function;

  function cos (z : in complex_polar) return complex_polar is
  begin
    return complex_to_polar(cos(polar_to_complex(z)));
  end function;

  function sinh (z : in complex) return complex is
  begin
    return (sinh(z.re) * cos(z.im), cosh(z.re) * sin(z.im));
  end function;

  function sinh (z : in complex_polar) return complex_polar is
  begin
    return complex_to_polar(sinh(polar_to_complex(z)));
  end function;

  function cosh (z : in complex) return complex is
  begin
    return (cosh(z.re) * cos(z.im), sinh(z.re) * sin(z.im));
  end function;

  function cosh (z : in complex_polar) return complex_polar is
  begin
    return complex_to_polar(cosh(polar_to_complex(z)));
  end function;

  function "+" (l, r : in complex) return complex is
  begin
    return (l.re + r.re, l.im + r.im);
  end function;

  function "+" (l, r : in complex_polar) return complex_polar is
  begin
    return complex_to_polar(polar_to_complex(l) + polar_to_complex(r));
  end function;

  function "+" (l : in real; r : in complex) return complex is
  begin
    return cmplx(l) + r;
  end function;

  function "+" (l : in complex; r : in real) return complex is
  begin
    return l + cmplx(r);
  end function;

  function "+" (l : in real; r : in complex_polar) return complex_polar is
  begin
    return polar(l) + r;
  end function;

  function "+" (l : in complex_polar; r : in real) return complex_polar is
  begin
    return l + polar(r);
  end function;

  function "-" (l, r : in complex) return complex is
  begin
    return (l.re - r.re, l.im - r.im);
  end function;

  function "-" (l, r : in complex_polar) return complex_polar is
  begin
    return complex_to_polar(polar_to_complex(l) - polar_to_complex(r));
  end function;

  function "-" (l : in real; r : in complex) return complex is
  begin
    return cmplx(l) - r;
  end function;

  function "-" (l : in complex; r : in real) return complex is
  begin
    return l - cmplx(r);
  end function;

  function "-" (l : in real; r : in complex_polar) return complex_polar is
  begin
    return polar(l) - r;
  end function;

  function "-" (l : in complex_polar; r : in real) return complex_polar is
  begin
    return l - polar(r);
  end function;

  function "*" (l, r : in complex) return complex is
  begin
    return (l.re * r.re - l.im * r.im, l.re * r.im + l.im * r.re);
  end function;

  function "*" (l, r : in complex_polar) return complex_polar is
  begin
    return polar(abs l * abs r, l.arg + r.arg);
  end function;

  function "*" (l : in real; r : in complex) return complex is
  begin
    return cmplx(l) * r;
  end function;

  function "*" (l : in complex; r : in real) return complex is
  begin
    return l * cmplx(r);
  end function;

  function "*" (l : in real; r : in complex_polar) return complex_polar is
  begin
    return polar(l) * r;
  end function;

  function "*" (l : in complex_polar; r : in real) return complex_polar is
  begin
    return l * polar(r);
  end function;

  function "/" (l, r : in complex) return complex is
    constant square : real := r.re * r.re + r.im * r.im;
  begin
    if square = 0.0 then
      report "complex division by zero" severity error;
      return (real'high, 0.0);
    end if;
    return ((l.re * r.re + l.im * r.im) / square, (l.im * r.re - l.re * r.im) / square);
  end function;

  function "/" (l, r : in complex_polar) return complex_polar is
  begin
    if r.mag = 0.0 then
      report "complex division by zero" severity error;
      return (real'high, 0.0);
    end if;
    return polar(abs l / abs r, l.arg - r.arg);
  end function;

  function "/" (l : in real; r : in complex) return complex is
  begin
    return cmplx(l) / r;
  end function;

  function "/" (l : in complex; r : in real) return complex is
  begin
    return l / cmplx(r);
  end function;

  function "/" (l : in real; r : in complex_polar) return complex_polar is
  begin
    return polar(l) / r;
  end function;

  function "/" (l : in complex_polar; r : in real) return complex_polar is
  begin
    return l / polar(r);
  end function;
end package body math_complex;
