/** Completes the last word of a command line from the command table. */
import type { Result } from '../api/contract.ts';
import type { ProjectEntry } from '../api/model.ts';
import { takesValue } from './arguments.ts';
import { COMMANDS, findCommand, optionsOf } from './table.ts';
import { quoteWord } from './words.ts';

export interface Vocabulary {
  readonly entries: readonly ProjectEntry[];
  /** The values that an option may take in this project, by the option's name. */
  readonly values: Readonly<Record<string, readonly string[]>>;
}

function pathsBeside(word: string, entries: readonly ProjectEntry[]): string[] {
  const depth = word.split('/').length;
  return entries
    .filter(({ path }) => path.split('/').length === depth)
    .map(({ path, isFolder }) => (isFolder ? `${path}/` : path));
}

function choicesFor(earlier: readonly string[], word: string, { entries, values }: Vocabulary): readonly string[] {
  if (earlier.length === 0 || earlier[0] === 'help') {
    return [...COMMANDS.filter(({ role }) => role !== 'host').map(({ name }) => name), 'help', 'clear'];
  }
  const command = findCommand(earlier[0]);
  const options = Object.entries(command ? optionsOf(command) : {});
  if (word.startsWith('-')) return options.map(([name]) => `--${name}`);
  const [name, spec] = options.find(([name]) => `--${name}` === earlier.at(-1)) ?? [];
  if (name && spec && takesValue(spec) && spec.value !== 'FILE') return spec.choices ?? values[name] ?? [];
  return pathsBeside(word, entries);
}

export function complete(line: string, vocabulary: Vocabulary): Result<'command.complete'> {
  const word = /(?:[^\s']|'[^']*(?:'|$))*$/.exec(line.slice(-1000))![0];
  const bare = word.replaceAll("'", '');
  const earlier = line.slice(0, line.length - word.length).match(/\S+/g) ?? [];
  const choices = choicesFor(earlier.slice(earlier[0] === 'verstak' ? 1 : 0), bare, vocabulary);
  return { word, candidates: choices.filter((choice) => choice.startsWith(bare)).map(quoteWord) };
}
