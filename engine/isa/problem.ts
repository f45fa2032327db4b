/** Bad input, thrown to the nearest place that can report it and go on. */
import { diagnose, type Diagnostic } from '../core/diagnostic.ts';
import type { Span } from '../core/source.ts';

/** Not an `Error`: the parser backtracks with these, and a stack trace would cost more than the parse. */
export class Problem {
  readonly code: string;
  readonly text: string;
  readonly span?: Span;
  readonly hint?: string;

  constructor(code: string, text: string, span?: Span, hint?: string) {
    this.code = code;
    this.text = text;
    this.span = span;
    this.hint = hint;
  }

  get diagnostic(): Diagnostic {
    return diagnose('error', this, this.span);
  }
}

export function fail(code: string, text: string, span?: Span, hint?: string): never {
  throw new Problem(code, text, span, hint);
}

/** Collects diagnostics, each once: a subroutine is lowered again at every call. */
export class Findings {
  readonly diagnostics: Diagnostic[] = [];
  readonly #seen = new Set<string>();
  #lenient = false;
  errorCount = 0;

  #add(severity: 'error' | 'warning', problem: Problem): void {
    const key = `${problem.code} ${problem.span?.source.path} ${problem.span?.start ?? problem.text}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.diagnostics.push(diagnose(severity, problem, problem.span));
  }

  error(problem: Problem): void {
    if (this.#lenient && problem !== ALREADY_REPORTED) return this.#add('warning', problem);
    this.errorCount++;
    if (problem !== ALREADY_REPORTED) this.#add('error', problem);
  }

  warn(code: string, text: string, span?: Span, hint?: string): void {
    this.#add('warning', new Problem(code, text, span, hint));
  }

  /** Runs `work` with its errors turned into warnings. */
  leniently(work: () => void): void {
    const outer = this.#lenient;
    this.#lenient = true;
    try {
      this.attempt(work);
    } finally {
      this.#lenient = outer;
    }
  }

  /** Runs `work`, and reports the problem that it throws. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      const isTooDeep = thrown instanceof RangeError && thrown.message.includes('call stack');
      if (!isTooDeep && !(thrown instanceof Problem)) throw thrown;
      this.error(thrown instanceof Problem ? thrown : new Problem('too-deep', 'the definitions nest too deeply'));
      return undefined;
    }
  }
}

/** Thrown at the use of something whose declaration failed, so that one slip gives one error. */
export const ALREADY_REPORTED = new Problem('already-reported', 'the specification has errors');
