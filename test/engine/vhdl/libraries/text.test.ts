import { describe, expect, test } from 'vitest';
import { runGhdl } from '../../../support/ghdl.ts';
import { describeWith } from '../../../support/outside-checkers.ts';
import { runVhdl } from '../run.ts';
import { runOurs } from './run-bench.ts';

/** Statements that leave a result in the line `o`, after the declarations that they need. */
type Step = readonly [statements: string, declarations?: string];

function bench(steps: readonly Step[], packages: readonly string[] = []): string {
  const processes = steps.map(
    ([statements, declarations = ''], index) => `
  process
    variable l, o : line;
    variable good : boolean;
    ${declarations}
  begin
    wait for ${index} ns;
    ${statements}
    writeline(output, o);
    wait;
  end process;`,
  );
  return `use std.textio.all;
library ieee;
${['std_logic_1164', ...packages].map((name) => `use ieee.${name}.all;`).join('\n')}
entity bench is end entity;
architecture text of bench is begin${processes.join('')}
end architecture;`;
}

/** Shows what was read and what is left, or that the read failed. */
const reading = (procedure: string, subtype: string, text: string): Step => [
  `l := new string'("${text}"); ${procedure}(l, v, good);
    if good then write(o, v); write(o, "|" & l.all); else write(o, string'("no")); end if;`,
  `variable v : ${subtype};`,
];
const readings = (procedure: string, subtype: string, texts: readonly string[]) =>
  texts.map((text) => reading(procedure, subtype, text));
const writing = (call: string): Step => [`write(o, '['); ${call}; write(o, ']');`];

const TEXTIO: Step[] = [
  ...readings('read', 'integer', ['12', ' -12x', '+5 6', '1e3', '1.5', 'abc', '2147483647', '-2147483648', '- 1', '']),
  ...readings('read', 'real', ['1.5', '1.', '.5', ' 1.5e3x', '1.5e', '-2.5E-1 a', 'x']),
  ...readings('read', 'time', ['1 ns', '1ns', '1.5 us x', '-2 NS', 'ns', '1  ps', '1e3 ns', '2 min', '1 hr', '1 xs']),
  ...readings('read', 'boolean', [' FALSE x', 'tr', 'True,']),
  ...readings('read', 'bit', ['1', ' 0x', 'x', '']),
  ...readings('read', 'character', [' a', '']),
  ...readings('read', 'bit_vector(3 downto 0)', ['1010', ' 101', '10101', '_1010', '10__10', '10 10']),
  ...readings('read', 'string(2 to 4)', ['ab', ' abcd']),
  ...["bit'('1')", `bit_vector'("0110")`, 'true', "character'('c')", '-45', `string'("text")`, '1500 ps'].flatMap(
    (value) => ['', ', right, 9', ', left, 9', ', right, 1'].map((format) => writing(`write(o, ${value}${format})`)),
  ),
  ...['0.0', '1.5', '-123456.789', '1.0e-10'].flatMap((value) =>
    ['', ', right, 12, 2'].map((format) => writing(`write(o, real'(${value})${format})`)),
  ),
  ...['fs', 'us', 'sec'].map((unit) => writing(`write(o, 2500 ns, left, 0, ${unit})`)),
];

const logicText = (type: string): Step[] => [
  ...readings('read', `${type}(2 to 10)`, [' UX01ZWLH- x', '01010101?']),
  ...readings('hread', `${type}(7 downto 0)`, ['a5', '  3C9', 'g0']),
  ...readings('oread', `${type}(5 downto 0)`, ['17 1', '18']),
  writing(`hwrite(o, ${type}'("101001011L0H"), left, 5)`),
  writing(`owrite(o, ${type}'("101001"), right, 5)`),
];

const LOGIC: Step[] = [
  ...readings('read', 'std_logic', [' Z1', '?']),
  ...['std_logic_vector', 'std_ulogic_vector'].flatMap(logicText),
];

