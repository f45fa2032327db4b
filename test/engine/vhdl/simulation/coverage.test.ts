import { describe, expect, test } from 'vitest';
import { runVhdl } from '../run.ts';

const DESIGN = `
library ieee; use ieee.std_logic_1164.all;
entity cell is port (clk : in std_logic; d : in std_logic_vector(1 downto 0); q : out std_logic); end;
architecture rtl of cell is
  function unused return integer is begin
    return 1; -- never called
  end;
  function twice (n : integer) return integer is begin
    return 2 * n; -- constant arguments
  end;
begin
  process (clk) begin
    if rising_edge(clk) then -- clocked
      case d is -- decode
        when "00" => q <= '0';
        when "01" => q <= '1';
        when others => report integer'image(twice(2)); -- unreached
      end case;
    end if;
  end process;
end;
library ieee; use ieee.std_logic_1164.all;
entity bench is end;
architecture test of bench is
  type pair is record a : bit; n : integer; end record;
  signal clk : std_logic := '0';
  signal d : std_logic_vector(1 downto 0) := "00";
  signal p : pair;
  signal glitch, chosen : bit;
begin
  first : entity work.cell port map (clk, d, open);
  second : entity work.cell port map (clk, "00", open);
  chosen <= '1' when d = "01" else '0'; -- conditional
  process begin
    for i in 1 to 3 loop
      if i = 2 then -- waiting
        d <= "01"; p.a <= '1'; wait for 1 ns;
      end if;
      wait for 1 ns; clk <= '1'; glitch <= '1'; wait for 0 ns; glitch <= '0';
      wait for 1 ns; clk <= '0';
    end loop;
    wait;
  end process;
end;`;

const lineOf = (comment: string) => DESIGN.split('\n').findIndex((line) => line.endsWith(`-- ${comment}`)) + 1;
const coverage = runVhdl(DESIGN, { coverage: true }).coverage;
const countsAt = (comment: string) =>
  coverage?.statements.filter(({ line }) => line === lineOf(comment)).map(({ count }) => count);
const armsAt = (comment: string) =>
  coverage?.branches.find(({ line }) => line === lineOf(comment))?.arms.map(({ count }) => count);
const togglesOf = (name: string) => coverage?.toggles.filter((each) => each.name === name).map(({ bits }) => bits);

describe('coverage', () => {
  test('is not collected unless it is asked for', () => {
    expect(runVhdl(DESIGN).coverage).toBeUndefined();
  });

  test('sums up the instances of a statement', () => {
    expect(countsAt('decode')).toEqual([6]);
    expect(armsAt('decode')).toEqual([4, 2, 0]);
  });

  test('counts a clocked process on both edges and at the start', () => {
    expect(armsAt('clocked')).toEqual([6, 8]);
  });

  test('lists what never runs, and does not foresee a call', () => {
    for (const comment of ['never called', 'constant arguments', 'unreached']) expect(countsAt(comment)).toEqual([0]);
  });

  test('counts the arms of a statement that waits, and of a conditional assignment', () => {
    expect(armsAt('waiting')).toEqual([1, 2]);
    expect(armsAt('conditional')).toEqual([1, 1]);
  });

  test('tells rises from falls, bit by bit and field by field, and ignores glitches', () => {
    expect(togglesOf('clk')).toEqual(['3', '3']);
    expect(togglesOf('d')).toEqual(['01', '01']);
    expect(togglesOf('p.a')).toEqual(['1']);
    expect(togglesOf('p.n')).toEqual([]);
    expect(togglesOf('glitch')).toEqual(['0']);
  });
});
