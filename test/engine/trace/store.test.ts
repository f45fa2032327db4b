import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareTraces } from '../../../engine/trace/compare.ts';
import { MANY, UNKNOWN } from '../../../engine/trace/entries.ts';
import { pathText } from '../../../engine/trace/hierarchy.ts';
import { pictureOf } from '../../../engine/trace/picture.ts';
import { StoredTrace } from '../../../engine/trace/store-reader.ts';
import { TraceStoreWriter, type StoreSizes } from '../../../engine/trace/store-writer.ts';
import type { TraceScope, TraceType, TraceValue } from '../../../engine/trace/writer.ts';
import { memoryStorage } from '../../support/memory-trace.ts';

const LOGIC: TraceType = { kind: 'logic' };
const WORD: TraceType = { kind: 'vector', left: 31, right: 0, signed: false };
const BYTE: TraceType = { kind: 'vector', left: 7, right: 0, signed: false };
const TINY: StoreSizes = { log: 37, leaf: 3 };

type Step = [time: bigint, channel: number, value: TraceValue];

function scopeOf(types: TraceType[]): TraceScope {
  const children = types.map((type, channel) => ({ kind: 'variable' as const, name: `s${channel}`, type, channel }));
  return { kind: 'instance', name: 'top', children };
}

function record(types: TraceType[], steps: Step[], sizes?: StoreSizes, end = steps.at(-1)![0]) {
  const storage = memoryStorage();
  const writer = new TraceStoreWriter(storage, sizes);
  writer.declare([scopeOf(types)]);
  for (const [time, channel, value] of steps) {
    writer.advance(time <= Number.MAX_SAFE_INTEGER ? Number(time) : time);
    writer.change(channel, value);
  }
  writer.finish(end);
  return { storage, trace: new StoredTrace(storage) };
}

