import type { Terminal } from './command.ts';

const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36 };

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Lists the counts that are not zero: `2 errors, 1 warning`. */
export function countedAll(counts: Readonly<Record<string, number>>): string {
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => counted(count, noun))
    .join(', ');
}

export function paint({ colour }: Terminal, name: keyof typeof COLOURS, text: string): string {
  return colour ? `\x1b[1;${COLOURS[name]}m${text}\x1b[0m` : text;
}
