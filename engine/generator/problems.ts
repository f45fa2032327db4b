/** The two ways in which work ends early: bad input, and an attempt at a case that came to nothing. */
import type { Span } from '../core/source.ts';
import { Problem, type Term } from '../isa/index.ts';

export function fail(code: string, text: string, span?: Span, hint?: string): never {
  throw new Problem(code, text, span, hint);
}

/** A constraint as people know it. */
export interface Cause {
  readonly text: string;
  readonly span?: Span;
}

/** Not an `Error`: these are frequent, and need no stack. */
export class Rejection {
  readonly reason: string;
  /** No values can do what was asked, as opposed to none having been found. */
  readonly proven: boolean;
  readonly causes: readonly Cause[];

  constructor(reason: string, proven: boolean, causes: readonly Cause[]) {
    this.reason = reason;
    this.proven = proven;
    this.causes = causes;
  }
}

export function reject(reason: string): never {
  throw new Rejection(reason, false, []);
}

export function refute(reason: string, causes: readonly Cause[] = []): never {
  throw new Rejection(reason, true, causes);
}

export function clashText(causes: readonly Cause[]): string {
  const texts = [...new Set(causes.map(({ text }) => text))];
  return texts.length === 1 ? `this cannot hold: ${texts[0]}` : `these clash: ${texts.join('; ')}`;
}

export interface Constraint extends Cause {
  readonly term: Term;
}
