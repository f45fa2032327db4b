-- Old-style code on std_logic_unsigned: components, 'event, and arithmetic on plain vectors. Six serial links each
-- carry a counter through a FIFO, a transmitter and a receiver into a checksum.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
use ieee.std_logic_unsigned.all;

entity link is
  generic (step : integer);
  port (clk, reset : in std_logic; checksum : out std_logic_vector(23 downto 0));
end link;

architecture behavioral of link is
  type ram_type is array (0 to 15) of std_logic_vector(7 downto 0);
  signal ram : ram_type;
  signal head, tail : std_logic_vector(4 downto 0);
  signal source : std_logic_vector(15 downto 0);
  signal full, empty, take, line, ready : std_logic;
  signal tx_shift : std_logic_vector(9 downto 0);
  signal tx_count, rx_count : std_logic_vector(5 downto 0);
  signal rx_shift : std_logic_vector(7 downto 0);
  signal sum : std_logic_vector(23 downto 0);
begin
  full <= '1' when head - tail = 16 else '0';
  empty <= '1' when head = tail else '0';
  take <= '1' when tx_count = 0 and empty = '0' else '0';
  line <= tx_shift(0);
  checksum <= sum;

  producer : process (clk, reset) begin
    if reset = '1' then
      head <= (others => '0');
      source <= conv_std_logic_vector(step, 16);
    elsif clk'event and clk = '1' then
      source <= source + step;
      if full = '0' and source(15 downto 12) > "0111" then
        ram(conv_integer(head(3 downto 0))) <= source(11 downto 4);
        head <= head + '1';
      end if;
    end if;
  end process;

  transmitter : process (clk, reset) begin
    if reset = '1' then
      tail <= (others => '0'); tx_count <= (others => '0'); tx_shift <= (others => '1');
    elsif clk'event and clk = '1' then
      if take = '1' then
        tx_shift <= '1' & ram(conv_integer(tail(3 downto 0))) & '0';
        tail <= tail + 1;
        tx_count <= conv_std_logic_vector(40, 6);
      elsif tx_count /= 0 then
        tx_count <= tx_count - 1;
        if tx_count(1 downto 0) = "01" then tx_shift <= '1' & tx_shift(9 downto 1); end if;
      end if;
    end if;
  end process;

  receiver : process begin
    wait until clk'event and clk = '1';
    ready <= '0';
    if reset = '1' then
      rx_count <= (others => '0'); rx_shift <= (others => '0'); sum <= (others => '0');
    elsif rx_count = 0 then
      if line = '0' then rx_count <= "000001"; end if;
    elsif rx_count >= 37 then
      rx_count <= (others => '0'); ready <= '1';
    else
      rx_count <= rx_count + 1;
      if rx_count(1 downto 0) = 2 and rx_count > 3 then rx_shift <= line & rx_shift(7 downto 1); end if;
    end if;
    if ready = '1' then sum <= (sum(22 downto 0) & sum(23)) + rx_shift * source(7 downto 0); end if;
  end process;
end behavioral;

library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_unsigned.all;

entity legacy is generic (n : positive := 2000000); end legacy;

architecture bench of legacy is
  component link
    generic (step : integer);
    port (clk, reset : in std_logic; checksum : out std_logic_vector(23 downto 0));
  end component;
  type checksums is array (1 to 6) of std_logic_vector(23 downto 0);
  signal checksum : checksums;
  signal clk : std_logic := '0';
  signal reset : std_logic := '1';
begin
  links : for i in 1 to 6 generate
    u : link generic map (step => 1013 * i + 4) port map (clk => clk, reset => reset, checksum => checksum(i));
  end generate;
  reset <= '0' after 22 ns;
  process
    variable total : std_logic_vector(23 downto 0) := (others => '0');
  begin
    for i in 1 to n loop
      wait for 5 ns; clk <= '1';
      wait for 5 ns; clk <= '0';
    end loop;
    for i in checksum'range loop total := total + checksum(i); end loop;
    report "digest " & integer'image(conv_integer(total));
    wait;
  end process;
end bench;
