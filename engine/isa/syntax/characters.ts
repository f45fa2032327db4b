/** Characters that belong only in comments and strings, above all those that come with pasting from a handout. */
import { codePointOf, describeCharacter, fixFor, latinTwin, pastedCharacter } from '../../core/pasted-characters.ts';
import type { Span } from '../../core/source.ts';
import { Problem } from '../problem.ts';

export function strayCharacter(character: string, span: Span): Problem {
  const pasted = pastedCharacter(character);
  if (pasted) {
    const meant = pasted.meant === '/=' ? '!=' : pasted.meant;
    const fix = fixFor({ name: meant === '-' ? 'a minus' : pasted.name, meant });
    return new Problem('pasted-character', `this is ${pasted.name} (${codePointOf(character)})`, span, fix);
  }
  const twin = latinTwin(character);
  const described = describeCharacter(character);
  return twin
    ? new Problem('lookalike-letter', `${described} only looks Latin`, span, `Replace it with the Latin ${twin}.`)
    : new Problem('illegal-character', `${described} may stand only in a comment or a string`, span);
}
