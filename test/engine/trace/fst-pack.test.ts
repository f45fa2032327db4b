import { expect, test } from 'vitest';
import { packLz4 } from '../../../engine/trace/fst-pack.ts';
import { unpackLz4 } from '../../../engine/trace/fst-unpack.ts';
import { Seeded, times } from '../../support/seeded.ts';

/** Stretches of noise and of repeats, with lengths and distances on both sides of what a token and a window hold. */
function randomBytes(random: Seeded) {
  const bytes: number[] = [];
  times(random.between(0, 8), () => {
    const length = random.pick([1, 4, 14, 15, 19, 20, 269, 270, 274, 1000, random.oneIn(8) ? 66_000 : 3]);
    const distance = random.oneIn(2) ? random.between(1, bytes.length + 1) : Infinity;
    times(length, () => bytes.push(bytes.at(-distance) ?? random.below(256)));
  });
  return Uint8Array.from(bytes);
}

test('packed bytes unpack to the same', () => {
  for (let seed = 1; seed <= 500; seed++) {
    const bytes = randomBytes(new Seeded(seed));
    expect(Buffer.compare(unpackLz4(packLz4(bytes), bytes.length), bytes), `seed ${seed}`).toBe(0);
  }
});

test('a repeating pattern shrinks, and ends in the five literals that other readers want', () => {
  const bytes = Uint8Array.from(times(10_000, (index) => index % 7));
  const packed = packLz4(bytes);
  expect(packed.length).toBeLessThan(100);
  expect([...packed.subarray(-6)]).toEqual([5 << 4, ...bytes.subarray(-5)]);
});
