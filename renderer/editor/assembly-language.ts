/** Colours for assembly text, whatever the processor. */
import { StreamLanguage, type StringStream } from '@codemirror/language';

export const ASSEMBLY_FILE = /\.(s|asm)$/i;

function token(stream: StringStream): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^(#|\/\/).*/)) return 'comment';
  if (stream.match(/^("([^"\\]|\\.)*"?|'([^'\\]|\\.)')/)) return 'string';
  if (stream.match(/^[\w.$]+:/)) return 'typeName';
  if (stream.match(/^\d\w*/)) return 'number';
  const isFirstWord = /(^|[:;])\s*$/.test(stream.string.slice(0, stream.pos));
  if (stream.match(/^[\w.$]+/)) return isFirstWord ? 'keyword' : 'variableName';
  stream.next();
  return null;
}

export const assemblyLanguage = StreamLanguage.define({
  name: 'assembly',
  token,
  languageData: { commentTokens: { line: '#' } },
});
