/** Diagnostics as text for a terminal. */
import type { Diagnostic, Severity } from './diagnostic.ts';
import type { Location } from './source.ts';

export interface FormatOptions {
  /** Adds ANSI colours. */
  readonly colour?: boolean;
}

type Paint = (style: string, text: string) => string;

const BOLD = '1';
const DIM = '2';
const HINT = '1;32';
const SEVERITY_STYLES: Readonly<Record<Severity, string>> = { note: '1;36', warning: '1;33', error: '1;31' };

/** How much of a long source line is shown on either side of the place. */
const CONTEXT = 100;
const TAB = '    ';

/** Control characters, and the marks that reorder text or break lines unseen. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function escape(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
}

/** Makes users' text safe for a terminal: whatever could steer it is shown as an escape. Tabs and line ends stay. */
export function plainText(text: string): string {
  return text.replace(UNSAFE, (character, offset: number) => {
    if (character === '\n' || character === '\t') return character;
    return character === '\r' && text[offset + 1] === '\n' ? '' : escape(character);
  });
}

/** As `plainText`, for a name that must stay on one line. */
export function plainLine(text: string): string {
  return text.replace(UNSAFE, escape);
}

export function formatLocation({ file, line, column }: Location): string {
  return `${plainLine(file)}:${line}:${column}`;
}

function shown(source: string): string {
  return plainLine(source.replaceAll('\t', TAB));
}

function displayWidth(text: string): number {
  return [...text.replace(/\p{M}/gu, '')].length;
}

function excerpt(location: Location, style: string, paint: Paint): string[] {
  const { lineText, line } = location;
  const start = location.column - 1;
  const fullEnd = location.endLine === line ? location.endColumn - 1 : lineText.length;
  const end = Math.max(start, Math.min(fullEnd, start + CONTEXT));
  const before = (start > CONTEXT ? '...' : '') + shown(lineText.slice(Math.max(0, start - CONTEXT), start));
  const marked = shown(lineText.slice(start, end));
  const after = shown(lineText.slice(end, end + CONTEXT)) + (lineText.length > end + CONTEXT ? '...' : '');
  const number = String(line).padStart(5);
  const underline = '^'.padEnd(displayWidth(marked), '~');
  return [
    `${paint(DIM, `${number} |`)} ${before}${marked}${after}`.trimEnd(),
    `${paint(DIM, `${' '.repeat(number.length)} |`)} ${' '.repeat(displayWidth(before))}${paint(style, underline)}`,
  ];
}

/** Later lines are indented, so that a message cannot pass for another diagnostic. */
function paragraph(text: string): string {
  return plainText(text).replaceAll('\n', '\n    ');
}

function entry(severity: Severity, message: string, location: Location | undefined, paint: Paint): string[] {
  const style = SEVERITY_STYLES[severity];
  const heading = `${paint(style, `${severity}:`)} ${paragraph(message)}`;
  if (!location) return [heading];
  return [`${paint(BOLD, `${formatLocation(location)}:`)} ${heading}`, ...excerpt(location, style, paint)];
}

/** `file:line:column: severity: message`, then the source line, the hint and related places. No final line end. */
export function formatDiagnostic(diagnostic: Diagnostic, { colour = false }: FormatOptions = {}): string {
  const paint: Paint = (style, text) => (colour ? `\x1b[${style}m${text}\x1b[0m` : text);
  const lines = entry(diagnostic.severity, diagnostic.message, diagnostic.location, paint);
  if (diagnostic.hint !== undefined) lines.push(`  ${paint(HINT, 'hint:')} ${paragraph(diagnostic.hint)}`);
  for (const { message, location } of diagnostic.related ?? []) {
    const [heading, ...source] = entry('note', message, location, paint);
    lines.push(`  ${heading}`, ...source);
  }
  return lines.join('\n');
}