const TYPES: TraceType[] = [LOGIC, WORD, { kind: 'integer', bits: 64 }, { kind: 'real' }, { kind: 'text' }];
const VALUES: fc.Arbitrary<TraceValue>[] = [
  fc.nat(8),
  fc.oneof(fc.nat(2 ** 32 - 1), fc.stringMatching(/^[01XZ]{31}U$/)),
  fc.oneof(fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
  fc.double(),
  fc.string({ unit: 'binary' }),
];
const gap = fc.oneof(fc.bigInt(1n, 9n), fc.bigInt(1n, 2n ** 34n), fc.bigInt(1n, 2n ** 54n));
const history = fc
  .array(fc.tuple(gap, fc.nat(4), fc.tuple(...VALUES)), { minLength: 1, maxLength: 400, size: 'max' })
  .map((rows) => {
    let time = 0n;
    return rows.map(([step, channel, values]): Step => [(time += step), channel, values[channel]]);
  });

const stored = (value: TraceValue) =>
  typeof value !== 'bigint' ? value : Number.isSafeInteger(Number(value)) ? Number(value) : String(value);

describe('a stored trace', () => {
  it('gives back every change exactly, over 64 bits of time', () => {
    const property = fc.property(history, (steps) => {
      const { trace } = record(TYPES, steps, TINY);
      TYPES.forEach((_, index) => {
        const channel = trace.channel(index);
        const own = steps
          .filter((step) => step[1] === index)
          .map(([time, , value]) => ({ time, value: stored(value) }));
        expect(own.map(({ time }) => channel.changeAt(time))).toEqual(own);
        expect(own.map(({ time }) => channel.changeAt(time - 1n))).toEqual(own.map((_, at) => own[at - 1]));
        expect(own.map(({ time }) => channel.findChange(time, 1))).toEqual(own.map((_, at) => own[at + 1]));
        expect(own.map(({ time }) => channel.findChange(time, -1))).toEqual(own.map((_, at) => own[at - 1]));
      });
      expect(trace.endTime).toBe(steps.at(-1)![0]);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('finds a value across many leaves, in both directions', () => {
    const steps = Array.from({ length: 500 }, (_, n): Step => [BigInt(n * 10), 0, n % 200]);
    const channel = record([WORD], steps, TINY).trace.channel(0);
    expect(channel.findChange(70n, 1, (value) => value === 7)?.time).toBe(2070n);
    expect(channel.findChange(4070n, -1, (value) => value === 7)?.time).toBe(2070n);
    expect(channel.findChange(0n, 1, (value) => value === 999)).toBeUndefined();
  });

  it('can be read up to its last checkpoint while it grows', () => {
    const storage = memoryStorage();
    const writer = new TraceStoreWriter(storage);
    writer.declare([scopeOf([BYTE])]);
    const trace = new StoredTrace(storage);
    expect(trace.channel(0).changeAt(0n)).toBeUndefined();
    writer.change(0, 1);
    writer.advance(50);
    writer.checkpoint();
    writer.change(0, 2);
    trace.refresh();
    expect([trace.endTime, trace.complete, trace.channel(0).changeAt(50n)?.value]).toEqual([50n, false, 1]);
    writer.finish(80);
    trace.refresh();
    expect([trace.endTime, trace.complete, trace.channel(0).changeAt(50n)?.value]).toEqual([80n, true, 2]);
  });

  it('refuses what is not a trace, a newer trace and one that is cut short', () => {
    const bytes = record([BYTE], [[0n, 0, 1]]).storage.bytes();
    expect(() => new StoredTrace(memoryStorage(new Uint8Array(100)))).toThrow('not a trace');
    expect(() => new StoredTrace(memoryStorage(bytes.with(7, 99)))).toThrow('newer');
    expect(() => new StoredTrace(memoryStorage(bytes.slice(0, -3)))).toThrow('cut short');
  });

  it('lists and searches its hierarchy', () => {
    const { hierarchy } = record([LOGIC, BYTE, WORD], [[0n, 0, 2]]).trace;
    expect(hierarchy.children([], 0, 10)).toEqual([{ path: ['top'], kind: 'instance', childCount: 3 }]);
    expect(hierarchy.children(['top'], 1, 1)).toEqual([
      { path: ['top', 's1'], kind: 'variable', type: BYTE, channel: 1 },
    ]);
    expect(hierarchy.search('TOP 2', 10).map(({ path }) => pathText(path))).toEqual(['top.s2']);
    expect(hierarchy.describe(['top', 's1', 'deeper'])).toBeUndefined();
    expect(pathText(['top', 'memory', '(3)', 'tag'])).toBe('top.memory(3).tag');
  });
});

describe('a picture', () => {
  /** Bursts of changes with long quiet stretches between them, which is the hard case for summaries. */
  const bursts: Step[] = [];
  for (let n = 0, time = 0n, seed = 7; n < 300_000; n++) {
    seed = (seed * 48271) % 2147483647;
    bursts.push([time, 0, n === 123_456 ? 'XXXXXXXX' : seed % 256]);
    time += BigInt(seed % 5000 === 0 ? 400_000 : 1 + (seed % 7));
  }
  const end = Number(bursts.at(-1)![0]);

  it.each([undefined, { log: 5000, leaf: 100 }])('agrees with the changes at any zoom (sizes %o)', (sizes) => {
    const channel = record([BYTE], bursts, sizes).trace.channel(0);
    const times = bursts.map(([time]) => Number(time));
    const property = fc.property(fc.nat(end), fc.nat(16), (from, zoom) => {
      const pixelTime = 2 ** zoom / 2;
      const { starts, ends, values, flags } = pictureOf(channel, { from: BigInt(from), pixelTime, width: 800 });
      expect(starts[0]).toBeLessThanOrEqual(0);
      let mark = 0;
      const stray = times.filter((time) => {
        const x = (time - from) / pixelTime;
        if (x < 0 || x > 800) return false;
        while (mark + 1 < starts.length && starts[mark + 1] <= x + 0.01) mark++;
        return x > ends[mark] + 0.01;
      });
      expect(stray).toEqual([]);
      starts.forEach((start, index) => {
        const quietFrom = Math.max(0, ends[index]);
        const quietTo = starts[index + 1] ?? 800;
        if (quietTo - quietFrom < 2) return;
        const middle = BigInt(Math.floor(from + ((quietFrom + quietTo) / 2) * pixelTime));
        expect(values[index]).toBe(channel.changeAt(middle)?.value);
        if (!(flags[index] & MANY)) expect(ends[index]).toBe(start);
      });
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it('shows one unknown value and the extremes among thousands, from a few blocks', () => {
    const { trace, storage } = record([BYTE], bursts);
    const view = { from: 0n, pixelTime: end / 800, width: 800 };
    storage.reads = 0;
    expect(pictureOf(trace.channel(0), view).flags.filter((flags) => flags & UNKNOWN)).toHaveLength(1);
    expect(storage.reads).toBeLessThan(8);
    const extremes = (analog: 'signed' | 'unsigned') => {
      const { lows, highs } = pictureOf(trace.channel(0), view, analog);
      return [Math.min(...(lows as number[])), Math.max(...(highs as number[]))];
    };
    expect(extremes('unsigned')).toEqual([0, 255]);
    expect(extremes('signed')).toEqual([-128, 127]);
  });

  it('tells femtoseconds apart after an hour', () => {
    const hour = 3600n * 10n ** 15n;
    const steps = [0n, hour + 1n, hour + 2n].map((time, n): Step => [time, 0, n]);
    const picture = pictureOf(record([BYTE], steps).trace.channel(0), { from: hour, pixelTime: 0.01, width: 800 });
    expect(picture.starts).toEqual([-1, 100, 200]);
  });
});

describe('a comparison', () => {
  const base = Array.from({ length: 200 }, (_, n): Step => [BigInt(n >> 1), n & 1, n]);
  const compare = (steps: Step[], types = [BYTE, BYTE]) =>
    compareTraces(record([BYTE, BYTE], base, TINY).trace, record(types, steps).trace);

  it('finds nothing between equal histories that are stored differently', () => {
    expect(compare(base)).toEqual({ differences: [], compared: 2, unmatched: 0, until: 99n });
  });

  it('gives the first difference of each signal, earliest first', () => {
    const changed = base.with(150, [75n, 0, 0]).toSpliced(41, 1);
    expect(compare(changed).differences).toEqual([
      { path: ['top', 's1'], time: 20n },
      { path: ['top', 's0'], time: 75n },
    ]);
  });

  it('sees through the ways in which other tools write the same values', () => {
    const ours: TraceType[] = [
      { kind: 'enumeration', literals: ['false', 'true'] },
      { kind: 'integer', bits: 32 },
    ];
    const first = record(ours, [
      [0n, 0, 1],
      [0n, 1, -2],
      [5n, 1, 3],
    ]).trace;
    const second = record(
      [LOGIC, WORD],
      [
        [0n, 0, 3],
        [0n, 1, 2 ** 32 - 2],
        [5n, 1, 4],
      ],
    ).trace;
    expect(compareTraces(first, second).differences).toEqual([{ path: ['top', 's1'], time: 5n }]);
  });

  it('stops where the shorter run stops, and counts signals without a partner', () => {
    expect(compare(base.slice(0, 60), [BYTE, BYTE, BYTE])).toMatchObject({ differences: [], unmatched: 1, until: 29n });
  });
});
