-- Floating-point numbers of any size, laid out as in IEEE 754: float(E downto -F) has its sign at E, its exponent from
-- E - 1 to 0 and its fraction below that. Arithmetic rounds the exact result once, or cuts it given no guard bits.
-- Without DENORMALIZE the lowest exponent is an ordinary one, and without CHECK_ERROR so is the highest.
use std.textio.all;
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.fixed_float_types.all;

package float_generic_pkg is
  generic (
    float_exponent_width : natural := 8;
    float_fraction_width : natural := 23;
    float_round_style : round_type := round_nearest;
    float_denormalize : boolean := true;
    float_check_error : boolean := true;
    float_guard_bits : natural := 3;
    no_warning : boolean := false;
    package fixed_pkg is new ieee.fixed_generic_pkg generic map (<>));

  use fixed_pkg.all;

  -- Types.
  type unresolved_float is array (integer range <>) of std_ulogic;
  subtype u_float is unresolved_float;
  subtype float is (resolved) unresolved_float;
  subtype unresolved_float32 is unresolved_float(8 downto -23);
  subtype u_float32 is unresolved_float32;
  subtype float32 is float(8 downto -23);
  subtype unresolved_float64 is unresolved_float(11 downto -52);
  subtype u_float64 is unresolved_float64;
  subtype float64 is float(11 downto -52);
  subtype unresolved_float128 is unresolved_float(15 downto -112);
  subtype u_float128 is unresolved_float128;
  subtype float128 is float(15 downto -112);
  type valid_fpstate is (
    nan, quiet_nan, neg_inf, neg_normal, neg_denormal, neg_zero, pos_zero, pos_denormal, pos_normal, pos_inf, isx);
  constant fphdlsynth_or_real : boolean := true;

  -- Classes.
  function classfp (x : float; check_error : boolean := float_check_error) return valid_fpstate;
  function is_negative (arg : float) return boolean;
  function isnan (x : float) return boolean;
  function finite (x : float) return boolean;
  function unordered (x, y : float) return boolean;
  function zerofp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float;
  function zerofp (size_res : float) return float;
  function neg_zerofp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float;
  function neg_zerofp (size_res : float) return float;
  function pos_inffp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float;
  function pos_inffp (size_res : float) return float;
  function neg_inffp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float;
  function neg_inffp (size_res : float) return float;
  function nanfp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float;
  function nanfp (size_res : float) return float;
  function qnanfp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float;
  function qnanfp (size_res : float) return float;

  -- Arithmetic. A result has the wider exponent and the wider fraction of its operands.
  function "abs" (arg : float) return float;
  function "-" (arg : float) return float;
  function add (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function subtract (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function multiply (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function divide (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function remainder (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function modulo (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function reciprocal (
    arg : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function dividebyp2 (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function mac (
    l, r, c : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function sqrt (
    arg : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function "+" (l, r : float) return float;
  function "+" (l : float; r : real) return float;
  function "+" (l : real; r : float) return float;
  function "+" (l : float; r : integer) return float;
  function "+" (l : integer; r : float) return float;
  function "-" (l, r : float) return float;
  function "-" (l : float; r : real) return float;
  function "-" (l : real; r : float) return float;
  function "-" (l : float; r : integer) return float;
  function "-" (l : integer; r : float) return float;
  function "*" (l, r : float) return float;
  function "*" (l : float; r : real) return float;
  function "*" (l : real; r : float) return float;
  function "*" (l : float; r : integer) return float;
  function "*" (l : integer; r : float) return float;
  function "/" (l, r : float) return float;
  function "/" (l : float; r : real) return float;
  function "/" (l : real; r : float) return float;
  function "/" (l : float; r : integer) return float;
  function "/" (l : integer; r : float) return float;
  function "rem" (l, r : float) return float;
  function "rem" (l : float; r : real) return float;
  function "rem" (l : real; r : float) return float;
  function "rem" (l : float; r : integer) return float;
  function "rem" (l : integer; r : float) return float;
  function "mod" (l, r : float) return float;
  function "mod" (l : float; r : real) return float;
  function "mod" (l : real; r : float) return float;
  function "mod" (l : float; r : integer) return float;
  function "mod" (l : integer; r : float) return float;

  -- The functions that IEEE 754 recommends.
  function copysign (x, y : float) return float;
  function scalb (
    y : float; n : integer; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;
  function scalb (
    y : float; n : signed; round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return float;
  function logb (x : float) return integer;
  function logb (x : float) return signed;
  function nextafter (
    x, y : float; check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float;

  -- Comparisons by value. With a NaN or a metavalue only inequality holds.
  function eq (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean;
  function "=" (l, r : float) return boolean;
  function "=" (l : float; r : real) return boolean;
  function "=" (l : real; r : float) return boolean;
  function "=" (l : float; r : integer) return boolean;
  function "=" (l : integer; r : float) return boolean;
  function "?=" (l, r : float) return std_ulogic;
  function "?=" (l : float; r : real) return std_ulogic;
  function "?=" (l : real; r : float) return std_ulogic;
  function "?=" (l : float; r : integer) return std_ulogic;
  function "?=" (l : integer; r : float) return std_ulogic;
  function ne (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean;
  function "/=" (l, r : float) return boolean;
  function "/=" (l : float; r : real) return boolean;
  function "/=" (l : real; r : float) return boolean;
  function "/=" (l : float; r : integer) return boolean;
  function "/=" (l : integer; r : float) return boolean;
  function "?/=" (l, r : float) return std_ulogic;
  function "?/=" (l : float; r : real) return std_ulogic;
  function "?/=" (l : real; r : float) return std_ulogic;
  function "?/=" (l : float; r : integer) return std_ulogic;
  function "?/=" (l : integer; r : float) return std_ulogic;
  function lt (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean;
  function "<" (l, r : float) return boolean;
  function "<" (l : float; r : real) return boolean;
  function "<" (l : real; r : float) return boolean;
  function "<" (l : float; r : integer) return boolean;
  function "<" (l : integer; r : float) return boolean;
  function "?<" (l, r : float) return std_ulogic;
  function "?<" (l : float; r : real) return std_ulogic;
  function "?<" (l : real; r : float) return std_ulogic;
  function "?<" (l : float; r : integer) return std_ulogic;
  function "?<" (l : integer; r : float) return std_ulogic;
  function le (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean;
  function "<=" (l, r : float) return boolean;
  function "<=" (l : float; r : real) return boolean;
  function "<=" (l : real; r : float) return boolean;
  function "<=" (l : float; r : integer) return boolean;
  function "<=" (l : integer; r : float) return boolean;
  function "?<=" (l, r : float) return std_ulogic;
  function "?<=" (l : float; r : real) return std_ulogic;
  function "?<=" (l : real; r : float) return std_ulogic;
  function "?<=" (l : float; r : integer) return std_ulogic;
  function "?<=" (l : integer; r : float) return std_ulogic;
  function gt (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean;
  function ">" (l, r : float) return boolean;
  function ">" (l : float; r : real) return boolean;
  function ">" (l : real; r : float) return boolean;
  function ">" (l : float; r : integer) return boolean;
  function ">" (l : integer; r : float) return boolean;
  function "?>" (l, r : float) return std_ulogic;
  function "?>" (l : float; r : real) return std_ulogic;
  function "?>" (l : real; r : float) return std_ulogic;
  function "?>" (l : float; r : integer) return std_ulogic;
  function "?>" (l : integer; r : float) return std_ulogic;
  function ge (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean;
  function ">=" (l, r : float) return boolean;
  function ">=" (l : float; r : real) return boolean;
  function ">=" (l : real; r : float) return boolean;
  function ">=" (l : float; r : integer) return boolean;
  function ">=" (l : integer; r : float) return boolean;
  function "?>=" (l, r : float) return std_ulogic;
  function "?>=" (l : float; r : real) return std_ulogic;
  function "?>=" (l : real; r : float) return std_ulogic;
  function "?>=" (l : float; r : integer) return std_ulogic;
  function "?>=" (l : integer; r : float) return std_ulogic;
  function minimum (l, r : float) return float;
  function minimum (l : float; r : real) return float;
  function minimum (l : real; r : float) return float;
  function minimum (l : float; r : integer) return float;
  function minimum (l : integer; r : float) return float;
  function maximum (l, r : float) return float;
  function maximum (l : float; r : real) return float;
  function maximum (l : real; r : float) return float;
  function maximum (l : float; r : integer) return float;
  function maximum (l : integer; r : float) return float;
  function std_match (l, r : float) return boolean;

  -- Operations on the bits.
  function "not" (l : float) return float;
  function "and" (l, r : float) return float;
  function "and" (l : float; r : std_ulogic) return float;
  function "and" (l : std_ulogic; r : float) return float;
  function "and" (l : float) return std_ulogic;
  function "nand" (l, r : float) return float;
  function "nand" (l : float; r : std_ulogic) return float;
  function "nand" (l : std_ulogic; r : float) return float;
  function "nand" (l : float) return std_ulogic;
  function "or" (l, r : float) return float;
  function "or" (l : float; r : std_ulogic) return float;
  function "or" (l : std_ulogic; r : float) return float;
  function "or" (l : float) return std_ulogic;
  function "nor" (l, r : float) return float;
  function "nor" (l : float; r : std_ulogic) return float;
  function "nor" (l : std_ulogic; r : float) return float;
  function "nor" (l : float) return std_ulogic;
  function "xor" (l, r : float) return float;
  function "xor" (l : float; r : std_ulogic) return float;
  function "xor" (l : std_ulogic; r : float) return float;
  function "xor" (l : float) return std_ulogic;
  function "xnor" (l, r : float) return float;
  function "xnor" (l : float; r : std_ulogic) return float;
  function "xnor" (l : std_ulogic; r : float) return float;
  function "xnor" (l : float) return std_ulogic;
  function find_leftmost (arg : float; y : std_ulogic) return integer;
  function find_rightmost (arg : float; y : std_ulogic) return integer;
  function to_01 (arg : float; xmap : std_logic := '0') return float;
  function is_x (arg : float) return boolean;
  function to_x01 (arg : float) return float;
  function to_x01z (arg : float) return float;
  function to_ux01 (arg : float) return float;
  function to_sulv (arg : float) return std_ulogic_vector;
  function to_slv (arg : float) return std_logic_vector;
  alias to_stdulogicvector is to_sulv [float return std_ulogic_vector];
  alias to_std_ulogic_vector is to_sulv [float return std_ulogic_vector];
  alias to_stdlogicvector is to_slv [float return std_logic_vector];
  alias to_std_logic_vector is to_slv [float return std_logic_vector];
  function to_float (
    arg : std_ulogic_vector; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return float;
  function to_float (arg : std_ulogic_vector; size_res : float) return float;
  function realtobits (arg : real) return std_ulogic_vector;
  function bitstoreal (arg : std_ulogic_vector) return real;

  -- Conversions to floats.
  function resize (
    arg : float; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize_in : boolean := float_denormalize; denormalize : boolean := float_denormalize) return float;
  function resize (
    arg : float; size_res : float; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize_in : boolean := float_denormalize;
    denormalize : boolean := float_denormalize) return float;
  function to_float32 (
    arg : float; round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize_in : boolean := float_denormalize; denormalize : boolean := float_denormalize) return float32;
  function to_float64 (
    arg : float; round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize_in : boolean := float_denormalize; denormalize : boolean := float_denormalize) return float64;
  function to_float128 (
    arg : float; round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize_in : boolean := float_denormalize; denormalize : boolean := float_denormalize) return float128;
  function to_float (
    arg : integer; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style) return float;
  function to_float (arg : integer; size_res : float; round_style : round_type := float_round_style) return float;
  function to_float (
    arg : unsigned; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style) return float;
  function to_float (arg : unsigned; size_res : float; round_style : round_type := float_round_style) return float;
  function to_float (
    arg : signed; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style) return float;
  function to_float (arg : signed; size_res : float; round_style : round_type := float_round_style) return float;
  function to_float (
    arg : ufixed; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize) return float;
  function to_float (
    arg : ufixed; size_res : float; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return float;
  function to_float (
    arg : sfixed; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize) return float;
  function to_float (
    arg : sfixed; size_res : float; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return float;
  function to_float (
    arg : real; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize) return float;
  function to_float (
    arg : real; size_res : float; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return float;

  -- Conversions from floats. An infinity saturates and a NaN gives X.
  function to_ufixed (
    arg : float; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return ufixed;
  function to_ufixed (
    arg : float; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return ufixed;
  function to_unsigned (
    arg : float; size : natural; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return unsigned;
  function to_unsigned (
    arg : float; size_res : unsigned; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return unsigned;
  function to_sfixed (
    arg : float; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return sfixed;
  function to_sfixed (
    arg : float; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return sfixed;
  function to_signed (
    arg : float; size : natural; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return signed;
  function to_signed (
    arg : float; size_res : signed; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return signed;
  function to_integer (
    arg : float; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return integer;
  function to_real (
    arg : float; check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return real;

  -- Taking a number apart and putting it together. EXPON is one less than the power of two.
  procedure break_number (
    arg : in float; denormalize : in boolean := float_denormalize; check_error : in boolean := float_check_error;
    fract : out unsigned; expon : out signed; sign : out std_ulogic);
  procedure break_number (
    arg : in float; denormalize : in boolean := float_denormalize; check_error : in boolean := float_check_error;
    fract : out ufixed; expon : out signed; sign : out std_ulogic);
  function normalize (
    fract : unsigned; expon : signed; sign : std_ulogic; sticky : std_ulogic := '0';
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return float;
  function normalize (
    fract : unsigned; expon : signed; sign : std_ulogic; sticky : std_ulogic := '0'; size_res : float;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return float;
  function normalize (
    fract : ufixed; expon : signed; sign : std_ulogic; sticky : std_ulogic := '0';
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return float;
  function normalize (
    fract : ufixed; expon : signed; sign : std_ulogic; sticky : std_ulogic := '0'; size_res : float;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return float;

  -- Text. In binary, a colon or a point may follow the sign and the exponent.
  function to_string (value : float) return string;
  procedure read (l : inout line; value : out float; good : out boolean);
  procedure read (l : inout line; value : out float);
  procedure write (l : inout line; value : in float; justified : in side := right; field : in width := 0);
  function from_string (
    bstring : string; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return float;
  function from_string (bstring : string; size_res : float) return float;
  function to_ostring (value : float) return string;
  procedure oread (l : inout line; value : out float; good : out boolean);
  procedure oread (l : inout line; value : out float);
  procedure owrite (l : inout line; value : in float; justified : in side := right; field : in width := 0);
  function from_ostring (
    ostring : string; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return float;
  function from_ostring (ostring : string; size_res : float) return float;
  function to_hstring (value : float) return string;
  procedure hread (l : inout line; value : out float; good : out boolean);
  procedure hread (l : inout line; value : out float);
  procedure hwrite (l : inout line; value : in float; justified : in side := right; field : in width := 0);
  function from_hstring (
    hstring : string; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return float;
  function from_hstring (hstring : string; size_res : float) return float;
  alias to_bstring is to_string [float return string];
  alias to_binary_string is to_string [float return string];
  alias to_octal_string is to_ostring [float return string];
  alias to_hex_string is to_hstring [float return string];
  alias bread is read [line, float, boolean];
  alias bread is read [line, float];
  alias binary_read is read [line, float, boolean];
  alias binary_read is read [line, float];
  alias octal_read is oread [line, float, boolean];
  alias octal_read is oread [line, float];
  alias hex_read is hread [line, float, boolean];
  alias hex_read is hread [line, float];
  alias bwrite is write [line, float, side, width];
  alias binary_write is write [line, float, side, width];
  alias octal_write is owrite [line, float, side, width];
  alias hex_write is hwrite [line, float, side, width];
  alias from_bstring is from_string [string, natural, natural return float];
  alias from_bstring is from_string [string, float return float];
  alias from_binary_string is from_string [string, natural, natural return float];
  alias from_binary_string is from_string [string, float return float];
  alias from_octal_string is from_ostring [string, natural, natural return float];
  alias from_octal_string is from_ostring [string, float return float];
  alias from_hex_string is from_hstring [string, natural, natural return float];
  alias from_hex_string is from_hstring [string, float return float];
end package float_generic_pkg;

package body float_generic_pkg is
  -- How a result is to be stored.
  type format is record
    exponent_width, fraction_width : natural;
    round_style : round_type;
    denormalize : boolean;
  end record;

  type category is (unknown, not_a_number, infinite, zero, finite_nonzero);
  type ordering is (less, equal, greater, incomparable);

  constant null_float : float(0 downto 1) := (others => '0');

  function format_of (l, r : float; round_style : round_type; guard : natural; denormalize : boolean) return format is
  begin
    if guard = 0 then
      return (maximum(l'high, r'high), -minimum(l'low, r'low), round_zero, denormalize);
    end if;
    return (maximum(l'high, r'high), -minimum(l'low, r'low), round_style, denormalize);
  end function;

  function placed (bits : std_ulogic_vector; low : integer) return float is
    subtype result is float(low + bits'length - 1 downto low);
  begin
    if bits'length = 0 then
      return null_float;
    end if;
    return result(bits);
  end function;

  function field (arg : float; high, low : integer) return unsigned is
  begin
    return unsigned(to_x01(to_sulv(arg(high downto low))));
  end function;

  function sign_of (arg : float) return std_ulogic is
  begin
    return to_x01(arg(arg'high));
  end function;

  function special (sign, exponent, fraction : std_ulogic; exponent_width, fraction_width : natural) return float is
    variable result : float(exponent_width downto -fraction_width) := (others => fraction);
  begin
    result(exponent_width) := sign;
    result(exponent_width - 1 downto 0) := (others => exponent);
    return result;
  end function;

  -- The value of a category other than finite_nonzero.
  function special (kind : category; sign : std_ulogic; target : format) return float is
  begin
    case kind is
      when unknown => return special('X', 'X', 'X', target.exponent_width, target.fraction_width);
      when not_a_number => return qnanfp(target.exponent_width, target.fraction_width);
      when infinite => return special(sign, '1', '0', target.exponent_width, target.fraction_width);
      when others => return special(sign, '0', '0', target.exponent_width, target.fraction_width);
    end case;
  end function;

  function category_of (arg : float; check_error : boolean) return category is
  begin
    case classfp(arg, check_error) is
      when isx => return unknown;
      when nan | quiet_nan => return not_a_number;
      when neg_inf | pos_inf => return infinite;
      when neg_zero | pos_zero => return zero;
      when others => return finite_nonzero;
    end case;
  end function;

  function bias (exponent_width : natural) return natural is
  begin
    return 2 ** (exponent_width - 1) - 1;
  end function;

  -- The magnitude of a finite number is significand * 2 ** scale.
  function significand (arg : float; denormalize : boolean) return unsigned is
    variable result : unsigned(-arg'low downto 0) := '1' & field(arg, -1, arg'low);
  begin
    if field(arg, arg'high - 1, 0) = 0 and (denormalize or field(arg, -1, arg'low) = 0) then
      result(result'left) := '0';
    end if;
    return result;
  end function;

  function scale (arg : float; denormalize : boolean) return integer is
  begin
    return maximum(to_integer(field(arg, arg'high - 1, 0)), boolean'pos(denormalize)) - bias(arg'high) + arg'low;
  end function;

  -- BITS / 2 ** COUNT, rounded as the magnitude of a number with that SIGN. The result has room for the carry.
  function shift_rounded (
    bits : unsigned; count : natural; sign : std_ulogic; round_style : round_type) return unsigned is
    constant wide : unsigned(bits'length downto 0) := resize(bits, bits'length + 1);
    constant places : natural := minimum(count, wide'length);
    constant kept : unsigned(wide'range) := shift_right(wide, places);
    -- What is dropped, with the half at the left end.
    constant dropped : unsigned(wide'range) := shift_left(wide, wide'length - places);
    variable upwards : std_ulogic;
  begin
    case round_style is
      when round_nearest => upwards := dropped(dropped'left) and (kept(0) or (or dropped(dropped'left - 1 downto 0)));
      when round_inf => upwards := (or dropped) and not sign;
      when round_neginf => upwards := (or dropped) and sign;
      when round_zero => upwards := '0';
    end case;
    return kept + upwards;
  end function;

  -- The number nearest to BITS * 2 ** EXPONENT. Every operation ends here.
  function pack (sign : std_ulogic; bits : unsigned; exponent : integer; target : format) return float is
    constant fraction_width : natural := target.fraction_width;
    constant width : natural := target.exponent_width + fraction_width;
    constant wide : unsigned(bits'length + fraction_width - 1 downto 0) := bits & to_unsigned(0, fraction_width);
    constant leading : integer := find_leftmost(wide, '1') - fraction_width;
    constant natural_exponent : integer := leading + exponent + bias(target.exponent_width);
    constant stored : integer := maximum(natural_exponent, boolean'pos(target.denormalize));
    variable result : unsigned(width - 1 downto 0);
  begin
    if is_x(bits) then
      return special(unknown, sign, target);
    elsif leading < 0 or (natural_exponent < 0 and not target.denormalize) then
      return special(zero, sign, target);
    elsif stored > 2 * bias(target.exponent_width) then
      return special(infinite, sign, target);
    end if;
    -- The leading 1 adds one to the exponent field, and a carry out of the rounding another.
    result := shift_left(to_unsigned(stored, width) - 1, fraction_width)
      + resize(shift_rounded(wide, leading + stored - natural_exponent, sign, target.round_style), width);
    return placed(sign & std_ulogic_vector(result), -fraction_width);
  end function;

  function converted (
    arg : float; exponent : integer; check_error, denormalize : boolean; target : format) return float is
    constant kind : category := category_of(arg, check_error);
  begin
    if kind /= finite_nonzero then
      return special(kind, sign_of(arg), target);
    end if;
    return pack(sign_of(arg), significand(arg, denormalize), scale(arg, denormalize) + exponent, target);
  end function;

  -- The significand of ARG in units of 2 ** LOW. What falls off the right end leaves a 1 there.
  function lined_up (arg : float; denormalize : boolean; low : integer; width : natural) return signed is
    constant bits : unsigned(width - 1 downto 0) := resize(significand(arg, denormalize), width);
    constant count : integer := scale(arg, denormalize) - low;
    variable result : unsigned(width - 1 downto 0) := bits sll count;
  begin
    if count < 0 and (result sll -count) /= bits then
      result(0) := '1';
    end if;
    if sign_of(arg) = '1' then
      return -signed(result);
    end if;
    return signed(result);
  end function;

  -- The weight of the leading bit of a significand.
  function top (arg : float; denormalize : boolean) return integer is
  begin
    return scale(arg, denormalize) + find_leftmost(significand(arg, denormalize), '1');
  end function;

  -- L + R, both finite, in units of 2 ** sum_scale and exact enough to be rounded to the precision of either.
  function sum_scale (l, r : float; denormalize : boolean) return integer is
  begin
    if significand(l, denormalize) = 0 then
      return scale(r, denormalize);
    elsif significand(r, denormalize) = 0 then
      return scale(l, denormalize);
    end if;
    return maximum(top(l, denormalize), top(r, denormalize)) + minimum(l'low, r'low) - 3;
  end function;

  function sum_bits (l, r : float; denormalize : boolean) return signed is
    constant low : integer := sum_scale(l, r, denormalize);
    constant width : natural := 6 - minimum(l'low, r'low);
  begin
    return lined_up(l, denormalize, low, width) + lined_up(r, denormalize, low, width);
  end function;

  function sum (l, r : float; check_error : boolean; target : format) return float is
    constant kind : category := minimum(category_of(l, check_error), category_of(r, check_error));
    variable bits : signed(5 - minimum(l'low, r'low) downto 0);
  begin
    if kind < infinite then
      return special(kind, '0', target);
    elsif kind = infinite and category_of(l, check_error) /= infinite then
      return special(kind, sign_of(r), target);
    elsif kind = infinite and category_of(r, check_error) = infinite and sign_of(l) /= sign_of(r) then
      return special(not_a_number, '0', target);
    elsif kind = infinite then
      return special(kind, sign_of(l), target);
    end if;
    bits := sum_bits(l, r, target.denormalize);
    if bits /= 0 then
      return pack(bits(bits'left), unsigned(abs bits), sum_scale(l, r, target.denormalize), target);
    elsif target.round_style = round_neginf then
      return special(zero, sign_of(l) or sign_of(r), target);
    end if;
    return special(zero, sign_of(l) and sign_of(r), target);
  end function;

  function product (l, r : float; check_error : boolean; target : format) return float is
    constant l_kind : category := category_of(l, check_error);
    constant r_kind : category := category_of(r, check_error);
    constant sign : std_ulogic := sign_of(l) xor sign_of(r);
    constant denormalize : boolean := target.denormalize;
  begin
    if minimum(l_kind, r_kind) = infinite and maximum(l_kind, r_kind) = zero then
      return special(not_a_number, sign, target);
    elsif minimum(l_kind, r_kind) /= finite_nonzero then
      return special(minimum(l_kind, r_kind), sign, target);
    end if;
    return pack(
      sign, significand(l, denormalize) * significand(r, denormalize),
      scale(l, denormalize) + scale(r, denormalize), target);
  end function;

  function order (l, r : float; check_error, denormalize : boolean) return ordering is
    constant kind : category := minimum(category_of(l, check_error), category_of(r, check_error));
    variable difference : signed(5 - minimum(l'low, r'low) downto 0);
  begin
    if kind < infinite then
      return incomparable;
    elsif kind = infinite then
      return ordering'val(1 + boolean'pos(classfp(l) > classfp(r)) - boolean'pos(classfp(l) < classfp(r)));
    end if;
    difference := sum_bits(l, -r, denormalize);
    return ordering'val(1 + boolean'pos(difference > 0) - boolean'pos(difference < 0));
  end function;

  function matching (l, r : float; holds : boolean) return std_ulogic is
  begin
    if is_x(l) or is_x(r) then
      return 'X';
    end if;
    return to_stdulogic(bit'val(boolean'pos(holds)));
  end function;

  -- ARG's rounded magnitude in units of 2 ** LOW: its low WIDTH bits, below one that says if there are more.
  function magnitude (
    arg : float; low : integer; width : natural; round_style : round_type; denormalize : boolean) return unsigned is
    constant count : integer := minimum(scale(arg, denormalize) - low, width);
    variable bits : unsigned(width + 1 - arg'low downto 0);
  begin
    bits := resize(significand(arg, denormalize), bits'length);
    if count >= 0 then
      bits := shift_left(bits, count);
    else
      bits := resize(shift_rounded(bits, -count, sign_of(arg), round_style), bits'length);
    end if;
    return (or bits(bits'left downto width)) & bits(width - 1 downto 0);
  end function;

  -- ARG over a range that has two more bits on the left: enough to keep its sign and show an overflow.
  function fixed_value (
    arg : float; high, low : integer; round_style : round_type; check_error, denormalize : boolean) return sfixed is
    constant width : natural := high + 2 - low;
    variable bits : signed(width + 1 downto 0);
  begin
    if category_of(arg, check_error) < infinite then
      bits := (others => 'X');
    elsif category_of(arg, check_error) = infinite then
      bits := shift_left(to_signed(1, bits'length), width);
    else
      bits := signed('0' & magnitude(arg, low, width, round_style, denormalize));
    end if;
    if sign_of(arg) = '1' then
      bits := -bits;
    end if;
    return to_sfixed(std_ulogic_vector(bits), high + 3, low);
  end function;

  function classfp (x : float; check_error : boolean := float_check_error) return valid_fpstate is
    variable result : valid_fpstate := pos_zero;
  begin
    if x'length = 0 or x'ascending or x'high < 3 or x'low > -3 then
      report "a float needs a descending range with at least 3 bits of exponent and 3 of fraction" severity error;
      return isx;
    elsif is_x(x) then
      return isx;
    elsif check_error and (and x(x'high - 1 downto 0)) = '1' then
      if to_x01(x(-1)) = '1' then
        return nan;
      elsif (or x(-1 downto x'low)) = '1' then
        return quiet_nan;
      end if;
      result := pos_inf;
    elsif (or x(x'high - 1 downto 0)) = '1' then
      result := pos_normal;
    elsif (or x(-1 downto x'low)) = '1' then
      result := pos_denormal;
    end if;
    if is_negative(x) then
      -- The negative classes mirror the positive ones.
      return valid_fpstate'val(valid_fpstate'pos(neg_zero) + valid_fpstate'pos(pos_zero) - valid_fpstate'pos(result));
    end if;
    return result;
  end function;

  function is_negative (arg : float) return boolean is
  begin
    return sign_of(arg) = '1';
  end function;

  function isnan (x : float) return boolean is
  begin
    return category_of(x, true) = not_a_number;
  end function;

  function finite (x : float) return boolean is
  begin
    return category_of(x, true) > infinite;
  end function;

  function unordered (x, y : float) return boolean is
  begin
    return minimum(category_of(x, true), category_of(y, true)) < infinite;
  end function;

  function zerofp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float is
  begin
    return special('0', '0', '0', exponent_width, fraction_width);
  end function;

  function zerofp (size_res : float) return float is
  begin
    return zerofp(size_res'high, -size_res'low);
  end function;

  function neg_zerofp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float is
  begin
    return special('1', '0', '0', exponent_width, fraction_width);
  end function;

  function neg_zerofp (size_res : float) return float is
  begin
    return neg_zerofp(size_res'high, -size_res'low);
  end function;

  function pos_inffp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float is
  begin
    return special('0', '1', '0', exponent_width, fraction_width);
  end function;

  function pos_inffp (size_res : float) return float is
  begin
    return pos_inffp(size_res'high, -size_res'low);
  end function;

  function neg_inffp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float is
  begin
    return special('1', '1', '0', exponent_width, fraction_width);
  end function;

  function neg_inffp (size_res : float) return float is
  begin
    return neg_inffp(size_res'high, -size_res'low);
  end function;

  function nanfp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float is
    variable result : float(exponent_width downto -fraction_width) := pos_inffp(exponent_width, fraction_width);
  begin
    result(-1) := '1';
    return result;
  end function;

  function nanfp (size_res : float) return float is
  begin
    return nanfp(size_res'high, -size_res'low);
  end function;

  function qnanfp (
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width) return float is
    variable result : float(exponent_width downto -fraction_width) := pos_inffp(exponent_width, fraction_width);
  begin
    result(-fraction_width) := '1';
    return result;
  end function;

  function qnanfp (size_res : float) return float is
  begin
    return qnanfp(size_res'high, -size_res'low);
  end function;

  function with_sign (arg : float; sign : std_ulogic) return float is
    variable result : float(arg'range) := to_01(arg, 'X');
  begin
    result(arg'high) := sign;
    return result;
  end function;

  function "abs" (arg : float) return float is
  begin
    if arg'length = 0 then
      return null_float;
    end if;
    return with_sign(arg, '0');
  end function;

  function "-" (arg : float) return float is
  begin
    if arg'length = 0 then
      return null_float;
    end if;
    return with_sign(arg, not sign_of(to_01(arg, 'X')));
  end function;

  function add (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
  begin
    return sum(l, r, check_error, format_of(l, r, round_style, guard, denormalize));
  end function;

  function subtract (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
  begin
    return sum(l, -r, check_error, format_of(l, r, round_style, guard, denormalize));
  end function;

  function multiply (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
  begin
    return product(l, r, check_error, format_of(l, r, round_style, guard, denormalize));
  end function;

  function divide (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
    constant target : format := format_of(l, r, round_style, guard, denormalize);
    constant l_kind : category := category_of(l, check_error);
    constant r_kind : category := category_of(r, check_error);
    constant sign : std_ulogic := sign_of(l) xor sign_of(r);
    constant extra : natural := target.fraction_width - r'low + 3;
    variable dividend : unsigned(extra - l'low downto 0);
  begin
    if minimum(l_kind, r_kind) < infinite then
      return special(minimum(l_kind, r_kind), sign, target);
    elsif l_kind = r_kind and l_kind /= finite_nonzero then
      return special(not_a_number, sign, target);
    elsif l_kind /= finite_nonzero then
      return special(l_kind, sign, target);
    elsif r_kind = infinite then
      return special(zero, sign, target);
    elsif r_kind = zero then
      assert no_warning report "floating-point division by zero" severity error;
      return special(infinite, sign, target);
    end if;
    dividend := significand(l, denormalize) & to_unsigned(0, extra);
    return pack(
      sign, (dividend / significand(r, denormalize)) & (or (dividend rem significand(r, denormalize))),
      scale(l, denormalize) - scale(r, denormalize) - extra - 1, target);
  end function;

  function remainder (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
    constant target : format := format_of(l, r, round_style, guard, denormalize);
    constant l_kind : category := category_of(l, check_error);
    constant r_kind : category := category_of(r, check_error);
    variable low : integer;
    variable divisor, rest : unsigned(target.fraction_width + 1 downto 0);
  begin
    if minimum(l_kind, r_kind) < infinite then
      return special(minimum(l_kind, r_kind), '0', target);
    elsif l_kind = infinite or r_kind = zero then
      return special(not_a_number, '0', target);
    elsif r_kind = infinite or lt(abs l, abs r, check_error, denormalize) then
      return converted(l, 0, check_error, denormalize, target);
    end if;
    low := minimum(scale(l, denormalize), scale(r, denormalize));
    divisor := shift_left(resize(significand(r, denormalize), divisor'length), scale(r, denormalize) - low);
    rest := significand(l, denormalize) rem divisor;
    for doubling in 1 to scale(l, denormalize) - low loop
      rest := shift_left(rest, 1);
      if rest >= divisor then
        rest := rest - divisor;
      end if;
    end loop;
    return pack(sign_of(l), rest, low, target);
  end function;

  function modulo (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
    constant rest : float := remainder(l, r, round_style, guard, check_error, denormalize);
  begin
    if category_of(rest, check_error) < infinite then
      return rest;
    elsif category_of(rest, check_error) = zero or sign_of(l) = sign_of(r) then
      return with_sign(rest, sign_of(r));
    end if;
    return add(rest, r, round_style, guard, check_error, denormalize);
  end function;

  function reciprocal (
    arg : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
  begin
    return divide(to_float(1, arg), arg, round_style, guard, check_error, denormalize);
  end function;

  function dividebyp2 (
    l, r : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
    variable power : float(r'range) := r;
  begin
    if category_of(r, check_error) = finite_nonzero and (or r(-1 downto r'low)) = '1' then
      power(-1 downto r'low) := (others => '0');
      if (or r(r'high - 1 downto 0)) = '0' then
        power(find_leftmost(r(-1 downto r'low), '1')) := '1';
      end if;
      assert power = r report "dividebyp2: the divisor is not a power of two" severity error;
    end if;
    return divide(l, power, round_style, guard, check_error, denormalize);
  end function;

  function mac (
    l, r, c : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
    variable target : format := format_of(l, r, round_style, guard, denormalize);
    constant exact : format := (maximum(l'high, r'high) + 2, 2 - l'low - r'low - c'low, round_zero, denormalize);
  begin
    target.exponent_width := maximum(target.exponent_width, c'high);
    target.fraction_width := maximum(target.fraction_width, -c'low);
    return sum(product(l, r, check_error, exact), c, check_error, target);
  end function;

  function sqrt (
    arg : float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
    constant target : format := format_of(arg, arg, round_style, guard, denormalize);
    constant kind : category := category_of(arg, check_error);
    variable low : integer;
    variable rest, root, trial : unsigned(7 - 3 * arg'low downto 0) := (others => '0');
  begin
    if kind > not_a_number and kind /= zero and is_negative(arg) then
      return special(not_a_number, '0', target);
    elsif kind /= finite_nonzero then
      return special(kind, sign_of(arg), target);
    end if;
    -- An even exponent, low enough for the root of a denormal to have all its bits.
    low := scale(arg, denormalize) - 2 * (target.fraction_width + 2) - scale(arg, denormalize) mod 2;
    rest := shift_left(resize(significand(arg, denormalize), rest'length), scale(arg, denormalize) - low);
    for i in rest'length / 2 - 1 downto 0 loop
      trial := root;
      trial(2 * i) := '1';
      root := shift_right(root, 1);
      if rest >= trial then
        rest := rest - trial;
        root(2 * i) := '1';
      end if;
    end loop;
    return pack('0', root & (or rest), low / 2 - 1, target);
  end function;

  function "+" (l, r : float) return float is
  begin
    return add(l, r);
  end function;

  function "+" (l : float; r : real) return float is
  begin
    return l + to_float(r, l);
  end function;

  function "+" (l : real; r : float) return float is
  begin
    return to_float(l, r) + r;
  end function;

  function "+" (l : float; r : integer) return float is
  begin
    return l + to_float(r, l);
  end function;

  function "+" (l : integer; r : float) return float is
  begin
    return to_float(l, r) + r;
  end function;

  function "-" (l, r : float) return float is
  begin
    return subtract(l, r);
  end function;

  function "-" (l : float; r : real) return float is
  begin
    return l - to_float(r, l);
  end function;

  function "-" (l : real; r : float) return float is
  begin
    return to_float(l, r) - r;
  end function;

  function "-" (l : float; r : integer) return float is
  begin
    return l - to_float(r, l);
  end function;

  function "-" (l : integer; r : float) return float is
  begin
    return to_float(l, r) - r;
  end function;

  function "*" (l, r : float) return float is
  begin
    return multiply(l, r);
  end function;

  function "*" (l : float; r : real) return float is
  begin
    return l * to_float(r, l);
  end function;

  function "*" (l : real; r : float) return float is
  begin
    return to_float(l, r) * r;
  end function;

  function "*" (l : float; r : integer) return float is
  begin
    return l * to_float(r, l);
  end function;

  function "*" (l : integer; r : float) return float is
  begin
    return to_float(l, r) * r;
  end function;

  function "/" (l, r : float) return float is
  begin
    return divide(l, r);
  end function;

  function "/" (l : float; r : real) return float is
  begin
    return l / to_float(r, l);
  end function;

  function "/" (l : real; r : float) return float is
  begin
    return to_float(l, r) / r;
  end function;

  function "/" (l : float; r : integer) return float is
  begin
    return l / to_float(r, l);
  end function;

  function "/" (l : integer; r : float) return float is
  begin
    return to_float(l, r) / r;
  end function;

  function "rem" (l, r : float) return float is
  begin
    return remainder(l, r);
  end function;

  function "rem" (l : float; r : real) return float is
  begin
    return l rem to_float(r, l);
  end function;

  function "rem" (l : real; r : float) return float is
  begin
    return to_float(l, r) rem r;
  end function;

  function "rem" (l : float; r : integer) return float is
  begin
    return l rem to_float(r, l);
  end function;

  function "rem" (l : integer; r : float) return float is
  begin
    return to_float(l, r) rem r;
  end function;

  function "mod" (l, r : float) return float is
  begin
    return modulo(l, r);
  end function;

  function "mod" (l : float; r : real) return float is
  begin
    return l mod to_float(r, l);
  end function;

  function "mod" (l : real; r : float) return float is
  begin
    return to_float(l, r) mod r;
  end function;

  function "mod" (l : float; r : integer) return float is
  begin
    return l mod to_float(r, l);
  end function;

  function "mod" (l : integer; r : float) return float is
  begin
    return to_float(l, r) mod r;
  end function;

  function copysign (x, y : float) return float is
  begin
    return placed(y(y'high) & to_sulv(x(x'high - 1 downto x'low)), x'low);
  end function;

  function scalb (
    y : float; n : integer; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return float is
    constant bounded : integer := maximum(-2 ** 29, minimum(n, 2 ** 29));
  begin
    return converted(y, bounded, check_error, denormalize, (y'high, -y'low, round_style, denormalize));
  end function;

  function scalb (
    y : float; n : signed; round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return float is
  begin
    return scalb(y, to_integer(n), round_style, check_error, denormalize);
  end function;

  function logb (x : float) return integer is
  begin
    if category_of(x, true) < infinite then
      return 0;
    elsif category_of(x, true) = zero then
      return -bias(x'high);
    end if;
    return top(x, denormalize => true);
  end function;

  function logb (x : float) return signed is
  begin
    if category_of(x, true) < infinite then
      return signed'(x'high - 1 downto 0 => 'X');
    end if;
    return resize(to_signed(logb(x), 32), x'high);
  end function;

  function nextafter (
    x, y : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return float is
    constant direction : ordering := order(x, y, check_error, denormalize);
    constant bits : unsigned := field(x, x'high - 1, x'low);
  begin
    if is_x(x) or is_x(y) then
      return special('X', 'X', 'X', x'high, -x'low);
    elsif direction = incomparable then
      return nanfp(x);
    elsif direction = equal then
      return x;
    elsif category_of(x, check_error) = zero then
      return placed(matching(x, y, direction = greater) & std_ulogic_vector(bits + 1), x'low);
    elsif (direction = less) = is_negative(x) then
      return placed(sign_of(x) & std_ulogic_vector(bits - 1), x'low);
    end if;
    return placed(sign_of(x) & std_ulogic_vector(bits + 1), x'low);
  end function;

  function eq (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin
    return order(l, r, check_error, denormalize) = equal;
  end function;

  function "=" (l, r : float) return boolean is
  begin
    return eq(l, r);
  end function;

  function "=" (l : float; r : real) return boolean is
  begin
    return l = to_float(r, l);
  end function;

  function "=" (l : real; r : float) return boolean is
  begin
    return to_float(l, r) = r;
  end function;

  function "=" (l : float; r : integer) return boolean is
  begin
    return l = to_float(r, l);
  end function;

  function "=" (l : integer; r : float) return boolean is
  begin
    return to_float(l, r) = r;
  end function;

  function "?=" (l, r : float) return std_ulogic is
  begin
    if l'high = r'high and l'low = r'low and (is_x(l) or is_x(r)) then
      return to_sulv(l) ?= to_sulv(r);
    end if;
    return matching(l, r, l = r);
  end function;

  function "?=" (l : float; r : real) return std_ulogic is
  begin
    return l ?= to_float(r, l);
  end function;

  function "?=" (l : real; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?= r;
  end function;

  function "?=" (l : float; r : integer) return std_ulogic is
  begin
    return l ?= to_float(r, l);
  end function;

  function "?=" (l : integer; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?= r;
  end function;

  function ne (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin
    return order(l, r, check_error, denormalize) /= equal;
  end function;

  function "/=" (l, r : float) return boolean is
  begin
    return ne(l, r);
  end function;

  function "/=" (l : float; r : real) return boolean is
  begin
    return l /= to_float(r, l);
  end function;

  function "/=" (l : real; r : float) return boolean is
  begin
    return to_float(l, r) /= r;
  end function;

  function "/=" (l : float; r : integer) return boolean is
  begin
    return l /= to_float(r, l);
  end function;

  function "/=" (l : integer; r : float) return boolean is
  begin
    return to_float(l, r) /= r;
  end function;

  function "?/=" (l, r : float) return std_ulogic is
  begin
    return not (l ?= r);
  end function;

  function "?/=" (l : float; r : real) return std_ulogic is
  begin
    return l ?/= to_float(r, l);
  end function;

  function "?/=" (l : real; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?/= r;
  end function;

  function "?/=" (l : float; r : integer) return std_ulogic is
  begin
    return l ?/= to_float(r, l);
  end function;

  function "?/=" (l : integer; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?/= r;
  end function;

  function lt (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin
    return order(l, r, check_error, denormalize) = less;
  end function;

  function "<" (l, r : float) return boolean is
  begin
    return lt(l, r);
  end function;

  function "<" (l : float; r : real) return boolean is
  begin
    return l < to_float(r, l);
  end function;

  function "<" (l : real; r : float) return boolean is
  begin
    return to_float(l, r) < r;
  end function;

  function "<" (l : float; r : integer) return boolean is
  begin
    return l < to_float(r, l);
  end function;

  function "<" (l : integer; r : float) return boolean is
  begin
    return to_float(l, r) < r;
  end function;

  function "?<" (l, r : float) return std_ulogic is
  begin
    return matching(l, r, l < r);
  end function;

  function "?<" (l : float; r : real) return std_ulogic is
  begin
    return l ?< to_float(r, l);
  end function;

  function "?<" (l : real; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?< r;
  end function;

  function "?<" (l : float; r : integer) return std_ulogic is
  begin
    return l ?< to_float(r, l);
  end function;

  function "?<" (l : integer; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?< r;
  end function;

  function le (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin
    return order(l, r, check_error, denormalize) <= equal;
  end function;

  function "<=" (l, r : float) return boolean is
  begin
    return le(l, r);
  end function;

  function "<=" (l : float; r : real) return boolean is
  begin
    return l <= to_float(r, l);
  end function;

  function "<=" (l : real; r : float) return boolean is
  begin
    return to_float(l, r) <= r;
  end function;

  function "<=" (l : float; r : integer) return boolean is
  begin
    return l <= to_float(r, l);
  end function;

  function "<=" (l : integer; r : float) return boolean is
  begin
    return to_float(l, r) <= r;
  end function;

  function "?<=" (l, r : float) return std_ulogic is
  begin
    return matching(l, r, l <= r);
  end function;

  function "?<=" (l : float; r : real) return std_ulogic is
  begin
    return l ?<= to_float(r, l);
  end function;

  function "?<=" (l : real; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?<= r;
  end function;

  function "?<=" (l : float; r : integer) return std_ulogic is
  begin
    return l ?<= to_float(r, l);
  end function;

  function "?<=" (l : integer; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?<= r;
  end function;

  function gt (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin
    return order(l, r, check_error, denormalize) = greater;
  end function;

  function ">" (l, r : float) return boolean is
  begin
    return gt(l, r);
  end function;

  function ">" (l : float; r : real) return boolean is
  begin
    return l > to_float(r, l);
  end function;

  function ">" (l : real; r : float) return boolean is
  begin
    return to_float(l, r) > r;
  end function;

  function ">" (l : float; r : integer) return boolean is
  begin
    return l > to_float(r, l);
  end function;

  function ">" (l : integer; r : float) return boolean is
  begin
    return to_float(l, r) > r;
  end function;

  function "?>" (l, r : float) return std_ulogic is
  begin
    return matching(l, r, l > r);
  end function;

  function "?>" (l : float; r : real) return std_ulogic is
  begin
    return l ?> to_float(r, l);
  end function;

  function "?>" (l : real; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?> r;
  end function;

  function "?>" (l : float; r : integer) return std_ulogic is
  begin
    return l ?> to_float(r, l);
  end function;

  function "?>" (l : integer; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?> r;
  end function;

  function ge (
    l, r : float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin
    return le(r, l, check_error, denormalize);
  end function;

  function ">=" (l, r : float) return boolean is
  begin
    return ge(l, r);
  end function;

  function ">=" (l : float; r : real) return boolean is
  begin
    return l >= to_float(r, l);
  end function;

  function ">=" (l : real; r : float) return boolean is
  begin
    return to_float(l, r) >= r;
  end function;

  function ">=" (l : float; r : integer) return boolean is
  begin
    return l >= to_float(r, l);
  end function;

  function ">=" (l : integer; r : float) return boolean is
  begin
    return to_float(l, r) >= r;
  end function;

  function "?>=" (l, r : float) return std_ulogic is
  begin
    return matching(l, r, l >= r);
  end function;

  function "?>=" (l : float; r : real) return std_ulogic is
  begin
    return l ?>= to_float(r, l);
  end function;

  function "?>=" (l : real; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?>= r;
  end function;

  function "?>=" (l : float; r : integer) return std_ulogic is
  begin
    return l ?>= to_float(r, l);
  end function;

  function "?>=" (l : integer; r : float) return std_ulogic is
  begin
    return to_float(l, r) ?>= r;
  end function;

  function minimum (l, r : float) return float is
  begin
    if l > r then
      return resize(r, maximum(l'high, r'high), -minimum(l'low, r'low));
    end if;
    return resize(l, maximum(l'high, r'high), -minimum(l'low, r'low));
  end function;

  function minimum (l : float; r : real) return float is
  begin
    return minimum(l, to_float(r, l));
  end function;

  function minimum (l : real; r : float) return float is
  begin
    return minimum(to_float(l, r), r);
  end function;

  function minimum (l : float; r : integer) return float is
  begin
    return minimum(l, to_float(r, l));
  end function;

  function minimum (l : integer; r : float) return float is
  begin
    return minimum(to_float(l, r), r);
  end function;

  function maximum (l, r : float) return float is
  begin
    if l > r then
      return resize(l, maximum(l'high, r'high), -minimum(l'low, r'low));
    end if;
    return resize(r, maximum(l'high, r'high), -minimum(l'low, r'low));
  end function;

  function maximum (l : float; r : real) return float is
  begin
    return maximum(l, to_float(r, l));
  end function;

  function maximum (l : real; r : float) return float is
  begin
    return maximum(to_float(l, r), r);
  end function;

  function maximum (l : float; r : integer) return float is
  begin
    return maximum(l, to_float(r, l));
  end function;

  function maximum (l : integer; r : float) return float is
  begin
    return maximum(to_float(l, r), r);
  end function;

  function std_match (l, r : float) return boolean is
  begin
    if l'high /= r'high or l'low /= r'low then
      assert no_warning report "std_match: the ranges differ, so the result is false" severity warning;
      return false;
    end if;
    return std_match(to_sulv(l), to_sulv(r));
  end function;

  function same_range (l, r : float; operator : string) return boolean is
    constant same : boolean := l'high = r'high and l'low = r'low;
  begin
    assert same or no_warning report '"' & operator & """: the ranges differ, so the result is X" severity warning;
    return same;
  end function;

  function "not" (l : float) return float is
  begin
    return placed(not to_sulv(l), l'low);
  end function;

  function "and" (l, r : float) return float is
  begin
    if not same_range(l, r, "and") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) and to_sulv(r), l'low);
  end function;

  function "and" (l : float; r : std_ulogic) return float is
  begin
    return placed(to_sulv(l) and r, l'low);
  end function;

  function "and" (l : std_ulogic; r : float) return float is
  begin
    return placed(l and to_sulv(r), r'low);
  end function;

  function "and" (l : float) return std_ulogic is
  begin
    return and to_sulv(l);
  end function;

  function "nand" (l, r : float) return float is
  begin
    if not same_range(l, r, "nand") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) nand to_sulv(r), l'low);
  end function;

  function "nand" (l : float; r : std_ulogic) return float is
  begin
    return placed(to_sulv(l) nand r, l'low);
  end function;

  function "nand" (l : std_ulogic; r : float) return float is
  begin
    return placed(l nand to_sulv(r), r'low);
  end function;

  function "nand" (l : float) return std_ulogic is
  begin
    return nand to_sulv(l);
  end function;

  function "or" (l, r : float) return float is
  begin
    if not same_range(l, r, "or") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) or to_sulv(r), l'low);
  end function;

  function "or" (l : float; r : std_ulogic) return float is
  begin
    return placed(to_sulv(l) or r, l'low);
  end function;

  function "or" (l : std_ulogic; r : float) return float is
  begin
    return placed(l or to_sulv(r), r'low);
  end function;

  function "or" (l : float) return std_ulogic is
  begin
    return or to_sulv(l);
  end function;

  function "nor" (l, r : float) return float is
  begin
    if not same_range(l, r, "nor") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) nor to_sulv(r), l'low);
  end function;

  function "nor" (l : float; r : std_ulogic) return float is
  begin
    return placed(to_sulv(l) nor r, l'low);
  end function;

  function "nor" (l : std_ulogic; r : float) return float is
  begin
    return placed(l nor to_sulv(r), r'low);
  end function;

  function "nor" (l : float) return std_ulogic is
  begin
    return nor to_sulv(l);
  end function;

  function "xor" (l, r : float) return float is
  begin
    if not same_range(l, r, "xor") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) xor to_sulv(r), l'low);
  end function;

  function "xor" (l : float; r : std_ulogic) return float is
  begin
    return placed(to_sulv(l) xor r, l'low);
  end function;

  function "xor" (l : std_ulogic; r : float) return float is
  begin
    return placed(l xor to_sulv(r), r'low);
  end function;

  function "xor" (l : float) return std_ulogic is
  begin
    return xor to_sulv(l);
  end function;

  function "xnor" (l, r : float) return float is
  begin
    if not same_range(l, r, "xnor") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) xnor to_sulv(r), l'low);
  end function;

  function "xnor" (l : float; r : std_ulogic) return float is
  begin
    return placed(to_sulv(l) xnor r, l'low);
  end function;

  function "xnor" (l : std_ulogic; r : float) return float is
  begin
    return placed(l xnor to_sulv(r), r'low);
  end function;

  function "xnor" (l : float) return std_ulogic is
  begin
    return xnor to_sulv(l);
  end function;

  function find_leftmost (arg : float; y : std_ulogic) return integer is
  begin
    for i in arg'range loop
      if (arg(i) ?= y) = '1' then
        return i;
      end if;
    end loop;
    return arg'low - 1;
  end function;

  function find_rightmost (arg : float; y : std_ulogic) return integer is
  begin
    for i in arg'reverse_range loop
      if (arg(i) ?= y) = '1' then
        return i;
      end if;
    end loop;
    return arg'high + 1;
  end function;

  function to_01 (arg : float; xmap : std_logic := '0') return float is
  begin
    return placed(to_01(to_sulv(arg), xmap), arg'low);
  end function;

  function is_x (arg : float) return boolean is
  begin
    return is_x(to_sulv(arg));
  end function;

  function to_x01 (arg : float) return float is
  begin
    return placed(to_x01(to_sulv(arg)), arg'low);
  end function;

  function to_x01z (arg : float) return float is
  begin
    return placed(to_x01z(to_sulv(arg)), arg'low);
  end function;

  function to_ux01 (arg : float) return float is
  begin
    return placed(to_ux01(to_sulv(arg)), arg'low);
  end function;

  function to_sulv (arg : float) return std_ulogic_vector is
    subtype result is std_ulogic_vector(arg'length - 1 downto 0);
    constant nothing : std_ulogic_vector(0 downto 1) := (others => '0');
  begin
    if arg'length = 0 then
      return nothing;
    end if;
    return result(arg);
  end function;

  function to_slv (arg : float) return std_logic_vector is
  begin
    return to_sulv(arg);
  end function;

  function to_float (
    arg : std_ulogic_vector; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return float is
    variable result : float(exponent_width downto -fraction_width);
  begin
    result := placed(arg, -fraction_width);
    return result;
  end function;

  function to_float (arg : std_ulogic_vector; size_res : float) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low);
  end function;

  function realtobits (arg : real) return std_ulogic_vector is
  begin
    return to_sulv(to_float(arg, 11, 52));
  end function;

  function bitstoreal (arg : std_ulogic_vector) return real is
  begin
    return to_real(to_float(arg, 11, 52));
  end function;

  function resize (
    arg : float; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize_in : boolean := float_denormalize; denormalize : boolean := float_denormalize) return float is
    variable result : float(exponent_width downto -fraction_width) := pos_inffp(exponent_width, fraction_width);
  begin
    if category_of(arg, check_error) = not_a_number and exponent_width >= arg'high and fraction_width >= -arg'low then
      result(result'high) := arg(arg'high);
      result(-1 downto arg'low) := arg(-1 downto arg'low);
      return result;
    end if;
    return converted(arg, 0, check_error, denormalize_in, (exponent_width, fraction_width, round_style, denormalize));
  end function;

  function resize (
    arg : float; size_res : float; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize_in : boolean := float_denormalize;
    denormalize : boolean := float_denormalize) return float is
  begin
    return resize(arg, size_res'high, -size_res'low, round_style, check_error, denormalize_in, denormalize);
  end function;

  function to_float32 (
    arg : float; round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize_in : boolean := float_denormalize; denormalize : boolean := float_denormalize) return float32 is
  begin
    return resize(arg, 8, 23, round_style, check_error, denormalize_in, denormalize);
  end function;

  function to_float64 (
    arg : float; round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize_in : boolean := float_denormalize; denormalize : boolean := float_denormalize) return float64 is
  begin
    return resize(arg, 11, 52, round_style, check_error, denormalize_in, denormalize);
  end function;

  function to_float128 (
    arg : float; round_style : round_type := float_round_style; check_error : boolean := float_check_error;
    denormalize_in : boolean := float_denormalize; denormalize : boolean := float_denormalize) return float128 is
  begin
    return resize(arg, 15, 112, round_style, check_error, denormalize_in, denormalize);
  end function;

  function to_float (
    arg : integer; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style) return float is
  begin
    return to_float(to_signed(arg, 32), exponent_width, fraction_width, round_style);
  end function;

  function to_float (arg : integer; size_res : float; round_style : round_type := float_round_style) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low, round_style);
  end function;

  function to_float (
    arg : unsigned; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style) return float is
  begin
    return to_float(to_ufixed(arg), exponent_width, fraction_width, round_style);
  end function;

  function to_float (arg : unsigned; size_res : float; round_style : round_type := float_round_style) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low, round_style);
  end function;

  function to_float (
    arg : signed; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style) return float is
  begin
    return to_float(to_sfixed(arg), exponent_width, fraction_width, round_style);
  end function;

  function to_float (arg : signed; size_res : float; round_style : round_type := float_round_style) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low, round_style);
  end function;

  function to_float (
    arg : ufixed; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize) return float is
  begin
    return pack('0', unsigned(to_sulv(arg)), arg'low, (exponent_width, fraction_width, round_style, denormalize));
  end function;

  function to_float (
    arg : ufixed; size_res : float; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low, round_style, denormalize);
  end function;

  function to_float (
    arg : sfixed; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize) return float is
    constant target : format := (exponent_width, fraction_width, round_style, denormalize);
  begin
    return pack(to_x01(arg(arg'high)), unsigned(to_sulv(abs arg)), arg'low, target);
  end function;

  function to_float (
    arg : sfixed; size_res : float; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low, round_style, denormalize);
  end function;

  function to_float (
    arg : real; exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize) return float is
    constant sign : std_ulogic := to_stdulogic(bit'val(boolean'pos(arg < 0.0)));
    variable bits : unsigned(52 downto 0) := (others => '0');
    variable exponent : integer := -52;
    variable rest : real := abs arg;
  begin
    while rest >= 2.0 loop
      rest := rest / 2.0;
      exponent := exponent + 1;
    end loop;
    while rest < 1.0 and rest > 0.0 loop
      rest := rest * 2.0;
      exponent := exponent - 1;
    end loop;
    for i in bits'range loop
      if rest >= 1.0 then
        bits(i) := '1';
        rest := rest - 1.0;
      end if;
      rest := rest * 2.0;
    end loop;
    return pack(sign, bits, exponent, (exponent_width, fraction_width, round_style, denormalize));
  end function;

  function to_float (
    arg : real; size_res : float; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return float is
  begin
    return to_float(arg, size_res'high, -size_res'low, round_style, denormalize);
  end function;

  function to_ufixed (
    arg : float; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return ufixed is
    constant value : sfixed := fixed_value(arg, left_index, right_index - 3, round_zero, check_error, denormalize);
  begin
    if is_negative(value) then
      return to_ufixed(0, left_index, right_index);
    end if;
    return resize(ufixed(value), left_index, right_index, overflow_style, round_style);
  end function;

  function to_ufixed (
    arg : float; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return ufixed is
  begin
    return to_ufixed(arg, size_res'high, size_res'low, overflow_style, round_style, check_error, denormalize);
  end function;

  function to_unsigned (
    arg : float; size : natural; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return unsigned is
    constant value : sfixed := fixed_value(arg, size, 0, round_style, check_error, denormalize => true);
  begin
    if is_negative(value) then
      return to_unsigned(0, size);
    end if;
    return to_unsigned(ufixed(value), size, fixed_saturate);
  end function;

  function to_unsigned (
    arg : float; size_res : unsigned; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return unsigned is
  begin
    return to_unsigned(arg, size_res'length, round_style, check_error);
  end function;

  function to_sfixed (
    arg : float; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return sfixed is
    constant value : sfixed := fixed_value(arg, left_index, right_index - 3, round_zero, check_error, denormalize);
  begin
    return resize(value, left_index, right_index, overflow_style, round_style);
  end function;

  function to_sfixed (
    arg : float; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return sfixed is
  begin
    return to_sfixed(arg, size_res'high, size_res'low, overflow_style, round_style, check_error, denormalize);
  end function;

  function to_signed (
    arg : float; size : natural; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return signed is
    constant value : sfixed := fixed_value(arg, size, 0, round_style, check_error, denormalize => true);
  begin
    return to_signed(value, size, fixed_saturate);
  end function;

  function to_signed (
    arg : float; size_res : signed; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return signed is
  begin
    return to_signed(arg, size_res'length, round_style, check_error);
  end function;

  function to_integer (
    arg : float; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return integer is
  begin
    if category_of(arg, check_error) < infinite then
      return 0;
    end if;
    return to_integer(fixed_value(arg, 32, 0, round_style, check_error, denormalize => true), fixed_saturate);
  end function;

  function to_real (
    arg : float; check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return real is
    constant kind : category := category_of(arg, check_error);
    constant bits : unsigned := significand(to_01(arg), denormalize);
    variable exponent : integer;
    variable result : real := 0.0;
  begin
    if kind < infinite or kind = zero then
      return 0.0;
    elsif kind = infinite or top(arg, denormalize) > 1023 then
      result := real'high;
    else
      for i in bits'range loop
        result := 2.0 * result + real(boolean'pos(bits(i) = '1'));
      end loop;
      -- In two steps, as the whole power of two may be out of range.
      exponent := maximum(scale(arg, denormalize), -2000);
      result := result * 2.0 ** (exponent / 2) * 2.0 ** (exponent - exponent / 2);
    end if;
    if is_negative(arg) then
      return -result;
    end if;
    return result;
  end function;

  procedure break_number (
    arg : in float; denormalize : in boolean := float_denormalize; check_error : in boolean := float_check_error;
    fract : out unsigned; expon : out signed; sign : out std_ulogic) is
  begin
    fract := significand(arg, denormalize);
    if category_of(arg, check_error) < infinite then
      expon := to_signed(-1, arg'high);
    else
      expon := resize(to_signed(scale(arg, denormalize) - arg'low - 1, 32), arg'high);
    end if;
    sign := sign_of(arg);
  end procedure;

  procedure break_number (
    arg : in float; denormalize : in boolean := float_denormalize; check_error : in boolean := float_check_error;
    fract : out ufixed; expon : out signed; sign : out std_ulogic) is
    variable bits : unsigned(-arg'low downto 0);
  begin
    break_number(arg, denormalize, check_error, bits, expon, sign);
    fract := ufixed(bits);
  end procedure;

  function normalize (
    fract : unsigned; expon : signed; sign : std_ulogic; sticky : std_ulogic := '0';
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return float is
    variable target : format := (exponent_width, fraction_width, round_style, denormalize);
  begin
    if nguard = 0 then
      target.round_style := round_zero;
    end if;
    return pack(sign, fract & sticky, to_integer(expon) - fraction_width - nguard, target);
  end function;

  function normalize (
    fract : unsigned; expon : signed; sign : std_ulogic; sticky : std_ulogic := '0'; size_res : float;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return float is
  begin
    return normalize(fract, expon, sign, sticky, size_res'high, -size_res'low, round_style, denormalize, nguard);
  end function;

  function normalize (
    fract : ufixed; expon : signed; sign : std_ulogic; sticky : std_ulogic := '0';
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return float is
  begin
    return normalize(
      unsigned(to_sulv(resize(fract, maximum(fract'high, 0), -fraction_width - nguard, fixed_wrap, fixed_truncate))),
      expon, sign, sticky, exponent_width, fraction_width, round_style, denormalize, nguard);
  end function;

  function normalize (
    fract : ufixed; expon : signed; sign : std_ulogic; sticky : std_ulogic := '0'; size_res : float;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return float is
  begin
    return normalize(fract, expon, sign, sticky, size_res'high, -size_res'low, round_style, denormalize, nguard);
  end function;

  function to_string (value : float) return string is
  begin
    if value'length = 0 then
      return "";
    end if;
    return to_string(value(value'high)) & ':' & to_string(to_sulv(value(value'high - 1 downto 0)))
      & ':' & to_string(to_sulv(value(-1 downto value'low)));
  end function;

  procedure read (l : inout line; value : out float; good : out boolean) is
    variable result : float(value'range);
    variable found : boolean := true;
    variable after_field : boolean;
    variable separator : character;
  begin
    for i in result'range loop
      exit when not found;
      if i /= result'high then
        found := l'length > 0 and l(l'left) /= ' ' and l(l'left) /= ht;
        after_field := i = -1 or i = result'high - 1;
        if found and (l(l'left) = '_' or (after_field and (l(l'left) = ':' or l(l'left) = '.'))) then
          read(l, separator);
        end if;
        exit when not found;
      end if;
      read(l, result(i), found);
    end loop;
    if not found then
      result := (others => 'U');
    end if;
    value := result;
    good := found;
  end procedure;

  procedure read (l : inout line; value : out float) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "read: the text is not a floating-point number of this range" severity error;
  end procedure;

  procedure write (l : inout line; value : in float; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  function from_string (
    bstring : string; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return float is
    variable l : line := new string'(bstring);
    variable result : float(exponent_width downto -fraction_width);
  begin
    read(l, result);
    deallocate(l);
    return result;
  end function;

  function from_string (bstring : string; size_res : float) return float is
  begin
    return from_string(bstring, size_res'high, -size_res'low);
  end function;

  function to_ostring (value : float) return string is
  begin
    return to_ostring(to_sulv(value));
  end function;

  procedure oread (l : inout line; value : out float; good : out boolean) is
    variable bits : std_ulogic_vector(1 to value'length);
  begin
    oread(l, bits, good);
    value := placed(bits, value'low);
  end procedure;

  procedure oread (l : inout line; value : out float) is
    variable good : boolean;
  begin
    oread(l, value, good);
    assert good report "oread: the text is not a floating-point number of this range" severity error;
  end procedure;

  procedure owrite (l : inout line; value : in float; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end procedure;

  function from_ostring (
    ostring : string; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return float is
    variable l : line := new string'(ostring);
    variable result : float(exponent_width downto -fraction_width);
  begin
    oread(l, result);
    deallocate(l);
    return result;
  end function;

  function from_ostring (ostring : string; size_res : float) return float is
  begin
    return from_ostring(ostring, size_res'high, -size_res'low);
  end function;

  function to_hstring (value : float) return string is
  begin
    return to_hstring(to_sulv(value));
  end function;

  procedure hread (l : inout line; value : out float; good : out boolean) is
    variable bits : std_ulogic_vector(1 to value'length);
  begin
    hread(l, bits, good);
    value := placed(bits, value'low);
  end procedure;

  procedure hread (l : inout line; value : out float) is
    variable good : boolean;
  begin
    hread(l, value, good);
    assert good report "hread: the text is not a floating-point number of this range" severity error;
  end procedure;

  procedure hwrite (l : inout line; value : in float; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end procedure;

  function from_hstring (
    hstring : string; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return float is
    variable l : line := new string'(hstring);
    variable result : float(exponent_width downto -fraction_width);
  begin
    hread(l, result);
    deallocate(l);
    return result;
  end function;

  function from_hstring (hstring : string; size_res : float) return float is
  begin
    return from_hstring(hstring, size_res'high, -size_res'low);
  end function;
end package body float_generic_pkg;
