library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- Sends a message over a serial line between two clocks that do not quite agree.
entity uart_tb is
  generic (
    message : string := "Hello, VHDL!";
    -- How much slower the receiver's clock runs, in percent.
    drift : integer := 2);
end entity;

architecture bench of uart_tb is
  constant cycles_per_bit : positive := 16;
  constant tx_period : time := 100 ns;
  constant rx_period : time := tx_period * (100 + drift) / 100;

  signal tx_clock, rx_clock, start : std_logic := '0';
  signal sent : character := ' ';
  signal tx_data : std_logic_vector(7 downto 0);
  signal busy, serial, valid : std_logic;
  signal rx_data : std_logic_vector(7 downto 0);
  signal received : character := ' ';
  signal done : boolean := false;
begin
  tx_clock <= not tx_clock after tx_period / 2 when not done;
  rx_clock <= not rx_clock after rx_period / 2 when not done;
  tx_data <= std_logic_vector(to_unsigned(character'pos(sent), 8));

  transmitter : entity work.uart_tx
    generic map (cycles_per_bit => cycles_per_bit)
    port map (clock => tx_clock, start => start, data => tx_data, tx => serial, busy => busy);

  receiver : entity work.uart_rx
    generic map (cycles_per_bit => cycles_per_bit)
    port map (clock => rx_clock, rx => serial, data => rx_data, valid => valid);

  send : process
  begin
    wait for 10 * tx_period;
    for i in message'range loop
      sent <= message(i);
      start <= '1';
      wait until busy = '1';
      start <= '0';
      wait until busy = '0';
    end loop;
    wait;
  end process;

  check : process
    variable heard : string(message'range) := (others => '?');
  begin
    for i in heard'range loop
      wait until valid = '1' for 20 * cycles_per_bit * tx_period;
      exit when valid /= '1';
      heard(i) := character'val(to_integer(unsigned(rx_data)));
      received <= heard(i);
    end loop;
    report "received """ & heard & """";
    assert heard = message report "the message was garbled" severity error;
    wait for cycles_per_bit * tx_period;
    done <= true;
    wait;
  end process;
end architecture;
