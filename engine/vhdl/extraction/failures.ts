/** The two ways in which following the source can fail. */
import type { Span } from '../../core/source.ts';

/** It has no meaning as hardware, or none that is known here. Its message follows "because". */
export class Unsupported extends Error {
  /** Filled in by the innermost expression or statement that it passes through. */
  span?: Span;

  constructor(reason: string, span?: Span) {
    super(reason);
    this.span = span;
  }
}

/** A simulation would stop here with an error, so the hardware may do anything on the path that leads here. */
export class Impossible extends Unsupported {}

export const OWN_FAULT = 'of a fault in Verstak';

/**
 * What `work` gives, or why it could not. A very deep expression can exhaust the stack. A fault of our own costs the
 * user one box, which says so, and not the whole picture.
 */
export function tried<Result>(work: () => Result): Result | Unsupported {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unsupported) return error;
    if (error instanceof RangeError) return new Unsupported('it is too large to follow');
    if (error instanceof TypeError)
      return new Unsupported(`${OWN_FAULT} (${error.stack?.split('\n', 2).join().replace(/\s+/g, ' ')})`);
    throw error;
  }
}
