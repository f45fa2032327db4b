import { describe, expect, it } from 'vitest';
import { parseFile } from '../../../../engine/vhdl/syntax/parser.ts';
import { architecture, process, rejects } from '../analysis/support.ts';

const parse = (text: string) => parseFile({ path: 'test.vhd', text }, undefined);

function bracketed(expression) {
  if (expression.kind !== 'operation') return expression.name;
  const [first, second] = expression.operands.map(bracketed);
  const operator = expression.operator.name.slice(1, -1);
  return second ? `(${first} ${operator} ${second})` : `(${operator} ${first})`;
}

describe('operators', () => {
  it.each([
    ['a - b - c', '((a - b) - c)'],
    ['- a * b + c', '((- (a * b)) + c)'],
    ['- a ** b', '(- (a ** b))'],
    ['a = - b', '(a = (- b))'],
    ['not a and b = c sll d & e', '((not a) and (b = (c sll (d & e))))'],
    ['and a or b', '((and a) or b)'],
  ])('groups %s', (text, expected) => {
    const [{ unit }] = parse(`package p is constant c : t := ${text}; end;`).units;
    expect(bracketed(unit.declarations[0].value)).toBe(expected);
  });
});

describe('syntax errors', () => {
  rejects(undefined, [
    ['logical operators do not mix', process('', 'x := a and b or c;'), 'mixed-operators', 'or c'],
    ['relations do not chain', process('', 'x := a < b < c;'), 'mixed-operators', '< c'],
    ['a sign does not follow an operator', process('', 'x := a * -b;'), 'misplaced-sign', '-b'],
    [
      'a missing semicolon is shown at the end of its line',
      process('', 'x := a\ny := b;'),
      'missing-semicolon',
      'a\ny',
    ],
    ['a list does not end with a semicolon', 'entity e is port (a : bit;); end;', 'extra-semicolon', ';)'],
    ['a list is closed', 'entity e is port (a : bit;\nend e;', 'missing-parenthesis', ';\nend'],
    ['a reserved word is no name', architecture('signal out : bit;'), 'reserved-word', 'out'],
    ['the closing name repeats the opening one', 'entity e is end f;', 'end-name-mismatch', 'f;'],
    [
      'an unclosed statement is reported once',
      process('', '  if a then null; else if b then null; end if;'),
      'missing-end',
      'end process',
    ],
    [
      'elseif is not a word',
      process('', 'if a then null;\nelseif (b) then null;\nend if;'),
      'foreign-operator',
      'elseif',
    ],
    ['an if belongs in a process', architecture('', 'if a then s <= b; end if;'), 'sequential-only', 'if a'],
    ['a declaration comes before begin', architecture('', 'signal s : bit;'), 'declaration-among-statements', 'signal'],
    [
      'a generate statement has a label',
      architecture('', 'for i in 0 to 1 generate end generate;'),
      'label-required',
      'for',
    ],
    ['a PSL assertion is refused by name', architecture('', 'assert always a -> next b;'), 'psl-unsupported', 'assert'],
    [
      'a PSL declaration is refused by name',
      architecture('default clock is rising_edge(c);'),
      'psl-unsupported',
      'default',
    ],
  ]);

  rejects('93', [
    ['process (all) needs VHDL-2008', architecture('', 'process (all) begin end process;'), 'needs-revision', 'all'],
    ['a file mode belongs to VHDL-87', architecture('file f : t is in "f";'), 'old-file-syntax', 'in "f"'],
  ]);
  rejects('08', [['context is reserved', architecture('signal context : bit;'), 'reserved-word', 'context']]);
  rejects('87', [["'end entity' needs VHDL-93", 'entity e is end entity;', 'needs-revision', 'entity']]);

  it('recovers at each declaration and statement, and keeps the sound units', () => {
    const faulty = ['signal a : ;', 'signal b bit;', 'x := (1;', 'if x = then y := 1; end if;'];
    const text = `${process('', `${faulty[2]}\nnull; null;\n${faulty[3]}`, `${faulty[0]}\n${faulty[1]}`)}package p is end;`;
    const { diagnostics, units, damaged } = parse(text);
    expect(diagnostics.map(({ location }) => location?.lineText)).toEqual(faulty);
    expect(units.map(({ unit }) => unit.name.name)).toEqual(['top', 'p']);
    expect(damaged).toEqual([{ name: 'main', isPrimary: false }]);
  });
});
