/** The fields of a run as they are typed. Each reader throws what to tell the user. */

const MOST_SEEDS = 10_000;

export function linesOf(pairs: Readonly<Record<string, unknown>> = {}): string {
  return Object.entries(pairs)
    .map(([name, value]) => `${name} = ${[value].flat().join(', ')}`)
    .join('\n');
}

export function readPairs(text: string): [name: string, value: string][] {
  return text
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => {
      const match = /^\s*([^=\s]+)\s*=>?\s*(.*?)\s*$/.exec(line);
      if (!match) throw new Error(`write each generic as name = value, not "${line}"`);
      return [match[1], match[2]];
    });
}

export function readSeeds(text: string): number[] {
  return (text.replace(/\s*-\s*/g, '-').match(/[^\s,]+/g) ?? []).flatMap((part) => {
    const [first, last = first] = /^\d+(-\d+)?$/.test(part) ? part.split('-').map(Number) : [NaN];
    if (!(first <= last && last - first < MOST_SEEDS)) throw new Error(`write the seeds as in 1-20, 99, not "${part}"`);
    return Array.from({ length: last - first + 1 }, (_, turn) => first + turn);
  });
}
