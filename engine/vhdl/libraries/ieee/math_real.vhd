-- Elementary functions of reals (IEEE 1076.2). The simulator supplies those that have no body here.
package math_real is
  constant math_e : real := 2.71828182845904523536;
  constant math_1_over_e : real := 0.36787944117144232160;
  constant math_pi : real := 3.14159265358979323846;
  constant math_2_pi : real := 6.28318530717958647693;
  constant math_1_over_pi : real := 0.31830988618379067154;
  constant math_pi_over_2 : real := 1.57079632679489661923;
  constant math_pi_over_3 : real := 1.04719755119659774615;
  constant math_pi_over_4 : real := 0.78539816339744830962;
  constant math_3_pi_over_2 : real := 4.71238898038468985769;
  constant math_log_of_2 : real := 0.69314718055994530942;
  constant math_log_of_10 : real := 2.30258509299404568402;
  constant math_log2_of_e : real := 1.44269504088896340736;
  constant math_log10_of_e : real := 0.43429448190325182765;
  constant math_sqrt_2 : real := 1.41421356237309504880;
  constant math_1_over_sqrt_2 : real := 0.70710678118654752440;
  constant math_sqrt_pi : real := 1.77245385090551602730;
  constant math_deg_to_rad : real := 0.01745329251994329577;
  constant math_rad_to_deg : real := 57.29577951308232087680;

  -- Signs and rounding.
  function sign (x : in real) return real;
  function ceil (x : in real) return real;
  function floor (x : in real) return real;
  function round (x : in real) return real;
  function trunc (x : in real) return real;
  function "mod" (x, y : in real) return real;
  function realmax (x, y : in real) return real;
  function realmin (x, y : in real) return real;

  -- L'Ecuyer's combined generator: X lies strictly between 0.0 and 1.0.
  procedure uniform (variable seed1, seed2 : inout positive; variable x : out real);

  -- Powers and logarithms.
  function sqrt (x : in real) return real;
  function cbrt (x : in real) return real;
  function "**" (x : in integer; y : in real) return real;
  function "**" (x : in real; y : in real) return real;
  function exp (x : in real) return real;
  function log (x : in real) return real;
  function log2 (x : in real) return real;
  function log10 (x : in real) return real;
  function log (x : in real; base : in real) return real;

  -- Angles are in radians.
  function sin (x : in real) return real;
  function cos (x : in real) return real;
  function tan (x : in real) return real;
  function arcsin (x : in real) return real;
  function arccos (x : in real) return real;
  function arctan (y : in real) return real;
  function arctan (y : in real; x : in real) return real;
  function sinh (x : in real) return real;
  function cosh (x : in real) return real;
  function tanh (x : in real) return real;
  function arcsinh (x : in real) return real;
  function arccosh (x : in real) return real;
  function arctanh (x : in real) return real;
end package math_real;

package body math_real is
  function sign (x : in real) return real is
  begin
    if x > 0.0 then
      return 1.0;
    elsif x < 0.0 then
      return -1.0;
    end if;
    return 0.0;
  end function;

  function "mod" (x, y : in real) return real is
  begin
    if y = 0.0 then
      report """mod"": the right operand is 0.0" severity error;
      return 0.0;
    end if;
    return x - y * floor(x / y);
  end function;

  function realmax (x, y : in real) return real is
  begin
    return maximum(x, y);
  end function;

  function realmin (x, y : in real) return real is
  begin
    return minimum(x, y);
  end function;

  -- SEED * FACTOR mod MODULUS by Schrage's method, which stays within 32 bits.
  function next_seed (seed, factor, modulus : positive) return positive is
    constant quotient : positive := modulus / factor;
    constant result : integer := factor * (seed rem quotient) - (modulus rem factor) * (seed / quotient);
  begin
    if result < 0 then
      return result + modulus;
    end if;
    return result;
  end function;

  procedure uniform (variable seed1, seed2 : inout positive; variable x : out real) is
    constant modulus1 : positive := 2147483563;
    constant modulus2 : positive := 2147483399;
    variable difference : integer;
  begin
    if seed1 >= modulus1 or seed2 >= modulus2 then
      report "uniform: seed1 must be at most 2147483562 and seed2 at most 2147483398" severity error;
      x := 0.0;
      return;
    end if;
    seed1 := next_seed(seed1, 40014, modulus1);
    seed2 := next_seed(seed2, 40692, modulus2);
    difference := seed1 - seed2;
    if difference < 1 then
      difference := difference + (modulus1 - 1);
    end if;
    x := real(difference) * 4.656613e-10;
  end procedure;

  function log (x : in real; base : in real) return real is
  begin
    if x <= 0.0 or base <= 0.0 or base = 1.0 then
      report "log: x and base must be positive, and base other than 1.0" severity error;
      return real'low;
    end if;
    return log(x) / log(base);
  end function;
end package body math_real;
