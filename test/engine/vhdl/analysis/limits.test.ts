import { describe, expect, it } from 'vitest';
import { times } from '../../../support/seeded.ts';
import { architecture, codesOf, process } from './support.ts';

const chain = (count: number, link: (index: number) => string) => times(count, link).join('\n');
const parentheses = (depth: number) =>
  architecture(`constant c : integer := ${'('.repeat(depth)}1${')'.repeat(depth)};`);
const sum = (terms: number) => architecture('signal s : integer;', `s <= ${times(terms, () => 's').join('+')};`);
const ifs = (depth: number) => process('', `${'if true then '.repeat(depth)}${'end if; '.repeat(depth)}`);

describe('input within the limits', () => {
  it.each([
    ['parentheses', parentheses(190)],
    ['operators', sum(1000)],
    ['statements', ifs(190)],
    [
      'constants',
      architecture(
        `constant c0 : integer := 0;${chain(5000, (index) => `constant c${index + 1} : integer := c${index} + 1;`)}`,
      ),
    ],
    ['branches', process('', `if false then ${'elsif false then '.repeat(5000)} end if;`)],
  ])('takes many %s', (_, text) => expect(codesOf(text)).toEqual([]));
});

describe('input past the limits', () => {
  it.each([
    ['nested-too-deeply', parentheses(50_000)],
    ['nested-too-deeply', ifs(50_000)],
    ['chain-too-long', sum(50_000)],
    [
      'type-too-deep',
      architecture(`subtype t0 is bit;${chain(1000, (index) => `subtype t${index + 1} is t${index};`)}`),
    ],
    ['alias-too-deep', architecture(`signal a0 : bit;${chain(1000, (index) => `alias a${index + 1} is a${index};`)}`)],
    [
      'dependencies-too-deep',
      `${chain(150, (index) => `use work.p${index + 1}.all; package p${index} is end;`)} package p150 is end;`,
    ],
    ['too-many-instances', 'package g is generic (n : integer); package inner is new work.g generic map (n); end;'],
    ['bit-string-too-long', architecture('constant c : bit_vector := 99999999999x"1";')],
    ['number-too-large', architecture('constant c : integer := 1e999999999;')],
  ])('%s', (code, text) => expect(codesOf(text)).toEqual([code]));

  it('stops listing errors', () => {
    const codes = codesOf(architecture(chain(500, (index) => `constant c${index} : bit := ${index};`)));
    expect(codes).toEqual([...times(100, () => 'type-mismatch'), 'too-many-errors']);
  });
});
