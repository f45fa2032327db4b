-- Fixed-point numbers. The element at index I weighs 2 ** I, and ranges must descend.
-- Operators give results wide enough to be exact; `resize` rounds them and deals with overflow.
use std.textio.all;
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.fixed_float_types.all;

package fixed_generic_pkg is
  generic (
    fixed_round_style : fixed_round_style_type := fixed_round;
    fixed_overflow_style : fixed_overflow_style_type := fixed_saturate;
    fixed_guard_bits : natural := 3;
    no_warning : boolean := false);

  -- Types.
  type unresolved_ufixed is array (integer range <>) of std_ulogic;
  type unresolved_sfixed is array (integer range <>) of std_ulogic;
  subtype u_ufixed is unresolved_ufixed;
  subtype u_sfixed is unresolved_sfixed;
  subtype ufixed is (resolved) unresolved_ufixed;
  subtype sfixed is (resolved) unresolved_sfixed;

  -- Arithmetic. A number is first converted to the range of the other operand, an integer without its fraction.
  function "abs" (arg : sfixed) return sfixed;
  function "-" (arg : sfixed) return sfixed;
  function "+" (l, r : sfixed) return sfixed;
  function "+" (l, r : ufixed) return ufixed;
  function "-" (l, r : sfixed) return sfixed;
  function "-" (l, r : ufixed) return ufixed;
  function "*" (l, r : sfixed) return sfixed;
  function "*" (l, r : ufixed) return ufixed;
  function "/" (l, r : ufixed) return ufixed;
  function "rem" (l, r : ufixed) return ufixed;
  function "mod" (l, r : ufixed) return ufixed;
  function "+" (l : ufixed; r : natural) return ufixed;
  function "+" (l : natural; r : ufixed) return ufixed;
  function "+" (l : ufixed; r : real) return ufixed;
  function "+" (l : real; r : ufixed) return ufixed;
  function "-" (l : ufixed; r : natural) return ufixed;
  function "-" (l : natural; r : ufixed) return ufixed;
  function "-" (l : ufixed; r : real) return ufixed;
  function "-" (l : real; r : ufixed) return ufixed;
  function "*" (l : ufixed; r : natural) return ufixed;
  function "*" (l : natural; r : ufixed) return ufixed;
  function "*" (l : ufixed; r : real) return ufixed;
  function "*" (l : real; r : ufixed) return ufixed;
  function "/" (l : ufixed; r : natural) return ufixed;
  function "/" (l : natural; r : ufixed) return ufixed;
  function "/" (l : ufixed; r : real) return ufixed;
  function "/" (l : real; r : ufixed) return ufixed;
  function "rem" (l : ufixed; r : natural) return ufixed;
  function "rem" (l : natural; r : ufixed) return ufixed;
  function "rem" (l : ufixed; r : real) return ufixed;
  function "rem" (l : real; r : ufixed) return ufixed;
  function "mod" (l : ufixed; r : natural) return ufixed;
  function "mod" (l : natural; r : ufixed) return ufixed;
  function "mod" (l : ufixed; r : real) return ufixed;
  function "mod" (l : real; r : ufixed) return ufixed;
  function divide (
    l, r : ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed;
  function reciprocal (
    arg : ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed;
  function remainder (
    l, r : ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed;
  function modulo (
    l, r : ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed;
  procedure add_carry (l, r : in ufixed; c_in : in std_ulogic; result : out ufixed; c_out : out std_ulogic);
  function scalb (y : ufixed; n : integer) return ufixed;
  function scalb (y : ufixed; n : signed) return ufixed;
  function "/" (l, r : sfixed) return sfixed;
  function "rem" (l, r : sfixed) return sfixed;
  function "mod" (l, r : sfixed) return sfixed;
  function "+" (l : sfixed; r : integer) return sfixed;
  function "+" (l : integer; r : sfixed) return sfixed;
  function "+" (l : sfixed; r : real) return sfixed;
  function "+" (l : real; r : sfixed) return sfixed;
  function "-" (l : sfixed; r : integer) return sfixed;
  function "-" (l : integer; r : sfixed) return sfixed;
  function "-" (l : sfixed; r : real) return sfixed;
  function "-" (l : real; r : sfixed) return sfixed;
  function "*" (l : sfixed; r : integer) return sfixed;
  function "*" (l : integer; r : sfixed) return sfixed;
  function "*" (l : sfixed; r : real) return sfixed;
  function "*" (l : real; r : sfixed) return sfixed;
  function "/" (l : sfixed; r : integer) return sfixed;
  function "/" (l : integer; r : sfixed) return sfixed;
  function "/" (l : sfixed; r : real) return sfixed;
  function "/" (l : real; r : sfixed) return sfixed;
  function "rem" (l : sfixed; r : integer) return sfixed;
  function "rem" (l : integer; r : sfixed) return sfixed;
  function "rem" (l : sfixed; r : real) return sfixed;
  function "rem" (l : real; r : sfixed) return sfixed;
  function "mod" (l : sfixed; r : integer) return sfixed;
  function "mod" (l : integer; r : sfixed) return sfixed;
  function "mod" (l : sfixed; r : real) return sfixed;
  function "mod" (l : real; r : sfixed) return sfixed;
  function divide (
    l, r : sfixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return sfixed;
  function reciprocal (
    arg : sfixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return sfixed;
  function remainder (
    l, r : sfixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return sfixed;
  function modulo (
    l, r : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; guard_bits : natural := fixed_guard_bits) return sfixed;
  procedure add_carry (l, r : in sfixed; c_in : in std_ulogic; result : out sfixed; c_out : out std_ulogic);
  function scalb (y : sfixed; n : integer) return sfixed;
  function scalb (y : sfixed; n : signed) return sfixed;
  function is_negative (arg : sfixed) return boolean;

  -- Comparisons. A number is first converted to the range of the other operand.
  function "=" (l, r : ufixed) return boolean;
  function "=" (l : ufixed; r : natural) return boolean;
  function "=" (l : natural; r : ufixed) return boolean;
  function "=" (l : ufixed; r : real) return boolean;
  function "=" (l : real; r : ufixed) return boolean;
  function "?=" (l, r : ufixed) return std_ulogic;
  function "?=" (l : ufixed; r : natural) return std_ulogic;
  function "?=" (l : natural; r : ufixed) return std_ulogic;
  function "?=" (l : ufixed; r : real) return std_ulogic;
  function "?=" (l : real; r : ufixed) return std_ulogic;
  function "/=" (l, r : ufixed) return boolean;
  function "/=" (l : ufixed; r : natural) return boolean;
  function "/=" (l : natural; r : ufixed) return boolean;
  function "/=" (l : ufixed; r : real) return boolean;
  function "/=" (l : real; r : ufixed) return boolean;
  function "?/=" (l, r : ufixed) return std_ulogic;
  function "?/=" (l : ufixed; r : natural) return std_ulogic;
  function "?/=" (l : natural; r : ufixed) return std_ulogic;
  function "?/=" (l : ufixed; r : real) return std_ulogic;
  function "?/=" (l : real; r : ufixed) return std_ulogic;
  function "<" (l, r : ufixed) return boolean;
  function "<" (l : ufixed; r : natural) return boolean;
  function "<" (l : natural; r : ufixed) return boolean;
  function "<" (l : ufixed; r : real) return boolean;
  function "<" (l : real; r : ufixed) return boolean;
  function "?<" (l, r : ufixed) return std_ulogic;
  function "?<" (l : ufixed; r : natural) return std_ulogic;
  function "?<" (l : natural; r : ufixed) return std_ulogic;
  function "?<" (l : ufixed; r : real) return std_ulogic;
  function "?<" (l : real; r : ufixed) return std_ulogic;
  function "<=" (l, r : ufixed) return boolean;
  function "<=" (l : ufixed; r : natural) return boolean;
  function "<=" (l : natural; r : ufixed) return boolean;
  function "<=" (l : ufixed; r : real) return boolean;
  function "<=" (l : real; r : ufixed) return boolean;
  function "?<=" (l, r : ufixed) return std_ulogic;
  function "?<=" (l : ufixed; r : natural) return std_ulogic;
  function "?<=" (l : natural; r : ufixed) return std_ulogic;
  function "?<=" (l : ufixed; r : real) return std_ulogic;
  function "?<=" (l : real; r : ufixed) return std_ulogic;
  function ">" (l, r : ufixed) return boolean;
  function ">" (l : ufixed; r : natural) return boolean;
  function ">" (l : natural; r : ufixed) return boolean;
  function ">" (l : ufixed; r : real) return boolean;
  function ">" (l : real; r : ufixed) return boolean;
  function "?>" (l, r : ufixed) return std_ulogic;
  function "?>" (l : ufixed; r : natural) return std_ulogic;
  function "?>" (l : natural; r : ufixed) return std_ulogic;
  function "?>" (l : ufixed; r : real) return std_ulogic;
  function "?>" (l : real; r : ufixed) return std_ulogic;
  function ">=" (l, r : ufixed) return boolean;
  function ">=" (l : ufixed; r : natural) return boolean;
  function ">=" (l : natural; r : ufixed) return boolean;
  function ">=" (l : ufixed; r : real) return boolean;
  function ">=" (l : real; r : ufixed) return boolean;
  function "?>=" (l, r : ufixed) return std_ulogic;
  function "?>=" (l : ufixed; r : natural) return std_ulogic;
  function "?>=" (l : natural; r : ufixed) return std_ulogic;
  function "?>=" (l : ufixed; r : real) return std_ulogic;
  function "?>=" (l : real; r : ufixed) return std_ulogic;
  function minimum (l, r : ufixed) return ufixed;
  function minimum (l : ufixed; r : natural) return ufixed;
  function minimum (l : natural; r : ufixed) return ufixed;
  function minimum (l : ufixed; r : real) return ufixed;
  function minimum (l : real; r : ufixed) return ufixed;
  function maximum (l, r : ufixed) return ufixed;
  function maximum (l : ufixed; r : natural) return ufixed;
  function maximum (l : natural; r : ufixed) return ufixed;
  function maximum (l : ufixed; r : real) return ufixed;
  function maximum (l : real; r : ufixed) return ufixed;
  function std_match (l, r : ufixed) return boolean;
  function "=" (l, r : sfixed) return boolean;
  function "=" (l : sfixed; r : integer) return boolean;
  function "=" (l : integer; r : sfixed) return boolean;
  function "=" (l : sfixed; r : real) return boolean;
  function "=" (l : real; r : sfixed) return boolean;
  function "?=" (l, r : sfixed) return std_ulogic;
  function "?=" (l : sfixed; r : integer) return std_ulogic;
  function "?=" (l : integer; r : sfixed) return std_ulogic;
  function "?=" (l : sfixed; r : real) return std_ulogic;
  function "?=" (l : real; r : sfixed) return std_ulogic;
  function "/=" (l, r : sfixed) return boolean;
  function "/=" (l : sfixed; r : integer) return boolean;
  function "/=" (l : integer; r : sfixed) return boolean;
  function "/=" (l : sfixed; r : real) return boolean;
  function "/=" (l : real; r : sfixed) return boolean;
  function "?/=" (l, r : sfixed) return std_ulogic;
  function "?/=" (l : sfixed; r : integer) return std_ulogic;
  function "?/=" (l : integer; r : sfixed) return std_ulogic;
  function "?/=" (l : sfixed; r : real) return std_ulogic;
  function "?/=" (l : real; r : sfixed) return std_ulogic;
  function "<" (l, r : sfixed) return boolean;
  function "<" (l : sfixed; r : integer) return boolean;
  function "<" (l : integer; r : sfixed) return boolean;
  function "<" (l : sfixed; r : real) return boolean;
  function "<" (l : real; r : sfixed) return boolean;
  function "?<" (l, r : sfixed) return std_ulogic;
  function "?<" (l : sfixed; r : integer) return std_ulogic;
  function "?<" (l : integer; r : sfixed) return std_ulogic;
  function "?<" (l : sfixed; r : real) return std_ulogic;
  function "?<" (l : real; r : sfixed) return std_ulogic;
  function "<=" (l, r : sfixed) return boolean;
  function "<=" (l : sfixed; r : integer) return boolean;
  function "<=" (l : integer; r : sfixed) return boolean;
  function "<=" (l : sfixed; r : real) return boolean;
  function "<=" (l : real; r : sfixed) return boolean;
  function "?<=" (l, r : sfixed) return std_ulogic;
  function "?<=" (l : sfixed; r : integer) return std_ulogic;
  function "?<=" (l : integer; r : sfixed) return std_ulogic;
  function "?<=" (l : sfixed; r : real) return std_ulogic;
  function "?<=" (l : real; r : sfixed) return std_ulogic;
  function ">" (l, r : sfixed) return boolean;
  function ">" (l : sfixed; r : integer) return boolean;
  function ">" (l : integer; r : sfixed) return boolean;
  function ">" (l : sfixed; r : real) return boolean;
  function ">" (l : real; r : sfixed) return boolean;
  function "?>" (l, r : sfixed) return std_ulogic;
  function "?>" (l : sfixed; r : integer) return std_ulogic;
  function "?>" (l : integer; r : sfixed) return std_ulogic;
  function "?>" (l : sfixed; r : real) return std_ulogic;
  function "?>" (l : real; r : sfixed) return std_ulogic;
  function ">=" (l, r : sfixed) return boolean;
  function ">=" (l : sfixed; r : integer) return boolean;
  function ">=" (l : integer; r : sfixed) return boolean;
  function ">=" (l : sfixed; r : real) return boolean;
  function ">=" (l : real; r : sfixed) return boolean;
  function "?>=" (l, r : sfixed) return std_ulogic;
  function "?>=" (l : sfixed; r : integer) return std_ulogic;
  function "?>=" (l : integer; r : sfixed) return std_ulogic;
  function "?>=" (l : sfixed; r : real) return std_ulogic;
  function "?>=" (l : real; r : sfixed) return std_ulogic;
  function minimum (l, r : sfixed) return sfixed;
  function minimum (l : sfixed; r : integer) return sfixed;
  function minimum (l : integer; r : sfixed) return sfixed;
  function minimum (l : sfixed; r : real) return sfixed;
  function minimum (l : real; r : sfixed) return sfixed;
  function maximum (l, r : sfixed) return sfixed;
  function maximum (l : sfixed; r : integer) return sfixed;
  function maximum (l : integer; r : sfixed) return sfixed;
  function maximum (l : sfixed; r : real) return sfixed;
  function maximum (l : real; r : sfixed) return sfixed;
  function std_match (l, r : sfixed) return boolean;

  -- Operations on the bits, which keep the range. A search that fails gives the index just past its end.
  function "sll" (arg : ufixed; count : integer) return ufixed;
  function "srl" (arg : ufixed; count : integer) return ufixed;
  function "rol" (arg : ufixed; count : integer) return ufixed;
  function "ror" (arg : ufixed; count : integer) return ufixed;
  function "sla" (arg : ufixed; count : integer) return ufixed;
  function "sra" (arg : ufixed; count : integer) return ufixed;
  function shift_left (arg : ufixed; count : natural) return ufixed;
  function shift_right (arg : ufixed; count : natural) return ufixed;
  function "not" (l : ufixed) return ufixed;
  function "and" (l, r : ufixed) return ufixed;
  function "and" (l : ufixed; r : std_ulogic) return ufixed;
  function "and" (l : std_ulogic; r : ufixed) return ufixed;
  function "and" (l : ufixed) return std_ulogic;
  function "nand" (l, r : ufixed) return ufixed;
  function "nand" (l : ufixed; r : std_ulogic) return ufixed;
  function "nand" (l : std_ulogic; r : ufixed) return ufixed;
  function "nand" (l : ufixed) return std_ulogic;
  function "or" (l, r : ufixed) return ufixed;
  function "or" (l : ufixed; r : std_ulogic) return ufixed;
  function "or" (l : std_ulogic; r : ufixed) return ufixed;
  function "or" (l : ufixed) return std_ulogic;
  function "nor" (l, r : ufixed) return ufixed;
  function "nor" (l : ufixed; r : std_ulogic) return ufixed;
  function "nor" (l : std_ulogic; r : ufixed) return ufixed;
  function "nor" (l : ufixed) return std_ulogic;
  function "xor" (l, r : ufixed) return ufixed;
  function "xor" (l : ufixed; r : std_ulogic) return ufixed;
  function "xor" (l : std_ulogic; r : ufixed) return ufixed;
  function "xor" (l : ufixed) return std_ulogic;
  function "xnor" (l, r : ufixed) return ufixed;
  function "xnor" (l : ufixed; r : std_ulogic) return ufixed;
  function "xnor" (l : std_ulogic; r : ufixed) return ufixed;
  function "xnor" (l : ufixed) return std_ulogic;
  function find_leftmost (arg : ufixed; y : std_ulogic) return integer;
  function find_rightmost (arg : ufixed; y : std_ulogic) return integer;
  function to_01 (s : ufixed; xmap : std_ulogic := '0') return ufixed;
  function is_x (arg : ufixed) return boolean;
  function to_x01 (arg : ufixed) return ufixed;
  function to_x01z (arg : ufixed) return ufixed;
  function to_ux01 (arg : ufixed) return ufixed;
  function "sll" (arg : sfixed; count : integer) return sfixed;
  function "srl" (arg : sfixed; count : integer) return sfixed;
  function "rol" (arg : sfixed; count : integer) return sfixed;
  function "ror" (arg : sfixed; count : integer) return sfixed;
  function "sla" (arg : sfixed; count : integer) return sfixed;
  function "sra" (arg : sfixed; count : integer) return sfixed;
  function shift_left (arg : sfixed; count : natural) return sfixed;
  function shift_right (arg : sfixed; count : natural) return sfixed;
  function "not" (l : sfixed) return sfixed;
  function "and" (l, r : sfixed) return sfixed;
  function "and" (l : sfixed; r : std_ulogic) return sfixed;
  function "and" (l : std_ulogic; r : sfixed) return sfixed;
  function "and" (l : sfixed) return std_ulogic;
  function "nand" (l, r : sfixed) return sfixed;
  function "nand" (l : sfixed; r : std_ulogic) return sfixed;
  function "nand" (l : std_ulogic; r : sfixed) return sfixed;
  function "nand" (l : sfixed) return std_ulogic;
  function "or" (l, r : sfixed) return sfixed;
  function "or" (l : sfixed; r : std_ulogic) return sfixed;
  function "or" (l : std_ulogic; r : sfixed) return sfixed;
  function "or" (l : sfixed) return std_ulogic;
  function "nor" (l, r : sfixed) return sfixed;
  function "nor" (l : sfixed; r : std_ulogic) return sfixed;
  function "nor" (l : std_ulogic; r : sfixed) return sfixed;
  function "nor" (l : sfixed) return std_ulogic;
  function "xor" (l, r : sfixed) return sfixed;
  function "xor" (l : sfixed; r : std_ulogic) return sfixed;
  function "xor" (l : std_ulogic; r : sfixed) return sfixed;
  function "xor" (l : sfixed) return std_ulogic;
  function "xnor" (l, r : sfixed) return sfixed;
  function "xnor" (l : sfixed; r : std_ulogic) return sfixed;
  function "xnor" (l : std_ulogic; r : sfixed) return sfixed;
  function "xnor" (l : sfixed) return std_ulogic;
  function find_leftmost (arg : sfixed; y : std_ulogic) return integer;
  function find_rightmost (arg : sfixed; y : std_ulogic) return integer;
  function to_01 (s : sfixed; xmap : std_ulogic := '0') return sfixed;
  function is_x (arg : sfixed) return boolean;
  function to_x01 (arg : sfixed) return sfixed;
  function to_x01z (arg : sfixed) return sfixed;
  function to_ux01 (arg : sfixed) return sfixed;

  -- Conversions by value.
  function to_sfixed (arg : ufixed) return sfixed;
  function resize (
    arg : ufixed; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed;
  function resize (
    arg : ufixed; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed;
  function to_ufixed (
    arg : natural; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed;
  function to_ufixed (
    arg : natural; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed;
  function to_ufixed (
    arg : real; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; guard_bits : natural := fixed_guard_bits) return ufixed;
  function to_ufixed (
    arg : real; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; guard_bits : natural := fixed_guard_bits) return ufixed;
  function to_ufixed (
    arg : unsigned; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed;
  function to_ufixed (
    arg : unsigned; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed;
  function to_ufixed (arg : unsigned) return ufixed;
  function to_unsigned (
    arg : ufixed; size : natural; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return unsigned;
  function to_unsigned (
    arg : ufixed; size_res : unsigned; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return unsigned;
  function to_integer (
    arg : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return natural;
  function to_real (arg : ufixed) return real;
  function saturate (left_index, right_index : integer) return ufixed;
  function saturate (size_res : ufixed) return ufixed;
  function resize (
    arg : sfixed; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed;
  function resize (
    arg : sfixed; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed;
  function to_sfixed (
    arg : integer; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed;
  function to_sfixed (
    arg : integer; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed;
  function to_sfixed (
    arg : real; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; guard_bits : natural := fixed_guard_bits) return sfixed;
  function to_sfixed (
    arg : real; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; guard_bits : natural := fixed_guard_bits) return sfixed;
  function to_sfixed (
    arg : signed; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed;
  function to_sfixed (
    arg : signed; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed;
  function to_sfixed (arg : signed) return sfixed;
  function to_signed (
    arg : sfixed; size : natural; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return signed;
  function to_signed (
    arg : sfixed; size_res : signed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return signed;
  function to_integer (
    arg : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return integer;
  function to_real (arg : sfixed) return real;
  function saturate (left_index, right_index : integer) return sfixed;
  function saturate (size_res : sfixed) return sfixed;

  -- Conversions that keep the bits.
  function to_sulv (arg : ufixed) return std_ulogic_vector;
  function to_slv (arg : ufixed) return std_logic_vector;
  alias to_stdulogicvector is to_sulv [ufixed return std_ulogic_vector];
  alias to_std_ulogic_vector is to_sulv [ufixed return std_ulogic_vector];
  alias to_stdlogicvector is to_slv [ufixed return std_logic_vector];
  alias to_std_logic_vector is to_slv [ufixed return std_logic_vector];
  function to_ufixed (arg : std_ulogic_vector; left_index, right_index : integer) return ufixed;
  function to_ufixed (arg : std_ulogic_vector; size_res : ufixed) return ufixed;
  function to_ufix (arg : std_ulogic_vector; width, fraction : natural) return ufixed;
  function to_sulv (arg : sfixed) return std_ulogic_vector;
  function to_slv (arg : sfixed) return std_logic_vector;
  alias to_stdulogicvector is to_sulv [sfixed return std_ulogic_vector];
  alias to_std_ulogic_vector is to_sulv [sfixed return std_ulogic_vector];
  alias to_stdlogicvector is to_slv [sfixed return std_logic_vector];
  alias to_std_logic_vector is to_slv [sfixed return std_logic_vector];
  function to_sfixed (arg : std_ulogic_vector; left_index, right_index : integer) return sfixed;
  function to_sfixed (arg : std_ulogic_vector; size_res : sfixed) return sfixed;
  function to_sfix (arg : std_ulogic_vector; width, fraction : natural) return sfixed;

  -- The range of a result. OPERATION is one of + - * /, 1 (reciprocal), M (mod), R (rem), A (abs) and N (negation).
  function ufixed_high (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer;
  function ufixed_high (size_res : ufixed; operation : character := 'X'; size_res2 : ufixed) return integer;
  function ufix_high (
    width, fraction : natural; operation : character := 'X'; width2, fraction2 : natural := 0) return integer;
  function ufixed_low (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer;
  function ufixed_low (size_res : ufixed; operation : character := 'X'; size_res2 : ufixed) return integer;
  function ufix_low (
    width, fraction : natural; operation : character := 'X'; width2, fraction2 : natural := 0) return integer;
  function sfixed_high (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer;
  function sfixed_high (size_res : sfixed; operation : character := 'X'; size_res2 : sfixed) return integer;
  function sfix_high (
    width, fraction : natural; operation : character := 'X'; width2, fraction2 : natural := 0) return integer;
  function sfixed_low (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer;
  function sfixed_low (size_res : sfixed; operation : character := 'X'; size_res2 : sfixed) return integer;
  function sfix_low (
    width, fraction : natural; operation : character := 'X'; width2, fraction2 : natural := 0) return integer;

  -- Text, with a point between the whole digits and the fraction.
  function to_string (value : ufixed) return string;
  procedure read (l : inout line; value : out ufixed; good : out boolean);
  procedure read (l : inout line; value : out ufixed);
  procedure write (l : inout line; value : in ufixed; justified : in side := right; field : in width := 0);
  function from_string (bstring : string; left_index, right_index : integer) return ufixed;
  function from_string (bstring : string; size_res : ufixed) return ufixed;
  function from_string (bstring : string) return ufixed;
  function to_ostring (value : ufixed) return string;
  procedure oread (l : inout line; value : out ufixed; good : out boolean);
  procedure oread (l : inout line; value : out ufixed);
  procedure owrite (l : inout line; value : in ufixed; justified : in side := right; field : in width := 0);
  function from_ostring (ostring : string; left_index, right_index : integer) return ufixed;
  function from_ostring (ostring : string; size_res : ufixed) return ufixed;
  function from_ostring (ostring : string) return ufixed;
  function to_hstring (value : ufixed) return string;
  procedure hread (l : inout line; value : out ufixed; good : out boolean);
  procedure hread (l : inout line; value : out ufixed);
  procedure hwrite (l : inout line; value : in ufixed; justified : in side := right; field : in width := 0);
  function from_hstring (hstring : string; left_index, right_index : integer) return ufixed;
  function from_hstring (hstring : string; size_res : ufixed) return ufixed;
  function from_hstring (hstring : string) return ufixed;
  alias to_bstring is to_string [ufixed return string];
  alias to_binary_string is to_string [ufixed return string];
  alias to_octal_string is to_ostring [ufixed return string];
  alias to_hex_string is to_hstring [ufixed return string];
  alias bread is read [line, ufixed, boolean];
  alias bread is read [line, ufixed];
  alias binary_read is read [line, ufixed, boolean];
  alias binary_read is read [line, ufixed];
  alias octal_read is oread [line, ufixed, boolean];
  alias octal_read is oread [line, ufixed];
  alias hex_read is hread [line, ufixed, boolean];
  alias hex_read is hread [line, ufixed];
  alias bwrite is write [line, ufixed, side, width];
  alias binary_write is write [line, ufixed, side, width];
  alias octal_write is owrite [line, ufixed, side, width];
  alias hex_write is hwrite [line, ufixed, side, width];
  alias from_bstring is from_string [string, integer, integer return ufixed];
  alias from_bstring is from_string [string, ufixed return ufixed];
  alias from_bstring is from_string [string return ufixed];
  alias from_binary_string is from_string [string, integer, integer return ufixed];
  alias from_binary_string is from_string [string, ufixed return ufixed];
  alias from_binary_string is from_string [string return ufixed];
  alias from_octal_string is from_ostring [string, integer, integer return ufixed];
  alias from_octal_string is from_ostring [string, ufixed return ufixed];
  alias from_octal_string is from_ostring [string return ufixed];
  alias from_hex_string is from_hstring [string, integer, integer return ufixed];
  alias from_hex_string is from_hstring [string, ufixed return ufixed];
  alias from_hex_string is from_hstring [string return ufixed];
  function to_string (value : sfixed) return string;
  procedure read (l : inout line; value : out sfixed; good : out boolean);
  procedure read (l : inout line; value : out sfixed);
  procedure write (l : inout line; value : in sfixed; justified : in side := right; field : in width := 0);
  function from_string (bstring : string; left_index, right_index : integer) return sfixed;
  function from_string (bstring : string; size_res : sfixed) return sfixed;
  function from_string (bstring : string) return sfixed;
  function to_ostring (value : sfixed) return string;
  procedure oread (l : inout line; value : out sfixed; good : out boolean);
  procedure oread (l : inout line; value : out sfixed);
  procedure owrite (l : inout line; value : in sfixed; justified : in side := right; field : in width := 0);
  function from_ostring (ostring : string; left_index, right_index : integer) return sfixed;
  function from_ostring (ostring : string; size_res : sfixed) return sfixed;
  function from_ostring (ostring : string) return sfixed;
  function to_hstring (value : sfixed) return string;
  procedure hread (l : inout line; value : out sfixed; good : out boolean);
  procedure hread (l : inout line; value : out sfixed);
  procedure hwrite (l : inout line; value : in sfixed; justified : in side := right; field : in width := 0);
  function from_hstring (hstring : string; left_index, right_index : integer) return sfixed;
  function from_hstring (hstring : string; size_res : sfixed) return sfixed;
  function from_hstring (hstring : string) return sfixed;
  alias to_bstring is to_string [sfixed return string];
  alias to_binary_string is to_string [sfixed return string];
  alias to_octal_string is to_ostring [sfixed return string];
  alias to_hex_string is to_hstring [sfixed return string];
  alias bread is read [line, sfixed, boolean];
  alias bread is read [line, sfixed];
  alias binary_read is read [line, sfixed, boolean];
  alias binary_read is read [line, sfixed];
  alias octal_read is oread [line, sfixed, boolean];
  alias octal_read is oread [line, sfixed];
  alias hex_read is hread [line, sfixed, boolean];
  alias hex_read is hread [line, sfixed];
  alias bwrite is write [line, sfixed, side, width];
  alias binary_write is write [line, sfixed, side, width];
  alias octal_write is owrite [line, sfixed, side, width];
  alias hex_write is hwrite [line, sfixed, side, width];
  alias from_bstring is from_string [string, integer, integer return sfixed];
  alias from_bstring is from_string [string, sfixed return sfixed];
  alias from_bstring is from_string [string return sfixed];
  alias from_binary_string is from_string [string, integer, integer return sfixed];
  alias from_binary_string is from_string [string, sfixed return sfixed];
  alias from_binary_string is from_string [string return sfixed];
  alias from_octal_string is from_ostring [string, integer, integer return sfixed];
  alias from_octal_string is from_ostring [string, sfixed return sfixed];
  alias from_octal_string is from_ostring [string return sfixed];
  alias from_hex_string is from_hstring [string, integer, integer return sfixed];
  alias from_hex_string is from_hstring [string, sfixed return sfixed];
  alias from_hex_string is from_hstring [string return sfixed];
end package fixed_generic_pkg;

use std.digit_strings.all;

package body fixed_generic_pkg is
  -- The work is done on sfixed, which holds any ufixed once it has gained a sign bit.
  constant null_ufixed : ufixed(0 downto 1) := (others => '0');
  constant null_sfixed : sfixed(0 downto 1) := (others => '0');

  function placed (bits : std_ulogic_vector; low : integer) return sfixed is
    subtype result is sfixed(low + bits'length - 1 downto low);
  begin
    if bits'length = 0 then
      return null_sfixed;
    end if;
    return result(bits);
  end function;

  function placed (bits : signed; low : integer) return sfixed is
  begin
    return placed(std_ulogic_vector(bits), low);
  end function;

  function word (arg : sfixed) return signed is
  begin
    return signed(to_sulv(arg));
  end function;

  function filled (high, low : integer; value : std_ulogic) return sfixed is
    constant result : sfixed(high downto low) := (others => value);
  begin
    return result;
  end function;

  -- ARG over another range: extended by its sign and by zeros, or simply cut.
  function aligned (arg : sfixed; high, low : integer) return sfixed is
    variable wide : sfixed(maximum(arg'high, high) downto minimum(arg'low, low)) := (others => '0');
  begin
    if arg'ascending then
      report "a fixed-point range must be written with downto" severity error;
      return filled(high, low, 'X');
    end if;
    wide(wide'high downto arg'high) := (others => arg(arg'high));
    wide(arg'range) := arg;
    return wide(high downto low);
  end function;

  -- L, over the range that holds both L and R.
  function common (l, r : sfixed) return signed is
  begin
    if l'length = 0 or r'length = 0 then
      return word(null_sfixed);
    end if;
    return word(aligned(l, maximum(l'high, r'high), minimum(l'low, r'low)));
  end function;

  function without_sign (arg : sfixed) return ufixed is
  begin
    if arg'length = 0 then
      return null_ufixed;
    end if;
    return ufixed(arg(arg'high - 1 downto arg'low));
  end function;

  function limit (high, low : integer; is_signed, negative : boolean) return sfixed is
    variable result : sfixed(high downto low) := (others => '1');
  begin
    if is_signed and high >= low then
      result(high) := '0';
    end if;
    if negative then
      return not result;
    end if;
    return result;
  end function;

  -- Rounds to the nearest, a tie to even. The result has room for the carry.
  function rounded (arg : sfixed; low : integer; round_style : fixed_round_style_type) return sfixed is
    constant wide : sfixed := aligned(arg, maximum(arg'high, low) + 1, minimum(arg'low, low - 2));
    constant kept : sfixed := wide(wide'high downto low);
  begin
    -- As in the standard, a value that lies wholly below the half is cut, even when it is negative.
    if round_style = fixed_truncate or arg'high < low - 1 then
      return kept;
    elsif (wide(low - 1) and (wide(low) or (or wide(low - 2 downto wide'low)))) = '1' then
      return placed(word(kept) + 1, low);
    end if;
    return kept;
  end function;

  function overflows (arg : sfixed; high : integer; is_signed : boolean) return boolean is
    constant top : integer := high - boolean'pos(is_signed);
    constant excess : sfixed := aligned(arg, maximum(arg'high, top + 1), top + 1);
  begin
    return (or excess) = '1' and not (is_signed and (and excess) = '1');
  end function;

  -- The bits of ARG from HIGH to LOW, read as signed or not.
  function fitted (
    arg : sfixed; high, low : integer; is_signed : boolean;
    overflow_style : fixed_overflow_style_type; round_style : fixed_round_style_type) return sfixed is
  begin
    if arg'length = 0 or high < low then
      return null_sfixed;
    elsif overflow_style = fixed_saturate and overflows(rounded(arg, low, round_style), high, is_signed) then
      return limit(high, low, is_signed, is_negative(arg));
    end if;
    return aligned(rounded(arg, low, round_style), high, low);
  end function;

  function from_integer (
    arg : integer; high, low : integer; is_signed : boolean;
    overflow_style : fixed_overflow_style_type; round_style : fixed_round_style_type) return sfixed is
    constant exact : sfixed(31 downto 0) := sfixed(to_signed(arg, 32));
  begin
    assert no_warning or high < low or not overflows(exact, high, is_signed)
      report "an integer does not fit its fixed-point range" severity warning;
    return fitted(exact, high, low, is_signed, overflow_style, round_style);
  end function;

  -- The magnitude is cut off below the guard bits, which then decide the rounding.
  function from_real (
    arg : real; high, low : integer; is_signed : boolean; overflow_style : fixed_overflow_style_type;
    round_style : fixed_round_style_type; guard_bits : natural) return sfixed is
    constant bound : real := 2.0 ** (high + 1 - boolean'pos(is_signed));
    variable bits : sfixed(high + 2 downto low - guard_bits) := (others => '0');
    variable rest : real := abs arg;
    variable weight : real := 2.0 ** (high + 1);
  begin
    if high < low then
      return null_sfixed;
    elsif arg < 0.0 and not is_signed then
      report "to_ufixed: " & real'image(arg) & " is negative" severity error;
      return filled(high, low, '0');
    elsif arg >= bound or arg < -bound then
      assert no_warning report "a real does not fit its fixed-point range" severity warning;
      if overflow_style = fixed_saturate then
        return limit(high, low, is_signed, arg < 0.0);
      end if;
      rest := ieee.math_real."mod"(rest, weight);
    end if;
    for i in high downto bits'low loop
      weight := weight / 2.0;
      if rest >= weight then
        bits(i) := '1';
        rest := rest - weight;
      end if;
    end loop;
    if arg < 0.0 then
      bits := sfixed(-word(bits));
    end if;
    return fitted(bits, high, low, is_signed, overflow_style, round_style);
  end function;

  -- The quotient is cut towards zero below the guard bits, which then decide the rounding.
  function quotient (
    l, r : sfixed; high, low : integer; is_signed : boolean;
    round_style : fixed_round_style_type; guard_bits : natural) return sfixed is
  begin
    if l'length = 0 or r'length = 0 then
      return null_sfixed;
    elsif (or r) = '0' then
      report "fixed-point division by zero" severity error;
      return limit(high, low, is_signed, negative => false);
    end if;
    return fitted(
      placed(word(aligned(l, l'high + 1, low - guard_bits + r'low)) / word(r), low - guard_bits),
      high, low, is_signed, fixed_wrap, round_style);
  end function;

  -- Exact, with the sign of L, or else that of R.
  function leftover (l, r : sfixed; high : integer; is_signed, sign_of_left : boolean) return sfixed is
    constant low : integer := minimum(l'low, r'low);
  begin
    if l'length = 0 or r'length = 0 then
      return null_sfixed;
    elsif (or r) = '0' then
      report "fixed-point division by zero" severity error;
      return limit(high, low, is_signed, negative => false);
    elsif sign_of_left then
      return aligned(placed(common(l, r) rem common(r, l), low), high, low);
    end if;
    return aligned(placed(to_01(common(l, r), 'X') mod common(r, l), low), high, low);
  end function;

  function comparable (l, r : sfixed; operator : string) return boolean is
    constant known : boolean := l'length > 0 and r'length > 0 and not is_x(l) and not is_x(r);
  begin
    assert known or no_warning
      report '"' & operator & """: metavalue or null vector, so the result is " & boolean'image(operator = "/=")
      severity warning;
    return known;
  end function;

  function "abs" (arg : sfixed) return sfixed is
  begin
    if arg'length = 0 then
      return null_sfixed;
    end if;
    return placed(abs resize(word(arg), arg'length + 1), arg'low);
  end function;

  function "-" (arg : sfixed) return sfixed is
  begin
    if arg'length = 0 then
      return null_sfixed;
    end if;
    return placed(-resize(word(arg), arg'length + 1), arg'low);
  end function;

  function "+" (l, r : sfixed) return sfixed is
    constant lv : signed := common(l, r);
  begin
    if l'length = 0 or r'length = 0 then
      return null_sfixed;
    end if;
    return placed(resize(lv, lv'length + 1) + common(r, l), minimum(l'low, r'low));
  end function;

  function "+" (l, r : ufixed) return ufixed is
  begin
    return without_sign(to_sfixed(l) + to_sfixed(r));
  end function;

  function "-" (l, r : sfixed) return sfixed is
    constant lv : signed := common(l, r);
  begin
    if l'length = 0 or r'length = 0 then
      return null_sfixed;
    end if;
    return placed(resize(lv, lv'length + 1) - common(r, l), minimum(l'low, r'low));
  end function;

  function "-" (l, r : ufixed) return ufixed is
  begin
    return without_sign(to_sfixed(l) - to_sfixed(r));
  end function;

  function "*" (l, r : sfixed) return sfixed is
  begin
    return placed(word(l) * word(r), l'low + r'low);
  end function;

  function "*" (l, r : ufixed) return ufixed is
  begin
    return ufixed(placed(std_ulogic_vector(unsigned(to_sulv(l)) * unsigned(to_sulv(r))), l'low + r'low));
  end function;

  function "/" (l, r : ufixed) return ufixed is
  begin
    return divide(l, r);
  end function;

  function "rem" (l, r : ufixed) return ufixed is
  begin
    return remainder(l, r);
  end function;

  function "mod" (l, r : ufixed) return ufixed is
  begin
    return modulo(l, r);
  end function;

  function "+" (l : ufixed; r : natural) return ufixed is
  begin
    return l + to_ufixed(r, l'high, 0);
  end function;

  function "+" (l : natural; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, 0) + r;
  end function;

  function "+" (l : ufixed; r : real) return ufixed is
  begin
    return l + to_ufixed(r, l'high, l'low);
  end function;

  function "+" (l : real; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, r'low) + r;
  end function;

  function "-" (l : ufixed; r : natural) return ufixed is
  begin
    return l - to_ufixed(r, l'high, 0);
  end function;

  function "-" (l : natural; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, 0) - r;
  end function;

  function "-" (l : ufixed; r : real) return ufixed is
  begin
    return l - to_ufixed(r, l'high, l'low);
  end function;

  function "-" (l : real; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, r'low) - r;
  end function;

  function "*" (l : ufixed; r : natural) return ufixed is
  begin
    return l * to_ufixed(r, l'high, 0);
  end function;

  function "*" (l : natural; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, 0) * r;
  end function;

  function "*" (l : ufixed; r : real) return ufixed is
  begin
    return l * to_ufixed(r, l'high, l'low);
  end function;

  function "*" (l : real; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, r'low) * r;
  end function;

  function "/" (l : ufixed; r : natural) return ufixed is
  begin
    return l / to_ufixed(r, l'high, 0);
  end function;

  function "/" (l : natural; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, 0) / r;
  end function;

  function "/" (l : ufixed; r : real) return ufixed is
  begin
    return l / to_ufixed(r, l'high, l'low);
  end function;

  function "/" (l : real; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, r'low) / r;
  end function;

  function "rem" (l : ufixed; r : natural) return ufixed is
  begin
    return l rem to_ufixed(r, l'high, 0);
  end function;

  function "rem" (l : natural; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, 0) rem r;
  end function;

  function "rem" (l : ufixed; r : real) return ufixed is
  begin
    return l rem to_ufixed(r, l'high, l'low);
  end function;

  function "rem" (l : real; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, r'low) rem r;
  end function;

  function "mod" (l : ufixed; r : natural) return ufixed is
  begin
    return l mod to_ufixed(r, l'high, 0);
  end function;

  function "mod" (l : natural; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, 0) mod r;
  end function;

  function "mod" (l : ufixed; r : real) return ufixed is
  begin
    return l mod to_ufixed(r, l'high, l'low);
  end function;

  function "mod" (l : real; r : ufixed) return ufixed is
  begin
    return to_ufixed(l, r'high, r'low) mod r;
  end function;

  function divide (
    l, r : ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed is
  begin
    return ufixed(quotient(
      to_sfixed(l), to_sfixed(r), l'high - r'low, l'low - r'high - 1, false, round_style, guard_bits));
  end function;

  function reciprocal (
    arg : ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed is
    constant one : ufixed(0 downto 0) := "1";
  begin
    return divide(one, arg, round_style, guard_bits);
  end function;

  function remainder (
    l, r : ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed is
  begin
    return ufixed(leftover(to_sfixed(l), to_sfixed(r), minimum(l'high, r'high), false, sign_of_left => true));
  end function;

  function modulo (
    l, r : ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed is
  begin
    return remainder(l, r, round_style, guard_bits);
  end function;

  procedure add_carry (l, r : in ufixed; c_in : in std_ulogic; result : out ufixed; c_out : out std_ulogic) is
    variable sum : ufixed(maximum(l'high, r'high) + 1 downto minimum(l'low, r'low));
  begin
    if l'length = 0 or r'length = 0 then
      c_out := '0';
      return;
    end if;
    sum := ufixed(unsigned(to_sulv(l + r)) + c_in);
    result := sum(sum'high - 1 downto sum'low);
    c_out := sum(sum'high);
  end procedure;

  function scalb (y : ufixed; n : integer) return ufixed is
  begin
    return ufixed(placed(to_sulv(y), y'low + n));
  end function;

  function scalb (y : ufixed; n : signed) return ufixed is
  begin
    return scalb(y, to_integer(n));
  end function;

  function "/" (l, r : sfixed) return sfixed is
  begin
    return divide(l, r);
  end function;

  function "rem" (l, r : sfixed) return sfixed is
  begin
    return remainder(l, r);
  end function;

  function "mod" (l, r : sfixed) return sfixed is
  begin
    return modulo(l, r);
  end function;

  function "+" (l : sfixed; r : integer) return sfixed is
  begin
    return l + to_sfixed(r, l'high, 0);
  end function;

  function "+" (l : integer; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, 0) + r;
  end function;

  function "+" (l : sfixed; r : real) return sfixed is
  begin
    return l + to_sfixed(r, l'high, l'low);
  end function;

  function "+" (l : real; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, r'low) + r;
  end function;

  function "-" (l : sfixed; r : integer) return sfixed is
  begin
    return l - to_sfixed(r, l'high, 0);
  end function;

  function "-" (l : integer; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, 0) - r;
  end function;

  function "-" (l : sfixed; r : real) return sfixed is
  begin
    return l - to_sfixed(r, l'high, l'low);
  end function;

  function "-" (l : real; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, r'low) - r;
  end function;

  function "*" (l : sfixed; r : integer) return sfixed is
  begin
    return l * to_sfixed(r, l'high, 0);
  end function;

  function "*" (l : integer; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, 0) * r;
  end function;

  function "*" (l : sfixed; r : real) return sfixed is
  begin
    return l * to_sfixed(r, l'high, l'low);
  end function;

  function "*" (l : real; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, r'low) * r;
  end function;

  function "/" (l : sfixed; r : integer) return sfixed is
  begin
    return l / to_sfixed(r, l'high, 0);
  end function;

  function "/" (l : integer; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, 0) / r;
  end function;

  function "/" (l : sfixed; r : real) return sfixed is
  begin
    return l / to_sfixed(r, l'high, l'low);
  end function;

  function "/" (l : real; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, r'low) / r;
  end function;

  function "rem" (l : sfixed; r : integer) return sfixed is
  begin
    return l rem to_sfixed(r, l'high, 0);
  end function;

  function "rem" (l : integer; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, 0) rem r;
  end function;

  function "rem" (l : sfixed; r : real) return sfixed is
  begin
    return l rem to_sfixed(r, l'high, l'low);
  end function;

  function "rem" (l : real; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, r'low) rem r;
  end function;

  function "mod" (l : sfixed; r : integer) return sfixed is
  begin
    return l mod to_sfixed(r, l'high, 0);
  end function;

  function "mod" (l : integer; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, 0) mod r;
  end function;

  function "mod" (l : sfixed; r : real) return sfixed is
  begin
    return l mod to_sfixed(r, l'high, l'low);
  end function;

  function "mod" (l : real; r : sfixed) return sfixed is
  begin
    return to_sfixed(l, r'high, r'low) mod r;
  end function;

  function divide (
    l, r : sfixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return sfixed is
  begin
    return quotient(
      l, r, l'high - r'low + 1, l'low - r'high, true, round_style, guard_bits);
  end function;

  function reciprocal (
    arg : sfixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return sfixed is
    constant one : sfixed(1 downto 0) := "01";
  begin
    return quotient(one, arg, 1 - arg'low, -arg'high, true, round_style, guard_bits);
  end function;

  function remainder (
    l, r : sfixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return sfixed is
  begin
    return leftover(l, r, minimum(l'high, r'high), true, sign_of_left => true);
  end function;

  function modulo (
    l, r : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return sfixed is
  begin
    return leftover(l, r, r'high, is_signed => true, sign_of_left => false);
  end function;

  procedure add_carry (l, r : in sfixed; c_in : in std_ulogic; result : out sfixed; c_out : out std_ulogic) is
    variable sum : sfixed(maximum(l'high, r'high) + 1 downto minimum(l'low, r'low));
  begin
    if l'length = 0 or r'length = 0 then
      c_out := '0';
      return;
    end if;
    sum := sfixed(signed(to_sulv(l + r)) + c_in);
    result := sum(sum'high - 1 downto sum'low);
    c_out := sum(sum'high);
  end procedure;

  function scalb (y : sfixed; n : integer) return sfixed is
  begin
    return placed(to_sulv(y), y'low + n);
  end function;

  function scalb (y : sfixed; n : signed) return sfixed is
  begin
    return scalb(y, to_integer(n));
  end function;

  function is_negative (arg : sfixed) return boolean is
  begin
    return to_x01(arg(arg'left)) = '1';
  end function;

  function "=" (l, r : ufixed) return boolean is
  begin
    return to_sfixed(l) = to_sfixed(r);
  end function;

  function "=" (l : ufixed; r : natural) return boolean is
  begin
    return l = to_ufixed(r, l'high, l'low);
  end function;

  function "=" (l : natural; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) = r;
  end function;

  function "=" (l : ufixed; r : real) return boolean is
  begin
    return l = to_ufixed(r, l'high, l'low);
  end function;

  function "=" (l : real; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) = r;
  end function;

  function "?=" (l, r : ufixed) return std_ulogic is
  begin
    return to_sfixed(l) ?= to_sfixed(r);
  end function;

  function "?=" (l : ufixed; r : natural) return std_ulogic is
  begin
    return l ?= to_ufixed(r, l'high, l'low);
  end function;

  function "?=" (l : natural; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?= r;
  end function;

  function "?=" (l : ufixed; r : real) return std_ulogic is
  begin
    return l ?= to_ufixed(r, l'high, l'low);
  end function;

  function "?=" (l : real; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?= r;
  end function;

  function "/=" (l, r : ufixed) return boolean is
  begin
    return to_sfixed(l) /= to_sfixed(r);
  end function;

  function "/=" (l : ufixed; r : natural) return boolean is
  begin
    return l /= to_ufixed(r, l'high, l'low);
  end function;

  function "/=" (l : natural; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) /= r;
  end function;

  function "/=" (l : ufixed; r : real) return boolean is
  begin
    return l /= to_ufixed(r, l'high, l'low);
  end function;

  function "/=" (l : real; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) /= r;
  end function;

  function "?/=" (l, r : ufixed) return std_ulogic is
  begin
    return to_sfixed(l) ?/= to_sfixed(r);
  end function;

  function "?/=" (l : ufixed; r : natural) return std_ulogic is
  begin
    return l ?/= to_ufixed(r, l'high, l'low);
  end function;

  function "?/=" (l : natural; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?/= r;
  end function;

  function "?/=" (l : ufixed; r : real) return std_ulogic is
  begin
    return l ?/= to_ufixed(r, l'high, l'low);
  end function;

  function "?/=" (l : real; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?/= r;
  end function;

  function "<" (l, r : ufixed) return boolean is
  begin
    return to_sfixed(l) < to_sfixed(r);
  end function;

  function "<" (l : ufixed; r : natural) return boolean is
  begin
    return l < to_ufixed(r, l'high, l'low);
  end function;

  function "<" (l : natural; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) < r;
  end function;

  function "<" (l : ufixed; r : real) return boolean is
  begin
    return l < to_ufixed(r, l'high, l'low);
  end function;

  function "<" (l : real; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) < r;
  end function;

  function "?<" (l, r : ufixed) return std_ulogic is
  begin
    return to_sfixed(l) ?< to_sfixed(r);
  end function;

  function "?<" (l : ufixed; r : natural) return std_ulogic is
  begin
    return l ?< to_ufixed(r, l'high, l'low);
  end function;

  function "?<" (l : natural; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?< r;
  end function;

  function "?<" (l : ufixed; r : real) return std_ulogic is
  begin
    return l ?< to_ufixed(r, l'high, l'low);
  end function;

  function "?<" (l : real; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?< r;
  end function;

  function "<=" (l, r : ufixed) return boolean is
  begin
    return to_sfixed(l) <= to_sfixed(r);
  end function;

  function "<=" (l : ufixed; r : natural) return boolean is
  begin
    return l <= to_ufixed(r, l'high, l'low);
  end function;

  function "<=" (l : natural; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) <= r;
  end function;

  function "<=" (l : ufixed; r : real) return boolean is
  begin
    return l <= to_ufixed(r, l'high, l'low);
  end function;

  function "<=" (l : real; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) <= r;
  end function;

  function "?<=" (l, r : ufixed) return std_ulogic is
  begin
    return to_sfixed(l) ?<= to_sfixed(r);
  end function;

  function "?<=" (l : ufixed; r : natural) return std_ulogic is
  begin
    return l ?<= to_ufixed(r, l'high, l'low);
  end function;

  function "?<=" (l : natural; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?<= r;
  end function;

  function "?<=" (l : ufixed; r : real) return std_ulogic is
  begin
    return l ?<= to_ufixed(r, l'high, l'low);
  end function;

  function "?<=" (l : real; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?<= r;
  end function;

  function ">" (l, r : ufixed) return boolean is
  begin
    return to_sfixed(l) > to_sfixed(r);
  end function;

  function ">" (l : ufixed; r : natural) return boolean is
  begin
    return l > to_ufixed(r, l'high, l'low);
  end function;

  function ">" (l : natural; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) > r;
  end function;

  function ">" (l : ufixed; r : real) return boolean is
  begin
    return l > to_ufixed(r, l'high, l'low);
  end function;

  function ">" (l : real; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) > r;
  end function;

  function "?>" (l, r : ufixed) return std_ulogic is
  begin
    return to_sfixed(l) ?> to_sfixed(r);
  end function;

  function "?>" (l : ufixed; r : natural) return std_ulogic is
  begin
    return l ?> to_ufixed(r, l'high, l'low);
  end function;

  function "?>" (l : natural; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?> r;
  end function;

  function "?>" (l : ufixed; r : real) return std_ulogic is
  begin
    return l ?> to_ufixed(r, l'high, l'low);
  end function;

  function "?>" (l : real; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?> r;
  end function;

  function ">=" (l, r : ufixed) return boolean is
  begin
    return to_sfixed(l) >= to_sfixed(r);
  end function;

  function ">=" (l : ufixed; r : natural) return boolean is
  begin
    return l >= to_ufixed(r, l'high, l'low);
  end function;

  function ">=" (l : natural; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) >= r;
  end function;

  function ">=" (l : ufixed; r : real) return boolean is
  begin
    return l >= to_ufixed(r, l'high, l'low);
  end function;

  function ">=" (l : real; r : ufixed) return boolean is
  begin
    return to_ufixed(l, r'high, r'low) >= r;
  end function;

  function "?>=" (l, r : ufixed) return std_ulogic is
  begin
    return to_sfixed(l) ?>= to_sfixed(r);
  end function;

  function "?>=" (l : ufixed; r : natural) return std_ulogic is
  begin
    return l ?>= to_ufixed(r, l'high, l'low);
  end function;

  function "?>=" (l : natural; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?>= r;
  end function;

  function "?>=" (l : ufixed; r : real) return std_ulogic is
  begin
    return l ?>= to_ufixed(r, l'high, l'low);
  end function;

  function "?>=" (l : real; r : ufixed) return std_ulogic is
  begin
    return to_ufixed(l, r'high, r'low) ?>= r;
  end function;

  function minimum (l, r : ufixed) return ufixed is
  begin
    return without_sign(minimum(to_sfixed(l), to_sfixed(r)));
  end function;

  function minimum (l : ufixed; r : natural) return ufixed is
  begin
    return minimum(l, to_ufixed(r, l'high, l'low));
  end function;

  function minimum (l : natural; r : ufixed) return ufixed is
  begin
    return minimum(to_ufixed(l, r'high, r'low), r);
  end function;

  function minimum (l : ufixed; r : real) return ufixed is
  begin
    return minimum(l, to_ufixed(r, l'high, l'low));
  end function;

  function minimum (l : real; r : ufixed) return ufixed is
  begin
    return minimum(to_ufixed(l, r'high, r'low), r);
  end function;

  function maximum (l, r : ufixed) return ufixed is
  begin
    return without_sign(maximum(to_sfixed(l), to_sfixed(r)));
  end function;

  function maximum (l : ufixed; r : natural) return ufixed is
  begin
    return maximum(l, to_ufixed(r, l'high, l'low));
  end function;

  function maximum (l : natural; r : ufixed) return ufixed is
  begin
    return maximum(to_ufixed(l, r'high, r'low), r);
  end function;

  function maximum (l : ufixed; r : real) return ufixed is
  begin
    return maximum(l, to_ufixed(r, l'high, l'low));
  end function;

  function maximum (l : real; r : ufixed) return ufixed is
  begin
    return maximum(to_ufixed(l, r'high, r'low), r);
  end function;

  function std_match (l, r : ufixed) return boolean is
  begin
    if l'high /= r'high or l'low /= r'low then
      assert no_warning report "std_match: the ranges differ, so the result is false" severity warning;
      return false;
    end if;
    return std_match(to_sulv(l), to_sulv(r));
  end function;

  function "=" (l, r : sfixed) return boolean is
  begin
    return comparable(l, r, "=") and common(l, r) = common(r, l);
  end function;

  function "=" (l : sfixed; r : integer) return boolean is
  begin
    return l = to_sfixed(r, l'high, l'low);
  end function;

  function "=" (l : integer; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) = r;
  end function;

  function "=" (l : sfixed; r : real) return boolean is
  begin
    return l = to_sfixed(r, l'high, l'low);
  end function;

  function "=" (l : real; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) = r;
  end function;

  function "?=" (l, r : sfixed) return std_ulogic is
  begin
    return common(l, r) ?= common(r, l);
  end function;

  function "?=" (l : sfixed; r : integer) return std_ulogic is
  begin
    return l ?= to_sfixed(r, l'high, l'low);
  end function;

  function "?=" (l : integer; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?= r;
  end function;

  function "?=" (l : sfixed; r : real) return std_ulogic is
  begin
    return l ?= to_sfixed(r, l'high, l'low);
  end function;

  function "?=" (l : real; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?= r;
  end function;

  function "/=" (l, r : sfixed) return boolean is
  begin
    return not comparable(l, r, "/=") or common(l, r) /= common(r, l);
  end function;

  function "/=" (l : sfixed; r : integer) return boolean is
  begin
    return l /= to_sfixed(r, l'high, l'low);
  end function;

  function "/=" (l : integer; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) /= r;
  end function;

  function "/=" (l : sfixed; r : real) return boolean is
  begin
    return l /= to_sfixed(r, l'high, l'low);
  end function;

  function "/=" (l : real; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) /= r;
  end function;

  function "?/=" (l, r : sfixed) return std_ulogic is
  begin
    return common(l, r) ?/= common(r, l);
  end function;

  function "?/=" (l : sfixed; r : integer) return std_ulogic is
  begin
    return l ?/= to_sfixed(r, l'high, l'low);
  end function;

  function "?/=" (l : integer; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?/= r;
  end function;

  function "?/=" (l : sfixed; r : real) return std_ulogic is
  begin
    return l ?/= to_sfixed(r, l'high, l'low);
  end function;

  function "?/=" (l : real; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?/= r;
  end function;

  function "<" (l, r : sfixed) return boolean is
  begin
    return comparable(l, r, "<") and common(l, r) < common(r, l);
  end function;

  function "<" (l : sfixed; r : integer) return boolean is
  begin
    return l < to_sfixed(r, l'high, l'low);
  end function;

  function "<" (l : integer; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) < r;
  end function;

  function "<" (l : sfixed; r : real) return boolean is
  begin
    return l < to_sfixed(r, l'high, l'low);
  end function;

  function "<" (l : real; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) < r;
  end function;

  function "?<" (l, r : sfixed) return std_ulogic is
  begin
    return common(l, r) ?< common(r, l);
  end function;

  function "?<" (l : sfixed; r : integer) return std_ulogic is
  begin
    return l ?< to_sfixed(r, l'high, l'low);
  end function;

  function "?<" (l : integer; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?< r;
  end function;

  function "?<" (l : sfixed; r : real) return std_ulogic is
  begin
    return l ?< to_sfixed(r, l'high, l'low);
  end function;

  function "?<" (l : real; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?< r;
  end function;

  function "<=" (l, r : sfixed) return boolean is
  begin
    return comparable(l, r, "<=") and common(l, r) <= common(r, l);
  end function;

  function "<=" (l : sfixed; r : integer) return boolean is
  begin
    return l <= to_sfixed(r, l'high, l'low);
  end function;

  function "<=" (l : integer; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) <= r;
  end function;

  function "<=" (l : sfixed; r : real) return boolean is
  begin
    return l <= to_sfixed(r, l'high, l'low);
  end function;

  function "<=" (l : real; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) <= r;
  end function;

  function "?<=" (l, r : sfixed) return std_ulogic is
  begin
    return common(l, r) ?<= common(r, l);
  end function;

  function "?<=" (l : sfixed; r : integer) return std_ulogic is
  begin
    return l ?<= to_sfixed(r, l'high, l'low);
  end function;

  function "?<=" (l : integer; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?<= r;
  end function;

  function "?<=" (l : sfixed; r : real) return std_ulogic is
  begin
    return l ?<= to_sfixed(r, l'high, l'low);
  end function;

  function "?<=" (l : real; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?<= r;
  end function;

  function ">" (l, r : sfixed) return boolean is
  begin
    return comparable(l, r, ">") and common(l, r) > common(r, l);
  end function;

  function ">" (l : sfixed; r : integer) return boolean is
  begin
    return l > to_sfixed(r, l'high, l'low);
  end function;

  function ">" (l : integer; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) > r;
  end function;

  function ">" (l : sfixed; r : real) return boolean is
  begin
    return l > to_sfixed(r, l'high, l'low);
  end function;

  function ">" (l : real; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) > r;
  end function;

  function "?>" (l, r : sfixed) return std_ulogic is
  begin
    return common(l, r) ?> common(r, l);
  end function;

  function "?>" (l : sfixed; r : integer) return std_ulogic is
  begin
    return l ?> to_sfixed(r, l'high, l'low);
  end function;

  function "?>" (l : integer; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?> r;
  end function;

  function "?>" (l : sfixed; r : real) return std_ulogic is
  begin
    return l ?> to_sfixed(r, l'high, l'low);
  end function;

  function "?>" (l : real; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?> r;
  end function;

  function ">=" (l, r : sfixed) return boolean is
  begin
    return comparable(l, r, ">=") and common(l, r) >= common(r, l);
  end function;

  function ">=" (l : sfixed; r : integer) return boolean is
  begin
    return l >= to_sfixed(r, l'high, l'low);
  end function;

  function ">=" (l : integer; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) >= r;
  end function;

  function ">=" (l : sfixed; r : real) return boolean is
  begin
    return l >= to_sfixed(r, l'high, l'low);
  end function;

  function ">=" (l : real; r : sfixed) return boolean is
  begin
    return to_sfixed(l, r'high, r'low) >= r;
  end function;

  function "?>=" (l, r : sfixed) return std_ulogic is
  begin
    return common(l, r) ?>= common(r, l);
  end function;

  function "?>=" (l : sfixed; r : integer) return std_ulogic is
  begin
    return l ?>= to_sfixed(r, l'high, l'low);
  end function;

  function "?>=" (l : integer; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?>= r;
  end function;

  function "?>=" (l : sfixed; r : real) return std_ulogic is
  begin
    return l ?>= to_sfixed(r, l'high, l'low);
  end function;

  function "?>=" (l : real; r : sfixed) return std_ulogic is
  begin
    return to_sfixed(l, r'high, r'low) ?>= r;
  end function;

  function minimum (l, r : sfixed) return sfixed is
  begin
    return placed(minimum(common(l, r), common(r, l)), minimum(l'low, r'low));
  end function;

  function minimum (l : sfixed; r : integer) return sfixed is
  begin
    return minimum(l, to_sfixed(r, l'high, l'low));
  end function;

  function minimum (l : integer; r : sfixed) return sfixed is
  begin
    return minimum(to_sfixed(l, r'high, r'low), r);
  end function;

  function minimum (l : sfixed; r : real) return sfixed is
  begin
    return minimum(l, to_sfixed(r, l'high, l'low));
  end function;

  function minimum (l : real; r : sfixed) return sfixed is
  begin
    return minimum(to_sfixed(l, r'high, r'low), r);
  end function;

  function maximum (l, r : sfixed) return sfixed is
  begin
    return placed(maximum(common(l, r), common(r, l)), minimum(l'low, r'low));
  end function;

  function maximum (l : sfixed; r : integer) return sfixed is
  begin
    return maximum(l, to_sfixed(r, l'high, l'low));
  end function;

  function maximum (l : integer; r : sfixed) return sfixed is
  begin
    return maximum(to_sfixed(l, r'high, r'low), r);
  end function;

  function maximum (l : sfixed; r : real) return sfixed is
  begin
    return maximum(l, to_sfixed(r, l'high, l'low));
  end function;

  function maximum (l : real; r : sfixed) return sfixed is
  begin
    return maximum(to_sfixed(l, r'high, r'low), r);
  end function;

  function std_match (l, r : sfixed) return boolean is
  begin
    if l'high /= r'high or l'low /= r'low then
      assert no_warning report "std_match: the ranges differ, so the result is false" severity warning;
      return false;
    end if;
    return std_match(to_sulv(l), to_sulv(r));
  end function;

  function same_range (l, r : sfixed; operator : string) return boolean is
    constant same : boolean := l'high = r'high and l'low = r'low;
  begin
    assert same or no_warning report '"' & operator & """: the ranges differ, so the result is X" severity warning;
    return same;
  end function;

  function "sll" (arg : ufixed; count : integer) return ufixed is
  begin
    return ufixed(placed(std_ulogic_vector(unsigned(to_sulv(arg)) sll count), arg'low));
  end function;

  function "srl" (arg : ufixed; count : integer) return ufixed is
  begin
    return ufixed(placed(std_ulogic_vector(unsigned(to_sulv(arg)) srl count), arg'low));
  end function;

  function "rol" (arg : ufixed; count : integer) return ufixed is
  begin
    return ufixed(placed(std_ulogic_vector(unsigned(to_sulv(arg)) rol count), arg'low));
  end function;

  function "ror" (arg : ufixed; count : integer) return ufixed is
  begin
    return ufixed(placed(std_ulogic_vector(unsigned(to_sulv(arg)) ror count), arg'low));
  end function;

  function "sla" (arg : ufixed; count : integer) return ufixed is
  begin
    return ufixed(placed(std_ulogic_vector(unsigned(to_sulv(arg)) sla count), arg'low));
  end function;

  function "sra" (arg : ufixed; count : integer) return ufixed is
  begin
    return ufixed(placed(std_ulogic_vector(unsigned(to_sulv(arg)) sra count), arg'low));
  end function;

  function shift_left (arg : ufixed; count : natural) return ufixed is
  begin
    return arg sla count;
  end function;

  function shift_right (arg : ufixed; count : natural) return ufixed is
  begin
    return arg sra count;
  end function;

  function "not" (l : ufixed) return ufixed is
  begin
    return ufixed(placed(not to_sulv(l), l'low));
  end function;

  function "and" (l, r : ufixed) return ufixed is
  begin
    if not same_range(sfixed(l), sfixed(r), "and") then
      return ufixed(placed(std_ulogic_vector'(1 to l'length => 'X'), l'low));
    end if;
    return ufixed(placed(to_sulv(l) and to_sulv(r), l'low));
  end function;

  function "and" (l : ufixed; r : std_ulogic) return ufixed is
  begin
    return ufixed(placed(to_sulv(l) and r, l'low));
  end function;

  function "and" (l : std_ulogic; r : ufixed) return ufixed is
  begin
    return ufixed(placed(l and to_sulv(r), r'low));
  end function;

  function "and" (l : ufixed) return std_ulogic is
  begin
    return and to_sulv(l);
  end function;

  function "nand" (l, r : ufixed) return ufixed is
  begin
    if not same_range(sfixed(l), sfixed(r), "nand") then
      return ufixed(placed(std_ulogic_vector'(1 to l'length => 'X'), l'low));
    end if;
    return ufixed(placed(to_sulv(l) nand to_sulv(r), l'low));
  end function;

  function "nand" (l : ufixed; r : std_ulogic) return ufixed is
  begin
    return ufixed(placed(to_sulv(l) nand r, l'low));
  end function;

  function "nand" (l : std_ulogic; r : ufixed) return ufixed is
  begin
    return ufixed(placed(l nand to_sulv(r), r'low));
  end function;

  function "nand" (l : ufixed) return std_ulogic is
  begin
    return nand to_sulv(l);
  end function;

  function "or" (l, r : ufixed) return ufixed is
  begin
    if not same_range(sfixed(l), sfixed(r), "or") then
      return ufixed(placed(std_ulogic_vector'(1 to l'length => 'X'), l'low));
    end if;
    return ufixed(placed(to_sulv(l) or to_sulv(r), l'low));
  end function;

  function "or" (l : ufixed; r : std_ulogic) return ufixed is
  begin
    return ufixed(placed(to_sulv(l) or r, l'low));
  end function;

  function "or" (l : std_ulogic; r : ufixed) return ufixed is
  begin
    return ufixed(placed(l or to_sulv(r), r'low));
  end function;

  function "or" (l : ufixed) return std_ulogic is
  begin
    return or to_sulv(l);
  end function;

  function "nor" (l, r : ufixed) return ufixed is
  begin
    if not same_range(sfixed(l), sfixed(r), "nor") then
      return ufixed(placed(std_ulogic_vector'(1 to l'length => 'X'), l'low));
    end if;
    return ufixed(placed(to_sulv(l) nor to_sulv(r), l'low));
  end function;

  function "nor" (l : ufixed; r : std_ulogic) return ufixed is
  begin
    return ufixed(placed(to_sulv(l) nor r, l'low));
  end function;

  function "nor" (l : std_ulogic; r : ufixed) return ufixed is
  begin
    return ufixed(placed(l nor to_sulv(r), r'low));
  end function;

  function "nor" (l : ufixed) return std_ulogic is
  begin
    return nor to_sulv(l);
  end function;

  function "xor" (l, r : ufixed) return ufixed is
  begin
    if not same_range(sfixed(l), sfixed(r), "xor") then
      return ufixed(placed(std_ulogic_vector'(1 to l'length => 'X'), l'low));
    end if;
    return ufixed(placed(to_sulv(l) xor to_sulv(r), l'low));
  end function;

  function "xor" (l : ufixed; r : std_ulogic) return ufixed is
  begin
    return ufixed(placed(to_sulv(l) xor r, l'low));
  end function;

  function "xor" (l : std_ulogic; r : ufixed) return ufixed is
  begin
    return ufixed(placed(l xor to_sulv(r), r'low));
  end function;

  function "xor" (l : ufixed) return std_ulogic is
  begin
    return xor to_sulv(l);
  end function;

  function "xnor" (l, r : ufixed) return ufixed is
  begin
    if not same_range(sfixed(l), sfixed(r), "xnor") then
      return ufixed(placed(std_ulogic_vector'(1 to l'length => 'X'), l'low));
    end if;
    return ufixed(placed(to_sulv(l) xnor to_sulv(r), l'low));
  end function;

  function "xnor" (l : ufixed; r : std_ulogic) return ufixed is
  begin
    return ufixed(placed(to_sulv(l) xnor r, l'low));
  end function;

  function "xnor" (l : std_ulogic; r : ufixed) return ufixed is
  begin
    return ufixed(placed(l xnor to_sulv(r), r'low));
  end function;

  function "xnor" (l : ufixed) return std_ulogic is
  begin
    return xnor to_sulv(l);
  end function;

  function find_leftmost (arg : ufixed; y : std_ulogic) return integer is
  begin
    for i in arg'range loop
      if (arg(i) ?= y) = '1' then
        return i;
      end if;
    end loop;
    return arg'low - 1;
  end function;

  function find_rightmost (arg : ufixed; y : std_ulogic) return integer is
  begin
    for i in arg'reverse_range loop
      if (arg(i) ?= y) = '1' then
        return i;
      end if;
    end loop;
    return arg'high + 1;
  end function;

  function to_01 (s : ufixed; xmap : std_ulogic := '0') return ufixed is
  begin
    return ufixed(placed(to_01(to_sulv(s), xmap), s'low));
  end function;

  function is_x (arg : ufixed) return boolean is
  begin
    return is_x(to_sulv(arg));
  end function;

  function to_x01 (arg : ufixed) return ufixed is
  begin
    return ufixed(placed(to_x01(to_sulv(arg)), arg'low));
  end function;

  function to_x01z (arg : ufixed) return ufixed is
  begin
    return ufixed(placed(to_x01z(to_sulv(arg)), arg'low));
  end function;

  function to_ux01 (arg : ufixed) return ufixed is
  begin
    return ufixed(placed(to_ux01(to_sulv(arg)), arg'low));
  end function;

  function "sll" (arg : sfixed; count : integer) return sfixed is
  begin
    return placed(std_ulogic_vector(signed(to_sulv(arg)) sll count), arg'low);
  end function;

  function "srl" (arg : sfixed; count : integer) return sfixed is
  begin
    return placed(std_ulogic_vector(signed(to_sulv(arg)) srl count), arg'low);
  end function;

  function "rol" (arg : sfixed; count : integer) return sfixed is
  begin
    return placed(std_ulogic_vector(signed(to_sulv(arg)) rol count), arg'low);
  end function;

  function "ror" (arg : sfixed; count : integer) return sfixed is
  begin
    return placed(std_ulogic_vector(signed(to_sulv(arg)) ror count), arg'low);
  end function;

  function "sla" (arg : sfixed; count : integer) return sfixed is
  begin
    return placed(std_ulogic_vector(signed(to_sulv(arg)) sla count), arg'low);
  end function;

  function "sra" (arg : sfixed; count : integer) return sfixed is
  begin
    return placed(std_ulogic_vector(signed(to_sulv(arg)) sra count), arg'low);
  end function;

  function shift_left (arg : sfixed; count : natural) return sfixed is
  begin
    return arg sla count;
  end function;

  function shift_right (arg : sfixed; count : natural) return sfixed is
  begin
    return arg sra count;
  end function;

  function "not" (l : sfixed) return sfixed is
  begin
    return placed(not to_sulv(l), l'low);
  end function;

  function "and" (l, r : sfixed) return sfixed is
  begin
    if not same_range(l, r, "and") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) and to_sulv(r), l'low);
  end function;

  function "and" (l : sfixed; r : std_ulogic) return sfixed is
  begin
    return placed(to_sulv(l) and r, l'low);
  end function;

  function "and" (l : std_ulogic; r : sfixed) return sfixed is
  begin
    return placed(l and to_sulv(r), r'low);
  end function;

  function "and" (l : sfixed) return std_ulogic is
  begin
    return and to_sulv(l);
  end function;

  function "nand" (l, r : sfixed) return sfixed is
  begin
    if not same_range(l, r, "nand") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) nand to_sulv(r), l'low);
  end function;

  function "nand" (l : sfixed; r : std_ulogic) return sfixed is
  begin
    return placed(to_sulv(l) nand r, l'low);
  end function;

  function "nand" (l : std_ulogic; r : sfixed) return sfixed is
  begin
    return placed(l nand to_sulv(r), r'low);
  end function;

  function "nand" (l : sfixed) return std_ulogic is
  begin
    return nand to_sulv(l);
  end function;

  function "or" (l, r : sfixed) return sfixed is
  begin
    if not same_range(l, r, "or") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) or to_sulv(r), l'low);
  end function;

  function "or" (l : sfixed; r : std_ulogic) return sfixed is
  begin
    return placed(to_sulv(l) or r, l'low);
  end function;

  function "or" (l : std_ulogic; r : sfixed) return sfixed is
  begin
    return placed(l or to_sulv(r), r'low);
  end function;

  function "or" (l : sfixed) return std_ulogic is
  begin
    return or to_sulv(l);
  end function;

  function "nor" (l, r : sfixed) return sfixed is
  begin
    if not same_range(l, r, "nor") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) nor to_sulv(r), l'low);
  end function;

  function "nor" (l : sfixed; r : std_ulogic) return sfixed is
  begin
    return placed(to_sulv(l) nor r, l'low);
  end function;

  function "nor" (l : std_ulogic; r : sfixed) return sfixed is
  begin
    return placed(l nor to_sulv(r), r'low);
  end function;

  function "nor" (l : sfixed) return std_ulogic is
  begin
    return nor to_sulv(l);
  end function;

  function "xor" (l, r : sfixed) return sfixed is
  begin
    if not same_range(l, r, "xor") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) xor to_sulv(r), l'low);
  end function;

  function "xor" (l : sfixed; r : std_ulogic) return sfixed is
  begin
    return placed(to_sulv(l) xor r, l'low);
  end function;

  function "xor" (l : std_ulogic; r : sfixed) return sfixed is
  begin
    return placed(l xor to_sulv(r), r'low);
  end function;

  function "xor" (l : sfixed) return std_ulogic is
  begin
    return xor to_sulv(l);
  end function;

  function "xnor" (l, r : sfixed) return sfixed is
  begin
    if not same_range(l, r, "xnor") then
      return placed(std_ulogic_vector'(1 to l'length => 'X'), l'low);
    end if;
    return placed(to_sulv(l) xnor to_sulv(r), l'low);
  end function;

  function "xnor" (l : sfixed; r : std_ulogic) return sfixed is
  begin
    return placed(to_sulv(l) xnor r, l'low);
  end function;

  function "xnor" (l : std_ulogic; r : sfixed) return sfixed is
  begin
    return placed(l xnor to_sulv(r), r'low);
  end function;

  function "xnor" (l : sfixed) return std_ulogic is
  begin
    return xnor to_sulv(l);
  end function;

  function find_leftmost (arg : sfixed; y : std_ulogic) return integer is
  begin
    for i in arg'range loop
      if (arg(i) ?= y) = '1' then
        return i;
      end if;
    end loop;
    return arg'low - 1;
  end function;

  function find_rightmost (arg : sfixed; y : std_ulogic) return integer is
  begin
    for i in arg'reverse_range loop
      if (arg(i) ?= y) = '1' then
        return i;
      end if;
    end loop;
    return arg'high + 1;
  end function;

  function to_01 (s : sfixed; xmap : std_ulogic := '0') return sfixed is
  begin
    return placed(to_01(to_sulv(s), xmap), s'low);
  end function;

  function is_x (arg : sfixed) return boolean is
  begin
    return is_x(to_sulv(arg));
  end function;

  function to_x01 (arg : sfixed) return sfixed is
  begin
    return placed(to_x01(to_sulv(arg)), arg'low);
  end function;

  function to_x01z (arg : sfixed) return sfixed is
  begin
    return placed(to_x01z(to_sulv(arg)), arg'low);
  end function;

  function to_ux01 (arg : sfixed) return sfixed is
  begin
    return placed(to_ux01(to_sulv(arg)), arg'low);
  end function;

  function to_sfixed (arg : ufixed) return sfixed is
  begin
    if arg'length = 0 then
      return null_sfixed;
    end if;
    assert not arg'ascending report "a fixed-point range must be written with downto" severity error;
    return placed('0' & to_sulv(arg), arg'low);
  end function;

  function resize (
    arg : ufixed; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed is
  begin
    return ufixed(fitted(to_sfixed(arg), left_index, right_index, false, overflow_style, round_style));
  end function;

  function resize (
    arg : ufixed; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed is
  begin
    return resize(arg, size_res'high, size_res'low, overflow_style, round_style);
  end function;

  function to_ufixed (
    arg : natural; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed is
  begin
    return ufixed(from_integer(arg, left_index, right_index, false, overflow_style, round_style));
  end function;

  function to_ufixed (
    arg : natural; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed is
  begin
    return to_ufixed(arg, size_res'high, size_res'low, overflow_style, round_style);
  end function;

  function to_ufixed (
    arg : real; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed is
  begin
    return ufixed(from_real(arg, left_index, right_index, false, overflow_style, round_style, guard_bits));
  end function;

  function to_ufixed (
    arg : real; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return ufixed is
  begin
    return to_ufixed(arg, size_res'high, size_res'low, overflow_style, round_style, guard_bits);
  end function;

  function to_ufixed (
    arg : unsigned; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed is
  begin
    return resize(to_ufixed(arg), left_index, right_index, overflow_style, round_style);
  end function;

  function to_ufixed (
    arg : unsigned; size_res : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return ufixed is
  begin
    return to_ufixed(arg, size_res'high, size_res'low, overflow_style, round_style);
  end function;

  function to_ufixed (arg : unsigned) return ufixed is
  begin
    return ufixed(placed(std_ulogic_vector(arg), 0));
  end function;

  function to_unsigned (
    arg : ufixed; size : natural; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return unsigned is
  begin
    return unsigned(to_sulv(resize(arg, size - 1, 0, overflow_style, round_style)));
  end function;

  function to_unsigned (
    arg : ufixed; size_res : unsigned; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return unsigned is
  begin
    return to_unsigned(arg, size_res'length, overflow_style, round_style);
  end function;

  function to_integer (
    arg : ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return natural is
  begin
    if arg'length = 0 then
      return 0;
    elsif is_x(arg) then
      assert no_warning report "to_integer: metavalue in the operand, so the result is 0" severity warning;
      return 0;
    end if;
    return to_integer(to_unsigned(arg, minimum(maximum(arg'high + 2, 1), 31), overflow_style, round_style));
  end function;

  function to_real (arg : ufixed) return real is
  begin
    return to_real(to_sfixed(arg));
  end function;

  function saturate (left_index, right_index : integer) return ufixed is
  begin
    return ufixed(limit(left_index, right_index, is_signed => false, negative => false));
  end function;

  function saturate (size_res : ufixed) return ufixed is
  begin
    return saturate(size_res'high, size_res'low);
  end function;

  function resize (
    arg : sfixed; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed is
  begin
    return fitted(arg, left_index, right_index, true, overflow_style, round_style);
  end function;

  function resize (
    arg : sfixed; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed is
  begin
    return resize(arg, size_res'high, size_res'low, overflow_style, round_style);
  end function;

  function to_sfixed (
    arg : integer; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed is
  begin
    return from_integer(arg, left_index, right_index, true, overflow_style, round_style);
  end function;

  function to_sfixed (
    arg : integer; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed is
  begin
    return to_sfixed(arg, size_res'high, size_res'low, overflow_style, round_style);
  end function;

  function to_sfixed (
    arg : real; left_index, right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return sfixed is
  begin
    return from_real(arg, left_index, right_index, true, overflow_style, round_style, guard_bits);
  end function;

  function to_sfixed (
    arg : real; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return sfixed is
  begin
    return to_sfixed(arg, size_res'high, size_res'low, overflow_style, round_style, guard_bits);
  end function;

  function to_sfixed (
    arg : signed; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed is
  begin
    return resize(to_sfixed(arg), left_index, right_index, overflow_style, round_style);
  end function;

  function to_sfixed (
    arg : signed; size_res : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return sfixed is
  begin
    return to_sfixed(arg, size_res'high, size_res'low, overflow_style, round_style);
  end function;

  function to_sfixed (arg : signed) return sfixed is
  begin
    return placed(std_ulogic_vector(arg), 0);
  end function;

  function to_signed (
    arg : sfixed; size : natural; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return signed is
  begin
    return signed(to_sulv(resize(arg, size - 1, 0, overflow_style, round_style)));
  end function;

  function to_signed (
    arg : sfixed; size_res : signed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return signed is
  begin
    return to_signed(arg, size_res'length, overflow_style, round_style);
  end function;

  function to_integer (
    arg : sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return integer is
  begin
    if arg'length = 0 then
      return 0;
    elsif is_x(arg) then
      assert no_warning report "to_integer: metavalue in the operand, so the result is 0" severity warning;
      return 0;
    end if;
    return to_integer(to_signed(arg, minimum(maximum(arg'high + 2, 1), 32), overflow_style, round_style));
  end function;

  function to_real (arg : sfixed) return real is
    constant magnitude : sfixed := abs arg;
    variable result : real := 0.0;
  begin
    if arg'length = 0 then
      return 0.0;
    elsif is_x(arg) then
      assert no_warning report "to_real: metavalue in the operand, so the result is 0.0" severity warning;
      return 0.0;
    end if;
    for i in magnitude'reverse_range loop
      if magnitude(i) = '1' then
        result := result + 2.0 ** i;
      end if;
    end loop;
    if is_negative(arg) then
      return -result;
    end if;
    return result;
  end function;

  function saturate (left_index, right_index : integer) return sfixed is
  begin
    return limit(left_index, right_index, is_signed => true, negative => false);
  end function;

  function saturate (size_res : sfixed) return sfixed is
  begin
    return saturate(size_res'high, size_res'low);
  end function;

  function to_sulv (arg : ufixed) return std_ulogic_vector is
    subtype result is std_ulogic_vector(arg'length - 1 downto 0);
    constant nothing : std_ulogic_vector(0 downto 1) := (others => '0');
  begin
    if arg'length = 0 then
      return nothing;
    end if;
    return result(arg);
  end function;

  function to_slv (arg : ufixed) return std_logic_vector is
  begin
    return to_sulv(arg);
  end function;

  function to_ufixed (arg : std_ulogic_vector; left_index, right_index : integer) return ufixed is
  begin
    if arg'length = 0 or left_index < right_index then
      return null_ufixed;
    elsif arg'length /= left_index - right_index + 1 then
      report "to_ufixed: the vector and the range differ in length" severity error;
      return null_ufixed;
    end if;
    return ufixed(placed(arg, right_index));
  end function;

  function to_ufixed (arg : std_ulogic_vector; size_res : ufixed) return ufixed is
  begin
    return to_ufixed(arg, size_res'high, size_res'low);
  end function;

  function to_ufix (arg : std_ulogic_vector; width, fraction : natural) return ufixed is
  begin
    return to_ufixed(arg, width - fraction - 1, -fraction);
  end function;

  function to_sulv (arg : sfixed) return std_ulogic_vector is
    subtype result is std_ulogic_vector(arg'length - 1 downto 0);
    constant nothing : std_ulogic_vector(0 downto 1) := (others => '0');
  begin
    if arg'length = 0 then
      return nothing;
    end if;
    return result(arg);
  end function;

  function to_slv (arg : sfixed) return std_logic_vector is
  begin
    return to_sulv(arg);
  end function;

  function to_sfixed (arg : std_ulogic_vector; left_index, right_index : integer) return sfixed is
  begin
    if arg'length = 0 or left_index < right_index then
      return null_sfixed;
    elsif arg'length /= left_index - right_index + 1 then
      report "to_sfixed: the vector and the range differ in length" severity error;
      return null_sfixed;
    end if;
    return placed(arg, right_index);
  end function;

  function to_sfixed (arg : std_ulogic_vector; size_res : sfixed) return sfixed is
  begin
    return to_sfixed(arg, size_res'high, size_res'low);
  end function;

  function to_sfix (arg : std_ulogic_vector; width, fraction : natural) return sfixed is
  begin
    return to_sfixed(arg, width - fraction - 1, -fraction);
  end function;

  function ufixed_high (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin
    case operation is
      when '+' | '-' => return maximum(left_index, left_index2) + 1;
      when '*' => return left_index + left_index2 + 1;
      when '/' => return left_index - right_index2;
      when '1' => return -right_index;
      when 'R' | 'r' | 'M' | 'm' => return minimum(left_index, left_index2);
      when others => return left_index;
    end case;
  end function;

  function ufixed_high (size_res : ufixed; operation : character := 'X'; size_res2 : ufixed) return integer is
  begin
    return ufixed_high(size_res'high, size_res'low, operation, size_res2'high, size_res2'low);
  end function;

  function ufix_high (
    width, fraction : natural; operation : character := 'X'; width2, fraction2 : natural := 0) return integer is
  begin
    return ufixed_high(width - 1 - fraction, -fraction, operation, width2 - 1 - fraction2, -fraction2);
  end function;

  function ufixed_low (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin
    case operation is
      when '+' | '-' | 'R' | 'r' | 'M' | 'm' => return minimum(right_index, right_index2);
      when '*' => return right_index + right_index2;
      when '/' => return right_index - left_index2 - 1;
      when '1' => return -left_index - 1;
      when others => return right_index;
    end case;
  end function;

  function ufixed_low (size_res : ufixed; operation : character := 'X'; size_res2 : ufixed) return integer is
  begin
    return ufixed_low(size_res'high, size_res'low, operation, size_res2'high, size_res2'low);
  end function;

  function ufix_low (
    width, fraction : natural; operation : character := 'X'; width2, fraction2 : natural := 0) return integer is
  begin
    return ufixed_low(width - 1 - fraction, -fraction, operation, width2 - 1 - fraction2, -fraction2);
  end function;

  function sfixed_high (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin
    case operation is
      when '+' | '-' => return maximum(left_index, left_index2) + 1;
      when '*' => return left_index + left_index2 + 1;
      when '/' => return left_index - right_index2 + 1;
      when '1' => return 1 - right_index;
      when 'R' | 'r' => return minimum(left_index, left_index2);
      when 'M' | 'm' => return left_index2;
      when 'A' | 'a' | 'N' | 'n' => return left_index + 1;
      when others => return left_index;
    end case;
  end function;

  function sfixed_high (size_res : sfixed; operation : character := 'X'; size_res2 : sfixed) return integer is
  begin
    return sfixed_high(size_res'high, size_res'low, operation, size_res2'high, size_res2'low);
  end function;

  function sfix_high (
    width, fraction : natural; operation : character := 'X'; width2, fraction2 : natural := 0) return integer is
  begin
    return sfixed_high(width - fraction, -fraction, operation, width2 - fraction2, -fraction2);
  end function;

  function sfixed_low (
    left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin
    case operation is
      when '+' | '-' | 'R' | 'r' | 'M' | 'm' => return minimum(right_index, right_index2);
      when '*' => return right_index + right_index2;
      when '/' => return right_index - left_index2;
      when '1' => return -left_index;
      when others => return right_index;
    end case;
  end function;

  function sfixed_low (size_res : sfixed; operation : character := 'X'; size_res2 : sfixed) return integer is
  begin
    return sfixed_low(size_res'high, size_res'low, operation, size_res2'high, size_res2'low);
  end function;

  function sfix_low (
    width, fraction : natural; operation : character := 'X'; width2, fraction2 : natural := 0) return integer is
  begin
    return sfixed_low(width - fraction, -fraction, operation, width2 - fraction2, -fraction2);
  end function;

  -- The range of the whole digits that cover HIGH, and LOW.
  function digit_high (high : integer; digit_bits : positive) return integer is
  begin
    return high + digit_bits - 1 - high mod digit_bits;
  end function;

  function digit_low (low : integer; digit_bits : positive) return integer is
  begin
    return low - low mod digit_bits;
  end function;

  -- FILL stands for the bits to the left of VALUE.
  function image (value : sfixed; fill : std_ulogic; digit_bits : positive) return string is
    constant high : integer := digit_high(maximum(value'high, 0), digit_bits);
    constant low : integer := digit_low(minimum(value'low, -1), digit_bits);
    variable wide : sfixed(high downto low) := (others => '0');

    function digits (part : sfixed) return string is
    begin
      if digit_bits = 1 then
        return to_string(to_sulv(part));
      end if;
      return to_digits(to_string(to_sulv(part)), digit_bits, '0');
    end function;
  begin
    if value'length = 0 then
      return "";
    elsif is_x(value(value'low)) then
      wide := (others => value(value'low));
    end if;
    wide(high downto value'high) := (others => fill);
    wide(value'high downto value'low) := value;
    return digits(wide(high downto 0)) & '.' & digits(wide(-1 downto low));
  end function;

  function left_fill (value : sfixed; is_signed : boolean) return std_ulogic is
  begin
    if value'length > 0 and (is_signed or value(value'high) = 'Z') then
      return value(value'high);
    end if;
    return '0';
  end function;

  -- Takes the digits that cover VALUE. The point may be left out, but not misplaced.
  procedure read_fixed (
    l : inout line; digit_bits : in positive; is_signed : in boolean; value : out sfixed; good : out boolean) is
    constant high : integer := digit_high(value'high, digit_bits);
    constant low : integer := digit_low(value'low, digit_bits);
    variable wide : sfixed(high downto low);
    variable bits : std_ulogic_vector(digit_bits - 1 downto 0);
    variable found : boolean := l /= null;
    variable separator : character;
  begin
    value := (value'range => 'U');
    for digit in (high + 1) / digit_bits - 1 downto low / digit_bits loop
      exit when not found;
      if digit * digit_bits + digit_bits <= high or digit = -1 then
        found := l'length > 0 and (digit * digit_bits + digit_bits > high or not is_blank(l(l'left)));
        if found and (l(l'left) = '_' or (l(l'left) = '.' and digit = -1)) then
          read(l, separator);
        end if;
        exit when not found;
      end if;
      case digit_bits is
        when 1 => read(l, bits, found);
        when 3 => oread(l, bits, found);
        when others => hread(l, bits, found);
      end case;
      wide(digit * digit_bits + digit_bits - 1 downto digit * digit_bits) := sfixed(bits);
    end loop;
    if found and is_signed then
      found := not overflows(wide, value'high, is_signed);
    elsif found then
      found := (or wide(high downto value'high + 1)) /= '1';
    end if;
    if found then
      value := wide(value'high downto value'low);
    end if;
    good := found;
  end procedure;

  -- The number of digits before the point, or after it.
  function digit_count (text : string; after_point : boolean) return natural is
    variable passed : boolean := false;
    variable count : natural := 0;
  begin
    for i in text'range loop
      if text(i) = '.' then
        passed := true;
      elsif passed = after_point and text(i) /= '_' and not is_blank(text(i)) then
        count := count + 1;
      end if;
    end loop;
    return count;
  end function;

  function to_string (value : ufixed) return string is
  begin
    return image(sfixed(value), left_fill(sfixed(value), false), 1);
  end function;

  procedure read (l : inout line; value : out ufixed; good : out boolean) is
    variable result : sfixed(value'range);
  begin
    read_fixed(l, 1, false, result, good);
    value := ufixed(result);
  end procedure;

  procedure read (l : inout line; value : out ufixed) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "read: the text is not a fixed-point number of this range" severity error;
  end procedure;

  procedure write (l : inout line; value : in ufixed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  function from_string (bstring : string; left_index, right_index : integer) return ufixed is
    variable l : line := new string'(bstring);
    variable result : ufixed(left_index downto right_index);
  begin
    read(l, result);
    deallocate(l);
    return result;
  end function;

  function from_string (bstring : string; size_res : ufixed) return ufixed is
  begin
    return from_string(bstring, size_res'high, size_res'low);
  end function;

  function from_string (bstring : string) return ufixed is
  begin
    return from_string(bstring, digit_count(bstring, false) - 1, -digit_count(bstring, true));
  end function;

  function to_ostring (value : ufixed) return string is
  begin
    return image(sfixed(value), left_fill(sfixed(value), false), 3);
  end function;

  procedure oread (l : inout line; value : out ufixed; good : out boolean) is
    variable result : sfixed(value'range);
  begin
    read_fixed(l, 3, false, result, good);
    value := ufixed(result);
  end procedure;

  procedure oread (l : inout line; value : out ufixed) is
    variable good : boolean;
  begin
    oread(l, value, good);
    assert good report "oread: the text is not a fixed-point number of this range" severity error;
  end procedure;

  procedure owrite (l : inout line; value : in ufixed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end procedure;

  function from_ostring (ostring : string; left_index, right_index : integer) return ufixed is
    variable l : line := new string'(ostring);
    variable result : ufixed(left_index downto right_index);
  begin
    oread(l, result);
    deallocate(l);
    return result;
  end function;

  function from_ostring (ostring : string; size_res : ufixed) return ufixed is
  begin
    return from_ostring(ostring, size_res'high, size_res'low);
  end function;

  function from_ostring (ostring : string) return ufixed is
  begin
    return from_ostring(ostring, 3 * digit_count(ostring, false) - 1, -3 * digit_count(ostring, true));
  end function;

  function to_hstring (value : ufixed) return string is
  begin
    return image(sfixed(value), left_fill(sfixed(value), false), 4);
  end function;

  procedure hread (l : inout line; value : out ufixed; good : out boolean) is
    variable result : sfixed(value'range);
  begin
    read_fixed(l, 4, false, result, good);
    value := ufixed(result);
  end procedure;

  procedure hread (l : inout line; value : out ufixed) is
    variable good : boolean;
  begin
    hread(l, value, good);
    assert good report "hread: the text is not a fixed-point number of this range" severity error;
  end procedure;

  procedure hwrite (l : inout line; value : in ufixed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end procedure;

  function from_hstring (hstring : string; left_index, right_index : integer) return ufixed is
    variable l : line := new string'(hstring);
    variable result : ufixed(left_index downto right_index);
  begin
    hread(l, result);
    deallocate(l);
    return result;
  end function;

  function from_hstring (hstring : string; size_res : ufixed) return ufixed is
  begin
    return from_hstring(hstring, size_res'high, size_res'low);
  end function;

  function from_hstring (hstring : string) return ufixed is
  begin
    return from_hstring(hstring, 4 * digit_count(hstring, false) - 1, -4 * digit_count(hstring, true));
  end function;

  function to_string (value : sfixed) return string is
  begin
    return image(value, left_fill(value, true), 1);
  end function;

  procedure read (l : inout line; value : out sfixed; good : out boolean) is
  begin
    read_fixed(l, 1, true, value, good);
  end procedure;

  procedure read (l : inout line; value : out sfixed) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "read: the text is not a fixed-point number of this range" severity error;
  end procedure;

  procedure write (l : inout line; value : in sfixed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  function from_string (bstring : string; left_index, right_index : integer) return sfixed is
    variable l : line := new string'(bstring);
    variable result : sfixed(left_index downto right_index);
  begin
    read(l, result);
    deallocate(l);
    return result;
  end function;

  function from_string (bstring : string; size_res : sfixed) return sfixed is
  begin
    return from_string(bstring, size_res'high, size_res'low);
  end function;

  function from_string (bstring : string) return sfixed is
  begin
    return from_string(bstring, digit_count(bstring, false) - 1, -digit_count(bstring, true));
  end function;

  function to_ostring (value : sfixed) return string is
  begin
    return image(value, left_fill(value, true), 3);
  end function;

  procedure oread (l : inout line; value : out sfixed; good : out boolean) is
  begin
    read_fixed(l, 3, true, value, good);
  end procedure;

  procedure oread (l : inout line; value : out sfixed) is
    variable good : boolean;
  begin
    oread(l, value, good);
    assert good report "oread: the text is not a fixed-point number of this range" severity error;
  end procedure;

  procedure owrite (l : inout line; value : in sfixed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end procedure;

  function from_ostring (ostring : string; left_index, right_index : integer) return sfixed is
    variable l : line := new string'(ostring);
    variable result : sfixed(left_index downto right_index);
  begin
    oread(l, result);
    deallocate(l);
    return result;
  end function;

  function from_ostring (ostring : string; size_res : sfixed) return sfixed is
  begin
    return from_ostring(ostring, size_res'high, size_res'low);
  end function;

  function from_ostring (ostring : string) return sfixed is
  begin
    return from_ostring(ostring, 3 * digit_count(ostring, false) - 1, -3 * digit_count(ostring, true));
  end function;

  function to_hstring (value : sfixed) return string is
  begin
    return image(value, left_fill(value, true), 4);
  end function;

  procedure hread (l : inout line; value : out sfixed; good : out boolean) is
  begin
    read_fixed(l, 4, true, value, good);
  end procedure;

  procedure hread (l : inout line; value : out sfixed) is
    variable good : boolean;
  begin
    hread(l, value, good);
    assert good report "hread: the text is not a fixed-point number of this range" severity error;
  end procedure;

  procedure hwrite (l : inout line; value : in sfixed; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end procedure;

  function from_hstring (hstring : string; left_index, right_index : integer) return sfixed is
    variable l : line := new string'(hstring);
    variable result : sfixed(left_index downto right_index);
  begin
    hread(l, result);
    deallocate(l);
    return result;
  end function;

  function from_hstring (hstring : string; size_res : sfixed) return sfixed is
  begin
    return from_hstring(hstring, size_res'high, size_res'low);
  end function;

  function from_hstring (hstring : string) return sfixed is
  begin
    return from_hstring(hstring, 4 * digit_count(hstring, false) - 1, -4 * digit_count(hstring, true));
  end function;
end package body fixed_generic_pkg;
