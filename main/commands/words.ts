/** Command lines as the workbench's terminal reads them: words and quotes, and nothing else that a shell does. */
import { Refusal } from '../refusal.ts';

const WORD = /(?:[^\s'"]|'[^']*'|"[^"]*")+|['"]/g;

export function splitWords(line: string): string[] {
  return (line.match(WORD) ?? []).map((word) => {
    if (word === '"' || word === "'") throw new Refusal('usage', `a ${word} is not closed`);
    return word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2');
  });
}

export function quoteWord(word: string): string {
  if (/^[\p{L}\d_./:=,+@%-]+$/u.test(word)) return word;
  return `'${word.replaceAll("'", `'"'"'`)}'`;
}

export function joinWords(words: readonly string[]): string {
  return words.map(quoteWord).join(' ');
}
