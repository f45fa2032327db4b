/** An entity with a fixed set of inputs around the text under test, and a bench that feeds it random values. */
import { Seeded, times } from '../../../support/seeded.ts';

export const NUMERIC = 'library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;';
export const SYNOPSYS =
  'library ieee; use ieee.std_logic_1164.all, ieee.std_logic_arith.all, ieee.std_logic_unsigned.all, ieee.std_logic_misc.all;';

export interface Parts {
  /** Units that come first. */
  readonly before?: string;
  readonly context?: string;
  readonly ports?: string;
  readonly declarations?: string;
  readonly body: string;
}

export function entityText({ before = '', context = NUMERIC, ports, declarations = '', body }: Parts) {
  return `${before}
${context}
entity dut is port (clk, other, rst, gate, p, q : in std_logic; a, b, c : in std_logic_vector(7 downto 0)${ports ? `; ${ports}` : ''}); end;
architecture rtl of dut is
${declarations}
begin
${body}
end;`;
}

/** One kind of input changes at a time, so that no race decides the outcome. */
export function benchText(seed: number, cycles = 60) {
  const random = new Seeded(seed);
  const byte = () =>
    `x"${random.oneIn(4) ? random.pick(['00', 'ff', '80', '7f', '01']) : random.text(2, '0123456789abcdef')}"`;
  const level = (odds: number) => `'${Number(random.oneIn(odds))}'`;
  const steps = times(cycles, (cycle) => [
    `a <= ${byte()}; b <= ${byte()}; c <= ${byte()}; p <= ${level(2)}; q <= ${level(2)};`,
    `rst <= ${level(cycle === 0 ? 1 : 12)};`,
    "clk <= '1';",
    `gate <= ${level(2)};`,
    `other <= ${level(2)};`,
    "clk <= '0';",
  ]);
  return `${NUMERIC}
entity bench is end;
architecture test of bench is
  signal clk, other, rst, gate, p, q : std_logic := '0';
  signal a, b, c : std_logic_vector(7 downto 0) := x"00";
begin
  u : entity work.dut port map (clk, other, rst, gate, p, q, a, b, c);
  process begin
    ${steps.flat().join(' wait for 5 ns;\n')} wait;
  end process;
end;`;
}
