import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { diagnose, relatedPlace } from '../../../engine/core/diagnostic.ts';
import { formatDiagnostic, plainText } from '../../../engine/core/format.ts';

function spanOf(text: string, part: string, path = 'top.vhd') {
  const start = text.indexOf(part);
  return { source: { path, text }, start, end: start + part.length };
}

const message = { code: 'test', text: 'no such name' };

test('a diagnostic shows its place, source line, hint and related places', () => {
  const text = 'signal clock : bit;\n\tq <= clok;\n';
  const diagnostic = diagnose('error', { ...message, hint: 'did you mean clock?' }, spanOf(text, 'clok'), [
    relatedPlace('declared here', spanOf(text, 'clock')),
    relatedPlace('in :top'),
  ]);
  expect(formatDiagnostic(diagnostic).split('\n')).toEqual([
    'top.vhd:2:7: error: no such name',
    '    2 |     q <= clok;',
    '      |          ^~~~',
    '  hint: did you mean clock?',
    '  top.vhd:1:8: note: declared here',
    '    1 | signal clock : bit;',
    '      |        ^~~~~',
    '  note: in :top',
  ]);
  const coloured = formatDiagnostic(diagnostic, { colour: true });
  expect(coloured).toContain('\x1b[1;31merror:');
  expect(stripVTControlCharacters(coloured)).toBe(formatDiagnostic(diagnostic));
});

test('a diagnostic without a place is one line', () => {
  expect(formatDiagnostic(diagnose('warning', message))).toBe('warning: no such name');
});

test('a long line is cut around the place', () => {
  const text = `${'a'.repeat(5000)} here ${'b'.repeat(5000)}`;
  const [, line, underline] = formatDiagnostic(diagnose('error', message, spanOf(text, 'here'))).split('\n');
  expect(line.length).toBeLessThan(250);
  expect(underline.indexOf('^~~~')).toBe(line.indexOf('here'));
});

test('nothing in a name, message or source line can steer the terminal', () => {
  const span = spanOf('\x1b[2J x', 'x', 'a\nb\x07.vhd');
  const lines = formatDiagnostic(diagnose('error', { code: 'test', text: 'one\x9b\ntwo' }, span)).split('\n');
  expect(lines).toEqual([
    'a\\x0ab\\x07.vhd:1:6: error: one\\x9b',
    '    two',
    '    1 | \\x1b[2J x',
    '      |         ^',
  ]);
});

test('plain text keeps letters, tabs and line ends', () => {
  expect(plainText('тест\tok\r\nback\rover\u202e')).toBe('тест\tok\nback\\x0dover\\u202e');
});
