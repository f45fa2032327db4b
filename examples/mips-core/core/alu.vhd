-- Arithmetic, logic, shifts and comparisons, all in one cycle.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.mips.all;

entity alu is
  port (
    control     : in  controls;
    a, b        : in  doubleword;
    pc, hi, lo  : in  doubleword;
    result      : out doubleword;
    is_written  : out boolean; -- false for a conditional move that fails
    overflows   : out boolean;
    holds       : out boolean); -- the condition of a branch or a trap
end entity;

architecture rtl of alu is
  function leading_zeros (value : doubleword) return natural is
  begin
    for count in 0 to 63 loop
      if value(63 - count) = '1' then
        return count;
      end if;
    end loop;
    return 64;
  end function;

  function ones_up_to (top : natural) return doubleword is
  begin
    return shift_right(ONES, 63 - top);
  end function;

  function swapped_bytes (value : doubleword) return doubleword is
    constant LOW_BYTES : doubleword := x"00FF00FF00FF00FF";
  begin
    return shift_left(value and LOW_BYTES, 8) or (shift_right(value, 8) and LOW_BYTES);
  end function;
begin
  process (control, a, b, pc, hi, lo)
    variable value, field : doubleword;
    variable counted      : doubleword;
    variable amount       : natural range 0 to 63;
    variable is_less      : boolean;
    variable sign         : natural range 31 to 63;

    impure function in_width (full : doubleword) return doubleword is
    begin
      if control.is_wide then
        return full;
      end if;
      return extended(full(31 downto 0));
    end function;
  begin
    is_less := a < b when control.is_unsigned else signed(a) < signed(b);
    sign    := 63 when control.is_wide else 31;
    if not control.is_variable then
      amount := control.low_bit;
    elsif control.is_wide then
      amount := to_integer(a(5 downto 0));
    else
      amount := to_integer(a(4 downto 0));
    end if;

    overflows  <= false;
    is_written <= true;
    case control.alu is
      when op_add =>
        value := in_width(a + b);
        overflows <= control.is_checked and a(sign) = b(sign) and value(sign) /= a(sign);
      when op_subtract =>
        value := in_width(a - b);
        overflows <= control.is_checked and a(sign) /= b(sign) and value(sign) /= a(sign);
      when op_and  => value := a and b;
      when op_or   => value := a or b;
      when op_xor  => value := a xor b;
      when op_nor  => value := a nor b;
      when op_less => value := ZERO(63 downto 1) & logic(is_less);
      when op_shift_left => value := in_width(shift_left(b, amount));
      when op_shift_right =>
        value := b when control.is_wide else resize(b(31 downto 0), 64);
        value := in_width(shift_right(value, amount));
      when op_shift_arithmetic => value := unsigned(shift_right(signed(in_width(b)), amount));
      when op_rotate =>
        value := b when control.is_wide else b(31 downto 0) & b(31 downto 0);
        value := in_width(rotate_right(value, amount));
      when op_move_if_zero | op_move_unless_zero =>
        value := a;
        is_written <= (b = ZERO) = (control.alu = op_move_if_zero);
      when op_leading_zeros | op_leading_ones =>
        counted := a when control.alu = op_leading_zeros else not a;
        if not control.is_wide then
          counted := counted(31 downto 0) & ONES(31 downto 0);
        end if;
        value := to_unsigned(leading_zeros(counted), 64);
      when op_extend_byte => value := extended(b(7 downto 0));
      when op_extend_half => value := extended(b(15 downto 0));
      when op_swap_bytes  => value := in_width(swapped_bytes(b));
      when op_swap_halves => value := b(15 downto 0) & b(31 downto 16) & b(47 downto 32) & b(63 downto 48);
      when op_extract     => value := in_width(shift_right(a, amount) and ones_up_to(control.high_bit));
      when op_insert =>
        field := ones_up_to(control.high_bit) and shift_left(ONES, amount);
        value := in_width((shift_left(a, amount) and field) or (b and not field));
      when op_link        => value := pc + 8;
      when op_from_hi     => value := hi;
      when op_from_lo     => value := lo;
      when op_low_product => value := in_width(a(31 downto 0) * b(31 downto 0));
    end case;
    result <= value;

    case control.condition is
      when always         => holds <= true;
      when equal          => holds <= a = b;
      when unequal        => holds <= a /= b;
      when less           => holds <= is_less;
      when not_less       => holds <= not is_less;
      when above_zero     => holds <= signed(a) > 0;
      when not_above_zero => holds <= signed(a) <= 0;
    end case;
  end process;
end architecture;