const ADDED_BY_2008: Step[] = [
  ...['std_logic_vector', 'unsigned', 'signed', 'bit_vector'].flatMap((type) => [
    ...readings('hread', `${type}(5 downto 0)`, ['1_f.', '2F', 'EF', '1__F']),
    ...readings('oread', `${type}(3 downto 0)`, ['07', '17', '77']),
    writing(`hwrite(o, ${type}'("101001"))`),
    writing(`owrite(o, ${type}'("1001"))`),
  ]),
  ...readings('hread', 'std_logic_vector(7 downto 0)', ['XZ']),
  ...readings('read', 'unsigned(3 downto 0)', ['1_0X1 0']),
  ...['ufixed', 'sfixed'].flatMap((type) => [
    ...readings('read', `${type}(2 downto -2)`, [' 101.01 x', '10101', '1_01.01', '10.101', '101.0']),
    ...readings('hread', `${type}(5 downto -3)`, ['1A.C', '1AC', '7A.C', 'EA.C']),
    ...readings('oread', `${type}(2 downto -3)`, ['5.3,']),
  ]),
  ...readings('read', 'float(3 downto -4)', ['1:011:0101 x', '1.011.0101', '10110101']),
  ...readings('hread', 'float(3 downto -4)', ['B5']),
  [
    `l := new string'("  one two"); sread(l, s, n); write(o, s(1 to n) & "|" & l.all);`,
    'variable s : string(1 to 8); variable n : natural;',
  ],
  writing(`write(o, justify("ab", left, 4) & justify("cd", right, 3))`),
  writing(`swrite(o, "text", right, 6)`),
];

describeWith('ghdl-mcode', 'text is read and written as in GHDL', () => {
  test.each([
    ['textio', '93', TEXTIO, []],
    ['textio', '08', TEXTIO, []],
    ['std_logic_textio', '93', LOGIC, ['std_logic_textio']],
    ['std_logic_textio', '08', LOGIC, ['std_logic_textio']],
    ['the added procedures', '08', ADDED_BY_2008, ['numeric_std', 'fixed_pkg', 'float_pkg']],
  ] as const)('%s in %s', (_, std, steps, packages) => {
    const text = bench(steps, packages);
    const captioned = (output: string) =>
      output
        .split('\n')
        .map((line, index) => `${line} from ${steps[index]?.join(' ').replace(/if good.*end if;|\n/g, '')}`);
    expect(captioned(runOurs(text, std).output)).toEqual(captioned(runGhdl(text, std).output));
  });
});

describe('where GHDL is no guide', () => {
  test.each([
    ['integer', '1_000_', '1000|_'],
    ['integer', '-', 'no'],
    ['integer', '2147483648', 'no'],
    ['integer', '-2147483649', 'no'],
    ['real', '12 a', '1.2e1| a'],
    ['real', '1_0.2_5e1', '1.025e2|'],
    ['real', '1.0e999', 'no'],
    ['time', '3 hr', 'no'],
    ['boolean', 'true', 'TRUE|'],
    ['bit_vector(1 to 4)', '10_10 ', '1010| '],
  ])('reading %s from "%s" gives %s', (subtype, text, expected) => {
    expect(runOurs(bench([reading('read', subtype, text)]), '08').output).toBe(`${expected}\n`);
  });

  test('a real is written to a C format', () => {
    expect(runOurs(bench([writing(`write(o, 3.14159, "%6.2f")`)]), '08').output).toBe('[  3.14]\n');
  });

  test('a line may be null or have any range, and what is left is indexed from 1', () => {
    const statements = `read(l, n, good); write(o, good);
      l := new string(9 downto 5); l.all := "42 ab"; read(l, n); write(o, n); write(o, l(2));`;
    expect(runOurs(bench([[statements, 'variable n : integer;']]), '93').output).toBe('FALSE42a\n');
  });

  test("a read without GOOD stops at the user's line, and quotes the text", () => {
    const run = runVhdl(bench([[`l := new string'("ten"); read(l, n);`, 'variable n : integer;']]));
    expect(run.passed).toBe(false);
    expect(run.log).toMatchObject([
      {
        message: expect.stringContaining('an integer from "ten"'),
        location: { lineText: expect.stringContaining('read(l, n)') },
      },
    ]);
  });
});
