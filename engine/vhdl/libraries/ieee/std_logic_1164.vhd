-- The nine-valued logic of IEEE 1164.
-- only 2008
use std.textio.all;
-- end only
package std_logic_1164 is
  type std_ulogic is ('U', 'X', '0', '1', 'Z', 'W', 'L', 'H', '-');
  type std_ulogic_vector is array (natural range <>) of std_ulogic;

  function resolved (s : std_ulogic_vector) return std_ulogic;

  subtype std_logic is resolved std_ulogic;
  -- only before 2008
  type std_logic_vector is array (natural range <>) of std_logic;
  -- end only
  -- only 2008
  subtype std_logic_vector is (resolved) std_ulogic_vector;
  -- end only
  subtype x01 is resolved std_ulogic range 'X' to '1';
  subtype x01z is resolved std_ulogic range 'X' to 'Z';
  subtype ux01 is resolved std_ulogic range 'U' to '1';
  subtype ux01z is resolved std_ulogic range 'U' to 'Z';

  -- Logical operators. A vector result is indexed from 1 upwards.
  function "and" (l, r : std_ulogic) return ux01;
  function "nand" (l, r : std_ulogic) return ux01;
  function "or" (l, r : std_ulogic) return ux01;
  function "nor" (l, r : std_ulogic) return ux01;
  function "xor" (l, r : std_ulogic) return ux01;
  function "xnor" (l, r : std_ulogic) return ux01;
  function "not" (l : std_ulogic) return ux01;
  function "and" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "nand" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "or" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "nor" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "xor" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "xnor" (l, r : std_ulogic_vector) return std_ulogic_vector;
  function "not" (l : std_ulogic_vector) return std_ulogic_vector;

  -- Conversions. A vector result is indexed down to 0.
  function to_bit (s : std_ulogic; xmap : bit := '0') return bit;
  function to_bitvector (s : std_ulogic_vector; xmap : bit := '0') return bit_vector;
  function to_stdulogic (b : bit) return std_ulogic;
  function to_stdulogicvector (b : bit_vector) return std_ulogic_vector;
  function to_stdulogicvector (s : std_logic_vector) return std_ulogic_vector;
  function to_stdlogicvector (b : bit_vector) return std_logic_vector;
  function to_stdlogicvector (s : std_ulogic_vector) return std_logic_vector;

  -- Strength strippers. A vector result is indexed from 1 upwards.
  function to_x01 (s : std_ulogic) return x01;
  function to_x01 (s : std_ulogic_vector) return std_ulogic_vector;
  function to_x01 (b : bit) return x01;
  function to_x01 (b : bit_vector) return std_ulogic_vector;
  function to_x01z (s : std_ulogic) return x01z;
  function to_x01z (s : std_ulogic_vector) return std_ulogic_vector;
  function to_x01z (b : bit) return x01z;
  function to_x01z (b : bit_vector) return std_ulogic_vector;
  function to_ux01 (s : std_ulogic) return ux01;
  function to_ux01 (s : std_ulogic_vector) return std_ulogic_vector;
  function to_ux01 (b : bit) return ux01;
  function to_ux01 (b : bit_vector) return std_ulogic_vector;

  -- Edges and unknowns.
  function rising_edge (signal s : std_ulogic) return boolean;
  function falling_edge (signal s : std_ulogic) return boolean;
  function is_x (s : std_ulogic) return boolean;
  function is_x (s : std_ulogic_vector) return boolean;

  -- only before 2008
  -- The same for std_logic_vector, which is a type of its own here.
  function "and" (l, r : std_logic_vector) return std_logic_vector;
  function "nand" (l, r : std_logic_vector) return std_logic_vector;
  function "or" (l, r : std_logic_vector) return std_logic_vector;
  function "nor" (l, r : std_logic_vector) return std_logic_vector;
  function "xor" (l, r : std_logic_vector) return std_logic_vector;
  function "xnor" (l, r : std_logic_vector) return std_logic_vector;
  function "not" (l : std_logic_vector) return std_logic_vector;
  function to_bitvector (s : std_logic_vector; xmap : bit := '0') return bit_vector;
  function to_x01 (s : std_logic_vector) return std_logic_vector;
  function to_x01 (b : bit_vector) return std_logic_vector;
  function to_x01z (s : std_logic_vector) return std_logic_vector;
  function to_x01z (b : bit_vector) return std_logic_vector;
  function to_ux01 (s : std_logic_vector) return std_logic_vector;
  function to_ux01 (b : bit_vector) return std_logic_vector;
  function is_x (s : std_logic_vector) return boolean;
  -- end only

  -- only 2008
  -- A scalar against every element, and reductions.
  function "and" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector;
  function "and" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector;
  function "nand" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector;
  function "nand" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector;
  function "or" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector;
  function "or" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector;
  function "nor" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector;
  function "nor" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector;
  function "xor" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector;
  function "xor" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector;
  function "xnor" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector;
  function "xnor" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector;
  function "and" (l : std_ulogic_vector) return std_ulogic;
  function "nand" (l : std_ulogic_vector) return std_ulogic;
  function "or" (l : std_ulogic_vector) return std_ulogic;
  function "nor" (l : std_ulogic_vector) return std_ulogic;
  function "xor" (l : std_ulogic_vector) return std_ulogic;
  function "xnor" (l : std_ulogic_vector) return std_ulogic;

  -- Shifts. The result is indexed from 1 upwards.
  function "sll" (l : std_ulogic_vector; r : integer) return std_ulogic_vector;
  function "srl" (l : std_ulogic_vector; r : integer) return std_ulogic_vector;
  function "rol" (l : std_ulogic_vector; r : integer) return std_ulogic_vector;
  function "ror" (l : std_ulogic_vector; r : integer) return std_ulogic_vector;

  -- One unknown element turns the whole of a vector into XMAP.
  function to_01 (s : std_ulogic_vector; xmap : std_ulogic := '0') return std_ulogic_vector;
  function to_01 (s : std_ulogic; xmap : std_ulogic := '0') return std_ulogic;
  function to_01 (s : bit_vector; xmap : std_ulogic := '0') return std_ulogic_vector;
  function to_01 (s : bit; xmap : std_ulogic := '0') return std_ulogic;

  -- Other names for the conversions.
  alias to_bit_vector is to_bitvector [std_ulogic_vector, bit return bit_vector];
  alias to_bv is to_bitvector [std_ulogic_vector, bit return bit_vector];
  alias to_std_logic_vector is to_stdlogicvector [bit_vector return std_logic_vector];
  alias to_std_logic_vector is to_stdlogicvector [std_ulogic_vector return std_logic_vector];
  alias to_slv is to_stdlogicvector [bit_vector return std_logic_vector];
  alias to_slv is to_stdlogicvector [std_ulogic_vector return std_logic_vector];
  alias to_std_ulogic_vector is to_stdulogicvector [bit_vector return std_ulogic_vector];
  alias to_std_ulogic_vector is to_stdulogicvector [std_logic_vector return std_ulogic_vector];
  alias to_sulv is to_stdulogicvector [bit_vector return std_ulogic_vector];
  alias to_sulv is to_stdulogicvector [std_logic_vector return std_ulogic_vector];

  -- Text. A read that is not GOOD gives U and takes nothing from the line.
  function to_ostring (value : std_ulogic_vector) return string;
  function to_hstring (value : std_ulogic_vector) return string;
  alias to_bstring is to_string [std_ulogic_vector return string];
  alias to_binary_string is to_string [std_ulogic_vector return string];
  alias to_octal_string is to_ostring [std_ulogic_vector return string];
  alias to_hex_string is to_hstring [std_ulogic_vector return string];
  procedure read (l : inout line; value : out std_ulogic; good : out boolean);
  procedure read (l : inout line; value : out std_ulogic);
  procedure read (l : inout line; value : out std_ulogic_vector; good : out boolean);
  procedure read (l : inout line; value : out std_ulogic_vector);
  procedure oread (l : inout line; value : out std_ulogic_vector; good : out boolean);
  procedure oread (l : inout line; value : out std_ulogic_vector);
  procedure hread (l : inout line; value : out std_ulogic_vector; good : out boolean);
  procedure hread (l : inout line; value : out std_ulogic_vector);
  procedure write (l : inout line; value : in std_ulogic; justified : in side := right; field : in width := 0);
  procedure write (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0);
  procedure owrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0);
  procedure hwrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0);
  alias bread is read [line, std_ulogic_vector, boolean];
  alias bread is read [line, std_ulogic_vector];
  alias binary_read is read [line, std_ulogic_vector, boolean];
  alias binary_read is read [line, std_ulogic_vector];
  alias octal_read is oread [line, std_ulogic_vector, boolean];
  alias octal_read is oread [line, std_ulogic_vector];
  alias hex_read is hread [line, std_ulogic_vector, boolean];
  alias hex_read is hread [line, std_ulogic_vector];
  alias bwrite is write [line, std_ulogic_vector, side, width];
  alias binary_write is write [line, std_ulogic_vector, side, width];
  alias octal_write is owrite [line, std_ulogic_vector, side, width];
  alias hex_write is hwrite [line, std_ulogic_vector, side, width];
  -- end only
