-- The integer instructions of MIPS64 Release 2, by the opcode tables of the architecture.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.faults.all;
use work.mips.all;

package decoding is
  function decoded (instruction : word; mode : operating_mode; fault : fault_kind) return controls;
end package;

package body decoding is
  function decoded (instruction : word; mode : operating_mode; fault : fault_kind) return controls is
    constant opcode : natural range 0 to 63 := to_integer(instruction(31 downto 26));
    constant rs     : register_number := to_integer(instruction(25 downto 21));
    constant rt     : register_number := to_integer(instruction(20 downto 16));
    constant rd     : register_number := to_integer(instruction(15 downto 11));
    constant sa     : natural range 0 to 31 := to_integer(instruction(10 downto 6));
    constant funct  : natural range 0 to 63 := to_integer(instruction(5 downto 0));
    constant signed_immediate   : doubleword := extended(instruction(15 downto 0));
    constant unsigned_immediate : doubleword := resize(instruction(15 downto 0), 64);
    variable c : controls := NO_OPERATION;

    procedure operands (first, second, target : register_number) is
    begin
      c.first_source  := first;
      c.second_source := second;
      c.target        := target;
    end procedure;

    procedure immediate (value : doubleword) is
    begin
      c.immediate     := value;
      c.has_immediate := true;
    end procedure;

    procedure wide (condition : boolean := true) is
    begin
      c.is_wide       := condition;
      c.needs_64_bits := condition;
    end procedure;

    procedure on_registers (operation : alu_operation) is
    begin
      operands(rs, rt, rd);
      c.alu := operation;
    end procedure;

    procedure on_immediate (operation : alu_operation; value : doubleword) is
    begin
      operands(rs, 0, rt);
      immediate(value);
      c.alu := operation;
    end procedure;

    -- The two low bits of the function choose the kind; a spare bit turns a right shift into a rotation.
    procedure shift (amount : natural; is_variable : boolean) is
    begin
      operands(0, rt, rd);
      c.low_bit     := amount;
      c.is_variable := is_variable;
      if is_variable then
        c.first_source := rs;
      end if;
      if funct mod 4 = 0 then
        c.alu := op_shift_left;
      elsif funct mod 4 = 3 then
        c.alu := op_shift_arithmetic;
      elsif (is_variable and sa = 1) or (not is_variable and rs = 1) then
        c.alu := op_rotate;
      else
        c.alu := op_shift_right;
      end if;
    end procedure;

    procedure on_hi_lo (operation : hi_lo_operation) is
    begin
      operands(rs, rt, 0);
      c.hi_lo       := operation;
      c.is_unsigned := funct mod 2 = 1;
    end procedure;

    procedure branch_if (condition : comparison; second : register_number; is_likely : boolean) is
    begin
      operands(rs, second, 0);
      c.flow      := branch;
      c.condition := condition;
      c.is_likely := is_likely;
    end procedure;

    procedure link (target : register_number) is
    begin
      c.target := target;
      c.alu    := op_link;
    end procedure;

    procedure trap_by (kind : natural; second : register_number) is
    begin
      operands(rs, second, 0);
      c.flow        := trap_if;
      c.is_unsigned := kind mod 2 = 1;
      case kind is
        when 0 | 1  => c.condition := not_less;
        when 2 | 3  => c.condition := less;
        when 4      => c.condition := equal;
        when others => c.condition := unequal;
      end case;
    end procedure;

    procedure transfer (kind : access_kind; bytes : positive; part : access_part := whole) is
    begin
      operands(rs, 0, 0);
      immediate(signed_immediate);
      c.alu           := op_add;
      c.is_wide       := true;
      c.transfer      := kind;
      c.bytes         := bytes;
      c.part          := part;
      c.needs_64_bits := bytes = 8;
      if kind = store or part = left_part or part = right_part then
        c.second_source := rt;
      end if;
      if kind = load or part = linked then
        c.target := rt;
      end if;
    end procedure;

    procedure field (operation : alu_operation; low, high : natural) is
    begin
      operands(rs, 0, rt);
      if operation = op_insert then
        c.second_source := rt;
      end if;
      c.alu      := operation;
      c.low_bit  := low;
      c.high_bit := high;
      wide(funct mod 4 /= 0);
    end procedure;

    procedure decode_special is
    begin
      case funct is
        when 8#00# | 8#02# | 8#03# => shift(sa, false);
        when 8#04# | 8#06# | 8#07# => shift(0, true);
        when 8#24# | 8#26# | 8#27# => shift(0, true); wide;
        when 8#70# | 8#72# | 8#73# => shift(sa, false); wide;
        when 8#74# | 8#76# | 8#77# => shift(sa + 32, false); wide;
        when 8#01# => c.raises := fpu_unusable;
        when 8#10# => operands(rs, 0, 0); c.flow := jump_register;
        when 8#11# => operands(rs, 0, 0); c.flow := jump_register; link(rd);
        when 8#12# => on_registers(op_move_if_zero);
        when 8#13# => on_registers(op_move_unless_zero);
        when 8#14# => c.raises := system_call;
        when 8#15# => c.raises := breakpoint;
        when 8#17# => null; -- SYNC: accesses are in order already
        when 8#20# => c.target := rd; c.alu := op_from_hi;
        when 8#21# => on_hi_lo(to_hi);
        when 8#22# => c.target := rd; c.alu := op_from_lo;
        when 8#23# => on_hi_lo(to_lo);
        when 8#30# | 8#31# | 8#34# | 8#35# => on_hi_lo(multiply); wide(funct >= 8#34#);
        when 8#32# | 8#33# | 8#36# | 8#37# => on_hi_lo(divide); wide(funct >= 8#34#);
        when 8#40# | 8#41# | 8#54# | 8#55# =>
          on_registers(op_add);
          wide(funct >= 8#54#);
          c.is_checked := funct mod 2 = 0;
        when 8#42# | 8#43# | 8#56# | 8#57# =>
          on_registers(op_subtract);
          wide(funct >= 8#54#);
          c.is_checked := funct mod 2 = 0 and not (fault = dsub_overflow_missed and c.is_wide);
        when 8#44# => on_registers(op_and);
        when 8#45# => on_registers(op_or);
        when 8#46# => on_registers(op_xor);
        when 8#47# => on_registers(op_nor);
        when 8#52# | 8#53# => on_registers(op_less); c.is_unsigned := funct = 8#53#;
        when 8#60# to 8#64# | 8#66# => trap_by(funct mod 8, rt);
        when others => c.raises := reserved_instruction;
      end case;
    end procedure;

    procedure decode_regimm is
    begin
      case rt is
        when 8#00# | 8#02# | 8#20# | 8#22# => branch_if(less, 0, rt mod 4 = 2);
        when 8#01# | 8#03# | 8#21# | 8#23# => branch_if(not_less, 0, rt mod 4 = 3);
        when 8#10# to 8#14# | 8#16# => trap_by(rt mod 8, 0); immediate(signed_immediate);
        when 8#37# => null; -- SYNCI
        when others => c.raises := reserved_instruction;
      end case;
      if c.flow = branch and rt >= 8#20# then
        link(31);
      end if;
    end procedure;

    procedure decode_special2 is
    begin
      case funct is
        when 8#00# | 8#01# => on_hi_lo(multiply_add);
        when 8#04# | 8#05# => on_hi_lo(multiply_subtract);
        when 8#02# => on_registers(op_low_product);
        when 8#40# | 8#44# => operands(rs, 0, rd); c.alu := op_leading_zeros; wide(funct = 8#44#);
        when 8#41# | 8#45# => operands(rs, 0, rd); c.alu := op_leading_ones; wide(funct = 8#45#);
        when others => c.raises := reserved_instruction;
      end case;
    end procedure;

    procedure decode_special3 is
    begin
      case funct is
        when 8#00# | 8#03# => field(op_extract, sa, rd);
        when 8#01# => field(op_extract, sa, rd + 32);
        when 8#02# => field(op_extract, sa + 32, rd);
        when 8#04# | 8#07# => field(op_insert, sa, rd);
        when 8#05# => field(op_insert, sa, rd + 32);
        when 8#06# => field(op_insert, sa + 32, rd + 32);
        when 8#40# | 8#44# =>
          operands(0, rt, rd);
          wide(funct = 8#44#);
          if sa = 8#02# then
            c.alu := op_swap_bytes;
          elsif sa = 8#05# and c.is_wide then
            c.alu := op_swap_halves;
          elsif sa = 8#20# and not c.is_wide then
            c.alu := op_extend_byte;
          elsif sa = 8#30# and not c.is_wide then
            c.alu := op_extend_half;
          else
            c.raises := reserved_instruction;
          end if;
        when 8#73# =>
          c.target := rt;
          c.system := read_hardware;
          if rd > 3 or (not mode.allows_cp0 and mode.hardware_registers(rd mod 4) = '0') then
            c.raises := reserved_instruction;
          end if;
        when others => c.raises := reserved_instruction;
      end case;
    end procedure;

    procedure decode_cop0 is
    begin
      c.needs_cp0 := true;
      case rs is
        when 8#00# | 8#01# => c.target := rt; c.system := read_cp0; wide(rs = 8#01#);
        when 8#04# | 8#05# => c.second_source := rt; c.system := write_cp0; wide(rs = 8#05#);
        when 8#12# | 8#16# => operands(0, rt, rd); -- RDPGPR and WRPGPR: there is one register set
        when 8#13# =>
          c.target := rt;
          c.system := enable_interrupts when instruction(5) = '1' else disable_interrupts;
        when 8#20# =>
          case funct is
            when 8#01# => c.system := tlb_read;
            when 8#02# => c.system := tlb_write_indexed;
            when 8#06# => c.system := tlb_write_random;
            when 8#10# => c.system := tlb_probe;
            when 8#30# => c.system := exception_return;
            when 8#40# => null; -- WAIT: there are no interrupts to wait for
            when others => c.raises := reserved_instruction;
          end case;
        when others => c.raises := reserved_instruction;
      end case;
    end procedure;
  begin
    case opcode is
      when 8#00# => decode_special;
      when 8#01# => decode_regimm;
      when 8#34# => decode_special2;
      when 8#37# => decode_special3;
      when 8#20# => decode_cop0;
      when 8#02# => c.flow := jump;
      when 8#03# => c.flow := jump; link(31);
      when 8#04# | 8#24# => branch_if(equal, rt, opcode > 8#20#);
      when 8#05# | 8#25# => branch_if(unequal, rt, opcode > 8#20#);
      when 8#06# | 8#26# => branch_if(not_above_zero, 0, opcode > 8#20#);
      when 8#07# | 8#27# => branch_if(above_zero, 0, opcode > 8#20#);
      when 8#10# | 8#11# | 8#30# | 8#31# =>
        on_immediate(op_add, signed_immediate);
        wide(opcode >= 8#30#);
        c.is_checked := opcode mod 2 = 0;
      when 8#12# => on_immediate(op_less, signed_immediate);
      when 8#13# =>
        on_immediate(op_less, signed_immediate);
        c.is_unsigned := true;
        if fault = sltiu_zero_extends then
          immediate(unsigned_immediate);
        end if;
      when 8#14# => on_immediate(op_and, unsigned_immediate);
      when 8#15# => on_immediate(op_or, unsigned_immediate);
      when 8#16# => on_immediate(op_xor, unsigned_immediate);
      when 8#17# => c.target := rt; immediate(shift_left(signed_immediate, 16));
      when 8#40# | 8#44# => transfer(load, 1); c.is_unsigned := opcode = 8#44#;
      when 8#41# | 8#45# => transfer(load, 2); c.is_unsigned := opcode = 8#45#;
      when 8#43# => transfer(load, 4);
      when 8#47# => transfer(load, 4); c.is_unsigned := true; c.needs_64_bits := true;
      when 8#67# => transfer(load, 8);
      when 8#42# => transfer(load, 4, left_part);
      when 8#46# => transfer(load, 4, right_part);
      when 8#32# => transfer(load, 8, left_part);
      when 8#33# => transfer(load, 8, right_part);
      when 8#60# => transfer(load, 4, linked);
      when 8#64# => transfer(load, 8, linked);
      when 8#50# => transfer(store, 1);
      when 8#51# => transfer(store, 2);
      when 8#53# => transfer(store, 4);
      when 8#77# => transfer(store, 8);
      when 8#52# => transfer(store, 4, left_part);
      when 8#56# => transfer(store, 4, right_part);
      when 8#54# => transfer(store, 8, left_part);
      when 8#55# => transfer(store, 8, right_part);
      when 8#70# => transfer(store, 4, linked);
      when 8#74# => transfer(store, 8, linked);
      when 8#57# => c.needs_cp0 := true; -- CACHE, which does nothing here
      when 8#63# => null; -- PREF
      when 8#21# | 8#23# | 8#61# | 8#65# | 8#71# | 8#75# => c.raises := fpu_unusable;
      when others => c.raises := reserved_instruction;
    end case;

    if c.needs_cp0 and not mode.allows_cp0 and c.raises = no_exception then
      c.raises := cp0_unusable;
    elsif c.needs_64_bits and not mode.allows_64_bits then
      c.raises := reserved_instruction;
    end if;
    return c;
  end function;
end package body;
