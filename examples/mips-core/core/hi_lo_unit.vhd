-- HI and LO, with a multiplier of one cycle and a divider that finds one bit in each.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.faults.all;
use work.mips.all;

entity hi_lo_unit is
  generic (fault : fault_kind);
  port (
    clk, rst : in  std_logic;
    valid    : in  boolean; -- there is an instruction in the execute stage
    leaving  : in  boolean; -- it leaves the stage in this cycle, for good or ill
    commit   : in  boolean; -- it leaves, and no older instruction stops it
    control  : in  controls;
    a, b     : in  doubleword;
    busy     : out boolean;
    hi, lo   : out doubleword := ZERO);
end entity;

architecture rtl of hi_lo_unit is
  signal is_dividing : boolean;
  signal bits_left   : natural range 0 to 64;
  signal quotient, remainder, divisor : doubleword;

  function widened (value : doubleword; c : controls) return signed is
  begin
    if not c.is_unsigned then
      return resize(signed(value), 65);
    elsif c.is_wide then
      return signed(resize(value, 65));
    end if;
    return signed(resize(value(31 downto 0), 65));
  end function;

  function magnitude (value : doubleword; c : controls) return doubleword is
  begin
    return resize(unsigned(abs widened(value, c)), 64);
  end function;

  function negated (value : doubleword; condition : boolean) return doubleword is
  begin
    if condition then
      return ZERO - value;
    end if;
    return value;
  end function;
begin
  busy <= valid and control.hi_lo = divide and not (is_dividing and bits_left = 0);

  divider : process (clk)
    variable partial : unsigned(64 downto 0);
  begin
    if rising_edge(clk) then
      if rst = '1' or leaving then
        is_dividing <= false;
      elsif busy and not is_dividing then
        is_dividing <= true;
        remainder   <= ZERO;
        divisor     <= magnitude(b, control);
        quotient    <= magnitude(a, control) when control.is_wide else shift_left(magnitude(a, control), 32);
        bits_left   <= 64 when control.is_wide else 32;
      elsif busy then
        partial := remainder & quotient(63);
        quotient  <= quotient(62 downto 0) & logic(partial >= divisor);
        remainder <= resize(partial - divisor, 64) when partial >= divisor else partial(63 downto 0);
        bits_left <= bits_left - 1;
      end if;
    end if;
  end process;

  registers : process (clk)
    variable product        : unsigned(129 downto 0);
    variable upper, lower   : doubleword;
    variable a_is_negative, b_is_negative : boolean;
  begin
    if rising_edge(clk) then
      if rst = '1' then
        hi <= ZERO;
        lo <= ZERO;
      elsif commit and control.hi_lo = to_hi then
        hi <= a;
      elsif commit and control.hi_lo = to_lo then
        lo <= a;
      elsif commit and control.hi_lo /= keep then
        if control.hi_lo = divide then
          a_is_negative := widened(a, control) < 0;
          b_is_negative := widened(b, control) < 0;
          lower := negated(quotient, a_is_negative /= b_is_negative);
          if fault = remainder_has_wrong_sign then
            a_is_negative := a_is_negative /= b_is_negative;
          end if;
          upper := negated(remainder, a_is_negative);
        else
          product := unsigned(widened(a, control) * widened(b, control));
          lower   := product(63 downto 0);
          if control.hi_lo = multiply_add then
            lower := (hi(31 downto 0) & lo(31 downto 0)) + lower;
          elsif control.hi_lo = multiply_subtract then
            lower := (hi(31 downto 0) & lo(31 downto 0)) - lower;
          end if;
          upper := product(127 downto 64) when control.is_wide else shift_right(lower, 32);
        end if;
        hi <= upper when control.is_wide else extended(upper(31 downto 0));
        lo <= lower when control.is_wide else extended(lower(31 downto 0));
      end if;
    end if;
  end process;
end architecture;
