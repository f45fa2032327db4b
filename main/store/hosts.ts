/** Several Verstaks may share one database. Each marks its rows with its process number and a time. */
import { uptime } from 'node:os';
import { isAlive } from '../files/leftovers.ts';

const CLOCK_SLACK_MILLISECONDS = 60_000;

export interface HostMark {
  readonly host: number;
  readonly startedAt: number;
}

/** After the machine has been restarted, the number may belong to any program. */
export function isOtherLiveHost({ host, startedAt }: HostMark): boolean {
  const bootedAt = Date.now() - 1000 * uptime() - CLOCK_SLACK_MILLISECONDS;
  return host !== process.pid && startedAt > bootedAt && isAlive(host);
}
