/** Colours for HaSCoL. */
import { StreamLanguage, type StringStream } from '@codemirror/language';

const words = (text: string): Set<string> => new Set(text.split(' '));
const KEYWORDS = words(
  'and begin elif else end fi for if in inform local not or out process reg send skip struct then while with xor',
);
/** These are keywords only before the name that they declare. */
const DECLARING = words('block const data external function type');
const TYPES = words('bits bool integer unsigned');

function token(stream: StringStream): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^--.*/)) return 'comment';
  if (stream.match(/^"[^"]*"?/)) return 'string';
  if (stream.match(/^(\d\w*|true\b|false\b)/)) return 'number';
  if (stream.match(/^'\w+/)) return 'attributeName';
  if (!stream.match(/^\w+/)) return /[-+*/%<>=!|:?]/.test(stream.next() ?? '') ? 'operator' : null;
  const word = stream.current();
  if (KEYWORDS.has(word) || (DECLARING.has(word) && stream.match(/^\s+[A-Za-z_]/, false))) return 'keyword';
  return TYPES.has(word) ? 'typeName' : 'variableName';
}

export const hascolLanguage = StreamLanguage.define({
  name: 'hascol',
  token,
  languageData: { commentTokens: { line: '--' } },
});
