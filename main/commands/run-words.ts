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
