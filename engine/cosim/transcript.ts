/** What the bench prints: a line for each channel that is active in a cycle. */
import type { Attachment } from './channels.ts';

export interface Observation {
  /** `end` follows the last cycle of a program. */
  readonly channel: string;
  readonly cycle: number;
  /** Hexadecimal digits, with an X for a digit that holds a metavalue. */
  readonly fields: Readonly<Record<string, string | undefined>>;
}

/** Undefined where the field is absent or has a metavalue. */
export function numberOf(digits: string | undefined): bigint | undefined {
  return digits === undefined || digits.includes('X') ? undefined : BigInt(`0x${digits}`);
}

/** A metavalue counts as set, so that it shows. */
export const isSet = (digits: string | undefined): boolean => digits !== undefined && digits !== '0';

export const decimal = (digits: string): string => String(numberOf(digits) ?? digits);

/** Takes the output of a simulation piece by piece. Lines that the core itself prints are passed over. */
export function transcriptReader(
  { watched }: Attachment,
  observe: (observation: Observation) => void,
): (text: string) => void {
  let unfinished = '';
  return (text) => {
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) {
      const [head, cycle, ...values] = line.split(' ');
      const channel = head.slice(1);
      const names = channel === 'end' ? [] : watched.get(channel);
      if (!head.startsWith('@') || names?.length !== values.length || !/^\d+$/.test(cycle)) continue;
      const fields: Record<string, string> = {};
      names.forEach((name, i) => (fields[name] = values[i]));
      observe({ channel, cycle: Number(cycle), fields });
    }
  };
}
