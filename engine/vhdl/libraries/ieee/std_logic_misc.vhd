-- Synopsys's reductions, drive strengths and gate primitives.
library ieee;
use ieee.std_logic_1164.all;

package std_logic_misc is
  -- Each name gives the values driven for an unknown, for 0 and for 1.
  type strength is (
    strn_x01, strn_x0h, strn_xl1, strn_x0z, strn_xz1, strn_wlh, strn_wlz, strn_wzh, strn_w0h, strn_wl1);
  type minomax is array (1 to 3) of time;

  -- Strengths.
  function strength_map (input : std_ulogic; strn : strength) return std_logic;
  function strength_map_z (input : std_ulogic; strn : strength) return std_logic;
  function drive (v : std_ulogic_vector) return std_logic_vector;
  function sense (v : std_ulogic; vz, vu, vdc : std_ulogic) return std_logic;
  function sense (v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector;

  -- To bits. A metavalue gives the bit chosen for it when its flag is set, and otherwise 0 with a warning.
  function std_ulogictobit (
    v : std_ulogic; vx, vz, vu, vdc : bit := '0'; xflag, zflag, uflag, dcflag : boolean := false) return bit;
  function std_ulogic_vectortobit_vector (
    v : std_ulogic_vector; vx, vz, vu, vdc : bit := '0';
    xflag, zflag, uflag, dcflag : boolean := false) return bit_vector;
  function std_logic_vectortobit_vector (
    v : std_logic_vector; vx, vz, vu, vdc : bit := '0';
    xflag, zflag, uflag, dcflag : boolean := false) return bit_vector;

  -- Reductions.
  function and_reduce (arg : std_ulogic_vector) return ux01;
  function nand_reduce (arg : std_ulogic_vector) return ux01;
  function or_reduce (arg : std_ulogic_vector) return ux01;
  function nor_reduce (arg : std_ulogic_vector) return ux01;
  function xor_reduce (arg : std_ulogic_vector) return ux01;
  function xnor_reduce (arg : std_ulogic_vector) return ux01;

  -- Gates.
  function fun_buf3s (input, enable : ux01; strn : strength) return std_logic;
  function fun_buf3sl (input, enable : ux01; strn : strength) return std_logic;
  function fun_mux2x1 (input0, input1, sel : ux01) return ux01;
  function fun_maj23 (input0, input1, input2 : ux01) return ux01;
  function fun_wiredx (input0, input1 : std_ulogic) return std_logic;

  -- only before 2008
  -- The same for std_logic_vector, which is a type of its own here.
  function drive (v : std_logic_vector) return std_ulogic_vector;
  function sense (v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector;
  function sense (v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector;
  function sense (v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector;
  function and_reduce (arg : std_logic_vector) return ux01;
  function nand_reduce (arg : std_logic_vector) return ux01;
  function or_reduce (arg : std_logic_vector) return ux01;
  function nor_reduce (arg : std_logic_vector) return ux01;
  function xor_reduce (arg : std_logic_vector) return ux01;
  function xnor_reduce (arg : std_logic_vector) return ux01;
  -- end only
end package std_logic_misc;

package body std_logic_misc is
  type levels is array (ux01) of std_ulogic;
  type level_table is array (strength) of levels;

  -- What a buffer drives for the inputs U X 0 1 when it is enabled, when its enable is X and when that is U.
  constant enabled_levels : level_table :=
    ("UX01", "UX0H", "UXL1", "UX0Z", "UXZ1", "UWLH", "UWLZ", "UWZH", "UW0H", "UWL1");
  constant unknown_levels : level_table :=
    ("UXXX", "UXXX", "UXXX", "UXXZ", "UXXX", "UWWW", "UWWZ", "UWWW", "UWWW", "UWWW");
  constant uninitialized_levels : level_table := (strn_x0z => "UUUZ", others => "UUUU");

  function strength_map (input : std_ulogic; strn : strength) return std_logic is
  begin
    return enabled_levels(strn)(to_ux01(input));
  end function;

  function strength_map_z (input : std_ulogic; strn : strength) return std_logic is
  begin
    if input = 'Z' then
      return 'Z';
    end if;
    return strength_map(input, strn);
  end function;

  function drive (v : std_ulogic_vector) return std_logic_vector is
  begin
    return to_stdlogicvector(v);
  end function;

  function sense (v : std_ulogic; vz, vu, vdc : std_ulogic) return std_logic is
  begin
    case v is
      when 'Z' => return vz;
      when 'U' => return vu;
      when '-' => return vdc;
      when others => return v;
    end case;
  end function;

  function sense (v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector is
    variable result : std_logic_vector(v'length - 1 downto 0) := std_logic_vector(v);
  begin
    for i in result'range loop
      result(i) := sense(result(i), vz, vu, vdc);
    end loop;
    return result;
  end function;

  function std_ulogictobit (
    v : std_ulogic; vx, vz, vu, vdc : bit := '0'; xflag, zflag, uflag, dcflag : boolean := false) return bit is
  begin
    if not is_x(v) then
      return to_bit(v);
    elsif (v = 'X' or v = 'W') and xflag then
      return vx;
    elsif v = 'Z' and zflag then
      return vz;
    elsif v = 'U' and uflag then
      return vu;
    elsif v = '-' and dcflag then
      return vdc;
    end if;
    report "metavalue " & std_ulogic'image(v) & " is converted to the bit '0'" severity warning;
    return '0';
  end function;

  function std_ulogic_vectortobit_vector (
    v : std_ulogic_vector; vx, vz, vu, vdc : bit := '0';
    xflag, zflag, uflag, dcflag : boolean := false) return bit_vector is
    alias source : std_ulogic_vector(v'length - 1 downto 0) is v;
    variable result : bit_vector(v'length - 1 downto 0);
  begin
    for i in result'range loop
      result(i) := std_ulogictobit(source(i), vx, vz, vu, vdc, xflag, zflag, uflag, dcflag);
    end loop;
    return result;
  end function;

  function std_logic_vectortobit_vector (
    v : std_logic_vector; vx, vz, vu, vdc : bit := '0';
    xflag, zflag, uflag, dcflag : boolean := false) return bit_vector is
  begin
    return std_ulogic_vectortobit_vector(std_ulogic_vector(v), vx, vz, vu, vdc, xflag, zflag, uflag, dcflag);
  end function;

  function and_reduce (arg : std_ulogic_vector) return ux01 is
    variable result : ux01 := '1';
  begin
    for i in arg'range loop
      result := result and arg(i);
    end loop;
    return result;
  end function;

  function nand_reduce (arg : std_ulogic_vector) return ux01 is
  begin
    return not and_reduce(arg);
  end function;

  function or_reduce (arg : std_ulogic_vector) return ux01 is
    variable result : ux01 := '0';
  begin
    for i in arg'range loop
      result := result or arg(i);
    end loop;
    return result;
  end function;

  function nor_reduce (arg : std_ulogic_vector) return ux01 is
  begin
    return not or_reduce(arg);
  end function;

  function xor_reduce (arg : std_ulogic_vector) return ux01 is
    variable result : ux01 := '0';
  begin
    for i in arg'range loop
      result := result xor arg(i);
    end loop;
    return result;
  end function;

  function xnor_reduce (arg : std_ulogic_vector) return ux01 is
  begin
    return not xor_reduce(arg);
  end function;

  function fun_buf3s (input, enable : ux01; strn : strength) return std_logic is
  begin
    case enable is
      when '1' => return enabled_levels(strn)(input);
      when '0' => return 'Z';
      when 'X' => return unknown_levels(strn)(input);
      when 'U' => return uninitialized_levels(strn)(input);
    end case;
  end function;

  function fun_buf3sl (input, enable : ux01; strn : strength) return std_logic is
  begin
    return fun_buf3s(input, not enable, strn);
  end function;

  function fun_mux2x1 (input0, input1, sel : ux01) return ux01 is
  begin
    if sel = '0' or input0 = input1 then
      return input0;
    elsif sel = '1' then
      return input1;
    end if;
    return input0 xor input1 xor sel;
  end function;

  function fun_maj23 (input0, input1, input2 : ux01) return ux01 is
  begin
    return (input0 and input1) or (input0 and input2) or (input1 and input2);
  end function;

  function fun_wiredx (input0, input1 : std_ulogic) return std_logic is
  begin
    return resolved(std_ulogic_vector'(input0, input1));
  end function;

  -- only before 2008
  function drive (v : std_logic_vector) return std_ulogic_vector is
  begin
    return to_stdulogicvector(v);
  end function;

  function sense (v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector is
  begin
    return to_stdulogicvector(std_logic_vector'(sense(v, vz, vu, vdc)));
  end function;

  function sense (v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector is
  begin
    return sense(std_ulogic_vector(v), vz, vu, vdc);
  end function;

  function sense (v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector is
  begin
    return sense(std_ulogic_vector(v), vz, vu, vdc);
  end function;

  function and_reduce (arg : std_logic_vector) return ux01 is
  begin
    return and_reduce(std_ulogic_vector(arg));
  end function;

  function nand_reduce (arg : std_logic_vector) return ux01 is
  begin
    return nand_reduce(std_ulogic_vector(arg));
  end function;

  function or_reduce (arg : std_logic_vector) return ux01 is
  begin
    return or_reduce(std_ulogic_vector(arg));
  end function;

  function nor_reduce (arg : std_logic_vector) return ux01 is
  begin
    return nor_reduce(std_ulogic_vector(arg));
  end function;

  function xor_reduce (arg : std_logic_vector) return ux01 is
  begin
    return xor_reduce(std_ulogic_vector(arg));
  end function;

  function xnor_reduce (arg : std_logic_vector) return ux01 is
  begin
    return xnor_reduce(std_ulogic_vector(arg));
  end function;
  -- end only
end package body std_logic_misc;
