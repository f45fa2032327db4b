/** What is written under a passing name and then renamed, and what a killed Verstak leaves of it. */
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../refusal.ts';

export function isAlive(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** A hidden name beside a path, with nothing at it. Those that dead processes used for the same path are deleted. */
export function passingName(path: string): string {
  const [folder, start] = [dirname(path), `.${basename(path).slice(-100)}.verstak-`];
  for (const name of readdirSync(folder)) {
    const owner = name.startsWith(start) && /^\d+$/.test(name.slice(start.length)) && Number(name.slice(start.length));
    if (owner && (owner === process.pid || !isAlive(owner)))
      rmSync(join(folder, name), { recursive: true, force: true });
  }
  return join(folder, start + process.pid);
}
