/** Bad input or usage, as opposed to a bug: the user is told the cause and nothing else happens. */
import { diagnose, type Diagnostic } from '../engine/core/diagnostic.ts';
import type { Span } from '../engine/core/source.ts';

export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, text: string, hint?: string, span?: Span) {
    super(text);
    this.diagnostic = diagnose('error', { code, text, hint }, span);
  }

  /** For a diagnostic that was made elsewhere, as in another thread. */
  static of(diagnostic: Diagnostic): Refusal {
    return Object.assign(new Refusal(diagnostic.code, diagnostic.message), { diagnostic });
  }
}

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EEXIST: 'it exists already',
  EFBIG: 'the system allows no file to grow so large',
  EIO: 'the disk has failed',
  EISDIR: 'it is a folder',
  ELOOP: 'its links go round in a circle',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENOTDIR: 'a part of the path is not a folder',
  ENOTEMPTY: 'the folder is not empty',
  EROFS: 'the disk is read-only',
  ERR_INVALID_ARG_VALUE: 'that is not a valid name',
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Why a file operation failed, in words for the user. */
export function systemReason(error: unknown): string {
  return SYSTEM_REASONS[errorCode(error) ?? ''] ?? errorMessage(error);
}

/** Runs a file operation, turning its failure into `cannot <what>: <reason>`. */
export function attempt<T>(what: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new Refusal('file-access', `cannot ${what}: ${systemReason(error)}`);
  }
}

/** What the user sees of any error: never a JavaScript stack trace. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof Refusal) return error.diagnostic;
  return diagnose('error', {
    code: 'internal-error',
    text: `internal error: ${process.env.VERSTAK_DEBUG && error instanceof Error ? error.stack : errorMessage(error)}`,
    hint: 'This is a bug in Verstak. Set VERSTAK_DEBUG=1 for the details to report.',
  });
}
