import { describe, expect, it } from 'vitest';
import { tokenise } from '../../../../engine/vhdl/syntax/lexer.ts';

const kindsOf = (text: string) =>
  tokenise(text, undefined)
    .tokens.slice(0, -1)
    .map(({ kind }) => kind);

describe('tokens', () => {
  it.each([
    ['1_000', 1000n],
    ['2e3', 2000n],
    ['16#fF#', 255n],
    ['2#1#e4', 16n],
    ['8:17:', 15n],
    ['1.5E-1', 0.15],
    ['16#0.8#', 0.5],
    ['9223372036854775807 ', 9223372036854775807n],
  ])('reads the number %s', (text, value) => expect(tokenise(text, '93').tokens[0].value).toBe(value));

  it.each([
    ['"a""b"', 'a"b'],
    ['x"A_5"', '10100101'],
    ['o"7"', '111'],
    ['6x"Z"', '00ZZZZ'],
    ['6sx"A"', '111010'],
    ['3sx"F"', '111'],
    ['5d"9"', '01001'],
    ['CamelCase', 'camelcase'],
    ['\\Kept As\\\\Is\\', '\\Kept As\\\\Is\\'],
  ])('reads the text of %s', (text, expected) =>
    expect(tokenise(text, '08')).toMatchObject({ faults: [], tokens: [{ text: expected }, {}] }),
  );

  it('tells ticks from character literals', () => {
    expect(kindsOf("t'('a')")).toEqual(['identifier', "'", '(', 'character', ')']);
    expect(kindsOf("s'a'b")).toEqual(['identifier', "'", 'identifier', "'", 'identifier']);
    expect(kindsOf("(''', ' ')")).toEqual(['(', 'character', ',', 'character', ')']);
  });

  it('ends a comment at any kind of line end, whatever it holds', () => {
    expect(kindsOf('a -- “ж”\rb -- x\r\nc /* \n */ d')).toHaveLength(4);
  });
});

describe('lexical errors', () => {
  it.each([
    ['a__b', 'misplaced-underscore', '__'],
    ['1_', 'misplaced-underscore', '1'],
    ['17#1#', 'bad-base', '17'],
    ['2#2#', 'bad-digit', '2'],
    ['1e-1', 'negative-exponent', '1'],
    ['a := "open', 'unclosed-string', '"'],
    ['2x"F"', 'bit-string-truncated', '2'],
    ['a == b', 'foreign-operator', '=='],
    ['a // note', 'foreign-operator', '//'],
    ['a $', 'illegal-character', '$'],
    ['`if x', 'directive-unsupported', '`'],
    ['счёт', 'foreign-letter', 'с'],
  ])('%s', (text, code, at) => {
    expect(tokenise(text, undefined).faults).toMatchObject([
      { message: { code: `vhdl-${code}` }, start: text.indexOf(at) },
    ]);
  });

  it.each([
    ['a\u00a0b', 'no-break space', 'ordinary space'],
    ['s <= “01”;', 'curly double quote', '"'],
    ['s <= ‘1’;', 'curly single quote', "'"],
    ['a – 1', 'long dash', '-'],
    ['— a note, with $igns', 'long dash', '--'],
    ['cl\u043eck', 'Cyrillic letter', "'o'"],
  ])('names the pasted character in %s, once, and the fix', (text, name, fix) => {
    expect(tokenise(text, undefined).faults).toMatchObject([
      { message: { text: expect.stringContaining(name), hint: expect.stringContaining(fix) } },
    ]);
  });

  it('keeps control characters out of messages', () => {
    expect(tokenise('\x1b[31m', undefined).faults[0].message.text).toContain('U+001B');
  });

  it('takes a unit with no space before it only when no standard is chosen', () => {
    expect([undefined, '93' as const].map((standard) => tokenise('10ns', standard).faults.length)).toEqual([0, 1]);
  });
});
