/** Names for characters that do not belong in VHDL text, above all those that come with pasting from a handout. */
import type { Message } from '../../core/diagnostic.ts';
import { codePointOf, describeCharacter, fixFor, latinTwin, pastedCharacter } from '../../core/pasted-characters.ts';
import { syntaxMessages as say } from './messages.ts';

export { describeCharacter, pastedCharacter };

export function strayCharacterMessage(character: string): Message {
  const pasted = pastedCharacter(character);
  if (!pasted) return say.illegalCharacter(describeCharacter(character));
  return say.pastedCharacter(`${pasted.name} (${codePointOf(character)})`, fixFor(pasted));
}

/** What to say of a name whose letters outside Latin-1 are `letters`. */
export function foreignLetterMessage(letters: readonly string[]): Message {
  const first = describeCharacter(letters[0]);
  return letters.every(latinTwin) ? say.lookalikeLetter(first, latinTwin(letters[0])!) : say.foreignLetter(first);
}
