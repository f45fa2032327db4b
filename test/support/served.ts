/** The built host in a process of its own, and its API as a window reaches it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { WebSocket } from 'ws';
import type { Method, Reply, Request, Result } from '../../main/api/contract.ts';
import type { ApiEvent } from '../../main/api/model.ts';
import { installedPath } from '../../main/installation.ts';

export interface HostOptions {
  readonly home: string;
  /** The command that stands for `verstak`. */
  readonly command?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

export const BUILT_COMMAND = [process.execPath, installedPath('bin', 'verstak.cjs')];

/** A refusal is thrown as `code: message`. */
export async function serveHost({ home, command = BUILT_COMMAND, env }: HostOptions) {
  const host = spawn(command[0], [...command.slice(1), 'serve', '--json'], {
    env: { ...process.env, ...env, VERSTAK_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(host, 'exit');
  const [line] = await Promise.race([once(createInterface({ input: host.stdout }), 'line'), exited.then(() => ['{}'])]);
  const { address } = JSON.parse(line) as { address?: string };
  if (!address) throw new Error(`verstak serve did not start: ${line}`);

  const socket = new WebSocket(`${address.replace('http', 'ws')}api`, { origin: new URL(address).origin });
  const waiting = new Map<number, (reply: Reply) => void>();
  const events: ApiEvent[] = [];
  const lost = new Promise<Reply>((resolve) =>
    socket.on('close', () =>
      resolve({ ok: false, error: { severity: 'error', code: 'lost', message: 'the host is gone' } }),
    ),
  );
  socket.on('error', () => socket.terminate());
  socket.on('message', (data) => {
    const { id, reply, event } = JSON.parse(String(data));
    if (event) events.push(event);
    else waiting.get(id)!(reply);
  });
  await once(socket, 'open');

  async function call<M extends Method>(method: M, request: Request<M>): Promise<Result<M>> {
    const id = waiting.size;
    const answered = new Promise<Reply>((resolve) => waiting.set(id, resolve));
    socket.send(JSON.stringify({ id, method, request }), () => {});
    const reply = await Promise.race([answered, lost]);
    if (!reply.ok) throw new Error(`${reply.error.code}: ${reply.error.message}`);
    return reply.value as Result<M>;
  }

  async function stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    host.kill(signal);
    await exited;
  }
  return { address, id: host.pid!, events, call, stop };
}
