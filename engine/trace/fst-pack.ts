/** Packs bytes as an LZ4 block, which FST allows for changes. It takes a fraction of zlib's time, and Node has none. */

const LEAST_MATCH = 4;
const FARTHEST = 0xffff;
/** The format wants a block to end in literals, with no match starting or ending this close to its end. */
const NO_START_WITHIN = 12;
const NO_END_WITHIN = 5;
const LONGEST_IN_TOKEN = 15;
const HASH_BITS = 14;
const HASH_FACTOR = 0x9e3779b1;
/** After each so many misses in a row, the search takes longer steps. */
const MISSES_PER_STEP_BITS = 6;

/** Where four bytes with each hash were last seen. */
const lastSeen = new Int32Array(1 << HASH_BITS);

/** The part of a count that its half of the token cannot hold. Returns the position after it. */
function writeExcess(output: Uint8Array, position: number, count: number): number {
  if (count < LONGEST_IN_TOKEN) return position;
  let end = position;
  let rest = count - LONGEST_IN_TOKEN;
  for (; rest >= 255; rest -= 255) output[end++] = 255;
  output[end] = rest;
  return end + 1;
}

export function packLz4(input: Uint8Array): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const output = new Uint8Array(input.length + Math.ceil(input.length / 255) + 16);
  let written = 0;
  let packedTo = 0;

  function writeLiterals(end: number, extraMatched: number): void {
    const count = end - packedTo;
    output[written] = (Math.min(count, LONGEST_IN_TOKEN) << 4) | Math.min(extraMatched, LONGEST_IN_TOKEN);
    let to = writeExcess(output, written + 1, count);
    for (let from = packedTo; from < end; from++) output[to++] = input[from];
    written = to;
  }

  lastSeen.fill(0);
  for (let at = 1; at < input.length - NO_START_WITHIN;) {
    const word = view.getInt32(at, true);
    const hash = Math.imul(word, HASH_FACTOR) >>> (32 - HASH_BITS);
    const distance = at - lastSeen[hash];
    lastSeen[hash] = at;
    if (distance > FARTHEST || view.getInt32(at - distance, true) !== word) {
      at += 1 + ((at - packedTo) >> MISSES_PER_STEP_BITS);
      continue;
    }
    let end = at + LEAST_MATCH;
    while (end < input.length - NO_END_WITHIN && input[end] === input[end - distance]) end++;
    const extraMatched = end - at - LEAST_MATCH;
    writeLiterals(at, extraMatched);
    output[written] = distance;
    output[written + 1] = distance >> 8;
    written = writeExcess(output, written + 2, extraMatched);
    at = packedTo = end;
  }
  writeLiterals(input.length, 0);
  return output.subarray(0, written);
}
