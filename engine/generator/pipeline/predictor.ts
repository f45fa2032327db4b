/** Branch predictors. Each case begins with one that has seen nothing. */
import type { Span } from '../../core/source.ts';
import { fail } from '../problems.ts';

export interface Predictor {
  /** `branch` tells one branch from another. */
  predict(branch: number, isBackward: boolean): boolean;
  learn(branch: number, isTaken: boolean): void;
}

const MAX_BITS = 12;

/** Saturating counters, one for each branch and each history of the latest outcomes. They begin at "weakly not taken". */
function counters(bits: number, historyBits: number): Predictor {
  const table = new Map<number, number>();
  const half = 2 ** (bits - 1);
  let history = 0;
  const keyOf = (branch: number): number => branch * 2 ** historyBits + history;
  const count = (branch: number): number => table.get(keyOf(branch)) ?? half - 1;
  return {
    predict: (branch) => count(branch) >= half,
    learn(branch, isTaken): void {
      table.set(keyOf(branch), Math.max(0, Math.min(2 * half - 1, count(branch) + (isTaken ? 1 : -1))));
      history = (2 * history + Number(isTaken)) % 2 ** historyBits;
    },
  };
}

/** `never`, `always`, `backward`, `counter:BITS` or `history:BITS`. */
export function predictorNamed(text: string, span?: Span): () => Predictor {
  const [, name, digits] = /^(never|always|backward)$/.exec(text) ?? /^(counter|history)(?::(\d+))?$/.exec(text) ?? [];
  const bits = Number(digits ?? 2);
  const hint = `The predictors are never, always, backward, counter:BITS and history:BITS, with 1 to ${MAX_BITS} bits.`;
  if (!name || bits < 1 || bits > MAX_BITS) fail('bad-predictor', `there is no predictor ${text}`, span, hint);
  if (name === 'counter') return () => counters(bits, 0);
  if (name === 'history') return () => counters(2, bits);
  return () => ({
    predict: (_, isBackward) => name === 'always' || (name === 'backward' && isBackward),
    learn: () => undefined,
  });
}
