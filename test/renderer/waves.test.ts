import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_TIME, parseTime } from '../../engine/core/time.ts';
import { groupRows, moveRows, placeRows, takeRows, ungroup, type Row } from '../../renderer/waves/rows.ts';
import { readLayout } from '../../renderer/waves/saved-layout.ts';
import { fractionOf, ticks, timeText, wholeWindow, within, zoomed } from '../../renderer/waves/time-scale.ts';

/** `a G .b` is a signal, then a group that holds a signal. */
function rowsOf(text: string): Row[] {
  return text.split(' ').map((word) => {
    const [id, depth] = [word.at(-1)!, word.length - 1];
    return id < 'a'
      ? { kind: 'group', id, depth, name: id, open: id !== 'X' }
      : { kind: 'signal', id, depth, path: [id] };
  });
}

const textOf = (rows: readonly Row[]) =>
  rows.map((row) => '.'.repeat(row.depth) + (row.kind === 'signal' ? row.id : row.name)).join(' ');

describe('rows', () => {
  const rows = rowsOf('a G .b .H ..c d');

  it.each([
    [['a'], 'c', 'G .b .H ..a ..c d'],
    [['H'], 'a', 'H .c a G .b d'],
    [['a', 'c'], undefined, 'G .b .H d a c'],
    [['G'], 'c', 'a G .b .H ..c d'],
  ])('%j moved before %s are %s', (ids, before, expected) => {
    expect(textOf(moveRows(rows, ids, before))).toBe(expected);
  });

  it('are grouped, ungrouped and removed with what they hold', () => {
    expect(textOf(groupRows(rows, ['d', 'b'], 'N'))).toBe('a G .N ..b ..d .H ..c');
    expect(textOf(ungroup(rows, 'G'))).toBe('a b H .c d');
    expect(textOf(takeRows(rows, ['H']).rest)).toBe('a G .b d');
  });

  it('are hidden by a closed group, and doubled where two runs differ', () => {
    const placed = placeRows(rowsOf('X .a b'), ([name]) => name === 'b');
    expect(placed.map(({ row, top, twin }) => [row.id, top, twin])).toEqual([
      ['X', 0, false],
      ['b', 24, false],
      ['b', 48, true],
    ]);
  });
});

it('a saved layout is used only when it is well formed', () => {
  const layout = { version: 1, rows: rowsOf('G .a'), cursor: '5', markers: [{ name: 'M', time: '1' }], zoom: null };
  expect(readLayout(layout)).toBe(layout);
  const faults = [{ version: 2 }, { rows: rowsOf('a .b') }, { rows: rowsOf('a a') }, { rows: [null] }, { cursor: 'x' }];
  expect([null, ...faults.map((fault) => ({ ...layout, ...fault }))].filter(readLayout)).toEqual([]);
});

describe('time on the screen', () => {
  it('is written exactly', () => {
    expect([0n, 999n, 1_250_000_000n, -5_000_000n].map((time) => timeText(time))).toEqual([
      '0 ns',
      '999 fs',
      '1.25 us',
      '−5 ns',
    ]);
    fc.assert(
      fc.property(fc.bigInt(0n, MAX_TIME), (time) => parseTime(timeText(time)) === time),
      { seed: 1 },
    );
  });

  it('zooms about a point, and never leaves the trace', () => {
    expect(fractionOf(zoomed({ from: 1000n, span: 400 }, 0.5, 0.25), 1100n)).toBe(0.25);
    expect(within({ from: -50n, span: 100 }, 1000n)).toEqual({ from: 0n, span: 100 });
    expect(within({ from: 5000n, span: 102 }, 1000n)).toEqual({ from: 900n, span: 102 });
    expect(within({ from: 300n, span: 1e9 }, 1000n)).toEqual(wholeWindow(1000n));
  });

  it('has round ticks, however late', () => {
    const hour = 3600n * 10n ** 15n;
    expect(ticks({ from: hour + 7n, span: 50 }, 13).map((time) => time - hour)).toEqual([0n, 20n, 40n]);
  });
});
