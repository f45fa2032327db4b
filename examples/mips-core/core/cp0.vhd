-- Coprocessor 0 and the JTLB. They change only when an instruction leaves the memory stage, so exceptions are precise.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.faults.all;
use work.mips.all;
use work.translation.all;

entity cp0 is
  generic (fault : fault_kind);
  port (
    clk, rst      : in  std_logic;
    leaving       : in  boolean; -- an instruction leaves the memory stage
    instruction   : in  word;
    control       : in  controls;
    pc            : in  doubleword;
    in_delay_slot : in  boolean;
    operand       : in  doubleword;
    raises        : in  exception_kind;
    bad_address   : in  doubleword;
    is_store      : in  boolean;
    result        : out doubleword;
    resume_at     : out doubleword; -- the vector of the exception, or where ERET returns
    mode          : out operating_mode;
    jtlb          : out tlb_entries(jtlb_index) := (others => NO_ENTRY));
end entity;

architecture rtl of cp0 is
  -- The number of a register, then its select.
  constant INDEX_AT     : natural := 0 * 8;
  constant RANDOM_AT    : natural := 1 * 8;
  constant ENTRY_LO0_AT : natural := 2 * 8;
  constant ENTRY_LO1_AT : natural := 3 * 8;
  constant CONTEXT_AT   : natural := 4 * 8;
  constant PAGE_MASK_AT : natural := 5 * 8;
  constant WIRED_AT     : natural := 6 * 8;
  constant HWR_ENA_AT   : natural := 7 * 8;
  constant BAD_VADDR_AT : natural := 8 * 8;
  constant COUNT_AT     : natural := 9 * 8;
  constant ENTRY_HI_AT  : natural := 10 * 8;
  constant COMPARE_AT   : natural := 11 * 8;
  constant STATUS_AT    : natural := 12 * 8;
  constant CAUSE_AT     : natural := 13 * 8;
  constant EPC_AT       : natural := 14 * 8;
  constant PRID_AT      : natural := 15 * 8;
  constant EBASE_AT     : natural := 15 * 8 + 1;
  constant CONFIG_AT    : natural := 16 * 8;
  constant CONFIG1_AT   : natural := 16 * 8 + 1;
  constant XCONTEXT_AT  : natural := 20 * 8;
  constant ERROR_EPC_AT : natural := 30 * 8;

  -- Bits of Status
  constant IE  : natural := 0;
  constant EXL : natural := 1;
  constant ERL : natural := 2;
  constant UX  : natural := 5;
  constant SX  : natural := 6;
  constant KX  : natural := 7;
  constant BEV : natural := 22;
  constant PX  : natural := 23;
  constant CU0 : natural := 28;

  type registers is record
    probe_failed                      : std_logic;
    index, random, wired              : jtlb_index;
    entry_lo0, entry_lo1              : unsigned(29 downto 0);
    page_mask                         : unsigned(15 downto 0);
    hwr_ena                           : unsigned(3 downto 0);
    count, compare, status, cause     : word;
    ebase, config                     : word;
    page_context, xcontext, bad_vaddr : doubleword;
    entry_hi, epc, error_epc          : doubleword;
  end record;

  constant AFTER_RESET : registers := (
    probe_failed => '0', index | wired => 0, random => jtlb_index'high, entry_lo0 | entry_lo1 => (others => '0'),
    page_mask => x"0000", hwr_ena => x"0", count | compare | cause => x"00000000", status => x"00400000",
    ebase => x"80000000", config => x"8000C483", others => ZERO);

  signal r      : registers := AFTER_RESET;
  signal chosen : natural range 0 to 255;

  function page_of (entry_lo : unsigned(29 downto 0)) return page is
  begin
    return (entry_lo(29 downto 6), entry_lo(5 downto 3), entry_lo(2), entry_lo(1));
  end function;

  function entry_lo_of (p : page; global : std_logic) return unsigned is
  begin
    return p.frame & p.caching & p.writable & p.valid & global;
  end function;

  subtype exception_code is unsigned(4 downto 0);

  function code_of (kind : exception_kind; in_store : boolean) return exception_code is
  begin
    case kind is
      when tlb_modified                  => return 5d"1";
      when tlb_refill | tlb_invalid      => return "0001" & logic(in_store);
      when misaligned | outside_segments => return "0010" & logic(in_store);
      when system_call                   => return 5d"8";
      when breakpoint                    => return 5d"9";
      when cp0_unusable | fpu_unusable   => return 5d"11";
      when overflow                      => return 5d"12";
      when trap                          => return 5d"13";
      when others                        => return 5d"10";
    end case;
  end function;
