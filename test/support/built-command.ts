import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { installedPath } from '../../main/installation.ts';
import { splitWords } from '../../main/commands/words.ts';

/** Starts the built `verstak` in a folder. `ended` has all that it printed. */
export function startVerstak(line: string, cwd: string, env: NodeJS.ProcessEnv = {}) {
  const child = spawn(process.execPath, [installedPath('bin', 'verstak.cjs'), ...splitWords(line)], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const printed = { out: '', err: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (printed.out += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (printed.err += text));
  const ended = once(child, 'close').then(([status]) => ({ status: status as number | null, ...printed }));
  return { child, printed, ended };
}

export function verstak(line: string, cwd: string, env?: NodeJS.ProcessEnv) {
  return startVerstak(line, cwd, env).ended;
}
