/** Carries the window and its API to a browser on this machine. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import * as z from 'zod';
import type { Application } from '../application.ts';
import { errorCode, Refusal, systemReason } from '../refusal.ts';
import { pageResponse, textResponse, type PageResponse } from './page.ts';

const LOOPBACK = '127.0.0.1';
/** Any port, because an SSH tunnel may have another at its near end. A name that merely resolves here is refused. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;
const MAX_MESSAGE_BYTES = 128 * 2 ** 20;
const CLOSE_BAD_MESSAGE = 1007;

const callSchema = z.object({ id: z.int(), method: z.string(), request: z.unknown() });

export interface Server {
  /** Holds the token, and so gives whoever has it the user's projects. */
  readonly address: string;
  readonly bound: AddressInfo;
  close(): Promise<void>;
}

function sameSecret(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** The path below the token, or undefined where the request is not from the user's own page. */
function admittedPath({ url = '', headers }: IncomingMessage, token: string, needsOrigin: boolean): string | undefined {
  const { host = '', origin } = headers;
  const [, given = '', path] = /^\/([^/?]*)\/([^?]*)/.exec(url) ?? [];
  const ownOrigin = origin === undefined ? !needsOrigin : origin === `http://${host}`;
  return OWN_HOST.test(host) && ownOrigin && sameSecret(given, token) ? path : undefined;
}

function parseCall(text: string): z.output<typeof callSchema> | undefined {
  try {
    return callSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function converse(socket: WebSocket, application: Application): void {
  socket.on('error', () => socket.terminate());
  socket.on('message', async (data) => {
    const call = parseCall(String(data));
    if (!call) return socket.close(CLOSE_BAD_MESSAGE);
    socket.send(JSON.stringify({ id: call.id, reply: await application.call(call.method, call.request) }));
  });
}

export async function startServer(application: Application, port: number, pageFolder?: string): Promise<Server> {
  const token = randomBytes(24).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  async function answer(request: IncomingMessage): Promise<PageResponse> {
    const path = admittedPath(request, token, false);
    if (path === undefined) return textResponse(403, 'Open the whole address that "verstak serve" printed.');
    return request.method === 'GET' ? pageResponse(path, pageFolder) : textResponse(405, 'Only GET is served.');
  }

  const server = createServer(async (request, response) => {
    const { status, headers, body } = await answer(request);
    response.writeHead(status, headers).end(body);
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (admittedPath(request, token, true) !== 'api') socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else sockets.handleUpgrade(request, socket, head, (client) => converse(client, application));
  });
  application.onEvent((event) => {
    for (const client of sockets.clients) client.send(JSON.stringify({ event }));
  });

  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const reason = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : systemReason(error);
    throw new Refusal('port', `cannot listen on port ${port}: ${reason}`, 'Choose another, or leave --port out.');
  });
  const bound = server.address() as AddressInfo;
  return {
    address: `http://${LOOPBACK}:${bound.port}/${token}/`,
    bound,
    async close() {
      for (const client of sockets.clients) client.terminate();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
