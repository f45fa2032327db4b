/**
 * Chooses among the readings of a file in several code pages. General detectors need paragraphs of prose; a source
 * file often has one short comment, so this looks only at the words that hold something other than ASCII.
 */

const RUSSIAN_BY_FREQUENCY = 'оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ';
const TYPOGRAPHY = '\u00a0«»“”„‘’–—…№°±µ©×§';
/** The lead over the runner-up below which the choice is called unsure. */
const CLEAR_LEAD = 6;
const WORDS_TO_READ = 2000;

/** Whether a byte is among three with consecutive codes: a table of characters is no evidence of a language. */
function inTable(bytes: Uint8Array, offset: number): boolean {
  return [offset - 2, offset - 1, offset].some(
    (first) => bytes[first + 1] === bytes[first] + 1 && bytes[first + 2] === bytes[first] + 2,
  );
}

function scoreLetter(word: string, index: number): number {
  const letter = word[index];
  const lower = letter.toLowerCase();
  const previous: string | undefined = word[index - 1];
  const besideAscii = /[a-z]/i.test((previous ?? '') + (word[index + 1] ?? ''));
  if (word.length === 1) return 0;
  if (letter !== lower && previous !== undefined && previous !== previous.toUpperCase()) return -3;
  if (/\p{Script=Latin}/u.test(letter)) return besideAscii ? 2 : 0;
  const rank = RUSSIAN_BY_FREQUENCY.indexOf(lower);
  if (besideAscii || rank < 0) return -1;
  return 3 - rank / 7 + (letter === lower ? 1 : 0);
}

function score(bytes: Uint8Array, text: string): number {
  let total = 0;
  let words = 0;
  for (const { 0: word, index: start } of text.matchAll(/\p{L}+|[^\0-\x7f]/gu)) {
    if (/^[a-z]+$/i.test(word)) continue;
    if (++words > WORDS_TO_READ) break;
    for (let index = 0; index < word.length; index++) {
      if (bytes[start + index] < 0x80 || inTable(bytes, start + index)) continue;
      if (TYPOGRAPHY.includes(word[index])) total += 1;
      else total += /\p{L}/u.test(word[index]) ? scoreLetter(word, index) : -1;
    }
  }
  return total;
}

/** The first reading is the default: another must look like real words to beat it. */
export function guessCodePage<Reading extends { readonly text: string }>(
  bytes: Uint8Array,
  readings: readonly Reading[],
): { best: Reading; unsure: boolean } {
  const ranked = readings
    .map((reading, index) => {
      const points = score(bytes, reading.text);
      return { reading, points: index === 0 ? Math.max(points, 1) : points };
    })
    .sort((a, b) => b.points - a.points);
  const best = ranked[0];
  const rival = ranked.find(({ reading }) => reading.text !== best.reading.text);
  return { best: best.reading, unsure: rival !== undefined && best.points - rival.points < CLEAR_LEAD };
}
