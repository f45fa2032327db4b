/** Names for the characters that come into a source with pasting from a handout. */

export interface PastedCharacter {
  readonly name: string;
  /** What the writer meant; empty when the character should just go. */
  readonly meant: string;
}

const PASTED: readonly (readonly [characters: string, name: string, meant: string])[] = [
  ['\u00a0\u202f\u2007', 'a no-break space', ' '],
  ['\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u3000', 'a typographic space', ' '],
  ['\u200b\u200c\u200d\u2060\ufeff\u00ad', 'an invisible character', ''],
  ['“”„‟″', 'a curly double quote', '"'],
  ['«»', 'an angle quote', '"'],
  ['‘’‚‛′´', 'a curly single quote', "'"],
  ['–—―', 'a long dash', '-'],
  ['−‐‑‒', 'a typographic minus', '-'],
  ['≤⇐', 'a typographic sign', '<='],
  ['≥', 'a typographic sign', '>='],
  ['≠', 'a typographic sign', '/='],
  ['⇒', 'a typographic arrow', '=>'],
  ['×', 'a multiplication sign', '*'],
];

const LOOKALIKES = 'АВЕКМНОРСТУХІЅЈаеорсухкіѕјΑΒΕΖΗΙΚΜΝΟΡΤΥΧο';
const LATIN_TWINS = 'ABEKMHOPCTYXISJaeopcyxkisjABEZHIKMNOPTYXo';

export function pastedCharacter(character: string): PastedCharacter | undefined {
  const entry = PASTED.find(([characters]) => characters.includes(character));
  return entry && { name: entry[1], meant: entry[2] };
}

export function codePointOf(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Shows the character itself only when it is harmless in a terminal. */
export function describeCharacter(character: string): string {
  const code = codePointOf(character);
  if (character === '\t') return 'a tab';
  if (/\p{Script=Cyrillic}/u.test(character)) return `the Cyrillic letter '${character}' (${code})`;
  if (/\p{Script=Greek}/u.test(character)) return `the Greek letter '${character}' (${code})`;
  if (/[!-~]/.test(character)) return `the character '${character}'`;
  return /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ? `the character '${character}' (${code})` : `the character ${code}`;
}

export function fixFor({ name, meant }: PastedCharacter): string {
  if (meant === '') return 'Delete it.';
  if (meant === ' ') return 'Replace it with an ordinary space.';
  if (name === 'a long dash') return 'Replace it with - for a minus, or with -- to begin a comment.';
  return `Replace it with ${meant} from the keyboard.`;
}

/** The Latin letter that a Cyrillic or Greek one looks like. */
export function latinTwin(letter: string): string | undefined {
  return LATIN_TWINS[LOOKALIKES.indexOf(letter)];
}
