/** Each input is past one limit of docs/limits.md. The built command must refuse it, by name and within a small heap. */
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { verstak } from '../support/built-command.ts';
import { bench } from '../support/designs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { times } from '../support/seeded.ts';

const HEAP_MEGABYTES = 1024;
const DEEP = 20_000;

const nested = (open: string, middle: string, close: string, depth = DEEP) =>
  open.repeat(depth) + middle + close.repeat(depth);
const vhdl = (declarations: string, statements = '') => ({ 'a.vhd': bench('top', declarations, statements) });
const inProcess = (statements: string) => vhdl('', `process begin ${statements} wait; end process;`);
const recursive = (copies: number, depth: number) => ({
  'a.vhd': `entity e is generic (n : natural := 0); end; architecture a of e is begin
    more : if n < ${depth} generate ${times(copies, (copy) => `u${copy} : entity work.e generic map (n + 1);`).join(' ')} end generate; end;`,
});
const hascol = (text: string) => ({ 'a.hascol': text });
const nml = (text: string) => ({ 'a.nml': text });

const CASES: [what: string, code: string, line: string, files: Record<string, string>][] = [
  ['VHDL parentheses', 'vhdl-nested-too-deeply', 'check .', vhdl(`constant c : integer := ${nested('(', '1', ')')};`)],
  ['VHDL statements', 'vhdl-nested-too-deeply', 'check .', inProcess(nested('if true then ', 'null;', ' end if;'))],
  [
    'VHDL operators in a row',
    'vhdl-chain-too-long',
    'check .',
    vhdl(`constant c : integer := 1${' + 1'.repeat(DEEP)};`),
  ],
  [
    'VHDL types',
    'vhdl-type-too-deep',
    'check .',
    vhdl(
      `type t0 is range 0 to 1; ${times(5000, (n) => `type t${n + 1} is record f : t${n}; end record;`).join('\n')}`,
    ),
  ],
  [
    'VHDL packages',
    'vhdl-dependencies-too-deep',
    'check .',
    {
      'a.vhd': times(3000, (n) => `use work.p${n + 1}.all; package p${n} is end;`).join('\n') + 'package p3000 is end;',
    },
  ],
  ['a VHDL bit string', 'vhdl-bit-string-too-long', 'check .', vhdl('constant c : bit_vector := 2000000000x"0";')],
  ['a VHDL vector', 'too-many-signals', 'sim .', vhdl('signal s : std_logic_vector(0 to 2147483646);')],
  [
    'a VHDL array',
    'out-of-memory',
    'sim .',
    vhdl('type t is array (natural, natural) of integer; shared variable v : t;'),
  ],
  ['the depth of VHDL instances', 'hierarchy-too-deep', 'sim .', recursive(1, 1e9)],
  [
    'VHDL recursion',
    'recursion-too-deep',
    'sim .',
    vhdl('function f (n : integer) return integer is begin return f(n) + 1; end; constant c : integer := f(1);'),
  ],
  ['a VHDL generate loop', 'hierarchy-too-large', 'sim .', vhdl('', 'g : for i in natural generate end generate;')],
  ['the count of VHDL instances', 'hierarchy-too-large', 'sim .', recursive(2, 60)],
  [
    'VHDL records of records',
    'vhdl-too-many-fields',
    'sim .',
    vhdl(
      `subtype t0 is bit; ${times(60, (n) => `type t${n + 1} is record a, b : t${n}; end record;`).join('\n')} signal s : t60;`,
    ),
  ],
  ['the length of a VHDL file', 'vhdl-too-many-tokens', 'check .', inProcess('v:=1;'.repeat(1e6))],
  ['VHDL delta cycles', 'delta-overflow', 'sim .', vhdl('signal s : bit;', 's <= not s;')],
  [
    'HaSCoL parentheses',
    'hascol-limit',
    'check .',
    hascol(`in a(unsigned(8)); out b(unsigned(8)); { if a(x) then send b(${nested('(', 'x', ')')}) fi }`),
  ],
  ['a HaSCoL width', 'hascol-range', 'check .', hascol('in a(unsigned(2000000000));')],
  ['nML parentheses', 'too-deep', 'check .', nml(`let A = ${nested('(', '1', ')')}`)],
  ['an nML width', 'bad-width', 'check .', nml('reg R [card(2000000000)]')],
  ['nML includes', 'too-deep', 'check a.nml', nml('#include "a.nml"\n')],
  ['assembly repeats', 'too-large', 'run a.s', { 'a.s': nested('.rept 1000\n', 'nop\n', '.endr\n', 4) }],
  ['an assembled program', 'too-large', 'run a.s', { 'a.s': '.space 4000000000' }],
  [
    'VCD scopes',
    'dump-limit',
    'wave a.vcd',
    { 'a.vcd': `${nested('$scope module m $end\n', '', '$upscope $end\n')}$enddefinitions $end` },
  ],
  [
    'a VCD vector',
    'dump-limit',
    'wave a.vcd',
    { 'a.vcd': '$scope module m $end $var wire 2000000000 ! a $end $upscope $end $enddefinitions $end' },
  ],
  ['a project file', 'project-field', 'check .', { 'a.vhd': '', 'verstak.json': nested('[', '', ']', 1e6) }],
];

async function refusalOf(line: string, folder: string) {
  const { status, out, err } = await verstak(`${line} --json`, folder, {
    NODE_OPTIONS: `--max-old-space-size=${HEAP_MEGABYTES}`,
  });
  expect(err).toBe('');
  const errors = JSON.parse(out).diagnostics.filter(({ severity }: { severity: string }) => severity === 'error');
  return { status, code: errors[0]?.code };
}

describe('input past a limit is refused', () => {
  it.each(CASES)('%s', async (_, code, line, files) => {
    // A delta overflow is found while the design runs.
    expect(await refusalOf(line, scratchFolder(files))).toEqual({ status: code === 'delta-overflow' ? 1 : 2, code });
  });

  it('a source file', async () => {
    const folder = scratchFolder({ 'a.vhd': '' });
    truncateSync(join(folder, 'a.vhd'), 2 ** 33);
    expect(await refusalOf('check .', folder)).toEqual({ status: 2, code: 'file-too-large' });
  });
});
