/** The one diagnostic type that every engine reports with. */
import { locate, type Location, type Span } from './source.ts';

export type Severity = 'note' | 'warning' | 'error';

/** What a message catalogue returns. Tests assert the `code`, so that rewording breaks nothing. */
export interface Message {
  readonly code: string;
  readonly text: string;
  readonly hint?: string;
}

export interface RelatedPlace {
  readonly message: string;
  readonly location?: Location;
}

/** Plain data: safe to send between threads and to print as JSON. */
export interface Diagnostic {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  /** Absent only where no source is at fault, as with a wrong command line. */
  readonly location?: Location;
  readonly hint?: string;
  readonly related?: readonly RelatedPlace[];
}

export function diagnose(
  severity: Severity,
  message: Message,
  span?: Span,
  related: readonly RelatedPlace[] = [],
): Diagnostic {
  return {
    severity,
    code: message.code,
    message: message.text,
    ...(span && { location: locate(span) }),
    ...(message.hint !== undefined && { hint: message.hint }),
    ...(related.length > 0 && { related }),
  };
}

export function relatedPlace(message: string, span?: Span): RelatedPlace {
  return span ? { message, location: locate(span) } : { message };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}
