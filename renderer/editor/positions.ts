/** Between the lines and columns of the engines and the offsets of the editor. */
import type { Diagnostic as EditorDiagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';

/** A place that the text no longer has becomes the nearest that it does have. */
export function offsetAt(text: Text, line: number, column: number): number {
  const { from, to } = text.line(Math.max(1, Math.min(line, text.lines)));
  return Math.min(from + Math.max(0, column - 1), to);
}

export function editorDiagnostics(text: Text, path: string, diagnostics: readonly Diagnostic[]): EditorDiagnostic[] {
  return diagnostics.flatMap(({ severity, message, hint, location }) => {
    if (location?.file !== path) return [];
    const from = offsetAt(text, location.line, location.column);
    const to = Math.max(from, offsetAt(text, location.endLine, location.endColumn));
    return {
      from,
      to,
      severity: severity === 'note' ? 'info' : severity,
      message: hint ? `${message}\n${hint}` : message,
    };
  });
}

/** Replacing only what differs keeps the caret and the scroll position where they were. */
export function smallestChange(before: string, after: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
