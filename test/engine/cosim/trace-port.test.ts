import { describe, expect, it } from 'vitest';
import { examine, firstFailure } from '../../../engine/cosim/index.ts';
import { bundled, programOf } from '../isa/specifications.ts';
import { buildRig } from './rigs.ts';

const rv32i = bundled('rv32i');
const PORTS = 'clk, rst : in std_logic; retire_valid : out std_logic; retire_pc : out unsigned(31 downto 0)';
const RESULT_PORTS = `${PORTS}; retire_register : out unsigned(4 downto 0); retire_value : out std_logic_vector(31 downto 0)`;

/** It retires one instruction in each cycle, whatever the program is. `n` counts them. */
function core(ports: string, statements = '', resets = true) {
  const text = `library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
    entity counter is port (${ports}); end;
    architecture rtl of counter is signal n : natural := 0; signal runs : boolean := true; begin
      n <= 0 when rst = '1' and ${resets} else n + 1 when rising_edge(clk) and rst = '0';
      retire_pc <= x"80000000" + to_unsigned(4 * n, 32);
      retire_valid <= '1' when runs else '0';
      ${statements}
    end;`;
  return buildRig([{ path: 'counter.vhd', text }], rv32i);
}

const COUNTING = 'addi x1, x1, 1\n'.repeat(6);
const results = (value: string) => `retire_register <= "00001"; retire_value <= ${value};`;
const COUNT = 'std_logic_vector(to_unsigned(n + 1, 32))';

function divergenceOf({ rig }: ReturnType<typeof core>, text = COUNTING) {
  return rig!.run(rig!.reference.prepare(programOf(rv32i, text))).divergence;
}

describe('the comparison', () => {
  it('passes a core that does what the model does', () => {
    expect(divergenceOf(core(RESULT_PORTS, results(COUNT)))).toBeUndefined();
  });

  it('finds the first wrong address', () => {
    expect(divergenceOf(core(PORTS), 'addi x0, x0, 0\njal x0, 1f\naddi x0, x0, 0\n1: addi x2, x0, 0')).toMatchObject({
      subject: 'pc',
      index: 2,
      cycle: 4,
      expected: '0x8000000c',
      actual: '0x80000008',
    });
  });

  it('shows the metavalues of a result', () => {
    expect(divergenceOf(core(RESULT_PORTS, results(`x"0000_00UU" when n = 3 else ${COUNT}`)))).toMatchObject({
      subject: 'register',
      index: 3,
      expected: 'XPR[1] = 0x00000004',
      actual: 'XPR[1] = 0x000000XX',
    });
  });

  it('finds a result that is not reported', () => {
    const silent = core(`${RESULT_PORTS}; retire_writes : out std_logic`, `${results(COUNT)} retire_writes <= '0';`);
    expect(divergenceOf(silent)).toMatchObject({ subject: 'register', index: 0, actual: 'no write' });
  });

  it('finds a store that the model does not make', () => {
    const ports = `${PORTS}; store_valid : out std_logic; store_address, store_data : out unsigned(31 downto 0)`;
    const storing = `store_valid <= '1' when n = 2 else '0'; store_address <= x"00000010"; store_data <= x"01020304";`;
    expect(divergenceOf(core(ports, storing))).toMatchObject({
      subject: 'store',
      index: 2,
      expected: 'nothing',
      actual: '04 03 02 01 to 0x10',
    });
  });

  it('tells of a core that hangs', () => {
    expect(divergenceOf(core(PORTS, 'runs <= n < 2;'))).toMatchObject({ subject: 'progress', index: 2 });
  });

  it.each([
    ['an assertion', 'assert n < 3 report "too far" severity error;', /counter.vhd:7: too far/],
    ['a run-time error', 'runs <= 1 / (3 - n) >= 0;', /counter.vhd:7: .*zero/],
  ])('tells of %s in the core', (_, statement, text) => {
    expect(divergenceOf(core(PORTS, statement))).toMatchObject({
      subject: 'simulation',
      actual: expect.stringMatching(text),
    });
  });

  it('tells a failure that comes only from an earlier program', async () => {
    const { rig } = core(PORTS, '', false);
    const subject = { name: 'counting', program: programOf(rv32i, COUNTING) };
    const failure = await firstFailure(rig!, [subject, subject], () => undefined);
    expect(failure!.divergence.subject).toBe('pc');
    expect(examine(rig!, failure!)).toBeUndefined();
  });
});

describe('a core is refused, at its port,', () => {
  it.each([
    ['with an input that nothing drives', 'irq : in std_logic', /nothing drives the input irq/],
    ['with a port of another type', 'retire_trapped : out boolean', /retire_trapped must be a std_logic/],
    ['with a port in the wrong direction', 'reply_data : out unsigned(31 downto 0)', /reply_data must be an input/],
    ['with data of an odd width', 'reply_data : in unsigned(11 downto 0)', /must have 8, 16, 32 or 64 bits/],
    ['with half of a channel', 'retire_register : out unsigned(4 downto 0)', /needs a port named retire_value/],
  ])('%s', (_, port, text) => {
    const { rig, diagnostics } = core(`${PORTS}; ${port}`);
    expect(rig).toBeUndefined();
    expect(diagnostics).toMatchObject([{ message: expect.stringMatching(text), location: { line: 2 } }]);
  });
});