begin
  chosen <= to_integer(instruction(15 downto 11) & instruction(2 downto 0));

  privileges : process (all)
    variable kernel : boolean;
  begin
    kernel := r.status(4 downto 3) = "00" or r.status(EXL) = '1' or r.status(ERL) = '1';
    mode <= (
      kernel => kernel, supervisor => kernel or r.status(4 downto 3) = "01", error_level => r.status(ERL) = '1',
      ux => r.status(UX) = '1', sx => r.status(SX) = '1', kx => r.status(KX) = '1',
      allows_64_bits => kernel or r.status(4 downto 3) /= "10" or r.status(UX) = '1' or r.status(PX) = '1',
      allows_cp0 => kernel or r.status(CU0) = '1', hardware_registers => r.hwr_ena,
      asid => r.entry_hi(7 downto 0), kseg0_attribute => r.config(2 downto 0));
  end process;

  reading : process (all)
    variable value : doubleword;
  begin
    value := ZERO;
    if control.system = read_hardware then
      case chosen / 8 is
        when 1      => value := to_unsigned(32, 64); -- the step of SYNCI
        when 2      => value := extended(r.count);
        when 3      => value := to_unsigned(2, 64);
        when others => null;
      end case;
    elsif control.system /= no_system then
      case chosen is -- DI and EI name Status in the same field
        when INDEX_AT     => value := extended(r.probe_failed & to_unsigned(r.index, 31));
        when RANDOM_AT    => value := to_unsigned(r.random, 64);
        when ENTRY_LO0_AT => value := resize(r.entry_lo0, 64);
        when ENTRY_LO1_AT => value := resize(r.entry_lo1, 64);
        when CONTEXT_AT   => value := r.page_context;
        when PAGE_MASK_AT => value(28 downto 13) := r.page_mask;
        when WIRED_AT     => value := to_unsigned(r.wired, 64);
        when HWR_ENA_AT   => value := resize(r.hwr_ena, 64);
        when BAD_VADDR_AT => value := r.bad_vaddr;
        when COUNT_AT     => value := extended(r.count);
        when ENTRY_HI_AT  => value := r.entry_hi;
        when COMPARE_AT   => value := extended(r.compare);
        when STATUS_AT    => value := extended(r.status);
        when CAUSE_AT     => value := extended(r.cause);
        when EPC_AT       => value := r.epc;
        when PRID_AT      => value := x"0000000000010000";
        when EBASE_AT     => value := extended(r.ebase);
        when CONFIG_AT    => value := extended(r.config);
        when CONFIG1_AT   => value := x"000000007E633181";
        when XCONTEXT_AT  => value := r.xcontext;
        when ERROR_EPC_AT => value := r.error_epc;
        when others       => null;
      end case;
    end if;
    result <= value when control.is_wide else extended(value(31 downto 0));
  end process;

  vectors : process (r, raises, bad_address)
    variable base    : doubleword;
    variable is_wide : std_logic;
  begin
    base    := x"FFFFFFFFBFC00200" when r.status(BEV) = '1' else extended(r.ebase(31 downto 12) & x"000");
    is_wide := r.status(KX) when bad_address(63) = '1' else r.status(UX);
    if raises = no_exception then
      resume_at <= r.error_epc when r.status(ERL) = '1' else r.epc;
    elsif raises /= tlb_refill or r.status(EXL) = '1' or fault = refill_to_general_vector then
      resume_at <= base + 16#180#;
    else
      resume_at <= base + 16#80# when is_wide = '1' else base;
    end if;
  end process;

  writing : process (clk)
    variable match : integer range -1 to jtlb_index'high;

    procedure enter_exception is
    begin
      r.status(EXL)       <= '1';
      r.cause(6 downto 2) <= code_of(raises, is_store);
      if r.status(EXL) = '0' then
        r.epc       <= pc - 4 when in_delay_slot and fault /= wrong_epc_in_delay_slot else pc;
        r.cause(31) <= logic(in_delay_slot);
      end if;
      case raises is
        when misaligned =>
          r.bad_vaddr <= bad_address;
        when outside_segments | tlb_refill | tlb_invalid | tlb_modified =>
          r.bad_vaddr                 <= bad_address;
          r.page_context(22 downto 4) <= bad_address(31 downto 13);
          r.xcontext(34 downto 4)     <= bad_address(63 downto 62) & bad_address(41 downto 13);
          r.entry_hi(63 downto 62)    <= bad_address(63 downto 62);
          r.entry_hi(41 downto 13)    <= bad_address(41 downto 13);
        when cp0_unusable | fpu_unusable =>
          r.cause(29 downto 28) <= '0' & logic(raises = fpu_unusable);
        when others => null;
      end case;
    end procedure;

    procedure write_register is
      constant CAUSE_BITS : word := x"08C00300";
    begin
      case chosen is
        when INDEX_AT     => r.index <= to_integer(operand(5 downto 0));
        when ENTRY_LO0_AT => r.entry_lo0 <= operand(29 downto 0);
        when ENTRY_LO1_AT => r.entry_lo1 <= operand(29 downto 0);
        when CONTEXT_AT   => r.page_context(63 downto 23) <= operand(63 downto 23);
        when PAGE_MASK_AT => r.page_mask <= operand(28 downto 13);
        when WIRED_AT     => r.wired <= to_integer(operand(5 downto 0)); r.random <= jtlb_index'high;
        when HWR_ENA_AT   => r.hwr_ena <= operand(3 downto 0);
        when COUNT_AT     => r.count <= operand(31 downto 0) + 1;
        when ENTRY_HI_AT  => r.entry_hi <= operand and x"C00003FFFFFFE0FF";
        when COMPARE_AT   => r.compare <= operand(31 downto 0);
        when STATUS_AT    => r.status <= operand(31 downto 0) and x"34C0FFFF";
        when CAUSE_AT     => r.cause <= (r.cause and not CAUSE_BITS) or (operand(31 downto 0) and CAUSE_BITS);
        when EPC_AT       => r.epc <= operand;
        when EBASE_AT     => r.ebase(29 downto 12) <= operand(29 downto 12);
        when CONFIG_AT    => r.config(2 downto 0) <= operand(2 downto 0);
        when XCONTEXT_AT  => r.xcontext(63 downto 35) <= operand(63 downto 35);
        when ERROR_EPC_AT => r.error_epc <= operand;
        when others       => null;
      end case;
    end procedure;

    procedure write_entry (at : jtlb_index) is
    begin
      jtlb(at) <= (
        is_present => true, region => r.entry_hi(63 downto 62), pair => r.entry_hi(41 downto 13), mask => r.page_mask,
        asid => r.entry_hi(7 downto 0), global => r.entry_lo0(0) and r.entry_lo1(0),
        even => page_of(r.entry_lo0), odd => page_of(r.entry_lo1));
    end procedure;

    procedure read_entry (entry : tlb_entry) is
    begin
      r.page_mask <= entry.mask;
      r.entry_hi  <= entry.region & x"00000" & entry.pair & "00000" & entry.asid;
      r.entry_lo0 <= entry_lo_of(entry.even, entry.global);
      r.entry_lo1 <= entry_lo_of(entry.odd, entry.global);
    end procedure;
  begin
    if rising_edge(clk) then
      if rst = '1' then
        r    <= AFTER_RESET;
        jtlb <= (others => NO_ENTRY);
      elsif leaving and raises /= no_exception then
        enter_exception;
      elsif leaving then
        -- Count follows instructions rather than cycles, so that a program sees the same on any pipeline.
        r.count <= r.count + 1;
        case control.system is
          when write_cp0         => write_register;
          when tlb_read          => read_entry(jtlb(r.index));
          when tlb_write_indexed => write_entry(r.index);
          when tlb_write_random =>
            write_entry(r.random);
            r.random <= jtlb_index'high when r.random <= r.wired else r.random - 1;
          when tlb_probe =>
            match := search(jtlb, r.entry_hi, r.entry_hi(7 downto 0));
            r.probe_failed <= logic(match < 0);
            if match >= 0 then
              r.index <= match;
            end if;
          when exception_return =>
            if r.status(ERL) = '1' then
              r.status(ERL) <= '0';
            else
              r.status(EXL) <= '0';
            end if;
          when disable_interrupts => r.status(IE) <= '0';
          when enable_interrupts  => r.status(IE) <= '1';
          when others             => null;
        end case;
      end if;
    end if;
  end process;
end architecture;
