import { describe, expect, it } from 'vitest';
import { decodeSource } from '../../../engine/core/decode.ts';
import type { Diagnostic } from '../../../engine/core/diagnostic.ts';
import { attempt, parseStimulus } from '../../../engine/hascol/index.ts';
import { deviceOf } from './devices.ts';

const { ports } = deviceOf('in a(integer(16)); in pair(unsigned(12), unsigned(12)); in flag(bool); out o();');

function read(text: string) {
  const diagnostics: Diagnostic[] = [];
  const stimulus = attempt(diagnostics, () => parseStimulus({ path: 'table.csv', text }, ports));
  if (!stimulus) return diagnostics.map(({ code, location }) => `${code} ${location!.line}:${location!.column}`);
  const messages = [...stimulus.messages].flatMap(([name, all]) =>
    all.map(({ cycle, values }) => `${cycle} ${name} ${values}`),
  );
  return [
    ...messages,
    ...[...stimulus.refusals].flatMap(([name, all]) => [...all].map((cycle) => `${cycle} ${name} refuses`)),
  ];
}

describe('a stimulus saved from a spreadsheet', () => {
  const EXPECTED = ['0 a 2000', '2 a 65535', '0 pair 1,2', '2 flag 1', '2 o refuses'];

  it.each([
    ['as typed', 'a,pair,flag,o.ready\n2000,1 2,,1\n\n-1,,true,0'],
    [
      'with CRLF, quotes and an empty row',
      '"a","pair","flag","o.ready"\r\n"2000","1,2","","1"\r\n,,,\r\n"-1","","TRUE","0"\r\n',
    ],
    ['under a title', 'Lab 2, "first" try;;;\n;;;\n# 2026-01-09\na;pair;flag;o.ready\n2000;1 2;;1\n\n-1;;true;0'],
    ['in a Russian locale', 'a;pair;flag;o.ready\r\n2\u00a0000;1 2;;1\r\n;;;\r\n−1,00;;ИСТИНА;ЛОЖЬ\r\n'],
    [
      'with tabs, capitals and spare cells',
      'A\tPair\tFlag\tO.ready\t\t\n2000.0\t(1, 2)\t\t\t\t\n\t\t\t\t\t\n -1 \t\t1\t0\t\t\n',
    ],
    ['with a declared separator and numbered cycles', 'sep=;\nCycle;a;pair;flag;o.ready\n0;0x7D0;1 0b10\n2;-1;;1;0'],
  ])('is read %s', (_, text) => expect(read(text)).toEqual(EXPECTED));

  it('is read in UTF-16 and with a byte-order mark', () => {
    for (const encoding of ['utf16le', 'utf8'] as const) {
      expect(read(decodeSource(Buffer.from('\ufeffa\r\n7\r\n', encoding)).text)).toEqual(['0 a 7']);
    }
  });

  it.each([
    ['a\n(480)', 'formatted 2:1'],
    ['a;flag\n2.000', 'formatted 2:1'],
    ['a\n"2,500"', 'formatted 2:1'],
    ['pair\n"2,000"', 'formatted 2:1'],
    ['a\n1.23E+04', 'formatted 2:1'],
    ['a,flag\n1,#DIV/0!', 'value 2:3'],
    ['a\n1.5', 'value 2:1'],
    ['My table\na,flga\n1', 'column 2:3'],
    ['b\n1', 'column 1:1'],
    ['a\n1,2', 'width 2:3'],
    ['a\n"1', 'quote 2:1'],
  ])('refuses %j at its cell', (text, problem) => expect(read(text)).toEqual([`hascol-stimulus-${problem}`]));
});
