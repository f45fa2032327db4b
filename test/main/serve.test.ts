import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { isOwnPage } from '../../main/electron/page-address.ts';
import { startServer } from '../../main/serve/server.ts';
import { startApplication } from '../support/application.ts';
import { scratchFolder } from '../support/scratch.ts';

/** Every request here goes to the test's own server on loopback; only the headers name other hosts. */
async function start() {
  const root = scratchFolder({ 'page/index.html': 'the page', 'beside.txt': 'not for the page' });
  const { application } = startApplication();
  const server = await startServer(application, 0, join(root, 'page'));
  onTestFinished(() => server.close());
  const { pathname: base, origin, port } = new URL(server.address);

  async function get(path: string, headers = {}, method = 'GET') {
    const sent = request({ host: '127.0.0.1', port, path, headers, method }).end();
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }

  async function connect(path: string, headers: Record<string, string>) {
    const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers });
    await once(socket, 'open');
    return socket;
  }
  return { application, server, base, origin, port, get, connect };
}

describe('serve', () => {
  it('listens on loopback only, with a new token each time', async () => {
    const [first, second] = [await start(), await start()];
    expect(first.server.bound.address).toBe('127.0.0.1');
    expect(first.base).toMatch(/^\/[0-9a-f]{48}\/$/);
    expect(first.base).not.toBe(second.base);
  });

  it('serves the page under a policy that loads nothing from elsewhere', async () => {
    const { get, base } = await start();
    const { status, body, headers } = await get(base);
    expect([status, body, headers['referrer-policy']]).toEqual([200, 'the page', 'no-referrer']);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect((await get(base, {}, 'POST')).status).toBe(405);
  });

  it('demands the token', async () => {
    const { get, connect, base, origin } = await start();
    for (const path of ['/', '/index.html', '//', `/${'0'.repeat(48)}/`, `${base.slice(0, -2)}/`]) {
      expect((await get(path)).status).toBe(403);
      await expect(connect(`${path}api`, { origin })).rejects.toThrow('403');
    }
  });

  it('checks Host, but allows the other port of a tunnel', async () => {
    const { get, connect, base, port } = await start();
    for (const host of [`other.invalid:${port}`, `localhost.other.invalid:${port}`]) {
      expect((await get(base, { host })).status).toBe(403);
      await expect(connect(`${base}api`, { host, origin: `http://${host}` })).rejects.toThrow('403');
    }
    expect((await get(base, { host: 'localhost:9' })).status).toBe(200);
  });

  it('checks Origin, and the API demands one', async () => {
    const { get, connect, base } = await start();
    for (const origin of ['http://other.invalid', 'http://127.0.0.1:9', 'null']) {
      expect((await get(base, { origin })).status).toBe(403);
      await expect(connect(`${base}api`, { origin })).rejects.toThrow('403');
    }
    await expect(connect(`${base}api`, {})).rejects.toThrow('403');
  });

  it('serves nothing outside the page’s folder', async () => {
    const { get, base } = await start();
    for (const path of ['../beside.txt', '..%2fbeside.txt', '%2e%2e/beside.txt', '%', 'a%00']) {
      expect((await get(base + path)).status).toBe(404);
    }
  });

  it('carries calls, and drops a connection that sends anything else', async () => {
    const { connect, get, base, origin } = await start();
    const socket = await connect(`${base}api`, { origin });
    socket.send(JSON.stringify({ id: 7, method: 'app.state', request: {} }));
    expect(JSON.parse((await once(socket, 'message'))[0])).toMatchObject({
      id: 7,
      reply: { ok: true, value: { projects: [] } },
    });
    socket.send('{');
    expect((await once(socket, 'close'))[0]).toBe(1007);
    expect((await get(base)).status).toBe(200);
  });

  it('says when its port is taken', async () => {
    const { application, port } = await start();
    await expect(startServer(application, Number(port))).rejects.toThrow('it is in use');
  });
});

it('Electron trusts only the address of its own page', () => {
  const addresses = ['verstak://workbench/', 'verstak://workbench.other/', 'file:///workbench/', 'about:blank'];
  expect(addresses.map(isOwnPage)).toEqual([true, false, false, false]);
});
