import { expect, test } from 'vitest';
import { encodeSource } from '../../../engine/core/decode.ts';
import { readVcd } from '../../../engine/trace/vcd-reader.ts';
import { Seeded } from '../../support/seeded.ts';
import { asVcd, randomHistory, readDump, recorded, Recorder } from './dumps.ts';

const HEAD = `$timescale 10ps $end
$scope module top $end
$var wire 1 ! clock $end
$var reg 4 " data [3:0] $end
$var integer 32 # count $end
$upscope $end
$enddefinitions $end
`;

const read = (text: string | Uint8Array) => readDump('dump.vcd', text);

test('a written history reads back the same, across pieces of the file', () => {
  const history = randomHistory(1, 300, 900);
  const text = asVcd(history);
  expect(text.length).toBeGreaterThan(1 << 20);
  expect(read(text)).toMatchObject({ diagnostics: [], ...recorded(history) });
});

test('no name or text can add a section', () => {
  const variable = { kind: 'variable', name: '$end', type: { kind: 'text' }, channel: 0 } as const;
  const text = asVcd((writer) => {
    writer.declare([{ kind: 'instance', name: '\\a $end b\\', children: [variable] }]);
    writer.change(0, 'шина\n#5 $end');
    writer.finish(1);
  });
  expect(read(text).changes).toEqual({ '\\a_$end_b\\._end': ['0=шина\n#5 $end'] });
});

test('a text of any length and alphabet is written whole, wherever a piece of the file ends', () => {
  const variable = { kind: 'variable', name: 'line', type: { kind: 'text' }, channel: 0 } as const;
  const values = [1, 40_000, 50_000, 60_000, 65_000, 70_000, 300_000].flatMap((count) =>
    ['a', 'я'].map((letter) => `<${letter.repeat(count)}>`),
  );
  const text = asVcd((writer) => {
    writer.declare([{ kind: 'instance', name: 'top', children: [variable] }]);
    for (const value of values) writer.change(0, value);
    writer.finish(0);
  });
  expect(text.split('#0\n')[1] === values.map((value) => `s${value} !\n`).join('')).toBe(true);
});

test('short values extend to the left, and only what settles is a change', () => {
  const { changes, end } = read(
    `${HEAD}#2 $dumpvars 1! b1 " $end #3 0! 1! bz0 " #3 bx " $comment 0! $end #4 b1 # #9\n`,
  );
  expect(changes).toEqual({
    'top.clock': ['0=X', '20000=1'],
    'top.data': ['0=XXXX', '20000=0001', '30000=XXXX'],
    'top.count': [`0=${'X'.repeat(32)}`, `40000=${'1'.padStart(32, '0')}`],
  });
  expect(end).toBe('90000');
});

test('scopes that open again are merged, empty ones dropped, and loose variables get a scope', () => {
  const { changes } = read(`$timescale 1 ns $end $scope module std $end $upscope $end $var wire 1 ! loose $end
    $scope module a $end $var wire 1 ! bit [0] $end $upscope $end
    $scope module a $end $var wire 2 % word[5] [1:0] $end $var wire 1 ! bit [0] $end $upscope $end $enddefinitions $end`);
  expect(Object.keys(changes)).toEqual(['dump.loose', 'dump.a.bit[0]', 'dump.a.word[5]', 'dump.a.bit[0]#2']);
});

test.each([
  ['utf-8', true, '\r\n'],
  ['utf-16le', true, '\r\n'],
  ['cp1251', false, '\r'],
] as const)('a file saved in %s reads the same', (encoding, mark, lineEnd) => {
  const text = `${HEAD.replace('clock', 'такты')}#1\n1!\n#2\n?\n`;
  expect(read(encodeSource(text, { encoding, mark, lineEnd }) as Uint8Array)).toEqual(read(text));
});

test.each([
  ['entity top is end;', 'not-a-dump', 'entity'],
  ['', 'not-a-dump', ''],
  [HEAD.replace('10ps', '10 ticks'), 'dump-damaged', '$end'],
  [HEAD.replace('reg 4', 'reg 99999999999'), 'dump-limit', '$end'],
  [HEAD.replace('4 "', '4 !'), 'dump-damaged', '$end'],
  [`${HEAD}#5\n#4\n`, 'dump-damaged', '#4'],
  [`${HEAD}#999999999999999999\n`, 'dump-limit', '#999999999999999999'],
  [`${HEAD}1?\n`, 'dump-damaged', '1?'],
  [`${HEAD}b10101 "\n`, 'dump-damaged', '"'],
  [`${HEAD}b12 "\n`, 'dump-damaged', '"'],
  [`${HEAD}r1.5 !\n`, 'dump-damaged', '!'],
  ['$scope module a $end '.repeat(600), 'dump-limit', '$end'],
])('bad file %# gets a located error', (text, code, word) => {
  const [{ location, ...diagnostic }] = read(text).diagnostics;
  expect(diagnostic).toMatchObject({ severity: 'error', code });
  expect(location?.lineText.slice(location.column - 1, location.endColumn - 1)).toBe(word);
  expect(text.split('\n')[(location?.line ?? 0) - 1]).toContain(location?.lineText);
});

test('a file that is cut short keeps its changes, with a warning', () => {
  const { diagnostics, changes } = read(`${HEAD}#0 0! #1 1! b10`);
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'dump-cut-short' }]);
  expect(changes['top.clock']).toEqual(['0=0', '10000=1']);
});

test('a missing timescale is not guessed silently', () => {
  const { diagnostics, end } = read(`${HEAD.replace(/.*/, '')}#3\n`);
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'dump-no-timescale' }]);
  expect(end).toBe('3000000');
});

test('reading can be cancelled, and the writer is still finished', () => {
  const bytes = Buffer.from(`${HEAD}${'0!\n'.repeat(1 << 20)}#7\n`);
  const recorder = new Recorder();
  const read = (offset: number, length: number) => bytes.subarray(offset, offset + length);
  expect(readVcd({ path: 'a.vcd', size: bytes.length, read, progress: (done) => done === 0 }, recorder)).toEqual([]);
  expect(recorder.end).toBe('0');
});

test('a damaged file is read or refused, and never crashes the reader', () => {
  const random = new Seeded(2);
  const text = asVcd(randomHistory(2, 13, 25));
  const outcomes = new Set<string | undefined>();
  for (let round = 0; round < 1500; round++) {
    const at = random.below(text.length);
    const mutant =
      text.slice(0, at) + random.text(random.below(3), '$#bsr019x \n[:-') + text.slice(at + random.below(9));
    outcomes.add(read(mutant).diagnostics[0]?.severity);
  }
  expect(outcomes).toContain('error');
  expect(outcomes).toContain(undefined);
});
