library ieee;
use ieee.std_logic_1164.all;

-- Waits for a start bit, then samples each bit in its middle. VALID is high for one cycle per byte.
entity uart_rx is
  generic (cycles_per_bit : positive);
  port (
    clock, rx : in std_logic;
    data : out std_logic_vector(7 downto 0);
    valid : out std_logic := '0');
end entity;

architecture rtl of uart_rx is
  type stage is (idle, start_bit, data_bits, stop_bit);

  signal state : stage := idle;
  -- The line comes from another clock, so it passes two flip-flops first.
  signal caught, level : std_logic := '1';
  signal timer : natural range 0 to cycles_per_bit - 1 := 0;
  signal index : natural range 0 to 7 := 0;
  signal gathered : std_logic_vector(7 downto 0);
begin
  sample : process (clock)
  begin
    if rising_edge(clock) then
      caught <= rx;
      level <= caught;
      valid <= '0';
      if timer > 0 then
        timer <= timer - 1;
      else
        case state is
          when idle =>
            if level = '0' then
              state <= start_bit;
              timer <= cycles_per_bit / 2 - 1;
            end if;
          when start_bit =>
            if level = '0' then
              state <= data_bits;
              timer <= cycles_per_bit - 1;
            else
              state <= idle;
            end if;
          when data_bits =>
            gathered(index) <= level;
            index <= (index + 1) mod 8;
            timer <= cycles_per_bit - 1;
            if index = 7 then
              state <= stop_bit;
            end if;
          when stop_bit =>
            data <= gathered;
            valid <= level;
            state <= idle;
        end case;
      end if;
    end if;
  end process;
end architecture;
