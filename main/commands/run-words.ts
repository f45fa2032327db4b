/** A named run as the command line that it stands for. */
import type { NamedRun } from '../project/settings.ts';
import { findCommand } from './table.ts';

export function wordsOf(run: NamedRun): string[] {
  if (!('top' in run)) return [run.command, ...run.arguments];
  const { command, top, generics = {}, stopTime, assertLevel, endMessage } = run;
  return [
    ...[command, '.', '--top', top],
    ...Object.entries(generics).flatMap(([name, value]) => ['-g', `${name}=${value}`]),
    ...(stopTime ? ['--stop-time', stopTime.replaceAll(' ', '')] : []),
    ...(assertLevel ? ['--assert-level', assertLevel] : []),
    ...(endMessage ? [`--end-message=${endMessage}`] : []),
  ];
}

export function isRun(words: readonly string[]): boolean {
  return findCommand(words[0])?.role === 'run' && !words.includes('--help') && !words.includes('-h');
}

export function takesSeed(command: string): boolean {
  return Object.hasOwn(findCommand(command)?.options ?? {}, 'seed');
}

/** The seed that a command line gives, as an option or as the generic of a bench. */
export function seedIn(words: readonly string[]): string | undefined {
  return words
    .flatMap((word, index) => {
      const [, seed] =
        /^(?:--seed[= ]|(?:-g ?|--generic[= ])seed=)(\S+)/i.exec(`${word} ${words[index + 1] ?? ''}`) ?? [];
      return seed ?? [];
    })
    .at(-1);
}
