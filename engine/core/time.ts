/** Simulation time as text. Time is counted in femtoseconds and is exact over 64 bits. */

const UNITS: readonly (readonly [name: string, femtoseconds: bigint])[] = [
  ['sec', 10n ** 15n],
  ['ms', 10n ** 12n],
  ['us', 10n ** 9n],
  ['ns', 10n ** 6n],
  ['ps', 10n ** 3n],
  ['fs', 1n],
];
const READ_UNITS = new Map([...UNITS, ['s', 10n ** 15n], ['min', 60n * 10n ** 15n], ['hr', 3600n * 10n ** 15n]]);

export const MAX_TIME = 2n ** 63n - 1n;

/** Writes a time exactly, in the largest unit that keeps it whole: `1500 ns`. */
export function formatTime(femtoseconds: number | bigint): string {
  const time = BigInt(femtoseconds);
  if (time === 0n) return '0 ns';
  const [name, size] = UNITS.find(([, size]) => time % size === 0n) ?? ['fs', 1n];
  return `${time / size} ${name}`;
}

/** Reads `1ms`, `2.5 us` and the like. Undefined unless it is a whole number of femtoseconds within 64 bits. */
export function parseTime(text: string): bigint | undefined {
  const match = /^\s*(\d+)(?:\.(\d+))?\s*([a-z]+)\s*$/i.exec(text);
  const unit = match && READ_UNITS.get(match[3].toLowerCase());
  if (!match || !unit) return undefined;
  const fraction = match[2] ?? '';
  const scaled = BigInt(match[1] + fraction) * unit;
  const divisor = 10n ** BigInt(fraction.length);
  return scaled % divisor === 0n && scaled / divisor <= MAX_TIME ? scaled / divisor : undefined;
}
