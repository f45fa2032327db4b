import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { walkItems } from '../../../engine/trace/hierarchy.ts';
import { runGhdl } from '../../support/ghdl.ts';
import { describeWith } from '../../support/outside-checkers.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { Seeded, times } from '../../support/seeded.ts';
import { asFst, asVcd, converted, randomHistory, readDump, recorded } from './dumps.ts';

const history = randomHistory(1);
const whole = { diagnostics: [], ...recorded(history) };

test.each([undefined, 2000, 1])('a history written in blocks of %s bytes reads back the same', (blockBytes) => {
  expect(readDump('a.fst', asFst(history, blockBytes))).toMatchObject(whole);
});

test('signs, ranges, directions and records survive', () => {
  const items = new Map(
    [...walkItems(readDump('a.fst', asFst(history)).roots)].map(([path, item]) => [`${path}`, item]),
  );
  expect(items.get('top,unit(1),s7')).toMatchObject({ direction: 'in', type: { left: 7, right: 0, signed: true } });
  expect(items.get('top,s8')).toMatchObject({ type: { left: 3, right: -4, signed: false } });
  expect(items.get('top,pair')).toMatchObject({ kind: 'record' });
});

test('another kind of file, and an unfinished one, are refused by name', () => {
  const refusal = (code: string) => [{ severity: 'error', code, message: expect.stringContaining('a.fst') }];
  expect(readDump('a.fst', asVcd(history)).diagnostics).toMatchObject(refusal('not-a-dump'));
  expect(readDump('a.fst', '').diagnostics).toMatchObject(refusal('not-a-dump'));
  expect(readDump('a.fst', asFst(history).subarray(0, 5000)).diagnostics).toMatchObject(refusal('dump-cut-short'));
});

function expectNoCrash(bytes: Uint8Array) {
  const random = new Seeded(3);
  const severities = times(800, () => {
    const mutant = Uint8Array.from(bytes);
    mutant[random.below(mutant.length)] = random.pick([0, 1, 0x7f, 0x80, 0xff, random.below(256)]);
    return readDump('a.fst', mutant).diagnostics[0]?.severity;
  });
  expect(severities).toContain('error');
}

test('a damaged file never crashes the reader', () => expectNoCrash(asFst(randomHistory(2, 13, 25), 100)));

describeWith(['vcd2fst', 'fst2vcd'], "GTKWave's converters", () => {
  test.each([undefined, 2000])('fst2vcd shows the same changes, from blocks of %s bytes', (blockBytes) => {
    expect(readDump('a.vcd', converted('fst2vcd', asFst(history, blockBytes)))).toMatchObject(whole);
  });

  test('vcd2fst keeps every change of our VCD', () => {
    expect(readDump('a.vcd', converted('fst2vcd', converted('vcd2fst', asVcd(history))))).toMatchObject(whole);
  });

  test.each(['--fourpack', '--fastpack', '--zlibpack', '--compress'])('we read what vcd2fst %s writes', (option) => {
    expect(readDump('a.fst', converted('vcd2fst', asVcd(history), [option]))).toMatchObject(whole);
  });

  test.each(['--fourpack', '--fastpack'])('we read long and shared chains from vcd2fst %s', (option) => {
    const random = new Seeded(4);
    const pattern = times(5000, () => random.text(16, '01'));
    const variables = times(4, (code) => `$var wire 16 ${code} twin${code} $end`).join('\n');
    const changes = times(
      30_000,
      (time) => `#${time}\n${times(4, (code) => `b${pattern[time % (code ? 5000 : 2)]} ${code}\n`).join('')}`,
    );
    const text = `$timescale 1ns $end\n$scope module top $end\n${variables}\n$upscope $end\n$enddefinitions $end\n${changes.join('')}`;
    expect(readDump('a.fst', converted('vcd2fst', text, [option]))).toEqual(readDump('a.vcd', text));
  });

  test.each(['--fourpack', '--fastpack'])('damage to %s data never crashes the reader', (option) => {
    expectNoCrash(converted('vcd2fst', asVcd(randomHistory(2, 13, 60)), [option]));
  });
});

describeWith('ghdl-mcode', "GHDL's dumps", () => {
  const BENCH = `library ieee; use ieee.std_logic_1164.all;
    entity bench is end;
    architecture a of bench is
      type mode is (idle, busy);
      signal pin : std_logic;
      signal word : std_logic_vector(2 to 10);
      signal count : integer := -5;
      signal state : mode;
    begin
      pin <= 'H' after 1 ns, '0' after 10 sec;
      word <= "UX01ZWLH-" after 2 ns, "000000101" after 3 ns;
      count <= 2147483647 after 4 ns;
      state <= busy after 5 ns;
    end;`;

  test.each(['vcd', 'fst'])('%s opens with the right values', (format) => {
    const path = join(scratchFolder(), `bench.${format}`);
    runGhdl(BENCH, '08', [`--${format}=${path}`]);
    expect(readDump(path, readFileSync(path))).toMatchObject({
      diagnostics: format === 'vcd' ? [] : [{ severity: 'warning', code: 'dump-integers-cut' }],
      changes: {
        'bench.pin': ['0=U', '1000000=H', '10000000000000000=0'],
        'bench.word': ['0=UUUUUUUUU', '2000000=UX01ZWLH-', '3000000=000000101'],
        ...(format === 'vcd' && { 'bench.count': ['0=-5', '4000000=2147483647'] }),
        ...(format === 'fst' && { 'bench.state': ['0=idle', '5000000=busy'] }),
      },
    });
  });
});
