/** Seeded choices. */
import { Random } from '../isa/index.ts';

/** One seed from several numbers, so that each goal has a stream that nothing before it disturbs. */
export function mixSeeds(...parts: readonly (number | bigint)[]): number {
  let seed = 0x5eed;
  for (const part of parts) {
    let rest = BigInt(part);
    do {
      seed = new Random(seed ^ Number(BigInt.asIntN(32, rest))).word() ^ Math.imul(seed, 0x2545f491);
      rest >>= 32n;
    } while (rest > 0n);
  }
  return seed;
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = random.below(last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

/** The weights are not negative, and one at least is positive. */
export function weighted<Item>(choices: readonly (readonly [Item, number])[]): (random: Random) => Item {
  let total = 0;
  const bounds = choices.map(([, weight]) => (total += weight));
  return (random) => {
    const point = (random.word() / 2 ** 32) * total;
    let [low, high] = [0, bounds.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (bounds[middle] <= point) low = middle + 1;
      else high = middle;
    }
    return choices[low][0];
  };
}

/** A bijection on 0 to `size` - 1 that sends neighbours far apart. It needs no memory, whatever the size. */
export function scattering(size: bigint, seed: number): (position: bigint) => bigint {
  const divisor = (a: bigint, b: bigint): bigint => (b ? divisor(b, a % b) : a);
  const random = new Random(seed);
  const width = size.toString(2).length + 8;
  const offset = size ? random.bits(width) % size : 0n;
  let stride = (size * 618n) / 1000n + (random.bits(width) % (size / 50n + 1n));
  while (size > 1n && divisor(stride, size) !== 1n) stride++;
  return (position) => (position * stride + offset) % size;
}

/** The lowest `count` digits of a number, the highest of them first. */
export function digitsOf(number: bigint, base: number, count: number): number[] {
  const radix = BigInt(base);
  return Array.from({ length: count }, (_, place) => Number((number / radix ** BigInt(count - 1 - place)) % radix));
}
