/** What a strategy is told about each of its tries. */
import type { Random } from '../isa/index.ts';

/** One try at a goal. It ends with claims, or by throwing a `Rejection`. */
export interface Attempt {
  readonly random: Random;
  /** How many came before. */
  readonly round: number;
  /** The number of the case within its program. */
  readonly number: number;
  /** A refusal may be the last word, and should name its causes. */
  readonly explains: boolean;
  begin(part: 'stimulus' | 'check'): void;
}
