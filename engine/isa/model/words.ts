/** Values as 32-bit words, the least significant first. The bits above a value's width are zero. */

export function wordCount(width: number): number {
  return Math.max(1, (width + 31) >> 5);
}

export function joinWords(words: ArrayLike<number>, start: number, count: number): bigint {
  let value = 0n;
  for (let index = start + count - 1; index >= start; index--) value = (value << 32n) | BigInt(words[index] >>> 0);
  return value;
}

export function splitWords(value: bigint, into: Int32Array | number[], start: number, count: number): void {
  for (let index = 0; index < count; index++)
    into[start + index] = Number(BigInt.asIntN(32, value >> BigInt(32 * index)));
}

/** `TypedArray.set` needs a view for a part of an array, which costs more than these few words do. */
export function copyWords(from: Int32Array, start: number, into: Int32Array, at: number, count: number): void {
  for (let index = 0; index < count; index++) into[at + index] = from[start + index];
}

/** The high word of an unsigned product. */
export function multiplyHigh(a: number, b: number): number {
  const middle = (a >>> 16) * (b & 0xffff) + (((a & 0xffff) * (b & 0xffff)) >>> 16);
  const other = (a & 0xffff) * (b >>> 16) + (middle & 0xffff);
  return ((a >>> 16) * (b >>> 16) + (middle >>> 16) + (other >>> 16)) | 0;
}
