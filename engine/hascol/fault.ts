/** An error in a source. It ends the work on one declaration or handler, and the others go on. */
import { diagnose, type Diagnostic, type Message, type RelatedPlace } from '../core/diagnostic.ts';
import type { Span } from '../core/source.ts';

export class Fault extends Error {
  readonly diagnostic: Diagnostic;

  constructor(message: Message, span?: Span, related?: readonly RelatedPlace[]) {
    super(message.text);
    this.diagnostic = diagnose('error', message, span, related);
  }
}

/** Runs `work`, and records its fault unless the same one is there already. */
export function attempt<Result>(diagnostics: Diagnostic[], work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const text = JSON.stringify(error.diagnostic);
    if (!diagnostics.some((each) => JSON.stringify(each) === text)) diagnostics.push(error.diagnostic);
    return undefined;
  }
}
