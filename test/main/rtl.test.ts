import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { DEFAULT_TIMING_TEXT } from '../../main/project/timing-file.ts';
import { verstak } from '../support/command-line.ts';

const example = (name: string) => installedPath('examples', name);
const json = async (...args: Parameters<typeof verstak>) =>
  JSON.parse((await verstak(`${args[0]} --json`, args[1])).out);
const SUM = `entity sum is generic (top : natural := 255); port (clk : in bit; d : in natural range 0 to top; q : buffer natural range 0 to top); end;
architecture rtl of sum is begin q <= (q + d) mod (top + 1) when clk'event and clk = '1'; end;`;

describe('rtl', () => {
  it('reports the cost, the checks, the state machines and the timing of the design under a bench', async () => {
    const { status, out, codes } = await verstak('rtl .', example('design-checks'));
    expect([status, codes]).toEqual([0, ['rtl-gated-clock', 'rtl-latch', 'rtl-sensitivity']]);
    expect(out).toMatch(
      /registers +2 \(10 bits\)\nlatches +1[^]*running -> frozen +when lap and not start[^]*an estimate[^]*critical path: state -> state/,
    );
  });

  it('takes generics, and gives its results as JSON', async () => {
    const result = await json('rtl sum.vhd -g top=15', { 'sum.vhd': SUM });
    expect(result).toMatchObject({ top: 'sum', registerBits: 4, timing: { clocks: [{ name: 'clk', period: 1.42 }] } });
    expect(result.timing.paths[0].steps.map(({ op }: { op: string }) => op)).toEqual(['register', 'add', 'register']);
  });

  it('reads timing.json beside the sources, or the file that is named', async () => {
    const files = {
      'sum.vhd': SUM,
      'timing.json': '\ufeff{ "skew": 1 }',
      'slow.json': '{ "multicyclePaths": [{ "to": "q", "cycles": 2 }] }',
      'all.json': DEFAULT_TIMING_TEXT,
    };
    const periodWith = async (option: string) => (await json(`rtl . ${option}`, files)).timing.clocks[0].period;
    expect([
      await periodWith('--timing all.json'),
      await periodWith(''),
      await periodWith('--timing slow.json'),
    ]).toEqual([1.54, 2.54, 0.77]);
  });

  it.each([
    ['{\n "setup": -1 }', 2, 'timing-field'],
    ['{ "delays": {\n "adder": {} } }', 2, 'timing-field'],
    ['{\n "setup": 0,5 }', 2, 'project-syntax'],
    ['{\n "version": 2 }', 2, 'timing-field'],
    ['{ "falsePaths": [\n{ "to": "nothing" }] }', 0, 'timing-pattern'],
  ])('locates what is wrong in the timing file %j', async (text, status, code) => {
    expect(await json('rtl .', { 'sum.vhd': SUM, 'timing.json': text })).toMatchObject({
      status,
      diagnostics: [{ code, location: { line: 2 } }],
    });
  });

  it('writes any design as JSON or DOT, and only hardware as VHDL or Verilog', async () => {
    const graph = JSON.parse((await verstak('rtl . --top uart_tb --emit json', example('uart'))).out);
    expect(graph.nodes.filter(({ kind }: { kind: string }) => kind === 'box')).toHaveLength(4);
    expect((await verstak('rtl . --top uart_tb --emit dot', example('uart'))).out).toContain('shape=component');
    expect((await verstak('rtl . --top uart_tb --emit verilog', example('uart'))).codes).toContain('rtl-unwritable');
    expect((await verstak('rtl . --top uart_tx --emit verilog', example('uart'))).out).toContain(
      'always @(posedge clock)',
    );
  });

  it('writes a HaSCoL device as VHDL that it reads back, and never over a source', async () => {
    const files = { 'gcd.hascol': readFileSync(join(example('hascol-gcd'), 'gcd.hascol')), 'sum.vhd': SUM };
    const { folder } = await verstak('rtl gcd.hascol -o written.vhd', files);
    const [device, written] = [await json('rtl gcd.hascol', folder), await json('rtl written.vhd', folder)];
    expect(written).toMatchObject({ diagnostics: [], registerBits: device.registerBits });
    expect((await verstak('rtl . --top gcd -o sum.vhd', folder)).status).toBe(2);
  });

  it.each([
    ['rtl . --top nothing', 2],
    ['rtl . -g other=1', 2],
    ['rtl . -g top=many', 2],
    ['rtl . --timing missing.json', 2],
  ])('refuses %s', async (line, status) => expect((await verstak(line, { 'sum.vhd': SUM })).status).toBe(status));
});

describe('sim on a HaSCoL device', () => {
  it('prints what is delivered, writes waveforms, and runs under a VHDL bench', async () => {
    const files = Object.fromEntries(
      ['accumulator.hascol', 'accumulator.csv', 'accumulator_tb.vhd'].map((name) => [
        name,
        readFileSync(join(example('hascol-accumulator'), name)),
      ]),
    );
    const { out, folder } = await verstak('sim accumulator.hascol --cycles 3 --wave out.vcd', files);
    expect(out).toBe('cycle,channel,value\n0,total,6\n2,total,26\n');
    expect(readFileSync(join(folder, 'out.vcd'), 'utf8')).toContain('accum');
    expect(await json('sim . --top accumulator_tb', folder)).toMatchObject({ passed: true, top: 'accumulator_tb' });
  });
});
