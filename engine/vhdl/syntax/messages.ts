/** What the lexer and the parser have to say. */
import type { Standard } from '../model/index.ts';
import { catalogue, quote } from './catalogue.ts';
import { REVISION_YEARS } from './revisions.ts';

function hintForUnclosedIf(textInside: string): string | undefined {
  if (/\bendif\b/i.test(textInside)) return "Write 'end if' as two words.";
  return /\belse[ \t]+if\b/i.test(textInside)
    ? "'else if' opens another 'if'. To go on with this one, write 'elsif'."
    : undefined;
}

export const syntaxMessages = catalogue({
  pastedCharacter: (character: string, fix: string) => [`${character} is not allowed here`, fix],
  lookalikeLetter: (character: string, latin: string) => [
    `this name contains ${character}, which only looks like the Latin letter '${latin}'`,
    `Retype it as the Latin '${latin}'.`,
  ],
  foreignLetter: (character: string) => [
    `a name cannot contain ${character}`,
    'Write names in Latin letters. Other letters may stand in comments and strings.',
  ],
  illegalCharacter: (character: string) => `${character} is not allowed here`,
  foreignOperator: (found: string, meant: string) => [`'${found}' is not VHDL`, `Write '${meant}'.`],
  misplacedUnderscore: () => 'an underscore must stand between two letters or digits',
  unclosedString: () => ['this string is not closed on its line', 'Join long strings with &.'],
  unclosedComment: () => "this comment is never closed with '*/'",
  badExtendedIdentifier: () => 'an extended identifier needs at least one character and a closing backslash',
  controlInLiteral: (character: string) => [
    `a literal cannot contain ${character}`,
    'Join control characters by name, as in "a" & HT & "b".',
  ],
  badNumber: () => 'this is not a well-formed number',
  badBase: () => 'the base of a number must be from 2 to 16',
  badDigit: (digit: string, base: number) => `'${digit}' is not a digit in base ${base}`,
  negativeExponent: () => ['an integer cannot have a negative exponent', 'Add a point to make it real: 1.0e-3.'],
  numberTooLarge: () => 'this number is too large',
  missingSeparator: () => ['a number must be set apart from the word after it', 'Add a space, as in 10 ns.'],
  bitStringTruncated: (length: number) => `this value does not fit in ${length} bits`,
  bitStringTooLong: (limit: number) => `a bit string may have at most ${limit} bits`,
  emptySignedBitString: () => 'an empty signed bit string has no sign to extend',

  expected: (wanted: string, found: string, hint?: string) => [`expected ${wanted}, found ${found}`, hint],
  missingSemicolon: () => "a ';' is missing here",
  extraSemicolon: () => ["the last item of a list takes no ';'", "Remove the ';' before the ')'."],
  extraComma: () => ["the last item of a list takes no ','", "Remove the ',' before the ')'."],
  reservedWord: (word: string) => [`'${word}' is a reserved word and cannot be a name`, 'Choose another name.'],
  missingEnd: (construct: string, line: number, textInside: string) => [
    `'end ${construct};' is missing for the '${construct}' on line ${line}`,
    construct === 'if' ? hintForUnclosedIf(textInside) : undefined,
  ],
  missingParenthesis: () => "a ')' is missing at the end of this list",
  endNameMismatch: (found: string, wanted: string) => `${quote(found)} does not repeat the name ${quote(wanted)}`,
  endLabelWithoutLabel: (found: string) => `${quote(found)} closes a statement that has no label`,
  labelRequired: (construct: string) => [`${construct} needs a label`, "Put a name and ':' before it."],
  mixedOperators: (first: string, second: string) => [
    `'${second}' cannot follow '${first}' without parentheses`,
    `Write (a ${first} b) ${second} c, or a ${first} (b ${second} c).`,
  ],
  misplacedSign: (sign: string) => [`'${sign}' cannot directly follow another operator`, `Write (${sign} x).`],
  needsRevision: (feature: string, since: Standard) => [
    `${feature} needs VHDL-${REVISION_YEARS[since]}`,
    `Use --std ${since}, or leave --std out.`,
  ],
  oldFileSyntax: () => [
    'this form of file declaration belongs to VHDL-1987',
    'Write: file f : text open read_mode is "name";',
  ],
  notPostponed: () => "'end postponed process' closes a process that is not postponed",
  cannotBePostponed: () => 'this statement cannot be postponed',
  sequentialOnly: (construct: string) => [
    `${construct} can stand only in a process or a subprogram`,
    'Put it in a process, or use a concurrent form: when ... else, with ... select or generate.',
  ],
  declarationAmongStatements: () => ['a declaration cannot stand among statements', "Move it up, before 'begin'."],
  emptyFile: () => 'this file holds no design unit',
  pslUnsupported: () => ['PSL is not supported', 'Write the check as a VHDL assertion or process.'],
  directiveUnsupported: (directive: string) => `the directive ${directive} is not supported`,
  nestedTooDeeply: (limit: number) => `constructs may be nested at most ${limit} deep`,
  chainTooLong: (limit: number) => [
    `an expression may chain at most ${limit} operators or suffixes`,
    'Split it, or group its parts in parentheses.',
  ],
  tooManyTokens: (limit: number) => [
    `a file may have at most ${limit} words, numbers and signs`,
    'Read a large table from a file of its own, with std.textio.',
  ],
  tooManyErrors: (limit: number) => `stopped after ${limit} errors`,
});