end package std_logic_1164;

-- only 2008
use std.digit_strings.all;
-- end only

package body std_logic_1164 is
  -- Rows and columns run through U X 0 1 Z W L H -.
  type unary_table is array (std_ulogic) of std_ulogic;
  type binary_table is array (std_ulogic, std_ulogic) of std_ulogic;

  constant not_table : unary_table := "UX10XX10X";
  constant x01_table : unary_table := "XX01XX01X";
  constant x01z_table : unary_table := "XX01ZX01X";
  constant ux01_table : unary_table := "UX01XX01X";

  constant resolution_table : binary_table := (
    "UUUUUUUUU", "UXXXXXXXX", "UX0X0000X", "UXX11111X", "UX01ZWLHX",
    "UX01WWWWX", "UX01LWLWX", "UX01HWWHX", "UXXXXXXXX");
  constant and_table : binary_table := (
    "UU0UUU0UU", "UX0XXX0XX", "000000000", "UX01XX01X", "UX0XXX0XX",
    "UX0XXX0XX", "000000000", "UX01XX01X", "UX0XXX0XX");
  constant nand_table : binary_table := (
    "UU1UUU1UU", "UX1XXX1XX", "111111111", "UX10XX10X", "UX1XXX1XX",
    "UX1XXX1XX", "111111111", "UX10XX10X", "UX1XXX1XX");
  constant or_table : binary_table := (
    "UUU1UUU1U", "UXX1XXX1X", "UX01XX01X", "111111111", "UXX1XXX1X",
    "UXX1XXX1X", "UX01XX01X", "111111111", "UXX1XXX1X");
  constant nor_table : binary_table := (
    "UUU0UUU0U", "UXX0XXX0X", "UX10XX10X", "000000000", "UXX0XXX0X",
    "UXX0XXX0X", "UX10XX10X", "000000000", "UXX0XXX0X");
  constant xor_table : binary_table := (
    "UUUUUUUUU", "UXXXXXXXX", "UX01XX01X", "UX10XX10X", "UXXXXXXXX",
    "UXXXXXXXX", "UX01XX01X", "UX10XX10X", "UXXXXXXXX");
  constant xnor_table : binary_table := (
    "UUUUUUUUU", "UXXXXXXXX", "UX10XX10X", "UX01XX01X", "UXXXXXXXX",
    "UXXXXXXXX", "UX10XX10X", "UX01XX01X", "UXXXXXXXX");

  function translate (table : unary_table; s : std_ulogic_vector) return std_ulogic_vector is
    variable result : std_ulogic_vector(1 to s'length) := s;
  begin
    for i in result'range loop
      result(i) := table(result(i));
    end loop;
    return result;
  end function;

  function combine (table : binary_table; l, r : std_ulogic_vector; operator : string) return std_ulogic_vector is
    alias lv : std_ulogic_vector(1 to l'length) is l;
    alias rv : std_ulogic_vector(1 to r'length) is r;
    variable result : std_ulogic_vector(1 to l'length);
  begin
    if l'length /= r'length then
      report "the operands of """ & operator & """ differ in length: "
        & integer'image(l'length) & " and " & integer'image(r'length) severity failure;
      return result;
    end if;
    for i in result'range loop
      result(i) := table(lv(i), rv(i));
    end loop;
    return result;
  end function;

  function fold (table : binary_table; start : std_ulogic; s : std_ulogic_vector) return std_ulogic is
    variable result : std_ulogic := start;
  begin
    for i in s'range loop
      result := table(result, s(i));
    end loop;
    return result;
  end function;

  function resolved (s : std_ulogic_vector) return std_ulogic is
  begin
    -- A lone driver passes unchanged, even when it is '-'.
    if s'length = 1 then
      return s(s'low);
    end if;
    return fold(resolution_table, 'Z', s);
  end function;

  function "and" (l, r : std_ulogic) return ux01 is
  begin
    return and_table(l, r);
  end function;

  function "nand" (l, r : std_ulogic) return ux01 is
  begin
    return nand_table(l, r);
  end function;

  function "or" (l, r : std_ulogic) return ux01 is
  begin
    return or_table(l, r);
  end function;

  function "nor" (l, r : std_ulogic) return ux01 is
  begin
    return nor_table(l, r);
  end function;

  function "xor" (l, r : std_ulogic) return ux01 is
  begin
    return xor_table(l, r);
  end function;

  function "xnor" (l, r : std_ulogic) return ux01 is
  begin
    return xnor_table(l, r);
  end function;

  function "not" (l : std_ulogic) return ux01 is
  begin
    return not_table(l);
  end function;

  function "and" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(and_table, l, r, "and");
  end function;

  function "nand" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(nand_table, l, r, "nand");
  end function;

  function "or" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(or_table, l, r, "or");
  end function;

  function "nor" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(nor_table, l, r, "nor");
  end function;

  function "xor" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(xor_table, l, r, "xor");
  end function;

  function "xnor" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(xnor_table, l, r, "xnor");
  end function;

  function "not" (l : std_ulogic_vector) return std_ulogic_vector is
  begin
    return translate(not_table, l);
  end function;

  function to_bit (s : std_ulogic; xmap : bit := '0') return bit is
  begin
    case s is
      when '0' | 'L' => return '0';
      when '1' | 'H' => return '1';
      when others => return xmap;
    end case;
  end function;

  function to_bitvector (s : std_ulogic_vector; xmap : bit := '0') return bit_vector is
    alias sv : std_ulogic_vector(s'length - 1 downto 0) is s;
    variable result : bit_vector(s'length - 1 downto 0);
  begin
    for i in result'range loop
      result(i) := to_bit(sv(i), xmap);
    end loop;
    return result;
  end function;

  function to_stdulogic (b : bit) return std_ulogic is
  begin
    return std_ulogic'val(std_ulogic'pos('0') + bit'pos(b));
  end function;

  function to_stdulogicvector (b : bit_vector) return std_ulogic_vector is
    alias bv : bit_vector(b'length - 1 downto 0) is b;
    variable result : std_ulogic_vector(b'length - 1 downto 0);
  begin
    for i in result'range loop
      result(i) := to_stdulogic(bv(i));
    end loop;
    return result;
  end function;

  function to_stdulogicvector (s : std_logic_vector) return std_ulogic_vector is
    constant result : std_ulogic_vector(s'length - 1 downto 0) := std_ulogic_vector(s);
  begin
    return result;
  end function;

  function to_stdlogicvector (b : bit_vector) return std_logic_vector is
  begin
    return std_logic_vector(to_stdulogicvector(b));
  end function;

  function to_stdlogicvector (s : std_ulogic_vector) return std_logic_vector is
    constant result : std_logic_vector(s'length - 1 downto 0) := std_logic_vector(s);
  begin
    return result;
  end function;

  function to_x01 (s : std_ulogic) return x01 is
  begin
    return x01_table(s);
  end function;

  function to_x01 (s : std_ulogic_vector) return std_ulogic_vector is
  begin
    return translate(x01_table, s);
  end function;

  function to_x01 (b : bit) return x01 is
  begin
    return to_stdulogic(b);
  end function;

  function to_x01 (b : bit_vector) return std_ulogic_vector is
  begin
    return translate(x01_table, to_stdulogicvector(b));
  end function;

  function to_x01z (s : std_ulogic) return x01z is
  begin
    return x01z_table(s);
  end function;

  function to_x01z (s : std_ulogic_vector) return std_ulogic_vector is
  begin
    return translate(x01z_table, s);
  end function;

  function to_x01z (b : bit) return x01z is
  begin
    return to_stdulogic(b);
  end function;

  function to_x01z (b : bit_vector) return std_ulogic_vector is
  begin
    return translate(x01z_table, to_stdulogicvector(b));
  end function;

  function to_ux01 (s : std_ulogic) return ux01 is
  begin
    return ux01_table(s);
  end function;

  function to_ux01 (s : std_ulogic_vector) return std_ulogic_vector is
  begin
    return translate(ux01_table, s);
  end function;

  function to_ux01 (b : bit) return ux01 is
  begin
    return to_stdulogic(b);
  end function;

  function to_ux01 (b : bit_vector) return std_ulogic_vector is
  begin
    return translate(ux01_table, to_stdulogicvector(b));
  end function;

  function rising_edge (signal s : std_ulogic) return boolean is
  begin
    return s'event and x01_table(s) = '1' and x01_table(s'last_value) = '0';
  end function;

  function falling_edge (signal s : std_ulogic) return boolean is
  begin
    return s'event and x01_table(s) = '0' and x01_table(s'last_value) = '1';
  end function;

  function is_x (s : std_ulogic) return boolean is
  begin
    return x01_table(s) = 'X';
  end function;

  function is_x (s : std_ulogic_vector) return boolean is
  begin
    for i in s'range loop
      if x01_table(s(i)) = 'X' then
        return true;
      end if;
    end loop;
    return false;
  end function;

  -- only before 2008
  function "and" (l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(std_ulogic_vector(l) and std_ulogic_vector(r));
  end function;

  function "nand" (l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(std_ulogic_vector(l) nand std_ulogic_vector(r));
  end function;

  function "or" (l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(std_ulogic_vector(l) or std_ulogic_vector(r));
  end function;

  function "nor" (l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(std_ulogic_vector(l) nor std_ulogic_vector(r));
  end function;

  function "xor" (l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(std_ulogic_vector(l) xor std_ulogic_vector(r));
  end function;

  function "xnor" (l, r : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(std_ulogic_vector(l) xnor std_ulogic_vector(r));
  end function;

  function "not" (l : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(not std_ulogic_vector(l));
  end function;

  function to_bitvector (s : std_logic_vector; xmap : bit := '0') return bit_vector is
  begin
    return to_bitvector(std_ulogic_vector(s), xmap);
  end function;

  function to_x01 (s : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(translate(x01_table, std_ulogic_vector(s)));
  end function;

  function to_x01 (b : bit_vector) return std_logic_vector is
  begin
    return std_logic_vector(translate(x01_table, to_stdulogicvector(b)));
  end function;

  function to_x01z (s : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(translate(x01z_table, std_ulogic_vector(s)));
  end function;

  function to_x01z (b : bit_vector) return std_logic_vector is
  begin
    return std_logic_vector(translate(x01z_table, to_stdulogicvector(b)));
  end function;

  function to_ux01 (s : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(translate(ux01_table, std_ulogic_vector(s)));
  end function;

  function to_ux01 (b : bit_vector) return std_logic_vector is
  begin
    return std_logic_vector(translate(ux01_table, to_stdulogicvector(b)));
  end function;

  function is_x (s : std_logic_vector) return boolean is
  begin
    return is_x(std_ulogic_vector(s));
  end function;
  -- end only

  -- only 2008
  function "and" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return combine(and_table, l, (1 to l'length => r), "and");
  end function;

  function "and" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(and_table, (1 to r'length => l), r, "and");
  end function;

  function "nand" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return combine(nand_table, l, (1 to l'length => r), "nand");
  end function;

  function "nand" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(nand_table, (1 to r'length => l), r, "nand");
  end function;

  function "or" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return combine(or_table, l, (1 to l'length => r), "or");
  end function;

  function "or" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(or_table, (1 to r'length => l), r, "or");
  end function;

  function "nor" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return combine(nor_table, l, (1 to l'length => r), "nor");
  end function;

  function "nor" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(nor_table, (1 to r'length => l), r, "nor");
  end function;

  function "xor" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return combine(xor_table, l, (1 to l'length => r), "xor");
  end function;

  function "xor" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(xor_table, (1 to r'length => l), r, "xor");
  end function;

  function "xnor" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin
    return combine(xnor_table, l, (1 to l'length => r), "xnor");
  end function;

  function "xnor" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin
    return combine(xnor_table, (1 to r'length => l), r, "xnor");
  end function;

  function "and" (l : std_ulogic_vector) return std_ulogic is
  begin
    return fold(and_table, '1', l);
  end function;

  function "nand" (l : std_ulogic_vector) return std_ulogic is
  begin
    return not_table(fold(and_table, '1', l));
  end function;

  function "or" (l : std_ulogic_vector) return std_ulogic is
  begin
    return fold(or_table, '0', l);
  end function;

  function "nor" (l : std_ulogic_vector) return std_ulogic is
  begin
    return not_table(fold(or_table, '0', l));
  end function;

  function "xor" (l : std_ulogic_vector) return std_ulogic is
  begin
    return fold(xor_table, '0', l);
  end function;

  function "xnor" (l : std_ulogic_vector) return std_ulogic is
  begin
    return not_table(fold(xor_table, '0', l));
  end function;

  function "sll" (l : std_ulogic_vector; r : integer) return std_ulogic_vector is
    alias lv : std_ulogic_vector(1 to l'length) is l;
    variable result : std_ulogic_vector(1 to l'length) := (others => '0');
  begin
    if r >= 0 and r < l'length then
      result(1 to l'length - r) := lv(r + 1 to l'length);
    elsif r < 0 and r > -l'length then
      result(1 - r to l'length) := lv(1 to l'length + r);
    end if;
    return result;
  end function;

  function "srl" (l : std_ulogic_vector; r : integer) return std_ulogic_vector is
  begin
    return l sll -maximum(r, -l'length);
  end function;

  function "rol" (l : std_ulogic_vector; r : integer) return std_ulogic_vector is
    alias lv : std_ulogic_vector(1 to l'length) is l;
    variable result : std_ulogic_vector(1 to l'length);
    constant count : natural := r mod maximum(l'length, 1);
  begin
    result(1 to l'length - count) := lv(count + 1 to l'length);
    result(l'length - count + 1 to l'length) := lv(1 to count);
    return result;
  end function;

  function "ror" (l : std_ulogic_vector; r : integer) return std_ulogic_vector is
  begin
    return l rol -(r mod maximum(l'length, 1));
  end function;

  function to_01 (s : std_ulogic_vector; xmap : std_ulogic := '0') return std_ulogic_vector is
    variable result : std_ulogic_vector(s'length - 1 downto 0) := to_x01(s);
  begin
    if is_x(s) then
      result := (others => xmap);
    end if;
    return result;
  end function;

  function to_01 (s : std_ulogic; xmap : std_ulogic := '0') return std_ulogic is
  begin
    if is_x(s) then
      return xmap;
    end if;
    return x01_table(s);
  end function;

  function to_01 (s : bit_vector; xmap : std_ulogic := '0') return std_ulogic_vector is
  begin
    return to_stdulogicvector(s);
  end function;

  function to_01 (s : bit; xmap : std_ulogic := '0') return std_ulogic is
  begin
    return to_stdulogic(s);
  end function;

  function digits_of (value : std_ulogic_vector; digit_bits : positive) return string is
  begin
    if value'length > 0 and value(value'left) = 'Z' then
      return to_digits(to_string(value), digit_bits, 'Z');
    end if;
    return to_digits(to_string(value), digit_bits, '0');
  end function;

  function to_ostring (value : std_ulogic_vector) return string is
  begin
    return digits_of(value, 3);
  end function;

  function to_hstring (value : std_ulogic_vector) return string is
  begin
    return digits_of(value, 4);
  end function;

  procedure read_digits (
    l : inout line; digit_bits : in positive; metavalues : in string; value : out std_ulogic_vector;
    good : out boolean) is
    constant names : string(1 to 9) := "UX01ZWLH-";
    variable bits : string(1 to value'length);
    variable result : std_ulogic_vector(1 to value'length) := (others => 'U');
    variable used : natural;
    variable found : boolean;
    variable taken : character;
  begin
    if l = null then
      l := new string'("");
    end if;
    scan_digits(l.all, digit_bits, metavalues, bits, used, found);
    if found then
      for i in bits'range loop
        while names(std_ulogic'pos(result(i)) + 1) /= bits(i) loop
          result(i) := std_ulogic'succ(result(i));
        end loop;
      end loop;
    end if;
    if found or digit_bits > 1 then
      for i in 1 to used loop
        read(l, taken);
      end loop;
    end if;
    value := result;
    good := found;
  end procedure;

  procedure require (good : in boolean; l : inout line; wanted : in string) is
  begin
    assert good report "std_logic_1164: cannot read " & wanted & " from """ & l.all & """" severity error;
  end procedure;

  procedure read (l : inout line; value : out std_ulogic; good : out boolean) is
    variable one : std_ulogic_vector(1 to 1);
  begin
    read(l, one, good);
    value := one(1);
  end procedure;

  procedure read (l : inout line; value : out std_ulogic) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, "a logic value");
  end procedure;

  procedure read (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_digits(l, 1, "UXZWLH-", value, good);
  end procedure;

  procedure read (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    read(l, value, good);
    require(good, l, integer'image(value'length) & " logic values");
  end procedure;

  procedure oread (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_digits(l, 3, "XZ", value, good);
  end procedure;

  procedure oread (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    oread(l, value, good);
    require(good, l, integer'image(value'length) & " bits in octal");
  end procedure;

  procedure hread (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin
    read_digits(l, 4, "XZ", value, good);
  end procedure;

  procedure hread (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin
    hread(l, value, good);
    require(good, l, integer'image(value'length) & " bits in hexadecimal");
  end procedure;

  procedure write (l : inout line; value : in std_ulogic; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure write (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_string(value), justified, field);
  end procedure;

  procedure owrite (
    l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_ostring(value), justified, field);
  end procedure;

  procedure hwrite (
    l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin
    write(l, to_hstring(value), justified, field);
  end procedure;
  -- end only
end package body std_logic_1164;
