/** The revisions of the language, in order, and the words that each reserves. */
import type { Standard } from '../model/index.ts';

export const REVISION_YEARS: Readonly<Record<Standard, number>> = { '87': 1987, '93': 1993, '02': 2002, '08': 2008 };

/** Whether what `since` introduced may be used. With no standard chosen, everything may. */
export function allows(standard: Standard | undefined, since: Standard): boolean {
  return standard === undefined || REVISION_YEARS[standard] >= REVISION_YEARS[since];
}

const WORDS_1987 = `abs access after alias all and architecture array assert attribute begin block body buffer bus case
  component configuration constant disconnect downto else elsif end entity exit file for function generate generic
  guarded if in inout is label library linkage loop map mod nand new next nor not null of on open or others out package
  port procedure process range record register rem report return select severity signal subtype then to transport type
  units until use variable wait when while with xor`;
const WORDS_1993 = 'group impure inertial literal postponed pure reject rol ror shared sla sll sra srl unaffected xnor';
const WORDS_2002 = 'protected';
const WORDS_2008 = `assume assume_guarantee context cover default fairness force parameter property release restrict
  restrict_guarantee sequence strong vmode vprop vunit`;

/** With no standard chosen, the words added after 1993 stay names, and the parser knows them by their place. */
export function reservedWords(standard: Standard | undefined): ReadonlyMap<string, string> {
  const chosen = standard ?? '93';
  const lists = [WORDS_1987];
  if (allows(chosen, '93')) lists.push(WORDS_1993);
  if (allows(chosen, '02')) lists.push(WORDS_2002);
  if (allows(chosen, '08')) lists.push(WORDS_2008);
  // Property keys are interned, so the parser can compare these words with its literals by identity.
  const words = Object.keys(Object.fromEntries(lists.flatMap((list) => list.split(/\s+/)).map((word) => [word, 0])));
  return new Map(words.map((word) => [word, word]));
}
